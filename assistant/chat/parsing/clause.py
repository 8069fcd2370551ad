"""The words of one clause, which a reader takes as it finds a use for them.

A reading stands only if every name, number and verb was taken. Colour may be left, and is kept as
a note. A word that is not known, or a guess from the board, leaves the reading only likely.
"""

import re
from dataclasses import dataclass
from itertools import pairwise

from assistant.chat.parsing.asides import MOODS, NAMES
from assistant.chat.parsing.context import Context
from assistant.chat.parsing.intents import Spot
from assistant.chat.parsing.references import LONGEST_BARE_MINUTES
from assistant.chat.parsing.shapes import Shape, spot_of, tags
from assistant.chat.parsing.tokens import NOTHING, Token
from assistant.chat.wording.board import job_words
from assistant.errors import InputError
from assistant.spelling import listed

LINKS = ("to", "at", "in", "on", "for", "from", "with")
JOINS = ("and", "comma", "but")
CAUSES = ("absence", "run", "long_run", "aid")
PASSED_OVER = "I can make nothing of"
"""How the doubt begins when words are left unread."""
_HARMLESS = frozenset(
    tags(LINKS, JOINS, "is it ok yes thanks only station correction ahead declare them too")
)
_HEDGES = ("hedge", "can", "polite", "was")
_NEVER_LEFT = frozenset((*NAMES, *MOODS, "will", "level", "except", "lasting", "within"))
_BEFORE_COLOUR = (*LINKS, *CAUSES, "colour", "lasting", "tour", "out_of_service", "unfit")
_TAKES_COLOUR = ("out_of_service", "level", "absence", "run", "long_run", "busy", "unfit", "keep")
_DONE_TO_ANYTHING = tags(
    "close cancel clear release open reopen move lift send add stand_down leave back return",
    "returning relieve replace swap merge cover mended higher keep",
)
_SAID_OF_ANYTHING = tags(
    _DONE_TO_ANYTHING, "out out_of_service available quarters arrived under_control"
)
_MOST_UNKNOWN = 6
_BEFORE_A_NOUN = re.compile(
    r"\b(at|on|with|w/?|from|of|by|near|along|behind|outside|off|into|across|under|over) "
    r"(a|an|the|their|its|his|her|some) (\w+ )?$",
    re.IGNORECASE,
)
_IN_A_LIST = re.compile(
    r"\b(and|plus|then|as well as|along with|incl\w*|with|w|n|the|both|also|thr\w+|to|or)\b|[\W\d]",
    re.IGNORECASE,
)
_HOW_IT_HAPPENED = """
    company+ (is | unknown | colour | absence | kind | to | in | on | at | leave | with | and)+
    comma
"""


@dataclass(frozen=True)
class Line:
    """The whole line, in which a clause may find its company or its fire."""

    text: str
    shape: Shape
    context: Context

    def with_only(self, shape: Shape) -> "Line":
        return Line(self.text, shape, self.context)

    def after(self, token: Token) -> str:
        """The rest of the line as it was typed."""
        return self.text[token.end :].lstrip(" ,:-–—")


class Words:
    def __init__(self, shape: Shape, line: Line) -> None:
        self.shape, self.line, self.context = shape, line, line.context
        self.roll = line.context.roll
        self.left = list(shape.tokens)
        self.doubt = ""
        self.coloured = False
        self.exacting = False
        """The reading is too slight to stand with a verb left over."""

    def has(self, *wanted: str) -> bool:
        return any(token.tag in wanted for token in self.left)

    def peek(self, *wanted: str) -> list[Token]:
        return [token for token in self.left if token.tag in wanted]

    def take(self, *wanted: str) -> list[Token]:
        return self.use(self.peek(*wanted))

    def use(self, tokens: list[Token]) -> list[Token]:
        if tokens:
            self.left = [token for token in self.left if token not in tokens]
        for token in tokens:
            self.unsure(f"'{token.text[:40]}' can be read two ways.", not token.sure)
        return tokens

    def colour(self, *wanted: str) -> list[Token]:
        """Take words that change nothing here, but are worth a note."""
        taken = self.take(*wanted)
        self.coloured |= bool(taken)
        return taken

    def take_objection(self) -> None:
        """Take the `no,` that opens a correction or a counter-order."""
        self.use(self.shape.tokens[:1] if self.shape.opening("no comma") else [])

    def unsure(self, why: str, when: object = True) -> None:
        if when and not self.doubt:
            self.doubt = why

    def before(self, token: Token) -> Token:
        tokens = self.shape.tokens
        return tokens[tokens.index(token) - 1] if token in tokens[1:] else NOTHING

    def after(self, token: Token) -> Token:
        tokens = self.shape.tokens
        return tokens[tokens.index(token) + 1] if token in tokens[:-1] else NOTHING

    def between(self, first: Token, last: Token) -> Shape:
        low, high = sorted((first.start, last.start))
        return Shape(token for token in self.shape.tokens if low < token.start < high)

    def earlier(self) -> Shape:
        """The part of the line before this clause."""
        start = self.shape.tokens[0].start
        return Shape(token for token in self.line.shape.tokens if token.start < start)

    def is_parted(self) -> bool:
        """Whether the line ends with this clause, or goes on only after a comma or an `and`."""
        later = [
            each for each in self.line.shape.tokens if each.start > self.shape.tokens[-1].start
        ]
        return not later or (
            later[0].tag in (*JOINS, "stop", "company")
            and (later[0].tag != "company" or not self.shape.has("not", "no"))
        )

    def run(self, *wanted: str, after: Token | None = None) -> list[Token]:
        """Take the first unbroken list of names."""
        found: list[Token] = []
        for token in self.shape.tokens[self.shape.tokens.index(after) + 1 if after else 0 :]:
            if token.tag in wanted and token in self.left:
                found.append(token)
            elif (found or after) and not _goes_on_a_list(token):
                break
        for first, second in pairwise(found):
            # A word that is passed over elsewhere may be a verb here: `E6 right E7 down`.
            between = self.line.text[first.end : second.start]
            self.unsure(f"'{between.strip(' ,')}' may end a clause.", _IN_A_LIST.sub("", between))
        return self.use(found)

    def spot(self) -> Spot | None:
        """Take the box that the clause names. `box 3311, Creston and 192` names one twice."""
        named = self.peek("spot") or [each for each in self.peek("number") if self._a_box(each)]
        if not named:
            return None
        if len(named) == 2 and self.before(named[0]).tag in ("from", "leave"):
            self.use([self.before(named[0]), named.pop(0)])
        first, *others = named
        spot, numbered = spot_of(self.use([first])[0]), self.roll.city.find.numbered
        for other in others:
            its = spot_of(other).boxes or numbered(spot_of(other).written)
            if both := tuple(box for box in spot.boxes or numbered(spot.written) if box in its):
                spot = Spot(spot.written, both, spot.district, spot.called)
                self.use([other])
            elif spot_of(other).boxes and not spot_of(other).called and self.before(other) == first:
                self.unsure("The box and the corner do not agree.")
                self.use([other])
        return spot

    def fire(self, companies: tuple[str, ...] = ()) -> Spot | None:
        """The fire that a clause naming none is about: the line's, its companies', the only one."""
        context, incidents = self.context, self.roll.incidents
        if spots := self.earlier().values("spot")[-1:] or self.line.shape.values("spot")[:1]:
            self.unsure("It names no box.", len(self.line.shape.values("spot")) > 1)
            return Spot(**vars(spots[0]))
        theirs = {self.roll[name].incident for name in companies} - {None}
        if len(fitting := theirs or set(incidents)) == 1:
            return context.spot_of(str(fitting.pop()))
        if context.last.incident in fitting:
            self.unsure("It names no box, and more than one is open.")
            return context.spot_of(str(context.last.incident))
        if incidents:
            open_now = (job_words(name, self.roll) for name in list(incidents)[-5:])
            raise InputError(f"At which fire: {listed(open_now, 'or')}? Add it to the line.")
        return None

    def names_a_house(self, number: Token) -> bool:
        """`132's quarters`, or the `281` of a company that has been moved to E281's house."""
        moved = [self.roll[name] for name in self.shape.values("company")]
        homes = {self.roll[name].home for name in self.context.lexicon.numbered(number.value)}
        theirs = any(each.relocated and each.house in homes for each in moved)
        return theirs or self.after(number).tag in ("station", "quarters")

    def left_over(self) -> int | None:
        """How many verbs were not taken; None if a name, a time or a negation was not."""
        verbs, unknown = 0, [token for token in self.peek("unknown") if not self._is_colour(token)]
        self.coloured |= self.has("colour", "unknown", "other")
        for token in self.left:
            if token.tag in _HEDGES or (token.tag == "no" and self.after(token).tag == "comma"):
                self.unsure(f"It says '{token.text}'.")
            elif token.tag == "correction":
                self.unsure("It may correct what came before.", self._follows_others())
            elif token.tag == "other":
                if self.before(token).tag not in LINKS:
                    return None
                self.use([token])
            elif token.tag in _NEVER_LEFT:
                return None
            elif token.tag not in _HARMLESS and token.tag not in ("colour", "unknown"):
                self.unsure(f"{PASSED_OVER} '{token.text}' there.")
                verbs += 1
        self.unsure(f"I do not know {listed(repr(token.text[:40]) for token in unknown)}.", unknown)
        for token in filter(self._is_spoken_of, self.peek("colour")):
            self.unsure(f"It may be about '{token.text[:40]}'.")
        last = self.shape.tokens[-1]
        self.unsure(
            "The line seems unfinished.",
            last.tag in LINKS and last in self.left and not self.shape.fits(".* (on | back in)"),
        )
        return None if len(unknown) > _MOST_UNKNOWN or (verbs and self.exacting) else verbs

    def _follows_others(self) -> bool:
        """Whether `sorry, E6 oos` comes straight after word of another company."""
        named = self.line.shape.values("company")
        last = self.context.last.companies
        return (
            len(named) > 1 and self.line.shape.fits(".* company .* correction .* company .*")
        ) or (len(named) == len(last) == 1 and named != last)

    def _is_spoken_of(self, token: Token) -> bool:
        """Colour may be what a verb is about: `E1 clearing debris`, `E1's radio is down`."""
        after = (
            self.after(self.after(token)) if self.after(token).tag == "is" else self.after(token)
        )
        subject = after.tag in _SAID_OF_ANYTHING and self.before(token).tag not in LINKS
        subject |= token.value == "service" and token == self.line.shape.tokens[0]
        return subject or self.before(token).tag in _DONE_TO_ANYTHING

    def _is_colour(self, token: Token) -> bool:
        """In `oos with a seized turbo` the unknown words follow all that matters."""
        head = self.shape.part(0, self.shape.tokens.index(token)).without("unknown", "and")
        if self._tells_how(token) or self._is_a_noun(token):
            return True
        leaving = head.has("from") and head.has(
            "back", "clear", "available", "release", "returning"
        )
        if not (head.has(*_TAKES_COLOUR) or leaving) or head.tags[-1] not in _BEFORE_COLOUR:
            return False
        # After a cause it may undo it: `drill postponed`.
        return head.tags[-1] not in (*CAUSES, "out_of_service") or not token.text.endswith("ed")

    def _is_a_noun(self, token: Token) -> bool:
        """`by the cannery` and `on Sedgwick` say where. Before a company, a name says whose."""
        earlier = self.line.text[: token.start]
        named = token.text.istitle() and self.before(token).tag in (
            "at",
            "on",
            "in",
            "from",
            "unknown",
        )
        common = _BEFORE_A_NOUN.search(earlier[-40:]) and not token.text.endswith("ed")
        return bool(named or common) and self.after(token).tag not in ("company", "house", "kind")

    def _tells_how(self, token: Token) -> bool:
        """In `E13 slid off the road, out of service` the first part only tells how."""
        size = self.shape.opening(_HOW_IT_HAPPENED)
        return token in self.shape.tokens[:size] and self.shape.part(size).has("out_of_service")

    def _a_box(self, number: Token) -> bool:
        """A short number is a box by the word before it, or if no company has it."""
        if self.before(number).tag in ("move", "ahead") or self.names_a_house(number):
            return False
        marked = self.before(number).tag in ("at", "on", "for", "from", "in")
        exists = self.roll.city.find.numbered(number.text) or number.text in self.roll.incidents
        if marked or self.shape.has("level", "close", "under_control", "reopen"):
            return bool(exists) or number.value > LONGEST_BARE_MINUTES
        if exists and (companies := self.context.lexicon.numbered(number.value)):
            choices = listed([f"box {number.text}", *companies], "or")
            raise InputError(f"Is that {choices}? Type which.")
        return bool(exists)


def _goes_on_a_list(token: Token) -> bool:
    """`while` and `so` are read as commas, but part two clauses and never two names."""
    return token.tag == "and" or (token.tag == "comma" and not token.text.isalpha())
