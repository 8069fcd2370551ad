"""What happens to a city, with the question of who responds left open.

Each cue holds only what was known at its own moment, so a run cannot see ahead.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from assistant.board.events import Alarm, Event, Happening
from assistant.city.roster import Kind

WIND_DOWN_MINUTES = 60
"""Played after the last incident is over, so that the drives home are counted too."""


class ScriptedEvent(NamedTuple):
    """News that is the same in every run: an alarm, a size-up, a company out of service."""

    at: float
    event: Happening


class Call(NamedTuple):
    """An incident needs companies of one kind. Each need is a job, known by its number."""

    at: float
    incident: str
    box: int
    kind: Kind
    jobs: tuple[int, ...]
    minutes: float | None = None
    """The companies' own estimate, if they gave one."""
    chance: float | None = None
    """Of a serious fire, where the call itself says more than the city's history."""


class JobEstimate(NamedTuple):
    at: float
    job: int
    minutes: float


class Release(NamedTuple):
    at: float
    job: int


Cue = ScriptedEvent | Call | JobEstimate | Release


@dataclass(frozen=True, eq=False)
class Scenario:
    cues: Sequence[Cue]
    """In time order."""
    start: float
    end: float
    label: str | None = None
    """`synthetic` or `reconstruction`."""
    notes: Sequence[str] = ()
    """Sentences on what was reordered, assumed or left out."""
    about: str = ""
    """What the log says of itself in its opening note."""

    @property
    def alarms(self) -> list[Alarm]:
        told = (cue.event for cue in self.cues if isinstance(cue, ScriptedEvent))
        return [event for event in told if event.type == "alarm"]

    @property
    def has_moves(self) -> bool:
        return any(map(is_move, self.cues))


def is_move(cue: Cue) -> bool:
    """The log's own moves are made in the `logged` run alone."""
    return isinstance(cue, ScriptedEvent) and cue.event.type in ("move", "cancel")


def what_happened(events: Iterable[Event]) -> list[Happening]:
    """Without repeats, advice, or entries that were undone."""
    kept, seen, undone = [], set(), set()
    for event in events:
        match event.type:
            case "undo":
                undone.add(event.undoes)
            case "advice" | "withdrawal" | "acceptance" | "refusal":
                pass
            case _ if event.id is None or event.id not in seen:
                kept.append(event)
                seen.add(event.id)
    return [event for event in kept if event.entry not in undone]


def on_the_millisecond(moment: float) -> float:
    """Rounded up to a moment that comes back unchanged from an event's own time."""
    return math.ceil(1000 * moment - 0.01) / 1000
