"""A dispatch export, open for reading."""

import gc
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import tzinfo
from pathlib import Path
from typing import TypeVar

from assistant.city.model import City
from assistant.errors import InputError
from assistant.files.numbers import BLANKS
from assistant.files.sources import find_source
from assistant.files.tables import SAMPLE_ROWS, Row, read_table
from assistant.importers.choices import Choices
from assistant.importers.columns import Columns
from assistant.importers.logs.cells import plain_id
from assistant.importers.logs.clock import Clock, zone_of
from assistant.importers.logs.layout import NESTED_UNITS, find_layout
from assistant.importers.logs.memo import remembered
from assistant.importers.logs.places import Places
from assistant.importers.logs.tally import SkipRowError, Tally
from assistant.importers.points import find_points

MAX_ROWS = 5_000_000
"""Held at once. Rows far outside `--from` and `--to` are not held."""
_ROUNDED = re.compile(r"\d[.,]\d{1,8}[eE]\+\d+")
_NERIS_POINTS = ("dispatch_point", "dispatch point geometry")
_TOO_MANY = f"more than {MAX_ROWS:,} rows; cut out a part with --from and --to"

Parsed = TypeVar("Parsed")


class Export:
    def __init__(
        self, path: Path, city: City, choices: Choices | None = None, zone: tzinfo | None = None
    ) -> None:
        choices = choices or Choices()
        self.table = read_table(path, encoding=choices.encoding, nested=NESTED_UNITS)
        self.city, self.tally = city, Tally()
        # NERIS also gives the point that each unit started from.
        known = next(({"point": name} for name in _NERIS_POINTS if name in self.table), {})
        self.columns = Columns(self.table, known | choices.column, crs=choices.crs)
        self.layout = layout = find_layout(self.columns)
        self.names_units = bool(layout["unit"])
        self.places = Places(city, layout, find_points(self.columns, needed=not layout["box"]))
        self.place = remembered(self.table, self.places.columns, self.places.of)
        self.zone, self.zone_grounds = zone_of(layout, zone, city.timezone)
        self.clock = Clock(self.table, layout, self.tally, self.zone, choices.date_order)

    def read(self, parse: Callable[[Row], Parsed]) -> Iterator[Parsed]:
        """Each row parsed, but for those that raise SkipRowError, which are counted."""
        tally, held = self.tally, 0
        for row in self.table:
            tally.rows += 1
            try:
                yield parse(row)
            except SkipRowError as skip:
                tally.skipped.add(row.line, *skip.args)
            else:
                if (held := held + 1) > MAX_ROWS:
                    raise row.error(_TOO_MANY)

    def check_size(self) -> None:
        """Refuse at once a file that, going by its first rows, is far past the limit."""
        sample, path = self.table.sample, self.table.path
        sampled = sum(len(cell) + 1 for row in sample for cell in row.cells)
        if (
            len(sample) == SAMPLE_ROWS
            and find_source(path).size / sampled > 2 * MAX_ROWS / SAMPLE_ROWS
        ):
            raise InputError(_TOO_MANY, path)

    def incident(self, row: Row) -> str:
        name = row.text(self.layout["incident"])
        if name.lower() in BLANKS:
            raise SkipRowError("no incident id")
        if len(name) > 150:
            raise SkipRowError("an incident id of over 150 characters")
        # Rounded, the ids of different incidents are alike, and their units would be pooled.
        if "+" in name and self.names_units and _ROUNDED.fullmatch(name):
            raise SkipRowError("an incident id that a spreadsheet has rounded", name)
        return plain_id(name)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Millions of records and no cycles: searching them for garbage would only take time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
