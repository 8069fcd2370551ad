"""Companies, stations and other services' units, as they are called by a word and a number."""

import re
from collections.abc import Iterator

from assistant.chat.parsing import quantities
from assistant.chat.parsing.atoms import Atoms
from assistant.chat.parsing.lexicon import Lexicon
from assistant.chat.parsing.readings import Reading
from assistant.city.callsigns import APPARATUS, singular

_NOUNS = ("company", "companies", "co", "number")
_LONE_LETTERS = ("e", "l", "t")
"""The letters that name a company even with a space before its number."""
_ONE_MORE = ("another", "extra", "additional", "an", "a")
_BETWEEN = (",", "and", "&", "/")
_LARGEST_COUNT = 12


class Units:
    def __init__(self, lexicon: Lexicon, atoms: Atoms) -> None:
        self.lexicon, self.atoms = lexicon, atoms

    def word_first(self, at: int) -> Iterator[Reading]:
        """`L31`, `engine company 5`, `engines 1-4`, `medic 4`; or a kind with no number."""
        atoms = self.atoms
        if not (found := self._word(at)):
            return
        word, past = found
        if len(word) == 1 and word not in _LONE_LETTERS and not atoms.glued(past):
            return
        aloud = quantities.spoken(atoms, past)
        if aloud and singular(word) == word and self._has(word, aloud[0]):
            yield self.called(word, *aloud)
        if (count := quantities.number(atoms, past)) and atoms.ends_a_name(count[1]):
            a_box = count[0] >= 1000 and not self._has(word, count[0]) and not atoms.glued(past)
            if not (a_box or self._counts_something(past)):
                yield self.called(word, *count)
        elif re.fullmatch(r"[0-9]{1,3}(-[0-9]{1,3})+", atoms[past]):
            yield from self._several(word, past)
        if len(word) > 2 and (tag := self.lexicon.tag_of(word)):
            yield Reading("tag", tag, past, word)
        elif len(word) > 2 and (kind := self.lexicon.kind_of(word)):
            squads = singular(word) == "squad"
            yield Reading("tag" if squads else "kind", "squad" if squads else kind, past, word)

    def number_first(self, at: int, may_list: bool) -> Iterator[Reading]:
        """The 31 of `31 truck`, and the 73 of `73 83 engine`. `2 engines` is a count."""
        if not (count := quantities.number(self.atoms, at)):
            return
        number, past = count
        if word := self._word_after(past):
            plural = singular(word[0]) != word[0]
            spelt = not self.atoms[at].isdigit()
            if self.atoms[word[1]] in ("fire", "job") and word[0] == "pump":
                yield Reading("make_up", (self.lexicon.kind_of(word[0]), number), word[1])
            elif number <= _LARGEST_COUNT and (plural or (number == 1 and spelt)):
                yield Reading("count", (self.lexicon.kind_of(word[0]), number), word[1])
            elif not self.lexicon.city.find.numbered(str(number)) or self._has(word[0], number):
                yield self.called(word[0], number, word[1])._replace(said="", sure=number > 1)
        elif may_list and (shared := self._shared_word(past)) and self._has(shared, number):
            yield self.called(shared, number, past)._replace(said="")

    def counted(self, at: int) -> Iterator[Reading]:
        """`another engine`, `2 more trucks`."""
        atoms, count = self.atoms, quantities.number(self.atoms, at)
        past = count[1] if count else at
        while atoms[past] in (*_ONE_MORE, "more", "different"):
            past += 1
        if past > (count[1] if count else at) and (word := self._word_after(past)):
            kind = self.lexicon.kind_of(word[0])
            yield Reading("count", (kind, count[0] if count else 1), word[1])

    def made_up(self, at: int) -> Iterator[Reading]:
        """The `pumps 6` of `make pumps 6` is how many the fire is to have."""
        word = self._word(at)
        if word and len(word[0]) > 2 and (count := quantities.number(self.atoms, word[1])):
            yield Reading("make_up", (self.lexicon.kind_of(word[0]), count[0]), count[1])

    def listed(self, said: str, at: int) -> Iterator[Reading]:
        """The 75 of `engines 48, 75`, unless it is the 3 of `E1, 3 floors`."""
        if not (count := quantities.number(self.atoms, at)):
            return
        following, tag = self.atoms[count[1]], self.lexicon.tag_at(self.atoms, count[1])
        known = tag or not following.isalpha() or len(following) < 3 or self._word(count[1])
        if tag in ("colour", "other") or not known:
            return
        reading = self.called(said, *count)
        if reading.tag != "stranger" or not self.lexicon.city.find.numbered(self.atoms[at]):
            yield reading

    def called(self, word: str, number: int, past: int) -> Reading:
        lexicon = self.lexicon
        if lexicon.phrases.get((word,), ("",))[0] == "station":
            house = lexicon.station(number)
            return Reading(
                "house" if house else "stranger", house or f"{word} {number}", past, word
            )
        if len(fitting := lexicon.called(word, number)) == 1:
            return Reading("company", fitting[0], past, word)
        known = APPARATUS.get(singular(word))
        # `A3` is an aerial in one city and an ambulance in the next.
        if lexicon.kind_of(word) or word == "a":
            return Reading("stranger", f"{known.letters if known else word}{number}", past, word)
        return Reading("other", None, past, word)

    def _has(self, word: str, number: int) -> bool:
        return len(self.lexicon.called(word, number)) == 1

    def _counts_something(self, at: int) -> bool:
        """The 20 of `the truck 20 min`."""
        length = None if self.atoms.glued(at) else quantities.duration(self.atoms, at)
        return bool(
            length and len(self.atoms[length[1] - 1]) > 1 and self.atoms[length[1] - 1].isalpha()
        )

    def _several(self, word: str, at: int) -> Iterator[Reading]:
        """`engines 1-4` is a range and `engines 60-71-83` a list, but `E1 10-8` is neither."""
        if (self.atoms[at],) in self.lexicon.phrases and singular(word) == word:
            return
        numbers = [int(each) for each in self.atoms[at].split("-")]
        if len(numbers) == 2 and 0 < numbers[1] - numbers[0] <= _LARGEST_COUNT:
            numbers = list(range(numbers[0], numbers[1] + 1))
        found = [self.called(word, number, at + 1) for number in numbers]
        if len({each.tag for each in found}) == 1 and found[0].tag in ("company", "house"):
            names = [each.value for each in found]
            yield found[0]._replace(value=names, sure=singular(word) != word or numbers[0] > 9)

    def _word(self, at: int) -> tuple[str, int] | None:
        """`L`, `trucks`, `tower ladder`, `medic` or `station`, and the place after it."""
        atoms, lexicon = self.atoms, self.lexicon
        for size in (2, 1):
            word = " ".join(atoms.words[at : at + size])
            tag = lexicon.phrases.get((singular(word),), ("",))[0]
            ours = singular(word) in APPARATUS or singular(word) in lexicon.kinds | {*lexicon.tags}
            if at + size <= len(atoms) and (ours or tag in ("other", "station")):
                noun = atoms[at + size]
                plural = "s" if noun == "companies" and len(word) > 2 else ""
                return word + plural, at + size + (noun in _NOUNS)
        return None

    def _word_after(self, at: int) -> tuple[str, int] | None:
        """A word for one of our kinds that has no number of its own."""
        word = self._word(at)
        if not word or len(word[0]) < 3 or not self.lexicon.kind_of(word[0]):
            return None
        own = quantities.number(self.atoms, word[1])
        taken = own and not self._counts_something(word[1]) and not self._word_after(own[1])
        return None if taken else word

    def _shared_word(self, at: int) -> str | None:
        for _ in range(_LARGEST_COUNT):
            while self.atoms[at] in _BETWEEN:
                at += 1
            if not (count := quantities.number(self.atoms, at)):
                return None
            at = count[1]
            if word := self._word_after(at):
                return word[0]
        return None
