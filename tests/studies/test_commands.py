"""Every study, through the command, on the bundled city and on the smallest that there can be."""

import json

import pytest
from typer.testing import CliRunner

from assistant.cli.app import app
from assistant.errors import InputError

pytestmark = pytest.mark.usefixtures("short_runs")

STUDIES = ["sites", "allocation", "staffing", "dispatch"]
HOUSES = "house,lat,lon,district\nA,40,-70,<b>[/]North\nB,40.02,-70,South\n"
BOXES = "box,lat,lon,district,engine_alarms\n1,40.001,-70,<b>[/]North,{0}\n2,40.03,-70,South,{0}\n"
FLEET = "E1,engine,A,a\nL1,ladder,A\nTK1,tanker,A,a\nQ2,engine+ladder,B"


def study(*arguments):
    done = CliRunner().invoke(app, ["study", *map(str, arguments)], catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.stdout


def village(folder, companies="E1,engine,A", boxes=None):
    (folder / "city.yaml").write_text("name: Village\n")
    (folder / "houses.csv").write_text(HOUSES)
    (folder / "companies.csv").write_text(f"company,kind,house,crew\n{companies}\n")
    (folder / "boxes.csv").write_text(boxes or BOXES.format(100))
    return folder


@pytest.mark.parametrize("name", STUDIES)
def test_a_table_json_and_a_drawn_page_with_no_other_flag(name, tmp_path):
    page = tmp_path / "page.html"
    data = json.loads(study(name, "--json", "--report", page))
    assert (data["study"], list(data["kinds"])) == (name, ["engine", "ladder"])
    assert 'role="img"' in page.read_text("utf-8")
    assert "synthetic city" in page.read_text("utf-8")


@pytest.mark.parametrize("name", STUDIES)
@pytest.mark.parametrize(
    "village_of",
    [
        {},
        {"companies": "E1,engine,A\nE2,engine,A\nL1,ladder,B"},
        {"companies": "L1,ladder,A\nL2,ladder,B"},
        {"boxes": "box,lat,lon\n1,40,-70\n"},
        {"companies": FLEET},
    ],
    ids=["one engine", "double house", "ladders only", "one box at the door", "any kinds"],
)
def test_the_smallest_cities_get_an_answer(name, village_of, tmp_path):
    page = tmp_path / "page.html"
    flags = name, "--city", village(tmp_path, **village_of)
    assert "nan" not in study(*flags, "--report", page).split()
    assert "<b>[/]" not in page.read_text("utf-8")


@pytest.mark.parametrize("name", ["sites", "staffing", "dispatch"])
def test_a_city_with_no_alarms_still_has_travel_times(name, tmp_path):
    folder = village(tmp_path, "E1,engine,A\nE2,engine,B", BOXES.format(0))
    assert "nan" not in study(name, "--city", folder, "--report", tmp_path / "page.html").split()


def test_a_comparison_holds_only_the_kinds_that_change(tmp_path):
    flags = "sites", "--close", "E20", "--open", "engine@2114", "--report", tmp_path / "page.html"
    data = json.loads(study(*flags, "--json"))
    assert [change["company"] for change in data["changes"]] == ["E20", "new engine"]
    assert list(data["kinds"]) == ["engine"]
    assert data["kinds"]["engine"]["faster"]["boxes"][0] == "2114"
    assert "E20 closed and new engine at box 2114" in (tmp_path / "page.html").read_text("utf-8")


def test_the_policy_table_keeps_the_departments_minimum(tmp_path):
    rules = tmp_path / "rules.yaml"
    rules.write_text("minimum_engines: 2\nminimum_ladders: 2\n")
    kinds = json.loads(study("dispatch", "--rules", rules, "--box", "1101", "--json"))["kinds"]
    for kind, allowed in (("engine", {2, 3}), ("ladder", {2})):
        rows = (row for policy in kinds[kind]["policies"] for row in policy["rows"])
        assert {number for row in rows for number in row["send"]} == allowed


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["allocation", "--companies", "3"], "3 engines cannot be shared among 5 districts"),
        (["staffing", "--target", "0:30"], "out of reach"),
        (["staffing", "--district", "Marlow"], "no district 'Marlow'"),
        (["sites", "--kind", "boat"], "engine or ladder, not 'boat'"),
        (["sites", "--close", ",".join(f"L{n}" for n in range(1, 21))], "closes every ladder"),
        (["sites", "--close", "E5", "--exclude", "Downtown"], "for the rankings"),
    ],
)
def test_an_impossible_request_names_its_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        study(*arguments)


def test_a_city_with_one_district_is_not_said_to_have_none(tmp_path):
    boxes = "box,lat,lon,district\n1,40.001,-70,South\n2,40.03,-70,South\n"
    assert "only one district, South" in study(
        "allocation", "--city", village(tmp_path, boxes=boxes)
    )


def test_a_page_begins_with_what_it_rests_on_and_the_log_beside_the_model(tmp_path):
    logged = "{alarms: 900, mean_minutes: 5.5, share_within_240_s: 0.25, share_within_320_s: 0.5}"
    (village(tmp_path) / "demand.yaml").write_text(f"days_observed: 10.4\nlogged: {logged}\n")
    opening = " ".join(study("staffing", "--city", tmp_path).split())[:520]
    for words in ("10 days", "uncalibrated", "straight lines", "without turnout", "5:30", "25.0%"):
        assert words in opening
    assert "The model's first engine drives" in opening
    basis = json.loads(study("sites", "--city", tmp_path, "--json"))["basis"]
    assert (basis["days_of_data"], basis["logged"]["share_within_320_s"]) == (10.4, 0.5)


def test_a_ranked_closure_says_what_else_would_go(tmp_path):
    page = tmp_path / "page.html"
    study("sites", "--city", village(tmp_path, FLEET), "--kind", "ladder", "--report", page)
    assert "Q2 (also engine)" in page.read_text("utf-8")
    # Both ladders are listed whatever the alarms, which is no evidence for either.
    assert "would list" not in page.read_text("utf-8")


def test_waits_with_no_mutual_aid_are_owned_up_to_in_a_ranking(tmp_path):
    folder = village(tmp_path, "E1,engine,A\nE2,engine,B", BOXES.format(3000))
    assert "Waits with no engine free" in " ".join(study("sites", "--city", folder).split())


def test_fewer_on_duty_come_with_what_the_quiet_district_loses(tmp_path):
    # Box 2 is 0.88 road miles from B and 2.63 from A, which the curve makes 2:42 and 5:23.
    boxes = "box,lat,lon,district,engine_alarms\n1,40.001,-70,North,100\n2,40.03,-70,South,1\n"
    flags = "--city", village(tmp_path, "E1,engine,A\nE2,engine,B", boxes), "--target", "10:00"
    said = " ".join(study("staffing", *flags).split())
    assert "the slowest box is 5:23 (2:42 today). South loses most" in said


def test_a_quint_closes_as_both_its_kinds_and_a_tanker_is_studied_when_asked(tmp_path):
    flags = "--city", village(tmp_path, FLEET), "--json"
    closed = json.loads(study("sites", "--close", "Q2", *flags))["kinds"]
    assert {kind: each["proposed"]["companies"] for kind, each in closed.items()} == {
        "engine": 1,
        "ladder": 1,
    }
    assert list(json.loads(study("staffing", "--kind", "Tankers", *flags))["kinds"]) == ["tanker"]
    assert "does not say how often a tanker is called" in study("sites", *flags[:2])
