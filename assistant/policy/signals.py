"""How an office talks: the standard words in words.yaml, and what its rules add to them."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Annotated

import yaml
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from assistant.city.levels import HIGHEST
from assistant.spelling import did_you_mean

WORDS_FILE = Path(__file__).with_name("words.yaml")
SIGNALLED = (
    *("quarters", "available", "responding", "working", "returning", "out_of_service"),
    *("working_fire", "under_control", "close"),
)
"""The meanings that offices most often have signals for, beside the alarm levels."""
_CHOICE = re.compile(r"\(([^()]*)\)")


@cache
def standard_words() -> dict[str, str | int]:
    """Every phrase of the words file, with the heading or the alarm level that it stands under."""
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    headings = yaml.load(WORDS_FILE.read_text(encoding="utf-8"), loader)
    return {
        phrase: int(heading) if heading.isdecimal() else heading
        for heading, patterns in headings.items()
        for pattern in patterns.split(",")
        for phrase in spelt_out(pattern)
    }


def spelt_out(pattern: str) -> Iterator[str]:
    """`(in|at) (the|) house` is four phrases."""
    if choice := _CHOICE.search(pattern):
        for option in choice[1].split("|"):
            yield from spelt_out(pattern[: choice.start()] + option + pattern[choice.end() :])
    else:
        yield " ".join(pattern.split())


def _meaning(written: object) -> str | int:
    phrase, words = " ".join(str(written).lower().split()), standard_words()
    if (heading := phrase.replace(" ", "_")) in words.values():
        return heading
    if phrase.isdecimal() and len(phrase) < 4 and 1 <= int(phrase) <= HIGHEST:
        return int(phrase)
    if phrase in words:
        return words[phrase]
    raise ValueError(
        f"a signal means an alarm level, one of {', '.join(SIGNALLED)}, or any phrase that the "
        f"chat line already knows.{did_you_mean(phrase, SIGNALLED)}"
    )


Meaning = Annotated[str | int, BeforeValidator(_meaning)]


class Phrasing(BaseModel):
    """The part of a rules file that says how an office talks."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True)

    signals: dict[str, Meaning] = Field(default={})
    """The office's own words and signals. Each means an alarm level, a heading of words.yaml
    (`out_of_service`, `absence`, `colour`) or a phrase that the chat line knows (`taking up`)."""
    names: dict[str, str] = Field(default={})
    """The office's own names for companies and houses, each with the id that it stands for."""

    @property
    def words(self) -> dict[str, str | int]:
        """Every status word and signal, in lower case."""
        standard = {
            phrase: "quarters" if meaning == "available" else meaning
            for phrase, meaning in standard_words().items()
            if meaning in SIGNALLED or isinstance(meaning, int)
        }
        return standard | self.signals
