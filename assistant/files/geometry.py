"""Any shape on a map as one point, which is how a table's `geometry` column holds it."""

from collections.abc import Iterable, Iterator
from statistics import fmean
from typing import Any

Corner = tuple[float, float]
"""East, then north."""


def middle(corners: Iterable[Corner]) -> Corner:
    """Raises ValueError if there are none. An outline repeats its first corner; it counts once."""
    distinct = sorted(set(corners))
    return fmean(x for x, _ in distinct), fmean(y for _, y in distinct)


def point_cell(corners: Iterable[Corner]) -> str:
    """The middle as WKT; empty if the corners are missing or are not numbers."""
    try:
        return "POINT ({} {})".format(*middle(corners))
    except (TypeError, ValueError, LookupError, OverflowError):
        return ""


def corners_in(nested: Any) -> Iterator[Corner]:
    """From GeoJSON's or ArcGIS's lists of lists, however deep."""
    points = [nested]
    while isinstance(points[0][0], list):
        points = [inner for outer in points for inner in outer]
    for point in points:
        yield float(point[0]), float(point[1])
