"""The size of a first alarm at a box: Swersey's model, fitted to the houses around it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats, Ints
from assistant.city.demand import IncidentType
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.dispatch.how_many import Policy, Problem, solve
from assistant.dispatch.pass_over import Correction
from assistant.dispatch.ready import Ready
from assistant.policy.in_force import InForce
from assistant.policy.rules import Assignment
from assistant.policy.settings import Settings

HOUSES = 8
"""The houses whose companies are counted as busy or free around an alarm."""
LOOK_MINUTES = 1.0
"""What the first company to arrive needs to see that a fire is serious, and to say so."""
_PACE_STEPS = 8
"""Policies are kept for this many alarm rates to each doubling."""


class Limits(NamedTuple):
    fewest: int
    full: int
    job_minutes: float


class Sizing(NamedTuple):
    """How many to send, and what that was decided from."""

    send: int
    full: int
    chance: float
    alarms_an_hour: float
    busy: int
    companies: int


@dataclass(frozen=True, eq=False)
class Locality:
    """A house and the others that back it up."""

    houses: Ints
    companies: int
    alarms_an_hour: float
    small_jobs_an_hour: float
    """Box alarms, and jobs for one company, on average over the year."""
    due_minutes: Floats
    """Mean minutes of the first-due house, the second-due and so on."""

    def travel(self, full: int) -> Floats:
        """With `f` of `n` companies free, the j-th closest is on average `j(n+1)/(f+1)`-th due."""
        free, place = np.arange(self.companies, -1, -1)[:, None], np.arange(1, full + 1)
        local = place * (self.companies + 1) / (free + 1)
        due = np.where(place <= free, local, self.companies + place - free)
        listed = len(self.due_minutes)
        minutes = np.interp(due, np.arange(1, listed + 1), self.due_minutes)
        return np.asarray(minutes * np.sqrt(np.maximum(due / listed, 1)))


def first_alarm(
    in_force: InForce, ready: Ready, kind: Kind, box: int, now: float, chance: float | None = None
) -> tuple[Sizing | None, Correction | None]:
    """How many to send at once, and how the closest may be passed over, where the rules say so."""
    city = ready.city
    settings = in_force.settings(kind, city.boxes.district[box])
    if not (settings.vary_first_alarm or settings.pass_over_seconds) or kind not in city.kinds:
        return None, None
    first, pace = in_force.rules.assignment(1), city.demand.factor(city.local(now))
    sizing, correction = None, None
    if settings.vary_first_alarm and settings.fewest(kind) is not None:
        within = limits(city, kind, settings, first)
        sizing = size(city, kind, box, ready.in_quarters(kind), within, pace, chance)
    if settings.pass_over_seconds:
        correction = Correction(settings.pass_over_seconds / 60, first.minutes, pace)
    return sizing, correction


def limits(city: City, kind: Kind, settings: Settings, first: Assignment) -> Limits:
    if (fewest := settings.fewest(kind)) is None:
        fewest = first.of(kind)
    if kind == city.kinds[0]:
        fewest = max(fewest, 1)  # Somebody has to go and look.
    return Limits(fewest, max(fewest, first.of(kind)), first.minutes)


def usual_chance(city: City) -> float:
    """The share of the city's box alarms that become a working fire or worse."""
    alarms = box_alarms(city)
    return _share(each for each in alarms if each.level != 1) / _share(alarms)


def odds(chance: float) -> str:
    """A small chance, to two figures."""
    return f"{float(f'{100 * chance:.2g}'):g}%"


def box_alarms(city: City) -> list[IncidentType]:
    """The incidents that get a first-alarm assignment. The rest are small jobs."""
    mix = city.demand.incidents
    large = [each for each in mix if each.level != 1 or each.most > 1]
    return large if any(each.level == 1 for each in large) else list(mix)


def _share(incidents: Iterable[IncidentType]) -> float:
    return sum(each.share for each in incidents)


def size(
    city: City,
    kind: Kind,
    box: int,
    free: Ints,
    within: Limits,
    pace: float = 1.0,
    chance: float | None = None,
) -> Sizing:
    """`free` counts companies in quarters by house; `pace` is the alarm rate over its average."""
    house = int(city.house_order(kind).closest.houses[box, 0])
    around = locality(city, kind, house)
    busy = max(0, around.companies - int(free[around.houses].sum()))
    chance = usual_chance(city) if chance is None else chance
    send = within.full
    if within.fewest < within.full:
        step = round(_PACE_STEPS * math.log2(max(pace, 0.01)))
        solved = city.derived("first alarms", lambda: lru_cache(maxsize=20_000)(policy_for))
        send = solved(city, around, within, 2 ** (step / _PACE_STEPS)).send(busy, chance)
    return Sizing(send, within.full, chance, pace * around.alarms_an_hour, busy, around.companies)


def policy_for(city: City, around: Locality, within: Limits, pace: float) -> Policy:
    return solve(
        Problem(
            travel=around.travel(within.full),
            alarms_an_hour=pace * around.alarms_an_hour,
            job_minutes=within.job_minutes,
            size_up_minutes=LOOK_MINUTES + city.travel.line.turnout_minutes,
            fewest=within.fewest,
            shares=np.ones(1),
            chances=np.array([usual_chance(city)]),
            small_jobs_an_hour=pace * around.small_jobs_an_hour,
        )
    )


def locality(city: City, kind: Kind, house: int) -> Locality:
    return city.derived(("locality", kind, house), lambda: _locality(city, kind, house))


def _locality(city: City, kind: Kind, house: int) -> Locality:
    due = city.house_order(kind)
    order = np.argsort(city.travel.to_houses(due.houses, house), kind="stable")
    houses = due.houses[order[:HOUSES]]
    own = np.flatnonzero(due.closest.houses[:, 0] == house)
    minutes = np.average(due.closest.minutes[own], axis=0, weights=due.rates[own] + 1e-12)
    large, small = _mix(city, kind)
    rate, companies = float(due.house_rates[houses].sum()), int(city.at_home(kind)[houses].sum())
    return Locality(houses, companies, large * rate, small * rate, minutes)


def _mix(city: City, kind: Kind) -> tuple[float, float]:
    """Box alarms and small jobs, for each alarm that calls for the kind."""
    large = box_alarms(city)
    calling = [each for each in city.demand.incidents if each.of(kind)]
    if not calling:
        return 1.0, 0.0
    small = (each for each in calling if each not in large)
    return _share(large) / _share(calling), _share(small) / _share(calling)
