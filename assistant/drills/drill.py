"""One playing of an evening, in which the only moves made are the trainee's."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import NamedTuple

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB
from assistant.city.model import City
from assistant.desk.desk import Desk
from assistant.drills.evenings import Evening
from assistant.errors import InputError
from assistant.policy.rules import Rules
from assistant.policy.situation import Situation
from assistant.replay.run import Run


class Entry(NamedTuple):
    """The moves of one typed line."""

    at: float
    events: list[ev.Event]


class TraineeDesk(Desk):
    """It takes moves and nothing else: the evening itself says what the companies are doing."""

    entered: list[Entry]
    check_running: Callable[[], None]

    def enter(self, events: Iterable[ev.Event]) -> list[ev.Event]:
        self.check_running()
        now, moves = self.now(), list(events)
        for move in moves:
            if not isinstance(move, ev.Move | ev.Cancel):
                raise InputError("In a drill you make only the moves, such as `move L9 to L1`.")
            status = self.advisor.roll_call(self.board, now)[move.company].status
            if status in AT_A_JOB or status == "out_of_service":
                raise InputError(f"{move.company} is {status.replace('_', ' ')}, and cannot move.")
        at = self.city.local(now)
        moves = [move.model_copy(update={"at": at, "id": None}) for move in moves]
        taken = super().enter(moves)
        self.entered.append(Entry(now, moves))
        return taken

    def undo(self) -> list[ev.Event]:
        raise InputError("In a drill, type `undo` alone: it rewinds to before your last move.")


class Drill:
    """A run is decided by its scenario and its entries, so going back is playing it again."""

    def __init__(self, city: City, rules: Rules, evening: Evening) -> None:
        self.city, self.rules, self.evening = city, rules, evening
        self.hints = self.rewinds = 0
        self.entries: list[Entry] = []
        self._hinted: set[frozenset[tuple[str, str]]] = set()
        self._begin()

    @property
    def now(self) -> float:
        return self.run.now

    def check_running(self) -> None:
        if self.run.finished:
            raise InputError("The evening is over. `restart` or `rewind` to try again.")

    def afresh(self, keeping_hints: bool) -> "Drill":
        again = Drill(self.city, self.rules, self.evening)
        if keeping_hints:
            again.hints, again._hinted, again.rewinds = self.hints, self._hinted, self.rewinds + 1
        return again

    def situation(self) -> Situation:
        self.run.advance(self.now)
        return self.run.desk.advisor.advise(self.run.desk.board, self.now)

    def skip(self, until: float) -> bool:
        """Play on, but stop short, and say so, at the first event that bears on cover."""
        run, before = self.run, self._what_matters()
        run.advance(self.now)
        while not run.finished and run.next_moment <= until:
            run.advance(run.next_moment)
            if self._what_matters() != before:
                return True
        run.advance(until)
        return False

    def rewind(self, to: float) -> list[Entry]:
        """Go back to a moment, as it was before any entry. Returns the entries taken back."""
        kept = [entry for entry in self.entries if entry.at < to]
        return self._play_again(kept, to)

    def undo(self) -> list[Entry]:
        """Go back to just before the last entry."""
        if not self.entries:
            raise InputError("There is nothing to undo.")
        return self._play_again(self.entries[:-1], self.entries[-1].at)

    def hint(self) -> tuple[Situation, bool]:
        """The advice now, and whether it cost points. The same advice is paid for once."""
        situation = self.situation()
        moves = frozenset((move.company, move.house) for move in situation.plan.moves)
        charged = not moves or not any(moves <= given for given in self._hinted)
        self._hinted.add(moves)
        self.hints += charged
        return situation, charged

    def boards(self, moments: Iterable[float]) -> Iterator[tuple[float, Situation]]:
        """The trainee's board at each of these moments, before any entry made at it."""
        again, waiting = self.afresh(keeping_hints=False), self.entries[::-1]
        for moment in sorted(set(moments)):
            while waiting and waiting[-1].at < moment:
                again._enter(waiting.pop())
            again.run.advance(moment)
            yield moment, again.situation()

    def _begin(self) -> None:
        scenario = self.evening.scenario
        self.run = Run(
            self.city, self.rules, scenario, accepts=None, every_word=True, make_desk=TraineeDesk
        )
        assert isinstance(self.run.desk, TraineeDesk)
        self.entries = self.run.desk.entered = []
        self.run.desk.check_running = self.check_running
        self.run.advance(scenario.start)

    def _enter(self, entry: Entry) -> None:
        self.run.advance(entry.at)
        self.run.desk.enter(entry.events)

    def _play_again(self, kept: list[Entry], until: float) -> list[Entry]:
        dropped = self.entries[len(kept) :]
        self._begin()
        for entry in kept:
            self._enter(entry)
        self.run.advance(until)
        self.rewinds += 1
        return dropped

    def _what_matters(self) -> Hashable:
        roll = self.run.desk.advisor.roll_call(self.run.desk.board, self.now)
        fires = {(i.id, i.level) for i in roll.incidents.values() if i.level not in (None, 1)}
        return frozenset(fires), frozenset(standing.company for standing in roll.out)
