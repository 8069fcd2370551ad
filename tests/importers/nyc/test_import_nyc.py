import csv
import runpy
from unittest.mock import Mock
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from assistant.errors import InputError
from assistant.importers.notes import Notes
from assistant.importers.nyc.boroughs import box_id
from assistant.importers.nyc.city import import_nyc, place_unlisted
from assistant.importers.nyc.incidents import Incidents
from assistant.importers.nyc.lists import read_lists
from assistant.importers.nyc.street_lines import spot_of
from assistant.importers.nyc.streets import streets_in
from tests.support.new_york import BOXES, EARLY_SEPTEMBER, HOUSES, new_york
from tests.support.real_data import ROOT, real_file

# An invented corner of the Bronx, in the portal's columns.
AVENUES = ["ASH", "BIRCH", "CEDAR", "DOGWOOD", "ELM"]
CORNERS = [
    (street, avenue) for street in range(1, 8) for avenue in range(5) if street != 4 or avenue != 2
]
FILES = {
    "houses": [
        ("FacilityName", "FacilityAddress", "Borough", "Postcode", "Latitude", "Longitude"),
        ("Battalion 4/Engine 75/Ladder 33", "1 Ash Ave", "Bronx", "10453", 40.85, -73.9),
        ("Squad 41", "2 Shore Rd", "Bronx", "10464", 40.85, -73.78),
        ("Rescue 3", "3 Ash Ave", "Bronx", "10453", 40.851, -73.9),
        ("Engine 9", "4 Ash Ave", "Bronx", "", "", ""),
    ],
    "boxes": [
        ("BOROBOX", "LOCATION", "ZIP", "LATITUDE", "LONGITUDE"),
        *(
            (
                f"X0{s}0{a}",
                f"{AVENUES[a]} AVE & E {s} ST",
                "10453",
                40.85 + s / 500,
                -73.9 + a / 300,
            )
            for s, a in [*CORNERS, CORNERS[0]]
        ),
    ],
    "incidents": [
        (
            "STARFIRE_INCIDENT_ID",
            "INCIDENT_DATETIME",
            "ALARM_BOX_BOROUGH",
            "ALARM_BOX_NUMBER",
            "ALARM_BOX_LOCATION",
            "ZIPCODE",
        ),
        ("a", "09/13/2023 01:00:00 PM", "BRONX", "100", "ASH AVE & E 1 ST", "10453"),
        ("b", "09/14/2023 01:00:00 PM", "BRONX", "7000", "N/S CEDAR AV & EAST 4TH STREET", ""),
        ("c", "09/15/2023 01:00:00 PM", "BRONX", "4541", "PILOT ST", "10464"),
        ("d", "09/15/2023 01:00:00 PM", "BRONX", "8888", "A BRIDGE", ""),
        ("e", "09/15/2023 01:00:00 PM", "", "1", "", ""),
    ],
}


@pytest.fixture
def paths(tmp_path):
    for name, rows in FILES.items():
        with (tmp_path / name).open("w", newline="") as file:
            csv.writer(file).writerows(rows)
    return [tmp_path / name for name in FILES]


def test_it_says_what_it_read_merged_and_could_not_place(paths):
    notes = Notes()
    city = import_nyc(*paths[:2], [paths[2]] * 2, notes)
    assert [(c.id, c.kind, c.house) for c in city.companies.values()] == [
        ("E75", "engine", "H75"),
        ("L33", "ladder", "H75"),
        ("SQ41", "engine", "HSQ41"),
    ]
    assert [company.tags for company in city.companies.values()] == [(), (), ("squad",)]
    assert not city.settings.invented
    said = "\n".join([*notes.said, *notes.warnings()])
    for words in (
        "line 5: no coordinates in New York, so E9 could not be placed",
        "35 rows, 34 listed boxes; 1 repeat merged",
        "could not place 1 box (X8888): 1 incident left out",
        "skipped 4 rows repeating an incident",
        "skipped 2 rows with no borough or box number (first on line 6)",
    ):
        assert words in said
    assert city.boxes.alarms["engine"].sum() == pytest.approx(3 * 365 / 2)


def test_unlisted_boxes_are_placed_by_their_streets_or_their_zip_code(paths):
    boxes = import_nyc(*paths[:2], paths[2:], Notes()).boxes
    placed = {boxes.ids[n]: (boxes.lat[n], boxes.lon[n]) for n in np.flatnonzero(boxes.approximate)}
    assert placed.keys() == {"X7000", "X4541"}
    assert placed["X7000"] == pytest.approx((40.85 + 4 / 500, -73.9 + 2 / 300), abs=2e-4)
    # Its only clue is the ZIP code of Squad 41, but it is not put at that door.
    assert 100 < abs(spot_of(*placed["X4541"]) - spot_of(40.85, -73.78)) < 200


def test_a_box_placed_by_two_streets_is_surer_than_one_placed_by_its_zip_code(paths):
    boxes = import_nyc(*paths[:2], paths[2:], Notes()).boxes
    listed, corner, zoned = (
        boxes.error_metres[boxes.index[b]] for b in ("X0100", "X7000", "X4541")
    )
    assert listed == 0 < corner < 200 < 500 < zoned


def test_a_box_on_a_sketched_highway_is_said_to_be(paths):
    lists, said = read_lists(*paths[:2], Notes()), []
    incidents = Mock(calls=[Mock(box="X8000")])
    incidents.clues.return_value = "MAJOR DEEGAN EXPWY", lists.zip_codes[next(iter(lists.boxes))]
    placed = place_unlisted(lists, incidents, Mock(say=said.append))
    assert placed["X8000"].error_metres >= 400
    assert "sketched, not surveyed" in said[-1]


def test_with_no_incidents_only_the_rates_are_invented(paths):
    assert list(import_nyc(*paths[:2], [], Notes()).settings.invented) == ["rates"]


def test_files_in_the_wrong_order_are_refused(paths):
    with pytest.raises(InputError, match="boxes, line 1: no column 'FacilityName'"):
        import_nyc(paths[1], paths[0], [], Notes())


def test_box_ids():
    written = [("BRONX", "311"), ("RICHMOND / STATEN ISLAND", "8024.0"), ("Queens", "1,201")]
    assert [box_id(*pair) for pair in written] == ["X0311", "R8024", "Q1201"]
    assert box_id("BRONX", "12345") is box_id("NEWARK", "1") is None


@pytest.mark.parametrize(
    ("location", "streets"),
    [
        ("N/S WORTMAN AVE 275' E OF VERMONT ST", ["WORTMAN AVE", "VERMONT ST"]),
        ("104 & 105 AVENUES", ["104 AVE", "105 AVE"]),
        ("E 142ND ST & LENOX AV\\MALCOLM X BLVD", ["E 142 ST", "LENOX AVE", "MALCOLM X BLVD"]),
    ],
)
def test_streets(location, streets):
    assert streets_in(location, "B") == streets


def test_the_published_lists():
    city = new_york(rates=False)
    sizes = len(city.houses), city.at_home("engine").sum(), city.at_home("ladder").sum()
    assert (*sizes, len(city.boxes)) == (211, 205, 143, 11_676)
    assert len(city.neighbourhoods("ladder", 2)) == pytest.approx(317, abs=3)
    assert len(city.neighbourhoods("engine", 2)) == pytest.approx(439, abs=3)
    # The city has about 300 square miles of land, parks and airports included.
    assert 200 < city.boxes.square_miles.sum() < 300


def test_city_island_has_boxes_although_the_list_has_none_there():
    city = new_york()
    first_due = city.due_order("engine").closest.houses[city.boxes.index["X4541"], 0]
    assert city.house_ids[first_due] == "H70"
    assert city.boxes.alarms["ladder"].min() > 0


@pytest.mark.parametrize(
    ("box", "lat", "lon"),
    [("Q8389", 40.744, -73.775), ("X8926", 40.863, -73.912), ("B8627", 40.586, -73.918)],
    ids=["Long Island Expressway", "Major Deegan", "Belt Parkway"],
)
def test_a_highway_box_lies_on_its_stretch(box, lat, lon):
    boxes = new_york().boxes
    at = boxes.index[box]
    assert abs(spot_of(boxes.lat[at], boxes.lon[at]) - spot_of(lat, lon)) < 1200
    assert boxes.error_metres[at] >= 400


def test_the_logged_times_are_kept():
    logged = new_york().demand.logged
    assert (logged.share_within_240_s, logged.share_within_320_s) == pytest.approx(
        (0.275, 0.56), abs=0.01
    )


def test_no_placed_box_is_at_a_firehouse_door():
    city = new_york()
    assert city.due_order("engine").closest.minutes[city.boxes.approximate, 0].min() > 0.3


def test_hidden_boxes_are_placed_within_250_metres():
    benchmark = runpy.run_path(str(ROOT / "benchmarks" / "box_placing.py"))
    lists = read_lists(real_file(HOUSES), real_file(BOXES), Notes())
    incidents = Incidents(ZoneInfo("America/New_York"), None, Notes())
    incidents.read(real_file(EARLY_SEPTEMBER))
    incidents.calls = [call for call in incidents.calls if call.box in lists.boxes][:1500]
    metres, _ = benchmark["errors"](lists, incidents, lambda box: box.id, seed=2)
    assert np.isfinite(metres).mean() >= 0.95 and np.median(metres) < 250
