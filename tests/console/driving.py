"""The real app and its worker under Textual's pilot, read as a dispatcher would read it."""

import asyncio
import time
from contextlib import asynccontextmanager
from datetime import datetime
from functools import cache

from assistant.city.folder import load_city
from assistant.console.app import ConsoleApp
from assistant.console.session import Session, ViewerSession
from assistant.console.worker import Worker
from assistant.desk.desk import Desk
from assistant.desk.feed import Feed
from assistant.desk.journal import Journal
from assistant.policy.rules_file import load_rules

PATIENCE_SECONDS = 30
port_alder = cache(load_city)


class Clock:
    def __init__(self, start="2026-03-14T19:00:00-04:00"):
        self.now = datetime.fromisoformat(start).timestamp()

    def __call__(self):
        return self.now

    def run(self, minutes):
        self.now += 60 * minutes


def shift(
    journal=None,
    clock=None,
    city=None,
    rules="default",
    feed=None,
    operator=None,
    viewer=False,
    **more,
):
    """A `make_shift`, on the bundled city by default."""

    def make():
        served = city or port_alder()
        record = journal and Journal(journal, served)
        desk = Desk(served, load_rules(rules), record, clock or Clock(), operator, viewer=viewer)
        return (ViewerSession if viewer else Session)(desk, feed=feed and Feed(feed, desk), **more)

    return make


class Driver:
    def __init__(self, pilot):
        self.pilot, self.app, self.screen = pilot, pilot.app, pilot.app.desk_screen

    @property
    def view(self):
        return self.screen.view

    async def say(self, line):
        self.screen.line.value = line
        await self.press("enter")

    async def press(self, *keys):
        await self.pilot.press(*keys)
        await self.until(lambda: self.view.answered == self.screen.said)

    async def until(self, holds):
        """Wait for a condition, or for words to be on the screen."""
        check = holds if callable(holds) else lambda: holds in self.text()
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not check() or self.screen.undrawn:
            assert time.monotonic() < deadline, f"never saw {holds}:\n{self.text()}"
            await asyncio.sleep(0.02)
        await self.pilot.pause()

    def text(self, widget=None):
        """What is painted: the whole screen, or the part that one widget has."""
        strips = self.screen._compositor.render_strips()
        area = (widget or self.screen).region
        return "\n".join(s.crop(area.x, area.right).text for s in strips[area.y : area.bottom])

    def words(self, widget):
        """A panel's text as one line, without its border."""
        return " ".join(
            word for row in self.text(widget).split("\n")[1:-1] for word in row[1:-2].split()
        )


@asynccontextmanager
async def console(make_shift, size=(120, 40)):
    worker = Worker(make_shift)
    try:
        worker.opened()
        async with ConsoleApp(worker).run_test(size=size) as pilot:
            driver = Driver(pilot)
            await driver.until(lambda: driver.view)
            yield driver
    finally:
        worker.stop()
