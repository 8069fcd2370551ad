"""One company at one moment: its whereabouts, with the clock applied."""

import math
from typing import NamedTuple

from assistant.board.events import Purpose
from assistant.board.records import BUSY, Status
from assistant.board.whereabouts import Timing, Whereabouts
from assistant.city.roster import Kind


class CompanyState(NamedTuple):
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
    """When its job, its time out of service or a long way back is expected to end."""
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
    advised_for: Purpose | None = None
    """The purpose of its last move, if that was advised."""
    began: float | None = None
    """When its present absence began."""
    box: int | None = None
    """The index of the box that its job is at, or that it is returning from."""

    @property
    def relocated(self) -> bool:
        return self.house != self.home

    @property
    def movable(self) -> bool:
        return self.status == "quarters" and self.crew_with is None


class TimedState(NamedTuple):
    """A state, and the stretch of time over which it holds."""

    whereabouts: Whereabouts
    state: CompanyState
    since: float
    until: float
    is_home: bool


class _Clock:
    """Answers whether a moment has come, and so learns for how long its answers hold."""

    def __init__(self, now: float) -> None:
        self._now, self.since, self.until = now, -math.inf, math.inf

    def reached(self, moment: float) -> bool:
        if self._now >= moment:
            self.since = max(self.since, moment)
            return True
        self.until = min(self.until, moment)
        return False


def read_company(known: Whereabouts, now: float, timing: Timing) -> TimedState:
    company, clock = known.company, _Clock(now)
    status, since, arrives = known.status, known.since, known.journey and known.journey.arrives
    assumed = arrives is not None and clock.reached(arrives)
    if assumed:
        status, since = "working" if status == "responding" else "quarters", arrives
    back, out, due_back = _absence(known, status, clock)
    relocating = known.status == "relocating" and known.house != company.house
    state = CompanyState(
        company.id,
        company.kind,
        company.house,
        known.house,
        status,
        since,
        incident=known.job.id if known.job and known.job.closed is None else None,
        arrives=arrives,
        assumed=assumed,
        overdue=relocating and clock.reached((arrives or 0) + 60 * timing.overdue),
        back=back,
        out=out,
        due_back=due_back,
        moved=known.order.at,
        mutual_aid=company.mutual_aid,
        kinds=company.kinds,
        on_the_way=known.on_the_way and status != "quarters",
        can_turn_back=known.unconfirmed and not known.order.turns_back,
        advised_for=known.order.advised_for,
        began=known.absence.began if known.absence and status != "quarters" else None,
        box=known.job_stop.box if status in (*BUSY, "returning") else None,
    )
    is_home = status == "quarters" and known.house == company.house
    return TimedState(known, state, clock.since, clock.until, is_home)


def _absence(known: Whereabouts, status: Status, clock: _Clock) -> tuple[float | None, bool, bool]:
    """When the company is expected back, whether it is out, and whether it is due back."""
    absence, journey = known.absence, known.journey
    if absence and journey and status == "returning":
        out = journey.arrives >= absence.long_from and not clock.reached(
            journey.arrives - known.near
        )
        return journey.arrives if out else None, out, False
    if absence is None or status not in BUSY:
        return None, False, False
    out = known.held_up or clock.reached(absence.long_from)
    if (expected := absence.expected) is None:
        return None, out or status == "out_of_service", False
    # One that is still at work past its estimate is not due back: nobody knows when it will be.
    nearly = clock.reached(expected.ends + absence.way_back - known.near)
    return expected.ends, out, out and nearly and not clock.reached(expected.ends)
