"""The stretch of time that a report or a drill is about."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Period:
    """From `since` up to, but not including, `until`."""

    since: float = -math.inf
    until: float = math.inf

    def __contains__(self, moment: float) -> bool:
        return self.since <= moment < self.until

    def hours_of(self, start: float, end: float) -> float:
        """How much of a stretch of time falls inside."""
        return max(0.0, min(end, self.until) - max(start, self.since)) / 3600
