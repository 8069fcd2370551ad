"""Histories: the news of one subject, kept in the order in which it happened.

Late news takes its own place in time, so it can add to what is known but never override what
is newer. An undo takes its entry's news out again. Neither needs a rule for each type of event.
"""

import math
from collections.abc import Container, Iterator
from typing import Annotated, NamedTuple

from pydantic import Field

from assistant.board.events import Event
from assistant.board.records import AT_A_JOB, BUSY, Stamp

MOST_NEWS = 150
"""Of one subject. A feed that repeats itself for days loses only the middle."""
_TRIPS_WITH_ORDERS = 8


class News(NamedTuple):
    at: float
    stamp: Stamp
    event: Annotated[Event, Field(discriminator="type")]


History = tuple[News, ...]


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
    place = place_of(history, event, at)
    before, after = history[:place], history[place:]
    if before and before[-1].at == at and _is_repeat(before, event, at):
        return history
    moment = max(at, before[-1].stamp[0]) if before else at
    longer = (*before, News(at, (moment, serial), event), *after)
    return longer if len(longer) <= MOST_NEWS else _without_middle(longer)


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


def jobs(history: History) -> Iterator[str | None]:
    """After each piece of a company's news, the name of the incident that it is at."""
    job = released = status = None
    for news in history:
        event = news.event
        if event.type == "status":
            # Setting out again, with no incident named, is another job.
            goes_on = status == event.status or (
                status == "responding" and event.status == "working"
            )
            job = event.incident or (job if goes_on else None)
            job, released, status = job if event.status in AT_A_JOB else None, None, event.status
        elif event.type == "close" and event.incident == job:
            job, released = None, job
        elif event.type == "reopen" and event.incident == released:
            job, released = released, None
        elif event.type == "reserve":
            job = released = status = None
        elif event.type == "move":
            released = None
        yield job


def last_job(history: History) -> str | None:
    return [None, *jobs(history)][-1]


def runs(history: History) -> Iterator[tuple[float, float]]:
    """When a company set out for each job and when it left; infinity if it is still there."""
    start = before = None
    for news, job in zip(history, jobs(history), strict=True):
        event = news.event
        if event.type == "status" or job != before:
            at_a_job = event.status in AT_A_JOB if event.type == "status" else bool(job)
            if at_a_job and start is None:
                start = news.at
            elif not at_a_job and start is not None:
                yield start, news.at
                start = None
        before = job
    if start is not None:
        yield start, math.inf


def pruned(history: History, undoable: Container[str | None]) -> History:
    """A company's history, less the finished trips that can no longer bear on where it is."""
    *finished, present = _trips(history, undoable)
    if not finished:
        return history
    *earlier, last = finished
    ordered: list[History] = []
    for trip in earlier:
        if _settles_the_house(trip):
            ordered.clear()
        if any(news.event.type in ("move", "cancel", "reserve") for news in trip):
            ordered.append(trip)
    if not any(news.event.type in ("move", "cancel") for news in last):
        event = last[-1].event
        last = last[-1:] if event.type == "status" and event.status == "quarters" else last
    return (*(news for trip in ordered[-_TRIPS_WITH_ORDERS:] for news in trip), *last, *present)


def _trips(history: History, undoable: Container[str | None]) -> list[History]:
    """Cut wherever the company came free for good. The last part, unfinished, may be empty."""
    trips, start, before = [], 0, None
    for end, (news, job) in enumerate(zip(history, jobs(history), strict=True), 1):
        event = news.event
        if event.type == "status":
            free = event.status not in BUSY and not (event.status == "returning" and event.minutes)
        else:
            recalled = any(later.event.type == "reopen" for later in history[end:])
            free = bool(before and not job and not recalled)
        if free and event.entry not in undoable:
            trips.append(history[start:end])
            start = end
        before = job
    return [*trips, history[start:]]


def _settles_the_house(trip: History) -> bool:
    """It begins with a move that nothing in it can have undone."""
    return trip[0].event.type == "move" and not any(
        news.event.type == "cancel"
        or news.event.entry
        or (news.event.type == "status" and news.event.status == "out_of_service")
        for news in trip[1:]
    )
