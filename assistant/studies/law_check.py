"""The law's constants for a city, and how far it strays from the city's own travel times."""

from dataclasses import dataclass

import numpy as np

from assistant.arrays import Floats
from assistant.city.due_order import DEPTH
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.studies.alarms import alarm_shares
from assistant.studies.districts import District, districts
from assistant.studies.law import fit_city
from assistant.studies.layout import response, today
from assistant.studies.miles import road_miles

_SHARES_AWAY = (0, 0.1, 0.2, 0.3, 0.4, 0.5)


@dataclass(frozen=True)
class InDistrict:
    """Mean road miles of the first company, beside the law's with the city's one constant."""

    district: str
    square_miles: float
    companies: int
    constant: float
    measured_miles: float
    law_miles: float


@dataclass(frozen=True)
class Thinned:
    """Mean minutes of the first company, over every way that so many could be the ones left."""

    available: int
    measured_minutes: float
    law_minutes: float


@dataclass(frozen=True)
class LawCheck:
    constants: list[float]
    """c1, c2 and c3, for the closest company, the second and the third."""
    exponent: float | None
    """Distance falls as this power of the companies available. The law says 0.5."""
    districts: list[InDistrict]
    thinned: list[Thinned]


def check_law(city: City, kind: Kind) -> LawCheck:
    areas, law, shares = districts(city, kind), fit_city(city, kind), alarm_shares(city, kind)
    minutes = response(city, today(city), kind, DEPTH).minutes
    by_place, miles = shares @ minutes, shares @ road_miles(city, minutes)
    spacing = sum(shares[area.boxes].sum() * _spacing(area) for area in areas)
    constants = (miles[:3] / spacing).tolist()
    left = sorted({max(1, round(law.companies * (1 - away))) for away in _SHARES_AWAY})[::-1]
    chances = np.array([first_free(law.companies, free, len(miles)) for free in left])
    return LawCheck(
        constants,
        _exponent(left, chances @ miles),
        [_in_district(area, constants[0]) for area in areas],
        [
            Thinned(free, measured, law.travel(free, pace=0))
            for free, measured in zip(left, (chances @ by_place).tolist(), strict=True)
        ],
    )


def first_free(companies: int, free: int, places: int) -> Floats:
    """The chance that the first, second... company due is the closest of `free` taken at random.

    The last place stands for all those beyond it.
    """
    ahead = np.arange(places - 1)
    all_away = np.cumprod(np.maximum(companies - free - ahead, 0) / (companies - ahead))
    return -np.diff(all_away, prepend=1, append=0)


def _spacing(area: District) -> float:
    return float(np.sqrt(area.law.square_miles / area.law.companies))


def _in_district(area: District, constant: float) -> InDistrict:
    law = area.law
    expected = constant * _spacing(area)
    return InDistrict(area.name, law.square_miles, law.companies, law.constant, law.miles, expected)


def _exponent(available: list[int], miles: Floats) -> float | None:
    if len(available) < 2 or not miles.all():
        return None
    return -float(np.polyfit(np.log(available), np.log(miles), 1)[0])
