"""Where each house and box joins the roads, if it does."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from assistant.arrays import Floats, Ints, Mask
from assistant.city.travel import EARTH_MILES, great_circle_miles
from assistant.importers.roads.network import METRES_A_MILE, Network

_KERB_MILES = 60 / METRES_A_MILE
"""This close, a place stands on the road, or at the corner."""
_MARKER_MILES = 80 / METRES_A_MILE
_MOST_MARKERS = 200
_CANDIDATES = 8
_NEIGHBOURS = 12
_WHOLE_CITY = 0.95


@dataclass(frozen=True, eq=False)
class Snapped:
    network: Network
    """With a node added for each place that stands between two."""
    nodes: Ints
    miles_off: Floats
    on_roads: Mask


@dataclass(frozen=True, eq=False)
class _Spots:
    segments: Ints
    shares: Floats
    miles_off: Floats


def snap(network: Network, places: Floats, reach_metres: float) -> Snapped:
    spots = _best_spots(network, places)
    segments, length = spots.segments, network.miles[spots.segments]
    nodes = np.where(spots.shares < 0.5, network.tails[segments], network.heads[segments])
    # A box just short of a corner on a one-way street is not a trip round the block.
    between = np.minimum(spots.shares, 1 - spots.shares) * length > _KERB_MILES / 2
    nodes[between] = len(network.points) + np.arange(between.sum())
    joined = network.split(segments[between], spots.shares[between])
    on_roads = _on_roads(places, spots.miles_off, reach_metres / METRES_A_MILE)
    return Snapped(joined, nodes, great_circle_miles(places, joined.points[nodes]), on_roads)


def _best_spots(network: Network, places: Floats) -> _Spots:
    """The nearest road, unless it is a stray piece and the main network is about as near."""
    _, piece = connected_components(network.graph(), connection="strong")
    in_main = piece == np.bincount(piece).argmax()
    usable = network.frontage if network.frontage.any() else ~network.frontage
    nearest = _nearest_spots(network, np.flatnonzero(usable), places)
    main_roads = np.flatnonzero(usable & in_main[network.tails] & in_main[network.heads])
    if not len(main_roads):
        return nearest
    main = _nearest_spots(network, main_roads, places)
    as_near = main.miles_off <= nearest.miles_off + 2 * _KERB_MILES
    return _Spots(
        np.where(as_near, main.segments, nearest.segments),
        np.where(as_near, main.shares, nearest.shares),
        np.where(as_near, main.miles_off, nearest.miles_off),
    )


def _nearest_spots(network: Network, segments: Ints, places: Floats) -> _Spots:
    """Markers along the segments give a shortlist; each place is then projected on those."""
    ends = network.points[network.tails[segments]], network.points[network.heads[segments]]
    counts = np.minimum(great_circle_miles(*ends) // _MARKER_MILES + 1, _MOST_MARKERS).astype(int)
    marked = np.repeat(segments, counts)
    steps = np.arange(len(marked)) - np.repeat(np.cumsum(counts) - counts, counts)
    markers = network.along(marked, (steps + 0.5) / np.repeat(counts, counts))
    ranks = list(range(1, min(_CANDIDATES, len(marked)) + 1))
    shortlist = marked[KDTree(markers, balanced_tree=False).query(places, ranks)[1]]

    tails = network.points[network.tails[shortlist]]
    road, to_place = network.points[network.heads[shortlist]] - tails, places[:, None] - tails
    squared = np.maximum((road**2).sum(axis=-1), np.finfo(float).eps ** 2)
    shares = np.clip((road * to_place).sum(axis=-1) / squared, 0, 1)
    miles = EARTH_MILES * np.linalg.norm(to_place - shares[..., None] * road, axis=-1)
    best = np.arange(len(places)), miles.argmin(axis=1)
    return _Spots(shortlist[best], shares[best], miles[best])


def _on_roads(places: Floats, miles_off: Floats, reach_miles: float) -> Mask:
    """Within reach of a road, and not merely across the river from one.

    Where the map covers only part of the city, a place set back from the road is believed only
    among neighbours that stand on theirs. On the far bank, beyond the map's edge, they do not.
    """
    in_reach = miles_off <= reach_miles
    if not 0 < in_reach.mean() < _WHOLE_CITY:
        return in_reach
    # Boxes laid on a grid are all set back, so what is usual in this city sets the measure.
    at_kerb = miles_off <= max(_KERB_MILES, 3 * np.median(miles_off[in_reach]))
    ranks = list(range(1, min(_NEIGHBOURS, len(places)) + 1))
    neighbours = KDTree(places).query(places, ranks)[1]
    return np.asarray(in_reach & (at_kerb | (at_kerb[neighbours].mean(axis=1) > 0.5)))
