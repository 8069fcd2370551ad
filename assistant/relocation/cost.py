"""The cost of a move in the 1974 method (Kolesar and Walker).

A house's area loses `(c2 - c1) * a` minutes for each hour that it stands empty, where
`a = alarms an hour * sqrt(square miles) / speed`. Moving a company from i to j for a fire of
length T leaves i empty for T and the drive home, and j for the drive there.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from assistant.arrays import Floats, Ints
from assistant.relocation.problem import Move, Offers, Problem


class MoveCost(NamedTuple):
    origin: float
    destination: float
    no_move: float
    break_even: float | None
    """The fire's length from which the move pays; None if it never does."""
    uncovered: tuple[float, float, float] = (0.0, 0.0, 0.0)
    """The parts of the first three that are the price of time uncovered."""

    @property
    def total(self) -> float:
        return self.origin + self.destination


Swap = tuple[int, int]
"""A move's place in a plan, and another company to make it."""


class Pricing(Protocol):
    """A planner's own account of the travel that a plan adds."""

    def split(self, moves: Sequence[Move], swaps: Sequence[Swap] = ()) -> list[MoveCost]:
        """The cost of each move, and then of each swap, for which no break-even is sought."""


def move_cost(origin_loss: float, host_loss: float, drive: float, fire: float) -> MoveCost:
    """Losses are minutes for each minute that the house is empty."""
    gain = host_loss - origin_loss
    return MoveCost(
        origin=origin_loss * (fire + drive),
        destination=host_loss * drive,
        no_move=host_loss * fire,
        break_even=drive * (origin_loss + host_loss) / gain if gain > 0 else None,
    )


@dataclass(frozen=True, eq=False)
class Losses:
    """Minutes lost for each minute that a house is empty, as an origin and as a host."""

    origin: Floats
    host: Floats

    @classmethod
    def drive_only(cls, problem: Problem) -> "Losses":
        """Under these, a move costs its drive, in units too small to outweigh a preference."""
        return cls(np.zeros(problem.due.size), np.full(problem.due.size, 1e-4))

    def of(self, problem: Problem, offers: Offers) -> tuple[Floats, Floats]:
        """The origin's and the destination's cost for every offer."""
        away = problem.stay[offers.hosts] + offers.drive
        origin = self.origin[problem.fleet.houses, None] * away
        return origin, self.host[offers.hosts] * offers.drive


def square_root_losses(problem: Problem) -> Losses:
    due, tuning = problem.due, problem.tuning
    behind = problem.behind_vacant
    # A box counts for its closest staffed house, and for each vacant one that would displace it.
    served = np.ones(behind.houses.shape, bool)
    served[:, 1:] = np.logical_and.accumulate(problem.vacant[behind.houses[:, :-1]], axis=1)
    houses: Ints = behind.houses[served]
    boxes = behind.boxes[served.nonzero()[0]]
    rates, square_miles = (
        np.where(problem.vacant, 0.0, own) + np.bincount(houses, of_box[boxes], due.size)
        for own, of_box in (
            (due.house_rates, due.rates),
            (due.house_square_miles, due.square_miles),
        )
    )
    per_minute = (tuning.c2 - tuning.c1) * rates * np.sqrt(square_miles) / tuning.speed_mph
    return Losses(per_minute, per_minute)


class SquareRootPricing:
    def __init__(self, problem: Problem, losses: Losses | None = None) -> None:
        self._problem, self._losses = problem, losses or square_root_losses(problem)

    def split(self, moves: Sequence[Move], swaps: Sequence[Swap] = ()) -> list[MoveCost]:
        costs = self._each(moves)
        total = sum(cost.total for cost in costs)
        houses, staff = self._problem.fleet.houses.tolist(), self._problem.staff.tolist()
        chained = any(staff[move.house] for move in moves)
        for place, company in swaps:
            rival = Move(company, moves[place].house)
            if not chained and staff[houses[company]] == staff[houses[moves[place].company]] == 1:
                costs.append(self._one(rival, pays=True, helps=True))
                continue
            swapped = self._each([*moves[:place], rival, *moves[place + 1 :]])
            # A swap can also change who pays for a double house, which counts as its origin's loss.
            added = sum(cost.total for cost in swapped) - total
            origin = costs[place].total + added - swapped[place].destination
            costs.append(swapped[place]._replace(origin=origin))
        return costs

    def _each(self, moves: Sequence[Move]) -> list[MoveCost]:
        problem = self._problem
        origins = [int(problem.fleet.houses[move.company]) for move in moves]
        return [
            self._one(move, pays, helps=origins.count(move.house) >= problem.staff[move.house])
            for move, pays in zip(moves, problem.last_out(moves), strict=True)
        ]

    def _one(self, move: Move, pays: bool, helps: bool) -> MoveCost:
        problem, losses = self._problem, self._losses
        return move_cost(
            float(losses.origin[problem.fleet.houses[move.company]]) if pays else 0.0,
            float(losses.host[move.house]) if helps else 0.0,
            problem.drive(move),
            float(problem.stay[move.house]),
        )

    def totals(self, plans: Sequence[Sequence[Move]]) -> list[float]:
        """Figures that can be compared between plans, with the prices of their preferences."""
        return [
            sum(cost.total - cost.no_move for cost in self._each(plan))
            + self._problem.preference_prices(plan)
            for plan in plans
        ]
