import json
import re

import pytest

from tests.replay.commands import moveup

FIRE = [
    {"at": "2025-06-02T19:00", "type": "alarm", "incident": "<b>1", "box": "1101"},
    {"at": "2025-06-02T19:05", "type": "size_up", "incident": "<b>1", "level": 2},
    {"at": "2025-06-02T19:20", "type": "move", "company": "L19", "house": "H1"},
    {"at": "2025-06-02T21:00", "type": "close", "incident": "<b>1"},
]


@pytest.fixture
def log(tmp_path):
    path = tmp_path / "fire & smoke.jsonl"
    path.write_text("".join(json.dumps(event) + "\n" for event in FIRE))
    return path


def test_replay_prints_json_alone_and_writes_a_page_that_needs_nothing_else(log):
    page = log.with_suffix(".html")
    done = moveup("replay", log, "--planner", "joint,none", "--json", "--report", page)
    planners = json.loads(done.stdout)["planners"]
    joint, none, logged = (planners[name] for name in ("joint", "none", "logged"))
    assert (none["moves"], logged["moves"]) == (0, 1)
    assert joint["uncovered_box_hours"] < none["uncovered_box_hours"]
    assert joint["excess_minutes"] < none["excess_minutes"] and joint["mean_travel_minutes"] > 0
    assert len(joint["move_list"]) == joint["moves"] + joint["returns"]
    hours = sum(each["boxes"] * each["minutes"] / 60 for each in none["open_neighbourhoods"])
    assert hours == pytest.approx(none["uncovered_box_hours"])
    html = page.read_text(encoding="utf-8")
    assert "fire &amp; smoke" in html and "synthetic city" in html
    assert "Share of boxes covered by ladders" in html and "Where cover was lost" in html
    assert all(f"<td>{move['company']}</td>" in html for move in joint["move_list"])
    assert not re.search(r"<script|<link|<img|https?:|href=\"[^#]", html)


def test_simulate_compares_rules_files_in_a_table(tmp_path):
    (tmp_path / "wide.yaml").write_text("extends: default\nk: 3\np: 3\n")
    flags = "--alarms 40 --seed 2 --serious 30 --district downtown --rules default,wide.yaml"
    done = moveup("simulate", *flags.split(), cwd=tmp_path)
    assert re.search(r"default +wide", done.stdout) and "40 alarms" in done.stdout
    assert "SYNTHETIC ALARMS" in done.stdout and "Downtown alone" in done.stdout
    assert "Difference from default" in done.stdout and "95% confidence" in done.stdout


def test_a_log_of_one_moment_still_makes_a_page(log):
    log.write_text('{"at": "2025-06-02T19:00", "type": "note", "text": "Quiet."}\n')
    done = moveup("replay", log, "--report", log.with_suffix(".html"))
    assert done.returncode == 0 and "0 alarms" in done.stdout and "nan" not in done.stdout


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "holds no events"),
        ("\n{not json\n", "line 2"),
        (json.dumps(FIRE[0] | {"box": "X9"}), "--city"),
    ],
)
def test_a_bad_log_gets_one_message(log, text, cause):
    log.write_text(text)
    done = moveup("replay", log, "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert log.name in done.stderr and cause in done.stderr and "Traceback" not in done.stderr


def test_a_report_never_takes_the_logs_place(log):
    before = log.read_text()
    assert moveup("replay", log, "--report", log).returncode == 2 and log.read_text() == before


@pytest.mark.parametrize("flags", ["--alarms 0", "--multiplier nan", "--serious -1"])
def test_simulate_refuses_impossible_numbers(flags):
    done = moveup("simulate", *flags.split())
    assert done.returncode == 2 and flags.split()[0] in done.stderr
