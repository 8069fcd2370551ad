"""A standard for the first company's drive: a mean, or a share of alarms within a time."""

import re
from dataclasses import dataclass

from assistant.city.travel import STANDARD_MINUTES
from assistant.errors import InputError
from assistant.files.numbers import parse_number
from assistant.studies.words import travel

_SHARE = re.compile(r"([0-9]{1,3}(?:[.,][0-9]{1,3})?) ?%")
_JOINING_WORDS = re.compile(r"\b(?:within|in|at|for|of|under)\b|^[\s@/,]+|[\s@/,]+$")


@dataclass(frozen=True)
class Target:
    minutes: float
    share: float | None = None
    """Of the alarms, to be reached within `minutes`. With none, `minutes` is a mean."""

    @property
    def within(self) -> float:
        """The time for which a share of alarms is reported."""
        return STANDARD_MINUTES if self.share is None else self.minutes

    def __str__(self) -> str:
        if self.share is None:
            return f"a mean of {travel(self.minutes)}"
        return f"{100 * self.share:g}% within {travel(self.minutes)}"


def read_target(written: str) -> Target:
    """`3:30`, `3.5` (minutes) or `210s`; or with a share, `90% within 4:00`."""
    text, share = written[:100].strip().lower(), None
    if percent := _SHARE.search(text):
        share = float(percent[1].replace(",", ".")) / 100
        text = _JOINING_WORDS.sub("", text.replace(percent[0], "", 1)).strip()
    minutes = _minutes(text)
    if minutes is None or not 0 < minutes <= 60:
        raise InputError(
            f"The target '{written[:60]}' is not a travel time of up to an hour. "
            "Write 3:30, 3.5 (minutes) or 210s for a mean, or '90% within 4:00'."
        )
    if share is not None and not 0.01 <= share < 1:
        raise InputError(
            "A target's share is at least 1% and under 100%, since every company may be busy."
        )
    return Target(minutes, share)


def _minutes(text: str) -> float | None:
    if clock := re.fullmatch(r"([0-9]{1,3}):([0-5][0-9])", text):
        return int(clock[1]) + int(clock[2]) / 60
    figure = re.sub(r"\s*(s|secs?|seconds|m|mins?|minutes)$", "", text)
    number = parse_number(figure)
    return number / 60 if number and text[len(figure) :].strip().startswith("s") else number
