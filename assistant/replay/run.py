"""One scenario played through one desk, on a clock of its own."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB
from assistant.board.roll_call import RollCall
from assistant.city.model import City
from assistant.desk.desk import Desk
from assistant.errors import InputError
from assistant.policy.in_force import InForce
from assistant.policy.plan import Relocation
from assistant.policy.rules import Rules
from assistant.policy.settings import DISPATCH
from assistant.policy.situation import Situation
from assistant.replay.coverage import CoverageMetric, CoverageRecorder
from assistant.replay.crews import Crews
from assistant.replay.dispatcher import Dispatcher
from assistant.replay.measures import Measures, measure
from assistant.replay.radio import Listener, Radio
from assistant.replay.record import Record
from assistant.replay.review_schedule import ReviewSchedule, lowest_threshold
from assistant.replay.scenario import Call, Cue, JobEstimate, Release, Scenario, is_move

LOGGED = "logged"
"""In place of a planner: make the log's own moves."""
_ROUNDS = 3
"""One accepted plan can make way for another, as when a company sent home frees a second."""

Chooser = Callable[[Situation], list[Relocation]]
"""The part of the advice that is accepted as soon as it is given."""


def all_advice(situation: Situation) -> list[Relocation]:
    return situation.moves


class Run:
    """Plays a scenario. Besides the advice that it `accepts`, it carries out whatever moves are
    entered at its desk.

    With `every_word`, the desk's journal is a whole log of the evening, routine runs and all.
    """

    def __init__(
        self,
        city: City,
        rules: Rules,
        scenario: Scenario,
        planner: str | None = None,
        accepts: Chooser | None = all_advice,
        metric: CoverageMetric | None = None,
        make_desk: Callable[..., Desk] = Desk,
        every_word: bool = False,
    ) -> None:
        self.city, self.scenario = city, scenario
        self.start, self.end, self.now = scenario.start, scenario.end, scenario.start
        self.metric = metric or CoverageMetric(city, rules)
        logged = planner == LOGGED
        self.desk = make_desk(
            city, rules, clock=lambda: self.now, planner="none" if logged else planner
        )
        self._accepts = None if logged or planner == "none" else accepts
        self._cues = [cue for cue in scenario.cues if logged or not is_move(cue)]
        self._moments, self._played = [*(cue.at for cue in self._cues), math.inf], 0
        self._record = Record(self.start, self.start)
        self._crews = Crews(city, self._record)
        self._recorder, self._schedule = CoverageRecorder(self.metric), ReviewSchedule(rules)
        self._listeners: list[Listener] = [self._recorder]
        if self._accepts:
            self._listeners.append(self._schedule)
        else:
            self._schedule.due = math.inf
        every_word = every_word or rules.watches_routine_runs
        self._radio = Radio(self.desk, self._crews, self._listeners, every_word)
        self._dispatcher = Dispatcher(self._crews, self._radio, self._in_force)
        self._postponed: dict[str, ev.Move] = {}
        plain = not any(rule.set or rule.holds_houses for rule in rules.rules)
        self._one_roll_call = plain and rules == self.metric.rules and city is self.metric.city
        """The metric and the advice count the same companies as out."""
        # From half the threshold a run may keep a visitor from going home, as one about to be out.
        self._short_run = 60 * min(map(lowest_threshold, (rules, self.metric.rules))) / 2

    @property
    def next_moment(self) -> float:
        """When something next happens or is looked at, or else the end."""
        cue, arrival = self._moments[self._played], self._crews.next_arrival()
        soonest = min(cue, arrival, self._recorder.due, self._schedule.due, self.end)
        return soonest if soonest > self.now else self.now

    @property
    def finished(self) -> bool:
        return self.now >= self.end and self._played == len(self._cues)

    def advance(self, until: float = math.inf) -> None:
        """Play everything up to and including a moment, and leave the board fit to be read."""
        self.play_to(until)
        self._radio.catch_up()

    def play_to(self, until: float) -> None:
        """The same, but routine runs may still be unknown to the desk."""
        until = max(self.now, min(until, self.end))
        self._follow_the_desk()
        while (moment := self.next_moment) <= until:
            self.now = moment
            self._step()
            if moment >= self.end and self.finished:
                break
        self.now = until

    def record(self) -> Record:
        """Everything up to now."""
        self.advance(self.now)
        gaps = self._recorder.gaps(self.now)
        return replace(self._record, end=self.now, readings=self._recorder.readings, gaps=gaps)

    def measures(self) -> Measures:
        return measure(self.record(), self.metric)

    def _step(self) -> None:
        now = self.now
        while company := self._crews.arrived(now):
            self._radio.status(company)
        while self._moments[self._played] <= now:
            self._play(self._cues[self._played])
            self._played += 1
        if self._dispatcher.waiting:
            self._dispatcher.send_waiting(now)
        for move in list(self._postponed.values()) if self._postponed else ():
            self._make_logged(move)
        if self._accepts and now >= self._schedule.due:
            self._take_advice(self._accepts)
        if now >= self._recorder.due:
            self._radio.catch_up(now - self._short_run)
            if self._one_roll_call:
                self._recorder.read_roll(self._roll_call())
            else:
                self._recorder.read(self.desk.board, now)
            self._radio.remind(self._recorder)

    def _play(self, cue: Cue) -> None:
        if isinstance(cue, Call):
            self._dispatcher.call(cue, self.now)
        elif isinstance(cue, Release):
            self._dispatcher.release(cue.job, self.now)
        elif isinstance(cue, JobEstimate):
            self._dispatcher.estimate(cue.job, cue.minutes, self.now)
        # By the tag, not the class: checking a pydantic model's class is slow.
        elif cue.event.type == "alarm":
            self._radio.tell(cue.event, self.now)
        elif cue.event.type == "move":
            self._make_logged(cue.event)
        elif cue.event.type == "cancel" and cue.event.company in self._postponed:
            del self._postponed[cue.event.company]
        else:
            self._tell(cue.event)

    def _tell(self, event: ev.Happening) -> None:
        named: list[str] = []
        match event.type:
            case "close":
                self._dispatcher.closed(event.incident, self.now)
                if event.incident in self.desk.board.incidents:
                    named = self.desk.board.companies_at(event.incident)
            case "status" | "reserve":
                self._dispatcher.relieve(event.company, self.now, returning=True)
                named = [event.company]
            case "move" | "cancel":
                named = [event.company]
        self._radio.tell(event, self.now)
        if named or event.type == "house":
            self._crews.follow(self._roll_call(), named, event.type == "cancel")
        if event.type == "size_up" and event.level not in (None, 1):
            self._dispatcher.serious(event.incident, self.now)

    def _make_logged(self, move: ev.Move) -> None:
        """A company that this run has sent to an alarm moves when it is done there."""
        self._postponed.pop(move.company, None)
        doing = self._crews.doing.get(move.company)
        if doing is None or doing.house == move.house:
            return
        if doing.status in AT_A_JOB:
            self._postponed[move.company] = move
        else:
            self._tell(move.model_copy(update={"at": self.city.local(self.now)}))

    def _follow_the_desk(self) -> None:
        """Carry out what was accepted or entered there."""
        entered = list(self.desk.journal.after(self._radio.position))
        self._radio.position += len(entered)
        for event in entered:
            for listener in self._listeners:
                listener.hear(event, self.now)
        orders = [event for event in entered if isinstance(event, ev.Move | ev.Cancel)]
        if orders or any(isinstance(event, ev.Undo) for event in entered):
            for order in orders:
                self._dispatcher.relieve(order.company, self.now, returning=False)
            turned_back = all(isinstance(order, ev.Cancel) for order in orders)
            self._crews.follow(self._roll_call(), [each.company for each in orders], turned_back)

    def _take_advice(self, accepts: Chooser) -> None:
        situation, moves = self._situation(), self._record.moves
        for _ in range(_ROUNDS):
            if not ((advised := accepts(situation)) and self._accepted(advised, situation)):
                break
            before, reasons = len(moves), {move.company: move.reason for move in advised}
            self._follow_the_desk()
            moves[before:] = [m._replace(reason=reasons.get(m.company, "")) for m in moves[before:]]
            situation = self._situation()
        self._schedule.reviewed(situation)
        self._radio.remind(self._schedule)

    def _situation(self) -> Situation:
        """Short runs say who is free to move, which matters only if the planner has work to do."""
        self._radio.catch_up(self.now - self._short_run)
        situation = self.desk.advisor.advise(self.desk.board, self.now)
        if situation.calls_planner and self._radio.catch_up():
            return self.desk.advisor.advise(self.desk.board, self.now)
        return situation

    def _accepted(self, advised: list[Relocation], situation: Situation) -> bool:
        """Part of a plan that cannot stand without the rest waits for it."""
        try:
            self.desk.accept(advised)
        except InputError:
            if len(advised) == len(situation.plan.moves):
                raise
            return False
        return True

    def _roll_call(self) -> RollCall:
        return self.desk.advisor.roll_call(self.desk.board, self.now)

    def _in_force(self) -> InForce:
        if self._fixed_rules:
            return self._fixed_rules
        self._radio.catch_up()
        return self.desk.advisor.in_force(self.desk.board, self.now)

    @cached_property
    def _fixed_rules(self) -> InForce | None:
        """Where no named rule touches dispatch, the board need not be read for every alarm."""
        rules = self.desk.rules
        touched = any(DISPATCH & rule.changes.keys() for rule in rules.rules)
        return None if touched else InForce(self.city, rules, ())
