"""Local search over a shortlist, a batch of plans at a time.

A batch has the shape (plans, 2, moves): for each move, a company's row and a host's column.
"""

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.relocation.excess import Excess
from assistant.relocation.problem import PENALTY_MINUTES
from assistant.relocation.shortlist import Shortlist

MAX_PRICED = 8_000_000
"""Plans times terms: a limit on work that no machine's speed can shift."""
NEIGHBOURS_LEAVING = 4
"""The search leaves out what a box loses when more than this many of its houses send a company."""
MOVES_AT_ONCE = 6
_UNCOVERED = 1e13
_GAIN = 1e-9


class Search:
    def __init__(self, shortlist: Shortlist, most: int) -> None:
        self.shortlist, problem = shortlist, shortlist.problem
        self.excess = Excess(problem, shortlist.companies.tolist(), min(most, NEIGHBOURS_LEAVING))
        self._work = 0
        needs, row = problem.needs, self.excess.row
        near = row[needs.members] < len(self.excess.houses)
        ids, owners = np.unique(needs.owners[near], return_inverse=True)
        members = np.zeros((len(ids), len(self.excess.houses)), np.float32)
        members[owners, row[needs.members[near]]] = 1
        self._leaves, self._fills = (
            members[:, row[h]].T for h in (shortlist.origins, shortlist.hosts)
        )
        at_risk = problem.spare[ids] < self._leaves.sum(axis=0)
        self._leaves, self._fills = self._leaves[:, at_risk], self._fills[:, at_risk]
        self._spare = problem.spare[ids[at_risk]].astype(np.float32)
        self._penalised = bool((shortlist.last_penalty != shortlist.penalty).any())

    def scores(self, plans: Ints) -> Floats:
        """Excess minutes, with a gap or a broken preference outweighing any number of them."""
        shortlist, rows, columns = self.shortlist, plans[:, 0], plans[:, 1]
        self._work += len(plans) * len(self.excess)
        origins, penalty = shortlist.origins[rows], shortlist.penalty[rows, columns]
        if self._penalised:
            together = (origins[:, :, None] == origins[:, None, :]).sum(axis=2)
            emptied = together >= shortlist.problem.staff[origins]
            shared = shortlist.last_penalty[rows, columns] + (together - 1) * np.nan_to_num(penalty)
            penalty = np.where(emptied, shared / together, penalty)
        excess = self.excess.price(
            origins, shortlist.hosts[columns], shortlist.drive[rows, columns]
        )
        spare = self._spare + self._fills[columns].sum(axis=1) - self._leaves[rows].sum(axis=1)
        gaps = np.count_nonzero(spare < 0, axis=1)
        return np.asarray(excess + PENALTY_MINUTES * penalty.sum(axis=1) + _UNCOVERED * gaps)

    def best_from(self, firsts: Ints, starts: int) -> Ints:
        """`firsts[0]` must be a sound plan. The answer is sound, and no worse."""
        scores = self.scores(firsts)
        best, least = firsts[0], float(scores[0])
        # A first plan that uncovers something is mended by its first step, so it is not held back.
        order = np.argsort(np.nan_to_num(scores, posinf=1e30) % _UNCOVERED, kind="stable")
        seen: set[bytes] = set()
        for start in order[:starts].tolist():
            plan, score = self._descend(firsts[start], float(scores[start]), seen)
            if score < least - _GAIN:
                best, least = plan, score
        return np.asarray(best)

    def _descend(self, plan: Ints, score: float, seen: set[bytes]) -> tuple[Ints, float]:
        size = plan.shape[1]
        groups = np.array_split(np.arange(size), -(-size // MOVES_AT_ONCE))
        turn = failures = 0
        while failures < len(groups) and self._work < MAX_PRICED:
            if not failures:
                if (key := plan[:, np.argsort(plan[1])].tobytes()) in seen:
                    break
                seen.add(key)
            nearby = self._neighbours(plan, groups[turn % len(groups)])
            scores = self.scores(nearby)
            if scores.min() < score - _GAIN:
                plan, score, failures = nearby[scores.argmin()], float(scores.min()), 0
            else:
                turn, failures = turn + 1, failures + 1
        return plan, score

    def _neighbours(self, plan: Ints, places: Ints) -> Ints:
        """The plans with one move replaced, alone or with its house traded for another's."""
        rows, columns = plan
        listed = self.shortlist.listed.copy()
        listed[rows] = False
        able = self._could_replace(plan, places)
        place, row, column = (able[:, None, :] & listed).nonzero()
        replaced = _changed(plan, places[place], row, column)
        place, column = able.nonzero()
        rehoused = _changed(plan, places[place], rows[places[place]], column)
        place, other = (places[:, None] != np.arange(len(rows))).nonzero()
        traded = _changed(plan, places[place], rows[other], columns[places[place]])
        traded[np.arange(len(other)), 0, other] = rows[places[place]]
        # One company takes over another's house, that one stays home, and a third comes in.
        fresh = np.where(listed, self.shortlist.estimate, np.inf).argmin(axis=0)[columns[other]]
        shifted = traded.copy()
        shifted[np.arange(len(other)), 0, other] = fresh
        return np.concatenate([replaced, rehoused, traded, shifted[listed[fresh, columns[other]]]])

    def _could_replace(self, plan: Ints, places: Ints) -> Mask:
        """For each of `places`, the hosts that would cover what its own does."""
        columns = plan[1]
        spare = self._spare + self._fills[columns].sum(axis=0) - self._fills[columns[places]]
        able = ((spare < 0) @ (1 - self._fills.T)) == 0
        able[:, columns] = False
        able[np.arange(len(places)), columns[places]] = True
        return np.asarray(able)

    def with_extra_moves(self, plan: Ints, price: float) -> Ints:
        """Add the best move that coverage does not need, while it saves more than `price`."""
        while self._work < MAX_PRICED:
            free = self.shortlist.listed.copy()
            free[plan[0]] = free[:, plan[1]] = False
            row, column = free.nonzero()
            if not len(row):
                break
            longer = _changed(np.pad(plan, ((0, 0), (0, 1))), np.full(len(row), -1), row, column)
            scores = self.scores(longer)
            if scores.min() >= self.scores(plan[None])[0] - price - _GAIN:
                break
            plan, _ = self._descend(longer[scores.argmin()], float(scores.min()), set())
        return plan


def _changed(plan: Ints, places: Ints, rows: Ints, columns: Ints) -> Ints:
    """A copy of the plan for each change."""
    plans = np.repeat(plan[None], len(places), axis=0)
    each = np.arange(len(places))
    plans[each, 0, places], plans[each, 1, places] = rows, columns
    return plans
