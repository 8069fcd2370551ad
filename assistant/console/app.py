"""Opening and closing the console."""

import gc
import os
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from textual.app import App
from textual.binding import Binding, BindingType
from textual.events import AppBlur
from textual.message import Message

from assistant.console.palette import THEME
from assistant.console.screen import DeskScreen
from assistant.console.session import Session
from assistant.console.view import View
from assistant.console.worker import Worker
from assistant.errors import InputError

SWITCH_SECONDS = 0.001
"""How long the planner may keep the interpreter from a key. Python's own 5 ms adds up."""


@dataclass
class Posted(Message):
    view: View | None


class ConsoleApp(App[None]):
    TITLE = "moveup"
    CSS_PATH = "console.tcss"
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+q,ctrl+c", "quit", "quit", priority=True)
    ]

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self.desk_screen = DeskScreen(worker)
        self.register_theme(THEME)
        self.theme = THEME.name

    def get_default_screen(self) -> DeskScreen:
        return self.desk_screen

    def on_mount(self) -> None:
        self.desk_screen.worker.begin(lambda view: self.post_message(Posted(view)))

    def on_app_blur(self, event: AppBlur) -> None:
        """The chat line keeps the keyboard. A browser's console starts blurred."""
        event.prevent_default()

    def on_posted(self, message: Posted) -> None:
        if message.view is None:
            self.exit()
        else:
            self.desk_screen.show(message.view)


def run_console(make_session: Callable[[], Session]) -> Session:
    """Run until the dispatcher quits. An error in `make_session` is raised before any screen."""
    worker = Worker(make_session, warmed=gc.freeze)
    try:
        session = worker.opened()
        _need_terminal()
        sys.setswitchinterval(SWITCH_SECONDS)
        # What is loaded by now lives to the end, and walking it would stall the screen.
        gc.freeze()
        gc.enable()
        app = ConsoleApp(worker)
        app.run()
    finally:
        worker.stop()
    if app.return_code:
        raise SystemExit(1)
    return session


def _need_terminal() -> None:
    if "web_driver" in os.environ.get("TEXTUAL_DRIVER", ""):
        return
    # Textual draws on standard output on Windows, and on standard error elsewhere.
    screen = sys.stdout if sys.platform == "win32" else sys.stderr
    if not (sys.stdin.isatty() and screen.isatty()):
        raise InputError("The console needs a terminal. For pipes and scripts, use `moveup chat`.")
