"""Putting the travel tables and the curve into a city folder."""

import csv
import io
from collections.abc import Sequence
from itertools import compress
from pathlib import Path
from typing import IO

import numpy as np

from assistant.arrays import Floats
from assistant.city.model import City
from assistant.city.time_tables import MAX_MINUTES, Column, remember_times
from assistant.city.travel import LineModel, TimeTable
from assistant.files.progress import progress
from assistant.files.writing import atomic_file, atomic_files, formula_safe, write_csv, write_text
from assistant.importers.roads.routes import Routes
from assistant.importers.settings_file import with_setting, yaml_text

TABLES = ("box_times.csv", "house_times.csv")
UNREACHED = "unreached.csv"


def save_travel(folder: Path, city: City, routes: Routes | None, model: LineModel) -> None:
    """Every file is replaced, or none."""
    tables: list[tuple[str, Column, Column, TimeTable]] = []
    if routes:
        ids, (by_box, by_house) = city.house_ids, TABLES
        tables = [
            (by_box, ("house", ids), ("box", city.boxes.ids), _minutes(routes.to_boxes, model)),
            (by_house, ("from", ids), ("to", ids), _minutes(routes.to_houses, model)),
        ]
    with atomic_files(folder, remove=[UNREACHED] if routes else []) as draft:
        for name, origins, ends, times in tables:
            with atomic_file(draft / name) as file:
                _write_table(file, origins, ends, times)
        if routes:
            _list_unreached(draft / UNREACHED, city, routes)
        if model != city.settings.travel:
            block = yaml_text({"travel": model.model_dump()}).replace(":", ":  # calibrated", 1)
            write_text(draft / "city.yaml", with_setting(folder, city.settings, "travel", block))
    for name, origins, ends, times in tables:
        remember_times(folder / name, origins, ends, times)


def _list_unreached(path: Path, city: City, routes: Routes) -> None:
    houses, boxes = routes.unreached()
    columns = city.boxes.ids, city.boxes.lat, city.boxes.lon, city.boxes.location
    rows = [("house", h.id, h.lat, h.lon, h.name) for h in compress(city.houses.values(), houses)]
    rows += [("box", *box) for box in compress(zip(*columns, strict=True), boxes)]
    if rows:
        write_csv(path, ("what", "id", "lat", "lon", "name"), rows)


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


def _cells(ids: Sequence[str]) -> np.ndarray:
    """Each id as a CSV cell, with its comma."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([formula_safe(name), ""] for name in ids)
    return np.array(text.getvalue().split("\n"), object)
