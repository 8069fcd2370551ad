"""One evening, read cleanly and through every kind of outage. The board must end the same."""

import csv
import io
import json
import subprocess
import sys
import threading
import time
from itertools import pairwise

import pytest

from assistant.desk.journal import Journal
from assistant.errors import JournalError
from tests.connect.stand_ins import SEVEN_PM, Office, brief, link_text, unit, write_table
from tests.connect.test_sources import drop, sql
from tests.support.servers import eventually, needs_servers

EVENING = [
    [("E1", "IQ"), ("E9", "IQ"), ("L1", "IQ"), ("L2", "IQ"), ("L12", "IQ", None, None, "H12")],
    [("E1", "DSP", 41, 1), ("L1", "DSP", 41, 1), ("E9", "DSP", 42, 1)],
    [("E1", "ONS", 41, 2), ("L1", "ONS", 41, 2), ("L2", "DSP", 41, 2)],
    [("L2", "ONS", 41, 2), ("L12", "MUP", None, None, "H1"), ("E9", "ONS", 42, 1)],
    [("L12", "IQ", None, None, "H1"), ("E9", "NA")],
    [("E1", "IQ")],
]
"""The rows that change, every five minutes."""
AT_THE_END = {
    "E1": ("quarters", "H1", None, False, 25),
    "E9": ("out_of_service", "H9", None, True, 20),
    "L1": ("working", "H1", "41", True, 10),
    "L2": ("working", "H2", "41", True, 15),
    "L12": ("quarters", "H1", None, False, 20),
}
"""Status, house, incident, whether it is out, and the minute of its last change."""


def updates(start=SEVEN_PM):
    for step, rows in enumerate(EVENING):
        yield [unit(name, status, start + 300 * step, *rest) for name, status, *rest in rows]


def tables(start=SEVEN_PM):
    table = {}
    for rows in updates(start):
        table |= {row["Name"]: row for row in rows}
        yield list(table.values())


def assert_the_true_end(office):
    roll = office.roll
    states = {name: roll[name] for name in AT_THE_END}
    assert {
        name: (each.status, each.house, each.incident, each.out, (each.since - SEVEN_PM) / 60)
        for name, each in states.items()
    } == AT_THE_END
    assert {name: each.level for name, each in roll.incidents.items()} == {"41": 2}
    assert not office.doubts


def through_an_outage(office, server):
    for step, table in enumerate(tables()):
        server.put(table)
        if step in (2, 3):
            server.stop()
            assert office.read(after=5) == []
            assert office.doubts and office.connector.health().state == "failing"
            server.start()
        else:
            office.read(after=5)
            assert not office.doubts
    assert_the_true_end(office)


def test_a_clean_run(office):
    for table in tables():
        office.read(*table, after=5)
    assert_the_true_end(office)


def test_the_web_server_stops_and_starts(tmp_path, web):
    through_an_outage(Office(tmp_path, link_text(f'{{url: "{web.url}"}}')), web)


@needs_servers
def test_postgresql_stops_and_starts(tmp_path, postgres):
    through_an_outage(Office(tmp_path, sql(postgres.url)), postgres)


def as_xml(rows):
    cells = ("".join(f"<{key}>{value or ''}</{key}>" for key, value in row.items()) for row in rows)
    return "<Update>" + "".join(f"<Unit>{each}</Unit>" for each in cells) + "</Update>"


def as_csv(rows):
    writer = csv.DictWriter(text := io.StringIO(), rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


@pytest.mark.parametrize("written", [json.dumps, as_xml, as_csv])
def test_half_written_files_are_finished_after_later_ones(tmp_path, written):
    office = Office(tmp_path, link_text("{folder: updates}"))
    files = [written(rows) for rows in updates()]
    for step, text in enumerate(files):
        office.now += 300
        drop(office, f"{step}.txt", text[:-40] if step in (1, 3) else text)
        office.read(after=0)
    assert len(office.doubts) == 2
    for step in (3, 1):
        drop(office, f"{step}.txt", files[step])
        office.restart()
        office.read(after=0.1)
    assert_the_true_end(office)


def test_a_read_whose_commit_fails_is_made_again(office, monkeypatch):
    def fail(*_):
        raise JournalError("the disk is full")

    for table in tables():
        with monkeypatch.context() as patch:
            patch.setattr(Journal, "set_bookmark", fail)
            assert office.read(*table, after=5) == []
        assert office.read(after=0)
    assert_the_true_end(office)


def test_a_killed_connector_loses_nothing_and_doubles_nothing(tmp_path):
    clean, killed = Office(tmp_path / "clean"), Office(tmp_path / "killed")
    killed.link.write_text(link_text(Office.SQLITE, more="every: 0.05"))
    command = [sys.executable, "-m", "assistant", "connect", "cad.yaml", "--journal", "journal.db"]
    expected, process = [], None
    try:
        for step, table in enumerate(tables()):
            expected += clean.read(*table, after=5)
            write_table(killed.folder / "cad.db", table)
            if step in (0, 3):
                if process:
                    process.kill()
                    process.wait()
                process = subprocess.Popen(command, cwd=killed.folder, stderr=subprocess.DEVNULL)
            eventually(lambda wanted=expected: killed.desk.journal.end() >= len(wanted))
    finally:
        process.kill()
        process.wait()
    assert [brief(event) for event in killed.desk.journal.events()] == expected
    killed.now = time.time()
    assert not [doubt for doubt in killed.doubts if "cad" in doubt]
    killed.now += 120
    assert [doubt for doubt in killed.doubts if "cad" in doubt]


def test_a_slow_read_never_undoes_a_later_one_by_another_console(tmp_path, web):
    first = Office(tmp_path, link_text(f'{{url: "{web.url}"}}'))
    second = Office(tmp_path, first.link.read_text())
    asked, release = threading.Event(), threading.Event()

    def slowly(_):
        asked.set()
        release.wait(60)
        return [unit("L1")]

    web.answer = slowly
    assert first.connector.poll() == []
    asked.wait(60)
    web.answer = [unit("L1", "NA")]
    release.set()
    assert second.read() == ["status L1 out_of_service"]
    assert first.read() == []
    assert first.roll["L1"].out


def test_it_backs_off_and_recovers_by_itself(tmp_path, web, monkeypatch):
    office, seconds = Office(tmp_path, link_text(f'{{url: "{web.url}"}}')), [0.0]
    monkeypatch.setattr("assistant.connect.connector.monotonic", lambda: seconds[0])
    monkeypatch.setattr("threading.Thread.start", threading.Thread.run)
    tries = []

    def down_for_two_minutes(_):
        tries.append(seconds[0])
        return [unit("L1", "NA")] if seconds[0] > 120 else (503, {}, b"")

    web.answer = down_for_two_minutes
    while not office.connector.poll():
        seconds[0] += 0.25
    waits = [later - earlier for earlier, later in pairwise(tries)]
    assert waits[0] <= 1 and waits[:5] == sorted(waits[:5]) and 20 < waits[-1] <= 30.25
    assert office.connector.health().state == "live" and not office.doubts
