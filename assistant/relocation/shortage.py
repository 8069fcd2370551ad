"""Stages 2 and 3 as one integer program, for when they cannot be taken apart.

That is when companies run short, or when the smallest cover can only be filled by breaking a
preference. The aims are met in order: the most boxes covered, the lightest preferences broken,
the fewest moves, the busiest houses. The rules may limit the moves that a gap is worth.
"""

from dataclasses import replace

import numpy as np

from assistant.arrays import Floats, Ints
from assistant.relocation.cost import Losses
from assistant.relocation.problem import FIRM, PENALTY_MINUTES, Move, Offers, Problem
from assistant.relocation.solver import Program

_STAND_INS = 8
"""Companies tried for the house of each one that a chain could free."""
_MOVES_FOR_ANY_GAP = 2


class _MoveProgram:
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


def _moves_worth(problem: Problem) -> Ints | None:
    """The most moves that each need is worth, if the rules set a limit."""
    if (boxes := problem.tuning.boxes_worth_a_move) is None:
        return None
    return _MOVES_FOR_ANY_GAP + problem.needs.boxes // boxes


def too_dear(problem: Problem) -> dict[int, int]:
    """The gaps that only the limit on moves keeps open, each with the moves that it is worth."""
    if (worth := _moves_worth(problem)) is None:
        return {}
    unlimited = replace(problem, tuning=replace(problem.tuning, boxes_worth_a_move=None))
    if not len((unlimited := unlimited.within_reach()).wanted):
        return {}
    model = _MoveProgram(unlimited, problem.offers(np.flatnonzero(problem.vacant)), whole=False)
    if (most := _limit_shortfall(model)) is None:
        return {}
    closed = np.flatnonzero((unlimited.spare < 0) & (most[model.short] < 0.5))
    return dict(zip(closed.tolist(), worth[closed].tolist(), strict=True))


def best_reachable(problem: Problem, losses: Losses) -> list[Move]:
    """A plan with the best houses and coverage. Its companies are chosen with no regard to cost."""
    offers = problem.offers(np.flatnonzero(problem.vacant))
    moves = _choose(problem, offers, losses)
    # A chain gains coverage only where a company may go to one house and not to another.
    firm = any(restriction.penalty == FIRM for restriction in problem.restrictions)
    if firm and (problem.spare_after(moves) < 0).any():
        return _choose(problem, _with_chains(problem, offers), losses)
    return moves


def _with_chains(problem: Problem, offers: Offers) -> Offers:
    useful = np.isfinite(offers.penalty[:, np.isin(offers.hosts, problem.wanted)]).any(axis=1)
    seats = np.unique(problem.fleet.houses[useful])
    wider = problem.offers(np.concatenate([offers.hosts, seats]))
    order = np.argsort(wider.drive + PENALTY_MINUTES * wider.penalty, axis=0, kind="stable")
    far = np.argsort(order, axis=0) >= _STAND_INS
    far[:, : len(offers.hosts)] = False
    wider.penalty[far] = wider.last_penalty[far] = np.inf
    return wider


def _choose(problem: Problem, offers: Offers, losses: Losses, whole: bool = False) -> list[Move]:
    model = _MoveProgram(problem, offers, whole)
    value = np.where(problem.vacant[offers.hosts], losses.host[offers.hosts], 0)
    variables = np.concatenate([model.pairs, model.fills])
    # Each move costs a little under one, less for a busier house, and any penalty outweighs all.
    costs = np.concatenate(
        [model.penalty * (len(value) + 1), 1 - value / (2 * value.sum() + 1e-12)]
    )
    # Nearly always everything can be covered, and asking for that is much the quicker way.
    best = model.program.minimise(variables, costs, zero=model.short)
    if best is None or _may_be_too_dear(problem, model.moves(best)):
        most = _limit_shortfall(model)
        if most is not None and most[model.short].sum() > np.maximum(-problem.spare, 0).sum() - 0.5:
            return []
        if best is None or (most is not None and most[model.short].sum() > 0.5):
            best = model.program.minimise(variables, costs)
            best = most if best is None else best
    if best is None:
        return []
    if not whole and not np.allclose(best, best.round(), atol=1e-4):
        return _choose(problem, offers, losses, whole=True)
    return model.moves(best)


def _may_be_too_dear(problem: Problem, moves: list[Move]) -> bool:
    """Only moves that close no gap, but let another company leave, can pass what a gap is worth."""
    helpers = np.isin([move.house for move in moves], problem.wanted, invert=True)
    return problem.tuning.boxes_worth_a_move is not None and helpers.sum() >= _MOVES_FOR_ANY_GAP


def _limit_shortfall(model: _MoveProgram) -> Floats | None:
    """Find the best coverage to be had, hold the program to it, and return a way to it."""
    needs, program = model.problem.needs, model.program
    boxes = np.maximum(needs.boxes, 1) / needs.count
    if (worth := _moves_worth(model.problem)) is None:
        most = program.minimise(model.short, boxes)
        if most is not None:
            least = float(most[model.short] @ boxes)
            program.constrain((0, model.short, boxes), least=-np.inf, most=least + 1e-3)
        return most
    # The fraction settles a tie for cover, and for the larger of two gaps.
    gaps = worth + 0.5 * boxes / boxes.max()
    most = program.minimise(
        np.append(model.short, model.fills), np.append(gaps, np.ones(len(model.fills)))
    )
    if most is not None:
        rows = np.arange(len(needs))
        program.constrain((rows, model.short, 1), least=0, most=most[model.short].round())
    return most


def cheapest_by_program(
    problem: Problem, hosts: list[int], losses: Losses, whole: bool = False
) -> list[Move] | None:
    """Stage 3, for a night with too many conflicts to branch on."""
    offers = problem.offers(hosts)
    model = _MoveProgram(problem, offers, whole)
    model.program.constrain((0, model.fills, 1), least=len(hosts), most=len(hosts))
    origin, wait = (cost[model.company, model.column] for cost in losses.of(problem, offers))
    at = model.company, model.column
    costs = wait + np.where(model.spare == 0, origin + offers.last_price[at], offers.price[at])
    # A penalty that outweighs any plan's cost, and no more, keeps the solver's sums accurate.
    values = model.program.minimise(
        model.pairs,
        costs + model.penalty * (1 + len(hosts) * costs.max(initial=0)),
        zero=model.short,
    )
    if values is not None and not whole and not np.allclose(values, values.round(), atol=1e-4):
        return cheapest_by_program(problem, hosts, losses, whole=True)
    return None if values is None else model.moves(values)
