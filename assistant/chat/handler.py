"""Everything that a typed line can change. Each method makes one entry, and returns its echo."""

from assistant.board import events as ev
from assistant.board.roll_call import CompanyState
from assistant.chat.entering import Draft, jobs, write
from assistant.chat.offers import ShownAdvice
from assistant.chat.parsing.context import LastNamed
from assistant.chat.parsing.intents import Entry, companies_of
from assistant.chat.places import Places
from assistant.chat.wording import event_words, sentence, state_lines
from assistant.chat.wording.dispatch import proposal_lines
from assistant.desk.desk import Desk
from assistant.dispatch.assignment import Proposal
from assistant.errors import InputError, MoveupError

_LONGEST_NAME = 60


class CommandHandler:
    def __init__(self, desk: Desk, shown: ShownAdvice) -> None:
        self.desk, self.shown = desk, shown
        self.last = LastNamed()
        self._offer: tuple[str, Proposal] | None = None
        self._earlier: dict[str, CompanyState] = {}
        """What each company was doing before the last line that changed it, for a correction."""
        self._relieved: dict[str | None, str | None] = {}
        """Who had the desk before each entry that signed someone on, in case it is undone."""

    @property
    def proposed_for(self) -> str | None:
        """A proposal lapses when its incident is closed, undone, or sized up to another level."""
        incident = self.desk.board.named(self._offer[0]) if self._offer else None
        if not (self._offer and incident) or incident.closed is not None:
            return None
        return incident.id if (incident.level or 1) == self._offer[1].level else None

    @property
    def proposal(self) -> Proposal | None:
        return self._offer[1] if self._offer and self.proposed_for else None

    def draft(self, places: Places) -> Draft:
        return Draft(self.desk, places, self.shown, self._earlier)

    def enter(self, entry: Entry, places: Places) -> list[str]:
        write(entry, draft := self.draft(places))
        proposed_for = self.proposed_for
        draft.enter_at(self.desk)
        changes = (ev.StatusChange, ev.Alarm, ev.Merge)
        if any(isinstance(e, changes) and e.incident == proposed_for for e in draft.events):
            self._offer = None if proposed_for else self._offer
        movers = [move.company for move in draft.accepted]
        named = [name for clause in entry.clauses for name in companies_of(clause)]
        self._earlier |= {name: draft.before[name] for name in named if name in draft.before.roster}
        incident = draft.incident or self.last.incident
        self.last = LastNamed((*named, *movers), incident, entry.clauses)
        return draft.echo + self._propose(draft)

    def send(self) -> list[str]:
        if not ((incident := self.proposed_for) and (proposal := self.proposal)):
            raise InputError("No companies are proposed. Name a box to have some proposed.")
        draft = self.draft(Places())
        try:
            jobs.send(incident, proposal, draft)
        except InputError as stale:
            draft.offer = incident, None
            raise InputError("\n".join([str(stale), *self._propose(draft)])) from None
        draft.enter_at(self.desk)
        self._offer = None
        self.last = LastNamed(tuple(each.company for each in proposal.companies), incident)
        return draft.echo

    def dismiss(self) -> list[str]:
        if not (proposal := self.proposal):
            raise InputError("No companies are proposed.")
        self._offer = None
        return [f"The proposal is dropped. Box {proposal.box} stays open."]

    def undo(self) -> list[str]:
        desk = self.desk
        events = [each for each in desk.undo() if not isinstance(each, ev.Acceptance)]
        for event in events:
            desk.operator = self._relieved.pop(event.entry, desk.operator)
        self.last = LastNamed()
        undone = "; ".join(event_words(event, desk.city) for event in events)
        moved = (e.company for e in events if isinstance(e, ev.StatusChange | ev.Move | ev.Cancel))
        return [sentence(f"Undone: {undone}"), *self._now(list(dict.fromkeys(moved)))]

    def sign_on(self, name: str) -> list[str]:
        desk, before = self.desk, self.desk.operator
        if not name:
            return [f"{before} has the desk." if before else "Nobody has signed on: operator NAME"]
        if len(name) > _LONGEST_NAME:
            raise InputError(f"An operator's name has at most {_LONGEST_NAME} characters.")
        words = f"{name} took the desk" + (f" from {before}" if before else "")
        desk.sign_on(name)
        try:
            (note,) = desk.enter([ev.Note(at=desk.city.local(desk.now()), text=words)])
        except MoveupError:
            desk.operator = before
            raise
        self._relieved[note.entry] = before
        return [f"{words.rstrip('.')}."]

    def _propose(self, draft: Draft) -> list[str]:
        if not (draft.offer and (proposal := draft.proposal())):
            return []
        incident = draft.offer[0]
        if proposal.companies or self.proposed_for == incident:
            self._offer = (incident, proposal) if proposal.companies else None
        return proposal_lines(proposal)

    def _now(self, companies: list[str]) -> list[str]:
        roll = self.desk.advisor.roll_call(self.desk.board, self.desk.now())
        return state_lines((name for name in companies if name in roll.roster), roll)
