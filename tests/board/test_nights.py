"""Synthetic nights, judged by a listener that shares no code with the board."""

import pytest

from benchmarks.nights import Night


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_a_badly_told_night_never_hides_a_gap(first):
    nights = [Night(seed, every_moment=False).play() for seed in range(first, first + 50)]
    assert [night.story for night in nights if night.faults] == []
    assert sum(night.tally["with a gap"] for night in nights) > 300


def test_a_clean_feed_raises_no_doubt_and_no_false_alarm():
    for seed in range(15):
        tally = Night(seed, clean=True).play().tally
        assert (tally["with a doubt"], tally["with a false alarm"]) == (0, 0), seed
