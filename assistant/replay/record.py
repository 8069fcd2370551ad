"""What one run leaves behind. Every measure is worked out from this."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from assistant.city.model import City
from assistant.city.roster import Kind


class MoveMade(NamedTuple):
    at: float
    company: str
    kind: Kind
    origin: str
    house: str
    drive_minutes: float
    home: bool
    """A return to its own house, which is counted apart from relocations."""
    reason: str = ""
    turned_back: bool = False
    """It was stopped on its way, and `drive_minutes` is what it had driven by then."""

    def covers_as(self, city: City) -> tuple[Kind, ...]:
        """A quint's move answers a gap of either of its kinds."""
        company = city.companies.get(self.company)
        return company.kinds if company else (self.kind,)


class CoverReading(NamedTuple):
    """The cover of one kind, which holds until the next reading of that kind."""

    at: float
    kind: Kind
    uncovered_boxes: int
    excess_an_hour: float


class GapInterval(NamedTuple):
    """A response neighbourhood, for as long as it stood open."""

    start: float
    end: float
    kind: Kind
    houses: tuple[str, ...]
    box_indexes: tuple[int, ...]

    @property
    def boxes(self) -> int:
        return len(self.box_indexes)

    @property
    def box_hours(self) -> float:
        return self.boxes * self.minutes / 60

    @property
    def minutes(self) -> float:
        return (self.end - self.start) / 60


class Response(NamedTuple):
    """One company that an incident called for."""

    called: float
    incident: str
    box: int
    kind: Kind
    company: str | None = None
    """None if no company came free while it was needed."""
    waited: float = 0.0
    """Minutes from the call until it was sent."""
    travel: float = 0.0

    @property
    def minutes(self) -> float:
        """From the call to its arrival, less turning out."""
        return self.waited + self.travel


@dataclass
class Record:
    start: float
    end: float
    moves: list[MoveMade] = field(default_factory=list)
    readings: list[CoverReading] = field(default_factory=list)
    gaps: list[GapInterval] = field(default_factory=list)
    responses: list[Response] = field(default_factory=list)
    serious: set[str] = field(default_factory=set)
    """The incidents that became a working fire or worse."""
    busy_minutes: dict[str, float] = field(default_factory=dict)
    """For each company, from being sent to an alarm until it is back in quarters."""

    @property
    def runs(self) -> Counter[str]:
        return Counter(response.company for response in self.responses if response.company)


def joined(records: Sequence[Record]) -> Record:
    """Runs that follow one another, as one."""
    whole = Record(records[0].start, records[-1].end)
    for record in records:
        whole.moves += record.moves
        whole.readings += record.readings
        whole.gaps += record.gaps
        whole.responses += record.responses
        whole.serious |= record.serious
        for company, minutes in record.busy_minutes.items():
            whole.busy_minutes[company] = whole.busy_minutes.get(company, 0) + minutes
    return whole


def last_move(moves: list[MoveMade], company: str) -> int | None:
    """The place in the list of a company's latest move."""
    return next((n for n in reversed(range(len(moves))) if moves[n].company == company), None)


def cut_short(moves: list[MoveMade], company: str, now: float) -> None:
    """Note that a company was stopped on its way, and has driven only so far."""
    if (last := last_move(moves, company)) is not None:
        driven = min((now - moves[last].at) / 60, moves[last].drive_minutes)
        moves[last] = moves[last]._replace(drive_minutes=driven, turned_back=True)
