"""Reading OpenStreetMap XML, a piece at a time."""

from collections.abc import Iterable
from pathlib import Path
from xml.parsers import expat

from assistant.errors import InputError
from assistant.importers.roads.street_map import StreetMap

MAX_DEPTH = 20
MAX_TAG_BYTES = 2_000_000
MAX_WAY_PARTS = 100_000


def read_xml(chunks: Iterable[bytes], path: Path, streets: StreetMap) -> None:
    parser, elements = expat.ParserCreate(), _Elements(streets)
    parser.StartElementHandler, parser.EndElementHandler = elements.start, elements.end
    parser.StartDoctypeDeclHandler = _refuse_doctype
    fed = 0
    try:
        for chunk in chunks:
            parser.Parse(chunk)
            fed += len(chunk)
            # The index wraps where a C long has 32 bits.
            if (fed - max(parser.CurrentByteIndex, 0)) % 2**31 > MAX_TAG_BYTES:
                raise ValueError(f"a tag is longer than {MAX_TAG_BYTES:,} bytes")
        parser.Parse(b"", True)
    except expat.ExpatError as failure:
        cause = f"not valid XML: {expat.ErrorString(failure.code)}"
        raise InputError(cause, path, failure.lineno) from None
    except (ValueError, LookupError) as failure:
        raise InputError(str(failure), path, parser.CurrentLineNumber) from None


def _refuse_doctype(*_: object) -> None:
    """Entities are declared there, and a few nested ones can expand to fill any memory."""
    raise ValueError("OpenStreetMap files have no DOCTYPE, and one is not read")


class _Elements:
    def __init__(self, streets: StreetMap) -> None:
        self._streets, self._depth = streets, 0
        self._node: int | None = None
        self._way: list[int] | None = None
        self._tags: dict[str, str] = {}

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth == 1 and name != "osm":
            raise ValueError(f"not OpenStreetMap XML: it opens with <{name[:40]}>, not <osm>")
        if self._depth > MAX_DEPTH:
            raise ValueError(f"nested more than {MAX_DEPTH} deep")
        if self._way is not None:
            self._add_part(self._way, name, attributes)
        elif name == "node" and not _deleted(attributes):
            self._node, self._tags = _id(attributes, "id"), {}
            self._streets.add_node(self._node, *_point(attributes))
        elif name == "tag" and self._node is not None:
            self._add_part([], name, attributes)
        elif name == "remark":
            # Overpass sends what it had by then, and ends with a remark saying why it stopped.
            raise ValueError("the download was cut off, as this remark says; fetch a smaller area")
        elif name == "way" and not _deleted(attributes):
            self._way, self._tags = [], {}

    def end(self, name: str) -> None:
        self._depth -= 1
        if name == "way" and self._way is not None:
            self._streets.add_way(self._way, self._tags)
            self._way = None
        elif name == "node" and self._node is not None:
            if self._tags:
                self._streets.tag_node(self._node, self._tags)
            self._node = None

    def _add_part(self, way: list[int], name: str, attributes: dict[str, str]) -> None:
        if len(way) + len(self._tags) > MAX_WAY_PARTS:
            raise ValueError(f"a way has more than {MAX_WAY_PARTS:,} nodes and tags")
        if name == "tag":
            self._tags[attributes.get("k", "")] = attributes.get("v", "").strip().lower()
        elif name == "nd":
            way.append(_id(attributes, "ref"))
            if "lat" in attributes:  # Overpass can put the geometry in the way.
                self._streets.add_node(way[-1], *_point(attributes))


def _deleted(attributes: dict[str, str]) -> bool:
    return attributes.get("action") == "delete" or attributes.get("visible") == "false"


def _id(attributes: dict[str, str], key: str) -> int:
    written = attributes.get(key, "")
    if len(written) > 18 or not written.removeprefix("-").isdecimal():
        raise ValueError(f"a node's {key} must be a whole number, not '{written[:40]}'")
    return int(written)


def _point(attributes: dict[str, str]) -> tuple[float, float]:
    try:
        return float(attributes["lat"]), float(attributes["lon"])
    except (KeyError, ValueError):
        raise ValueError("a node needs numbers for lat and lon") from None
