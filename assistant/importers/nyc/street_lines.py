"""A street, as far as the listed boxes along it trace it."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from assistant.arrays import Floats

Spots = NDArray[np.complex128]
"""Metres east (real) and north (imaginary), so that turning is multiplying."""

_METRES_NORTH, _METRES_EAST = 111_050, 84_500
_SAME_CORNER_METRES, _OUT_OF_SIGHT_METRES = 60, 3000
_BOXES_FOR_A_HEADING = 6
_PAIRS_FOR_CROSSINGS = 24


def spot_of(lat: ArrayLike, lon: ArrayLike) -> Spots:
    return np.asarray(np.multiply(lon, _METRES_EAST) + 1j * np.multiply(lat, _METRES_NORTH))


def degrees_of(spot: complex) -> tuple[float, float]:
    return float(spot.imag / _METRES_NORTH), float(spot.real / _METRES_EAST)


class StreetLine:
    def __init__(self, spots: list[complex]) -> None:
        self.spots: Spots = np.unique(spots)

    @cached_property
    def headings(self) -> Spots:
        """At each box, the direction in which most of the next ones lie; zero if it is alone."""
        gaps = self.spots - self.spots[:, None]
        gaps[(abs(gaps) < _SAME_CORNER_METRES) | (abs(gaps) > _OUT_OF_SIGHT_METRES)] = np.inf
        gaps = np.take_along_axis(gaps, abs(gaps).argsort()[:, :_BOXES_FOR_A_HEADING], axis=1)
        gaps[np.isinf(gaps)] = 0
        # Squaring doubles an angle, which makes up the street and down it one direction.
        axes = (gaps / np.maximum(abs(gaps), 1)) ** 2
        agree = np.exp(-((4 * abs(axes[:, :, None] - axes[:, None])) ** 2)) * abs(axes[:, :, None])
        weights = agree[np.arange(len(axes)), agree.sum(axis=2).argmax(axis=1)] * abs(gaps)
        axis = (axes * weights).sum(axis=1)
        headings: Spots = np.sqrt(axis / np.maximum(abs(axis), 1e-9))
        return headings

    def fit(self, spots: Spots, slack_metres: float = 0) -> Floats:
        """From 0 to about 1. A street runs on past its last box, ever less surely."""
        gaps = spots[:, None] - self.spots
        metres, aside = abs(gaps), (gaps * self.headings.conj()).imag
        width = 25 + slack_metres + 0.03 * metres
        in_line = (1 + (aside / width) ** 2) ** -1.5 / (1 + metres / 2000) ** 2
        close_by = (1 + metres / (150 + slack_metres)) ** -3
        fit: Floats = np.where(self.headings == 0, close_by, in_line + 0.1 * close_by).max(axis=1)
        return fit

    def crossings(self, other: "StreetLine") -> Spots:
        """Where the two would meet if they ran straight on from their closest boxes."""
        apart = abs(self.spots[:, None] - other.spots)
        closest = np.argsort(apart, axis=None, kind="stable")[:_PAIRS_FOR_CROSSINGS]
        own, others = np.unravel_index(closest, apart.shape)
        start, heading, across = self.spots[own], self.headings[own], other.headings[others].conj()
        sine, offset = (heading * across).imag, ((other.spots[others] - start) * across).imag
        meet = abs(sine) > 0.3
        crossings: Spots = start[meet] + offset[meet] / sine[meet] * heading[meet]
        return crossings

    def abreast(self, spots: Spots) -> Spots:
        """The points of the street closest to these."""
        nearest = abs(spots[:, None] - self.spots).argmin(axis=1)
        start, heading = self.spots[nearest], self.headings[nearest]
        points: Spots = start + ((spots - start) * heading.conj()).real * heading
        return points
