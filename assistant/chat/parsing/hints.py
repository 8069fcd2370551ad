"""Why a line was not understood, and what to type instead. A near miss is offered, never taken."""

import re

from assistant.chat.parsing.lexicon import Lexicon
from assistant.chat.parsing.shapes import Shape
from assistant.chat.parsing.tokens import Token
from assistant.errors import InputError
from assistant.spelling import did_you_mean, listed, nearest_names

_HELP = "Type help for examples."
_BY_TAG = {
    "either": "'{said}' is on scene in one office and out of service in the next. "
    "Type 'working' or 'oos', or give it a meaning under 'signals' in the rules.",
    "under_control": "'{said}' frees no company. Give the time left (box {box} 30 min), "
    "or close the box.",
}
_BY_SHAPE = {
    "alarm? is? out at? (spot | number) | (spot | number) is? out": "To end the incident and "
    "release its companies, type: close {box}",
    "close (all | (spot | number) (and? (spot | number))+)": "Name each box: close 1; close 2",
    "ok*": "Nothing was changed. " + _HELP,
    "spot | number": "What about it? Type 'box {box}' for an alarm, or 'who covers {box}'.",
    "(company | and)* level (company | and)*": "At which box? Type it as: 2nd alarm box {box}",
    "box | alarm | close | incident | clear | close (box | incident)": "Which box?",
    "move company | company (move | to | acting) | move company to": "Where to? "
    "Type it as: move {company} to {other}",
    "company (and? company)+ (move)? to (company | house) | move company (and? company)+ to "
    "(company | house)": "One company to a house. Put a ; between moves.",
    "cancel | cancel (move | spot | number)": "Cancel what? 'cancel {company}' turns a company "
    "back, 'close {box}' ends an incident, and 'undo' takes back the last entry.",
    "close company+ | company+ close": "A box is closed, not a company. "
    "Type '{company} oos', or 'what if {company} closed'.",
}


def check_names(shape: Shape, lexicon: Lexicon) -> None:
    if strangers := shape.having("stranger"):
        raise InputError(_no_such_name(shape, strangers[0], lexicon))


def check_place(shape: Shape, line: str, lexicon: Lexicon) -> None:
    """`who covers Nowhere and 192` is not a question about box 192, nor about the whole city."""
    named = shape.has("spot", "company", "house", "district", "kind")
    if not named and shape.opening("(who | ask) is? cover at? ((number | ordinal) and)? unknown"):
        unknown = shape.having("unknown")[0].text
        if corner := _corner(shape, line, lexicon):
            raise InputError(corner)
        if not shape.has("number"):
            hint = did_you_mean(unknown, lexicon.city.boxes.ids)
            raise InputError(f"{lexicon.city.name} has no box '{unknown[:60]}'.{hint}")


def not_understood(shape: Shape, line: str, lexicon: Lexicon) -> str:
    if shape.has("not"):
        said = shape.having("not")[0].text
        return f"A line with '{said}' in it changes nothing. Say what is so, or type undo."
    if shape.has("reserve"):
        return _filled("Type it as: reserve engine E99 at {other}", shape, lexicon)
    check_names(shape, lexicon)
    if token := next(iter(shape.having(*_BY_TAG)), None):
        return _filled(_BY_TAG[token.tag], shape, lexicon, token.text)
    if shape.has("unknown"):
        return _unknown_words(shape, line, lexicon)
    for pattern, hint in _BY_SHAPE.items():
        if shape.fits(pattern):
            return _filled(hint, shape, lexicon)
    if shape.has("accept", "reject", "undo"):
        return "Type accept, accept 2, reject 1 or undo, on a line of its own."
    return f"That was not understood, and nothing was changed. {_HELP}"


def not_answered(shape: Shape, line: str, lexicon: Lexicon) -> str:
    if shape.has("unknown"):
        return _unknown_words(shape, line, lexicon)
    return "That is not a question I can answer. Type 'help questions' for those that I can."


def _filled(hint: str, shape: Shape, lexicon: Lexicon, said: str = "") -> str:
    """Examples use the line's own names where it has them."""
    city = lexicon.city
    company = shape.value("company") or next(iter(city.companies), "E1")
    other = next((name for name in city.companies if name != company), company)
    spot, number = shape.value("spot"), shape.having("number")
    box = (spot.boxes or (spot.written,))[0] if spot else number[0].text if number else None
    return hint.format(company=company, other=other, box=box or city.boxes.ids[0], said=said)


def _no_such_name(shape: Shape, token: Token, lexicon: Lexicon) -> str:
    city, name = lexicon.city, token.value[:60]
    letters = re.match(r"\D*", name.upper())
    assert letters
    known = {"company": list(lexicon.roster), "house": city.house_ids, "box": city.boxes.ids}
    alike = (noun for noun, ids in known.items() if any(i.startswith(letters[0]) for i in ids))
    noun = "company" if token.said else next(alike, "company")
    if shape.tags[shape.tokens.index(token) - 1] == "box":
        noun = "box"
    hint = did_you_mean(name, known[noun])
    if token.said and (number := re.search("[0-9]{1,18}", name)):
        kin = lexicon.numbered(int(number[0]), [token.said.family.kind])
        hint = f" Did you mean {kin[0]}?" if kin else hint
    if noun == "company" and shape.has("quarters") and shape.has("house"):
        hint += " For a reserve company, start the line with 'reserve'."
    return f"{city.name} has no {noun} '{name}'.{hint}"


def _unknown_words(shape: Shape, line: str, lexicon: Lexicon) -> str:
    unknown = shape.having("unknown")
    if corrected := _respelt(line, unknown, lexicon):
        return f"'{unknown[0].text[:40]}' is not a word I know. Did you mean: {corrected}"
    if corner := _corner(shape, line, lexicon):
        return corner
    words = listed(f"'{token.text[:40]}'" for token in unknown[:3])
    reason = " A reason goes after 'because'." if shape.has("out_of_service") else ""
    return f"I do not know {words}, so nothing was changed.{reason} {_HELP}"


def _respelt(line: str, unknown: list[Token], lexicon: Lexicon) -> str | None:
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    words = sorted({word for phrase in lexicon.phrases for word in phrase if word.isalpha()})
    words += ["engine", "ladder", "truck", "hours", "minutes", "second", "seconds", "third"]
    for token in reversed(unknown):
        typed = token.text.lower()
        slips = 0 if len(typed) < 3 else 1 if len(typed) < 8 else 2
        alike = [word for word in words if word[0] == typed[0]]
        match = process.extractOne(typed, alike, scorer=OSA.distance, score_cutoff=slips)
        if match is None or match[0] == typed or len(line) > 100:
            return None
        line = line[: token.start] + match[0] + line[token.start + len(token.text) :]
    return line


def _corner(shape: Shape, line: str, lexicon: Lexicon) -> str | None:
    """Unknown words around an `and`, where a box should be."""
    first = shape.tags.index("unknown")
    while first and shape.tags[first - 1] in ("number", "ordinal", "and"):
        first -= 1
    run = shape.part(first, first + shape.part(first).opening("(unknown|and|number|ordinal)+"))
    if not run.has("and") or not shape.has("at", "box", "cover", "level", "alarm"):
        return None
    last, boxes = run.tokens[-1], lexicon.city.boxes
    typed = line[run.tokens[0].start : last.start + len(last.text)][:80]
    at = dict(zip(boxes.location, boxes.ids, strict=True))
    close = [f"{name} (box {at[name]})" for name in nearest_names(typed, filter(None, at))]
    hint = f" Did you mean {listed(close, 'or')}?" if close else ""
    return f"{lexicon.city.name} has no box at '{typed}'.{hint}"
