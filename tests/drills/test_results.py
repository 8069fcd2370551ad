import json

import pytest

from assistant.desk.journal import default_journal
from assistant.drills.results import Result, kept_results, results_folder
from assistant.drills.results_pages import class_page
from tests.drills.trainees import port_alder
from tests.replay.commands import moveup

OUTCOME = {"uncovered_box_hours": 8.4, "excess_minutes": 0.7, "moves": 2}
FORMAT_1 = {
    **{"format": 1, "finished": "2025-01-06T10:00:00-05:00", "trainee": "Desk 2"},
    **{"drill": "first-fire", "city": "Port Alder", "rules": "default", "hints": 1, "rewinds": 0},
    "score": {"total": 95, "cover": 100, "travel": 0, "extra_moves": 0, "hints": 5},
    "outcomes": dict.fromkeys(("trainee", "assistant", "nothing"), OUTCOME),
}


@pytest.fixture(autouse=True)
def _own_home(tmp_path, monkeypatch):
    monkeypatch.setenv("MOVEUP_HOME", str(tmp_path))


def test_format_1_is_read_and_a_bad_or_newer_file_hides_no_other():
    results_folder().mkdir()
    files = {"a": json.dumps(FORMAT_1), "b": "{", "c": json.dumps(FORMAT_1 | {"format": 2})}
    for name, text in files.items():
        (results_folder() / f"{name}.json").write_text(text)
    warnings = []
    assert [result.score.total for result in kept_results("desk 2", warnings.append)] == [95]
    assert "b.json: not a drill result" in warnings[0]
    assert "c.json: its format needs a newer release" in warnings[1]
    assert kept_results("Desk 3", warnings.append) == []


def test_the_class_has_a_row_for_each_trainee_and_marks_an_old_formula():
    def result(trainee, total, faults):
        score = FORMAT_1["score"] | {"total": total}
        return Result(**FORMAT_1 | {"trainee": trainee, "score": score}, formula=2, faults=faults)

    late, opened = "moved late", "opened a gap"
    results = [Result(**FORMAT_1), result("Desk 2", 60, {opened: 30, late: 10})]
    results += [result("Desk 3", 70, {late: 30}), result("desk 3", 98, {late: 2})]
    scores, mistakes = class_page(results).blocks
    assert scores.rows == [
        ("Desk 2", "first-fire (formula 1)", "1", "95", "95", "95", ""),
        ("Desk 2", "first-fire", "1", "60", "60", "60", opened),
        ("desk 3", "first-fire", "2", "70", "98", "98", late),
    ]
    assert mistakes.rows == [(late, "2", "3", "14"), (opened, "1", "1", "30")]


def test_two_tries_show_as_progress_and_the_live_journal_is_never_made():
    tries = "end\nrestart\nskip\nmove E25 to H5\nmove L16 to H5\nskip\nE25 home\nL16 home\nend\n"
    last = json.loads(moveup("drill", "first-fire", "--json", stdin=tries).stdout)
    kept = json.loads(moveup("drill", "--results", "--json").stdout)["results"]
    assert [result["score"]["total"] for result in kept] == [0, last["score"]["total"]]
    assert last["score"]["total"] > 80

    choice = moveup("drill").stdout
    assert f"first-fire {last['score']['total']} Easy." in " ".join(choice.split())
    assert "bad-night" in choice
    assert not default_journal(port_alder()).parent.exists()


def test_a_drill_left_halfway_has_no_score():
    result = moveup("drill", "1", stdin="skip\nquit\nend\n")
    assert (result.returncode, results_folder().exists()) == (0, False)
    assert "no score" in result.stderr
    assert "On to 19:11: working fire at box" in result.stdout


def test_a_district_is_offered_its_own_evenings_and_told_when_one_asked_nothing_of_it(tmp_path):
    fires = [(2, 1254, "L1 L4"), (3, 4303, "L9 L10")]
    (log := tmp_path / "log.txt").write_text(
        "".join(
            f"2025-06-0{day}\n19:00 2nd alarm box {box} {companies}\n20:00 close {box}\n"
            for day, box, companies in fires
        )
    )
    eastbank = "drill", log, "--district", "Eastbank"
    (listed,) = json.loads(moveup(*eastbank, "--list", "--json").stdout)["evenings"]
    assert (listed["number"], listed["districts"]) == (2, ["Eastbank"])
    assert "no move in Eastbank" in moveup(*eastbank, "--evening", "1", stdin="end\n").stdout
