"""The companies in the street: what each is doing, who can be sent, and when journeys end.

The simulator decides their runs. A move, whoever orders it, is taken from the board.
"""

import heapq
import math
from collections.abc import Iterator
from typing import NamedTuple

from assistant.board.records import AT_A_JOB, Status
from assistant.board.roll_call import CompanyState, RollCall
from assistant.city.model import City
from assistant.dispatch.ready import Ready
from assistant.replay.record import MoveMade, Record, cut_short, last_move
from assistant.replay.scenario import on_the_millisecond

_IN_A_HOUSE = ("quarters", "out_of_service")
_CAN_BE_SENT = ("quarters", "returning", "relocating")


class Doing(NamedTuple):
    status: Status
    house: str
    """The one that it answers from."""
    since: float = -math.inf
    incident: str | None = None
    arrives: float | None = None
    sent: float = -math.inf
    """When it was sent to its job."""


class Crews:
    def __init__(self, city: City, record: Record) -> None:
        self.record, self.roster = record, dict(city.companies)
        self.doing = {name: Doing("quarters", each.house) for name, each in self.roster.items()}
        self._queue: list[tuple[float, str]] = []
        self._sent: dict[str, float] = {}
        self._arrange(city)

    def next_arrival(self) -> float:
        queue = self._queue
        while queue:
            moment, company = queue[0]
            if (doing := self.doing.get(company)) and doing.arrives == moment:
                return moment
            heapq.heappop(queue)
        return math.inf

    def arrived(self, now: float) -> str | None:
        """End the next journey that is over by now, and name its company."""
        if not self._queue or self._queue[0][0] > now or self.next_arrival() > now:
            return None
        was = self.doing[company := heapq.heappop(self._queue)[1]]
        if was.status == "responding":
            # It is as busy as it was, so no list changes.
            self.doing[company] = Doing("working", was.house, now, was.incident, None, was.sent)
        else:
            self.begin(company, Doing("quarters", was.house, now))
        return company

    def begin(self, company: str, doing: Doing) -> None:
        """The company starts on something new."""
        if doing.arrives is not None:
            heapq.heappush(self._queue, (doing.arrives, company))
        self.doing[company] = doing
        if doing.status in AT_A_JOB:
            self._sent.setdefault(company, doing.since)
        elif doing.status != "returning" and company in self._sent:
            busy = self.record.busy_minutes
            busy[company] = busy.get(company, 0) + (doing.since - self._sent.pop(company)) / 60
        self._list(company)
        for rig in self.city.crews.get(company, ()):
            self._list(rig)

    def follow(self, roll: RollCall, named: list[str], turned_back: bool = False) -> None:
        """Take the board's word on some companies, and on any that it has in another house."""
        if roll.city is not self.city:
            self._arrange(roll.city)
        for name in self.roster.keys() - roll.roster.keys():
            self.ready.remove(name)
            del self.roster[name], self.doing[name]
        for name, reserve in roll.reserves.items():
            self.roster[name] = reserve
            self.doing.setdefault(name, Doing("quarters", reserve.house))
        for name in dict.fromkeys([*filter(self.roster.__contains__, named), *self._astray(roll)]):
            state = roll[name]
            self._note_move(state, roll.now, name in named, turned_back)
            on_a_journey = state.status in ("responding", "returning", "relocating")
            arrives = on_the_millisecond(state.arrives) if on_a_journey and state.arrives else None
            doing = state.status, state.house, roll.now, state.incident, arrives
            self.begin(name, Doing(*doing, state.began or roll.now))

    def _astray(self, roll: RollCall) -> Iterator[str]:
        houses = {state.company: state.house for state in roll.relocated}
        for name, company in self.roster.items():
            if self.doing[name].house != houses.get(name, company.house):
                yield name

    def _arrange(self, city: City) -> None:
        """A post is one more house, so the lists are made anew when the city changes."""
        self.city, self.ready = city, Ready(city)
        for name in self.roster:
            self._list(name)

    def _list(self, name: str) -> None:
        doing = self.doing[name]
        if doing.status in _CAN_BE_SENT and (not self.city.crews or self._has_its_crew(name)):
            self.ready.add(self.roster[name], doing.house, doing.arrives)
        else:
            self.ready.remove(name)

    def _has_its_crew(self, name: str) -> bool:
        for rig in self.city.crews.get(name, ()):
            other = self.doing[rig]
            if other.status not in _IN_A_HOUSE or other.house != self.roster[rig].house:
                return False
        return True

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
