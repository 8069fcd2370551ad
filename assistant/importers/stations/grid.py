"""An even grid of boxes, for a city that has none of its own."""

import math

import numpy as np
from scipy.spatial import KDTree

from assistant.arrays import Floats, Ints
from assistant.city.areas import MILES_A_DEGREE
from assistant.city.roster import House
from assistant.city.travel import EARTH_MILES, unit_vectors
from assistant.importers.stations.sites import in_miles, spacing

_CELLS_BETWEEN_HOUSES = 6
_MOST_CELLS = 100_000


class Grid:
    def __init__(self, houses: list[House]) -> None:
        self.houses, self._tree = houses, KDTree(in_miles(houses))
        apart = spacing(houses)
        self.usual_miles = float(np.median(apart))
        self._reach = 0.75 * np.clip(apart, self.usual_miles, 4 * self.usual_miles)
        coarsest = math.sqrt(math.pi * float(np.square(self._reach).sum()) / _MOST_CELLS)
        self.step_miles = max(self.usual_miles / _CELLS_BETWEEN_HOUSES, coarsest)
        shrink = math.cos(math.radians(np.median([house.lat for house in houses])))
        self._degrees = np.array([1, 1 / shrink]) * self.step_miles / MILES_A_DEGREE

    def cells(self, points: Floats) -> Ints:
        """The row and column of each latitude and longitude."""
        return np.asarray(np.round(points / self._degrees), np.intp)

    def nearest_houses(self, points: Floats) -> tuple[Floats, Ints]:
        """Miles to the closest house, and which it is."""
        miles, houses = self._tree.query(EARTH_MILES * unit_vectors(*points.T))
        return np.asarray(miles), np.asarray(houses)

    def around(self, houses: Ints) -> Floats:
        """The cells that these houses answer for, out to most of the way to the next house."""
        blocks = [np.zeros((0, 2), np.intp)]
        for place in houses:
            house, size = self.houses[place], math.ceil(self._reach[place] / self.step_miles)
            square = np.mgrid[-size : size + 1, -size : size + 1].reshape(2, -1).T
            blocks.append(self.cells(np.array([house.lat, house.lon])) + square)
        points = np.unique(np.concatenate(blocks), axis=0) * self._degrees
        points[:, 1] = (points[:, 1] + 180) % 360 - 180
        miles, nearest = self.nearest_houses(points)
        inside: Floats = points[np.isin(nearest, houses) & (miles <= self._reach[nearest])]
        return inside
