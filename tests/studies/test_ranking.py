"""The rankings take short cuts, so each is held against comparing whole layouts one by one."""

import json

import numpy as np
import pytest
from pytest import approx

from assistant.city.demand import Demand
from assistant.city.travel import Curve, TimeTable
from assistant.errors import InputError
from assistant.studies.certainty import certainties
from assistant.studies.changes import read_changes
from assistant.studies.land import read_land
from assistant.studies.ranking import study_siting
from assistant.studies.sites import compare
from tests.studies.towns import place, scattered, town


def sites(city, most=5, exclude=()):
    return study_siting(city, "engine", most, read_land(city, exclude)).best_sites


def test_the_best_area_is_as_good_as_the_best_of_every_box(short_runs):
    city = scattered(1, boxes=15, curve=Curve())
    both = {
        f"box {box}": compare(city, read_changes(city, add=[f"engine@box {box}"]), "engine")
        for box in city.boxes.ids
    }
    ranked = sites(city, 3)
    for each in ranked:
        assert -each.minutes_saved_a_year == approx(both[each.site].minutes_lost_a_year)
        assert -each.minutes_saved_everyone_home == approx(
            both[each.site].minutes_lost_everyone_home
        )
    assert ranked[0].site == min(both, key=lambda site: both[site].minutes_lost_a_year)


def test_a_site_next_door_to_a_better_one_is_part_of_its_area():
    ranked = sites(town({"E1": 0}, {10: 100, 10.1: 90, -5: 20}))
    assert [(each.site, each.radius_miles) for each in ranked] == [
        ("box 1", approx(0.1)),
        ("box 3", 0),
    ]


def test_an_areas_circle_holds_no_poor_site_and_no_excluded_land():
    # Boxes 1 and 2 are nearly as good as each other. Box 3 is nearer, but excluded.
    city = town({"E1": 0}, {10: 100, 10.4: 90, 9.8: 1e-9}, ["Town", "Town", "Park"])
    assert sites(city)[0].radius_miles == approx(0.4)
    assert sites(city, exclude=["Park"])[0].radius_miles == 0
    # Box 3 is nearer than box 2, but off the road, and saves under nine tenths.
    city = town({"E1": 0}, {10: 100, 12: 99, 10 + 1.9j: 1e-9})
    assert sites(city)[0].radius_miles == 0


def test_each_closure_costs_what_its_whole_layout_does(short_runs):
    city = scattered(2, curve=Curve())
    ranked = study_siting(city, "engine", 99).closures
    for each in ranked:
        both = compare(city, read_changes(city, [each.company]), "engine")
        for figure in (
            "minutes_lost_a_year",
            "minutes_lost_everyone_home",
            "alarms_put_beyond_240_s",
        ):
            assert getattr(each, figure) == approx(getattr(both, figure), abs=1e-6)
    losses = [round(each.minutes_lost_a_year, 3) for each in ranked]
    assert (len(ranked), losses) == (8, sorted(losses))


def test_the_second_company_is_timed_too():
    # With so few alarms nobody is busy. Without E2, the second engine comes from 9 miles, not 2.
    city = town({"E1": 0, "E2": 3, "E3": 10}, {1: 1, 3: 1e-9, 10: 1e-9})
    closures = {each.company: each for each in study_siting(city, "engine", 3).closures}
    assert closures["E2"].second_due_minutes_lost_a_year == approx(7, rel=0.01)


def test_port_alders_twins_are_not_free_to_close_nor_a_neighbours_house_to_fill(
    port_alder, short_runs
):
    siting = study_siting(port_alder, "engine", 30, read_land(port_alder, port_alder.districts))
    twin = next(each for each in siting.closures if each.company == "E5")
    assert (twin.minutes_lost_everyone_home, twin.minutes_lost_a_year) == (0, approx(870, rel=0.5))
    houses = study_siting(port_alder, "ladder", 12).best_houses
    assert {each.site for each in houses} == {f"H{number}" for number in range(21, 30)}


def test_a_company_with_no_boxes_is_left_out_of_the_closures():
    siting = study_siting(town({"E1": 0, "E2": 30}, {1: 10}), "engine", 5)
    assert ([each.company for each in siting.closures], siting.unranked) == (["E1"], ["E2"])


def test_a_site_gets_no_credit_for_boxes_across_a_river():
    # Box 1 looks best by the line, for it lies close to box 2. The bridge is 20 miles round.
    across = TimeTable.of([0, 1, 1], [1, 0, 2], [26, 26, 38])
    ranked = sites(town({"E1": 0, "E2": 10}, {4.5: 10, 5.5: 9, -8: 7}, box_times=across), 3)
    assert [each.site for each in ranked] == ["box 3", "box 1", "box 2"]
    assert [each.minutes_saved_everyone_home for each in ranked] == approx([56, 45, 40.5])


@pytest.mark.parametrize(("days", "ranks", "stays"), [(10, [1, 1], 0.6), (36_500, [1, 2], 1)])
def test_a_short_log_cannot_tell_close_sites_apart(days, ranks, stays):
    # Ten days hold 33 and 30 alarms. Each varies by 8, so the first leads six times in ten.
    city = town({"E1": 0}, {5: 1200, -5: 1100}, demand=Demand(days_observed=days))
    assert [each.certainty.best_rank for each in sites(city, 2)] == ranks
    assert sites(city, 1)[0].certainty.stays_listed == approx(stays, abs=0.08)


def test_ties_by_hand():
    # The second beats the first in one resampling of four, and the third never beats either.
    losses = np.array([[1, 1, 1, 3], [2, 2, 2, 2], [5, 5, 5, 5], [5, 5, 5, 5]])
    found = [
        (each.best_rank, each.worst_rank, each.stays_listed) for each in certainties(losses, 3)
    ]
    assert found == [(1, 2, 1), (1, 2, 1), (3, 4, 1)]
    assert certainties(losses, 1)[0].stays_listed == 0.75


def test_land_is_excluded_by_district_circle_or_polygon(tmp_path):
    city = town({"E1": 0}, {10: 100, -5: 20}, ["Airport", "Town"])
    ring = [place(corner)[::-1] for corner in (9 - 1j, 11 - 1j, 11 + 1j, 9 + 1j, 9 - 1j)]
    shape = {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [ring]}}
    (path := tmp_path / "airport.geojson").write_text(json.dumps({"features": [shape]}), "utf-16")
    for land in ("airport", "0.5mi@1", "800 m@box 1", str(path)):
        assert [each.site for each in sites(city, exclude=[land])] == ["box 2"]
    assert sites(city, exclude=["99@1"]) == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{", "line 1: this is not JSON"),
        ('{"type": "Point", "coordinates": [1, 2]}', "no GeoJSON Polygon"),
        ('{"type": "Polygon", "coordinates": [[[9e6, 1], [2, 3]]]}', "in degrees"),
        ('{"type": "Polygon", "coordinates": 3}', "in degrees"),
        ('{"type": "Polygon", "coordinates": [[[0, 0], [0, 1], [1, 1]]]}', "holds no box"),
    ],
)
def test_land_that_cannot_be_read_names_its_cause(port_alder, tmp_path, text, cause):
    (path := tmp_path / "land.json").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_land(port_alder, [str(path)])


def test_a_misspelt_district_is_offered_the_right_one(port_alder):
    with pytest.raises(InputError, match="Did you mean Downtown"):
        read_land(port_alder, ["Dowtown"])
