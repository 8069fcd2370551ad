"""Cover as every run is judged by it, whatever rules that run is planned under."""

import math
from collections.abc import Collection

import numpy as np

from assistant.arrays import Floats, Mask
from assistant.board.records import AT_A_JOB
from assistant.board.roll_call import CompanyState, RollCall
from assistant.board.state import Board
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.errors import InputError
from assistant.policy.in_force import InForce
from assistant.policy.rules import Rules
from assistant.replay.record import Reading, Spell
from assistant.replay.scenario import on_the_millisecond


class Yardstick:
    """The k, p and threshold at the top of one rules file. No named rule applies, so a sliver
    is a neighbourhood like any other. With a `district`, only its boxes are measured.
    """

    def __init__(self, city: City, rules: Rules, district: str = "") -> None:
        self.city, self.rules, self.district = city, rules, district
        base = InForce(city, rules, ())
        self.timing = base.timing
        self.measured: Mask = np.array([district in ("", each) for each in city.boxes.district])
        self.boxes = int(self.measured.sum())
        if not self.boxes:
            raise InputError(f"{city.name} has no boxes in {district} to measure.")
        self.neighbourhoods = {
            kind: city.neighbourhoods(kind, base.closest(kind)) for kind in city.kinds
        }
        self.sizes = {
            kind: np.bincount(each.of_box[self.measured], minlength=len(each))
            for kind, each in self.neighbourhoods.items()
        }

    def staffed(self, roll: RollCall, kind: Kind, on_the_way: Collection[str] = ()) -> Mask:
        """The houses with a company that counts. A mover covers nothing until it arrives."""
        counts, index = self.city.at_home(kind).copy(), self.city.house_index
        for reserve in roll.reserves.values():
            counts[index[reserve.house]] += reserve.kind == kind
        for standing in roll.away.values():
            if standing.kind == kind:
                counts[index[standing.home]] -= not standing.mutual_aid
                there = _covers(standing) and standing.company not in on_the_way
                counts[index[standing.house]] += there
        return np.asarray(counts > 0)

    def uncovered(self, kind: Kind, staffed: Mask) -> list[int]:
        empty = self.neighbourhoods[kind].uncovered(staffed) & (self.sizes[kind] > 0)
        return np.flatnonzero(empty).tolist()

    def excess_an_hour(self, kind: Kind, staffed: Mask) -> float:
        """Minutes of first-arrival travel beyond those with every company at home."""
        due = self.city.due_order(kind)
        minutes = due.first_arrival(staffed) if staffed[due.houses].any() else self._furthest(kind)
        return float(((minutes - due.closest.minutes[:, 0]) * due.rates)[self.measured].sum())

    def spell(self, kind: Kind, neighbourhood: int, start: float, end: float) -> Spell:
        row = dict.fromkeys(self.neighbourhoods[kind].houses[neighbourhood].tolist())
        houses = tuple(self.city.house_ids[house] for house in row)
        return Spell(start, end, kind, houses, int(self.sizes[kind][neighbourhood]), neighbourhood)

    def _furthest(self, kind: Kind) -> Floats:
        """With no company left at all, the furthest house stands in for help from outside."""
        due = self.city.due_order(kind)
        return self.city.derived(
            ("furthest", kind),
            lambda: due.ranked(due.closest.boxes, len(due.houses)).minutes[:, -1],
        )


def _covers(standing: CompanyState) -> bool:
    at_its_own = standing.mutual_aid and not standing.relocated
    return not (standing.out or standing.status == "relocating" or at_its_own)


class Meter:
    """Holds a board to a yardstick whenever it is asked to, and keeps what changed."""

    def __init__(self, yardstick: Yardstick) -> None:
        self.yardstick = yardstick
        self.readings: list[Reading] = []
        self.out: set[str] = set()
        self.due = -math.inf
        """When time alone may next change the cover: a mover arrives, or a job grows long."""
        self._movers: dict[str, tuple[str, float]] = {}
        self._staffed: dict[Kind, bytes] = {}
        self._opened: dict[tuple[Kind, int], float] = {}
        self._closed: list[Spell] = []

    def read(self, board: Board, now: float) -> None:
        yardstick = self.yardstick
        roll = RollCall(yardstick.city, board, now, yardstick.timing)
        self.out = {standing.company for standing in roll.out}
        self._follow_movers(roll)
        self.due = min((arrives for _, arrives in self._movers.values()), default=math.inf)
        for each in roll.away.values():
            if each.status in AT_A_JOB and not each.out:
                begins = each.since if each.status == "working" else each.arrives
                self.job_begins(begins or now, now)
        for kind in yardstick.city.kinds:
            staffed = yardstick.staffed(roll, kind, self._movers)
            if staffed.tobytes() != self._staffed.get(kind):
                self._staffed[kind] = staffed.tobytes()
                self._changed(kind, staffed, now)

    def job_begins(self, moment: float, now: float) -> None:
        long = moment + 60 * self.yardstick.rules.serious_fire_minutes
        self.due = min(self.due, on_the_millisecond(max(long, now + 0.001)))

    def spells(self, now: float) -> list[Spell]:
        """Those still open end `now`."""
        still = [self.yardstick.spell(*key, start, now) for key, start in self._opened.items()]
        return sorted(spell for spell in self._closed + still if spell.minutes > 0)

    def _follow_movers(self, roll: RollCall) -> None:
        """One that is given an alarm on its way covers no sooner for that."""
        for each in roll.away.values():
            if each.status == "relocating" and each.arrives:
                self._movers[each.company] = each.house, on_the_millisecond(each.arrives)
        self._movers = {
            name: (house, arrives)
            for name, (house, arrives) in self._movers.items()
            if arrives > roll.now and name in roll.away and roll.away[name].house == house
        }

    def _changed(self, kind: Kind, staffed: Mask, now: float) -> None:
        yardstick = self.yardstick
        uncovered = yardstick.uncovered(kind, staffed)
        for key in [key for key in self._opened if key[0] == kind and key[1] not in uncovered]:
            self._closed.append(yardstick.spell(*key, self._opened.pop(key), now))
        for neighbourhood in uncovered:
            self._opened.setdefault((kind, neighbourhood), now)
        boxes = int(yardstick.sizes[kind][uncovered].sum())
        self.readings.append(Reading(now, kind, boxes, yardstick.excess_an_hour(kind, staffed)))
