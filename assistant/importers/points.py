"""Coordinates, in two columns or inside one cell."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from statistics import median

from assistant.city.areas import SWAPPED
from assistant.errors import AmbiguityError
from assistant.files.geometry import middle
from assistant.files.numbers import BLANKS, parse_number
from assistant.files.tables import Row, column_key
from assistant.files.text import fold
from assistant.importers.columns import Columns
from assistant.importers.projections import Projection, projection_of
from assistant.spelling import listed

Point = tuple[float, float]
"""Latitude, then longitude."""

_NUMBER = r"([-+]?\d{1,9}(?:[.,]\d+)?(?:e[-+]?\d\d?)?)"
_DECIMAL = r"([-+]?\d{1,9}[.,]\d+)"
_WKT = re.compile(rf"point ?z?m? ?\(\(? ?{_NUMBER} {_NUMBER}[ )]", re.IGNORECASE)
_GEOJSON = re.compile(rf"coordinates\W{{1,3}} ?\[+ ?{_DECIMAL}, ?{_DECIMAL}")
_SHAPE = re.compile(r"(?:srid=\d+;)?(?:multi)?(?:point|polygon) ?z?m? ?\(", re.IGNORECASE)
_CORNER = re.compile(r"[(,] ?(-?\d{1,9}(?:\.\d+)?) (-?\d{1,9}(?:\.\d+)?)")
_PAIR = re.compile(rf"(?:^|[(\[]) ?{_DECIMAL}°? ?(?:[,;] ?| ){_DECIMAL}°? ?(?:[)\]]|$)")
_DEGREES = re.compile(
    r"([nsew]?) ?(-?[\d.,]+) ?[°º]?"
    r"(?: ?([\d.,]+) ?['′’](?: ?([\d.,]+) ?(?:[\"″”]|'')?)?)? ?([nsew]?)"
)
# The words for each axis, best first: X and Y are often a projected pair beside the real one.
_AXES = (
    (
        "lat latitude latitud latitudine breite breitengrad breedtegraad enlem szerokosc",
        "lon long lng longitude longitud longitudine lange laenge langengrad"
        " lengtegraad boylam dlugosc",
    ),
    ("y ycoord ycoordinate northing", "x xcoord xcoordinate easting"),
)
_SAME_DEGREES = 0.002
PROJECTED = "are projected, not degrees (WGS 84)"


def point_in(text: str) -> Point | None:
    """From `(lat, lon)` anywhere in a cell, a bare `lat, lon`, WKT, or a GeoJSON geometry."""
    if wkt := _WKT.search(text) or _GEOJSON.search(text):
        lon, lat = wkt.groups()
    elif _SHAPE.match(text) and (corners := _CORNER.findall(text)):
        return middle((float(x), float(y)) for x, y in corners)[::-1]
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
    return SWAPPED if in_degrees(point[::-1]) else PROJECTED


@dataclass(frozen=True)
class Points:
    """Where a table keeps its coordinates: in `lat` and `lon`, or both in `cell`."""

    lat: str = ""
    lon: str = ""
    cell: str = ""
    reversed: bool = False
    """The cell's two numbers make sense only the other way round."""
    projection: Projection | None = None
    spare: "Points | None" = None
    """Other columns that say the same, for a row where these are empty."""

    def at(self, row: Row) -> Point | None:
        """None where they are empty or cannot be read."""
        point = self._as_written(row)
        if point and self.projection and any(point):
            point = self.projection.degrees(*point)
        if self.spare and fault_in(point):
            return self.spare.at(row) or point
        return point

    def _as_written(self, row: Row) -> Point | None:
        if self.cell:
            point = point_in(row.text(self.cell))
            return point[::-1] if point and self.reversed else point
        lat, lon = degrees_in(row.text(self.lat)), degrees_in(row.text(self.lon))
        return None if lat is None or lon is None else (lat, lon)

    def columns(self) -> list[str]:
        return [*self.roles().values(), *(self.spare.columns() if self.spare else ())]

    def written(self, row: Row) -> str:
        cells = (row.text(column) for column in (self.lat, self.lon, self.cell))
        return ", ".join(cell[:60] for cell in cells if cell.lower() not in BLANKS)

    def roles(self) -> dict[str, str]:
        return {"point": self.cell} if self.cell else {"lat": self.lat, "lon": self.lon}


def find_points(columns: Columns, needed: bool = True) -> Points | None:
    """The table's coordinates, in degrees. Rivals must agree.

    Projected ones of no known system are refused if they are `needed`, and else passed over.
    """
    readings = [points for points in _readings(columns) if _found(columns, points)]
    usable = [points for points in readings if _mostly(columns, points, _is_sound)]
    projected = [points for points in readings if not _mostly(columns, points, in_degrees)]
    # Only a layer's own geometry is sure to be in the system that its file names.
    if projected and columns.crs and (not usable or projected[0].cell == "geometry"):
        usable.insert(0, _in_degrees(columns, projected[0]))
    elif projected and not usable:
        if needed:
            raise _no_crs(columns, projected[0], "are projected, not degrees")
        return None
    if not (usable := usable or readings[:1] or _readings(columns)[:1]):
        return None
    if rivals := [other for other in usable[1:] if _differ(columns, usable[0], other)]:
        roles = [points.roles() for points in usable[:1] + rivals]
        either = listed((f"'{'/'.join(each.values())}'" for each in roles), "or")
        advice = f"{columns.advice('lat', 'lon')}, or {columns.advice('point')}"
        answers = ["=".join(next(iter(each.items()))) for each in roles]
        raise columns.doubt(f"the coordinates could be {either}, which differ; {advice}", answers)
    columns.chosen |= usable[0].roles()
    return replace(usable[0], spare=usable[1] if usable[1:] else None)


def _readings(columns: Columns) -> list[Points]:
    """Each place where the coordinates could be, the likeliest first."""
    if columns.overridden("point") and (cell := columns.find("point")):
        return [_in_cell(columns, cell)]
    pairs = _pairs(columns)
    if not (columns.overridden("lat") or columns.overridden("lon")):
        return sorted(pairs + _cells(columns), key=lambda points: points.cell != "geometry")
    lat, lon = columns.find("lat"), columns.find("lon")
    found = next((p for p in pairs if p.lat == lat or p.lon == lon), [*pairs, Points()][0])
    lat = lat if columns.overridden("lat") else found.lat
    lon = lon if columns.overridden("lon") else found.lon
    return [Points(lat, lon)] if lat and lon else []


def _in_degrees(columns: Columns, points: Points) -> Points:
    projection = projection_of(columns.crs)
    converted = replace(points, projection=projection)
    if 2 * len(_found(columns, converted)) <= len(_found(columns, points)):
        raise _no_crs(columns, points, f"fall outside the ground that {projection.name} is for")
    return converted


def _no_crs(columns: Columns, points: Points, fault: str) -> AmbiguityError:
    """Says where the likeliest system puts them, because the wrong one may put them on land too."""
    from tzfpy import get_tz

    row = next(row for row in columns.table.sample if any(points.at(row) or ()))
    cause = f"the coordinates '{points.written(row)}' {fault}; name their system with --crs"
    british = "northing" in column_key(points.lat)
    crs, whose = ("EPSG:27700", "the British grid") if british else ("EPSG:3857", "a web map")
    point = Points(points.lat, points.lon, points.cell, projection=projection_of(crs)).at(row)
    if point and not (zone := get_tz(point[1], point[0]) or "Etc/").startswith("Etc/"):
        cause += (
            f". With --crs {crs}, for {whose}, this is {point[0]:.2f}, {point[1]:.2f} in {zone}"
        )
    else:
        cause += " EPSG:CODE, as the publisher gives it"
    return AmbiguityError(cause, row.table.path, row.line, "--crs")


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
    return [_in_cell(columns, name) for name in columns.unique if columns.holds(name, point_in)]


def _in_cell(columns: Columns, name: str) -> Points:
    return Points(
        cell=name, reversed=columns.holds(name, lambda c: fault_in(point_in(c)) == SWAPPED)
    )


def _found(columns: Columns, points: Points) -> list[Point]:
    return [point for point in map(points.at, columns.table.sample) if point and any(point)]


def _mostly(columns: Columns, points: Points, test: Callable[[Point], bool]) -> bool:
    found = _found(columns, points)
    return sum(map(test, found)) > len(found) / 2


def _is_sound(point: Point) -> bool:
    return not fault_in(point)


def _differ(columns: Columns, one: Points, other: Points) -> bool:
    both = ((one.at(row), other.at(row)) for row in columns.table.sample)
    gaps = [abs(a[0] - b[0]) + abs(a[1] - b[1]) for a, b in both if a and b]
    return bool(gaps) and median(gaps) > _SAME_DEGREES
