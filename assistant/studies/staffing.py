"""How many companies must be on duty, by hour and season, to meet a standard of travel time.

The square-root law gives a first guess. The answer is the fewest that meet the target when they are
put in real places and simulated.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from statistics import fmean

import numpy as np

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.errors import InputError
from assistant.files.progress import progress
from assistant.spelling import counted
from assistant.studies.alarms import alarm_shares
from assistant.studies.districts import District, districts, whole_city
from assistant.studies.law import MOST_GROWTH, Law
from assistant.studies.law_check import LawCheck, check_law
from assistant.studies.placement import outside, units_in_order
from assistant.studies.sites import Evaluation, evaluate
from assistant.studies.target import Target
from assistant.studies.trial import ByNumber, StaffingTrial
from assistant.studies.words import percent, travel

SEASONS = {
    "Dec–Feb": (12, 1, 2),
    "Mar–May": (3, 4, 5),
    "Jun–Aug": (6, 7, 8),
    "Sep–Nov": (9, 10, 11),
}
_CURVE_POINTS = 40
_MOST_TO_A_HOUSE = 2


@dataclass(frozen=True)
class Hour:
    hour: int
    alarms_an_hour: float
    busy: float
    needed: int
    needed_by_law: int | None
    """The first guess, which is often too low where companies are often busy."""
    minutes: float
    share_within: float
    """These two are with `needed` on duty. The share is within the target's time, or else 4:00."""
    minutes_today: float
    share_within_today: float
    """These two are with today's number."""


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
    target_share: float | None
    """None if the target is a mean."""
    law: Law
    seasons: dict[str, list[Hour]]
    curve: list[OnDuty]
    check: LawCheck
    houses: list[str]
    """With n on duty, a company stands in each of the first n."""
    new_houses: list[str]
    """Those among them that would have to be built."""
    fewest: Evaluation = field(repr=False)
    """The city with the smallest of the numbers on duty, and everyone in quarters."""

    @property
    def target(self) -> Target:
        return Target(self.target_minutes, self.target_share)


def study_staffing(
    city: City,
    kind: Kind,
    target: Target | None = None,
    district: str | None = None,
    by_season: bool | None = None,
) -> Staffing:
    """The target defaults to today's mean in an average hour, and seasons to what the data has."""
    check, area = check_law(city, kind), _area(city, kind, district)
    paces = {
        season: [factor * by_hour for by_hour in city.demand.hours]
        for season, factor in _seasons(city, by_season).items()
    }
    quietest, busiest = min(map(min, paces.values())), max(map(max, paces.values()))
    target = target or _as_today(city, kind, area)
    guess = _law_guesses(city, kind, area, target)
    trial, at_busiest = _enough(city, kind, area, target, guess, quietest, busiest)
    service = _at_any_pace(trial, target, quietest, busiest, at_busiest)
    seasons = {
        season: [
            _hour(area.law, target, hour, pace, service(pace), guess(pace))
            for hour, pace in enumerate(day)
        ]
        for season, day in paces.items()
    }
    needs = [hour.needed for day in seasons.values() for hour in day]
    sites = [unit.site for _, unit in trial.units[: max(needs)]]
    return Staffing(
        *(area.name, target.minutes, target.share, area.law, seasons),
        curve=_curve(area.law, needs, [service(pace) for pace in (quietest, 1.0, busiest)]),
        check=check,
        houses=[site.name for site in sites],
        new_houses=list(dict.fromkeys(site.name for site in sites if not site.house)),
        fewest=evaluate(city, outside(city, kind, area) | dict(trial.units[: min(needs)]), kind),
    )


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


def _area(city: City, kind: Kind, district: str | None) -> District:
    if district is None:
        return whole_city(city, kind, city.name)
    name = city.find.district(district)
    if name not in city.boxes.district:
        raise InputError(f"{name} has no boxes, so there is no travel time to staff for.")
    box = city.boxes.district.index(name)
    if set(city.boxes.district) <= {name, ""}:
        return whole_city(city, kind, name)
    return next(area for area in districts(city, kind) if box in area.boxes)


def _as_today(city: City, kind: Kind, area: District) -> Target:
    number = area.law.companies
    trial = StaffingTrial(city, kind, area, units_in_order(city, kind, area, number, 0), number)
    mean = float(trial.service(1.0, Target(math.inf)).mean_minutes[number])
    if not math.isfinite(mean):
        raise InputError(
            f"Today's {kind}s cannot keep up with {area.name}'s alarms. Give --target."
        )
    return Target(mean)


def _law_guesses(
    city: City, kind: Kind, area: District, target: Target
) -> Callable[[float], int | None]:
    """The law's number at any pace. It knows only means, so a share is scaled by today's times."""
    law, mean = area.law, target.minutes
    if target.share is not None:
        minutes = city.due_order(kind).closest.minutes[area.boxes, 0]
        shares = alarm_shares(city, kind, area.boxes)
        slow = float(np.quantile(minutes, target.share, weights=shares, method="inverted_cdf"))
        mean *= law.minutes / slow if slow else 1
    return lambda pace: law.needed(mean, pace, MOST_GROWTH * law.companies)


def _enough(
    city: City,
    kind: Kind,
    area: District,
    target: Target,
    guess: Callable[[float], int | None],
    quietest: float,
    busiest: float,
) -> tuple[StaffingTrial, ByNumber]:
    """A trial with enough companies for the busiest hour, and its service in that hour."""
    law, most = area.law, MOST_GROWTH * area.law.companies
    if (first_guess := guess(busiest)) is None and target.share is None:
        raise _out_of_reach(kind, target, most, law.travel(most, busiest), 0)
    first_guess = first_guess or most
    for number, building in _sizes(area, first_guess):
        busy_share = busiest * law.busy / first_guess
        units = units_in_order(city, kind, area, number, busy_share, building)
        trial = StaffingTrial(city, kind, area, units, guess(quietest) or most)
        service = trial.service(busiest, target)
        if service.needed(target) is not None:
            return trial, service
    raise _out_of_reach(kind, target, most, service.mean_minutes[-1], service.share_within[-1])


def _sizes(area: District, guess: int) -> Iterator[tuple[int, bool]]:
    """How many companies to try, and whether to build: only when no number in today's houses do."""
    today, most = area.law.companies, MOST_GROWTH * area.law.companies
    usual, housed = (
        math.ceil(1.5 * today),
        min(_MOST_TO_A_HOUSE * max(len(area.houses), today), most),
    )
    yield usual, False
    if housed > usual:
        yield housed, False
    if (likely := max(2 * guess, housed)) < most:
        yield likely, True
    yield most, True


def _out_of_reach(kind: Kind, target: Target, most: int, mean: float, share: float) -> InputError:
    result = f"average {travel(mean)}" if target.share is None else f"reach {percent(share)}"
    return InputError(
        f"{str(target).capitalize()} is out of reach: even {counted(most, kind)}, "
        f"{MOST_GROWTH} times today's number, would "
        f"{result if math.isfinite(mean) else 'all be busy'} in the busiest hour."
    )


def _at_any_pace(
    trial: StaffingTrial, target: Target, quietest: float, busiest: float, at_busiest: ByNumber
) -> Callable[[float], ByNumber]:
    """The two ends, the average and the paces halfway are simulated. The rest lie between."""
    average = min(1.0, busiest)
    paces = sorted({quietest, (quietest + average) / 2, average, (average + busiest) / 2, busiest})
    tried = [at_busiest]
    with progress("Simulating quieter hours", len(paces) - 1) as bar:
        for pace in paces[:-1]:
            tried.insert(-1, trial.service(pace, target))
            bar.advance()

    def service(pace: float) -> ByNumber:
        below, part = divmod(float(np.interp(pace, paces, range(len(paces)))), 1)
        return tried[int(below)].towards(tried[min(int(below) + 1, len(tried) - 1)], part)

    return service


def _hour(
    law: Law, target: Target, hour: int, pace: float, service: ByNumber, guess: int | None
) -> Hour:
    # All those tried are enough for the busiest hour.
    needed = service.needed(target) or len(service.mean_minutes) - 1
    return Hour(
        *(hour, pace * law.alarms_an_hour, pace * law.busy, needed, guess),
        minutes=float(service.mean_minutes[needed]),
        share_within=float(service.share_within[needed]),
        minutes_today=float(service.mean_minutes[law.companies]),
        share_within_today=float(service.share_within[law.companies]),
    )


def _curve(law: Law, needs: list[int], services: list[ByNumber]) -> list[OnDuty]:
    low = max(1, min(*needs, math.ceil(0.6 * law.companies)))
    high = max(*needs, math.ceil(1.5 * law.companies))
    spaced = range(low, high, math.ceil((high - low) / _CURVE_POINTS))
    return [
        OnDuty(number, *(float(service.mean_minutes[number]) for service in services))
        for number in sorted({*spaced, law.companies, high})
    ]
