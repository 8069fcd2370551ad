"""An area's first-due times for every number of companies on duty, by simulation."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats, Mask
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.studies.alarms import alarm_shares, alarms_a_year, jobs
from assistant.studies.busy import OVERWORKED, Simulation
from assistant.studies.districts import District
from assistant.studies.layout import SitedUnit, response, today
from assistant.studies.placement import outside
from assistant.studies.target import Target

_MOST_LAYOUTS = 80
"""Between the numbers tried, and between paces, a straight line errs on the slow side."""
_PILOT_ALARMS, _USUAL_ALARMS, _MOST_ALARMS = 2000, 30_000, 90_000
_HOPELESS_SHARE, _HOPELESS_DRIVE = 0.1, 1.25
"""The share of alarms that find no company free, and the mean drive over the target."""
_SLACK_MINUTES = 0.5 / 60


class ByNumber(NamedTuple):
    """By number of companies, from none. A number that cannot keep up has an infinite mean."""

    mean_minutes: Floats
    share_within: Floats

    def needed(self, target: Target) -> int | None:
        if target.share is None:
            met = self.mean_minutes <= target.minutes + _SLACK_MINUTES
        else:
            met = self.share_within >= target.share
        return int(met.argmax()) if met.any() else None

    def towards(self, other: "ByNumber", part: float) -> "ByNumber":
        if not 0 < part < 1:
            return other if part >= 1 else self
        return ByNumber(*((1 - part) * a + part * b for a, b in zip(self, other, strict=True)))


class StaffingTrial:
    """The first so many of `units` on duty in an area, and the rest of the city as it is today."""

    def __init__(
        self, city: City, kind: Kind, area: District, units: list[tuple[str, SitedUnit]], guess: int
    ) -> None:
        """`guess` is about the fewest companies that will be of interest."""
        self.units, self._city, self._kind, self._area = units, city, kind, area
        spaced = (
            np.geomspace(max(min(guess, area.law.companies) // 3, 1), len(units), _MOST_LAYOUTS)
            .round()
            .astype(np.intp)
        )
        self._numbers = np.union1d(spaced, [area.law.companies])
        others = outside(city, kind, area)
        self._layouts = [others | dict(units[:number]) for number in self._numbers]
        self._simulation = Simulation(city, kind, [today(city), *self._layouts])
        self._inside = np.bincount(area.boxes, minlength=len(city.boxes)).astype(float)
        # Where one great fire can take every company, a mean is slow to settle.
        self._long_run = guess < max((job.companies for job in jobs(city, kind)), default=0)

    def service(self, pace: float, target: Target) -> ByNumber:
        """With alarms at `pace` times their average rate."""
        able = self._numbers * OVERWORKED > pace * self._area.law.busy
        mean, share = np.full(len(self.units) + 1, math.inf), np.zeros(len(self.units) + 1)
        if able.any():
            tried = self._numbers[able]
            every = np.arange(tried[0], len(mean))
            means, shares = self._estimate(pace, target, able)
            mean[every] = np.interp(every, tried, means[able])
            share[every] = np.interp(every, tried, shares[able])
        return ByNumber(mean, share)

    def _estimate(self, pace: float, target: Target, able: Mask) -> tuple[Floats, Floats]:
        """Queues are slow to play, so numbers that plainly fail keep a short run's figures."""
        yearly = alarms_a_year(self._city, self._kind)
        if not (alarms := float(yearly @ self._inside)):
            return self._with_everyone_home(target.within)

        def play(count: int, playing: Mask) -> list[Floats]:
            year = self._simulation.run(pace, count, playing=np.append(False, playing))
            totals = (
                year.minutes,
                partial(year.late, target.within),
                year.none_free,
                year.minutes_waited,
            )
            return [total(self._inside)[1:] / alarms for total in totals]

        usual = min(round(_USUAL_ALARMS * yearly.sum() / alarms), _MOST_ALARMS)
        count = _MOST_ALARMS if self._long_run else usual
        mean, late, none_free, waited = play(_PILOT_ALARMS, able)
        missed = mean > target.minutes if target.share is None else late > 1 - target.share
        # A short run knows the drive well, and the waits only when they are common.
        too_slow = mean - waited > _HOPELESS_DRIVE * target.minutes
        if (hopeful := able & ~(missed & (too_slow | (none_free > _HOPELESS_SHARE)))).any():
            mean[hopeful], late[hopeful], *_ = (each[hopeful] for each in play(count, hopeful))
        return mean, np.clip(1 - late, 0, 1)

    def _with_everyone_home(self, within: float) -> tuple[Floats, Floats]:
        """For an area with no alarms, where every box counts the same."""
        city, kind, boxes = self._city, self._kind, self._area.boxes
        minutes = np.array(
            [response(city, each, kind, 1).minutes[boxes, 0] for each in self._layouts]
        )
        shares = alarm_shares(city, kind, boxes)
        return minutes @ shares, (minutes <= within) @ shares
