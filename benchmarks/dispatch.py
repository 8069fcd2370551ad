"""How fast dispatch advice comes, and what the two dispatch rules change in the simulator.

    python -m benchmarks.dispatch [CITY] [--alarms N] [--rates 1,3]

The alarms are synthetic, every policy meets the same ones, and nobody relocates.
`--alarms 0` times the advice and stops.
"""

import argparse
import time
from collections import defaultdict
from dataclasses import replace
from datetime import UTC, datetime
from statistics import fmean

import numpy as np

from assistant.board.events import SizeUp, StatusChange
from assistant.board.state import Board
from assistant.city.folder import load_city
from assistant.city.model import City
from assistant.dispatch.assignment import propose
from assistant.dispatch.first_alarm import usual_chance
from assistant.policy.advisor import Advisor
from assistant.policy.rules import Rules
from assistant.replay.columns import Column, play_columns
from assistant.replay.coverage import CoverageMetric
from assistant.replay.differences import Difference, differences, interval
from assistant.replay.measures import measure
from assistant.replay.random_alarms import random_alarms
from assistant.replay.record import Record
from assistant.replay.scenario import Call, Scenario, ScriptedEvent

POLICIES = {
    "closest, fixed number": Rules(),
    "pass over, 30 s": Rules(pass_over_seconds=30),
    "vary the number": Rules(vary_first_alarm=True),
}


def time_advice(city: City, rules: Rules, level: int) -> list[float]:
    """Milliseconds for 300 alarms, each with another third of the companies busy."""
    advisor, random, at = Advisor(city, rules), np.random.default_rng(0), datetime.now(UTC)
    for kind in city.kinds:
        city.due_order(kind)  # The console has this before its first paint.
    times = []
    for box in random.integers(len(city.boxes), size=300).tolist():
        board, now = Board(), at.timestamp()
        for company in random.permutation(list(city.companies))[: len(city.companies) // 3]:
            board.apply(StatusChange(at=at, company=str(company), status="working"))
        started = time.perf_counter()
        propose(city, advisor.in_force(board, now), advisor.roll_call(board, now), box, level)
        times.append(1000 * (time.perf_counter() - started))
    return times


def first_alarm_minutes(record: Record) -> dict[str, float]:
    """At each serious fire, the mean arrival of the companies that its alarm called for."""
    fires = defaultdict(list)
    for response in sorted(record.responses, key=lambda response: response.called):
        if response.incident in record.serious and response.company:
            fires[response.incident].append(response)
    return {
        fire: fmean(each.minutes for each in sent if each.called == sent[0].called)
        for fire, sent in fires.items()
    }


def seconds(change: Difference) -> str:
    return f"{60 * change.difference:+.1f} ± {30 * (change.high - change.low):.1f}"


def busier(city: City, rate: float) -> City:
    """The rates are raised in the city itself, so that the rules know of them."""
    boxes = replace(city.boxes, alarms={k: rate * each for k, each in city.boxes.alarms.items()})
    roster = city.houses.values(), city.companies.values()
    tables = city.travel.box_table, city.travel.house_table
    return City(city.settings, *roster, boxes, city.demand, *tables)


def with_hints(city: City, scenario: Scenario, random: np.random.Generator) -> Scenario:
    """Invented callers, who make light of half the routine alarms and of 1 fire in 100."""
    events = [cue.event for cue in scenario.cues if isinstance(cue, ScriptedEvent)]
    fires = {e.incident for e in events if isinstance(e, SizeUp) and e.level not in (None, 1)}
    usual, chances = usual_chance(city), {}
    for alarm in scenario.alarms:
        light = random.random() < (0.01 if alarm.incident in fires else 0.5)
        serious = usual * (0.01 if light else 0.99)
        chances[alarm.incident] = serious / (serious + (1 - usual) * 0.5)
    cues = [
        cue._replace(chance=chances[cue.incident]) if isinstance(cue, Call) else cue
        for cue in scenario.cues
    ]
    return replace(scenario, cues=cues)


def compare(city: City, alarms: int, rate: float, seed: int, cores: int | None) -> None:
    city, random = busier(city, rate), np.random.default_rng([seed, 1])
    metric, scenarios = CoverageMetric(city, Rules()), random_alarms(city, alarms, seed)
    columns = [Column(name, rules, "none") for name, rules in POLICIES.items()]
    records = play_columns(metric, scenarios, columns, cores)
    hinted = [with_hints(city, scenario, random) for scenario in scenarios]
    records |= play_columns(metric, hinted, [replace(columns[-1], name="vary, with hints")], cores)
    baseline = records[columns[0].name]
    print(f"\n{alarms:,} alarms at {rate:g} times the rate; {len(baseline.serious)} serious fires.")
    print("Seconds, then changes with 95% intervals; runs a company a day.")
    row = "{:22}{:>16}{:>16}{:>16}{:>12}{:>7}".format
    print(row("", "Serious: first", "Serious: all", "Any: first", "Runs: mean", "most"))
    for name, record in records.items():
        print(row(name, *figures(record, baseline, metric)), flush=True)


def figures(record: Record, baseline: Record, metric: CoverageMetric) -> list[str]:
    measures, own = measure(record, metric), first_alarm_minutes(record)
    days = (record.end - record.start) / 86400
    runs = [f"{number / days:.2f}" for number in (measures.mean_runs, measures.most_runs)]
    if record is baseline:
        whole = fmean(own.values() or [0])
        means = measures.serious_travel_minutes, whole, measures.mean_travel_minutes
        return [f"{60 * minutes:.1f}" for minutes in means] + runs
    changes, theirs = differences(record, baseline, metric), first_alarm_minutes(baseline)
    paired = np.array([own[fire] - theirs[fire] for fire in theirs if fire in own])
    times = changes["serious_travel_minutes"], interval(paired / len(paired))
    return [*map(seconds, (*times, changes["mean_travel_minutes"])), *runs]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("city", nargs="?")
    parser.add_argument("--alarms", type=int, default=50_000)
    parser.add_argument("--rates", default="1,3")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cores", type=int)
    asked = parser.parse_args()
    both = Rules(pass_over_seconds=30, vary_first_alarm=True)
    cases = ("closest", Rules(), 1), ("both rules", both, 1), ("5th alarm", Rules(), 5)
    for name, rules, level in cases:
        times = time_advice(load_city(asked.city), rules, level)
        median, p99, worst = np.percentile(times, [50, 99, 100])
        print(
            f"Advice, {name}: median {median:.1f} ms, p99 {p99:.1f}, worst {worst:.1f} (target 20)"
        )
    for rate in asked.rates.split(",") if asked.alarms else ():
        compare(load_city(asked.city), asked.alarms, float(rate), asked.seed, asked.cores)


if __name__ == "__main__":
    main()
