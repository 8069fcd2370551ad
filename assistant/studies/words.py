"""Figures as the studies print them."""

import math

from assistant.city.model import City
from assistant.spelling import listed


def travel(minutes: float) -> str:
    """A travel time, as m:ss."""
    if not math.isfinite(minutes):
        return "∞"
    return "{}:{:02}".format(*divmod(round(60 * minutes), 60))


def seconds(minutes: float) -> str:
    """A change in a mean travel time, which is often a second or two."""
    return f"{60 * minutes:+z.1f} s"


def percent(share: float) -> str:
    """Nearly all is never rounded up to all."""
    return f"{share if share > 1 - 1e-9 else min(share, 0.999):.1%}"


def box_name(city: City, box: int) -> str:
    location = city.boxes.location[box]
    return f"box {city.boxes.ids[box]}" + (f" ({location})" if location else "")


def no_alarms(companies: list[str]) -> str:
    return (
        f"boxes.csv has no alarm at which {listed(companies, 'or')} is first due. Boxes may be "
        "missing there, so these figures cannot show what a closure would cost."
    )


def about(amount: float) -> str:
    """Two figures, which is all that a simulated amount is good for."""
    return whole(float(f"{amount:.2g}"))


def whole(amount: float | None) -> str:
    return "–" if amount is None else f"{amount:z,.0f}"
