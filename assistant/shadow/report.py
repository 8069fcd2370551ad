"""A journal read once, for the verdict, the comparison and the statistical record."""

import math
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from typing import Literal

from assistant.board import events as ev
from assistant.city.model import City
from assistant.files.progress import progress
from assistant.policy.advisor import Advisor
from assistant.policy.rules import Rules
from assistant.replay.period import Period
from assistant.shadow.comparison import Agreement, Model
from assistant.shadow.pairing import Pairer
from assistant.shadow.playback import FollowingAdvice, Playback
from assistant.shadow.record import Statistics, StatisticsCounter
from assistant.shadow.verdict import ShadowVerdict, verdict_on, with_left_open


class JournalReport(Model):
    format: Literal[1] = 1
    city: str
    rules: str
    """The rules that the moves were costed under."""
    label: str | None
    first_event: datetime | None
    last_event: datetime | None
    verdict: ShadowVerdict
    comparison: Agreement
    record: Statistics


def report_on(
    events: Callable[[], Iterable[ev.Event]], city: City, rules: Rules, period: Period
) -> JournalReport:
    """`events` is called twice, because an undo comes after the entry that it takes back."""
    real, advised = Playback(city, rules, period), FollowingAdvice(city, rules, period)
    # Moves are only costed here, which needs no planner.
    advisor, board = Advisor(city, rules, "none"), real.board
    pairer, tally = Pairer(advisor, board, period), StatisticsCounter(city, board, period)
    first, last = math.inf, -math.inf
    with progress("Reading the journal") as bar:
        undone, bar.total = undone_entries(events())
        for event in less_undone(events(), undone):
            pairer.see(event)
            tally.see(event)
            real.see(event)
            advised.see(event)
            if (at := event.at.timestamp()) in period:
                first, last = min(first, at), max(last, at)
            bar.advance()
    theirs = real.record()
    cautions = real.cautions()
    pairs = [with_left_open(pair, theirs.gaps, city) for pair in pairer.pairs()]
    return JournalReport(
        city=city.name,
        rules=advisor.rules.name,
        label=board.label,
        first_event=city.local(first) if first <= last else None,
        last_event=city.local(last) if first <= last else None,
        verdict=verdict_on(theirs, advised.record(), city, cautions),
        comparison=Agreement.of(pairs),
        record=tally.record(),
    )


def undone_entries(events: Iterable[ev.Event]) -> tuple[set[str], int]:
    """The entries that were taken back, and the number of events."""
    undone, count = set(), 0
    for event in events:
        count += 1
        if isinstance(event, ev.Undo):
            undone.add(event.undoes)
    return undone, count


def less_undone(events: Iterable[ev.Event], undone: set[str]) -> Iterator[ev.Event]:
    """The journal as if those entries had never been made."""
    for event in events:
        if isinstance(event, ev.Undo):
            continue
        if event.entry not in undone:
            yield event
        elif isinstance(event, ev.Acceptance | ev.Refusal):
            # The decision is off the record, but the offer that it ended stays ended.
            offer = event.model_dump(include={"at", "advice", "company", "house"})
            yield ev.Withdrawal(**offer, reason=f"its {event.type} was undone")
