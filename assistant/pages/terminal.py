"""A page's words and tables in the terminal. Its charts and maps are left to the HTML."""

import sys
from collections.abc import Iterator

from rich import box
from rich.cells import cell_len
from rich.console import Console, JustifyMethod, RenderableType
from rich.table import Table as Grid
from rich.text import Text as Plain

from assistant.files.text import clean
from assistant.pages.blocks import Block, Headlines, Page, Table, Text

MOST_ROWS = 60
_PIPED_WIDTH = 120
_NARROW = 8


def print_page(page: Page, most_rows: int = MOST_ROWS) -> None:
    console = Console(highlight=False, width=None if sys.stdout.isatty() else _PIPED_WIDTH)
    labels = "".join(f"  [{label.upper()}]" for label in page.labels)
    console.print(_plain(page.title + labels, "bold"))
    if page.subtitle:
        console.print(_plain(page.subtitle))
    for block in page.blocks:
        parts = list(_parts(block, most_rows, console.width))
        if parts:
            console.print()
        for part in parts:
            _print_whole(console, part)


def _print_whole(console: Console, part: RenderableType) -> None:
    """A table too wide for the screen runs over its edge rather than lose a digit."""
    width = console.width
    if isinstance(part, Grid):
        console.width = max(width, sum((column.min_width or 0) + 3 for column in part.columns) - 3)
    console.print(part, crop=False)
    console.width = width


def _parts(block: Block, most_rows: int, width: int) -> Iterator[RenderableType]:
    if isinstance(block, Text | Table) and block.heading:
        yield _plain(block.heading, "bold")
    if isinstance(block, Text):
        yield from map(_plain, block.paragraphs)
    elif isinstance(block, Headlines):
        for figure in block.figures:
            note = f" ({figure.note})" if figure.note else ""
            yield _plain(f"{figure.label}: {figure.value}{note}")
    elif isinstance(block, Table):
        yield _grid(block, most_rows, width) if block.rows else _plain(block.empty)
        if len(block.rows) > most_rows:
            yield _plain(f"… and {len(block.rows) - most_rows:,} more; --report lists them.", "dim")
        if block.note:
            yield _plain(block.note, "dim")


def _grid(table: Table, most_rows: int, width: int) -> Grid:
    grid, rows = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False), table.rows[:most_rows]
    natural = sum(
        max(map(cell_len, cells)) + 3 for cells in zip(table.columns, *rows, strict=False)
    )
    for place, (name, numeric) in enumerate(zip(table.columns, table.numeric, strict=True)):
        cells = [clean(row[place]) for row in rows]
        unbroken = name.split() + (cells if numeric else " ".join(cells).split())
        least = min(max(map(cell_len, unbroken), default=1), 30)
        side: JustifyMethod = "right" if numeric else "left"
        # Where room is short, the heading over a number wraps before a column of words does.
        most = max(least, _NARROW) if numeric and natural - 3 > width else None
        grid.add_column(
            _plain(name), justify=side, overflow="fold", min_width=least, max_width=most
        )
    for line, row in enumerate(rows):
        styles = ("bold" if (line, place) in table.strong else "" for place in range(len(row)))
        grid.add_row(*map(_plain, row, styles))
    return grid


def _plain(text: str, style: str = "") -> Plain:
    return Plain(clean(text), style)
