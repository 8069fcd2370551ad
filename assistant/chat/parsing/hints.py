"""Why a line was not understood: what was and was not, and an example in the line's own names."""

import re
from contextlib import suppress

from assistant.chat.parsing.canonical import line_of
from assistant.chat.parsing.clause import Line
from assistant.chat.parsing.cutting import trimmed
from assistant.chat.parsing.entries import entry
from assistant.chat.parsing.shapes import Shape, spot_of
from assistant.chat.parsing.tokens import Token
from assistant.chat.wording.board import state_words
from assistant.errors import InputError
from assistant.spelling import did_you_mean, listed, nearest_names

_MOODS = {
    "if": "a condition or a choice",
    "when": "a condition",
    "other_day": "news of another time",
    "was": "news of another time",
    "later": "something still to come",
    "maybe": "only possible",
    "may": "only possible",
}
_BY_SHAPE = {
    "(yes | ok | no | agree | decline)+": "Nothing is waiting for an answer.",
    "spot | number": "What about it? Type 'box {box}' for an alarm, or 'who covers {box}'.",
    "box | alarm | close | incident | clear | reopen": "Which box? Type it as: {first} {box}",
    "(move | send) company | company (move | to | acting) | move company to": "Where to? "
    "Type it as: move {company} to {other}",
    "cancel move?": "Cancel what? 'cancel {company}' turns a company back, 'close {box}' ends an "
    "incident, and 'undo' takes back the last entry.",
    "close company+ | company+ is? close": "A box or a house is closed, not a company. "
    "Type '{company} oos', or 'what if {company} closed'.",
    ".* reserve .*": "Type it as: reserve engine E99 at {other}",
    ".* merge .*": "Name both boxes: merge {box} into OTHER",
    ".* undo .*": "Type undo on a line of its own, once for each entry.",
}
_EXAMPLES = {
    "company": "'{company} oos 2h', '{company} in service' or 'move {company} to {other}'",
    "spot": "'2nd alarm box {box}', 'box {box} {company}' or 'close {box}'",
    "house": "'{house} closed', 'move {company} to {house}' or 'who is in {house}'",
    "district": "'keep {district}' or 'gaps in {district}'",
}


def check_names(line: Line) -> None:
    shape = line.shape
    if strangers := shape.having("stranger"):
        raise InputError(_no_such_name(line, strangers[0]))
    if shape.has("other") and not shape.has("company", "house", "level"):
        names = listed(token.text for token in shape.having("other")[:4])
        city = line.context.roll.city.name
        raise InputError(f"{names}: not among {city}'s companies, so nothing was changed.")


def not_understood(line: Line) -> str:
    shape = line.shape
    if not shape.has("reserve"):
        check_names(line)
    if mood := next(iter(shape.having(*_MOODS)), None):
        return _only_if_so(line, mood)
    if denied := shape.having("not", "no_longer") or shape.having("no")[: len(shape.tags) - 1]:
        roll = line.context.roll
        states = (
            f" {name}: {state_words(roll[name], roll)}." for name in shape.values("company")[:4]
        )
        return f"A line with '{denied[0].text}' in it changes nothing.{''.join(states)}"
    if corner := no_such_corner(line):
        return corner
    for pattern, hint in _BY_SHAPE.items():
        if shape.without("comma", "and").fits(pattern):
            return _filled(hint, line)
    return _in_part(line)


def not_answered(line: Line) -> str:
    return no_such_corner(line) or (
        f"That is not a question I can answer.{_unknown(line.shape)} "
        "Type 'help questions' for those that I can."
    )


def respelt(line: Line, shortest: int = 3) -> str | None:
    """The line with its unknown words put right, if any is one slip from a word that matters."""
    if not (
        unknown := [each for each in line.shape.having("unknown") if len(each.text) >= shortest]
    ):
        return None
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    text = line.text
    for token in reversed(unknown[:4]):
        typed = token.text.lower()
        slips = 1 if len(typed) < 8 else 2
        alike = [word for word in line.context.lexicon.spellings if word[0] == typed[0]]
        # Letters typed in the wrong order are the commonest slip, so they win a tie.
        alike.sort(key=lambda word: (sorted(word) != sorted(typed), -len(word)))
        match = process.extractOne(typed, alike, scorer=OSA.distance, score_cutoff=slips)
        if word := _shortened(typed, alike) or (match and match[0]):
            text = text[: token.start] + word + text[token.end :]
    return None if text.lower() == line.text.lower() else text


def _shortened(typed: str, words: list[str]) -> str | None:
    """The word that `relcte` or `unavailab` is short for: its start, or it without vowels."""
    bones = re.sub(r"\B[aeiou]", "", typed)
    fitting = [
        word
        for word in words
        if (len(typed) > 4 and word.startswith(typed))
        or (len(typed) > 2 and typed == bones == re.sub(r"\B[aeiou]", "", word))
    ]
    return min(fitting, key=len, default=None)


def no_such_corner(line: Line) -> str | None:
    """Unknown words around an `and`, where a box should be."""
    shape, city = line.shape, line.context.roll.city
    street = "(unknown | colour | number | ordinal | other)+"
    for place, tag in enumerate(shape.tags):
        size = shape.part(place + 1).opening(f"{street} and ({street} | spot)")
        run = shape.part(place + 1, place + 1 + size)
        if tag in ("at", "box", "cover", "level", "alarm") and run.has("unknown"):
            typed = line.text[run.tokens[0].start : run.tokens[-1].end][:80]
            at = dict(zip(city.boxes.location, city.boxes.ids, strict=True))
            close = [f"{name} (box {at[name]})" for name in nearest_names(typed, filter(None, at))]
            hint = f" Did you mean {listed(close, 'or')}?" if close else ""
            return f"{city.name} has no box at '{typed}'.{hint}"
    return None


def _only_if_so(line: Line, mood: Token) -> str:
    words = f"With '{mood.text}' that is {_MOODS[mood.tag]}, so nothing was changed."
    with suppress(InputError):
        plain = trimmed(line.shape.without(*_MOODS, "will"))
        if plain.tokens and mood.text.lower() != "or" and (found := entry(line.with_only(plain))):
            return f"{words} When it is so, type: {line_of(found.intent)}"
    return f"{words} Start a line with 'what if' to try it, or with 'note' to keep it."


def _in_part(line: Line) -> str:
    shape = line.shape
    names = [token.value for token in shape.having("company", "house", "district")]
    names += [f"box {spot_of(token).written}" for token in shape.having("spot")]
    tag = next((tag for tag in _EXAMPLES if shape.has(tag)), None)
    if tag is None:
        return f"That was not understood, and nothing was changed.{_unknown(shape)} Type help."
    return (
        f"I read {listed(list(dict.fromkeys(names))[:6])}, but not what is meant, so nothing was "
        f"changed.{_unknown(shape)} Try {_filled(_EXAMPLES[tag], line)}."
    )


def _unknown(shape: Shape) -> str:
    words = [f"'{token.text[:40]}'" for token in shape.having("unknown", "figure")[:3]]
    return f" I do not know {listed(words)}." if words else ""


def _filled(hint: str, line: Line) -> str:
    """Examples use the line's own names where it has them."""
    shape, city = line.shape, line.context.roll.city
    company = shape.value("company") or next(iter(city.companies), "E1")
    places = [spot_of(token) for token in shape.having("spot", "number")]
    return hint.format(
        company=company,
        other=next((name for name in city.companies if name != company), company),
        box=(places[0].boxes or (places[0].written,))[0] if places else city.boxes.ids[0],
        house=shape.value("house"),
        district=shape.value("district"),
        first=shape.tokens[0].text,
    )


def _no_such_name(line: Line, token: Token) -> str:
    shape, lexicon = line.shape, line.context.lexicon
    city, name = lexicon.city, token.value[:60]
    letters = re.sub(r"[0-9].*", "", name.upper())
    known = {"company": list(lexicon.roster), "house": city.house_ids, "box": city.boxes.ids}
    alike = (noun for noun, ids in known.items() if any(i.startswith(letters) for i in ids))
    noun = (
        "company"
        if lexicon.kind_of(token.said)
        else next(alike, "house" if " " in name else "company")
    )
    if shape.tags[shape.tokens.index(token) - 1] == "box":
        noun = "box"
    hint = did_you_mean(name, known[noun])
    if (kind := lexicon.kind_of(token.said)) and (number := re.search("[0-9]{1,18}", name)):
        kin = lexicon.numbered(int(number[0]), [kind])
        hint = f" Did you mean {kin[0]}?" if kin else hint
    if noun == "company" and shape.has("quarters", "available") and shape.has("house"):
        hint += " For a reserve company, start the line with 'reserve'."
    return f"{city.name} has no {noun} '{name}'.{hint}"
