"""A roll call as arrays, for one kind of company."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.board.roll_call import CompanyState, RollCall
from assistant.city.roster import Kind
from assistant.policy.in_force import InForce
from assistant.relocation.problem import Fleet, Move
from assistant.spelling import natural

STEP_MINUTES = 5
"""Estimates are rounded up to this, so that the figures on the screen hold still."""


@dataclass(frozen=True, eq=False)
class Roster:
    """The companies of a kind in name order, reserves and mutual aid included."""

    names: list[str]
    index: dict[str, int]
    homes: Ints
    mutual_aid: Mask
    staff: Ints
    """In each house, with everyone home."""

    @classmethod
    def of(cls, roll: RollCall, kind: Kind) -> "Roster":
        names = sorted((c.id for c in roll.roster.values() if c.kind == kind), key=natural)
        companies, houses = [roll.roster[name] for name in names], roll.city.house_index
        homes = np.array([houses[company.house] for company in companies], np.intp)
        aid = np.array([company.mutual_aid for company in companies], bool)
        index = {name: place for place, name in enumerate(names)}
        return cls(names, index, homes, aid, np.bincount(homes, minlength=len(houses)))

    def among(self, names: Iterable[str]) -> Mask:
        chosen = np.zeros(len(self.names), bool)
        chosen[[self.index[name] for name in names if name in self.index]] = True
        return chosen


class FleetArrays:
    def __init__(self, roll: RollCall, in_force: InForce, kind: Kind) -> None:
        self.city, self.roll, self.in_force, self.kind = roll.city, roll, in_force, kind
        self.settings = in_force.settings(kind)
        key = ("roster", kind, *roll.reserves.values())
        self.roster = self.city.derived(key, lambda: Roster.of(roll, kind))
        self.away = [standing for standing in roll.away.values() if standing.kind == kind]
        self.absent = [each for each in self.away if each.out or each.relocated]
        """Those that do not count at their own house."""

    @property
    def quiet(self) -> bool:
        """Whether it is plain, without looking at any box, that no move is needed."""
        return not self.absent

    def reason_to_stay(self, company: str) -> str:
        """A clause, if something that this kind's cover does not show keeps it from going home."""
        home = self.roll.roster[company].house
        return f"{home} is closed" if home in self.city.closed else ""

    @cached_property
    def staff(self) -> Ints:
        """The companies that count, in each house."""
        staff, houses = self.roster.staff.copy(), self.city.house_index
        for standing in self.absent:
            staff[houses[standing.home]] -= 1
            staff[houses[standing.house]] += not standing.out
        return staff

    @property
    def partners_at_home(self) -> Ints:
        """The companies of the other kind that live in each house."""
        return self.city.at_home("ladder" if self.kind == "engine" else "engine")

    def in_houses(self, standings: list[CompanyState]) -> Ints:
        houses = np.array([self.city.house_index[each.house] for each in standings], np.intp)
        return np.bincount(houses, minlength=len(self.staff))

    @cached_property
    def fleet(self) -> Fleet:
        houses, movable = self.roster.homes.copy(), np.ones(len(self.roster.names), bool)
        for standing in self.away:
            company = self.roster.index[standing.company]
            houses[company] = self.city.house_index[standing.house]
            movable[company] = standing.movable
        return Fleet(houses, self.roster.homes, movable)

    @cached_property
    def emptied(self) -> Mask:
        emptied = np.zeros(len(self.staff), bool)
        emptied[self.fleet.homes[self.fleet.homes != self.fleet.houses]] = True
        return emptied

    @cached_property
    def back(self) -> Floats:
        """Minutes until each house's first absent company returns; infinite if none is away."""
        back, houses = np.full(len(self.staff), np.inf), self.city.house_index
        for standing in sorted(self.absent, key=lambda each: each.relocated):
            minutes = self._minutes_away(standing)
            if standing.relocated and np.isfinite(relief := back[houses[standing.house]]):
                minutes = max(minutes, relief)
            home = houses[standing.home]
            back[home] = min(back[home], minutes)
        return back

    def _minutes_away(self, standing: CompanyState) -> float:
        """With no end in sight, an absence is taken to have the threshold still to run."""
        if self.settings.fire_minutes:
            return self.settings.fire_minutes
        if not standing.out or standing.back is None or standing.back <= self.roll.now:
            return self.in_force.threshold(self.roll.roster[standing.company])
        left = (standing.back - self.roll.now) / 60
        return STEP_MINUTES * max(1, math.ceil(left / STEP_MINUTES - 1e-6))

    def move(self, company: str, house: str) -> Move:
        return Move(self.roster.index[company], self.city.house_index[house])

    def names(self, move: Move) -> tuple[str, str]:
        return self.roster.names[move.company], self.city.house_ids[move.house]
