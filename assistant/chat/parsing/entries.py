"""A line that changes something, cut into the fewest clauses that each make sense on the board."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from assistant.chat.parsing.asides import NAMES, with_asides
from assistant.chat.parsing.clause import JOINS, LINKS, Line, Words
from assistant.chat.parsing.context import Context
from assistant.chat.parsing.intents import (
    Clause,
    Decide,
    Entry,
    FireNews,
    Job,
    Status,
    Understood,
    companies_of,
)
from assistant.chat.parsing.readers import READERS, Reader
from assistant.chat.parsing.shapes import Shape
from assistant.errors import InputError

_MOST_CUTS = 24
_MOST_LEFT_OVER = 3
_UNSURE, _AFTER_AND, _UNMARKED, _LEFT_OVER = 0.9, 0.1, 0.2, 10
"""What each adds to a clause's cost of 1, so that the plainest cutting wins."""
_OPENERS = frozenset(
    (
        *("company", "other", "all", "rest", "accept", "reject", "no", "ok", "yes", "not"),
        *("keep", "release", "add", "send", "move", "spot", "number", "relocated", "close"),
    )
)
_LEADING_ON = frozenset(
    (
        *LINKS,
        "not",
        "no",
        "instead_of",
        "except",
        "relieve",
        "relieved",
        "replace",
        "acting",
        "cover",
    )
) - {"in"}
_ENDS_A_CLAUSE = frozenset(("under_control", "close", "lasting", "ago", "tour", "spot"))
_SECOND_VERBS = frozenset(("out_of_service", "responding", "working", "go"))


class Parse(NamedTuple):
    clauses: tuple[Clause, ...] = ()
    cost: float = 0
    doubt: str = ""
    coloured: bool = False

    def then(self, other: "Parse") -> "Parse":
        return Parse(
            self.clauses + other.clauses,
            round(self.cost + other.cost, 2),
            self.doubt or other.doubt,
            self.coloured or other.coloured,
        )


def entry(line: Line) -> Understood | None:
    """None if no cutting makes sense. Raises what the likeliest reader had against it."""
    said, parse = before_reason(line.shape), Parse()
    reason = line.shape.part(len(said.tags))
    said = with_asides(said)
    for sentence in _sentences(said):
        if (read := _Cutter(sentence, replace(line, shape=said)).best()) is None:
            return None
        parse = parse.then(read)
    if not parse.clauses:
        return None
    if reason.has("lasting", "within", "stop", "tour"):
        raise InputError("Put the reason last, after the length of time and any other entry.")
    clauses, doubt = _latest(tuple(dict.fromkeys(parse.clauses)), said)
    if (narrowed := _all_the_others(clauses, line.context)) != clauses:
        clauses, doubt = narrowed, "It accepts some moves, and rejects others."
    if any(_overtaken(clause, line.context) for clause in clauses):
        clauses = tuple(replace(clause, ago=0) for clause in clauses)
        ours = all(name in line.context.last.companies for c in clauses for name in companies_of(c))
        doubt = doubt if ours else "The board has later word, so it would be entered as of now."
    if reason.tokens and isinstance(last := clauses[-1], Decide) and not last.accept:
        words = line.text[reason.tokens[0].end :].lstrip(" ,:-–—")
        clauses = *clauses[:-1], replace(last, reason=words)
    note = line.text if parse.coloured or reason.tokens else ""
    return Understood(Entry(clauses, note), parse.doubt or doubt)


def before_reason(shape: Shape) -> Shape:
    """What follows `because` is free text."""
    given = "because" in shape.tags[1:]
    return shape.part(0, shape.tags.index("because", 1)) if given else shape


def trimmed(shape: Shape) -> Shape:
    first, past = 0, len(shape.tags)
    while first < past and shape.tags[first] in (*JOINS, "stop"):
        first += 1
    while past > first and shape.tags[past - 1] in (*JOINS, "stop"):
        past -= 1
    return shape.part(first, past)


def _sentences(shape: Shape) -> Iterator[Shape]:
    stops = [place for place, tag in enumerate(shape.tags) if tag == "stop"]
    for first, past in zip([-1, *stops], [*stops, len(shape.tags)], strict=True):
        if (sentence := trimmed(shape.part(first + 1, past))).tokens:
            yield sentence


def _latest(clauses: tuple[Clause, ...], shape: Shape) -> tuple[tuple[Clause, ...], str]:
    """Of `E2 clear, responding to 1200`, where the company is named once, the later part stands."""
    named = Counter(token.value for token in shape.having("company"))
    kept = tuple(
        clause
        for place, clause in enumerate(clauses, 1)
        if not isinstance(clause, Status)
        or any(named[name] > 1 for name in clause.companies)
        or not any(
            isinstance(later, Status | Job) and later.companies == clause.companies
            for later in clauses[place:]
        )
    )
    left = all(getattr(each, "doing", None) == "returning" for each in clauses if each not in kept)
    plain = left and shape.has("out_of_service", "responding") and shape.has("comma", "and", "but")
    return kept, "" if plain or kept == clauses else "It says two things of one company."


def _all_the_others(clauses: tuple[Clause, ...], context: Context) -> tuple[Clause, ...]:
    """In `go ahead, but no on 2` the yes is to every move but the second."""
    named = {n for clause in clauses if isinstance(clause, Decide) for n in clause.numbers}
    others = tuple(n for n in map(context.shown.number, context.shown.moves) if n not in named)
    return tuple(
        replace(clause, numbers=others)
        if isinstance(clause, Decide) and not clause.numbers and named
        else clause
        for clause in clauses
        if others or not (isinstance(clause, Decide) and not clause.numbers and named)
    )


def _overtaken(clause: Clause, context: Context) -> bool:
    """Whether it is dated before the board's last word on its companies or its fire."""
    if not clause.ago:
        return False
    roll = context.roll
    moments = [roll[name].since for name in companies_of(clause)]
    if isinstance(clause, Job | FireNews):
        moments += [each.opened for each in context.open_at(clause.spot)]
    return any(moment and moment > roll.now - 60 * clause.ago for moment in moments)


class _Cutter:
    def __init__(self, shape: Shape, line: Line) -> None:
        self.shape, self.line = shape, line
        self.objection: tuple[int, InputError] | None = None
        """What was raised against the longest stretch of words."""

    def best(self) -> Parse | None:
        """The cheapest cutting. Only where none has a use for every verb may some be left over."""
        whole = self._clause(0, len(self.shape.tags))
        if whole and whole.cost < 2:
            return whole
        cuts = self._cuts()
        ways: dict[int, list[Parse]] = {len(self.shape.tags): [Parse()]}
        for first in reversed([0, *cuts] if len(cuts) <= _MOST_CUTS else []):
            found = [
                cuts.get(first, Parse()).then(head).then(tail)
                for past, tails in ways.items()
                if tails and (head := self._clause(first, past))
                for tail in tails
            ]
            ways[first] = sorted(found, key=lambda way: way.cost)[:2]
        best = [way for way in ways.get(0, []) if way.clauses]
        if self.objection and (
            not best or (best[0].cost >= _LEFT_OVER and self.objection[0] == len(self.shape.tags))
        ):
            raise self.objection[1]
        if best[1:] and best[0].cost == best[1].cost and best[0].clauses != best[1].clauses:
            return best[0]._replace(doubt="That can be read in more than one way.")
        return best[0] if best else None

    def _cuts(self) -> dict[int, Parse]:
        """Where a clause may begin, each with its cost."""
        tags, cuts = self.shape.tags, {}
        for place in range(1, len(tags)):
            before, tag = tags[place - 1], tags[place]
            if tag in JOINS:
                continue
            if before in JOINS:
                marked = before != "and" or tags[place - 2] == "comma"
                cuts[place] = Parse(cost=0 if marked else _AFTER_AND)
            elif tag == before or before in _LEADING_ON:
                continue
            elif tag == tags[0] or (tag in _OPENERS and tags[0] in _OPENERS and tag != "number"):
                plain = (
                    (
                        before in _ENDS_A_CLAUSE
                        and tag != "spot"
                        and tag not in ("no", "not", "ok", "yes")
                    )
                    or tag == tags[0]
                    or {tag, tags[0]} <= {"accept", "reject", "keep", "release"}
                )
                cuts[place] = Parse(
                    cost=_UNMARKED, doubt="" if plain else "It runs two things together."
                )
            elif tag in _OPENERS or tag in _SECOND_VERBS:
                plain = before in _ENDS_A_CLAUSE and tag in (
                    "company",
                    "all",
                    "rest",
                    "keep",
                    "release",
                )
                cuts[place] = Parse(
                    cost=_UNMARKED, doubt="" if plain else "It runs two things together."
                )
        return cuts

    def _clause(self, first: int, past: int) -> Parse | None:
        """The first reading with no verb left over, or else the one with the fewest."""
        shape, found = trimmed(self.shape.part(first, past)), list[Parse]()
        for reader, needs in READERS.items():
            if not needs.isdisjoint(shape.tags) and (parse := self._read(reader, shape)):
                if parse.cost < _LEFT_OVER:
                    return parse
                found.append(parse)
        if parse := self._passed_over(shape, first, past):
            found.append(parse)
        return min(found, key=lambda parse: parse.cost, default=None)

    def _read(self, reader: Reader, shape: Shape) -> Parse | None:
        words = Words(shape, self.line)
        try:
            clauses = reader(words)
        except InputError as error:
            if self.objection is None or len(shape.tags) > self.objection[0]:
                self.objection = len(shape.tags), error
            return None
        if clauses is None or (verbs := words.left_over()) is None or verbs > _MOST_LEFT_OVER:
            return None
        cost = 1 + (_UNSURE if words.doubt else 0) + _LEFT_OVER * verbs
        return Parse(tuple(clauses), cost, words.doubt, words.coloured or bool(verbs))

    def _passed_over(self, shape: Shape, first: int, past: int) -> Parse | None:
        """A part between commas that names nothing new may be left out of a likely reading."""
        tags = self.shape.tags
        parted = (first == 0 or tags[first - 1] in JOINS) and (
            past == len(tags) or tags[past - 1] in JOINS
        )
        elsewhere = [each.value for each in self.shape.tokens if each not in shape.tokens]
        new = [token for token in shape.having(*NAMES) if token.value not in elsewhere]
        if new or not parted or not shape.tokens or shape.has("if", "comma", "level"):
            return None
        if shape.without(
            "not", "no", "later", "other_day", "maybe", "it", "is", "at", "for", "on"
        ).fits("(within | clock)?"):
            return None
        words = self.line.text[shape.tokens[0].start : shape.tokens[-1].end][:60]
        return Parse((), _LEFT_OVER + 0.5, f"I can make nothing of '{words}'.", coloured=True)
