"""A new city as a small map in text, for a person who knows the place to check."""

from collections.abc import Iterator

import numpy as np

from assistant.city.areas import flat_miles
from assistant.city.model import City

COLUMNS, ROWS = 90, 24
_TALL = 2.1
"""A character is about this many times as tall as it is wide."""
_LONGEST_LABEL = 8


def sketch(city: City) -> Iterator[str]:
    houses, boxes = list(city.houses.values()), city.boxes
    lat = np.r_[[house.lat for house in houses], boxes.lat]
    miles = flat_miles(lat, np.r_[[house.lon for house in houses], boxes.lon]) * (1, -1)
    miles -= miles.min(axis=0)
    rows = min(ROWS, 7 + len(houses))
    wide, high = miles.max(axis=0)
    step = max(wide / (COLUMNS - 1), high / _TALL / (rows - 1), 0.01)
    spots = np.rint(miles / (step, step * _TALL)).astype(int).tolist()
    lines = [[" "] * (COLUMNS + _LONGEST_LABEL + 2) for _ in range(max(y for _, y in spots) + 1)]
    for x, y in spots[len(houses) :]:
        lines[y][x] = "·"
    for house, (x, y) in zip(houses, spots, strict=False):
        lines[y][x] = "●" if city.residents(house.id) else "○"
    for house, (x, y) in zip(houses, spots, strict=False):
        label = f"{house.id[:_LONGEST_LABEL]} "
        if set(lines[y][x + 1 : x + 1 + len(label)]) <= {" ", "·"}:
            lines[y][x + 1 : x + 1 + len(label)] = label
    yield from ("".join(line).rstrip() for line in lines)
    size = f"{wide:.1f} by {high:.1f} miles around {np.median(lat):.2f}, {np.median(boxes.lon):.2f}"
    yield f"● house  ○ empty house  · boxes. North is up; {size}."
