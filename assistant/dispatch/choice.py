"""Which companies of one kind to send, from a count of those free in each house."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from assistant.arrays import Ints
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.dispatch.pass_over import Correction, best_swap

_NEAR = 24
"""Houses remembered for each box. The rest are ranked when these are not enough."""
_RIVALS = 3
"""Companies beyond the closest that the correction looks at."""

Ranking = list[tuple[float, int]]


class PassedOver(NamedTuple):
    """The closer company that was left at home."""

    house: int
    minutes: float
    saves: float
    """Minutes of travel that later alarms are expected to be spared."""
    company: str = ""


class Pick(NamedTuple):
    minutes: float
    house: int
    wait: float = 0.0
    """The part of `minutes` that it needs to reach its house, or to turn out."""
    aid: bool = False
    passed_over: PassedOver | None = None
    company: str = ""
    """Its name, once `Ready` has given it one."""


def choose(
    city: City,
    kind: Kind,
    box: int,
    wanted: int,
    free: Ints,
    aid: Ints | None = None,
    correction: Correction | None = None,
    on_the_road: Sequence[tuple[int, float]] = (),
) -> list[Pick]:
    """The closest `wanted` companies, or as many as there are; mutual aid goes last.

    `free` counts the companies in quarters by the house that they are in now, and `aid` the
    neighbours' companies in their own houses. `on_the_road` has a house and the minutes to
    reach it for each company that is returning or relocating.
    """
    if wanted <= 0:
        return []
    picks = _closest(city, box, wanted + (_RIVALS if correction else 0), free)
    if on_the_road:
        drives = city.travel.to_boxes([house for house, _ in on_the_road], box).tolist()
        journeys = zip(on_the_road, drives, strict=True)
        picks = sorted(picks + [Pick(wait + drive, h, wait) for (h, wait), drive in journeys])
    sent, rivals = picks[:wanted], picks[wanted:]
    if correction and rivals:
        return _corrected(city, kind, sent, rivals, free, correction)
    if len(sent) < wanted and aid is not None:
        sent += [pick._replace(aid=True) for pick in _closest(city, box, wanted - len(sent), aid)]
    return sent


def _closest(city: City, box: int, wanted: int, free: Ints) -> list[Pick]:
    def remember() -> Callable[[int], Ranking]:
        return lru_cache(maxsize=30_000)(lambda box: _ranked(city, box, _NEAR))

    picks = _take(city.derived("houses near", remember)(box), wanted, free)
    if len(picks) < wanted and len(city.houses) > _NEAR:
        picks = _take(_ranked(city, box, len(city.houses)), wanted, free)
    return picks


def _ranked(city: City, box: int, depth: int) -> Ranking:
    """Every house is ranked, because a company may be standing in one that has none of its kind."""
    minutes = city.travel.to_boxes(np.arange(len(city.houses)), box)
    order = np.argsort(minutes, kind="stable")[:depth]
    return list(zip(minutes[order].tolist(), order.tolist(), strict=True))


def _take(ranking: Ranking, wanted: int, free: Ints) -> list[Pick]:
    picks: list[Pick] = []
    for minutes, house in ranking:
        if count := free[house]:
            picks += [Pick(minutes, house)] * count
            if len(picks) >= wanted:
                break
    return picks[:wanted]


def _corrected(
    city: City, kind: Kind, sent: list[Pick], rivals: list[Pick], free: Ints, correction: Correction
) -> list[Pick]:
    """Swap a company for a slower one while that pays. Each is swapped once at most."""
    if rivals[0].minutes - sent[-1].minutes > correction.limit_minutes:
        return sent
    left = free.copy()
    for pick in sent:
        if not pick.wait:
            left[pick.house] -= 1
    settled = [pick for pick in sent if pick.wait]
    closer, slower = ([pick for pick in group if not pick.wait] for group in (sent, rivals))
    while swap := best_swap(city, kind, closer, slower, left, correction):
        stays, goes = closer.pop(swap.stays), slower.pop(swap.goes)
        left[stays.house] += 1
        left[goes.house] -= 1
        settled.append(
            goes._replace(passed_over=PassedOver(stays.house, stays.minutes, swap.saves))
        )
    return sorted(settled + closer, key=lambda pick: pick[:3])
