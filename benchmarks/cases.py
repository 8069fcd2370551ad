"""Seeded synthetic fires on a real city, and a city ten times its size."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from assistant.board.events import Alarm, SizeUp, StatusChange
from assistant.board.state import Board
from assistant.city.model import City
from assistant.city.roster import Boxes, Kind

NOW = 1_700_000_000.0
HELD = {(1, "ladder"): 3, (1, "engine"): 5, (2, "ladder"): 4, (2, "engine"): 6}
"""Companies at each fire, by the number of fires."""


@dataclass(frozen=True)
class Case:
    kind: Kind
    fires: dict[str, list[str]]
    """The companies at each box."""

    @property
    def busy(self) -> list[str]:
        return [company for crew in self.fires.values() for company in crew]

    def board(self, city: City) -> Board:
        board, at = Board(), city.local(NOW)
        for box, crew in self.fires.items():
            board.apply(Alarm(at=at, incident=box, box=box))
            board.apply(SizeUp(at=at, incident=box, minutes=60))
            for name in crew:
                board.apply(StatusChange(at=at, company=name, status="working", incident=box))
        return board


def cases(city: City, seed: int) -> Iterator[Case]:
    """One fire or two in turn. A second fire is in the first one's district."""
    random = np.random.default_rng(seed)
    while True:
        for count, kind in HELD:
            yield fires(city, kind, [HELD[count, kind]] * count, random)


def fires(city: City, kind: Kind, sizes: list[int], random: np.random.Generator) -> Case:
    """Each at a box drawn by its alarm rate, holding the closest free companies."""
    weights, crews = city.boxes.alarms[kind].copy(), dict[str, list[str]]()
    free = [company for company in city.companies.values() if company.kind == kind]
    for size in sizes:
        box = int(random.choice(len(weights), p=weights / weights.sum()))
        weights *= np.array(city.boxes.district) == city.boxes.district[box]
        weights[box] = 0
        minutes = city.travel.to_boxes([city.house_index[c.house] for c in free], box)
        order = [free[place] for place in np.argsort(minutes, kind="stable")]
        crews[city.boxes.ids[box]], free = [c.id for c in order[:size]], order[size:]
    return Case(kind, crews)


def enlarged(city: City, times: int) -> City:
    """Copies side by side, a degree of longitude apart. The first keeps its names."""
    tags = ["", *(f"-{copy}" for copy in range(1, times))]
    houses = [
        replace(house, id=house.id + tag, lon=house.lon + copy, district=house.district + tag)
        for copy, tag in enumerate(tags)
        for house in city.houses.values()
    ]
    companies = [
        replace(company, id=company.id + tag, house=company.house + tag)
        for tag in tags
        for company in city.companies.values()
    ]
    old = city.boxes
    boxes = Boxes(
        ids=[box + tag for tag in tags for box in old.ids],
        lat=np.tile(old.lat, times),
        lon=np.concatenate([old.lon + copy for copy in range(times)]),
        location=old.location * times,
        district=[district + tag for tag in tags for district in old.district],
        alarms={kind: np.tile(old.alarms[kind], times) for kind in old.alarms},
        square_miles=np.tile(old.square_miles, times),
        approximate=np.tile(old.approximate, times),
    )
    return City(city.settings, houses, companies, boxes)
