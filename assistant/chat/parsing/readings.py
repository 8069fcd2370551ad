"""What a run of atoms may be. Times and numbers are read here, as they need no city."""

import re
from collections.abc import Iterator
from datetime import time
from typing import Any, NamedTuple

from assistant.chat.parsing import quantities
from assistant.chat.parsing.atoms import Atoms, whole
from assistant.chat.parsing.intents import Tomorrow
from assistant.city.levels import HIGHEST

_ROUGHLY = (
    *("about", "around", "approx", "approximately", "roughly", "another", "~", "the", "next"),
    *("probably", "maybe", "likely", "like", "at", "least"),
)
_UNTIL = ("until", "till", "til", "untill", "by", "thru", "through")
_TOMORROW = ("tomorrow", "tmrw", "tmr", "tmw")
_ALARM = ("alarm", "alarms", "alarmer", "alm")
_BEFORE_A_LEVEL = ("to", "at", "for", "not", "is", "its", "want", "wants", "need", "needs")
_A_FEW_MINUTES = 10


class Reading(NamedTuple):
    tag: str
    value: Any
    past: int
    said: str = ""
    """The word before a company's number, so that a list can go on in bare numbers."""
    sure: bool = True


def length_readings(atoms: Atoms, at: int) -> Iterator[Reading]:
    """`2h`, `for about an hour`, `in 20 min`, `10 minutes ago`."""
    lead = atoms[at]
    start = at + (lead in ("for", "in", "within", "since"))
    while atoms[start] in _ROUGHLY and not _length(atoms, start):
        start += 1
    if not (length := _length(atoms, start)):
        return
    been = "been" in atoms.words[:at] and not {"another", "more"} & {*atoms.words[at : length.past]}
    if atoms[length.past] == "ago" or (
        atoms[length.past] == "back" and atoms[length.past + 1] in ("", ",", ";") and lead != "in"
    ):
        yield length._replace(tag="ago", past=length.past + 1)
    elif lead == "since":
        yield length._replace(tag="ago")
    elif lead == "in" and atoms[length.past] in ("back", "ago"):
        return
    elif been and not {"taken", "put", "placed", "held", "sent", "moved"} & {*atoms.words[:at]}:
        yield length._replace(tag="ago", sure=False)
    elif lead in ("in", "within"):
        yield length._replace(tag="within")
    else:
        yield length


def clock_readings(atoms: Atoms, at: int, after_since: bool) -> Iterator[Reading]:
    """`until 21:30`, `at 9 pm`, `since 1840`, and the `to 2200` of `from 1900 to 2200`."""
    lead = atoms[at]
    start = at + 1 + (atoms.words[at : at + 2] == ("as", "of"))
    while atoms[start] in _ROUGHLY:
        start += 1
    prolonged = after_since or not {"push", "pushed", "extend", "extended"}.isdisjoint(
        atoms.words[:at]
    )
    if lead in _UNTIL or (prolonged and lead in ("to", ":")):
        yield from (each for each in _until(atoms, start) if each.sure or "thr" not in lead)
    elif lead == "before":
        yield from (each._replace(sure=False) for each in _until(atoms, start))
    elif clock := quantities.time_of_day(atoms, start):
        figures = whole(atoms.written(start, clock[1]))
        if lead in ("since", "as") or lead == "effective" or (lead == "from" and not figures):
            yield Reading("since", *clock)
        elif lead == "from" and atoms[clock[1]] in ("to", *_UNTIL):
            yield from [Reading("since", *clock)] if list(_until(atoms, clock[1] + 1)) else []
        elif lead in ("at", "@", "around", "about") and not figures:
            yield Reading("clock", *clock)
    of_the_clock = not whole(atoms[at]) or (
        len(atoms[at]) == 4 and atoms[at + 1] in ("hours", "hrs")
    )
    if of_the_clock and (clock := quantities.time_of_day(atoms, at)):
        yield Reading("clock", *clock)


def number_readings(atoms: Atoms, at: int) -> Iterator[Reading]:
    if count := quantities.number(atoms, at):
        yield Reading("number", *count)
    elif place := quantities.ordinal(atoms[at]):
        count = place, at + 1
        # `A second` is an alarm, but for `in a second` and `a second engine`.
        alone = atoms[at + 1] in ("", ",", ";", "?", "on", "at", "for", "now", "yet", "and", "if")
        if atoms[at - 1] == "a" and alone and atoms[at - 2] in _BEFORE_A_LEVEL and place <= HIGHEST:
            yield Reading("level", *count)
        yield Reading("ordinal", place, at + 1 + (atoms[at + 1] == "one"))
    if (aloud := quantities.spoken(atoms, at)) and aloud[0] >= 1000:
        yield Reading("number", *aloud)
    if share := quantities.percentage(atoms, at):
        yield Reading("chance", *share)
    elif count and atoms[count[1]] in _ALARM:
        if 1 <= count[0] <= HIGHEST:
            yield Reading("level", count[0], count[1] + 1)
    elif atoms[at] == "level" and (count := quantities.number(atoms, at + 1)):
        yield Reading("level" if 1 <= count[0] <= HIGHEST else "figure", *count)


def _length(atoms: Atoms, at: int) -> Reading | None:
    """Of `2-3 hours` or `20 to 30 min` the longer is taken, as a gap is then shown."""
    if found := quantities.duration(atoms, at):
        return Reading("lasting", *found)
    if span := re.fullmatch(r"[0-9]{1,3}-([0-9]{1,3})", atoms[at]):
        unit = quantities.UNITS.get(atoms[at + 1])
        return Reading("lasting", int(span[1]) * unit, at + 2) if unit else None
    if atoms.words[at : at + 3] in (("hour", "or", "so"), ("hr", "or", "so")):
        return Reading("lasting", 60, at + 3)
    first = quantities.number(atoms, at)
    if first and first[0] < 100 and atoms[first[1]] in ("to", "or"):
        found = quantities.duration(atoms, first[1] + 1)
        return Reading("lasting", *found) if found else None
    if first and atoms[first[1]] == "ago":
        return Reading("lasting", *first)
    few = at + (atoms[at] == "a")
    if atoms[few] == "few" and (unit := quantities.UNITS.get(atoms[few + 1])):
        return Reading("lasting", max(_A_FEW_MINUTES, 3 * unit), few + 2, sure=False)
    return None


def _until(atoms: Atoms, at: int) -> Iterator[Reading]:
    tomorrow = atoms[at] in _TOMORROW
    at += tomorrow + (tomorrow and atoms[at + 1] == "at")
    if clock := quantities.time_of_day(atoms, at):
        when, past = clock
        if atoms[past] in _TOMORROW:
            tomorrow, past = True, past + 1 + (atoms[past + 1] == "morning")
        past += atoms[past] in ("tonight", "today")
        yield Reading("lasting", Tomorrow(when) if tomorrow else when, past)
    elif atoms[at] == "half" and (
        count := quantities.number(atoms, at + 1 + (atoms[at + 1] == "past"))
    ):
        yield Reading("either_half", time(count[0] % 12, 30), count[1], sure=False)
    elif atoms[at].isalpha() and (count := quantities.number(atoms, at)) and 0 < count[0] < 13:
        minute, past = quantities.number(atoms, count[1]) or (
            0,
            count[1] + (atoms[count[1]] == "oclock"),
        )
        half = atoms[past] if atoms[past] in ("am", "pm") else ""
        when = time(count[0] % 12 + (12 if half == "pm" else 0), minute % 60)
        yield (
            Reading("lasting", when, past + 1)
            if half
            else Reading("either_half", when, past, sure=False)
        )
    elif (hour := re.fullmatch(r"(1[0-2]|[1-9])(?::([0-5][0-9]))?", atoms[at])) and not tomorrow:
        # Either half of the day: the sooner is offered, once the clock is known.
        yield Reading("either_half", time(int(hour[1]) % 12, int(hour[2] or 0)), at + 1, sure=False)
