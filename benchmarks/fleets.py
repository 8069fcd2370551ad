"""Plans for small random fleets with quints, shared crews and tankers, against brute force.

    python -m benchmarks.fleets [NIGHTS]

The towns are synthetic. The checker shares no code with the planners: it works from the roster,
the travel times and the rules as written here.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from assistant.board.events import StatusChange
from assistant.board.state import Board
from assistant.city.model import City, CitySettings
from assistant.city.roster import Boxes, Company, House
from assistant.policy.advisor import Advisor
from assistant.policy.plan import Plan
from assistant.policy.rules import Rules

NOW = 1_700_000_000.0
HOUSES, BOXES, CLOSEST = 6, 24, 2
KINDS = ("engine", "ladder", "tanker")
PLANNERS = ("joint", "staged", "heuristic", "nearest")
MOST_MOVES = 4
_HOUSE_FLEETS = (
    (("engine",), ("ladder",)),
    (("engine+ladder",),),
    (("engine+ladder",), ("engine",)),
    (("engine+ladder", "tanker"),),
    (("engine", "tanker"), ("ladder",)),
    (("engine", "ladder"),),
    (("engine", "engine"), ("tanker",)),
    (("engine",), ("ladder",), ("tanker",)),
)
"""What a house may hold: its crews, each with its rigs."""

Moves = dict[str, str]


def random_city(random: np.random.Generator) -> City:
    sites, spots = (random.uniform(0, 0.08, (count, 2)) + 40 for count in (HOUSES, BOXES))
    houses = [House(f"H{n}", y, x, "", "AB"[n % 2]) for n, (y, x) in enumerate(sites.tolist())]
    companies: list[Company] = []
    for house in houses:
        for number, rigs in enumerate(_HOUSE_FLEETS[random.integers(len(_HOUSE_FLEETS))]):
            for kinds in (tuple(rig.split("+")) for rig in rigs):
                tags, crew = ("fixed",) if random.random() < 0.15 else (), f"{house.id}-{number}"
                name = f"C{len(companies)}"
                companies.append(Company(name, kinds[0], house.id, False, kinds, crew, tags))
    ids, blank = [f"B{n}" for n in range(BOXES)], [""] * BOXES
    alarms = {kind: random.lognormal(5, 1, BOXES) for kind in KINDS}
    lat, lon = spots.T.copy()
    boxes = Boxes(ids, lat, lon, blank, blank, alarms, np.ones(BOXES), np.zeros(BOXES, bool))
    return City(CitySettings(name="Random", synthetic=True), houses, companies, boxes)


@dataclass
class Night:
    """A town, the companies that are out, and two firm rules."""

    city: City
    busy: list[str]
    lend_at_most: int

    @classmethod
    def drawn(cls, seed: int) -> "Night":
        random = np.random.default_rng(seed)
        city = random_city(random)
        homes = [city.house_index[each.house] for each in city.companies.values()]
        minutes = city.travel.to_boxes(homes, random.integers(BOXES))
        closest = [list(city.companies.values())[n] for n in np.argsort(minutes, kind="stable")]
        one_a_crew = list({each.crew: each.id for each in closest}.values())
        return cls(city, one_a_crew[: random.integers(2, 6)], int(random.choice([1, 2, 9])))

    def plan(self, planner: str) -> Plan:
        named: list[dict[str, object]] = [{"name": "lend", "lend_at_most": self.lend_at_most}]
        if self.city.tags:
            named.append({"name": "fixed", "never": {"tag": "fixed"}})
        closest = dict.fromkeys(self.city.kinds, CLOSEST)
        rules, board = Rules.model_validate({"closest": closest, "rules": named}), Board()
        for name in self.busy:
            at = self.city.local(NOW)
            board.apply(StatusChange(at=at, company=name, status="working", minutes=120))
        return Advisor(self.city, rules, planner).advise(board, NOW).plan

    @cached_property
    def _areas(self) -> Counter[tuple[str, frozenset[str]]]:
        """The number of boxes that have each set of closest houses, by kind."""
        city, areas = self.city, Counter[tuple[str, frozenset[str]]]()
        for kind in city.kinds:
            houses = sorted({c.house for c in city.companies.values() if kind in c.kinds})
            for box in range(BOXES):
                minutes = city.travel.to_boxes([city.house_index[house] for house in houses], box)
                areas[kind, frozenset(houses[n] for n in np.argsort(minutes)[:CLOSEST])] += 1
        return areas

    @cached_property
    def _free(self) -> list[Company]:
        out = {self.city.companies[name].crew for name in self.busy}
        return [each for each in self.city.companies.values() if each.crew not in out]

    def staffed(self, moves: Moves) -> set[tuple[str, str]]:
        gone = {self.city.companies[name].crew for name in moves}
        present = (each for each in self._free if each.id in moves or each.crew not in gone)
        return {(kind, moves.get(each.id, each.house)) for each in present for kind in each.kinds}

    def open_areas(self, moves: Moves) -> set[tuple[str, frozenset[str]]]:
        staffed = self.staffed(moves)
        return {(k, area) for k, area in self._areas if not any((k, h) in staffed for h in area)}

    def boxes_open(self, moves: Moves) -> int:
        return sum(self._areas[area] for area in self.open_areas(moves))

    def broken(self, moves: Moves) -> Iterator[str]:
        companies, houses = [self.city.companies[name] for name in moves], self.city.houses
        if len({each.crew for each in companies}) < len(companies):
            yield "a crew is used twice"
        if any(each not in self._free for each in companies):
            yield "a crew that is out is moved"
        if any(each.tags for each in companies):
            yield "a fixed company is moved"
        trips = ((houses[c.house].district, houses[moves[c.id]].district) for c in companies)
        if any(n > self.lend_at_most for n in Counter(a for a, b in trips if a != b).values()):
            yield "a district lends too many"

    def faults(self, plan: Plan) -> list[str]:
        moves = {move.company: move.house for move in plan.moves}
        faults, now = list(self.broken(moves)), self.open_areas({})
        said = (
            {(g.kind, frozenset(g.houses)) for g in gaps}
            for gaps in (plan.uncovered, plan.still_uncovered)
        )
        swaps = (
            {
                **{name: to for name, to in moves.items() if name != m.company},
                other.company: m.house,
            }
            for m in plan.moves
            for other in m.alternatives
        )
        checks = {
            "a company is used twice": len(moves) < len(plan.moves),
            "a gap is opened": not self.open_areas(moves) <= now,
            "the gaps are misreported": list(said) != [now, self.open_areas(moves)],
            "a move is wrongly called safe alone": any(
                m.safe_alone and not self.open_areas({m.company: m.house}) <= now
                for m in plan.moves
            ),
            "an alternative is unsound": any(
                any(self.broken(swap)) or not self.open_areas(swap) <= now for swap in swaps
            ),
        }
        return faults + [fault for fault, found in checks.items() if found]

    def best(self) -> tuple[int, int]:
        """The fewest boxes that can be left open, and the fewest moves that do it."""
        now = self.open_areas({})
        sound = (moves for moves in self._plans({}, 0) if self.open_areas(moves) <= now)
        return min((self.boxes_open(moves), len(moves)) for moves in sound)

    def _plans(self, moves: Moves, start: int) -> Iterator[Moves]:
        """Every lawful plan of a few moves, each into a house vacant for one of its kinds."""
        yield moves
        for place in range(start, len(self._free)) if len(moves) < MOST_MOVES else ():
            company = self._free[place]
            for house in {house for kind, house in self._vacant if kind in company.kinds}:
                if not any(self.broken(longer := moves | {company.id: house})):
                    yield from self._plans(longer, place + 1)

    @cached_property
    def _vacant(self) -> set[tuple[str, str]]:
        own = {(kind, c.house) for c in self.city.companies.values() for kind in c.kinds}
        return own - self.staffed({})


def main(count: int) -> None:
    nights = [night for night in map(Night.drawn, range(count)) if night.open_areas({})]
    best = [night.best() for night in nights]
    print(f"{len(nights)} of {count} synthetic nights have a gap")
    print("planner    faults  as much cover as brute force  and with as few moves")
    for planner in PLANNERS:
        faults = covered = fewest = 0
        for night, (least_open, least_moves) in zip(nights, best, strict=True):
            plan = night.plan(planner)
            result = night.boxes_open({m.company: m.house for m in plan.moves}), len(plan.moves)
            faults += len(night.faults(plan))
            covered += result[0] <= least_open
            fewest += result <= (least_open, least_moves)
        print(f"{planner:<10} {faults:>6}  {covered:>28}  {fewest:>21}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 300)
