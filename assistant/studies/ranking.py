"""The best places for one more company, and the closures that would hurt least."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.city.travel import STANDARD_MINUTES
from assistant.files.progress import progress
from assistant.studies.alarms import alarms_a_year
from assistant.studies.busy import Simulation
from assistant.studies.candidates import addresses, best_areas
from assistant.studies.certainty import Certainty, certainties, doubtful_shares, resampled
from assistant.studies.land import Land, read_land
from assistant.studies.layout import (
    Site,
    box_site,
    house_site,
    minutes_from,
    new_unit,
    of_kind,
    own_houses,
    response,
    today,
)
from assistant.studies.outcome import SimulatedYear
from assistant.studies.sites import Evaluation, busy_service, evaluate

_AREAS_TO_SPARE = 35


@dataclass(frozen=True)
class Opening:
    """Each is measured alone, against today, counting busy companies."""

    site: str
    location: str
    district: str
    lat: float
    lon: float
    radius_miles: float
    boxes: int
    alarms_a_year: float
    """These two are where it would be first due."""
    minutes_saved_a_year: float
    minutes_saved_everyone_home: float
    mean_minutes_saved: float
    """Over all the city's alarms."""
    alarms_brought_within_240_s: float
    doubtful_share: float
    certainty: Certainty


@dataclass(frozen=True)
class Closure:
    company: str
    house: str
    district: str
    alarms_a_year: float
    minutes_lost_a_year: float
    minutes_lost_waiting: float
    """The part of that spent with no company free."""
    minutes_lost_everyone_home: float
    second_due_minutes_lost_a_year: float | None
    alarms_put_beyond_240_s: float
    worst_minutes_after: float
    """Among the boxes where it is first due, with everyone else in quarters."""
    doubtful_share: float
    certainty: Certainty


@dataclass(frozen=True)
class Siting:
    today: Evaluation
    best_sites: list[Opening]
    best_houses: list[Opening]
    closures: list[Closure]
    unranked: list[str]
    """Companies that are first due at no alarm, which is likelier a hole in the data than true."""


class _Effect(NamedTuple):
    """What one layout loses in a year against today's; below zero, what it gains."""

    minutes_lost: float
    waiting: float
    second_lost: float
    alarms_late: float
    samples: Floats
    """`minutes_lost` in each resampling of the alarms."""
    doubtful_share: float


def study_siting(city: City, kind: Kind, most: int, excluded: Land | None = None) -> Siting:
    """Every opening and closure is one layout of a single simulation, with today's the first."""
    now, excluded = today(city), excluded or read_land(city, ())
    home = evaluate(city, now, kind)
    tried = most + _AREAS_TO_SPARE
    areas = best_areas(city, kind, tried, addresses(city) & ~excluded.boxes)
    sites = [(box_site(city, area.box), area.radius_miles) for area in areas]
    houses = [(site, 0.0) for site in _lacking(city, kind) if site.house not in excluded.houses]
    closable = [name for name in of_kind(now, kind) if name not in home.idle and home.companies > 1]
    layouts = [now | {"": new_unit((kind,), site)} for site, _ in sites + houses]
    layouts += [{name: now[name] for name in now if name != closed} for closed in closable]
    with progress(f"Simulating {kind} alarms") as bar:
        year = Simulation(city, kind, [now, *layouts]).run(places=2, bar=bar)
    effects = _effects(city, kind, year)
    built, opened = len(sites), len(sites) + len(houses)
    return Siting(
        replace(home, busy=busy_service(city, kind, year, home, 0)),
        _openings(city, kind, sites, effects[:built], most),
        _openings(city, kind, houses, effects[built:opened], most),
        _closures(city, kind, closable, effects[opened:], most),
        home.idle,
    )


def _lacking(city: City, kind: Kind) -> list[Site]:
    """The city's houses that have no company of the kind, where nothing need be built."""
    return [
        house_site(city, city.house_ids[h]) for h in own_houses(city) if not city.at_home(kind)[h]
    ]


def _effects(city: City, kind: Kind, year: SimulatedYear) -> list[_Effect]:
    """Of each layout after the first."""
    by_box = year.minutes_lost_by_box(len(city.boxes))
    totals = (
        year.minutes(),
        year.minutes_waited(),
        year.minutes(place=1),
        year.late(STANDARD_MINUTES),
    )
    lost, waiting, second, late = ((each - each[0]).tolist() for each in totals)
    samples = resampled(city, kind, by_box).T
    doubtful = doubtful_shares(city, by_box).tolist()
    return list(map(_Effect, lost, waiting, second, late, samples, doubtful))[1:]


def _ranked(effects: list[_Effect], most: int) -> list[tuple[int, Certainty]]:
    """The places of the best few, the least loss first."""
    order = sorted(range(len(effects)), key=lambda place: round(effects[place].minutes_lost, 6))
    samples = np.array([effects[place].samples for place in order])
    return list(zip(order, certainties(samples, most), strict=False))


def _openings(
    city: City, kind: Kind, sites: list[tuple[Site, float]], effects: list[_Effect], most: int
) -> list[Opening]:
    return [
        _opening(city, kind, *sites[place], effects[place], certainty)
        for place, certainty in _ranked(effects, most)
        if effects[place].minutes_lost < -1e-6
    ]


def _opening(
    city: City, kind: Kind, site: Site, radius: float, effect: _Effect, certainty: Certainty
) -> Opening:
    alarms, before = alarms_a_year(city, kind), city.due_order(kind).closest.minutes[:, 0]
    gain = np.maximum(before - minutes_from(city, site), 0)
    location, district = _address(city, site)
    return Opening(
        *(site.name, location, district, site.lat, site.lon),
        radius_miles=radius,
        boxes=int((gain > 0).sum()),
        alarms_a_year=float(alarms[gain > 0].sum()),
        minutes_saved_a_year=-effect.minutes_lost,
        minutes_saved_everyone_home=float(alarms @ gain),
        mean_minutes_saved=-effect.minutes_lost / float(alarms.sum()),
        alarms_brought_within_240_s=-effect.alarms_late,
        doubtful_share=effect.doubtful_share,
        certainty=certainty,
    )


def _address(city: City, site: Site) -> tuple[str, str]:
    if site.house:
        return city.houses[site.house].name, city.houses[site.house].district
    box = city.boxes.index[site.name.removeprefix("box ")]
    return city.boxes.location[box], city.boxes.district[box]


def _closures(
    city: City, kind: Kind, names: list[str], effects: list[_Effect], most: int
) -> list[Closure]:
    answered, alarms = response(city, today(city), kind), alarms_a_year(city, kind)
    workload, closures = answered.shares(alarms), []
    for place, certainty in _ranked(effects, most):
        name, effect = names[place], effects[place]
        house = city.houses[city.companies[name].house]
        own = answered.first_due == city.house_index[house.id]
        first, second = answered.minutes[own, :2].T
        closures.append(
            Closure(
                *(name, house.id, house.district, workload[name]),
                minutes_lost_a_year=effect.minutes_lost,
                minutes_lost_waiting=effect.waiting,
                minutes_lost_everyone_home=float(alarms[own] @ (second - first)),
                second_due_minutes_lost_a_year=effect.second_lost if len(workload) > 2 else None,
                alarms_put_beyond_240_s=effect.alarms_late,
                worst_minutes_after=float(second.max()),
                doubtful_share=effect.doubtful_share,
                certainty=certainty,
            )
        )
    return closures
