"""What-ifs, whether they say `what if` or only `how bad is it if` and `can we spare`."""

from contextlib import suppress

from assistant.chat.parsing import hints
from assistant.chat.parsing.clause import PASSED_OVER, Line
from assistant.chat.parsing.cutting import trimmed
from assistant.chat.parsing.entries import entry
from assistant.chat.parsing.guesses import guesses
from assistant.chat.parsing.intents import (
    Decide,
    Entry,
    Question,
    Status,
    Understood,
    WhatIf,
    WhatIfClosed,
)
from assistant.chat.parsing.shapes import Shape, tags
from assistant.errors import InputError

_ASKS = tags("ask who where advice")
_ASKS_AFTER_A_COMMA = tags("is may can will any gaps cover how_long how_many")
_CAN = ("can", "could", "should")
_ITS_EFFECT = "ask may .* (alarm | level | out | out_of_service | move) .* (can | gaps) .*"
"""`What would another fire at 1101 do to us?`"""
_SUPPOSING = tags("ask will was may maybe can hedge")


def what_if(line: Line, start: int) -> Understood:
    """Read what is supposed from `start` on. It changes nothing, so a likely reading will do."""
    if line.shape.has("stranger") and not line.shape.has("reserve"):
        hints.check_names(line)
    shape = trimmed(_before_the_question(line.shape.part(start)).without(*_SUPPOSING))
    shape = Shape(t._replace(tag="out") if t.tag == "spare" else t for t in shape.tokens)
    plain = shape.without("is", "and", "comma", "station")
    if plain.fits("no_moves"):
        return Understood(Question("gaps"))
    if plain.fits("close (company | house)+ | (company | house)+ close"):
        return Understood(WhatIfClosed(plain.values("company", "house")))
    away = Entry((Status(plain.values("company"), "busy"),))
    advised = {move.company: line.context.shown.number(move) for move in line.context.shown.moves}
    if plain.fits("company (go | send)?") and plain.value("company") in advised:
        return Understood(WhatIf(Entry((Decide(True, (advised[plain.value("company")],)),))))
    if plain.fits("send company") and line.context.shown.moves and not line.context.roll.incidents:
        shape = Shape([shape.tokens[0]._replace(tag="use"), *shape.tokens[1:]])
    if plain.fits("company+ (go | send)? too?"):
        return Understood(WhatIf(away))
    line = line.with_only(shape)
    if shape.tokens and (found := entry(line)) and isinstance(found.intent, Entry):
        passed_over = found.doubt.startswith(PASSED_OVER)
        return Understood(WhatIf(Entry(found.intent.clauses)), found.doubt if passed_over else "")
    for guess, doubt in guesses(line) if shape.tokens else ():
        assert isinstance(guess, Entry)
        return Understood(WhatIf(Entry(guess.clauses)), doubt)
    if shape.has("company") and not shape.has("not", "house"):
        return Understood(WhatIf(away), "It does not say what they do.")
    raise InputError(hints.not_understood(line))


def within_a_question(line: Line) -> Understood | None:
    shape = line.shape
    if shape.has("no_moves"):
        return Understood(Question("gaps"))
    if shape.has("after_moves") and line.context.shown.moves:
        return Understood(WhatIf(Entry((Decide(True),))))
    asked = "?" in line.text or shape.tags[0] != "if" or shape.has(*_ASKS)
    for place, token in enumerate(shape.tokens, 1):
        if token.text.lower() == "if":
            with suppress(InputError):
                intent, doubt = what_if(line, place)
                return Understood(intent, doubt or ("" if asked else "It may not be a question."))
    if shape.fits(_ITS_EFFECT):
        with suppress(InputError):
            return what_if(line.with_only(shape.without("ahead", "to")), 1)
    spared = shape.has("spare", "absence", "out_of_service", "out") and shape.has("company")
    if spared and not shape.has("if") and shape.tokens[0].text.lower() in _CAN:
        status = Status(shape.values("company"), "out_of_service", shape.value("lasting"))
        return Understood(WhatIf(Entry((status,))))
    return None


def _before_the_question(shape: Shape) -> Shape:
    """What is asked after a supposition is what a what-if answers anyway."""
    for place, (before, tag) in enumerate(zip(shape.tags, shape.tags[1:], strict=False), 1):
        if (
            tag in _ASKS
            or shape.part(place).opening("(can | may | will) it")
            or (before == "comma" and tag in _ASKS_AFTER_A_COMMA)
        ):
            return shape.part(0, place)
    return shape
