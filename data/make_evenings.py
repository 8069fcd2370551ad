"""Write the synthetic evenings in Port Alder: three drills, and a feed with manual moves.

Routine alarms are drawn from the city's rates with a fixed seed; the fires and the dispatchers'
moves are scripted below. The simulator then decides who responds.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import count, islice
from pathlib import Path

from assistant.board import events as ev
from assistant.city.folder import load_city
from assistant.city.roster import HOURS_A_YEAR, KINDS
from assistant.desk.event_log import write_events
from assistant.policy.rules import Rules
from assistant.replay.run import LOGGED, Run
from assistant.replay.scenario import Call, Cue, Release, Scenario, ScriptedEvent

CITY, RULES = load_city(), Rules()


@dataclass(frozen=True)
class Fire:
    """Times are minutes into the evening."""

    near: tuple[str, ...]
    """It is at the box closest to the middle of these houses."""
    alarm: float
    levels: dict
    """When it reaches each level."""
    close: float
    held: bool = False
    """The first alarm's companies are enough for it."""


@dataclass(frozen=True)
class Evening:
    path: str
    briefing: str
    start: str
    minutes: float
    seed: int
    pace: float
    """Routine alarms, as a multiple of the year's average."""
    fires: tuple[Fire, ...]
    out_of_service: tuple[tuple[float, str, float], ...] = ()
    """When, who, and for how long."""
    moves: tuple[tuple[float, str, str], ...] = ()


EVENINGS = (
    Evening(
        "drills/first-fire.jsonl",
        "Easy. A quiet evening, and one working fire downtown",
        *("2024-03-05 19:00", 130, 1, 0.6),
        fires=(Fire(("H5",), 6, {"working": 11}, 115, held=True),),
    ),
    Evening(
        "drills/second-alarm.jsonl",
        "Harder. A ladder is in the shop, and a fire across the river keeps growing",
        *("2024-06-14 18:00", 220, 2, 1.2),
        fires=(Fire(("H9", "H10", "H11"), 14, {"working": 19, 2: 44}, 200),),
        out_of_service=((4, "L17", 150),),
    ),
    Evening(
        "drills/bad-night.jsonl",
        "Hard. A busy night: a second alarm downtown, and two more fires while it burns",
        *("2024-07-04 20:00", 280, 3, 2.0),
        fires=(
            Fire(("H2", "H3"), 8, {"working": 12, 2: 32}, 255),
            Fire(("H17", "H18", "H28"), 78, {"working": 84}, 190),
            Fire(("H12", "H23"), 120, {"working": 125}, 230),
        ),
    ),
    Evening(
        "shadow/manual-evening.jsonl",
        "An invented evening, with scripted manual moves",
        *("2024-10-11 17:00", 300, 4, 1.0),
        fires=(
            Fire(("H1", "H2", "H3"), 20, {"working": 25}, 140),
            Fire(("H9", "H10", "H11"), 190, {"working": 195}, 265),
        ),
        moves=(
            *((27, "E13", "H2"), (28, "L16", "H3"), (31, "E7", "H3"), (36, "L6", "H2")),
            *((147, "E13", "H13"), (147, "L16", "H16"), (150, "E7", "H7"), (168, "L6", "H6")),
            *((199, "L8", "H11"), (200, "E21", "H9"), (204, "E26", "H11"), (215, "E29", "H27")),
            *((272, "L8", "H8"), (272, "E21", "H21"), (275, "E26", "H26"), (275, "E29", "H29")),
        ),
    ),
)


class Script:
    """An evening's cues."""

    def __init__(self, evening: Evening) -> None:
        self.evening = evening
        self.start = datetime.fromisoformat(evening.start).replace(tzinfo=CITY.timezone).timestamp()
        self._random, self._jobs = random.Random(evening.seed), count()

    def scenario(self) -> Scenario:
        evening = self.evening
        cues = [self._told(0, ev.Note, text=evening.briefing, label="synthetic")]
        incidents = [*self._routine(), *map(self._fire, evening.fires)]
        for number, incident in enumerate(sorted(incidents, key=lambda each: each[1]), 1):
            cues += self._incident(str(number), *incident)
        for at, company, minutes in evening.out_of_service:
            away = {"company": company, "status": "out_of_service", "minutes": minutes}
            cues.append(self._told(at, ev.StatusChange, **away))
            cues.append(
                self._told(at + minutes, ev.StatusChange, company=company, status="quarters")
            )
        cues += [self._told(at, ev.Move, company=c, house=h) for at, c, h in evening.moves]
        cues.sort(key=lambda cue: cue.at)
        return Scenario(cues, self.start, cues[-1].at + 20 * 60)

    def _routine(self) -> Iterator[tuple]:
        draw, alarms = self._random, CITY.boxes.alarms["engine"]
        a_minute = self.evening.pace * alarms.sum() / HOURS_A_YEAR / 60
        types = [each for each in CITY.demand.incidents if each.level == 1]
        at = 0.0
        while (at := at + draw.expovariate(a_minute)) < self.evening.minutes - 20:
            (box,) = draw.choices(range(len(alarms)), alarms.tolist())
            (kind,) = draw.choices(types, [each.share for each in types])
            minutes = min(max(kind.minutes * draw.lognormvariate(0, kind.spread), 8), 35)
            yield box, at, [(at, None, kind)], at + minutes

    def _fire(self, fire: Fire) -> tuple:
        houses = [CITY.houses[house] for house in fire.near]
        lat, lon = (sum(getattr(h, axis) for h in houses) / len(houses) for axis in ("lat", "lon"))
        stages = [
            (at, level, RULES.assignment(1 if fire.held else level))
            for level, at in fire.levels.items()
        ]
        first = (fire.alarm, None, RULES.assignment(1))
        return CITY.travel.nearest_box(lat, lon)[0], fire.alarm, [first, *stages], fire.close

    def _incident(self, name: str, box: int, alarm: float, stages: list, close: float) -> list[Cue]:
        cues = [self._told(alarm, ev.Alarm, incident=name, box=CITY.boxes.ids[box])]
        held = {kind: [] for kind in KINDS}
        for at, level, needs in stages:
            if level:
                cues.append(self._told(at, ev.SizeUp, incident=name, level=level))
            for kind, jobs in held.items():
                if more := tuple(islice(self._jobs, getattr(needs, f"{kind}s") - len(jobs))):
                    cues.append(Call(self._moment(at), name, box, kind, more))
                    jobs += more
        cues += [Release(self._moment(close), job) for jobs in held.values() for job in jobs]
        return [*cues, self._told(close, ev.Close, incident=name)]

    def _told(self, minute: float, event: type, **fields: object) -> Cue:
        return ScriptedEvent(
            self._moment(minute), event(at=CITY.local(self._moment(minute)), **fields)
        )

    def _moment(self, minute: float) -> float:
        return self.start + round(60 * minute)


def events_of(evening: Evening) -> Iterator[ev.Event]:
    run = Run(CITY, RULES, Script(evening).scenario(), LOGGED, every_word=True)
    run.advance()
    for number, event in enumerate(run.desk.journal.events(), 1):
        name = f"{Path(evening.path).stem}-{number}" if evening.moves else None
        yield event.model_copy(update={"at": event.at.replace(microsecond=0), "id": name})


def make(folder: Path) -> None:
    for evening in EVENINGS:
        write_events(folder / evening.path, events_of(evening))


if __name__ == "__main__":
    make(Path(__file__).parent)
