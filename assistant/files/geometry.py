"""The features of a map as rows, in which any shape is one point in a column `geometry`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from assistant.files.sources import Record

SHAPEFILE_START, GEOPACKAGE_START = b"\0\0\x27\x0a", b"SQLite format 3\0"

Corner = tuple[float, float]
"""East, then north."""


@dataclass
class Layer:
    features: list[tuple[int, dict[str, str]]]
    """Each with its line, or its number in a file that has no lines."""
    crs: str = ""

    def __iter__(self) -> Iterator[Record]:
        keys = list({key: None for _, values in self.features for key in values})
        yield 1, keys
        for line, values in self.features:
            yield line, [values.get(key, "") for key in keys]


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
