"""Who probably went, and for how long, where an export gives only counts and a closing time."""

import heapq
import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import count
from typing import NamedTuple

import numpy as np

from assistant.city.due_order import DEPTH
from assistant.city.levels import Level, rank
from assistant.city.model import City
from assistant.city.roster import STANDARD_KINDS, Kind
from assistant.importers.logs.assumptions import Assumptions
from assistant.importers.logs.records import OUTSIDE_WINDOW, Incident, Place, Record, Run, Window
from assistant.importers.logs.tally import Tally


class Summary(NamedTuple):
    """An incident as such an export has it."""

    start: float
    id: str
    place: Place
    box: int
    """The index of its box, or of the nearest."""
    level: Level
    engines: int
    ladders: int
    sent: float
    arrived: float | None
    end: float
    line: int = 0


class Assignment(NamedTuple):
    """Companies of one kind that are sent together."""

    sent: float
    kind: Kind
    releases: list[float]
    """When each leaves, the closest first."""


class Reconstruction:
    def __init__(self, city: City, assumed: Assumptions) -> None:
        self.city, self.assumed = city, assumed
        self._free_from = dict.fromkeys(city.companies, -math.inf)
        self._pending: list[tuple[float, int, Summary, Assignment]] = []
        self._order, self._turnout = count(), city.settings.travel.turnout_minutes
        self._due = lru_cache(maxsize=50_000)(self._companies_due)

    def records(
        self, summaries: Iterable[Summary], window: Window, tally: Tally
    ) -> Iterator[Record]:
        """Both go in order of their start. What came before the window decides who is free."""
        for summary in summaries:
            yield from self._send(summary.start, tally)
            incident, assignments = self.course(summary)
            for each in assignments:
                heapq.heappush(self._pending, (each.sent, next(self._order), summary, each))
            if not window.touches(incident.start, incident.end):
                tally.skipped.add(summary.line, OUTSIDE_WINDOW)
            yield incident
        yield from self._send(math.inf, tally)

    def course(self, summary: Summary) -> tuple[Incident, list[Assignment]]:
        """How an incident grows and winds down, whichever companies turn out to be free."""
        alarms, end, assignments = self._alarms(summary), summary.sent, []
        for kind, wanted in zip(STANDARD_KINDS, (summary.engines, summary.ladders), strict=True):
            if wanted:
                releases = self._releases(summary, wanted, alarms[-1][0])
                if len(alarms) == 1:
                    assignments.append(Assignment(summary.sent, kind, releases))
                else:
                    assignments += self._assignments(kind, alarms, releases)
                end = max(end, releases[0])
        size_ups = tuple(alarms[1:]) if summary.level != 1 else ()
        return Incident(summary.start, end, summary.id, summary.place, size_ups), assignments

    def _alarms(self, summary: Summary) -> list[tuple[float, Level]]:
        """When companies are called for: at once, at the size-up, and at each higher alarm."""
        assumed, sent = self.assumed, summary.sent
        if summary.level == 1 and (
            summary.engines <= assumed.first_engines and summary.ladders <= assumed.first_ladders
        ):
            return [(sent, 1)]
        arrived = summary.arrived or sent + self._first_due_seconds(summary.box)
        known = arrived + 60 * assumed.size_up_minutes
        higher = range(2, int(rank(summary.level)) + 1)
        moments = [known + 60 * assumed.alarm_minutes * step for step in range(len(higher) + 1)]
        # An incident that closed too soon for all that has its alarms in its first half.
        squeeze = min(1, (self._longest_stay(summary) - sent) / 2 / (moments[-1] - sent))
        levels: list[Level] = [1 if summary.level == 1 else "working", *higher]
        later = (sent + squeeze * (moment - sent) for moment in moments)
        return [(sent, 1), *zip(later, levels, strict=True)]

    def _longest_stay(self, summary: Summary) -> float:
        if summary.level == 1:
            return min(summary.end, summary.sent + 60 * self.assumed.first_due_minutes)
        return summary.end

    def _releases(self, summary: Summary, companies: int, last_alarm: float) -> list[float]:
        end = self._longest_stay(summary)
        if companies == 1:
            return [end]
        if summary.level == 1:
            others = min(end, last_alarm + 60 * self.assumed.others_minutes)
            return [end] + [others] * (companies - 1)
        step = (end - last_alarm) * (1 - self.assumed.first_release) / (companies - 1)
        return [end - step * place for place in range(companies)]

    def _assignments(
        self, kind: Kind, alarms: list[tuple[float, Level]], releases: list[float]
    ) -> Iterator[Assignment]:
        assumed, engine = self.assumed, kind == "engine"
        first = assumed.first_engines if engine else assumed.first_ladders
        each = assumed.alarm_engines if engine else assumed.alarm_ladders
        for alarm in alarms:
            sent, level = alarm
            # On the way to a higher alarm, the size-up brings one more of each kind.
            size = first if level == 1 else 1 if level == "working" else each
            size = len(releases) if alarm is alarms[-1] else size
            called, releases = releases[:size], releases[size:]
            if called:
                yield Assignment(sent, kind, called)

    def _send(self, until: float, tally: Tally) -> Iterator[Run]:
        while self._pending and self._pending[0][0] <= until:
            _, _, summary, (sent, kind, releases) = heapq.heappop(self._pending)
            free = self._closest_free(kind, summary.box, sent, len(releases))
            if len(free) < len(releases):
                tally.mended.add(summary.line, f"too few {kind}s were free; fewer are sent")
            for (company, minutes), released in zip(free, releases, strict=False):
                self._free_from[company] = released
                arrived = sent + 60 * (self._turnout + minutes)
                if summary.arrived and sent == summary.sent:
                    arrived = summary.arrived + 60 * (minutes - free[0][1])
                on_scene = arrived if arrived < released else None
                yield Run(sent, released, summary.id, company, on_scene)

    def _closest_free(
        self, kind: Kind, box: int, moment: float, wanted: int
    ) -> list[tuple[str, float]]:
        free = []
        for due in self._due(kind, box):
            if self._free_from[due[0]] <= moment:
                free.append(due)
                if len(free) == wanted:
                    return free
        everyone = self._companies_due(kind, box, len(self.city.houses))
        return [due for due in everyone if self._free_from[due[0]] <= moment][:wanted]

    def _companies_due(self, kind: Kind, box: int, depth: int = DEPTH) -> list[tuple[str, float]]:
        """The city's own companies with their minutes to a box, closest first."""
        if kind not in self.city.kinds:
            return []
        order = self.city.due_order(kind)
        due, row = order.closest, box
        if depth > DEPTH:
            due, row = order.ranked(np.array([box]), depth), 0
        houses, times = due.houses[row].tolist(), due.minutes[row].tolist()
        return [
            (company.id, minutes)
            for house, minutes in zip(houses, times, strict=True)
            for company in self.city.residents(self.city.house_ids[house], kind)
            if not company.mutual_aid
        ]

    def _first_due_seconds(self, box: int) -> float:
        drive = min(self._due(kind, box)[0][1] for kind in self.city.kinds)
        return 60 * (self._turnout + drive)
