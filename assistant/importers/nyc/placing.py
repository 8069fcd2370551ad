"""Placing a box that the city's list lacks, from its street names, number and ZIP code.

The listed boxes trace the streets. Candidate spots are where the box's streets would cross, and
where boxes with numbers near its own stand. The spot that fits all the clues best wins. Every
clue has a heavy tail, so that one wrong clue is outvoted by the rest. A highway box goes to
the middle of its stretch. Each placing comes with the distance by which it is typically out.
"""

import cmath
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from assistant.arrays import Floats
from assistant.city.roster import Boxes, House
from assistant.importers.nyc.boroughs import BOROUGHS, borough_letter
from assistant.importers.nyc.highways import Mention, highways_in
from assistant.importers.nyc.street_lines import Spots, StreetLine, degrees_of, spot_of
from assistant.importers.nyc.streets import bare, next_streets, streets_in

_BLOCK_METRES = 90
_NUMBER_NEIGHBOURS, _FARTHEST_NUMBER = 8, 30
_MOST_STREETS = 4
_ON_THE_STREET = math.log(0.05)
"""The least score at which a spot is taken to lie on a street."""
_ERROR_METRES = (500, 200, 50)
"""For a spot that lies on none of the box's streets, on one, and on two or more."""
_HIGHWAY_METRES, _UNKNOWN_STRETCH_METRES = 300, 1500
_SKETCH_METRES = 400
"""The least error of a box on a sketched line, at which the studies call it doubtful."""
_KNOWN_LAND_METRES = 250
_DOOR_METRES, _BESIDE_HOUSE_METRES = 50, 150
_SURROUNDING = 12
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_STRETCH = re.compile(r"\b(?:TO|BET|BTW|BTWN)\b", re.IGNORECASE)


class Placing(NamedTuple):
    lat: float
    lon: float
    error_metres: float


class _Guess(NamedTuple):
    spot: complex
    error_metres: float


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
        self, boxes: Boxes, zip_codes: Mapping[str, str] = {}, houses: Sequence[House] = ()
    ) -> None:
        numbered, zoned, streets = defaultdict(list), defaultdict(list), defaultdict(list)
        landmarks = list(_landmarks(boxes, houses))
        for name, letter, spot, location in landmarks:
            if name[0] == letter:
                numbered[letter].append((int(name[1:]), spot))
            zoned[letter, zip_codes.get(name)].append(spot)
            for street in streets_in(location, letter):
                for spelling in {street, bare(street)}:
                    streets[letter, spelling].append(spot)
        self._numbered = {letter: np.array(pairs).T for letter, pairs in numbered.items()}
        self._zoned = {key: np.array(spots) for key, spots in zoned.items() if key[1]}
        self._lines = {key: StreetLine(spots) for key, spots in streets.items()}
        self._land = KDTree([(spot.real, spot.imag) for _, _, spot, _ in landmarks])
        self._boroughs = np.array([letter for _, letter, _, _ in landmarks])
        self._doors = spot_of([house.lat for house in houses], [house.lon for house in houses])

    def place(self, box: str, location: str, zip_code: str = "") -> Placing | None:
        """None if no street, ZIP code or close number of the box is known."""
        zone = self._zoned.get((box[0], zip_code))
        guess = self._at_corner(box, location, zone)
        highways = highways_in(location)
        if highways and highways[0].start == 0:
            beside = guess and abs(highways[0].line - guess.spot).min() < _HIGHWAY_METRES
            if _STRETCH.search(location) or not beside:
                guess = self._on_highway(box, location, zone, highways)
        if guess is None:
            return None
        guess = self._off_the_door(box, self._ashore(guess))
        return Placing(*degrees_of(guess.spot), round(guess.error_metres, -1))

    def _at_corner(self, box: str, location: str, zone: Spots | None) -> _Guess | None:
        streets, (neighbours, steps) = self._streets(box[0], location), self._by_number(box)
        spots = _candidates([s.line for s in streets], zone, neighbours[steps <= _FARTHEST_NUMBER])
        if not len(spots):
            return None
        fits = [street.score(spots) for street in streets]
        scores = self._area_score(box, spots, zone) + sum(fits)
        best = int(scores.argmax())
        on_streets = min(sum(fit[best] > _ON_THE_STREET for fit in fits), 2)
        # Rival spots that fit nearly as well are as much a doubt as streets that do not fit.
        rivals = np.average(abs(spots - spots[best]), weights=np.exp(scores - scores[best]))
        return _Guess(spots[best], math.hypot(_ERROR_METRES[on_streets], rivals))

    def _on_highway(
        self, box: str, location: str, zone: Spots | None, highways: list[Mention]
    ) -> _Guess:
        """The middle of the stretch between the streets or highways that the location names."""
        (_, named_to, line), *crossing = highways
        area = self._area_score(box, line, zone)
        fits = [street.score(line) for street in self._streets(box[0], location[named_to:])]
        fits += [-abs(line[:, None] - other.line).min(axis=1) / 100 for other in crossing]
        # The clues to the area only choose among a street's crossings: a stretch is long.
        tried = [(fit, int((fit + area / 4).argmax())) for fit in fits]
        ends = [end for fit, end in tried if fit[end] > _ON_THE_STREET] or [int(area.argmax())]
        first, last = min(ends), max(ends)
        reach = abs(line[last] - line[first]) / 4 if first < last else _UNKNOWN_STRETCH_METRES
        return _Guess(line[(first + last) // 2], max(_HIGHWAY_METRES + reach, _SKETCH_METRES))

    def _area_score(self, box: str, spots: Spots, zone: Spots | None) -> Floats:
        """How well spots fit the box's number, ZIP code and borough."""
        metres, nearest = self._land.query(np.column_stack([spots.real, spots.imag]))
        # Far from every listed box and house there is likelier water than a street.
        land = -4 * np.log(np.maximum(metres / _KNOWN_LAND_METRES, 1))
        scores: Floats = _number_score(spots, *self._by_number(box)) + land
        scores[self._boroughs[nearest] != box[0]] -= 2
        return scores if zone is None else scores + _zone_score(spots, zone)

    def _ashore(self, guess: _Guess) -> _Guess:
        """Bring a spot with all known land to one side back to that land, if its error allows."""
        ranks = list(range(1, min(_SURROUNDING, self._land.n) + 1))
        near = self._land.data[self._land.query((guess.spot.real, guess.spot.imag), ranks)[1]]
        steps = near[:, 0] + 1j * near[:, 1] - guess.spot
        bearings = np.sort(np.angle(steps))
        surrounded = np.diff(bearings, append=bearings[0] + math.tau).max() < math.pi
        if surrounded or abs(steps[0]) > guess.error_metres:
            return guess
        return _Guess(guess.spot + steps[0], guess.error_metres)

    def _off_the_door(self, box: str, guess: _Guess) -> _Guess:
        """Scatter boxes around a firehouse that was their only clue, or they take no time."""
        if not (abs(self._doors - guess.spot) < _DOOR_METRES).any():
            return guess
        metres = min(_BESIDE_HOUSE_METRES, 2 * guess.error_metres)
        step = cmath.rect(metres, int(box[1:]) * _GOLDEN_ANGLE)
        return _Guess(guess.spot + step, guess.error_metres + metres)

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
    spots = spot_of(boxes.lat, boxes.lon)
    for box, spot, location in zip(boxes.ids, spots.tolist(), boxes.location, strict=True):
        if box[0] in BOROUGHS and box[1:].isdecimal():
            yield box, box[0], spot, location
    for house in houses:
        if letter := borough_letter(house.district):
            spot = complex(spot_of(house.lat, house.lon))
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
