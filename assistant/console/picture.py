"""A situation, as the panels show it."""

import numpy as np

from assistant.arrays import Mask
from assistant.chat.wording import cover_words
from assistant.city.model import City
from assistant.city.roster import KINDS, Kind
from assistant.console import roster
from assistant.console.office import concerns, office_plan
from assistant.console.view import Cover, Picture, Verdict
from assistant.policy.plan import Gap, Plan, count_boxes
from assistant.policy.situation import Situation
from assistant.spelling import counted, listed


def picture(
    situation: Situation, gaps: list[Gap], plan: Plan | None, office: str | None
) -> Picture:
    city, roll = situation.city, situation.roll
    return Picture(
        city,
        office,
        roster.districts(roll, office),
        roster.jobs(roll, situation.serious_fires, office),
        tuple(_cover(situation, kind, gaps, office) for kind in city.kinds),
        plan and office_plan(plan, city, office),
    )


def verdict(situation: Situation, gaps: list[Gap], elsewhere: int, shown: Picture) -> Verdict:
    """`gaps` are the office's own, and `elsewhere` counts the rest."""
    relocated = situation.roll.relocated
    asides = {
        "on the way": [each.company for each in relocated if each.status == "relocating"],
        "overdue": [each.company for each in relocated if each.overdue],
    }
    aside = [f"{_some(names)} {words}" for words, names in asides.items() if names]
    aside += [f"{elsewhere} uncovered elsewhere"] * bool(elsewhere)
    if gaps:
        return Verdict("uncovered", (cover_words(gaps), _briefly(gaps)), "; ".join(aside))
    where = f" in {shown.office}" if shown.office else ""
    words = cover_words([], shown.plan.ignored if shown.plan else [])
    return Verdict("covered", (words + where,), "; ".join(aside))


def _some(companies: list[str]) -> str:
    return listed(companies) if len(companies) < 3 else counted(len(companies), "company")


def _briefly(gaps: list[Gap]) -> str:
    by_kind = {kind: [gap for gap in gaps if gap.kind == kind] for kind in KINDS}
    parts = (
        f"{counted(len(some), f'{kind} area')} ({counted(count_boxes(some), 'box')})"
        for kind, some in by_kind.items()
        if some
    )
    return f"Uncovered: {', '.join(parts)}"


def _cover(situation: Situation, kind: Kind, gaps: list[Gap], office: str | None) -> Cover:
    city, staffed = situation.city, situation.staffed(kind)
    open_gaps = [gap for gap in gaps if gap.kind == kind]
    uncovered = _mask(open_gaps, city)
    ours = _mask([gap for gap in open_gaps if concerns(gap, city, office)], city)
    under_way = tuple(
        (each.company, each.home, each.house)
        for each in situation.roll.relocated
        if (each.kind, each.status) == (kind, "relocating")
        and office in (None, city.houses[each.home].district, city.houses[each.house].district)
    )
    state, minutes = staffed.tobytes() + uncovered.tobytes(), situation.first_arrival(kind)
    return Cover(kind, state, staffed, minutes, uncovered, ours, under_way)


def _mask(gaps: list[Gap], city: City) -> Mask:
    boxes = np.zeros(len(city.boxes), bool)
    boxes[[box for gap in gaps for box in gap.box_indexes]] = True
    return boxes
