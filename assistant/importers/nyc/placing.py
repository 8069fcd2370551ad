"""Placing a box that the city's list lacks, from its street names, number and ZIP code.

The listed boxes trace the streets. Candidate spots are where the box's streets would cross, and
where boxes with numbers near its own stand. The spot that fits all the clues best wins. Every
clue has a heavy tail, so that one wrong clue is outvoted by the rest.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats
from assistant.city.roster import Boxes, House
from assistant.importers.nyc.boroughs import BOROUGHS, borough_letter
from assistant.importers.nyc.street_lines import Spots, StreetLine
from assistant.importers.nyc.streets import bare, next_streets, streets_in
from assistant.importers.points import Point

_METRES_NORTH, _METRES_EAST = 111_050, 84_500
_BLOCK_METRES = 90
_NUMBER_NEIGHBOURS, _FARTHEST_NUMBER = 8, 30
_MOST_STREETS = 4


class _Street(NamedTuple):
    own: StreetLine | None
    parallel: list[StreetLine]
    """30th and 32nd Streets say much about where 31st is."""

    @property
    def line(self) -> StreetLine:
        return self.own or self.parallel[0]

    def score(self, spots: Spots) -> Floats:
        fits = [0.3 * line.fit(spots, _BLOCK_METRES) for line in self.parallel]
        fits += [self.own.fit(spots)] if self.own else []
        scores: Floats = np.log(np.max(fits, axis=0) + 1e-4)
        return scores


class Placer:
    """`zip_codes` is by box or house id. Firehouses tell of places with no listed box."""

    def __init__(
        self, boxes: Boxes, zip_codes: Mapping[str, str] = {}, houses: Iterable[House] = ()
    ) -> None:
        numbered, zoned, streets = defaultdict(list), defaultdict(list), defaultdict(list)
        for name, letter, spot, location in _landmarks(boxes, houses):
            if name[0] == letter:
                numbered[letter].append((int(name[1:]), spot))
            zoned[letter, zip_codes.get(name)].append(spot)
            for street in streets_in(location, letter):
                for spelling in {street, bare(street)}:
                    streets[letter, spelling].append(spot)
        self._numbered = {letter: np.array(pairs).T for letter, pairs in numbered.items()}
        self._zoned = {key: np.array(spots) for key, spots in zoned.items() if key[1]}
        self._lines = {key: StreetLine(spots) for key, spots in streets.items()}

    def place(self, box: str, location: str, zip_code: str = "") -> Point | None:
        """None if no street, ZIP code or close number of the box is known."""
        streets, zone = self._streets(box[0], location), self._zoned.get((box[0], zip_code))
        neighbours, steps = self._by_number(box)
        spots = _candidates([s.line for s in streets], zone, neighbours[steps <= _FARTHEST_NUMBER])
        if not len(spots):
            return None
        scores = _number_score(spots, neighbours, steps) + sum(s.score(spots) for s in streets)
        best = spots[(scores if zone is None else scores + _zone_score(spots, zone)).argmax()]
        return float(best.imag / _METRES_NORTH), float(best.real / _METRES_EAST)

    def _streets(self, letter: str, location: str) -> list[_Street]:
        lines, streets = self._lines, []
        for name in streets_in(location, letter):
            own = lines.get((letter, name)) or lines.get((letter, bare(name)))
            parallel = [lines[letter, n] for n in next_streets(name) if (letter, n) in lines]
            streets += [_Street(own, parallel)] if own or parallel else []
        return streets[:_MOST_STREETS]

    def _by_number(self, box: str) -> tuple[Spots, Floats]:
        """The borough's boxes closest in number, and by how much each differs."""
        numbers, spots = self._numbered.get(box[0], np.zeros((2, 0), complex))
        steps = abs(numbers.real - int(box[1:]))
        closest = np.argsort(steps, kind="stable")[:_NUMBER_NEIGHBOURS]
        return spots[closest], steps[closest]


def _landmarks(boxes: Boxes, houses: Iterable[House]) -> Iterator[tuple[str, str, complex, str]]:
    """Each one's id, borough, spot and streets."""
    spots = boxes.lon * _METRES_EAST + 1j * boxes.lat * _METRES_NORTH
    for box, spot, location in zip(boxes.ids, spots.tolist(), boxes.location, strict=True):
        if box[0] in BOROUGHS and box[1:].isdecimal():
            yield box, box[0], spot, location
    for house in houses:
        if letter := borough_letter(house.district):
            spot = complex(house.lon * _METRES_EAST, house.lat * _METRES_NORTH)
            yield house.id, letter, spot, house.name.partition(" ")[2]


def _candidates(lines: list[StreetLine], zone: Spots | None, neighbours: Spots) -> Spots:
    hints = neighbours if zone is None else np.append(neighbours, zone.mean())
    hints = np.append(hints, (neighbours[:1] + neighbours[1:3]) / 2)
    spots = [hints, *(line.spots for line in lines), *(line.abreast(hints) for line in lines)]
    for one, other in combinations(lines, 2):
        spots += [one.crossings(other), one.abreast(other.spots), other.abreast(one.spots)]
    return np.concatenate(spots)


def _number_score(spots: Spots, neighbours: Spots, steps: Floats) -> Floats:
    """Boxes were numbered street by street, so close numbers are mostly close places."""
    reach = 250 + 40 * steps
    each = (1 + (abs(spots[:, None] - neighbours) / reach) ** 2) ** -1.5 * (300 / reach) ** 2
    scores: Floats = np.log(each.sum(axis=1) + 1e-3)
    return scores


def _zone_score(spots: Spots, zone: Spots) -> Floats:
    """The strongest clue at long range: a ZIP code is seldom wrong by miles."""
    metres = abs(spots[:, None] - zone).min(axis=1)
    scores: Floats = -4 * np.log1p(np.maximum(metres, 300) / 300) - metres / 1000
    return scores
