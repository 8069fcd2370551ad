"""One kind of company at one moment, as every planner receives it.

Houses and companies are indexes in name order, and all times are minutes.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.city.due_order import DueOrder
from assistant.relocation.needs import Needs

FIRM = math.inf
LAST_RESORT = 1_000.0
"""Heavier than any preference that a rules file can state."""
SUCCESSIVE_MOVEUP = "no successive moveups"
PENALTY_MINUTES = 1e5
"""Puts the lightest preference above any saving in time."""


class Move(NamedTuple):
    company: int
    house: int


@dataclass(frozen=True, eq=False)
class Fleet:
    houses: Ints
    """Where each company is now."""
    homes: Ints
    movable: Mask


@dataclass(frozen=True)
class Restriction:
    name: str
    weight: float
    applies: Callable[[Ints, Floats], Mask]
    """From some houses and the drives to them, a row a company, to the moves that it is about."""
    last_out: bool = False
    """It only concerns the company that leaves a house empty."""
    price: float | None = None
    """Minutes added to the cost of a move that goes against it. With one, `weight` is unused."""


@dataclass(frozen=True, eq=False)
class Tuning:
    successive_moveups: bool = False
    speed_mph: float = 20.0
    c1: float = 0.627
    c2: float = 1.035
    extra_move_price: float | None = None
    uncovered_box_hour_price: float = 0.0
    closest: Ints | None = None
    """k or p for each box, which says when that price applies."""


@dataclass(frozen=True, eq=False)
class Offers:
    """Every company against some houses: a row a company, a column a house."""

    hosts: Ints
    drive: Floats
    penalty: Floats
    """The weight of the restrictions that the move breaks; infinite if it cannot be made."""
    last_penalty: Floats
    """The same, if the move leaves the company's house empty."""


@dataclass(frozen=True, eq=False)
class Problem:
    due: DueOrder
    needs: Needs
    required: Ints
    """Companies that each need must end with. One that calls for no move keeps what it has."""
    staff: Ints
    """Companies that count, in each house."""
    back: Floats
    """Until the first absent company of each house returns; infinite if none is away."""
    emptied: Mask
    """Houses whose own company has moved elsewhere."""
    fleet: Fleet
    restrictions: tuple[Restriction, ...] = ()
    tuning: Tuning = Tuning()
    cards: tuple[Move, ...] = ()
    """The moves fixed in advance for the fires in progress."""

    @cached_property
    def spare(self) -> Ints:
        """Companies that each need can lose; below zero, it is open."""
        return self.needs.held(self.staff) - self.required

    @cached_property
    def vacant(self) -> Mask:
        vacant = np.zeros(self.due.size, bool)
        vacant[self.due.houses] = self.staff[self.due.houses] == 0
        return vacant

    @cached_property
    def wanted(self) -> Ints:
        """The vacant houses that would help an open need."""
        houses = np.unique(self.needs.houses_of(self.spare < 0))
        return houses[self.vacant[houses]]

    @cached_property
    def stay(self) -> Floats:
        """T: how long a company sent to each house would stay."""
        known = np.isfinite(self.back)
        return np.where(known, self.back, self.back[known].max() if known.any() else 60.0)

    @cached_property
    def all_restrictions(self) -> tuple[Restriction, ...]:
        if self.tuning.successive_moveups:
            return self.restrictions
        return (*self.restrictions, Restriction(SUCCESSIVE_MOVEUP, 30 * LAST_RESORT, self._refills))

    def _refills(self, hosts: Ints, _: Floats) -> Mask:
        moved_out = self.emptied[hosts] | (self.staff[hosts] > 0)
        return np.asarray(moved_out & (self.fleet.homes[:, None] != hosts))

    def offers(self, hosts: Sequence[int] | Ints) -> Offers:
        houses, fleet = np.asarray(hosts, np.intp), self.fleet
        drive = self.due.drives_to(houses)[fleet.houses]
        able = fleet.movable[:, None] & (fleet.houses[:, None] != houses)
        penalty = np.where(able, 0.0, FIRM)
        if_last = np.zeros_like(penalty)
        for restriction in self.all_restrictions:
            broken = np.where(restriction.applies(houses, drive), restriction.weight, 0.0)
            np.add(broken, total := if_last if restriction.last_out else penalty, out=total)
        if_last += penalty
        alone = self.staff[fleet.houses] <= 1
        return Offers(houses, drive, np.where(alone[:, None], if_last, penalty), if_last)

    def drive(self, move: Move) -> float:
        return float(self.due.drive_to(move.house)[self.fleet.houses[move.company]])

    def staff_after(self, moves: Iterable[Move]) -> Ints:
        staff = self.staff.copy()
        for company, house in moves:
            staff[self.fleet.houses[company]] -= 1
            staff[house] += 1
        return staff

    def spare_after(self, moves: Iterable[Move]) -> Ints:
        return self.needs.held(self.staff_after(moves)) - self.required

    def uncovered_by(self, moves: Iterable[Move]) -> Mask:
        """The needs that the moves leave short, and shorter than they are now."""
        return self.spare_after(moves) < np.minimum(self.spare, 0)

    def indispensable(self, hosts: Sequence[int] | Ints) -> Mask:
        """The companies whose leaving would uncover something, even with `hosts` filled."""
        staff = self.staff + np.bincount(hosts, minlength=len(self.staff))
        tight = np.zeros(len(staff), bool)
        tight[self.needs.houses_of(self.needs.held(staff) <= self.required)] = True
        return tight[self.fleet.houses]

    def last_out(self, moves: Sequence[Move]) -> list[bool]:
        """For each move, whether it pays for an empty house: the shortest drive of those does."""
        payers = {}
        origins = [int(self.fleet.houses[move.company]) for move in moves]
        for move, origin in sorted(zip(moves, origins, strict=True), key=self._farthest_first):
            if origins.count(origin) >= self.staff[origin]:
                payers[origin] = move
        return [payers.get(origin) == move for move, origin in zip(moves, origins, strict=True)]

    def _farthest_first(self, leaving: tuple[Move, int]) -> float:
        move, origin = leaving
        return -(self.drive(move) + self.stay[move.house]) if self.staff[origin] > 1 else 0.0

    def broken(self, moves: Sequence[Move]) -> list[list[Restriction]]:
        """For each move, the restrictions that it goes against."""
        hosts = np.array([move.house for move in moves], np.intp)
        drive = self.due.drives_to(hosts)[self.fleet.houses]
        broken: list[list[Restriction]] = [[] for _ in moves]
        last = self.last_out(moves)
        for restriction in self.all_restrictions:
            applies = np.broadcast_to(restriction.applies(hosts, drive), drive.shape)
            for place, move in enumerate(moves):
                if applies[move.company, place] and (last[place] or not restriction.last_out):
                    broken[place].append(restriction)
        return broken

    def penalty(self, moves: Sequence[Move]) -> float:
        return sum(restriction.weight for each in self.broken(moves) for restriction in each)

    def after(self, moves: Sequence[Move]) -> "Problem":
        """What is left to decide once these moves are ordered."""
        houses, movable = self.fleet.houses.copy(), self.fleet.movable.copy()
        emptied, back, staff = self.emptied.copy(), self.back.copy(), self.staff_after(moves)
        for move in moves:
            origin = houses[move.company]
            emptied[origin] |= origin == self.fleet.homes[move.company]
            if staff[origin] == 0:
                back[origin] = min(back[origin], self.stay[move.house] + self.drive(move))
            houses[move.company], movable[move.company] = move.house, False
        fleet = Fleet(houses, self.fleet.homes, movable)
        return replace(self, staff=staff, back=back, emptied=emptied, fleet=fleet)

    def settling_for(self, staff: Ints) -> "Problem":
        """The same problem, asking no more coverage than `staff` gives."""
        return replace(self, required=np.minimum(self.required, self.needs.held(staff)))


@dataclass(frozen=True)
class Solution:
    moves: list[Move]
    before_pairing: list[Move] | None = None
    """What stage 3 chose, for the planners that have a stage 4."""
