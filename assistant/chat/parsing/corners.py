"""Boxes by their street corner: `Creston and 192` is CRESTON AVE & E 192 ST."""

import re
from collections import defaultdict
from functools import lru_cache

from assistant.chat.parsing.atoms import Atoms
from assistant.chat.parsing.quantities import ordinal
from assistant.city.model import City
from assistant.files.text import fold

JOINS = frozenset(("and", "&", "/", "at", "@"))
_LONGEST_STREET = 6
_WORD = re.compile(r"[0-9]+(?:(?:st|nd|rd|th)\b)?|[^\W\d_]+|[&/@]")
_GENERIC = {
    spelling: spellings.split()[0]
    for spellings in (
        *("st street str saint", "ave avenue av", "rd road", "blvd boulevard", "pl place"),
        *("dr drive", "ln lane la", "ct court", "pkwy parkway pky", "ter terrace terr"),
        *("hwy highway", "expy expressway expwy", "sq square", "tpke turnpike"),
        *("e east", "w west", "n north", "s south"),
    )
    for spelling in spellings.split()
}
STREET_WORDS = frozenset(_GENERIC)

Street = tuple[str, ...]


class Corners:
    def __init__(self, city: City) -> None:
        self._ids = city.boxes.ids
        self._boxes: dict[Street, set[int]] = defaultdict(set)
        self._places: dict[Street, list[str]] = defaultdict(list)
        for box, location in enumerate(city.boxes.location):
            for street in (streets := _streets(location)):
                self._boxes[street].add(box)
            if len(streets) == 1:
                self._places[streets[0]].append(self._ids[box])
        self._with_word: dict[str, list[Street]] = defaultdict(list)
        for street in self._boxes:
            for word in set(street):
                self._with_word[word].append(street)

    def read(self, atoms: Atoms, at: int, join: int) -> tuple[tuple[str, ...], int] | None:
        """The boxes at the longest corner that starts at `at`, and the place after it."""
        first = _street(atoms.words[at:join])
        if not (along := self._fitting(first)):
            return None
        for past in range(min(join + 1 + _LONGEST_STREET, len(atoms)), join + 1, -1):
            second = _street(atoms.words[join + 1 : past])
            if atoms.glued(past) and atoms[past].isalnum():
                continue
            if boxes := self._crossing(along, self._fitting(second)):
                exact = boxes & self._boxes.get(first, set()) & self._boxes.get(second, set())
                return tuple(self._ids[box] for box in sorted(exact or boxes)), past
        return None

    def place(self, atoms: Atoms, at: int) -> tuple[tuple[str, ...], int] | None:
        """The boxes whose whole location is the name that starts at `at`: `Mercy Hospital`."""
        for past in range(min(at + _LONGEST_STREET, len(atoms)), at + 1, -1):
            if boxes := self._places.get(_street(atoms.words[at:past])):
                return tuple(boxes), past
        return None

    def _fitting(self, typed: Street) -> list[Street]:
        """The streets that have all these words, in this order."""
        rarest = min((self._with_word.get(word, []) for word in typed), key=len, default=[])
        return [street for street in rarest if _within(typed, street)]

    def _crossing(self, along: list[Street], across: list[Street]) -> set[int]:
        pairs = ((one, other) for one in along for other in across if one != other)
        return {box for one, other in pairs for box in self._boxes[one] & self._boxes[other]}


def join_after(atoms: Atoms, at: int) -> int | None:
    """Where the `and` is, if a corner could start here."""
    places = range(at + 1, at + 1 + _LONGEST_STREET)
    return next((place for place in places if atoms[place] in JOINS), None)


def _within(typed: Street, street: Street) -> bool:
    """`Ave` alone names no avenue, but `Court` does name Court St, and `Ave S` itself."""
    if all(word in _GENERIC for word in typed) and typed not in (street, street[:-1]):
        return False
    remaining = iter(street)
    return all(word in remaining for word in typed)


def _streets(location: str) -> list[Street]:
    streets: list[list[str]] = [[]]
    for word in _WORD.findall(re.sub("['’]", "", fold(location))):
        if word in JOINS:
            streets.append([])
        else:
            streets[-1].append(word)
    return [_street(tuple(words)) for words in streets if words]


def _street(words: tuple[str, ...]) -> Street:
    return tuple(map(_spelt, words))


@lru_cache(maxsize=20_000)
def _spelt(word: str) -> str:
    stem = word.rstrip("s") if len(word) > 3 else word
    return _GENERIC.get(word) or str(ordinal(word) or stem).lstrip("0")
