import pytest

from assistant.drills.making import make_evening
from assistant.drills.office import Office
from assistant.errors import InputError
from assistant.policy.rules import Rules
from tests.drills.trainees import default_rules, port_alder
from tests.support.towns import high_street


def moves_needed(office, rules, name, seed=1):
    baselines = office.baselines(rules, make_evening(name, seed, office, rules).scenario)
    left, worst = (sum(g.box_hours for g in r.gaps) for r in (baselines.advised, baselines.idle))
    assert left < worst
    return len(baselines.advised_moves)


def test_a_harder_evening_needs_more_moves():
    easy, hard = (
        moves_needed(Office(port_alder()), default_rules(), n) for n in ("easy", "medium")
    )
    assert 1 <= easy <= 3 <= hard


@pytest.mark.parametrize("rules", [Rules(), Rules(p=3, serious_fire_minutes=200)])
def test_a_move_is_needed_in_a_small_town_whatever_its_rules(rules):
    assert moves_needed(Office(high_street()), rules, "easy")


def test_a_seed_always_gives_the_same_evening_and_another_seed_another():
    def cues(seed):
        return make_evening("Easy", seed, Office(high_street()), Rules()).scenario.cues

    assert cues(3) == cues(3) != cues(4)


def test_a_town_with_nobody_to_spare_is_told_so(monkeypatch):
    monkeypatch.setattr("assistant.drills.making._TRIES", 4)
    with pytest.raises(InputError, match="too few houses"):
        make_evening("easy", 1, Office(high_street(2)), Rules())
