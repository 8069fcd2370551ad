"""The speed of replays, shadow runs and `suggest` on a long log, in processor seconds.

    python -m benchmarks.shadow replay CITY LOG [EARLIER_PYTHON]
    python -m benchmarks.shadow backlog CITY LOG
    python -m benchmarks.shadow suggest CITY LOG [EVENTS]

`replay` times the whole command under one planner, and with the interpreter of an earlier release
gives the ratio. `suggest` repeats the log until the journal has that many events, by default a year
of New York's. Its dispatchers follow the advice, but never order a drive of over 8 minutes.
"""

import os
import subprocess
import sys
import tempfile
from datetime import timedelta
from itertools import count, islice
from pathlib import Path

from assistant.board import events as ev
from assistant.city.folder import load_city
from assistant.desk.journal import Journal
from assistant.policy.rules_file import load_rules
from assistant.policy.vocabulary import Rule
from assistant.replay.logs import read_scenario
from assistant.replay.run import Run

BACKLOG, YEAR = 20_000, 5_000_000


def seconds(*arguments, python=sys.executable):
    before = os.times()
    with tempfile.TemporaryDirectory() as elsewhere:
        command = [python, "-m", "assistant", *map(str, arguments)]
        subprocess.run(command, check=True, capture_output=True, cwd=elsewhere)
    after = os.times()
    return sum(after[2:4]) - sum(before[2:4])


def replay(city, log, _, earlier=None):
    command = "replay", log, "--city", city, "--planner", "joint", "--json"
    print(f"Replay: {(ours := seconds(*command)):.1f} s")
    if earlier:
        theirs = seconds(*command, python=earlier)
        print(f"The earlier release: {theirs:.1f} s, {theirs / ours:.1f} times as long")


def backlog(city, log, folder):
    with log.open(encoding="utf-8") as lines:
        (feed := folder / "feed.jsonl").write_text("".join(islice(lines, BACKLOG)), "utf-8")
    flags = "--city", city, "--journal", folder / "shadow.db"
    whole, report = seconds("shadow", "--once", "--feed", feed, *flags), seconds("report", *flags)
    print(f"{BACKLOG:,} events and their report: {whole:.1f} s. The report alone: {report:.1f} s")


def write_journal(city, log, path, events):
    served, rules = load_city(city), load_rules("default")
    habit = Rule(name="habit", never={"drive_over": 8})
    rules = rules.model_copy(update={"rules": (*rules.rules, habit)})
    run = Run(served, rules, read_scenario(log, served, rules), every_word=True)
    run.advance()
    told = [event for event in run.desk.journal.events() if isinstance(event, ev.Happening)]
    span = timedelta(days=(run.end - run.start) // 86_400 + 1)
    repeated = (
        event.model_copy(update={"at": event.at + n * span, "entry": None})
        for n in count()
        for event in told
    )
    with Journal(path, served) as journal, journal.writing():
        journal.append(islice(repeated, events))


def suggest(city, log, folder, events=YEAR):
    write_journal(city, log, folder / "long.db", int(events))
    took = seconds("suggest", "--city", city, "--journal", folder / "long.db")
    print(f"Suggest, on a journal of {int(events):,} events: {took:.1f} s")


if __name__ == "__main__":
    which, city, log, *more = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        measure = {"replay": replay, "backlog": backlog, "suggest": suggest}[which]
        measure(Path(city).resolve(), Path(log).resolve(), Path(folder), *more)
