"""Remake console.svg: the real console on the bundled city, at a second alarm.

python docs/make_console_svg.py
"""

import asyncio
import re
from datetime import datetime
from pathlib import Path

from assistant.city.folder import load_city
from assistant.console.app import ConsoleApp
from assistant.console.session import Session
from assistant.console.worker import Worker
from assistant.desk.desk import Desk
from assistant.policy.rules_file import load_rules

START = datetime.fromisoformat("2026-03-14T19:02:14-04:00").timestamp()
EVENING = (
    (0, "E22 oos 90m"),
    (2, "box 1150 E1 E2 E3 L1 L2"),
    (6, "box 3120 E12"),
    (7, "2nd alarm box 1150 E4 L3"),
)
"""Minutes from the start, and what is typed then."""
FONTS = '"DejaVu Sans Mono", Menlo, Consolas, monospace'


async def screenshot() -> str:
    now = START
    worker = Worker(lambda: Session(Desk(load_city(), load_rules(), clock=lambda: now)))
    app = ConsoleApp(worker)
    screen = app.desk_screen
    async with app.run_test(size=(120, 40)) as pilot:
        for minutes, line in EVENING:
            now = START + 60 * minutes
            screen.say(line)
            while screen.view is None or screen.view.answered < screen.said or screen.undrawn:
                await pilot.pause(0.05)
        await pilot.pause(0.2)
        svg = app.export_screenshot()
    worker.stop()
    return svg


def self_contained(svg: str) -> str:
    """Textual's export fetches its font from the web, and some viewers drop its spaces."""
    svg = re.sub(r"\s*@font-face \{.*?\}", "", svg, flags=re.DOTALL)
    svg = svg.replace("<svg ", '<svg xml:space="preserve" ', 1)
    svg = re.sub(r"font-family: Fira Code, monospace", f"font-family: {FONTS}", svg)
    return re.sub(r"\s*<!--.*?-->|[ \t]+$", "", svg, flags=re.MULTILINE)


if __name__ == "__main__":
    picture = self_contained(asyncio.run(screenshot()))
    Path(__file__).with_name("console.svg").write_text(picture, encoding="utf-8")
