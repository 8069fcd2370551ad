"""A plan and its moves: plain words first, figures second."""

from collections.abc import Sequence

from assistant.chat.wording.times import lasting, travel
from assistant.city.model import City
from assistant.city.roster import KINDS
from assistant.policy.plan import (
    FirstArrival,
    Gap,
    Pairing,
    Plan,
    Relocation,
    RunnerUp,
    count_boxes,
)
from assistant.spelling import counted, listed

_BOXES_NAMED = 4
_HOUSES_NAMED = 6


def headline(move: Relocation) -> str:
    """`L37 to act as L31 at H31, 6:10 drive`."""
    if move.purpose == "home" or move.acting_as == move.company:
        where = f"home to {move.house}"
    elif move.acting_as == move.house:
        where = f"to {move.house}"
    else:
        where = f"to act as {move.acting_as} at {move.house}"
    return f"{move.company} {where}, {travel(move.drive_minutes)} drive"


def brief_lines(move: Relocation) -> list[str]:
    """What a dispatcher must know before accepting, to go under the headline."""
    if move.purpose == "home":
        return [move.reason, *cautions(move)]
    return [_gain(move), _loss(move), *cautions(move), _cost(move), _payoff(move)]


def move_lines(move: Relocation, city: City) -> list[str]:
    """The whole explanation, to go under the headline, with what matters most at the top."""
    lines = [move.reason, _gain(move), _loss(move), *cautions(move)]
    if move.purpose != "home":
        lines += [_cost(move), _payoff(move, with_estimate=True)]
        if price := move.uncovered_box_hour_price:
            lines.append(
                f"These count an hour uncovered at one box as {price:g} minutes of travel."
            )
    if move.rule:
        lines.append(f"Called for by the rule '{move.rule}'.")
    lines += [f"Closes {gap_words(gap)}{_some_boxes(gap, city)}." for gap in move.covers]
    return lines + [_runner_up(other) for other in move.runners_up]


def move_text(number: int, move: Relocation, lines: list[str]) -> str:
    """Number 0 is for a move that cannot be accepted by its number."""
    mark = f"{number}." if number else " -"
    return "\n   ".join([f"{mark} {headline(move)}", *filter(None, lines)])


def plan_text(
    plan: Plan,
    city: City,
    brief: bool = False,
    numbered: bool = True,
    known: Sequence[Relocation] = (),
) -> str:
    """The reader has seen the `known` moves explained, so they get only their cautions."""
    parts = [f"{cover_words(plan.uncovered, plan.ignored)}."]
    if not brief:
        parts += [f"   {gap_words(gap)}" for gap in plan.uncovered]
    for number, move in enumerate(plan.moves, 1):
        lines = brief_lines(move) if brief else move_lines(move, city)
        parts.append(move_text(number * numbered, move, cautions(move) if move in known else lines))
    if not plan.moves:
        parts.append("No move is advised." if plan.uncovered else "No move is needed.")
    parts += [f"Stays open: {gap_with_reason(gap)}" for gap in plan.still_uncovered]
    if not brief:
        parts += [f"Calls for no move: {gap_with_reason(gap)}" for gap in plan.ignored]
        parts += map(pairing_words, plan.pairing)
        parts += [COSTS_MEAN] if plan.moves else []
    return "\n".join(parts)


COSTS_MEAN = "Costs are minutes of travel added to the alarms expected meanwhile."


def cover_words(gaps: list[Gap], ignored: Sequence[Gap] = ()) -> str:
    """`2 ladder neighbourhoods uncovered (61 boxes)`, for each kind that has any."""
    by_kind = ([gap for gap in gaps if gap.kind == kind] for kind in KINDS)
    parts = [
        f"{counted(len(some), f'{some[0].kind} {_noun(some)}')} uncovered"
        + (f" ({counted(boxes, 'box')})" if (boxes := _boxes(some)) else "")
        for some in by_kind
        if some
    ]
    return "; ".join(parts) or "Nothing is uncovered" + " that calls for a move" * bool(ignored)


def gap_words(gap: Gap) -> str:
    """`ladder neighbourhood H31 + H42 (37 boxes)`."""
    houses = " + ".join(gap.houses[:_HOUSES_NAMED])
    houses += " + ..." if len(gap.houses) > _HOUSES_NAMED else ""
    what = {
        "neighbourhood": f"{gap.kind} neighbourhood {houses}",
        "first_arrival": f"long {gap.kind} runs behind {houses}",
        "key_house": f"key {gap.kind} house {houses}",
        "district": f"{gap.kind} shortage in {gap.district or 'the city'}",
    }[gap.trigger]
    details = [counted(gap.boxes, "box")] if gap.boxes else []
    if gap.trigger != "neighbourhood" and gap.rule:
        details.append(f"rule '{gap.rule}'")
    return f"{what} ({', '.join(details)})" if details else what


def pairing_words(pairing: Pairing) -> str:
    start = f"Pairing the {pairing.kind}s and houses anew (stage 4)"
    if round(60 * pairing.drive_minutes_saved) == 0:
        return f"{start} saved no driving."
    saved = _share(pairing.drive_minutes_saved, pairing.drive_minutes_before)
    added = _share(pairing.cost_added, pairing.cost_before)
    return (
        f"{start} saved {travel(pairing.drive_minutes_saved)} of driving{saved} "
        f"and added {_figure(pairing.cost_added)} to the cost{added}."
    )


def _gain(move: Relocation) -> str:
    there = move.at_destination
    covers = f"Covers {counted(boxes, 'box')}" if (boxes := _boxes(move.covers)) else ""
    if not there.boxes:
        return f"{covers}." if covers else f"No first-arrival time changes at {move.house}."
    change = f"{move.kind} {_change(there)} at {counted(there.boxes, 'box')} near {move.house}"
    return f"{covers}. First {change}." if covers else f"First {change}."


def _loss(move: Relocation) -> str:
    left = move.at_origin
    if not left.boxes:
        return f"No box near {move.origin} waits longer for its first {move.kind}."
    boxes = counted(left.boxes, "box")
    return f"Leaves {boxes} near {move.origin}: first {move.kind} {_change(left)}."


def cautions(move: Relocation) -> list[str]:
    found = []
    if move.purpose == "cover" and _figure(move.cost.total) != _figure(move.cost.no_move):
        dearer = move.cost.total > move.cost.no_move
        found += ["Costs more than no move: it is advised for coverage alone."] * dearer
    if move.gave_way:
        names = listed(f"'{name}'" for name in move.gave_way)
        noun = "preference" if len(move.gave_way) == 1 else "preferences"
        found.append(f"The {noun} {names} gave way, because coverage needs it.")
    if not move.safe_alone:
        found.append("Safe only together with the other moves.")
    return found


def _cost(move: Relocation) -> str:
    cost = move.cost
    return (
        f"Cost {_figure(cost.origin)} origin + {_figure(cost.destination)} destination "
        f"= {_figure(cost.total)}; no move {_figure(cost.no_move)}."
    )


def _payoff(move: Relocation, with_estimate: bool = False) -> str:
    minutes = move.cost.break_even_minutes
    pays = "Never pays in travel time" if minutes is None else f"Pays after {lasting(minutes)}"
    if not with_estimate:
        return f"{pays}."
    return f"{pays}; {move.house} is expected to be empty for {lasting(move.expected_minutes)}."


def _runner_up(other: RunnerUp) -> str:
    unnamed = other.rule and other.rule not in other.reason
    rule = f" (rule '{other.rule}')" if unnamed else ""
    drive = travel(other.drive_minutes)
    return f"Not {other.company} ({drive} drive): {other.reason.rstrip('.')}{rule}."


def gap_with_reason(gap: Gap) -> str:
    return f"{gap_words(gap)}: {gap.reason.rstrip('.')}." if gap.reason else f"{gap_words(gap)}."


def _some_boxes(gap: Gap, city: City) -> str:
    named = [city.boxes.ids[box] for box in gap.box_indexes[:_BOXES_NAMED]]
    more = len(gap.box_indexes) - len(named)
    return f": {listed([*named, f'{more:,} more'] if more else named)}" if named else ""


def _boxes(gaps: list[Gap]) -> int:
    """A plan read back from JSON has sizes but no box indexes."""
    return count_boxes(gaps) or sum(gap.boxes for gap in gaps)


def _noun(gaps: list[Gap]) -> str:
    return "neighbourhood" if all(gap.trigger == "neighbourhood" for gap in gaps) else "area"


def _change(arrival: FirstArrival) -> str:
    return f"{travel(arrival.before_minutes)} → {travel(arrival.after_minutes)}"


def _figure(minutes: float) -> str:
    return f"{minutes:z.3f}"


def _share(part: float, whole: float) -> str:
    return f" ({part / whole:.0%})" if whole > 0 else ""
