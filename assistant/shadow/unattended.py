"""A shadow run with no screen."""

import signal
import time
from collections.abc import Callable
from contextlib import suppress

from assistant.board import events as ev
from assistant.chat.wording import event_words
from assistant.desk.event_lines import event_line
from assistant.errors import InputError, MoveupError
from assistant.files.progress import progress
from assistant.shadow.follower import Shadow
from assistant.spelling import counted

POLL_SECONDS = 0.2

Warn = Callable[[str], None]


def read_to_end(shadow: Shadow, warn: Warn) -> None:
    """For a feed that is finished."""
    feed, more = shadow.feed, True
    assert feed
    with progress(f"Reading {feed.path.name}"):
        while more:
            shadow.poll(final=True)
            more = feed.behind
            for problem in feed.take_problems():
                warn(problem)
            if fault := feed.trouble or shadow.review().fault:
                raise MoveupError(fault)
    shadow.check_city()
    if feed.skipped and not (shadow.desk.journal.end() or shadow.desk.journal.held()):
        raise InputError("not one line of it is an event", feed.path)
    _tell_of_untimely(shadow, warn)


def take_written(shadow: Shadow, events: list[ev.Event], warn: Warn) -> None:
    with progress("Advising on the log"):
        shadow.take(events)
    if fault := shadow.review().fault:
        raise MoveupError(fault)
    _tell_of_untimely(shadow, warn)


def _tell_of_untimely(shadow: Shadow, warn: Warn) -> None:
    if held := len(shadow.desk.journal.held()):
        warn(f"Left for later: {counted(held, 'event')} dated in the future.")
    if shadow.late:
        warn(f"{counted(shadow.late, 'event')} came out of time order, and counted as late news.")


def follow(shadow: Shadow, json: bool, warn: Warn) -> None:
    """Print advice and real moves as they come, until interrupted or terminated."""
    assert shadow.feed
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    warn(f"Following {shadow.feed.path}. Ctrl+C stops; the next run goes on from there.")
    state = "live"
    with suppress(KeyboardInterrupt):
        while True:
            state = _step(shadow, state, json, warn)
            time.sleep(0 if shadow.feed.behind else POLL_SECONDS)


def _step(shadow: Shadow, state: str, json: bool, warn: Warn) -> str:
    """Trouble is told once, when the state that it returns changes."""
    assert shadow.feed
    shadow.poll()
    review, health, city = shadow.review(), shadow.feed.health(), shadow.desk.city
    for problem in shadow.feed.take_problems():
        warn(problem)
    moves = [event for event in review.news if isinstance(event, ev.Move)]
    told: list[ev.Event] = [*moves, *review.withdrawn, *review.offered]
    for event in sorted(told, key=lambda event: event.at.timestamp()):
        when = f"{city.local(event.at.timestamp()):%d %b %H:%M:%S}"
        print(event_line(event) if json else f"{when}  {event_words(event, city)}", flush=True)
    if (now := review.fault or health.state) not in (state, "behind"):
        warn(review.fault or health.words)
    return state if now == "behind" else now
