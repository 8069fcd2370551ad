"""Other departments' columns, files as people save them, and files that are no good."""

import gzip
import json
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.desk.event_log import read_events
from assistant.errors import InputError
from assistant.importers.logs import export
from tests.support.exports import INCIDENT_HEADER, UNIT_HEADER, imported, port_alder, table

BOXES = port_alder().boxes
BOX, LAT, LON = BOXES.ids[0], BOXES.lat[0], BOXES.lon[0]
CLEAN = table(UNIT_HEADER, f"7,E1,{BOX},@19:00,@19:01,@19:05,@19:30,1")
RUN = ["19:01 E1 responding 7", "19:05 E1 working 7", "19:30 E1 returning", "19:30 7 close"]


@pytest.mark.parametrize(
    "header",
    [
        "Incident Number,Unit ID,Dispatch DtTm,On Scene DtTm,Available DtTm",
        "incident_number,unit_id,dispatch_dttm,on_scene_dttm,available_dttm",
        "IncidentNumber,Resource_Code,Mobilised,DateAndTimeArrived,DateAndTimeLeft",
        "CAD_EVENT_NO,APPARATUS,TIME_DISPATCHED,TIME_ARRIVED,TIME_CLEARED",
        "Master_Incident_Number,Radio_Name,Time_Assigned,Time_ArrivedAtScene,Time_Call_Cleared",
        "Run #,Company,Alerted at,Arrival time,In service",
    ],
)
def test_columns_are_found_by_their_usual_names(tmp_path, header):
    assert imported(tmp_path, table(header, "7,E1,@19:01,@19:05,@19:30")).story[1:] == RUN


def test_neris(tmp_path):
    row = {
        "incident_neris_id": "FD24027000:1694905200000",
        "dispatch_internal_id": "7",
        "dispatch_point": f"{LAT}, {LON}",
        "dispatch_time_call_create": "2023-09-16T23:00:00+00:00",
        "unit_id_linked": "",
        "unit_id_reported": "E1",
        "unit_dispatch_point": f"{LAT + 0.02}, {LON}",
        "time_dispatch": "2023-09-16T23:01:00+00:00",
        "time_on_scene": "2023-09-16T23:05:00Z",
        "time_canceled_enroute": "",
        "time_unit_clear": "2023-09-16T23:30:00+00:00",
        "time_turnout": "PT1M",
    }
    linked = row | {"unit_id_linked": "L1", "unit_id_reported": "", "time_on_scene": ""}
    linked |= {"time_canceled_enroute": "2023-09-16T23:02:00+00:00", "time_unit_clear": ""}
    story = imported(tmp_path, json.dumps([row, linked])).story

    assert [line for line in story if "L1" not in line] == [f"19:00 7 {LAT} {LON}", *RUN]
    assert "19:02 L1 returning" in story


def test_london_gives_no_place_but_says_when_a_company_was_home(tmp_path):
    header = "IncidentNumber,Resource_Code,Mobilised,DateAndTimeLeft,DateAndTimeReturned"
    row = "7,E1,16/09/2023 23:01:00,16/09/2023 23:30:00,16/09/2023 23:36:00"
    log, house = (
        imported(tmp_path, table(header, row), zone=ZoneInfo("UTC")),
        port_alder().houses["H1"],
    )

    assert log.story[0] == f"19:01 7 {house.lat} {house.lon}"
    assert log.story[-1] == "19:36 E1 quarters"
    assert "first company's house" in next(iter(log.tally.mended))


def test_a_date_column_with_bare_times_rolls_over_midnight(tmp_path):
    header = "Incident,Unit,Alarm Date,Dispatch Time,Arrival Time,Clear Time"
    log = imported(tmp_path, table(header, "7,E1,9/16/2023,23:58,00:03,2:30 PM"))
    times = [event["at"][8:16] for event in log.events[2:5]]
    assert times == ["16T23:58", "17T00:03", "17T14:30"]


def test_a_header_may_say_that_times_are_utc(tmp_path):
    header = "incident,unit,dispatched_utc,arrived_utc,cleared_utc"
    assert imported(tmp_path, table(header, "7,E1,@23:01,@23:05,@23:30")).story[1:] == RUN


def test_any_columns_can_be_named(tmp_path):
    text = table("Einsatz,Fahrzeug,Alarmiert,Vor Ort,Frei", "7,E1,@19:01,@19:05,@19:30")
    with pytest.raises(InputError, match=r"line 1: .*Fahrzeug.*--column unit=NAME"):
        imported(tmp_path, text)

    roles = ("incident", "unit", "sent", "arrived", "released")
    columns = dict(zip(roles, text.split("\n")[0].split(","), strict=True))
    assert imported(tmp_path, text, column=columns).story[1:] == RUN


def test_two_plausible_columns_are_asked_about(tmp_path):
    text = table("incident,unit,dispatched,time sent", "7,E1,@19:01,@19:02")
    with pytest.raises(InputError, match=r"'dispatched' or 'time sent'.*--column sent="):
        imported(tmp_path, text)


def test_day_and_month_are_never_guessed(tmp_path):
    text = CLEAN.replace("2023-09-16", "03/04/2023")
    with pytest.raises(InputError, match=r"line 2: .*--date-order"):
        imported(tmp_path, text)
    assert imported(tmp_path, text, date_order="dmy").events[1]["at"].startswith("2023-04-03")


@pytest.mark.parametrize(
    ("point", "place"),
    [
        (f"{LAT + 0.001},{LON}", BOX),
        (f"{LAT + 0.03:.4f},{LON}", f"{LAT + 0.03:.4f} {LON}"),
        ("0,0", BOX),
        (f"{LON},{LAT}", BOX),
    ],
)
def test_a_box_is_believed_unless_the_row_s_point_is_elsewhere_in_town(tmp_path, point, place):
    text = table("incident,unit,box,sent,lat,lon", f"7,E1,{BOX},@19:01,{point}")
    assert imported(tmp_path, text).story[0] == f"19:01 7 {place}"


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        ("Relevé des départs\r\n\r\n" + CLEAN.replace(",", ";")).encode("cp1252"),
        CLEAN.upper().replace(",", " , ").replace("\n", "\n,,,\n"),
        CLEAN.replace("2023-09-16 19:", "16 Sep 2023 19:"),
        CLEAN.replace("2023-09-16 19:", "16.09.2023\xa019:"),
        CLEAN.replace(f"7,E1,{BOX}", f"7.0,E1,{BOX}.0"),
        CLEAN.replace(BOX, f'"{int(BOX):,}"'),
        gzip.compress(CLEAN.encode(), mtime=0),
    ],
    ids=range(9),
)
def test_it_reads_the_same_however_it_was_saved(tmp_path, saved):
    assert imported(tmp_path, saved).story == [f"19:00 7 {BOX}", *RUN]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (table(UNIT_HEADER), {}, "line 1: there are no rows"),
        (CLEAN.replace("E1", "P9"), {}, r"line 2: no row can be used in Port Alder.*\(P9\)"),
        (CLEAN, {"start": "2023-09-17"}, "it runs from 2023-09-16 19:01"),
        (CLEAN, {"start": "2023-09-17", "end": "2023-09-16"}, "--to must be later"),
        (CLEAN + "8,E2,1,2,3,4,5,6,7,8,9\n", {}, "line 3: 11 cells"),
    ],
    ids=range(5),
)
def test_a_failed_import_leaves_the_old_log_alone(tmp_path, text, options, message):
    (tmp_path / "events.jsonl").write_text("old")
    with pytest.raises(InputError, match=message):
        imported(tmp_path, text, **options)
    assert (tmp_path / "events.jsonl").read_text() == "old"
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(("rows", "place"), [(150, "line 102: "), (1200, "export.csv: ")])
def test_too_many_rows_are_refused_and_far_too_many_unread(tmp_path, monkeypatch, rows, place):
    monkeypatch.setattr(export, "MAX_ROWS", 100)
    with pytest.raises(InputError, match=f"{place}more than"):
        imported(tmp_path, CLEAN + CLEAN.split("\n", 1)[1] * rows)


TIMES = ["@00:00", "@19:03", "@23:59:59.9", "19:02", "1900-01-01 00:00", "2199-12-31 23:59"]
OTHERS = ["", "E2", "0", "20", "500", "1e9", "-1", "all hands", '\\"', "\x1b[2J"]
CELLS = st.text(max_size=8) | st.sampled_from([*TIMES, "1970-01-01T00:00Z", *OTHERS])


@settings(max_examples=150)
@given(st.booleans(), st.lists(st.tuples(st.integers(0, 2), st.integers(0, 7), CELLS), max_size=5))
def test_any_cells_give_a_sound_log_or_a_clear_error(tmp_path_factory, by_unit, changes):
    row = CLEAN.split("\n")[1] if by_unit else f"7,{BOX},@19:00,@19:01,@19:05,@21:30,6,3,2"
    rows, folder = [row.split(",") for _ in range(3)], tmp_path_factory.mktemp("fuzz")
    for line, column, cell in changes:
        rows[line][column] = cell
    text = table(UNIT_HEADER if by_unit else INCIDENT_HEADER, *map(",".join, rows))
    try:
        log = imported(folder, text.encode(errors="replace"))
    except InputError:
        return
    times = [event.at.timestamp() for event in read_events(folder / "events.jsonl", port_alder())]
    assert times == sorted(times)
    assert 1 <= len(log.of("alarm")) == len(log.of("close")) <= log.tally.used
    assert not by_unit or len(log.of("responding")) == log.tally.used
