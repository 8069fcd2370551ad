import math
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest
from pytest import approx

from assistant.errors import InputError
from assistant.studies.allocation import allocate, study_allocation
from assistant.studies.districts import districts
from assistant.studies.law import Law
from assistant.studies.pages.allocation import allocation_page
from benchmarks.plain_simulation import PlainCity
from tests.studies.towns import scattered, town


def random_law(random):
    alarms, minutes = random.uniform(0.1, 5), random.uniform(1.5, 6)
    least, elasticity = random.choice([0, 1.2]), random.uniform(0.5, 1)
    return Law(10, int(random.integers(1, 6)), alarms, 0.4 * alarms, 1, minutes, least, elasticity)


def objective(laws, counts, beta):
    times = [law.travel(count) for law, count in zip(laws, counts, strict=True)]
    if math.isinf(beta):
        return max(times)
    return sum(law.alarms_an_hour * time**beta for law, time in zip(laws, times, strict=True))


@pytest.mark.parametrize("beta", [1, 1.5, 4, 30, math.inf])
@pytest.mark.parametrize("seed", range(8))
def test_greedy_is_as_good_as_every_way_to_share_them(seed, beta):
    random = np.random.default_rng(seed)
    laws, total = [random_law(random) for _ in range(4)], int(random.integers(12, 18))
    shares = ((*three, total - sum(three)) for three in product(range(total), repeat=3))
    best = min(objective(laws, counts, beta) for counts in shares)
    counts = allocate(laws, total, beta)
    assert sum(counts) == total
    assert objective(laws, counts, beta) == approx(best)


def test_efficiency_follows_the_two_thirds_power_of_the_alarms():
    # Minimising 8/√a + 1/√b with a + b = 50 gives a/b = 8^(2/3) = 4.
    laws = [Law(10, 5, alarms, 0, 1, 2, 0, 1) for alarms in (8, 1)]
    assert allocate(laws, 50, 1) == [40, 10]
    assert allocate(laws, 50, math.inf) == [25, 25]


def test_the_curve_runs_from_the_best_mean_to_the_best_worst(port_alder, short_runs):
    kind = "ladder"
    study = study_allocation(port_alder, kind)
    every = [study.today, *(optimum.allocation for optimum in study.curve)]
    assert every[1].mean_minutes == min(each.mean_minutes for each in every)
    assert every[-1].worst_minutes == min(each.worst_minutes for each in every)
    assert {sum(each.companies.values()) for each in every} == {port_alder.at_home(kind).sum()}
    assert all(one.beta_to < other.beta_from for one, other in pairwise(study.curve))
    assert study.closest.moved == min(optimum.moved for optimum in study.curve)


def test_equity_is_the_allocation_that_checks_best_and_its_loser_is_named(port_alder, short_runs):
    study = study_allocation(port_alder, "engine")
    now, first = study.today.checked, study.curve[0]
    minutes = now.minutes | {"Westfield": now.minutes["Westfield"] + 0.1}
    fairest = replace(now, minutes=minutes, worst_minutes=now.worst_minutes - 1)
    study.curve[0] = replace(first, allocation=replace(first.allocation, checked=fairest))
    findings = allocation_page(port_alder, {"engine": study}).blocks[1].paragraphs
    equity = next(line for line in findings if "equity" in line.lower())
    assert f"{first.moved} companies moved" in equity
    assert "-60.0 s" in equity and "Westfield loses most, +6.0 s" in equity


def test_an_allocation_gives_its_checked_time_in_a_plain_simulation(port_alder):
    checked = study_allocation(port_alder, "engine", 20).curve[0].allocation.checked
    plain = PlainCity(port_alder, "engine")
    houses = [house for name, house in plain.homes.items() if name not in checked.leaving]
    assert len(houses + checked.gaining) == 20
    times = plain.first_arrivals(houses + checked.gaining, plain.alarms(40_000))
    assert times.mean() == approx(checked.mean_minutes, rel=0.03)


@pytest.mark.parametrize(
    ("companies", "cause"),
    [(4, "among 5 districts"), (5, "more work than"), (301, "10 times today's")],
)
def test_an_impossible_number_names_its_cause(port_alder, companies, cause):
    with pytest.raises(InputError, match=cause):
        study_allocation(port_alder, "engine", companies)


def test_a_district_with_no_company_joins_the_one_that_answers_for_it():
    city = town({"E1": 0, "E2": 10}, {0.5: 9, 7: 9, 10.5: 9}, ["West", "Middle", "East"])
    found = {each.name: each.boxes.tolist() for each in districts(city, "engine")}
    assert found == {"East + Middle": [1, 2], "West": [0]}


def test_a_city_without_districts_is_quartered():
    found = districts(scattered(1, engines=30), "engine")
    assert [each.name for each in found] == ["South-west", "North-west", "South-east", "North-east"]
    assert sum(each.law.companies for each in found) == 30


def test_more_work_than_companies_is_put_down_to_the_data():
    with pytest.raises(InputError, match="busy all the time"):
        study_allocation(town({"E1": 0}, {1: 1e6}), "engine")
