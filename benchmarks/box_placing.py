"""How well New York's unlisted boxes are placed, measured by hiding listed ones.

    python -m benchmarks.box_placing HOUSES BOXES INCIDENTS [--land BOROUGHS.geojson]

A hidden box is placed from what the incident log says of it, as an unlisted one is. Errors are
weighted by incidents. Really unlisted boxes come in patches, so both kinds of hiding are tried.
"""

import argparse
import random
from dataclasses import replace
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

from assistant.city.travel import great_circle_miles, unit_vectors
from assistant.importers.notes import Notes
from assistant.importers.nyc.city import SETTINGS, place_unlisted
from assistant.importers.nyc.incidents import Incidents
from assistant.importers.nyc.lists import read_lists
from assistant.studies.certainty import DOUBTFUL_METRES
from assistant.studies.land import within_polygons

METRES_A_MILE = 1609.344
HIDDEN_SHARE = 1 / 3
# What is hidden together. A hundredth of a degree is about a kilometre.
HIDING = {
    "single boxes": lambda box: box.id,
    "1 km patches": lambda box: (box.lat // 0.01, box.lon // 0.01),
}


def errors(lists, incidents, group_of, seed):
    """For each incident at a hidden box, the metres it is out and the error recorded for it."""
    groups = sorted({group_of(box) for box in lists.boxes.values()})
    hidden = set(random.Random(seed).sample(groups, round(len(groups) * HIDDEN_SHARE)))
    shown = {name: box for name, box in lists.boxes.items() if group_of(box) not in hidden}
    placed = place_unlisted(replace(lists, boxes=shown), incidents, Notes())
    asked = [c.box for c in incidents.calls if c.box in lists.boxes and c.box not in shown]
    return np.array([metres(lists.boxes[box], placed.get(box)) for box in asked]).T


def metres(true, placed):
    if placed is None:
        return np.inf, np.inf
    points = (unit_vectors(box.lat, box.lon) for box in (true, placed))
    return METRES_A_MILE * float(great_circle_miles(*points)), placed.error_metres


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    for name in ("houses", "boxes", "incidents"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--land", type=Path)
    given = parser.parse_args()
    lists = read_lists(given.houses, given.boxes, Notes())
    incidents = Incidents(ZoneInfo(SETTINGS.timezone), None, Notes())
    incidents.read(given.incidents)
    print("A third hidden as   incidents   placed   median   90th percentile   within 250 m")
    for name, group_of in HIDING.items():
        off, said = errors(lists, incidents, group_of, given.seed)
        median, ninetieth = np.quantile(off, (0.5, 0.9), method="higher")
        print(
            f"{name:19}{len(off):10,}{np.isfinite(off).mean():9.1%}{median:7.0f} m"
            f"{ninetieth:16.0f} m{(off < 250).mean():15.1%}"
        )
        sure = said < DOUBTFUL_METRES
        print(
            f"  median {np.median(off[sure]):.0f} m for the {sure.mean():.0%} marked sure, and "
            f"{np.median(off[~sure]):.0f} m for the doubtful"
        )
    placed = place_unlisted(lists, incidents, Notes())
    unlisted = [call.box in placed for call in incidents.calls if call.box not in lists.boxes]
    print(f"Really unlisted: {len(unlisted):,} incidents, {np.mean(unlisted):.1%} placed")
    if given.land:
        lat, lon = np.array([(box.lat, box.lon) for box in placed.values()]).T
        print(f"Off the land: {(~within_polygons(given.land, lat, lon)).sum()} of {len(lat):,}")


if __name__ == "__main__":
    main()
