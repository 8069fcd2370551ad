import pytest

from assistant.drills.debrief import debrief
from assistant.drills.score import Outcome, Score
from tests.drills.trainees import begin, follow, move_everyone


def outcome(box_hours, excess, moves):
    return Outcome(uncovered_box_hours=box_hours, excess_minutes=excess, moves=moves)


ASSISTANT, NOTHING = outcome(20, 4, 3), outcome(220, 12, 0)


def test_the_example_in_the_manual():
    score = Score.of(outcome(40, 5, 4), ASSISTANT, NOTHING, hints=1)
    assert score == Score(total=72, cover=90, travel=8, extra_moves=5, hints=5)


def test_beating_the_assistant_earns_no_more_than_100_and_nothing_is_below_0():
    assert Score.of(outcome(5, 1, 1), ASSISTANT, NOTHING, 0).total == 100
    assert Score.of(outcome(900, 50, 40), ASSISTANT, NOTHING, 3).total == 0


def test_on_a_quiet_evening_doing_nothing_is_right_and_opening_a_gap_is_not():
    quiet = outcome(0, 0, 0)
    assert Score.of(quiet, quiet, quiet, 0).total == 100
    assert Score.of(outcome(9, 0, 0), quiet, quiet, 0).total == 0


def total(name, trainee):
    trainee(drill := begin(name))
    return debrief(drill, "test").result.score.total


@pytest.mark.parametrize("name", ["first-fire", "second-alarm"])
def test_doing_nothing_and_moving_everyone_score_badly_and_good_work_well(name):
    assert total(name, lambda drill: None) == 0
    assert total(name, move_everyone) <= 10
    assert total(name, follow) >= 90


def test_slower_is_worse():
    scores = [total("first-fire", lambda d, n=n: follow(d, delay=n)) for n in (0, 10, 40)]
    assert scores[0] > scores[1] > scores[2]
