"""A line into one intent that is sure or only likely, or an error that says what was understood."""

from contextlib import suppress
from dataclasses import replace

from assistant.chat.parsing import hints, questions
from assistant.chat.parsing.asides import MOODS, NAMES
from assistant.chat.parsing.clause import Line
from assistant.chat.parsing.context import Context
from assistant.chat.parsing.entries import before_reason, entry, trimmed
from assistant.chat.parsing.intents import (
    Command,
    Decide,
    Entry,
    Question,
    Remark,
    Status,
    Understood,
    WhatIf,
    WhatIfClosed,
)
from assistant.chat.parsing.lexicon import Lexicon
from assistant.chat.parsing.references import resolved
from assistant.chat.parsing.shapes import Shape
from assistant.chat.parsing.tokens import Token, tokens
from assistant.errors import InputError

MAX_LINE = 1000
"""Characters in a typed line."""
_ASKS_AFTER = ("is", "may", "can", "will", "any", "gaps", "cover", "how_long", "how_many")
_COMMANDS = {
    "(ok | correction)* undo (correction | thanks)*": Command("undo"),
    "(yes | ok | agree)? send (them | all | the_fire)?": Command("send"),
    "(dismiss | cancel | reject) (them | send | the_fire) | dismiss": Command("dismiss"),
    "quit": Command("quit"),
    "(ask | can | declare | hedge | polite)* handover (for | to | ask | tour)*": Command(
        "handover"
    ),
    "operator ask? | who is? operator ask?": Command("operator"),
    "(ok | thanks)* thanks (ok | thanks)*": Command("thanks"),
}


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
    if isinstance(found.intent, Entry) and (stopped := _misspelt_mood(line)):
        raise InputError(hints.not_understood(stopped))
    return (_respelt(line, only_sure=True) or found) if found.doubt else found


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
    return Line(text, trimmed(resolved(tokens(text, context.lexicon), context)), context)


def _misspelt_mood(line: Line) -> Line | None:
    """`tommorow` stops a line as surely as `tomorrow` does."""
    if line.shape.has("note", "because", "reject") or not (text := hints.respelt(line, shortest=6)):
        return None
    respelt = _line(text, line.context)
    return respelt if len(respelt.shape.having(*MOODS)) > len(line.shape.having(*MOODS)) else None


def _respelt(line: Line, only_sure: bool = False) -> Understood | None:
    """The reading of the line with its slips put right, which is never more than likely."""
    with suppress(InputError):
        if text := hints.respelt(line):
            intent, doubt = _understood(_line(text, line.context))
            slip = line.shape.having("unknown")[0].text[:40]
            return None if doubt and only_sure else Understood(intent, f"I do not know '{slip}'.")
    return None


def _understood(line: Line) -> Understood:
    shape = line.shape
    if not shape.tokens:
        return Understood(Command("help"))
    if command := _with_free_text(line) or _command(line):
        return Understood(command)
    if shape.has("what_if"):
        return _what_if(replace(line, shape=shape.part(shape.tags.index("what_if") + 1)))
    if "?" in line.text or questions.is_question(before_reason(shape), line.text):
        return _supposed(line) or _offered(line) or questions.question(line)
    if (
        corner := hints.no_such_corner(line)
        if shape.has("level", "alarm", "box") and not shape.has("spot")
        else None
    ):
        raise InputError(corner)
    unnamed = None if shape.has(*NAMES, "it", "them") else questions.lookup(line)
    if found := unnamed or entry(line) or questions.lookup(line) or _remark(line):
        return found
    if shape.has("ask", "who", "where", "why", "why_not") or shape.opening(
        "(colour | unknown | comma)* (may | can)"
    ):
        with suppress(InputError):
            return Understood(questions.question(line).intent, "It may be a question.")
    raise InputError(hints.not_understood(line))


def _command(line: Line) -> Command | None:
    shape, context = line.shape.without("comma", "and", "it"), line.context
    undo = line.shape.opening("(no comma)? (ok | correction | comma)* undo it? (comma | $)")
    if undo and not line.shape.part(undo).has(*NAMES, *MOODS, "ask"):
        return Command("undo")
    if line.text == "?":
        return Command("help")
    command = next((each for pattern, each in _COMMANDS.items() if shape.fits(pattern)), None)
    if context.shown.moves:
        about_moves = command == Command("send") and (line.shape.has("it") or not context.proposed)
        return (
            None if about_moves and len(line.shape.tags) > 1 and not context.proposed else command
        )
    if context.proposed and shape.fits("(yes | ok)* agree send? them?"):
        return Command("send")
    return command or (Command("thanks") if shape.fits("ok+") else None)


def _with_free_text(line: Line) -> Command | Entry | None:
    """In a name or a note, a `not` or a `what` is only a word."""
    shape = line.shape
    lead = shape.opening("ask? help | note | operator is? | handover to")
    rest = _after(shape.tokens[lead - 1], line.text) if lead else ""
    if shape.part(0, lead).has("help"):
        return Command("help", rest)
    if rest and shape.tags[0] == "note":
        return Entry((Remark(rest),))
    if not rest or "?" in line.text or shape.has("not", "company"):
        return None
    return Command("operator" if shape.tags[0] == "operator" else "handover", rest)


def _offered(line: Line) -> Understood | None:
    """`can you move L7 to L1?` and `L1 oos, who covers?` change nothing, but offer their entry."""
    shape = line.shape
    commas = [place for place, tag in enumerate(shape.tags) if tag in ("comma", "stop")]
    if shape.tags[0] == "polite" or (
        shape.tokens[0].text.lower() in ("show", "have") and "?" not in line.text
    ):
        order = shape.part(1).without("ask")
    elif commas and questions.is_question(trimmed(shape.part(commas[-1])), line.text):
        order = shape.part(0, commas[-1])
    else:
        return None
    if order.opening("undo"):
        return Understood(Command("undo"), "It reads as a question.")
    with suppress(InputError):
        if order.has("company", "spot", "accept", "reject") and (
            found := entry(replace(line, shape=order))
        ):
            plain = shape.tokens[0].text.lower() == "have" and order.has(
                "move", "acting", "cover", "post", "go"
            )
            return Understood(
                found.intent, found.doubt or ("" if plain else "It reads as a question.")
            )
    return None


def _supposed(line: Line) -> Understood | None:
    """`what would it look like if L9 moved to H4`, `can we spare E20 for an hour`."""
    shape = line.shape
    if shape.has("no_moves"):
        return Understood(Question("gaps"))
    if shape.has("after_moves") and line.context.shown.moves:
        return Understood(WhatIf(Entry((Decide(True),))))
    ifs = [place for place, token in enumerate(shape.tokens) if token.text.lower() == "if"]
    with suppress(InputError):
        if ifs:
            return _what_if(replace(line, shape=shape.part(ifs[0] + 1)))
    spared = shape.has("spare", "absence", "out_of_service", "out") and shape.has("company")
    if spared and shape.tokens[0].text.lower() in ("can", "could", "should"):
        status = Status(shape.values("company"), "out_of_service", shape.value("lasting"))
        return Understood(WhatIf(Entry((status,))))
    return None


def _what_if(line: Line) -> Understood:
    """The question that follows a supposition is the one that a what-if answers anyway."""
    tags = line.shape.tags
    asking = (
        n
        for n in range(1, len(tags))
        if tags[n] in ("ask", "who", "where") or (tags[n - 1] == "comma" and tags[n] in _ASKS_AFTER)
    )
    end = next(asking, None)
    line = replace(line, shape=line.shape.part(0, end))
    supposed = ("ask", "will", "was", "may", "maybe", "can", "hedge")
    shape = trimmed(line.shape.without(*supposed))
    plain = shape.without("is", "and", "comma", "station")
    if plain.fits("no_moves"):
        return Understood(Question("gaps"))
    if plain.fits("close (company | house)+ | (company | house)+ close"):
        return Understood(WhatIfClosed(plain.values("company", "house")))
    if plain.fits("company+ (go | send)? too?"):
        return Understood(WhatIf(Entry((Status(plain.values("company"), "busy"),))))
    line = replace(line, shape=shape)
    if shape.tokens and (found := entry(line)) and isinstance(found.intent, Entry):
        # It changes nothing, and its answer says what was supposed.
        return Understood(WhatIf(Entry(found.intent.clauses)))
    raise InputError(hints.not_understood(line))


def _remark(line: Line) -> Understood | None:
    """Colour alone, while a fire is open, is likely meant for the record."""
    plain = line.shape.without(
        "comma", "and", "is", "in", "on", "at", "from", "to", "the_fire", "alarm"
    )
    if line.context.roll.incidents and plain.fits("colour+"):
        return Understood(Entry((Remark(line.text),)), "It changes nothing on the board.")
    return None


def _after(token: Token, text: str) -> str:
    return text[token.end :].lstrip(" ,:-–—")
