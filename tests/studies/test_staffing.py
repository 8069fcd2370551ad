import math
from itertools import combinations

import numpy as np
import pytest
from pytest import approx

from assistant.city.demand import Demand, IncidentType
from assistant.city.travel import Curve
from assistant.errors import InputError
from assistant.studies.alarms import company_hours
from assistant.studies.law import fit_city
from assistant.studies.law_check import check_law
from assistant.studies.miles import road_miles
from assistant.studies.staffing import study_staffing
from assistant.studies.target import Target, read_target
from benchmarks.plain_simulation import PlainCity
from tests.studies.towns import scattered, town
from tests.support.new_york import new_york

HALF_HOUR_JOBS = (IncidentType(name="job", share=1, engines=1, ladders=0, minutes=30, spread=0),)


def four_engines(**demand):
    """Each is 2 minutes from its box. Two alarms an hour, of half an hour, keep one busy."""
    companies = {f"E{number}": 10 * number for number in range(1, 5)}
    boxes = {miles + 2: 8760 / 2 for miles in companies.values()}
    return town(companies, boxes, demand=Demand(incidents=HALF_HOUR_JOBS, **demand))


def test_the_law_by_hand():
    law = fit_city(four_engines(), "engine")
    assert (law.busy, law.constant) == approx((1, 2))
    assert law.travel(4) == approx(2 * math.sqrt(4 / 3))
    assert law.travel(18, pace=2) == approx(1)
    assert law.travel(2, pace=2) == math.inf


def test_the_first_guess_by_hour_and_season_by_hand(short_runs):
    # A mean of one minute takes 16 available, and those at work come on top.
    hours, months = [0] * 12 + [2] * 12, [2.5, 2.5] + [0.5] * 9 + [2.5]
    seasons = study_staffing(
        four_engines(hours=hours, months=months), "engine", Target(1.0001)
    ).seasons
    needed = {name: (day[3].needed_by_law, day[15].needed_by_law) for name, day in seasons.items()}
    assert needed["Dec–Feb"] == (16, 21)
    assert needed["Jun–Aug"] == (16, 17)


def test_company_hours_count_every_company_sent_and_the_long_tail():
    mix = (
        IncidentType(name="small", share=3, engines=1, ladders=0, minutes=20, spread=0),
        IncidentType(name="large", share=1, engines=3, ladders=0, minutes=60, spread=1),
        IncidentType(name="no engine", share=9, engines=0, ladders=1, minutes=20),
    )
    city = town({"E1": 0}, {1: 1}, demand=Demand(incidents=mix))
    assert company_hours(city, "engine") == approx((3 / 3 + 3 * math.exp(0.5)) / 4)


def test_a_square_lattice_has_its_known_constant():
    # The mean distance from the middle of a unit square is (√2 + asinh 1) / 6.
    companies = {f"E{4 * x + y}": complex(x + 0.5, y + 0.5) for x in range(4) for y in range(4)}
    steps = np.arange(0.025, 4, 0.05)
    city = town(companies, {complex(x, y): 0.1 for x in steps for y in steps}, area=0.05**2)
    assert check_law(city, "engine").constants[0] == approx((2**0.5 + math.asinh(1)) / 6, rel=0.005)


def test_houses_at_random_have_theirs():
    # For points at random in a plane, the closest three are at 1/2, 3/4 and 15/16.
    check = check_law(scattered(0, engines=1500, boxes=3000, side=40), "engine")
    assert check.constants == approx([1 / 2, 3 / 4, 15 / 16], rel=0.05)
    assert check.exponent == approx(0.5, abs=0.03)


def test_taking_companies_away_matches_trying_every_set():
    city = scattered(2, engines=7)
    homes = [city.house_index[company.house] for company in city.companies.values()]
    minutes = city.travel.to_boxes(np.array(homes)[:, None], np.arange(len(city.boxes)))
    for row in check_law(city, "engine").thinned:
        closest = [
            minutes[list(left)].min(axis=0) for left in combinations(range(7), row.available)
        ]
        expected = np.average(np.mean(closest, axis=0), weights=city.boxes.alarms["engine"])
        assert row.measured_minutes == approx(expected)


def test_miles_undo_the_curve(port_alder):
    miles = np.array([0, 0.2, 0.87, 0.9, 7])
    assert road_miles(port_alder, port_alder.travel.line.curve.minutes(miles)) == approx(miles)


def quietest_and_busiest(study):
    hours = sorted((hour for day in study.seasons.values() for hour in day), key=lambda h: h.busy)
    return [(hour, hour.busy / study.law.busy) for hour in (hours[0], hours[-1])]


def test_the_numbers_meet_a_mean_in_a_plain_simulation(port_alder):
    kind, minutes = "ladder", 2.5
    study, plain = study_staffing(port_alder, kind, Target(minutes)), PlainCity(port_alder, kind)
    for hour, pace in quietest_and_busiest(study):
        times = plain.first_arrivals(study.houses[: hour.needed], plain.alarms(20_000, pace))
        assert times.mean() == approx(minutes, rel=0.1)
        assert hour.minutes <= minutes + 0.01


def test_the_numbers_meet_a_share_in_a_plain_simulation(port_alder):
    study = study_staffing(port_alder, "engine", Target(3, 0.9))
    plain = PlainCity(port_alder, "engine")
    for hour, pace in quietest_and_busiest(study):
        times = plain.first_arrivals(study.houses[: hour.needed], plain.alarms(20_000, pace))
        assert 0.885 < (times <= 3).mean() < 0.93


def test_a_district_is_staffed_in_its_own_houses(port_alder, short_runs):
    study = study_staffing(port_alder, "ladder", Target(2.4), "downtown")
    assert study.area == "Downtown"
    assert {port_alder.houses[house].district for house in study.houses} == {"Downtown"}


def test_houses_are_built_only_for_a_target_that_todays_cannot_meet(short_runs):
    # Every box is two minutes from the nearest house, however many engines it holds.
    assert study_staffing(four_engines(), "engine", Target(4)).new_houses == []
    built = study_staffing(four_engines(), "engine", Target(1.5)).new_houses
    assert built and set(built) <= {f"box {number}" for number in range(1, 5)}


def test_new_york_has_the_constant_of_well_spread_houses():
    # With the detour of 1.27, a square lattice gives 0.49 and houses at random 0.635.
    assert 0.45 < check_law(new_york(), "engine").constants[0] < 0.635


def test_no_number_of_companies_beats_the_start_of_the_curve():
    city = scattered(0, curve=Curve(break_miles=0, intercept=2, slope=1.5))
    with pytest.raises(InputError, match="1:55 is out of reach"):
        study_staffing(city, "engine", read_target("1:55"))


def test_a_week_of_alarms_gives_hours_but_no_seasons(short_runs):
    city = four_engines(days_observed=7)
    assert list(study_staffing(city, "engine").seasons) == ["All year"]
    with pytest.raises(InputError, match=r"need a year of alarms.* 7 days"):
        study_staffing(city, "engine", by_season=True)


@pytest.mark.parametrize("written", ["3:30", "3.5", "3,5", "210s", "210 seconds", " 3.5 MIN"])
def test_a_target_as_people_write_it(written):
    assert read_target(written) == Target(approx(3.5))


@pytest.mark.parametrize("written", ["90% within 4:00", "4:00 90%", "90%@240s", "4 min for 90 %"])
def test_a_target_as_a_share(written):
    assert str(read_target(written)) == "90% within 4:00"


def test_no_number_reaches_every_alarm():
    with pytest.raises(InputError, match="under 100%"):
        read_target("100% within 4:00")


@pytest.mark.parametrize("written", ["", "0", "-1", "240", "3:75", "soon", "nan", "inf", "90%"])
def test_a_target_that_is_no_travel_time(written):
    with pytest.raises(InputError, match="Write 3:30"):
        read_target(written)
