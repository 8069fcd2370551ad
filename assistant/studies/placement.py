"""Real places for any number of companies in an area, so that a number can be checked."""

import heapq
from collections.abc import Iterator
from itertools import islice

import numpy as np

from assistant.arrays import Floats, Ints
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.studies.alarms import alarm_shares, in_proportion
from assistant.studies.candidates import addresses
from assistant.studies.districts import District
from assistant.studies.layout import (
    Layout,
    Origins,
    Site,
    SitedUnit,
    box_site,
    house_site,
    new_unit,
    of_kind,
    own_houses,
    today,
)

_MOST_BOXES, _MOST_SITES = 3000, 1000
_DEPTH = 6
_BUSY_SHARES = 0.05, 0.5


def outside(city: City, kind: Kind, area: District) -> Layout:
    """Today's layout without the area's companies of the kind."""
    houses = {city.house_ids[house] for house in area.houses}
    return {
        name: unit
        for name, unit in today(city).items()
        if kind not in unit.kinds or unit.site.house not in houses
    }


def units_in_order(
    city: City, kind: Kind, area: District, most: int, busy_share: float, building: bool = False
) -> list[tuple[str, SitedUnit]]:
    """The first n are where n companies stand, each the one that saves most after those before.

    Today's companies come first. More go to the area's houses, or with `building`, to any address.
    """
    others = outside(city, kind, area)
    own = [each for each in of_kind(today(city), kind).items() if each[0] not in others]
    cover = _Cover(city, kind, area.boxes, busy_share)
    cover.add_all([unit.site for unit in of_kind(others, kind).values()])
    order = [own[n] for n in islice(cover.best([unit.site for _, unit in own], again=False), most)]
    houses = np.intersect1d(area.houses, own_houses(city)).tolist()
    sites = [house_site(city, city.house_ids[house]) for house in houses]
    if building:
        plots = area.boxes[addresses(city)[area.boxes]]
        sites += [box_site(city, box) for box in plots[:: 1 + len(plots) // _MOST_SITES]]
    for number, site in enumerate(islice(cover.best(sites, again=True), most - len(order))):
        order.append((f"\0{area.name} {number}", new_unit((kind,), sites[site], number)))
    return order


class _Cover:
    """The closest few companies to some boxes, each taken to be busy for a fixed share of time."""

    def __init__(self, city: City, kind: Kind, boxes: Ints, busy_share: float) -> None:
        self._city, self._boxes, self._shares = city, boxes, alarm_shares(city, kind, boxes)
        if len(boxes) > _MOST_BOXES:
            drawn = in_proportion(self._shares, _MOST_BOXES, np.random.default_rng(0))
            self._boxes, self._shares = boxes[drawn], np.full(_MOST_BOXES, 1 / _MOST_BOXES)
        busy = float(np.clip(busy_share, *_BUSY_SHARES))
        self._chances = (1 - busy) * busy ** np.arange(_DEPTH)
        self._closest = np.full((_DEPTH, len(self._boxes)), 1e3)

    def add_all(self, sites: list[Site]) -> None:
        for minutes in self._minutes(sites):
            self._closest = self._with(minutes)

    def best(self, sites: list[Site], again: bool) -> Iterator[int]:
        """Add the best site, then the next. Savings only shrink, so few are worked out anew."""
        minutes = self._minutes(sites)
        queue = [(-self._saving(row), site) for site, row in enumerate(minutes)]
        heapq.heapify(queue)
        while queue:
            site = heapq.heappop(queue)[1]
            entry = -self._saving(minutes[site]), site
            if not queue or entry <= queue[0]:
                self._closest = self._with(minutes[site])
                yield site
                if not again:
                    continue
            heapq.heappush(queue, entry)

    def _minutes(self, sites: list[Site]) -> Floats:
        return Origins(self._city, sites).minutes(np.arange(len(sites))[:, None], self._boxes)

    def _with(self, minutes: Floats) -> Floats:
        """The closest few with one more company slipped into each box's order."""
        pushed = np.vstack([minutes, np.maximum(minutes, self._closest[:-1])])
        return np.asarray(np.minimum(self._closest, pushed))

    def _saving(self, minutes: Floats) -> float:
        return float(self._chances @ (self._closest - self._with(minutes)) @ self._shares)
