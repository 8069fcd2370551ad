"""The desk: the one loop from events to advice, whatever the clock and wherever they come from."""

import copy
import math
import secrets
import time
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, suppress
from typing import TYPE_CHECKING, NamedTuple

from assistant.board import events as ev
from assistant.board.records import Fix, Heartbeat
from assistant.board.state import UNDOABLE_ENTRIES, Board
from assistant.city.model import City
from assistant.desk import entries, open_advice
from assistant.desk.ledger import Ledger
from assistant.desk.memory import MemoryJournal
from assistant.desk.names import NameResolver
from assistant.desk.open_advice import AdviceChanges, OpenAdvice
from assistant.desk.rules_watch import RulesWatch
from assistant.errors import InputError, JournalError
from assistant.files.text import clean
from assistant.policy.advisor import Advisor
from assistant.policy.plan import Relocation
from assistant.policy.rules import Rules
from assistant.policy.situation import Situation
from assistant.spelling import listed

if TYPE_CHECKING:
    from assistant.desk.journal import Journal


class Review(NamedTuple):
    situation: Situation
    offered: list[ev.Advice]
    withdrawn: list[ev.Withdrawal]
    news: list[ev.Event]
    """Folded since the last review, from the feed, the clock or another console."""
    fault: str | None = None
    """Why the journal could not be brought up to date. The advice is given all the same."""


class Desk:
    """With no journal it works in memory.

    A `shadow` desk advises, but takes no entries. A `viewer` can change nothing, and an `account`
    is an operator who has signed in, and so cannot go by another name.
    """

    def __init__(
        self,
        city: City,
        rules: Rules,
        journal: "Journal | None" = None,
        clock: Callable[[], float] = time.time,
        operator: str | None = None,
        planner: str | None = None,
        shadow: bool = False,
        viewer: bool = False,
        account: str | None = None,
    ) -> None:
        self.city, self.shadow, self._planner = city, shadow, planner
        self.viewer, self._account = viewer, account
        self.operator = clean(account or operator or "")[:200] or None
        self.blind = False
        """Nobody is shown the advice, so a move that matches it is not an acceptance."""
        self._advice = OpenAdvice(Advisor(city, rules, planner))
        self._watch = RulesWatch(rules)
        self.ledger = Ledger(journal or MemoryJournal(), clock)
        waiting = (event.entry for event in self.journal.held() if event.entry)
        self._undoable = deque([*self.board.entries, *waiting], maxlen=UNDOABLE_ENTRIES)

    @property
    def advisor(self) -> Advisor:
        return self._advice.advisor

    @property
    def rules(self) -> Rules:
        return self.advisor.rules

    @property
    def board(self) -> Board:
        return self.ledger.board

    @property
    def journal(self) -> "Journal | MemoryJournal":
        return self.ledger.journal

    def now(self) -> float:
        return self.ledger.clock()

    def sign_on(self, name: str) -> None:
        if self._account not in (None, name):
            raise InputError(f"You are signed in as {self._account}. Sign out to change that.")
        self.operator = clean(name)[:200] or None

    def resolver(self) -> NameResolver:
        return NameResolver(self.city, self.board.reserves, self.rules.names)

    def enter(self, events: Iterable[ev.Event]) -> list[ev.Event]:
        """One typed line: whole or not at all, on disk on return, and undone as one."""
        return self.decide(events=events)

    def receive(self, events: Iterable[ev.Event]) -> list[ev.Event]:
        """News from a feed, log or simulator, taken as it comes. Returns all but the repeats."""
        return self.ledger.take(self._respelt(events))

    def unread(self, text: str) -> None:
        """Keep a line that was not understood. Failing to is no reason to trouble a dispatcher."""
        if self.viewer:
            return
        at = self.city.local(self.now())
        with suppress(JournalError), self.ledger.writing():
            line = ev.Unread(at=at, text=text[:2000], operator=self.operator)
            self.ledger.record([line], own=True)

    def heard(
        self,
        source: str,
        trouble: str | None = None,
        patience_minutes: float = 5,
        positions: Mapping[str, tuple[float, float, float]] | None = None,
    ) -> None:
        """A feed's or a link's word that it is alive. Trouble or silence is everyone's doubt."""
        fixes = {name: Fix(*fix) for name, fix in (positions or {}).items()}
        self.ledger.note_source(source, Heartbeat(self.now(), trouble, patience_minutes, fixes))

    def review(self) -> Review:
        """Catch up with other consoles and the clock, advise, and journal what that changes."""
        changes, fault = AdviceChanges([], []), None
        try:
            self.ledger.catch_up()
            # Planning comes before the lock, so that other consoles seldom wait for it.
            situation = self._advise()
            if any(self._advice.changes(situation, self.board, self.ledger.position)):
                with self.ledger.writing():
                    situation = self._advise()
                    changes = self._record_advice(situation)
            self._advice.journalled(situation)
        except JournalError as error:
            situation, changes, fault = self._advise(), AdviceChanges([], []), str(error)
        return Review(situation, *changes, self.ledger.take_news(), fault)

    def accept(self, moves: Sequence[Relocation]) -> list[ev.Event]:
        """Make advised moves, or the same with one of their listed alternatives as the company."""
        return self.decide(accept=open_advice.some(moves))

    def reject(self, moves: Sequence[Relocation], reason: str = "") -> list[ev.Event]:
        return self.decide(reject=open_advice.some(moves), reason=reason)

    def decide(
        self,
        accept: Sequence[Relocation] = (),
        reject: Sequence[Relocation] = (),
        reason: str = "",
        events: Iterable[ev.Event] = (),
    ) -> list[ev.Event]:
        """One entry. Its moves must still be advised on the board as it is under the lock."""
        with self._deciding():
            answers, advice = list[ev.Event](), list(self.board.advice.values())
            if accept or reject:
                situation = self._advise()
                accept = open_advice.still_advised(accept, situation)
                reject = open_advice.still_advised(reject, situation, alternatives=False)
                open_advice.check_safe(accept, situation)
                advice = self._all_advice(situation)
                answers = open_advice.answers(accept, reject, clean(reason), advice, situation)
            roll = self.advisor.roll_call(self.board, self.now())
            passed = entries.checked([*answers, *events], self.resolver(), roll)
            return self._record_entry(passed, () if self.blind else advice)

    def undo(self) -> list[ev.Event]:
        """Take back this operator's last entry, made here or before this desk opened."""
        with self._deciding():
            name, entry = next(self._entries_to_undo(), (None, []))
            if name is None:
                raise InputError("There is nothing to undo.")
            arrived, before = self.board.confirmed_moves(name), self._state_of(entry)
            overtaken = self.board.overtaken(name)
            # An entry that is still held is journalled too, with its undo straight after.
            self.journal.release(-math.inf, name)
            at = self.city.local(self.now())
            self.ledger.record([ev.Undo(at=at, undoes=name, operator=self.operator)], own=True)
        # The entry is spent either way, so that the next undo reaches the one before it.
        left = arrived + [each for each in overtaken if before[each] == self._state_of(entry)[each]]
        if undone := [each for each in entry if getattr(each, "company", None) not in left]:
            return undone
        raise InputError(
            f"That entry cannot be undone: there is newer word of {listed(dict.fromkeys(left))}. "
            "The next undo takes back the entry before it."
        )

    def batch(self) -> AbstractContextManager[None]:
        """Many calls under one lock and one commit. None of them is on disk until it ends."""
        return self.ledger.writing()

    def sandbox(self, clock: Callable[[], float] | None = None) -> "Desk":
        """A copy in memory, for a what-if or a rewind. It shares this desk's clock by default."""
        twin = copy.copy(self)
        twin.ledger = Ledger(
            self.journal.in_memory(), clock or self.ledger.clock, self.board.copy()
        )
        twin._advice, twin._watch = copy.copy(self._advice), copy.copy(self._watch)
        twin._undoable, twin.shadow, twin.viewer = self._undoable.copy(), False, False
        return twin

    def use_rules(self, rules: Rules) -> None:
        advisor = Advisor(self.city, rules, self._planner)
        self._advice, self._watch = OpenAdvice(advisor, self._advice.shown), RulesWatch(rules)

    def reload_rules(self) -> bool:
        """True if a changed file was loaded. A broken one raises once, and the old rules stay."""
        if rules := self._watch.changed():
            self.use_rules(rules)
        return rules is not None

    def _deciding(self) -> AbstractContextManager[None]:
        if self.viewer:
            raise InputError("You are signed in as a viewer, and can change nothing.")
        if self.shadow:
            raise InputError("This is a shadow run: the board follows the feed alone.")
        return self.ledger.writing()

    def _respelt(self, events: Iterable[ev.Event]) -> Iterator[ev.Event]:
        """Lazily, so that names are read with the reserves as they are under the lock."""
        yield from map(self.resolver().respelt, events)

    def _state_of(self, entry: list[ev.Event]) -> defaultdict[str, object]:
        roll = self.advisor.roll_call(self.board, self.now())
        names = {getattr(event, "company", "") for event in entry} & roll.roster.keys()
        return defaultdict(str, {name: roll[name]._replace(since=None) for name in names})

    def _advise(self) -> Situation:
        return self._advice.advise(self.board, self.now())

    def _record_advice(self, situation: Situation) -> AdviceChanges:
        changes = self._advice.changes(situation, self.board, self.ledger.position)
        self.ledger.record([*changes.withdrawn, *changes.offered], own=True)
        return changes

    def _all_advice(self, situation: Situation) -> list[ev.Advice]:
        """The open advice, with any that no review has journalled yet."""
        return [*self.board.advice.values(), *self._record_advice(situation).offered]

    def _record_entry(
        self, events: Iterable[ev.Event], advice: Iterable[ev.Advice] = ()
    ) -> list[ev.Event]:
        name = secrets.token_hex(6)
        stamp = {"entry": name, "operator": self.operator}
        whole = open_advice.with_acceptances(events, advice)
        taken = self.ledger.record([event.model_copy(update=stamp) for event in whole], own=True)
        self._undoable.append(name)
        return taken

    def _entries_to_undo(self) -> Iterator[tuple[str, list[ev.Event]]]:
        held = self.journal.held()
        for name in reversed(self._undoable):
            entry = self.journal.entry(name) if name in self.board.entries else []
            entry += [event for event in held if event.entry == name]
            if entry and entry[0].operator == self.operator:
                yield name, entry
