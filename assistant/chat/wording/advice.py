"""A plan and its moves: plain words first, figures second."""

from collections.abc import Sequence

from assistant.chat.wording.costs import COSTS_MEAN, cost_lines, cost_words
from assistant.chat.wording.cover import (
    boxes_in,
    cover_lines,
    due_back,
    gap_with_reason,
    gap_words,
    in_doubt,
)
from assistant.chat.wording.times import lasting, travel
from assistant.city.model import City
from assistant.city.roster import POST_PREFIX
from assistant.policy.plan import (
    Alternative,
    FirstArrival,
    Gap,
    Pairing,
    Plan,
    Relocation,
    RunnerUp,
)
from assistant.spelling import counted, listed

LONG_DRIVE_MINUTES = 35
"""Dispatchers seldom send a company further, so a longer drive is explained."""
_BOXES_NAMED = 4
_NOT_ALONE = "Safe only together with the other moves."


def move_words(move: Relocation) -> str:
    """A move at its shortest: `L37 to H31`, `L51 home`, or `L30 to turn back`."""
    if move.turns_back:
        return f"{move.company} to turn back"
    return f"{move.company} home" if _goes_home(move) else f"{move.company} to {move.house}"


def instruction_words(move: Relocation) -> str:
    """What the company is to be told: `L37 to act as L31 at H31`."""
    if _goes_home(move):
        return f"{move_words(move)} to {move.house}"
    if move.acting_as == move.house:
        verb = "to stand by at" if move.house.startswith(POST_PREFIX) else "to"
        return f"{move.company} {verb} {move.house}"
    return f"{move.company} to act as {move.acting_as} at {move.house}"


def headline(move: Relocation) -> str:
    """`L37 to act as L31 at H31, 6:10 drive`."""
    return f"{instruction_words(move)}, {travel(move.drive_minutes)} drive"


def brief_lines(move: Relocation) -> list[str]:
    """What a dispatcher must know before accepting, to go under the headline."""
    if move.purpose == "home":
        return [move.reason, *cautions(move)]
    card = move.reason if move.card else ""
    return [card, _gain(move), _loss(move), *cautions(move), cost_words(move), _next_best(move)]


def move_lines(move: Relocation, city: City) -> list[str]:
    """The whole explanation, to go under the headline, with what matters most at the top."""
    lines = [move.reason, _gain(move), _loss(move), *cautions(move)]
    if move.purpose != "home":
        lines += [*cost_lines(move), _payoff(move), _next_best(move)]
    if move.rule:
        lines.append(f"Called for by the rule '{move.rule}'.")
    lines += [f"Closes {gap_words(gap)}{_some_boxes(gap, city)}." for gap in move.covers]
    return lines + [_runner_up(other) for other in move.runners_up]


def move_text(number: int, move: Relocation, lines: list[str]) -> str:
    """A move with lines under it. Number 0 is for one that cannot be accepted by its number."""
    mark = f"{number}." if number else " -"
    return "\n   ".join([f"{mark} {headline(move)}", *filter(None, lines)])


def plan_text(
    plan: Plan,
    city: City,
    brief: bool = False,
    numbered: bool = True,
    known: Sequence[Relocation] = (),
) -> str:
    """A whole plan. The reader has seen the `known` moves explained, so they get only cautions."""
    parts = cover_lines(plan, each_gap=not brief)
    for place, move in enumerate(plan.moves, 1):
        lines = brief_lines(move) if brief else move_lines(move, city)
        number = (move.number or place) if numbered else 0
        parts.append(move_text(number, move, cautions(move) if move in known else lines))
    if not plan.moves:
        parts.append(no_move_words(plan))
    parts += [f"Stays open: {gap_with_reason(gap)}" for gap in plan.still_uncovered]
    if not brief:
        parts += [f"Calls for no move: {gap_with_reason(gap)}" for gap in plan.ignored]
        parts += map(pairing_words, plan.pairing)
        parts += [COSTS_MEAN] if any(move.breakdown for move in plan.moves) else []
    return "\n".join(parts)


def no_move_words(plan: Plan, trusted: bool = True) -> str:
    """What to say of a plan with no move. Only a board that is known to be covered needs none."""
    if plan.uncovered or due_back(plan) or in_doubt(plan) or not trusted:
        return "No move is advised."
    return "No other move is needed." if plan.awaiting else "No move is needed."


def pairing_words(pairing: Pairing) -> str:
    start = f"Pairing the {pairing.kind}s and houses anew (stage 4)"
    if round(60 * pairing.drive_minutes_saved) == 0:
        return f"{start} saved no driving."
    saved = _share(pairing.drive_minutes_saved, pairing.drive_minutes_before)
    added = _share(pairing.cost_added, pairing.cost_before)
    return (
        f"{start} saved {travel(pairing.drive_minutes_saved)} of driving{saved} "
        f"and added {pairing.cost_added:z.3f} minutes to the cost{added}."
    )


def cautions(move: Relocation) -> list[str]:
    """What speaks against a move, and why it is advised all the same."""
    found = []
    if move.purpose != "home" and move.drive_minutes > LONG_DRIVE_MINUTES:
        found.append(_long_drive(move))
    if move.gave_way:
        found.append(f"Goes against {_quoted(move.gave_way)}: nothing else restores cover.")
    if move.outweighed:
        found.append(f"Goes against {_quoted(move.outweighed)}.")
    if move.opens:
        boxes = counted(boxes_in(move.opens), "box")
        apart = f" in {len(move.opens)} places, each" if len(move.opens) > 1 else ","
        found.append(f"Leaves {boxes} uncovered{apart} too few to call for a move.")
    total = move.breakdown and move.breakdown.total
    if move.purpose == "cover" and total and round(total.move, 2) > round(total.no_move, 2):
        found.append("Costs more than no move: it is advised for cover alone.")
    if not move.safe_alone:
        found.append(_NOT_ALONE)
    return found


def against_words(other: Alternative) -> str:
    """What speaks against a next best company, besides its cost."""
    found = [f"Goes against {_quoted(other.gave_way)}."] if other.gave_way else []
    if not found and round(other.extra_cost, 2) < 0:
        found = [f"Passed over because {other.reason.rstrip('.')}."]
    return " ".join(found if other.safe_alone else [*found, _NOT_ALONE])


def _goes_home(move: Relocation) -> bool:
    return move.purpose == "home" or move.acting_as == move.company


def _long_drive(move: Relocation) -> str:
    closer = [other for other in move.runners_up if other.drive_minutes < move.drive_minutes]
    if not closer:
        return "A long drive, but no closer company can go."
    return f"A long drive. {_runner_up(min(closer, key=lambda other: other.drive_minutes))}"


def _gain(move: Relocation) -> str:
    there = move.at_destination
    covers = f"Covers {counted(boxes, 'box')}" if (boxes := boxes_in(move.covers)) else ""
    if not there.boxes:
        return f"{covers}." if covers else f"No first-arrival time changes at {move.house}."
    change = f"{move.kind} {change_words(there)} at {counted(there.boxes, 'box')} near {move.house}"
    return f"{covers}. First {change}." if covers else f"First {change}."


def _loss(move: Relocation) -> str:
    left = move.at_origin
    if not left.boxes:
        return f"No box near {move.origin} waits longer for its first {move.kind}."
    boxes = counted(left.boxes, "box")
    return f"Leaves {boxes} near {move.origin}: first {move.kind} {change_words(left)}."


def _payoff(move: Relocation) -> str:
    minutes = move.cost.break_even_minutes
    when = "never pays" if minutes is None else f"pays after {lasting(minutes)}"
    pays = f"In travel alone, it {when}"
    if move.relief_minutes is None or move.relief_minutes <= 0:
        return f"{pays}. The costs suppose a stay of {lasting(move.expected_minutes)}."
    return f"{pays}; {move.house} is expected to be empty for {lasting(move.relief_minutes)}."


def _next_best(move: Relocation) -> str:
    others = [f"{each.company} ({travel(each.drive_minutes)} drive)" for each in move.alternatives]
    if not others:
        return ""
    # The costs may show the first of them as the cheaper, which needs its reason beside it.
    best = move.alternatives[0]
    against = f" {best.company}: {words}" if (words := against_words(best)) else ""
    return f"Next best: {', then '.join(others)}.{against}"


def _runner_up(other: RunnerUp) -> str:
    unnamed = other.rule and other.rule not in other.reason
    rule = f" (rule '{other.rule}')" if unnamed else ""
    drive = travel(other.drive_minutes)
    return f"Not {other.company} ({drive} drive): {other.reason.rstrip('.')}{rule}."


def _some_boxes(gap: Gap, city: City) -> str:
    named = [city.boxes.ids[box] for box in gap.box_indexes[:_BOXES_NAMED]]
    more = len(gap.box_indexes) - len(named)
    return f": {listed([*named, f'{more:,} more'] if more else named)}" if named else ""


def change_words(arrival: FirstArrival) -> str:
    return f"{travel(arrival.before_minutes)} → {travel(arrival.after_minutes)}"


def _quoted(rules: list[str]) -> str:
    return listed(f"'{name}'" for name in dict.fromkeys(rules))


def _share(part: float, whole: float) -> str:
    return f" ({part / whole:.0%})" if whole > 0 else ""
