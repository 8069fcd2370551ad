"""Reading a company's name: `TL1`, `Ladder 1` and `1 truck` are all L1.

The chat line, feeds, logs, rules, `--busy` and imports all read names here.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import NamedTuple

from assistant.city.roster import Company, Kind
from assistant.files.text import fold
from assistant.spelling import Names, nearest_names, slips_of


class Apparatus(NamedTuple):
    """What a word such as `truck` says of a company."""

    letters: str
    """What such an id usually starts with."""
    kinds: tuple[Kind, ...]
    tag: str = ""


_ENGINE, _LADDER = ("engine",), ("ladder",)
APPARATUS = {
    word.strip(): apparatus
    for apparatus, words in {
        Apparatus("E", _ENGINE): "e, en, eng, engn, engine",
        Apparatus(
            "P", _ENGINE
        ): "pump, pumper, pompe, autopompe, wrl, wrt, wagon, pe, rescue engine, paramedic engine",
        Apparatus("SQ", _ENGINE, "squad"): "sq, sqd, squad",
        Apparatus(
            "L", _LADDER
        ): "l, ld, lad, ldr, ladr, ladder, echelle, tiller, tda, ladder truck",
        Apparatus("T", _LADDER): "t, tr, trk, truck",
        Apparatus("TL", _LADDER, "tower"): "tl, tower ladder, ladder tower",
        Apparatus("TW", _LADDER, "tower"): "tw, twr, tower, platform, snorkel",
        Apparatus("A", _LADDER): "aerial, aerial ladder, alp, turntable ladder, stick",
        Apparatus("Q", ("engine", "ladder")): "q, qt, quint",
        Apparatus("TK", ("tanker",)): "tk, tnk, tkr, wt, tanker, tender, water tender",
        Apparatus("BR", ("brush",)): "br, brush, brush truck, brush engine, wildland",
        Apparatus("R", ("rescue",)): "r, res, rsq, rescue, heavy rescue, rescue squad",
        Apparatus("BC", ("chief",)): "b, bc, bn, bat, batt, battalion, battalion chief, c, ch, "
        "chief, dc, div, division, deputy, car",
        Apparatus("M", ("ambulance",)): "a, m, amb, ambo, ambulance, med, medic, ems, als, bls",
    }.items()
    for word in words.split(",")
}
"""Every word for a sort of company, in lower case."""
_NEVER_COVER = {"chief", "ambulance"}
_OTHER_SERVICES = {"police", "pd", "patrol", "sheriff", "utility", "air", "fuel", "hazmat"}
_FILLER = {"company", "companies", "co", "no", "number", "unit"}
_PARTS = re.compile(r"[0-9]{1,18}(?:[a-z](?![a-z]))?|[a-z]+")


class Callsign(NamedTuple):
    word: str
    """In lower case and singular. It need not be one of `APPARATUS`."""
    number: str
    """Without leading zeros, and with any letter after it: `7`, `12A`."""

    @property
    def apparatus(self) -> Apparatus | None:
        return APPARATUS.get(self.word)


@lru_cache(maxsize=20_000)
def read_callsign(written: str) -> Callsign | None:
    """One number with words before it or after it; None for anything else."""
    parts = [part for part in _PARTS.findall(fold(written[:200])) if part not in _FILLER]
    numbers = [part for part in parts if part[0].isdigit()]
    if len(numbers) != 1 or numbers[0] not in (parts[0], parts[-1]):
        return None
    words = " ".join(part for part in parts if part != numbers[0])
    return Callsign(singular(words), re.sub(r"^0+(?=\d)", "", numbers[0]).upper())


def singular(word: str) -> str:
    return word[:-1] if len(word) > 3 and word not in APPARATUS and word.endswith("s") else word


class CompanyNames(Names):
    """A roster's companies, by their ids or by any callsign that fits only one of them."""

    def __init__(self, roster: Iterable[Company]) -> None:
        self._roster = {company.id: company for company in roster}
        super().__init__(self._roster)
        self.resembles = lru_cache(maxsize=2000)(self._resembles)

    def get(self, written: str) -> str | None:
        if found := super().get(written):
            return found
        callsign = read_callsign(written)
        fitting = self.called(callsign) if callsign else []
        return fitting[0] if len(fitting) == 1 else None

    def called(self, callsign: Callsign) -> list[str]:
        """The companies that fit a word and a number best. More than one is a tie."""
        word, said = callsign.word, callsign.apparatus
        numbered = self._numbered.get(callsign.number, {})
        kinds = set(said.kinds if said else (word,))
        able = {name: own for name, own in numbered.items() if kinds <= self._kinds_of(name)}
        if word == "t" and any("tanker" in self._kinds_of(name) for name in numbered):
            return sorted(able.keys() | self.called(callsign._replace(word="tanker")))
        if said is None:
            return list(able)
        kin = {name: own for name, own in able.items() if _akin(own.apparatus, said)}
        if len(kin) > 1:
            same = [name for name, own in kin.items() if own.apparatus == said]
            return same or [name for name, own in kin.items() if own.word[0] == word[0]] or [*kin]
        # `Engine 18` may be Squad 18, but two letters are too few to stand for another id.
        return list(kin or (able if len(word) > 2 and said.tag != "squad" else ()))

    def _resembles(self, written: str) -> list[str] | None:
        """The nearest names, if an unknown one looks like ours. None for other services' units."""
        words = [singular(word) for word in re.findall(r"[a-z]+", fold(written[:200]))]
        if is_other_service(written):
            return None
        # A letter after the number, as in `L4-B`, is part of the number.
        leading = re.findall(r"[a-z]+", re.split(r"[0-9]", fold(written[:200]))[0])
        telling = [word for word in words if len(word) > 1 or word in leading[-1:] or not leading]
        known = [APPARATUS[word] for word in telling if word in APPARATUS]
        spelt = [*(word for word in APPARATUS if len(word) > 3), *self._kinds]
        near = [hit for word in words for hit in slips_of(word, spelt, 0.75)[:1]]
        kinds = {kind for each in known for kind in each.kinds}
        kinds |= {k for hit in near for k in (APPARATUS[hit].kinds if hit in APPARATUS else [hit])}
        if kinds - _NEVER_COVER and kinds - _NEVER_COVER <= self._kinds:
            digits = re.findall(r"[1-9][0-9]*", written)
            numbered = (name for number in digits for name in self._numbered.get(number, ()))
            same = [name for name in numbered if kinds & self._kinds_of(name)]
            return same or nearest_names(written, self.ids)
        if not kinds and "".join(words) in self._letters:
            return nearest_names(written, self.ids)
        return slips_of(written[:60], self.ids, 0.85) or None

    def _kinds_of(self, name: str) -> set[Kind]:
        return set(self._roster[name].kinds)

    @cached_property
    def _kinds(self) -> set[Kind]:
        return {kind for name in self._roster for kind in self._kinds_of(name)}

    @cached_property
    def _letters(self) -> set[str]:
        """What the ids of companies that can give cover are written with."""
        covering = (name for name in self.ids if self._kinds_of(name) - _NEVER_COVER)
        return {"".join(re.findall(r"[a-z]+", fold(name))) for name in covering}

    @cached_property
    def _numbered(self) -> dict[str, dict[str, Callsign]]:
        numbered: dict[str, dict[str, Callsign]] = defaultdict(dict)
        for name in self.ids:
            if callsign := read_callsign(name):
                numbered[callsign.number][name] = callsign
        return dict(numbered)


@lru_cache(maxsize=2000)
def is_other_service(written: str) -> bool:
    """Whether a name is plainly an ambulance's, a chief's or another service's."""
    callsign = read_callsign(written)
    words = [callsign.word] if callsign and callsign.apparatus else []
    words = words or re.findall(r"[a-z]+", fold(written[:200]))
    # A lone letter beside other words, as in `L4-B`, says nothing.
    telling = [word for word in words if len(word) > 1 or len(words) == 1]
    kinds = {kind for word in telling if word in APPARATUS for kind in APPARATUS[word].kinds}
    other = bool(kinds & _NEVER_COVER or _OTHER_SERVICES.intersection(telling))
    return other and {"engine", "ladder"}.isdisjoint(telling)


def _akin(own: Apparatus | None, said: Apparatus) -> bool:
    """A truck is a ladder and a tower, but a squad is not called an engine lightly."""
    if own is None:
        return False
    return own.kinds == said.kinds and (own.tag == "squad") == (said.tag == "squad")
