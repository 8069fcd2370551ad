"""The board read against a roster and a clock: where each company is, and whether it counts."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from assistant.board.doubts import Doubt
from assistant.board.events import StandingOrder
from assistant.board.journeys import box_of, journey_minutes
from assistant.board.records import AT_A_JOB, NEVER, Incident, LastStatus, Status
from assistant.board.state import Board
from assistant.city.levels import Level
from assistant.city.model import City
from assistant.city.roster import Company, Kind
from assistant.spelling import natural


@dataclass(frozen=True)
class Timing:
    """The rules' figures that the board is read with, in minutes."""

    threshold: Callable[[Company], float]
    usual: Callable[[Level], float]
    due_back: float
    overdue: float


class Estimate(NamedTuple):
    minutes: float
    ends: float


class CompanyState(NamedTuple):
    """One company at one moment."""

    company: str
    kind: Kind
    home: str
    house: str
    """The house that it answers from, or is on its way to."""
    status: Status = "quarters"
    since: float | None = None
    incident: str | None = None
    arrives: float | None = None
    """When its latest journey ends, or ended, by the clock."""
    assumed: bool = False
    """It has arrived by the clock, not by a report."""
    overdue: bool = False
    """It should have reached its host house a while ago, and has not said so."""
    back: float | None = None
    """When its job or its time out of service is expected to end."""
    out: bool = False
    """It does not count toward coverage."""
    due_back: bool = False
    """Out, but for too few minutes more to call for a move."""
    moved: float | None = None
    mutual_aid: bool = False
    kinds: tuple[Kind, ...] = ()
    crew_with: str | None = None
    """The other rig of its crew that has the crew now."""
    on_the_way: bool = False
    """It has been ordered to `house` and has not got there."""
    can_turn_back: bool = False

    @property
    def relocated(self) -> bool:
        return self.house != self.home

    @property
    def movable(self) -> bool:
        return self.status == "quarters"


def estimate(incident: Incident, usual: Callable[[Level], float]) -> Estimate | None:
    """Its own figure, unless a higher alarm has come since and usually lasts longer."""
    own = _estimate(incident.minutes, incident.estimated)
    if incident.level is None or (own and incident.estimated >= incident.sized_up):
        return own
    by_level = _estimate(usual(incident.level), incident.sized_up)
    return own if own and by_level and own.ends > by_level.ends else by_level


def _estimate(minutes: float | None, given: float) -> Estimate | None:
    return None if minutes is None else Estimate(minutes, given + 60 * minutes)


class RollCall:
    """A snapshot: later changes to the board do not reach it."""

    def __init__(self, city: City, board: Board, now: float, timing: Timing) -> None:
        self.city, self.now, self.timing = city, now, timing
        self.closed = frozenset[str]()
        self.standing_orders: list[StandingOrder] = []
        self.doubts: list[Doubt] = []
        self.incidents = board.incidents.copy()
        self._reports = board.reports.copy()
        self.reserves = {
            name: Company(name, reserve.kind, reserve.house)
            for name, reserve in sorted(board.reserves.items())
            if name not in city.companies and reserve.house in city.houses
        }
        self.roster = city.companies | self.reserves if self.reserves else city.companies
        self.away = {standing.company: standing for standing in self._away(board.possibly_away)}
        """Every company that is not in its own quarters."""

    def __getitem__(self, company: str) -> CompanyState:
        return self.away.get(company) or self._standing(company)

    def __iter__(self) -> Iterator[CompanyState]:
        """Every company, in name order."""
        names = sorted(self.roster, key=natural) if self.reserves else self.roster
        return map(self.__getitem__, names)

    @cached_property
    def out(self) -> list[CompanyState]:
        return [standing for standing in self.away.values() if standing.out]

    @cached_property
    def relocated(self) -> list[CompanyState]:
        return [standing for standing in self.away.values() if standing.relocated]

    def at(self, incident: str) -> list[CompanyState]:
        there = [standing for standing in self.away.values() if standing.incident == incident]
        return sorted(there, key=lambda standing: natural(standing.company))

    def moved_since(self, moment: float) -> list[str]:
        reports = self._reports.items()
        return [name for name, last in reports if last.moved is not None and last.moved >= moment]

    def expected(self, incident: Incident) -> Estimate | None:
        return estimate(incident, self.timing.usual)

    def box(self, incident: Incident) -> int | None:
        """The index of its box, or of the closest one; None if nobody has said where it is."""
        return box_of(self.city, incident.place)

    def acting_as(self, house: str, kind: Kind) -> str:
        """The company whose place a visitor takes in a house; the house itself if it has none."""
        own = [company.id for company in self.city.residents(house, kind)]
        return next((name for name in own if name in self.away), own[0] if own else house)

    def _away(self, possibly_away: set[str]) -> Iterator[CompanyState]:
        # The board knows no homes and no clock, so it cannot tell that a company has got home.
        home: dict[str, tuple[LastStatus, float]] = self.city.derived("got home", dict)
        for name in sorted(self.roster.keys() & possibly_away):
            report, known = self._reports[name], home.get(name)
            if known and known[0] is report and known[1] <= self.now:
                continue
            standing = self._standing(name)
            if standing.status != "quarters" or standing.relocated:
                yield standing
            elif name not in self.reserves:
                home[name] = report, standing.arrives or NEVER

    def _standing(self, name: str) -> CompanyState:
        company, report = self.roster[name], self._reports.get(name)
        home, aid = company.house, company.mutual_aid
        if report is None:
            return CompanyState(
                name, company.kind, home, home, mutual_aid=aid, kinds=(company.kind,)
            )
        house = report.host if report.host and report.host in self.city.houses else home
        status, since, arrives, assumed = report.status, report.since, None, False
        if status in ("responding", "returning", "relocating"):
            arrives = since + 60 * journey_minutes(self.city, report, home, house)
            if assumed := self.now >= arrives:
                status, since = "working" if status == "responding" else "quarters", arrives
        overdue = (
            report.status == "relocating"
            and house != home
            and self.now >= (arrives or 0) + 60 * self.timing.overdue
        )
        back, out, due_back = self._absence(company, report, status, since)
        journey, absence = (arrives, assumed, overdue), (back, out, due_back, report.moved, aid)
        where = name, company.kind, home, house, status, since, report.incident
        more = (company.kind,), None, status == "relocating", report.can_turn_back
        return CompanyState._make(where + journey + absence + more)

    def _absence(
        self, company: Company, report: LastStatus, status: Status, since: float
    ) -> tuple[float | None, bool, bool]:
        """When the company is expected back, whether it is out, and whether it is due back."""
        if status not in AT_A_JOB and status != "out_of_service":
            return None, False, False
        expected = _estimate(report.minutes, report.estimated)
        if expected is None and (incident := self.incidents.get(report.incident or "")):
            expected = self.expected(incident)
        threshold = self.timing.threshold(company)
        has_lasted = status != "responding" and self.now - since >= 60 * threshold
        if expected is None:
            return None, has_lasted or status == "out_of_service", False
        out = has_lasted or expected.minutes >= threshold
        soon = 60 * min(self.timing.due_back, threshold / 2)
        return expected.ends, out, out and 0 < expected.ends - self.now <= soon
