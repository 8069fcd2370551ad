"""The units that a cell lists in a department's own words: `Engine 4/Ladder 15`, `E70/59`."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from assistant.city.callsigns import APPARATUS, Apparatus, singular
from assistant.city.roster import STANDARD_KINDS, Kind, in_order
from assistant.files.numbers import BLANKS
from assistant.files.text import fold

COMPANY_KINDS = {*STANDARD_KINDS, "tanker", "brush", "rescue"}
"""A roster's other units, such as ambulances and chiefs, are left out unless `--kind` asks."""
MOST_IN_A_HOUSE = 6
INVENTED_TAG = "invented-number"
"""Marks a company named for a made-up station number, which no log's unit may be taken for."""
NOT_IN_SERVICE = re.compile(
    r"\b(reserve|rsv|spare|back-?up|antique|parade|training|retired|disbanded|closed|inactive"
    r"|decommissioned|unstaffed|unmanned|former|future|proposed|out of service|oos)\b"
)
_WILDLAND = re.compile(r"\b(brush|wildland|wildfire|forestry|grass|type ?(?:[3-7]|iii|iv|vi?))\b")
_SPECIAL = {"foam", "fuel", "utility", "mini", "arff", "crash", "airport", "hazmat", "air"}
_PLAIN = {"engine", "pumper", "ladder", "quint", "tiller", "aerial"}
"""These keep their kind beside another word, as `truck` and `squad` do not."""
VARIANTS = {
    **dict.fromkeys(("pe", "re", "pae", "prl", "hlf", "fpt"), "engine"),
    **dict.fromkeys(("tda", "snorkel", "dlk"), "ladder"),
}
BARE = "bare"
"""The word by which `--kind` says what the 24 in `Engine 4, 24` is."""
_FILLER = re.compile(
    r"\b(company|companies|cos?|no|number|units?|fire|home|houses?|of|to|the|an?(?= [a-z]))\b\.?|#"
    r"|\bhook ?(?:&|and|n) ?(?=ladder)"
    r"|\btype ?(?:[12]|ii?)\b|\b\d+ ?(?:'|ft\b|foot\b|gpm\b|gal\w*)"
)
_PARTS = re.compile(r"(?:\([^()]*\)|[^,;/|&+])+")
_UNIT = re.compile(r"(\b[a-z][a-z .-]*?)?[ .-]*(\d{1,6}[a-z]?)\b *(\([^()]*\))?")
_BARE = re.compile(r"(\d{1,6}[a-z]?) *(\([^()]*\))?")
_COUNTED = re.compile(r"(?:\(?(\d{1,3})\)? ?x? )?([a-z][a-z .-]*)(\([^()]*\))?")


class Unit(NamedTuple):
    word: str
    """What it was called, in lower case."""
    letters: str
    number: str
    """Empty where the roster says only that there is one."""
    kinds: tuple[Kind, ...]
    """Empty for a unit that is not recognised, or is not on the front line."""
    tag: str = ""
    bare: bool = False
    """It was only a number, and took the word of the unit before it."""

    @property
    def id(self) -> str:
        return self.letters + self.number

    @property
    def label(self) -> str:
        word = self.word.upper() if len(self.word) < 4 else f"{self.word.title()} "
        return (word + self.number).strip()

    def by_kind(self) -> "Unit":
        """With its kind's letter, for a company that the list gives no letters of its own."""
        return self._replace(letters={"T": "L", "A": "L", "P": "E"}.get(self.letters, self.letters))

    @property
    def is_standard(self) -> bool:
        return any(kind in STANDARD_KINDS for kind in self.kinds)


def units_in(text: str, meanings: Mapping[str, str] = {}) -> list[Unit]:
    """Every unit in a cell. `meanings` gives a word another kind, as `--kind T=tanker` does."""
    written = _WILDLAND.sub(_wildland, _FILLER.sub(" ", fold(text[:1000])))
    units: list[Unit] = []
    for part in map(str.strip, _PARTS.findall(re.sub(r"\b(and|et|und)\b", ",", written))):
        if units and (bare := _BARE.fullmatch(part)):
            word = BARE if BARE in meanings else units[-1].word
            units.append(unit_called(word + (bare[2] or ""), bare[1], meanings)._replace(bare=True))
        elif part not in BLANKS:
            for words, number in _callsigns(part, units[-1].word if units else ""):
                units.append(unit_called(words, number, meanings))
    return units


def _wildland(word: re.Match[str]) -> str:
    return "wildland" if word[0].startswith("type") else word[0]


def _callsigns(part: str, previous: str) -> Iterator[tuple[str, str]]:
    """The words and number of each. A bare number goes with the word before it: `E70/59`."""
    if counted := _COUNTED.fullmatch(part):
        count, words = counted[1] or "1", counted[2].strip() + (counted[3] or "")
        if count == "1" or (counted[2].strip().endswith("s") and int(count) <= MOST_IN_A_HOUSE):
            yield from [(words, "")] * int(count)
        elif count != "0":
            yield words, count
        return
    found = list(_UNIT.finditer(part))
    for unit in found:
        previous = unit[1] or previous
        after = part[unit.end() :] if unit is found[-1] else ""
        remarks = (_WILDLAND.search(after) or NOT_IN_SERVICE.search(after) or [""])[0]
        yield f"{previous} {unit[3] or ''} ({remarks})", unit[2]


def unit_called(words: str, number: str = "", meanings: Mapping[str, str] = {}) -> Unit:
    """From words in lower case, with any remark on the unit in brackets after them."""
    name, _, remark = words.partition("(")
    said = [singular(word) for word in re.findall(r"[a-z]+", name)]
    phrase, number = " ".join(said), re.sub(r"^0+(?=\d)", "", number).upper()
    if phrase in meanings:
        kinds = in_order(filter(None, meanings[phrase].split("+")))
        lettered = kinds[0] if phrase == BARE and kinds else phrase
        letters = APPARATUS[lettered].letters if lettered in APPARATUS else phrase.upper()
        return Unit(phrase, letters.replace(" ", ""), number, kinds)
    if doubt := NOT_IN_SERVICE.search(words) or _WILDLAND.search(remark):
        return Unit(phrase if doubt[0] in phrase else f"{doubt[0]} {phrase}", "", number, ())
    return Unit(phrase, *(found := _apparatus(said))[:1], number, found.kinds, found.tag)


def _apparatus(said: list[str]) -> Apparatus:
    plain = [word for word in said if word in _PLAIN]
    if _WILDLAND.search(" ".join(said)):
        return APPARATUS["brush"]
    if _SPECIAL.intersection(said):
        return Apparatus("", ())
    if plain and (tank := {"tanker", "tender"}.intersection(said)):
        engine = APPARATUS[plain[0]]
        return engine._replace(kinds=engine.kinds + APPARATUS[min(tank)].kinds)
    if (phrase := " ".join(said)) in VARIANTS:
        return Apparatus(phrase[:3].upper(), (VARIANTS[phrase],))
    if plain == ["engine"]:
        return APPARATUS["engine"]
    if known := APPARATUS.get(phrase) or APPARATUS.get(" ".join(said[-2:])):
        return known
    # In `Tanker Truck` and `Rescue Squad` the first word decides.
    words = plain or [word for word in said[-2:-1] if len(word) > 3]
    return next((APPARATUS[word] for word in words if word in APPARATUS), Apparatus("", ()))


def companies_in(text: str) -> list[tuple[str, Kind]]:
    """Each numbered engine and ladder that a cell names, by a short id."""
    found = (unit for unit in units_in(text) if unit.number and unit.is_standard)
    return list({unit.id: unit.kinds[0] for unit in found}.items())


def typed_units(name: str, unit_type: str, meanings: Mapping[str, str] = {}) -> list[Unit]:
    """The type decides where there is one; a call sign that is not `E4` or the like is kept."""
    named = [unit for unit in units_in(name, meanings) if unit.number]
    if unit_type.lower() in BLANKS or not name:
        return named
    types = units_in(unit_type, meanings) or [Unit("", "", "", ())]
    kinds = in_order(kind for each in types for kind in each.kinds)
    if any(NOT_IN_SERVICE.search(unit.word) for unit in [*named, *types]):
        kinds = ()
    if name.isdecimal():
        named = [types[0].by_kind()._replace(number=name.lstrip("0") or "0")]
    if not named or not all(unit.letters for unit in named):
        named = [Unit(fold(name), name, "", ())]
    return [unit._replace(kinds=kinds, tag=unit.tag or types[0].tag) for unit in named]
