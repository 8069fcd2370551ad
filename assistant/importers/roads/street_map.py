"""OpenStreetMap nodes and ways, gathered from any number of files into one network."""

from array import array
from collections.abc import Mapping, Sequence

import numpy as np

from assistant.city.travel import great_circle_miles, unit_vectors
from assistant.importers.roads.network import MAX_NODES, MAX_SEGMENTS, Network
from assistant.importers.roads.ways import is_blocked, road_of


class StreetMap:
    """Its methods raise ValueError with a cause, for the reader to add the file and line."""

    def __init__(self) -> None:
        self._ids, self._lat, self._lon = array("q"), array("d"), array("d")
        self._tails, self._heads = array("q"), array("q")
        self._one_way, self._frontage = array("b"), array("b")
        self._blocked = array("q")

    @property
    def segments(self) -> int:
        return len(self._tails)

    def add_node(self, node: int, lat: float, lon: float) -> None:
        if not (abs(lat) <= 90 and abs(lon) <= 180):
            raise ValueError(f"{lat:g}, {lon:g} is not a latitude and longitude")
        if len(self._ids) == MAX_NODES:
            raise ValueError(f"more than {MAX_NODES:,} nodes; cut the map down to the city")
        self._ids.append(node)
        self._lat.append(lat)
        self._lon.append(lon)

    def tag_node(self, node: int, tags: Mapping[str, str]) -> None:
        if is_blocked(tags):
            self._blocked.append(node)

    def add_way(self, nodes: Sequence[int], tags: Mapping[str, str]) -> None:
        if (road := road_of(tags)) is None:
            return
        if self.segments + len(nodes) > MAX_SEGMENTS:
            raise ValueError(f"more than {MAX_SEGMENTS:,} road segments; cut the map down")
        driven = nodes[::-1] if road.direction < 0 else nodes
        self._tails.extend(driven[:-1])
        self._heads.extend(driven[1:])
        self._one_way.extend([road.direction != 0] * (len(nodes) - 1))
        self._frontage.extend([road.frontage] * (len(nodes) - 1))

    def network(self) -> Network:
        """Without the segments whose nodes are missing, as at the edge of an extract."""
        ids, first = np.unique(np.asarray(self._ids), return_index=True)
        ends = np.stack([np.asarray(self._tails), np.asarray(self._heads)])
        whole = np.isin(ends, ids).all(axis=0)
        used, renumbered = np.unique(ends[:, whole], return_inverse=True)
        rows = first[np.searchsorted(ids, used)]
        points = unit_vectors(np.asarray(self._lat)[rows], np.asarray(self._lon)[rows])
        # Each segment gets its own copy of a barrier: it can be driven up to, but not through.
        renumbered = renumbered.ravel()
        stopped = np.isin(ends[:, whole], self._blocked).ravel()
        copies = points[renumbered[stopped]]
        renumbered[stopped] = len(points) + np.arange(len(copies))
        points = np.concatenate([points, copies])
        tails, heads = renumbered.reshape(2, -1)
        return Network(
            points,
            tails,
            heads,
            great_circle_miles(points[tails], points[heads]),
            np.asarray(self._one_way, bool)[whole],
            np.asarray(self._frontage, bool)[whole],
        )
