"""Which companies of one kind to send, from a count of those free in each house."""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats, Ints
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.dispatch.pass_over import Correction, best_swap

_NEAR = 24
"""Houses remembered for each box. The rest are ranked when these are not enough."""
_BOXES_AT_ONCE = 64
_RIVALS = 3
"""Companies beyond the closest that the correction looks at."""

Ranking = dict[int, float]
"""Minutes to a box from each of some houses, the closest first."""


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
    on_the_road: Iterable[tuple[int, float]] = (),
) -> list[Pick]:
    """The closest `wanted` companies, or as many as there are; mutual aid goes last.

    `free` counts the companies in quarters by the house that they are in now, and `aid` the
    neighbours' companies in their own houses. `on_the_road` has a house and the minutes to
    reach it for each company that is returning or relocating.
    """
    if wanted <= 0:
        return []
    listed = wanted + (_RIVALS if correction else 0)
    near = city.derived("houses near", lambda: _near_houses(city))(box)
    picks = _closest(city, box, near, listed, free)
    # Most of those on the road are across the city, and are ruled out without being timed.
    latest = picks[-1].minutes if len(picks) == listed else math.inf
    beyond = next(reversed(near.values()))
    for house, wait in on_the_road:
        if wait + near.get(house, beyond) <= latest:
            drive = near[house] if house in near else float(city.travel.to_boxes([house], box)[0])
            picks.append(Pick(wait + drive, house, wait))
    picks.sort()
    sent, rivals = picks[:wanted], picks[wanted:]
    if correction and rivals:
        return _corrected(city, kind, sent, rivals, free, correction)
    if len(sent) < wanted and aid is not None:
        neighbours = _closest(city, box, near, wanted - len(sent), aid)
        sent += [pick._replace(aid=True) for pick in neighbours]
    return sent


def _closest(city: City, box: int, near: Ranking, wanted: int, free: Ints) -> list[Pick]:
    picks = _take(near, wanted, free)
    if len(picks) < wanted and len(city.houses) > _NEAR:
        houses, minutes = _ranked(city, np.array([box]), len(city.houses))
        picks = _take(_ranking(houses[0], minutes[0]), wanted, free)
    return picks


def _near_houses(city: City) -> Callable[[int], Ranking]:
    """Boxes are ranked in blocks, since one box alone takes nearly as long."""

    @lru_cache(maxsize=4096)
    def block(first: int) -> tuple[Ints, Floats]:
        return _ranked(city, np.arange(first, min(first + _BOXES_AT_ONCE, len(city.boxes))), _NEAR)

    def near(box: int) -> Ranking:
        row = box % _BOXES_AT_ONCE
        houses, minutes = block(box - row)
        return _ranking(houses[row], minutes[row])

    return near


def _ranked(city: City, boxes: Ints, depth: int) -> tuple[Ints, Floats]:
    """Every house is ranked, because a company may be standing in one that has none of its kind."""
    minutes = city.travel.to_boxes(np.arange(len(city.houses)), boxes[:, None])
    order = np.argsort(minutes, axis=1, kind="stable")[:, :depth].copy()
    return order, np.take_along_axis(minutes, order, axis=1)


def _ranking(houses: Ints, minutes: Floats) -> Ranking:
    return dict(zip(houses.tolist(), minutes.tolist(), strict=True))


def _take(ranking: Ranking, wanted: int, free: Ints) -> list[Pick]:
    picks: list[Pick] = []
    for house, minutes in ranking.items():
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
