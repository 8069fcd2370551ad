"""A bordered list of lines that says as much as it has room for."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Generic, TypeVar

from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from assistant.console import palette
from assistant.console.rows import Row, as_text, piece

Shown = TypeVar("Shown")


class Panel(ScrollView, Generic[Shown], can_focus=False):
    def __init__(self) -> None:
        super().__init__()
        self.shown: Shown | None = None
        self.rows: list[Row] = []
        self._titles: tuple[Row, Row] = [], []

    def drafts(self, shown: Shown, width: int) -> Iterator[list[Row]]:
        """Ways to draw it, from the fullest to the barest. The last scrolls if it must."""
        raise NotImplementedError

    def show(self, shown: Shown) -> None:
        if shown != self.shown:
            self.shown = shown
            self.redraw()

    def entitle(self, title: str, supposing: str = "", keys: Row | None = None) -> None:
        mark = [piece(" WHAT IF ", palette.badge(palette.SUPPOSED)), piece(" ")] if supposing else []
        titles = [*mark, piece(title, palette.STRONG)], keys or []
        if titles != self._titles:
            self._titles = titles
            self.border_title = as_text(titles[0])
            self.border_subtitle = as_text(keys) if keys else None
            self.set_class(bool(supposing), "supposed")

    def page(self, step: int) -> None:
        self.scroll_relative(y=step * max(self.size.height - 1, 1), animate=False, immediate=True)

    def on_resize(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        width, height = self.scrollable_content_region.size
        if self.shown is None or width <= 0 or height <= 0:
            return
        for rows in self.drafts(self.shown, width):
            if len(rows) <= height:
                break
        before, self.rows = self.rows, rows
        self.virtual_size = Size(width, max(len(rows), height))
        for y, (old, new) in enumerate(zip_longest(before, rows)):
            if old != new and 0 <= y - self.scroll_offset.y < height:
                self.refresh_line(y)

    def render_line(self, y: int) -> Strip:
        y += self.scroll_offset.y
        strip = Strip(self.rows[y] if y < len(self.rows) else [])
        return strip.adjust_cell_length(self.size.width).apply_style(self.rich_style)
