"""A bordered list of lines that says as much as it has room for."""

from collections.abc import Iterator
from functools import cached_property
from itertools import zip_longest
from typing import Generic, TypeVar

from rich.style import Style
from textual.geometry import Size
from textual.reactive import Reactive
from textual.scroll_view import ScrollView
from textual.strip import Strip

from assistant.console import palette
from assistant.console.rows import Row, as_text, piece

Shown = TypeVar("Shown")


class Panel(ScrollView, Generic[Shown], can_focus=False):
    virtual_size = Reactive(Size(0, 0), layout=False)
    """Textual's own lays out the whole screen again for every line added to the log."""

    def __init__(self) -> None:
        super().__init__()
        self.shown: Shown | None = None
        self.rows: list[Row] = []
        self._titles: tuple[Row, Row] = [], []
        self._border = palette.BORDERS["plain"]

    @cached_property
    def _ground(self) -> Style:
        """Textual would work this out anew for every line, and it never changes."""
        return self.rich_style

    def drafts(self, shown: Shown, width: int) -> Iterator[list[Row]]:
        """Ways to draw it, from the fullest to the barest. The last scrolls if it must."""
        raise NotImplementedError

    def show(self, shown: Shown) -> None:
        if shown != self.shown:
            self.shown = shown
            self.redraw()

    def entitle(
        self, title: str, supposing: str = "", keys: Row | None = None, urgent: bool = False
    ) -> None:
        # Set by a class, a border would have Textual lay out the whole screen again.
        border = palette.BORDERS["supposed" if supposing else "urgent" if urgent else "plain"]
        if border != self._border:
            self.styles.border = self._border = border
        mark = (
            [piece(" WHAT IF ", palette.badge(palette.SUPPOSED)), piece(" ")] if supposing else []
        )
        titles = [*mark, piece(title, palette.STRONG)], keys or []
        if titles != self._titles:
            self._titles = titles
            self.border_title = as_text(titles[0])
            self.border_subtitle = as_text(keys) if keys else None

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
        if (len(rows) > height) != self.show_vertical_scrollbar:
            self.refresh(layout=True)
        elif self.show_vertical_scrollbar:
            self.vertical_scrollbar.window_virtual_size = len(rows)
        self.scroll_y = min(self.scroll_y, self.max_scroll_y)
        for y, (old, new) in enumerate(zip_longest(before, rows)):
            if old != new and 0 <= y - self.scroll_offset.y < height:
                self.refresh_line(y)

    def render_line(self, y: int) -> Strip:
        y += self.scroll_offset.y
        strip = Strip(self.rows[y] if y < len(self.rows) else [])
        return strip.adjust_cell_length(self.size.width).apply_style(self._ground)
