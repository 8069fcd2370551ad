"""The few companies worth pricing exactly for each house, found by a rough bound."""

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.relocation.problem import Move, Offers, Problem

CHOICES = 6
"""Companies kept for each house under each estimate, before the allowance for a large plan."""


class Shortlist:
    """A plan is two rows of indexes: into `companies`, and into `hosts`."""

    def __init__(self, problem: Problem, hosts: Ints, start: list[Move]) -> None:
        self.problem = problem
        self.hosts = np.union1d(hosts, np.array([move.house for move in start], np.intp))
        offers = problem.offers(self.hosts)
        low, high = estimates(problem, offers)
        # A company that holds a need alone, even with every host filled, is never worth pricing.
        barred = offers.charge.copy()
        barred[problem.indispensable(self.hosts)] = np.inf
        keep = min(CHOICES + len(start) // 2, len(barred))
        # The truth lies between the two estimates, so the best under either are kept.
        listed = np.zeros(barred.shape, bool)
        for estimate in (low, high):
            cutoff = np.partition(estimate + barred, keep - 1, axis=0)[keep - 1]
            listed |= (estimate + barred <= cutoff) & np.isfinite(barred)
        listed[[move.company for move in start], self._columns(start)] = True
        self.companies = rows = np.flatnonzero(listed.any(axis=1))
        self.listed: Mask = listed[rows]
        self.origins = problem.fleet.houses[rows]
        self.drive = offers.drive[rows]
        driving = problem.tuning.drive_minute_price * self.drive
        self.charge = offers.charge[rows] + driving
        self.last_charge = offers.last_charge[rows] + driving
        self.estimate = (low[rows] + high[rows]) / 2 + barred[rows]

    def plan(self, moves: list[Move]) -> Ints:
        rows = np.searchsorted(self.companies, [move.company for move in moves])
        return np.array([rows, self._columns(moves)], np.intp)

    def moves(self, plan: Ints) -> list[Move]:
        moves = map(Move, self.companies[plan[0]].tolist(), self.hosts[plan[1]].tolist())
        return sorted(moves, key=lambda move: move.house)

    def _columns(self, moves: list[Move]) -> Ints:
        return np.searchsorted(self.hosts, [move.house for move in moves])


def estimates(problem: Problem, offers: Offers) -> tuple[Floats, Floats]:
    """Each offer's cost if every other vacant house were filled at once, and if none were.

    The prices of preferences are left out.
    """
    due, fleet = problem.due, problem.fleet
    stay = problem.stay[offers.hosts]
    wait = np.minimum(offers.drive, stay)
    away = np.minimum(stay + wait, problem.back[fleet.houses, None])
    alone = problem.staff[fleet.houses] == 1
    fixed = np.where(alone, due.loss_alone[fleet.houses], 0)[:, None] * away / 60
    fixed += problem.tuning.drive_minute_price * offers.drive
    low, high = (
        fixed + loss[offers.hosts] * wait / 60 for loss in (due.loss_alone, problem.urgency)
    )
    if problem.sliver_prices is not None:
        last = np.where(problem.spare == 1, problem.sliver_prices, 0)
        high += problem.needs.by_house(last, due.size)[fleet.houses, None]
    return low, high
