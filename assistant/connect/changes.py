"""The events that take the board from one snapshot of a source to the next."""

from collections.abc import Iterator
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

from assistant.board import events as ev
from assistant.board.records import BUSY, NEVER
from assistant.board.roll_call import RollCall
from assistant.connect.snapshot import KnownCall, KnownUnit, Snapshot
from assistant.desk.desk import Desk


class SnapshotChanges:
    """`now` is when the rows were read or written. It dates whatever has no usable time."""

    def __init__(self, before: Snapshot, after: Snapshot, desk: Desk, now: float) -> None:
        self._before, self._after, self._desk, self._now = before, after, desk, now
        self._times = {
            company: self._time_of(company, unit)
            for company, unit in after.units.items()
            if _shown(unit) != _shown(self._was(company)) or self._outdates_typing(company, unit)
        }
        self.dated = before.dated | self._times
        """For the next snapshot."""
        self.events: list[ev.Event] = []
        for name, call in after.calls.items():
            self.events += self._call_news(name, call)
        for company in sorted(self._times, key=self._times.__getitem__):
            self.events += self._company_news(company)
        for name in sorted(before.calls.keys() - after.calls.keys()):
            self.events += self._closing(name)

    @cached_property
    def _roll(self) -> RollCall:
        return self._desk.advisor.roll_call(self._desk.board, self._desk.now())

    def _was(self, company: str) -> KnownUnit:
        return self._before.units.get(company, KnownUnit())

    def _local(self, moment: float) -> datetime:
        return self._desk.city.local(moment)

    def _outdates_typing(self, company: str, unit: KnownUnit) -> bool:
        """It went out and came back unseen, as in an outage, and was typed out meanwhile."""
        if unit.changed is None or unit.changed == self._was(company).changed:
            return False
        # The journal keeps times to the microsecond.
        ours = self._before.dated.get(company, NEVER) + 0.001
        return ours < self._desk.board.reported(company) < unit.changed

    def _time_of(self, company: str, unit: KnownUnit) -> float:
        """The source's own time, unless it is stale or would make an absence late news."""
        last = self._before.dated.get(company, NEVER)
        floor = last
        if _shown(unit).status not in ("quarters", "returning"):
            floor = max(last, self._desk.board.reported(company))
        if unit.changed and unit.changed != self._was(company).changed and unit.changed >= floor:
            return max(min(unit.changed, self._now), last)
        return max(self._now, floor)

    def _company_news(self, company: str) -> Iterator[ev.Event]:
        unit, was = self._after.units[company], self._was(company)
        (status, incident, house), at = _shown(unit), self._local(self._times[company])
        moves = house is not None and self._is_move(company, house)
        comes_free = _shown(was).status in BUSY and status not in BUSY
        if comes_free and (moves or unit.status == "relocating"):
            # An order does not take a company off its job; only a report does.
            yield ev.StatusChange(at=at, company=company, status="returning")
        if house and moves:
            yield ev.Move(at=at, company=company, house=house)
            about_the_old_house = status == was.status and unit.changed == was.changed
            if status == "returning" or (status == "quarters" and about_the_old_house):
                return
        if status:
            yield ev.StatusChange(at=at, company=company, status=status, incident=incident)

    def _is_move(self, company: str, house: str) -> bool:
        """A move accepted here, and never made there, ends at the next word of quarters."""
        now, was = _shown(self._after.units[company]), _shown(self._was(company))
        if now.house == was.house and now.status != "quarters":
            return False
        return company not in self._roll.roster or self._roll[company].house != house

    def _call_news(self, name: str, call: KnownCall) -> Iterator[ev.Event]:
        was = self._before.calls.get(name, KnownCall())
        if name in self._before.calls and (call.place, call.level) == (was.place, was.level):
            return
        last = self._before.dated.get(_call_key(name), NEVER)
        times = [at for c, at in self._times.items() if self._after.units[c].incident == name]
        first, latest = (max(pick(times, default=self._now), last) for pick in (min, max))
        self.dated[_call_key(name)] = latest
        if call.place and call.place != was.place:
            yield ev.Alarm(at=self._local(first), incident=name, **call.place._asdict())
        if call.level != was.level:
            yield ev.SizeUp(at=self._local(latest), incident=name, level=call.level)

    def _closing(self, name: str) -> Iterator[ev.Event]:
        """A close releases every company, so it waits for any that the source never put there."""
        left = {c: at for c, at in self._times.items() if self._was(c).incident == name}
        at = max(self.dated.pop(_call_key(name), NEVER), *left.values(), NEVER)
        if left.keys() >= set(self._desk.board.companies_at(name)):
            yield ev.Close(at=self._local(at), incident=name)


def disputed(snapshot: Snapshot, desk: Desk) -> tuple[str, ...]:
    """A typed line outranks an older row, but a wrong one frees a company for the whole job."""
    busy = [company for company, unit in snapshot.units.items() if _shown(unit).status in BUSY]
    if not busy:
        return ()
    roll = desk.advisor.roll_call(desk.board, desk.now())
    return tuple(name for name in busy if name in roll.roster and roll[name].status not in BUSY)


def doubt_changes(before: Snapshot, after: Snapshot, link: str, at: datetime) -> Iterator[ev.Event]:
    """A doubt is raised once, so that it stays settled if a dispatcher settles it."""
    old, new = _doubts(before, link), _doubts(after, link)
    for key in sorted(old.keys() - new.keys()):
        yield ev.Settle(at=at, key=key)
    for key, doubt in new.items():
        if doubt != old.get(key):
            yield ev.DoubtRaised(at=at, key=key, **doubt)


def _doubts(snapshot: Snapshot, link: str) -> dict[str, dict[str, Any]]:
    doubts = {}
    for company, unit in snapshot.units.items():
        if unit.doubt:
            text = f"In {link}, {company} {unit.doubt}."
            doubts[f"{link} unit {company}"] = {"text": text, "company": company}
    for company in snapshot.disputed:
        status = str(_shown(snapshot.units[company]).status).replace("_", " ")
        text = f"In {link}, {company} is still {status}, but the board has it free."
        doubts.setdefault(f"{link} unit {company}", {"text": text, "company": company})
    for company, word in snapshot.unknown_twins().items():
        text = f"In {link}, {company}'s twin has the status '{word}', which the link does not know."
        doubts.setdefault(f"{link} unit {company}", {"text": text, "company": company})
    for name, call in snapshot.calls.items():
        if call.doubt:
            text = f"In {link}, incident {name} {call.doubt}."
            doubts[f"{link} call {name}"] = {"text": text, "incident": name}
    for name in snapshot.strangers:
        text = f"In {link}, {name} is on a call, but the roster has no such company."
        doubts[f"{link} name {name}"] = {"text": text}
    for name, cause in snapshot.unread.items():
        text = f"In {link}, {name} cannot be read: {cause}{'' if cause.endswith('?') else '.'}"
        doubts[f"{link} file {name}"] = {"text": text}
    for column in snapshot.absent:
        doubts[f"{link} column {column}"] = {"text": f"In {link}, no row has '{column}'."}
    return doubts


class _OnTheBoard(NamedTuple):
    status: ev.Reported | None
    incident: str | None
    house: str | None


def _shown(unit: KnownUnit) -> _OnTheBoard:
    """Where a rig stands while it is out of service is no move, until it is back in."""
    status = unit.status
    if status in ("off_duty", "out_of_service") or (status == "quarters" and unit.crew_away):
        return _OnTheBoard("out_of_service", None, None)
    if status is None or status == "ignore" or status == "relocating":
        return _OnTheBoard(None, None, unit.house)
    return _OnTheBoard(status, unit.incident, unit.house)


def _call_key(name: str) -> str:
    return f"call {name}"
