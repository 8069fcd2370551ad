"""Firehouse site evaluation: today's layout beside another, box by box."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from assistant.arrays import Floats, Ints
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.spelling import natural
from assistant.studies.changes import Change, changed
from assistant.studies.layout import Layout, response, today, weights

STANDARD_MINUTES = 4.0
"""NFPA 1710 gives the first engine 240 seconds of travel."""
NOTICEABLE_MINUTES = 0.5 / 60


@dataclass(frozen=True)
class Times:
    """Minutes. The mean and the 90th percentile are of alarms, and the worst is of boxes."""

    mean: float
    p90: float
    worst: float


@dataclass(frozen=True)
class Service:
    due: list[Times]
    """First, second and third, or as many as there are companies."""
    share_within_240_s: float


@dataclass(frozen=True)
class Evaluation:
    companies: int
    citywide: Service
    districts: dict[str, Service]
    workload: dict[str, float]
    """Alarms a year at which each company is first due."""
    first_due: Floats = field(repr=False, compare=False)

    @property
    def idle(self) -> list[str]:
        return [company for company, alarms in self.workload.items() if not alarms]


@dataclass(frozen=True)
class Affected:
    """The boxes whose first company comes later, or those where it comes sooner."""

    boxes: list[str]
    """The most changed first."""
    alarms_a_year: float
    mean_today: float
    mean_proposed: float


@dataclass(frozen=True)
class Comparison:
    today: Evaluation
    proposed: Evaluation
    slower: Affected | None
    faster: Affected | None


def compare(city: City, changes: Sequence[Change], kind: Kind) -> Comparison:
    before, after = (evaluate(city, each, kind) for each in (today(city), changed(city, changes)))
    slower, faster = (_affected(city, kind, before, after, sign) for sign in (1, -1))
    return Comparison(before, after, slower, faster)


def evaluate(city: City, layout: Layout, kind: Kind) -> Evaluation:
    answered = response(city, layout, kind)
    workload = answered.shares(city.boxes.alarms[kind])
    named = np.array(city.boxes.district)
    districts = {name: np.flatnonzero(named == name) for name in city.districts}

    def service(boxes: Ints) -> Service:
        return _service(answered.minutes[boxes], weights(city, kind, boxes))

    return Evaluation(
        companies=len(workload),
        citywide=service(np.arange(len(named))),
        districts={name: service(boxes) for name, boxes in districts.items() if len(boxes)},
        workload={name: workload[name] for name in sorted(workload, key=natural)},
        first_due=answered.minutes[:, 0],
    )


def _service(minutes: Floats, shares: Floats) -> Service:
    def times(due: Floats) -> Times:
        p90 = np.quantile(due, 0.9, weights=shares, method="inverted_cdf")
        return Times(float(shares @ due), float(p90), float(due.max()))

    in_time = float(shares[minutes[:, 0] <= STANDARD_MINUTES].sum())
    return Service([times(due) for due in minutes.T], in_time)


def _affected(
    city: City, kind: Kind, before: Evaluation, after: Evaluation, sign: int
) -> Affected | None:
    change = sign * (after.first_due - before.first_due)
    boxes = np.argsort(-change, kind="stable")[: int((change >= NOTICEABLE_MINUTES).sum())]
    if not len(boxes):
        return None
    shares = weights(city, kind, boxes)
    return Affected(
        [city.boxes.ids[box] for box in boxes],
        float(city.boxes.alarms[kind][boxes].sum()),
        float(shares @ before.first_due[boxes]),
        float(shares @ after.first_due[boxes]),
    )
