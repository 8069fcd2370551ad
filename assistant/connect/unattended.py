"""Running a link with no screen."""

import threading
from collections.abc import Callable

from assistant.board.events import DoubtRaised
from assistant.connect.connector import Connector

TICK_SECONDS = 0.05

Warn = Callable[[str], None]


def read_once(connector: Connector, warn: Warn) -> int:
    """Take all that the source has now. Returns the number of events."""
    count = _step(connector, warn, final=True)
    while connector.behind:
        count += _step(connector, warn, final=True)
    return count


def follow(connector: Connector, warn: Warn, stop: threading.Event) -> None:
    """Poll until `stop` is set, telling each change in the link's health once."""
    told = ""
    while not stop.wait(TICK_SECONDS):
        _step(connector, warn)
        health = connector.health()
        if health.state != "behind" and health.words != told:
            told = health.words
            warn(f"{connector.desk.city.local(connector.desk.now()):%d %b %H:%M:%S}  {told}")


def _step(connector: Connector, warn: Warn, final: bool = False) -> int:
    events = connector.poll(final)
    doubts = [event.text for event in events if isinstance(event, DoubtRaised)]
    for problem in (*connector.take_problems(), *doubts):
        warn(problem)
    return len(events)
