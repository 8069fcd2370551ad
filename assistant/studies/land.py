"""Land where no company may be put, as a planner names it."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from assistant.arrays import Floats, Mask
from assistant.city.model import City
from assistant.city.travel import great_circle_miles, unit_vectors
from assistant.errors import InputError
from assistant.files.text import read_text
from assistant.spelling import did_you_mean
from assistant.studies.changes import find_site, split_at

_MOST_BYTES = 20_000_000
_MILES = {"": 1.0, "mi": 1.0, "mile": 1.0, "miles": 1.0, "km": 1 / 1.609344, "m": 1 / 1609.344}
_DISTANCE = re.compile(rf"([0-9]{{0,9}}\.?[0-9]{{1,9}}) ?({'|'.join(_MILES)})")


@dataclass(frozen=True, eq=False)
class Land:
    names: list[str]
    boxes: Mask
    houses: set[str]


def read_land(city: City, written: Sequence[str]) -> Land:
    """Each is a district, a circle such as `1.5mi@PLACE`, or a GeoJSON file of polygons."""
    boxes, houses = city.boxes, list(city.houses.values())
    lat = np.append(boxes.lat, [house.lat for house in houses])
    lon = np.append(boxes.lon, [house.lon for house in houses])
    districts = np.array([*boxes.district, *(house.district for house in houses)])
    covered = np.zeros(len(lat), bool)
    for name in written:
        if district := city.find.districts.get(name):
            part = districts == district
        elif name.lower().endswith("json"):
            part = within_polygons(Path(name), lat, lon)
        else:
            part = _within_circle(city, name, lat, lon)
        if not part.any():
            raise InputError(f"'{name[-60:]}' holds no box or house of {city.name}.")
        covered |= part
    housed = zip(houses, covered[len(boxes) :], strict=True)
    return Land(list(written), covered[: len(boxes)], {house.id for house, hit in housed if hit})


def within_polygons(path: Path, lat: Floats, lon: Floats) -> Mask:
    """Which points lie in any polygon of a GeoJSON file."""
    try:
        shapes = json.loads(read_text(path, _MOST_BYTES))
        polygons = [[_ring(ring) for ring in rings] for rings in _polygons(shapes)]
    except json.JSONDecodeError as fault:
        raise InputError(f"this is not JSON: {fault.msg}", path, fault.lineno) from None
    except (RecursionError, TypeError, ValueError, IndexError, OverflowError):
        raise InputError(
            "a polygon is not rings of longitudes and latitudes in degrees", path
        ) from None
    if not polygons:
        raise InputError("there is no GeoJSON Polygon or MultiPolygon in this file", path)
    covered = np.zeros(len(lat), bool)
    for rings in filter(None, polygons):
        covered |= np.logical_xor.reduce([_within_ring(ring, lat, lon) for ring in rings])
    return covered


def _within_circle(city: City, written: str, lat: Floats, lon: Floats) -> Mask:
    example = f"1.5mi@{city.boxes.ids[0]}"
    radius, place = split_at(written, example) if "@" in written else ("", "")
    if not (distance := _DISTANCE.fullmatch(radius.lower())):
        raise InputError(
            f"'{written[:60]}' is no district, GeoJSON file or circle such as {example}."
            + did_you_mean(written, city.districts)
        )
    centre = find_site(city, place)
    miles = great_circle_miles(unit_vectors(lat, lon), unit_vectors(centre.lat, centre.lon))
    return miles <= float(distance[1]) * _MILES[distance[2]]


def _polygons(shape: object) -> Iterator[list[object]]:
    match shape:
        case {"type": "Polygon", "coordinates": rings}:
            yield rings
        case {"type": "MultiPolygon", "coordinates": polygons}:
            yield from polygons
        case {"features": parts} | {"geometries": parts}:
            for part in parts:
                yield from _polygons(part)
        case {"geometry": part}:
            yield from _polygons(part)


def _ring(corners: object) -> Floats:
    ring = np.array(corners, float)[:, :2]
    if ring.shape[1:] != (2,) or not (abs(ring) <= (180, 90)).all():
        raise ValueError
    return ring


def _within_ring(ring: Floats, lat: Floats, lon: Floats) -> Mask:
    """A point is inside if a line due east from it crosses the ring an odd number of times."""
    (west, south), (east, north) = ring.min(axis=0), ring.max(axis=0)
    inside, ends = np.zeros(len(lat), bool), np.roll(ring, 1, axis=0)
    for point in np.flatnonzero((west <= lon) & (lon <= east) & (south <= lat) & (lat <= north)):
        level = (ring[:, 1] > lat[point]) != (ends[:, 1] > lat[point])
        (x1, y1), (x2, y2) = ring[level].T, ends[level].T
        inside[point] = (lon[point] < x1 + (lat[point] - y1) * (x2 - x1) / (y2 - y1)).sum() % 2
    return inside
