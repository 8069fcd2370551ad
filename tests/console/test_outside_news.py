"""The feed, other consoles, the rules file, and things going wrong."""

import json

import pytest

from assistant.chat.conversation import Conversation
from assistant.console.view_builder import ViewBuilder
from assistant.errors import JournalError
from assistant.files.home import data_folder
from assistant.policy.situation import Situation
from tests.console.driving import Clock, console, port_alder, shift

FIRE = "L1 L2 working 2h"


def write(feed, clock, *events):
    at = port_alder().local(clock.now).isoformat()
    with feed.open("a") as file:
        file.writelines(json.dumps({"at": at, **event}) + "\n" for event in events)


def working(*companies):
    return [
        {"type": "status", "company": c, "status": "working", "minutes": 120} for c in companies
    ]


async def test_the_header_tells_the_health_of_the_feed(tmp_path):
    feed, clock = tmp_path / "feed.jsonl", Clock()
    async with console(shift(clock=clock, feed=feed), size=(80, 24)) as c:
        assert "FEED FAILING" in c.text(c.screen.header)
        assert "Nothing is uncovered" not in c.text()
        assert "No move is needed" not in c.text()
        write(feed, clock, {"type": "note", "text": "A log", "label": "reconstruction"})
        write(feed, clock, *working("L1", "L2"))
        await c.until("UNCOVERED")
        for words in ("Port Alder", "feed live", "SYNTHETIC", "RECONSTRUCTION"):
            assert words in c.text(c.screen.header)
        write(feed, clock, {"type": "nonsense"})
        await c.until("line 4")
        clock.run(7)
        await c.until("FEED SILENT")


async def test_another_console_is_seen_with_nothing_typed(tmp_path):
    journal = tmp_path / "journal.db"
    async with console(shift(journal)) as c:
        other = shift(journal, operator="desk 2")().desk
        assert Conversation(other).say(FIRE).ok
        other.journal.close()
        await c.until("UNCOVERED")
        assert "L1 working for 2 h (by desk 2)" in c.text(c.screen.talk)


def test_accept_means_the_plan_that_was_on_the_screen():
    builder = ViewBuilder(shift()())
    builder.say(FIRE, None)
    seen = builder.look().picture.plan
    builder.say("E1 E2 working 2h", seen)
    assert len(builder.look().picture.plan.moves) == 2
    builder.say("accept", seen)
    assert [move.kind for move in builder.look().picture.plan.moves] == ["engine"]


@pytest.mark.parametrize(("status", "key", "moves"), [("working", "f2", 2), ("quarters", "f9", 1)])
async def test_a_key_that_lands_as_the_advice_changes_does_nothing(
    tmp_path, monkeypatch, status, key, moves
):
    monkeypatch.setattr("assistant.console.screen.READING_SECONDS", 600)
    feed, clock = tmp_path / "feed.jsonl", Clock()
    write(feed, clock, *working("L1", "L2", "E1", *(["E2"] if status == "quarters" else [])))
    async with console(shift(clock=clock, feed=feed)) as c:
        await c.until("F2 accept")
        write(feed, clock, working("E2")[0] | {"status": status})
        await c.until(f"Advice · {moves} move")
        await c.press(key)
        assert "changed just then" in c.text(c.screen.talk)
        assert len(c.view.picture.plan.moves) == moves


def test_a_still_board_posts_no_view_and_routine_runs_stay_out_of_the_log(tmp_path):
    feed, clock = tmp_path / "feed.jsonl", Clock()
    feed.touch()
    builder = ViewBuilder(shift(clock=clock, feed=feed)())
    assert builder.look()
    assert builder.look() is None
    alarm = {"type": "alarm", "incident": "7", "box": "1150"}
    sent = {"type": "status", "company": "E1", "status": "responding", "incident": "7"}
    write(feed, clock, alarm, sent)
    view = builder.look()
    assert ([job.name for job in view.picture.jobs], view.lines) == (["1150"], ())
    write(feed, clock, {"type": "size_up", "incident": "7", "level": 2})
    (line,) = builder.look().lines
    assert line.text.startswith("Box 1150 (")
    assert line.text.endswith("2nd alarm.")


async def test_a_changed_rules_file_is_loaded_and_a_broken_one_is_not(tmp_path):
    def save(text):
        (tmp_path / "new").write_text(text)
        (tmp_path / "new").replace(rules)

    rules = tmp_path / "ours.yaml"
    save("p: 3\n")
    async with console(shift(rules=rules)) as c:
        await c.say("L1 L16 working 2h")
        assert c.view.verdict.state == "covered"
        save("p: 1\n")
        await c.until("UNCOVERED")
        save("p: 3\npee: 2\n")
        await c.until("OLD RULES")
        assert "line 2" in c.words(c.screen.talk)
        assert c.view.verdict.state == "uncovered"
        save("p: 3\n")
        await c.until("Nothing is uncovered")
        assert "OLD RULES" not in c.text()


async def test_a_planner_error_is_shown_and_logged_and_the_console_stays_up(monkeypatch, tmp_path):
    monkeypatch.setenv("MOVEUP_HOME", str(tmp_path))
    async with console(shift()) as c:
        await c.say(FIRE)
        with monkeypatch.context() as broken:
            broken.setattr(Situation, "plan", property(lambda _: 1 / 0))
            await c.until("Advice failed: ZeroDivisionError")
            assert "Advice failed" in c.text(c.screen.banner)
            assert "1 LADDER" in c.text(c.screen.banner)
            assert "to act as" not in c.text(c.screen.advice)
            await c.say("E22 oos")
            assert "×E22" in c.text(c.screen.board)
        await c.until("F2 accept")
        assert c.view.verdict.state == "uncovered"
    assert (data_folder() / "errors.log").read_text().count("Traceback") == 1


def test_a_journal_that_cannot_be_written_is_shown_beside_the_advice(monkeypatch):
    def full(*_, **__):
        raise JournalError("the disk is full")

    builder = ViewBuilder(shift()())
    builder.say(FIRE, None)
    monkeypatch.setattr(builder.session.desk.ledger, "record", full)
    view = builder.look()
    assert [each.state for each in view.verdict.findings] == ["uncovered", "fault"]
    assert "the disk is full" in view.verdict.findings[1].wordings[0]
    assert view.picture.plan.moves


@pytest.mark.parametrize(("office", "ours"), [("Highlands", False), ("Downtown", True)])
def test_an_office_is_advised_and_alerted_only_for_its_own_district(office, ours):
    builder = ViewBuilder(shift(district=office)())
    builder.say("L2 L3 working 2h", None)
    view = builder.look()
    assert view.picture.districts[0].name == office
    assert (bool(view.picture.plan.moves), view.alarming) == (ours, ours)
    assert ("1 ladder area uncovered elsewhere" in view.verdict.findings[-1].wordings) != ours


async def test_a_viewer_follows_the_feed_and_asks_but_changes_nothing(tmp_path):
    feed, clock = tmp_path / "feed.jsonl", Clock()
    write(feed, clock, *working("L1", "L2"))
    async with console(shift(clock=clock, feed=feed, viewer=True)) as c:
        await c.until("UNCOVERED")
        before = c.view.picture.districts
        assert "VIEWER" in c.text(c.screen.header)
        assert not any(key in c.text() for key in ("F2", "F3", "F9"))
        await c.press("f2", "f3", "f9")
        event = {"type": "status", "company": "E9", "status": "out_of_service"}
        for line in ("accept", "E9 oos", "undo", json.dumps(event)):
            await c.say(line)
            assert c.screen.talk.shown[-1].tone == "refused"
        await c.say("what if E1 E2 busy")
        assert "WHAT IF" in c.text(c.screen.advice)
        assert c.view.picture.districts == before
