"""Sets of moves, and the bars that rules and the fleet put on them."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.city.model import City
from assistant.policy.fleet_arrays import Roster
from assistant.relocation.problem import FIRM, Move


@dataclass(frozen=True, eq=False)
class MoveFilter:
    """The moves of some companies: homeward, or anywhere else that the limits say."""

    companies: Mask
    homes: Ints
    homeward: bool = False
    into: Mask | None = None
    drive_over: float | None = None
    districts: Ints | None = None
    """Given if only a move out of the company's own district is meant."""
    exempt: tuple[Move, ...] = ()
    """Single moves that are left out."""

    def __call__(self, hosts: Ints, drive: Floats) -> Mask:
        barred = self.companies[:, None] & ((self.homes[:, None] == hosts) == self.homeward)
        if self.into is not None:
            barred &= self.into[hosts]
        if self.drive_over is not None:
            barred &= drive > self.drive_over
        if self.districts is not None:
            barred &= self.districts[self.homes, None] != self.districts[hosts]
        for company, house in self.exempt:
            barred[company, hosts == house] = False
        return np.asarray(barred)

    @property
    def fingerprint(self) -> Hashable:
        into = None if self.into is None else self.into.tobytes()
        return self.companies.tobytes(), self.homeward, into, self.exempt


@dataclass(frozen=True)
class MoveBar:
    """A restriction, in a form that can be compared with the last moment's."""

    name: str
    weight: float
    moves: MoveFilter
    last_out: bool = False
    price: float | None = None


def keeping(name: str, roster: Roster, companies: Iterable[str], homeward: bool = False) -> MoveBar:
    """A firm bar on these companies' moves away from home, or on their moves home."""
    return MoveBar(name, FIRM, MoveFilter(roster.among(companies), roster.homes, homeward))


def houses_among(city: City, names: Iterable[str]) -> Mask:
    chosen = np.zeros(len(city.houses), bool)
    chosen[[city.house_index[name] for name in names if name in city.houses]] = True
    return chosen
