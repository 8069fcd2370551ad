"""A journal played back to measure its cover: as it happened, or with the advice for its moves.

Unlike a replay, the same companies go to the same jobs as they really did.
"""

import math
from collections.abc import Iterator

from assistant.board import events as ev
from assistant.board.records import Incident
from assistant.board.roll_call import RollCall
from assistant.board.state import Board
from assistant.city.model import City
from assistant.policy.advisor import Advisor
from assistant.policy.rules import Rules
from assistant.replay.coverage import CoverageMetric, CoverageRecorder
from assistant.replay.period import Period
from assistant.replay.record import MoveMade, Record, cut_short
from assistant.replay.review_schedule import ReviewSchedule
from assistant.spelling import counted

LEAD_HOURS = 12
"""A period is played from this long before it, so that it begins with the advice's own moves."""
_ROUNDS = 3


class Playback:
    """Folds events into a board, and records its cover and its moves during a period."""

    def __init__(self, city: City, rules: Rules, period: Period) -> None:
        self.city, self.board, self.now = city, Board(), -math.inf
        self._period, self._start = period, math.inf
        self._played = Period(period.since - 3600 * LEAD_HOURS, period.until)
        self._recorder = CoverageRecorder(CoverageMetric(city, rules))
        self._moves: list[MoveMade] = []
        self._unattended = 0

    def see(self, event: ev.Event) -> None:
        if not isinstance(event, ev.Happening):
            return
        at = event.at.timestamp()
        self._run_clock(min(at, self._played.until))
        if at < self._played.until and self.now in self._played:
            self._start = min(self._start, self.now)
            self._play(event)
        else:
            self.board.apply(event)

    def record(self) -> Record:
        """Up to the last event."""
        period = self._period
        start = max(self._start, period.since)
        if start > self.now:
            return Record(0, 0)
        gaps = [
            gap._replace(start=max(gap.start, start))
            for gap in self._recorder.gaps(self.now)
            if gap.end > start
        ]
        readings = [each._replace(at=max(each.at, start)) for each in self._recorder.readings]
        moves = [move for move in self._moves if move.at in period]
        return Record(start, self.now, moves, readings, gaps)

    def cautions(self) -> Iterator[str]:
        """What the record cannot measure. Ask once the last event has been seen."""
        still_open = (each for each in self.board.incidents.values() if self._had_nobody(each))
        if unattended := self._unattended + sum(1 for _ in still_open):
            yield (
                f"The record names no company at {counted(unattended, 'serious fire')}, so any "
                "gap that they left is missing from both sides."
            )
        if self._start <= self.now <= self._period.until:
            self._recorder.read(self.board, self.now)
            if self._recorder.has_a_gap:
                yield "A gap is open when the record ends, and is counted only that far."

    def _had_nobody(self, fire: Incident) -> bool:
        serious = fire.level not in (None, 1) and fire.opened in self._period
        return serious and not self.board.ever_at(fire)

    @property
    def _due(self) -> float:
        return self._recorder.due

    def _run_clock(self, until: float) -> None:
        while self._start <= self.now and (due := max(self._due, self.now)) < until:
            self.now = due
            self._look()
        self.now = max(self.now, until)

    def _look(self) -> None:
        if self.now >= self._recorder.due:
            self._recorder.read(self.board, self.now)

    def _play(self, event: ev.Happening) -> None:
        if isinstance(event, ev.Move | ev.Cancel):
            self._order(event)
        else:
            if event.type == "close" and (fire := self.board.incidents.get(event.incident)):
                self._unattended += self._had_nobody(fire)
            self.board.apply(event)
        self._recorder.hear(event, self.now)

    def _order(self, order: ev.Move | ev.Cancel) -> None:
        roll = self._roll_call()
        before = roll[order.company] if order.company in roll.roster else None
        self.board.apply(order)
        if before is None or (after := self._roll_call()[order.company]).house == before.house:
            return
        if before.status == "relocating":
            cut_short(self._moves, order.company, self.now)
        if isinstance(order, ev.Move):
            drive = max(0.0, (after.arrives or 0) - order.at.timestamp()) / 60
            trip = before.house, after.house, drive, not after.relocated
            self._moves.append(MoveMade(self.now, after.company, after.kind, *trip))

    def _roll_call(self) -> RollCall:
        return RollCall(self.city, self.board, self.now, self._recorder.metric.timing)


class FollowingAdvice(Playback):
    """The dispatchers' moves are left out, and every advised move is made as it is advised."""

    def __init__(
        self, city: City, rules: Rules, period: Period, planned: Rules | None = None
    ) -> None:
        """Cover is measured by `rules`, whichever rules the moves are `planned` under."""
        super().__init__(city, rules, period)
        self._advisor = Advisor(city, planned or rules)
        self._schedule = ReviewSchedule(planned or rules)
        self._moved_by_them: set[str] = set()

    @property
    def _due(self) -> float:
        return min(self._recorder.due, self._schedule.due)

    def _play(self, event: ev.Happening) -> None:
        if isinstance(event, ev.Move | ev.Cancel):
            self._moved_by_them.add(event.company)
            return
        if isinstance(event, ev.StatusChange) and event.company in self._moved_by_them:
            self._moved_by_them.remove(event.company)
            state = self._roll_call().away.get(event.company)
            # It reports the end of a drive that, here, it never made.
            if event.status == "quarters" and (state is None or state.status == "relocating"):
                return
        super()._play(event)
        self._schedule.hear(event, self.now)

    def _look(self) -> None:
        if self.now >= self._schedule.due:
            situation, at = self._advisor.advise(self.board, self.now), self.city.local(self.now)
            for _ in range(_ROUNDS):
                if not situation.plan.moves:
                    break
                for move in situation.plan.moves:
                    super()._play(ev.Move(at=at, company=move.company, house=move.house))
                situation = self._advisor.advise(self.board, self.now)
            self._schedule.reviewed(situation)
        super()._look()
