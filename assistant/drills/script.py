"""A synthetic evening: scripted fires among routine alarms drawn from a city's own rates."""

import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, islice
from typing import NamedTuple

from assistant.board import events as ev
from assistant.city.levels import Level
from assistant.city.model import City
from assistant.city.roster import HOURS_A_YEAR, Kind
from assistant.replay.scenario import Call, Cue, Release, Scenario, ScriptedEvent

_SHORTEST_RUN, _LONGEST_RUN = 8, 35
_LAST_MINUTES = 20
"""No routine alarm comes this close to the end, and the evening runs on as long after its last."""


class Stage(NamedTuple):
    """A first alarm, with no level, or a size-up."""

    minute: float
    level: Level | None
    companies: Mapping[Kind, int]
    """In all, by then."""
    expected_minutes: float | None = None


class ScriptedFire(NamedTuple):
    box: int
    stages: Sequence[Stage]
    close: float


@dataclass(frozen=True)
class Script:
    """Times are minutes into the evening."""

    city: City
    briefing: str
    start: float
    minutes: float
    seed: int
    pace: float
    """Routine alarms, as a multiple of the year's average."""
    fires: Sequence[ScriptedFire]
    out_of_service: Sequence[tuple[float, str, float]] = ()
    """When, who, and for how long."""
    moves: Sequence[tuple[float, str, str]] = ()

    def scenario(self) -> Scenario:
        cues = [self._told(0, type="note", text=self.briefing, label="synthetic")]
        incidents = sorted([*self._routine(), *self.fires], key=lambda each: each.stages[0].minute)
        jobs = count()
        for number, incident in enumerate(incidents, 1):
            cues += self._incident(str(number), incident, jobs)
        for at, company, minutes in self.out_of_service:
            unit = {"type": "status", "company": company}
            cues.append(self._told(at, **unit, status="out_of_service", minutes=minutes))
            cues.append(self._told(at + minutes, **unit, status="quarters"))
        cues += [self._told(at, type="move", company=c, house=h) for at, c, h in self.moves]
        cues.sort(key=lambda cue: cue.at)
        return Scenario(cues, self.start, cues[-1].at + 60 * _LAST_MINUTES, "synthetic")

    def _routine(self) -> Iterator[ScriptedFire]:
        city, draw = self.city, random.Random(self.seed)
        alarms = city.boxes.alarms[city.kinds[0]].tolist()
        a_minute = self.pace * sum(alarms) / HOURS_A_YEAR / 60
        types = [each for each in city.demand.incidents if each.level == 1]
        at = 0.0
        while types and a_minute and (at := at + draw.expovariate(a_minute)) < self._last_alarm:
            (box,) = draw.choices(range(len(alarms)), alarms)
            (sort,) = draw.choices(types, [each.share for each in types])
            minutes = sort.minutes * draw.lognormvariate(0, sort.spread)
            stage = Stage(at, None, {kind: sort.of(kind) for kind in city.kinds})
            yield ScriptedFire(box, [stage], at + min(max(minutes, _SHORTEST_RUN), _LONGEST_RUN))

    @property
    def _last_alarm(self) -> float:
        return self.minutes - _LAST_MINUTES

    def _incident(self, name: str, fire: ScriptedFire, numbers: Iterator[int]) -> list[Cue]:
        box = self.city.boxes.ids[fire.box]
        cues = [self._told(fire.stages[0].minute, type="alarm", incident=name, box=box)]
        held: dict[Kind, list[int]] = {kind: [] for kind in self.city.kinds}
        for at, level, companies, minutes in fire.stages:
            if level:
                cues.append(
                    self._told(at, type="size_up", incident=name, level=level, minutes=minutes)
                )
            for kind, jobs in held.items():
                if more := tuple(islice(numbers, max(0, companies.get(kind, 0) - len(jobs)))):
                    cues.append(Call(self._moment(at), name, fire.box, kind, more))
                    jobs += more
        cues += [Release(self._moment(fire.close), job) for jobs in held.values() for job in jobs]
        return [*cues, self._told(fire.close, type="close", incident=name)]

    def _told(self, minute: float, **fields: object) -> Cue:
        at = self._moment(minute)
        event = ev.EVENT.validate_python({"at": self.city.local(at), **fields})
        assert isinstance(event, ev.Happening)
        return ScriptedEvent(at, event)

    def _moment(self, minute: float) -> float:
        return self.start + round(60 * minute)
