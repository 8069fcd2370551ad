"""The times in a clause: how long it lasts, how long until it happens, how long ago it did."""

from datetime import datetime, time, timedelta
from typing import NamedTuple

from assistant.chat.parsing.clause import Words
from assistant.chat.parsing.intents import Length
from assistant.chat.parsing.references import BEFORE_MINUTES, LONGEST_BARE_MINUTES
from assistant.chat.parsing.tokens import Token
from assistant.errors import InputError

_FEWEST_BARE_MINUTES = 5
_ROUGHLY_AT = ("around", "round")
_RECENT_HOURS = {"clock": 4, "since": 12}
"""A time of day that passed longer ago than this is still to come."""


class LaterError(InputError):
    def __init__(self) -> None:
        super().__init__(
            "That has not happened yet, so nothing was changed. Type it when it does, or start "
            "the line with 'note' to keep it for the handover."
        )


class Times(NamedTuple):
    length: Length | None = None
    later: bool = False
    """The length is the wait until something happens: `in 20 minutes`, `at 21:00`."""
    ago: float = 0


def times_of(words: Words) -> Times:
    lengths: list[Length] = [token.value for token in words.take("lasting")]
    lengths += ["tour" for _ in words.take("tour")]
    lengths += [_sooner(words, token.value) for token in words.take("either_half")]
    waits: list[Length] = [token.value for token in words.take("within")]
    ago: list[float] = [token.value for token in words.take("ago")]
    for token in words.take("clock", "since"):
        if (minutes := _minutes_since(words, token.value)) <= 60 * _RECENT_HOURS[token.tag]:
            ago.append(minutes)
        elif token.tag == "since":
            raise LaterError
        else:
            waits.append(token.value)
    for token in words.peek("number"):
        if words.before(token).text.lower() in _ROUGHLY_AT and 0 < token.value <= 12:
            words.unsure("It may be minutes, or the time of day.")
            waits.append(_sooner(words, time(words.use([token])[0].value % 12)))
        elif _are_minutes(words, token):
            waiting = words.before(token).tag == "in"
            (waits if waiting else lengths).append(_bare_minutes(words, token))
    if len({*lengths, *waits}) > 1 or len(ago) > 1:
        raise InputError("That gives more than one time. Which is it?")
    return Times(next(iter(lengths + waits), None), bool(waits), next(iter(ago), 0))


def lengthened(words: Words, times: Times, ends: float | None) -> Times:
    """`+30m` and `extend by 30 min` count from the end that was expected, not from now."""
    marks = [words.before(token).text.lower() for token in words.shape.having("lasting")]
    added = "+" in marks or "plus" in marks or ("by" in marks and words.shape.has("extend"))
    added |= words.line.text.lower().startswith("add ") and not words.shape.has("spot")
    if added and ends and isinstance(times.length, int | float):
        return times._replace(length=times.length + round(max(0, ends - words.roll.now) / 60))
    return times


def _are_minutes(words: Words, number: Token) -> bool:
    before = words.before(number).tag
    if words.context.shown.has(number.value) and words.shape.has("yes", "no", "ok", "use"):
        return False
    if words.after(number).tag in ("station", "quarters") or is_put_in(words):
        return False
    if words.after(number).tag in ("unknown", "colour") or words.shape.has("level"):
        return before == "in"
    if before in ("working", "busy") and words.roll.city.find.numbered(number.text):
        raise InputError(f"Is that box {number.text}, or {number.text} min? Type which.")
    return before in BEFORE_MINUTES or words.after(number).text.lower() == "more"


def _bare_minutes(words: Words, token: Token) -> float:
    """`back in 2` is minutes, but `working 2` is as likely to be hours."""
    number: int = words.use([token])[0].value
    soon = words.shape.has("back", "quarters", "available", "eta")
    if 0 < number < _FEWEST_BARE_MINUTES and not soon:
        raise InputError(f"Is that {number} min or {number} h? Type which.")
    if number > LONGEST_BARE_MINUTES:
        raise InputError(f"How long is {number}? Write it as 90 min, 2 h or until 21:30.")
    return number


def _minutes_since(words: Words, clock: time) -> float:
    now = words.roll.city.local(words.roll.now)
    days = (now.date(), now.date() - timedelta(days=1))
    moments = (datetime.combine(day, clock, now.tzinfo).timestamp() for day in days)
    return min((words.roll.now - each) / 60 for each in moments if each <= words.roll.now)


def _sooner(words: Words, clock: time) -> time:
    return max(
        clock, clock.replace(hour=clock.hour + 12), key=lambda each: _minutes_since(words, each)
    )


def is_put_in(words: Words) -> bool:
    """The number in `put L31 in 55` is a house."""
    return words.shape.fits("company in number") and words.line.text.lower().startswith("put ")
