"""The board: a fold of the journal's events that needs neither a city nor rules.

It files each event in the history of its subject: a company, an incident's name, or a notice
such as a closed house. The other tables follow from those histories.
"""

import math
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeVar

from assistant.board import events as ev
from assistant.board.incidents import incident_of, lapses, present_use
from assistant.board.news import History, last_job, place_of, pruned, runs, with_news
from assistant.board.records import AT_A_JOB, NEVER, Incident, Source

FOLD_VERSION = 3
"""Raise it with any change to the fold or its records, so that old snapshots are rebuilt."""
UNDOABLE_ENTRIES = 50
REMEMBERED = 500
"""Closed incidents, refusals and doubts kept, so that late news of them is still understood."""
UNATTENDED = 2000
"""Open incidents kept with no company at them. Some feeds never close theirs."""
TWIN_MINUTES = 30
"""A fed alarm this close in time to a typed one at the same box is the same fire."""
RECALL_MINUTES = 60
"""`reopen` this soon after a close puts its companies back to work."""
_RUNS_KEPT = 24
_TIDY_EVERY = 500

Entry = TypeVar("Entry")
Table = Literal["companies", "alarms", "notices"]


class Attendance(NamedTuple):
    """What companies have said of one incident's name."""

    companies: tuple[str, ...] = ()
    reported: float = NEVER
    """The latest report of a company that was there."""
    left: float = NEVER


@dataclass
class Board:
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

    advice: dict[str, ev.Advice] = field(default_factory=dict)
    """Offered, and not yet accepted, refused or withdrawn."""
    last_number: int = 0
    """The highest that advice has had since its numbers last began at 1."""
    last_withdrawal: float = NEVER
    label: str | None = None
    """`synthetic` or `reconstruction`, if the events said so."""
    latest: float = NEVER
    serial: int = field(default=0, compare=False)
    sources: dict[str, Source] = field(default_factory=dict, compare=False)
    """Not folded from events: the ledger reads these from the journal's bookmarks."""

    def copy(self) -> "Board":
        tables = {name: v.copy() for name, v in vars(self).items() if isinstance(v, dict | set)}
        return replace(self, **tables)  # type: ignore[arg-type]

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
        if now < lapses(incident):
            return False
        seen = (self.attendance.get(name, Attendance()) for name in incident.names)
        if now < lapses(incident, max(max(each.reported, each.left) for each in seen)):
            return False
        return all(map(self._is_unlisted, self.companies_at(incident.id)))

    def next_number(self, now: float) -> int:
        """A number is not used again while a dispatcher may still have its last move in mind."""
        return self.last_number + 1 if self.advice or now - self.last_withdrawal < 60 else 1

    def overtaken(self, entry: str) -> list[str]:
        """The companies in an entry that have reported since."""
        named = (key for table, key in self.entries.get(entry, ()) if table == "companies")
        last = {key: self.companies[key][-1].event for key in named if key in self.companies}
        return [
            key for key, event in last.items() if event.type == "status" and event.entry != entry
        ]

    def confirmed_moves(self, entry: str) -> list[str]:
        """The companies that an entry moved and that have since arrived. An undo leaves them."""
        moved = []
        for table, company in self.entries.get(entry, ()):
            ordered = False
            for _, _, event in self.companies.get(company, ()) if table == "companies" else ():
                if event.type in ("move", "cancel"):
                    ordered = event.entry == entry
                elif ordered and event.type == "status" and event.status == "quarters":
                    moved += [company] if event.entry != entry else []
        return moved

    def apply(self, event: ev.Event) -> None:
        if event.type == "unread":
            return
        at = event.at.timestamp()
        self.latest, self.serial = max(self.latest, at), self.serial + 1
        if event.entry and event.entry not in self.entries:
            self.entries[event.entry] = ()
            if len(self.entries) > UNDOABLE_ENTRIES:
                del self.entries[next(iter(self.entries))]
        # By the tag, not the class: checking a pydantic model's class is slow.
        match event.type:
            case "status" | "move" | "cancel":
                self._company_news(event, at)
            case "alarm" | "size_up" | "close" | "reopen" | "merge":
                self._incident_news(event, at)
            case "reserve" | "house" | "standing_order" | "doubt" | "settle":
                self._notice(event, at)
            case "note":
                self.label = event.label or self.label
            case _:
                self._decision(event, at)
        if self.serial % _TIDY_EVERY == 0:
            self._tidy(at)

    def _company_news(self, event: ev.StatusChange | ev.Move | ev.Cancel, at: float) -> None:
        if left := last_job(self.companies.get(event.company, ())):
            seen = self.attendance.get(left, Attendance())
            self.attendance[left] = Attendance(seen.companies, seen.reported, max(seen.left, at))
        if event.type == "status" and event.incident and event.status in AT_A_JOB:
            self._attend(event, event.incident, at)
        else:
            self._file("companies", event.company, event, at)

    def _attend(self, event: ev.StatusChange, name: str, at: float) -> None:
        self._forget_if_lapsed(name, at)
        self._file("companies", event.company, event, at)
        seen = self.attendance.get(name, Attendance())
        joins = event.company not in seen.companies
        companies = (*seen.companies, event.company) if joins else seen.companies
        self.attendance[name] = Attendance(companies, max(seen.reported, at), seen.left)
        incident = self.named(name)
        if incident is None or incident.closed is not None:
            # News of an incident may come before its alarm, and newer news reopens it.
            self._file("alarms", name, event, at)
        if incident and incident.heard >= at:
            self._release_late(event.company, name, incident, at)
        if joins:
            self._merge_twins(name, event)

    def _release_late(self, company: str, name: str, incident: Incident, at: float) -> None:
        """Tell a company that was heard of late about the closes that it has missed."""
        for news in (news for each in incident.names for news in self.alarms.get(each, ())):
            event = news.event
            ended = event.type == "close" and (event.entry or event.incident == incident.id)
            if ended and news.at > at:
                self._file("companies", company, _about(event, name), news.at)

    def _incident_news(self, event: ev.IncidentEvent, at: float) -> None:
        name = event.incident
        if event.type == "close":
            self._close(event, at)
        elif event.type == "reopen":
            self._reopen(event, at)
        elif event.type == "merge":
            self._merge(event, at)
        else:
            self._forget_if_lapsed(name, at)
            self._file("alarms", name, event, at)
            if event.type == "alarm":
                self._part_if_reused(name)
                self._merge_twins(name, event)

    def _close(self, event: ev.Close, at: float) -> None:
        name = event.incident
        earlier_use = self._ends_an_earlier_use(event, at)
        if not earlier_use and self._is_overtaken(event, at):
            return
        self._file("alarms", name, event, at)
        incident = self.named(name)
        if incident and (earlier_use or incident.closed is not None):
            self._tell_companies(incident, event, at)

    def _ends_an_earlier_use(self, event: ev.Close, at: float) -> bool:
        history = with_news(self.alarms.get(event.incident, ()), event, at, self.serial)
        return all(news.event is not event for news in present_use(history))

    def _is_overtaken(self, event: ev.Close, at: float) -> bool:
        """Whether newer news already shows the incident going on."""
        incident = self.named(event.incident)
        if incident is None or (event.entry and not event.entered):
            return False
        reports = (self.attendance.get(name, Attendance()).reported for name in incident.names)
        return max(incident.heard, *reports) // 1 > at

    def _reopen(self, event: ev.Reopen, at: float) -> None:
        if incident := self.named(event.incident):
            closed = incident.closed or incident.reopened_from
            self._file("alarms", event.incident, event, at)
            if closed is not None and 0 <= at - closed // 1 <= 60 * RECALL_MINUTES:
                self._tell_companies(incident, event, at)

    def _tell_companies(self, incident: Incident, event: ev.Close | ev.Reopen, at: float) -> None:
        """A company keeps word of its own release, long after the incident is forgotten."""
        for name in incident.names:
            told = _about(event, name)
            for company in self.attendance.get(name, Attendance()).companies:
                history = self.companies.get(company, ())
                if any(getattr(news.event, "incident", None) == name for news in history):
                    self._file("companies", company, told, at)

    def _merge(self, event: ev.Merge, at: float) -> None:
        name, into = self._root(event.incident), self._root(event.into)
        if name != into:
            merge = event.model_copy(update={"incident": name, "into": into})
            self._file("alarms", name, merge, at)

    def _merge_twins(self, name: str, event: ev.Alarm | ev.StatusChange) -> None:
        """A fire that was typed, and that the feed now reports under a number of its own."""
        fed = self.incidents.get(name)
        if event.entry or fed is None or len(fed.names) > 1 or not self.entries or not fed.place:
            return
        for typed in [each for each in self.incidents.values() if each.typed and each.place]:
            if typed.place and typed.place.key == fed.place.key and self._are_twins(typed, fed):
                at = max(event.at.timestamp(), typed.heard)
                self._merge(ev.Merge(at=event.at, incident=typed.id, into=name), at)
                return

    def _are_twins(self, typed: Incident, fed: Incident) -> bool:
        if self.has_lapsed(typed, fed.opened):
            return False
        together = abs(typed.opened - fed.opened) <= 60 * TWIN_MINUTES
        return together or bool(self.ever_at(typed) & self.ever_at(fed))

    def _part_if_reused(self, name: str) -> None:
        """A number that is used again is no longer merged with anything."""
        history = self.alarms[name]
        if name in self.ids and len(present := present_use(history)) < len(history):
            earlier = history[: -len(present)]
            if name in self.merged and any(news.event.type == "merge" for news in earlier):
                self._store("alarms", name, present)
            for other in [other for other, into in self.merged.items() if into == name]:
                if self.alarms[other][0].at < earlier[-1].at and not self.companies_at(other):
                    self._store("alarms", other, ())

    def _notice(self, event: ev.Notice | ev.Refusal, at: float) -> None:
        subject = _subject(event)
        self._file("notices", subject, event, at)
        if event.type == "reserve" and not event.in_service:
            self._file("companies", event.company, event, at)

    def _decision(self, event: ev.Decision, at: float) -> None:
        if event.type == "undo":
            self._undo(event.undoes)
        elif event.type == "advice":
            self.last_number = max(self.next_number(at) - 1, event.number or 0)
            self.advice[event.advice] = event
        else:
            self.advice.pop(event.advice, None)
            if event.type == "withdrawal":
                self.last_withdrawal = at
            elif event.type == "refusal":
                self._notice(event, at)

    def _undo(self, entry: str) -> None:
        arrived = self.confirmed_moves(entry)
        for table, key in self.entries.pop(entry, ()):
            if not (table == "companies" and key in arrived):
                history = self._table(table).get(key, ())
                self._store(table, key, tuple(n for n in history if n.event.entry != entry))

    def _file(self, table: Table, key: str, event: ev.Event, at: float) -> None:
        history = with_news(self._table(table).get(key, ()), event, at, self.serial)
        if table == "companies" and len(history) > 1:
            history = self._pruned(key, history)
        if event.entry in self.entries and (table, key) not in self.entries[event.entry]:
            self.entries[event.entry] += ((table, key),)
        self._store(table, key, history)

    def _pruned(self, company: str, history: History) -> History:
        if len(shorter := pruned(history, self.entries)) < len(history):
            done = sorted({*self.runs.get(company, ()), *runs(history)})
            self.runs[company] = tuple(run for run in done[-_RUNS_KEPT:] if run[1] < math.inf)
        return shorter

    def _store(self, table: Table, key: str, history: History) -> None:
        before = self._table(table).pop(key, ())
        if history:
            self._table(table)[key] = history
        if table == "companies":
            (self.possibly_away.discard if _is_home(history) else self.possibly_away.add)(key)
        elif table == "alarms":
            self._regroup(key, history)
        elif before or history:
            self._post(history[-1].event if history else before[-1].event, bool(history))

    def _regroup(self, name: str, history: History) -> None:
        """Work out again the incident that a name belongs to, and any that it has left."""
        before = self._root(name)
        for each in self._group(before):
            self.incidents.pop(each, None)
            self.closed.pop(each, None)
            self.ids.pop(each, None)
        self.merged.pop(name, None)
        for _, _, event in history:
            if event.type == "merge":
                self.merged[name] = event.into
        for root in sorted({self._root(before), self._root(name)}):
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
            _put(self.standing_orders, _subject(event), event, stands and not event.lifted)
        elif event.type == "doubt" or event.type == "settle":
            _put(self.doubts, event.key, event, stands)
        elif event.type == "refusal":
            _put(self.refusals, event.advice, event, stands)

    def _tidy(self, now: float) -> None:
        """Forget what can no longer matter, so that the board stays the same size for years."""
        by_age = sorted(self.incidents.values(), key=lambda each: (each.opened, each.id))
        over = [each for each in by_age[:-UNATTENDED] if not self.companies_at(each.id)]
        over += [each for each in by_age[-UNATTENDED:] if self.has_lapsed(each, now)]
        for incident in over + list(self.closed.values())[:-REMEMBERED]:
            self._forget(incident)
        for name in self.attendance.keys() - self.alarms.keys():
            del self.attendance[name]
        for notices in (self.refusals.values(), self.doubts.values()):
            for event in [each for each in notices if each.type != "doubt"][:-REMEMBERED]:
                self._store("notices", _subject(event), ())

    def _forget_if_lapsed(self, name: str, now: float) -> None:
        if (incident := self.named(name)) and self.has_lapsed(incident, now):
            self._forget(incident)

    def _forget(self, incident: Incident) -> None:
        for table in (self.incidents, self.closed, self.merged, self.ids):
            for name in incident.names:
                table.pop(name, None)
        for name in incident.names:
            self.alarms.pop(name, None)
            self.attendance.pop(name, None)

    def _root(self, name: str) -> str:
        while name in self.merged:
            name = self.merged[name]
        return name

    def _group(self, root: str) -> list[str]:
        names = [root]
        for name in names if self.merged else ():
            names += sorted(other for other, into in self.merged.items() if into == name)
        return names

    def ever_at(self, incident: Incident | None) -> set[str]:
        seen = (self.attendance.get(name) for name in (incident.names if incident else ()))
        return {company for each in seen if each for company in each.companies}

    def _is_unlisted(self, company: str) -> bool:
        return any(getattr(news.event, "unlisted", False) for news in self.companies[company][-1:])

    def _table(self, table: Table) -> dict[str, History]:
        histories: dict[str, History] = getattr(self, table)
        return histories


def _is_home(history: History) -> bool:
    if not history:
        return True
    last = history[-1].event
    in_quarters = last.type == "status" and last.status == "quarters"
    return in_quarters and all(news.event.type != "move" for news in history)


def _about(event: ev.Event, name: str) -> ev.Event:
    same = getattr(event, "incident", None) == name
    return event if same else event.model_copy(update={"incident": name})


def _subject(event: ev.Notice | ev.Refusal) -> str:
    if event.type == "reserve":
        return f"reserve {event.company}"
    if event.type == "house":
        return f"house {event.house}"
    if event.type == "standing_order":
        return f"order {event.company}, {event.tag}, {event.district}"
    return f"refusal {event.advice}" if event.type == "refusal" else f"doubt {event.key}"


def _put(table: dict[str, Entry], key: str, value: Entry, stands: bool) -> None:
    table.pop(key, None)
    if stands:
        table[key] = value
