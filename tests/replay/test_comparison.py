import numpy as np
import pytest
from pytest import approx

from assistant.city.folder import load_city
from assistant.errors import InputError
from assistant.policy.rules import Rules
from assistant.policy.rules_file import load_rules
from assistant.replay import random_alarms as module
from assistant.replay.columns import play_columns
from assistant.replay.comparison import Comparison, columns_for
from assistant.replay.coverage import CoverageMetric
from assistant.replay.differences import interval
from assistant.replay.random_alarms import Conditions, random_alarms


def names(rule_sets, planners=(), logged=False):
    return [column.name for column in columns_for(rule_sets, planners, logged)]


def test_the_columns():
    default, old = load_rules("default"), load_rules("new-york-1977")
    assert names([default]) == ["joint", "staged", "nearest", "cards", "none"]
    assert names([default], ["None", "joint", "none"], True) == ["none", "joint", "logged"]
    assert names([default], ["logged"], True) == ["logged"]
    assert names([default, old]) == ["default", "new-york-1977"]
    assert names([default, old], ["joint", "none"])[1:3] == ["default/none", "new-york-1977/joint"]
    assert names([default, default]) == ["default (1)", "default (2)"]


@pytest.mark.parametrize(
    ("name", "cause"), [("jiont", "There are joint, staged"), ("logged", "hold none")]
)
def test_an_unknown_planner_is_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        names([Rules()], [name])


def test_an_interval_by_hand():
    # The mean is 3 and its standard error the root of a half; t is 2.776 with four degrees.
    found = interval(np.array([1.0, 2, 3, 4, 5]))
    assert (found.difference, found.high) == (15, approx(15 + 5 * 2.776 * 0.5**0.5, rel=1e-4))


def test_an_interval_holds_the_truth_nineteen_times_in_twenty():
    found = map(interval, np.random.default_rng(1).normal(1, 3, (2000, 8)))
    assert np.mean([each.low < 8 < each.high for each in found]) == approx(0.95, abs=0.015)


def test_every_column_meets_the_same_alarms_on_any_number_of_cores(monkeypatch):
    monkeypatch.setattr(module, "STRETCH", 40)
    city, rules = load_city(None), load_rules("default")
    scenarios = random_alarms(city, 80, 3, Conditions(multiplier=3, serious=20))
    metric, columns = CoverageMetric(city, rules), columns_for([rules], ["joint", "none"], False)
    comparison = Comparison(metric, scenarios, columns, cores=1)
    assert play_columns(metric, scenarios, columns, cores=2) == comparison.records
    calls = [sorted(r[:4] for r in record.responses) for record in comparison.records.values()]
    assert calls[0] == calls[1]
    joint, none = comparison.measures.values()
    assert 0 < joint.uncovered_box_hours < none.uncovered_box_hours
    for figure, found in comparison.differences["none"].items():
        assert found.difference == approx(getattr(none, figure) - getattr(joint, figure))
        assert found.low <= found.difference <= found.high
