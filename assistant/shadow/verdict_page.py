"""The verdict in words, for a chief: it opens the report."""

from collections.abc import Iterator

from assistant.chat.wording import lasting
from assistant.pages.blocks import Block, Table, Text
from assistant.shadow.comparison import Pair
from assistant.shadow.verdict import (
    ENOUGH_OCCASIONS,
    MOMENTS,
    Moment,
    Sample,
    ShadowVerdict,
    Side,
    Trip,
)
from assistant.spelling import counted, listed

_HOUSES_NAMED = 4
_A_SAVING = 0.01
_BIAS = (
    "The comparison favours the advice. Its moves start the moment they are advised, where a "
    "dispatcher needs a minute or two; cover is measured by the rule that the advice works to; and "
    "the dispatchers may have known things that the journal does not say."
)


def verdict_blocks(verdict: ShadowVerdict, pairs: list[Pair]) -> Iterator[Block]:
    yield Text(
        "Verdict", [_outcome(verdict), *verdict.cautions, _what_it_proves(verdict.sample), _BIAS]
    )
    yield _sides(verdict)
    if verdict.moments:
        yield Text("The moments that mattered most", list(map(_moment, verdict.moments)))
    better = [*_better(verdict), *_better_choices(pairs)]
    yield Text("Where the dispatchers did better", better or ["Nowhere in this period."])


def _outcome(verdict: ShadowVerdict) -> str:
    theirs, ours = verdict.dispatchers, verdict.advice
    return (
        f"Under the dispatchers, {_in_all(theirs)}. They made {_effort(theirs)}. "
        f"Had the advice been followed, {_in_all(ours, 'would have ')}, with {_effort(ours)}."
    )


def _in_all(side: Side, would: str = "") -> str:
    """Time comes first: nearly as many boxes are uncovered for a moment, whoever answers."""
    if not side.boxes:
        return _cover(side, would)
    return (
        f"boxes {would}stood uncovered for {lasting(side.minutes_uncovered)} in all "
        f"({side.boxes:,} of them, {side.uncovered_box_hours:,.1f} box-hours)"
    )


def _cover(side: Side, would: str = "") -> str:
    if not side.boxes:
        return f"no box {would}stood uncovered"
    return (
        f"{counted(side.boxes, 'box')} {would}stood uncovered, for up to "
        f"{lasting(side.longest_minutes)} ({side.uncovered_box_hours:,.1f} box-hours)"
    )


def _effort(side: Side) -> str:
    driving = f" and {lasting(side.drive_minutes)} of driving" if side.moves else ""
    return counted(side.moves, "move") + driving


def _what_it_proves(sample: Sample) -> str:
    if not sample.occasions:
        return "No gap was measured in this period, so it proves nothing about either."
    score = (
        f"This rests on {counted(sample.occasions, 'occasion')} with a gap: the advice left less "
        f"uncovered on {sample.advice_ahead:,}, the dispatchers on {sample.dispatchers_ahead:,}."
    )
    if sample.saved_box_hours is None:
        return (
            f"{score} That is too small a sample to show which is better in general; "
            f"it takes {ENOUGH_OCCASIONS} occasions at the least."
        )
    low, high = sample.saved_box_hours
    shown = {
        "advice": f"the advice spares {low:,.1f} to {high:,.1f} box-hours an occasion",
        "dispatchers": f"the dispatchers spare {-high:,.1f} to {-low:,.1f} box-hours an occasion",
        "neither": f"either may be better: the advice spares {low:,.1f} to {high:,.1f} box-hours",
    }
    return f"{score} With 95% confidence, {shown[sample.shows]}."


def _sides(verdict: ShadowVerdict) -> Table:
    def column(side: Side, excess: float) -> list[str]:
        times = map(lasting, (side.minutes_uncovered, side.longest_minutes))
        cover = f"{side.boxes:,}", *times, f"{side.uncovered_box_hours:,.1f}"
        return [*cover, f"{side.moves:,}", f"{side.drive_minutes:,.0f}", f"{excess:,.1f}"]

    labels = (
        *("Boxes ever uncovered", "Time with a gap open", "Longest gap", "Uncovered box-hours"),
        *("Moves", "Minutes driven to them", "Minutes of travel added to alarms"),
    )
    sides = map(column, (verdict.dispatchers, verdict.advice), verdict.excess_minutes.values())
    note = (
        "The same companies go to the same jobs in both. A box is uncovered until the mover "
        "arrives. Ten boxes uncovered for an hour are ten box-hours."
    )
    rows = list(zip(labels, *sides, strict=True))
    return Table("Side by side", ("", "Dispatchers", "Advice"), rows, note)


def _moment(moment: Moment) -> str:
    near, more = moment.houses[:_HOUSES_NAMED], len(moment.houses) - _HOUSES_NAMED
    where = listed([*near, f"{more} more"] if more > 1 else moment.houses)
    return (
        f"{moment.at:%d %b %H:%M}, {moment.kind} cover near {where}. "
        f"Dispatchers: {_trips(moment.made)}; {_cover(moment.dispatchers)}. "
        f"Advice: {_trips(moment.advised)}; {_cover(moment.advice, 'would have ')}."
    )


def _trips(trips: list[Trip]) -> str:
    return (
        listed(f"{each.company} to {each.house} at {each.at:%H:%M}" for each in trips) or "no move"
    )


def _better(verdict: ShadowVerdict) -> Iterator[str]:
    theirs, ours, excess = verdict.dispatchers, verdict.advice, verdict.excess_minutes
    savings = {
        counted(ours.moves - theirs.moves, "move") + " fewer": ours.moves > theirs.moves,
        f"{lasting(ours.drive_minutes - theirs.drive_minutes)} less driving": (
            ours.drive_minutes > theirs.drive_minutes + 1
        ),
        counted(ours.boxes - theirs.boxes, "box") + " fewer ever uncovered": ours.boxes
        > theirs.boxes,
        "less travel added to alarms": excess["advice"] > excess["dispatchers"] + 0.05,
    }
    if saved := [words for words, true in savings.items() if true]:
        yield f"In all: {listed(saved)}."
    for moment in verdict.dispatchers_better[:MOMENTS]:
        yield f"{_moment(moment)} Driving: {_driving(moment)}."
    if (more := len(verdict.dispatchers_better) - MOMENTS) > 0:
        yield f"--json lists {more:,} more."


def _driving(moment: Moment) -> str:
    return " against ".join(lasting(s.drive_minutes) for s in (moment.dispatchers, moment.advice))


def _better_choices(pairs: list[Pair]) -> Iterator[str]:
    """Real moves that saved more travel than the advice for the same gap, and did no harm."""
    better = [
        f"{made.company} to {made.house} at {made.at:%H:%M on %d %b}"
        for pair in pairs
        if (made := pair.made) and (advised := pair.advised or pair.instead_of)
        if made.saving is not None and advised.saving is not None
        if made.saving > advised.saving + _A_SAVING and not (made.uncovers_boxes or pair.left_open)
    ]
    if better:
        more = [f"{len(better) - MOMENTS:,} more"] if len(better) > MOMENTS else []
        yield f"Saved more travel than the move advised: {listed(better[:MOMENTS] + more)}."
