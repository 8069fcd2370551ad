"""The three kinds of time, each written one way."""

import math

from assistant.city.model import City


def travel(minutes: float | None) -> str:
    """A travel time, as m:ss."""
    if minutes is None or not math.isfinite(minutes):
        return "none"
    return "{}:{:02}".format(*divmod(round(60 * minutes), 60))


def lasting(minutes: float) -> str:
    """A duration: `45 min`, `2 h`, `1 h 30 min`."""
    if 0 < minutes < 1:
        return f"{max(1, round(60 * minutes))} s"
    hours, rest = divmod(round(max(minutes, 0)), 60)
    if not hours:
        return f"{rest} min"
    return f"{hours} h {rest} min" if rest else f"{hours} h"


def clock(moment: float, city: City, now: float | None = None) -> str:
    """A local time of day, with its date when that is far enough from `now` to mislead."""
    days = 0 if now is None else abs(moment - now) / 86_400
    form = "%H:%M" + " on %d %b" * (days > 0.5) + " %Y" * (days > 180)
    return f"{city.local(moment):{form}}"
