"""The areas where one more company would save most, found roughly, for a simulation to judge."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack
from scipy.spatial import KDTree

from assistant.arrays import Floats, Ints, Mask
from assistant.city.model import City
from assistant.city.roster import HOURS_A_YEAR, Kind
from assistant.city.travel import EARTH_MILES, great_circle_miles
from assistant.studies.alarms import alarms_a_year, company_hours
from assistant.studies.miles import from_site, road_miles

_MOST_PAIRS = 6_000_000
"""Of a site and a box that it might serve. Past this, only every second, third... box is tried."""
_BOXES_AT_ONCE = 1000
_NEARLY_AS_GOOD = 0.9


class CandidateSite(NamedTuple):
    site: int
    boxes: Ints
    gain: Floats
    """Minutes saved at each of them."""


@dataclass
class Area:
    """A box, and the ground about it where a company would do much the same."""

    box: int
    saved: float
    alike: list[int]
    """The sites, `box` among them, that serve the same boxes and save nine tenths as much."""
    radius_miles: float = 0.0
    """The widest circle that holds only those, and no excluded box."""


def addresses(city: City) -> Mask:
    """The boxes where a house might be built. One placed by guesswork is no address."""
    return np.asarray(~city.boxes.approximate | city.boxes.approximate.all())


def best_areas(city: City, kind: Kind, most: int, allowed: Mask) -> list[Area]:
    """A site is no area of its own if a better one serves it, or they give half what it saves."""
    if not allowed.any():
        return []
    alarms, (sites, gains) = city.boxes.alarms[kind], _line_gains(city, kind, allowed)
    given, giver = np.zeros(len(alarms)), np.zeros(len(alarms), np.intp)
    areas: list[Area] = []
    for site, boxes, gain in _best_first(city, kind, sites, gains):
        saved, shared = float(alarms[boxes] @ gain), alarms[boxes] * np.minimum(gain, given[boxes])
        if given[site] or shared.sum() >= saved / 2:
            area = areas[int(np.bincount(giver[boxes], shared).argmax())]
            if saved >= _NEARLY_AS_GOOD * area.saved:
                area.alike.append(site)
        elif len(areas) == most:
            break
        else:
            giver[boxes[gain > given[boxes]]] = len(areas)
            given[boxes] = np.maximum(given[boxes], gain)
            areas.append(Area(site, saved, [site]))
    judged = np.union1d(sites, np.flatnonzero(addresses(city) & ~allowed))
    return [replace(area, radius_miles=_radius(city, area, judged)) for area in areas]


def _radius(city: City, area: Area, judged: Ints) -> float:
    points = city.travel.box_points
    miles, alike = great_circle_miles(points[judged], points[area.box]), np.isin(judged, area.alike)
    return float(miles[miles < miles[~alike].min(initial=np.inf)].max(initial=0))


def _best_first(city: City, kind: Kind, sites: Ints, gains: csr_array) -> Iterator[CandidateSite]:
    """Each site, in the order of the first-due travel that it would save.

    The line model bounds a site's saving, so the tables are asked only about the leaders.
    """
    alarms, before = city.boxes.alarms[kind], _likely_minutes(city, kind)
    queue = sorted((-bound, row) for row, bound in enumerate((gains @ alarms).tolist()))
    checked: dict[int, CandidateSite] = {}
    while queue and queue[0][0] < -1e-9:
        row = heapq.heappop(queue)[1]
        if row in checked:
            yield checked.pop(row)
            continue
        site = sites[row]
        boxes = gains.indices[gains.indptr[row] : gains.indptr[row + 1]].astype(np.intp)
        after = from_site(city, city.travel.box_points[site], site, boxes)
        checked[row] = CandidateSite(int(site), boxes, np.maximum(before[boxes] - after, 0))
        heapq.heappush(queue, (-float(alarms[boxes] @ checked[row].gain), row))


def _likely_minutes(city: City, kind: Kind) -> Floats:
    """A rough first-due time: the third house answers for as long as the first is busy.

    The third and not the second, since neighbours tend to be busy together.
    """
    due = city.due_order(kind)
    work = due.by_first_due(alarms_a_year(city, kind)) / HOURS_A_YEAR * company_hours(city, kind)
    busy = (work / np.maximum(work + city.at_home(kind), 1))[due.closest.houses[:, 0]]
    first, third = due.closest.minutes[:, 0], due.closest.minutes[:, :3][:, -1]
    return np.asarray(first + busy * (third - first))


def _line_gains(city: City, kind: Kind, allowed: Mask) -> tuple[Ints, csr_array]:
    """The boxes worth trying as sites, and the minutes that each might save at every box."""
    points, line = city.travel.box_points, city.travel.line
    before = _likely_minutes(city, kind)
    reach = road_miles(city, before) / line.detour / EARTH_MILES * (1 + 1e-6)
    pairs = np.sum(KDTree(points).query_ball_point(points, reach, return_length=True))
    sites = np.flatnonzero(allowed)[:: 1 + int(pairs) // _MOST_PAIRS]
    tree, parts = KDTree(points[sites]), []
    for start in range(0, len(points), _BOXES_AT_ONCE):
        part = slice(start, start + _BOXES_AT_ONCE)
        near = tree.query_ball_point(points[part], reach[part], return_sorted=False)
        rows = np.repeat(np.arange(len(near)), [len(each) for each in near])
        columns = np.fromiter(chain.from_iterable(near), np.intp)
        after = line.minutes(points[sites[columns]], points[start + rows])
        gain = np.maximum(before[start + rows] - after, 0)
        parts.append(csr_array((gain, (rows, columns)), shape=(len(near), len(sites))))
    return sites, csr_array(vstack(parts).T)
