"""Kinds, crews, tags and turnout in a city folder, and the city with closed houses and posts."""

from datetime import datetime

import numpy as np
import pytest

from assistant.city.folder import load_city
from assistant.errors import InputError
from tests.city.test_folder import city_of
from tests.support.towns import high_street

HEADER = "company,kind,house,crew,tags,turnout_minutes\n"


def fleet(folder, *rows, **files):
    named = {name.replace("_", "."): text for name, text in files.items()}
    return city_of(folder, {"companies.csv": HEADER + "\n".join(rows), **named})


@pytest.mark.parametrize(
    ("written", "kinds"),
    [
        ("Ladder + Engine", ("engine", "ladder")),
        ("engine/ladder", ("engine", "ladder")),
        ("quint", ("engine", "ladder")),
        ("pumper+Tanker", ("engine", "tanker")),
        ("truck", ("ladder",)),
        ("Tankers", ("tanker",)),
        ("tender", ("tender",)),
        ("Brush  Truck", ("brush truck",)),
    ],
)
def test_kinds_as_people_write_them(tmp_path, written, kinds):
    city = fleet(tmp_path, f"X1,{written},H2,,,")
    assert (city.companies["X1"].kinds, city.companies["X1"].kind) == (kinds, kinds[0])
    assert city.kinds == kinds


def test_crews_and_tags(tmp_path):
    city = fleet(
        tmp_path,
        "E1,engine,H2,Point,,",
        "E2,engine,H2,point,Spare; old,",
        "SQ3,engine,H10,-,,",
        "L4,tower,H10,-,,",
    )
    assert city.crews == {"E1": ("E2",), "E2": ("E1",)}
    assert [c.tags for c in city.companies.values()] == [
        (),
        ("spare", "old"),
        ("tower",),
        ("squad",),
    ]
    assert city.at_home("engine").tolist() == [1, 1]


def test_a_kind_has_its_own_alarms_or_the_engines(tmp_path):
    boxes = "box,lat,lon,engine_alarms,tanker_alarms\n0042,40.11,-88.25,12,3\n"
    city = fleet(tmp_path, "T1,tanker,H2,,,", "B1,brush,H2,,,", boxes_csv=boxes)
    assert [city.boxes.alarms[kind][0] for kind in city.kinds] == [12, 3]


@pytest.mark.parametrize(("hour", "minutes"), [(6, 4), (7, 8), (17, 4), (23, 6), (4, 6)])
def test_turnout_by_the_hour(tmp_path, hour, minutes):
    city = fleet(tmp_path, "E1,engine,H2,,,4; 07:00-17:00 8; 22:00-05:00 6 min", "E2,engine,H2,,,")
    moment = datetime(2024, 3, 4, hour, tzinfo=city.timezone).timestamp()
    assert [city.turnout(company, moment) for company in city.companies.values()] == [minutes, 0]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("B2,brush,H10,point,,", "crew 'point' is in two houses: B2 is in H10, and E1 on line 2"),
        ("L2,laddder,H2,,,", "Did you mean ladder"),
        ("L2,engines,H2,,,", "Did you mean engine"),
        ("L2,engine ladder,H2,,,", "Did you mean engine"),
        ("L2,,H2,,,", "L2 has no kind"),
        ("L2,12,H2,,,", "a kind is a word"),
        ("L2,ladder,H2,,,90", "up to 60 minutes"),
        ("L2,ladder,H2,,,days 8", "not 'days 8'"),
        ("L2,ladder,H2,,,4;8", "two figures"),
    ],
)
def test_a_fault_is_named_with_its_line(tmp_path, row, message):
    with pytest.raises(InputError, match=f"companies.csv, line 3: .*{message}"):
        fleet(tmp_path, "E1,engine,H2,point,,", row)


def test_a_slip_for_another_kind_of_the_roster_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"line 2: kind 'tankr' .* Did you mean tanker"):
        fleet(tmp_path, "T1,tankr,H2,,,", "T2,tanker,H2,,,", "T3,tanker,H10,,,")


def test_an_older_folders_column_of_head_counts_shares_no_crew(tmp_path):
    houses = "house,lat,lon\n" + "".join(f"H{n},40.1{n},-88.25\n" for n in (1, 2, 3, 4, 5, 10))
    rows = [*(f"E{n},engine,H{n},4,," for n in range(1, 6)), "E6,engine,H1,4,,", "L1,ladder,H1,5,,"]
    city = fleet(tmp_path, *rows, houses_csv=houses)
    assert (city.crews, city.at_home("engine").tolist()) == ({}, [2, 1, 1, 1, 1, 0])
    with pytest.raises(InputError, match="crew '4' is in two houses"):
        fleet(tmp_path, *rows, "B1,brush,H1,4,,", houses_csv=houses)


def test_an_incident_type_may_not_send_a_kind_that_nobody_has(tmp_path):
    mix = "incidents:\n- {name: barn, share: 1, engines: 1, ladders: 0, minutes: 9,\n"
    with pytest.raises(InputError, match=r"demand.yaml, line 3: .*Did you mean tanker"):
        fleet(tmp_path, "T1,tanker,H2,,,", demand_yaml=mix + "   others: {tankr: 1}}")


def test_an_arranged_city_keeps_its_indexes_and_leaves_the_original_alone():
    city = high_street(4)
    arranged = city.arranged(frozenset({"H2"}), frozenset({"box B0"}))
    assert arranged.house_ids == ["H1", "H2", "H3", "H4", "box B0"]
    assert arranged.due_order("ladder").houses.tolist() == [0, 2, 3]
    assert city.due_order("ladder").houses.tolist() == [0, 1, 2, 3]
    # The post is at 1.2 miles, and a mile takes two minutes.
    assert arranged.travel.to_houses([2, 4], [4, 2]) == pytest.approx([3.6, 3.6], abs=0.01)
    assert arranged.arranged(frozenset(), frozenset()) is city


def test_a_post_is_no_quicker_over_the_river_than_the_house_beside_it():
    city = load_city()
    house = city.house_index["H4"]
    from_house = city.travel.to_boxes(house, np.arange(len(city.boxes)))
    box = int(from_house.argmin())
    arranged = city.arranged(frozenset(), frozenset({f"box {city.boxes.ids[box]}"}))
    from_post = arranged.travel.to_boxes(len(city.houses), np.arange(len(city.boxes)))
    by_line = city.travel.line.minutes(city.travel.box_points[box], city.travel.box_points)
    assert (by_line < from_house - from_house[box] - 1).any()
    assert (from_post >= from_house - from_house[box] - 1e-9).all()
