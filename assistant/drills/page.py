"""The debrief, laid out for the console's log, the terminal and HTML."""

from collections.abc import Iterator

from assistant.chat.wording import clock, headline, lasting
from assistant.drills.debrief import Debrief
from assistant.drills.gap_reviews import GapReview
from assistant.drills.mistakes import LEFT_AWAY, gap_heading, move_words
from assistant.drills.results import Player, Result
from assistant.pages.blocks import Block, Figure, Headlines, Page, Table, Text, labels_for
from assistant.pages.charts import LineChart, Series
from assistant.replay.measures import Timeline
from assistant.replay.record import Record
from assistant.spelling import counted, listed

PLAYERS: dict[Player, str] = {"trainee": "You", "assistant": "The assistant", "nothing": "No moves"}


def debrief_page(debrief: Debrief, brief: bool = False) -> Page:
    """`brief` leaves out the chart and the account of every gap."""
    result, city = debrief.result, debrief.city
    blocks: list[Block] = [
        Headlines([Figure(f"{result.score.total} of 100", "Score", _score_words(result))]),
        *_costliest(debrief),
        _outcomes(result),
    ]
    if not brief:
        blocks += [_timeline(debrief), *_gaps(debrief)]
    subtitle = f"{result.trainee}, {result.finished:%d %b %Y %H:%M}; rules: {result.rules}"
    title = ", ".join(filter(None, (f"Debrief: {result.drill}", result.district, city.name)))
    return Page(title, subtitle, blocks, labels_for(city, debrief.label), city.settings.source)


def debrief_text(debrief: Debrief) -> str:
    """The score and the costliest decisions, for the console's log."""
    result = debrief.result
    lines = [f"Score: {result.score.total} of 100 ({_score_words(result)})."]
    lines += [line for text in _costliest(debrief) for line in _indented(text)]
    lines.append("")
    lines += [
        f"{PLAYERS[player]}: {outcome.uncovered_box_hours:,.1f} uncovered box-hours, "
        f"{outcome.excess_minutes:,.1f} minutes added to alarms, {counted(outcome.moves, 'move')}."
        for player, outcome in result.outcomes.items()
    ]
    again = "`again 1` plays the first decision again, and " if debrief.costliest else ""
    return "\n".join([*lines, f"{again}`gaps` goes through every gap."])


def gaps_text(debrief: Debrief) -> str:
    return "\n".join(line for gap in _gaps(debrief) for line in _indented(gap)).lstrip()


def _score_words(result: Result) -> str:
    score = result.score
    lost = {
        "rules broken": score.rules,
        "gaps opened": score.gaps_opened,
        "extra moves": score.extra_moves,
        "driving": score.driving,
        "travel": score.travel,
        "hints": score.hints,
    }
    less = [f"{points} for {cause}" for cause, points in lost.items() if points]
    return f"{score.cover} for cover" + (f", less {listed(less)}" if less else "")


def _indented(text: Text) -> list[str]:
    return ["", text.heading, *(f"  {paragraph}" for paragraph in text.paragraphs)]


def _costliest(debrief: Debrief) -> Iterator[Text]:
    start = debrief.records["trainee"].start
    for number, mistake in enumerate(debrief.costliest, 1):
        when, cost = clock(mistake.at, debrief.city, start), counted(round(mistake.points), "point")
        yield Text(f"{number}. Cost {cost}: {when}, {mistake.heading}", mistake.reasons)
    if not debrief.costliest:
        yield Text("No decision cost a point", [])
    if not debrief.result.outcomes["assistant"].moves:
        where = f" in {debrief.result.district}" if debrief.result.district else ""
        yield Text(f"This evening called for no move{where}", ["So its score says little."])
    if debrief.left_away and not any(LEFT_AWAY in each.faults for each in debrief.costliest):
        yield Text("Never sent home", [listed(move.company for move in debrief.left_away) + "."])


def _outcomes(result: Result) -> Table:
    rows = [
        (
            *(PLAYERS[player], f"{each.uncovered_box_hours:,.1f}", str(each.moves)),
            *(f"{each.drive_minutes:,.0f}", f"{each.excess_minutes:,.1f}"),
        )
        for player, each in result.outcomes.items()
    ]
    columns = ("", "Uncovered box-hours", "Moves", "Minutes driven", "Minutes added to alarms")
    note = f"In {result.district} alone; the other offices followed the advice in all three."
    return Table("The same evening", columns, rows, note if result.district else "")


def _timeline(debrief: Debrief) -> LineChart:
    def series(name: str, record: Record) -> Series:
        moments = sorted({record.start, record.end, *(each.at for each in record.readings)})
        lines = [Timeline(record, kind) for kind in debrief.city.kinds]
        boxes = [
            sum(line.uncovered[line.moments[:-1].searchsorted(at, "right") - 1] for line in lines)
            for at in moments
        ]
        return Series(name, moments, boxes, "steps", [m.at for m in record.moves if not m.home])

    return LineChart(
        "Boxes uncovered",
        [series(PLAYERS[player], record) for player, record in debrief.records.items()],
        note="All kinds of company together. Each tick along the foot is a move.",
        zone=debrief.city.timezone,
        from_zero=True,
        panels=True,
    )


def _gaps(debrief: Debrief) -> Iterator[Text]:
    city, start = debrief.city, debrief.records["trainee"].start
    for gap in debrief.gaps:
        lines = [_how_long(gap), *_what_you_did(gap, debrief), *_what_it_would_do(gap)]
        yield Text(f"{clock(gap.start, city, start)} · {gap_heading(gap)}", lines)
    if not debrief.gaps:
        yield Text("No gap opened", ["Every neighbourhood had a company all evening."])
    answers = {move for gap in debrief.gaps for move in gap.answers}
    if idle := [move for move in debrief.moves if not move.home and move not in answers]:
        yield Text("Moves that closed no gap", [f"{move_words(move, city)}." for move in idle])


def _how_long(gap: GapReview) -> str:
    shortest, longest = lasting(min(part.minutes for part in gap.parts)), lasting(gap.minutes)
    stood = (
        longest if shortest == longest else f"{shortest} in some places, up to {longest} in others"
    )
    return f"Open for {stood}: {gap.box_hours:,.1f} box-hours."


def _what_you_did(gap: GapReview, debrief: Debrief) -> Iterator[str]:
    if gap.opened_by:
        taken = listed(f"{move.company} from {move.origin}" for move in gap.opened_by)
        yield f"You opened it yourself, by taking {taken}."
    for move in gap.answers:
        late = (move.at - gap.start) / 60
        when = f"{lasting(late)} after it opened" if late > 0 else "at once"
        yield f"You: {move_words(move, debrief.city)}, {'ahead of it' if late < 0 else when}."
    if not gap.answers and not gap.opened_by:
        yield "You: no move."


def _what_it_would_do(gap: GapReview) -> Iterator[str]:
    made = {(move.company, move.house) for move in gap.answers}
    for move in gap.advised:
        yield f"The assistant: {headline(move)}. {move.reason}"
        for rival in move.runners_up:
            if (rival.company, move.house) in made:
                yield f"Not {rival.company}: {rival.reason.rstrip('.')}."
    if not gap.advised:
        yield f"The assistant: {gap.why_not[0].lower()}{gap.why_not[1:]}"
