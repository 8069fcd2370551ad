"""The names and phrases that a line is read against."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, cached_property

from assistant.chat.parsing.atoms import Atoms
from assistant.city.callsigns import APPARATUS, Callsign, CompanyNames, singular
from assistant.city.model import City
from assistant.city.roster import Company, Kind
from assistant.policy.rules import Rules
from assistant.policy.signals import standard_words
from assistant.spelling import Names

Phrase = tuple[str, ...]
Phrases = dict[Phrase, tuple[str, object]]
"""Each phrase with its tag and its value."""

_MARKS: Phrases = {(",",): ("comma", None), (":",): ("comma", None), (";",): ("stop", None)}
_UNINFLECTED = ("back", "out", "maybe", "what_if", "run", "is", "later", "other_day")
"""`Backed`, `outing` and `running` are words of their own."""
_BOROUGHS = {
    "bronx": "bx",
    "brooklyn": "bk bkn bklyn",
    "manhattan": "mn man manh",
    "queens": "qn qns",
    "staten island": "si staten",
}
"""Short for a district, in a city that has it. Anywhere else `bx` is short for box."""


class Lexicon:
    """All that a word can be in one city, under one set of rules and one roster."""

    def __init__(self, city: City, rules: Rules, roster: Mapping[str, Company]) -> None:
        self.city, self.rules, self.roster = city, rules, roster
        self.ids, self.callsigns = Names(roster), CompanyNames(roster.values())
        self.kinds = {kind for company in roster.values() for kind in company.kinds}
        self.tags = {tag.lower(): tag for company in roster.values() for tag in company.tags}
        signals = {Atoms(said).words: _tagged(meant) for said, meant in rules.signals.items()}
        # An office's own words have the last word, and a district's name comes before colour.
        self.phrases = _places(city) | _standard() | _districts(city) | self._own_names() | signals
        self.longest = max(map(len, self.phrases))

    def inflected(self, words: Phrase) -> tuple[str, object] | None:
        """What a phrase means whose first word is another form of a known one: `browning out`."""
        return _by_stem().get((_stem(words[0]), *words[1:]))

    def tag_at(self, atoms: Atoms, at: int) -> str:
        """The tag of the longest phrase that starts at an atom; empty if none does."""
        runs = (atoms.words[at : at + size] for size in range(self.longest, 0, -1))
        return next((self.phrases[run][0] for run in runs if run in self.phrases), "")

    def kind_of(self, word: str) -> Kind | None:
        """The city's kind of company that a word such as `truck` or `tankers` names."""
        word = singular(word)
        kinds = APPARATUS[word].kinds if word in APPARATUS else (word,)
        return next((kind for kind in kinds if kind in self.kinds), None)

    def tag_of(self, word: str) -> str | None:
        word = singular(word)
        return self.tags.get(APPARATUS[word].tag if word in APPARATUS else word)

    def called(self, word: str, number: int) -> list[str]:
        return self.callsigns.called(Callsign(singular(word), str(number)))

    def numbered(self, number: int, kinds: Iterable[Kind] = ()) -> list[str]:
        """The company of each kind that has this number."""
        found = (self.called(kind, number) for kind in kinds or sorted(self.kinds))
        return list(dict.fromkeys(names[0] for names in found if len(names) == 1))

    def station(self, number: int) -> str | None:
        names = (f"{prefix} {number}" for prefix in ("", "H", "S", "station", "FS"))
        return next(filter(None, map(self.city.find.houses.get, names)), None)

    @cached_property
    def spellings(self) -> list[str]:
        """The words that a slip of the finger may have been meant for."""
        telling = (p for p, (tag, _) in self.phrases.items() if tag not in ("colour", "house"))
        words = {word for phrase in telling for word in phrase if word.isalpha()}
        return sorted(words | {*APPARATUS, "hours", "minutes", "second", "third", "until"})

    def _own_names(self) -> Phrases:
        table: Phrases = {}
        for said, name in self.rules.names.items():
            if company := self.callsigns.get(name):
                table[Atoms(said).words] = "company", company
            elif house := self.city.find.houses.get(name):
                table[Atoms(said).words] = "house", house
        return table


def _tagged(meaning: str | int) -> tuple[str, object]:
    if meaning == "working_fire":
        return "level", "working"
    if meaning == "fault":
        return "colour", "fault"
    return ("level", meaning) if isinstance(meaning, int) else (meaning, None)


@cache
def _standard() -> Phrases:
    words = standard_words().items()
    return _MARKS | {_phrase(said): _tagged(meaning) for said, meaning in words}


@cache
def _by_stem() -> Phrases:
    return {
        (_stem(first), *rest): meaning
        for (first, *rest), meaning in _standard().items()
        if rest or meaning[0] not in _UNINFLECTED
    }


def _stem(word: str) -> str:
    return re.sub(r"(?<=\w{3})(?:(?<=(\w))\1)?(ing|ed|es|e|s)$", "", word)


def _phrase(said: str) -> Phrase:
    words = said.split()
    return tuple(words) if all(map(str.isalpha, words)) else Atoms(said).words


def _districts(city: City) -> Phrases:
    table: Phrases = {("bx",): ("box", None)}
    for district in city.districts:
        for short in _BOROUGHS.get(district.lower(), "").split():
            table[short,] = "district", district
        table[Atoms(f"district {district}").words] = "district", district
        if not district.isdecimal() and Atoms(district).words not in _standard():
            table[Atoms(district).words] = "district", district
    return table


def _places(city: City) -> Phrases:
    """Houses by their names, and a town that lends companies by the first word of its houses'."""
    table: Phrases = {}
    for company in city.companies.values():
        if company.mutual_aid and (town := Atoms(city.houses[company.house].name)[0]).isalpha():
            table[town,] = "aid", town
    named = [(Atoms(house.name).words, house.id) for house in city.houses.values()]
    names = [words for words, _ in named]
    for words, house in named:
        if "&" not in words and any(map(str.isalpha, words)) and names.count(words) == 1:
            table[words] = "house", house
    return table
