"""The events of one line, tried on a copy of the board before any of them is entered."""

from collections.abc import Mapping
from datetime import datetime, time, timedelta

from assistant.board import events as ev
from assistant.board.roll_call import CompanyState, RollCall
from assistant.chat.offers import ShownAdvice
from assistant.chat.parsing.intents import Length, Tomorrow
from assistant.chat.places import Places
from assistant.desk.desk import Desk
from assistant.dispatch.assignment import Proposal, propose
from assistant.errors import InputError
from assistant.policy.plan import Relocation

MOST_DAYS = 365
_FURTHEST_CLOCK_HOURS = 20
_FURTHEST_BACK_HOURS = 12


class Draft:
    """`earlier` is what each company was doing before the last line that changed it."""

    def __init__(
        self,
        desk: Desk,
        places: Places,
        shown: ShownAdvice,
        earlier: Mapping[str, CompanyState] | None = None,
    ) -> None:
        self.desk, self.city, self.places, self.shown = desk, desk.city, places, shown
        self.earlier = earlier or {}
        self.board, self.now = desk.board.copy(), desk.now()
        self.at = self.city.local(self.now)
        self.events: list[ev.Event] = []
        self.accepted: list[Relocation] = []
        self.rejected: list[Relocation] = []
        self.reason = ""
        self.echo: list[str] = []
        self.incident: str | None = None
        """The last that the line named."""
        self.offer: tuple[str, float | None] | None = None
        """An incident to propose companies for, and the chance that it is serious."""
        self.before = self.roll = self._roll()

    def date(self, minutes_ago: float) -> None:
        if minutes_ago > 60 * _FURTHEST_BACK_HOURS:
            raise InputError(f"A line can tell of the last {_FURTHEST_BACK_HOURS} hours at most.")
        self.at = self.city.local(self.now - 60 * minutes_ago)

    def add(self, *events: ev.Event) -> None:
        for event in events:
            self._check_new(event)
            self.events.append(event)
            self.board.apply(event.model_copy(update={"entry": "draft"}))
        self.roll = self._roll()

    def enter_at(self, desk: Desk) -> None:
        """Make it all one entry, at the desk or at a copy of it."""
        if self.accepted or self.rejected:
            desk.decide(self.accepted, self.rejected, self.reason, self.events)
        elif self.events:
            desk.enter(self.events)

    def proposal(self) -> Proposal | None:
        incident = self.roll.incidents.get(self.offer[0]) if self.offer else None
        if not (self.offer and incident) or (box := self.roll.box(incident)) is None:
            return None
        in_force = self.desk.advisor.in_force(self.board, self.now)
        level, chance = incident.level or 1, self.offer[1]
        return propose(self.city, in_force, self.roll, box, level, incident.id, chance)

    def minutes(self, length: Length | None) -> float | None:
        """Counted from when the clause happened."""
        if length == "tour":
            return min(map(self._minutes_to, self.desk.rules.tours))
        if isinstance(length, Tomorrow):
            day = self.city.local(self.now).date() + timedelta(days=1)
            end = datetime.combine(day, length.clock, self.city.timezone)
            return (end.timestamp() - self.at.timestamp()) / 60
        if isinstance(length, time):
            return self._until(length)
        if length is not None and not 0 < length <= MOST_DAYS * 1440:
            raise InputError(f"A length of time is more than none and at most {MOST_DAYS} days.")
        return length

    def threshold(self, company: str) -> float:
        return self.roll.timing.threshold(self.roll.roster[company])

    def _until(self, clock: time) -> float:
        """A time just gone is a slip, not tomorrow's."""
        minutes, since = self._minutes_to(clock), (self.now - self.at.timestamp()) / 60
        if minutes - since > 60 * _FURTHEST_CLOCK_HOURS:
            raise InputError(f"{clock:%H:%M} has passed. Type 'until {clock:%H:%M} tomorrow'.")
        return minutes

    def _minutes_to(self, clock: time) -> float:
        today = self.city.local(self.now).date()
        days = (today, today + timedelta(days=1))
        moments = (datetime.combine(day, clock, self.city.timezone) for day in days)
        both_folds = (each.replace(fold=fold).timestamp() for each in moments for fold in (0, 1))
        end = next(moment for moment in both_folds if moment > self.now)
        return (end - self.at.timestamp()) / 60

    def _check_new(self, event: ev.Event) -> None:
        if isinstance(event, ev.StatusChange | ev.Move) and any(
            isinstance(earlier, type(event)) and earlier.company == event.company
            for earlier in self.events
        ):
            raise InputError(f"That line says two things about {event.company}. Which is it?")

    def _roll(self) -> RollCall:
        return self.desk.advisor.roll_call(self.board, self.now)
