"""Numbers, lengths of time and times of day, in figures or in words."""

import re
from datetime import time

from assistant.chat.parsing.atoms import Atoms, whole

_SMALL = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
    fifteen sixteen seventeen eighteen nineteen"""
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_NUMBERS = {word: n for n, word in enumerate(_SMALL.split())} | {
    word: 10 * n for n, word in enumerate(_TENS.split(), 2)
}
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth"
ORDINALS = {word: n for n, word in enumerate(_ORDINALS.split(), 1)}
UNITS = (
    dict.fromkeys(("m", "mn", "min", "mins", "minute", "minutes"), 1)
    | dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), 60)
    | dict.fromkeys(("d", "day", "days"), 1440)
    | dict.fromkeys(("week", "weeks"), 10_080)
)
_FRACTIONS = {
    ("three", "quarters"): 0.75,
    ("3", "/", "4"): 0.75,
    ("¾",): 0.75,
    ("half",): 0.5,
    ("1", "/", "2"): 0.5,
    ("½",): 0.5,
    ("quarter",): 0.25,
    ("1", "/", "4"): 0.25,
    ("¼",): 0.25,
}

Found = tuple[float, int] | None
"""A value, and the place of the atom after it."""


def number(atoms: Atoms, at: int) -> tuple[int, int] | None:
    """`31` or `thirty one`."""
    if whole(atoms[at]):
        return int(atoms[at]), at + 1
    if (value := _NUMBERS.get(atoms[at])) is None:
        return None
    if value >= 20 and 0 < (units := _NUMBERS.get(atoms[at + 1], 0)) < 10:
        return value + units, at + 2
    return value, at + 1


def spoken(atoms: Atoms, at: int) -> tuple[int, int] | None:
    """A long number as it is said aloud: `twelve fifty four`, `one one oh one`."""
    digits, past = "", at
    while len(digits) < 4 and atoms[past].isalpha():
        if not (
            part := (0, past + 1) if atoms[past] in ("oh", "o") and digits else number(atoms, past)
        ):
            break
        digits, past = digits + str(part[0]), part[1]
    return (int(digits), past) if len(digits) in (3, 4) else None


def ordinal(word: str) -> int | None:
    figures = re.fullmatch(r"([0-9]{1,4})(st|nd|rd|th)", word)
    return int(figures[1]) if figures else ORDINALS.get(word)


def duration(atoms: Atoms, at: int) -> Found:
    """Minutes, from `90m`, `1h30`, `1:30`, `1.5 hours` or `an hour and a half`."""
    if both := re.fullmatch(r"(0?[0-4]):([0-5][0-9])", atoms[at]):
        return 60 * int(both[1]) + int(both[2]), at + 1 + (UNITS.get(atoms[at + 1]) == 60)
    if not (first := _measure(atoms, at)):
        return None
    minutes, unit, past = first
    joined = past + (atoms[past] in ("and", ","))
    while (more := _measure(atoms, joined)) and more[0] < unit:
        minutes, (_, unit, past) = minutes + more[0], more
        joined = past + (atoms[past] == "and")
    if joined > past and (part := _fraction(atoms, joined)):
        return minutes + unit * part[0], part[1]
    ends = atoms.glued(past) or not atoms[past + 1]
    if unit == 60 and re.fullmatch("[0-5][0-9]", atoms[past]) and ends:
        return minutes + int(atoms[past]), past + 1
    return minutes, past


def percentage(atoms: Atoms, at: int) -> Found:
    """A share of one, from `20%`, `0.02%` or `0,02 percent`."""
    past = at + (3 if atoms[at + 1] == "," and atoms.glued(at + 2) else 1)
    figures = "".join(atoms.words[at:past]).replace(",", ".")
    if atoms[past] in ("%", "percent") and re.fullmatch(r"[0-9]*\.?[0-9]+", figures):
        return (float(figures) / 100, past + 1) if float(figures) <= 100 else None
    return None


def time_of_day(atoms: Atoms, at: int) -> tuple[time, int] | None:
    """`21:30`, `2130`, `9:30 pm`, `9pm`, `noon`."""
    if atoms[at] in ("noon", "midnight"):
        return time(12 * (atoms[at] == "noon")), at + 1
    written = re.fullmatch(r"([0-9]{1,2}?)(?::?([0-5][0-9]))?", atoms[at])
    if not written:
        return None
    hour, minute, half = int(written[1]), int(written[2] or 0), atoms[at + 1]
    if half in ("am", "pm"):
        return (time(hour % 12 + 12 * (half == "pm"), minute), at + 2) if 0 < hour < 13 else None
    # 9:30 could be either half of the day; 09:30 cannot.
    if len(written[1]) < 2 or not written[2] or hour > 23:
        return None
    return time(hour, minute), at + 1 + (half in ("h", "hrs", "hours"))


def _measure(atoms: Atoms, at: int) -> tuple[float, int, int] | None:
    """An amount with its unit: the minutes, the unit's minutes, and what follows."""
    if not (found := _amount(atoms, at)):
        return None
    value, past = found
    while atoms[past] in ("of", "a", "an", "more", "good", "solid", "full", "whole", "further"):
        past += 1
    unit = UNITS.get(atoms[past])
    # In `1101 H5` the H is a house's, and `0900 hours` is a time of day.
    a_name = len(atoms[past]) == 1 and atoms.glued(past + 1) and not atoms.glued(past)
    if unit is None or (a_name and whole(atoms[past + 1])):
        return None
    if unit == 60 and whole(atoms[at]) and len(atoms[at]) > 3:
        return None
    return value * unit, unit, past + 1


def _amount(atoms: Atoms, at: int) -> Found:
    if part := _fraction(atoms, at):
        return part
    if atoms[at] in ("a", "an", "another"):
        return (2, at + 2) if atoms[at + 1] == "couple" else (1, at + 1)
    if atoms[at] == "couple":
        return 2, at + 1
    if atoms.words[at : at + 2] == ("hour", "and"):
        return 1, at
    if re.fullmatch(r"[0-9]{0,6}\.[0-9]{1,2}", atoms[at]):
        return float(atoms[at]), at + 1
    if not (count := number(atoms, at)):
        return None
    value, past = count
    if atoms[past] == "," and atoms.glued(past + 1) and re.fullmatch("5|25|75", atoms[past + 1]):
        return value + float(f".{atoms[past + 1]}"), past + 2
    part = _fraction(atoms, past + (atoms[past] == "and"))
    return (value + part[0], part[1]) if part else count


def _fraction(atoms: Atoms, at: int) -> Found:
    at += atoms[at] == "a"
    for words, value in _FRACTIONS.items():
        if atoms.words[at : at + len(words)] == words:
            return value, at + len(words)
    return None
