"""A progress bar on standard error, for work that turns out to take a while."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass

from assistant.files.text import clean

QUIET_SECONDS = 1.5
_LOG_SECONDS = 5


@dataclass(eq=False)
class Bar:
    label: str
    total: float | None
    done: float = 0

    def advance(self, amount: float = 1) -> None:
        self.done += amount


_open: list[Bar] = []


@contextmanager
def progress(label: str, total: float | None = None) -> Iterator[Bar]:
    """Call `advance` or set `done` on the bar; with no total it only shows that work goes on.

    Where bars nest, the innermost is the one shown.
    """
    bar, finished = Bar(label, total), threading.Event()
    painter = threading.Thread(target=_paint, args=(finished,), daemon=True)
    outermost = not _open
    _open.append(bar)
    if outermost:
        painter.start()
    try:
        yield bar
    finally:
        _open.remove(bar)
        finished.set()
        if outermost and not sys.is_finalizing():
            painter.join()


def _paint(finished: threading.Event) -> None:
    started = time.monotonic()
    if finished.wait(QUIET_SECONDS):
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    console = Console(stderr=True)
    display = Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(24),
        TaskProgressColumn(),
        TextColumn("{task.fields[seconds]:.0f} s"),
        console=console,
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
        disable=not console.is_terminal,
    )
    with display if console.is_terminal else nullcontext():
        while not finished.is_set():
            for task in display.task_ids:
                display.remove_task(task)
            for bar in _open[-1:]:
                label, seconds = clean(bar.label)[:38], time.monotonic() - started
                display.add_task(label, total=bar.total, completed=int(bar.done), seconds=seconds)
            # A log file gets a line now and then, in place of a bar that redraws itself.
            if not console.is_terminal:
                console.print(display.get_renderable())
            finished.wait(0.2 if console.is_terminal else _LOG_SECONDS)
