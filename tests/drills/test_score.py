from functools import cache

import pytest

from assistant.drills.debrief import debrief
from assistant.drills.score import Outcome, Score
from tests.drills.trainees import begin, first_fire, follow, move_everyone


def outcome(box_hours, excess, moves, driving, **faults):
    return Outcome(
        uncovered_box_hours=box_hours,
        excess_minutes=excess,
        moves=moves,
        drive_minutes=driving,
        **faults,
    )


ASSISTANT, NOTHING = outcome(16, 4, 3, 18), outcome(200, 12, 0, 0)


def test_the_example_in_the_manual():
    # 80 × 164/184 = 71.3, and 20 × (20/40 − 20/204) ÷ (1 − 20/204) = 8.9.
    score = Score.of(outcome(36, 6, 4, 24, rules_broken=1), ASSISTANT, NOTHING, hints=1)
    assert score == Score(total=65, cover=80, rules=6, extra_moves=2, driving=1, travel=1, hints=5)


def test_beating_the_assistant_earns_no_more_than_100_and_nothing_is_below_0():
    assert Score.of(outcome(5, 1, 1, 5), ASSISTANT, NOTHING, 0).total == 100
    assert Score.of(outcome(900, 50, 40, 300), ASSISTANT, NOTHING, 3).total == 0


def test_on_a_quiet_evening_doing_nothing_is_right_and_opening_a_gap_is_not():
    quiet = outcome(0, 0, 0, 0)
    assert Score.of(quiet, quiet, quiet, 0).total == 100
    assert Score.of(outcome(9, 0, 0, 0), quiet, quiet, 0).total == 0


RUNS = {
    "sound": lambda: first_fire("L2", "E4"),
    "leaves a hole": lambda: first_fire("L14", "E25"),
    "breaks a rule": lambda: first_fire("L4", "E3"),
    "ten minutes late": lambda: first_fire("L2", "E4", late=10),
    "forty minutes late": lambda: first_fire("L2", "E4", late=40),
    "forgets the ladder": lambda: first_fire("E4"),
    "one move too many": lambda: first_fire("L2", "E4", "E25"),
    "does nothing": first_fire,
}


@cache
def played(name):
    return RUNS[name]()


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        ("sound", "leaves a hole"),
        ("sound", "breaks a rule"),
        ("sound", "one move too many"),
        ("sound", "ten minutes late"),
        ("one move too many", "leaves a hole"),
        ("one move too many", "breaks a rule"),
        ("ten minutes late", "forty minutes late"),
        ("breaks a rule", "forty minutes late"),
        ("leaves a hole", "forgets the ladder"),
        ("forgets the ladder", "does nothing"),
    ],
)
def test_runs_rank_as_a_chief_would_rank_them(better, worse):
    assert played(better).result.score.total > played(worse).result.score.total


def test_a_near_best_choice_loses_a_few_points_and_a_broken_rule_is_named():
    assert played("sound").result.score.total >= 95
    reasons = [reason for each in played("breaks a rule").costliest for reason in each.reasons]
    assert any("broke the rule 'due on the next alarm'" in reason for reason in reasons)


def total(name, trainee):
    trainee(drill := begin(name))
    return debrief(drill, "test").result.score.total


def test_following_the_advice_scores_full_marks_and_moving_everyone_next_to_none():
    assert total("second-alarm", follow) >= 98
    assert total("first-fire", move_everyone) <= 10
