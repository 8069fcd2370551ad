"""Response neighbourhoods: the boxes that share one set of closest houses."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.city.due_order import DEPTH, DueOrder


@dataclass(frozen=True, eq=False)
class Neighbourhoods:
    houses: Ints
    """A sorted row of houses for each neighbourhood. A short row repeats one of them."""
    of_box: Ints
    """The neighbourhood of each box, or -1 for a box that is in none."""

    def __len__(self) -> int:
        return len(self.houses)

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.of_box[self.of_box >= 0], minlength=len(self))

    def uncovered(self, staffed: Mask) -> Mask:
        """For each neighbourhood, whether all its houses are empty."""
        return np.asarray(~staffed[self.houses].any(axis=1))


def closest_houses(due: DueOrder, k: int) -> Neighbourhoods:
    """Boxes by their `k` closest houses, or by all of them in a city with fewer."""
    ranked = due.closest if k <= DEPTH else due.ranked(due.closest.boxes, k)
    return _grouped(ranked.houses[:, :k], np.ones(len(ranked.boxes), bool))


def houses_within(due: DueOrder, minutes: float | Floats) -> Neighbourhoods:
    """Boxes by the houses that reach them in time. Each house may have its own limit.

    A box that no house reaches in time is in none; nor is one with a dozen houses in reach.
    """
    ranked = due.closest
    in_time = ranked.minutes <= np.broadcast_to(minutes, due.size)[ranked.houses]
    plenty = in_time.all(axis=1) & (len(due.houses) > DEPTH)
    first = np.take_along_axis(ranked.houses, in_time.argmax(axis=1)[:, None], axis=1)
    reached = np.asarray(in_time.any(axis=1) & ~plenty)
    return _grouped(np.where(in_time, ranked.houses, first), reached)


def _grouped(houses: Ints, included: Mask) -> Neighbourhoods:
    rows = np.sort(houses[included], axis=1)
    # Repeats become the row's lowest house, so that equal sets give equal rows.
    rows[:, 1:] = np.where(rows[:, 1:] == rows[:, :-1], rows[:, :1], rows[:, 1:])
    rows.sort(axis=1)
    order = np.lexsort(rows.T[::-1])
    starts = np.ones(len(rows), bool)
    starts[1:] = (rows[order][1:] != rows[order][:-1]).any(axis=1)
    of_box = np.full(len(houses), -1, np.intp)
    of_box[np.flatnonzero(included)[order]] = np.cumsum(starts) - 1
    return Neighbourhoods(rows[order][starts], of_box)
