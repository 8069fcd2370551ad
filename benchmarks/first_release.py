"""`new-york-1977` against the first release: the same plans and costs, and their time.

    python -m benchmarks.first_release CITY [NIGHTS]

The first release is taken from git. Both are asked through the Python interface, in turn, about
the same synthetic fires.
"""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

import assistant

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


def nights(folder: str, count: int) -> list[list[str]]:
    """The 6 to 20 companies closest to a random box."""
    city, random = assistant.load_city(folder), np.random.default_rng(0)
    names = list(city.companies)
    homes = [city.house_index[company.house] for company in city.companies.values()]
    boxes = random.integers(len(city.boxes), size=count)
    orders = (np.argsort(city.travel.to_boxes(homes, box), kind="stable") for box in boxes)
    return [[names[n] for n in order[: random.integers(6, 21)]] for order in orders]


def ask(tree: Path, folder: str, fires: list[list[str]]) -> dict[str, Any]:
    answer = subprocess.run(
        [sys.executable, "-c", _ASK, folder],
        input=json.dumps(fires).encode(),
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
        rounds = [[ask(tree, folder, fires) for tree in (Path(first), ROOT)] for _ in range(ROUNDS)]
    before, now = (answers["new-york-1977"][1] for answers in rounds[0])
    same = sum(old == new for old, new in zip(before, now, strict=True))
    moves = sum(len(plan[0]) for plan in before)
    print(f"new-york-1977: {same} of {count} plans ({moves} moves) have the same moves and costs")
    for name in rounds[0][0]:
        old, new = (min(each[tree][name][0] for each in rounds) * 1000 / count for tree in (0, 1))
        print(f"{name}: {old:.1f} ms of CPU a plan before, {new:.1f} now; ratio {new / old:.2f}")


if __name__ == "__main__":
    main(str(Path(sys.argv[1]).resolve()), int(sys.argv[2]) if sys.argv[2:] else 200)
