"""Doubts about incidents: where they are, which are one fire, and who is at them."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from assistant.board.doubts import Doubt
from assistant.board.incident_news import RECALL_MINUTES, TWIN_MINUTES
from assistant.board.journeys import box_of
from assistant.board.news import RELEASED
from assistant.board.records import AT_A_JOB, Incident
from assistant.city.callsigns import is_other_service
from assistant.city.levels import level_name
from assistant.city.travel import great_circle_miles
from assistant.spelling import listed

if TYPE_CHECKING:
    from assistant.board.roll_call import RollCall

NEARBY_MILES = 0.4
"""Two callers can put one fire this far apart."""
_SAME_CALL_MINUTES = 5
"""An incident with no place yet may be a fire that was typed this close to it in time."""
_UNATTENDED_MINUTES = 3
"""Time enough to enter the companies that were sent to a fire."""


def of_open_incidents(roll: "RollCall") -> Iterator[Doubt]:
    for incident in roll.incidents.values():
        if incident.places and incident.places[-1].box not in roll.city.boxes.index:
            yield from _misplaced(roll, incident)
        if incident.reopened_from is not None:
            yield from _left_released(roll, incident, incident.reopened_from, "has reopened")
        if incident.typed:
            yield from _possible_twins(roll, incident)
        if incident.outlooks:
            yield from _unattended(roll, incident)
        if was := _has_jumped(roll, incident):
            yield Doubt(
                text=f"The feed has moved the fire at box {was} to {_site(roll, incident)}. "
                f"Is that a correction, or has the number {incident.id} been used again?",
                incident=incident.id,
                key=f"jump {incident.id[:150]} {incident.opened:.0f}",
            )


def of_closed_incidents(roll: "RollCall") -> Iterator[Doubt]:
    for over in roll.board.closed.values():
        if len(over.names) == 1 and over.moved_from is None:
            continue
        if over.closed and roll.now < over.closed + 60 * RECALL_MINUTES:
            merged = len(over.names) > 1 and _was_another_call(roll, over)
            if merged or _has_jumped(roll, over):
                why = f"may not have been the {over.id} that the feed closed"
                yield from _left_released(roll, over, over.closed, why)


def _unattended(roll: "RollCall", fire: Incident) -> Iterator[Doubt]:
    """A serious fire has companies at it, whether or not the board has been told which."""
    expected = roll.expected(fire)
    if fire.level in (None, 1) or expected is None or roll.now >= expected.ends:
        return
    if any(not is_other_service(name) for name in roll.board.ever_at(fire)):
        return
    nowhere = [each for each in roll.away.values() if each.status in AT_A_JOB and not each.incident]
    counting = [each.company for each in nowhere if not each.out]
    since = next(each.reached for each in fire.outlooks if each.level not in (None, 1))
    if counting or (not nowhere and roll.now >= since + 60 * _UNATTENDED_MINUTES):
        guess = f" Is it where {listed(counting[:4])} went?" if counting else ""
        yield Doubt(
            text=f"No company is shown at the {level_name(fire.level or 1)} at "
            f"{_site(roll, fire)}, so those that are there still count as cover.{guess}",
            incident=fire.id,
            key=f"unattended {fire.id[:150]} {fire.opened:.0f}",
        )


def _has_jumped(roll: "RollCall", incident: Incident) -> str | None:
    """The box that a fire has left, if it has gone too far to be a better address."""
    was = box_of(roll.city, incident.moved_from)
    if was is None or (box := roll.box(incident)) is None:
        return None
    points = roll.city.travel.box_points
    far = great_circle_miles(points[was], points[box]) > 2 * NEARBY_MILES
    return roll.city.boxes.ids[was] if far else None


def _misplaced(roll: "RollCall", incident: Incident) -> Iterator[Doubt]:
    place, city = incident.places[-1], roll.city
    if box_of(city, place) is not None:
        return
    there = roll.at(incident.id)
    if place.lat is not None and place.lon is not None:
        said = f"{place.lat:g}, {place.lon:g}, which is outside {city.name}"
    elif any(state.out for state in there) or incident.level not in (None, 1):
        said = f"box '{place.key[:60]}', which {city.name} does not have"
    else:
        return  # Box lists have holes, and where a short run is does not change the cover.
    known = roll.box(incident)
    kept = "" if known is None else f" The board keeps it at box {city.boxes.ids[known]}."
    yield Doubt(
        text=f"Incident {incident.id} is said to be at {said}.{kept}",
        incident=incident.id,
        key=f"place {incident.id[:90]} {incident.opened:.0f} {place.key[:60]}",
        bears_on_cover=bool(there or incident.level),
    )


def _left_released(
    roll: "RollCall", incident: Incident, closed: float, why: str
) -> Iterator[Doubt]:
    """Companies that only a close sent home, when that close is itself in doubt."""
    board = roll.board
    last = {
        c: board.companies[c][-1] for c in sorted(board.ever_at(incident)) if c in board.companies
    }
    silent = [
        name
        for name, news in last.items()
        if name in roll.roster and news.status == RELEASED and news.at == closed
    ]
    if silent and _is_serious(roll, incident):
        yield Doubt(
            text=f"The fire at {_site(roll, incident)} {why}. Only its close at "
            f"{time_of(roll, closed)} says that {listed(silent)} left it.",
            company=silent[0],
            incident=incident.id,
            key=f"released {incident.id[:150]} {closed:.0f}",
        )


def _was_another_call(roll: "RollCall", incident: Incident) -> bool:
    """The feed's incident shared a typed fire's box, but sent other units and saw no fire."""
    board = roll.board
    fed = board.alarms.get(incident.id, ())
    if not fed or fed[-1].event.entry or any(news.event.type == "size_up" for news in fed):
        return False
    sent = {
        name: set(board.attendance[name].companies)
        for name in incident.names
        if name in board.attendance
    }
    own = sent.pop(incident.id, set())
    return bool(own) and not any(own & others for others in sent.values())


def _possible_twins(roll: "RollCall", typed: Incident) -> Iterator[Doubt]:
    """A fed incident with no alarm level, whose companies count, beside a fire that was typed."""
    if (box := roll.box(typed)) is None or not _is_serious(roll, typed):
        return
    sent = roll.board.ever_at(typed)
    for name in dict.fromkeys(s.incident for s in roll.away.values() if s.incident and not s.out):
        fed = roll.incidents[name]
        if fed.typed or fed.level not in (None, 1):
            continue
        points, other = roll.city.travel.box_points, roll.box(fed)
        apart = abs(fed.opened - typed.opened) / 60
        if other is None:
            alike = apart <= _SAME_CALL_MINUTES
        else:
            nearby = great_circle_miles(points[box], points[other]) <= NEARBY_MILES
            alike = other == box or (bool(nearby) and apart <= TWIN_MINUTES)
        if alike or sent & roll.board.ever_at(fed):
            yield Doubt(
                text=f"Is incident {name} the fire typed at {_site(roll, typed)}? If so, its "
                f"companies are out: merge {name} into {roll.city.boxes.ids[box]}",
                incident=name,
                key=f"twin {name[:90]} {typed.id[:90]}",
            )


def _is_serious(roll: "RollCall", incident: Incident) -> bool:
    return incident.level not in (None, 1) or incident.minutes is not None


def _site(roll: "RollCall", incident: Incident) -> str:
    box = roll.box(incident)
    return f"incident {incident.id}" if box is None else f"box {roll.city.boxes.ids[box]}"


def time_of(roll: "RollCall", moment: float) -> str:
    long_ago = roll.now - moment >= 20 * 3600
    return roll.city.local(moment).strftime("%Y-%m-%d %H:%M" if long_ago else "%H:%M")
