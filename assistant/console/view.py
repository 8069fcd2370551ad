"""What the worker posts to the screen. All of it is immutable, and all its text is plain."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, get_args

from assistant.arrays import Floats, Mask
from assistant.board.doubts import Doubt
from assistant.chat.completion import Completer
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.console.session import Key, Line
from assistant.desk.feed import Health
from assistant.dispatch.assignment import Proposal
from assistant.policy.plan import Plan

Sign = Literal[
    "quarters",
    "responding",
    "committed",
    "short_job",
    "working",
    "returning",
    "relocating",
    "acting",
    "off",
    "no_crew",
]
State = Literal["uncovered", "fault", "doubt", "awaiting", "covered", "aside"]
"""What the bar can say, the gravest first."""

ASSUMED = "~"
"""Before a timer that runs from an arrival which nobody has reported."""


@dataclass(frozen=True)
class Heading:
    place: str
    labels: tuple[str, ...]
    """What is not real about the city or its events."""
    invented: tuple[str, ...]
    """What an import made up, and nobody has confirmed."""
    doubts: int
    clock: str
    mode: str
    status: str
    feed: Health | None
    rules: str
    rules_broken: bool
    operator: str


class Finding(NamedTuple):
    state: State
    wordings: tuple[str, ...]
    """The same thing said ever more briefly."""


@dataclass(frozen=True)
class Verdict:
    """The one line that says whether anything is wrong."""

    findings: tuple[Finding, ...]
    """The gravest first."""

    @property
    def state(self) -> State:
        return self.findings[0].state

    @property
    def wordings(self) -> tuple[str, ...]:
        """Those of the gravest finding."""
        return self.findings[0].wordings

    def troubled(self, troubles: list[Finding]) -> "Verdict":
        """With these added. A board in any trouble is never called covered."""
        if not troubles:
            return self
        findings = [*troubles, *(each for each in self.findings if each.state != "covered")]
        return Verdict(tuple(sorted(findings, key=lambda each: get_args(State).index(each.state))))


@dataclass(frozen=True, slots=True)
class Unit:
    company: str
    kind: Kind
    sign: Sign
    doing: str = ""
    timer: str = ""
    overdue: bool = False
    notable: bool = False
    """Its line is worth its room: no incident's entry tells the same."""


@dataclass(frozen=True)
class District:
    name: str
    own: tuple[Unit, ...]
    away: tuple[Unit, ...]
    """Those that answer from a house here, and are not in their own quarters."""
    strength: tuple[tuple[Kind, int, int], ...]
    """For each kind, the companies that count here, and those that live here."""
    closed: tuple[str, ...]
    """Its closed houses."""


@dataclass(frozen=True)
class Job:
    name: str
    where: str
    level: str
    timer: str
    expected: str
    units: tuple[Unit, ...]
    serious: bool
    box: int | None


@dataclass(frozen=True)
class Cover:
    """One kind's cover. Two are equal when the same houses are staffed and the same gaps open."""

    kind: Kind
    state: bytes
    staffed: Mask = field(compare=False)
    minutes: Floats = field(compare=False)
    uncovered: Mask = field(compare=False)
    awaited: Mask = field(compare=False)
    """The boxes whose cover is still on the road, or due back."""
    ours: Mask = field(compare=False)
    """The uncovered boxes that concern this office."""
    ours_awaited: Mask = field(compare=False)


class Journey(NamedTuple):
    """A company that has been told to relocate, and is not known to have got there."""

    company: str
    kinds: tuple[Kind, ...]
    home: str
    house: str
    minutes: int | None
    """Until it arrives; None if it is overdue."""


@dataclass(frozen=True)
class Picture:
    """One board and its advice: the real one, or a what-if's copy."""

    city: City
    office: str | None
    districts: tuple[District, ...]
    standing_orders: tuple[str, ...]
    jobs: tuple[Job, ...]
    covers: tuple[Cover, ...]
    journeys: tuple[Journey, ...]
    doubts: tuple[Doubt, ...]
    plan: Plan | None
    """None while the advice is hidden, or the planner has failed."""
    notice: str = ""
    supposing: str = ""
    """The what-if's line. Empty on the real board."""


class Preview(NamedTuple):
    """A line that is still being typed, and how it would be read."""

    line: str = ""
    reading: str = ""


@dataclass(frozen=True)
class View:
    heading: Heading
    verdict: Verdict
    picture: Picture
    proposal: Proposal | None
    keys: tuple[Key, ...]
    completer: Completer | None
    lines: tuple[Line, ...] = ()
    """New in the log since the last view."""
    what_if: Picture | None = None
    preview: Preview = field(default_factory=Preview)
    alarming: bool = False
    """A gap has just opened, or a doubt has been raised."""
    answered: int = 0
    """How many typed lines have been dealt with so far."""
