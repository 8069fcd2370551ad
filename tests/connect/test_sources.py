"""The three kinds of source: their shapes, their limits, and what they must never let out."""

import gzip
import json
import os
import sqlite3
from contextlib import closing
from datetime import datetime
from urllib.parse import parse_qs, urlsplit

import pytest

from assistant.connect.records import Extractor
from assistant.connect.sources import MAX_BYTES, MAX_ROWS
from assistant.files.bundled import DATA
from tests.connect.stand_ins import CALLER, SEVEN_PM, Office, link_text, unit, write_table
from tests.support.servers import needs_servers

L1_OUT = ["status L1 out_of_service"]


def sql(address, query="select * from Units"):
    return link_text(f'{{sql: "{address}", query: "{query}"}}')


def example(name, old="", new=""):
    return (DATA / "links" / f"{name}.yaml").read_text().replace(old, new)


def drop(office, name, content, age=0):
    path = office.folder / "updates" / name
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    os.utime(path, (office.now - age, office.now - age))


@pytest.fixture
def folder(tmp_path):
    return Office(tmp_path, link_text("{folder: updates}"))


def test_a_missing_database_is_a_doubt_and_is_not_created(office):
    assert office.read() == []
    assert "unable to open" in office.doubts[0]
    assert not (office.folder / "cad.db").exists()


def test_an_empty_table_is_a_doubt_and_sends_nobody_home(office):
    office.read(unit("L1", "NA"))
    write_table(office.folder / "cad.db", [])
    assert office.read() == []
    assert "empty" in office.doubts[0] and office.roll["L1"].out


def test_a_misnamed_column_is_not_read_as_an_empty_one(tmp_path):
    office = Office(tmp_path, link_text(Office.SQLITE).replace("level: Alarm", "level: Alrm"))
    assert office.read(unit("L1")) == []
    assert "no column 'Alrm'" in office.doubts[0]


def test_a_query_cannot_write(tmp_path):
    office = Office(tmp_path, sql("sqlite:///cad.db", "with x as (select 1) delete from Units"))
    office.read(unit("L1"))
    assert "readonly" in office.connector.trouble
    with closing(sqlite3.connect(tmp_path / "cad.db")) as database:
        assert database.execute("select count(*) from Units").fetchone() == (1,)


def test_a_query_with_no_end_is_cut_off(tmp_path):
    endless = "with recursive n(Name) as (select 1 union all select 1 from n) select * from n"
    office = Office(tmp_path, sql("sqlite://", endless))
    office.read()
    assert f"more than {MAX_ROWS:,} rows" in office.connector.trouble


@needs_servers
def test_postgresql_is_read_only_and_its_messages_hold_no_secret(tmp_path, postgres, monkeypatch):
    postgres.put([unit("L1", "NA", SEVEN_PM, 41)])

    def trouble(name, query):
        office = Office(tmp_path / name, sql(postgres.url, query))
        assert office.read() == []
        for secret in ("Secret Caller", os.environ["CAD_PASSWORD"]):
            assert secret not in office.connector.trouble
            assert secret.encode() not in office.stored()
        return office.connector.trouble

    assert trouble("a", "with gone as (delete from Units returning *) select * from gone")
    assert "read-only" in trouble("b", "select * from Units for update")
    assert "invalid input" in trouble("c", "select Caller::int from Units")
    assert '"nowhere" does not exist' in trouble("d", "select * from Nowhere")
    office = Office(tmp_path / "e", sql(postgres.url, "select * from Units where Name like 'L%'"))
    assert office.read() == L1_OUT and office.events[0].at.timestamp() == SEVEN_PM
    monkeypatch.setenv("CAD_PASSWORD", "not-the-password")
    assert "authentication failed" in trouble("f", "select * from Units")


@needs_servers
def test_the_sql_example(tmp_path, postgres):
    with postgres.connect() as database:
        database.execute(
            "create schema cad; set search_path = cad;"
            "create table calls as select 9 id, 'F-17' as number, 1 alarm_level,"
            " 'STRUCTURE FIRE - HOUSE' call_type, 1101 box;"
            "create table units as select 'L1' as name, 'ONS' status,"
            " timestamp '2025-06-02 19:00' changed_at, 'H1' station, 9 call_id"
        )
    theirs = "postgresql://moveup:${CAD_PASSWORD}@mirror.example/cad"
    office = Office(
        tmp_path, example("sql-mirror", theirs, f"{postgres.url}?options=-csearch_path%3Dcad")
    )
    assert office.read() == ["alarm F-17 1101", "size_up F-17 working", "status L1 working F-17"]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.json", '{"Name": "L1", "Status": "NA"}'),
        ("a.json", '{"name": "x", "status": "ok", "data": [{"name": "L1", "status": "na"}]}'),
        ("a.jsonl", '{"Name": "M1", "Status": "IQ"}\n{"Name": "L1", "Status": "NA"}\n'),
        ("a.xml", "<Units><Unit><Name>L1</Name><Status> NA </Status></Unit></Units>"),
        ("a.XML", '<c:Unit xmlns:c="urn:cad" Name="L1"><c:Status code="6">NA</c:Status></c:Unit>'),
        (
            "a.xml",
            '<?xml version="1.0" encoding="utf-16"?><U Name="L1" Status="NA"/>'.encode("utf-16"),
        ),
        ("a.csv", "Name,Status\nL1,NA"),
        ("a.txt", "Units, Monday\r\n\r\nNAME;STATUS;Caller\r\nL1;NA;Renée\r\n".encode("cp1252")),
    ],
)
def test_a_file_in_any_shape(folder, name, content):
    drop(folder, name, content)
    drop(folder, "b.json.part", "{")
    assert folder.read() == L1_OUT
    assert not folder.doubts


def test_files_are_read_once_in_order_and_left_alone(folder, monkeypatch):
    monkeypatch.setattr("assistant.connect.sources.folder.FILES_AT_ONCE", 2)
    for name, status, age in (("c", "DSP", 30), ("a", "ONS", 20), ("b", "NA", 10)):
        drop(folder, f"{name}.json", json.dumps(unit("L1", status)), age)
    assert folder.read() == ["status L1 responding", "status L1 working", *L1_OUT]
    folder.restart()
    assert folder.read() == [] and not folder.doubts
    drop(folder, "a.json", json.dumps(unit("L1")))
    assert folder.read() == ["status L1 quarters"]
    assert len(list((folder.folder / "updates").iterdir())) == 3


def test_a_unit_with_no_status_is_not_dropped_nor_given_its_calls():
    units = [{"Name": "L1", "Status": "ONS"}, {"Name": "L2"}, {"Note": "hydrant"}, "text"]
    extract = Extractor({"unit": "Name", "status": "Status"})
    assert extract({"Status": "DSP", "Units": units, "Callers": [{"Name": CALLER}]}) == [
        {"unit": "L1", "status": "ONS"},
        {"unit": "L2", "status": None},
    ]


def test_a_late_file_does_not_override_newer_news(folder):
    drop(folder, "b.json", json.dumps(unit("L1", "NA", folder.now)))
    folder.read()
    drop(folder, "a.json", json.dumps(unit("L1", "IQ", folder.now - 600)))
    assert folder.read() == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('<!DOCTYPE a [<!ENTITY b "NA">]><U Name="L1" Status="&b;"/>', "entities"),
        ('<!DOCTYPE a [<!ENTITY b SYSTEM "cad.yaml">]><U Name="L1">&b;</U>', "entities"),
        ("<a>" * 5000 + "</a>" * 5000, "nested"),
        ("[" * 100_000, "nested"),
        ("[" * 100 + "]" * 100, "nested"),
        (" " * (MAX_BYTES + 1), "limit"),
        ("", "empty"),
        ("Status,Name,Job\nNA,L1", "unfinished"),
        (f"{CALLER},NA\nL1,NA\n", "no unit"),
        (json.dumps({"Unit": "L1", "Status": "NA", "Job": 4}), "no unit"),
    ],
    ids=range(10),
)
def test_a_file_that_is_refused_is_a_doubt_until_it_goes(folder, content, cause):
    drop(folder, "bad.txt", content, age=5)
    drop(folder, "good.json", json.dumps(unit("L2", "NA")))
    assert folder.read() == ["status L2 out_of_service", "doubt"]
    assert "bad.txt" in folder.doubts[0] and cause in folder.doubts[0]
    assert CALLER.encode() not in folder.stored()
    (folder.folder / "updates/bad.txt").unlink()
    assert folder.read() == ["settle"]


def test_a_missing_or_empty_folder_is_a_doubt(folder):
    folder.read()
    assert "No such file" in folder.doubts[0]
    (folder.folder / "updates").mkdir()
    folder.read()
    assert "none of the city's companies" in folder.doubts[0]


def test_a_folder_of_other_files_asks_for_a_pattern(folder):
    drop(folder, "a.dat", json.dumps(unit("L1", "NA")))
    assert folder.read() == folder.read() == []
    assert "`pattern` such as *.dat" in folder.doubts[0]


def test_a_folder_whose_last_file_is_old_is_quiet_from_the_first_read(tmp_path):
    office = Office(tmp_path, link_text("{folder: updates}", more="quiet_minutes: 60"))
    drop(office, "a.json", json.dumps(unit("L1")), age=7200)
    office.read()
    assert "nothing in it has changed" in office.doubts[0]
    drop(office, "b.json", json.dumps(unit("M1")))
    office.read()
    assert not office.doubts


def test_a_file_dated_ahead_does_not_hide_the_next(folder):
    drop(folder, "a.json", json.dumps(unit("L1")), age=-3600)
    folder.read(after=0)
    drop(folder, "b.json", json.dumps(unit("L1", "NA")), age=-60)
    assert folder.read() == L1_OUT


def test_local_times_keep_their_order_when_the_clocks_go_back(folder):
    folder.now = datetime.fromisoformat("2025-11-02T01:50-04:00").timestamp()
    drop(folder, "a.json", json.dumps(unit("L1", At="2025-11-02 01:50:00")))
    folder.read(after=0)
    folder.now += 20 * 60
    drop(folder, "b.json", json.dumps(unit("L1", "NA", At="2025-11-02 01:10:00")))
    assert folder.read() == L1_OUT


def test_a_calls_file_does_not_free_a_company_that_has_gone_to_another(tmp_path):
    office = Office(tmp_path, link_text("{folder: updates, each_file: incident}"))
    for job, status in ((41, "ONS"), (41, "AOR"), (42, "ONS"), (41, "AOR")):
        drop(office, f"{job}.json", json.dumps([unit("L1", status, job=job)]))
        office.read()
    assert (office.roll["L1"].status, office.roll["L1"].incident) == ("working", "42")


def test_a_call_whose_units_have_lost_their_status_is_a_doubt(tmp_path):
    office = Office(tmp_path, link_text("{folder: updates, each_file: incident}"))
    call = {"Job": 41, "Caller": {"Name": CALLER}, "Units": [{"Name": "L1", "State": "ONS"}]}
    drop(office, "41.json", json.dumps(call))
    assert office.read() == ["doubt L1"]
    assert CALLER.encode() not in office.stored()


def test_a_lost_column_is_a_doubt_unless_the_source_leaves_out_what_is_empty(tmp_path, web):
    office = Office(tmp_path, link_text(f'{{url: "{web.url}"}}'))
    web.answer = [{"Name": "L1", "Status": "ONS", "Job": 41, "Lvl": 2, "Station": None}]
    office.read()
    assert office.doubts == ["In cad, no row has 'Alarm'."]
    web.answer = [{"Name": "L1", "Status": "ONS", "Job": 41}]
    assert office.read() == ["settle"]


def test_the_folder_example(tmp_path):
    office = Office(tmp_path, example("incident-folder"))

    def call(level, **units):
        rows = "".join(f'<Unit UnitId="{name}" UnitStatus="{is_}"/>' for name, is_ in units.items())
        drop(
            office,
            "F17.xml",
            f"<Call><Number>F17</Number><AlarmLevel>{level}</AlarmLevel><Name>{CALLER}</Name>"
            "<Location><Latitude>40.7835</Latitude><Longitude>-70.524</Longitude></Location>"
            f"<Units>{rows}</Units></Call>",
        )
        return office.read()

    assert call(1, L1="Dispatched") == ["alarm F17", "status L1 responding F17"]
    assert call(2, L1="Enroute", L2="On Scene") == ["size_up F17 2", "status L2 working F17"]
    assert call(2, L1="Cleared") == ["status L1 returning", "doubt L2"]
    assert call(2, L2="Cleared") == ["status L2 returning", "close F17", "settle"]
    assert call(2) == [] and not office.doubts


def test_the_arcgis_example_is_paged(tmp_path, web, monkeypatch):
    monkeypatch.setenv("ARCGIS_TOKEN", "t0ken")
    rows = [(1, "E1", "In Quarters", 101, 3), (2, "T2", "Off Duty", 102, None)]
    rows += [(3, "M01", "Transporting", 101, 1), (4, "E88", "Off Duty", 188, None)]
    names = ("ID", "Name", "Status", "StationID", "SharedCrewID")
    features = [
        {"attributes": dict(zip(names, row, strict=True)), "geometry": {"x": -70.5, "y": 40.8}}
        for row in rows
    ]

    def page(request):
        query = parse_qs(urlsplit(request.path).query)
        assert query["where"] == ["1=1"]
        start = int(query.get("resultOffset", [0])[0])
        described = {"fields": [{"name": "Name"}], "fieldAliases": {"Name": "N", "Status": "S"}}
        return described | {"features": features[start:][:2], "exceededTransferLimit": start < 2}

    web.answer = page
    office = Office(tmp_path, example("arcgis", "https://gis.example", web.url))
    assert office.read() == ["status E1 out_of_service", "status L2 out_of_service"]
    assert [each.headers["X-Esri-Authorization"] for each in web.requests] == ["Bearer t0ken"] * 2
    assert not office.doubts


def test_the_resgrid_example(tmp_path, web, monkeypatch):
    monkeypatch.setenv("RESGRID_TOKEN", "t0ken")
    row = {"Name": "Engine 4", "State": "On Scene", "TimestampUtc": "2025-06-02T23:00:00"}
    web.answer = {"Data": [row | {"DestinationId": 17, "Latitude": None}], "Status": "success"}
    office = Office(tmp_path, example("resgrid", "https://resgrid.example", web.url))
    assert office.read() == ["status E4 working 17"]
    assert office.events[0].at.timestamp() == SEVEN_PM
    assert web.requests[0].headers["Authorization"] == "Bearer t0ken"


def test_the_divera_example(tmp_path, web, monkeypatch):
    monkeypatch.setenv("DIVERA_KEY", "k&y")
    office = Office(tmp_path, example("divera", "https://divera.example", web.url))
    for code, events in ((6, L1_OUT), (5, []), (7, ["doubt L1"])):
        row = {"id": 9, "name": "L1", "fmsstatus_id": code, "fmsstatus_ts": int(office.now)}
        web.answer = {"success": True, "data": [row]}
        assert office.read() == events
    assert web.requests[0].path.endswith("?accesskey=k%26y")


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (lambda: (401, {}, b"bad token t0ken"), "401 Unauthorized"),
        (lambda: (302, {"Location": "/elsewhere"}, b""), "302"),
        (lambda: {"error": {"code": 498, "message": "t0ken"}}, "error 498"),
        (lambda: (200, {}, f"<html>{CALLER}</html>".encode()), "not JSON"),
        (lambda: (200, {"Content-Length": "99"}, b"[]"), "broken off"),
        (lambda: {"features": []}, "empty"),
        (lambda: {"features": [unit("L1")], "exceededTransferLimit": True}, "does not page"),
        (lambda: (200, {}, b" " * (MAX_BYTES + 1)), "limit"),
        (
            lambda: (200, {"Content-Encoding": "gzip"}, gzip.compress(bytes(MAX_BYTES + 1), 1)),
            "limit",
        ),
    ],
    ids=range(9),
)
def test_a_bad_answer_is_a_doubt_that_repeats_no_secret(tmp_path, web, monkeypatch, answer, cause):
    monkeypatch.setenv("TOKEN", "t0ken")
    office = Office(tmp_path, link_text(f'{{url: "{web.url}?t=${{TOKEN}}", token_env: TOKEN}}'))
    web.answer = (
        200,
        {"Content-Encoding": "gzip"},
        gzip.compress(json.dumps([unit("L1", "NA")]).encode()),
    )
    assert office.read() == L1_OUT
    web.answer = answer()
    assert office.read() == []
    assert cause in office.doubts[0]
    assert b"t0ken" not in office.stored() and CALLER.encode() not in office.stored()
    assert {request.command + urlsplit(request.path).path for request in web.requests} == {
        "GET/units"
    }


def test_rows_says_where_the_units_are_when_others_look_like_them(tmp_path, web):
    office = Office(tmp_path, link_text(f'{{url: "{web.url}"}}', more="rows: fleet.units"))
    crew = [{"Name": "Driver", "Status": "IQ"}]
    web.answer = {"Fleet": {"Units": [unit("L1", "NA", Crew=crew)]}, "Old": [unit("L2", "NA")]}
    assert office.read() == L1_OUT
