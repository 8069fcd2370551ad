"""JSON, JSON Lines, GeoJSON and ArcGIS's JSON, flattened into rows."""

import json
import re
from collections.abc import Iterator
from itertools import count, islice
from typing import Any, NamedTuple

from assistant.errors import InputError
from assistant.files.geometry import Layer, corners_in, point_cell
from assistant.files.overpass import is_element, overpass_layer
from assistant.files.progress import progress
from assistant.files.sources import Record, Source
from assistant.files.text import decoded

MAX_BYTES = 250_000_000
MAX_DEPTH = 20
MAX_KEYS = 2000
MAX_ROWS = 5_000_000
MAX_ROW_CHARACTERS = 5_000_000
MAX_OVERPASS_BYTES = 50_000_000

_DECODER = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)
_GAP = re.compile(r"[\s,]*")
_COLON = re.compile(r"\s*:\s*")
_WRAPPERS = ("properties", "attributes", "fields")
_ROW_LISTS = ("features", "elements")
_ESRI_SHAPES = ("rings", "points", "paths")


class _List(NamedTuple):
    """A list of rows inside an object. The greatest is the one that is read."""

    known: bool
    length: int
    start: int


def read_json(source: Source, encoding: str, nested: str, most_rows: int) -> "JsonRows | Layer":
    source.limit(MAX_BYTES, "export it as CSV")
    try:
        rows = JsonRows(source, encoding, nested, most_rows or MAX_ROWS)
        first = (value for _, value in islice(rows.values(), 20))
        if "elements" not in rows.envelope or not any(map(is_element, first)):
            rows.find_keys()
            return rows
        source.limit(MAX_OVERPASS_BYTES, "ask Overpass for less")
        return _overpass(rows)
    except MemoryError:
        raise InputError(
            "too large for this machine's memory; export it as CSV", source.path
        ) from None


def _overpass(rows: "JsonRows") -> Layer:
    if "error" in (remark := str(rows.envelope.get("remark", ""))):
        raise InputError(f"the download was cut off ({remark[:100]}); fetch it again", rows.path)
    try:
        return overpass_layer(list(rows.values()))
    except (TypeError, LookupError, AttributeError):
        raise InputError("not an Overpass answer, though it opens like one", rows.path) from None


class JsonRows:
    """A list of objects, an object that holds one, or an object a line.

    A row with a list of objects under a key that fits the pattern `nested` gives a row for each.
    """

    def __init__(self, source: Source, encoding: str, nested: str, most_rows: int) -> None:
        self.path, self._nested = source.path, re.compile(nested, re.IGNORECASE) if nested else None
        with source.open() as stream:
            self.text = decoded(stream, encoding).read()
        self._most_rows, self._window, self._window_start = most_rows, "", 0
        self.keys: list[str] = []
        self.envelope: dict[str, Any] = {}
        """What stands beside the rows, in an object that holds them."""
        self._start, self._closer = self._find_rows()
        if self.envelope.get("exceededTransferLimit") is True:
            cause = "the server sent only the first rows (exceededTransferLimit); download them all"
            raise InputError(cause, self.path)

    @property
    def crs(self) -> str:
        match self.envelope:
            case {"spatialReference": {"latestWkid": str(code)} | {"wkid": str(code)}}:
                return f"{'ESRI' if len(code) > 5 else 'EPSG'}:{code}"
            case {"spatialReference": {"wkt": str(name)}}:
                return name
            case {"crs": {"properties": {"name": str(name)}}}:
                return name
        return ""

    def find_keys(self) -> None:
        """Portals leave a key out where its value is empty, so any row may bring a new column."""
        keys: dict[str, str] = {}
        for line, values in self._objects():
            keys |= values
            if len(keys) > MAX_KEYS:
                raise InputError(f"more than {MAX_KEYS:,} different keys", self.path, line)
        self.keys = list(keys)

    def __iter__(self) -> Iterator[Record]:
        yield 1, self.keys
        for line, values in self._objects():
            yield line, [values.get(key, "") for key in self.keys]

    def values(self) -> Iterator[tuple[int, Any]]:
        """Each row as JSON has it, with its line."""
        text, line, counted, place = self.text, 1, 0, self._skip(self._start)
        rows, key = count(1), "elements" if "elements" in self.envelope else ""
        with progress(f"Reading {self.path.name}", len(text)) as bar:
            while text[place : place + 1] != self._closer:
                line, counted = line + text.count("\n", counted, place), place
                self._limit(next(rows), key, place)
                value, end = self._decode(place)
                bar.done = place = self._skip(end)
                yield line, value
        if text.startswith("[", self._skip(place + 1)) and self._start <= self._skip(0) + 1:
            raise InputError("a second list follows the first; join them", self.path, line)

    def _find_rows(self) -> tuple[int, str]:
        start = self._skip(0)
        if self.text.startswith("[", start):
            return start + 1, "]"
        lists: list[_List] = []
        envelope, end = self._scan(start, lists)
        if self._skip(end) < len(self.text) or envelope.get("type") == "Feature" or not lists:
            return start, ""
        self.envelope = envelope
        return max(lists).start, "]"

    def _scan(self, place: int, lists: list[_List], depth: int = 0) -> tuple[dict[str, Any], int]:
        """An object and where it ends. Its lists of rows are only measured, to spare memory."""
        values: dict[str, Any] = {}
        place = self._skip(place + 1)
        while not self.text.startswith("}", place):
            key, place = self._decode(place)
            if not isinstance(key, str) or not (colon := _COLON.match(self.text, place)):
                raise self._error("not valid JSON: expected a key and a colon", place)
            place = colon.end()
            if self.text.startswith("[", place):
                values[key], place = None, self._measure(key, place + 1, lists)
            elif self.text.startswith("{", place) and depth < 2 and key != "meta":
                values[key], place = self._scan(place, lists, depth + 1)
            else:
                values[key], place = self._decode(place)
            place = self._skip(place)
        return values, place + 1

    def _measure(self, key: str, start: int, lists: list[_List]) -> int:
        """Notes the list if it could be the rows, and returns where it ends."""
        length, place = 0, self._skip(start)
        if not (self.text.startswith(("{", "["), place) or key in _ROW_LISTS):
            return self._decode(start - 1)[1]
        while not self.text.startswith("]", place):
            length, place = length + 1, self._skip(self._decode(place)[1])
            self._limit(length, key, place)
        if not (self._nested and self._nested.search(key)):
            lists.append(_List(key in _ROW_LISTS, length, start))
        return place + 1

    def _limit(self, rows: int, key: str, place: int) -> None:
        """Most of Overpass's elements are corners, which give no row."""
        if rows > (most := MAX_ROWS if key == "elements" else self._most_rows):
            raise self._error(f"more than {most:,} rows", place)

    def _objects(self) -> Iterator[tuple[int, dict[str, str]]]:
        names: list[str] = []
        match self.envelope:
            case {"meta": {"view": {"columns": list(columns)}}}:
                names = [self._flat(column, 1).get("name", "") for column in columns]
        for line, value in self.values():
            if isinstance(value, dict):
                # A feature's own id counts the features, and must not hide one in its properties.
                if value.get("type") == "Feature" and "id" in value:
                    value["feature id"] = value.pop("id")
                inner = self._take_nested(value) if self._nested else []
                outer = self._flat(value, line)
                if not inner:
                    yield line, outer
                for part in inner:
                    cells = self._flat(part, line).items()
                    yield line, outer | {f"unit {k}" if k in outer else k: v for k, v in cells}
            elif not isinstance(value, list):
                raise InputError("expected an object for each row", self.path, line)
            elif names:
                yield line, self._flat(dict(zip(names, value, strict=False)), line)
            else:
                names = [str(name) for name in value]

    def _take_nested(self, row: dict[str, Any], depth: int = 0) -> list[Any]:
        """Removes from a row its first list of nested rows."""
        for key, value in row.items():
            if isinstance(value, list) and self._nested and self._nested.search(key):
                if all(isinstance(part, dict) for part in value):
                    del row[key]
                    return value
            elif isinstance(value, dict) and not depth and (found := self._take_nested(value, 1)):
                return found
        return []

    def _flat(self, value: Any, line: int, name: str = "", depth: int = 0) -> dict[str, str]:
        if depth > MAX_DEPTH:
            raise InputError(f"nested more than {MAX_DEPTH} deep", self.path, line)
        if isinstance(value, list):
            parts = (self._flat(item, line, name, depth + 1).values() for item in value)
            return {name: ", ".join(text for part in parts for text in part if text)}
        if not isinstance(value, dict):
            return {name: "" if value is None else str(value)}
        if (shape := _shape(name, value)) is not None:
            return {name or "geometry": point_cell(corners_in(shape))}
        cells: dict[str, str] = {}
        for key, inner in value.items():
            if isinstance(inner, str) and not name:
                if (key, inner) != ("type", "Feature"):
                    cells[key] = inner
            else:
                wrapper = key in _WRAPPERS and isinstance(inner, dict)
                label = name if wrapper else f"{name} {key}".strip()
                cells |= self._flat(inner, line, label, depth + 1)
        return cells

    def _skip(self, place: int) -> int:
        gap = _GAP.match(self.text, place)
        return gap.end() if gap else place

    def _decode(self, place: int) -> tuple[Any, int]:
        """The decoder sees only a window on the text, so that no one value can fill the memory."""
        offset = place - self._window_start
        if not (self._window and 0 <= offset < MAX_ROW_CHARACTERS):
            self._window = self.text[place : place + 2 * MAX_ROW_CHARACTERS]
            self._window_start, offset = place, 0
        try:
            value, end = _DECODER.raw_decode(self._window, offset)
        except json.JSONDecodeError as error:
            end = len(self._window) if error.msg.startswith("Unterminated") else error.pos
            if end - offset < MAX_ROW_CHARACTERS:
                where = self._window_start + error.pos
                raise self._error(f"not valid JSON: {error.msg}", where) from None
        except RecursionError:
            raise self._error(f"nested more than {MAX_DEPTH} deep", place) from None
        if end - offset >= MAX_ROW_CHARACTERS:
            raise self._error(f"a row runs past {MAX_ROW_CHARACTERS:,} characters", place)
        return value, self._window_start + end

    def _error(self, cause: str, place: int) -> InputError:
        return InputError(cause, self.path, self.text.count("\n", 0, place) + 1)


def _shape(name: str, value: dict[str, Any]) -> Any:
    """The coordinates, if the object is a geometry."""
    if "coordinates" in value and "type" in value:
        return value["coordinates"] or []
    if name != "geometry":
        return None
    if "x" in value and "y" in value:
        return [value["x"], value["y"]]
    return next((value[key] for key in _ESRI_SHAPES if key in value), None)
