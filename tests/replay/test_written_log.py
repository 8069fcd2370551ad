from datetime import date, time
from functools import cache

import pytest

from assistant.board import events as ev
from assistant.city.folder import load_city
from assistant.desk.event_log import read_events
from assistant.errors import InputError
from assistant.files.bundled import DATA
from assistant.policy.rules import Rules
from assistant.replay.evenings import serious_evenings
from assistant.replay.timed_lines import is_written, timed_lines
from assistant.replay.written_log import read_log, written_lines
from tests.files.workbook import workbook

city = cache(load_city)
PLAIN = """# any comment
2025-06-13
19:00 box 1254
19:06 2nd alarm box 1254 L1 L4
19:20 move L3 to H1
00:30 close 1254
"""
LINES = [
    ("06-13 19:00", "box 1254"),
    ("06-13 19:06", "2nd alarm box 1254 L1 L4"),
    ("06-14 00:30", "close 1254"),
]


@pytest.fixture
def log(tmp_path):
    def saved(text, encoding="utf-8"):
        (path := tmp_path / "log.txt").write_bytes(text.encode(encoding))
        return path

    return saved


def events(path):
    return list(read_log(path, city(), Rules()))


def test_timed_chat_lines_become_events_and_midnight_turns_the_day(log):
    found = events(log(PLAIN))
    assert [(f"{each.at:%d %H:%M}", each.type) for each in found] == [
        ("13 19:00", "alarm"),
        ("13 19:06", "size_up"),
        *[("13 19:06", "status")] * 2,
        ("13 19:20", "move"),
        ("14 00:30", "close"),
    ]
    assert found == events(log(PLAIN))
    assert len({each.id for each in found}) == 6


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("2025-06-13\r\n19:00 {}\r\n\r\n19:06\t{}\r\n0:30 - {}", "utf-16"),
        ("Night tour\nTime,Entry\n6/13/2025,\n7:00 PM,{}\n7:06 PM,{}\n,\n12:30 AM,{}\n", "cp1252"),
        (
            "sep=;\nDate;Time;Line\n13.06.2025;19:00:00;{};;\n;19:06;{}\n14.06.2025;00:30;{}",
            "utf-8",
        ),
        ('"Friday 13 June 2025"\n"19:00 {}"\n"19:06","{}"\n"2025-06-14T00:30","{}"', "utf-8-sig"),
        ("Entry,Time,By,Date\n{},19:00,AB,2025-06-13\n{},19:06,AB,\n{},0:30,,\n", "utf-8"),
        ("Date,Time,Entry\n2025-06-13,1900,{}\n2025-06-13,1906,{}\n2025-06-14,0030,{}", "utf-8"),
        ("June 13, 2025\n1900 {}\n19h06 {}\n0.30 {}\n", "utf-8"),
        ("2025-06-13 00:00:00,19:00,{}\n2025-06-13 19:06 {}\n[00:30] {}\n", "utf-8"),
    ],
)
def test_a_log_as_people_save_it_is_the_same_log(log, text, encoding):
    path = log(text.format(*(line for _, line in LINES)), encoding)
    read = timed_lines(path, city().timezone)
    assert is_written(path)
    assert [(f"{city().local(at):%m-%d %H:%M}", line) for _, at, line in read] == LINES


def test_the_hour_that_a_clock_change_repeats_is_not_the_next_day(log):
    first, second = events(log("2025-11-02\n01:50 L1 oos\n01:10 L2 oos\n"))
    assert second.at.timestamp() - first.at.timestamp() == 20 * 60


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("2025-06-02\n19:00 box 1254\n19:06 L99 oos\n", 3, "L99"),
        ("2025-06-02\n19:00 box 1254\nL1 oos\n", 3, "has no time"),
        ("19:00 box 1254\n", 1, "no day has been given"),
        ("06/02/2025\n19:00 box 1254\n", 1, "cannot tell the day from the month"),
        ("2025-02-30\n19:00 box 1254\n", 1, "not a date"),
        ("2025-06-02\n25:61 box 1254\n", 2, "not a time of day"),
        ("2025-06-02\n19:00 L1 oos\n2025-06-01\n19:00 L2 oos\n", 4, "earlier than"),
    ],
)
def test_a_line_that_is_not_certain_stops_the_reading(log, text, line, words):
    with pytest.raises(InputError, match=words) as refused:
        events(log(text))
    assert refused.value.line == line


def test_an_undo_takes_back_the_line_above(log):
    status, undo = events(log("2025-06-02\n19:00 L1 oos\n19:01 undo\n"))
    assert undo.undoes == status.entry


def test_an_evening_written_out_and_read_back_is_the_same_evening(log):
    def facts(evening):
        boxes = {each.incident: each.box for each in evening if isinstance(each, ev.Alarm)}
        kept = {"at", "type", "company", "status", "level", "minutes", "house", "label"}
        return [
            (each.model_dump(include=kept), boxes.get(getattr(each, "incident", None)))
            for each in evening
        ]

    evening = list(read_events(DATA / "shadow" / "manual-evening.jsonl", city()))[:150]
    lines = list(written_lines(evening, city(), Rules()))
    assert facts(events(log("\n".join(lines)))) == facts(evening)
    assert "17:27 move E13 to H2" in lines
    assert sum("{" in line for line in lines) == 1, "only the label needs JSON"


def test_fires_that_overlap_are_one_serious_evening(log):
    text = "2025-06-02\n09:00 box 1101\n19:00 working fire box 1254\n19:30 3rd alarm box 4303\n"
    text += "20:00 close 1254\n21:00 close 4303\n23:00 working fire box 1254\n23:50 close 1254"
    first, second = serious_evenings(events(log(text)), city())
    assert (first.highest, first.districts, len(second.fires)) == (3, ["Downtown", "Eastbank"], 1)
    begins, ends = map(city().local, (first.period.since, first.period.until))
    assert (begins.date(), begins.time(), ends.time()) == (
        date(2025, 6, 2),
        time(18, 50),
        time(21, 10),
    )


def test_a_line_a_little_out_of_order_is_pointed_out_and_midnight_is_not(log, caplog):
    events(log(PLAIN))
    assert not caplog.text
    assert events(log(PLAIN.replace("19:20", "19:02")))[-2].at.day == 14
    assert "line 5: 19:02 is a little earlier" in caplog.text and "2025-06-14" in caplog.text


def test_a_workbook_whose_times_are_fractions_of_a_day_reads_as_the_text_does(tmp_path):
    rows = [["Date", "Time", "Entry"]]
    for when, text in LINES:
        days = (int(when[6:8]) + int(when[9:]) / 60) / 24
        rows.append([f"2025-{when[:5]}", (days, "hh:mm"), text])
    (path := tmp_path / "log.xlsx").write_bytes(workbook(rows))
    found = timed_lines(path, city().timezone)
    assert [(f"{city().local(each.at):%m-%d %H:%M}", each.text) for each in found] == LINES


def test_a_column_of_companies_is_read_and_any_other_is_named(log, caplog):
    path = log("Date,Time,Entry,Companies,By\n2025-06-13,19:06,2nd alarm box 1254,L1 L4,AB\n")
    assert [each.company for each in events(path) if each.type == "status"] == ["L1", "L4"]
    assert "what is under 'by' is not read" in caplog.text


def test_a_line_that_enters_nothing_is_pointed_out(log, caplog):
    assert events(log("2025-06-13\n19:06 L1 L4\n")) == []
    assert "line 2: 'L1 L4' enters nothing" in caplog.text
