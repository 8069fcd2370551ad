"""When a desk with no clock of its own is asked for advice. Replays and shadow runs share this.

It is asked at once after news that bears on cover, and when the clock alone takes a company out
or brings one back. Between those it is asked more often the more is at stake.
"""

import math
from collections.abc import Collection, Iterator

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB
from assistant.board.roll_call import RollCall
from assistant.policy.rules import Rules
from assistant.policy.situation import Situation

UNANSWERED_MINUTES = 1
"""Between reviews while a gap has no move: any company that comes free may be the answer."""
RELOCATED_MINUTES = 5
"""While a relocated company could leave without opening a gap. Estimates are rounded to as much."""
ABSENT_MINUTES = 15
"""While a company is out or advice is open, in case a rule's hour has come."""
_LONG_SILENCE = 6 * 3600
_NO_BEARING = ev.Alarm | ev.Note | ev.Unread | ev.Decision


class Watchlist:
    """Tells news that bears on cover from routine runs, by the last roll call alone."""

    def __init__(self, roll: RollCall | None = None, advised: Collection[str] = ()) -> None:
        away = roll.away.values() if roll else ()
        self._absent = {each.company: each for each in away if each.out or each.relocated}
        self.companies = {*self._absent, *advised, *(roll.city.crews if roll else ())}
        """Those whose short runs may matter too."""
        if roll:
            hosts = (roll.city.residents(each.house, each.kind) for each in roll.relocated)
            self.companies.update(company.id for host in hosts for company in host)
        self._incidents = {each.incident for each in self._absent.values() if each.out}
        for incident in roll.incidents.values() if roll else ():
            if incident.level is not None or incident.minutes is not None:
                self._incidents.add(incident.id)
        self._incidents.discard(None)

    def matters(self, event: ev.Event) -> bool:
        if isinstance(event, ev.StatusChange):
            return self._status_matters(event)
        if isinstance(event, ev.Alarm | ev.Close):
            return event.incident in self._incidents or event.entry is not None
        return isinstance(event, ev.Undo) or not isinstance(event, _NO_BEARING)

    def _status_matters(self, event: ev.StatusChange) -> bool:
        if event.minutes is not None or event.status == "out_of_service" or event.entry:
            return True
        if (was := self._absent.get(event.company)) is None:
            return event.company in self.companies or event.incident in self._incidents
        if was.out:
            same_job = was.status in AT_A_JOB and event.incident in (None, was.incident)
            return not (same_job and event.status in AT_A_JOB)
        comes_or_goes = event.status == "quarters" or was.status == "relocating"
        return comes_or_goes or event.incident in self._incidents


class ReviewSchedule:
    def __init__(self, rules: Rules) -> None:
        self.due = -math.inf
        self.watchlist = Watchlist()
        self._rules, self._threshold = rules, 60 * lowest_threshold(rules)
        self._every_run = rules.watches_routine_runs
        self._last_heard: float | None = None

    def hear(self, event: ev.Event, now: float) -> None:
        if self.watchlist.matters(event) or (
            self._every_run and not isinstance(event, ev.Decision)
        ):
            self.due = min(self.due, now)
        self.hear_of_a_run(now)

    def hear_of_a_run(self, now: float) -> None:
        """Any run may turn out to be long."""
        self._last_heard = now
        if now + self._threshold < self.due:
            self.due = _on_the_minute(now + self._threshold)

    def reviewed(self, situation: Situation) -> None:
        roll, now = situation.roll, situation.now
        self.watchlist = Watchlist(roll, [move.company for move in situation.moves])
        # A log may fall silent for months with a company still out.
        if self._last_heard is None:
            self._last_heard = now
        silence = now - self._last_heard
        earliest = now + (silence / 10 if silence > _LONG_SILENCE else 0)
        pace = 60 * self._minutes_between(situation)
        regular = (earliest // pace + 1) * pace if pace else math.inf
        changes = (_on_the_minute(at) for at in self._changes(situation) if at > now)
        self.due = min(regular, min(changes, default=math.inf))

    def _minutes_between(self, situation: Situation) -> float:
        roll = situation.roll
        unanswered = not situation.is_settled and situation.plan.still_uncovered
        if unanswered or (self._every_run and roll.away):
            return UNANSWERED_MINUTES
        if situation.can_spare_a_visitor:
            return RELOCATED_MINUTES
        return ABSENT_MINUTES if roll.out or roll.relocated or situation.moves else 0

    def _changes(self, situation: Situation) -> Iterator[float]:
        roll = situation.roll
        yield from absence_changes(roll)
        for state in roll.relocated:
            stay = situation.in_force.settings(state.kind).least_stay_minutes
            yield (state.moved or roll.now) + 60 * stay


def absence_changes(roll: RollCall) -> Iterator[float]:
    """The moments at which the clock alone may change who counts, and where. Some are past."""
    for state in roll.away.values():
        if state.out or state.status == "relocating":
            yield state.back or roll.now
            if state.status not in AT_A_JOB and state.arrives:
                yield from (state.arrives, state.arrives - 60 * roll.timing.due_back)
        elif state.status in AT_A_JOB and state.began is not None:
            yield state.began + 60 * roll.timing.threshold(roll.roster[state.company])


def _on_the_minute(moment: float) -> float:
    return 60.0 * math.ceil(moment / 60)


def lowest_threshold(rules: Rules) -> float:
    changes = (rule.changes.get("serious_fire_minutes") for rule in rules.rules)
    return float(min([rules.serious_fire_minutes, *filter(None, changes)]))
