"""Rules that would bring the advice closer to what an office does, each with its evidence.

Habits are taken one at a time, the most useful first, and the rest are judged again with it in
force. So one habit does not bring along others that only echo it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from statistics import fmean
from typing import Any, Literal, NamedTuple

from assistant.board import events as ev
from assistant.city.model import City
from assistant.desk.journal import Journal
from assistant.files.progress import progress
from assistant.policy.advisor import Advisor
from assistant.policy.rules import Rules
from assistant.replay.period import Period
from assistant.shadow.comparison import Model
from assistant.shadow.excerpts import Excerpt, Excerpts
from assistant.shadow.habits import Evenings, Habit, Hindsight, habits_in
from assistant.shadow.observations import Observation, observe
from assistant.shadow.playback import FollowingAdvice
from assistant.shadow.report import less_undone

FEWEST_EVENINGS = 5
FALSE_ALARMS = 0.05
"""The chance of suggesting anything to an office with no habits."""
PRICED_EVENTS = 60_000
"""Played to measure cover, shared between the rules in force and those suggested."""
_AFTERMATH_HOURS = 6
_FEWEST_CHANCES, _LEAST_SHARE = 4, 0.7
_FOLDS, _MOST_RULES = 5, 8


class CoverCost(Model):
    """What following the advice with the rule adds, over following it with the rules in force."""

    uncovered_box_hours: float
    moves: int
    drive_minutes: float
    days: float
    """The length of the period that was played."""


class Suggestion(Model):
    words: str
    rule: dict[str, Any]
    """A named rule as a rules file has it, or empty."""
    settings: dict[str, Any]
    evidence: str
    kept: int
    chances: int
    agreement_before: float
    agreement_after: float
    """Each evening is scored with the rule as it was fitted without that evening."""
    cost: CoverCost | None = None


class Suggestions(Model):
    format: Literal[1] = 1
    city: str
    rules: str
    evenings: int
    """Those on which the dispatchers moved a company or refused to."""
    moves: int
    refusals: int
    enough_evidence: bool
    suggestions: list[Suggestion]
    notes: tuple[str, ...] = ()


class Learnt(NamedTuple):
    habit: Habit
    agreement_before: float
    agreement_after: float

    @property
    def gain(self) -> float:
        return self.agreement_after - self.agreement_before


def suggest(journal: Journal, city: City, rules: Rules, most_events: int) -> Suggestions:
    with progress("Reading the journal") as bar:
        excerpts = Excerpts(journal, most_events)
        bar.total = excerpts.size

        def counted(events: Iterator[ev.Event]) -> Iterator[ev.Event]:
            for event in less_undone(events, excerpts.undone):
                bar.advance()
                yield event

        parts = (Excerpt(less_undone(b, excerpts.undone), counted(e)) for b, e in excerpts)
        seen = observe(parts, Advisor(city, rules, "none"))
    evenings = len({each.evening for each in seen if not each.at_rest})
    learnt = learn(seen, city, rules) if evenings >= FEWEST_EVENINGS else []
    costs = []
    if learnt:
        # The events up to the last choice: after it the rules may have had nothing to decide.
        until = max(each.at for each in seen if not each.at_rest) + 3600 * _AFTERMATH_HOURS
        priced = less_undone(
            excerpts.before(until, PRICED_EVENTS // (len(learnt) + 1)), excerpts.undone
        )
        costs = _costs([each.habit for each in learnt], list(priced), city, rules)
    return Suggestions(
        city=city.name,
        rules=rules.name,
        evenings=evenings,
        moves=sum(bool(each.made) for each in seen),
        refusals=sum(bool(each.refused) for each in seen),
        enough_evidence=evenings >= FEWEST_EVENINGS,
        suggestions=list(map(_suggestion, learnt, costs)),
        notes=tuple(_on_excerpts(excerpts)),
    )


def _on_excerpts(excerpts: Excerpts) -> Iterator[str]:
    if excerpts.size < excerpts.end:
        yield (
            f"The journal is long, so {excerpts.size:,} of its {excerpts.end:,} events were "
            f"studied, in excerpts from start to end. They hold {excerpts.choices_read:,} of its "
            f"{excerpts.choices:,} moves and refusals, moves home included. --most takes in more."
        )


def learn(seen: list[Observation], city: City, rules: Rules) -> list[Learnt]:
    evenings: Evenings = defaultdict(list)
    for each in seen:
        evenings[each.evening].append(each)
    advice, learnt = Hindsight(city, rules), list[Learnt]()
    really_advised: set[str] = set()
    while len(learnt) < _MOST_RULES:
        with progress(f"Looking for habit {len(learnt) + 1}", len(seen)) as bar:
            for each in seen:
                advice.moves(each)
                bar.advance()
            taken = {each.habit.subject for each in learnt}
            habits = [h for h in habits_in(evenings, advice) if h.subject not in taken]
            tried = [_tried(rivals, evenings, advice) for rivals in _well_supported(habits)]
        # Passing a company over is worth knowing even if the office's own choice is not our next.
        # Our next choices are not: they were passed over only for the office's favourite.
        if not learnt:
            really_advised = {each.habit.subject for each in tried if each.habit.bars}
        useful = [
            each
            for each in tried
            if each.gain > 0 or (each.gain == 0 and each.habit.subject in really_advised)
        ]
        if not useful:
            break
        learnt.append(best := max(useful, key=lambda each: each.gain))
        advice = advice.with_habit(best.habit)
    return learnt


def _well_supported(habits: list[Habit]) -> Iterator[list[Habit]]:
    """The rivals for each subject whose evidence is beyond chance, given how many are tried."""
    by_subject: dict[str, list[Habit]] = defaultdict(list)
    for habit in habits:
        if len(habit.kept) >= _FEWEST_CHANCES:
            by_subject[habit.subject].append(habit)
    # Rivals share most of their evidence, so they count as two tests at most.
    tests = sum(min(2, len({str(h.kept) for h in rivals})) for rivals in by_subject.values())
    return (rivals for rivals in by_subject.values() if _fitted(rivals, FALSE_ALARMS / tests))


def _fitted(
    rivals: list[Habit], level: float, counts: Callable[[int], bool] = lambda _: True
) -> Habit | None:
    supported = []
    for habit in rivals:
        kept, chances, likelihood = habit.support(counts)
        if chances and kept >= _LEAST_SHARE * chances and likelihood <= level:
            supported.append((likelihood, habit))
    return min(supported, key=lambda each: each[0])[1] if supported else None


def _tried(rivals: list[Habit], evenings: Evenings, advice: Hindsight) -> Learnt:
    """Each fifth of the evenings is scored with the habit that the other four support, if any."""
    changed: dict[Habit | None, Hindsight] = {None: advice}
    before, after = list[float](), list[float]()
    for fold in range(_FOLDS):
        held_out = {number for number in evenings if number % _FOLDS == fold}
        habit = _fitted(rivals, FALSE_ALARMS, (evenings.keys() - held_out).__contains__)
        if habit and habit not in changed:
            changed[habit] = advice.with_habit(habit)
        for seen in (seen for number in held_out for seen in evenings[number]):
            before.append(advice.agreement(seen))
            after.append(changed[habit].agreement(seen))
    whole = _fitted(rivals, FALSE_ALARMS)
    assert whole
    return Learnt(whole, fmean(before), fmean(after))


def _costs(
    habits: list[Habit], events: list[ev.Event], city: City, rules: Rules
) -> list[CoverCost]:
    """Each rule alone, with cover measured by the rules in force."""
    totals = []
    with progress("Measuring cover", (len(habits) + 1) * len(events)) as bar:
        for planned in (rules, *(habit.added_to(rules) for habit in habits)):
            playback = FollowingAdvice(city, rules, Period(), planned)
            for event in events:
                playback.see(event)
                bar.advance()
            record = playback.record()
            drives = [move.drive_minutes for move in record.moves if not move.home]
            totals.append((sum(gap.box_hours for gap in record.gaps), len(drives), sum(drives)))
    (hours, moves, driven), *changed = totals
    return [
        CoverCost(
            uncovered_box_hours=round(h - hours, 1),
            moves=m - moves,
            drive_minutes=round(d - driven),
            days=round((record.end - record.start) / 86_400, 1),
        )
        for h, m, d in changed
    ]


def _suggestion(learnt: Learnt, cost: CoverCost) -> Suggestion:
    habit = learnt.habit
    kept, chances, _ = habit.support()
    return Suggestion(
        words=habit.words,
        rule=habit.rule,
        settings=habit.settings,
        evidence=f"{habit.kept_words} in {kept} of {chances} chances",
        kept=kept,
        chances=chances,
        agreement_before=round(learnt.agreement_before, 3),
        agreement_after=round(learnt.agreement_after, 3),
        cost=cost,
    )
