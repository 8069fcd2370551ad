"""All that release 1.0 offered still works, and all that it stored still opens."""

import json
import shutil
from pathlib import Path

import pytest

from tests.support import surface

FIXTURES = Path(__file__).parent / "fixtures" / "release-1.0"
THEN = json.loads((FIXTURES / "surface.json").read_text())
BOARDS = json.loads((FIXTURES / "boards.json").read_text())


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    for name in ("tour.db", "tour.jsonl"):
        shutil.copy(FIXTURES / name, tmp_path)
    (tmp_path / "drills").mkdir()
    shutil.copy(FIXTURES / "drill-result.json", tmp_path / "drills")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MOVEUP_HOME", str(tmp_path))


def test_every_command_and_flag_is_still_there():
    now = surface.flags()
    assert {c: lost for c, flags in THEN["flags"].items() if (lost := {*flags} - {*now[c]})} == {}


@pytest.mark.parametrize("command", THEN["json"])
def test_every_field_of_the_json_is_still_there(command):
    now = surface.shape(surface.json_of(command))
    paths = {each.rsplit(" ", 1)[0] for each in now}
    # A field may be null in one run and not in another, and a list may be empty.
    empty = tuple(f"{path}[]" for path in paths if not any(f"{path}[]" in each for each in now))
    lost = [
        field
        for field in THEN["json"][command]
        if not (field in now or field in paths or field.rsplit(" ", 1)[0] in now)
        and not field.startswith(tuple(path for path in empty if f"{path[:-2]} list" in now))
    ]
    assert lost == []


def test_every_attribute_and_argument_is_still_there():
    now = surface.objects()
    lost = [
        f"{thing}.{name}"
        for thing, attributes in THEN["objects"].items()
        for name, parameters in attributes.items()
        if name not in now[thing]
        or (parameters and now[thing][name][: len(parameters)] != parameters)
    ]
    assert lost == []


@pytest.mark.parametrize("source", ["--journal tour.db", "--events tour.jsonl"])
@pytest.mark.parametrize("moment", BOARDS)
def test_its_journal_gives_the_board_that_it_gave(source, moment):
    board = surface.json_of(f"board {source} --at {moment} --json")
    away = {
        each["company"]: [each["status"], each["house"], each["incident"], each["counts"]]
        for each in board["companies"]
        if each["status"] != "quarters" or each["house"] != each["home"]
    }
    assert {"away": away, "incidents": board["incidents"]} == BOARDS[moment]
    assert board["doubts"] == []


def test_its_journal_is_exported_whole():
    exported = surface.CliRunner().invoke(surface.app, ["export", "--journal", "tour.db"]).stdout
    assert exported == (FIXTURES / "tour.jsonl").read_text()


def test_its_drill_result_keeps_its_score():
    kept = json.loads((FIXTURES / "drill-result.json").read_text())
    (shown,) = surface.json_of("drill --results --trainee Desk --json")["results"]
    assert (shown["finished"], shown["formula"]) == (kept["finished"], 1)
    assert shown["score"].items() >= kept["score"].items()
