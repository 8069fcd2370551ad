"""How sure a difference between two runs is, by paired batch means.

Both runs met the same alarms, so the period is cut into batches and the difference is taken in
each. Batches much longer than a fire are nearly independent, and Student's t then applies.
"""

import numpy as np
from pydantic import BaseModel

from assistant.arrays import Floats
from assistant.replay.coverage import CoverageMetric
from assistant.replay.measures import Timeline, first_arrivals
from assistant.replay.record import Record

CONFIDENCE = 0.95
BATCH_HOURS = 12
_FEWEST, _MOST = 5, 30


class Difference(BaseModel):
    """A column's figure less the baseline's, with the ends of its confidence interval."""

    difference: float
    low: float
    high: float


def batch_edges(record: Record) -> Floats:
    batches = int(np.clip((record.end - record.start) / 3600 // BATCH_HOURS, _FEWEST, _MOST))
    return np.linspace(record.start, record.end, batches + 1)


def differences(record: Record, baseline: Record, metric: CoverageMetric) -> dict[str, Difference]:
    ours, theirs = by_batch(record, metric), by_batch(baseline, metric)
    return {name: interval(ours[name] - theirs[name]) for name in ours}


def interval(parts: Floats) -> Difference:
    """For the sum of the parts."""
    from scipy.special import stdtrit  # Slow to load, and one planner alone needs no interval.

    total, batches = float(parts.sum()), len(parts)
    reach = stdtrit(batches - 1, (1 + CONFIDENCE) / 2) * parts.std(ddof=1) * np.sqrt(batches)
    return Difference(difference=total, low=total - reach, high=total + reach)


def by_batch(record: Record, metric: CoverageMetric) -> dict[str, Floats]:
    """Each measure in parts that add up to it."""
    edges = batch_edges(record)
    lines = [Timeline(record, kind) for kind in metric.city.kinds]
    moves = [move for move in record.moves if not move.home]
    firsts = first_arrivals(r for r in record.responses if metric.measured[r.box])
    serious = [first for first in firsts if first.incident in record.serious]

    def summed(pairs: list[tuple[float, float]]) -> Floats:
        moments, values = np.array(pairs).reshape(-1, 2).T
        batches = np.searchsorted(edges[1:-1], moments, side="right")
        return np.bincount(batches, values, len(edges) - 1).astype(float)

    return {
        "moves": summed([(move.at, 1) for move in moves]),
        "drive_minutes": summed([(move.at, move.drive_minutes) for move in moves]),
        "excess_minutes": np.diff(sum(line.until(line.excess, edges) for line in lines)),
        "uncovered_box_hours": np.diff(sum(line.until(line.uncovered, edges) for line in lines)),
        "mean_travel_minutes": summed([(f.called, f.minutes / len(firsts)) for f in firsts]),
        "serious_travel_minutes": summed([(f.called, f.minutes / len(serious)) for f in serious]),
    }
