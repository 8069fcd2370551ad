"""Everything that a typed line can change. Each method enters one entry, and returns its echo."""

from assistant.board import events as ev
from assistant.chat import offers
from assistant.chat.entering import Draft, jobs, write
from assistant.chat.entering.statuses import standings
from assistant.chat.offers import ShownAdvice, names_of
from assistant.chat.parsing.intents import Decide, Entry
from assistant.chat.places import Places
from assistant.chat.wording import event_words, sentence
from assistant.chat.wording.dispatch import proposal_lines
from assistant.desk.desk import Desk
from assistant.dispatch.assignment import Proposal
from assistant.errors import InputError, MoveupError
from assistant.spelling import listed

_LONGEST_NAME = 60


class Clerk:
    def __init__(self, desk: Desk, shown: ShownAdvice) -> None:
        self.desk, self.shown = desk, shown
        self._offer: tuple[str, Proposal] | None = None
        self._relieved: dict[str | None, str | None] = {}
        """Who had the desk before each entry that signed someone on, in case it is undone."""

    @property
    def proposal(self) -> Proposal | None:
        """It lapses when its incident is closed, undone, or sized up to another level."""
        incident = self.desk.board.incidents.get(self._offer[0]) if self._offer else None
        if self._offer and incident and (incident.level or 1) == self._offer[1].level:
            return self._offer[1]
        return None

    def enter(self, entry: Entry, places: Places) -> list[str]:
        draft = Draft(self.desk, places, self._offer[0] if self._offer and self.proposal else None)
        write(entry, draft)
        if draft.events:
            self.desk.enter(draft.events)
        named = {e.incident for e in draft.events if isinstance(e, ev.StatusChange)}
        if self._offer and self._offer[0] in named:
            self._offer = None
        return draft.echo + self._propose(draft)

    def send(self) -> list[str]:
        if not (self._offer and self.proposal):
            raise InputError("No companies are proposed. Name a box to have some proposed.")
        incident, proposal = self._offer
        draft = Draft(self.desk, Places())
        try:
            offers.send(incident, proposal, draft)
        except InputError as stale:
            jobs.offer(incident, draft)
            raise InputError("\n".join([str(stale), *self._propose(draft)])) from None
        if draft.events:
            self.desk.enter(draft.events)
        self._offer = None
        return draft.echo

    def dismiss(self) -> list[str]:
        if not (proposal := self.proposal):
            raise InputError("No companies are proposed.")
        self._offer = None
        return [f"The proposal is dropped. Box {proposal.box} stays open."]

    def decide(self, decision: Decide) -> list[str]:
        if not self.shown.moves:
            proposed = " To send the proposed companies, type send." if self.proposal else ""
            verb = "accept" if decision.accept else "reject"
            raise InputError(f"No move has been shown to {verb}.{proposed}")
        moves = self.shown.chosen(decision)
        if decision.accept:
            self.desk.accept(moves)
            return [f"Accepted: {names_of(moves)}.", *self._now([move.company for move in moves])]
        self.desk.reject(moves, decision.reason)
        reason = f" ({decision.reason})" if decision.reason else ""
        return [f"Rejected: {names_of(moves)}{reason}."]

    def undo(self) -> list[str]:
        desk = self.desk
        events = [each for each in desk.undo() if not isinstance(each, ev.Acceptance)]
        for event in events:
            desk.operator = self._relieved.pop(event.entry, desk.operator)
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
        desk.operator = name
        try:
            (note,) = desk.enter([ev.Note(at=desk.city.local(desk.now()), text=words)])
        except MoveupError:
            desk.operator = before
            raise
        self._relieved[note.entry] = before
        return [f"{words.rstrip('.')}."]

    def open_advice(self) -> str:
        return names_of(self.shown.moves)

    def ways_to_confirm(self) -> str:
        """A bare `yes` may answer any earlier question, so it never changes anything."""
        ways = ["send, for the proposed companies"] * bool(self.proposal)
        ways += [f"accept, for {self.open_advice()}"] * bool(self.shown.moves)
        return f"Type {listed(ways, 'or')}." if ways else "Nothing is waiting for a yes."

    def _propose(self, draft: Draft) -> list[str]:
        if draft.offer is None:
            return []
        incident, proposal = draft.offer
        if proposal.companies or (self._offer and self._offer[0] == incident):
            self._offer = draft.offer if proposal.companies else None
        return proposal_lines(proposal)

    def _now(self, companies: list[str]) -> list[str]:
        roll = self.desk.advisor.roll_call(self.desk.board, self.desk.now())
        return standings((name for name in companies if name in roll.roster), roll)
