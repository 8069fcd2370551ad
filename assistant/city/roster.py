"""The department's houses and companies, and the boxes they answer."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from assistant.arrays import Floats, Mask

Kind = Literal["engine", "ladder"]
KINDS: tuple[Kind, ...] = ("engine", "ladder")
HOURS_A_YEAR = 8760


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
    house: str
    mutual_aid: bool = False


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

    def __len__(self) -> int:
        return len(self.ids)

    @cached_property
    def index(self) -> dict[str, int]:
        return {box: place for place, box in enumerate(self.ids)}
