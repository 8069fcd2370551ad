"""The joint planner: houses, companies and pairing chosen together, for the least cost.

It starts from the staged plan, so it can do no worse, and from each of the other smallest
covers. It then changes one or two moves at a time until nothing improves.
"""

import numpy as np

from assistant.arrays import Ints
from assistant.relocation.companies import assign
from assistant.relocation.cost import Losses, square_root_losses
from assistant.relocation.excess import whole_costs
from assistant.relocation.heuristic import first_safe, rank_companies
from assistant.relocation.houses import smallest_covers
from assistant.relocation.pairing import shortest_pairing
from assistant.relocation.problem import Move, Problem, Solution
from assistant.relocation.search import NEIGHBOURS_LEAVING, Search
from assistant.relocation.shortlist import Shortlist
from assistant.relocation.staged import cover_and_fill, fill, open_needs

COVERS = 24
"""The smallest covers that get a first plan."""
STARTS = 3
"""The best of those plans, which are then improved."""
_LARGE_PLAN = 12


def joint(problem: Problem) -> Solution:
    losses = square_root_losses(problem)
    problem = problem.within_reach()
    most = COVERS if len(problem.wanted) <= 2 * _LARGE_PLAN else STARTS
    covers = smallest_covers(open_needs(problem), losses.host, most)
    start = cover_and_fill(problem, covers, losses, _first_fill)
    moves = _improved(problem, start, covers)
    # The 1974 cost may favour a chain that saves nothing when it is priced box by box.
    hosts = [move.house for move in start if problem.vacant[move.house]]
    if len(hosts) < len(start) and problem.tuning.successive_moveups:
        reachable = problem.settling_for(problem.staff_after(start))
        direct = fill(reachable, hosts, losses, chains=False)
        if direct and problem.penalty(direct) <= problem.penalty(moves):
            direct = _improved(problem, direct, covers)
            chained = sum(problem.vacant[move.house] for move in moves) <= len(direct)
            moves = _cheapest(problem, direct, moves) if chained else direct
    return Solution(moves)


def _first_fill(problem: Problem, hosts: list[int], losses: Losses) -> list[Move] | None:
    """Stage 3. For a large plan it is greedy: the exact answer is slow, and would not be kept."""
    if len(hosts) > _LARGE_PLAN and not problem.tuning.successive_moveups:
        busiest = sorted(hosts, key=lambda house: -losses.host[house])
        return first_safe(problem, busiest, rank_companies(problem, hosts, losses))
    return fill(problem, hosts, losses)


def _improved(problem: Problem, staged: list[Move], covers: list[list[int]]) -> list[Move]:
    start, price = shortest_pairing(problem, staged), problem.tuning.extra_move_price
    hosts = np.flatnonzero(problem.vacant) if price is not None else problem.wanted
    if not (start or (price is not None and len(hosts))):
        return []
    reachable = problem.settling_for(problem.staff_after(start))
    shortlist = Shortlist(reachable, hosts, start)
    search = Search(shortlist, most=len(start) if price is None else len(shortlist.hosts))
    firsts = [shortlist.plan(start)]
    for cover in covers:
        if 0 < len(cover) == len(start) and (first := _first_plan(shortlist, cover)) is not None:
            firsts.append(first)
    best = search.best_from(np.array(firsts), STARTS) if start else firsts[0]
    if price is not None:
        best = search.with_extra_moves(best, price)
    found = shortlist.moves(best)
    exact = len(found) <= NEIGHBOURS_LEAVING or set(found) == set(start)
    if exact or problem.penalty(found) < problem.penalty(start):
        return found
    # The search prices a large plan a shade too low, so its answer is checked in full.
    return _cheapest(problem, found, start)


def _cheapest(problem: Problem, *plans: list[Move]) -> list[Move]:
    return plans[int(np.argmin(whole_costs(problem, plans)))]


def _first_plan(shortlist: Shortlist, cover: list[int]) -> Ints | None:
    columns = np.searchsorted(shortlist.hosts, cover)
    rows = assign(shortlist.estimate[:, columns].T)
    return None if rows is None else np.array([rows, columns])
