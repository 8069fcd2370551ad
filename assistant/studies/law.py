"""The square-root law: distance = constant × sqrt(area / available companies)."""

import math
from dataclasses import dataclass

import numpy as np

from assistant.arrays import Floats, Ints
from assistant.city.model import City
from assistant.city.roster import HOURS_A_YEAR, Kind
from assistant.errors import InputError
from assistant.studies.alarms import alarm_shares, alarms_a_year, company_hours
from assistant.studies.miles import road_miles

MOST_GROWTH = 10
"""No study looks beyond this many times the companies that the law was fitted to."""
_STRETCH = 1.25


@dataclass(frozen=True)
class Law:
    """First-due travel in one area, fitted so that with today's companies all in it is exact."""

    square_miles: float
    companies: int
    alarms_an_hour: float
    busy: float
    """Companies at work, on average over the year."""
    miles: float
    minutes: float
    """These two are the means over alarms with everyone in quarters."""
    least_minutes: float
    """The part of a trip that no closeness removes."""
    elasticity: float
    """The rest of the time grows as this power of the distance."""

    @property
    def constant(self) -> float:
        return self.miles / math.sqrt(self.square_miles / self.companies)

    def travel(self, companies: float, pace: float = 1.0) -> float:
        """Mean minutes, with alarms at `pace` times their average rate."""
        available = companies - pace * self.busy
        if available <= 0:
            return math.inf
        stretch: float = (self.companies / available) ** (self.elasticity / 2)
        return self.least_minutes + (self.minutes - self.least_minutes) * stretch

    def fewest(self, pace: float = 1.0) -> int:
        """Any fewer could not do the work at all."""
        return math.floor(pace * self.busy) + 1

    def needed(self, target: float, pace: float, most: int) -> int | None:
        """A first guess at the companies for a mean in minutes, if `most` are enough."""
        numbers = range(self.fewest(pace), most + 1)
        return next((n for n in numbers if self.travel(n, pace) <= target + 1e-9), None)


def fit(city: City, kind: Kind, boxes: Ints, companies: int) -> Law:
    square_miles = float(city.boxes.square_miles[boxes].sum())
    if not square_miles:
        raise InputError(
            "boxes.csv gives a whole district no square_miles, and the law needs area."
        )
    minutes, shares = (
        city.due_order(kind).closest.minutes[boxes, 0],
        alarm_shares(city, kind, boxes),
    )
    miles, mean = road_miles(city, minutes), float(shares @ minutes)
    curve = city.travel.line.curve
    least = min(0.0 if curve.break_miles else curve.intercept, mean)
    alarms = float(alarms_a_year(city, kind)[boxes].sum()) / HOURS_A_YEAR
    return Law(
        square_miles=square_miles,
        companies=companies,
        alarms_an_hour=alarms,
        busy=alarms * company_hours(city, kind),
        miles=float(shares @ miles),
        minutes=mean,
        least_minutes=least,
        elasticity=_elasticity(city, miles, shares, least),
    )


def fit_city(city: City, kind: Kind) -> Law:
    return fit(city, kind, np.arange(len(city.boxes)), int(city.at_home(kind).sum()))


def _elasticity(city: City, miles: Floats, shares: Floats, least: float) -> float:
    """Measured on the city's own curve, by stretching and shrinking every trip."""
    curve = city.travel.line.curve
    far, near = (shares @ curve.minutes(miles * s) - least for s in (_STRETCH, 1 / _STRETCH))
    return math.log(far / near, _STRETCH**2) if far > near > 0 else 1.0
