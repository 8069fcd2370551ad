"""When the closest company is not the best, after Carter, Chaiken and Ignall (1972).

Taking a company slows the alarms that come to its boxes while it is away. Which of two companies
went matters until that one is back or the other is called out too, so keeping `a` and sending `b`
spares later alarms

    (loss_a - loss_b) / (1 / job_hours + alarms_a + alarms_b)

minutes, where `loss` is the minutes an hour that a company's boxes lose without it and `alarms`
is their alarms an hour. For a city of two companies this is exact.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from assistant.arrays import Ints
from assistant.city.due_order import DueList
from assistant.city.model import City
from assistant.city.roster import Kind

_REACH = 6
"""A company is missed at the boxes where its house is due this early or earlier."""


class Correction(NamedTuple):
    limit_minutes: float
    """The most that any one company's arrival may be delayed."""
    job_minutes: float
    """How long the company that goes is expected to be away."""
    pace: float = 1.0
    """The alarm rate now, as a multiple of the year's average."""


class Candidate(Protocol):
    @property
    def minutes(self) -> float: ...
    @property
    def house(self) -> int: ...


class Swap(NamedTuple):
    gain: float
    saves: float
    stays: int
    goes: int


def best_swap(
    city: City,
    kind: Kind,
    closer: Sequence[Candidate],
    slower: Sequence[Candidate],
    left: Ints,
    correction: Correction,
) -> Swap | None:
    """The places in the two lists whose exchange gains most. `left` lacks the closer companies."""
    swaps = []
    for stays, near in enumerate(closer):
        both = left.copy()
        both[near.house] += 1
        for goes, far in enumerate(slower):
            delay = far.minutes - near.minutes
            if delay <= correction.limit_minutes and far.house != near.house:
                saves = spared(city, kind, near.house, far.house, both, correction)
                swaps.append(Swap(saves - delay, saves, stays, goes))
    return max((swap for swap in swaps if swap.gain > 1e-9), default=None)


def spared(
    city: City, kind: Kind, kept: int, sent: int, free: Ints, correction: Correction
) -> float:
    """Minutes that later alarms gain if a company leaves the house `sent` and not `kept`."""
    (kept_loss, kept_alarms), (sent_loss, sent_alarms) = (
        _missed(city, kind, house, free) for house in (kept, sent)
    )
    forgotten = 60 / correction.job_minutes + correction.pace * (kept_alarms + sent_alarms)
    return correction.pace * (kept_loss - sent_loss) / forgotten


def _missed(city: City, kind: Kind, house: int, free: Ints) -> tuple[float, float]:
    """Minutes an hour lost if one company leaves a house, and alarms an hour that it answers."""
    near = city.derived(("boxes near", kind, house), lambda: _boxes_near(city, kind, house))
    staffed = free > 0
    first, before = near.first(staffed)
    ours = first == house
    staffed[house] = free[house] > 1
    after = near.first(staffed)[1][ours]
    # With nobody else in reach, the furthest house listed stands in for whoever would come.
    after = np.where(np.isinf(after), near.minutes[ours, -1], after)
    rates = city.due_order(kind).rates[near.boxes[ours]]
    return float(rates @ (after - before[ours])), float(rates.sum())


def _boxes_near(city: City, kind: Kind, house: int) -> DueList:
    due = city.due_order(kind).closest
    boxes = np.flatnonzero((due.houses[:, :_REACH] == house).any(axis=1))
    return DueList(boxes, due.houses[boxes], due.minutes[boxes])
