"""Alarms drawn from a city's own rates, by box and by hour."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import count, islice

import numpy as np

from assistant.arrays import Floats
from assistant.board.events import Alarm, Close, SizeUp
from assistant.city.demand import IncidentType
from assistant.city.model import City
from assistant.city.roster import HOURS_A_YEAR, STANDARD_KINDS, Kind
from assistant.errors import InputError
from assistant.importers.logs.assumptions import Assumptions
from assistant.importers.logs.reconstruction import Assignment, Reconstruction, Summary
from assistant.replay.scenario import WIND_DOWN_MINUTES, Call, Cue, Release, Scenario, ScriptedEvent

STRETCH = 5000
"""Alarms in one stretch. Each is played to its end apart from the others, on any free core."""
FIRST_DAY = datetime(2025, 6, 2)
"""A Monday. It is fixed, so that a seed means the same on any day."""
_MOST_YEARS = 100
_LONGEST_MINUTES = 2 * 1440


@dataclass(frozen=True)
class Conditions:
    """How bad a night it is."""

    multiplier: float = 1.0
    """On the alarm rate."""
    serious: float = 1.0
    """On the rate of working fires and worse, over and above `multiplier`."""
    district: str = ""
    """Where the two apply; by default, everywhere."""
    start: float | None = None


def random_alarms(
    city: City, alarms: int, seed: int, conditions: Conditions | None = None
) -> list[Scenario]:
    """Stretches that follow one another. The same seed gives the same alarms."""
    conditions = conditions or Conditions()
    rates, random = _rates(city, conditions), np.random.default_rng(seed)
    if alarms > rates.sum() * HOURS_A_YEAR * _MOST_YEARS:
        yearly = f"{rates.sum() * HOURS_A_YEAR:,.3g} alarms a year"
        raise InputError(f"At {yearly}, {alarms:,} would take more than {_MOST_YEARS} years.")
    start = conditions.start
    start = FIRST_DAY.replace(tzinfo=city.timezone).timestamp() if start is None else start
    stretches: list[Scenario] = []
    for first in range(0, alarms, STRETCH):
        numbers = range(first + 1, min(first + STRETCH, alarms) + 1)
        stretches.append(_scenario(city, _draw(city, rates, numbers, start, random), start))
        start = stretches[-1].end
    return stretches


def _rates(city: City, conditions: Conditions) -> Floats:
    """Alarms an hour, with a row for each type of incident and a column for each box."""
    types = city.demand.incidents
    # The rates of engines and ladders set the scale, in a city that has either.
    leading = [kind for kind in city.kinds if kind in STANDARD_KINDS] or city.kinds
    own = np.array([city.boxes.alarms[kind] / HOURS_A_YEAR for kind in leading])
    needs = np.array([[each.of(kind) > 0 for kind in leading] for each in types])
    shares = np.array([each.share if any(map(each.of, city.kinds)) else 0 for each in types])
    if not (shares @ needs).any() or not own.any():
        raise InputError(f"{city.name} has no alarm rates to draw from.")
    hourly = shares * own.sum() / (shares @ needs).sum()
    # Each kind's rate counts the alarms that call for several. The rest call for that kind alone.
    several, together = needs.sum(axis=1) > 1, _spread(own.min(axis=0), own.sum(axis=0))
    shared = together * hourly[several].sum()
    alone = {kind: np.maximum(rate - shared, 0) for kind, rate in zip(leading, own, strict=True)}

    def place(incident: IncidentType) -> Floats:
        kind = next(filter(incident.of, city.kinds), leading[0])
        return _spread(alone.get(kind, city.boxes.alarms[kind]), together)

    places = np.array([together if s else place(t) for t, s in zip(types, several, strict=True)])
    worse = [conditions.multiplier * (conditions.serious if t.level != 1 else 1) for t in types]
    inside = [conditions.district in ("", district) for district in city.boxes.district]
    return np.asarray(hourly[:, None] * places * np.where(inside, np.c_[worse], 1))


def _needs(city: City, incident: IncidentType) -> tuple[int, int]:
    engines, ladders = (incident.of(kind) if kind in city.kinds else 0 for kind in STANDARD_KINDS)
    return engines, ladders


def _other_needs(city: City, incident: IncidentType) -> dict[Kind, int]:
    others = (kind for kind in city.kinds if kind not in STANDARD_KINDS)
    return {kind: incident.of(kind) for kind in others if incident.of(kind)}


def _spread(weights: Floats, otherwise: Floats) -> Floats:
    chosen = weights if weights.any() else otherwise
    return np.asarray(chosen / chosen.sum())


def _draw(
    city: City, rates: Floats, numbers: range, start: float, random: np.random.Generator
) -> Iterator[tuple[Summary, IncidentType]]:
    moments = _moments(city, rates.sum(), start, random.exponential(size=len(numbers)))
    drawn = random.choice(rates.size, len(numbers), p=rates.ravel() / rates.sum()).tolist()
    lengths = random.normal(size=len(numbers))
    for number, at, cell, length in zip(numbers, moments, drawn, lengths, strict=True):
        sort, box = divmod(cell, len(city.boxes))
        incident = city.demand.incidents[sort]
        minutes = min(incident.minutes * np.exp(incident.spread * length), _LONGEST_MINUTES)
        outcome = incident.level, *_needs(city, incident)
        ends = at + max(1.0, round(60 * minutes))
        yield Summary(at, str(number), city.boxes.ids[box], box, *outcome, at, None, ends), incident


def _moments(city: City, hourly: float, start: float, gaps: Floats) -> Iterator[float]:
    """A Poisson process whose rate changes on the hour. `gaps` are in expected alarms."""
    at, ends, rate = start, start, 0.0
    for gap in gaps.tolist():
        while gap >= rate * (ends - at):
            gap, at = gap - rate * (ends - at), ends
            local = city.local(at)
            ends = at // 1 + 3600 - 60 * local.minute - local.second
            rate = hourly * city.demand.factor(local) / 3600
        at += gap / rate
        yield float(int(at))


def _scenario(city: City, drawn: Iterator[tuple[Summary, IncidentType]], start: float) -> Scenario:
    """Fires grow and wind down as they do in a log that is reconstructed from their outcomes."""
    courses, numbers, cues = Reconstruction(city, Assumptions()), count(), list[Cue]()
    for summary, outcome in drawn:
        incident, assignments = courses.course(summary)
        if not assignments:
            incident = incident._replace(end=summary.end)
        assignments += (
            Assignment(summary.sent, kind, [incident.end] * wanted)
            for kind, wanted in _other_needs(city, outcome).items()
        )
        name, box = incident.id, summary.box
        alarm = Alarm(at=city.local(summary.start), incident=name, box=city.boxes.ids[box])
        cues.append(ScriptedEvent(summary.start, alarm))
        for moment, level in incident.size_ups:
            size_up = SizeUp(at=city.local(moment // 1), incident=name, level=level)
            cues.append(ScriptedEvent(moment // 1, size_up))
        for each in assignments:
            jobs = tuple(islice(numbers, len(each.releases)))
            cues.append(Call(each.sent // 1, name, box, each.kind, jobs))
            cues += (Release(end // 1, job) for end, job in zip(each.releases, jobs, strict=True))
        cues.append(
            ScriptedEvent(incident.end // 1, Close(at=city.local(incident.end // 1), incident=name))
        )
    cues.sort(key=lambda cue: cue.at)
    return Scenario(cues, min(start, cues[0].at), cues[-1].at + 60 * WIND_DOWN_MINUTES, "synthetic")
