"""Finding the doubts: news that the board has taken, but that may hide a gap."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from assistant.board.doubts import Doubt
from assistant.board.incident_news import RECALL_MINUTES, TWIN_MINUTES
from assistant.board.journeys import box_of
from assistant.board.news import RELEASED, History, News
from assistant.board.records import BUSY, Heartbeat, Incident
from assistant.city.callsigns import is_other_service
from assistant.city.travel import great_circle_miles
from assistant.spelling import listed

if TYPE_CHECKING:
    from assistant.board.roll_call import RollCall

NEARBY_MILES = 0.4
"""Two callers can put one fire this far apart."""
_SAME_CALL_MINUTES = 5
"""An incident with no place yet may be a fire that was typed this close to it in time."""
SKIPPED_MINUTES = 120
"""A skipped line that named no company is a doubt for this long."""


def doubts_on(roll: "RollCall", of_companies: Iterable[Doubt]) -> list[Doubt]:
    sources = (each for pair in roll.board.sources.items() for each in _of_source(roll, *pair))
    found = [*sources, *_raised(roll), *of_companies, *_of_strangers(roll), *_of_incidents(roll)]
    answers = roll.board.doubts
    unsettled = [d for d in found if d.key not in answers or answers[d.key].type != "settle"]
    return sorted(unsettled, key=lambda doubt: not doubt.bears_on_cover)


def _of_source(roll: "RollCall", name: str, source: Heartbeat) -> Iterator[Doubt]:
    key, since = f"source {name[-150:]}", _clock(roll, source.heard)
    if source.trouble:
        text = f"The {name} is failing, so the board may be stale: {source.trouble.rstrip('.')}."
        yield Doubt(text=text, key=f"{key} failing {source.heard:.0f}")
    elif roll.now - source.heard >= 60 * source.patience_minutes:
        text = f"The {name} has been silent since {since}, so the board may be stale."
        yield Doubt(text=text, key=f"{key} silent {source.heard:.0f}")
    for company, (at, cause) in source.skipped.items():
        mended = bool(company) and roll.board.reported(company) >= at // 1
        if at <= roll.now and not mended and (company or roll.now < at + 60 * SKIPPED_MINUTES):
            about = f" about {company}" if company else ""
            text = f"The {name} had a line{about} that could not be read: {cause.rstrip('.')}."
            yield Doubt(text=text, company=company or None, key=f"skipped {company[:150]} {at:.0f}")


def _raised(roll: "RollCall") -> Iterator[Doubt]:
    for event in roll.board.doubts.values():
        if event.type == "doubt":
            yield Doubt(
                text=event.text, company=event.company, incident=event.incident, key=event.key
            )


def _of_strangers(roll: "RollCall") -> Iterator[Doubt]:
    """Names that are not on the roster, but that may be a company of ours that is away."""
    for name in sorted(roll.board.possibly_away - roll.roster.keys()):
        if is_other_service(name):
            continue
        history = roll.board.companies[name]
        alike = roll.city.find.companies.resembles(name)
        left_the_roster = not any(getattr(news.event, "unlisted", False) for news in history)
        if (alike is None and not left_the_roster) or not (away := _away_since(history, roll.now)):
            continue
        if any(_has_taken_its_place(roll, other, away) for other in alike or ()):
            continue
        event, status = away.event, str(history[-1].status).replace("_", " ")
        doing = f"moved to {event.house}" if event.type == "move" else status
        is_not = "is no longer on the roster" if left_the_roster else "is not on the roster"
        guess = f" Is it {listed(alike, 'or')}?" if alike else ""
        yield Doubt(
            text=f"'{name[:60]}' is {doing}, but {is_not}.{guess}",
            company=name,
            incident=roll.board.job(name),
            key=f"name {name[:150]} {away.at:.0f}",
        )


def _away_since(history: History, now: float) -> News | None:
    """The news with which a company's present absence began, or else its recent move."""
    busy = moved = None
    for news in history:
        busy = (busy or news) if news.status in BUSY else None
        if news.event.type in ("move", "cancel", "reserve"):
            moved = news if news.event.type == "move" and now < news.at + 12 * 3600 else None
    return busy or moved


def _has_taken_its_place(roll: "RollCall", company: str, stranger: News) -> bool:
    """Whether a dispatcher has since put the company that was meant out by hand."""
    state, history = roll.away.get(company), roll.board.companies.get(company, ())
    if state is None or not (state.relocated if stranger.event.type == "move" else state.out):
        return False
    typed = (news for news in history if news.event.entry and news.at >= stranger.at)
    return any(news.event.type == stranger.event.type for news in typed)


def _of_incidents(roll: "RollCall") -> Iterator[Doubt]:
    for incident in roll.incidents.values():
        if incident.places and incident.places[-1].box not in roll.city.boxes.index:
            yield from _misplaced(roll, incident)
        if incident.reopened_from is not None:
            yield from _left_released(roll, incident, incident.reopened_from, "has reopened")
        if incident.typed:
            yield from _possible_twins(roll, incident)
    for name in dict.fromkeys(roll.board.ids.values()):
        over = roll.board.closed.get(name)
        recent = over and over.closed and roll.now < over.closed + 60 * RECALL_MINUTES
        if over and over.closed and recent and _was_another_call(roll, over):
            why = f"may not have been {name}, which the feed closed"
            yield from _left_released(roll, over, over.closed, why)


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
            f"{_clock(roll, closed)} says that {listed(silent)} left it.",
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
    """A fed incident with no size-up, whose companies count, beside a fire that was typed."""
    if (box := roll.box(typed)) is None or not _is_serious(roll, typed):
        return
    sent = roll.board.ever_at(typed)
    for name in dict.fromkeys(s.incident for s in roll.away.values() if s.incident and not s.out):
        fed = roll.incidents[name]
        if fed.typed or _is_serious(roll, fed):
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


def _clock(roll: "RollCall", moment: float) -> str:
    long_ago = roll.now - moment >= 20 * 3600
    return roll.city.local(moment).strftime("%Y-%m-%d %H:%M" if long_ago else "%H:%M")
