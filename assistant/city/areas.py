"""A city's ground: how far it reaches, and how much of it each box answers for."""

import numpy as np

from assistant.arrays import Floats
from assistant.city.travel import great_circle_miles, unit_vectors

MILES_A_DEGREE = 69.09
LONE_BOX_SQUARE_MILES = 0.25
SWAPPED = "have latitude and longitude swapped"
_ANOTHER_CITY_MILES = 300
_NEIGHBOURS = 16
_DIRECTIONS = 24
_CHUNK = 4096


def flat_miles(lat: Floats, lon: Floats) -> Floats:
    """East and north of the first point, which is true enough across one city."""
    east = ((lon - lon[0] + 180) % 360 - 180) * np.cos(np.radians(np.median(lat)))
    return np.column_stack([east * MILES_A_DEGREE, (lat - lat[0]) * MILES_A_DEGREE])


def strays(points: Floats, houses: Floats) -> dict[int, str]:
    """Which latitudes and longitudes cannot be in the city of these houses, and why not."""
    sites = unit_vectors(*houses.T)
    middle = sites[(sites @ np.median(sites, axis=0)).argmax()]
    spread = np.quantile(great_circle_miles(sites, middle), 0.5, method="lower")
    limit = max(_ANOTHER_CITY_MILES, 10 * float(spread))
    miles, swapped = (
        great_circle_miles(unit_vectors(*p), middle) for p in (points.T, points.T[::-1])
    )
    return {
        place: SWAPPED if swapped[place] < limit else f"are {miles[place]:,.0f} miles from the rest"
        for place in np.flatnonzero(miles > limit).tolist()
    }


def estimate_areas(lat: Floats, lon: Floats) -> Floats:
    """Square miles closer to each box than to any other, out to the local spacing of boxes.

    The limit keeps a box on a shore or a park's edge from claiming the emptiness beyond it.
    Boxes on one spot share its area.
    """
    from scipy.spatial import KDTree

    spots, spot, sharing = np.unique(
        flat_miles(lat, lon).round(4), axis=0, return_inverse=True, return_counts=True
    )
    areas = np.full(len(spots), LONE_BOX_SQUARE_MILES)
    if len(spots) > 1:
        ranks = list(range(2, min(_NEIGHBOURS + 1, len(spots)) + 1))
        miles, neighbours = map(np.asarray, KDTree(spots).query(spots, ranks))
        spacing = miles[:, :4].mean(axis=1)
        # A box alone on an island takes its reach from the nearest streets, not from the water.
        reach = 0.75 * np.minimum(spacing, 2 * np.median(spacing[neighbours], axis=1))
        for start in range(0, len(spots), _CHUNK):
            part = slice(start, start + _CHUNK)
            areas[part] = _cells(spots[neighbours[part]] - spots[part, None], reach[part])
    shared: Floats = (areas / sharing)[spot.ravel()]
    return shared


def _cells(offsets: Floats, reach: Floats) -> Floats:
    """Walk out in each direction until a neighbour is as close, and sum the sectors."""
    angles = (np.arange(_DIRECTIONS) + 0.5) * 2 * np.pi / _DIRECTIONS
    inverted = 2 * offsets / np.square(offsets).sum(axis=2, keepdims=True)
    closeness = (inverted @ np.stack([np.cos(angles), np.sin(angles)])).max(axis=1)
    areas: Floats = np.pi * (np.maximum(closeness, 1 / reach[:, None]) ** -2).mean(axis=1)
    return areas
