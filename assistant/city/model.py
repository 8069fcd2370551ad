"""A city: its roster, its boxes, and everything worked out from them once."""

import hashlib
from collections.abc import Callable, Hashable, Iterable
from datetime import UTC, datetime, timedelta
from functools import cached_property
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, field_validator

from assistant.arrays import Ints
from assistant.city.demand import Demand
from assistant.city.directory import Directory
from assistant.city.due_order import DueOrder
from assistant.city.neighbourhoods import Neighbourhoods, closest_houses
from assistant.city.roster import HOURS_A_YEAR, KINDS, Boxes, Company, House, Kind
from assistant.city.travel import LineModel, TimeTable, Travel, unit_vectors
from assistant.spelling import natural

Value = TypeVar("Value")
_EPOCH, _DAY = datetime(1970, 1, 1, tzinfo=UTC), 86_400


class CitySettings(BaseModel):
    """`city.yaml`."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    format: int = Field(default=1, ge=1, le=1)
    id: str = Field(default="", description="Ties a journal to its city; defaults to the name.")
    name: str = Field(min_length=1)
    timezone: str = "UTC"
    synthetic: bool = Field(default=False, description="An invented city, labelled so on screen.")
    source: str = Field(default="", description="Who published the data, for reports to credit.")
    travel: LineModel = LineModel()

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (KeyError, ValueError, OSError):
            raise ValueError("expected a time zone such as America/New_York") from None
        return name


class City:
    """Houses and companies are kept in name order, so a tie broken by index is broken by name.

    The time tables are by index too: houses in that order, boxes as given.
    """

    def __init__(
        self,
        settings: CitySettings,
        houses: Iterable[House],
        companies: Iterable[Company],
        boxes: Boxes,
        demand: Demand | None = None,
        box_times: TimeTable | None = None,
        house_times: TimeTable | None = None,
    ) -> None:
        self.settings = settings
        self.id, self.name = settings.id or settings.name, settings.name
        self.timezone = ZoneInfo(settings.timezone)
        self.houses = {h.id: h for h in sorted(houses, key=lambda h: natural(h.id))}
        self.companies = {c.id: c for c in sorted(companies, key=lambda c: natural(c.id))}
        self.house_ids = list(self.houses)
        self.house_index = {house: index for index, house in enumerate(self.houses)}
        self.boxes = boxes
        self.demand = demand or Demand()
        sites = self.houses.values()
        self.travel = Travel(
            settings.travel,
            unit_vectors([house.lat for house in sites], [house.lon for house in sites]),
            unit_vectors(boxes.lat, boxes.lon),
            box_times or TimeTable(),
            house_times or TimeTable(),
        )
        self._derived: dict[Hashable, Any] = {}

    def derived(self, key: Hashable, work_out: Callable[[], Value]) -> Value:
        """Something that depends on the city alone, worked out on first use."""
        if key not in self._derived:
            self._derived[key] = work_out()
        value: Value = self._derived[key]
        return value

    @cached_property
    def kinds(self) -> tuple[Kind, ...]:
        """The kinds of which the city has a company of its own."""
        return tuple(kind for kind in KINDS if self.at_home(kind).any())

    @cached_property
    def districts(self) -> list[str]:
        named = {house.district for house in self.houses.values()} | set(self.boxes.district)
        return sorted(named - {""}, key=natural)

    @cached_property
    def find(self) -> Directory:
        return Directory(self.name, self.houses, self.companies, self.boxes, self.districts)

    @cached_property
    def digest(self) -> str:
        """Changes whenever anything that advice depends on does."""
        digest = hashlib.sha256(repr((self.settings, self.houses, self.companies)).encode())
        boxes, travel = self.boxes, self.travel
        tables = travel.box_table.minutes, travel.house_table.minutes
        for column in (boxes.lat, boxes.lon, boxes.square_miles, *boxes.alarms.values(), *tables):
            digest.update(column.tobytes())
        return digest.hexdigest()[:12]

    def at_home(self, kind: Kind) -> Ints:
        """How many of the city's own companies of the kind live in each house."""

        def count() -> Ints:
            own = (c for c in self.companies.values() if c.kind == kind and not c.mutual_aid)
            homes = np.array([self.house_index[company.house] for company in own], np.intp)
            return np.bincount(homes, minlength=len(self.houses))

        return self.derived(("at home", kind), count)

    def residents(self, house: str, kind: Kind | None = None) -> list[Company]:
        """The companies whose own house this is."""

        def group() -> dict[str, list[Company]]:
            by_house: dict[str, list[Company]] = {name: [] for name in self.houses}
            for company in self.companies.values():
                by_house[company.house].append(company)
            return by_house

        return [c for c in self.derived("residents", group)[house] if kind in (None, c.kind)]

    def due_order(self, kind: Kind) -> DueOrder:
        def rank() -> DueOrder:
            rates = self.boxes.alarms[kind] / HOURS_A_YEAR
            houses = np.flatnonzero(self.at_home(kind))
            return DueOrder(self.travel, houses, rates, self.boxes.square_miles)

        return self.derived(("due order", kind), rank)

    def neighbourhoods(self, kind: Kind, k: int) -> Neighbourhoods:
        return self.derived(("closest", kind, k), lambda: closest_houses(self.due_order(kind), k))

    def local(self, moment: float) -> datetime:
        """Moments are POSIX seconds everywhere, so that clock changes cannot bend a duration."""
        if moment < _DAY:  # Windows has no timestamps before 1970.
            return (_EPOCH + timedelta(seconds=moment)).astimezone(self.timezone)
        return datetime.fromtimestamp(moment, self.timezone)
