"""Against the first release: the plans of `new-york-1977`, and the time of the same jobs.

    python -m benchmarks.first_release CITY [NIGHTS]

The first release is taken from git. Both are given the same synthetic fires and feed, in turn.
"""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

import assistant
from assistant.desk.event_log import write_events
from benchmarks.journal import synthetic

FIRST_RELEASE = "ec7d050"
ROOT = Path(__file__).parents[1]
ROUNDS = 2
_ASK = """
import json, sys, time
import assistant

city, nights, answers = assistant.load_city(sys.argv[1]), json.load(sys.stdin), {}
for name in ("new-york-1977", "default"):
    rules = assistant.load_rules(name)
    for busy in nights[:10]:
        assistant.plan(city, rules, busy)
    start = time.process_time()
    plans = [assistant.plan(city, rules, busy) for busy in nights]
    seconds = time.process_time() - start
    answers[name] = seconds, [
        [
            [(m.company, m.house, *m.cost.model_dump().values()) for m in plan.moves],
            [[gap.houses for gap in gaps] for gaps in (plan.uncovered, plan.still_uncovered)],
        ]
        for plan in plans
    ]
print(json.dumps(answers))
"""
_FEED = """
import json, sys, tempfile, time
import assistant
from assistant.desk.desk import Desk
from assistant.desk.event_log import read_events
from assistant.desk.feed import Feed
from assistant.desk.journal import Journal

city, rules, log = assistant.load_city(sys.argv[1]), assistant.load_rules(), json.load(sys.stdin)
events, now, answers = list(read_events(log, city)), [0.0], {}

def set_clock(event):
    now[0] = event.at.timestamp()

def board_alone(desk):
    for event in events:
        set_clock(event)
        desk.receive([event])
    return len(events)

def with_advice(desk):
    for event in events[:1000]:
        set_clock(event)
        desk.receive([event])
        desk.review()
    return 1000

def backlog(desk):
    feed = Feed(log, desk, set_clock)
    while feed.poll():
        desk.review()
    return len(events)

with tempfile.TemporaryDirectory() as folder, Journal(folder + "/feed.db", city) as journal:
    for job, store in ((with_advice, None), (board_alone, None), (backlog, journal)):
        desk, start = Desk(city, rules, store, clock=lambda: now[0]), time.process_time()
        count = job(desk)
        answers[job.__name__.replace("_", " ")] = (time.process_time() - start) / count
print(json.dumps(answers))
"""


def nights(folder: str, count: int) -> list[list[str]]:
    """The 6 to 20 companies closest to a random box."""
    city, random = assistant.load_city(folder), np.random.default_rng(0)
    names = list(city.companies)
    homes = [city.house_index[company.house] for company in city.companies.values()]
    boxes = random.integers(len(city.boxes), size=count)
    orders = (np.argsort(city.travel.to_boxes(homes, box), kind="stable") for box in boxes)
    return [[names[n] for n in order[: random.integers(6, 21)]] for order in orders]


def ask(tree: Path, script: str, folder: str, given: object) -> dict[str, Any]:
    answer = subprocess.run(
        [sys.executable, "-c", script, folder],
        input=json.dumps(given).encode(),
        cwd=tree,
        env=os.environ | {"PYTHONPATH": str(tree)},
        stdout=subprocess.PIPE,
        check=True,
    )
    return dict(json.loads(answer.stdout, parse_float=lambda text: round(float(text), 8)))


def main(folder: str, count: int) -> None:
    fires = nights(folder, count)
    archive = subprocess.check_output(["git", "archive", FIRST_RELEASE], cwd=ROOT)
    with tempfile.TemporaryDirectory() as first, tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(first, filter="data")
        trees, log = (Path(first), ROOT), f"{first}/feed.jsonl"
        write_events(log, islice(synthetic(assistant.load_city(folder)), 20_000))
        rounds = [[ask(tree, _ASK, folder, fires) for tree in trees] for _ in range(ROUNDS)]
        feeds = [[ask(tree, _FEED, folder, log) for tree in trees] for _ in range(ROUNDS)]
    before, now = (answers["new-york-1977"][1] for answers in rounds[0])
    same = sum(old == new for old, new in zip(before, now, strict=True))
    moves = sum(len(plan[0]) for plan in before)
    print(f"new-york-1977: {same} of {count} plans ({moves} moves) have the same moves and costs")
    for name in rounds[0][0]:
        old, new = (min(each[tree][name][0] for each in rounds) * 1000 / count for tree in (0, 1))
        print(f"{name}: {old:.1f} ms of CPU a plan before, {new:.1f} now; ratio {new / old:.2f}")
    for name in feeds[0][0]:
        old, new = (min(each[tree][name] for each in feeds) * 1e6 for tree in (0, 1))
        print(f"{name}: {old:.0f} µs of CPU an event before, {new:.0f} now; ratio {new / old:.2f}")


if __name__ == "__main__":
    main(str(Path(sys.argv[1]).resolve()), int(sys.argv[2]) if sys.argv[2:] else 200)
