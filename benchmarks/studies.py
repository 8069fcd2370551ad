"""The studies' speed, and their answers beside a plain simulation and beside another log.

    python -m benchmarks.studies speed|staffing|closures [CITY]
    python -m benchmarks.studies overlap CITY SAME_CITY_FROM_ANOTHER_LOG

The simulated alarms are synthetic. Times are CPU seconds.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy.stats import spearmanr

from assistant.city.folder import load_city
from assistant.city.travel import great_circle_miles, unit_vectors
from assistant.studies.closure import what_if_closed
from assistant.studies.land import read_land
from assistant.studies.ranking import study_siting
from assistant.studies.staffing import study_staffing
from assistant.studies.target import Target
from assistant.studies.words import travel
from benchmarks.plain_simulation import PlainCity

TARGETS = (2.5, 3, 4, 5)
CLOSURES_TRIED = 10
SAME_AREA_MILES = 0.5


def speed(folder=None):
    """Each whole command with its HTML page, and then a house's closure as the chat line asks."""
    city, flags = load_city(folder), ["--city", folder] if folder else []
    house = max(city.houses, key=lambda house: len(city.residents(house)))
    studies = ["sites"], ["sites", "--close", house], ["allocation"], ["dispatch"]
    studies += ["staffing"], ["staffing", "--target", "5:00"]
    with tempfile.TemporaryDirectory() as scratch:
        for study in studies:
            command = [sys.executable, "-m", "assistant", "study", *study, *flags]
            started = sum(os.times()[2:4])
            subprocess.run(
                [*command, "--report", Path(scratch, "page.html")], check=True, capture_output=True
            )
            print(f"{' '.join(study):24}{sum(os.times()[2:4]) - started:5.1f} s (target 20)")
    for kind in city.kinds:
        city.due_order(kind)  # A desk has these before anyone asks.
    started = time.process_time()
    what_if_closed(city, [house])
    print(f"{f'what if {house} closed':24}{time.process_time() - started:5.2f} s (target 1)")


def staffing(folder=None):
    city, row = load_city(folder), "{:8}{:>7}{:>10}{:>5}{:>8}{:>8}{:>7}{:>11}{:>16}".format
    print(
        row("Kind", "Target", "Hour", "Law", "Needed", "Plain", "Off", "None free", "Without waits")
    )
    for kind in city.kinds:
        plain = PlainCity(city, kind)
        for minutes in TARGETS:
            study = study_staffing(city, kind, Target(minutes))
            hours = [hour for day in study.seasons.values() for hour in day]
            for name, pick in (("quietest", min), ("busiest", max)):
                hour = pick(hours, key=lambda hour: hour.busy)
                alarms = plain.alarms(
                    min(10_000_000 // hour.needed, 600_000), hour.busy / study.law.busy
                )
                times = plain.first_arrivals(study.houses[: hour.needed], alarms)
                found = travel(times.mean()), f"{times.mean() / minutes - 1:+.0%}"
                waiting = f"{(plain.waits > 0).mean():.1%}", travel((times - plain.waits).mean())
                numbers = hour.needed_by_law, hour.needed
                print(row(kind, travel(minutes), name, *numbers, *found, *waiting), flush=True)


def closures(folder=None):
    """The least harmful three, others evenly down the ranking, and a company with a twin."""
    city, row = load_city(folder), "{:8}{:>15}{:>8}{:>8}{:>7}".format
    for kind in city.kinds:
        nowhere, plain = read_land(city, city.districts), PlainCity(city, kind)
        ranked = study_siting(city, kind, len(plain.homes), nowhere).closures
        places = {0, 1, 2, *np.linspace(3, len(ranked) - 1, CLOSURES_TRIED - 3).astype(int)}
        places.add(min(range(len(ranked)), key=lambda n: ranked[n].minutes_lost_everyone_home))
        yearly = city.boxes.alarms[kind].sum()
        alarms, pairs = plain.alarms(max(round(yearly), 300_000)), []
        before = plain.first_arrivals(plain.homes.values(), alarms).mean()
        print(row(kind.title(), "Everyone home", "Study", "Plain", "Off"))
        for each in (ranked[place] for place in sorted(places)):
            rest = [house for name, house in plain.homes.items() if name != each.company]
            lost = yearly * (plain.first_arrivals(rest, alarms).mean() - before)
            pairs.append((each.minutes_lost_a_year, lost))
            figures = (f"{n:,.0f}" for n in (each.minutes_lost_everyone_home, *pairs[-1]))
            print(row(each.company, *figures, f"{pairs[-1][0] / lost - 1:+.0%}"), flush=True)
        print(f"Rank correlation {spearmanr(pairs).statistic:.2f}\n")


def overlap(folder, other):
    """How many of each five best the other log lists too, beside the number that the page gives."""
    cities, row = (load_city(folder), load_city(other)), "{:8}{:13}{:>12}{:>8}".format
    print(row("Kind", "List", "Pages say", "Found"))
    for kind in cities[0].kinds:
        sitings = [study_siting(city, kind, 5) for city in cities]
        for name in ("best_sites", "best_houses", "closures"):
            one, two = (getattr(siting, name) for siting in sitings)
            said = (sum(each.certainty.stays_listed for each in five) for five in (one, two))
            found = (
                sum(any(_same(a, b) for b in y) for a in x) for x, y in ((one, two), (two, one))
            )
            print(row(kind, name, "{:.1f}, {:.1f}".format(*said), "{}, {}".format(*found)))


def _same(one, other):
    if hasattr(one, "company"):
        return one.company == other.company
    if not one.site.startswith("box "):
        return one.site == other.site
    points = (unit_vectors(each.lat, each.lon) for each in (one, other))
    return great_circle_miles(*points) <= SAME_AREA_MILES


def main():
    parts = {part.__name__: part for part in (speed, staffing, closures, overlap)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("cities", nargs="*")
    asked = parser.parse_args()
    parts[asked.part](*asked.cities)


if __name__ == "__main__":
    main()
