"""A line cut into words, numbers and marks, each remembering where it stood."""

import re
from typing import NamedTuple

from assistant.files.text import fold

_ATOM = re.compile(
    r"""
    (?P<skip> \s+ | (?<=[0-9])['’]?s\b | [!\#"“”`()_] | \.(?![0-9]) | (?<=[^\W\d])\.
        | (?<=[a-z][ ])no\.(?=[ ]?[0-9])            # engine no. 5
        | (?<=[^\W\d])-(?=\w)                     # all-hands, L-31
        | (?:(?<=\b[2-57]-[2-5])|(?<=\b10-75))-(?=\w)
        | (?<=\b(?:22|33|44|55|75))-(?=[0-9]{3})
        | (?<=[0-9])-(?=[^\W\d]{2,}\b) )          # 2-hour, but not the range E1-E3
    | [-=]*[>→] | (?P<dash> (?<!\S)[-–—]+(?!\S) )
    | [0-9]+(?:st|nd|rd|th)\b
    | (?:2-2|3-3|4-4|5-5|7-5|10-75)(?=-\w)        # 2-2-3311, as the bells rang it
    | (?P<bells> \b(?:22|33|44|55|75)(?=-[0-9]{3}) )
    | [0-9]+(?:[-–:.][0-9]+)* | \.[0-9]+
    | (?:[a-z]\.){1,}[a-z]\b                      # o.o.s., p.m.
    | [^\W\d_½¼¾]+(?:['’][^\W\d_]+)?
    | .
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)

_CONTRACTED = ("what", "who", "where", "when", "how", "that", "it", "there", "let", "he", "hold")
"""The words whose `'s` is kept. In `the fire's out` it would make a plural."""


class Atom(NamedTuple):
    text: str
    """In lower case, without accents or apostrophes."""
    start: int
    end: int


class Atoms:
    """Looking past either end gives an empty word, so a reader needs no bounds checks."""

    def __init__(self, line: str) -> None:
        self.line = line
        found = (match for match in _ATOM.finditer(line) if not match["skip"])
        self.all = [Atom(_plain(match), *match.span()) for match in found]
        self.words = tuple(atom.text for atom in self.all)

    def __len__(self) -> int:
        return len(self.all)

    def __getitem__(self, place: int) -> str:
        return self.words[place] if 0 <= place < len(self.all) else ""

    def written(self, first: int, past: int) -> str:
        return self.line[self.all[first].start : self.all[past - 1].end]

    def glued(self, place: int) -> bool:
        """Whether this atom touches the one before it, as 31 does in L31."""
        return 0 < place < len(self.all) and self.all[place - 1].end == self.all[place].start

    def gap_before(self, place: int) -> str:
        """The spaces and marks that were passed over before this atom."""
        return self.line[self.all[place - 1].end : self.all[place].start] if place else ""

    def ends_a_name(self, past: int) -> bool:
        """E1 is a whole name in `E1E2`, but not in `E1A`."""
        if not (self.glued(past) and self[past][:1].isalnum()):
            return True
        return self[past].isalpha() and self.glued(past + 1) and whole(self[past + 1])


def whole(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) < 19


def _plain(match: re.Match[str]) -> str:
    written = match[0]
    if match["dash"]:
        return ":"
    if match["bells"]:
        return "-".join(written)
    if written[-1] in ">→":
        return "to"
    if written[0].isalpha():
        stem, _, ending = fold(written).replace("’", "'").partition("'")
        if ending in ("re", "m", "ve") or (ending == "s" and stem not in _CONTRACTED):
            ending = ""
        return (stem + ending).replace(".", "")
    return written.lower().replace("–", "-")
