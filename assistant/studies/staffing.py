"""How many companies must be on duty, by hour and season, for a mean first-due travel time."""

import math
import re
from dataclasses import dataclass
from statistics import fmean

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.errors import InputError
from assistant.files.numbers import parse_number
from assistant.spelling import counted
from assistant.studies.districts import districts
from assistant.studies.law import MOST_GROWTH, Law, fit_city
from assistant.studies.law_check import LawCheck, check_law
from assistant.studies.words import travel

SEASONS = {
    "Dec–Feb": (12, 1, 2),
    "Mar–May": (3, 4, 5),
    "Jun–Aug": (6, 7, 8),
    "Sep–Nov": (9, 10, 11),
}
_CURVE_POINTS = 40


@dataclass(frozen=True)
class Hour:
    hour: int
    alarms_an_hour: float
    busy: float
    needed: int
    minutes_today: float
    """With today's number on duty."""


@dataclass(frozen=True)
class OnDuty:
    """Mean minutes with so many companies, in three kinds of hour."""

    companies: int
    quietest: float
    average: float
    busiest: float


@dataclass(frozen=True)
class Staffing:
    area: str
    target_minutes: float
    law: Law
    seasons: dict[str, list[Hour]]
    curve: list[OnDuty]
    check: LawCheck


def study_staffing(
    city: City,
    kind: Kind,
    target: float | None = None,
    district: str | None = None,
    by_season: bool | None = None,
) -> Staffing:
    """The target defaults to today's time in an average hour, and seasons to what the data has."""
    check = check_law(city, kind)
    area, law = _area(city, kind, district)
    target = law.travel(law.companies) if target is None else target
    paces = {
        season: [factor * by_hour for by_hour in city.demand.hours]
        for season, factor in _seasons(city, by_season).items()
    }
    quietest, busiest = min(map(min, paces.values())), max(map(max, paces.values()))
    _check_target(law, kind, target, busiest)
    seasons = {
        season: [_hour(law, target, hour, pace) for hour, pace in enumerate(day)]
        for season, day in paces.items()
    }
    needs = [hour.needed for day in seasons.values() for hour in day]
    return Staffing(area, target, law, seasons, _curve(law, needs, quietest, busiest), check)


def read_target(written: str) -> float:
    """Minutes, from `3:30`, `3.5` or `210s`."""
    text = written.strip().lower()
    if clock := re.fullmatch(r"([0-9]{1,3}):([0-5][0-9])", text):
        minutes: float | None = int(clock[1]) + int(clock[2]) / 60
    else:
        figure = re.sub(r"\s*(s|secs?|seconds|m|mins?|minutes)$", "", text)
        minutes = parse_number(figure)
        if minutes and text[len(figure) :].strip().startswith("s"):
            minutes /= 60
    if minutes is None or not 0 < minutes <= 60:
        raise InputError(
            f"The target '{written[:60]}' is not a travel time of up to an hour. "
            "Write 3:30, 3.5 (minutes) or 210s."
        )
    return minutes


def why_no_seasons(city: City) -> str | None:
    demand = city.demand
    if "months" in demand.estimated or len(set(demand.months)) > 1:
        return None
    if demand.days_observed:
        days = counted(max(1, round(demand.days_observed)), "day")
        return f"Seasons need a year of alarms, and {city.name}'s rates come from {days}."
    return f"Seasons need alarm rates by month, and {city.name} has none."


def _seasons(city: City, by_season: bool | None) -> dict[str, float]:
    lacking = why_no_seasons(city)
    if by_season and lacking:
        raise InputError(f"{lacking} Import a year of incidents, or give months in demand.yaml.")
    if lacking or by_season is False:
        return {"All year": 1.0}
    return {name: fmean(city.demand.months[m - 1] for m in each) for name, each in SEASONS.items()}


def _area(city: City, kind: Kind, district: str | None) -> tuple[str, Law]:
    if district is None:
        return city.name, fit_city(city, kind)
    name = city.find.district(district)
    if name not in city.boxes.district:
        raise InputError(f"{name} has no boxes, so there is no travel time to staff for.")
    box = city.boxes.district.index(name)
    if set(city.boxes.district) <= {name, ""}:
        return name, fit_city(city, kind)
    return next((area.name, area.law) for area in districts(city, kind) if box in area.boxes)


def _check_target(law: Law, kind: Kind, target: float, pace: float) -> None:
    most = MOST_GROWTH * law.companies
    if law.needed(target, pace, most) is None:
        best = law.travel(most, pace)
        result = f"average {travel(best)}" if math.isfinite(best) else "all be busy"
        raise InputError(
            f"A mean of {travel(target)} is out of reach: even {counted(most, kind)}, "
            f"{MOST_GROWTH} times today's number, would {result} in the busiest hour."
        )


def _hour(law: Law, target: float, hour: int, pace: float) -> Hour:
    needed = law.needed(target, pace, MOST_GROWTH * law.companies)
    assert needed is not None  # The busiest hour has been checked.
    minutes = law.travel(law.companies, pace)
    return Hour(hour, pace * law.alarms_an_hour, pace * law.busy, needed, minutes)


def _curve(law: Law, needs: list[int], quietest: float, busiest: float) -> list[OnDuty]:
    low = max(1, min(*needs, math.ceil(0.6 * law.companies)))
    high = max(*needs, math.ceil(1.5 * law.companies))
    spaced = range(low, high, math.ceil((high - low) / _CURVE_POINTS))
    return [
        OnDuty(number, *(law.travel(number, pace) for pace in (quietest, 1.0, busiest)))
        for number in sorted({*spaced, law.companies, high})
    ]
