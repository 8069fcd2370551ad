"""Finding the doubts: news that the board has taken, but that may hide a gap."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from assistant.board.doubts import Doubt
from assistant.board.incident_doubts import of_closed_incidents, of_open_incidents, time_of
from assistant.board.news import History, News, runs
from assistant.board.records import AT_A_JOB, BUSY, Heartbeat
from assistant.city.callsigns import is_other_service
from assistant.spelling import listed

if TYPE_CHECKING:
    from assistant.board.roll_call import RollCall

SKIPPED_MINUTES = 120
"""A skipped line that named no company is a doubt for this long."""


def doubts_on(roll: "RollCall", of_companies: Iterable[Doubt]) -> list[Doubt]:
    sources = (each for pair in roll.board.sources.items() for each in _of_source(roll, *pair))
    found = [
        *sources,
        *_raised(roll),
        *of_companies,
        *_of_strangers(roll),
        *of_open_incidents(roll),
    ]
    found += [*of_closed_incidents(roll), *_of_closed_houses(roll), *_of_crews(roll)]
    answers = roll.board.doubts
    unsettled = [d for d in found if d.key not in answers or answers[d.key].type != "settle"]
    return sorted(unsettled, key=lambda doubt: not doubt.bears_on_cover)


def _of_source(roll: "RollCall", name: str, source: Heartbeat) -> Iterator[Doubt]:
    key, since = f"source {name[-150:]}", time_of(roll, source.heard)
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
        if alike is None and not left_the_roster:
            continue
        if not (away := _away_since(history, roll.now)):
            yield from _sent_meanwhile(roll, name, alike or [])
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


def _sent_meanwhile(roll: "RollCall", name: str, alike: list[str]) -> Iterator[Doubt]:
    """A company that was moved while a name like its own was at a job may never have gone."""
    board = roll.board
    jobs = [*board.runs.get(name, ()), *runs(board.companies[name])]
    for state in filter(None, map(roll.away.get, alike if len(alike) == 1 else ())):
        # "In quarters" does not settle it, since it does not say which.
        moved = state.moved if state.relocated else None
        if moved is not None and any(start <= moved <= end for start, end in jobs):
            yield Doubt(
                text=f"{state.company} was sent to {state.house} while '{name[:60]}' was at a job. "
                "Did it go?",
                company=state.company,
                key=f"sent {state.company[:150]} {moved:.0f}",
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


def _of_closed_houses(roll: "RollCall") -> Iterator[Doubt]:
    for house in sorted(roll.closed):
        if inside := [each.company for each in roll if each.house == house and each.movable]:
            yield Doubt(
                text=f"{house} is closed, so nothing is covered by {listed(inside)} from there. "
                f"Say where {inside[0]} is: move {inside[0]} to a house or a box.",
                company=inside[0],
                key=f"closed {house[:150]} {roll.board.closed_houses[house].at.timestamp():.0f}",
            )


def _of_crews(roll: "RollCall") -> Iterator[Doubt]:
    """A relocated rig counts only if a second crew has it while its own is on another."""
    for rig in roll.relocated if roll.city.crews else ():
        mates = (roll[name] for name in roll.city.crews.get(rig.company, ()))
        places = (rig.home, rig.house)
        gone = [each for each in mates if each.status in AT_A_JOB or each.house not in places]
        if gone and not rig.out:
            yield Doubt(
                text=f"{rig.company} is counted at {rig.house}, but its crew is also shown on "
                f"{gone[0].company}. Has it a second crew?",
                company=rig.company,
                key=f"crew {rig.company[:150]} {rig.moved or 0:.0f}",
            )
