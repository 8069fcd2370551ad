"""The advice for real fires, beside the relocations that the dispatchers made.

    python -m benchmarks.real_fires CITY FIRES [--rules default]

FIRES has a JSON object a line: `box` (or null), `level`, the `busy` companies, the `moves` made
(`company` and `acting`), and whether that list is `complete`. All the busy companies are taken to
be out at once. A few fires are an indication: nothing is tuned on them.
"""

import argparse
import json
from pathlib import Path
from typing import Any

import assistant
from assistant.board.events import Alarm, SizeUp, StatusChange
from assistant.board.state import Board
from assistant.city.model import City
from assistant.policy.advisor import Advisor
from benchmarks.cases import NOW
from benchmarks.planners import header
from benchmarks.timing import advise

Trip = tuple[str, str, str]
"""A company, the house that it goes to, and its kind."""


def board_of(city: City, fire: dict[str, Any]) -> Board:
    board, at = Board(), city.local(NOW)
    if fire["box"]:
        board.apply(Alarm(at=at, incident="fire", box=city.find.box(fire["box"])))
    board.apply(SizeUp(at=at, incident="fire", level=fire["level"]))
    for name in map(city.find.company, fire["busy"]):
        board.apply(StatusChange(at=at, company=name, status="working", incident="fire"))
    return board


def made(city: City, fire: dict[str, Any]) -> list[Trip]:
    acting = [(move["company"], city.companies[move["acting"]]) for move in fire["moves"]]
    return [(company, host.house, host.kind) for company, host in acting]


def row(city: City, who: str, trips: list[Trip], theirs: list[Trip]) -> str:
    houses, companies = city.house_index, city.companies
    drives = [
        float(city.travel.to_houses(houses[companies[company].house], houses[house]))
        for company, house, _ in trips
    ]
    filled = {trip[1:] for trip in theirs}
    common = f"{len(filled & {trip[1:] for trip in trips})} of {len(filled)}"
    squads = sum("squad" in companies[company].tags for company, _, _ in trips)
    spread = f"{min(drives):.0f} to {max(drives):.0f}" if drives else ""
    return f"{who} | {len(trips)} | {common} | {spread} | {squads}"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("city")
    parser.add_argument("fires", type=Path)
    parser.add_argument("--rules", default="default")
    given = parser.parse_args()
    city, rules = assistant.load_city(given.city), assistant.load_rules(given.rules)
    header("Fire", "By", "Moves", "The dispatchers' houses filled", "Drives, min", "Squads")
    for fire in map(json.loads, given.fires.read_text(encoding="utf-8").splitlines()):
        name, theirs = fire["box"] or "no box", made(city, fire)
        listed = "dispatchers" if fire["complete"] else "dispatchers (partial list)"
        print(f"| {name} | {row(city, listed, theirs, theirs)} |")
        for planner in ("joint", "staged"):
            plan = advise(Advisor(city, rules, planner), board_of(city, fire))
            ours = [(move.company, move.house, move.kind) for move in plan.moves]
            print(f"| | {row(city, f'`{planner}`', ours, theirs)} |")


if __name__ == "__main__":
    main()
