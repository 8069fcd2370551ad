"""Atoms into tagged tokens. The longest reading wins, and the earlier reader on a tie."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from assistant.chat.parsing import quantities
from assistant.chat.parsing.atoms import Atoms, whole
from assistant.chat.parsing.corners import JOINS, Corners, join_after
from assistant.chat.parsing.lexicon import Lexicon
from assistant.chat.parsing.readings import (
    Reading,
    clock_readings,
    length_readings,
    number_readings,
)
from assistant.chat.parsing.units import Units
from assistant.city.callsigns import APPARATUS, is_other_service, singular

_LONGEST_NAME = 6
_BEFORE_A_BOX = ("box", "incident", "district", "close", "merge", "reopen")
_BEFORE_A_PLACE = ("close", "cover", "level", "at", "to")
_BEFORE_A_MOVE = ("accept", "reject", "why", "settle")
_AFTER_UP = ("", ",", ";", "and")
_STATIONS = ("station", "house", "hall", "firehouse")


class Token(NamedTuple):
    tag: str
    value: Any
    text: str
    start: int
    said: str = ""
    """The word before a company's number, or the `the` of `the second alarm`."""
    sure: bool = True

    @property
    def end(self) -> int:
        return self.start + len(self.text)


NOTHING = Token("", None, "", 0)
"""What lies past either end of a line."""


def around(tokens: list[Token]) -> Iterator[tuple[Token, Token, Token]]:
    """Each token with the one before it and the one after."""
    return zip([NOTHING, *tokens], tokens, [*tokens[1:], NOTHING], strict=False)


def tokens(line: str, lexicon: Lexicon) -> list[Token]:
    return _Scan(lexicon, Atoms(line)).run()


class _Scan:
    def __init__(self, lexicon: Lexicon, atoms: Atoms) -> None:
        self.lexicon, self.city, self.atoms = lexicon, lexicon.city, atoms
        self.units = Units(lexicon, atoms)
        self.tokens: list[Token] = []

    def run(self) -> list[Token]:
        at = 0
        while at < len(self.atoms):
            start = self.atoms.all[at].start
            if self._after_a_full_stop(at):
                self.tokens.append(Token("comma", None, "", start))
            best = max(self._readings(at), key=lambda reading: reading.past)
            best = self._in_context(best, at)
            text = self.atoms.written(at, best.past)
            for value in best.value if isinstance(best.value, list) else [best.value]:
                if best.tag != "filler":
                    self.tokens.append(Token(best.tag, value, text, start, best.said, best.sure))
            at = best.past
        return self.tokens

    def _in_context(self, best: Reading, at: int) -> Reading:
        """What a word means beside its neighbours, where the words file cannot say."""
        atoms = self.atoms
        if best.tag == "ask" and atoms[at] in ("is", "are") and self._after("company"):
            # `L3 is there` asks nothing.
            return Reading("is", None, at + 1)
        if best.past > at + 1 and atoms[at] in ("is", "are") and best.tag != "filler":
            # In `is good to go`, `is good` gives way to the phrase that reaches further.
            further = (each.past > best.past for each in self._phrase(at + 1))
            return Reading("is", None, at + 1) if any(further) else best
        up = best.tag == "filler" and atoms[at] == "up" and self._after("company", "all")
        if up and (atoms[at + 1] in _AFTER_UP or self.lexicon.kind_of(atoms[at + 1])):
            moved = any(token.tag in ("move", "send", "go") for token in self.tokens)
            return best if moved else Reading("available", None, at + 1)
        if best.tag == "says" and not at and atoms[at] == "say" and best.past == 1:
            return best._replace(tag="can" if "again" in atoms.words else "what_if")
        if best.tag in ("level", "ordinal") and atoms[at - 1] in ("the", "that"):
            return best._replace(said="the")
        return best

    def _after(self, *tags: str) -> bool:
        return bool(self.tokens) and self.tokens[-1].tag in tags

    def _after_a_full_stop(self, at: int) -> bool:
        return bool(re.search(r"[.!] |[()]", self.atoms.gap_before(at))) and not (
            whole(self.atoms[at]) and "." in self.atoms.gap_before(at)
        )

    def _readings(self, at: int) -> Iterator[Reading]:
        atoms = self.atoms
        if self._after("box", "incident") and (named := self._name_of_a_job(at)):
            yield named
            yield from self._corner(at)
            return
        if atoms[at - 1] == "make" or any(token.tag == "make_up" for token in self.tokens[-2:]):
            yield from self.units.made_up(at)
        for reader in (self._phrase, self._signal, self._id, self._unit):
            yield from reader(at)
        yield from length_readings(atoms, at)
        yield from clock_readings(atoms, at, self._after("since"))
        yield from number_readings(atoms, at)
        yield from self._corner(at)
        yield from self._stranger(at)
        figures = re.search("[0-9]", atoms[at])
        yield Reading(
            "dash" if atoms[at] == "-" else "figure" if figures else "unknown", None, at + 1
        )

    def _name_of_a_job(self, at: int) -> Reading | None:
        """What follows `box` or `incident` is its name, whatever else it looks like."""
        atoms, past = self.atoms, at + 1
        while past < len(atoms) and " " not in atoms.gap_before(past) and atoms[past] not in ",;?:":
            past += 1
        written = atoms.written(at, past)
        if self._after("incident"):
            named = re.search("[0-9]", written) and not quantities.ordinal(atoms[at])
            return Reading("boxes", (), past) if named else None
        if whole(written):
            return Reading("number", int(written), past)
        box = self.city.find.boxes.get(written)
        return Reading("boxes", (box,), past) if box else None

    def _phrase(self, at: int) -> Iterator[Reading]:
        atoms = self.atoms
        if whole(atoms[at]) and self._after(*_BEFORE_A_BOX, *_BEFORE_A_MOVE):
            return
        for past in range(at + 1, min(at + self.lexicon.longest, len(atoms)) + 1):
            if past > at + 1 and self._after_a_full_stop(past - 1):
                return
            known = self.lexicon.phrases.get(words := atoms.words[at:past])
            if not known and self._may_be_inflected(words[0]):
                known = self.lexicon.inflected(words)
            if known and known[0] == "other" and self.lexicon.kind_of(" ".join(words)):
                continue  # A tanker is another service's only in a city that has none.
            if known and not self._ends_in_a_name(known[0], at, past):
                yield Reading(*known, past)

    def _may_be_inflected(self, word: str) -> bool:
        known = (word,) in self.lexicon.phrases or singular(word) in APPARATUS
        return not known and word.endswith(("ing", "ed", "s"))

    def _ends_in_a_name(self, tag: str, at: int, past: int) -> bool:
        """`at station` is a status, but `at station 5` a place; so is the A of `move L4 to A`."""
        atoms, find = self.atoms, self.city.find
        last = atoms[past - 1]
        if tag == "undo":
            return self.lexicon.phrases.get((atoms[past],), ("",))[0] in ("move", "relocated")
        if tag in ("filler", "kind", "tag") and atoms[past] in ("", ";", "?"):
            written = atoms.written(at, past)
            return bool(find.houses.get(written) or find.boxes.get(written))
        if past == at + 1 or not whole(atoms[past]) or quantities.duration(atoms, past):
            return False
        a_kind = len(last) > 2 and self.lexicon.kind_of(last)
        return last in (*_STATIONS, "box", "incident") or bool(a_kind)

    def _signal(self, at: int) -> Iterator[Reading]:
        """`10 8` and `ten eight` are 10-8, unless they could be companies, boxes or moves."""
        first = quantities.number(self.atoms, at)
        if not (first and (second := quantities.number(self.atoms, first[1]))):
            return
        known = self.lexicon.phrases.get((f"{first[0]}-{second[0]}",))
        in_doubt = self._listing() or self.atoms[at] in self.lexicon.roster
        if known and not in_doubt and not self._after(*_BEFORE_A_BOX, *_BEFORE_A_MOVE):
            yield Reading(*known, second[1])

    def _id(self, at: int) -> Iterator[Reading]:
        """A company, house or box by its id. An id that is all digits needs its context."""
        atoms = self.atoms
        for past in range(at + 1, min(at + _LONGEST_NAME, len(atoms)) + 1):
            written = atoms.written(at, past)
            if not (atoms[at].isalnum() and atoms[past - 1][:1].isalnum()):
                continue
            if re.search(r"[^\w\s.#-]", written) and written not in self.lexicon.roster:
                continue
            if not atoms.ends_a_name(past):
                continue
            if whole(written):
                yield from self._numeric_id(written, past)
            elif company := self.lexicon.ids.get(written):
                yield Reading("company", company, past, self._word_of(at))
            else:
                yield from self._place(written, past)

    def _word_of(self, at: int) -> str:
        return self.atoms[at] if self.lexicon.kind_of(self.atoms[at]) else ""

    def _place(self, written: str, past: int) -> Iterator[Reading]:
        """A box with no figure in its id is known by the word before it. `B14` is a chief."""
        house, box = self.city.find.houses.get(written), self.city.find.boxes.get(written)
        if house and not (box and self._after("close", "level")):
            yield Reading("house", house, past)
        elif box and self._after(*_BEFORE_A_PLACE):
            yield Reading("boxes", (box,), past)
        elif box and re.search("[0-9]", written):
            a_unit = len(written) < 4 and written != box and written[0].lower() in "bcmr"
            yield Reading("other" if a_unit else "boxes", (box,), past)

    def _numeric_id(self, written: str, past: int) -> Iterator[Reading]:
        moves = _BEFORE_A_MOVE if len(written) < 3 else ()
        if written in self.lexicon.roster and not self._after(*_BEFORE_A_BOX, *moves):
            yield Reading("company", written, past)

    def _unit(self, at: int) -> Iterator[Reading]:
        if said := self._listing():
            yield from self.units.listed(said, at)
        yield from self.units.word_first(at)
        yield from self.units.counted(at)
        if not self._after(*_BEFORE_A_BOX):
            yield from self.units.number_first(at, not self._after("in", "for", *_BEFORE_A_MOVE))

    def _listing(self) -> str:
        """The word of the list of companies or stations that a bare number would go on with."""
        joins = ("and", "comma", "through", "dash", "not")
        if (
            self._after("to")
            and len(self.tokens) > 1
            and (said := self.tokens[-2].said) != singular(said)
        ):
            return said if self.tokens[-2].tag in ("company", "house") else ""
        listed = [token for token in self.tokens[-3:] if token.tag not in joins][-1:]
        if not listed or listed[0].tag in ("kind", "tag", "level", "ordinal"):
            return ""
        said = listed[0].said
        return said if singular(said) != said or self._after(*joins) else ""

    def _corner(self, at: int) -> Iterator[Reading]:
        """`1 and 2` is a corner only after `at`, and `E1 and E2` never is."""
        atoms = self.atoms
        if self._after(*_BEFORE_A_MOVE):
            return
        named = self._after("at", "to") and atoms[at].isalpha() and atoms[at + 1].isalpha()
        if named and (place := self._corners.place(atoms, at)):
            yield Reading("boxes", *place)
        if (join := join_after(atoms, at)) is None:
            return
        if any(atoms.glued(n) and whole(atoms[n]) for n in range(at + 1, join)):
            return
        if found := self._corners.read(atoms, at, join):
            words = set(atoms.words[at : found[1]]) - JOINS
            if self._after("at", "box") or any(len(word) > 1 and word.isalpha() for word in words):
                yield Reading("boxes", *found)

    @property
    def _corners(self) -> Corners:
        return self.city.derived("corners", lambda: Corners(self.city))

    def _stranger(self, at: int) -> Iterator[Reading]:
        """Something shaped like an id that the city does not have. `oos90` is not one."""
        atoms = self.atoms
        shaped = atoms[at].isalpha() and atoms.glued(at + 1) and whole(atoms[at + 1])
        known = self.lexicon.phrases.get((atoms[at],))
        if shaped and (not known or (len(atoms[at]) < 3 and known[0] not in _BEFORE_A_BOX)):
            past = at + 2 + (not atoms.ends_a_name(at + 2))
            name = atoms.written(at, past).upper()
            yield Reading("other" if is_other_service(name) else "stranger", name, past)
