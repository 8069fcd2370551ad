"""A situation as the panels show it, cut down to one district office's business if need be."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from assistant.arrays import Mask
from assistant.chat.wording.cover import due_back
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.console import roster
from assistant.console.view import Cover, Journey, Picture
from assistant.policy.plan import Gap, Plan, Relocation
from assistant.policy.situation import Situation


def picture(situation: Situation, plan: Plan, office: str | None, advised: bool) -> Picture:
    """Draw up a citywide plan for an office. Unless `advised`, its moves are left out."""
    city, roll = situation.city, situation.roll
    ours = office_plan(plan, city, office)
    return Picture(
        city,
        office,
        roster.districts(roll, office),
        roster.standing_orders(roll),
        roster.jobs(roll, situation.serious_fires, office),
        tuple(_cover(situation, kind, plan, ours) for kind in city.kinds),
        tuple(_journeys(situation, office)),
        tuple(plan.doubts),
        ours if advised else None,
    )


def office_plan(plan: Plan, city: City, office: str | None) -> Plan:
    """Keep a district's gaps, the moves into or out of it, and any that those depend on."""
    if office is None:
        return plan
    ours = [move for move in plan.moves if _involves(move, city, office)]
    bound = {move.kind for move in ours if not move.safe_alone}
    moves = [move for move in plan.moves if move in ours or move.kind in bound]
    gaps = {
        name: [gap for gap in getattr(plan, name) if _concerns(gap, city, office)]
        for name in ("uncovered", "awaiting", "still_uncovered", "ignored")
    }
    return plan.model_copy(update={"moves": moves, **gaps})


def _concerns(gap: Gap, city: City, office: str) -> bool:
    if gap.district == office or any(city.houses[h].district == office for h in gap.houses):
        return True
    return any(city.boxes.district[box] == office for box in gap.box_indexes)


def _involves(move: Relocation, city: City, office: str) -> bool:
    ends = (city.houses[move.origin].district, city.houses[move.house].district)
    return office in ends or any(_concerns(gap, city, office) for gap in move.covers)


def _cover(situation: Situation, kind: Kind, whole: Plan, ours: Plan) -> Cover:
    city, staffed = situation.city, situation.staffed(kind)
    uncovered = _boxes(whole.uncovered, kind, city)
    awaited = _boxes([*whole.awaiting, *due_back(whole)], kind, city)
    return Cover(
        kind,
        b"".join(np.packbits(mask).tobytes() for mask in (staffed, uncovered, awaited)),
        staffed,
        situation.first_arrival(kind),
        uncovered,
        awaited,
        _boxes(ours.uncovered, kind, city),
        _boxes([*ours.awaiting, *due_back(ours)], kind, city),
    )


def _journeys(situation: Situation, office: str | None) -> Iterator[Journey]:
    houses = situation.city.houses
    for state in situation.roll.relocated:
        ends = houses[state.home].district, houses[state.house].district
        if (state.on_the_way or state.overdue) and office in (None, *ends):
            left = max(math.ceil(((state.arrives or 0) - situation.now) / 60), 1)
            minutes = None if state.overdue else left
            yield Journey(state.company, state.kinds, state.home, state.house, minutes)


def _boxes(gaps: Sequence[Gap], kind: Kind, city: City) -> Mask:
    boxes = np.zeros(len(city.boxes), bool)
    boxes[[box for gap in gaps if gap.kind == kind for box in gap.box_indexes]] = True
    return boxes
