"""What a line can mean. Companies and houses are already the city's own ids."""

from dataclasses import dataclass, field
from datetime import time
from typing import Literal, NamedTuple

from assistant.board.events import Reported
from assistant.city.levels import Level
from assistant.city.roster import Kind


class Tomorrow(NamedTuple):
    clock: time


Length = float | time | Tomorrow | Literal["tour"]
"""Minutes from now, the time of day at which they end, or what is left of the tour."""
Doing = Reported | Literal["available", "busy", "back", "arrived"]
"""The last four become a status once the board is known."""


@dataclass(frozen=True)
class Spot:
    """A box or an incident as it was named."""

    written: str
    boxes: tuple[str, ...] = ()
    """Those that an id or a corner fits. A number is looked up later."""
    district: str = ""
    called: Literal["box", "incident", ""] = ""


@dataclass(frozen=True)
class Clause:
    """One thing that a line tells or orders."""

    ago: float = field(default=0, kw_only=True)
    """The minutes since it happened."""


@dataclass(frozen=True)
class Status(Clause):
    companies: tuple[str, ...]
    doing: Doing | None
    """None: what they are doing now, for a new length of time."""
    length: Length | None = None
    house: str | None = None
    leaving: Spot | None = None


@dataclass(frozen=True)
class Job(Clause):
    """An alarm, a size-up, companies sent, or several of these at once."""

    spot: Spot
    companies: tuple[str, ...] = ()
    doing: Doing | None = None
    level: Level | None = None
    length: Length | None = None
    chance: float | None = None
    """Of a serious fire, where the call says more than the box's history does."""


@dataclass(frozen=True)
class FireNews(Clause):
    spot: Spot
    news: Literal["under control", "closed", "reopened"]


@dataclass(frozen=True)
class SameFire(Clause):
    """The fire at `spot` is really at `place`, or is the one that is open there."""

    spot: Spot
    place: Spot
    merged: bool


@dataclass(frozen=True)
class Holding(Clause):
    """Companies stay at their job."""

    companies: tuple[str, ...]


@dataclass(frozen=True)
class Correction(Clause):
    """What was entered of `wrong` is true of `right`."""

    right: str
    wrong: str


@dataclass(frozen=True)
class Relocate(Clause):
    company: str
    to: str | Spot | None
    """A house, a box to stand by at, or None for home."""
    origin: str | None = None


@dataclass(frozen=True)
class TurnBack(Clause):
    company: str
    house: str | None = None


@dataclass(frozen=True)
class Reserve(Clause):
    company: str
    kind: Kind
    house: str


@dataclass(frozen=True)
class StandDown(Clause):
    company: str


@dataclass(frozen=True)
class HouseNews(Clause):
    house: str
    open: bool


@dataclass(frozen=True)
class Keep(Clause):
    """A standing order, or its lifting."""

    subject: Literal["company", "tag", "district"]
    name: str
    length: Length | None = None
    lifted: bool = False


@dataclass(frozen=True)
class SettleDoubts(Clause):
    numbers: tuple[int, ...]
    """As `doubts` lists them. With none, all."""


@dataclass(frozen=True)
class Decide(Clause):
    accept: bool
    numbers: tuple[int, ...] = ()
    """With none, every move on show."""
    instead: str | None = None
    """The company that goes in place of the advised one."""
    reason: str = ""


@dataclass(frozen=True)
class Remark(Clause):
    text: str


def companies_of(clause: Clause) -> tuple[str, ...]:
    if isinstance(clause, Status | Job | Holding):
        return clause.companies
    return (clause.company,) if isinstance(clause, Relocate | TurnBack | Reserve) else ()


@dataclass(frozen=True)
class Entry:
    """One line of changes, made together or not at all."""

    clauses: tuple[Clause, ...]
    note: str = ""
    """The line itself, where it gives a reason or colour that is worth keeping."""


@dataclass(frozen=True)
class Command:
    verb: Literal["undo", "send", "dismiss", "operator", "handover", "help", "quit", "thanks"]
    words: str = ""


Topic = Literal[
    "advice", "why", "why_not", "others", "companies", "house", "box", "gaps", "empty", "relocated",
    "doing", "incidents", "board", "history", "doubts", "orders",
]  # fmt: skip


@dataclass(frozen=True)
class Question:
    topic: Topic
    companies: tuple[str, ...] = ()
    number: int | None = None
    house: str | None = None
    spot: Spot | None = None
    doing: str = ""
    kind: Kind | None = None
    district: str = ""
    caution: str = ""
    """Set where the line could be taken for an order: why nothing was changed."""


@dataclass(frozen=True)
class WhatIf:
    change: Entry


@dataclass(frozen=True)
class WhatIfClosed:
    names: tuple[str, ...]
    """Companies and houses, closed for good."""


Intent = Entry | Command | Question | WhatIf | WhatIfClosed


class Understood(NamedTuple):
    intent: Intent
    doubt: str = ""
    """Why it is only likely. Empty if it is sure."""
