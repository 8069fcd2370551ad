"""Incidents and runs as the lines of an event log, in time order.

A year of a large city is millions of events. So lines are put together from shared pieces, a batch
at a time, and only the events of the incidents under way are held between batches.
"""

import json
import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from itertools import islice
from json.encoder import encode_basestring_ascii as quoted
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from assistant.arrays import Floats, Ints
from assistant.importers.logs.records import Incident, MoveUp, Place, Record, Run, Window

_BATCH = 2000
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_IN_HOUR = np.array([f"{second // 60:02}:{second % 60:02}" for second in range(3600)], object)
_STATUSES = ("responding", "working", "returning", "quarters")
_HAIR = 0.001
"""A close is this much later than its last release, so that it follows it."""

Words = NDArray[np.object_]


class _Events(NamedTuple):
    """Each event's moment, and its JSON after the time, in two pieces."""

    moments: Floats
    heads: Words
    tails: Words

    def take(self, indexes: Ints | slice) -> "_Events":
        return _Events(self.moments[indexes], self.heads[indexes], self.tails[indexes])


def event_text(records: Iterator[Record], window: Window, zone: ZoneInfo) -> Iterator[str]:
    """Runs of whole lines, from records in the window that come in order of their start.

    What is under way when the window opens enters at that moment; nothing is kept past its end.
    """
    waiting = _events([], [], [])
    while True:
        batch = list(islice(records, _BATCH + len(waiting.moments)))
        waiting = _in_order([waiting, *_of_records(batch)])
        until = min(batch[-1].start if batch else math.inf, window.end + 2 * _HAIR)
        if due := int(np.searchsorted(waiting.moments, until)):
            yield _lines(waiting.take(slice(due)), window.start, zone)
            waiting = waiting.take(slice(due, None))
        if not batch:
            return


def _events(moments: Sequence[float], heads: Sequence[str], tails: Sequence[str]) -> _Events:
    return _Events(np.array(moments, float), np.array(heads, object), np.array(tails, object))


def _in_order(parts: list[_Events]) -> _Events:
    """Ties keep the order that they are given in."""
    events = _Events(*map(np.concatenate, zip(*parts, strict=True)))
    return events.take(np.argsort(events.moments, kind="stable"))


def _of_records(records: list[Record]) -> Iterator[_Events]:
    if incidents := [record for record in records if isinstance(record, Incident)]:
        yield from _of_incidents(incidents)
    if runs := [record for record in records if isinstance(record, Run)]:
        yield _of_runs(runs)
    for move in (record for record in records if isinstance(record, MoveUp)):
        for moment, house in ((move.start, move.house), (move.end + _HAIR, move.home)):
            if house:
                tail = f',"house":{quoted(house)}}}\n'
                yield _events([moment], [f'"move","company":{quoted(move.company)}'], [tail])


def _of_incidents(incidents: list[Incident]) -> Iterator[_Events]:
    starts, ends, ids, places, size_ups = zip(*incidents, strict=True)
    names = list(map(quoted, ids))
    alarms = [f'"alarm","incident":{name}' for name in names]
    yield _events(starts, alarms, list(map(_where, places)))
    for name, levels in zip(names, size_ups, strict=True):
        for moment, level in levels:
            tail = f',"level":{json.dumps(level)}}}\n'
            yield _events([moment], [f'"size_up","incident":{name}'], [tail])
    closes = [f'"close","incident":{name}' for name in names]
    yield _events([end + _HAIR for end in ends], closes, ["}\n"] * len(names))


@lru_cache(maxsize=50_000)
def _where(place: Place) -> str:
    if isinstance(place, str):
        return f',"box":{quoted(place)}}}\n'
    return f',"lat":{round(place[0], 6)},"lon":{round(place[1], 6)}}}\n'


def _of_runs(runs: list[Run]) -> _Events:
    """A row of the four statuses for each run, less those that it has no time for."""
    starts, ends, incidents, companies, arrivals, homes, _ = zip(*runs, strict=True)
    moments = np.array([starts, arrivals, ends, homes], float).T
    moments[moments[:, 2] == moments[:, 3], 2] = np.nan
    numbers = {company: number for number, company in enumerate(set(companies))}
    heads = np.array(list(map(_statuses, numbers)), object)[[numbers[name] for name in companies]]
    tails = np.empty(moments.shape, object)
    tails[:, 0] = tails[:, 1] = [f',"incident":{quoted(name)}}}\n' for name in incidents]
    tails[:, 2:].fill("}\n")
    known = ~np.isnan(moments)
    return _Events(moments[known], heads[known], tails[known])


@lru_cache(maxsize=20_000)
def _statuses(company: str) -> list[str]:
    return [f'"status","company":{quoted(company)},"status":"{status}"' for status in _STATUSES]


def _lines(events: _Events, earliest: float, zone: ZoneInfo) -> str:
    seconds = np.floor(np.maximum(events.moments, earliest)).astype(np.int64)
    counts, hours, openings, offsets = zip(*_hours(seconds.tolist(), zone), strict=True)
    pieces = (
        np.array(openings, object).repeat(counts),
        _IN_HOUR[seconds - np.repeat(hours, counts)],
        np.array(offsets, object).repeat(counts),
        events.heads,
        events.tails,
    )
    return "".join(np.stack(pieces, axis=1).ravel().tolist())


def _hours(seconds: list[int], zone: ZoneInfo) -> Iterator[tuple[int, int, str, str]]:
    """For each local hour: its events, its start, and the text before and after their minutes."""
    done = 0
    while done < len(seconds):
        local = (_EPOCH + timedelta(seconds=seconds[done])).astimezone(zone)
        stamp, hour = local.isoformat(), seconds[done] - 60 * local.minute - local.second
        count = bisect_left(seconds, hour + 3600, done) - done
        yield count, hour, f'{{"at":"{stamp[:14]}', f'{stamp[19:]}","type":'
        done += count
