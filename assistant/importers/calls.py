"""A log of incidents, cut down to what alarm rates and `demand.yaml` are estimated from."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from assistant.arrays import Floats
from assistant.city.levels import Level
from assistant.city.roster import STANDARD_KINDS, Kind
from assistant.files.tables import Row

MAX_CALLS = 3_000_000
_DAY = 86_400


@dataclass(slots=True)
class Call:
    box: str
    start: float | None
    end: float | None = None
    level: Level = 1
    engines: int | None = None
    """None where the log does not say what was sent."""
    ladders: int | None = None
    others: tuple[Kind, ...] = ()
    """The kind of each other company that was sent."""
    first_arrival: float | None = None
    """Minutes from the dispatch until the first company was on scene."""

    def needs(self, kind: Kind) -> bool:
        """Where the log does not say, a call needs an engine and a ladder."""
        if kind in STANDARD_KINDS:
            return (self.engines if kind == "engine" else self.ladders) != 0
        return kind in self.others

    def sent(self, engines: float | None, ladders: float | None) -> "Call":
        self.engines, self.ladders = (
            n if n is None else int(max(n, 0)) for n in (engines, ladders)
        )
        return self


def check_room(calls: int, row: Row) -> None:
    if calls >= MAX_CALLS:
        raise row.error(f"more than {MAX_CALLS:,} incidents; a year or two is enough")


def periods(calls: Sequence[Call]) -> Floats:
    """The start and end of each stretch that the log covers. A long silence is a gap in it."""
    starts = np.sort([call.start for call in calls if call.start is not None])
    if len(starts) < 2:
        return np.zeros((0, 2))
    gaps = np.diff(starts)
    breaks = np.flatnonzero(gaps > max(2 * _DAY, 10 * np.quantile(gaps, 0.9, method="lower")))
    return np.column_stack([starts[np.r_[0, breaks + 1]], starts[np.r_[breaks, -1]]])


def days_observed(calls: Sequence[Call]) -> float:
    """Zero for a log without times."""
    return float(np.diff(periods(calls)).sum()) / _DAY
