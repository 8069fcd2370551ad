"""The four stages, each solved exactly."""

from collections.abc import Callable

import numpy as np

from assistant.relocation.companies import TooHardError, cheapest_companies
from assistant.relocation.cost import Losses, square_root_losses
from assistant.relocation.houses import smallest_covers
from assistant.relocation.pairing import shortest_pairing
from assistant.relocation.problem import Move, Problem, Solution
from assistant.relocation.shortage import best_reachable, cheapest_by_program

Fill = Callable[[Problem, list[int], Losses], list[Move] | None]
"""A way to do stage 3."""


def staged(problem: Problem) -> Solution:
    moves = houses_and_companies(problem, square_root_losses(problem))
    return Solution(shortest_pairing(problem, moves), moves)


def houses_and_companies(problem: Problem, losses: Losses) -> list[Move]:
    """Stages 2 and 3."""
    problem = problem.within_reach()
    covers = smallest_covers(open_needs(problem), losses.host, most=1)
    return cover_and_fill(problem, covers, losses, fill)


def cover_and_fill(
    problem: Problem, covers: list[list[int]], losses: Losses, fill: Fill
) -> list[Move]:
    """Fill the first cover or, if that breaks a rule, the houses that the integer program picks."""
    if not len(problem.wanted):
        return []
    moves = fill(problem, covers[0], losses) if covers else None
    if moves is not None and not problem.penalty(moves):
        return moves
    rough = best_reachable(problem, losses)
    reachable = problem.settling_for(problem.staff_after(rough))
    cheapest = fill(reachable, [move.house for move in rough], losses)
    if cheapest and problem.penalty(cheapest) <= problem.penalty(rough):
        return cheapest
    return rough or moves or []


def open_needs(problem: Problem) -> list[list[int]]:
    """For each, the houses that some company could fill with no rule against it.

    A need that one more company would not meet has none, which sends it to the integer program.
    """
    wanted = problem.wanted
    fillable = set(wanted[(problem.offers(wanted).penalty == 0).any(axis=0)].tolist())
    return [
        [house for house in problem.needs.houses[need] if house in fillable]
        if problem.spare[need] == -1
        else []
        for need in np.flatnonzero(problem.spare < 0).tolist()
    ]


def fill(
    problem: Problem, hosts: list[int], losses: Losses, chains: bool = True
) -> list[Move] | None:
    """Stage 3. Chains are searched only if the rules allow them too."""
    if not hosts:
        return []
    try:
        return cheapest_companies(
            problem, hosts, losses, chains and problem.tuning.successive_moveups
        )
    except TooHardError:
        return cheapest_by_program(problem, hosts, losses)
