"""How a plan changes the travel time of the first company, near each house that it touches."""

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.policy.plan import FirstArrival
from assistant.relocation.problem import Move, Problem


class FirstArrivals:
    def __init__(self, problem: Problem, moves: list[Move]) -> None:
        self._staff = problem.staff
        self._origins = [int(problem.fleet.houses[move.company]) for move in moves]
        staffed_now, self._staffed = problem.staff > 0, problem.staff_after(moves) > 0
        changing = ~(staffed_now & self._staffed)
        changing[[move.house for move in moves]] = True
        self._boxes = problem.due.behind(changing)
        self._rates = problem.due.rates[self._boxes.boxes]
        first_now, now = self._boxes.first(staffed_now)
        self._first, self._after = self._boxes.first(self._staffed)
        self._gains = self._by_house(self._first, now, self._after < now)
        self._losses = self._by_house(first_now, now, self._after > now)

    def gain(self, host: int) -> FirstArrival:
        if not 0 < self._staff[host] <= self._origins.count(host):
            return _means(self._gains[host])
        # In a chain the house is staffed now, so the gain is over leaving it empty.
        without = self._boxes.first(self._staffed & (np.arange(len(self._staff)) != host))[1]
        return _means(self._by_house(self._first, without, self._after < without)[host])

    def loss(self, origin: int) -> FirstArrival:
        return _means(self._losses[origin])

    def _by_house(self, first: Ints, before: Floats, changed: Mask) -> Floats:
        """For each house, its changed boxes, their alarms, and their minutes before and after."""
        houses, alarms = first[changed], self._rates[changed] + 1e-12
        columns = (None, alarms, alarms * before[changed], alarms * self._after[changed])
        return np.array([np.bincount(houses, each, len(self._staff)) for each in columns], float).T


def _means(sums: Floats) -> FirstArrival:
    boxes, alarms, *minutes = sums.tolist()
    before, after = (total / alarms if boxes and total < np.inf else None for total in minutes)
    return FirstArrival(boxes=int(boxes), before_minutes=before, after_minutes=after)
