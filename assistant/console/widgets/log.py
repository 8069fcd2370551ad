"""What was typed, answered and heard, with the newest at the bottom."""

from collections.abc import Iterator
from functools import lru_cache

from assistant.console import palette
from assistant.console.rows import Row, piece, wrapped
from assistant.console.session import Line
from assistant.console.widgets.panel import Panel

MOST_LINES = 200
_MARGIN = len("19:08 > ")
_LOOKS = {
    "typed": (">", palette.STRONG),
    "echo": (" ", palette.PLAIN),
    "reply": (" ", palette.PLAIN),
    "refused": ("?", palette.CAUTION),
    "news": ("∙", palette.QUIET),
    "advice": ("→", palette.NOTED),
    "alert": ("▲", palette.DANGER),
}
_ANSWERS = ("echo", "reply", "refused")


class Log(Panel[tuple[Line, ...]]):
    """It follows its end, unless it has been scrolled back or an answer is being read."""

    _answer: Line | None = None
    _scrolled = False
    _usual_height = 0

    def add(self, lines: tuple[Line, ...], reading: bool) -> None:
        if answer := next((line for line in reversed(lines) if line.tone in _ANSWERS), None):
            self._answer, self._scrolled = answer, False
        elif lines and not reading:
            self._answer = None
        self.show(((self.shown or ()) + lines)[-MOST_LINES:])

    def needs_room(self) -> bool:
        """An answer is too long. The echo of a change never is: the board must stay in sight."""
        answer, height = self._answer, self._usual_height
        width = self.scrollable_content_region.width
        return bool(answer and answer.tone != "echo" and len(_rows(answer, width)) > height > 0)

    def on_mount(self) -> None:
        self.entitle("Log")

    def on_resize(self) -> None:
        if not self.screen.has_class("log"):
            self._usual_height = self.size.height

    def page(self, step: int) -> None:
        super().page(step)
        self._scrolled = self._answer is not None or not self.is_vertical_scroll_end

    def follow(self) -> None:
        self._answer, self._scrolled = None, False
        self.redraw()

    def drafts(self, shown: tuple[Line, ...], width: int) -> Iterator[list[Row]]:
        yield [row for line in shown for row in _rows(line, width)]

    def redraw(self) -> None:
        super().redraw()
        if not self._scrolled:
            self.scroll_to(y=self._top(), animate=False, immediate=True, force=True)

    def _top(self) -> int:
        """The first row of the answer, or of its question where the log is large enough."""
        width, top = self.scrollable_content_region.width, len(self.rows)
        for line in reversed(self.shown or ()) if self._answer else ():
            top -= len(_rows(line, width))
            if line is self._answer:
                break
        return top - (self.size.height > 10)


@lru_cache(maxsize=2 * MOST_LINES)
def _rows(line: Line, width: int) -> list[Row]:
    symbol, style = _LOOKS[line.tone]
    clock = " " * len(line.clock) if line.tone in _ANSWERS else line.clock
    first, *rest = wrapped(line.text, max(width - _MARGIN, 1), style) or [[]]
    margin = [piece(clock, palette.QUIET), piece(f" {symbol} ", style)]
    return [margin + first, *([piece(" " * _MARGIN), *row] for row in rest)]
