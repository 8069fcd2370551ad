"""How far a ranking can be trusted: a short log, and boxes whose place is a guess."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from assistant.arrays import Floats, Mask
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.studies.alarms import alarms_a_year

DOUBTFUL_METRES = 400
LEANING_SHARE = 1 / 3
"""An answer is flagged when doubtful boxes give this much of it."""
_BATCHES, _BATCH = 10, 40
_CLEAR_WIN = 0.9
_SAME_MINUTES = 1e-6


@dataclass(frozen=True)
class Certainty:
    """What other logs of the same length would say of one entry in a ranking."""

    best_rank: int
    worst_rank: int
    """It is tied with every entry that neither beats it nor loses to it nine times in ten."""
    stays_listed: float
    """How often it is among the best few again."""
    low_minutes: float
    high_minutes: float
    """Nine times in ten the size of its loss or saving lies between these."""


def doubtful_boxes(city: City) -> Mask:
    """Those that may be a quarter of a mile out. A placed box may be, unless the city says not."""
    boxes = city.boxes
    if boxes.error_metres is None:
        return boxes.approximate
    unknown = np.isnan(boxes.error_metres)
    return np.where(unknown, boxes.approximate, boxes.error_metres >= DOUBTFUL_METRES)


def doubtful_shares(city: City, by_box: csr_array) -> Floats:
    """For each column of changes by box, the part that is at doubtful boxes."""
    sizes = abs(by_box)
    return np.asarray(
        doubtful_boxes(city).astype(float) @ sizes / np.maximum(sizes.sum(axis=0), 1e-9)
    )


def resampled(city: City, kind: Kind, by_box: csr_array) -> Floats:
    """The sum of each column, a row for each of many other logs as long as the city's own.

    Both logs miss the true rates by chance, so a box's count varies twice as much as a Poisson
    count. A doubtful box's alarms are as likely to belong elsewhere as to be joined by others'.
    """
    random, doubtful = np.random.default_rng(0), doubtful_boxes(city)
    years = (city.demand.days_observed or 365) / 365
    shape = np.maximum(alarms_a_year(city, kind) * years / 2, 1e-9)
    batches = []
    for _ in range(_BATCHES):
        factors = random.standard_gamma(shape, (_BATCH, len(shape))) / shape
        factors[:, doubtful] *= random.choice([0, 2], (_BATCH, int(doubtful.sum())))
        batches.append(factors @ by_box)
    return np.vstack(batches)


def certainties(losses: Floats, most: int) -> list[Certainty]:
    """`losses` has a row of resamplings for each entry, the best first."""
    if not len(losses):
        return []
    last_listed = np.sort(losses, axis=0)[:most][-1]
    return [
        Certainty(
            best_rank=1 + _clear_wins(losses, row),
            worst_rank=len(losses) - _clear_wins(row, losses),
            stays_listed=float(np.mean(row <= last_listed + _SAME_MINUTES)),
            low_minutes=float(np.quantile(np.abs(row), 0.05)),
            high_minutes=float(np.quantile(np.abs(row), 0.95)),
        )
        for row in losses[:most]
    ]


def _clear_wins(winners: Floats, losers: Floats) -> int:
    return int((np.mean(winners < losers - _SAME_MINUTES, axis=1) >= _CLEAR_WIN).sum())
