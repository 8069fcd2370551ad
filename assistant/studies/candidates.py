"""Every box as the site of one more company, in the order of the first-due travel it would save."""

import heapq
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack
from scipy.spatial import KDTree

from assistant.arrays import Floats, Ints
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.city.travel import EARTH_MILES
from assistant.studies.miles import from_site, road_miles

_MOST_PAIRS = 6_000_000
"""Of a site and a box that it might serve. Past this, only every second, third... box is tried."""
_BOXES_AT_ONCE = 1000


class Candidate(NamedTuple):
    site: int
    boxes: Ints
    gain: Floats
    """Minutes saved at each of them."""


def best_first(city: City, kind: Kind) -> Iterator[Candidate]:
    """The line model bounds a site's saving, so the tables are asked only about the leaders."""
    sites, gains = _line_gains(city, kind)
    alarms, before = city.boxes.alarms[kind], city.due_order(kind).closest.minutes[:, 0]
    queue = sorted((-bound, row) for row, bound in enumerate((gains @ alarms).tolist()))
    checked: dict[int, Candidate] = {}
    while queue and queue[0][0] < -1e-9:
        row = heapq.heappop(queue)[1]
        if row in checked:
            yield checked.pop(row)
            continue
        site = sites[row]
        boxes = gains.indices[gains.indptr[row] : gains.indptr[row + 1]].astype(np.intp)
        after = from_site(city, city.travel.box_points[site], site, boxes)
        checked[row] = Candidate(int(site), boxes, np.maximum(before[boxes] - after, 0))
        heapq.heappush(queue, (-float(alarms[boxes] @ checked[row].gain), row))


def _line_gains(city: City, kind: Kind) -> tuple[Ints, csr_array]:
    """The boxes worth trying as sites, and the minutes that each might save at every box."""
    points, line = city.travel.box_points, city.travel.line
    before = city.due_order(kind).closest.minutes[:, 0]
    reach = road_miles(city, before) / line.detour / EARTH_MILES * (1 + 1e-6)
    pairs = np.sum(KDTree(points).query_ball_point(points, reach, return_length=True))
    # A box that was only placed by guesswork is no address for a house.
    placed = np.flatnonzero(~city.boxes.approximate | city.boxes.approximate.all())
    sites = placed[:: 1 + int(pairs) // _MOST_PAIRS]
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
