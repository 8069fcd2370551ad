"""Main Street, by the mile:

mile     0    1    3.5  6.5  9    10    16
engine   E1        E2             E3
box           1         2    3          4
alarms        50        30   15         5
"""

import re

import numpy as np
import pytest
from pytest import approx

from assistant.city.demand import Demand
from assistant.city.travel import TimeTable
from assistant.errors import InputError
from assistant.studies.changes import changed, find_site, read_changes
from assistant.studies.closure import effects, what_if_closed
from assistant.studies.layout import minutes_from, response
from assistant.studies.sites import compare
from tests.studies.towns import place, scattered, town


def main_street(**more):
    companies, boxes = {"E1": 0, "E2": 3.5, "E3": 10}, {1: 50, 6.5: 30, 9: 15, 16: 5}
    return town(companies, boxes, ["West", "West", "East", "East"], **more)


def figures(times):
    return [times.mean, times.p90, times.worst]


def test_today_by_hand():
    now = compare(main_street(), [], "engine").today
    # First due 1, 3, 1, 6; second 2.5, 3.5, 5.5, 12.5; third 9, 6.5, 9, 16.
    first, second, third = map(figures, now.citywide.due)
    assert first == approx([(50 + 90 + 15 + 30) / 100, 3, 6])
    assert second == approx([(125 + 105 + 82.5 + 62.5) / 100, 5.5, 12.5])
    assert third == approx([(450 + 195 + 135 + 80) / 100, 9, 16])
    assert now.citywide.share_within_240_s == approx(0.95)
    assert figures(now.districts["East"].due[0]) == approx([(15 + 30) / 20, 6, 6])
    assert now.districts["East"].share_within_240_s == approx(0.75)
    assert now.workload == {"E1": 50, "E2": 30, "E3": 20}


def test_a_closure_by_hand():
    city = main_street()
    both = compare(city, read_changes(city, close=["e3"]), "engine")
    # Boxes 3 and 4 fall to E2, at 5.5 and 12.5 minutes.
    first = both.proposed.citywide.due[0]
    assert figures(first) == approx([(50 + 90 + 82.5 + 62.5) / 100, 5.5, 12.5])
    assert len(both.proposed.citywide.due) == 2
    assert both.proposed.citywide.share_within_240_s == approx(0.8)
    assert both.proposed.workload == {"E1": 50, "E2": 50}
    assert (both.slower.boxes, both.slower.alarms_a_year, both.faster) == (["4", "3"], 20, None)
    assert (both.slower.mean_today, both.slower.mean_proposed) == approx((2.25, 7.25))


def test_a_move_and_an_opening_by_hand():
    city = main_street()
    point = "{:.9f},{:.9f}".format(*place(14))
    changes = read_changes(city, move=["E1@box 2"], add=[f"engine@{point}"])
    both = compare(city, changes, "engine")
    assert both.proposed.first_due == approx([2.5, 0, 1, 2], abs=1e-6)
    assert both.proposed.workload == {"E1": 30, "E2": 50, "E3": 15, "new engine": 5}
    assert (both.slower.boxes, both.faster.boxes) == (["1"], ["4", "2"])


def test_a_second_company_in_a_house_is_second_due_and_takes_half_the_work():
    city = main_street()
    new = compare(city, read_changes(city, add=["Engine@H1"]), "engine").proposed
    assert new.districts["West"].due[1].mean == approx((50 * 1 + 30 * 3.5) / 80)
    assert new.workload["E1"] == new.workload["new engine"] == 25


@pytest.mark.parametrize("closed", [1, 5, 15, 21])
def test_any_layout_matches_sorting_every_company(closed):
    city = scattered(closed, engines=24)
    names = [f"E{number}" for number in range(1, closed + 1)]
    layout = changed(city, read_changes(city, names, ["E23@7"], ["engine@9", "engine@H22"]))
    every = np.sort([minutes_from(city, post.site) for post in layout.values()], axis=0)
    assert response(city, layout, "engine").minutes == approx(every[:3].T)


def test_a_new_site_does_not_cross_water_that_the_tables_go_round():
    # A river at mile 5; any trip across it is 20 miles longer.
    across = TimeTable.of([0, 1], [1, 0], [26, 26])
    city = town({"E1": 0, "E2": 10}, {4: 1, 6: 1}, box_times=across)
    assert minutes_from(city, find_site(city, "box 1")) == approx([0, 22])


def test_a_closure_in_words():
    opening, cost, *lines, basis = what_if_closed(main_street(), ["e03"]).splitlines()
    assert opening == "With E3 closed:"
    assert "(100 more with everyone home)" in cost
    assert basis.startswith("This rests on")
    assert lines == [
        "With everyone else in quarters:",
        "The first engine comes later at 2 boxes (20 alarms a year): 2:15 → 7:15 on average. "
        "Most of all at box 4: 6:00 → 12:30.",
        "Citywide: first engine +60.0 s, second +96.0 s; alarms reached within 4:00 95.0% → 80.0%.",
        "First-due alarms a year: E2 30 → 50.",
    ]


def test_a_company_with_no_boxes_is_not_called_free_to_close():
    city = town({"E1": 0, "E2": 30}, {1: 10})
    assert "Boxes may be missing" in what_if_closed(city, ["E2"])


def test_a_closure_that_leans_on_doubtful_boxes_says_so():
    city = main_street()
    assert "Doubtful" not in what_if_closed(city, ["E3"])
    # Boxes 3 and 4 lose 67.5 and 32.5 minutes a year.
    city.boxes.approximate[2] = True
    assert compare(city, read_changes(city, ["E3"]), "engine").doubtful_share == approx(
        0.67, abs=0.03
    )
    assert "Doubtful" in what_if_closed(city, ["E3"])


def test_a_house_with_the_only_ladder_is_studied_for_its_engine_and_the_loss_is_said():
    city = town({"E1": 0, "L1": 0, "E2": 3}, {1: 10, 4: 10})
    said = what_if_closed(city, ["H1"])
    assert "would have no ladder" in said and "1:00 → 2:00" in said
    with pytest.raises(InputError, match="closes every ladder"):
        what_if_closed(city, ["L1"])


def test_a_closure_in_words_sets_the_log_beside_the_models_shares():
    logged = {"alarms": 9, "mean_minutes": 6, "share_within_240_s": 0.25, "share_within_320_s": 0.5}
    assert "In the log, 25.0%" in what_if_closed(main_street(demand=Demand(logged=logged)), ["E3"])


def test_the_district_that_loses_most_is_named():
    city = main_street()
    both = compare(city, read_changes(city, ["E3"]), "engine")
    expected = "East loses most: 2:15 → 7:15 on average, and 75.0% → 0.0% within 4:00."
    assert expected in effects(city, "engine", both)


def test_a_house_closes_with_all_its_companies(port_alder):
    changes = read_changes(port_alder, close=["h5, engine 5", "house H5"])
    assert [change.company for change in changes] == ["E5", "E30", "L5"]


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ({"close": [",".join(f"H{n}" for n in range(1, 30))]}, "closes every house"),
        ({"close": ["E99"]}, "Did you mean"),
        ({"close": ["E41"]}, "mutual aid"),
        ({"close": ["E1"], "move": ["H1@H2"]}, "E1 is given two different changes"),
        ({"move": ["E1"]}, "should say what and where"),
        ({"move": ["E1@nowhere"]}, "no house or box"),
        ({"add": ["boat@H1"]}, "is engine or ladder"),
        ({"add": ["engine@-70.5,40.8"]}, "Latitude comes first"),
    ],
)
def test_an_impossible_change_names_its_cause(port_alder, request_, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read_changes(port_alder, **request_)
