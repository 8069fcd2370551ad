"""Open advice stays as it is while it is valid and nearly the best."""

from collections.abc import Callable

import numpy as np

from assistant.relocation.excess import whole_costs
from assistant.relocation.problem import Move, Problem, Solution


def steadied(
    problem: Problem, solve: Callable[[Problem], Solution], advised: list[Move], share: float
) -> Solution:
    """The planner's answer, with the `advised` moves kept where they cost at most `share` more."""
    fresh = solve(problem)
    if not fresh.moves or set(advised) <= set(fresh.moves):
        return fresh

    def nearly_as_good(moves: list[Move]) -> bool:
        if not as_covered(problem, moves, fresh.moves):
            return False
        if problem.preference_prices(moves) > problem.preference_prices(fresh.moves) + 1e-9:
            return False
        kept, best = whole_costs(problem, [moves, fresh.moves])
        return kept <= best * (1 + share) + 1e-9

    if len(advised) <= len(fresh.moves):
        whole = [*advised, *solve(problem.after(advised)).moves]
        if nearly_as_good(whole):
            return Solution(whole, steadied=True)
    moves = fresh.moves
    for move in advised:
        # It can take the place of any new move, as long as the plan still does its job.
        swaps = ([move, *(m for m in moves if m != new)] for new in moves if new not in advised)
        moves = moves if move in moves else next(filter(nearly_as_good, swaps), moves)
    return fresh if moves == fresh.moves else Solution(moves, steadied=True)


def as_covered(problem: Problem, moves: list[Move], best: list[Move]) -> bool:
    """As much cover, with no more moves and no heavier preferences broken."""
    companies, houses = ({move[part] for move in moves} for part in (0, 1))
    if not len(companies) == len(houses) == len(moves) <= len(best):
        return False
    if problem.uncovered_by(moves).any() or (problem.staff_after(moves)[list(houses)] > 1).any():
        return False
    short, least = (
        np.maximum(-problem.spare_after(plan), 0) @ np.maximum(problem.needs.boxes, 1)
        for plan in (moves, best)
    )
    return bool(short <= least and problem.penalty(moves) <= problem.penalty(best))
