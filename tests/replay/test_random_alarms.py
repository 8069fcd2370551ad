from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.stats import poisson

from assistant.board.events import SizeUp
from assistant.city.demand import Demand, IncidentType
from assistant.city.folder import load_city
from assistant.errors import InputError
from assistant.policy.rules import Rules
from assistant.replay import random_alarms as module
from assistant.replay.random_alarms import Conditions, random_alarms
from assistant.replay.run import Run
from assistant.replay.scenario import Call, ScriptedEvent
from tests.support.towns import high_street, town

FLAT = (1.0,) * 24
ERLANGS, SPREAD, MEDIAN_MINUTES = 2.0, 0.3, 20
PORT_ALDER = load_city(None)


def queue(companies, alarms=3000):
    """One box, and companies so close to it that a job is all the time that one is busy."""
    houses = {f"H{n}": (n / 1000, 0) for n in range(1, companies + 1)}
    hourly = ERLANGS * 60 / (MEDIAN_MINUTES * np.exp(SPREAD**2 / 2))
    city = town(houses, {f"L{house[1:]}": house for house in houses}, [(0, 0)], [hourly * 8760])
    job = IncidentType(
        name="run", share=1, engines=0, ladders=1, minutes=MEDIAN_MINUTES, spread=SPREAD
    )
    city.demand = Demand(hours=FLAT, incidents=(job,))
    run = Run(city, Rules(), random_alarms(city, alarms, seed=1)[0], "none")
    run.advance()
    return run.record()


def erlang_b(servers):
    return poisson.pmf(servers, ERLANGS) / poisson.cdf(servers, ERLANGS)


def test_the_closest_free_company_takes_the_share_that_erlangs_loss_formula_gives():
    """The first n companies are a loss system, whatever the distribution of a job's length."""
    record = queue(companies=10)
    hours = (record.end - record.start) / 3600
    for n in range(1, 6):
        share = erlang_b(n - 1) - erlang_b(n)
        assert record.runs[f"L{n}"] / 3000 == approx(share, abs=0.02)
        assert record.busy_minutes[f"L{n}"] / 60 / hours == approx(ERLANGS * share, abs=0.03)


def test_alarms_find_everyone_busy_as_often_as_in_an_infinite_server_queue():
    """An alarm ends on time whether or not it is answered, so the number open is Poisson."""
    responses = queue(companies=3).responses
    delayed = [each.company is None or each.waited > 0 for each in responses]
    assert len(delayed) == 3000
    assert np.mean(delayed) == approx(poisson.sf(2, ERLANGS), abs=0.03)


def calls(scenario):
    return [cue for cue in scenario.cues if isinstance(cue, Call)]


def test_alarms_follow_the_citys_rates_by_kind_place_and_hour():
    city, (scenario,) = PORT_ALDER, random_alarms(PORT_ALDER, 5000, seed=2)
    hours = np.arange(scenario.start, scenario.alarms[-1].at.timestamp(), 3600)
    factors = np.array([city.demand.factor(city.local(hour)) for hour in hours])
    for kind in city.kinds:
        boxes = {call.incident: call.box for call in calls(scenario) if call.kind == kind}.values()
        drawn = Counter(city.boxes.district[box] for box in boxes)
        for district, count in drawn.items():
            yearly = city.boxes.alarms[kind][np.array(city.boxes.district) == district].sum()
            expected = yearly * factors.sum() / 8760
            assert abs(count - expected) < 4 * expected**0.5
    by_hour = np.bincount([alarm.at.hour for alarm in scenario.alarms])
    expected = 5000 * np.array(city.demand.hours) / 24
    assert (abs(by_hour - expected) < 4 * expected**0.5).all()


def test_a_multiplier_in_one_district_leaves_the_rest_alone():
    city = high_street(districts=lambda east: "West" if east < 2 else "East")
    city.demand = Demand(hours=FLAT)
    (scenario,) = random_alarms(city, 2000, 1, Conditions(multiplier=6, district="West"))
    # Four boxes at six times the rate are as busy as the other 24.
    assert np.mean([alarm.box in ("B0", "B1", "B2", "B3") for alarm in scenario.alarms]) == approx(
        0.5, abs=0.04
    )
    assert (scenario.end - scenario.start) / 3600 == approx(2000 / 4.8, rel=0.08)


def test_a_serious_fire_shows_itself_one_alarm_at_a_time_and_never_says_how_long_it_will_last():
    (scenario,) = random_alarms(PORT_ALDER, 300, 1, Conditions(serious=400))
    told = [cue.event for cue in scenario.cues if isinstance(cue, ScriptedEvent)]
    size_ups = [event for event in told if isinstance(event, SizeUp)]
    assert len({each.incident for each in size_ups}) == approx(150, abs=30)
    assert all(each.minutes is None for each in size_ups)
    third = next(each.incident for each in size_ups if each.level == 3)
    assert [each.level for each in size_ups if each.incident == third] == ["working", 2, 3]
    engines = [len(c.jobs) for c in calls(scenario) if (c.incident, c.kind) == (third, "engine")]
    assert engines == [3, 1, 4, 4]


def test_a_seed_gives_the_same_alarms_in_stretches_that_follow_one_another(monkeypatch):
    monkeypatch.setattr(module, "STRETCH", 20)
    first, again, other = (random_alarms(PORT_ALDER, 50, seed) for seed in (1, 1, 2))
    assert [each.cues for each in first] == [each.cues for each in again]
    assert first[0].cues != other[0].cues
    assert len({alarm.incident for each in first for alarm in each.alarms}) == 50
    assert all(earlier.end == later.start for earlier, later in pairwise(first))


@pytest.mark.parametrize(
    ("yearly", "cause"), [(0, "no alarm rates"), (1e-3, "more than 100 years")]
)
def test_a_city_with_too_few_alarms_is_refused(yearly, cause):
    with pytest.raises(InputError, match=cause):
        random_alarms(high_street(alarms=[yearly] * 28), 100, 1)
