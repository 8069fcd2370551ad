"""The one screen: it hands each view to its panels, and each typed line to the worker."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any, ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal
from textual.screen import Screen
from textual.widgets import Static

from assistant.console.session import ACCEPT, REJECT, Key, Line
from assistant.console.view import Finding, Picture, Preview, View
from assistant.console.widgets.advice import Advice, Advised
from assistant.console.widgets.banner import Banner
from assistant.console.widgets.board import Board, Companies
from assistant.console.widgets.chat_line import ChatLine
from assistant.console.widgets.cover_map import CoverMap
from assistant.console.widgets.header import Header
from assistant.console.widgets.incidents import Incidents
from assistant.console.widgets.key_bar import Hints, KeyBar
from assistant.console.widgets.log import Log
from assistant.console.widgets.panel import Panel
from assistant.console.worker import Worker
from assistant.policy.plan import Plan

ENLARGED = (None, "map", "board", "incidents", "log")
READING_SECONDS = 0.7
"""A key that lands this soon after the moves change was meant for the old ones."""
BOUNCE_SECONDS = 0.7
"""The same key again this soon is held down or has bounced, and must not decide twice."""
STALL_SECONDS = 10.0
"""With no word from the worker for this long, the screen is no longer to be trusted."""
_ROWS_AROUND_ADVICE = 12
_JUST_CHANGED = Line(
    "     ",
    "The advice changed just then, so nothing was done. Read it, and press again.",
    "refused",
)
_STALLED = Finding("fault", ("Not responding: the screen may be out of date", "Not responding"))


class DeskScreen(Screen[None]):
    HORIZONTAL_BREAKPOINTS = [(0, "narrow"), (110, "wide"), (160, "vast")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "low"), (32, "tall"), (50, "lofty")]  # noqa: RUF012
    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("f6", "kind", "the next kind on the map"),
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
        self._read: Plan | None = None
        """What had been seen before the advice last changed unasked."""
        self._pressed = "", 0.0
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

    def on_mount(self) -> None:
        self.set_interval(1, self._draw_bar)

    def show(self, view: View) -> None:
        if self.view and not view.lines and replace(view, preview=self.view.preview) == self.view:
            self.view = view
            self._hint()
            return
        if self.view and _changed_unasked(self.view, view):
            self._read = self._seen()
            self._readable_at = time.monotonic() + READING_SECONDS
        self.view = view
        if view.completer:
            self.line.complete = view.completer.complete
        self.what_if = view.what_if or (None if view.alarming else self.what_if)
        if view.alarming or view.what_if:
            self.map.follow()
        if view.alarming:
            self.app.bell()
            self._shrink_log()
        self.talk.add(view.lines, reading=self.enlarged == "log")
        if any(line.tone in ("reply", "refused") for line in view.lines) and not view.what_if:
            self._enlarge("log" if self.talk.needs_room() else self.enlarged)
        self._draw()

    def say(self, line: str) -> None:
        self.worker.say(line, self._seen())
        self.said += 1
        self.what_if = None
        self._shrink_log()

    def on_chat_line_entered(self, event: ChatLine.Entered) -> None:
        self._pressed = "", 0.0
        self.say(event.line)

    def on_chat_line_edited(self) -> None:
        self.worker.preview(self.line.value, self._seen())
        self._hint()

    def on_chat_line_stepped(self, event: ChatLine.Stepped) -> None:
        self.advice.step(event.step)
        if move := self.advice.chosen:
            self.map.show_kind(move.kind)

    def on_resize(self) -> None:
        self._make_room()
        self.advice.forget_seen()
        self.call_after_refresh(self.advice.redraw)

    def on_key(self, event: events.Key) -> None:
        keys = {key.key: key for key in self.view.keys} if self.view else {}
        if not event.is_printable and (line := self.advice.offered().get(event.key)):
            self._decide(Key(event.key, line))
        elif (key := keys.get(event.key)) == ACCEPT:
            self._accept()
        elif key == REJECT:
            self._decide(REJECT)
        elif key:
            self.say(key.line)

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

    def _seen(self) -> Plan | None:
        """The advice that the dispatcher has had the time to read. Nothing else can be accepted."""
        return self._read if time.monotonic() < self._readable_at else self.advice.seen()

    def _accept(self) -> None:
        numbers = [str(move.number) for move in self.advice.acceptable()]
        if self.what_if or len(numbers) == len(self.advice.moves):
            self._decide(ACCEPT)
        elif numbers:
            self._decide(replace(ACCEPT, line=" ".join([ACCEPT.line, *numbers])))
        else:
            self.advice.page(1)

    def _decide(self, key: Key) -> None:
        now = time.monotonic()
        (last, when), self._pressed = self._pressed, (key.key, now)
        if self.what_if:
            self.action_back()
        elif now >= self._readable_at and (key.key != last or now - when > BOUNCE_SECONDS):
            self.say(key.line)
        elif _JUST_CHANGED not in (self.talk.shown or ())[-1:]:
            self.talk.add((_JUST_CHANGED,), reading=False)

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
        self._make_room()
        self._hint()

    def _make_room(self) -> None:
        """Where the advice sits above the log, a long list of moves takes the full height."""
        crowded = len(self.advice.moves) >= self.size.height - _ROWS_AROUND_ADVICE
        self.set_class(crowded and self.enlarged != "log", "crowded")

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
        self.board.show(Companies(picture.districts, picture.office, picture.standing_orders))
        self.board.entitle("Companies", picture.supposing)
        self.incidents.show(picture.jobs)
        self.incidents.entitle("Incidents", picture.supposing)

    def _draw_bar(self) -> None:
        """It paints only on a change, as a browser takes any output to mean that all is alive."""
        if self.view:
            stalled = time.monotonic() - self.worker.last_step > STALL_SECONDS
            self.banner.show(self.view.verdict.troubled([_STALLED] if stalled else []))

    def _draw_advice(self, picture: Picture, view: View) -> None:
        self.header.show(view.heading)
        self._draw_bar()
        self._hint()
        proposal = None if picture.supposing else view.proposal
        trusted = view.verdict.state not in ("fault", "doubt")
        situation = picture.doubts, picture.journeys, picture.notice, picture.supposing
        self.advice.show(Advised(picture.plan, proposal, *situation, view.keys, trusted))
        self._make_room()

    def _hint(self) -> None:
        keys = tuple(key for key in self.view.keys if not key.for_advice) if self.view else ()
        preview = self.view.preview if self.view else Preview()
        line = self.line
        self.key_bar.show(Hints(keys, line.value, tuple(line.offers), preview, bool(self.enlarged)))


def _changed_unasked(before: View, after: View) -> bool:
    """Whether a key has a new meaning, with nothing typed. A withdrawal hands its keys on."""
    old, new = _on_offer(before), _on_offer(after)
    return bool(old) and new != old and before.answered == after.answered


def _on_offer(view: View) -> set[tuple[str, ...]]:
    moves = view.picture.plan.moves if view.picture.plan else []
    return {(m.company, m.house, *(other.company for other in m.alternatives)) for m in moves}
