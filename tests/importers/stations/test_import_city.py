"""All stations and incidents here are invented."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

from assistant.city.folder import load_city
from assistant.cli.app import app
from assistant.errors import InputError
from tests.files.damage import damaged
from tests.support.command import moveup
from tests.support.station_lists import PLACES, homes, log, stations


def test_a_station_list_alone_gets_a_grid_and_one_engine_a_house(imported):
    city, said = imported(stations())
    assert homes(city) == "E1@1 E2@2 E3@3 E4@4"
    assert "one engine a house" in said and "even grid" in said and "id=station" in said
    assert (city.name, city.settings.timezone) == ("Town", "America/Chicago")
    assert city.due_order("engine").house_square_miles.min() > 1


@pytest.mark.parametrize(
    ("houses", "expected"),
    [
        (
            stations("name", "Engine 7/Ladder 2", "Engine 9", "Rescue 1", "E3"),
            "E3@H3 E7@H7 E9@H9 L2@H7 R1@H1",
        ),
        (stations("id,apparatus", 'A,"E1, T1, M1"', "B,E2", "C,E3", "D,"), "E1@A E2@B E3@C T1@A"),
        (stations("id,fleet", "A,E1 L1", "B,E2", "C,E3", "D,M4"), "E1@A E2@B E3@C L1@A"),
        (stations("id,engine,truck", "A,14,", "B,2,6", "C,,", "D,,"), "E2@B E14@A L6@B"),
        (stations("id,engines,ladders", "1,2,0", "2,1,1", "3,0,0", "4,,"), "E1@1 E1B@1 E2@2 L2@2"),
        (stations("id,engine,ladder", "1,Y,N", "2,Y,Y", "3,N,N", "4,N,N"), "E1@1 E2@2 L2@2"),
        (stations("id,ladder", "1,N", "2,Y", "3,N", "4,N"), "E1@1 E2@2 E3@3 E4@4 L2@2"),
        (stations("id,name", *(f"{n}0,Station #{n}" for n in "5678")), "E5@H5 E6@H6 E7@H7 E8@H8"),
        (stations("name", "North", "South", "East", "West"), "E1@H1 E2@H2 E3@H3 E4@H4"),
        (stations("id,address", *(f"{n},E {n}0 Ave" for n in "1234")), "E1@1 E2@2 E3@3 E4@4"),
        (stations("id,zip", *(f"{n},E{n} 6AN" for n in "5678")), "E5@5 E6@6 E7@7 E8@8"),
        ("station,unit,lat,lon\n1,E1,41.8,-87.6\n1,L1,41.8,-87.6\n", "E1@1 L1@1"),
        (stations("id,status", "1,Open", "2,Closed", "3,Open", "4,Proposed"), "E1@1 E3@3"),
    ],
    ids=lambda value: value.partition("\n")[0],
)
def test_houses_and_companies_are_found_in_any_layout(imported, houses, expected):
    assert homes(imported(houses)[0]) == expected


@pytest.mark.parametrize(
    ("place", "words", "kept"),
    [
        ("0,0", "are 0, 0", False),
        ("-87.61,41.81", "swapped", False),
        ("1889000,1175000", "are projected", False),
        (",", "are missing", False),
        ("41.81,87.61", "miles from the rest", False),
        ("42.5,-87.61", "far from the rest", True),
        (PLACES[1], "on the same spot as 2 (line 3)", True),
    ],
)
def test_a_doubtful_house_is_named_with_its_row(imported, place, words, kept):
    city, said = imported(stations() + f"5,{place}\n")
    assert any("list.csv, line 6: " in line and words in line for line in said.splitlines())
    assert ("5" in city.houses) == kept


@pytest.mark.parametrize(
    ("houses", "message"),
    [
        (stations().replace("lat,lon", "lon,lat"), "line 2: .* swapped.*--column 'lat=lon'"),
        ("id,x,y\n1,1175000,1889000\n", "line 2: .* projected"),
        ("id,address\n1,Main St\n", "line 1: found no column for lat and lon"),
        (
            stations("stn_no,station_id", "1,9", "2,8", "3,7", "4,6"),
            "could be 'stn_no' or 'station_id'",
        ),
        (stations("station", *"1231"), "line 5: house '1' is somewhere else on line 2"),
        (stations("id,units", "1,L029", "2,L29", "3,E3", "4,E4"), "line 3: L29 is at house 2 here"),
        ("station,lat,lon\n", "no open station"),
    ],
    ids=lambda value: value[:20],
)
def test_a_list_that_cannot_be_trusted_is_refused(imported, tmp_path, houses, message):
    with pytest.raises(InputError, match=message):
        imported(houses)
    assert [path.name for path in tmp_path.iterdir()] == ["list.csv"]


def test_column_settles_a_doubt(imported):
    houses = stations("stn_no,station_id", "1,9", "2,8", "3,7", "4,6")
    assert imported(houses, column={"id": "station_id"})[0].house_ids == ["6", "7", "8", "9"]


def test_a_company_list(imported):
    rows = (
        "L029,Truck,01,\nL29,Truck,1,\n7,Pumper,Station 2,\nE9,Engine,3,yes\nM1,Medic,1,\nE5,,55,"
    )
    city, said = imported(stations(), "Unit,Type,Station,Mutual Aid\n" + rows)
    assert homes(city) == "E7@2 E9@3 L29@1" and city.companies["E9"].mutual_aid
    assert "units.csv, line 7: E5 has no house" in said and "Left out 1 unit: M1" in said


def test_a_log_houses_units_by_number_where_their_runs_agree(imported):
    city, said = imported(
        stations(), incidents=log({"E01": 0, "T01": 1, "E02": 1, "E35": 2, "E04": 3})
    )
    assert homes(city) == "E1@1 E2@2 E3@3 E4@4 T1@1"
    assert "log.csv, line 11: E35 has no house" in said and "No engine is named for 3:" in said


def test_and_by_their_runs_where_they_do_not(imported):
    city, _ = imported(stations(), incidents=log({"E4": 0, "E3": 1, "E2": 2, "E71": 3}))
    assert homes(city) == "E2@3 E3@2 E4@1 E71@4"


def test_boxes_and_rates_come_from_incidents(imported):
    rows = [f"00{n % 4}7,41.80{n % 4},-87.6,2023-01-{n + 1:02}" for n in range(11)]
    rows += ["0007,,,2023-01-05", ",0,0,2023-01-05", ",45,-70,2023-01-05", "0007,41.8,-87.6,soon"]
    city, said = imported(stations(), incidents="box,lat,lon,date\n" + "\n".join(rows))
    assert city.boxes.ids[:4] == ["0007", "0017", "0027", "0037"]
    assert city.boxes.lat[1] == 41.801
    assert city.boxes.alarms["engine"].sum() == pytest.approx(12 * 365 / 10, rel=1e-3)
    assert "1 row whose coordinates are 0, 0 (first on line 14)" in said
    assert "1 row with a time" in said and "left out 1 incident" in said
    # The log says nothing of three houses' ground, which still needs cover.
    assert city.due_order("engine").house_rates.min() > 0


def test_a_date_and_times_in_separate_columns(imported):
    rows = (f"2023-01-{n % 20 + 1:02},23:50,00:{n % 3}0,1,0,{PLACES[0]}" for n in range(2700))
    header = "Date,Time Received,Time Closed,Engines,Ladders,lat,lon\n"
    demand = imported(stations(), incidents=header + "\n".join(rows))[0].demand
    assert (demand.days_observed, demand.incidents[0].minutes) == (19, 20)
    # Alarms that all come at one hour say more about the log than about the city.
    assert demand.estimated == ("incidents",)


@settings(max_examples=15)
@given(st.data(), st.integers(0, 2))
def test_damaged_files_give_a_city_or_a_clear_error(imported, data, which):
    files = [stations(), "unit,station\nE1,1\nL2,2\n", log({"E1": 0, "L2": 1})]
    files[which] = data.draw(damaged(files[which]))
    with suppress(InputError):
        assert imported(*files)[0].kinds


def test_a_city_is_replaced_only_when_told_and_other_files_stay(tmp_path):
    (tmp_path / "list.csv").write_text(stations())
    town = tmp_path / "town"
    command = ["import", "city", "--houses", str(tmp_path / "list.csv"), "--out", str(town)]
    assert CliRunner().invoke(app, command).exit_code == 0
    for name in ("rules.yaml", "box_times.csv"):
        (town / name).write_text("mine")
    assert "--force" in str(CliRunner().invoke(app, command).exception)
    forced = CliRunner().invoke(app, [*command, "--force", "--timezone", "america/denver"])
    assert "import roads" in forced.stderr and (town / "rules.yaml").read_text() == "mine"
    assert load_city(town).settings.timezone == "America/Denver"


def test_a_city_imported_again_keeps_its_identity_and_another_place_does_not(imported, tmp_path):
    imported(stations())
    (tmp_path / "town/city.yaml").write_text("id: ours\nname: Ours\ntimezone: Asia/Tokyo\n")
    again = imported(stations())[0]
    assert (again.id, again.name, again.settings.timezone) == ("ours", "Ours", "Asia/Tokyo")
    assert imported(stations().replace("-87.", "-89."))[0].id == "town-42n90w"


def test_a_folder_that_is_no_city_is_never_replaced(tmp_path):
    (tmp_path / "letter.txt").touch()
    done = moveup("import", "city", "--houses", "x.csv", "--out", tmp_path, "--force")
    assert (done.returncode, "holds other files" in done.stderr) == (2, True)
