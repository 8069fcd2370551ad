"""A line into one intent that is sure or only likely, or an error that says what was understood."""

import re
from collections.abc import Iterator
from contextlib import suppress

from assistant.chat.parsing import hints, questions, suppositions
from assistant.chat.parsing.asides import MOODS, NAMES
from assistant.chat.parsing.clause import JOINS, LINKS, Line
from assistant.chat.parsing.commands import command
from assistant.chat.parsing.context import Context
from assistant.chat.parsing.cutting import trimmed
from assistant.chat.parsing.entries import before_reason, entry
from assistant.chat.parsing.guesses import better_answer, guesses
from assistant.chat.parsing.intents import Command, Entry, Question, Remark, Understood
from assistant.chat.parsing.lexicon import Lexicon
from assistant.chat.parsing.references import resolved
from assistant.chat.parsing.shapes import Shape
from assistant.chat.parsing.tokens import tokens
from assistant.errors import InputError

MAX_LINE = 1000
"""Characters in a typed line."""
_A_QUESTION = "It reads as a question."
_A_CONDITION = re.compile(r"(should|were) (?!i |we ).*(['’]ll|\bwill|\bwould)\b", re.IGNORECASE)
"""`Should L1 clear we'll review it` asks nothing."""
_ORDERS = {
    "have": ".* (move | acting | cover | post | go) .*",
    "show": "company (company | and | comma)* (out_of_service | available | responding) .*",
}
"""How a line goes on when its first word gives an order: `show E9 in service`."""
_MAY_BE_ASKING = """
    .* (ask | who | where | why | why_not | due | gaps | advice | board | someone_else) .*
    | .* handover .* | (colour | unknown)* (may | can) .*
"""


def parse(text: str, context: Context) -> Understood:
    """`text` has been through `clean`."""
    if len(text) > MAX_LINE:
        raise InputError(f"The line is longer than the limit of {MAX_LINE:,} characters.")
    if not text:
        return Understood(Question("advice"))
    line = _line(text, context)
    try:
        found = _understood(line)
    except InputError:
        if respelt := _respelt(line):
            return respelt
        raise
    if isinstance(found.intent, Entry):
        _check_for_a_misspelt_mood(line)
    if not found.doubt:
        return found
    return _respelt(line, only_sure=True) or better_answer(found, line) or found


def second_thoughts(text: str, context: Context) -> Iterator[Understood]:
    """What to offer for a line that `parse` refuses, or whose reading the board does not allow."""
    if len(text) > MAX_LINE:
        return
    line = _line(text, context)
    disregard = re.match(r"(disregard|ignore|belay|scratch)\b *([,.!]|$)", text, re.IGNORECASE)
    if (disregard or line.shape.opening("undo")) and not line.shape.has(*NAMES, "if", "ask"):
        yield Understood(Command("undo"), "It may take back the last entry.")
    with suppress(InputError):
        _check_for_a_misspelt_mood(line)
        if not _asks(line):
            if respelt := hints.respelt(line, shortest=5):
                yield from guesses(_line(respelt, context))
            yield from guesses(line)
    if line.shape.fits(_MAY_BE_ASKING) and not line.shape.has("not", "maybe"):
        with suppress(InputError):
            yield Understood(questions.question(line).intent, "It may be a question.")
    if _asks(line) and "?" not in text and line.shape.tags[0] not in ("ask", "who", "is", "why"):
        yield from guesses(line)


def bare_answer(text: str, lexicon: Lexicon) -> bool | None:
    """True for a plain yes and False for a plain no, which answer a reading that was offered."""
    shape = Shape(tokens(text[:MAX_LINE], lexicon)).without("comma", "thanks")
    if shape.fits("yes+ agree? | agree") and "move" not in text.lower():
        return True
    return False if shape.fits("no+ | cancel") else None


def answers_which_box(text: str, choices: list[str], lexicon: Lexicon) -> str | None:
    """The one choice that the line names, by its id or its district, if that is all it says."""
    shape = Shape(tokens(text[:MAX_LINE], lexicon)).without("box", "in", "and", "comma")
    if not shape.fits("boxes | district number? | number district?"):
        return None
    find, named = lexicon.city.find, shape.value("boxes")
    for number in shape.having("number"):
        named = find.numbered(number.text)
    fitting = [
        box
        for box in choices
        if (named is None or box in named)
        and shape.value("district") in (None, find.district_of(box))
    ]
    return fitting[0] if len(fitting) == 1 else None


def _line(text: str, context: Context) -> Line:
    found = tokens(text, context.lexicon)
    if found and _A_CONDITION.match(text):
        found[0] = found[0]._replace(tag="if", text="if")
    return Line(text, trimmed(resolved(found, context)), context)


def _understood(line: Line) -> Understood:
    shape = line.shape
    if for_the_desk := command(line):
        return Understood(for_the_desk)
    if shape.has("what_if"):
        return suppositions.what_if(line, shape.tags.index("what_if") + 1)
    if _asks(line):
        if (told := _after_the_question(line)) and (guess := next(guesses(told), None)):
            return guess
        return suppositions.within_a_question(line) or _offered(line) or questions.question(line)
    unplaced = shape.has("level", "alarm", "box") and not shape.has("spot")
    if unplaced and (corner := hints.no_such_corner(line)):
        raise InputError(corner)
    # `oos list` asks for a list. It does not speak of the company last named.
    unnamed = None if shape.has(*NAMES, "it", "them") or _of_a_set(line) else questions.lookup(line)
    try:
        if found := unnamed or entry(line) or questions.lookup(line) or _remark(line):
            return found
    except InputError:
        # What is wrong with a line that is not so hardly matters.
        if not shape.has("if", "maybe", "other_day", "not") or shape.has("accept", "reject"):
            raise
    raise InputError(hints.not_understood(line))


def _of_a_set(line: Line) -> bool:
    """`both trucks back in quarters` is news, while any company is out."""
    told = line.shape.has("all", "is") or "back" in line.text.lower()
    return bool(told and line.context.roll.away and not line.shape.has("can"))


def _asks(line: Line) -> bool:
    return "?" in line.text or questions.is_question(before_reason(line.shape), line.text)


def _after_the_question(line: Line) -> Line | None:
    """The statement that follows a question: `who typed that? It is a first alarm`."""
    asked, mark, told = line.text.rpartition("?")
    if not (mark and told.strip()):
        return None
    rest = trimmed(Shape(token for token in line.shape.tokens if token.start > len(asked)))
    subject = [] if rest.has("company") else line.shape.having("company")
    stated = rest.tokens and not questions.is_question(rest, line.text)
    return line.with_only(Shape(subject + rest.tokens)) if stated else None


def _offered(line: Line) -> Understood | None:
    """`can you move L7 to L1?` and `L1 oos, who covers?` change nothing, but offer their entry."""
    shape, first = line.shape, line.shape.tokens[0].text.lower()
    commas = [place for place, tag in enumerate(shape.tags) if tag in ("comma", "stop")]
    if shape.tags[0] == "polite" or (first in ("show", "have") and "?" not in line.text):
        order = shape.part(1).without("ask")
    elif commas and questions.is_question(trimmed(shape.part(commas[-1])), line.text):
        order = shape.part(0, commas[-1])
    else:
        return None
    if order.opening("undo"):
        return Understood(Command("undo"), _A_QUESTION)
    with suppress(InputError):
        named = order.has("company", "spot", "accept", "reject")
        if named and (found := entry(line.with_only(order))):
            told = "?" not in line.text and order.fits(_ORDERS.get(first, "$^"))
            told = told and not line.text.lower().startswith(("show me", "show us"))
            return Understood(found.intent, found.doubt or ("" if told else _A_QUESTION))
    return None


def _remark(line: Line) -> Understood | None:
    """Colour alone, while a fire is open, is likely meant for the record."""
    plain = line.shape.without(*JOINS, *LINKS, "is", "the_fire", "alarm")
    if line.context.roll.incidents and plain.fits("colour+"):
        return Understood(Entry((Remark(line.text),)), "It changes nothing on the board.")
    return None


def _respelt(line: Line, only_sure: bool = False) -> Understood | None:
    """The reading of the line with its slips put right, which is never more than likely."""
    with suppress(InputError):
        if text := hints.respelt(line):
            intent, doubt = _understood(_line(text, line.context))
            slip = line.shape.having("unknown")[0].text[:40]
            return None if doubt and only_sure else Understood(intent, f"I do not know '{slip}'.")
    return None


def _check_for_a_misspelt_mood(line: Line) -> None:
    """`tommorow` stops a line as surely as `tomorrow` does."""
    free_text = line.shape.has("note", "because", "reject")
    if not free_text and (text := hints.respelt(line, shortest=6)):
        respelt = _line(text, line.context)
        if len(respelt.shape.having(*MOODS)) > len(line.shape.having(*MOODS)):
            raise InputError(hints.not_understood(respelt))
