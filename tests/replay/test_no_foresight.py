"""Advice depends on the past alone, and on nothing about how the run is stepped."""

from functools import cache

import numpy as np
import pytest

from assistant.board.events import Advice, Withdrawal
from assistant.city.folder import load_city
from assistant.policy.rules_file import load_rules
from assistant.replay import review_schedule
from assistant.replay.logs import scenario_of
from assistant.replay.random_alarms import Conditions, random_alarms
from assistant.replay.run import Run

CITY, RULES = load_city(None), load_rules("default")


@cache
def bad_night():
    """A synthetic log: what the desk was told during some busy hours with no moves."""
    (scenario,) = random_alarms(CITY, 70, seed=4, conditions=Conditions(multiplier=5, serious=25))
    run = Run(CITY, RULES, scenario, "none", every_word=True)
    run.advance()
    return list(run.desk.journal.events())


def finished(events, planner, **options):
    run = Run(CITY, RULES, scenario_of(events, CITY, RULES), planner, **options)
    run.advance()
    return run


@cache
def whole(planner):
    return finished(bad_night(), planner)


def advice(run, before=np.inf):
    given = (each for each in run.desk.journal.events() if isinstance(each, Advice | Withdrawal))
    return [each for each in given if each.at.timestamp() < before]


@pytest.mark.parametrize("planner", ["joint"])
def test_cutting_a_log_short_changes_no_advice_before_the_cut(planner):
    log, given = bad_night(), advice(whole(planner))
    assert len(given) > 10
    # Just after a piece of advice is where a look ahead would show.
    for chosen in given[:: len(given) // 3]:
        kept = next((n for n, each in enumerate(log, 1) if each.at > chosen.at), len(log))
        cut = log[kept - 1].at.timestamp()
        before = advice(finished(log[:kept], planner), cut)
        assert before == advice(whole(planner), cut) and before


def test_asking_every_minute_brings_the_same_relocations_at_the_same_moments(monkeypatch):
    def relocations(run):
        return [(move.at, move.house) for move in run.record().moves if not move.home]

    expected = relocations(whole("joint"))
    monkeypatch.setattr(review_schedule.ReviewSchedule, "_minutes_between", lambda *_: 1)
    assert relocations(finished(bad_night(), "joint")) == expected


def test_holding_back_routine_runs_changes_nothing_but_the_journals_length():
    told_all = finished(bad_night(), "joint", every_word=True)
    assert told_all.record() == whole("joint").record()
    assert told_all.desk.journal.end() > whole("joint").desk.journal.end()


def test_a_run_in_small_steps_is_the_same_run():
    run = Run(CITY, RULES, whole("staged").scenario, "staged")
    for moment in np.linspace(run.start, run.end, 300):
        run.advance(float(moment))
    assert run.finished and run.record() == whole("staged").record()


def test_the_recorder_agrees_with_a_roll_call_taken_every_few_seconds():
    run = Run(CITY, RULES, whole("nearest").scenario, "nearest")
    metric, box_seconds, step = run.metric, 0, 20
    for moment in np.arange(run.start + step / 2, run.end, step):
        run.advance(float(moment))
        roll = run.desk.advisor.roll_call(run.desk.board, run.now)
        for kind, closest in metric.closest.items():
            neighbourhoods = CITY.neighbourhoods(kind, closest)
            present = [s for s in roll if s.kind == kind and not s.out and s.status != "relocating"]
            staffed = np.isin(CITY.house_ids, [state.house for state in present])
            box_seconds += step * neighbourhoods.sizes[neighbourhoods.uncovered(staffed)].sum()
    assert box_seconds / 3600 == pytest.approx(run.measures().uncovered_box_hours, rel=0.02)
