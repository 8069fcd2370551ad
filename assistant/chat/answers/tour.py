"""The tour so far, from the journal: its last entries, and a summary for the next dispatcher."""

from collections import Counter

from assistant.board import events as ev
from assistant.chat.answers import cover, whereabouts
from assistant.chat.parsing.intents import Question
from assistant.chat.wording import clock, event_words, state_lines
from assistant.desk.desk import Desk
from assistant.policy.situation import Situation
from assistant.spelling import counted, listed

_RECENT = 15
_JUST_BEGUN_HOURS = 1


def history(desk: Desk, advice_hidden: bool) -> list[str]:
    recent = desk.journal.after(max(0, desk.journal.end() - 10 * _RECENT))
    events = [each for each in recent if not advice_hidden or isinstance(each, ev.Happening)]
    events = [each for each in events if not isinstance(each, ev.Unread)]
    return [_logged(event, desk) for event in events[-_RECENT:]] or ["Nothing is on record yet."]


def handover(desk: Desk, situation: Situation, advice_hidden: bool) -> list[str]:
    since, city, roll = _tour_began(desk), desk.city, situation.roll
    events = _not_undone(list(desk.journal.events(since=since)))
    operators = listed(dict.fromkeys(each.operator for each in events if each.operator))
    everything = Question("board")
    unassigned = [e.company for e in roll.away.values() if not (e.incident or e.relocated)]
    refusals = [] if advice_hidden else [e for e in events if isinstance(e, ev.Refusal)]
    sections = {
        "Incidents": whereabouts.incidents(everything, situation),
        "Relocated": whereabouts.relocated(everything, situation),
        "Out, at no incident": state_lines(unassigned, roll),
        "Reserve companies": state_lines(roll.reserves, roll),
        "Orders": whereabouts.standing_orders(roll),
        "Cover": cover.gaps(everything, situation),
        "Advice turned down": [_logged(event, desk) for event in refusals],
        "Notes": [_logged(event, desk) for event in events if isinstance(event, ev.Note)],
        "Dated ahead, and waiting": [_logged(event, desk) for event in desk.journal.held()],
    }
    span = f"{clock(since, city, roll.now)} to {clock(roll.now, city)}"
    lines = [f"Handover, {city.name}, {span}" + (f", kept by {operators}." if operators else ".")]
    lines.append(_totals(events, advice_hidden))
    for title, section in sections.items():
        if section:
            lines += [f"{title}:", *(f"   {line}" for line in cover.capped(section))]
    return lines


def _tour_began(desk: Desk) -> float:
    """Just after the change of tour, it is the tour gone by that is being handed over."""
    earlier = desk.city.local(desk.now() - 3600 * _JUST_BEGUN_HOURS)
    return desk.rules.tour_began(earlier).timestamp()


def _not_undone(events: list[ev.Event]) -> list[ev.Event]:
    undone = {event.undoes for event in events if isinstance(event, ev.Undo)}
    return [event for event in events if event.entry not in undone]


def _totals(events: list[ev.Event], advice_hidden: bool) -> str:
    of = Counter(event.type for event in events)
    serious = {e.incident for e in events if isinstance(e, ev.SizeUp) and e.level not in (None, 1)}
    words = (
        f"{counted(of['alarm'], 'alarm')}, {len(serious)} of them working fires or greater; "
        f"{counted(of['move'], 'move')} made, {of['cancel']} cancelled."
    )
    advice = (
        f" Advice: {of['advice']} offered, {of['acceptance']} accepted, "
        f"{of['refusal']} rejected, {of['withdrawal']} withdrawn."
    )
    return words if advice_hidden else words + advice


def _logged(event: ev.Event, desk: Desk) -> str:
    when = clock(event.at.timestamp(), desk.city, desk.now())
    by = f" [{event.operator}]" if event.operator else ""
    return f"{when} {event_words(event, desk.city)}{by}"
