"""Stage 3: one company for each house to fill, at least cost, uncovering nothing.

Without the coverage condition this is an assignment problem. Its answer is nearly always safe;
when it is not, one of the companies that left the uncovered need must stay, and each choice is
solved in turn, cheapest first. The first safe answer is therefore the optimum.
"""

import heapq
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from itertools import count
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.relocation.cost import Losses
from assistant.relocation.problem import Move, Offers, Problem

MAX_WORK = 1200
"""Branches times houses to fill."""
_NAME_ORDER = 1e-12


class TooHardError(Exception):
    """Too many companies conflict for this search; an integer program is the better tool."""


class _Branch(NamedTuple):
    kept: frozenset[int]
    """Companies whose place stays filled, by themselves or in a chain by another."""
    payers: frozenset[int]
    """Companies that pay for a double house if they leave it."""


def assign(costs: Floats) -> Ints | None:
    """A different column for each row, at least total cost; None if infinities forbid it."""
    if costs.shape[0] > costs.shape[1]:
        return None
    try:
        return np.asarray(_scipy_assignment().linear_sum_assignment(costs)[1], np.intp)
    except ValueError:
        return None


@cache
def _scipy_assignment() -> ModuleType:
    """The one compiled module that is needed: all of scipy.optimize takes a second and 45 MB."""
    folders = [str(Path(folder, "optimize")) for folder in import_module("scipy").__path__]
    spec = PathFinder.find_spec("scipy.optimize._lsap", folders)
    if spec and spec.loader:
        spec.loader.exec_module(module := module_from_spec(spec))
        if hasattr(module, "linear_sum_assignment"):
            return module
    return import_module("scipy.optimize")


def cheapest_companies(
    problem: Problem, hosts: list[int], losses: Losses, chains: bool = False
) -> list[Move] | None:
    """None if those houses cannot all be filled safely."""
    search = _Assignments(problem, hosts, losses, chains)
    order, seen = count(), set[_Branch]()
    queue: list[tuple[float, int, _Branch, list[Move]]] = []
    branches = [_Branch(frozenset(), frozenset())]
    while True:
        for branch in branches:
            if branch not in seen and (found := search.solve(branch)):
                heapq.heappush(queue, (found[0], next(order), branch, found[1]))
            seen.add(branch)
        if not queue:
            return None
        if len(seen) * len(hosts) > MAX_WORK:
            raise TooHardError
        _, _, branch, moves = heapq.heappop(queue)
        if (split := search.conflict(branch, moves)) is None:
            return moves
        branches = split


class _Assignments:
    def __init__(self, problem: Problem, hosts: list[int], losses: Losses, chains: bool) -> None:
        self._problem, self._hosts = problem, len(hosts)
        houses = problem.fleet.houses
        self._alone = problem.staff[houses] == 1
        self._seats = np.flatnonzero(self._alone & problem.fleet.movable & chains)
        self._seats = self._seats[losses.host[houses[self._seats]] > 0]
        self._offers = problem.offers(np.concatenate([hosts, houses[self._seats]]))
        self._as_last, self._as_spare = self._costs(self._offers, losses)
        self._keepers = problem.indispensable(hosts)

    def _costs(self, offers: Offers, losses: Losses) -> tuple[Floats, Floats]:
        origin, wait = losses.of(self._problem, offers)
        wait += _NAME_ORDER * np.arange(len(wait))[:, None]
        refilled = offers.hosts[self._hosts :]
        wait[:, self._hosts :] -= losses.host[refilled] * self._problem.stay[refilled]
        return origin + wait + offers.last_charge, wait + offers.charge

    def solve(self, branch: _Branch) -> tuple[float, list[Move]] | None:
        pays, kept = self._alone.copy(), self._keepers.copy()
        pays[list(branch.payers)], kept[list(branch.kept)] = True, True
        costs = np.where(pays[:, None], self._as_last, self._as_spare).T
        # A house to fill picks a company. So does the house of each company that could be part
        # of a chain: its own, another, or nobody.
        seats, rows = self._seats, np.arange(self._hosts, len(costs))
        bound = kept.copy()
        bound[seats] = False
        costs[:, bound] = np.inf
        if len(seats):
            costs = self._with_chains(costs, rows, kept)
        if (picks := assign(costs)) is None:
            return None
        hosts, fleet = self._offers.hosts.tolist(), self._problem.fleet.houses
        moves = [
            Move(company, house)
            for house, company in zip(hosts, picks.tolist(), strict=False)
            if company < len(fleet) and fleet[company] != house
        ]
        return float(costs[np.arange(len(picks)), picks].sum()), moves

    def _with_chains(self, costs: Floats, rows: Ints, kept: Mask) -> Floats:
        """Square up, so that a house takes another company only if its own has left."""
        seats, (places, companies) = self._seats, costs.shape
        square = np.full((companies + self._hosts,) * 2, np.inf)
        square[:places, :companies] = costs
        square[rows, seats] = 0.0
        others = np.setdiff1d(np.arange(companies), seats)
        square[places + np.arange(len(others)), others] = 0.0
        square[rows[~kept[seats]], companies:] = 0.0
        square[places:, companies:] = 0.0
        return square

    def conflict(self, branch: _Branch, moves: list[Move]) -> list[_Branch] | None:
        """The ways out of what is wrong with a relaxed answer; None if nothing is."""
        problem = self._problem
        origins = {move.company: int(problem.fleet.houses[move.company]) for move in moves}
        short = np.flatnonzero(problem.spare_after(moves) < 0)
        if len(short):
            refilled = {move.house for move in moves[self._hosts :]}
            houses = set(problem.needs.houses[short[0]]) - refilled
            leavers = [company for company, origin in origins.items() if origin in houses]
            return [branch._replace(kept=branch.kept | {company}) for company in leavers]
        for house in origins.values():
            leavers = [company for company, origin in origins.items() if origin == house]
            if 1 < problem.staff[house] == len(leavers) and branch.payers.isdisjoint(leavers):
                return [branch._replace(payers=branch.payers | {company}) for company in leavers]
        return None
