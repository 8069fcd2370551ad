"""What OpenStreetMap's tags mean to a fire engine, after the wiki's Key:access and Key:barrier."""

import re
from collections.abc import Mapping
from typing import NamedTuple

_MAIN_ROADS = ("motorway", "trunk", "primary", "secondary", "tertiary")
_ROADS = {
    *_MAIN_ROADS,
    *(f"{road}_link" for road in _MAIN_ROADS),
    *("unclassified", "residential", "living_street", "service", "road", "busway"),
}
_PATHS = {"pedestrian", "track", "footway", "path", "cycleway"}
"""Driven only where they are marked for emergency vehicles."""
_VEHICLES = ("emergency", "hgv", "motorcar", "motor_vehicle", "vehicle")
"""What an engine counts as, the most particular first: that tag overrides the others."""
_OPEN_TO_ENGINES = ("yes", "designated", "destination", "permissive", "private", "official")
_PASSABLE = {
    *("no", "entrance", "cattle_grid", "toll_booth", "border_control", "sally_port", "kerb"),
    *("gate", "lift_gate", "swing_gate", "sliding_gate", "height_restrictor", "bump_gate"),
}
"""Any other barrier stops a vehicle, unless an access tag says that it does not."""
HEIGHT_METRES, WIDTH_METRES = 3.3, 2.5
"""Of an engine. A lower or narrower limit closes the road."""
_LENGTH = re.compile(r"(\d{1,4}(?:[.,]\d+)?) ?(m|ft|')?(?: ?(\d{1,2}(?:\.\d+)?) ?(?:\"|''|in))?")
DIRECTIONS = {
    **dict.fromkeys(("yes", "true", "1"), 1),
    **dict.fromkeys(("-1", "reverse"), -1),
    **dict.fromkeys(("no", "false", "0", "alternating"), 0),
}


class Road(NamedTuple):
    direction: int
    """1 as the way is drawn, -1 against it, 0 both."""
    frontage: bool


def road_of(tags: Mapping[str, str]) -> Road | None:
    """None for a way that a company cannot count on driving."""
    highway = tags.get("highway")
    fire_lane = highway in _PATHS and (
        tags.get("emergency") in _OPEN_TO_ENGINES or tags.get("access") == "emergency"
    )
    if not (highway in _ROADS or fire_lane) or tags.get("area") == "yes":
        return None
    # A private road is open to a company; a closed one may be blocked.
    if _access(tags) == "no" or _too_small(tags):
        return None
    keys = (*(f"oneway:{vehicle}" for vehicle in _VEHICLES), "oneway")
    oneway = next((tags[key] for key in keys if key in tags), "")
    # A reversible road runs the wrong way for hours at a time.
    if oneway == "reversible":
        return None
    implied = highway == "motorway" or tags.get("junction") in ("roundabout", "circular")
    off_the_ground = tags.get("bridge", "no") != "no" or tags.get("tunnel", "no") != "no"
    frontage = not off_the_ground and highway not in ("motorway", "motorway_link")
    return Road(DIRECTIONS.get(oneway, int(implied)), frontage)


def is_blocked(tags: Mapping[str, str]) -> bool:
    """Whether a node's tags stop an engine from driving through it."""
    if _too_small(tags):
        return True
    if access := _access(tags):
        return access == "no"
    return tags.get("barrier", "no") not in _PASSABLE


def _access(tags: Mapping[str, str]) -> str:
    """What the most particular tag says; empty if none does."""
    for key in (*_VEHICLES, "access"):
        # A ban on lorries spares the residents, and does not keep an engine from their street.
        if key == "hgv" and tags.get(key) == "no":
            continue
        # The key `emergency` also marks hydrants and telephones.
        if key == "emergency" and tags.get(key) not in ("no", *_OPEN_TO_ENGINES):
            continue
        if key in tags:
            return tags[key]
    return ""


def _too_small(tags: Mapping[str, str]) -> bool:
    for key, needed in (("maxheight", HEIGHT_METRES), ("maxwidth", WIDTH_METRES)):
        written = tags.get(f"{key}:physical") or tags.get(f"{key}:emergency") or tags.get(key)
        if written and (length := _LENGTH.fullmatch(written)):
            metres = float(length[1].replace(",", "."))
            if length[2] in ("ft", "'"):
                metres = 0.3048 * metres + 0.0254 * float(length[3] or 0)
            if metres < needed:
                return True
    return False
