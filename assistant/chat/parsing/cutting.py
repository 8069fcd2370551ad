"""A sentence cut into the fewest clauses that each make sense on the board."""

from typing import NamedTuple

from assistant.chat.parsing.asides import MOODS, NAMES, parts_of
from assistant.chat.parsing.clause import JOINS, LINKS, PASSED_OVER, Line, Words
from assistant.chat.parsing.effects import A_LENGTH, effects
from assistant.chat.parsing.intents import Clause
from assistant.chat.parsing.readers import READERS, Reader
from assistant.chat.parsing.shapes import Shape, tags
from assistant.errors import InputError

_MOST_CUTS, _MOST_WAYS = 24, 4
_UNSURE, _AFTER_AND, _UNMARKED, LEFT_OVER = 0.9, 0.1, 0.2, 10
"""What each adds to a clause's cost of 1, so that the plainest cutting wins."""
_DEAREST = 3 * LEFT_OVER
"""A reading that passes over three things is not worth offering."""
_PLAIN_OPENERS = tags("company other all rest accept reject keep release add send move close")
_OPENERS = tags("no ok yes not spot number relocated out_of_service responding working go")
_LEADING_ON = tags(
    "to at on for from with not no instead_of except relieve relieved replace acting cover"
)
_TWO_WAYS = "That can be read in more than one way."
_ENDINGS = tags("under_control close lasting ago tour spot")


class Parse(NamedTuple):
    clauses: tuple[Clause, ...] = ()
    cost: float = 0
    doubt: str = ""
    coloured: bool = False
    strained: bool = False
    """It is cut where nothing marks a break, or within a list or a correction."""

    def then(self, other: "Parse") -> "Parse":
        return Parse(
            self.clauses + other.clauses,
            round(self.cost + other.cost, 2),
            self.doubt or other.doubt,
            self.coloured or other.coloured,
            self.strained or other.strained,
        )


def trimmed(shape: Shape) -> Shape:
    first, past = 0, len(shape.tags)
    while first < past and shape.tags[first] in (*JOINS, "stop"):
        first += 1
    while past > first and shape.tags[past - 1] in (*JOINS, "stop"):
        past -= 1
    return shape.part(first, past)


def _unless_rivalled(first: Parse, ways: list[Parse]) -> Parse:
    """A reading is not sure while another cutting makes as much sense and leaves another board."""
    if first.doubt:
        return first
    said = effects(first.clauses)
    for way in (each for each in ways if each.cost < LEFT_OVER and not each.strained):
        other = effects(way.clauses)
        fuller = dict(other).keys() > dict(said).keys()
        if fuller or (not way.doubt and said - other - {A_LENGTH}):
            return (way if len(way.clauses) > len(first.clauses) else first)._replace(
                doubt=_TWO_WAYS
            )
    return first


class Cutter:
    def __init__(self, shape: Shape, line: Line) -> None:
        self.shape, self.line, self.size = shape, line, len(shape.tags)
        self._objection: tuple[int, InputError] | None = None
        """What a reader raised against the longest stretch of words."""

    def best(self) -> Parse | None:
        """The cheapest cutting. Raises what a reader had against the words, if there is none."""
        whole = self._clause(0, self.size)
        ways = [way for way in self._ways(whole) if way.clauses and way.cost < _DEAREST]
        if whole and not whole.doubt:
            return _unless_rivalled(whole, ways)
        if whole and whole.cost < LEFT_OVER:
            # Sure parts are likelier than an unsure whole, but no surer for being cut apart.
            sure = (way._replace(doubt=whole.doubt) for way in ways if not way.doubt)
            return next(sure, whole)
        if self._objection:
            length, objection = self._objection
            if not ways or (length == self.size and ways[0].cost >= LEFT_OVER):
                raise objection
        if ways[1:] and ways[0].cost == ways[1].cost and ways[0].clauses != ways[1].clauses:
            return ways[0]._replace(doubt=_TWO_WAYS)
        return _unless_rivalled(ways[0], ways[1:]) if ways else None

    def _ways(self, whole: Parse | None) -> list[Parse]:
        """The cheapest cuttings, found for each tail of the sentence in turn."""
        cuts = {place: cut for place in range(1, self.size) if (cut := self._cut(place))}
        if len(cuts) > _MOST_CUTS:
            return [whole] if whole else []
        tails: dict[int, list[Parse]] = {self.size: [Parse()]}
        for first, cut in reversed([(0, Parse()), *cuts.items()]):
            found = [
                cut.then(head).then(tail)
                for past, ways in tails.items()
                if ways
                and (head := whole if past - first == self.size else self._clause(first, past))
                for tail in ways
            ]
            tails[first] = sorted(found, key=lambda way: way.cost)[:_MOST_WAYS]
        return tails[0]

    def _cut(self, place: int) -> Parse | None:
        """What it costs to begin a clause here; None where none can begin."""
        line_tags = self.shape.tags
        first, before, tag = line_tags[0], line_tags[place - 1], line_tags[place]
        if tag in JOINS or tag == before or before in _LEADING_ON:
            return None
        if before in JOINS:
            if line_tags[place : place + 2] == ["lasting", "and"]:
                # In `E9 car fire, 20 min and E3 oos` the time is E9's.
                return Parse(cost=_UNMARKED, strained=True)
            marked = before != "and" or line_tags[place - 2] == "comma"
            listing = not marked and line_tags[place - 2] == tag == "company"
            listing &= [each.text for each in self.shape.tokens[place + 1 : place + 2]] != ["is"]
            correcting = tag == "not" or (first, place) == ("no", 2)
            return Parse(cost=0 if marked else _AFTER_AND, strained=listing or correcting)
        opposed = {tag, first} in ({"accept", "reject"}, {"keep", "release"})
        if tag == first or opposed or (before in _ENDINGS and tag in _PLAIN_OPENERS):
            return Parse(cost=_UNMARKED)
        # In `no need to take E3 off the run`, the negation reaches to the end.
        denied = tag not in ("not", "no", "ok", "yes") and parts_of(self.shape.part(0, place))[
            -1
        ].has("not", "no")
        if (tag in _PLAIN_OPENERS or tag in _OPENERS) and not denied:
            return Parse(cost=_UNMARKED, doubt="It runs two things together.", strained=True)
        return None

    def _clause(self, first: int, past: int) -> Parse | None:
        """The first reading with no verb left over, or else the one with the fewest."""
        shape, found = trimmed(self.shape.part(first, past)), list[Parse]()
        for reader, needs in READERS.items():
            if not needs.isdisjoint(shape.tags) and (parse := self._read(reader, shape)):
                if parse.cost < LEFT_OVER:
                    return parse
                found.append(parse)
        if self._may_pass_over(shape, first, past):
            words = self.line.text[shape.tokens[0].start : shape.tokens[-1].end][:60]
            found.append(Parse((), LEFT_OVER + 0.5, f"{PASSED_OVER} '{words}'.", True))
        return min(found, key=lambda parse: parse.cost, default=None)

    def _read(self, reader: Reader, shape: Shape) -> Parse | None:
        words = Words(shape, self.line)
        try:
            clauses = reader(words)
        except InputError as error:
            if self._objection is None or len(shape.tags) > self._objection[0]:
                self._objection = len(shape.tags), error
            return None
        if clauses is None or (verbs := words.left_over()) is None:
            return None
        cost = 1 + (_UNSURE if words.doubt else 0) + LEFT_OVER * verbs
        return Parse(tuple(clauses), cost, words.doubt, words.coloured or bool(verbs))

    def _may_pass_over(self, shape: Shape, first: int, past: int) -> bool:
        """Whether it stands between commas, names nothing new, and is no condition on the rest."""
        edges = [
            self.shape.tags[place] for place in (first - 1, past - 1) if 0 <= place < self.size - 1
        ]
        if not all(tag in JOINS for tag in edges) or shape.has("if", "comma", "level"):
            return False
        elsewhere = [each.value for each in self.shape.tokens if each not in shape.tokens]
        only_a_mood = not shape.without(*MOODS, *LINKS, "it", "is", "within", "clock").tokens
        return not only_a_mood and all(token.value in elsewhere for token in shape.having(*NAMES))
