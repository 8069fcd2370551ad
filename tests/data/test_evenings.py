import runpy

import pytest

from assistant.city.folder import load_city
from assistant.desk.event_log import read_events
from assistant.drills.evenings import BUNDLED
from assistant.files.bundled import DATA
from assistant.replay.run import Run
from tests.drills.trainees import begin

FILES = [*(f"drills/{name}.jsonl" for name in BUNDLED), "shadow/manual-evening.jsonl"]


def test_the_committed_evenings_are_what_the_script_makes_and_say_they_are_synthetic(tmp_path):
    runpy.run_path(str(DATA / "make_evenings.py"))["make"](tmp_path)
    city = load_city()
    for name in FILES:
        made, kept = (list(read_events(folder / name, city)) for folder in (tmp_path, DATA))
        assert kept[0].label == "synthetic"
        for ours, theirs in zip(made, kept, strict=True):
            # Another platform's sine may move an arrival across a second.
            assert ours.at.timestamp() == pytest.approx(theirs.at.timestamp(), abs=1)
            assert ours.model_copy(update={"at": theirs.at}) == theirs


def test_each_drill_leaves_far_more_uncovered_than_the_last():
    def box_hours(drill):
        run = Run(drill.city, drill.rules, drill.evening.scenario, "none")
        run.advance()
        return run.measures().uncovered_box_hours

    easy, harder, hard = (box_hours(begin(name)) for name in BUNDLED)
    assert 0 < 2 * easy < harder < hard / 1.5
