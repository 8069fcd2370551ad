"""The one screen: it hands each view to its panels, and each typed line to the worker."""

import time
from collections.abc import Callable
from typing import Any, ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal
from textual.screen import Screen
from textual.widgets import Static

from assistant.console.rows import key_hints
from assistant.console.session import ACCEPT, REJECT, SEND, Key, Line
from assistant.console.view import Picture, View
from assistant.console.widgets.advice import Advice, Advised
from assistant.console.widgets.banner import Banner
from assistant.console.widgets.board import Board
from assistant.console.widgets.chat_line import ChatLine
from assistant.console.widgets.cover_map import CoverMap
from assistant.console.widgets.header import Header
from assistant.console.widgets.incidents import Incidents
from assistant.console.widgets.key_bar import Hints, KeyBar
from assistant.console.widgets.log import Log
from assistant.console.widgets.panel import Panel
from assistant.console.worker import Worker
from assistant.spelling import counted

ENLARGED = (None, "map", "board", "incidents", "log")
READING_SECONDS = 0.7
"""A key that lands this soon after new moves appear was meant for the old ones."""
_JUST_CHANGED = "The advice changed just then, so nothing was done. Read it, and press again."


class DeskScreen(Screen[None]):
    HORIZONTAL_BREAKPOINTS = [(0, "narrow"), (110, "wide"), (160, "vast")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "low"), (32, "tall"), (50, "lofty")]  # noqa: RUF012
    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("f6", "kind", "engines or ladders on the map"),
        Binding("f7", "zoom", "the advice, the city, then each district"),
        Binding("f8", "enlarge", "the map, the board, the incidents, then the log"),
        Binding("escape", "back", "leave a what-if or a large panel; clear the line"),
        Binding("pageup", "page(-1)", "scroll up", priority=True),
        Binding("pagedown", "page(1)", "scroll down", priority=True),
    ]

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self.worker = worker
        self.view: View | None = None
        self.what_if: Picture | None = None
        self.enlarged: str | None = None
        self.said = 0
        self.undrawn: list[Callable[[Picture, View], None]] = []
        self._readable_at = 0.0
        self.header, self.banner, self.key_bar = Header(), Banner(), KeyBar()
        self.board, self.map, self.incidents = Board(), CoverMap(), Incidents()
        self.advice, self.talk, self.line = Advice(), Log(), ChatLine()

    def compose(self) -> ComposeResult:
        yield from (self.header, self.banner)
        with Container(id="panels"):
            yield Container(self.board, Container(self.map, self.incidents, id="city"), id="main")
            yield from (self.advice, self.talk)
        yield Horizontal(Static(">", id="prompt"), self.line, id="chat")
        yield self.key_bar

    def show(self, view: View) -> None:
        if self.view and _changed_unasked(self.view, view):
            self._readable_at = time.monotonic() + READING_SECONDS
        self.view = view
        if view.completer:
            self.line.complete = view.completer.complete
        self.what_if = view.what_if or (None if view.gap_opened else self.what_if)
        if view.gap_opened or view.what_if:
            self.map.follow()
        if view.gap_opened:
            self.app.bell()
            self._shrink_log()
        self.talk.add(view.lines, reading=self.enlarged == "log")
        if any(line.tone in ("reply", "refused") for line in view.lines) and not view.what_if:
            self._enlarge("log" if self.talk.needs_room() else self.enlarged)
        self._draw()

    def say(self, line: str) -> None:
        # A what-if hides the real advice, and nobody may accept what they cannot see.
        shown = self.advice.shown
        self.worker.say(line, shown.plan if shown and not shown.supposing else None)
        self.said += 1
        self.what_if = None
        self._shrink_log()

    def on_chat_line_entered(self, event: ChatLine.Entered) -> None:
        self.say(event.line)

    def on_chat_line_offers(self) -> None:
        self._hint()

    def on_key(self, event: events.Key) -> None:
        for key in self.view.keys if self.view else ():
            if key.key == event.key:
                self._press(key)

    def action_kind(self) -> None:
        self._on_the_map(self.map.next_kind)

    def action_zoom(self) -> None:
        self._on_the_map(self.map.next_zoom)

    def action_enlarge(self) -> None:
        self._enlarge(ENLARGED[(ENLARGED.index(self.enlarged) + 1) % len(ENLARGED)])

    def action_back(self) -> None:
        if self.what_if is None and self.enlarged is None:
            self.line.clear()
        self.what_if = None
        self.map.follow()
        self.talk.follow()
        self._enlarge(None)
        self._draw()

    def action_page(self, step: int) -> None:
        large: dict[str, Panel[Any]] = {
            "board": self.board,
            "incidents": self.incidents,
            "log": self.talk,
        }
        usual = self.advice if self.advice.max_scroll_y else self.talk
        large.get(self.enlarged or "", usual).page(step)

    def _press(self, key: Key) -> None:
        if self.what_if and key in (ACCEPT, REJECT):
            self.action_back()
        elif key in (ACCEPT, REJECT) and time.monotonic() < self._readable_at:
            self.talk.add((Line("     ", _JUST_CHANGED, "refused"),), reading=False)
        else:
            self.say(key.line)

    def _shrink_log(self) -> None:
        if self.enlarged == "log":
            self._enlarge(None)

    def _on_the_map(self, change: Callable[[], None]) -> None:
        """A map that is out of sight is first brought into it, as it stands."""
        if self.map.region.area:
            change()
        else:
            self._enlarge("map")

    def _enlarge(self, panel: str | None) -> None:
        self.enlarged = panel
        for name in filter(None, ENLARGED):
            self.set_class(name == panel, name)
        self._hint()

    def _draw(self) -> None:
        """A panel a frame, the advice first, so that a key never waits for the whole screen."""
        if not self.undrawn:
            self.call_later(self._draw_next)
        parts = (self._draw_advice, self._draw_map, self._draw_board)
        self.undrawn += [part for part in parts if part not in self.undrawn]

    def _draw_next(self) -> None:
        draw = self.undrawn.pop(0)
        if self.view:
            draw(self.what_if or self.view.picture, self.view)
        if self.undrawn:
            self.call_after_refresh(self._draw_next)

    def _draw_map(self, picture: Picture, view: View) -> None:
        self.map.look_at(picture)

    def _draw_board(self, picture: Picture, view: View) -> None:
        self.board.show((picture.districts, picture.office))
        self.board.entitle("Companies", picture.supposing)
        self.incidents.show(picture.jobs)
        self.incidents.entitle("Incidents", picture.supposing)

    def _draw_advice(self, picture: Picture, view: View) -> None:
        self.header.show(view.heading)
        self.banner.show(view.verdict)
        self._hint()
        moves = len(picture.plan.moves) if picture.plan else 0
        proposal = None if picture.supposing else view.proposal
        self.advice.show(Advised(picture.plan, proposal, picture.notice, picture.supposing))
        keys = [key for key in view.keys if (key.for_advice and moves) or key == SEND]
        hints = key_hints([("Esc", "back to the real board")] if picture.supposing else keys)
        title = f"Advice · {counted(moves, 'move')}" if moves else "Advice"
        title += " · PgDn for more" * (len(self.advice.rows) > self.advice.size.height > 0)
        self.advice.entitle(title, picture.supposing, hints)
        self.advice.set_class(bool(moves or proposal), "urgent")

    def _hint(self) -> None:
        keys = tuple(key for key in self.view.keys if not key.for_advice) if self.view else ()
        typed, offers = self.line.value * bool(self.line.offers), tuple(self.line.offers)
        self.key_bar.show(Hints(keys, typed, offers, bool(self.enlarged)))


def _changed_unasked(before: View, after: View) -> bool:
    old, new = (
        {(move.company, move.house) for move in plan.moves} if plan else set()
        for plan in (before.picture.plan, after.picture.plan)
    )
    return bool(old and new - old) and before.answered == after.answered
