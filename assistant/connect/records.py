"""Finding units' rows in JSON or XML of any shape, and taking only the mapped fields from them."""

import json
from collections.abc import Iterator, Mapping
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from assistant.connect.sources import MAX_ROWS, Cells, SourceError
from assistant.files.tables import column_key

MAX_DEPTH = 20
TEXT = "text"
"""The key of an XML element's own text, where the element has attributes too."""
NAMED = "named"
"""The key of a name that stands beside no status, and is used only if it is a company's."""
_TOO_DEEP = f"it is nested more than {MAX_DEPTH} deep"
_ABSENT = object()

Record = tuple[dict[str, Any], ...]
"""An object, then each object around it, nearest first."""


def parse_json(written: str | bytes) -> object:
    """One value, or one to a line."""
    try:
        try:
            return json.loads(written)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            return [json.loads(line) for line in written.splitlines() if line.strip()]
    except RecursionError:
        raise SourceError(_TOO_DEEP) from None
    except ValueError:
        raise SourceError("its text is unfinished, or not JSON") from None


def parse_xml(text: str) -> object:
    """Elements and attributes alike become keys, and a repeated element becomes a list."""
    try:
        root = fromstring(text.lstrip())
    except DefusedXmlException:
        raise SourceError("it declares XML entities, which are refused") from None
    except ParseError as error:
        raise SourceError(f"line {error.position[0]}: it is unfinished, or not XML") from None
    return {_local(root.tag): _plain(root, 0)}


class Extractor:
    """Takes `fields` from each object that has a unit and a status.

    A field that the object lacks is sought in those around it, as a call's number stands above
    its units. `A.B` is the `B` inside `A`. Case, spaces and underscores do not matter.
    """

    def __init__(self, fields: Mapping[str, str], rows: str | None = None) -> None:
        self._fields, self._rows = fields, rows
        self._spelt: dict[str, str] = {}

    def __call__(self, document: object) -> list[Cells]:
        found = list(self._having(document, ("unit", "status")))
        if len(found) > MAX_ROWS:
            raise SourceError(f"it has more than {MAX_ROWS:,} rows")
        if not found and "incident" in self._fields:
            return self._without_statuses(document)
        return [self._cells(record) for record in found]

    def _without_statuses(self, document: object) -> list[Cells]:
        """A call with no unit, or whose units have no status. A name here may be a caller's."""
        found = (self._innermost((document,), (field,)) for field in ("incident", "unit"))
        rows = (self._cells(record) for records in found for record in records)
        return [cells | {"unit": None, "status": None, NAMED: cells.get("unit")} for cells in rows]

    def _having(self, document: object, names: tuple[str, ...]) -> Iterator[Record]:
        if self._rows is None:
            return self._innermost((document,), names)
        return (each for each in records_at(document, self._rows) if self._has(each[0], names))

    def _innermost(
        self, values: Any, names: tuple[str, ...], around: Record = (), depth: int = 0
    ) -> Iterator[Record]:
        """A call can have a name and a status too, so an object that holds rows is not one."""
        if depth > 2 * MAX_DEPTH:
            raise SourceError(_TOO_DEEP)
        for value in values:
            if type(value) is list:
                rows = list(self._innermost(value, names, around, depth + 1))
                yield from rows
                if len(rows) < len(value) and any(len(row) == len(around) + 1 for row in rows):
                    yield from self._lacking_status(value, around)
            elif type(value) is dict:
                record = (value, *around)
                nested = [each for each in value.values() if type(each) in (dict, list)]
                inner = nested and list(self._innermost(nested, names, record, depth + 1))
                yield from inner or ([record] if self._has(value, names) else [])

    def _lacking_status(self, listed: list[Any], around: Record) -> Iterator[Record]:
        """Many writers leave out an empty value, and a unit must not be dropped for that."""
        for item in listed:
            if self._has(item, ("unit",)) and not self._has(item, ("status",)):
                yield (item | {self._fields["status"]: None}, *around)

    def _has(self, holder: dict[str, Any], names: tuple[str, ...]) -> bool:
        return all(self._value(holder, self._fields[name]) is not _ABSENT for name in names)

    def _cells(self, record: Record) -> Cells:
        cells = {}
        for name, path in self._fields.items():
            for holder in record:
                if (value := self._value(holder, path)) is not _ABSENT:
                    cells[name] = value
                    break
        return cells

    def _value(self, holder: Any, path: str) -> object:
        """A single value. A list or an object is never one, so none is ever stored."""
        value = self._get(holder, path)
        if value is _ABSENT and "." in path:
            first, rest = path.split(".", 1)
            return self._value(self._get(holder, first), rest)
        if isinstance(value, dict):
            value = value.get(TEXT, _ABSENT)
        return _ABSENT if isinstance(value, dict | list) else value

    def _get(self, holder: object, name: str) -> object:
        if not isinstance(holder, dict):
            return _ABSENT
        if name in holder:
            return holder[name]
        if self._spelt.get(name) not in holder:
            key = next((key for key in holder if column_key(key) == column_key(name)), None)
            if key is None:
                return _ABSENT
            self._spelt[name] = key
        return holder[self._spelt[name]]


def records_at(document: object, path: str) -> Iterator[Record]:
    """The objects whose place in the document ends with the keys of `path`."""
    wanted = tuple(map(column_key, path.split(".")))
    return (record for place, record in walk(document) if place[-len(wanted) :] == wanted)


def walk(
    value: object, place: tuple[str, ...] = (), around: Record = (), depth: int = 0
) -> Iterator[tuple[tuple[str, ...], Record]]:
    """Every object in a document, with the keys that lead to it."""
    if depth > 2 * MAX_DEPTH:
        raise SourceError(_TOO_DEEP)
    if isinstance(value, list):
        for item in value:
            yield from walk(item, place, around, depth + 1)
    elif isinstance(value, dict):
        yield place, (value, *around)
        for key, inner in value.items():
            if isinstance(inner, dict | list):
                yield from walk(inner, (*place, column_key(key)), (value, *around), depth + 1)


def _plain(element: Element, depth: int) -> object:
    if depth > MAX_DEPTH:
        raise SourceError(_TOO_DEEP)
    text = (element.text or "").strip()
    if not len(element) and not element.attrib:
        return text
    children: dict[str, list[object]] = {}
    for child in element:
        children.setdefault(_local(child.tag), []).append(_plain(child, depth + 1))
    values: dict[str, object] = {} if len(element) else {TEXT: text}
    values |= {_local(name): value for name, value in element.attrib.items()}
    return values | {name: all_[0] if len(all_) == 1 else all_ for name, all_ in children.items()}


def _local(tag: str) -> str:
    return tag.rpartition("}")[2]
