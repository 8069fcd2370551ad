"""The stretches of a long log in which serious fires burned, to choose a drill from."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from assistant.board import events as ev
from assistant.city.levels import Level, level_name, rank
from assistant.city.model import City
from assistant.pages.blocks import Table
from assistant.replay.period import Period
from assistant.spelling import listed

LEAD_MINUTES = 10
"""An evening begins this long before its first fire, and ends this long after its last."""
LONGEST_HOURS = 6
"""A fire that begins later than this into an evening begins the next."""
_UNCLOSED_HOURS = 3


class SeriousFire(NamedTuple):
    start: float
    end: float
    level: Level
    district: str


@dataclass(frozen=True)
class SeriousEvening:
    """Working fires and worse that overlap in time."""

    fires: list[SeriousFire]

    @property
    def period(self) -> Period:
        start, lead = self.fires[0].start // 60 * 60, 60 * LEAD_MINUTES
        return Period(start - lead, max(fire.end for fire in self.fires) // 60 * 60 + lead)

    @property
    def districts(self) -> list[str]:
        return list(dict.fromkeys(fire.district for fire in self.fires if fire.district))

    @property
    def highest(self) -> Level:
        return max((fire.level for fire in self.fires), key=rank)

    def as_json(self, city: City) -> dict[str, object]:
        return {
            "from": city.local(self.period.since).isoformat(),
            "to": city.local(self.period.until).isoformat(),
            "fires": len(self.fires),
            "highest_level": self.highest,
            "districts": self.districts,
        }


def serious_evenings(events: Iterable[ev.Event], city: City) -> list[SeriousEvening]:
    evenings: list[SeriousEvening] = []
    for fire in sorted(_fires(events, city), key=lambda fire: fire.start):
        last = evenings[-1].period if evenings else None
        if last and fire.start < min(last.until, last.since + 3600 * LONGEST_HOURS):
            evenings[-1].fires.append(fire)
        else:
            evenings.append(SeriousEvening([fire]))
    return evenings


def evenings_table(evenings: list[SeriousEvening], city: City) -> Table:
    rows = [
        (
            str(number),
            f"{city.local(each.period.since):%a %d %b %Y %H:%M}",
            f"{(each.period.until - each.period.since) / 3600:.1f}",
            str(len(each.fires)),
            level_name(each.highest),
            listed(each.districts),
        )
        for number, each in enumerate(evenings, 1)
    ]
    columns = ("", "Begins", "Hours", "Fires", "Highest", "Where")
    note = (
        "`moveup drill LOG --evening N` plays one; add its --city, and --district for one office."
    )
    return Table("Serious evenings", columns, rows, note, "No fire in this log became serious.")


def _fires(events: Iterable[ev.Event], city: City) -> list[SeriousFire]:
    alarms: dict[str, ev.Alarm] = {}
    burning: dict[str, SeriousFire] = {}
    over = []
    for event in events:
        if isinstance(event, ev.Alarm):
            alarms[event.incident] = event
        elif isinstance(event, ev.SizeUp) and event.level and event.level != 1:
            fire = _sized_up(event, event.level, alarms.get(event.incident), city)
            earlier = burning.get(event.incident, fire)
            level = max(fire.level, earlier.level, key=rank)
            burning[event.incident] = fire._replace(start=earlier.start, level=level)
        elif isinstance(event, ev.Close):
            alarms.pop(event.incident, None)
            if event.incident in burning:
                over.append(burning.pop(event.incident)._replace(end=event.at.timestamp()))
    return [*over, *burning.values()]


def _sized_up(size_up: ev.SizeUp, level: Level, alarm: ev.Alarm | None, city: City) -> SeriousFire:
    at, district = size_up.at.timestamp(), district_of(alarm, city) if alarm else ""
    return SeriousFire(
        alarm.at.timestamp() if alarm else at, at + 3600 * _UNCLOSED_HOURS, level, district
    )


def district_of(alarm: ev.Alarm, city: City) -> str:
    """That of its box, or of the closest one; empty if the city has no such box."""
    box = city.boxes.index.get(alarm.box or "")
    if box is None and alarm.lat is not None and alarm.lon is not None:
        box = city.travel.nearest_box(alarm.lat, alarm.lon)[0]
    return "" if box is None else city.boxes.district[box]
