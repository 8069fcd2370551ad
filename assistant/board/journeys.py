"""Where things are, and how long a company takes from wherever it has got to."""

import math
from functools import lru_cache
from typing import NamedTuple

from assistant.board.records import Fix, Incident, Place
from assistant.city.model import City
from assistant.city.roster import POST_PREFIX
from assistant.city.travel import unit_vectors

UNKNOWN_JOURNEY_MINUTES = 5.0
"""To or from a job whose place nobody has given."""
OUTSIDE_MILES = 3.0
"""A point is outside the city when it is this far from every box, and three boxes' widths."""


class Stop(NamedTuple):
    """A house or a box, by index. With neither, somewhere unknown."""

    house: int | None = None
    box: int | None = None


UNKNOWN = Stop()
Position = tuple[tuple[float, Stop], ...]
"""A point on the road, as shares of the stops that it lies between."""


class Drive(NamedTuple):
    start: Position
    end: Stop
    left: float
    arrives: float

    def position(self, at: float) -> Position:
        if at >= self.arrives:
            return ((1.0, self.end),)
        done = max(at - self.left, 0) / max(self.arrives - self.left, 1e-9)
        return (*((share * (1 - done), stop) for share, stop in self.start[-8:]), (done, self.end))


class Journeys:
    """A city's driving times, remembered: the same few are asked for at every tick of the clock."""

    def __init__(self, city: City) -> None:
        self.city = city
        self.between = lru_cache(maxsize=4096)(self._between)

    def stop(self, house: str) -> Stop | None:
        """A house or a post; None if the city has no such place."""
        if (box := post_box(self.city, house)) is not None:
            return Stop(box=box)
        index = self.city.house_index.get(house)
        return None if index is None else Stop(house=index)

    def minutes(self, position: Position, end: Stop) -> float:
        """Part-way along a drive, the time to anywhere is part-way between those from its ends."""
        return sum(share * self.between(stop, end) for share, stop in position if share)

    def from_fix(self, fix: Fix, end: Stop) -> float:
        travel = self.city.travel
        point = travel.house_points[end.house] if end.box is None else travel.box_points[end.box]
        return float(travel.line.minutes(unit_vectors(fix.lat, fix.lon), point))

    def _between(self, start: Stop, end: Stop) -> float:
        travel = self.city.travel
        if UNKNOWN in (start, end):
            return UNKNOWN_JOURNEY_MINUTES
        if start == end:
            return 0.0
        if start.house is not None and end.house is not None:
            return float(travel.to_houses(start.house, end.house))
        if start.house is not None and end.box is not None:
            return float(travel.to_boxes(start.house, end.box))
        if end.house is not None:
            return self.between(end, start)
        return float(travel.line.minutes(travel.box_points[start.box], travel.box_points[end.box]))


def post_box(city: City, house: str) -> int | None:
    return (
        city.boxes.index.get(house.removeprefix(POST_PREFIX))
        if house.startswith(POST_PREFIX)
        else None
    )


def box_of(city: City, place: Place | None) -> int | None:
    """The index of its box, or of the closest; None if it is unknown, or outside the city."""
    if place is None:
        return None
    for name in (place.box, place.near):
        if name in city.boxes.index:
            return city.boxes.index[name]
    if place.lat is None or place.lon is None:
        return None
    box, miles = city.travel.nearest_box(place.lat, place.lon)
    inside = miles <= max(OUTSIDE_MILES, 3 * math.sqrt(city.boxes.square_miles[box]))
    return box if inside else None


def incident_box(city: City, incident: Incident | None) -> int | None:
    """A known place outlasts an update that is nowhere in the city."""
    boxes = (box_of(city, place) for place in reversed(incident.places if incident else ()))
    return next((box for box in boxes if box is not None), None)
