"""The model of busy companies, against exact answers and a plain simulation."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from assistant.city.demand import Demand, IncidentType
from assistant.city.model import City
from assistant.studies.alarms import alarms_a_year, mean_busy
from assistant.studies.busy import Simulation
from assistant.studies.changes import changed, read_changes
from assistant.studies.layout import today
from assistant.studies.sites import busy_today, compare
from benchmarks.plain_simulation import PlainCity, markov_chain
from tests.studies.towns import scattered, town

MINUTES_A_YEAR = 365 * 1440


def steady(mean_minutes, engines=1, ladders=0, **others):
    """No rush hour, and jobs with the mean and variance of an exponential."""
    spread = math.sqrt(math.log(2))
    job = IncidentType(
        name="job", share=1, engines=engines, ladders=ladders, others=others,
        minutes=mean_minutes / math.sqrt(2), spread=spread,
    )  # fmt: skip
    return Demand(hours=[1] * 24, incidents=[job])


def refitted(city, **changes):
    """The same city with some fields of some companies changed."""
    fleet = [replace(each, **changes.get(name, {})) for name, each in city.companies.items()]
    return City(city.settings, city.houses.values(), fleet, city.boxes, city.demand)


@pytest.mark.parametrize(("seed", "job_minutes"), [(0, 20), (1, 60), (2, 120)])
def test_it_matches_the_exact_markov_chain_of_five_companies(seed, job_minutes):
    city = scattered(seed, engines=5, demand=steady(job_minutes))
    homes = [city.house_index[company.house] for company in city.companies.values()]
    minutes = city.travel.to_boxes(homes, np.arange(len(city.boxes))[:, None])
    alarms = city.boxes.alarms["engine"]
    none_free, drive = markov_chain(minutes, alarms / MINUTES_A_YEAR, job_minutes)
    first = Simulation(city, "engine", [today(city)]).run(count=60_000).arrivals[0]
    answered = first.total(first.waits == 0)[0]
    assert 1 - answered / alarms.sum() == approx(none_free, abs=0.005)
    assert first.total(first.minutes * (first.waits == 0))[0] / answered == approx(drive, rel=0.01)


def test_an_alarm_that_finds_nobody_free_waits_as_in_a_queue():
    # One server, busy a fifth of the time: the mean wait is 0.2 / (1 - 0.2) of a 20-minute job.
    city = town({"E1": 0}, {2: MINUTES_A_YEAR / 100}, demand=steady(20))
    assert busy_today(city, "engine").mean_minutes == approx(2 + 5, rel=0.05)


def test_a_layout_gets_the_same_answer_alone_as_among_others():
    city = scattered(3, demand=steady(60, engines=2))
    changes = {"close": ["E1"]}, {"move": ["E2@box 7"]}, {"add": ["engine@box 9"]}
    layouts = [today(city), *(changed(city, read_changes(city, **each)) for each in changes)]
    alone = [Simulation(city, "engine", [each]).run(count=5000).minutes()[0] for each in layouts]
    assert Simulation(city, "engine", layouts).run(count=5000).minutes() == approx(alone)


@pytest.mark.parametrize("company", ["E5", "E20", "L3"])
def test_a_closure_costs_what_it_does_in_a_plain_simulation(port_alder, company):
    """E5 has a twin in its house, and so costs nothing with everyone home."""
    kind = port_alder.companies[company].kind
    plain = PlainCity(port_alder, kind)
    alarms, rest = plain.alarms(60_000), [h for c, h in plain.homes.items() if c != company]
    lost = plain.first_arrivals(rest, alarms) - plain.first_arrivals(plain.homes.values(), alarms)
    both = compare(port_alder, read_changes(port_alder, [company]), kind, quick=True)
    expected = lost.mean() * port_alder.boxes.alarms[kind].sum()
    assert both.minutes_lost_a_year == approx(expected, rel=0.25)
    assert both.minutes_lost_a_year > both.minutes_lost_everyone_home


@pytest.mark.parametrize(
    "fleet",
    [
        {"E1": {"kinds": ("engine", "ladder")}, "L1": {"mutual_aid": True}},
        {"E1": {"crew": "one"}, "L1": {"crew": "one"}},
    ],
    ids=["a quint", "a shared crew"],
)
def test_ladder_alarms_keep_an_engine_from_its_own(fleet):
    # Each kind's alarms are a tenth of a crew's time.
    city = town({"E1": 0, "L1": 0}, {1: MINUTES_A_YEAR / 200}, demand=steady(20, ladders=1))
    assert busy_today(city, "engine").share_none_free == approx(0.1, rel=0.1)
    assert busy_today(refitted(city, **fleet), "engine").share_none_free == approx(0.2, rel=0.1)


def test_a_tanker_with_no_rates_of_its_own_goes_only_to_the_incidents_that_name_it():
    small, fire = steady(20).incidents[0], steady(60, tanker=2).incidents[0]
    demand = Demand(incidents=[small.model_copy(update={"share": 9}), fire])
    city = refitted(town({"E1": 0, "E2": 1}, {1: 8760}, demand=demand), E2={"kind": "tanker"})
    assert alarms_a_year(city, "tanker") == approx([876])
    assert mean_busy(city, "tanker") == approx(0.1 * 2)


def test_drawing_great_fires_more_often_leaves_the_mean_wait_true():
    # One job in 2,000 is long, and causes half of the waiting for a town's only engine.
    small, great = steady(10).incidents[0], steady(300 * math.sqrt(2)).incidents[0]
    mix = [small.model_copy(update={"share": 1999}), great]
    city = town({"E1": 0}, {1: 2000}, demand=Demand(hours=[1] * 24, incidents=mix))
    simulation = Simulation(city, "engine", [today(city)])
    # Pollaczek and Khinchine: the mean wait is rate × E[job²] / 2(1 − load), and E[job²] = 2 mean².
    squares = (1999 * 2 * 10**2 + 2 * (300 * math.sqrt(2)) ** 2) / 2000
    expected = 2000 / MINUTES_A_YEAR * squares / 2 / (1 - mean_busy(city, "engine"))
    for pace in (1.0, None):
        assert simulation.run(pace).minutes_waited()[0] / 2000 == approx(expected, rel=0.15)
