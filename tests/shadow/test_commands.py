import json
import subprocess
import sys

import pytest

from assistant.desk.event_log import write_events
from tests.replay.commands import moveup
from tests.shadow.journals import fire, move
from tests.support import command


def test_the_demo_shows_advice_made_and_not_made_and_report_agrees(tmp_path):
    journal, page = tmp_path / "shadow.db", tmp_path / "page.html"
    demo = json.loads(moveup("shadow", "--demo", "--journal", journal, "--json").stdout)
    found = demo["comparison"]["relocations"]
    assert demo["label"] == "synthetic"
    assert all(found[o] for o in ("same_house", "advised_not_made", "made_not_advised"))
    # The feed's script has eight relocations.
    assert found["same"] + found["same_house"] + found["made_not_advised"] == 8
    assert sum(company["relocations"] for company in demo["record"]["companies"]) == 8

    again = moveup("report", "--journal", journal, "--json", "--report", page, "--csv", tmp_path)
    assert json.loads(again.stdout) == demo
    assert "same house, another company" in page.read_text(encoding="utf-8")
    assert (tmp_path / "comparison.csv").exists()


def test_with_no_terminal_it_follows_the_feed_and_prints(tmp_path):
    write_events(feed := tmp_path / "feed.jsonl", [*fire(), move(3, "L20", "H1")])
    words = "shadow", "--feed", feed, "--journal", tmp_path / "shadow.db"
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-m", "assistant", *words], text=True, **pipes) as run:
        try:
            lines = [run.stdout.readline() for _ in range(2)]
        finally:
            run.terminate()
    assert lines[0].startswith("05 Mar 19:00:00  Advised: L")
    assert lines[1].startswith("05 Mar 19:03:00  Move L20 to H1")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["shadow"], "--feed"),
        (["shadow", "--typed", "--feed", "a.jsonl"], "only one"),
        (["shadow", "--once", "--feed", "absent.jsonl"], "no such file"),
        (["report", "--journal", "absent.db"], "absent.db"),
        (["report", "--journal", "a.db", "--report", "a.db"], "write over"),
    ],
)
def test_bad_usage_is_refused_in_words_and_writes_nothing(arguments, words, tmp_path):
    result = moveup(*arguments, cwd=tmp_path)
    assert (result.returncode, list(tmp_path.iterdir())) == (2, [])
    assert words in result.stderr


def test_typed_lines_are_answered_as_chat_answers_them_with_the_advice_left_out(tmp_path):
    flags = "--typed", "--json", "--journal", tmp_path / "shadow.db"
    done = command.moveup("shadow", *flags, stdin="L1 L2 working 2 h\nL99 oos\nmove L20 to H1\n")
    assert [json.loads(line)["ok"] for line in done.stdout.splitlines()] == [True, False, True]
    assert "to act as" not in done.stdout
    found = json.loads(moveup("report", *flags[1:]).stdout)
    assert found["record"]["advice"]["offered"] and found["verdict"]["dispatchers"]["moves"] == 1
    assert not json.loads(moveup("suggest", *flags[1:]).stdout)["enough_evidence"]


def test_a_written_log_with_a_line_in_doubt_leaves_no_journal(tmp_path):
    (log := tmp_path / "night.txt").write_text("2025-06-02\n19:00 L1 oos\n19:05 L99 oos\n")
    done = moveup("shadow", "--once", "--feed", log, "--journal", tmp_path / "shadow.db")
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [log])
    assert "night.txt, line 3" in done.stderr
