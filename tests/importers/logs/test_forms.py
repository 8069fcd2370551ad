"""Synthetic exports in forms other than a row for each unit with all its times."""

import json

import pytest

from assistant.errors import AmbiguityError
from tests.files.workbook import workbook
from tests.support.exports import imported, port_alder, table


def sent(log):
    return [(event["incident"], event["company"]) for event in log.of("responding")]


def run_of(log):
    """When the one company was sent, and when it was released."""
    return log.of("responding")[0]["at"], log.of("returning")[0]["at"]


@pytest.mark.parametrize(
    "cell", ["E1 L2 M7", '"E01, L02, M07"', "Engine 1/Ladder 2/Medic 7", "M7;E1;L2"]
)
def test_several_units_in_one_cell(tmp_path, cell):
    log = imported(tmp_path, table("incident,timestamp,units,box", f"7,@19:00,{cell},1101"))
    assert sent(log) == [("7", "E1"), ("7", "L2")]
    assert log.tally.used == 1 and "units that are not the city's were left out" in log.tally.mended


def test_incidents_with_no_units_are_a_reconstruction_that_states_what_it_sends(tmp_path):
    rows = "7,1101,@19:00,@19:30,1", "8,1101,@20:00,@23:00,2"
    log = imported(tmp_path, table("incident,box,dispatched,cleared,alarms", *rows))
    # A second alarm: 3 + 1 + 4 engines, and 2 + 1 + 2 ladders.
    assert [incident for incident, _ in sent(log)] == ["7"] + ["8"] * 13
    note = log.events[0]
    assert note["label"] == "reconstruction" and "given 1 engine and 0 ladders" in note["text"]


def test_units_under_a_strange_header_are_asked_about(tmp_path):
    with pytest.raises(AmbiguityError, match="'rig' may hold the units"):
        imported(tmp_path, table("incident,box,dispatched,rig", "7,1101,@19:00,E1"))


@pytest.mark.parametrize("call_type", ["571", "Move-up", "Cover assignment"])
def test_a_move_up_is_a_move_there_and_a_move_home(tmp_path, call_type):
    city = port_alder()
    there, home = city.houses[city.companies["E1"].house], city.companies["E5"].house
    header = "incident,unit,call type,lat,lon,dispatched,available"
    place = f"{there.lat},{there.lon}"
    rows = f"7,E5,{call_type},{place},@19:00,@21:00", f"8,E5,Alarm,{place},@20:00,@20:10"
    log = imported(tmp_path, table(header, *rows))
    assert (log.story[0], log.story[-1]) == (f"19:00 E5 {there.id}", f"21:00 E5 {home}")
    assert sent(log) == [("8", "E5")]


@pytest.mark.parametrize(("companies", "serious"), [(5, 0), (6, 1)])
def test_with_no_releases_the_number_sent_tells_a_serious_fire(tmp_path, companies, serious):
    rows = (f"7,E{n},1101,@19:00" for n in range(1, companies + 1))
    log = imported(tmp_path, table("incident,unit,box,dispatched", *rows))
    assert len(log.of("size_up")) == serious and "6 or more of them" in log.events[0]["text"]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("inci_no,unit,alm_date,alm_time,clr_time", "2023/09/16 00:00:00+00,23:00:00,00:30:00"),
        ("inci_no,unit,alm_date,alm_time,clr_time", "2023/09/16 04:00:00+00,23:00:00,00:30:00"),
        ("INC_NO,unit,INC_DATE,ALARM,LU_CLEAR", "09162023,091620232300,091720230030"),
        ("incident,unit,dispatched_utc,cleared_utc", "2023-09-17 03:00,2023-09-17 04:30"),
        ("incident,unit,DateAndTimeMobilised,DateAndTimeLeft", "17/09/2023 03:00,17/09/2023 04:30"),
        ("incident,unit,date,dispatched,cleared", "2023-09-16,23:00,24:30"),
    ],
)
def test_nfirs_dates_utc_and_times_past_midnight(tmp_path, header, cells):
    log = imported(tmp_path, table(header, f"7,E1,{cells}"))
    assert run_of(log) == ("2023-09-16T23:00:00-04:00", "2023-09-17T00:30:00-04:00")


@pytest.mark.parametrize("style", ["hh:mm", "[h]:mm:ss"])
def test_half_past_24_in_a_workbook(tmp_path, style):
    header = ["incident", "unit", "date", "dispatched", "cleared"]
    book = workbook([header, ["7", "E1", "2023-09-16", (23 / 24, style), (24.5 / 24, style)]])
    assert run_of(imported(tmp_path, book))[1] == "2023-09-17T00:30:00-04:00"


@pytest.mark.parametrize("day", ["2025-11-02 ", ""])
@pytest.mark.parametrize(("release", "offset"), [("01:01", "-05:00"), ("01:20", "-04:00")])
def test_a_release_before_the_arrival_is_in_the_hour_that_repeats(tmp_path, day, release, offset):
    row = f"7,E1,2025-11-02,{day}00:57,{day}01:05,{day}{release}"
    log = imported(tmp_path, table("incident,unit,date,dispatched,on scene,available", row))
    assert run_of(log) == ("2025-11-02T00:57:00-04:00", f"2025-11-02T{release}:00{offset}")


def test_neris_keeps_its_units_inside_the_incident(tmp_path):
    units = [
        {
            "reported_unit_id": name,
            "dispatch": "2023-09-16T23:01Z",
            "unit_clear": f"2023-09-16T{end}Z",
        }
        for name, end in (("E1", "23:30"), ("L1", "23:40"))
    ]
    call = {"incident_number": "7", "call_create": "2023-09-16T23:00Z", "unit_responses": units}
    log = imported(tmp_path, json.dumps([{"dispatch": call}]))
    assert log.story[1:] == [
        *("19:01 E1 responding 7", "19:01 L1 responding 7"),
        *("19:30 E1 returning", "19:40 L1 returning", "19:40 7 close"),
    ]


@pytest.mark.parametrize(
    ("header", "cells", "levels"),
    [
        ("engines,ladders", "3,2", []),
        ("engines,ladders", "4,2", ["working"]),
        # A working fire has 4 + 3 companies, and a second alarm 6 more.
        ("engines,ladders", "6,3", ["working", 2]),
        ("engines,ladders,alarms", "6,3,1", []),
        ("SUP_APP", "7", ["working"]),
    ],
)
def test_with_no_level_the_number_sent_shows_a_serious_fire(tmp_path, header, cells, levels):
    export = table(f"incident,box,dispatched,closed,{header}", f"7,1101,@19:00,@22:00,{cells}")
    log = imported(tmp_path, export)
    assert [event["level"] for event in log.of("size_up")] == levels
    assert "6 companies are taken for a working fire" in log.events[0]["text"]


@pytest.mark.parametrize(
    ("written", "released"), [("0130", "01:30"), ("130", "01:30"), ("7", "00:07")]
)
def test_times_with_no_colon_beside_a_date(tmp_path, written, released):
    rows = f"9/16/23,7,E1,1101,2355,{written}", "9/18/23,8,E2,1101,905,1000"
    log = imported(tmp_path, table("date,run,unit,box,toned,in service", *rows))
    assert run_of(log) == ("2023-09-16T23:55:00-04:00", f"2023-09-17T{released}:00-04:00")
