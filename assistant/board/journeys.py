"""How long a company's present journey takes, for arrivals that nobody reports."""

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

from assistant.board.records import LastStatus, Place
from assistant.city.model import City

Answer = TypeVar("Answer")

UNKNOWN_JOURNEY_MINUTES = 5.0
"""To or from a job whose place nobody has given."""


def box_of(city: City, place: Place | None) -> int | None:
    if place is None:
        return None
    if place.box in city.boxes.index:
        return city.boxes.index[place.box]
    if place.lat is None or place.lon is None:
        return None
    return _remembered(city, city.travel.nearest_box)(place.lat, place.lon)[0]


def journey_minutes(city: City, report: LastStatus, home: str, house: str) -> float:
    index = city.house_index
    if report.status != "responding" and report.minutes is not None:
        return report.minutes + (report.estimated - report.since) / 60
    if report.status == "relocating":
        origin = index.get(report.origin or home, index[home])
        return float(_remembered(city, city.travel.to_houses)(origin, index[house]))
    if (box := box_of(city, report.place)) is None:
        return UNKNOWN_JOURNEY_MINUTES
    turnout = city.travel.line.turnout_minutes if report.status == "responding" else 0.0
    return turnout + float(_remembered(city, city.travel.to_boxes)(index[house], box))


def _remembered(city: City, lookup: Callable[..., Answer]) -> Callable[..., Answer]:
    """The same few journeys are asked about at every tick of the clock."""
    return city.derived(lookup.__name__, lambda: lru_cache(maxsize=4096)(lookup))
