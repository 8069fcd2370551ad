"""Rows that log a company covering another house, as if that were an incident."""

import re
from functools import lru_cache

from assistant.city.model import City
from assistant.city.travel import great_circle_miles, unit_vectors
from assistant.files.text import fold
from assistant.importers.logs.records import Place

_MOVE_UP = re.compile(
    r"^571\b|\bmove[ _-]?ups?\b|\brelocat(e|ed|ion)\b(?! (of )?(patient|resident))|\bback-?fill"
    r"|\bfill[ -]?in\b|\bcover(age)? (assign|station|compan)"
    r"|\b(station|district) (cover|fill|stand)|\bchange of quarters|^cover(age)?$"
)
_AT_THE_HOUSE_MILES = 0.25


@lru_cache(maxsize=4096)
def is_move_up(call_type: str) -> bool:
    """NFIRS codes one as 571."""
    return _MOVE_UP.search(fold(call_type[:200])) is not None


def covered_house(city: City, address: str, place: Place | None) -> str | None:
    """The house that the row's address names, or else the one at its place."""
    named = re.fullmatch(r"(?:fire )?(?:station|sta|stn|house|hall)\W*(\w+)", fold(address))
    spellings = [address, named[1], f"H{named[1]}"] if named else [address]
    if house := next(filter(None, map(city.find.houses.get, spellings)), None):
        return house
    if place is None:
        return None
    if isinstance(place, str):
        point = city.travel.box_points[city.boxes.index[place]]
    else:
        point = unit_vectors(*place)
    miles = great_circle_miles(city.travel.house_points, point)
    return city.house_ids[int(miles.argmin())] if miles.min() < _AT_THE_HOUSE_MILES else None
