"""The companies in the street: who can be sent, and when each journey ends.

The board is the truth. This follows it one company at a time, so that a move made by a planner,
a log or a trainee is carried out in just the same way.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from assistant.board.journeys import journey_minutes
from assistant.board.records import AT_A_JOB, LastStatus
from assistant.board.state import Board
from assistant.city.model import City
from assistant.city.roster import KINDS, Company, Kind
from assistant.dispatch.choice import Pick
from assistant.replay.record import MoveMade, Record
from assistant.replay.scenario import on_the_millisecond
from assistant.spelling import natural

_AT_HOME = LastStatus()


class Ready:
    """The companies of one kind that can be sent, as dispatch counts them and by name."""

    def __init__(self, houses: int) -> None:
        self.free, self.aid = np.zeros(houses, np.intp), np.zeros(houses, np.intp)
        self._inside: dict[tuple[int, bool], set[str]] = defaultdict(set)
        self._places: dict[str, tuple[int, bool]] = {}
        self._driving: dict[str, tuple[int, float]] = {}

    def __bool__(self) -> bool:
        return bool(self._places or self._driving)

    def add(self, company: str, house: int, aid: bool, arrives: float | None = None) -> None:
        if arrives is None:
            self._places[company] = house, aid
            self._inside[house, aid].add(company)
            (self.aid if aid else self.free)[house] += 1
        elif not aid:
            self._driving[company] = house, arrives

    def remove(self, company: str) -> None:
        self._driving.pop(company, None)
        if place := self._places.pop(company, None):
            self._inside[place].remove(company)
            (self.aid if place[1] else self.free)[place[0]] -= 1

    def on_the_road(self, now: float) -> dict[str, tuple[int, float]]:
        """Each one's house, and the minutes that it still needs to get there."""
        driving = self._driving.items()
        return {name: (house, max(ends - now, 0.001) / 60) for name, (house, ends) in driving}

    def take(self, pick: Pick, on_the_road: dict[str, tuple[int, float]]) -> str:
        if pick.wait:
            there = (pick.house, pick.wait)
            names = {name for name in self._driving if on_the_road[name] == there}
        else:
            names = self._inside[pick.house, pick.aid]
        company = min(names, key=natural)
        self.remove(company)
        return company


class Crews:
    def __init__(self, city: City, record: Record) -> None:
        self.city, self.record = city, record
        self.roster = dict(city.companies)
        self.ready: dict[Kind, Ready] = {kind: Ready(len(city.houses)) for kind in KINDS}
        self.reports: dict[str, LastStatus] = {}
        """What the board said of each company when it was last followed."""
        self._arrivals: dict[str, float] = {}
        self._queue: list[tuple[float, str]] = []
        self._sent: dict[str, float] = {}
        for company in self.roster.values():
            self._place(company, _AT_HOME)

    @property
    def next_arrival(self) -> float:
        queue = self._queue
        while queue and self._arrivals.get(queue[0][1]) != queue[0][0]:
            heapq.heappop(queue)
        return queue[0][0] if queue else math.inf

    def arrived(self, now: float) -> Iterator[str]:
        while self.next_arrival <= now:
            company = heapq.heappop(self._queue)[1]
            del self._arrivals[company]
            yield company

    def expect(self, company: str, moment: float) -> float:
        self._arrivals[company] = moment = on_the_millisecond(moment)
        heapq.heappush(self._queue, (moment, company))
        return moment

    def house(self, company: str) -> str:
        return self.reports.get(company, _AT_HOME).host or self.roster[company].house

    def changed(self, board: Board) -> list[str]:
        """The companies whose reports somebody else has changed."""
        now, then = board.reports, self.reports
        if now == then:
            return []
        return sorted(name for name in now.keys() | then.keys() if now.get(name) != then.get(name))

    def follow(self, board: Board, name: str, now: float) -> None:
        before, report = self.reports.pop(name, _AT_HOME), board.report(name)
        if name in board.reports:
            self.reports[name] = report
        if company := self._enlisted(board, name):
            self._clock(name, report, now)
            self._note_move(company, before, report)
            self._place(company, report)

    def _enlisted(self, board: Board, name: str) -> Company | None:
        """Taken off the ready lists. A reserve comes and goes with the board's word on it."""
        if name in self.roster:
            self.ready[self.roster[name].kind].remove(name)
        if name not in self.city.companies:
            self.roster.pop(name, None)
            if reserve := board.reserves.get(name):
                self.roster[name] = Company(name, reserve.kind, reserve.house)
            else:
                self._arrivals.pop(name, None)
        return self.roster.get(name)

    def _place(self, company: Company, report: LastStatus) -> None:
        house, arrives = report.host or company.house, None
        if report.status in ("returning", "relocating"):
            minutes = journey_minutes(self.city, report, company.house, house)
            arrives = self.expect(company.id, report.since + 60 * minutes)
        elif report.status != "responding":
            self._arrivals.pop(company.id, None)
        if arrives is not None or report.status == "quarters":
            aid = company.mutual_aid and house == company.house
            self.ready[company.kind].add(company.id, self.city.house_index[house], aid, arrives)

    def _clock(self, name: str, report: LastStatus, now: float) -> None:
        if report.status in AT_A_JOB:
            self._sent.setdefault(name, now)
        elif report.status != "returning" and name in self._sent:
            busy = self.record.busy_minutes
            busy[name] = busy.get(name, 0) + (now - self._sent.pop(name)) / 60

    def _note_move(self, company: Company, before: LastStatus, report: LastStatus) -> None:
        moves, origin = self.record.moves, before.host or company.house
        house = report.host or company.house
        if house == origin or report.turned_back:
            return
        if (report.moved or -math.inf) < (before.moved or -math.inf):
            # It was undone.
            moves[:] = [m for m in moves if (m.company, m.at) != (company.id, before.moved)]
        elif report.status == "relocating":
            drive = journey_minutes(self.city, report, company.house, house)
            home = house == company.house
            moves.append(
                MoveMade(report.since, company.id, company.kind, origin, house, drive, home)
            )
