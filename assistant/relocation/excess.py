"""Excess minutes: what a whole plan costs the city, box by box.

Every house is empty from now until some moment `u`, so a set of houses is all empty until the
least of its `u`. The excess of a plan is then

    sum over sets S of  loss(S) * min(u[h] for h in S)

over the sets of `house_sets`, and a batch of plans is priced with one pass over them.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from assistant.arrays import Floats, Ints
from assistant.relocation.cost import MoveCost, Swap
from assistant.relocation.house_sets import sets_that_can_empty
from assistant.relocation.problem import Move, Problem

NOWHERE = -1
"""In place of a house: a move with no origin, or no move at all."""
_MOST_CORNERS = 8
_MOST_AT_ONCE = 200_000
"""Sets times plans in one pass, which bounds the memory of a very bad night."""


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
        sets = sets_that_can_empty(problem, involved, most)
        self._lengths = [(at, sets.shorter[at], self.row[sets.last[at]]) for at in sets.lengths]
        # Minutes of cost for each minute that a set is empty: in all, and for time uncovered.
        travel, uncovered = sets.losses / 60
        uncovered *= problem.tuning.uncovered_box_hour_price
        self._weights = np.array([travel + uncovered, uncovered])

    def __len__(self) -> int:
        """The number of terms, which is the work of pricing one plan."""
        return len(self._weights[0]) + len(self.houses)

    def price(self, origins: Ints, hosts: Ints, drives: Floats) -> Floats:
        """The excess of each plan, given as a row of moves."""
        return np.asarray(self._weighed(self._weights[:1], origins, hosts, drives)[0])

    def _weighed(self, weights: Floats, *plans: Any) -> Floats:
        """For each row of weights, a sum for each plan. `plans` are as for `_minutes_empty`."""
        step = max(1, _MOST_AT_ONCE // len(self))
        batches = ([each[at : at + step] for each in plans] for at in range(0, len(plans[0]), step))
        sums = [np.einsum("wt,tp->wp", weights, self._minutes_empty(*each)) for each in batches]
        return np.concatenate(sums, axis=1)

    def _minutes_empty(
        self, origins: Ints, hosts: Ints, drives: Floats, lasting: Floats | None = None
    ) -> Floats:
        """For each set and plan. `lasting` gives each plan one length for every fire."""
        plans = len(origins)
        stay = self.problem.stay[hosts] if lasting is None else lasting[:, None]
        # One flat table, a house a row and a plan a column, so that a move is a single index.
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
        # A house that keeps one of its companies is never empty.
        leavers = np.bincount(left.ravel(), minlength=len(empty))
        kept = np.repeat(self._staff, plans) > leavers
        empty[kept] = 0
        total = self._least(empty.reshape(-1, plans))
        if (refilled := filled[(leavers[filled] > 0) & ~kept[filled]]).size:
            # In a chain a house stands empty again after the fire, until its own company is home.
            after = np.where(~kept & np.repeat(np.isinf(self._back), plans), np.inf, 0.0)
            np.minimum.at(after, left.ravel(), way_home.ravel())
            after[np.isinf(after)] = 0
            total += self._least(after.reshape(-1, plans))
            after[refilled] = 0
            total -= self._least(after.reshape(-1, plans))
        return total

    def _least(self, empty: Floats) -> Floats:
        """From the minutes that each house, a row, is empty in each plan, a column."""
        least = np.empty((self._weights.shape[1], empty.shape[1]))
        (singles, _, houses), *longer = self._lengths
        least[singles] = empty[houses]
        for sets, shorter, last in longer:
            np.minimum(least.take(shorter, 0), empty.take(last, 0), out=least[sets])
        return least

    def totals(self, plans: Sequence[Sequence[Move]]) -> list[float]:
        totals: list[float] = self.price(*self._rows(plans)).tolist()
        return totals

    def split(self, moves: Sequence[Move], swaps: Sequence[Swap] = ()) -> list[MoveCost]:
        """Each move, and then each swap, against the same plan without it."""
        problem, size = self.problem, len(moves)
        entries = [*((place, move.company) for place, move in enumerate(moves)), *swaps]
        places, companies = np.array(entries).T
        count, own = len(entries), np.arange(size)
        # Each entry is priced as it is and with no loss at home; each move also with no drive
        # either, and dropped. The terms are the differences between those four.
        changed = np.concatenate([places, places, own, own])
        origins, hosts, drives = self._rows([moves]).repeated(len(changed))
        plans, homes = np.arange(len(changed)), problem.fleet.houses[companies]
        drive = problem.due.drives_to(hosts[0])[homes, places]
        origins[plans, changed] = np.concatenate([homes, np.full(count + 2 * size, NOWHERE)])
        drives[plans, changed] = np.concatenate([drive, drive, np.zeros(size), drive[:size]])
        hosts[plans[-size:], own] = NOWHERE
        prices = self._weighed(self._weights, origins, hosts, drives)
        planned, unmissed = prices[:, :count], prices[:, count : 2 * count]
        instant, dropped = prices[:, 2 * count + places], prices[:, 2 * count + size + places]
        parts = np.maximum([planned - unmissed, unmissed - instant, dropped - instant], 0)
        compared = np.append(0, plans[-size:])
        pays = self._break_even(_Plans(origins[compared], hosts[compared], drives[compared]))
        whole, uncovered = parts[:, 0].tolist(), map(tuple, parts[:, 1].T.tolist())
        return list(map(MoveCost, *whole, pays + [None] * len(swaps), uncovered))

    def _break_even(self, plans: _Plans) -> list[float | None]:
        """Of the first plan against each of the others.

        The saving is linear in the fire's length, between the plan's drive times and beyond.
        """
        drives = plans.drives[0].tolist()
        corners = np.array(sorted({0.0, *drives, max(drives) + 60}))
        if len(corners) > _MOST_CORNERS:  # A very large plan is interpolated between a few.
            corners = np.append(np.linspace(0, corners[-2], _MOST_CORNERS - 1), corners[-1])
        lasting = np.tile(corners, len(plans.drives))
        prices = self._weighed(self._weights[:1], *plans.repeated(len(corners)), lasting)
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


def whole_costs(problem: Problem, plans: Sequence[Sequence[Move]]) -> list[float]:
    """The one cost of each plan: its excess, and what the rules charge on top."""
    companies = {move.company for plan in plans for move in plan}
    excess = Excess(problem, companies, max(map(len, plans))).totals(plans)
    return [minutes + problem.surcharge(plan) for minutes, plan in zip(excess, plans, strict=True)]
