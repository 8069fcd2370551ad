"""A window on the city, cut into character cells. Points are miles east and south."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from assistant.arrays import Floats, Ints
from assistant.city.areas import MILES_A_DEGREE
from assistant.city.model import City

CELL_SHAPE = 2.0
"""A cell's height over its width."""
LEAST_MILES = 2.0


def box_points(city: City) -> Floats:
    return city.derived("box points", lambda: _flat(city, city.boxes.lat, city.boxes.lon))


def house_points(city: City) -> Floats:
    houses = city.houses.values()
    return city.derived(
        "house points", lambda: _flat(city, [h.lat for h in houses], [h.lon for h in houses])
    )


def _flat(city: City, lat: ArrayLike, lon: ArrayLike) -> Floats:
    north, east = city.boxes.lat[0], city.boxes.lon[0]
    across = ((np.asarray(lon) - east + 180) % 360 - 180) * np.cos(np.radians(north))
    points: Floats = MILES_A_DEGREE * np.column_stack([across, north - np.asarray(lat)])
    return points


@dataclass(frozen=True)
class Frame:
    city: City
    west: float
    north: float
    cell_miles: float
    width: int
    height: int

    @classmethod
    def around(cls, city: City, points: Floats, width: int, height: int, margin: float) -> "Frame":
        low, high = points.min(axis=0), points.max(axis=0)
        span = np.maximum((high - low) * (1 + 2 * margin), LEAST_MILES)
        cells = np.array([width, CELL_SHAPE * height])
        cell_miles = float((span / np.maximum(cells - 1, 1)).max())
        west, north = (low + high - cell_miles * cells) / 2
        return cls(city, float(west), float(north), cell_miles, width, height)

    def cells(self, points: Floats) -> Ints:
        """The column and row of each point, which may be outside the frame."""
        size = (self.cell_miles, CELL_SHAPE * self.cell_miles)
        return np.floor((points - (self.west, self.north)) / size).astype(np.intp)

    def holds(self, column: int, row: int) -> bool:
        return 0 <= column < self.width and 0 <= row < self.height

    @cached_property
    def boxes(self) -> Ints:
        """The closest box to each cell, or -1 over water and beyond the last box."""
        points = box_points(self.city)
        columns, rows = np.clip(self.cells(points), 0, (self.width - 1, self.height - 1)).T
        # Where boxes share a cell the last one written stays, so write the closest last.
        order = np.argsort(-np.hypot(*(self._centres[rows, columns] - points).T), kind="stable")
        closest = np.full((self.height, self.width), -1, np.intp)
        closest[rows[order], columns[order]] = order
        for step in (16, 8, 4, 2, 1, 1):
            closest = self._spread(closest, step)
        reach = np.maximum(1.2 * np.sqrt(self.city.boxes.square_miles), 0.65 * self.cell_miles)
        return np.where(self._miles(closest) <= np.maximum(reach, 0.12)[closest], closest, -1)

    def _spread(self, closest: Ints, step: int) -> Ints:
        """Jump flooding: each cell takes a neighbour's box if that is closer than its own."""
        padded, miles = np.pad(closest, step, constant_values=-1), self._miles(closest)
        for down, across in product((0, step, 2 * step), repeat=2):
            other = padded[down : down + self.height, across : across + self.width]
            theirs = self._miles(other)
            closest, miles = np.where(theirs < miles, other, closest), np.minimum(theirs, miles)
        return closest

    def _miles(self, boxes: Ints) -> Floats:
        gap = box_points(self.city).take(boxes, axis=0) - self._centres
        return np.where(boxes < 0, np.inf, np.sqrt(gap[..., 0] ** 2 + gap[..., 1] ** 2))

    @cached_property
    def _centres(self) -> Floats:
        east = self.west + self.cell_miles * (np.arange(self.width) + 0.5)
        south = self.north + CELL_SHAPE * self.cell_miles * (np.arange(self.height) + 0.5)
        return np.stack(np.meshgrid(east, south), axis=-1)
