"""Where the companies stand, today or after a change, and who is then due at each box."""

from collections import defaultdict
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


class Post(NamedTuple):
    kind: Kind
    site: Site


Layout = dict[str, Post]
"""By company. Mutual aid is no part of it."""


@dataclass(frozen=True, eq=False)
class Response:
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


def today(city: City) -> Layout:
    own = (company for company in city.companies.values() if not company.mutual_aid)
    return {company.id: Post(company.kind, house_site(city, company.house)) for company in own}


def minutes_from(city: City, site: Site) -> Floats:
    boxes = np.arange(len(city.boxes))
    if site.house is not None:
        return city.travel.to_boxes(city.house_index[site.house], boxes)
    beside = np.array(city.travel.nearest_box(site.lat, site.lon)[0])
    return from_site(city, unit_vectors(site.lat, site.lon), beside, boxes)


def response(city: City, layout: Layout, kind: Kind, depth: int = 3) -> Response:
    at: dict[Site, list[str]] = defaultdict(list)
    for company, post in layout.items():
        if post.kind == kind:
            at[post.site].append(company)
    usual = {house_site(city, city.house_ids[h]): int(h) for h in city.due_order(kind).houses}
    added = [site for site in at if site not in usual]
    quartered = [at.get(house_site(city, house), []) for house in city.house_ids]
    quartered += [at[site] for site in added]
    sites, minutes = _in_order(city, kind, depth + len(usual.keys() - at.keys()), added)
    reached = np.array([len(names) for names in quartered])[sites].cumsum(axis=1)
    places = range(min(depth, sum(map(len, at.values()))))
    columns = np.stack([(reached > place).argmax(axis=1) for place in places], axis=1)
    first_due = np.take_along_axis(sites, columns[:, :1], axis=1)[:, 0]
    return Response(np.take_along_axis(minutes, columns, axis=1), first_due, quartered)


def _in_order(city: City, kind: Kind, depth: int, added: list[Site]) -> tuple[Ints, Floats]:
    """Each box's `depth` closest houses of today, and every added site, closest first."""
    due = city.due_order(kind)
    listed = due.closest if depth <= DEPTH else due.ranked(due.closest.boxes, depth)
    numbers = np.tile(len(city.houses) + np.arange(len(added)), (len(city.boxes), 1))
    sites = np.hstack([listed.houses[:, :depth], numbers])
    minutes = np.column_stack([listed.minutes[:, :depth], *(minutes_from(city, s) for s in added)])
    order = np.argsort(minutes, axis=1, kind="stable")
    return np.take_along_axis(sites, order, axis=1), np.take_along_axis(minutes, order, axis=1)


def weights(city: City, kind: Kind, boxes: Ints | None = None) -> Floats:
    """Each box's share of the alarms; equal shares where there are no alarms at all."""
    alarms = city.boxes.alarms[kind] if boxes is None else city.boxes.alarms[kind][boxes]
    return alarms / alarms.sum() if alarms.any() else np.full(len(alarms), 1 / len(alarms))
