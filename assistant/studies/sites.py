"""Firehouse site evaluation: today's layout beside another, box by box."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from assistant.arrays import Floats, Ints
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.city.travel import STANDARD_MINUTES, unit_vectors
from assistant.spelling import natural
from assistant.studies.alarms import alarm_shares, alarms_a_year
from assistant.studies.busy import Simulation
from assistant.studies.certainty import doubtful_shares
from assistant.studies.changes import Change, changed
from assistant.studies.layout import Layout, response, today
from assistant.studies.outcome import SimulatedYear

NOTICEABLE_MINUTES = 0.5 / 60
_HOUSES_NEARBY, _ALARMS_NEARBY = 36, 50_000


@dataclass(frozen=True)
class DueTimes:
    """Minutes. The mean and the 90th percentile are of alarms, and the worst is of boxes."""

    mean: float
    p90: float
    worst: float


@dataclass(frozen=True)
class Service:
    due: list[DueTimes]
    """First, second and third, or as many as there are companies."""
    share_within_240_s: float


@dataclass(frozen=True)
class BusyService:
    """The first company's drive over a year in which companies are often out."""

    mean_minutes: float
    share_within_240_s: float
    share_none_free: float


@dataclass(frozen=True)
class Evaluation:
    """A layout with everyone in quarters, but for `busy`."""

    companies: int
    citywide: Service
    districts: dict[str, Service]
    workload: dict[str, float]
    """Alarms a year at which each company is first due."""
    first_due: Floats = field(repr=False, compare=False)
    busy: BusyService | None = None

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
class LayoutComparison:
    today: Evaluation
    proposed: Evaluation
    slower: Affected | None
    faster: Affected | None
    minutes_lost_a_year: float
    """Of the first company's travel, counting busy companies. Below zero it is a saving."""
    minutes_lost_waiting: float
    """The part of that spent with no company free."""
    minutes_lost_everyone_home: float
    alarms_put_beyond_240_s: float
    doubtful_share: float
    """Of the change in minutes, the part at boxes whose place is doubtful."""
    change_by_box: Floats = field(repr=False, compare=False)
    """In the first company's mean minutes, counting busy companies."""


def compare(
    city: City, changes: Sequence[Change], kind: Kind, quick: bool = False
) -> LayoutComparison:
    """With `quick`, only alarms near the changes are played: no `busy`, and no districts."""
    layouts = today(city), changed(city, changes)
    before, after = (evaluate(city, each, kind, by_district=not quick) for each in layouts)
    if quick:
        nearby = _nearby(city, changes, kind)
        count = round(_ALARMS_NEARBY / max(alarm_shares(city, kind)[nearby].sum(), 0.1))
        year = Simulation(city, kind, layouts, nearby).run(count=count)
    else:
        year = Simulation(city, kind, layouts).run()
        before = replace(before, busy=busy_service(city, kind, year, before, 0))
        after = replace(after, busy=busy_service(city, kind, year, after, 1))
    home, by_box = after.first_due - before.first_due, year.minutes_lost_by_box(len(city.boxes))
    return LayoutComparison(
        today=before,
        proposed=after,
        slower=_affected(city, kind, before, after, 1),
        faster=_affected(city, kind, before, after, -1),
        minutes_lost_a_year=float(np.diff(year.minutes())[0]),
        minutes_lost_waiting=float(np.diff(year.minutes_waited())[0]),
        minutes_lost_everyone_home=float(alarms_a_year(city, kind) @ home),
        alarms_put_beyond_240_s=float(np.diff(year.late(STANDARD_MINUTES))[0]),
        doubtful_share=float(doubtful_shares(city, by_box)[1]),
        change_by_box=_evened(city, kind, home, by_box.toarray()[:, 1]),
    )


def busy_service(
    city: City, kind: Kind, year: SimulatedYear, home: Evaluation, layout: int
) -> BusyService:
    """`home` is the same layout with everyone in quarters, as they are in a city with no alarms."""
    if not (alarms := float(alarms_a_year(city, kind).sum())):
        return BusyService(home.citywide.due[0].mean, home.citywide.share_within_240_s, 0.0)
    totals = year.minutes(), year.late(STANDARD_MINUTES), year.none_free()
    mean, late, none_free = (float(each[layout]) / alarms for each in totals)
    return BusyService(mean, min(max(1 - late, 0.0), 1.0), max(none_free, 0.0))


def busy_today(city: City, kind: Kind) -> BusyService:
    now = today(city)
    return busy_service(
        city, kind, Simulation(city, kind, [now]).run_briefly(), evaluate(city, now, kind), 0
    )


def _evened(city: City, kind: Kind, home: Floats, minutes_lost: Floats) -> Floats:
    """Each box's change with everyone home, plus the delay from busy companies around its house.

    One box alone has too few simulated alarms to show its own delay.
    """
    due, alarms = city.due_order(kind), alarms_a_year(city, kind)
    delay = due.by_first_due(minutes_lost - alarms * home) / np.maximum(
        due.by_first_due(alarms), 1e-9
    )
    return np.asarray(home + delay[due.closest.houses[:, 0]])


def _nearby(city: City, changes: Sequence[Change], kind: Kind) -> Ints:
    """The boxes of the houses around the changes. Further off, a change is scarcely felt."""
    due, points = city.due_order(kind), city.travel.house_points
    sites = [site for change in changes for site in (change.leaves, change.goes_to) if site]
    centres = unit_vectors([site.lat for site in sites], [site.lon for site in sites])
    closest = np.argsort(-centres @ points[due.houses].T, axis=1)[:, :_HOUSES_NEARBY]
    return np.flatnonzero(np.isin(due.closest.houses[:, 0], due.houses[closest]))


def evaluate(city: City, layout: Layout, kind: Kind, by_district: bool = True) -> Evaluation:
    answered = response(city, layout, kind)
    workload = answered.shares(alarms_a_year(city, kind))
    named = np.array(city.boxes.district)
    districts = {name: np.flatnonzero(named == name) for name in city.districts if by_district}

    def service(boxes: Ints) -> Service:
        return _service(answered.minutes[boxes], alarm_shares(city, kind, boxes))

    return Evaluation(
        companies=len(workload),
        citywide=service(np.arange(len(named))),
        districts={name: service(boxes) for name, boxes in districts.items() if len(boxes)},
        workload={name: workload[name] for name in sorted(workload, key=natural)},
        first_due=answered.minutes[:, 0],
    )


def _service(minutes: Floats, shares: Floats) -> Service:
    def times(due: Floats) -> DueTimes:
        p90 = np.quantile(due, 0.9, weights=shares, method="inverted_cdf")
        return DueTimes(float(shares @ due), float(p90), float(due.max()))

    in_time = float(shares[minutes[:, 0] <= STANDARD_MINUTES].sum())
    return Service([times(due) for due in minutes.T], in_time)


def _affected(
    city: City, kind: Kind, before: Evaluation, after: Evaluation, sign: int
) -> Affected | None:
    change = sign * (after.first_due - before.first_due)
    boxes = np.argsort(-change, kind="stable")[: int((change >= NOTICEABLE_MINUTES).sum())]
    if not len(boxes):
        return None
    shares = alarm_shares(city, kind, boxes)
    return Affected(
        [city.boxes.ids[box] for box in boxes],
        float(alarms_a_year(city, kind)[boxes].sum()),
        float(shares @ before.first_due[boxes]),
        float(shares @ after.first_due[boxes]),
    )
