"""What the board remembers of a company and of an incident. Moments are POSIX seconds."""

from dataclasses import dataclass
from typing import Literal

from assistant.city.levels import Level

Status = Literal["quarters", "responding", "working", "returning", "relocating", "out_of_service"]
AT_A_JOB = ("responding", "working")
NEVER = -1e11
"""Before any event. Zero is not: it is 1970, and the paper's own night was in 1969."""


@dataclass(frozen=True, slots=True)
class Place:
    """A box, a point, or both."""

    box: str | None = None
    lat: float | None = None
    lon: float | None = None


@dataclass(frozen=True, slots=True)
class LastStatus:
    """The last word on a company. It names no roster, so it outlives changes to one."""

    status: Status = "quarters"
    since: float = NEVER
    reported: float = NEVER
    minutes: float | None = None
    """The company's own estimate, counted from `estimated`."""
    estimated: float = NEVER
    incident: str | None = None
    place: Place | None = None
    """Where its job is, or was if it is returning."""
    host: str | None = None
    """The house that it was last sent to, which may be its own."""
    origin: str | None = None
    """The `host` before that."""
    moved: float | None = None
    """When it was sent there."""
    turned_back: bool = False
    ordered: float = NEVER
    """When it was last told to move or to turn back."""

    @property
    def can_turn_back(self) -> bool:
        return self.status == "relocating" and not self.turned_back


@dataclass(frozen=True, slots=True)
class Incident:
    id: str
    opened: float
    place: Place | None = None
    """None until the alarm itself is heard of."""
    level: Level | None = None
    sized_up: float = NEVER
    """When it reached that level."""
    minutes: float | None = None
    """Expected to last this long, counted from `estimated`."""
    estimated: float = NEVER
    closed: float | None = None

    @property
    def box(self) -> str | None:
        return self.place.box if self.place else None
