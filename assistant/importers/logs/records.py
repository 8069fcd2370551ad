"""What every kind of export is boiled down to: incidents, and the runs that companies made."""

import math
from typing import NamedTuple

from assistant.city.levels import Level

Place = str | tuple[float, float]
"""A box of the city, or a latitude and longitude."""
SizeUps = tuple[tuple[float, Level], ...]


class Incident(NamedTuple):
    start: float
    end: float
    id: str
    place: Place
    size_ups: SizeUps = ()


class Run(NamedTuple):
    """One company at one incident, from being sent until it is released."""

    start: float
    end: float
    incident: str
    company: str
    arrived: float | None = None
    home: float | None = None
    """When it was back in quarters, if the export says."""
    line: int = 0
    """Nought for all but the first company in a cell, so that a row is counted once."""


class MoveUp(NamedTuple):
    """One company covering another house, from the order until it is sent home."""

    start: float
    end: float
    company: str
    house: str
    home: str | None
    """Its own house; None if it went straight on to cover another."""


Record = Incident | Run | MoveUp


class Window(NamedTuple):
    """The part of an export that is wanted."""

    start: float = -math.inf
    end: float = math.inf

    def touches(self, start: float, end: float) -> bool:
        return start < self.end and (end > self.start or start >= self.start)

    def is_far_from(self, moment: float) -> bool:
        """So far that nothing begun then could bear on it."""
        return not self.start - _MARGIN_SECONDS <= moment <= self.end + _MARGIN_SECONDS


_MARGIN_SECONDS = 31 * 86400
OUTSIDE_WINDOW = "outside --from and --to"
