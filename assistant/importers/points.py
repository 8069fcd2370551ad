"""Coordinates, in two columns or inside one cell."""

import re
from dataclasses import dataclass
from statistics import median

from assistant.city.areas import SWAPPED
from assistant.files.numbers import BLANKS, parse_number
from assistant.files.tables import Row
from assistant.files.text import fold
from assistant.importers.columns import Columns
from assistant.spelling import listed

Point = tuple[float, float]
"""Latitude, then longitude."""

_NUMBER = r"([-+]?\d{1,9}(?:[.,]\d+)?)"
_DECIMAL = r"([-+]?\d{1,9}[.,]\d+)"
_WKT = re.compile(rf"point ?z?m? ?\(\(? ?{_NUMBER} {_NUMBER}[ )]", re.IGNORECASE)
_PAIR = re.compile(rf"(?:^|[(\[]) ?{_DECIMAL}°? ?(?:[,;] ?| ){_DECIMAL}°? ?(?:[)\]]|$)")
_DEGREES = re.compile(
    r"([nsew]?) ?(-?[\d.,]+) ?[°º]?"
    r"(?: ?([\d.,]+) ?['′’](?: ?([\d.,]+) ?(?:[\"″”]|'')?)?)? ?([nsew]?)"
)
# The words for each axis, best first: X and Y are often a projected pair beside the real one.
_AXES = (
    (
        "lat latitude latitud latitudine breite breitengrad",
        "lon long lng longitude longitud longitudine lange laenge langengrad",
    ),
    ("y ycoord ycoordinate northing", "x xcoord xcoordinate easting"),
)
_SAME_DEGREES = 0.002


def point_in(text: str) -> Point | None:
    """From `(lat, lon)` anywhere in a cell, a bare `lat, lon`, or WKT's `POINT (lon lat)`."""
    if wkt := _WKT.search(text):
        lon, lat = wkt.groups()
    elif pair := _PAIR.search(text):
        lat, lon = pair.groups()
    else:
        return None
    return float(lat.replace(",", ".")), float(lon.replace(",", "."))


def degrees_in(text: str) -> float | None:
    """From `-73.98`, `-73,98`, `73.98 W` or `73°58'48"W`."""
    if (plain := parse_number(text.replace(",", "."))) is not None:
        return plain
    if not (parts := _DEGREES.fullmatch(text.lower())):
        return parse_number(text)
    numbers = [parse_number((part or "0").replace(",", ".")) for part in parts.group(2, 3, 4)]
    size = sum(abs(number or 0) / 60**place for place, number in enumerate(numbers))
    negative = parts[2].startswith("-") or (parts[1] or parts[5]) in ("s", "w")
    return None if None in numbers else -size if negative else size


def in_degrees(point: Point) -> bool:
    return abs(point[0]) <= 90 and abs(point[1]) <= 180


def fault_in(point: Point | None) -> str:
    """What is wrong with coordinates taken alone, to follow "the coordinates"."""
    if point is None:
        return "are missing or cannot be read"
    if not any(point):
        return "are 0, 0"
    # No fire department lies south of Cape Horn or north of Svalbard.
    if in_degrees(point) and -60 < point[0] < 80:
        return ""
    return SWAPPED if in_degrees(point[::-1]) else "are projected, not degrees (WGS 84)"


@dataclass(frozen=True)
class Points:
    """Where a table keeps its coordinates: in `lat` and `lon`, or both in `cell`."""

    lat: str = ""
    lon: str = ""
    cell: str = ""
    reversed: bool = False
    """The cell's two numbers make sense only the other way round."""

    def at(self, row: Row) -> Point | None:
        """None where they are empty or cannot be read."""
        if self.cell:
            point = point_in(row.text(self.cell))
            return point[::-1] if point and self.reversed else point
        lat, lon = degrees_in(row.text(self.lat)), degrees_in(row.text(self.lon))
        return None if lat is None or lon is None else (lat, lon)

    def written(self, row: Row) -> str:
        cells = (row.text(column) for column in (self.lat, self.lon, self.cell))
        return ", ".join(cell[:60] for cell in cells if cell.lower() not in BLANKS)

    def roles(self) -> dict[str, str]:
        return {"point": self.cell} if self.cell else {"lat": self.lat, "lon": self.lon}


def find_points(columns: Columns) -> Points | None:
    """The table's coordinates. Degrees are preferred to a projection; rivals must agree."""
    if columns.overridden("point") and (cell := columns.find("point")):
        return _in_cell(columns, cell)
    readings = _pairs(columns) + _cells(columns)
    if columns.overridden("lat") or columns.overridden("lon"):
        readings = _given_pair(columns, readings)
    usable = [points for points in readings if _mostly_degrees(columns, points)] or readings[:1]
    if rivals := [other for other in usable[1:] if _differ(columns, usable[0], other)]:
        either = listed((f"'{'/'.join(p.roles().values())}'" for p in usable[:1] + rivals), "or")
        advice = f"{columns.advice('lat', 'lon')}, or {columns.advice('point')}"
        raise columns.table.error(f"the coordinates could be {either}, which differ; {advice}")
    if not usable:
        return None
    columns.chosen |= usable[0].roles()
    return usable[0]


def _given_pair(columns: Columns, readings: list[Points]) -> list[Points]:
    found = readings[0] if readings else Points()
    lat = columns.find("lat") if columns.overridden("lat") else found.lat
    lon = columns.find("lon") if columns.overridden("lon") else found.lon
    return [Points(lat, lon)] if lat and lon else []


def _pairs(columns: Columns) -> list[Points]:
    """Columns whose names differ only in the axis: `Station Lat` and `Station Long`."""
    pairs = []
    for north, east in _AXES:
        lats, lons = _on_axis(columns, north), _on_axis(columns, east)
        pairs += [Points(lats[rest], lons[rest]) for rest in lats if rest in lons]
    return pairs


def _on_axis(columns: Columns, axis: str) -> dict[str, str]:
    found = {}
    for name in columns.table.columns:
        words = re.findall(r"[a-z]+|\d+", fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)))
        rest = [word for word in words if word not in axis.split()]
        if rest != words:
            found[" ".join(rest)] = name
    return found


def _cells(columns: Columns) -> list[Points]:
    names = columns.table.columns
    single = [name for name in names if name and names.count(name) == 1]
    return [_in_cell(columns, name) for name in single if columns.holds(name, point_in)]


def _in_cell(columns: Columns, name: str) -> Points:
    return Points(
        cell=name, reversed=columns.holds(name, lambda c: fault_in(point_in(c)) == SWAPPED)
    )


def _mostly_degrees(columns: Columns, points: Points) -> bool:
    found = [point for point in map(points.at, columns.table.sample) if point and any(point)]
    return sum(map(in_degrees, found)) > len(found) / 2


def _differ(columns: Columns, one: Points, other: Points) -> bool:
    both = ((one.at(row), other.at(row)) for row in columns.table.sample)
    gaps = [abs(a[0] - b[0]) + abs(a[1] - b[1]) for a, b in both if a and b]
    return bool(gaps) and median(gaps) > _SAME_DEGREES
