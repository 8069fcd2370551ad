"""The alarms that call for one kind of company: how many, how much work, and a random run."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from assistant.arrays import Floats, Ints
from assistant.city.model import City
from assistant.city.roster import HOURS_A_YEAR, STANDARD_KINDS, Kind

_RARE_SHARE, _MOST_BOOST = 0.001, 30
_FELT_FOR = 3
"""A great fire is felt for this many times its length, while the queue behind it clears."""


class JobType(NamedTuple):
    """One type of incident, as one kind of company sees it."""

    share: float
    companies: int
    mean_minutes: float
    spread: float

    @property
    def rare(self) -> bool:
        return self.share < _RARE_SHARE


class Alarms(NamedTuple):
    """Columns, in order of time."""

    starts: Floats
    ends: Floats
    """Both in minutes."""
    boxes: Ints
    companies: Ints
    kinds: Ints
    """A place among the kinds that were drawn together."""
    weights: Floats
    """How much each counts in a mean, against the others."""


def alarms_a_year(city: City, kind: Kind) -> Floats:
    """At each box. Borrowed rates are scaled to the share of incidents that need the kind."""
    lender, incidents = _lender(city, kind), city.demand.incidents
    own, lent = (sum(i.share for i in incidents if i.of(k)) for k in (kind, lender or kind))
    return city.boxes.alarms[kind] * (own / lent if own and lent else 1.0)


def alarm_shares(city: City, kind: Kind, boxes: Ints | None = None) -> Floats:
    """Each box's share of the alarms; equal shares where there are no alarms at all."""
    alarms = city.boxes.alarms[kind] if boxes is None else city.boxes.alarms[kind][boxes]
    return alarms / alarms.sum() if alarms.any() else np.full(len(alarms), 1 / len(alarms))


def jobs(city: City, kind: Kind) -> list[JobType]:
    """Empty if the city does not say how often the kind is called.

    A kind with rates of its own that no type of incident names sends one company to each alarm.
    """
    incidents = city.demand.incidents
    sent = [(each, each.of(kind)) for each in incidents if each.of(kind)]
    if not sent and not _lender(city, kind):
        sent = [(each, 1) for each in incidents]
    total = sum(each.share for each, _ in sent)
    # A log-normal's mean lies above its median.
    return [
        JobType(each.share / total, n, each.minutes * math.exp(each.spread**2 / 2), each.spread)
        for each, n in sent
    ]


def company_hours(city: City, kind: Kind) -> float:
    """The work in each alarm that calls for the kind."""
    return sum(job.share * job.companies * job.mean_minutes for job in jobs(city, kind)) / 60


def mean_busy(city: City, kind: Kind) -> float:
    """The companies at work in an average hour."""
    return float(alarms_a_year(city, kind).sum()) / HOURS_A_YEAR * company_hours(city, kind)


def draw_alarms(city: City, kinds: Sequence[Kind], count: int, pace: float | None) -> Alarms:
    """About `count` alarms, the same ones every time.

    They come at a steady `pace` times the average rate, or with none, as the hours, days and
    months of a year bring them.

    With few companies on duty, a mean turns on the rare fires that take them all. So a run has
    many more of those, and the alarms that feel one count for as much less.
    """
    random, types = np.random.default_rng(0), [jobs(city, kind) for kind in kinds]
    rates = np.array([alarms_a_year(city, kind) for kind in kinds]) / HOURS_A_YEAR
    boost = _boost(types, rates.sum(axis=1), pace)
    mixes = [np.array([j.share * (boost if j.rare else 1) for j in each]) for each in types]
    rates *= np.array([[mix.sum()] for mix in mixes])
    if not rates.any() or pace == 0:
        none, nowhere = np.zeros(0), np.zeros(0, np.intp)
        return Alarms(none, none, nowhere, nowhere, nowhere, none)
    hours = random.exponential(1 / rates.sum(), count).cumsum()
    starts = 60 * (_through_the_year(city, hours) if pace is None else hours / pace)
    of_kind, boxes = np.divmod(in_proportion(rates.ravel(), count, random), len(city.boxes))
    companies, minutes, rare = np.zeros(count, np.intp), np.zeros(count), np.zeros(count, bool)
    for place in np.unique(of_kind).tolist():
        own = np.flatnonzero(of_kind == place)
        of_type = in_proportion(mixes[place], len(own), random)
        for number, job in enumerate(types[place]):
            drawn = own[of_type == number]
            companies[drawn], rare[drawn] = job.companies, job.rare
            minutes[drawn] = _lengths(job, len(drawn), random)
    forgotten = np.sort(starts[rare] + _FELT_FOR * minutes[rare])
    felt = rare.cumsum() - np.searchsorted(forgotten, starts)
    return Alarms(starts, starts + minutes, boxes, companies, of_kind, boost ** -felt.astype(float))


def _boost(types: list[list[JobType]], alarms_an_hour: Floats, pace: float | None) -> float:
    """How many times more often to draw rare fires, such that most alarms still feel none."""
    hours = [sum(j.share * j.mean_minutes / 60 for j in each if j.rare) for each in types]
    felt = _FELT_FOR * float(alarms_an_hour @ hours)
    if pace is None:
        # The weights ignore the time of day, which is safe only where such fires stay scarce.
        return _MOST_BOOST if felt * _MOST_BOOST < 0.2 else 1.0
    return min(1 + 0.5 / (pace * felt), _MOST_BOOST) if pace * felt else 1.0


def in_proportion(weights: Floats, count: int, random: np.random.Generator) -> Ints:
    """Indexes in random order, each within one of its fair number."""
    reached = np.floor(weights.cumsum() / weights.sum() * count + 0.5).astype(np.intp)
    return random.permutation(np.repeat(np.arange(len(weights)), np.diff(reached, prepend=0)))


def _lengths(job: JobType, count: int, random: np.random.Generator) -> Floats:
    """The middle of each of `count` equal slices of the log-normal, in random order."""
    normal = ndtri((random.permutation(count) + 0.5) / max(count, 1))
    return np.asarray(job.mean_minutes * np.exp(job.spread * normal - job.spread**2 / 2))


def _through_the_year(city: City, average_hours: Floats) -> Floats:
    """Stretch quiet hours and squeeze busy ones."""
    demand, days = city.demand, np.arange(7 * 12)
    # The months change daily, so that a short run meets every season.
    by_day = np.take(demand.weekdays, days % 7) * np.take(demand.months, 5 * days % 12)
    elapsed = np.append(0, np.outer(by_day, demand.hours).cumsum())
    cycles, rest = np.divmod(average_hours, elapsed[-1])
    return np.asarray(cycles * 24 * len(days) + np.interp(rest, elapsed, np.arange(len(elapsed))))


def _lender(city: City, kind: Kind) -> Kind | None:
    """The kind whose rates stand in for those of a tanker, say, that boxes.csv does not give."""
    alarms = city.boxes.alarms
    if kind in STANDARD_KINDS:
        return None
    lenders = (k for k in STANDARD_KINDS if k in alarms and np.array_equal(alarms[k], alarms[kind]))
    return next(lenders, None)
