"""The department's houses and companies, and the boxes they answer."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import time
from functools import cached_property
from typing import NamedTuple

from assistant.arrays import Floats, Mask

Kind = str
"""What a company covers as: engine, ladder, tanker, or any other word in `companies.csv`."""
STANDARD_KINDS: tuple[Kind, ...] = ("engine", "ladder")
"""The kinds that files name with words of their own, such as `k`, `p` and `engines`."""
HOURS_A_YEAR = 8760
POST_PREFIX = "box "


def in_order(kinds: Iterable[Kind]) -> tuple[Kind, ...]:
    """Each kind once: engine and ladder first, and the rest by name."""
    given = set(kinds)
    standard = [kind for kind in STANDARD_KINDS if kind in given]
    return (*standard, *sorted(given.difference(standard)))


def post_name(box: str) -> str:
    """The id of the house that stands for a post at this box."""
    return POST_PREFIX + box


def within_hours(start: time, end: time, clock: time) -> bool:
    """Whether a time of day is from `start` up to `end`, which may be past midnight."""
    return start <= clock < end if start < end else not end <= clock < start


class Turnout(NamedTuple):
    """The minutes from an alarm until a company rolls, all day or between two local times."""

    minutes: float
    hours: tuple[time, time] | None = None


@dataclass(frozen=True, slots=True)
class House:
    id: str
    lat: float
    lon: float
    name: str = ""
    district: str = ""


@dataclass(frozen=True, slots=True)
class Company:
    id: str
    kind: Kind
    """The first of its kinds."""
    house: str
    mutual_aid: bool = False
    kinds: tuple[Kind, ...] = ()
    """Everything that it covers as: a quint is an engine and a ladder."""
    crew: str = ""
    """Companies that name the same crew share it, so only one of them can be out at a time."""
    tags: tuple[str, ...] = ()
    turnout: tuple[Turnout, ...] = ()
    """Where it differs from the city's. The first that holds is used."""

    def __post_init__(self) -> None:
        if self.kind not in self.kinds:
            object.__setattr__(self, "kinds", (self.kind,))


@dataclass(frozen=True, eq=False)
class Boxes:
    """Every box of a city, as columns; a box's place in them is its index."""

    ids: list[str]
    lat: Floats
    lon: Floats
    location: list[str]
    district: list[str]
    alarms: dict[Kind, Floats]
    """Alarms a year that call for a company of the kind."""
    square_miles: Floats
    approximate: Mask
    error_metres: Floats | None = None
    """How far each box may be from its true place, where the city says; NaN if unknown."""

    def __len__(self) -> int:
        return len(self.ids)

    @cached_property
    def index(self) -> dict[str, int]:
        return {box: place for place, box in enumerate(self.ids)}
