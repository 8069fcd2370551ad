"""A simulated year's answers to alarms under many layouts, and their totals."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from assistant.arrays import Floats, Ints, Mask


@dataclass(frozen=True, eq=False)
class Arrivals:
    """One company's arrival at a year's alarms, under every layout. Each row is one answer."""

    boxes: Ints
    alarms: Floats
    """How many of a year's alarms it stands for."""
    minutes: Floats
    waits: Floats
    """Minutes before the drive began, where no company was free."""
    group: Ints
    """The set of layouts that gave this answer, as a row of the next two."""
    in_first: Floats
    """1 for a set that holds the first layout."""
    unlike_first: csr_array
    """A column for each layout: its own 1 or 0 less the first's, which is mostly zero."""

    def total(self, values: Floats | Mask, weights: Floats | None = None) -> Floats:
        """A value of each answer, summed over the year for each layout. `weights` are by box."""
        each = self.alarms * values * (1 if weights is None else weights[self.boxes])
        sums = np.bincount(self.group, each, len(self.in_first))
        return np.asarray(sums @ self.in_first + sums @ self.unlike_first)

    def change_by_box(self, values: Floats, boxes: int) -> csr_array:
        """The same less the first layout's, with a row for each box."""
        shape = boxes, len(self.in_first)
        sums = csr_array((self.alarms * values, (self.boxes, self.group)), shape=shape)
        return csr_array(sums @ self.unlike_first)


@dataclass(frozen=True, eq=False)
class SimulatedYear:
    """A year under each layout. `weights` multiply each box's alarms."""

    arrivals: list[Arrivals]
    """Of the first company, and of the second if it was asked for."""

    def minutes(self, weights: Floats | None = None, place: int = 0) -> Floats:
        answers = self.arrivals[place]
        return answers.total(answers.minutes + answers.waits, weights)

    def late(self, limit: float, weights: Floats | None = None) -> Floats:
        """The alarms whose first company takes longer than `limit` minutes."""
        first = self.arrivals[0]
        return first.total(first.minutes + first.waits > limit, weights)

    def none_free(self, weights: Floats | None = None) -> Floats:
        return self.arrivals[0].total(self.arrivals[0].waits > 0, weights)

    def minutes_waited(self, weights: Floats | None = None) -> Floats:
        return self.arrivals[0].total(self.arrivals[0].waits, weights)

    def minutes_lost_by_box(self, boxes: int) -> csr_array:
        """Against the first layout, with a row for each box and a column for each layout."""
        first = self.arrivals[0]
        return first.change_by_box(first.minutes + first.waits, boxes)
