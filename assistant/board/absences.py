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
        return -math.inf if self.known_long else self.began + self.threshold

    def revise(self, by_job: Estimate | None) -> None:
        """A higher alarm, or a longer estimate of the fire, outdates what the company said."""
        self.by_job = by_job
        if self.own and by_job and by_job.ends > self.own.ends:
            self.own = None
        self.weigh()

    def weigh(self) -> None:
        if expected := self.expected:
            # A company that joins a long fire late is not taken to leave when it should have ended.
            length = max(expected.ends + self.way_back - self.began, 60 * expected.minutes)
            self.known_long |= length >= self.threshold - 1e-3
