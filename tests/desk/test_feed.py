import json
import os
import random
from datetime import datetime

import pytest

from assistant.desk import tail
from assistant.desk.event_lines import event_line
from assistant.desk.feed import Feed
from assistant.errors import InputError
from tests.desk.scene import START, open_desk, roll, status


@pytest.fixture
def file(tmp_path):
    return tmp_path / "cad.jsonl"


def lines(*numbers, minute=0):
    """With no ids, so that only the feed's own place can keep them from doubling."""
    return "".join(f"{event_line(status(f'E{n}', 'working', minute))}\n" for n in numbers)


def add(file, text, encoding="utf-8"):
    with file.open("ab") as stream:
        stream.write(text.encode(encoding) if isinstance(text, str) else text)


def drained(feed):
    """The numbers of all the engines in the journal, once the feed has caught up."""
    feed.poll()
    while feed.behind:
        feed.poll()
    return [int(event.company[1:]) for event in feed.desk.journal.events()]


def test_a_half_written_line_waits_for_its_other_half(desk, file):
    feed = Feed(file, desk)
    add(file, lines(1) + lines(2)[:40])
    assert (drained(feed), feed.health().state) == ([1], "live")
    add(file, lines(2)[40:-1])
    assert drained(feed) == [1, 2]
    add(file, "\n" + lines(3))
    assert (drained(feed), feed.skipped) == ([1, 2, 3], 0)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_however_the_bytes_arrive_each_event_is_taken_once(file, encoding, ending):
    text = lines(1, 2, 3).replace('"working"', '"working", "operator": "Zoë"')
    content, sizes = text.replace("\n", ending).encode(encoding), random.Random(1)
    feed = Feed(file, open_desk())
    while content:
        size = sizes.choice([1, 1, 2, 9])
        add(file, content[:size])
        content = content[size:]
        feed.poll()
    assert (drained(feed), feed.take_problems()) == ([1, 2, 3], [])
    assert {event.operator for event in feed.desk.journal.events()} == {"Zoë"}


@pytest.mark.parametrize(
    "garbage",
    [b"\xff\x00\x81 noise", b"[1, 2]", b'{"type": "status"}', b"[" * 50_000, b"x" * 700_000],
    ids=["binary", "list", "no time", "deep", "endless"],
)
def test_garbage_is_named_and_fails_the_feed_until_a_good_line_comes(desk, file, garbage):
    add(file, lines(1).encode() + garbage + b"\n")
    feed = Feed(file, desk)
    assert (drained(feed), feed.health().state) == ([1], "failing")
    assert feed.take_problems()[0].startswith("Skipped cad.jsonl, line 2: ")
    add(file, lines(2))
    assert (drained(feed), feed.health().state) == ([1, 2], "live")
    assert "skipped" in feed.health().words


def test_the_event_after_a_writers_crash_in_mid_line_is_saved(desk, file):
    add(file, lines(1)[:30] + lines(2, 3))
    feed = Feed(file, desk)
    assert (drained(feed), feed.skipped) == ([2, 3], 1)


def test_unknown_units_and_types_are_normal(desk, file):
    add(file, lines(1, 777) + '{"at": "2023-09-16T19:00:00", "type": "gps"}\n')
    feed = Feed(file, desk)
    assert (drained(feed), feed.health().state) == ([1, 777], "live")
    assert list(roll(desk).away) == ["E1"]


def test_an_unknown_house_or_box_is_pointed_out(desk, file):
    add(file, '{"at": "2023-09-16T19:00:00", "type": "move", "company": "E1", "house": "H99"}\n')
    add(file, '{"at": "2023-09-16T19:00:00", "type": "move", "company": "M7", "house": "EMS4"}\n')
    add(file, '{"at": "2023-09-16T19:00:00", "type": "alarm", "incident": 1, "box": "Z1"}\n' * 2)
    feed = Feed(file, desk)
    feed.poll()
    assert feed.take_problems() == [
        "The feed names house 'H99', which Port Alder does not have",
        "The feed names box 'Z1', which Port Alder does not have",
    ]


def test_a_restart_resumes_where_the_journal_ends(console, file):
    add(file, lines(1, 2))
    drained(Feed(file, console()))
    add(file, lines(3))
    assert drained(Feed(file, console())) == [1, 2, 3]


def test_consoles_on_one_feed_share_its_lines_and_its_health(console, file):
    feeds = [Feed(file, console()), Feed(file, console())]
    for number in range(1, 5):
        add(file, lines(number))
        feeds[number % 2].poll()
    add(file, "garbage\n")
    assert [drained(feed) for feed in feeds] == [[1, 2, 3, 4]] * 2
    assert [feed.health().state for feed in feeds] == ["failing"] * 2


def test_a_line_that_another_console_takes_first_is_not_taken_again(console, file, monkeypatch):
    slow, quick = Feed(file, console()), Feed(file, console())
    add(file, lines(1))
    batch = slow.desk.batch
    monkeypatch.setattr(slow.desk, "batch", lambda: (quick.poll(), batch())[1])
    assert drained(slow) == [1]


def test_lines_that_could_not_be_journalled_are_read_again(console, file):
    feed = Feed(file, console())
    add(file, lines(*range(1, 200)))
    setting = feed.desk.journal._database.execute
    setting("PRAGMA max_page_count = 1")
    assert drained(feed) == []
    assert "the disk is full" in feed.health().words
    setting("PRAGMA max_page_count = 100000")
    assert drained(feed) == list(range(1, 200))


@pytest.mark.parametrize("name", ["cad.jsonl.1", "cad-20230916.jsonl", "old.jsonl", "kept.bak"])
@pytest.mark.parametrize("restart", [False, True])
def test_rotation_by_renaming_loses_nothing(console, file, name, restart):
    feed = Feed(file, console())
    add(file, lines(1))
    feed.poll()
    add(file, lines(2))
    old = file.rename(file.with_name(name))
    file.touch()
    feed.poll()
    add(old, lines(3))
    add(file, lines(4, 5, 6, 7))
    assert drained(Feed(file, console()) if restart else feed) == [1, 2, 3, 4, 5, 6, 7]


def test_rotation_by_copying_and_truncating_loses_nothing(desk, file):
    feed = Feed(file, desk)
    add(file, lines(1, 2))
    feed.poll()
    file.with_name("cad.jsonl.1").write_text(lines(1, 2, 3), newline="")
    file.write_text(lines(4, 5, 6))
    assert drained(feed) == [1, 2, 3, 4, 5, 6]


def test_several_rotations_while_the_console_was_down_are_read_in_order(desk, file):
    add(file, lines(1))
    Feed(file, desk).poll()
    for age, number in ((3, 2), (2, 3), (1, 4)):
        add(file, lines(number))
        os.utime(file.rename(f"{file}.{age}"), (START - age, START - age))
    file.with_name("cad.jsonl.4").write_text(lines(9))
    os.utime(f"{file}.4", (START - 9, START - 9))
    add(file, lines(5))
    assert drained(Feed(file, desk)) == [1, 2, 3, 4, 5]


def test_a_file_replaced_by_a_longer_version_of_itself_is_not_read_twice(desk, file):
    feed = Feed(file, desk)
    add(file, lines(1, 2))
    feed.poll()
    add(draft := file.with_name("draft"), lines(1, 2, 3))
    draft.replace(file)
    assert drained(feed) == [1, 2, 3]


def test_a_file_that_is_emptied_and_begun_again_is_read_from_its_start(desk, file):
    feed = Feed(file, desk)
    add(file, lines(1))
    feed.poll()
    file.write_text(lines(2, 3))
    assert drained(feed) == [1, 2, 3]
    assert feed.take_problems() == ["cad.jsonl was cut or replaced; it is read from its start"]


def test_a_file_caught_empty_while_it_is_rewritten_is_not_read_twice(desk, file):
    feed = Feed(file, desk)
    add(file, lines(1))
    feed.poll()
    file.write_text("")
    feed.poll()
    add(file, lines(1, 2))
    assert drained(feed) == [1, 2]


def test_a_backlog_is_taken_in_parts_and_shows_as_behind(desk, file, monkeypatch):
    monkeypatch.setattr(tail, "CHUNK", 1000)
    add(file, lines(*range(1, 60)))
    feed = Feed(file, desk)
    assert 0 < len(feed.poll()) < 20
    assert feed.health().state == "behind"
    assert drained(feed) == list(range(1, 60))


def test_a_missing_or_silent_feed_shows_and_a_blank_line_is_a_heartbeat(desk, file, clock):
    feed = Feed(file, desk)
    feed.poll()
    assert feed.health().state == "failing"
    add(file, lines(1))
    feed.poll()
    clock.to(7)
    feed.poll()
    assert feed.health() == ("silent", "feed silent for 7 min")
    add(file, "\n")
    feed.poll()
    assert feed.health() == ("live", "feed live")
    file.unlink()
    feed.poll()
    assert feed.health().state == "failing"


def test_a_feed_that_fell_silent_before_the_console_opened_is_silent(desk, file):
    add(file, lines(1))
    os.utime(file, (START - 3600, START - 3600))
    feed = Feed(file, desk)
    feed.poll()
    assert feed.health() == ("silent", "feed silent for 60 min")


def test_a_feed_in_the_wrong_time_zone_does_not_pass_for_live(desk, file):
    add(file, lines(1, minute=240))
    feed = Feed(file, desk)
    feed.poll()
    assert roll(desk).away == {}
    assert feed.health() == ("failing", "feed failing: its last event is dated 240 min ahead")


def test_a_feed_whose_events_keep_coming_late_is_lagging(desk, file, clock):
    feed, states = Feed(file, desk), []
    add(file, lines(1, minute=-600))
    feed.poll()
    for now, dated in [(1, -30), (2, 2), (3, -27), (4, -26), (5, -25), (6, None), (7, 7)]:
        clock.to(now)
        add(file, "\n" if dated is None else lines(1, minute=dated))
        feed.poll()
        states.append(feed.health().words)
    lagging = "feed lagging: its events come 30 min late"
    assert states == [*["feed live"] * 4, lagging, lagging, "feed live"]


def test_the_repeated_autumn_hour_is_told_apart_across_a_restart(console, file, clock):
    clock.now += 60 * 86400
    for time in ("01:50", "01:05"):
        add(file, f'{{"at": "2023-11-05T{time}", "type": "close", "incident": "1"}}\n')
        Feed(file, console()).poll()
    first, second = (event.at.timestamp() for event in console().journal.events())
    assert second - first == 15 * 60


def test_a_caller_can_move_the_clock_before_each_event(desk, file, clock):
    add(file, lines(1, minute=10) + lines(2, minute=20) + "half a li")
    seen = []

    def before(event):
        seen.append(len(roll(desk).away))
        clock.now = event.at.timestamp()

    feed = Feed(file, desk, before)
    assert (len(feed.poll(final=True)), seen, feed.skipped) == (2, [0, 1], 1)


def test_a_folder_or_the_journal_itself_is_no_feed(console, path):
    for wrong in (path, path.parent):
        with pytest.raises(InputError, match="a plain file of events"):
            Feed(wrong, console())


@pytest.mark.parametrize(
    ("clock_says", "before", "line", "meant"),
    [
        ("01:22-05:00", "00:50", "01:22", "01:22-05:00"),
        ("01:21-04:00", "01:20", "01:05", "01:05-04:00"),
        ("01:30-05:00", "00:50", "01:05", "01:05-05:00"),
        ("01:05-05:00", "01:04", "01:55", "01:55-04:00"),
    ],
)
def test_a_live_feed_dates_the_repeated_hour_by_the_clock(
    tmp_path, clock_says, before, line, meant
):
    def told(time):
        event = {"at": f"2026-11-01 {time}", "type": "status", "company": "L1", "status": "working"}
        return json.dumps(event) + "\n"

    now = datetime.fromisoformat(f"2026-11-01T{clock_says}").timestamp()
    path = tmp_path / "autumn.jsonl"
    path.write_text(told(before))
    feed = Feed(path, open_desk(clock=lambda: now))
    feed.poll()
    path.write_text(told(before) + told(line))
    assert [event.at for event in feed.poll()] == [datetime.fromisoformat(f"2026-11-01T{meant}")]
