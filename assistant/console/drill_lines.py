"""A drill with no screen: a line in, the log's new lines out. Only `skip` moves the clock."""

from collections.abc import Iterable
from typing import TextIO

from assistant.console.drill import DrillSession
from assistant.console.view_builder import ViewBuilder
from assistant.files.text import clean


def play_by_lines(session: DrillSession, typed: Iterable[str], out: TextIO) -> None:
    session.on_screen = False
    views = ViewBuilder(session)
    cover = _print_news(views, "", out)
    for line in filter(None, map(str.strip, typed)):
        if line.lower() in ("quit", "exit"):
            return
        views.say(line, None)
        cover = _print_news(views, cover, out)
        if session.stage == "scoring":
            _print_news(views, cover, out)
            print(file=out)


def _print_news(views: ViewBuilder, cover: str, out: TextIO) -> str:
    """Returns what the screen's banner would say, which is printed whenever it changes."""
    if (view := views.look()) is None:
        return cover
    lines = [(line.clock, "> " * (line.tone == "typed") + line.text) for line in view.lines]
    if (banner := view.verdict.wordings[0]) != cover:
        lines.append((view.heading.clock[:5], f"{banner}."))
    for clock, text in lines:
        print(
            clock, "\n       ".join(map(clean, text.splitlines())), sep="  ", file=out, flush=True
        )
    return banner
