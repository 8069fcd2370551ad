"""Stages 2 and 3 as one integer program, for when they cannot be taken apart.

That is when companies run short, or when the smallest cover can only be filled by breaking a
preference. The aims are met in order: the most boxes covered, the lightest preferences broken,
the fewest moves, the busiest houses.
"""

import numpy as np

from assistant.arrays import Floats, Ints
from assistant.relocation.cost import Losses
from assistant.relocation.problem import FIRM, PENALTY_MINUTES, Move, Offers, Problem
from assistant.relocation.solver import Program

_STAND_INS = 8
"""Companies tried for the house of each one that a chain could free."""


class _Model:
    def __init__(self, problem: Problem, offers: Offers, whole: bool) -> None:
        self.problem, self.offers, self.program = problem, offers, Program()
        houses = problem.fleet.houses
        shared = problem.staff[houses] > 1
        # A company in a double house has two offers: as the last one out, and as a spare.
        penalties = np.stack(
            [offers.last_penalty, np.where(shared[:, None], offers.penalty, np.inf)]
        )
        self.spare, self.company, self.column = np.isfinite(penalties).nonzero()
        self.penalty = penalties[self.spare, self.company, self.column]
        # With whole numbers of companies leaving and arriving, the pairs come out whole unasked.
        self.pairs = self.program.variables(
            np.ones(len(self.company)), whole | shared[self.company]
        )
        self.leaves = self.program.variables(problem.fleet.movable)
        self.fills = self.program.variables(np.ones(len(offers.hosts)))
        self.short = self.program.variables(np.maximum(-problem.spare, 0))
        self._one_move_each()
        self._someone_is_last()
        self._needs_are_met()

    def _one_move_each(self) -> None:
        for ends, totals in ((self.company, self.leaves), (self.column, self.fills)):
            rows = np.arange(len(totals))
            self.program.constrain(
                (ends, self.pairs, 1), (rows, totals, -1), least=0 * rows, most=0
            )

    def _someone_is_last(self) -> None:
        spare = self.spare == 1
        origins = self.problem.fleet.houses[self.company[spare]]
        most = np.maximum(self.problem.staff - 1, 0)
        self.program.constrain((origins, self.pairs[spare], 1), least=0, most=most)

    def _needs_are_met(self) -> None:
        needs, houses = self.problem.needs, self.problem.fleet.houses
        leaving = _memberships(needs.members, houses)
        arriving = _memberships(needs.members, self.offers.hosts)
        self.program.constrain(
            (needs.owners[leaving[0]], self.leaves[leaving[1]], -1),
            (needs.owners[arriving[0]], self.fills[arriving[1]], 1),
            (np.arange(len(needs)), self.short, 1),
            least=-self.problem.spare,
            most=np.inf,
        )

    def moves(self, values: Floats) -> list[Move]:
        chosen = values[self.pairs] > 0.5
        companies, hosts = self.company[chosen], self.offers.hosts[self.column[chosen]]
        return sorted(map(Move, companies.tolist(), hosts.tolist()), key=lambda move: move.house)


def _memberships(members: Ints, houses: Ints) -> tuple[Ints, Ints]:
    """Every pair of places at which the two arrays hold the same house."""
    order = np.argsort(houses, kind="stable")
    first, after = (np.searchsorted(houses[order], members, side) for side in ("left", "right"))
    left = np.repeat(np.arange(len(members)), after - first)
    offsets = np.arange(len(left)) - np.searchsorted(left, left)
    return left, order[first[left] + offsets]


def best_reachable(problem: Problem, losses: Losses) -> tuple[Problem, list[int]]:
    """The houses to fill, and the problem cut down to the coverage that they can give."""
    offers = problem.offers(np.flatnonzero(problem.vacant))
    reachable, hosts = _choose(problem, offers, losses)
    # A chain gains coverage only where a company may go to one house and not to another.
    firm = any(restriction.weight == FIRM for restriction in problem.restrictions)
    if firm and (reachable.required < problem.required).any():
        return _choose(problem, _with_chains(problem, offers), losses)
    return reachable, hosts


def _with_chains(problem: Problem, offers: Offers) -> Offers:
    useful = np.isfinite(offers.penalty[:, np.isin(offers.hosts, problem.wanted)]).any(axis=1)
    seats = np.unique(problem.fleet.houses[useful])
    wider = problem.offers(np.concatenate([offers.hosts, seats]))
    order = np.argsort(wider.drive + PENALTY_MINUTES * wider.penalty, axis=0, kind="stable")
    far = np.argsort(order, axis=0) >= _STAND_INS
    far[:, : len(offers.hosts)] = False
    wider.penalty[far] = wider.last_penalty[far] = np.inf
    return wider


def _choose(problem: Problem, offers: Offers, losses: Losses) -> tuple[Problem, list[int]]:
    model, needs = _Model(problem, offers, whole=False), problem.needs
    value = losses.host[offers.hosts] * problem.vacant[offers.hosts]
    variables = np.concatenate([model.pairs, model.fills])
    costs = np.concatenate(
        [model.penalty * (len(value) + 1), 1 - value / (2 * value.sum() + 1e-12)]
    )
    # Nearly always everything can be covered, and asking for that is much the quicker way.
    best = model.program.minimise(variables, costs, zero=model.short)
    boxes = np.maximum(needs.boxes, 1) / needs.count
    if best is None and (most := model.program.minimise(model.short, boxes)) is not None:
        least = float(most[model.short] @ boxes)
        model.program.constrain((0, model.short, boxes), least=-np.inf, most=least + 1e-3)
        best = model.program.minimise(variables, costs)
        best = most if best is None else best
    if best is None:
        return problem.settling_for(problem.staff), []
    hosts, size = offers.hosts[best[model.fills] > 0.5], len(problem.staff)
    leaving = problem.fleet.houses[best[model.leaves] > 0.5]
    staff = (
        problem.staff + np.bincount(hosts, minlength=size) - np.bincount(leaving, minlength=size)
    )
    return problem.settling_for(staff), sorted(hosts.tolist())


def cheapest_by_program(
    problem: Problem, hosts: list[int], losses: Losses, whole: bool = False
) -> list[Move] | None:
    """Stage 3, for a night with too many conflicts to branch on."""
    offers = problem.offers(hosts)
    model = _Model(problem, offers, whole)
    model.program.constrain((0, model.fills, 1), least=len(hosts), most=len(hosts))
    origin, wait = (cost[model.company, model.column] for cost in losses.of(problem, offers))
    costs = wait + origin * (model.spare == 0)
    # A penalty that outweighs any plan's cost, and no more, keeps the solver's sums accurate.
    values = model.program.minimise(
        model.pairs,
        costs + model.penalty * (1 + len(hosts) * costs.max(initial=0)),
        zero=model.short,
    )
    if values is not None and not whole and not np.allclose(values, values.round(), atol=1e-4):
        return cheapest_by_program(problem, hosts, losses, whole=True)
    return None if values is None else model.moves(values)
