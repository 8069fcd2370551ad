"""Every subject's history, and the tables that follow from them."""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from assistant.board import events as ev
from assistant.board.incidents import incident_of, lapses
from assistant.board.news import History, last_job, place_of, pruned, runs, with_news
from assistant.board.records import NEVER, Incident

_RUNS_KEPT = 24

Entry = TypeVar("Entry")
Table = Literal["companies", "alarms", "notices"]


class Attendance(NamedTuple):
    """What companies have said of one incident's name."""

    companies: tuple[str, ...] = ()
    reported: float = NEVER
    """The latest report of a company that was there."""
    left: float = NEVER


@dataclass
class Histories:
    """A subject is a company, an incident's name, or a notice such as a closed house."""

    companies: dict[str, History] = field(default_factory=dict)
    alarms: dict[str, History] = field(default_factory=dict)
    notices: dict[str, History] = field(default_factory=dict)
    entries: dict[str, tuple[tuple[Table, str], ...]] = field(default_factory=dict)
    """The typed entries that can be undone, oldest first, with the histories that each is in."""

    possibly_away: set[str] = field(default_factory=set)
    """The companies that may be anywhere but in their own quarters."""
    incidents: dict[str, Incident] = field(default_factory=dict)
    closed: dict[str, Incident] = field(default_factory=dict)
    merged: dict[str, str] = field(default_factory=dict)
    """For an incident's name, the one that it was merged into."""
    ids: dict[str, str] = field(default_factory=dict)
    """For each name of a merged incident, its id."""
    attendance: dict[str, Attendance] = field(default_factory=dict, compare=False)
    runs: dict[str, tuple[tuple[float, float], ...]] = field(default_factory=dict, compare=False)
    """The start and end of each company's latest runs, which its history no longer holds."""
    reserves: dict[str, ev.Reserve] = field(default_factory=dict)
    closed_houses: dict[str, ev.HouseChange] = field(default_factory=dict)
    standing_orders: dict[str, ev.StandingOrder] = field(default_factory=dict)
    doubts: dict[str, ev.DoubtRaised | ev.Settle] = field(default_factory=dict)
    refusals: dict[str, ev.Refusal] = field(default_factory=dict)

    serial: int = field(default=0, compare=False)
    """How many events have been folded."""

    def named(self, name: str) -> Incident | None:
        """The incident, open or closed, that goes by a name."""
        name = self.ids.get(name, name)
        return self.incidents.get(name) or self.closed.get(name)

    def job(self, company: str) -> str | None:
        """The id of the incident that a company is at."""
        name = last_job(self.companies.get(company, ()))
        return name and self.ids.get(name, name)

    def companies_at(self, name: str) -> list[str]:
        incident = self.named(name)
        return sorted(c for c in self.ever_at(incident) if incident and self.job(c) == incident.id)

    def ever_at(self, incident: Incident | None) -> set[str]:
        seen = (self.attendance.get(name) for name in (incident.names if incident else ()))
        return {company for each in seen if each for company in each.companies}

    def reported(self, company: str) -> float:
        """When a company last said what it is doing."""
        history = reversed(self.companies.get(company, ()))
        return next((news.at for news in history if news.event.type == "status"), NEVER)

    def is_late(self, event: ev.StatusChange) -> bool:
        """Whether the company has said something newer."""
        history = self.companies.get(event.company, ())
        after = history[place_of(history, event, event.at.timestamp()) :]
        return any(news.event.type == "status" for news in after)

    def has_lapsed(self, incident: Incident, now: float) -> bool:
        """Whether it has had no company and no news for well past its expected end."""
        if now < incident.heard + 3600 or now < lapses(incident):
            return False
        seen = (self.attendance.get(name, Attendance()) for name in incident.names)
        if now < lapses(incident, max(max(each.reported, each.left) for each in seen)):
            return False
        return all(map(self._is_unlisted, self.companies_at(incident.id)))

    def root(self, name: str) -> str:
        while name in self.merged:
            name = self.merged[name]
        return name

    def file(self, table: Table, key: str, event: ev.Event, at: float) -> None:
        history = with_news(self._table(table).get(key, ()), event, at, self.serial)
        if table == "companies" and len(history) > 1:
            history = self._pruned(key, history)
        if event.entry in self.entries and (table, key) not in self.entries[event.entry]:
            self.entries[event.entry] += ((table, key),)
        self.store(table, key, history)

    def store(self, table: Table, key: str, history: History) -> None:
        before = self._table(table).pop(key, ())
        if history:
            self._table(table)[key] = history
        if table == "companies":
            (self.possibly_away.discard if _is_home(history) else self.possibly_away.add)(key)
        elif table == "alarms":
            self._regroup(key, history)
        elif before or history:
            self._post(history[-1].event if history else before[-1].event, bool(history))

    def forget(self, incident: Incident) -> None:
        for table in (self.incidents, self.closed, self.merged, self.ids):
            for name in incident.names:
                table.pop(name, None)
        for name in incident.names:
            self.alarms.pop(name, None)
            self.attendance.pop(name, None)

    def _pruned(self, company: str, history: History) -> History:
        if len(shorter := pruned(history, self.entries)) < len(history):
            known = self.runs.get(company, ())
            since = known[-1][0] if known else NEVER
            done = [run for run in runs(history) if since < run[0] and run[1] < math.inf]
            self.runs[company] = (*known, *done)[-_RUNS_KEPT:]
        return shorter

    def _regroup(self, name: str, history: History) -> None:
        """Work out again the incident that a name belongs to, and any that it has left."""
        before = self.root(name)
        if (
            name not in self.ids
            and name == before
            and "merge" not in [n.event.type for n in history]
        ):
            self._work_out(name)
            return
        for each in self._group(before):
            self.incidents.pop(each, None)
            self.closed.pop(each, None)
            self.ids.pop(each, None)
        self.merged.pop(name, None)
        for news in history:
            if news.event.type == "merge":
                self.merged[name] = news.event.into
        for root in sorted({self.root(before), self.root(name)}):
            self._work_out(root)

    def _work_out(self, root: str) -> None:
        names = self._group(root)
        for name in names:
            self.incidents.pop(name, None)
            self.closed.pop(name, None)
        histories = {name: self.alarms.get(name, ()) for name in names}
        if any(news.event.type != "merge" for each in histories.values() for news in each):
            incident = incident_of(root, histories)
            (self.incidents if incident.closed is None else self.closed)[incident.id] = incident
            self.ids |= dict.fromkeys(names, incident.id) if len(names) > 1 else {}

    def _post(self, event: ev.Event, stands: bool) -> None:
        """Enter the latest notice on a subject in its table, or take the subject off."""
        if event.type == "reserve":
            _put(self.reserves, event.company, event, stands and event.in_service)
        elif event.type == "house":
            _put(self.closed_houses, event.house, event, stands and not event.open)
        elif event.type == "standing_order":
            _put(self.standing_orders, subject_of(event), event, stands and not event.lifted)
        elif event.type == "doubt" or event.type == "settle":
            _put(self.doubts, event.key, event, stands)
        elif event.type == "refusal":
            _put(self.refusals, event.advice, event, stands)
        else:
            raise AssertionError(f"a {event.type} event has no table")

    def _group(self, root: str) -> list[str]:
        names = [root]
        for name in names if self.merged else ():
            names += sorted(other for other, into in self.merged.items() if into == name)
        return names

    def _is_unlisted(self, company: str) -> bool:
        told = (news.event for news in reversed(self.companies[company]))
        return next((bool(event.unlisted) for event in told if event.type == "status"), False)

    def _table(self, table: Table) -> dict[str, History]:
        histories: dict[str, History] = getattr(self, table)
        return histories


def subject_of(event: ev.Notice | ev.Refusal) -> str:
    if event.type == "reserve":
        return f"reserve {event.company}"
    if event.type == "house":
        return f"house {event.house}"
    if event.type == "standing_order":
        return f"order {event.company}, {event.tag}, {event.district}"
    return f"refusal {event.advice}" if event.type == "refusal" else f"doubt {event.key}"


def _is_home(history: History) -> bool:
    if not history:
        return True
    last = history[-1].event
    in_quarters = last.type == "status" and last.status == "quarters"
    return in_quarters and all(news.event.type != "move" for news in history)


def _put(table: dict[str, Entry], key: str, value: Entry, stands: bool) -> None:
    table.pop(key, None)
    if stands:
        table[key] = value
