"""A rules file, once read."""

import hashlib
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import Annotated, Self

from pydantic import Field, PrivateAttr, model_validator

from assistant.city.levels import Level, rank
from assistant.city.roster import Kind
from assistant.errors import InputError
from assistant.files.documents import Document
from assistant.policy.settings import KindName, Settings, Strict
from assistant.policy.signals import Phrasing
from assistant.policy.vocabulary import ClockTime, Rule, Several


class Assignment(Strict):
    """What an alarm level has in all, and how long it usually lasts from when it is reached."""

    engines: int = Field(ge=0, le=200)
    """Engines in all."""
    ladders: int = Field(ge=0, le=200)
    """Ladders in all."""
    others: dict[KindName, Annotated[int, Field(ge=0, le=200)]] = Field(default={})
    """Companies of other kinds, such as {tanker: 2}."""
    minutes: float = Field(gt=0, le=10_000)
    """How long it usually lasts from when the level is reached."""

    def of(self, kind: Kind) -> int:
        """How many companies of the kind the level has."""
        return ({"engine": self.engines, "ladder": self.ladders} | self.others).get(kind, 0)


_LEVELS: dict[Level, Assignment] = {
    1: Assignment(engines=3, ladders=2, minutes=20),
    "working": Assignment(engines=4, ladders=3, minutes=120),
    2: Assignment(engines=8, ladders=5, minutes=180),
    3: Assignment(engines=12, ladders=6, minutes=240),
    4: Assignment(engines=16, ladders=7, minutes=300),
    5: Assignment(engines=20, ladders=8, minutes=360),
}


@dataclass(frozen=True)
class Origin:
    """Where a set of rules was written down, for messages and for reloading."""

    name: str = "built-in"
    documents: tuple[Document, ...] = ()
    """The file itself, then those that it extends."""

    def place(self, rule: str) -> tuple[Document | None, int]:
        """The file that has the last word on a rule, and the rule's place in its list."""
        for document in self.documents:
            for place, written in enumerate(document.values.get("rules") or ()):
                if written["name"] == rule:
                    return document, place
        return None, 0

    def error(self, rule: str, cause: str, *address: str | int) -> InputError:
        document, place = self.place(rule)
        cause = f"rule '{rule}': {cause}"
        return document.error(cause, "rules", place, *address) if document else InputError(cause)


class Rules(Settings, Phrasing):
    """A department's policy on relocations."""

    format: int = Field(default=1, ge=1, le=1)
    """The version of this file's format."""
    extends: str | None = None
    """A bundled set, or a file beside this one, to build on."""
    tours: Several[ClockTime] = (time(9), time(18))
    """The local times at which a tour begins."""
    levels: dict[Level, Assignment] = Field(default={})
    """Replaces the standard assignment of the levels that it names."""
    rules: tuple[Rule, ...] = Field(default=(), max_length=2000)
    """Named rules, each a condition and an effect."""
    _origin: Origin = PrivateAttr(default=Origin())

    @model_validator(mode="after")
    def _adds_up(self) -> Self:
        if self.c2 <= self.c1:
            raise ValueError("c2 must be greater than c1")
        return self

    def read_from(self, origin: Origin) -> Self:
        self._origin = origin
        return self

    @property
    def origin(self) -> Origin:
        return self._origin

    @property
    def name(self) -> str:
        return self._origin.name

    @property
    def paths(self) -> list[Path]:
        return [document.path for document in self._origin.documents]

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()[:12]

    @property
    def watches_routine_runs(self) -> bool:
        """Whether a first alarm, a short run or the clock alone can change the advice."""
        return any(
            rule.when.reads_board
            or rule.at_once
            or any(moving and moving.busier_by for moving in (rule.never, rule.avoid))
            or (rule.call_for and (rule.call_for.sent_from_house or rule.call_for.with_turnout))
            for rule in self.rules
        )

    def assignment(self, level: Level) -> Assignment:
        """A level above those listed adds what the highest listed one added."""
        table = _LEVELS | self.levels
        if level in table:
            return table[level]
        *_, lower, top = sorted((known for known in table if rank(known) < rank(level)), key=rank)
        steps = (rank(level) - rank(top)) / (rank(top) - rank(lower))

        def grown(kind: Kind) -> int:
            added = table[top].of(kind) - table[lower].of(kind)
            return table[top].of(kind) + max(0, round(steps * added))

        others = {kind: grown(kind) for kind in table[top].others}
        counts = {"engines": grown("engine"), "ladders": grown("ladder"), "others": others}
        return table[top].model_copy(update=counts)

    def tour_began(self, local: datetime) -> datetime:
        days = (local.date(), local.date() - timedelta(days=1))
        starts = (datetime.combine(day, tour, local.tzinfo) for day in days for tour in self.tours)
        return max(start for start in starts if start.timestamp() <= local.timestamp())
