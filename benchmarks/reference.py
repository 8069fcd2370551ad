"""The method written as plainly as possible, sharing no code with the planners.

The tests take their expected values from it, and the benchmarks their yardstick. Busy companies
are away for an hour, and a plan is a list of (company, house).
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise, permutations

import numpy as np

from assistant.arrays import Floats
from assistant.city.model import City
from assistant.city.roster import Kind

Moves = list[tuple[str, str]]
FIRE_MINUTES = 60.0
C1, C2, MILES_A_MINUTE = 0.627, 1.035, 20 / 60


class Reference:
    def __init__(self, city: City, kind: Kind, k: int = 2) -> None:
        self.city = city
        self.home = {c.id: c.house for c in city.companies.values() if c.kind == kind}
        self.houses = [house for house in city.houses if house in self.home.values()]
        self.column = {house: column for column, house in enumerate(self.houses)}
        sites = np.array([city.house_index[house] for house in self.houses])
        self.minutes = city.travel.to_boxes(sites, np.arange(len(city.boxes))[:, None])
        self._drives = city.travel.to_houses(sites[:, None], sites)
        self.rates = city.boxes.alarms[kind] / 8760
        order = np.argsort(self.minutes, axis=1, kind="stable")
        self.first, self._best = order[:, 0], self.minutes.min(axis=1)
        closest = order[:, :k].tolist()
        self.neighbourhoods = Counter(frozenset(self.houses[c] for c in row) for row in closest)

    def drive(self, company: str, house: str) -> float:
        return float(self._drives[self.column[self.home[company]], self.column[house]])

    def staffed(self, busy: Iterable[str], moves: Iterable[tuple[str, str]] = ()) -> set[str]:
        return {house for c, house in (self.home | dict(moves)).items() if c not in busy}

    def uncovered(self, staffed: set[str]) -> set[frozenset[str]]:
        return {houses for houses in self.neighbourhoods if houses.isdisjoint(staffed)}

    def boxes(self, neighbourhoods: Iterable[frozenset[str]]) -> int:
        return sum(self.neighbourhoods[houses] for houses in neighbourhoods)

    def _waits(self, staffed: set[str]) -> tuple[np.ndarray, np.ndarray, Floats]:
        """The boxes whose first house is empty, their closest staffed one, and its minutes."""
        present = np.array([house in staffed for house in self.houses])
        boxes = np.flatnonzero(~present[self.first])
        minutes = np.where(present, self.minutes[boxes], np.inf)
        return boxes, minutes.argmin(axis=1), minutes.min(axis=1)

    def a(self, staffed: set[str]) -> dict[str, float]:
        """The paper's `a` of each staffed house."""
        boxes, columns, _ = self._waits(staffed)
        closest = self.first.copy()
        closest[boxes] = columns
        rate, area = (
            np.bincount(closest, each, len(self.houses))
            for each in (self.rates, self.city.boxes.square_miles)
        )
        return dict(zip(self.houses, rate * np.sqrt(area) / MILES_A_MINUTE, strict=True))

    def a_now(self, busy: list[str]) -> dict[str, float]:
        """With each vacant house taken as if it alone were filled."""
        staffed = self.staffed(busy)
        return self.a(staffed) | {h: self.a(staffed | {h})[h] for h in set(self.houses) - staffed}

    def cost(self, busy: list[str], moves: Moves, a: dict[str, float]) -> float:
        """Stage 3's, in minutes. Only the last company out of a house pays for it."""
        staying = self.staffed([*busy, *dict(moves)])
        hours = {company: self.drive(company, house) / 60 for company, house in moves}
        total = sum(a[house] * hours[company] for company, house in moves)
        for origin in {self.home[company] for company in hours} - staying:
            shortest = min(r for company, r in hours.items() if self.home[company] == origin)
            total += a[origin] * (FIRE_MINUTES / 60 + shortest)
        # A house that a chain refills is spared the length of the fire.
        total -= sum(
            a[house] * FIRE_MINUTES / 60 for _, house in moves if house in self.staffed(busy)
        )
        return (C2 - C1) * total

    def excess(self, busy: list[str], moves: Moves, fire: float = FIRE_MINUTES) -> float:
        """Integrated step by step, from who is where between one arrival and the next."""
        drives = {company: self.drive(company, house) for company, house in moves}
        home_at = dict.fromkeys(busy, fire) | {c: fire + min(r, fire) for c, r in drives.items()}
        total = 0.0
        for start, end in pairwise(sorted({0.0, fire, *drives.values(), *home_at.values()})):
            staffed = {house for c, house in self.home.items() if home_at.get(c, 0) <= start}
            staffed |= {house for c, house in moves if drives[c] <= start < fire}
            boxes, _, minutes = self._waits(staffed)
            total += float(self.rates[boxes] @ (minutes - self._best[boxes])) * (end - start) / 60
        return total

    def covers(self, busy: list[str]) -> list[tuple[str, ...]]:
        """Every smallest set of vacant houses that closes every gap."""
        gaps = self.uncovered(self.staffed(busy))
        houses = sorted({house for gap in gaps for house in gap})
        for size in range(len(houses) + 1):
            sets = combinations(houses, size)
            if found := [some for some in sets if not any(gap.isdisjoint(some) for gap in gaps)]:
                return found
        return []

    def ways_to_fill(self, busy: list[str], hosts: Iterable[str]) -> Iterator[Moves]:
        """Every choice of companies for these houses that uncovers nothing."""
        houses, allowed = list(hosts), self.uncovered(self.staffed(busy))
        for companies in permutations([c for c in self.home if c not in busy], len(houses)):
            moves = list(zip(companies, houses, strict=True))
            if self.uncovered(self.staffed(busy, moves)) <= allowed:
                yield moves
