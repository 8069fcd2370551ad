"""Parametric allocation, after Rider (1976): sharing a number of companies among districts.

Minimise the sum over districts of `alarms × minutes ** beta`. With beta = 1 that is the least
citywide travel time. As beta grows the slowest district counts for more, until nothing else does.
Each term is convex in the district's companies, so adding them greedily is exact.
"""

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.errors import InputError
from assistant.spelling import counted
from assistant.studies.districts import districts
from assistant.studies.law import MOST_GROWTH, Law

BETAS = (*(round(2 ** (step / 8), 2) for step in range(65)), math.inf)


@dataclass(frozen=True)
class Allocation:
    companies: dict[str, int]
    minutes: dict[str, float]
    mean_minutes: float
    worst_minutes: float
    """In the slowest district."""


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
    laws = {district.name: district.law for district in districts(city, kind)}
    now = _allocation(laws, [law.companies for law in laws.values()])
    total = sum(now.companies.values()) if companies is None else companies
    _check(list(laws.values()), kind, total)
    curve = []
    for counts, group in groupby(BETAS, key=lambda b: allocate(list(laws.values()), total, b)):
        best, betas = _allocation(laws, counts), list(group)
        curve.append(Optimum(betas[0], betas[-1], best, _moved(now, best)))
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


def _allocation(laws: dict[str, Law], counts: list[int]) -> Allocation:
    companies = dict(zip(laws, counts, strict=True))
    minutes = {name: law.travel(companies[name]) for name, law in laws.items()}
    alarms = sum(law.alarms_an_hour for law in laws.values())
    mean = sum(law.alarms_an_hour * minutes[name] for name, law in laws.items()) / alarms
    return Allocation(companies, minutes, mean, max(minutes.values()))


def _moved(now: Allocation, then: Allocation) -> int:
    changes = [then.companies[name] - count for name, count in now.companies.items()]
    return min(sum(max(sign * change, 0) for change in changes) for sign in (1, -1))


def _unlikeness(now: Allocation, then: Allocation) -> tuple[int, int]:
    changes = [then.companies[name] - count for name, count in now.companies.items()]
    return sum(map(abs, changes)), sum(change**2 for change in changes)


def _check(laws: list[Law], kind: Kind, total: int) -> None:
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
