"""The planners compared in replays, as Markdown tables.

    python -m benchmarks.replays random [CITY]        3,600 random alarms, as in the paper
    python -m benchmarks.replays holiday NEW_YORK     synthetic holiday nights in the Bronx
    python -m benchmarks.replays log CITY EVENTS      a log, and joint against its targets
    python -m benchmarks.replays speed CITY EVENTS    seconds a planner, beside --against MOVEUP

The holiday nights are as heavy as it takes for `cards` to fall to about 79% of the Bronx's boxes
covered by ladders, on average. No other planner had a say in that.
"""

import argparse
import os
import subprocess
import sys
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

import numpy as np

from assistant.city.folder import load_city
from assistant.city.model import City
from assistant.files.progress import progress
from assistant.pages.blocks import Table
from assistant.policy.advisor import PLANNER_NAMES
from assistant.policy.rules import Rules
from assistant.policy.rules_file import load_rules
from assistant.replay import tables
from assistant.replay.comparison import Comparison, columns_for
from assistant.replay.coverage import CoverageMetric
from assistant.replay.differences import interval
from assistant.replay.logs import read_scenario
from assistant.replay.measures import Timeline
from assistant.replay.random_alarms import Conditions, random_alarms
from assistant.replay.scenario import Scenario

NIGHTS, NIGHT_ALARMS, NIGHT_MULTIPLIER, NIGHT_SERIOUS = 10, 900, 2, 5.1
TARGETS = {
    "moves": 1.02,
    "drive_minutes": 0.80,
    "excess_minutes": 0.95,
    "uncovered_box_hours": 0.85,
}
"""The most that joint may be of staged, on New York's log."""


def markdown(table: Table) -> None:
    rule = ["---:" if numeric else "---" for numeric in table.numeric]
    lines = [f"| {' | '.join(row)} |" for row in (table.columns, rule, *table.rows)]
    print(f"{table.heading}:", "", *lines, "", sep="\n")


def compared(
    metric: CoverageMetric, scenarios: Sequence[Scenario], planners: Sequence[str]
) -> Comparison:
    columns = columns_for([metric.rules], planners, scenarios[0].has_moves)
    return Comparison(metric, scenarios, columns)


def report(comparison: Comparison) -> None:
    fires = len(comparison.records[comparison.baseline].serious)
    print(
        f"{comparison.city.name} ({comparison.label or 'as logged'}): {comparison.alarms:,} alarms "
        f"and {fires} serious fires in {comparison.hours:.0f} hours.\n"
    )
    markdown(tables.summary_table(comparison))
    if len(comparison.columns) > 1:
        markdown(differences := tables.differences_table(comparison))
        print(differences.note.replace(" A difference in bold is beyond its interval.", ""), "\n")


def against_baselines(comparison: Comparison) -> None:
    """All four measures against each baseline, those on which joint loses included."""
    if not (joint := comparison.measures.get("joint")):
        return
    rows = [["Target against staged", *(f"{most:.2f}" for most in TARGETS.values())]]
    for name, theirs in comparison.measures.items():
        pairs = [(getattr(joint, figure), getattr(theirs, figure)) for figure in TARGETS]
        if name != "joint":
            rows.append([name, *(f"{a / b:.3f}" if b else "" for a, b in pairs)])
    columns = ["Baseline", "Moves", "Minutes driven", "Excess minutes", "Uncovered box-hours"]
    markdown(Table("joint, with each baseline as 1", columns, rows))
    moves = [move for move in comparison.records["joint"].moves if not move.home]
    companies = comparison.city.companies
    squads = sum("squad" in companies[m.company].tags for m in moves if m.company in companies)
    longest = max((move.drive_minutes for move in moves), default=0)
    print(f"joint moved {squads} squads, and its longest drive was {longest:.0f} minutes.")


def one_night(comparison: Comparison, name: str) -> dict[str, float]:
    """Ladders alone, as in the paper's account of 4 July 1969."""
    record, figures = comparison.records[name], comparison.measures[name].kinds["ladder"]
    line = Timeline(record, "ladder")
    lost = line.until(line.uncovered, line.moments + 1800) - line.until(
        line.uncovered, line.moments
    )
    return {
        "Lowest share covered, %": 100 * figures.lowest_share_covered,
        "Share covered in the worst half hour, %": 100 - 200 * lost.max() / comparison.metric.boxes,
        "Neighbourhoods open for 30 minutes or more": figures.neighbourhoods_open_30_minutes,
        "Uncovered box-hours": figures.uncovered_box_hours,
        "Excess minutes": figures.excess_minutes,
        "Moves, citywide": figures.moves,
        "Moments they came at": figures.move_moments,
    }


def holiday(city: City, rules: Rules, planners: Sequence[str], serious: float) -> None:
    start = datetime(2025, 7, 4, 18, tzinfo=city.timezone).timestamp()
    conditions = Conditions(NIGHT_MULTIPLIER, serious, "Bronx", start)
    metric, nights = CoverageMetric(city, rules, city.find.district("Bronx")), []
    for seed in range(1, NIGHTS + 1):
        night = compared(metric, random_alarms(city, NIGHT_ALARMS, seed, conditions), planners)
        nights.append({name: one_night(night, name) for name in night.records})

    def cell(name: str, figure: str) -> str:
        mean = interval(np.array([night[name][figure] for night in nights]) / NIGHTS)
        return f"{mean.difference:,.1f} ± {mean.high - mean.difference:,.1f}"

    names = list(nights[0])
    rows = [[figure, *(cell(name, figure) for name in names)] for figure in nights[0][names[0]]]
    heading = (
        f"Ladders in the Bronx on {NIGHTS} synthetic nights, at {NIGHT_MULTIPLIER} times its alarm "
        f"rate and {NIGHT_MULTIPLIER * serious:g} times its serious fires (means, 95% intervals)"
    )
    markdown(Table(heading, ["", *names], rows))


def speed(city: Path, log: Path, rules: str, planners: Sequence[str], other: Path | None) -> None:
    """Processor seconds for the whole command, beside those of another release's `moveup`."""
    commands = [[sys.executable, "-m", "assistant"], *([[str(other)]] if other else [])]
    rows = []
    for planner in planners:
        words = ["replay", str(log), "--city", str(city), "--rules", rules, "--planner", planner]
        with progress(f"Timing {planner}"):
            ours, *theirs = (_processor_seconds([*each, *words, "--json"]) for each in commands)
        compared = [f"{theirs[0]:.1f}", f"{theirs[0] / ours:.1f}"] if theirs else ["", ""]
        rows.append([planner, f"{ours:.1f}", *compared])
    columns = ["Planner", "Seconds", "The other release", "Times as fast"]
    markdown(Table(f"Replaying {log.name}", columns, rows))


def _processor_seconds(command: list[str]) -> float:
    before = os.times()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    user, system = np.subtract(os.times(), before)[2:4]
    return float(user + system)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("test", choices=["random", "holiday", "log", "speed"])
    parser.add_argument("city", type=Path, nargs="?")
    parser.add_argument("events", type=Path, nargs="?")
    parser.add_argument("--rules", default="default")
    parser.add_argument("--planner", default=",".join(PLANNER_NAMES), metavar="A,B")
    parser.add_argument("--serious", type=float, default=NIGHT_SERIOUS, help="for holiday")
    parser.add_argument("--against", type=Path, help="for speed: another release's command")
    given = parser.parse_args()
    if given.test in ("log", "speed") and not given.events:
        parser.error(f"{given.test} needs a city and an event log")
    city, rules, planners = load_city(given.city), load_rules(given.rules), given.planner.split(",")
    if given.test == "random":
        report(compared(CoverageMetric(city, rules), random_alarms(city, 3600, seed=1), planners))
    elif given.test == "holiday":
        holiday(city, rules, planners, given.serious)
    elif given.test == "speed":
        speed(given.city, given.events, given.rules, planners, given.against)
    else:
        scenario = read_scenario(given.events, city, rules)
        report(comparison := compared(CoverageMetric(city, rules), [scenario], planners))
        against_baselines(comparison)


if __name__ == "__main__":
    main()
