"""Stage 4: the same companies and houses, paired anew for the least total drive."""

import numpy as np

from assistant.relocation.companies import assign
from assistant.relocation.problem import PENALTY_MINUTES, Move, Problem

_PRICE_OVER_DRIVE = 100.0
"""A price is in minutes of travel to alarms, which matter far more than minutes on the road."""


def shortest_pairing(problem: Problem, moves: list[Move]) -> list[Move]:
    if len(moves) < 2:
        return moves
    companies = [move.company for move in moves]
    offers = problem.offers([move.house for move in moves])
    last = np.array(problem.last_out(moves))[:, None]
    penalty = np.where(last, offers.last_penalty[companies], offers.penalty[companies])
    price = np.where(last, offers.last_price[companies], offers.price[companies])
    # Of two pairings with the same drive, the one that stage 3 costed stays.
    costs = offers.drive[companies] + PENALTY_MINUTES * penalty - 1e-9 * np.eye(len(moves))
    costs += _PRICE_OVER_DRIVE * price
    if (picks := assign(costs.T)) is None:
        return moves
    return [Move(companies[pick], move.house) for pick, move in zip(picks, moves, strict=True)]
