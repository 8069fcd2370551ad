"""The board: a fold of the journal's events that needs neither a city nor rules."""

from dataclasses import dataclass, field

from assistant.board import events as ev
from assistant.board.histories import Attendance, Histories, subject_of
from assistant.board.incident_news import file_attendance, file_incident_news
from assistant.board.news import is_long_back, joined, last_job
from assistant.board.records import AT_A_JOB, NEVER, Heartbeat

FOLD_VERSION = 6
"""Raise it with any change to the fold or its records, so that old snapshots are rebuilt."""
UNDOABLE_ENTRIES = 50
REMEMBERED = 500
"""Closed incidents, refusals and doubts kept, so that late news of them is still understood."""
UNATTENDED = 2000
"""Open incidents kept with no company at them. Some feeds never close theirs."""
_TIDY_EVERY = 500


@dataclass
class Board(Histories):
    advice: dict[str, ev.Advice] = field(default_factory=dict)
    """Offered, and not yet accepted, refused or withdrawn."""
    last_number: int = 0
    """The highest that advice has had since its numbers last began at 1."""
    last_withdrawal: float = NEVER
    label: str | None = None
    """`synthetic` or `reconstruction`, if the events said so."""
    latest: float = NEVER
    sources: dict[str, Heartbeat] = field(default_factory=dict, compare=False)
    """Not folded from events: the ledger reads these from the journal's bookmarks."""

    def copy(self) -> "Board":
        return Board(
            **{k: v.copy() if type(v) in (dict, set) else v for k, v in vars(self).items()}
        )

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
            for _, _, event, *_ in self.companies.get(company, ()) if table == "companies" else ():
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
                file_incident_news(self, event, at)
            case "reserve" | "house" | "standing_order" | "doubt" | "settle":
                self._notice(event, at)
            case "note":
                self.label = event.label or self.label
            case _:
                self._decision(event, at)
        if self.serial % _TIDY_EVERY == 0:
            self._tidy(at)

    def _company_news(self, event: ev.StatusChange | ev.Move | ev.Cancel, at: float) -> None:
        left = last_job(self.companies.get(event.company, ()))
        if left and left != getattr(event, "incident", None):
            seen = self.attendance.get(left, Attendance())
            self.attendance[left] = Attendance(seen.companies, seen.reported, max(seen.left, at))
        if event.type == "status" and event.incident and event.status in AT_A_JOB:
            file_attendance(self, event, event.incident, at)
        else:
            self.file("companies", event.company, event, at)

    def _notice(self, event: ev.Notice | ev.Refusal, at: float) -> None:
        subject = subject_of(event)
        self.file("notices", subject, event, at)
        if event.type == "reserve" and not event.in_service:
            self.file("companies", event.company, event, at)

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
                self.store(table, key, joined((), (n for n in history if n.event.entry != entry)))

    def _tidy(self, now: float) -> None:
        """Forget what can no longer matter, so that the board stays the same size for years."""
        by_age = sorted(self.incidents.values(), key=lambda each: (each.opened, each.id))
        over = [each for each in by_age[:-UNATTENDED] if not self.companies_at(each.id)]
        over += [each for each in by_age[-UNATTENDED:] if self.has_lapsed(each, now)]
        for incident in over + list(self.closed.values())[:-REMEMBERED]:
            self.forget(incident)
        # Feeds seldom say that a company has got home, and a roll call need not ask again.
        home = (name for name in self.possibly_away if is_long_back(self.companies[name], now))
        self.possibly_away -= {name for name in home if not self._is_unlisted(name)}
        for name in self.attendance.keys() - self.alarms.keys():
            del self.attendance[name]
        for notices in (self.refusals.values(), self.doubts.values()):
            for event in [each for each in notices if each.type != "doubt"][:-REMEMBERED]:
                self.store("notices", subject_of(event), ())
