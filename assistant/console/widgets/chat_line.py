"""The line that a dispatcher types on, with history and completion."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Size
from textual.message import Message
from textual.reactive import Reactive
from textual.widgets import Input

from assistant.files.text import clean

LONGEST_LINE = 2000
REMEMBERED_LINES = 500


class ChatLine(Input):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "recall(-1)", "earlier line"),
        Binding("down", "recall(1)", "later line"),
        Binding("tab", "complete(1)", "next completion"),
        Binding("shift+tab", "complete(-1)", "previous completion"),
    ]

    virtual_size = Reactive(Size(0, 0), layout=False)
    """Textual's own lays out the whole screen again at every key."""

    class Edited(Message):
        """The line, and so its completions, have changed."""

    @dataclass
    class Stepped(Message):
        """Tab or Shift+Tab on an empty line, where there is nothing to complete."""

        step: int

    @dataclass
    class Entered(Message):
        line: str

    def __init__(self) -> None:
        hint = "Type what happens, or a question"
        super().__init__(placeholder=hint, max_length=LONGEST_LINE, select_on_focus=False)
        self.cursor_blink = False
        self.complete: Callable[[str], list[str]] = lambda line: []
        self.offers: list[str] = []
        self._history = deque([""], maxlen=REMEMBERED_LINES)
        self._place = 0
        """Counted back from the end of the history, where the unsent line is kept."""
        self._chosen: str | None = None

    async def on_key(self, event: events.Key) -> None:
        """Textual runs a binding after letters typed later, which garbles a burst of keys."""
        if not event.is_printable and (bound := self.screen.active_bindings.get(event.key)):
            event.prevent_default().stop()
            await self.app.run_action(bound.binding.action, bound.node)

    async def action_submit(self) -> None:
        line = clean(self.value)
        self._history[-1] = ""
        if line and (len(self._history) < 2 or line != self._history[-2]):
            self._history[-1] = line
            self._history.append("")
        self.value, self._place = "", 0
        if line:
            self.post_message(self.Entered(line))

    def action_recall(self, step: int) -> None:
        if self._place == 0:
            self._history[-1] = self.value
        self._place = max(1 - len(self._history), min(0, self._place + step))
        self._put(self._history[self._place - 1])

    def action_complete(self, step: int) -> None:
        if not self.value:
            self.post_message(self.Stepped(step))
            return
        if self.value != self._chosen:
            self.offers = self.complete(self.value)
        if self.value == self._chosen and self.value in self.offers and len(self.offers) > 1:
            self._choose(self.offers[(self.offers.index(self.value) + step) % len(self.offers)])
        elif self.offers:
            self._choose(self.offers[min(step, 0)])

    def on_input_changed(self) -> None:
        if self.value != self._chosen:
            self._chosen = None
            self.offers = self.complete(self.value) if self.value.strip() else []
        self.post_message(self.Edited())

    def _on_paste(self, event: events.Paste) -> None:
        """Several lines become one, to be read before Enter, instead of all but one being lost."""
        event.prevent_default().stop()
        text = "; ".join(filter(None, map(clean, event.text.splitlines())))
        self.replace(text[: LONGEST_LINE - len(self.value)], *self.selection)

    def _choose(self, line: str) -> None:
        self._chosen = line
        self._put(line)

    def _put(self, line: str) -> None:
        self.value, self.cursor_position = line, len(line)
