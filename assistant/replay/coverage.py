"""Cover as every run is judged by it, whatever rules that run is planned under."""

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.board.events import Event
from assistant.board.roll_call import CompanyState, RollCall
from assistant.board.state import Board
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.errors import InputError
from assistant.policy.in_force import InForce
from assistant.policy.rules import Rules
from assistant.replay.record import CoverReading, GapInterval
from assistant.replay.review_schedule import Watchlist, absence_changes
from assistant.replay.scenario import on_the_millisecond


class OpenArea(NamedTuple):
    """A response neighbourhood with no company, and those of its boxes that are measured."""

    kind: Kind
    houses: tuple[str, ...]
    boxes: tuple[int, ...]


class CoverageMetric:
    """Measures cover by the closest houses and the threshold at the top of one rules file.

    No named rule applies, so a sliver is a neighbourhood like any other. With a `district`, only
    its boxes are measured.
    """

    def __init__(self, city: City, rules: Rules, district: str = "") -> None:
        self.city, self.rules, self.district = city, rules, district
        base = InForce(city, rules, ())
        self.timing = base.timing
        self.closest = {kind: base.closest(kind) for kind in base.kinds}
        """For each kind that is planned, how many of a box's closest houses can cover it."""
        self.measured: Mask = np.array([district in ("", each) for each in city.boxes.district])
        self.boxes = int(self.measured.sum())
        if not self.boxes:
            raise InputError(f"{city.name} has no boxes in {district} to measure.")

    def staffed(self, roll: RollCall, kind: Kind, on_the_way: Collection[str] = ()) -> Mask:
        """The houses with a company that counts. A mover covers nothing until it arrives."""
        city, index = roll.city, roll.city.house_index
        staffed = city.at_home(kind) > 0
        visitors = [roll[name] for name in roll.reserves if kind in roll.roster[name].kinds]
        for state in [each for each in roll.away.values() if kind in each.kinds]:
            moved = state.relocated or state.status == "relocating" or state.company in on_the_way
            if state.out or moved:
                staffed[index[state.home]] = False
                visitors += [state, *(roll[c.id] for c in city.residents(state.home, kind))]
        for state in visitors:
            if _covers(state) and state.company not in on_the_way:
                staffed[index[state.house]] = True
        for house in city.closed:
            staffed[index[house]] = False
        return np.asarray(staffed)

    def open_areas(self, city: City, kind: Kind, staffed: Mask) -> list[OpenArea]:
        """`city` is as the roll call has it, with its closed houses and its posts."""
        neighbourhoods, posts = (
            city.neighbourhoods(kind, self.closest[kind]),
            _posts(city, kind, staffed),
        )
        areas = []
        for row in np.flatnonzero(neighbourhoods.uncovered(staffed)).tolist():
            houses = neighbourhoods.houses[row]
            boxes = np.flatnonzero((neighbourhoods.of_box == row) & self.measured)
            if len(posts):
                # A post covers the boxes that it reaches as soon as one of their houses would.
                limit = city.travel.to_boxes(houses[:, None], boxes).max(axis=0)
                boxes = boxes[city.travel.to_boxes(posts[:, None], boxes).min(axis=0) > limit]
            names = dict.fromkeys(city.house_ids[house] for house in houses)
            areas.append(OpenArea(kind, tuple(names), tuple(boxes.tolist())))
        return [area for area in areas if area.boxes]

    def excess_an_hour(self, city: City, kind: Kind, staffed: Mask) -> float:
        """Minutes of first-arrival travel beyond those with every company in its own house."""
        due, usual = city.house_order(kind), self.city.house_order(kind).closest.minutes[:, 0]
        minutes = due.first_arrival(staffed) if staffed[due.houses].any() else self._furthest(kind)
        for post in _posts(city, kind, staffed).tolist():
            minutes = np.minimum(minutes, city.travel.to_boxes(post, due.closest.boxes))
        return float(((minutes - usual) * due.rates)[self.measured].sum())

    def _furthest(self, kind: Kind) -> Floats:
        """With no company left at all, the furthest house stands in for help from outside."""
        due = self.city.due_order(kind)
        return self.city.derived(
            ("furthest", kind),
            lambda: due.ranked(due.closest.boxes, len(due.houses)).minutes[:, -1],
        )


def _posts(city: City, kind: Kind, staffed: Mask) -> Ints:
    """Where a company stands by although none of its kind lives there."""
    return np.flatnonzero(staffed & (city.at_home(kind) == 0))


def _covers(state: CompanyState) -> bool:
    at_its_own = state.mutual_aid and not state.relocated
    return not (state.out or state.status == "relocating" or at_its_own)


class CoverageRecorder:
    """Records a board's cover over time. Tell it each event, and have it read when it is due."""

    def __init__(self, metric: CoverageMetric) -> None:
        self.metric = metric
        self.readings: list[CoverReading] = []
        self.watchlist = Watchlist()
        self.due = -math.inf
        self._threshold = 60 * metric.rules.serious_fire_minutes
        self._movers: dict[str, tuple[str, float]] = {}
        self._staffed: dict[Kind, tuple[City, bytes]] = {}
        self._opened: dict[OpenArea, float] = {}
        self._closed: list[GapInterval] = []

    def hear(self, event: Event, now: float) -> None:
        if self.watchlist.matters(event):
            self.due = min(self.due, now)
        self.hear_of_a_run(now)

    def hear_of_a_run(self, now: float) -> None:
        self.due = min(self.due, now + self._threshold)

    def read(self, board: Board, now: float) -> None:
        self.read_roll(RollCall(self.metric.city, board, now, self.metric.timing))

    def read_roll(self, roll: RollCall) -> None:
        """`roll` must be taken by the metric's own timing."""
        metric, now = self.metric, roll.now
        self.watchlist = Watchlist(roll)
        self._follow_movers(roll)
        arrivals = (arrives for _, arrives in self._movers.values())
        changes = [at for at in (*absence_changes(roll), *arrivals) if at > now]
        self.due = max(on_the_millisecond(min(changes)), now + 0.001) if changes else math.inf
        for kind in metric.closest:
            staffed = metric.staffed(roll, kind, self._movers)
            if (roll.city, staffed.tobytes()) != self._staffed.get(kind):
                self._staffed[kind] = roll.city, staffed.tobytes()
                self._changed(roll.city, kind, staffed, now)

    @property
    def has_a_gap(self) -> bool:
        return bool(self._opened)

    def gaps(self, now: float) -> list[GapInterval]:
        """Those still open end `now`."""
        still = [GapInterval(start, now, *area) for area, start in self._opened.items()]
        return sorted(gap for gap in self._closed + still if gap.minutes > 0)

    def _follow_movers(self, roll: RollCall) -> None:
        """One that is given an alarm on its way covers no sooner for that."""
        for state in roll.away.values():
            if state.status == "relocating" and state.arrives:
                self._movers[state.company] = state.house, on_the_millisecond(state.arrives)
        self._movers = {
            name: (house, arrives)
            for name, (house, arrives) in self._movers.items()
            if arrives > roll.now and name in roll.away and roll.away[name].house == house
        }

    def _changed(self, city: City, kind: Kind, staffed: Mask, now: float) -> None:
        areas = self.metric.open_areas(city, kind, staffed)
        for area in [area for area in self._opened if area.kind == kind and area not in areas]:
            self._closed.append(GapInterval(self._opened.pop(area), now, *area))
        for area in areas:
            self._opened.setdefault(area, now)
        boxes = sum(len(area.boxes) for area in areas)
        excess = self.metric.excess_an_hour(city, kind, staffed)
        self.readings.append(CoverReading(now, kind, boxes, excess))
