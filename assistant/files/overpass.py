"""An Overpass answer in JSON, as a layer of what was asked for."""

from collections.abc import Iterator
from typing import Any

from assistant.files.geometry import Corner, Layer, point_cell

Element = dict[str, Any]


def is_element(value: object) -> bool:
    return isinstance(value, dict) and value.get("type") in ("node", "way", "relation")


def overpass_layer(elements: list[tuple[int, Element]]) -> Layer:
    """An answer also lists the corners of each building, and those are not places of their own."""
    known = {(e["type"], e.get("id")): e for _, e in elements}
    parts = {part for _, element in elements for part in _parts(element)}
    features = []
    for line, element in elements:
        tags = element.get("tags") or {}
        if "amenity" in tags or (tags and (element["type"], element.get("id")) not in parts):
            cells = {key: str(value) for key, value in tags.items() if value is not None}
            features.append((line, cells | {"geometry": point_cell(_corners(element, known))}))
    return Layer(features)


def _parts(element: Element) -> Iterator[tuple[str, str]]:
    yield from (("node", node) for node in element.get("nodes", ()))
    yield from ((member["type"], member["ref"]) for member in element.get("members", ()))


def _corners(element: Element, known: dict[tuple[str, Any], Element]) -> Iterator[Corner]:
    """From whichever of `out center`, `out geom` and the listed nodes the query asked for."""
    if "lat" in (point := element.get("center", element)):
        yield float(point["lon"]), float(point["lat"])
        return
    inner = [*(element.get("geometry") or ()), *element.get("members", ())]
    inner += [known[part] for part in _parts(element) if part in known and part[0] != "relation"]
    # A relation's ways have nodes, and nothing goes deeper than that.
    deeper = known if element.get("type") == "relation" else {}
    for part in filter(None, inner):
        yield from _corners(part, deeper)
