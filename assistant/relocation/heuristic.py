"""The procedure of 1974, made for a machine with no room for an integer program."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from assistant.arrays import Floats
from assistant.relocation.cost import Losses, SquareRootPricing, square_root_losses
from assistant.relocation.pairing import shortest_pairing
from assistant.relocation.problem import Move, Problem, Solution
from assistant.relocation.staged import open_needs, staged

STARTS = 5
ORDERS = 4
FIRST_CHOICES = 3

Ranking = dict[int, list[int]]
"""For each house to fill, the companies that may go, best first."""


def heuristic(problem: Problem) -> Solution:
    """Where the procedure finds no plan that obeys every rule, the exact stages take over."""
    losses, needs = square_root_losses(problem), open_needs(problem)
    if not needs or not all(needs):
        return staged(problem)
    hosts = sorted(greedy_cover(needs, losses.host), key=lambda house: -losses.host[house])
    ranking = rank_companies(problem, hosts, losses)
    attempts = (
        first_safe(problem, order, ranking, passed_over)
        for order in _orders(hosts)
        for passed_over in range(FIRST_CHOICES)
    )
    plans = [list(plan) for plan in sorted({tuple(moves) for moves in attempts if moves})]
    pricing = SquareRootPricing(problem, losses)
    by_cost = sorted(zip(pricing.totals(plans), plans, strict=True))
    moves = next((plan for _, plan in by_cost if not problem.penalty(plan)), None)
    if moves is None:
        return staged(problem)
    if problem.tuning.successive_moveups:
        moves = _with_backfills(problem, moves, pricing)
    return Solution(shortest_pairing(problem, moves), moves)


def greedy_cover(needs: list[list[int]], value: Floats) -> list[int]:
    """Take the house that covers most, again and again, from each of several first houses."""

    def by_usefulness(left: list[list[int]]) -> list[int]:
        covers = Counter(house for need in left for house in need)
        return sorted(covers, key=lambda house: (-covers[house], -value[house], house))

    def cover_from(first: int) -> list[int]:
        chosen = [first]
        while left := [need for need in needs if set(chosen).isdisjoint(need)]:
            chosen.append(by_usefulness(left)[0])
        for house in reversed(chosen.copy()):
            if all(set(need) & (set(chosen) - {house}) for need in needs):
                chosen.remove(house)
        return sorted(chosen)

    covers = map(cover_from, by_usefulness(needs)[:STARTS])
    return min(covers, key=lambda cover: (len(cover), -value[cover].sum(), cover))


def rank_companies(problem: Problem, hosts: list[int], losses: Losses) -> Ranking:
    offers = problem.offers(hosts)
    origin, wait = losses.of(problem, offers)
    alone = problem.staff[problem.fleet.houses, None] == 1
    costs = np.where(alone, origin, 0) + wait + offers.charge
    order = np.argsort(costs, axis=0, kind="stable")
    able = np.isfinite(costs).sum(axis=0)
    return {host: order[: able[column], column].tolist() for column, host in enumerate(hosts)}


def first_safe(
    problem: Problem, hosts: list[int], ranking: Ranking, passed_over: int = 0
) -> list[Move] | None:
    """Give each house in turn its best company that uncovers nothing by leaving."""
    staff = problem.staff + np.bincount(hosts, minlength=len(problem.staff))
    spare = problem.needs.held(staff) - problem.required
    moves: dict[int, Move] = {}
    for house in hosts:
        safe = (
            c for c in ranking[house] if c not in moves and (spare[_kept(problem, c)] > 0).all()
        )
        choices = [next(safe, None) for _ in range(1 + (passed_over if not moves else 0))]
        if (company := choices[-1]) is None:
            return None
        spare[_kept(problem, company)] -= 1
        moves[company] = Move(company, house)
    return sorted(moves.values(), key=lambda move: move.house)


def _kept(problem: Problem, company: int) -> list[int]:
    return problem.needs.touching(int(problem.fleet.houses[company]))


def _orders(hosts: list[int]) -> Iterator[list[int]]:
    for turn in range(min(len(hosts), ORDERS - 1)):
        yield hosts[turn:] + hosts[:turn]
    if len(hosts) > 2:
        yield hosts[::-1]


def _with_backfills(problem: Problem, moves: list[Move], pricing: SquareRootPricing) -> list[Move]:
    """Try a chain behind each move: a closer company goes, and the chosen one takes its house."""
    for move in moves.copy():
        rest = [other for other in moves if other != move]
        closest = rank_companies(problem, [move.house], Losses.drive_only(problem))
        chains = [
            [*rest, Move(link, move.house), Move(move.company, int(problem.fleet.houses[link]))]
            for link in closest[move.house][:STARTS]
            if problem.staff[problem.fleet.houses[link]] == 1
            and all(link != other.company for other in moves)
        ]
        plans = [moves, *(chain for chain in chains if not problem.penalty(chain))]
        moves = plans[int(np.argmin(pricing.totals(plans)))]
    return moves
