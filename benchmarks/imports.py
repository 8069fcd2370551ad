"""The time and memory of the real import commands (POSIX only).

    python -m benchmarks.imports [--data FOLDER] [--rows 100000] [--baseline CHECKOUT]

The logs are synthetic exports for Port Alder, as wide as San Francisco's, in no order, and with an
engine or ladder in every row. With `--data`, New York is also imported with its roads.
With `--baseline`, each command also runs from that checkout, and the CPU times are compared: the
least of three runs each, taken in turn.
"""

import argparse
import csv
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from pathlib import Path

from assistant.city.folder import load_city
from assistant.city.model import City

HERE = Path(__file__).resolve().parents[1]
START = datetime(2005, 1, 1)
MINUTES_APART = 8
UNIT_HEADER = "Incident Number,Unit ID,Received DtTm,Dispatch DtTm,On Scene DtTm,Available DtTm"
INCIDENT_HEADER = "Incident Number,Engines,Ladders,Received DtTm,Dispatch DtTm,On Scene DtTm,Closed"
PADDING = ["Some other text"] * 20


def timed(checkout: Path, arguments: Sequence[object]) -> tuple[float, float]:
    """Seconds of CPU, and the peak of memory in MB."""
    command = [sys.executable, "-m", "assistant", *map(str, arguments)]
    environment = os.environ | {"PYTHONPATH": str(checkout), "OPENBLAS_NUM_THREADS": "1"}
    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen(
            command, stdout=output, stderr=output, cwd=checkout, env=environment
        )
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            output.seek(0)
            sys.exit(output.read())
    peak = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    return usage.ru_utime + usage.ru_stime, peak


def measure(
    what: str, baseline: Path | None, *arguments: object, fresh: Path | None = None
) -> None:
    """`fresh` is a folder that must be gone before each run."""
    runs: dict[Path, list[tuple[float, float]]] = defaultdict(list)
    for checkout in [baseline, HERE] * 3 if baseline else [HERE]:
        if fresh:
            shutil.rmtree(fresh, ignore_errors=True)
        runs[checkout].append(timed(checkout, arguments))
    *before, (cpu, peak) = map(min, runs.values())
    ratio = "".join(
        f"{cpu / old:7.2f} × the baseline's {old:.2f} s, {mb:.0f} MB" for old, mb in before
    )
    print(f"{what:28}{cpu:7.2f} s CPU{peak:6.0f} MB{ratio}", flush=True)


def rows(city: City, count: int, by_unit: bool) -> Iterator[list[object]]:
    """Most incidents draw one engine; one in five draws three engines and two ladders."""
    chance, companies, boxes = random.Random(1), list(city.companies), city.boxes
    incidents = round(count / 1.8) + 2000 if by_unit else count
    for number in chance.sample(range(incidents), incidents):
        box, large = chance.randrange(len(boxes)), number % 5 == 0
        start = START + timedelta(minutes=MINUTES_APART * (number + chance.random()))
        place = [boxes.ids[box], f"({boxes.lat[box]}, {boxes.lon[box]})"]
        level = 2 if number % 5000 == 0 else 1
        units = [[unit] for unit in chance.sample(companies, 5 if large else 1)]
        for who in units if by_unit else [[3, 2] if large else [1, 0]]:
            minutes = 0, 1, 3 + 4 * chance.random(), 8 + 20 * chance.random() + 120 * (level - 1)
            times = [f"{start + timedelta(minutes=m):%m/%d/%Y %I:%M:%S %p}" for m in minutes]
            yield [f"F{number:08}", *who, *times, *place, level, *PADDING]


def write_export(path: Path, count: int, by_unit: bool) -> None:
    header = (UNIT_HEADER if by_unit else INCIDENT_HEADER).split(",")
    others = [f"Remark {number}" for number in range(len(PADDING))]
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow([*header, "Box", "Location", "Number of Alarms", *others])
        for _, row in zip(range(count), rows(load_city(), count, by_unit), strict=False):
            writer.writerow(row)


def logs(folder: Path, count: int, baseline: Path | None) -> None:
    export, events = folder / "export.csv", folder / "events.jsonl"
    for each in ("unit", "incident"):
        write_export(export, count, by_unit=each == "unit")
        measure(f"{count:,} {each} rows", baseline, "import", "log", export, "--out", events)


def station_list(folder: Path, baseline: Path | None) -> None:
    """Port Alder's houses, as a list with nothing but names and places."""
    houses = (f"Station {h.id[1:]},{h.lat},{h.lon}\n" for h in load_city().houses.values())
    (folder / "list.csv").write_text("Name,Lat,Lon\n" + "".join(houses))
    flags = "--houses", folder / "list.csv", "--out"
    measure(
        "a station list", baseline, "import", "city", *flags, folder / "town", fresh=folder / "town"
    )


def new_york(folder: Path, data: Path) -> None:
    """With no baseline: the two releases do different work here."""
    city, export = folder / "nyc", data / "Fire_Incident_Dispatch_Data_2023-09-05_to_15.csv"
    houses, boxes = data / "FDNY_Firehouse_Listing.csv", data / "In-Service_Alarm_Box_Locations.csv"
    files = "--houses", houses, "--boxes", boxes, "--incidents", export
    measure("New York", None, "import", "nyc", *files, "--out", city)
    network = data / "roads_dimacs_nodes.csv", data / "roads_dimacs_edges.csv"
    flags = "--city", city, "--calibrate", export
    measure("its roads, calibrated", None, "import", "roads", *network, *flags)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="the folder that holds nyc/")
    parser.add_argument("--rows", type=int, default=100_000)
    parser.add_argument("--baseline", type=Path, help="a checkout of another release")
    arguments = parser.parse_args()
    baseline = arguments.baseline and arguments.baseline.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["MOVEUP_HOME"] = scratch
        # An installed program is compiled once, so compiling it must not count in every run.
        if os.environ.pop("PYTHONDONTWRITEBYTECODE", None):
            os.environ["PYTHONPYCACHEPREFIX"] = scratch
        measure("moveup plan, no gap", baseline, "plan", "--busy", "E1")
        measure("moveup plan, with a move", baseline, "plan", "--busy", "L1,L2")
        station_list(Path(scratch), baseline)
        logs(Path(scratch), arguments.rows, baseline)
        if arguments.data:
            new_york(Path(scratch), arguments.data.resolve() / "nyc")


if __name__ == "__main__":
    main()
