"""Where an incident was: at one of the city's boxes, or else at a point."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from assistant.arrays import Ints
from assistant.city.model import City
from assistant.city.travel import unit_vectors
from assistant.files.tables import Row
from assistant.importers.logs.cells import plain_id
from assistant.importers.logs.layout import Layout
from assistant.importers.logs.records import Place
from assistant.importers.nyc.boroughs import box_id
from assistant.importers.points import Point, Points

if TYPE_CHECKING:
    from assistant.importers.nyc.placing import Placer

_OUTSKIRTS_DEGREES = 0.25
_SAME_PLACE_DEGREES = 0.015
"""Further than this from the row's own point, a box of that name is some other box."""


class Places:
    def __init__(self, city: City, layout: Layout, points: Points | None) -> None:
        self._city, self._layout, self._points = city, layout, points
        self._lat: list[float] = city.boxes.lat.tolist()
        self._lon: list[float] = city.boxes.lon.tolist()
        self._bounds: list[tuple[float, float]] = [
            (min(degrees) - _OUTSKIRTS_DEGREES, max(degrees) + _OUTSKIRTS_DEGREES)
            for degrees in (self._lat, self._lon)
        ]
        self.columns = [layout[role] for role in ("borough", "box", "street")]
        self.columns += points.columns() if points else []

    def of(self, row: Row) -> Place | None:
        layout = self._layout
        name, box = self._look_up(row.text(layout["borough"]), row.text(layout["box"]))
        point = self._points.at(row) if self._points else None
        if point and self._in_town(point):
            return name if box is not None and self._is_at(box, point) else point
        if box is not None:
            return name
        return self._place(name, row.text(layout["street"])) if layout["borough"] else None

    def box_name(self, row: Row) -> str:
        return self._look_up(row.text(self._layout["borough"]), row.text(self._layout["box"]))[0]

    def _look_up(self, borough: str, number: str) -> tuple[str, int | None]:
        """A box's name, and its index if the city has it."""
        written = box_id(borough, number) or plain_id(number)
        name = self._city.find.boxes.get(written)
        return (name, self._city.boxes.index[name]) if name else (written, None)

    def _place(self, box: str, street: str) -> Point | None:
        placing = self._placer.place(box, street) if re.fullmatch("[A-Z][0-9]{4}", box) else None
        return (placing.lat, placing.lon) if placing else None

    @cached_property
    def _placer(self) -> "Placer":
        from assistant.importers.nyc.placing import Placer

        return Placer(self._city.boxes)

    def _in_town(self, point: Point) -> bool:
        (south, north), (west, east) = self._bounds
        return south <= point[0] <= north and west <= point[1] <= east

    def _is_at(self, box: int, point: Point) -> bool:
        return abs(self._lat[box] - point[0]) + abs(self._lon[box] - point[1]) < _SAME_PLACE_DEGREES


def nearest_boxes(city: City, places: Sequence[Place]) -> Ints:
    """The index of each place's box, with one search for all the points."""
    index = city.boxes.index
    boxes = np.array([index[place] if isinstance(place, str) else -1 for place in places], np.intp)
    if points := [place for place in places if not isinstance(place, str)]:
        from scipy.spatial import KDTree

        vectors = unit_vectors(*np.array(points).T)
        boxes[boxes < 0] = KDTree(city.travel.box_points).query(vectors)[1]
    return boxes
