"""`moveup connect`, its drafts and checks, and what it says of a bad link."""

import json
import sys

import pytest

from assistant.cli import main
from tests.connect.stand_ins import CALLER, Office, link_text, unit, write_table


@pytest.fixture
def moveup(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MOVEUP_HOME", str(tmp_path / "home"))

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["moveup", *arguments])
        with pytest.raises(SystemExit) as stopped:
            main()
        return stopped.value.code, "".join(capsys.readouterr())

    return run


def test_the_demo_opens_a_gap_and_says_that_it_is_synthetic(moveup):
    assert moveup("connect", "demo", "--once")[0] == 0
    plan = json.loads(moveup("plan", "--json")[1])
    assert plan["moves"] and not plan["doubts"] and plan["label"] == "synthetic"


def test_one_read_of_a_dead_link_fails_and_leaves_a_doubt(moveup, tmp_path):
    (tmp_path / "cad.yaml").write_text(link_text(Office.SQLITE))
    assert moveup("connect", "cad.yaml", "--once") == (
        1,
        "moveup: cad.yaml: unable to open database file\n",
    )
    assert json.loads(moveup("board", "--json")[1])["doubts"]
    write_table(tmp_path / "cad.db", [unit("L1")])
    assert moveup("connect", "cad.yaml", "--once")[0] == 0
    assert not json.loads(moveup("board", "--json")[1])["doubts"]


def test_check_lists_what_it_cannot_match_and_stores_nothing(moveup, tmp_path):
    (tmp_path / "cad.yaml").write_text(link_text(Office.SQLITE))
    rows = [unit("L1", "ONS", None, 41, 2), unit("L2", "ZZ", At="soon"), unit("L3", station=9)]
    write_table(tmp_path / "cad.db", [*rows, unit("M1"), unit("L77")])
    status, said = moveup("connect", "cad.yaml", "--check")
    assert status == 0 and CALLER not in said
    for words in (
        "2nd alarm: L1",
        "`statuses`: 'ZZ'",
        "`houses`: '9'",
        "'soon'",
        ": M1.",
        ": L77.",
    ):
        assert words in said
    assert sorted(path.name for path in tmp_path.iterdir()) == ["cad.db", "cad.yaml"]


def test_a_draft_reads_its_own_source(moveup, tmp_path):
    (tmp_path / "cad.yaml").write_text(f"source: {Office.SQLITE}")
    rows = [("T1", "On Scene", 801, 7), ("E1", "In Quarters", 801, None), ("E2", "Q: 9", 802, None)]
    names = ("CallSign", "UnitStatus", "StationID", "IncidentID")
    table = [dict(zip(names, row, strict=True)) | {"Name": CALLER} for row in rows]
    write_table(tmp_path / "cad.db", table)
    assert moveup("connect", "cad.yaml", "--init")[0] == 0
    assert CALLER not in (tmp_path / "cad.yaml").read_text()
    said = moveup("connect", "cad.yaml", "--check")[1]
    assert "incident 7, 1st alarm: L1" in said and "`statuses`: 'Q: 9'" in said
    assert "`houses`" not in said
    assert moveup("connect", "cad.yaml", "--init")[0] == 2


def test_a_draft_finds_twins_and_what_stands_beside_a_row(moveup, tmp_path):
    (tmp_path / "cad.yaml").write_text("source: {folder: updates}")
    assert "--init" in moveup("connect", "cad.yaml", "--check")[1]
    rows = [(1, "E1", "In Quarters", None), (2, "M1", "On Scene", 1), (3, "L1", "On Scene", None)]
    names = ("ID", "Name", "Status", "SharedCrewID")
    features = [
        {"attributes": dict(zip(names, row, strict=True)), "geometry": {"x": -70.5, "y": 40.8}}
        for row in rows
    ]
    call = {"Call": {"Number": 7, "AlarmLevel": 2, "Caller": CALLER}, "features": features}
    (tmp_path / "updates").mkdir()
    (tmp_path / "updates/7.json").write_text(json.dumps(call))
    draft = moveup("connect", "cad.yaml", "--init")[1]
    assert "lat: geometry.y" in draft and "quiet_minutes" in draft and CALLER not in draft
    said = moveup("connect", "cad.yaml", "--check")[1]
    assert "crew on its twin: E1" in said and "incident 7, 2nd alarm: L1" in said


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format: 1", "format: 2", "line 1: format 2 needs a newer"),
        ("status: Status", "stauts: Status", "line 3: unknown key 'stauts'. Did you mean"),
        ("incident: Job", "lat: Y", "line 3: the field 'lat' needs the field 'lon'"),
        ("IQ: quarters", "IQ: home", "line 4"),
        ("select * from Units", "select 1; drop table Units", "line 2: query: it must be one"),
        ("select * from Units", "select * -- all from Units", "/* this */"),
        ("sqlite:///cad.db", "cad:hunter2", "line 2: expected an address"),
        ("sqlite:///cad.db", "postgresql://u:x@hunter2@127.0.0.1/cad", "%40"),
        ("sqlite:///cad.db", "sqlite:///${NO_SUCH_NAME}", "NO_SUCH_NAME is not set"),
        (Office.SQLITE, "postgresql://u:hunter2@127.0.0.1/cad", "line 2: 'source' needs one of"),
        ("query:", "x://u:hunter2@h: 1, query:", "line 2: unknown key"),
        (Office.SQLITE, '{url: "http://127.0.0.1", token_env: hunter2}', "not the secret itself"),
        (Office.SQLITE, '{url: "http://127.0.0.1", token: hunter2}', "Did you mean token_env"),
        ("format: 1", "timezone: Mars", "line 1"),
    ],
)
def test_a_bad_link_gets_its_line_and_no_password(moveup, tmp_path, old, new, message):
    (tmp_path / "cad.yaml").write_text(link_text(Office.SQLITE).replace(old, new))
    status, said = moveup("connect", "cad.yaml", "--check")
    assert status == 2 and message in said and "hunter2" not in said


@pytest.mark.parametrize(
    ("library", "command"), [("sqlalchemy", ["connect", "demo"]), ("aiohttp", ["serve"])]
)
def test_without_its_extra_a_command_says_how_to_install_it(moveup, monkeypatch, library, command):
    for name in list(sys.modules):
        if name.startswith(("assistant.serve.", "assistant.connect.sources.sql")):
            monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, library, None)
    status, said = moveup(*command)
    assert status == 2 and f'pip install ".[{command[0]}]"' in said
