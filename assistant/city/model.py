"""A city: its roster, its boxes, and everything worked out from them once."""

import hashlib
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cached_property, lru_cache
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, field_validator

from assistant.arrays import Ints
from assistant.city.demand import Demand
from assistant.city.directory import Directory
from assistant.city.due_order import DueOrder
from assistant.city.neighbourhoods import Neighbourhoods, closest_houses
from assistant.city.roster import (
    HOURS_A_YEAR,
    POST_PREFIX,
    Boxes,
    Company,
    House,
    Kind,
    in_order,
    within_hours,
)
from assistant.city.travel import LineModel, TimeTable, Travel, unit_vectors, with_posts
from assistant.spelling import natural

Value = TypeVar("Value")
_EPOCH, _DAY = datetime(1970, 1, 1, tzinfo=UTC), 86_400
_ARRANGEMENTS_KEPT = 8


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
    invented: dict[str, str] = Field(
        default={},
        repr=False,
        description="What an import made up, each with a sentence. Delete one once it is checked.",
    )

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
        self.boxes = _with_alarms_for(self.all_kinds, boxes)
        self.demand = demand or Demand()
        sites = self.houses.values()
        self.travel = Travel(
            settings.travel,
            unit_vectors([house.lat for house in sites], [house.lon for house in sites]),
            unit_vectors(boxes.lat, boxes.lon),
            box_times or TimeTable(),
            house_times or TimeTable(),
        )
        self.as_built = self
        """This city with every house open and no posts."""
        self.closed: frozenset[str] = frozenset()
        self.posts: dict[str, int] = {}
        """The box of each house that stands for a post."""
        self.standing_by: frozenset[tuple[str, Kind]] = frozenset()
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
        return in_order(k for c in self.companies.values() if not c.mutual_aid for k in c.kinds)

    @cached_property
    def all_kinds(self) -> tuple[Kind, ...]:
        """The same, with the kinds that only its neighbours have."""
        return in_order(kind for company in self.companies.values() for kind in company.kinds)

    @cached_property
    def tags(self) -> list[str]:
        return sorted({tag for company in self.companies.values() for tag in company.tags})

    @cached_property
    def crews(self) -> dict[str, tuple[str, ...]]:
        """For each company that shares its crew, the crew's other rigs."""
        rigs: dict[str, list[str]] = {}
        for company in self.companies.values():
            if company.crew:
                rigs.setdefault(company.crew, []).append(company.id)
        shared = (names for names in rigs.values() if len(names) > 1)
        return {rig: tuple(n for n in names if n != rig) for names in shared for rig in names}

    @cached_property
    def shares_companies(self) -> bool:
        """Whether moving one company can take away another, or a company of another kind."""
        return bool(self.crews) or any(len(c.kinds) > 1 for c in self.companies.values())

    def turnout(self, company: Company, moment: float) -> float:
        """Minutes from an alarm at that moment until the company rolls from its own house."""
        for minutes, hours in company.turnout:
            if hours is None or within_hours(*hours, self.local(moment).time()):
                return minutes
        return self.travel.line.turnout_minutes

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
        if self.as_built is not self:
            return self.as_built.digest
        digest = hashlib.sha256(repr((self.settings, self.houses, self.companies)).encode())
        boxes, travel = self.boxes, self.travel
        tables = travel.box_table.minutes, travel.house_table.minutes
        for column in (boxes.lat, boxes.lon, boxes.square_miles, *boxes.alarms.values(), *tables):
            digest.update(column.tobytes())
        return digest.hexdigest()[:12]

    def at_home(self, kind: Kind) -> Ints:
        """How many of the city's own crews that can cover as the kind live in each house."""

        def count() -> Ints:
            own = (c for c in self.companies.values() if kind in c.kinds and not c.mutual_aid)
            return self.crews_by_house((company.id, company.house) for company in own)

        return self.derived(("at home", kind), count)

    def crews_by_house(self, placed: Iterable[tuple[str, str]]) -> Ints:
        """Count companies in the houses given with them. Rigs that share a crew count once."""
        crews = {(min((name, *self.crews.get(name, ()))), house) for name, house in placed}
        houses = np.array([self.house_index[house] for _, house in crews], np.intp)
        return np.bincount(houses, minlength=len(self.houses))

    def residents(self, house: str, kind: Kind | None = None) -> list[Company]:
        """The companies whose own house this is."""
        return [c for c in self._residents.get(house, ()) if kind is None or kind in c.kinds]

    @cached_property
    def _residents(self) -> dict[str, list[Company]]:
        by_house: dict[str, list[Company]] = {}
        for company in self.companies.values():
            by_house.setdefault(company.house, []).append(company)
        return by_house

    @cached_property
    def house_districts(self) -> Ints:
        """A number for each house, the same for the houses of one district."""
        return np.unique([h.district for h in self.houses.values()], return_inverse=True)[1]

    @cached_property
    def box_districts(self) -> tuple[list[str], Ints]:
        """The districts that have boxes, and each box's place in that list."""
        places = {name: place for place, name in enumerate(dict.fromkeys(self.boxes.district))}
        return list(places), np.array([places[name] for name in self.boxes.district], np.intp)

    def district_at(self, box: int) -> str:
        """The box's district, or that of its closest house where `boxes.csv` gives none."""
        if district := self.boxes.district[box]:
            return district
        built = self.as_built
        closest = built.travel.to_boxes(np.arange(len(built.houses)), box).argmin()
        return built.houses[built.house_ids[closest]].district

    def open_houses(self, kind: Kind) -> Ints:
        """The houses of the kind's own companies, less those that are closed.

        If every one is closed they all stay, so that their boxes can still be seen uncovered.
        """
        houses = np.flatnonzero(self.at_home(kind))
        still_open = np.setdiff1d(houses, [self.house_index[house] for house in self.closed])
        return still_open if len(still_open) else houses

    def due_order(self, kind: Kind) -> DueOrder:
        """The kind's open houses, and the other places where one stands by, ranked at each box."""
        places = [self.house_index[place] for place, of in self.standing_by if of == kind]
        if not places:
            return self.house_order(kind)
        houses = np.union1d(self.open_houses(kind), places)
        return self.derived(("due order", kind), lambda: self._ranked(kind, houses))

    def house_order(self, kind: Kind) -> DueOrder:
        """The same for its open houses alone, which are what neighbourhoods are made of."""
        return self.derived(("houses", kind), lambda: self._ranked(kind, self.open_houses(kind)))

    def _ranked(self, kind: Kind, houses: Ints) -> DueOrder:
        rates = self.boxes.alarms[kind] / HOURS_A_YEAR
        return DueOrder(self.travel, houses, rates, self.boxes.square_miles)

    def neighbourhoods(self, kind: Kind, k: int) -> Neighbourhoods:
        return self.derived(("closest", kind, k), lambda: closest_houses(self.house_order(kind), k))

    def arranged(
        self,
        closed: frozenset[str] = frozenset(),
        posts: frozenset[str] = frozenset(),
        standing_by: frozenset[tuple[str, Kind]] = frozenset(),
    ) -> "City":
        """The city as built, with some houses closed and each post added as a house.

        Earlier houses keep their indexes. `standing_by` has the places that are due for a kind
        although none of that kind lives there. Names that the city lacks are left out.
        """
        if not (closed or posts or standing_by):
            return self.as_built
        return self.as_built._arrangements(closed, posts, standing_by)

    @cached_property
    def _arrangements(self) -> Callable[..., "City"]:
        return lru_cache(maxsize=_ARRANGEMENTS_KEPT)(self._arrange)

    def _arrange(
        self,
        closed: frozenset[str],
        posts: frozenset[str],
        standing_by: frozenset[tuple[str, Kind]],
    ) -> "City":
        boxes, named = self.boxes, sorted(posts - self.houses.keys(), key=natural)
        found = {post: boxes.index.get(post.removeprefix(POST_PREFIX)) for post in named}
        city = City(
            self.settings, self.houses.values(), self.companies.values(), boxes, self.demand
        )
        city.as_built, city.standing_by = self, standing_by
        city.closed = closed.intersection(self.houses)
        city.posts = {post: box for post, box in found.items() if box is not None}
        city.travel = with_posts(self.travel, list(city.posts.values()))
        for post, box in city.posts.items():
            point = float(boxes.lat[box]), float(boxes.lon[box])
            city.houses[post] = House(post, *point, boxes.location[box], self.district_at(box))
            city.house_index[post] = len(city.house_ids)
            city.house_ids.append(post)
        return city

    def local(self, moment: float) -> datetime:
        """Moments are POSIX seconds everywhere, so that clock changes cannot bend a duration."""
        if moment < _DAY:  # Windows has no timestamps before 1970.
            return (_EPOCH + timedelta(seconds=moment)).astimezone(self.timezone)
        return datetime.fromtimestamp(moment, self.timezone)


def _with_alarms_for(kinds: tuple[Kind, ...], boxes: Boxes) -> Boxes:
    """A kind with no alarm rates of its own borrows those of the first that has some."""
    if boxes.alarms.keys() >= set(kinds):
        return boxes
    borrowed = dict.fromkeys(kinds, next(iter(boxes.alarms.values())))
    return replace(boxes, alarms=boxes.alarms | borrowed | boxes.alarms)
