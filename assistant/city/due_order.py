"""Which houses are first due, second due and so on at each box, for one kind of company."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.city.travel import Travel

DEPTH = 12
"""Houses kept for each box. Deeper ones are worked out when a bad night needs them."""
_PAIRS_AT_ONCE = 300_000
_PAIRS_KEPT = 50_000
_PAIRS_WORTH_A_TREE = 10_000_000


@dataclass(frozen=True, eq=False)
class DueList:
    """Some boxes, each with a row of houses in the order they are due and their minutes."""

    boxes: Ints
    houses: Ints
    minutes: Floats

    def rows(self, rows: Ints) -> "DueList":
        return DueList(self.boxes[rows], self.houses[rows], self.minutes[rows])

    def joined(self, other: "DueList") -> "DueList":
        """Both lists, in the order of their boxes."""
        boxes = np.concatenate([self.boxes, other.boxes])
        houses, minutes = (
            np.vstack([self.houses, other.houses]),
            np.vstack([self.minutes, other.minutes]),
        )
        return DueList(boxes, houses, minutes).rows(np.argsort(boxes))

    def first(self, staffed: Mask) -> tuple[Ints, Floats]:
        """The closest staffed house and its minutes; -1 and infinity where there is none."""
        present = staffed[self.houses]
        rows, column = np.arange(len(present)), present.argmax(axis=1)
        found = present[rows, column]
        return (
            np.where(found, self.houses[rows, column], -1),
            np.where(found, self.minutes[rows, column], np.inf),
        )


class DueOrder:
    def __init__(self, travel: Travel, houses: Ints, rates: Floats, square_miles: Floats) -> None:
        self.travel = travel
        self.houses = houses
        """The houses with a company of this kind. Mutual aid is not among them."""
        self.rates = rates
        """Alarms an hour at each box."""
        self.square_miles = square_miles
        self.size = len(travel.house_points)
        self.closest = self.ranked(np.arange(len(rates)), DEPTH)
        self._drives: dict[int, Floats] = {}
        self._deep: dict[int, DueList] = {}

    def drive_to(self, host: int) -> Floats:
        """Minutes from every house to one."""
        if host not in self._drives:
            self._drives[host] = self.travel.to_houses(np.arange(self.size), host)
        return self._drives[host]

    def drives_to(self, hosts: Ints) -> Floats:
        """The same, with a column for each of several."""
        return np.array([self.drive_to(host) for host in hosts.tolist()]).reshape(-1, self.size).T

    def ranked(self, boxes: Ints, depth: int) -> DueList:
        """The `depth` closest houses to each box. Ties go to the earlier name."""
        depth = min(depth, len(self.houses))
        shortlist = self._shortlist(boxes, depth)
        houses, minutes = np.empty((len(boxes), depth), np.intp), np.empty((len(boxes), depth))
        step = max(1, _PAIRS_AT_ONCE // max(1, shortlist.shape[1]))
        for start in range(0, len(boxes), step):
            rows = slice(start, start + step)
            times = self.travel.to_boxes(shortlist[rows], boxes[rows, None])
            order = np.argsort(times, axis=1, kind="stable")[:, :depth]
            houses[rows] = np.take_along_axis(shortlist[rows], order, axis=1)
            minutes[rows] = np.take_along_axis(times, order, axis=1)
        return DueList(boxes, houses, minutes)

    def _shortlist(self, boxes: Ints, depth: int) -> Ints:
        """Houses in name order that include each box's `depth` closest."""
        # A few to spare, so that houses on one spot are still ranked by name.
        keep = depth + 4
        if len(self.travel.box_table) or keep >= len(self.houses):
            return np.broadcast_to(self.houses, (len(boxes), len(self.houses)))
        points, sites = self.travel.box_points[boxes], self.travel.house_points[self.houses]
        if len(boxes) * len(sites) > _PAIRS_WORTH_A_TREE:
            from scipy.spatial import KDTree

            near = np.asarray(KDTree(sites).query(points, keep)[1])
        else:
            # In parts, since every box against every house is 50 MB in New York.
            parts = np.array_split(points, 1 + len(points) * len(sites) // _PAIRS_AT_ONCE)
            near = np.concatenate(
                [np.argpartition(part @ -sites.T, keep, axis=1)[:, :keep].copy() for part in parts]
            )
        return self.houses[np.sort(near, axis=1)]

    def behind(self, empty: Mask, staff: Ints | None = None, leaving: int = 0) -> DueList:
        """The boxes whose first-due house is `empty`, each listed as far as one that is not.

        No other box is affected by those houses, so the work follows the fires, not the city.
        With `staff`, a list may also end once its houses hold more than `leaving` companies.
        """
        areas = [self._areas[house] for house in np.flatnonzero(empty).tolist()]
        boxes = np.concatenate(areas) if areas else np.zeros(0, np.intp)
        houses, minutes = self.closest.houses[boxes], self.closest.minutes[boxes]
        held = np.where(empty, 0 if staff is None else staff, leaving + 1)
        while houses.shape[1] < len(self.houses):
            if not (deep := held[houses].sum(axis=1) <= leaving).any():
                break
            deeper = self._deeper(boxes[deep], min(2 * houses.shape[1], len(self.houses)))
            padding = ((0, 0), (0, deeper.houses.shape[1] - houses.shape[1]))
            houses, minutes = np.pad(houses, padding, "edge"), np.pad(minutes, padding, "edge")
            houses[deep], minutes[deep] = deeper.houses, deeper.minutes
        return DueList(boxes, houses, minutes)

    def _deeper(self, boxes: Ints, depth: int) -> DueList:
        """The latest are kept, since a bad night asks for the same boxes again and again."""
        kept = self._deep.get(depth) or self.ranked(np.unique(boxes), depth)
        if len(new := np.setdiff1d(boxes, kept.boxes)):
            if kept.houses.size > _PAIRS_KEPT:
                kept = kept.rows(np.flatnonzero(np.isin(kept.boxes, boxes)))
            kept = kept.joined(self.ranked(new, depth))
        self._deep[depth] = kept
        return kept.rows(np.searchsorted(kept.boxes, boxes))

    def first_arrival(self, staffed: Mask) -> Floats:
        """Minutes to every box from its closest staffed house; infinity if none is staffed."""
        minutes = self.closest.minutes[:, 0].copy()
        affected = self.behind(~staffed)
        minutes[affected.boxes] = affected.first(staffed)[1]
        return minutes

    def mean_minutes_without(self, staffed: Mask) -> Floats:
        """For each house, the mean time to its own boxes from the next staffed house.

        One with no box of its own, as on an island that the box list omits, is timed at its door.
        """
        houses, minutes = self.closest.houses, self.closest.minutes
        if houses.shape[1] < 2:
            return np.full(self.size, np.inf)
        boxes = np.flatnonzero(~staffed[self._second_due])
        present = staffed[houses[boxes, 1:]]
        present[:, -1] = True
        longer = minutes[boxes, 1 + present.argmax(axis=1)] - minutes[boxes, 1]
        total, count = self._second_minutes
        means = (total + np.bincount(houses[boxes, 0], longer, self.size)) / np.maximum(count, 1)
        for house in self.houses[count[self.houses] == 0].tolist():
            others = self.houses[staffed[self.houses] & (self.houses != house)]
            means[house] = self.drive_to(house)[others].min(initial=np.inf)
        return np.asarray(means)

    @cached_property
    def _second_due(self) -> Ints:
        return self.closest.houses[:, 1].copy()

    @cached_property
    def _second_minutes(self) -> tuple[Floats, Floats]:
        boxes = self.by_first_due(np.ones(len(self.rates)))
        return self.by_first_due(self.closest.minutes[:, 1]), boxes

    def by_first_due(self, values: Floats) -> Floats:
        """A value for each box, summed for each house over the boxes where it is first due."""
        sums = np.bincount(self.closest.houses[:, 0], values, minlength=self.size)
        return sums.astype(float)

    @cached_property
    def house_rates(self) -> Floats:
        return self.by_first_due(self.rates)

    @cached_property
    def house_square_miles(self) -> Floats:
        return self.by_first_due(self.square_miles)

    @cached_property
    def loss_alone(self) -> Floats:
        """Minutes an hour that each house's boxes lose when it is the only one empty."""
        minutes = self.closest.minutes
        return self.by_first_due(self.rates * (minutes[:, :2][:, -1] - minutes[:, 0]))

    @cached_property
    def _areas(self) -> list[Ints]:
        first = self.closest.houses[:, 0]
        ends = np.cumsum(np.bincount(first, minlength=self.size))
        return np.split(np.argsort(first, kind="stable"), ends[:-1])
