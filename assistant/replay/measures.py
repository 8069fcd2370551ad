"""A run's figures, as they appear in JSON. Times are minutes."""

from collections.abc import Collection, Iterable
from functools import partial

import numpy as np
from pydantic import BaseModel, ConfigDict

from assistant.arrays import Floats
from assistant.city.roster import Kind
from assistant.city.travel import STANDARD_MINUTES
from assistant.replay.coverage import CoverageMetric
from assistant.replay.record import Record, Response


class Figures(BaseModel):
    """For one kind of company, or for both together. A figure of no alarms at all is zero."""

    model_config = ConfigDict(frozen=True)

    moves: int
    """Relocations. Going home is counted in `returns`."""
    move_moments: int
    drive_minutes: float
    returns: int
    return_minutes: float
    excess_minutes: float
    uncovered_box_hours: float
    neighbourhoods_opened: int
    neighbourhoods_open_30_minutes: int
    longest_open_minutes: float
    lowest_share_covered: float
    first_arrivals: int
    """One for each kind that an alarm called for."""
    mean_travel_minutes: float
    p90_travel_minutes: float
    share_within_240_seconds: float
    unanswered: int
    """Companies called for while none was free, until they were no longer needed."""
    serious_fires: int
    serious_travel_minutes: float
    """The mean first arrival at them."""
    serious_assignment_minutes: float
    """The mean arrival of all the companies of their first alarms."""
    mean_runs: float
    most_runs: int


class Measures(Figures):
    kinds: dict[Kind, Figures]
    runs: dict[str, int]
    """By company."""


def measure(record: Record, metric: CoverageMetric) -> Measures:
    kinds, runs, measured = metric.city.kinds, record.runs, metric.measured.tolist()
    responses = [response for response in record.responses if measured[response.box]]
    figures = partial(_figures, record, metric, responses, first_arrivals(responses))
    return Measures(
        **figures(kinds).model_dump(),
        kinds={kind: figures((kind,)) for kind in kinds},
        runs={company: runs[company] for company in [*metric.city.companies, *runs]},
    )


def _figures(
    record: Record,
    metric: CoverageMetric,
    responses: list[Response],
    firsts: list[Response],
    kinds: Collection[Kind],
) -> Figures:
    moves = [move for move in record.moves if move.kind in kinds and not move.home]
    returns = [move for move in record.moves if move.kind in kinds and move.home]
    gaps = [gap for gap in record.gaps if gap.kind in kinds]
    timelines = [Timeline(record, kind) for kind in kinds]
    responses, firsts = ([r for r in each if r.kind in kinds] for each in (responses, firsts))
    travel = np.array([first.minutes for first in firsts] or [0.0])
    serious = {(f.incident, f.kind): f for f in firsts if f.incident in record.serious}
    assigned = [
        r for r in responses if (f := serious.get((r.incident, r.kind))) and r.called == f.called
    ]
    runs, companies = record.runs, metric.city.companies.values()
    own_runs = [runs[c.id] for c in companies if c.kind in kinds and not c.mutual_aid]
    return Figures(
        moves=len(moves),
        move_moments=len({move.at for move in moves}),
        drive_minutes=sum(move.drive_minutes for move in moves),
        returns=len(returns),
        return_minutes=sum(move.drive_minutes for move in returns),
        excess_minutes=sum(line.excess @ line.hours for line in timelines),
        uncovered_box_hours=sum(line.uncovered @ line.hours for line in timelines),
        neighbourhoods_opened=len(gaps),
        neighbourhoods_open_30_minutes=sum(gap.minutes >= 30 for gap in gaps),
        longest_open_minutes=max((gap.minutes for gap in gaps), default=0),
        lowest_share_covered=1 - max(line.worst for line in timelines) / metric.boxes,
        first_arrivals=len(firsts),
        mean_travel_minutes=travel.mean(),
        p90_travel_minutes=np.percentile(travel, 90),
        share_within_240_seconds=(travel <= STANDARD_MINUTES).mean() if firsts else 0,
        unanswered=sum(response.company is None for response in responses),
        serious_fires=len({incident for incident, _ in serious}),
        serious_travel_minutes=_mean(first.minutes for first in serious.values()),
        serious_assignment_minutes=_mean(each.minutes for each in assigned if each.company),
        mean_runs=_mean(own_runs),
        most_runs=max(own_runs, default=0),
    )


def first_arrivals(responses: Iterable[Response]) -> list[Response]:
    """The first company of each kind to reach each alarm, timed from the first call for one."""
    called: dict[tuple[str, Kind], float] = {}
    first: dict[tuple[str, Kind], Response] = {}
    for response in sorted(responses, key=lambda response: response.called):
        key = response.incident, response.kind
        if (asked := called.setdefault(key, response.called)) < response.called:
            waited = response.waited + (response.called - asked) / 60
            response = response._replace(called=asked, waited=waited)
        if response.company and (key not in first or response.minutes < first[key].minutes):
            first[key] = response
    return list(first.values())


class Timeline:
    """One kind's readings as steps in time."""

    def __init__(self, record: Record, kind: Kind) -> None:
        readings = [each for each in record.readings if each.kind == kind]
        self.moments = np.array([record.start, *(each.at for each in readings), record.end])
        self.uncovered = np.array([0.0, *(each.uncovered_boxes for each in readings)])
        self.excess = np.array([0.0, *(each.excess_an_hour for each in readings)])
        self.hours = np.diff(self.moments) / 3600

    @property
    def worst(self) -> float:
        """The most boxes uncovered for any length of time."""
        return float(self.uncovered[self.hours > 0].max(initial=0))

    def until(self, steps: Floats, moments: Floats) -> Floats:
        """The integral of `uncovered` or `excess` over the hours up to each moment."""
        return np.asarray(np.interp(moments, self.moments, np.cumsum([0, *(steps * self.hours)])))


def _mean(values: Iterable[float]) -> float:
    return float(np.mean(list(values) or [0]))
