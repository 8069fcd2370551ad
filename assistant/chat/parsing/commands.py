"""Lines for the desk itself: undo, send, help, a note, a handover."""

from assistant.chat.parsing.asides import MOODS, NAMES
from assistant.chat.parsing.clause import Line
from assistant.chat.parsing.intents import Command, Entry, Remark

_UNDO = "(no comma)? (ok | correction | comma)* undo it? (comma | $)"
_PLAIN = {
    "(ok | correction)* undo (correction | thanks)*": Command("undo"),
    "(yes | ok | agree)? send (them | all | the_fire)?": Command("send"),
    "(dismiss | cancel | reject) (them | send | the_fire) | dismiss": Command("dismiss"),
    "quit": Command("quit"),
    "(ask | can | declare | hedge | polite)* handover (for | ask | tour | handover)*": Command(
        "handover"
    ),
    "operator ask? | who is? operator ask?": Command("operator"),
    "(ok | thanks)* thanks (ok | thanks)*": Command("thanks"),
}


def command(line: Line) -> Command | Entry | None:
    if line.text == "?":
        return Command("help")
    if not line.shape.tokens:
        return Command("thanks")
    undo = line.shape.opening(_UNDO)
    if undo and not line.shape.part(undo).has(*NAMES, *MOODS, "ask"):
        return Command("undo")
    return _with_free_text(line) or _plain(line)


def _with_free_text(line: Line) -> Command | Entry | None:
    """In a name or a note, a `not` or a `what` is only a word."""
    shape = line.shape
    lead = shape.opening("ask? help | note | operator is? | handover to")
    rest = line.after(shape.tokens[lead - 1]) if lead else ""
    if shape.part(0, lead).has("help"):
        return Command("help", rest)
    if rest and shape.tags[0] == "note":
        return Entry((Remark(rest),))
    if not rest or "?" in line.text or shape.has("not", "company"):
        return None
    return Command("operator" if shape.tags[0] == "operator" else "handover", rest)


def _plain(line: Line) -> Command | None:
    """With no companies proposed, `send them` and `ok` answer the advice instead."""
    shape, context = line.shape.without("comma", "and", "it"), line.context
    found = next((each for pattern, each in _PLAIN.items() if shape.fits(pattern)), None)
    if context.shown.moves:
        of_moves = found == Command("send") and not context.proposed and len(line.shape.tags) > 1
        return None if of_moves else found
    if context.proposed and shape.fits("(yes | ok)* agree send? them?"):
        return Command("send")
    return found or (Command("thanks") if shape.fits("ok+") else None)
