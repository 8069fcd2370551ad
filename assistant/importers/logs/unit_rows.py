"""Exports with a row for each unit at each incident."""

import heapq
import math
import sys
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from operator import attrgetter

from assistant.city.levels import Level, rank
from assistant.files.tables import Row
from assistant.importers.logs.assumptions import Assumptions
from assistant.importers.logs.cells import level_of
from assistant.importers.logs.export import Export
from assistant.importers.logs.memo import remembered
from assistant.importers.logs.move_ups import covered_house, is_move_up
from assistant.importers.logs.records import (
    OUTSIDE_WINDOW,
    Incident,
    MoveUp,
    Place,
    Record,
    Run,
    Window,
)
from assistant.importers.logs.size_ups import infer_size_ups
from assistant.importers.logs.tally import SkipRowError
from assistant.importers.logs.units import units_reader

_START = attrgetter("start")


@dataclass(slots=True)
class _Call:
    """What the rows of one incident agree on."""

    received: float
    place: Place | None = None
    outcome: Level | None = None
    runs: list[Run] = field(default_factory=list)


class UnitRows:
    def __init__(self, export: Export, assumed: Assumptions, window: Window) -> None:
        self.export, self.assumed, self.window = export, assumed, window
        self._units, level = units_reader(export), export.layout["level"]
        self._level = remembered(export.table, [level], lambda row: level_of(row.text(level)))
        self._call_type = export.table.places[export.layout["call_type"]]
        self._calls: dict[str, _Call] = {}
        self._runs: dict[str, list[Run]] = defaultdict(list)
        """By company."""
        self._uncleared: dict[str, list[Run]] = defaultdict(list)
        """By incident, those with no time of release. Each ends when it arrived, for now."""
        self._moves: list[MoveUp] = []
        # Relief companies are sent to a large fire for days, but it was reported only once.
        self._same_call_seconds = 3600 * (12 if export.layout["received"] else 14 * 24)

    def records(self) -> Iterator[Record]:
        """In order of their start, whatever the order of the rows."""
        deque(self.export.read(self._take), maxlen=0)
        self._hold_uncleared()
        runs = [run for name in sorted(self._runs) for run in self._in_turn(self._runs.pop(name))]
        runs.sort(key=_START)
        for run in runs:
            self._calls[run.incident].runs.append(run)
        order = sorted(self._calls, key=lambda name: (self._calls[name].received, name))
        calls = ((name, self._calls.pop(name)) for name in order)
        incidents = (self._incident(name, call) for name, call in calls if call.runs)
        return heapq.merge(incidents, runs, _chained(self._moves), key=_START)

    def _take(self, row: Row) -> None:
        export, clock = self.export, self.export.clock
        (companies, others), incident = self._units(row), sys.intern(export.incident(row))
        received, sent = clock.start(row)
        if self.window.is_far_from(sent):
            raise SkipRowError(OUTSIDE_WINDOW)
        arrived = clock.later(row, "arrived", sent)
        home = clock.later(row, "home", sent, arrived)
        end = (
            clock.later(row, "released", sent, arrived)
            or clock.later(row, "cancelled", sent)
            or home
            or clock.later(row, "closed", sent, arrived)
        )
        if others:
            export.tally.mended.add(row.line, "units that are not the city's were left out", others)
        moves = self._call_type is not None and is_move_up(row.cells[self._call_type])
        if moves and self._move_up(row, companies, sent, end):
            return
        incident, line = self._join_call(row, incident, received), row.line
        for company in companies:
            if end is None:
                self._uncleared[incident].append(
                    Run(sent, arrived or sent, incident, company, arrived, None, line)
                )
            else:
                self._runs[company].append(
                    Run(sent, end, incident, company, *_in_order(arrived, end, home), line)
                )
            line = 0

    def _move_up(
        self, row: Row, companies: tuple[str, ...], sent: float, end: float | None
    ) -> bool:
        """False if the row does not say which other house was covered."""
        export, city = self.export, self.export.city
        house = covered_house(city, row.text(export.layout["address"]), export.place(row))
        if house is None or any(city.companies[name].house == house for name in companies):
            export.tally.mended.add(row.line, "a move-up to no other known house; kept as a run")
            return False
        if end is None:
            export.tally.mended.add(row.line, "a move-up with no end; held for serious_minutes")
            end = sent + 60 * self.assumed.serious_minutes
        if not self.window.touches(sent, end):
            raise SkipRowError(OUTSIDE_WINDOW)
        self._moves += [MoveUp(sent, end, c, house, city.companies[c].house) for c in companies]
        return True

    def _hold_uncleared(self) -> None:
        """With no release to go by, the number sent is the one sign of a serious fire."""
        assumed = self.assumed
        for incident, runs in self._uncleared.items():
            many = len({run.company for run in runs}) >= assumed.serious_companies
            setting, minutes = "uncleared_minutes", assumed.uncleared_minutes
            if many or self._calls[incident].outcome not in (None, 1):
                setting, minutes = "serious_minutes", max(minutes, assumed.serious_minutes)
            for run in runs:
                self.export.tally.mended.add(run.line, f"no time of release; held for {setting}")
                self._runs[run.company].append(run._replace(end=run.end + 60 * minutes))
        self._uncleared.clear()

    def _join_call(self, row: Row, incident: str, received: float) -> str:
        """The incident's name, with its day added if its number has been used before."""
        call = self._calls.get(incident)
        if call and abs(received - call.received) > self._same_call_seconds:
            incident += f"@{self.export.city.local(received):%Y%m%d}"
            call = self._calls.get(incident)
        call = call or self._calls.setdefault(incident, _Call(received))
        if received < call.received:
            call.received = received
        call.place = call.place or self.export.place(row)
        level = self._level(row)
        if level and level != call.outcome and rank(level) >= rank(call.outcome or 1):
            call.outcome = level
        return incident

    def _in_turn(self, runs: list[Run]) -> Iterator[Run]:
        """One company's runs, each over by the time that the next begins."""
        tally = self.export.tally
        runs.sort(key=attrgetter("start", "incident", "end"))
        for run, following in zip(runs, [*runs[1:], None], strict=True):
            if following and (following.start, following.incident) == (run.start, run.incident):
                tally.skipped.add(max(run.line, following.line), "repeats another row")
                continue
            if following and following.start < (run.home or run.end):
                if following.start < run.end and self.window.touches(run.start, following.start):
                    tally.mended.add(run.line, "sent again before its release; released then")
                end = min(run.end, following.start)
                run = run._replace(end=end, arrived=_in_order(run.arrived, end, None)[0], home=None)
            if not self.window.touches(run.start, run.end):
                tally.skipped.add(run.line, OUTSIDE_WINDOW)
            yield run

    def _incident(self, name: str, call: _Call) -> Incident:
        first, city = call.runs[0], self.export.city
        if call.place is None:
            house = city.houses[city.companies[first.company].house]
            call.place = house.lat, house.lon
            if self.window.touches(first.start, first.end):
                reason = "no place in the city; the alarm is put at its first company's house"
                self.export.tally.mended.add(first.line, reason)
        size_ups = infer_size_ups(call.runs, call.outcome, self.assumed)
        end = max([run.end for run in call.runs])
        return Incident(call.received, end, name, call.place, size_ups)


def _chained(moves: list[MoveUp]) -> list[MoveUp]:
    """In order of their start. A company that is moved again does not go home in between."""
    next_start: dict[str, float] = {}
    chained = []
    for move in sorted(set(moves), reverse=True):
        moved_again = next_start.get(move.company, math.inf) <= move.end
        chained.append(move._replace(home=None) if moved_again else move)
        next_start[move.company] = move.start
    return chained[::-1]


def _in_order(
    arrived: float | None, end: float, home: float | None
) -> tuple[float | None, float | None]:
    """An arrival logged after the release never happened, nor did a return before it."""
    return arrived if arrived and arrived <= end else None, home if home and home >= end else None
