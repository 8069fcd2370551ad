"""Questions about cover. Each counts the plan's own gaps, and none gives a move away."""

import numpy as np

from assistant.board.roll_call import CompanyState, RollCall
from assistant.chat.parsing.intents import Question
from assistant.chat.places import open_at
from assistant.chat.wording import (
    box_words,
    cover_lines,
    doubt_lines,
    gap_with_reason,
    gap_words,
    incident_words,
    sentence,
    state_words,
    travel,
)
from assistant.chat.wording.cover import wait_words
from assistant.city.roster import Kind
from assistant.policy.plan import Gap, Plan
from assistant.policy.situation import Situation
from assistant.spelling import listed

_NEAREST = 3
_MOST_LINES = 40


def summary(asked: Question, situation: Situation) -> list[str]:
    return cover_lines(_asked_about(asked, situation))


def gaps(asked: Question, situation: Situation, with_reasons: bool = False) -> list[str]:
    """What is uncovered, awaiting cover or in doubt; with reasons, also what the rules let pass."""
    plan = _asked_about(asked, situation)
    lines = capped(cover_lines(plan, each_gap=True))
    if with_reasons:
        lines += capped(
            [f"Stays open: {gap_with_reason(gap)}" for gap in plan.still_uncovered]
            + [f"Calls for no move: {gap_with_reason(gap)}" for gap in plan.ignored]
        )
    if (asked.kind or asked.district) and len(plan.uncovered) < len(situation.plan.uncovered):
        lines.append("There are gaps beside those asked about. Type uncovered to see them all.")
    return lines


def gaps_at(house: str, situation: Situation) -> list[str]:
    plan = situation.plan
    return [
        *(f"Uncovered: {gap_words(gap)}." for gap in plan.uncovered if house in gap.houses),
        *(f"Cover on the way: {gap_words(gap)}." for gap in plan.awaiting if house in gap.houses),
    ][:_NEAREST]


def empty_houses(asked: Question, situation: Situation) -> list[str]:
    roll, lines = situation.roll, []
    houses = situation.city.houses
    for kind in (each for each in situation.city.kinds if asked.kind in (None, each)):
        theirs = [each for each in roll if kind in each.kinds and not each.mutual_aid]
        held = {each.house for each in roll if kind in each.kinds and _is_in(each)}
        empty = dict.fromkeys(each.home for each in theirs if each.home not in held)
        if names := [name for name in empty if asked.district in ("", houses[name].district)]:
            lines.append(f"No {kind} is in {listed(names, 'or')}.")
    closed = [f"Closed: {listed(sorted(roll.closed))}."] if roll.closed else []
    return [*(lines or ["No house is empty."]), *closed, *summary(asked, situation)]


def doubts(asked: Question, situation: Situation) -> list[str]:
    if not (lines := doubt_lines(situation.plan.doubts)):
        return ["There are no doubts."]
    return [*capped(lines), "Type what is so, or 'settle 1' or 'settle all' if the board is right."]


def box(name: str, kind: Kind | None, situation: Situation) -> list[str]:
    city, roll = situation.city, situation.roll
    lines = [sentence(incident_words(each, roll)) for each in open_at(name, roll)]
    kinds = [kind] if kind else situation.in_force.kinds
    cover = [_cover_of(city.boxes.index[name], each, situation) for each in kinds]
    doubts = capped(doubt_lines(situation.plan.doubts))
    return [*(lines or [sentence(box_words(name, city))]), *cover, *doubts]


def capped(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_LINES
    return [*lines[:_MOST_LINES], f"And {more:,} more."] if more > 0 else lines


def _is_in(state: CompanyState) -> bool:
    return state.status == "quarters" and not state.out


def _asked_about(asked: Question, situation: Situation) -> Plan:
    """The plan, less the gaps of other kinds and districts."""
    plan, districts = situation.plan, situation.city.boxes.district

    def matters(gap: Gap) -> bool:
        inside = not asked.district or asked.district in {
            gap.district,
            *(districts[box] for box in gap.box_indexes),
        }
        return inside and asked.kind in (None, gap.kind)

    lists = ("uncovered", "awaiting", "still_uncovered", "ignored")
    return plan.model_copy(update={name: [*filter(matters, getattr(plan, name))] for name in lists})


def _cover_of(box: int, kind: Kind, situation: Situation) -> str:
    city, roll = situation.city, situation.roll
    minutes = city.travel.to_boxes(np.arange(len(city.houses)), np.array(box))
    by_distance = sorted(
        (each for each in roll if kind in each.kinds and each.house not in roll.closed),
        key=lambda each: minutes[city.house_index[each.house]],
    )
    counting = [each for each in by_distance if not each.out][:_NEAREST]
    closer = by_distance[: by_distance.index(counting[0])] if counting else by_distance
    nearest = [_due(each, minutes[city.house_index[each.house]], roll) for each in counting]
    words = f"{kind.title()}s: {_state_of(box, kind, situation)}. "
    words += f"Closest: {'; '.join(nearest)}." if nearest else "All are out."
    return words + (f" Out: {listed(e.company for e in closer[:8])}." if closer and nearest else "")


def _state_of(box: int, kind: Kind, situation: Situation) -> str:
    plan = situation.plan
    if kind not in situation.in_force.kinds:
        return "not planned"
    if any(gap.kind == kind and box in gap.box_indexes for gap in plan.uncovered):
        return "UNCOVERED"
    if awaited := [gap for gap in plan.awaiting if gap.kind == kind and box in gap.box_indexes]:
        return f"cover on the way, {wait_words(awaited)}"
    if any(box in gap.box_indexes for gap in situation.gaps(kind)):
        return "UNCOVERED, in a gap that calls for no move"
    return "in doubt" if any(doubt.bears_on_cover for doubt in plan.doubts) else "covered"


def _due(state: CompanyState, minutes: float, roll: RollCall) -> str:
    unusual = state.company in roll.away or state.mutual_aid
    detail = f" ({state_words(state, roll)})" if unusual else ""
    return f"{state.company} {travel(minutes)}{detail}"
