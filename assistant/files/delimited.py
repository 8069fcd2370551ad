"""CSV, TSV and their relatives."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from assistant.errors import InputError
from assistant.files.progress import progress
from assistant.files.sources import Record, Source
from assistant.files.text import bounded_lines, decoded

_OPEN_QUOTE = "a quotation mark opens here and is not closed"
_END = "\ud800"
"""A last line that no file can hold. It lands inside a cell if the file stops in one."""


class Delimited:
    def __init__(self, source: Source, encoding: str) -> None:
        self.source, self.encoding = source, encoding
        with source.open() as stream:
            head = list(islice(bounded_lines(decoded(stream, encoding), source.path), 200))
        if "".join(head[:1]).count("\0") > 3:
            raise InputError("not a table; expected CSV, TSV, XLSX, JSON or GeoJSON", source.path)
        stated = re.match(r'"?sep=([,;\t|])', "".join(head[:1]), re.IGNORECASE)
        self.delimiter = stated[1] if stated else max(",;\t|^", key=lambda d: _fit(head, d))

    def __iter__(self) -> Iterator[Record]:
        path, line, width = self.source.path, 1, 3
        with self.source.open() as stream, progress(f"Reading {path.name}") as bar:
            bar.total = self.source.size
            text = decoded(stream, self.encoding)
            lines = chain(bounded_lines(text, path), [_END])
            reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True)
            try:
                for cells in reader:
                    if reader.line_num == line:
                        if cells == [_END]:
                            return
                        width = max(width, len(cells))
                    elif cells[-1].endswith(_END) or self._swallows_rows(cells, width):
                        raise InputError(_OPEN_QUOTE, path, line)
                    yield line, cells
                    line = reader.line_num + 1
                    if not line % 4096:
                        bar.done = stream.tell()
            except csv.Error:
                raise InputError(f"a cell is too long, or {_OPEN_QUOTE}", path, line) from None

    def _swallows_rows(self, cells: list[str], width: int) -> bool:
        later_lines = (part for cell in cells for part in cell.split("\n")[1:])
        return any(part.count(self.delimiter) >= width - 1 for part in later_lines)


def _fit(head: list[str], delimiter: str) -> tuple[int, int]:
    """The right delimiter splits some row, the header, into words as many as most rows' cells."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(filter(None, csv.reader(head, delimiter=delimiter, skipinitialspace=True)))
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return 1, 0
    width, alike = max(widths.items(), key=lambda item: item[1] * item[0])
    words = max(sum(cell.strip()[:1].isalpha() for cell in row) for row in rows[:30])
    return min(width, words) * alike, width
