"""Parametric allocation, after Rider (1976): sharing a number of companies among districts.

Minimise the sum over districts of `alarms × minutes ** beta`. With beta = 1 that is the least
citywide travel time. As beta grows the slowest district counts for more, until nothing else does.
Each term is convex in the district's companies, so adding them greedily is exact.

Those minutes are the square-root law's. Each allocation is then put in real houses and simulated.
"""

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

import numpy as np

from assistant.arrays import Floats
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.errors import InputError
from assistant.spelling import counted
from assistant.studies.alarms import alarms_a_year
from assistant.studies.busy import Simulation
from assistant.studies.districts import District, districts
from assistant.studies.law import MOST_GROWTH, Law
from assistant.studies.layout import of_kind, today
from assistant.studies.outcome import SimulatedYear
from assistant.studies.placement import units_in_order

BETAS = (*(round(2 ** (step / 8), 2) for step in range(65)), math.inf)


@dataclass(frozen=True)
class Checked:
    """An allocation's first-due times in real houses over a year, counting busy companies."""

    minutes: dict[str, float]
    mean_minutes: float
    worst_minutes: float
    gaining: list[str]
    """A house for each company added."""
    leaving: list[str]
    """Today's companies that would go."""


@dataclass(frozen=True)
class Allocation:
    """Its times are the law's."""

    companies: dict[str, int]
    minutes: dict[str, float]
    mean_minutes: float
    worst_minutes: float
    """In the slowest district."""
    checked: Checked


@dataclass(frozen=True)
class Optimum:
    """An allocation that is the best for a range of beta."""

    beta_from: float
    beta_to: float
    allocation: Allocation
    moved: int
    """Today's companies that would change district."""


@dataclass(frozen=True)
class Range:
    companies: int
    laws: dict[str, Law]
    today: Allocation
    curve: list[Optimum]
    """From efficiency to equity."""
    closest: Optimum
    """The one that is most like today."""


def study_allocation(city: City, kind: Kind, companies: int | None = None) -> Range:
    areas = districts(city, kind)
    laws = {area.name: area.law for area in areas}
    at_present = [law.companies for law in laws.values()]
    total = sum(at_present) if companies is None else companies
    _refuse_impossible(list(laws.values()), kind, total)
    steps = groupby(BETAS, key=lambda beta: allocate(list(laws.values()), total, beta))
    best = [(counts, list(betas)) for counts, betas in steps]
    tried = [at_present, *(counts for counts, _ in best)]
    now, *others = map(partial(_allocation, laws), tried, _simulated(city, kind, areas, tried))
    curve = [
        Optimum(betas[0], betas[-1], each, _moved(now, each))
        for (_, betas), each in zip(best, others, strict=True)
    ]
    closest = min(curve, key=lambda optimum: _unlikeness(now, optimum.allocation))
    return Range(total, laws, now, curve, closest)


def allocate(laws: Sequence[Law], total: int, beta: float) -> list[int]:
    counts = [law.fewest() for law in laws]
    claims = [(-_claim(law, law.fewest(), beta), place) for place, law in enumerate(laws)]
    heapq.heapify(claims)
    for _ in range(total - sum(counts)):
        place = claims[0][1]
        counts[place] += 1
        heapq.heapreplace(claims, (-_claim(laws[place], counts[place], beta), place))
    return counts


def _claim(law: Law, companies: int, beta: float) -> float:
    """What one more company would save, as a logarithm so that no power overflows."""
    now, then = law.travel(companies), law.travel(companies + 1)
    if math.isinf(beta):
        return now
    if then >= now or not law.alarms_an_hour:
        return -math.inf
    return math.log(law.alarms_an_hour * (1 - (then / now) ** beta)) + beta * math.log(now)


def _allocation(laws: dict[str, Law], counts: list[int], checked: Checked) -> Allocation:
    companies = dict(zip(laws, counts, strict=True))
    minutes = {name: law.travel(companies[name]) for name, law in laws.items()}
    alarms = sum(law.alarms_an_hour for law in laws.values())
    mean = sum(law.alarms_an_hour * minutes[name] for name, law in laws.items()) / alarms
    return Allocation(companies, minutes, mean, max(minutes.values()), checked)


def _simulated(
    city: City, kind: Kind, areas: list[District], tried: list[list[int]]
) -> list[Checked]:
    """Each list of companies by district, in the best of each district's houses."""
    orders = [
        units_in_order(city, kind, area, max(counts), area.law.busy / area.law.companies)
        for area, counts in zip(areas, zip(*tried, strict=True), strict=True)
    ]
    now = today(city)
    staying = {name: unit for name, unit in now.items() if kind not in unit.kinds}
    layouts = [
        staying
        | {name: unit for order, n in zip(orders, counts, strict=True) for name, unit in order[:n]}
        for counts in tried
    ]
    year, alarms = Simulation(city, kind, layouts).run_briefly(), alarms_a_year(city, kind)
    by_area = {area.name: _mean_minutes(year, alarms, area) for area in areas}
    citywide, worst = year.minutes() / alarms.sum(), np.max(list(by_area.values()), axis=0)
    return [
        Checked(
            minutes={name: float(means[number]) for name, means in by_area.items()},
            mean_minutes=float(citywide[number]),
            worst_minutes=float(worst[number]),
            gaining=[unit.site.name for name, unit in layout.items() if name not in now],
            leaving=[name for name in of_kind(now, kind) if name not in layout],
        )
        for number, layout in enumerate(layouts)
    ]


def _mean_minutes(year: SimulatedYear, alarms: Floats, area: District) -> Floats:
    """By layout. An area with no alarms has nothing to simulate, and keeps today's time."""
    inside = np.bincount(area.boxes, minlength=len(alarms)).astype(float)
    minutes, total = year.minutes(inside), alarms @ inside
    return np.asarray(minutes / total) if total else np.full(len(minutes), area.law.minutes)


def _moved(now: Allocation, then: Allocation) -> int:
    changes = [then.companies[name] - count for name, count in now.companies.items()]
    return min(sum(max(sign * change, 0) for change in changes) for sign in (1, -1))


def _unlikeness(now: Allocation, then: Allocation) -> tuple[int, int]:
    changes = [then.companies[name] - count for name, count in now.companies.items()]
    return sum(map(abs, changes)), sum(change**2 for change in changes)


def _refuse_impossible(laws: list[Law], kind: Kind, total: int) -> None:
    asked, fewest = counted(total, kind), sum(law.fewest() for law in laws)
    if not any(law.alarms_an_hour for law in laws):
        raise InputError(f"boxes.csv has no {kind} alarms, so there is nothing to share out by.")
    if total < len(laws):
        raise InputError(
            f"{asked} cannot be shared among {counted(len(laws), 'district')}: each needs one, "
            f"and more where it is busy. The fewest is {fewest}."
        )
    if total < fewest:
        raise InputError(
            f"{asked} would leave a district with more work than its companies could do. "
            f"The fewest is {fewest}."
        )
    if total > (most := MOST_GROWTH * sum(law.companies for law in laws)):
        raise InputError(
            f"{asked} is over {MOST_GROWTH} times today's number, further than a law fitted to "
            f"today's houses can see. The most is {most:,}."
        )
