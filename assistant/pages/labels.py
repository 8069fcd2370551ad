"""Placing the labels of a map or a chart so that none covers another, or runs off the edge."""

from collections.abc import Iterator
from typing import NamedTuple

_LETTER_WIDTH = 0.68
"""Of the type's size. It is generous, since the reader's font is not known."""
_SIDES = ((1, -1), (1, 0), (-1, -1), (-1, 0), (1, 1), (-1, 1), (0, -1), (0, 1))
_FURTHER_PIXELS = (20, 34, 50, 70)


class Label(NamedTuple):
    text: str
    x: float
    y: float
    """The middle of its baseline."""
    leader: str = ""
    """A path back to its point, if it had to stand away."""


class _Rectangle(NamedTuple):
    x: float
    y: float
    half_width: float
    half_height: float

    def overlaps(self, other: "_Rectangle") -> bool:
        across = abs(self.x - other.x) < self.half_width + other.half_width
        return across and abs(self.y - other.y) < self.half_height + other.half_height


class Room:
    """A drawing's area, and what has been put on it so far. Sizes are pixels."""

    def __init__(self, width: float, height: float) -> None:
        self._width, self._height = width, height
        self._taken: list[_Rectangle] = []

    def reserve(self, x: float, y: float, radius: float) -> None:
        self._taken.append(_Rectangle(x, y, radius, radius))

    def beside(self, text: str, x: float, y: float, size: float, gap: float = 4) -> Label | None:
        """A label `gap` away from a point, if any side is free."""
        spot = next(filter(self._free, _around(text, x, y, size, gap)), None)
        return self._take(text, spot) if spot else None

    def insist(self, text: str, x: float, y: float, size: float) -> Label:
        """A label that must be shown: beside its point, or further off on a line, or on top."""
        if label := self.beside(text, x, y, size, 8):
            return label
        for gap in _FURTHER_PIXELS:
            if label := self.beside(text, x, y, size, gap):
                return label._replace(leader=f"M{x:g} {y:g}L{label.x:g} {label.y - size / 3:.1f}")
        return self._take(text, next(_around(text, x, y, size, 8)))

    def _free(self, spot: _Rectangle) -> bool:
        across = spot.half_width <= spot.x <= self._width - spot.half_width
        within = across and spot.half_height <= spot.y <= self._height - spot.half_height
        return within and not any(map(spot.overlaps, self._taken))

    def _take(self, text: str, spot: _Rectangle) -> Label:
        self._taken.append(spot)
        return Label(text, round(spot.x, 1), round(spot.y + 0.6 * spot.half_height, 1))


def _around(text: str, x: float, y: float, size: float, gap: float) -> Iterator[_Rectangle]:
    half_width, half_height = _LETTER_WIDTH * size * len(text) / 2 + 1, 0.6 * size
    for across, down in _SIDES:
        lift = half_height + (gap / 3 if across else gap)
        yield _Rectangle(x + across * (half_width + gap), y + down * lift, half_width, half_height)
