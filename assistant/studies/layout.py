"""Where the companies stand, today or after a change, and who is then due at each box."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats, Ints
from assistant.city.due_order import DEPTH
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.city.travel import unit_vectors
from assistant.studies.miles import from_site


@dataclass(frozen=True)
class Site:
    name: str
    lat: float
    lon: float
    house: str | None = None
    """None where a house would have to be built."""


class SitedUnit(NamedTuple):
    """A company at one site. One that moves is another unit in the other layout."""

    kinds: tuple[Kind, ...]
    site: Site
    crew: str
    """Its own name, unless it shares a crew."""


Layout = dict[str, SitedUnit]
"""By company. Mutual aid is no part of it."""


@dataclass(frozen=True, eq=False)
class HomeResponse:
    """One kind of company under one layout, with everyone in quarters."""

    minutes: Floats
    """A row for each box: the first company due, the second and so on, as far as there are any."""
    first_due: Ints
    """For each box, a place in `quartered`."""
    quartered: list[list[str]]
    """The companies at each site."""

    def shares(self, values: Floats) -> dict[str, float]:
        """Sum a value over each company's first-due boxes. Two in one house take half each."""
        sums = np.bincount(self.first_due, values, minlength=len(self.quartered)).tolist()
        sites = zip(self.quartered, sums, strict=True)
        return {name: total / len(names) for names, total in sites for name in names}


def house_site(city: City, house: str) -> Site:
    return Site(house, city.houses[house].lat, city.houses[house].lon, house)


def box_site(city: City, box: int) -> Site:
    boxes = city.boxes
    return Site(f"box {boxes.ids[box]}", float(boxes.lat[box]), float(boxes.lon[box]))


def today(city: City) -> Layout:
    return {
        name: SitedUnit(
            each.kinds, house_site(city, each.house), min((name, *city.crews.get(name, ())))
        )
        for name, each in city.companies.items()
        if not each.mutual_aid
    }


def own_houses(city: City) -> list[int]:
    """The houses where the city could put a company: all but its neighbours'."""
    return [
        place
        for place, house in enumerate(city.houses)
        if not (living := city.residents(house)) or not all(c.mutual_aid for c in living)
    ]


def of_kind(layout: Layout, kind: Kind) -> Layout:
    """The companies that cover as the kind. Rigs that share a crew count once."""
    crews: dict[tuple[str, Site], str] = {}
    for name, unit in layout.items():
        if kind in unit.kinds:
            crews.setdefault((unit.crew, unit.site), name)
    return {name: layout[name] for name in crews.values()}


def new_unit(kinds: tuple[Kind, ...], site: Site, number: int = 0) -> SitedUnit:
    """A company that the city does not have, with a crew of its own."""
    return SitedUnit(kinds, site, f"added {number}")


class Origins:
    """Driving minutes from some sites, whether they have a house or not."""

    def __init__(self, city: City, sites: Sequence[Site]) -> None:
        self._city = city
        self._houses = np.array([city.house_index.get(s.house or "", -1) for s in sites], np.intp)
        self._points = unit_vectors([s.lat for s in sites], [s.lon for s in sites])
        self._beside = np.array(
            [0 if s.house else city.travel.nearest_box(s.lat, s.lon)[0] for s in sites], np.intp
        )

    def minutes(self, sites: Ints, boxes: Ints) -> Floats:
        """The two arrays of indexes broadcast."""
        travel = self._city.travel
        if not len(travel.box_table):
            return travel.line.minutes(self._points[sites], travel.box_points[boxes])
        sites, boxes = np.broadcast_arrays(sites, boxes)
        built, minutes = self._houses[sites] >= 0, np.empty(sites.shape)
        minutes[built] = travel.to_boxes(self._houses[sites[built]], boxes[built])
        new = sites[~built]
        minutes[~built] = from_site(self._city, self._points[new], self._beside[new], boxes[~built])
        return minutes


def minutes_from(city: City, site: Site) -> Floats:
    return Origins(city, [site]).minutes(np.zeros(1, np.intp), np.arange(len(city.boxes)))


def response(city: City, layout: Layout, kind: Kind, depth: int = 3) -> HomeResponse:
    at: dict[Site, list[str]] = defaultdict(list)
    for company, unit in of_kind(layout, kind).items():
        at[unit.site].append(company)
    usual = {house_site(city, city.house_ids[h]): int(h) for h in city.due_order(kind).houses}
    added = [site for site in at if site not in usual]
    quartered = [at.get(house_site(city, house), []) for house in city.house_ids]
    quartered += [at[site] for site in added]
    sites, minutes = _in_order(city, kind, depth + len(usual.keys() - at.keys()), added)
    reached = np.array([len(names) for names in quartered])[sites].cumsum(axis=1)
    places = range(min(depth, sum(map(len, at.values()))))
    columns = np.stack([(reached > place).argmax(axis=1) for place in places], axis=1)
    first_due = np.take_along_axis(sites, columns[:, :1], axis=1)[:, 0]
    return HomeResponse(np.take_along_axis(minutes, columns, axis=1), first_due, quartered)


def _in_order(city: City, kind: Kind, depth: int, added: list[Site]) -> tuple[Ints, Floats]:
    """Each box's `depth` closest houses of today, and every added site, closest first."""
    due = city.due_order(kind)
    listed = due.closest if depth <= DEPTH else due.ranked(due.closest.boxes, depth)
    numbers = np.tile(len(city.houses) + np.arange(len(added)), (len(city.boxes), 1))
    sites = np.hstack([listed.houses[:, :depth], numbers])
    minutes = np.column_stack([listed.minutes[:, :depth], *(minutes_from(city, s) for s in added)])
    order = np.argsort(minutes, axis=1, kind="stable")
    return np.take_along_axis(sites, order, axis=1), np.take_along_axis(minutes, order, axis=1)
