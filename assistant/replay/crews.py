"""The companies in the street: what each is doing, who can be sent, and when journeys end.

The simulator decides their runs. A move, whoever orders it, is taken from the board.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from assistant.board.records import AT_A_JOB, Status
from assistant.board.roll_call import CompanyState, RollCall
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.dispatch.choice import Pick
from assistant.replay.record import MoveMade, Record, cut_short, last_move
from assistant.replay.scenario import on_the_millisecond
from assistant.spelling import natural

_IN_A_HOUSE = ("quarters", "out_of_service")


class Doing(NamedTuple):
    status: Status
    house: str
    """The one that it answers from."""
    since: float = -math.inf
    incident: str | None = None
    arrives: float | None = None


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

    def company(self, pick: Pick, on_the_road: dict[str, tuple[int, float]]) -> str | None:
        """None if its crew has just left with another rig."""
        if pick.wait:
            there = (pick.house, pick.wait)
            names = {name for name in self._driving if on_the_road.get(name) == there}
        else:
            names = self._inside[pick.house, pick.aid]
        return next(iter(names)) if len(names) == 1 else min(names, key=natural, default=None)


class Crews:
    def __init__(self, city: City, record: Record) -> None:
        self.record, self.roster = record, dict(city.companies)
        self.doing = {name: Doing("quarters", each.house) for name, each in self.roster.items()}
        self._queue: list[tuple[float, str]] = []
        self._sent: dict[str, float] = {}
        self._arrange(city)

    @property
    def next_arrival(self) -> float:
        queue, doing = self._queue, self.doing
        while queue:
            moment, company = queue[0]
            if company in doing and doing[company].arrives == moment:
                return moment
            heapq.heappop(queue)
        return math.inf

    def arrived(self, now: float) -> Iterator[str]:
        while self.next_arrival <= now:
            yield heapq.heappop(self._queue)[1]

    def begin(self, company: str, doing: Doing) -> None:
        """The company starts on something new."""
        if doing.arrives is not None:
            heapq.heappush(self._queue, (doing.arrives, company))
        self.doing[company] = doing
        self._count_busy_time(company, doing)
        self._list(company)
        for rig in self.city.crews.get(company, ()):
            self._list(rig)

    def follow(self, roll: RollCall, named: list[str], turned_back: bool = False) -> None:
        """Take the board's word on some companies, and on any that it has in another house."""
        if roll.city is not self.city:
            self._arrange(roll.city)
        for name in self.roster.keys() - roll.roster.keys():
            for kind in self.roster.pop(name).kinds:
                self.ready[kind].remove(name)
            del self.doing[name]
        for name, reserve in roll.reserves.items():
            self.roster[name] = reserve
            self.doing.setdefault(name, Doing("quarters", reserve.house))
        for name in dict.fromkeys([*filter(self.roster.__contains__, named), *self._astray(roll)]):
            state = roll[name]
            self._note_move(state, roll.now, name in named, turned_back)
            on_a_journey = state.status in ("responding", "returning", "relocating")
            arrives = on_the_millisecond(state.arrives) if on_a_journey and state.arrives else None
            self.begin(name, Doing(state.status, state.house, roll.now, state.incident, arrives))

    def _astray(self, roll: RollCall) -> Iterator[str]:
        houses = {state.company: state.house for state in roll.relocated}
        for name, company in self.roster.items():
            if self.doing[name].house != houses.get(name, company.house):
                yield name

    def _arrange(self, city: City) -> None:
        """A post is one more house, so the lists are made anew when the city changes."""
        self.city = city
        self.ready: dict[Kind, Ready] = defaultdict(lambda: Ready(len(city.houses)))
        for name in self.roster:
            self._list(name)

    def _list(self, name: str) -> None:
        company, doing = self.roster[name], self.doing[name]
        house = self.city.house_index.get(doing.house)
        free = doing.status in ("quarters", "returning", "relocating") and self._has_its_crew(name)
        aid = company.mutual_aid and doing.house == company.house
        for kind in company.kinds:
            self.ready[kind].remove(name)
            if free and house is not None and doing.house not in self.city.closed:
                self.ready[kind].add(name, house, aid, doing.arrives)

    def _has_its_crew(self, name: str) -> bool:
        for rig in self.city.crews.get(name, ()):
            other = self.doing[rig]
            if other.status not in _IN_A_HOUSE or other.house != self.roster[rig].house:
                return False
        return True

    def _count_busy_time(self, name: str, doing: Doing) -> None:
        if doing.status in AT_A_JOB:
            self._sent.setdefault(name, doing.since)
        elif doing.status != "returning" and name in self._sent:
            busy = self.record.busy_minutes
            busy[name] = busy.get(name, 0) + (doing.since - self._sent.pop(name)) / 60

    def _note_move(self, state: CompanyState, now: float, ordered: bool, turned_back: bool) -> None:
        moves, before = self.record.moves, self.doing[state.company]
        if state.house == before.house:
            return
        if not ordered and (undone := last_move(moves, state.company)) is not None:
            del moves[undone]
        elif before.status == "relocating":
            cut_short(moves, state.company, now)
        home = state.house == state.home
        if ordered and state.status == "relocating" and (home or not turned_back):
            drive = ((state.arrives or now) - now) / 60
            moves.append(
                MoveMade(now, state.company, state.kind, before.house, state.house, drive, home)
            )
