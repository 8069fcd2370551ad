"""The parts of a long journal that are worth reading for its dispatchers' choices.

Nearly all of a journal is routine runs, and they bear only on the hours around them. So the choices
are read in excerpts, and of what lies between only that which lasts: orders, closed houses and each
company's last word. Lines are told apart as text, which is ten times as quick as reading them.
"""

import re
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import NamedTuple

from pydantic import ValidationError

from assistant.board import events as ev
from assistant.desk.database import faults, open_to_read
from assistant.desk.journal import Journal

EXCERPT_EVENTS = 6_000
LEAD_EVENTS = 1_500
"""Read before an excerpt, to bring the board up to date: about three hours of New York."""
_ROUTINE = re.compile(
    r'"type": "(?:alarm|close|advice|withdrawal|unread|status", "company": "([^"]*))"'
)
_COMPANY = re.compile(r'"company": "([^"]*)"')
_DECISIONS = """
    SELECT position, event FROM events
    WHERE event LIKE '%"move"%' OR event LIKE '%"refusal"%' OR event LIKE '%"undo"%'
"""

Row = tuple[int, str]
"""An event's position in the journal, and its line."""


class Excerpt(NamedTuple):
    background: Iterator[ev.Event]
    """What the board needs of the time since the last excerpt. Take it first."""
    events: Iterator[ev.Event]


class Excerpts:
    """About `most` events, in time order. A journal that has no more is one excerpt.

    Excerpts with a move or a refusal are taken first, evenly from the journal's start to its end.
    """

    def __init__(self, journal: Journal, most: int) -> None:
        self._journal, end = journal, journal.end()
        self.end = end
        self.undone: set[str] = set()
        """The entries that were taken back."""
        choices = []
        for position, line in self._rows(_DECISIONS):
            event = self._event(position, line)
            if isinstance(event, ev.Undo):
                self.undone.add(event.undoes)
            elif isinstance(event, ev.Move | ev.Refusal):
                choices.append(position - 1)
        self.spans = [range(end)] if end <= most else _spans(choices, end, most)
        """Of events, counted from 0."""
        self.choices = len(choices)
        self.choices_read = sum(any(each in span for span in self.spans) for each in choices)
        self.size = sum(map(len, self.spans))

    def __iter__(self) -> Iterator[Excerpt]:
        done = 0
        for span in self.spans:
            yield Excerpt(self._background(done, span.start), self._between(span.start, span.stop))
            done = span.stop

    def before(self, moment: float, count: int) -> Iterator[ev.Event]:
        """So many events in a row, up to a moment."""
        query = "SELECT position, event FROM events WHERE at <= ? ORDER BY at DESC, position DESC"
        stop, _ = next(self._rows(query, moment))
        return self._between(max(0, stop - count), stop)

    def _between(self, start: int, stop: int) -> Iterator[ev.Event]:
        return islice(self._journal.after(start), stop - start)

    def _background(self, start: int, stop: int) -> Iterator[ev.Event]:
        lead = max(start, stop - LEAD_EVENTS)
        query = "SELECT position, event FROM events WHERE position > ? AND position <= ?"
        last_words: dict[str, Row] = {}
        kept: list[Row] = []
        for row in self._rows(query, start, lead):
            if routine := _ROUTINE.search(row[1]):
                last_words[routine[1]] = row
                continue
            kept.append(row)
            # An order is taken differently by a company that is busy.
            if (named := _COMPANY.search(row[1])) and named[1] in last_words:
                kept.append(last_words.pop(named[1]))
        kept += (row for company, row in last_words.items() if company)
        yield from (self._event(*row) for row in sorted(kept))
        yield from self._between(lead, stop)

    def _event(self, position: int, line: str) -> ev.Event:
        try:
            return ev.EVENT.validate_json(line)
        except ValidationError:
            # The journal has the words for a damaged event.
            return next(self._journal.after(position - 1))

    def _rows(self, query: str, *values: float) -> Iterator[Row]:
        path = self._journal.path
        with faults(path, "read"), closing(open_to_read(path, None)) as database:
            yield from database.conn.execute(query, values)


def _spans(choices: list[int], end: int, most: int) -> list[range]:
    wanted = max(1, most // EXCERPT_EVENTS)
    busy = sorted({each - each % EXCERPT_EVENTS for each in choices})
    quiet = sorted(set(range(0, end, EXCERPT_EVENTS)).difference(busy))
    starts = sorted([*_evenly(busy, wanted), *_evenly(quiet, wanted - len(busy))])
    return [range(start, min(start + EXCERPT_EVENTS, end)) for start in starts]


def _evenly(starts: list[int], wanted: int) -> list[int]:
    wanted = min(wanted, len(starts))
    return [starts[(2 * n + 1) * len(starts) // (2 * wanted)] for n in range(wanted)]
