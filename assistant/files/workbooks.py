"""Excel and OpenDocument workbooks."""

import io
import re
import struct
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from pathlib import Path

from assistant.errors import InputError
from assistant.files.progress import progress
from assistant.files.sources import Record, Source, damage_reported

MAX_BYTES = 300_000_000
MAX_CELLS = 10_000_000
_ADVICE = "save it as CSV"
_XLSX_CELL = re.compile(rb"""\sr=["']([A-Z]{1,7})(\d{1,10})["'][^>/]*>""")
_XLSB_SIZE = re.compile(rb"\x94\x01\x10(.{16})", re.DOTALL)
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^>]*)>")
_ODS_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,18})""")
_SHARED = "xl/sharedStrings.xml"
_CHARACTERS_A_CELL = 100
"""Longer text counts as several cells."""


def read_sheets(source: Source) -> dict[str, list[Record]]:
    """The visible sheets by name, each cell as the text that a CSV would hold."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    source.limit(MAX_BYTES, _ADVICE)
    with source.open() as stream:
        content = stream.read()
    with progress(f"Reading {source.path.name}"):
        if content.startswith(b"PK"):
            _check_size(content, source.path)
        try:
            book = CalamineWorkbook.from_filelike(io.BytesIO(content))
            sheets = {
                sheet.name: book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                for sheet in book.sheets_metadata
                if sheet.visible == SheetVisibleEnum.Visible
            }
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # A panic in the Rust reader is not an Exception.
            raise InputError(f"not a readable workbook ({error})", source.path) from None
        return {
            name: [(line, [_text(cell) for cell in row]) for line, row in enumerate(rows, 1)]
            for name, rows in sheets.items()
        }


def _check_size(content: bytes, path: Path) -> None:
    """The reader fills the whole rectangle out to the farthest cell, so measure that first."""
    with damage_reported(path), zipfile.ZipFile(io.BytesIO(content)) as book:
        entries, cells = book.infolist(), 0
        if any(entry.flag_bits & 1 for entry in entries):
            raise InputError("the workbook has a password", path)
        Source(path, sum(entry.file_size for entry in entries)).limit(MAX_BYTES, _ADVICE)
        for entry in entries:
            size = 0
            for size in _sizes(book, entry):
                if cells + size > MAX_CELLS:
                    raise InputError(f"more than {MAX_CELLS:,} cells; {_ADVICE}", path)
            cells += size


def _sizes(book: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Iterator[int]:
    """The cells that a part of a workbook is known to span, growing as it is read."""
    if entry.filename == "content.xml":
        yield from _ods_sizes(book.read(entry))
    elif "worksheets/" in entry.filename:
        sheet = book.read(entry)
        text = _shared_text(book, sheet) // _CHARACTERS_A_CELL
        measure = _xlsb_sizes if entry.filename.endswith(".bin") else _xlsx_sizes
        yield from (text + size for size in measure(sheet))


def _shared_text(book: zipfile.ZipFile, sheet: bytes) -> int:
    """The characters that a sheet's long texts come to, once each cell has its own copy."""
    if _SHARED not in book.namelist():
        return 0
    texts = enumerate(book.read(_SHARED).split(b"</si>"))
    long = {b"%d" % n: len(text) for n, text in texts if len(text) > _CHARACTERS_A_CELL}
    uses = re.finditer(rb"""t=["']s["'][^<]*<v>(\d+)""", sheet) if long else ()
    return sum(long.get(use[1], 0) for use in uses)


def _xlsx_sizes(sheet: bytes) -> Iterator[int]:
    rows = columns = 0
    for cell in _XLSX_CELL.finditer(sheet):
        rows, columns = max(rows, int(cell[2])), max(columns, _column(cell[1]))
        yield rows * columns


def _xlsb_sizes(sheet: bytes) -> Iterator[int]:
    if stated := _XLSB_SIZE.search(sheet[:1000]):
        _, last_row, _, last_column = struct.unpack("<4I", stated[1])
        yield (last_row + 1) * (last_column + 1)


def _ods_sizes(content: bytes) -> Iterator[int]:
    """All the sheets are in one file, where a row or a cell may stand for any number of copies."""
    before = size = rows = row_copies = column = width = 0
    for tag in _ODS_TAG.finditer(content):
        copies = int(stated[1]) if (stated := _ODS_REPEATS.search(tag[2])) else 1
        if tag[1] == b"table":
            before, size, rows, width = before + size, 0, 0, 0
        elif tag[1] == b"table-row":
            rows, row_copies, column = rows + copies, copies, 0
        else:
            column += copies
            if b"value" in tag[2] or not tag[2].endswith(b"/"):
                if copies * row_copies > 1 and not tag[2].endswith(b"/"):
                    text = content.find(b"table-cell>", tag.end()) - tag.end()
                    before += copies * row_copies * (text // _CHARACTERS_A_CELL)
                width = max(width, column)
                size = rows * width
                yield before + size


def _column(letters: bytes) -> int:
    return (_column(letters[:-1]) * 26 + letters[-1] - ord("@")) if letters else 0


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    # A time past midnight, such as 24:30, comes as a duration or as one of the first days of all.
    if isinstance(cell, datetime) and cell < datetime(1900, 1, 2):
        cell = cell - datetime.combine(cell, time()) + timedelta(days=1)
    if isinstance(cell, timedelta) and cell.days >= 0:
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return cell.isoformat() if isinstance(cell, date | time) else str(cell)
