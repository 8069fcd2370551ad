"""Excess minutes: what a whole plan costs the city, box by box.

A box whose first m houses are all empty waits for house m + 1, and so loses the difference
between that house's time and house m's. Every house is empty from now until some moment `u`, so
a set of houses is all empty until the least of its `u`. The excess of a plan is then

    sum over sets S of  weight(S) * min(u[h] for h in S)

with one term for each set that heads some box's order. Thousands of boxes share a few dozen
sets, and a batch of plans is priced with one pass over them.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.relocation.cost import MoveCost
from assistant.relocation.problem import Move, Problem

NOWHERE = -1
"""In place of a house: a move with no origin, or no move at all."""
_SIGNATURE_BITS = 42
_MOST_CORNERS = 8


class _Level(NamedTuple):
    """The sets of one length. Each is a shorter one with a house added."""

    terms: slice
    shorter: Ints
    last: Ints


class _Plans(NamedTuple):
    """A row for each plan, and a column for each move."""

    origins: Ints
    hosts: Ints
    drives: Floats

    def repeated(self, times: int) -> "_Plans":
        origins, hosts, drives = self
        return _Plans(origins.repeat(times, 0), hosts.repeat(times, 0), drives.repeat(times, 0))


class Excess:
    """Prices plans in which at most `most` of `companies` move."""

    def __init__(self, problem: Problem, companies: Iterable[int], most: int) -> None:
        self.problem = problem
        involved = problem.vacant.copy()
        involved[problem.fleet.houses[list(companies)]] = True
        self.houses = np.flatnonzero(involved)
        # Every other house shares one last row, which is never empty.
        self.row = np.full(len(involved) + 1, len(self.houses))
        self.row[self.houses] = np.arange(len(self.houses))
        self._staff = np.append(problem.staff[self.houses], np.iinfo(np.int32).max)
        self._back = np.append(problem.back[self.houses], 0.0)
        self._weights, self._levels = self._terms(involved, most)

    def __len__(self) -> int:
        """The number of terms, which is the work of pricing one plan."""
        return len(self._weights) + len(self.houses)

    def _terms(self, involved: Mask, most: int) -> tuple[Floats, list[_Level]]:
        """The sets' weights, shortest set first, and the sets of each length."""
        problem, tuning = self.problem, self.problem.tuning
        behind = problem.due.behind(involved, problem.staff, most)
        leavers = np.where(involved, problem.staff, most + 1)[behind.houses].cumsum(axis=1)
        depths, boxes = (leavers <= most).T.nonzero()
        # With every house empty there is no next one to wait for, and no finite loss to count.
        following = np.minimum(depths + 1, behind.houses.shape[1] - 1)
        waits = behind.minutes[boxes, following] - behind.minutes[boxes, depths]
        losses = problem.due.rates[behind.boxes[boxes]] * waits
        if tuning.uncovered_box_hour_price and tuning.closest is not None:
            uncovered = depths + 1 == tuning.closest[behind.boxes[boxes]]
            losses += tuning.uncovered_box_hour_price * uncovered
        depth = int(depths.max(initial=0)) + 1
        keys = _signatures(len(involved))[behind.houses[:, :depth]].cumsum(axis=1)[boxes, depths]
        # The length leads the key, so that sorting puts each set after the one it extends.
        keys += depths << _SIGNATURE_BITS + 10
        _, first, term = np.unique(keys, return_index=True, return_inverse=True)
        terms = np.zeros((len(leavers), depth), np.intp)
        terms[boxes, depths] = term
        boxes, depths = boxes[first], depths[first]
        shorter, last = terms[boxes, depths - 1], self.row[behind.houses[boxes, depths]]
        ends = np.searchsorted(depths, np.arange(depth + 1)).tolist()
        spans = [slice(*span) for span in pairwise(ends)]
        return np.bincount(term, losses) / 60, [_Level(at, shorter[at], last[at]) for at in spans]

    def price(
        self, origins: Ints, hosts: Ints, drives: Floats, lasting: Floats | None = None
    ) -> Floats:
        """A row of moves for each plan. `lasting` gives each plan one length for every fire."""
        plans = len(origins)
        stay = self.problem.stay[hosts] if lasting is None else lasting[:, None]
        empty = np.repeat(self._back, plans)
        if lasting is not None:
            empty = np.where(np.isfinite(empty), np.tile(lasting, len(self._back)), np.inf)
        left, filled = (
            self.row[ends] * plans + np.arange(plans)[:, None] for ends in (origins, hosts)
        )
        # A company that is still on the road when the fire ends turns round.
        way_home = np.minimum(drives, stay)
        np.minimum.at(empty, left.ravel(), (stay + way_home).ravel())
        np.minimum.at(empty, filled.ravel(), drives.ravel())
        leavers = np.bincount(left.ravel(), minlength=len(empty))
        kept = np.repeat(self._staff, plans) > leavers
        empty[kept] = 0
        total = self._summed(empty.reshape(-1, plans))
        if (refilled := filled[(leavers[filled] > 0) & ~kept[filled]]).size:
            # In a chain a house stands empty again after the fire, until its own company is home.
            after = np.where(~kept & np.repeat(np.isinf(self._back), plans), np.inf, 0.0)
            np.minimum.at(after, left.ravel(), way_home.ravel())
            after[np.isinf(after)] = 0
            total += self._summed(after.reshape(-1, plans))
            after[refilled] = 0
            total -= self._summed(after.reshape(-1, plans))
        return total

    def _summed(self, empty: Floats) -> Floats:
        """From the minutes that each house, a row, is empty in each plan, a column."""
        least = np.empty((len(self._weights), empty.shape[1]))
        least[self._levels[0].terms] = empty[self._levels[0].last]
        for terms, shorter, last in self._levels[1:]:
            np.minimum(least[shorter], empty[last], out=least[terms])
        return np.asarray(np.einsum("t,tp->p", self._weights, least))

    def totals(self, plans: Sequence[Sequence[Move]]) -> list[float]:
        totals: list[float] = self.price(*self._rows(plans)).tolist()
        return totals

    def split(self, moves: Sequence[Move]) -> list[MoveCost]:
        """Each move against the same plan without it."""
        size, own = len(moves), np.arange(len(moves))
        # Four plans for each move: as it is, with no loss at home, with no drive either, dropped.
        origins, hosts, drives = self._rows([moves]).repeated(4 * size)
        for step in (1, 2, 3):
            origins[step * size + own, own] = NOWHERE
        drives[2 * size + own, own] = 0
        hosts[3 * size + own, own] = NOWHERE
        planned, unmissed, instant, dropped = self.price(origins, hosts, drives).reshape(4, size)
        parts = np.maximum([planned - unmissed, unmissed - instant, dropped - instant], 0)
        compared = np.append(0, 3 * size + own)
        pays = self._break_even(_Plans(origins[compared], hosts[compared], drives[compared]))
        return list(map(MoveCost, *parts.tolist(), pays))

    def _break_even(self, plans: _Plans) -> list[float | None]:
        """Of the first plan against each of the others.

        The saving is linear in the fire's length, between the plan's drive times and beyond.
        """
        corners = np.unique(np.append(plans.drives[0], [0.0, plans.drives.max() + 60]))
        if len(corners) > _MOST_CORNERS:  # A very large plan is interpolated between a few.
            corners = np.append(np.linspace(0, corners[-2], _MOST_CORNERS - 1), corners[-1])
        lasting = np.tile(corners, len(plans.drives))
        prices = self.price(*plans.repeated(len(corners)), lasting)
        planned, *dropped = prices.reshape(-1, len(corners))
        return [_turns_positive(corners, without - planned) for without in dropped]

    def _rows(self, plans: Sequence[Sequence[Move]]) -> _Plans:
        size, problem = max(1, *map(len, plans)), self.problem
        legs = {
            move: (int(problem.fleet.houses[move.company]), move.house, problem.drive(move))
            for move in set().union(*plans)
        }
        idle = [(NOWHERE, NOWHERE, 0.0)]
        table = np.array([[*map(legs.get, plan), *idle * (size - len(plan))] for plan in plans])
        return _Plans(table[..., 0].astype(np.intp), table[..., 1].astype(np.intp), table[..., 2])


def _turns_positive(lengths: Floats, savings: Floats) -> float | None:
    """Where a line through these points last rises through zero."""
    if savings[-1] <= savings[-2] + 1e-12:
        return None
    low = min(int(np.flatnonzero(savings <= 1e-12).max(initial=0)), len(savings) - 2)
    slope = (savings[low + 1] - savings[low]) / (lengths[low + 1] - lengths[low])
    return max(0.0, float(lengths[low] - savings[low] / slope))


@lru_cache(maxsize=8)
def _signatures(houses: int) -> Ints:
    """A random number for each house. Their sum names a set, whatever its order."""
    return np.random.default_rng(0).integers(2**_SIGNATURE_BITS, size=houses)
