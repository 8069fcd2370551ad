"""The debrief, the choice of drills and a trainee's progress, laid out."""

from collections.abc import Iterator

from assistant.chat.wording import clock, headline, lasting, travel
from assistant.city.model import City
from assistant.city.roster import KINDS
from assistant.drills.debrief import Debrief, GapReview
from assistant.drills.evenings import BUNDLED, briefing
from assistant.drills.results import Player, Result
from assistant.pages.blocks import Block, Figure, Headlines, Page, Table, Text, labels_for
from assistant.pages.charts import LineChart, Series
from assistant.replay.measures import Timeline
from assistant.replay.record import MoveMade, Record
from assistant.spelling import counted, listed

PLAYERS: dict[Player, str] = {"trainee": "You", "assistant": "The assistant", "nothing": "No moves"}


def debrief_page(debrief: Debrief) -> Page:
    result, city = debrief.result, debrief.city
    blocks: list[Block] = [
        Headlines([Figure(f"{result.score.total} of 100", "Score", _score_words(result))]),
        _outcomes(result),
        _timeline(debrief),
        *_gaps(debrief),
    ]
    subtitle = f"{result.trainee}, {result.finished:%d %b %Y %H:%M}; rules: {result.rules}"
    title, labels = f"Debrief: {result.drill}, {city.name}", labels_for(city, debrief.label)
    return Page(title, subtitle, blocks, labels, city.settings.source)


def debrief_text(debrief: Debrief) -> str:
    """For the console's log."""
    result = debrief.result
    lines = [f"Score: {result.score.total} of 100 ({_score_words(result)})."]
    lines += [
        f"{PLAYERS[player]}: {outcome.uncovered_box_hours:,.1f} uncovered box-hours, "
        f"{outcome.excess_minutes:,.1f} excess minutes, {counted(outcome.moves, 'move')}."
        for player, outcome in result.outcomes.items()
    ]
    return "\n".join(lines + [line for gap in _gaps(debrief) for line in _indented(gap)])


def _score_words(result: Result) -> str:
    score = result.score
    lost = {"travel": score.travel, "extra moves": score.extra_moves, "hints": score.hints}
    less = [f"{points} for {cause}" for cause, points in lost.items() if points]
    return f"{score.cover} for cover" + (f", less {listed(less)}" if less else "")


def _indented(text: Text) -> list[str]:
    return ["", text.heading, *(f"  {paragraph}" for paragraph in text.paragraphs)]


def _outcomes(result: Result) -> Table:
    rows = [
        (PLAYERS[player], f"{o.uncovered_box_hours:,.1f}", f"{o.excess_minutes:,.1f}", str(o.moves))
        for player, o in result.outcomes.items()
    ]
    return Table("The same evening", ("", "Uncovered box-hours", "Excess minutes", "Moves"), rows)


def _timeline(debrief: Debrief) -> LineChart:
    def series(name: str, record: Record) -> Series:
        moments = sorted({record.start, record.end, *(each.at for each in record.readings)})
        lines = [Timeline(record, kind) for kind in KINDS]
        boxes = [
            sum(line.uncovered[line.moments[:-1].searchsorted(at, "right") - 1] for line in lines)
            for at in moments
        ]
        return Series(name, moments, boxes, "steps", [m.at for m in record.moves if not m.home])

    return LineChart(
        "Boxes uncovered",
        [series(PLAYERS[player], record) for player, record in debrief.records.items()],
        note="Engines and ladders together. Each tick along the foot is a move.",
        zone=debrief.city.timezone,
        from_zero=True,
        panels=True,
    )


def _gaps(debrief: Debrief) -> Iterator[Text]:
    city = debrief.city
    for gap in debrief.gaps:
        where = f"{counted(gap.boxes, 'box')} with no {gap.kind} near {listed(gap.houses)}"
        lines = [_how_long(gap), *_what_you_did(gap, debrief), *_what_it_would_do(gap)]
        yield Text(f"{clock(gap.start, city, debrief.records['trainee'].start)} · {where}", lines)
    if not debrief.gaps:
        yield Text("No gap opened", ["Every neighbourhood had a company all evening."])
    answers = {move for gap in debrief.gaps for move in gap.answers}
    if idle := [m for m in debrief.records["trainee"].moves if not m.home and m not in answers]:
        yield Text("Moves that closed no gap", [f"{_move(move, debrief)}." for move in idle])
    if debrief.left_away:
        yield Text("Never sent home", [f"{m.company}: {m.reason}" for m in debrief.left_away])


def _how_long(gap: GapReview) -> str:
    shortest, longest = lasting(min(spell.minutes for spell in gap.spells)), lasting(gap.minutes)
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
        yield f"You: {_move(move, debrief)}, {'ahead of it' if late < 0 else when}."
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


def _move(move: MoveMade, debrief: Debrief) -> str:
    trip = "turned back" if move in debrief.cancelled else f"{travel(move.drive_minutes)} drive"
    return f"{move.company} to {move.house} at {clock(move.at, debrief.city)} ({trip})"


def choice_page(results: list[Result], city: City) -> Page:
    rows = []
    for number, name in enumerate(BUNDLED, 1):
        best = max((each.score.total for each in results if each.drill == name), default="")
        rows.append((str(number), name, str(best), briefing(name, city)))
    note = "`moveup drill NAME` plays one. Any event log will do too: `moveup drill FILE`."
    table = Table("", ("", "Drill", "Your best", "The evening"), rows, note)
    return Page(f"Drills in {city.name}", "", [table], labels_for(city))


def progress_page(results: list[Result], trainee: str) -> Page:
    drills = dict.fromkeys(each.drill for each in results)
    scores = {name: [r.score.total for r in results if r.drill == name] for name in drills}
    rows = [(name, str(len(s)), *map(str, (s[0], s[-1], max(s)))) for name, s in scores.items()]
    columns, none = ("Drill", "Tries", "First", "Last", "Best"), "No drill has been finished yet."
    blocks: list[Block] = [Table("", columns, rows, empty=none)]
    if results:
        lines = [Series(name, range(1, len(s) + 1), s) for name, s in scores.items() if len(s) > 1]
        blocks += [LineChart("Scores", lines, "Try", from_zero=True)] * bool(lines)
        columns = ("Finished", "Drill", "Score", "Hints", "Rewinds")
        blocks.append(Table("Latest first", columns, list(map(_try, reversed(results)))))
    return Page(f"Drill results: {trainee}", "", blocks)


def _try(result: Result) -> tuple[str, ...]:
    figures = map(str, (result.score.total, result.hints, result.rewinds))
    return (f"{result.finished:%d %b %Y %H:%M}", result.drill, *figures)
