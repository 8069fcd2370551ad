"""What a list's numbers, rows and units turn out to be. All of these lists are invented."""

import io
import json
import sys

import pytest
from typer.testing import CliRunner

from assistant.city.folder import load_city
from assistant.cli import import_city as command
from assistant.cli.app import app
from assistant.errors import AmbiguityError, InputError
from assistant.importers.choices import Choices, SavedChoices, settle
from tests.support import exports
from tests.support.station_lists import PLACES, homes, log, stations

REAL = [2, 5, 6, 11]


def numbered(header, form):
    """`form` has {n} for the station's real number, and {row} and {index} for its place."""
    cells = (form.format(n=n, row=i + 1, index=i) for i, n in enumerate(REAL))
    return stations(header, *cells)


@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("FID,STATION_NU", "{row},{n}"),
        ("OBJECTID,FIRE_STATI", "{row},{n}"),
        ("OBJECTID,LABEL", "{row},{n}"),
        ("NO_CASERNE,NO_CIVIQUE", "{n},{row}0"),
        ("StationID,Stations", "{index},Station {n}"),
        ("station_id,name", "{row},Fire Hall #0{n}"),
        ("station_id,name", "9{row}7,Feuerwache {n}"),
        ("ID,NAME,NBR_STA", "1000000{row},ELM FIRE STATION {n},0"),
        ("OBJECTID,NAME,LABEL,CO", "{row},Elm{row}x,Station {n} - Elm,{n}"),
        ("house_number,name", "{row}00,Sta. No. {n}"),
        ("id,name,history", "{row},Engine Company {n},Truck 5 was here until 1940"),
        ("name,type", "Engine Company {n},Engine House {n}"),
        ("station,opened", "{n},2015-01-01T07:00:00"),
    ],
)
def test_the_number_is_the_one_that_the_evidence_agrees_on(imported, header, form):
    city, _ = imported(numbered(header, form))
    assert [house.lstrip("H") for house in city.houses] == list(map(str, REAL))
    assert list(city.companies) == [f"E{n}" for n in REAL]
    assert "numbers" not in city.settings.invented


@pytest.mark.parametrize("header", ["OBJECTID", "id", "No", "station_id", "Unnamed: 0"])
def test_a_count_of_the_rows_is_never_passed_off_as_numbers(imported, header):
    assert "numbers" in imported(numbered(header, "{row}"))[0].settings.invented


def test_a_log_is_not_matched_to_invented_numbers_until_they_are_confirmed(imported, tmp_path):
    city, _ = imported(stations("name", "North", "South", "East", "West"))
    export = exports.table("incident,unit,dispatched", "1,E3,@19:00")
    with pytest.raises(InputError, match="number the import invented"):
        exports.imported(tmp_path, export, city)

    done = CliRunner().invoke(app, ["confirm", "--city", str(tmp_path / "town"), "numbers"])
    city = load_city(tmp_path / "town")
    assert "Still invented, boxes" in done.output
    assert set(city.settings.invented) == {"companies", "boxes", "rates"}
    assert exports.imported(tmp_path, export, city).of("responding")[0]["company"] == "E3"

    CliRunner().invoke(app, ["confirm", "--city", str(tmp_path / "town")])
    assert load_city(tmp_path / "town").settings.invented == {}


def test_a_log_does_not_house_its_units_by_a_databases_ids(imported):
    city, _ = imported(stations("id"), incidents=log({"E1": 0, "E2": 1, "E3": 3, "E4": 2}))
    assert homes(city) == "E1@1 E2@2 E3@4 E4@3"


def test_invented_ids_outlast_a_change_in_the_order_of_rows(imported):
    header, *rows = stations("name", "North", "South", "East", "West").splitlines()
    first = imported("\n".join([header, *rows]))[0]
    assert imported("\n".join([header, *rows[::-1]]))[0].houses == first.houses


def test_the_larger_department_keeps_a_shared_number(imported):
    city, _ = imported(stations("name", "Moss VFD #1", "Station 1", "Station 2", "Pine VFD"))
    names = {house.id: house.name for house in city.houses.values()}
    assert names == {"H1": "Station 1", "H2": "Station 2", "HM1": "Moss VFD #1", "HX1": "Pine VFD"}


def test_a_column_of_agencies_parts_stations_with_one_name_and_number(imported):
    houses = stations("station,agency", "1,Rural", "1,City", "2,City", "2,Rural")
    city, _ = imported(houses + "3,City,41.85,-87.6\n")
    assert homes(city) == "E1@1 E2@2 E3@3 ER1@HR1 ER2@HR2"
    assert (city.houses["1"].lat, city.houses["HR1"].lat) == (41.82, 41.80)


@pytest.mark.parametrize(
    ("houses", "answers"),
    [
        (numbered("station_no,name", "4{n},Station {n}"), ["id=station_no", "number=name"]),
        (
            "posten,lat,lon\n" + "".join(f"{n},41.8{n},-87.6\n" for n in (3, 1, 7, 4, 8)),
            ["id=posten", "id="],
        ),
        (stations("station,units", "1,E1 L1 T1", "2,E2", "3,E3", "4,E4"), ["t=ladder", "t=tanker"]),
    ],
)
def test_two_plausible_readings_are_refused_with_the_flags_that_settle_them(
    imported, houses, answers
):
    with pytest.raises(AmbiguityError) as doubt:
        imported(houses)
    assert doubt.value.answers == answers and answers[0] in str(doubt.value)
    for answer in answers:
        assert imported(houses, **dict(Choices().with_flag(doubt.value.flag, answer)))[0].houses


def test_an_answer_at_a_terminal_is_saved_for_next_year(imported, tmp_path, monkeypatch, capsys):
    houses = numbered("station_no,name", "4{n},Station {n}")
    typed = io.StringIO("7\n2\n")
    typed.isatty = lambda: True
    monkeypatch.setattr(sys, "stdin", typed)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    settle(lambda choices: imported(houses, **dict(choices)), Choices(), Choices(), command.ask)
    assert "2  --column number=name" in capsys.readouterr().err
    assert SavedChoices.of(tmp_path / "town").city.column == {"number": "name"}

    city, said = imported(houses + "412,Station 12,41.84,-87.6\n")
    assert city.house_ids == ["H2", "H5", "H6", "H11", "H12"] and "As saved" in said
    # Another list altogether is read afresh.
    assert imported(numbered("stn,name", "{n},Elm"))[0].house_ids == ["2", "5", "6", "11"]


@pytest.mark.parametrize(
    ("column", "usual", "name", "cell", "kept"),
    [
        ("type", "Career", "Station 9", "Mechanical Shop", False),
        ("type", "Fire Station", "Station 9", "Former Fire Station", False),
        ("type", "Fire Station", "Elm Branch", "Library", False),
        ("type", "Fire Station", "Elm", "Volunteer", True),
        ("type", "Fire Station", "Station 9", "Station / Training", True),
        ("type", "Fire Station", "Station 9", "Headquarters", True),
        ("type", "Fire Station", "Fire Headquarters", "", False),
        ("type", "", "Training Academy", "", False),
        ("type", "", "EMS Station 9", "", False),
        ("type", "", "Station 9 (Future)", "", False),
        ("type", "", "Station 3 (Temporary)", "", False),
        ("type", "", "Station 9 (former Station 12)", "", True),
        ("type", "", "Academy Street Station", "", True),
        ("type", "", "Station 9 & Training Center", "", True),
        ("status", "Active", "Station 9", "Recommended", False),
        ("status", "Active", "Station 9", "Inactive", False),
        ("status", "Active", "Station 9", "Volunteer", True),
        ("active", "1", "Station 9", "0", False),
        ("closed", "no", "Station 9", "yes", False),
        ("Date Closed", "", "Station 9", "06/30/2019", False),
        ("Date Closed", "", "Station 9", "12/31/2150", True),
        ("year_built", "1990", "Station 9", "2150", False),
        ("notes", "", "Station 9", "Replacement planned", True),
        ("notes", "", "Station 9", "Has training tower", True),
        ("symbol", "Existing Station", "Station 9", "Future Station", False),
        ("layer", "Station", "Station 9", "Training", False),
        ("status", "E", "Station 9", "P", False),
        ("fire", "Yes", "Station 9", "No", False),
        ("type", "Fire Station", "Station 9", "Fireboat", False),
        ("type", "Fire Station", "Cedar", "Satellite Station", True),
        ("type", "", "Academy Fire Station", "", True),
    ],
)
def test_a_row_that_is_no_working_station_is_left_out_and_named(
    imported, column, usual, name, cell, kept
):
    houses = stations(f"name,{column}", *(f"Station {n},{usual}" for n in "1234"))
    city, said = imported(f"{houses}{name},{cell},41.85,-87.6\n")
    assert len(city.houses) == len(city.companies) == (5 if kept else 4)
    assert (f"line 6: '{name}' is left out" in said) != kept


def test_keep_and_leave_out_overrule_the_evidence(imported):
    houses = stations("name", "Station 1", "Station 2", "Station 3", "Station 4 Academy")
    city, _ = imported(houses, keep=["station 4 academy"], leave_out=["line 3"])
    assert city.house_ids == ["H1", "H3", "H4"]


def test_every_unit_is_a_company_of_its_kind_or_is_listed(imported):
    cells = (
        '1,"Quint 1, Medic 1, Brush Truck 1, Reserve Engine 11"',
        '2,"Paramedic Engine 2, Tiller 2, Water Tender 2, Squad 2"',
        '3,"Engine 3, Rescue Engine 3, Ladder 3 (reserve), Boat 3"',
        '4,"Squad 4, Type 3 Engine 44, 2 Ladders"',
    )
    city, said = imported(stations("station,apparatus", *cells))
    kinds = {company.id: "+".join(company.kinds) for company in city.companies.values()}
    assert kinds == {
        **dict.fromkeys(("E2", "E3", "RE3", "SQ4"), "engine"),
        **dict.fromkeys(("L2", "L4", "L4B"), "ladder"),
        **{"Q1": "engine+ladder", "BR1": "brush", "BR44": "brush", "TK2": "tanker"},
    }
    assert "Medic 1, Reserve Engine 11, Squad 2, Reserve Ladder 3 and Boat 3" in said


def test_a_column_of_company_numbers_is_not_taken_for_counts(imported):
    houses = stations("sta,ENG,LAD", "41,41,2", "3,3,0", "17,0,6", "22,0,0")
    assert homes(imported(houses)[0]) == "E3@3 E41@41 L2@41 L6@17"


def test_squads_with_a_column_beside_the_engines_are_not_engines(imported):
    houses = stations("station,engine,squad", "1,E01,", "2,E02,S02", "3,,S03", "4,E04,")
    city, said = imported(houses)
    assert homes(city) == "E1@1 E2@2 E4@4" and "Squad 2 and Squad 3" in said


def test_two_tables_of_one_database_join_on_their_key(imported):
    houses = numbered("station_id,name", "{row},Station {n}")
    assert homes(imported(houses, "unit,station_id\nE5,2\nL11,4\n")[0]) == "E5@H5 L11@H11"


def test_rates_are_by_kind(imported):
    sent = ["E1", "E2 L2", "M7", "E1 TK1", "M7"]
    rows = (f"{n},2023-01-0{n + 1} 10:00,{units},{PLACES[0]}\n" for n, units in enumerate(sent))
    houses = stations("station,units", "1,E1 Tanker 1", "2,E2 L2", "3,E3", "4,E4")
    city, _ = imported(houses, incidents="incident,timestamp,units,lat,lon\n" + "".join(rows))
    in_four_days = {kind: rates.sum() * 4 / 365 for kind, rates in city.boxes.alarms.items()}
    assert in_four_days == pytest.approx({"engine": 3, "ladder": 1, "tanker": 1}, rel=1e-3)


def test_projected_coordinates_need_their_system(imported):
    # On a sphere of radius R, x = R × longitude and y = R × ln tan(45° + latitude / 2).
    houses = "X,Y,NAME\n-9754927,5143021,Station 1\n"
    with pytest.raises(AmbiguityError, match=r"--crs EPSG:3857.* 41.88, -87.63 in America/Chi"):
        imported(houses)
    with pytest.raises(AmbiguityError, match="fall outside the ground"):
        imported(houses, crs="EPSG:27700")
    house = imported(houses, crs="EPSG:3857")[0].houses["H1"]
    assert (house.lat, house.lon) == pytest.approx((41.88, -87.63), abs=1e-4)


@pytest.mark.parametrize(
    ("place", "zone"),
    [("36.16,-86.78", "America/Chicago"), ("35.96,-83.92", "America/New_York")],
)
def test_the_time_zone_is_the_one_that_the_houses_stand_in(imported, place, zone):
    assert imported(f"station,lat,lon\n1,{place}\n")[0].settings.timezone == zone


def test_the_command_ends_with_a_map_and_what_it_invented(tmp_path):
    (tmp_path / "list.csv").write_text(stations("name", *(f"Station {n}" for n in REAL)))
    flags = ["--houses", str(tmp_path / "list.csv"), "--out", str(tmp_path / "town")]
    lines = CliRunner().invoke(app, ["import", "city", *flags]).output.splitlines()
    north, south = (line for line in lines if "●H" in line)
    assert north.index("●H11") < north.index("●H5") and south.index("●H6") < south.index("●H2")
    assert lines[-4].startswith("INVENTED companies") and "moveup confirm" in lines[-1]


def test_the_headquarters_of_many_small_departments_are_stations(imported):
    names = [f"Station {n}" for n in range(1, 8)] + [f"{n} Fire District HQ" for n in "ABC"]
    rows = (f"{name},41.8{place},-87.6\n" for place, name in enumerate(names))
    assert len(imported("name,lat,lon\n" + "".join(rows))[0].houses) == 10


def in_a_row(header, *cells):
    return f"{header},lat,lon\n" + "".join(f"{c},41.8{n},-87.6\n" for n, c in enumerate(cells))


@pytest.mark.parametrize(
    ("first", "row", "flags", "houses", "mark"),
    [
        (1, "Fire Headquarters,41.9,-87.6", {}, 4, "Left out, but perhaps a station: Fire H"),
        (2, "Fire Headquarters,41.9,-87.6", {}, 5, "Kept, but perhaps no station: Fire H"),
        (1, "Mercy Pavilion,41.9,-87.6", {}, 4, "Left out, but perhaps a station: Mercy"),
        (1, "Station 9 Academy,41.9,-87.6", {}, 4, "Left out, but perhaps a station: Station 9"),
        (1, "Acme Fire Safety Ltd,41.9,-87.6", {}, 5, "Kept, but perhaps no station: Acme"),
        (1, "Elm Station cum Training,41.9,-87.6", {}, 4, "Left out, but perhaps a station"),
        (1, "Elm Station,41.8005,-87.6", {}, 5, "Kept, but next door to another: Elm"),
        (1, "Elm V.F.D.,41.9,-87.6", {}, 5, ""),
        (1, "Station 9,,", {}, 4, "Left out for want of a place: Station 9"),
        (1, "Training Academy,41.9,-87.6", {}, 4, ""),
        (1, "Station 9 (closed),41.9,-87.6", {}, 4, ""),
        (1, "Mercy Pavilion,41.9,-87.6", {"keep": ["Mercy Pavilion"]}, 5, ""),
        (1, "Station 9,,", {"leave_out": ["Station 9"]}, 4, ""),
    ],
)
def test_a_guess_at_a_row_marks_the_city(imported, first, row, flags, houses, mark):
    names = (f"Station {first + n}" for n in range(4))
    city, _ = imported(f"{in_a_row('name', *names)}{row}\n", **flags)
    marked = city.settings.invented.get("selection", "")
    assert len(city.houses) == houses and marked.startswith(mark) and bool(marked) == bool(mark)


def test_a_column_of_types_is_known_by_its_cells(imported):
    ours = [f"{name},Fire Stations" for name in ("Elm", "Oak")]
    others = ["Juvenile Hall,Probation", "Camp 13,Jails", "Pump Station 3,Water"]
    city, said = imported(in_a_row("name,cat2", *ours, *others))
    assert [house.name for house in city.houses.values()] == ["Elm", "Oak"]
    assert "'Camp 13' is left out: cat2 is 'Jails'" in said


def test_a_code_before_a_name_is_not_an_address(imported):
    city, _ = imported(numbered("name", "B- {n} ESTACION SUR"))
    assert city.house_ids == [f"H{n}" for n in REAL]


def test_invented_numbers_cannot_pass_for_numbers_in_the_names(imported):
    city, _ = imported(stations("name", "Elm7x", "Oak2x", "Ash9x", "Fir1x"))
    assert city.house_ids == ["HX1", "HX2", "HX3", "HX4"]


def test_unknown_units_in_a_name_are_listed_and_number_no_house(imported):
    city, said = imported(stations("name", "E-4 T-2 AF-1", "E-5 Hazmat-1", "E-7", "FB-1"))
    assert city.house_ids == ["H4", "H5", "H7", "HX1"]
    assert "AF1, Hazmat 1 and FB1" in said


def test_a_roster_with_many_gaps_marks_the_city(imported):
    city, _ = imported(stations("station,equipment", "1,Engine 1", "2,Engine 2", "3,", "4,"))
    assert city.settings.invented["companies"] == "No engine or ladder was found for 3 and 4."


def test_a_line_that_holds_many_rows_names_none_of_them(imported):
    rows = [{"name": f"Station {n}", "lat": 41.8 + n / 100, "lon": -87.6} for n in (1, 2)]
    city, said = imported(json.dumps(rows), leave_out=["line 1"])
    assert len(city.houses) == 2 and "no row is named 'line 1'" in said


def test_rates_read_times_with_no_colon(imported):
    def rate(first, last):
        rows = f"1,2023-01-01,{first},{PLACES[0]}\n2,2023-01-03,{last},{PLACES[0]}\n"
        city, _ = imported(stations(), incidents="incident,date,alarm time,lat,lon\n" + rows)
        return city.boxes.alarms["engine"].sum()

    assert rate("905", "2105") == rate("09:05", "21:05") != rate("09:05", "09:05")


def on_a_grid(header, *cells):
    rows = (f"{cell},41.8{n % 5},-87.6{n // 5}\n" for n, cell in enumerate(cells))
    return f"{header},lat,lon\n" + "".join(rows)


TREES = ["Alder", "Birch", "Cedar", "Elder", "Ginkgo", "Hazel", "Holly", "Larch", "Maple", "Rowan"]


def test_a_word_that_a_group_of_rows_shares_does_not_close_them(imported):
    cells = (f"{n + 11},{'former Alder' if n % 2 else 'Birch'}" for n in range(10))
    assert len(imported(on_a_grid("station,area_name", *cells))[0].houses) == 10


def test_a_type_that_every_row_has_vouches_for_none(imported):
    cells = [f"{tree} Fire Station #{n + 3},Fire Stations" for n, tree in enumerate(TREES)]
    city, said = imported(on_a_grid("name,type", *cells, "Jones Centre,Fire Stations"))
    assert len(city.houses) == 10 and "Left out, but perhaps a station: Jones Centre" in said


def test_a_row_with_nothing_but_a_place_is_left_out(imported):
    cells = [f"{tree},{n} Main St,555-010{n}" for n, tree in enumerate(TREES)]
    city, _ = imported(on_a_grid("deno,adresse,tel", *cells, ",,"))
    assert sorted(house.name for house in city.houses.values()) == TREES


def test_an_unknown_word_cannot_take_out_much_of_the_list(imported):
    cells = (f"{tree},{'Fire HQ' if n < 3 else 'Outpost'}" for n, tree in enumerate(TREES))
    houses = on_a_grid("name,class", *cells)
    with pytest.raises(AmbiguityError, match="7 rows may be no working stations") as doubt:
        imported(houses)
    assert list(doubt.value.answers) == ["type=class", "type="]
    assert len(imported(houses, column={"type": ""})[0].houses) == 10
    assert len(imported(houses, column={"type": "class"})[0].houses) == 3


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("name", ["Station Two", "Station Twenty-One"], "E21@H21 E2@H2"),
        ("Id,Name", ["14,14", "2,2", "3,3"], "E14@14 E2@2 E3@3"),
        ("OBJECTID,ID", ["1,1", "4,4", "9,9"], "E1@H1 E2@H2 E3@H3"),
        ("FireStatio,StationNum", ["AN1,1", "OR1,1", "OR2,2"], "E1@OR1 E2@OR2 EAN1@AN1"),
        ("station", ["CF1", "RF1", "RF2"], "E1@RF1 E2@RF2 ECF1@CF1"),
    ],
)
def test_numbers_as_lists_write_them(imported, header, cells, expected):
    assert sorted(homes(imported(on_a_grid(header, *cells))[0]).split()) == expected.split()


def test_a_bare_number_after_many_engines_may_be_a_ladder(imported):
    houses = on_a_grid("name", '"Engine 2, 9"', '"Engine 4, 2"', '"Engine 5, 7 (HQ)"', "Engine 7")
    with pytest.raises(AmbiguityError, match="--kind bare=ladder"):
        imported(houses)
    city, _ = imported(houses, kind={"bare": "ladder"})
    assert homes(city) == "E2@H2 E4@H4 E5@H5 E7@H7 L2@H4 L7@H5 L9@H2"


def test_a_column_that_may_count_units_is_named(imported):
    _, said = imported(on_a_grid("station,rig_count", "4,1", "7,2", "9,1"))
    assert "Columns not read for units: rig_count" in said


def test_a_department_that_numbers_its_stations_has_no_other(imported):
    names = [f"Alder Fire Department Station {n}" for n in range(1, 5)]
    names += [f"{tree} Fire Department" for tree in TREES[1:5]]
    city, said = imported(on_a_grid("name", *names, "Alder Fire Department Beach Patrol"))
    assert len(city.houses) == 8 and "perhaps a station: Alder Fire Department Beach" in said


def test_a_name_that_departments_share_takes_its_departments(imported):
    cells = ("Alder,Main Station", "Birch,Main Station", "Birch,Hill Station")
    city, _ = imported(on_a_grid("department,station name", *cells))
    names = sorted(house.name for house in city.houses.values())
    assert names == ["Alder Main Station", "Birch Main Station", "Hill Station"]


def test_a_column_of_special_units_is_read_beside_the_engines(imported):
    cells = '1,Engine 1,,"Rescue 1, Foam Unit 2"', "2,Engine 2,Hook & Ladder 5,", "3,Engine 3,,"
    city, _ = imported(stations("station,engine,truck,special", *cells, "4,Engine 4,,"))
    assert sorted(homes(city).split()) == ["E1@1", "E2@2", "E3@3", "E4@4", "L5@2", "R1@1"]


def test_two_small_departments_with_one_initial_are_told_apart(imported):
    owners = [("County", n) for n in (1, 2, 3)] + [(t, n) for t in ("Tor", "Tam") for n in (1, 2)]
    rows = (f"Station {n},{t},41.8{i},-87.6{i % 3}\n" for i, (t, n) in enumerate(owners))
    city, _ = imported("name,agency,lat,lon\n" + "".join(rows))
    assert set(city.houses) == {"H1", "H2", "H3", "HTOR1", "HTOR2", "HTAM1", "HTAM2"}
