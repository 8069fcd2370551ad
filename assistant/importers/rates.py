"""Alarms a year at each box, from a log too short to have heard from most of them.

Each box's true rate is taken to be drawn from a gamma distribution about the mean of the boxes
around it, and its count to be Poisson. The estimate is the posterior mean: a busy box keeps most
of its own count, and a silent one gets a share of its neighbours'.
"""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree
from scipy.special import gammaln

from assistant.arrays import Floats
from assistant.city.areas import flat_miles
from assistant.city.roster import STANDARD_KINDS, Boxes, Kind, in_order
from assistant.importers.calls import Call, days_observed

_NEIGHBOURS = 20
_SHAPES = np.geomspace(0.1, 50, 25)


def alarm_rates(calls: Sequence[Call], boxes: Boxes) -> dict[Kind, Floats]:
    """A log without times is taken for a year's, and one under a day long for a day's."""
    years = max(days_observed(calls) or 365, 1) / 365
    places = np.array([boxes.index[call.box] for call in calls], np.intp)
    kinds = in_order([*STANDARD_KINDS, *(kind for call in calls for kind in call.others)])
    sent = np.array([[call.needs(kind) for call in calls] for kind in kinds]).T
    # A kind that the log never sends is still wanted where the alarms are.
    sent[:, ~sent.any(axis=0)] = True
    counts = (np.bincount(places, column, len(boxes)).astype(float) for column in sent.T)
    points = flat_miles(boxes.lat, boxes.lon)
    return {kind: smoothed(n, points) / years for kind, n in zip(kinds, counts, strict=True)}


def smoothed(counts: Floats, points: Floats) -> Floats:
    """Expected counts with the same total, none of them zero."""
    ranks = list(range(1, min(_NEIGHBOURS + 1, len(counts)) + 1))
    near = KDTree(points).query(points, ranks)[1]
    # One average box is added, so that a silent district is not worth nothing either.
    around = (counts[near].sum(axis=1) - counts + counts.mean()) / len(ranks)
    shape = max(_SHAPES, key=lambda shape: _likelihood(counts, around, shape))
    expected: Floats = (counts + shape) / (1 + shape / around)
    return expected * float(counts.sum() / expected.sum())


def _likelihood(counts: Floats, means: Floats, shape: float) -> float:
    """Of the negative binomial, in logs, less the terms that do not depend on the shape."""
    odds = shape * np.log(shape) - (counts + shape) * np.log(shape + means)
    return float((gammaln(counts + shape) - gammaln(shape) + odds).sum())
