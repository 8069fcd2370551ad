"""What a journal shows of its dispatchers' choices, each with the board that they chose on."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from assistant.board import events as ev
from assistant.board.roll_call import CompanyState, RollCall
from assistant.board.state import Board
from assistant.city.roster import Kind
from assistant.policy.advisor import Advisor
from assistant.policy.situation import Pair
from assistant.replay.review_schedule import lowest_threshold
from assistant.shadow.excerpts import Excerpt

SETTLED_MINUTES = 15
"""An office that has made no move for this long after the last news is content with its cover."""
_EVENING_HOURS = 6
THRESHOLDS = (20, 30, 45, 60, 90, 120, 180)
"""The minutes away after which an office might stop counting a company."""


@dataclass(frozen=True, eq=False)
class Observation:
    """A relocation, a refusal, or with neither, a moment at which the office left things alone."""

    evening: int
    at: float
    board: Board
    """As it was just before, with no advice or refusals on it."""
    long_runs: Board
    """The same without the runs that no threshold would count, which is quicker to read."""
    kinds: tuple[Kind, ...] = ()
    made: Pair | None = None
    drive_minutes: float = 0.0
    refused: Pair | None = None

    @property
    def at_rest(self) -> bool:
        return not (self.made or self.refused)


def observe(excerpts: Iterable[Excerpt], advisor: Advisor) -> list[Observation]:
    reader = _Reader(advisor)
    for background, events in excerpts:
        for event in background:
            reader.pass_by(event)
        for event in events:
            reader.see(event)
    return reader.found


class _Reader:
    """An evening is a run of observations that have some absence in common."""

    def __init__(self, advisor: Advisor) -> None:
        self.found: list[Observation] = []
        self._advisor, self._board = advisor, Board()
        self._settles = math.inf
        self._evening, self._began = 0, -math.inf
        self._absences: set[tuple[str, float | None]] = set()

    def pass_by(self, event: ev.Event) -> None:
        """Whether the office was content is not known across a part that is not read."""
        self._settles = math.inf
        if isinstance(event, ev.Happening):
            self._board.apply(event)

    def see(self, event: ev.Event) -> None:
        at = event.at.timestamp()
        if at > self._settles:
            roll = self._advisor.roll_call(self._board, self._settles)
            if _absences(roll):
                self.found.append(Observation(*self._moment(roll)))
            self._settles = math.inf
        if isinstance(event, ev.Move | ev.Refusal):
            self._choice(event, max(at, self._board.latest))
        if isinstance(event, ev.Happening):
            self._board.apply(event)
        if _is_news(event):
            self._settles = max(at, self._board.latest) + 60 * SETTLED_MINUTES

    def _choice(self, event: ev.Move | ev.Refusal, at: float) -> None:
        roll, pair = self._advisor.roll_call(self._board, at), (event.company, event.house)
        if event.company not in roll.roster or event.house not in roll.city.houses:
            return
        state = roll[event.company]
        if event.house in (state.home, state.house):
            return
        seen = *self._moment(roll), state.kinds
        if isinstance(event, ev.Move):
            self.found.append(Observation(*seen, pair, roll.drive_minutes(*pair)))
        else:
            self.found.append(Observation(*seen, refused=pair))

    def _moment(self, roll: RollCall) -> tuple[int, float, Board, Board]:
        long_runs, rules = roll.board.copy(), self._advisor.rules
        if not rules.watches_routine_runs:
            shortest = 60 * min(*THRESHOLDS, lowest_threshold(rules))
            away = roll.away.values()
            long_runs.possibly_away = {s.company for s in away if _may_count(s, roll, shortest)}
        return self._evening_of(roll), roll.now, roll.board, long_runs

    def _evening_of(self, roll: RollCall) -> int:
        absences = _absences(roll)
        if absences.isdisjoint(self._absences) or roll.now > self._began + 3600 * _EVENING_HOURS:
            self._evening, self._began = self._evening + 1, roll.now
        self._absences = absences
        return self._evening


def _may_count(state: CompanyState, roll: RollCall, shortest: float) -> bool:
    """Whether its absence could bear on cover under a threshold of `shortest` seconds or more."""
    if state.out or state.back or state.relocated or roll.roster[state.company].crew:
        return True
    return state.began is None or max(roll.now, state.arrives or 0) >= state.began + shortest


def _absences(roll: RollCall) -> set[tuple[str, float | None]]:
    return {(each.company, each.began) for each in roll.away.values() if each.out or each.back}


def _is_news(event: ev.Event) -> bool:
    if isinstance(event, ev.StatusChange):
        return event.minutes is not None or event.status == "out_of_service"
    return isinstance(event, ev.SizeUp | ev.Move | ev.Cancel | ev.Refusal | ev.HouseChange)
