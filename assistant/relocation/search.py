"""Local search over a shortlist, a batch of plans at a time.

A batch has the shape (plans, 2, moves): for each move, a company's row and a host's column.
"""

from itertools import count

import numpy as np
from numpy.typing import NDArray

from assistant.arrays import Floats, Ints, Mask
from assistant.relocation.excess import Excess
from assistant.relocation.shortlist import Shortlist

MAX_PRICED = 8_000_000
"""Plans times terms: a limit on work that no machine's speed can shift."""
NEIGHBOURS_LEAVING = 4
"""The search leaves out what a box loses when more than this many of its houses send a company."""
MOVES_AT_ONCE = 6
_UNCOVERED = 1e13
_GAIN = 1e-9
_Counts = NDArray[np.float32]
"""Whole numbers, in the type that multiplies fastest."""


class Search:
    def __init__(self, shortlist: Shortlist, most: int) -> None:
        self.shortlist, problem = shortlist, shortlist.problem
        self.excess = Excess(problem, shortlist.companies.tolist(), min(most, NEIGHBOURS_LEAVING))
        self._work = 0
        self._leaves, self._fills, self._spare, self._prices = self._needs_at_risk()
        self._last_pays_more = bool((shortlist.last_charge != shortlist.charge).any())

    def _needs_at_risk(self) -> tuple[_Counts, _Counts, _Counts, Floats]:
        """Who leaves each, which hosts fill it, its spare, and the price of opening it."""
        shortlist, problem = self.shortlist, self.shortlist.problem
        needs, size = problem.needs, problem.due.size
        spare, prices = problem.spare, np.full(len(needs), _UNCOVERED)
        if problem.sliver_prices is not None:
            priced = problem.sliver_prices > 0
            spare, prices = spare - priced, np.where(priced, problem.sliver_prices, prices)
        # Most needs would hold even if every listed company left, and need no checking.
        at_risk = spare < needs.held(np.bincount(shortlist.origins, minlength=size))
        listed = at_risk[needs.owners]
        members = np.zeros((size, np.count_nonzero(at_risk)), np.float32)
        members[needs.members[listed], (at_risk.cumsum() - 1)[needs.owners[listed]]] = 1
        leaves, fills = members[shortlist.origins], members[shortlist.hosts]
        return leaves, fills, spare[at_risk].astype(np.float32), prices[at_risk]

    def scores(self, plans: Ints) -> Floats:
        """The one cost, with a gap or an unpriced preference outweighing any number of minutes."""
        shortlist, rows, columns = self.shortlist, plans[:, 0], plans[:, 1]
        self._work += len(plans) * len(self.excess)
        origins, charge = shortlist.origins[rows], shortlist.charge[rows, columns]
        if self._last_pays_more:
            # Companies that empty a double house together share the last one's charge.
            together = (origins[:, :, None] == origins[:, None, :]).sum(axis=2)
            emptied = together >= shortlist.problem.staff[origins]
            others = (together - 1) * np.where(np.isfinite(charge), charge, 0)
            shared = (shortlist.last_charge[rows, columns] + others) / together
            charge = np.where(emptied, shared, charge)
        hosts, drives = shortlist.hosts[columns], shortlist.drive[rows, columns]
        lost = self._leaves.take(rows.T, 0).sum(axis=0) - self._fills.take(columns.T, 0).sum(axis=0)
        plan, need = (lost > self._spare).nonzero()
        opened = np.bincount(plan, self._prices[need], len(plans))
        return np.asarray(self.excess.price(origins, hosts, drives) + charge.sum(axis=1) + opened)

    def best_from(self, firsts: Ints, starts: int) -> Ints:
        """`firsts[0]` must be a sound plan. The answer is sound, and no worse."""
        scores = self.scores(firsts)
        # A first plan that uncovers something is mended by its first step, so it is not held back.
        order = np.argsort(np.minimum(scores, 1e30) % _UNCOVERED, kind="stable")[:starts]
        if firsts.shape[2] > MOVES_AT_ONCE and scores[order].min() >= _UNCOVERED:
            order[-1] = 0  # A large plan may have more gaps to mend than the work allows.
        plans, ends = self._descend(firsts[order], scores[order])
        return np.asarray(plans[ends.argmin()] if ends.min() < scores[0] - _GAIN else firsts[0])

    def _descend(self, plans: Ints, scores: Floats) -> tuple[Ints, Floats]:
        """Improve several plans side by side, since one large batch is cheaper than many."""
        size = plans.shape[2]
        turns = -(-size // MOVES_AT_ONCE)
        failures, seen = [0] * len(plans), {_key(plan) for plan in plans}
        for turn in count():
            going = [place for place, failed in enumerate(failures) if failed < turns]
            if not going or self._work >= MAX_PRICED:
                break
            places = np.arange(turn % turns, size, turns)
            parents, nearby = self._neighbours(plans[going], places)
            priced = self.scores(nearby)
            for parent, place in enumerate(going):
                own = np.where(parents == parent, priced, np.inf)
                failures[place] += 1
                if own[best := own.argmin()] < scores[place] - _GAIN:
                    plans[place], scores[place] = nearby[best], own[best]
                    # A plan that another start has reached is left to that one.
                    failures[place] = turns if (key := _key(nearby[best])) in seen else 0
                    seen.add(key)
        return plans, scores

    def _neighbours(self, plans: Ints, places: Ints) -> tuple[Ints, Ints]:
        """The plans with one or two moves changed, and the plan that each came from."""
        rows, columns, each = plans[:, 0], plans[:, 1], np.arange(len(plans))[:, None]
        listed = np.repeat(self.shortlist.listed[None], len(plans), axis=0)
        listed[each, rows] = False
        able = self._could_replace(columns, places)
        # One move changes: another company, another house, or both.
        choices = able[:, :, None, :] & listed[:, None]
        choices[each, np.arange(len(places)), rows[:, places]] = able
        parent, place, row, column = choices.nonzero()
        replaced = plans[parent]
        replaced[np.arange(len(parent)), :, places[place]] = np.array([row, column]).T
        # A company takes over another's house. That one trades with it, or a third comes in.
        place, other = (places[:, None] != np.arange(plans.shape[2])).nonzero()
        pairs = np.arange(len(place))
        traded = np.repeat(plans[:, None], len(pairs), axis=1)
        traded[:, pairs, 0, places[place]] = rows[:, other]
        shifted = traded.copy()
        traded[:, pairs, 0, other] = rows[:, places[place]]
        third = np.where(listed, self.shortlist.estimate, np.inf).argmin(axis=1)
        shifted[:, pairs, 0, other] = third = third[each, columns[:, other]]
        free = listed[each, third, columns[:, other]]
        return (
            np.concatenate([parent, each.repeat(len(pairs)), free.nonzero()[0]]),
            np.concatenate([replaced, traded.reshape(-1, *plans.shape[1:]), shifted[free]]),
        )

    def _could_replace(self, columns: Ints, places: Ints) -> Mask:
        """For each plan and each of `places`, the hosts that would cover what its own does."""
        each, filled = np.arange(len(columns))[:, None], self._fills[columns]
        spare = self._spare + filled.sum(axis=1, keepdims=True) - filled[:, places]
        able = ((spare < 0) @ (1 - self._fills.T)) == 0
        able[each, :, columns] = False
        able[each, np.arange(len(places)), columns[:, places]] = True
        return np.asarray(able)

    def with_extra_moves(self, plan: Ints, price: float) -> Ints:
        """Add the best move that coverage does not need, while it saves more than `price`."""
        while self._work < MAX_PRICED:
            free = self.shortlist.listed.copy()
            free[plan[0]] = free[:, plan[1]] = False
            row, column = free.nonzero()
            if not len(row):
                break
            longer = np.repeat(np.pad(plan, ((0, 0), (0, 1)))[None], len(row), axis=0)
            longer[:, 0, -1], longer[:, 1, -1] = row, column
            scores = self.scores(longer)
            if scores.min() >= self.scores(plan[None])[0] - price - _GAIN:
                break
            best = [int(scores.argmin())]
            (plan,), _ = self._descend(longer[best], scores[best])
        return plan


def _key(plan: Ints) -> frozenset[tuple[int, int]]:
    return frozenset(zip(*plan.tolist(), strict=True))
