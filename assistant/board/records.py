"""The small values that the board is made of. Moments are POSIX seconds."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from assistant.city.levels import Level

Status = Literal["quarters", "responding", "working", "returning", "relocating", "out_of_service"]
AT_A_JOB = ("responding", "working")
BUSY = (*AT_A_JOB, "out_of_service")
NEVER = -1e11
"""Before any event. Zero is not: it is 1970, and the paper's own night was in 1969."""

Stamp = tuple[float, int]
"""Where a piece of news sorts: by its moment, and then by when it came in."""


class Place(NamedTuple):
    """A box, a point, or both."""

    box: str | None = None
    lat: float | None = None
    lon: float | None = None
    near: str | None = None
    """The box closest to the point."""

    @property
    def key(self) -> str:
        """Equal for two ways of giving one place."""
        return self.near or self.box or f"{self.lat}, {self.lon}"


class Estimate(NamedTuple):
    minutes: float
    ends: float

    @classmethod
    def given(cls, minutes: float, at: float) -> "Estimate":
        return cls(minutes, at + 60 * minutes)


class Outlook(NamedTuple):
    """What was known of an incident's length after one size-up."""

    stamp: Stamp
    level: Level | None = None
    reached: float = NEVER
    """When it reached that level."""
    own: Estimate | None = None
    own_is_newer: bool = False

    def expected(self, usual: Callable[[Level], float]) -> Estimate | None:
        """Its own figure, unless a level has come since that usually lasts longer."""
        if self.level is None or self.own_is_newer:
            return self.own
        by_level = Estimate.given(usual(self.level), self.reached)
        return self.own if self.own and self.own.ends > by_level.ends else by_level


@dataclass(frozen=True, slots=True)
class Incident:
    id: str
    """The dispatch system's number if it has one, and otherwise the name that it was typed as."""
    opened: float
    names: tuple[str, ...] = ()
    """Its id, and those of the incidents that were merged with it."""
    places: tuple[Place, ...] = ()
    """Everywhere that it has been said to be, the latest last."""
    outlooks: tuple[Outlook, ...] = ()
    closed: float | None = None
    reopened_from: float | None = None
    """When it was closed, if news that came soon afterwards has opened it again."""
    moved_from: Place | None = None
    """Where it was, if a feed put it elsewhere when it had long been a serious fire."""
    heard: float = NEVER
    """The time of its latest news, apart from its companies' reports."""
    typed: bool = False
    """No dispatch system has spoken of it."""

    @property
    def place(self) -> Place | None:
        """The latest that is at a box, or else the latest."""
        at_a_box = [place for place in self.places if place.box or place.near]
        return next(reversed(at_a_box or self.places), None)

    @property
    def box(self) -> str | None:
        return self.place.box if self.place else None

    @property
    def level(self) -> Level | None:
        return self.outlooks[-1].level if self.outlooks else None

    @property
    def minutes(self) -> float | None:
        """Its own latest estimate, counted from when that was given."""
        own = self.outlooks[-1].own if self.outlooks else None
        return own.minutes if own else None


class Fix(NamedTuple):
    """Where a company on the road was last seen."""

    lat: float
    lon: float
    at: float


@dataclass(frozen=True)
class Heartbeat:
    """A feed or a link to a dispatch system, as it last reported on itself."""

    heard: float
    trouble: str | None = None
    patience_minutes: float = 5
    """It is silent after this long."""
    positions: dict[str, Fix] = field(default_factory=dict)
    skipped: dict[str, tuple[float, str]] = field(default_factory=dict)
    """When and why a line was last skipped, by the company that it named, or by "" for none."""
