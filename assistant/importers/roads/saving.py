"""Putting the travel tables and the curve into a city folder."""

import csv
import io
import os
import re
from collections.abc import Sequence
from contextlib import ExitStack
from itertools import compress
from pathlib import Path
from typing import IO

import numpy as np
import yaml

from assistant.arrays import Floats
from assistant.city.model import City
from assistant.city.time_tables import MAX_MINUTES, Column, remember_times
from assistant.city.travel import LineModel, TimeTable
from assistant.files.documents import MAX_BYTES
from assistant.files.progress import progress
from assistant.files.text import read_text
from assistant.files.writing import atomic_file, formula_safe, write_csv
from assistant.importers.roads.routes import Routes

TABLES = ("box_times.csv", "house_times.csv")
UNREACHED = "unreached.csv"
_TRAVEL_BLOCK = re.compile(r"^travel *:.*\n((#.*\n|\s*\n)*[ \t]+\S.*\n)*", re.I | re.M)


def save_travel(folder: Path, city: City, routes: Routes | None, model: LineModel) -> None:
    """No file takes its place until all are on disk."""
    tables: list[tuple[Path, Column, Column, TimeTable]] = []
    if routes:
        ids, (by_box, by_house) = city.house_ids, (folder / name for name in TABLES)
        tables = [
            (by_box, ("house", ids), ("box", city.boxes.ids), _minutes(routes.to_boxes, model)),
            (by_house, ("from", ids), ("to", ids), _minutes(routes.to_houses, model)),
        ]
    with ExitStack() as drafts:
        for path, origins, ends, times in tables:
            _write_table(drafts.enter_context(atomic_file(path)), origins, ends, times)
        if model != city.settings.travel:
            settings = folder / "city.yaml"
            drafts.enter_context(atomic_file(settings)).write(_with_travel(settings, city, model))
    for path, origins, ends, times in tables:
        remember_times(path, origins, ends, times)
    if routes:
        _list_unreached(folder / UNREACHED, city, routes)


def _list_unreached(path: Path, city: City, routes: Routes) -> None:
    houses, boxes = routes.unreached()
    columns = city.boxes.ids, city.boxes.lat, city.boxes.lon, city.boxes.location
    rows = [("house", h.id, h.lat, h.lon, h.name) for h in compress(city.houses.values(), houses)]
    rows += [("box", *box) for box in compress(zip(*columns, strict=True), boxes)]
    if rows:
        write_csv(path, ("what", "id", "lat", "lon", "name"), rows)
    else:
        path.unlink(missing_ok=True)


def _minutes(miles: Floats, model: LineModel) -> TimeTable:
    ends, origins = np.nonzero(np.isfinite(miles.T))
    minutes = np.minimum(model.curve.minutes(miles[origins, ends]), MAX_MINUTES)
    return TimeTable.of(origins, ends, np.rint(100 * minutes) / 100)


def _write_table(file: IO[str], origins: Column, ends: Column, table: TimeTable) -> None:
    """Millions of rows, so each id and each time is spelt once."""
    times, time = np.unique(table.minutes, return_inverse=True)
    origin, end = table.pairs()
    spelt = [
        (_cells(origins[1]), origin),
        (_cells(ends[1]), end),
        (np.array([f"{minutes:.2f}\n" for minutes in times.tolist()], object), time),
    ]
    file.write(f"{origins[0]},{ends[0]},minutes\n")
    with progress("Writing travel times", len(table)) as bar:
        for start in range(0, len(table), 100_000):
            rows = np.stack([words[index[start : start + 100_000]] for words, index in spelt], 1)
            file.write("".join(rows.ravel().tolist()))
            bar.done = start
    file.flush()
    os.fsync(file.fileno())


def _cells(ids: Sequence[str]) -> np.ndarray:
    """Each id as a CSV cell, with its comma."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([formula_safe(name), ""] for name in ids)
    return np.array(text.getvalue().split("\n"), object)


def _with_travel(path: Path, city: City, model: LineModel) -> str:
    """`city.yaml` with another `travel` block, and the rest as its owner wrote it."""
    text = read_text(path, MAX_BYTES).rstrip().removesuffix("\n...") + "\n"
    if not re.search("^name *:", text, re.I | re.M):
        others = city.settings.model_dump(exclude={"travel"}, exclude_unset=True)
        text = yaml.safe_dump(others, sort_keys=False, allow_unicode=True)
    block = yaml.safe_dump({"travel": model.model_dump()}, sort_keys=False, default_flow_style=None)
    return _TRAVEL_BLOCK.sub("", text) + block.replace("travel:", "travel:  # calibrated", 1)
