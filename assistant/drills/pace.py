"""How fast a drill's clock runs against the wall's."""

import math
import time
from collections.abc import Callable

SPEEDS = (1, 5, 15, 30, 60, 120, 300, 600)
THINKING_SECONDS = 60
"""When a gap opens the clock runs in real time for this long, so that speed costs no points."""
_LONGEST_STEP = 1.0
"""In wall seconds. A laptop that slept has not been drilling."""


class Pace:
    def __init__(self, wall: Callable[[], float] = time.monotonic) -> None:
        self.speed, self.paused = 30, True
        self._wall, self._read = wall, wall()
        self._owed = self._thinking = 0.0

    @property
    def words(self) -> str:
        return "PAUSED" if self.paused else f"×{1 if self._thinking else self.speed}"

    def seconds_due(self) -> int:
        """Whole seconds of the evening since the last call."""
        before, self._read = self._read, self._wall()
        if not self.paused:
            passed = min(self._read - before, _LONGEST_STEP)
            self._owed += passed * (1 if self._thinking else self.speed)
            self._thinking = max(0.0, self._thinking - passed)
        due = math.floor(self._owed)
        self._owed -= due
        return due

    def think(self, wanted: bool) -> None:
        self._thinking = THINKING_SECONDS * wanted

    def play(self, speed: int | None = None) -> None:
        self.paused, self._read = False, self._wall()
        if speed:
            self.speed, self._thinking = speed, 0.0

    def faster(self) -> None:
        self.play(next((speed for speed in SPEEDS if speed > self.speed), SPEEDS[-1]))

    def slower(self) -> None:
        self.play(next((speed for speed in SPEEDS[::-1] if speed < self.speed), SPEEDS[0]))
