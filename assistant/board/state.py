"""The board: a fold of the journal's events that needs neither a city nor rules."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

from assistant.board import events as ev
from assistant.board import transitions
from assistant.board.records import NEVER, Incident, LastStatus, Place
from assistant.board.transitions import is_late

FOLD_VERSION = 2
"""Raise it with any change to the fold or its records, so that old snapshots are rebuilt."""
UNDOABLE_ENTRIES = 50
REMEMBERED = 500
"""Closed incidents and refusals kept, so that late news of them is still understood."""
UNATTENDED = 2000
"""Open incidents kept with no company at them. Some feeds never close theirs."""

Table = Literal["reports", "incidents", "closed", "reserves", "refusals"]
_AT_HOME = LastStatus()


@dataclass(frozen=True, slots=True)
class Change:
    """One record as an entry found it."""

    table: Table
    key: str
    before: LastStatus | Incident | ev.Reserve | ev.Refusal | None
    after: LastStatus | Incident | ev.Reserve | ev.Refusal | None


@dataclass
class Board:
    reports: dict[str, LastStatus] = field(default_factory=dict)
    incidents: dict[str, Incident] = field(default_factory=dict)
    closed: dict[str, Incident] = field(default_factory=dict)
    reserves: dict[str, ev.Reserve] = field(default_factory=dict)
    advice: dict[str, ev.Advice] = field(default_factory=dict)
    """Offered, and not yet accepted, refused or withdrawn."""
    refusals: dict[str, ev.Refusal] = field(default_factory=dict)
    entries: dict[str, tuple[Change, ...]] = field(default_factory=dict)
    """The typed entries that can be undone, oldest first."""
    label: str | None = None
    """`synthetic` or `reconstruction`, if the events said so."""
    latest: float = NEVER
    possibly_away: set[str] = field(default_factory=set)
    """The companies that may be anywhere but in their own quarters."""

    def copy(self) -> "Board":
        tables = {name: v.copy() for name, v in vars(self).items() if isinstance(v, dict | set)}
        return replace(self, **tables)  # type: ignore[arg-type]

    def report(self, company: str) -> LastStatus:
        return self.reports.get(company, _AT_HOME)

    def companies_at(self, incident: str) -> list[str]:
        return sorted(c for c in self.possibly_away if self.reports[c].incident == incident)

    def overtaken(self, entry: str) -> list[str]:
        """What an entry changed that later news has changed again, and an undo would leave."""
        changes = self.entries.get(entry, ())
        last = {(change.table, change.key): change.after for change in changes}
        return [key for (table, key), after in last.items() if self._table(table).get(key) != after]

    def apply(self, event: ev.Event) -> None:
        at = event.at.timestamp()
        self.latest = max(self.latest, at)
        if event.entry and event.entry not in self.entries:
            self.entries[event.entry] = ()
            _keep_newest(self.entries, UNDOABLE_ENTRIES)
        match event:
            case ev.StatusChange() | ev.Move() | ev.Cancel():
                self._company_news(event, at)
            case ev.Alarm():
                self._alarm(event, at)
            case ev.SizeUp():
                self._size_up(event, at)
            case ev.Close():
                self._close(event, at)
            case ev.Reserve():
                self._reserve(event, at)
            case ev.Note():
                self.label = event.label or self.label
            case ev.Advice() | ev.Withdrawal() | ev.Acceptance() | ev.Refusal() | ev.Undo():
                self._decision(event)

    def _decision(self, event: ev.Decision) -> None:
        if isinstance(event, ev.Undo):
            self._undo(event.undoes)
        elif isinstance(event, ev.Advice):
            self.advice[event.advice] = event
        else:
            self.advice.pop(event.advice, None)
        if isinstance(event, ev.Refusal):
            self._put(event, "refusals", event.advice, event)
            _keep_newest(self.refusals, REMEMBERED)

    def _company_news(self, event: ev.StatusChange | ev.Move | ev.Cancel, at: float) -> None:
        before = self.report(event.company)
        if is_late(event, at, before.reported):
            after = transitions.late(before, event, at)
        elif isinstance(event, ev.StatusChange):
            after = self._at_its_incident(event, transitions.reported(before, event, at))
        elif isinstance(event, ev.Move):
            after = transitions.moved(before, event.house, at)
        else:
            after = transitions.turned_back(before, at)
        if after is not before:
            self._put(event, "reports", event.company, after)

    def _reserve(self, event: ev.Reserve, at: float) -> None:
        known = self.reserves.get(event.company)
        if event.in_service:
            self._put(event, "reserves", event.company, event)
        elif known and not is_late(event, at, known.at.timestamp()):
            self._put(event, "reserves", event.company, None)
            self._put(event, "reports", event.company, LastStatus(since=at, reported=at))

    def _at_its_incident(self, event: ev.StatusChange, report: LastStatus) -> LastStatus:
        if report.incident is None:
            return report
        over = self.closed.get(report.incident)
        if over and is_late(event, report.reported, over.closed):
            return transitions.orphaned(replace(report, place=over.place), over)
        incident = self._open(event, report.incident, report.reported)
        return report if report.place == incident.place else replace(report, place=incident.place)

    def _open(self, event: ev.Event, name: str, at: float) -> Incident:
        """The open incident of that name. News of one may come before its alarm."""
        if name not in self.incidents:
            over = self.closed.get(name)
            self._put(event, "closed", name, None)
            self._put(event, "incidents", name, Incident(name, at, over.place if over else None))
            if len(self.incidents) > 2 * UNATTENDED:
                self._forget_unattended()
        return self.incidents[name]

    def _is_over(self, event: ev.Alarm | ev.SizeUp, at: float) -> bool:
        over = self.closed.get(event.incident)
        return over is not None and is_late(event, at, over.closed)

    def _alarm(self, event: ev.Alarm, at: float) -> None:
        if self._is_over(event, at):
            return
        known, place = self._open(event, event.incident, at), Place(event.box, event.lat, event.lon)
        incident = replace(known, opened=min(at, known.opened), place=place)
        self._put(event, "incidents", incident.id, incident)
        for company in self.companies_at(incident.id):
            self._put(event, "reports", company, replace(self.reports[company], place=place))

    def _size_up(self, event: ev.SizeUp, at: float) -> None:
        if not self._is_over(event, at):
            incident = self._open(event, event.incident, at)
            self._put(event, "incidents", incident.id, transitions.sized_up(incident, event, at))

    def _close(self, event: ev.Close, at: float) -> None:
        name = event.incident
        incident = self.incidents.get(name) or self.closed.get(name) or Incident(name, at)
        if is_late(event, at, incident.opened):
            # Late word of an earlier incident: dispatch systems use their numbers again.
            return
        for company in self.companies_at(name):
            self._put(event, "reports", company, transitions.released(self.reports[company], at))
        self._put(event, "incidents", name, None)
        self._put(event, "closed", name, replace(incident, closed=at))
        _keep_newest(self.closed, REMEMBERED)

    def _forget_unattended(self) -> None:
        attended = {self.reports[company].incident for company in self.possibly_away}
        by_age = sorted(self.incidents.values(), key=lambda each: (each.opened, each.id))
        for incident in by_age[:-UNATTENDED]:
            if incident.id not in attended:
                del self.incidents[incident.id]

    def _undo(self, entry: str) -> None:
        for change in reversed(self.entries.pop(entry, ())):
            if self._table(change.table).get(change.key) == change.after:
                self._store(change.table, change.key, change.before)
        # With news from elsewhere, that can leave a company at an incident that is gone or over.
        for company in sorted(self.possibly_away):
            report = self.reports[company]
            if report.incident and report.incident not in self.incidents:
                over = self.closed.get(report.incident)
                self.reports[company] = transitions.orphaned(report, over)

    def _put(self, event: ev.Event, table: Table, key: str, record: Any) -> None:
        if event.entry and (before := self._table(table).get(key)) != record:
            change = Change(table, key, before, record)
            self.entries[event.entry] += (change,)
        self._store(table, key, record)
        if table == "reports" and self.refusals:
            self._lift_refusals(event, key, record)

    def _lift_refusals(self, event: ev.Event, company: str, report: LastStatus) -> None:
        for name, refusal in list(self.refusals.items()):
            if (after := transitions.refusal_after(refusal, company, report)) is not refusal:
                self._put(event, "refusals", name, after)

    def _store(self, table: Table, key: str, record: Any) -> None:
        if record is None:
            self._table(table).pop(key, None)
        else:
            self._table(table)[key] = record
        if table == "reports":
            settled = record is None or (record.status == "quarters" and record.host is None)
            (self.possibly_away.discard if settled else self.possibly_away.add)(key)

    def _table(self, table: Table) -> dict[str, Any]:
        records: dict[str, Any] = getattr(self, table)
        return records


def _keep_newest(records: dict[str, Any], most: int) -> None:
    while len(records) > most:
        del records[next(iter(records))]
