"""The travel curve and the time to turn out, fitted to logged trips."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from assistant.arrays import Floats
from assistant.city.travel import Curve, LineModel

LONG_TRIP_MILES, LONG_TRIPS_NEEDED = 3.0, 100
_ROUNDING_MINUTES = 0.1
"""Errors count by their size, not its square, except this close to zero."""


@dataclass(frozen=True, eq=False)
class Trips:
    miles: Floats
    minutes: Floats
    """From being sent to arriving."""
    turnouts: Floats
    """The part of `minutes` before the wheels turned; NaN where the log does not say."""

    def error(self, model: LineModel) -> Floats:
        return model.turnout_minutes + model.curve.minutes(self.miles) - self.minutes


def fitted(trips: Trips, start: LineModel) -> LineModel:
    """Turning out is measured where most trips log it, and else is the fit's constant term.

    First-due trips are short and say nothing of a long relocation, so the cruising pace is fitted
    only where there are long trips too.
    """
    logged = trips.turnouts[~np.isnan(trips.turnouts)]
    measured = 2 * len(logged) > len(trips.minutes)
    cruises = np.count_nonzero(trips.miles > LONG_TRIP_MILES) >= LONG_TRIPS_NEEDED
    values = np.array([np.median(logged) if measured else 1, start.curve.sqrt, start.curve.slope])
    least, most = np.array([0, 0.5, 0.5]), np.array([10, 20, 20])
    values, free = np.clip(values, least, most), np.array([not measured, True, cruises])

    def error(guess: Floats) -> Floats:
        values[free] = guess
        return trips.error(_model(start, *values))

    bounds = least[free], most[free]
    best = least_squares(
        error, values[free], bounds=bounds, loss="soft_l1", f_scale=_ROUNDING_MINUTES
    )
    values[free] = best.x
    model = _model(start, *values.round(2))
    curve = Curve(**{name: round(value, 3) for name, value in model.curve})
    return model.model_copy(update={"curve": curve})


def _model(start: LineModel, turnout: float, sqrt: float, slope: float) -> LineModel:
    """The two pieces of the curve meet with equal slope."""
    joint = sqrt / (2 * slope)
    curve = Curve(sqrt=sqrt, break_miles=joint**2, intercept=sqrt * joint / 2, slope=slope)
    return LineModel(detour=start.detour, curve=curve, turnout_minutes=turnout)
