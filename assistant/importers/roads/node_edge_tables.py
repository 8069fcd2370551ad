"""A road network given as a table of nodes and a table of the edges between them."""

import math
import re
from array import array
from collections.abc import Sequence

import numpy as np

from assistant.arrays import Floats
from assistant.city.travel import great_circle_miles, unit_vectors
from assistant.errors import InputError
from assistant.files.tables import Row, Table, column_key
from assistant.importers.logs.cells import plain_id
from assistant.importers.roads.network import MAX_NODES, MAX_SEGMENTS, METRES_A_MILE, Network
from assistant.importers.roads.ways import DIRECTIONS
from assistant.spelling import listed

_NODE = "(node|vertex)?(id)?"
_LENGTH = "(shape)?(length|len|dist|distance)(in)?"
_UNITS = {
    "m|meters|metres": 1 / METRES_A_MILE,
    "km|kilometers|kilometres": 1000 / METRES_A_MILE,
    "mi|miles": 1.0,
    "ft|feet": 1 / 5280,
}
_COLUMNS = {
    "id": "(node|vertex|osm)?id|node|vertex",
    "lat": "lat|latitude|y|ycoord",
    "lon": "lon|lng|long|longitude|x|xcoord",
    "from": f"(u|from|source|src|start|tail|origin){_NODE}|node(1|a|from)",
    "to": f"(v|to|target|dst|end|head|destination){_NODE}|node(2|b|to)",
    "length": f"{_LENGTH}|({_LENGTH})?({'|'.join(_UNITS)})",
    "oneway": "(is)?oneway|directed",
}


def network_of(tables: Sequence[Table]) -> Network:
    """The tables may come in any order, and there may be several of each."""
    edge_tables = [table for table in tables if _column(table, "from") and _column(table, "to")]
    node_tables = [table for table in tables if table not in edge_tables]
    index, points = _nodes(node_tables)
    if not (edge_tables and node_tables):
        missing = "nodes (id, lat, lon)" if edge_tables else "edges (from, to)"
        raise InputError(f"a table of {missing} must be given with it", tables[0].path)
    parts = [_edges(table, index, points) for table in edge_tables]
    tails, heads, miles, one_way = (np.concatenate(column) for column in zip(*parts, strict=True))
    return Network(points, tails, heads, miles, one_way, np.ones(len(tails), bool))


def _column(table: Table, role: str) -> str:
    named = [name for name in table.columns if re.fullmatch(_COLUMNS[role], column_key(name))]
    # Beside lat and lon, x and y are a projection; of two lengths, either will do.
    plain = [name for name in named if column_key(name)[0] not in "xy"] or named
    if len(plain) > 1 and role != "length" and role not in map(column_key, plain):
        raise table.error(f"is '{role}' in {listed(plain, 'or')}? Rename the right one to {role}")
    return role if len(plain) > 1 and role in table else next(iter(plain), "")


def _nodes(tables: Sequence[Table]) -> tuple[dict[str, int], Floats]:
    index: dict[str, int] = {}
    lats, lons = array("d"), array("d")
    for table in tables:
        node, lat, lon = columns = [_column(table, role) for role in ("id", "lat", "lon")]
        if not all(columns):
            header = listed(name[:40] for name in table.columns[:40])
            cause = "expected nodes (id, lat, lon) or edges (from, to)"
            raise table.error(f"{cause}; the header has {header}")
        for row in table:
            north, east = _position(row, lat, lon)
            place = index.setdefault(_id(row, node), len(lats))
            if place == MAX_NODES:
                raise row.error(f"more than {MAX_NODES:,} nodes; cut the map down to the city")
            if place == len(lats):
                lats.append(north)
                lons.append(east)
            elif (lats[place], lons[place]) != (north, east):
                raise row.error(f"node '{row.text(node)[:40]}' was already put somewhere else")
    return index, unit_vectors(np.asarray(lats), np.asarray(lons))


def _id(row: Row, column: str) -> str:
    if not (written := row.text(column)):
        raise row.error(f"{column} is empty")
    return plain_id(written).casefold()


def _position(row: Row, lat: str, lon: str) -> tuple[float, float]:
    north, east = row.number(lat), row.number(lon)
    if north is None or east is None:
        raise row.error(f"{lat} or {lon} is empty")
    if abs(north) > 90 or abs(east) > 180:
        raise row.error(f"{north:g}, {east:g} is not a latitude and longitude in degrees")
    return north, east


def _edges(table: Table, index: dict[str, int], points: Floats) -> tuple[np.ndarray, ...]:
    start, stop, length, oneway = (_column(table, r) for r in ("from", "to", "length", "oneway"))
    starts, stops, lengths, directions = array("q"), array("q"), array("d"), array("b")
    for row in table:
        if len(starts) == MAX_SEGMENTS:
            raise row.error(f"more than {MAX_SEGMENTS:,} edges; cut the map down to the city")
        starts.append(_node(row, start, index))
        stops.append(_node(row, stop, index))
        lengths.append(_length(row, length))
        directions.append(_direction(row, oneway) if oneway else 0)
    direction, written = np.asarray(directions), np.asarray(lengths)
    tails, heads = np.where(direction < 0, [stops, starts], [starts, stops]).astype(np.intp)
    straight = great_circle_miles(points[tails], points[heads])
    miles = written * _miles_a_unit(table, length, written, straight)
    return tails, heads, np.where(np.isnan(miles), straight, miles), direction != 0


def _node(row: Row, column: str, index: dict[str, int]) -> int:
    if (node := index.get(_id(row, column))) is None:
        raise row.error(f"node '{row.text(column)[:40]}' is not in the table of nodes")
    return node


def _length(row: Row, column: str) -> float:
    length = row.number(column)
    if length is not None and not 0 <= length <= 1e7:
        raise row.error(f"{column} must be from 0 to 10,000,000, not {length:g}")
    return math.nan if length is None else length


def _direction(row: Row, column: str) -> int:
    written = row.text(column).lower().removesuffix(".0")
    known = DIRECTIONS | {"ft": 1, "tf": -1, "b": 0, "both": 0}
    return known[written] if written in known else int(row.flag(column))


def _miles_a_unit(table: Table, column: str, lengths: Floats, straight: Floats) -> float:
    """From the column's name, or else from the distances between the edges' ends."""
    for names, miles in _UNITS.items():
        if re.fullmatch(f"({_LENGTH})?({names})", column_key(column)):
            return miles
    known = (lengths > 0) & (straight > 0)
    if not known.any():
        return 1.0
    ratio = np.median(lengths[known] / straight[known])
    for miles in _UNITS.values():
        if 0.9 <= ratio * miles < 1.4:
            return miles
    raise table.error(f"cannot tell the unit of '{column}'; name it length_m, _km, _mi or _ft")
