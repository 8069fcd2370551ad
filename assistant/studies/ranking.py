"""The best places for one more company, and the closures that would hurt least."""

from dataclasses import dataclass

import numpy as np

from assistant.arrays import Floats
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.spelling import natural
from assistant.studies.candidates import best_first
from assistant.studies.changes import box_site
from assistant.studies.layout import Site, house_site, minutes_from, response, today, weights
from assistant.studies.sites import STANDARD_MINUTES, Evaluation, evaluate


@dataclass(frozen=True)
class Opening:
    """Each is measured alone, against today."""

    site: str
    location: str
    district: str
    lat: float
    lon: float
    boxes: int
    alarms_a_year: float
    """These two are where it would be first due."""
    minutes_saved_a_year: float
    mean_minutes_saved: float
    """Over all the city's alarms."""
    alarms_brought_within_240_s: float


@dataclass(frozen=True)
class Closure:
    company: str
    house: str
    district: str
    alarms_a_year: float
    minutes_lost_a_year: float
    second_due_minutes_lost_a_year: float | None
    alarms_put_beyond_240_s: float
    worst_minutes_after: float
    """Among the boxes where it is first due."""


@dataclass(frozen=True)
class Siting:
    today: Evaluation
    best_sites: list[Opening]
    best_houses: list[Opening]
    closures: list[Closure]
    unranked: list[str]
    """Companies that are first due at no alarm, which is likelier a hole in the data than true."""


def study_siting(city: City, kind: Kind, most: int) -> Siting:
    openings = best_sites(city, kind, most), best_houses(city, kind, most)
    now = evaluate(city, today(city), kind)
    ranked = [each for each in closures(city, kind) if each.company not in now.idle]
    return Siting(now, *openings, ranked[:most], now.idle)


def best_sites(city: City, kind: Kind, most: int) -> list[Opening]:
    """Beside any box. A site is left out if better ones already give half of what it saves."""
    alarms, given, chosen = city.boxes.alarms[kind], np.zeros(len(city.boxes)), list[int]()
    for site, boxes, gain in best_first(city, kind):
        if alarms[boxes] @ np.minimum(gain, given[boxes]) < alarms[boxes] @ gain / 2:
            given[boxes] = np.maximum(given[boxes], gain)
            chosen.append(site)
        if len(chosen) == most:
            break
    location, district = city.boxes.location, city.boxes.district
    return [_opening(city, kind, box_site(city, b), location[b], district[b]) for b in chosen]


def best_houses(city: City, kind: Kind, most: int) -> list[Opening]:
    """The city's houses that have no company of the kind, where nothing need be built."""
    openings = [
        _opening(city, kind, house_site(city, house.id), house.name, house.district)
        for house, count in zip(city.houses.values(), city.at_home(kind), strict=True)
        if not count and not any(each.mutual_aid for each in city.residents(house.id))
    ]
    useful = (opening for opening in openings if opening.minutes_saved_a_year > 0)
    return sorted(useful, key=lambda opening: -opening.minutes_saved_a_year)[:most]


def closures(city: City, kind: Kind) -> list[Closure]:
    """Every company, by the first-due travel that would be lost without it; empty if just one."""
    due, homes, alarms = city.due_order(kind), city.at_home(kind), city.boxes.alarms[kind]
    answered = response(city, today(city), kind)
    minutes, workload = answered.minutes, answered.shares(alarms)
    if minutes.shape[1] < 2:
        return []
    lost = due.by_first_due(alarms * (minutes[:, 1] - minutes[:, 0]))
    late = (minutes[:, 0] <= STANDARD_MINUTES) & (minutes[:, 1] > STANDARD_MINUTES)
    put_beyond, worst = due.by_first_due(alarms * late), np.zeros(len(homes))
    np.maximum.at(worst, answered.first_due, minutes[:, 1])
    second = _second_due_loss(city, kind, minutes)
    ranked = [
        Closure(
            *(company, house.id, house.district, workload[company], float(lost[place])),
            *(second[place], float(put_beyond[place]), float(worst[place])),
        )
        for place, house in enumerate(city.houses.values())
        for company in answered.quartered[place]
    ]
    return sorted(ranked, key=_harm)


def _harm(closure: Closure) -> tuple[float, float, tuple[str | int, ...]]:
    second = closure.second_due_minutes_lost_a_year or 0
    return closure.minutes_lost_a_year, second, natural(closure.company)


def _second_due_loss(city: City, kind: Kind, minutes: Floats) -> list[float | None]:
    """By house: without the first or the second company due, the third becomes the second."""
    homes, houses = city.at_home(kind), city.due_order(kind).closest.houses
    if minutes.shape[1] < 3:
        return [None] * len(homes)
    lost = city.boxes.alarms[kind] * (minutes[:, 2] - minutes[:, 1])
    total = np.bincount(houses[:, 0], lost, len(homes)).astype(float)
    single = homes[houses[:, 0]] == 1
    np.add.at(total, houses[single, :2][:, -1], lost[single])
    return list(total.tolist())


def _opening(city: City, kind: Kind, site: Site, location: str, district: str) -> Opening:
    before, after = city.due_order(kind).closest.minutes[:, 0], minutes_from(city, site)
    alarms, gain = city.boxes.alarms[kind], np.maximum(before - after, 0)
    in_time = (before > STANDARD_MINUTES) & (after <= STANDARD_MINUTES)
    return Opening(
        *(site.name, location, district, site.lat, site.lon),
        boxes=int((gain > 0).sum()),
        alarms_a_year=float(alarms[gain > 0].sum()),
        minutes_saved_a_year=float(alarms @ gain),
        mean_minutes_saved=float(weights(city, kind) @ gain),
        alarms_brought_within_240_s=float(alarms[in_time].sum()),
    )
