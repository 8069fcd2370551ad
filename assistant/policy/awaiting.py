"""Orders as the clock runs: the cover that is still on the road, and the numbers of open moves."""

from collections.abc import Iterable
from itertools import count

import numpy as np

from assistant.board.events import Advice
from assistant.board.roll_call import CompanyState, RollCall
from assistant.policy.decision import Decision
from assistant.policy.plan import AwaitedGap, Relocation


def awaiting(decision: Decision) -> list[AwaitedGap]:
    """The gaps that are closed only by companies that have yet to arrive."""
    arrays, coverage = decision.arrays, decision.coverage
    coming = [each for each in arrays.away if each.on_the_way and not each.out]
    if not coming:
        return []
    needs, roll = coverage.needs, arrays.roll
    there = needs.held(np.maximum(arrays.staff - arrays.in_houses(coming), 0))
    arrivals = sorted((_minutes_to_go(each, roll), each.house) for each in coming)
    awaited = []
    waits = coverage.calls & (there < needs.count) & (decision.held >= needs.count)
    for need in np.flatnonzero(waits).tolist():
        gap = coverage.gap(need)
        minutes = [minutes for minutes, house in arrivals if house in gap.houses]
        last_needed = minutes[: needs.count[need] - there[need]]
        awaited.append(AwaitedGap(**dict(gap), minutes=max(last_needed, default=0.0)))
    return awaited


def numbered(moves: Iterable[Relocation], advice: list[Advice], roll: RollCall) -> list[Relocation]:
    """In the order of their numbers. An open move keeps its own, and a new one gets the next."""
    kept = {(each.company, each.house): each.number for each in advice}
    first = max([roll.board.next_number(roll.now), *(1 + (n or 0) for n in kept.values())])
    fresh = count(first)
    listed = [
        _as_of_now(move, kept.get((move.company, move.house)) or next(fresh), roll)
        for move in sorted(moves, key=lambda move: move.purpose == "home")
    ]
    return sorted(listed, key=lambda move: move.number)


def _as_of_now(move: Relocation, number: int, roll: RollCall) -> Relocation:
    changes: dict[str, object] = {"number": number}
    if roll[move.company].status == "relocating":
        drive = roll.drive_minutes(move.company, move.house)
        changes |= {"drive_minutes": drive, "turns_back": True}
    return move.model_copy(update=changes)


def _minutes_to_go(state: CompanyState, roll: RollCall) -> float:
    if state.status in ("relocating", "returning") and state.arrives is not None:
        return max(state.arrives - roll.now, 0) / 60
    # It caught a run on the way, and has that to finish first.
    job = 60 * roll.timing.usual(1) if state.back is None else max(state.back - roll.now, 0)
    return job / 60 + roll.drive_minutes(state.company, state.house)
