"""An absence: a company's time away from its house, and whether that is long."""

import math
from dataclasses import dataclass

from assistant.board.records import Estimate


@dataclass(slots=True)
class Absence:
    """Its length counts from its start, whoever revises the estimate. Times are in seconds."""

    began: float
    threshold: float
    own: Estimate | None = None
    """The company's own word on its present job, until the incident's outdates it."""
    by_job: Estimate | None = None
    way_back: float = 0.0
    """How much of the drive back lies beyond being nearly due."""
    known_long: bool = False
    """Once true it stays so: a shorter estimate does not bring the company back."""

    @property
    def expected(self) -> Estimate | None:
        return self.own or self.by_job

    @property
    def long_from(self) -> float:
        if self.known_long:
            return -math.inf
        # A company that stays past its own estimate is there for as long as the fire is.
        stays = self.own.ends if self.own and self._is_long(self.by_job) else math.inf
        return min(self.began + self.threshold, stays)

    def revise(self, by_job: Estimate | None) -> None:
        """A higher alarm, or a longer estimate of the fire, outdates what the company said."""
        self.by_job = by_job
        if self.own and by_job and by_job.ends > self.own.ends:
            self.own = None
        self.weigh()

    def weigh(self, responding: bool = False) -> None:
        """What a company says on its way to a long fire may only be when it will get there."""
        self.known_long |= self._is_long(self.expected) or (
            responding and self._is_long(self.by_job)
        )

    def _is_long(self, expected: Estimate | None) -> bool:
        if expected is None:
            return False
        # A company that joins a long fire late is not taken to leave when it should have ended.
        length = max(expected.ends + self.way_back - self.began, 60 * expected.minutes)
        return length >= self.threshold - 1e-3
