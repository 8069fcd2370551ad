"""Histories: the news of one subject, kept in the order in which it happened.

Late news takes its own place in time, so it can add to what is known but never override what
is newer. An undo takes its entry's news out again. Neither needs a rule for each type of event.
"""

import math
from collections.abc import Container, Iterator
from itertools import pairwise
from typing import Annotated, NamedTuple

from pydantic import Field

from assistant.board.events import Event
from assistant.board.records import AT_A_JOB, BUSY, Stamp

MOST_NEWS = 150
"""Of one subject. A feed that repeats itself for days loses only the middle."""
_TRIPS_KEPT = 12
_LONGEST_DRIVE = 30
"""Minutes after which a company that came free is taken to have reached its house."""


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
    kept: list[History] = []
    for before, trip in pairwise([(), *finished]):
        if _is_a_plain_move(trip):
            kept.clear()
        # The trip after an order shows that the company answered from there.
        if _has_orders(trip) or (_has_orders(before) and not _is_in_quarters(before[-1])):
            kept.append(trip)
    last = finished[-1]
    if _is_in_quarters(last[-1]) and not (kept and kept[-1] is last):
        kept.append(last[-1:])
    return (*(news for trip in kept[-_TRIPS_KEPT:] for news in trip), *present)


def _trips(history: History, undoable: Container[str | None]) -> list[History]:
    """Cut wherever the company was certainly in a house. The last part may be empty."""
    trips, start, before, back = [], 0, None, math.inf
    for place, (news, job) in enumerate(zip(history, jobs(history), strict=True)):
        event = news.event
        stands = event.entry not in undoable
        if event.type == "status" and event.status in BUSY:
            if back <= news.at and stands and place > start:
                trips.append(history[start:place])
                start = place
            back = math.inf
        elif event.type == "status" or job != before:
            own = event.minutes or 0 if event.type == "status" else 0
            due = news.at + 60 * max(own, _LONGEST_DRIVE) if stands and not job else math.inf
            back = due if back == math.inf else max(back, due)
            if stands and _is_in_quarters(news):
                trips.append(history[start : place + 1])
                start, back = place + 1, news.at
        elif event.type in ("move", "cancel"):
            back = max(back, news.at + 60 * _LONGEST_DRIVE)
        before = job
    return [*trips, history[start:]]


def _has_orders(trip: History) -> bool:
    return any(news.event.type in ("move", "cancel", "reserve") for news in trip)


def _is_in_quarters(news: News) -> bool:
    return news.event.type == "status" and news.event.status == "quarters"


def _is_a_plain_move(trip: History) -> bool:
    """An order and the report of arriving, after which earlier orders say nothing."""
    return len(trip) == 2 and trip[0].event.type == "move" and _is_in_quarters(trip[1])
