"""Histories: the news of one subject, kept in the order in which it happened.

Late news takes its own place in time, so it can add to what is known but never override what
is newer. An undo takes its entry's news out again. Neither needs a rule for each type of event.
"""

import math
from collections.abc import Container, Iterable, Iterator
from datetime import datetime
from itertools import pairwise
from typing import Annotated, NamedTuple

from pydantic import Field

from assistant.board.events import Event, Note
from assistant.board.records import AT_A_JOB, BUSY, NEVER, Stamp

MOST_NEWS = 150
"""Of one subject. A feed that repeats itself for days loses only the middle."""
RELEASED = "released"
"""The status of a company that has said nothing since its incident was closed."""
_ORDERS = frozenset(("move", "cancel", "reserve"))
_TRIPS_KEPT = 12
_LONGEST_DRIVE = 30
"""Minutes after which a company that came free is taken to have reached its house."""


class News(NamedTuple):
    at: float
    stamp: Stamp
    event: Annotated[Event, Field(discriminator="type")]
    status: str | None = None
    """In a company's history, what it is doing after this, as far as it or a close has said."""
    job: str | None = None
    """The incident that it is at, by the name that it gave; after a close, the one that it left."""

    @property
    def at_incident(self) -> str | None:
        return self.job if self.status in AT_A_JOB else None


History = tuple[News, ...]
_NO_NEWS = News(NEVER, (NEVER, 0), Note(at=datetime.min, text=""))


def place_of(history: History, event: Event, at: float) -> int:
    """How much of a history comes before an event.

    What a dispatcher types is the newest word, even if the clock has been set back, unless the
    line tells of something earlier. A feed that writes whole seconds may mean any part of one.
    """
    place = len(history)
    if event.entry and event.entered is None:
        return place
    last = at + 0.999999 if at % 1 == 0 else at
    while place and history[place - 1].stamp[0] > last:
        place -= 1
    return place


def with_news(history: History, event: Event, at: float, serial: int) -> History:
    before, after = history, history[:0]
    if history and at < history[-1].stamp[0]:
        place = place_of(history, event, at)
        before, after = history[:place], history[place:]
    last = before[-1] if before else _NO_NEWS
    if last.at == at and _is_repeat(before, event, at):
        return history
    longer = (*before, _following(last, at, (max(at, last.stamp[0]), serial), event))
    if after:
        longer = joined(longer, after)
    return longer if len(longer) <= MOST_NEWS else _without_middle(longer)


def joined(start: History, rest: Iterable[News]) -> History:
    """What each piece of news leaves a company doing depends on the news before it."""
    for at, stamp, event, *_ in rest:
        start += (_following(start[-1] if start else _NO_NEWS, at, stamp, event),)
    return start


def _following(last: News, at: float, stamp: Stamp, event: Event) -> News:
    status, job = last.status, last.job
    if event.type == "status":
        # Setting out again, with no incident named, is another job.
        goes_on = status == event.status or (status, event.status) == AT_A_JOB
        job = event.incident or (job if goes_on else None) if event.status in AT_A_JOB else None
        status = event.status
    elif event.type == "close" and event.incident == last.at_incident:
        status = RELEASED
    elif event.type == "reopen" and (status, job) == (RELEASED, event.incident):
        status = "working"
    elif event.type == "reserve":
        status = job = None
    elif event.type == "move" and status == RELEASED:
        job = None
    return News(at, stamp, event, status, job)


def _is_repeat(before: History, event: Event, at: float) -> bool:
    """Among lines of one second a copy could undo a later one, so only bad news counts twice."""
    if event.entry or (event.type == "status" and event.status in BUSY):
        return False
    return any(news.at == at and news.event == event for news in before)


def _without_middle(history: History) -> History:
    """The start, the end, and the last of each sort of news in between."""
    third = MOST_NEWS // 3
    sorts = {
        frozenset(key for key, value in news.event if value is not None): news
        for news in history[third:-third]
    }
    middle = sorted(sorts.values(), key=lambda news: news.stamp)
    return (*history[:third], *middle[-third // 2 :], *history[-third:])


def last_job(history: History) -> str | None:
    return history[-1].at_incident if history else None


def runs(history: History) -> Iterator[tuple[float, float]]:
    """When a company set out for each job and when it left; infinity if it is still there."""
    start = None
    for news in history:
        if news.status in AT_A_JOB:
            start = news.at if start is None else start
        elif start is not None:
            yield start, news.at
            start = None
    if start is not None:
        yield start, math.inf


def is_long_back(history: History, now: float) -> bool:
    """Whether a company that has never been moved came free so long ago that it must be home."""
    if history[-1].status in BUSY or _has_orders(history):
        return False
    own = (news.at + 60 * (getattr(news.event, "minutes", 0) or 0) for news in history)
    return now > max(own) + 3 * 60 * _LONGEST_DRIVE


def pruned(history: History, undoable: Container[str | None]) -> History:
    """A company's history, less the finished trips that can no longer bear on where it is."""
    last = history[-1]
    if _is_in_quarters(last):
        if last.event.entry is None and not _has_orders(history):
            return history[-1:]
    elif last.status not in BUSY or len(history) <= 2 or history[-2].status in BUSY:
        # Only an arrival, or setting out again, can finish a trip.
        return history
    *finished, present = _trips(history, undoable)
    if not finished:
        return history
    kept: list[History] = []
    for before, trip in pairwise([(), *finished]):
        if _is_a_plain_move(trip):
            kept.clear()
        # The trip after an order shows that the company answered from there.
        if _has_orders(trip) or (_has_orders(before) and not _is_in_quarters(before[-1])):
            kept.append(trip)
    if _is_in_quarters(finished[-1][-1]) and not (kept and kept[-1] is finished[-1]):
        kept.append(finished[-1][-1:])
    return (*(news for trip in kept[-_TRIPS_KEPT:] for news in trip), *present)


def _trips(history: History, undoable: Container[str | None]) -> list[History]:
    """Cut wherever the company was certainly in a house. The last part may be empty."""
    trips, start, before, back = [], 0, None, math.inf
    for place, news in enumerate(history):
        event, stands = news.event, news.event.entry not in undoable
        if news.status in BUSY:
            if back <= news.at and stands and place > start and event.type == "status":
                trips.append(history[start:place])
                start = place
            back = math.inf
        elif stands and _is_in_quarters(news):
            trips.append(history[start : place + 1])
            start, back = place + 1, news.at
        else:
            own = event.minutes if event.type == "status" else None
            due = news.at + 60 * max(own or 0, _LONGEST_DRIVE)
            # Word that can still be undone does not show that the company came free.
            back = due if stands and before in BUSY else max(back, due)
        before = news.status
    return [*trips, history[start:]]


def _has_orders(trip: History) -> bool:
    return not _ORDERS.isdisjoint([news.event.type for news in trip])


def _is_in_quarters(news: News) -> bool:
    return news.event.type == "status" and news.event.status == "quarters"


def _is_a_plain_move(trip: History) -> bool:
    """An order and the report of arriving, after which earlier orders say nothing."""
    return len(trip) == 2 and trip[0].event.type == "move" and _is_in_quarters(trip[1])
