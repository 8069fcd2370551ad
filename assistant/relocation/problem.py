"""One kind of company at one moment, as every planner receives it.

Houses and companies are indexes in name order, and all times are minutes.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.city.due_order import DueList, DueOrder
from assistant.relocation.needs import Needs

FIRM = math.inf
LAST_RESORT = 1_000.0
"""Heavier than any preference that a rules file can state."""
SUCCESSIVE_MOVEUP = "no successive moveups"
PENALTY_MINUTES = 1e5
"""Puts the lightest preference without a price above any saving in time."""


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

    @property
    def penalty(self) -> float:
        return self.weight if self.price is None else 0.0


@dataclass(frozen=True, eq=False)
class Tuning:
    successive_moveups: bool = False
    speed_mph: float = 20.0
    c1: float = 0.627
    c2: float = 1.035
    extra_move_price: float | None = None
    uncovered_box_hour_price: float = 0.0
    drive_minute_price: float = 0.0
    boxes_worth_a_move: int | None = None
    closest: Ints | None = None
    """k or p for each box, which says when it is uncovered."""


@dataclass(frozen=True, eq=False)
class Offers:
    """Every company against some houses: a row a company, a column a house."""

    hosts: Ints
    drive: Floats
    against: Mask
    """For each of the problem's restrictions, the moves that it is about."""
    penalty: Floats
    """The weight of the unpriced restrictions that the move breaks; infinite if it is barred."""
    last_penalty: Floats
    """The same, if the move leaves the company's house empty."""
    price: Floats
    """The minutes charged for the priced restrictions that the move breaks."""
    last_price: Floats

    @cached_property
    def charge(self) -> Floats:
        """Penalty and price together, in minutes."""
        return PENALTY_MINUTES * self.penalty + self.price

    @cached_property
    def last_charge(self) -> Floats:
        return PENALTY_MINUTES * self.last_penalty + self.last_price

    def only(self, columns: Ints) -> "Offers":
        tables = (getattr(self, name) for name in self.__match_args__)
        return Offers(*(table.take(columns, axis=-1) for table in tables))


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
    sliver_prices: Floats | None = None
    """For each need that a plan may open, the minutes that this costs. None if no need may be."""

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
        helps = np.zeros(self.due.size, bool)
        helps[self.needs.houses_of(self.spare < 0)] = True
        return (helps & self.vacant).nonzero()[0]

    @cached_property
    def behind_vacant(self) -> DueList:
        """The boxes whose first-due house is empty."""
        return self.due.behind(self.vacant)

    @cached_property
    def urgency(self) -> Floats:
        """Minutes an hour that filling each empty house would save, if no other were filled."""
        behind, size = self.behind_vacant, self.due.size
        arrival = np.minimum(behind.first(~self.vacant)[1], behind.minutes[:, -1])
        waits = self.due.rates[behind.boxes, None] * np.maximum(
            arrival[:, None] - behind.minutes, 0
        )
        travel = np.bincount(behind.houses.ravel(), waits.ravel(), size)
        boxes = self.needs.by_house(np.where(self.spare < 0, self.needs.boxes, 0), size)
        return travel + self.tuning.uncovered_box_hour_price * boxes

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
        houses = np.asarray(hosts, np.intp)
        if not self.vacant[houses].all():
            return self._offers_to(houses)
        return self._to_vacant.only(np.searchsorted(self._to_vacant.hosts, houses))

    @cached_property
    def _to_vacant(self) -> Offers:
        """Nearly every question is about empty houses, so the rules are applied to those once."""
        return self._offers_to(np.flatnonzero(self.vacant))

    def _offers_to(self, hosts: Ints) -> Offers:
        fleet, restrictions = self.fleet, self.all_restrictions
        drive = self.due.drives_to(hosts)[fleet.houses]
        against = np.zeros((len(restrictions), *drive.shape), bool)
        # Penalties and prices, each for any company and for the last one out of a house.
        penalty, price = np.zeros((2, 2, *drive.shape))
        penalty[:, ~fleet.movable[:, None] | (fleet.houses[:, None] == hosts)] = FIRM
        for restriction, moves in zip(restrictions, against, strict=True):
            moves[:] = restriction.applies(hosts, drive)
            table, amount = (penalty, restriction.weight)
            if restriction.price is not None:
                table, amount = price, restriction.price
            table[1 if restriction.last_out else slice(None)] += np.where(moves, amount, 0.0)
        alone = self.staff[fleet.houses] <= 1
        penalty[0, alone], price[0, alone] = penalty[1, alone], price[1, alone]
        return Offers(hosts, drive, against, *penalty, *price)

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

    def safe_alone(self, move: Move) -> bool:
        """Whether it uncovers nothing when no other move is made."""
        return self.needs.can_spare(self.spare, int(self.fleet.houses[move.company]), move.house)

    def indispensable(self, hosts: Sequence[int] | Ints) -> Mask:
        """The companies whose leaving would uncover something, even with `hosts` filled."""
        staff = self.staff + np.bincount(hosts, minlength=len(self.staff))
        tight = np.zeros(len(staff), bool)
        tight[self.needs.houses_of(self.needs.held(staff) <= self.required)] = True
        return tight[self.fleet.houses]

    def last_out(self, moves: Sequence[Move]) -> list[bool]:
        """For each move, whether it pays for an empty house: the shortest drive of those does."""
        origins = [int(self.fleet.houses[move.company]) for move in moves]
        if len(set(origins)) == len(origins):
            return [int(self.staff[origin]) <= 1 for origin in origins]
        payers = {}
        for move, origin in sorted(zip(moves, origins, strict=True), key=self._farthest_first):
            if origins.count(origin) >= self.staff[origin]:
                payers[origin] = move
        return [payers.get(origin) == move for move, origin in zip(moves, origins, strict=True)]

    def _farthest_first(self, leaving: tuple[Move, int]) -> float:
        move, origin = leaving
        return -(self.drive(move) + self.stay[move.house]) if self.staff[origin] > 1 else 0.0

    def broken(self, moves: Sequence[Move]) -> list[list[Restriction]]:
        """For each move, the restrictions that it goes against."""
        against = self.offers([move.house for move in moves]).against
        return [
            self.among_restrictions(against[:, move.company, place], last)
            for place, (move, last) in enumerate(zip(moves, self.last_out(moves), strict=True))
        ]

    def among_restrictions(self, against: Mask, last_out: bool) -> list[Restriction]:
        """Those that one move breaks, from its part of `Offers.against`."""
        about = compress(self.all_restrictions, against.tolist())
        return [restriction for restriction in about if last_out or not restriction.last_out]

    def penalty(self, moves: Sequence[Move]) -> float:
        return sum(restriction.penalty for each in self.broken(moves) for restriction in each)

    def surcharge(self, moves: Sequence[Move]) -> float:
        """The minutes that a plan pays for driving, slivers opened and priced preferences."""
        minutes = self.tuning.drive_minute_price * sum(map(self.drive, moves))
        if self.sliver_prices is not None:
            minutes += float(self.sliver_prices @ (self.spare_after(moves) == 0))
        return minutes + self.preference_prices(moves)

    def preference_prices(self, moves: Sequence[Move]) -> float:
        return sum(restriction.price or 0 for each in self.broken(moves) for restriction in each)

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
        held = self.needs.held(staff)
        if (held >= self.required).all():
            return self
        return replace(self, required=np.minimum(self.required, held))

    def within_reach(self) -> "Problem":
        """The same problem, without the gaps to which no company may go at all."""
        wanted = self.offers(self.wanted)
        if len(fillable := wanted.hosts[np.isfinite(wanted.penalty).any(axis=0)]) == len(
            self.wanted
        ):
            return self
        return self.settling_for(self.staff + np.bincount(fillable, minlength=len(self.staff)))


@dataclass(frozen=True)
class Solution:
    moves: list[Move]
    before_pairing: list[Move] | None = None
    """What stage 3 chose, for the planners that have a stage 4."""
    steadied: bool = False
    """It keeps open advice in place of the planner's own answer."""
