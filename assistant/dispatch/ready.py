"""The companies that can be sent to an alarm, for proposals and for replays alike."""

from collections import defaultdict
from typing import Self

import numpy as np

from assistant.arrays import Ints
from assistant.board.roll_call import RollCall
from assistant.city.model import City
from assistant.city.roster import Company, Kind
from assistant.dispatch.choice import Pick, choose
from assistant.dispatch.pass_over import Correction
from assistant.spelling import natural

_INSTANT = 1e-5
"""The least wait, in minutes, so that a company with one is never taken for one with none."""


_Listing = tuple[Company, int, float | None, bool]
"""A company, its house, when it gets there if it is on the road, and whether it is mutual aid."""


class Ready:
    """Who can be sent, as each of its kinds. `city` is the city as arranged."""

    def __init__(self, city: City) -> None:
        self.city = city
        self._counts: dict[tuple[Kind, bool], Ints] = defaultdict(self._no_companies)
        self._inside: dict[tuple[Kind, int, bool], set[str]] = defaultdict(set)
        self._delayed: dict[Kind, dict[str, _Listing]] = defaultdict(dict)
        """Those on the road, and those with a turnout of their own."""
        self._listed: dict[str, _Listing] = {}

    @classmethod
    def on(cls, roll: RollCall) -> Self:
        ready = cls(roll.city)
        for state in roll:
            driving = state.status in ("returning", "relocating") and state.arrives
            if not state.out and (driving or state.status == "quarters"):
                ready.add(
                    roll.roster[state.company], state.house, state.arrives if driving else None
                )
        return ready

    def add(self, company: Company, house: str, arrives: float | None = None) -> None:
        """List a company in a house, or on its way to one. A closed house sends nobody."""
        self.remove(company.id)
        # A neighbour's company that is covering one of our houses answers as ours.
        city, at_home = self.city, house == company.house
        aid, index = company.mutual_aid and at_home, city.house_index.get(house)
        # One that is not is asked for only from its own quarters.
        if index is None or house in city.closed or (aid and arrives is not None):
            return
        self._listed[company.id] = listing = company, index, arrives, aid
        delayed = arrives is not None or (company.turnout and at_home and not aid)
        for kind in company.kinds:
            if delayed:
                self._delayed[kind][company.id] = listing
            else:
                self._counts[kind, aid][index] += 1
                self._inside[kind, index, aid].add(company.id)

    def remove(self, name: str) -> None:
        if (listing := self._listed.pop(name, None)) is None:
            return
        company, index, _, aid = listing
        for kind in company.kinds:
            if self._delayed[kind].pop(name, None) is None:
                self._counts[kind, aid][index] -= 1
                self._inside[kind, index, aid].remove(name)

    def has(self, kind: Kind) -> bool:
        own, aid = self._counts[kind, False], self._counts[kind, True]
        return bool(self._delayed[kind] or own.any() or aid.any())

    def in_quarters(self, kind: Kind) -> Ints:
        """The city's companies of a kind that are in a house, by house."""
        free = self._counts[kind, False].copy()
        for _, house, arrives, _ in self._delayed[kind].values():
            if arrives is None:
                free[house] += 1
        return free

    def take(
        self, kind: Kind, box: int, wanted: int, now: float, correction: Correction | None = None
    ) -> list[Pick]:
        """The companies that would arrive first, by name. They and their crews leave the list.

        A pick's minutes include any turnout beyond the city's own.
        """
        taken: list[Pick] = []
        while len(taken) < wanted:
            waits = self._waits(kind, now)
            counts = self._counts[kind, False], self._counts[kind, True]
            asked = self.city, kind, box, wanted - len(taken)
            picks = choose(*asked, *counts, correction, waits.values())
            named = [each for pick in picks if (each := self._take_one(kind, pick, waits))]
            taken += named
            # A pick is lost only when its crew has just left with another rig.
            if len(named) == len(picks):
                break
        return taken

    def _take_one(self, kind: Kind, pick: Pick, waits: dict[str, tuple[int, float]]) -> Pick | None:
        names = self._inside[kind, pick.house, pick.aid]
        if pick.wait:
            names = {n for n in self._delayed[kind] if waits[n] == (pick.house, pick.wait)}
        if not names:
            return None
        name = min(names, key=natural) if len(names) > 1 else next(iter(names))
        for rig in (name, *self.city.crews.get(name, ())):
            self.remove(rig)
        if passed := pick.passed_over:
            stays = min(self._inside[kind, passed.house, False], key=natural, default="")
            pick = pick._replace(passed_over=passed._replace(company=stays) if stays else None)
        return Pick(pick.minutes, pick.house, pick.wait, pick.aid, pick.passed_over, name)

    def _waits(self, kind: Kind, now: float) -> dict[str, tuple[int, float]]:
        """Each one's house, and how much later it leaves there than one with the city's turnout."""
        waits = {}
        for name, (company, house, arrives, _) in self._delayed[kind].items():
            if arrives is None:
                longer = self.city.turnout(company, now) - self.city.travel.line.turnout_minutes
                waits[name] = house, longer or _INSTANT
            else:
                longer = (arrives - now) / 60
                waits[name] = house, longer if longer > _INSTANT else _INSTANT
        return waits

    def _no_companies(self) -> Ints:
        return np.zeros(len(self.city.houses), np.intp)
