"""What really happens on a synthetic night, and what a careful listener knows of it.

Nothing here uses the board. The listener is never confused about who or what a line is about,
but knows only the lines that have reached it. Times are seconds from the night's start.
"""

import math
from dataclasses import dataclass, field

LONG = 3600
LEAST_BOXES = 8
"""The default rules let a smaller neighbourhood wait."""


class Town:
    """The ladders of a city, and the pairs of houses of which one must hold a ladder."""

    def __init__(self, city):
        self.homes = {c.id: c.house for c in city.companies.values() if c.kind == "ladder"}
        own = {house for name, house in self.homes.items() if not city.companies[name].mutual_aid}
        index, boxes = city.house_index, range(len(city.boxes))
        self.boxes = city.boxes.ids
        self.points = dict(
            zip(self.boxes, zip(city.boxes.lat, city.boxes.lon, strict=True), strict=True)
        )
        self.to_box = {
            house: dict(zip(self.boxes, 60 * city.travel.to_boxes(n, list(boxes)), strict=True))
            for house, n in index.items()
        }
        self.to_house = {
            (a, b): 60 * float(city.travel.to_houses(index[a], index[b]))
            for a in index
            for b in index
        }
        sizes, houses = {}, sorted(own, key=index.get)
        for box in self.boxes:
            pair = frozenset(sorted(houses, key=lambda house: self.to_box[house][box])[:2])
            sizes[pair] = sizes.get(pair, 0) + 1
        self.pairs = [pair for pair, size in sizes.items() if size >= LEAST_BOXES]


@dataclass(eq=False)
class Fire:
    number: str
    box: str
    start: float
    end: float
    serious: list = field(default_factory=list)
    """When it was said to be a working fire or worse, as far as the listener has heard."""
    estimates: list = field(default_factory=list)
    """Heard pairs of when an estimate was given, and when it said that the fire would end."""
    closes: list = field(default_factory=list)


@dataclass(eq=False)
class Trip:
    """One company's time away: at a fire, or out of service if there is none."""

    company: str
    fire: Fire | None
    home_at: float
    heard: list = field(default_factory=list)
    """Heard triples of a time, a status, and the end that the company gave, if any."""


@dataclass(eq=False)
class Order:
    company: str
    house: str
    at: float
    arrives: float


class Listener:
    def __init__(self, town):
        self.town = town
        self.trips = {company: [] for company in town.homes}
        self.orders = {company: [] for company in town.homes}

    def gaps(self, now):
        """The pairs of houses with no ladder, and those whose only ladder is still on the road."""
        there, coming = set(), set()
        for company in self.town.homes:
            if self._is_out(company, now):
                continue
            order = self._last_order(company)
            if order and now < order.arrives - 60:
                coming.add(order.house)
            else:
                there.add(order.house if order else self.town.homes[company])
        bare = [pair for pair in self.town.pairs if not pair & there]
        return {p for p in bare if not p & coming}, {p for p in bare if p & coming}

    def _last_order(self, company):
        """One that was given while the company was heard to be busy was not carried out."""
        for order in reversed(self.orders[company]):
            busy = self._latest(company, order.at)
            if (
                not busy
                or order.house == self.town.homes[company]
                or not _still_busy(*busy, order.at)
            ):
                return order
        return None

    def _latest(self, company, until=math.inf):
        heard = [(trip, word) for trip in self.trips[company] for word in trip.heard]
        return max((h for h in heard if h[1][0] <= until), key=lambda h: h[1][0], default=None)

    def _is_out(self, company, now):
        if not (latest := self._latest(company)):
            return False
        trip, (at, status, end) = latest
        began = min(word[0] for word in trip.heard)
        if status == "returning":
            return end is not None and end - began >= LONG and end - now > 600
        if not _still_busy(trip, latest[1], now):
            return False
        if status == "out_of_service" and end is None:
            return True
        ends = [word[2] for word in trip.heard if word[2]]
        if fire := trip.fire:
            # A close that later word contradicts still starts the count again.
            began = max([began, *(close for close in fire.closes if close < at)])
            began = min(word[0] for word in trip.heard if word[0] >= began)
            revised = [given for given, _ in fire.estimates if given <= began]
            if fire.serious and not revised:
                return True
            ends += [end for given, end in fire.estimates if given >= max(revised, default=0)]
        return max([now, *ends]) - began >= LONG


def _still_busy(trip, word, now):
    at, status, _ = word
    closed = trip.fire and any(at <= close <= now for close in trip.fire.closes)
    return status not in ("quarters", "returning") and not closed
