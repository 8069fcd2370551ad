"""The state of cover: what is uncovered, what has cover on the way, and what is in doubt."""

import math
from collections.abc import Sequence

from assistant.board.doubts import Doubt
from assistant.chat.wording.times import lasting
from assistant.city.roster import Kind, in_order
from assistant.policy.plan import AwaitedGap, Gap, Plan, count_boxes
from assistant.spelling import counted

_HOUSES_NAMED = 6


def cover_lines(plan: Plan, each_gap: bool = False) -> list[str]:
    """The state of cover, and then each doubt."""
    return cover_sentences(plan, each_gap) + doubt_lines(plan.doubts)


def cover_sentences(plan: Plan, each_gap: bool = False) -> list[str]:
    """The state of cover, a sentence a line. It is calm only if nothing else is true."""
    lines = []
    if plan.uncovered:
        lines.append(f"{cover_words(plan.uncovered)}.")
        lines += [f"   {gap_words(gap)}" for gap in plan.uncovered if each_gap]
    if plan.awaiting:
        lines.append(f"{awaiting_words(plan.awaiting)}.")
        lines += [f"   {gap_words(gap)}" for gap in plan.awaiting if each_gap]
    if waiting := due_back(plan):
        lines.append(f"{due_back_words(waiting)}.")
    if in_doubt(plan):
        lines.append("Cover is in doubt.")
    return lines or [f"{calm_words(plan)}."]


def calm_words(plan: Plan, office: str | None = None) -> str:
    where = f" in {office}" if office else ""
    return f"Nothing is uncovered{where}{' that calls for a move' if plan.ignored else ''}"


def due_back(plan: Plan) -> list[Gap]:
    """The gaps that call for no move only on the word of an estimate. They are still bare."""
    return [gap for gap in plan.ignored if gap.reason.endswith("due back")]


def due_back_words(gaps: Sequence[Gap]) -> str:
    """`Open, but L1 and L2 are due back: 1 ladder neighbourhood (41 boxes)`."""
    reason, *others = {gap.reason for gap in gaps}
    return f"Open, but {'companies are due back' if others else reason}: {extent_words(gaps)}"


def in_doubt(plan: Plan) -> bool:
    return any(doubt.bears_on_cover for doubt in plan.doubts)


def doubt_lines(doubts: Sequence[Doubt]) -> list[str]:
    return [f"Doubt {n}: {doubt_words(doubt)}" for n, doubt in enumerate(doubts, 1)]


def doubt_words(doubt: Doubt) -> str:
    """Its text as a whole sentence, which may be a question."""
    return doubt.text if doubt.text.endswith((".", "?")) else f"{doubt.text}."


def cover_words(gaps: Sequence[Gap]) -> str:
    """`2 ladder neighbourhoods uncovered (61 boxes)`, for each kind that has any."""
    return "; ".join(f"{_areas(some)} uncovered{_size(some)}" for some in by_kind(gaps).values())


def awaiting_words(gaps: Sequence[AwaitedGap]) -> str:
    """`Cover on the way, 12 min: 2 ladder neighbourhoods (61 boxes)`."""
    return f"Cover on the way, {wait_words(gaps)}: {extent_words(gaps)}"


def wait_words(gaps: Sequence[AwaitedGap]) -> str:
    """How long until the last of them is covered, rounded up."""
    return lasting(max(1, math.ceil(max(gap.minutes for gap in gaps))))


def extent_words(gaps: Sequence[Gap]) -> str:
    """`1 engine neighbourhood (12 boxes), 2 ladder neighbourhoods (61 boxes)`."""
    return ", ".join(_areas(some) + _size(some) for some in by_kind(gaps).values())


def gap_words(gap: Gap) -> str:
    """`ladder neighbourhood H31 + H42 (37 boxes)`."""
    houses = " + ".join(gap.houses[:_HOUSES_NAMED])
    houses += " + ..." if len(gap.houses) > _HOUSES_NAMED else ""
    what = {
        "neighbourhood": f"{gap.kind} neighbourhood {houses}",
        "first_arrival": f"long {gap.kind} runs behind {houses}",
        "key_house": f"key {gap.kind} house {houses}",
        "district": f"{gap.kind} shortage in {gap.district or 'the city'}",
    }.get(gap.trigger, f"{gap.kind} cover at {houses}")
    details = [counted(gap.boxes, "box")] if gap.boxes else []
    if gap.trigger != "neighbourhood" and gap.rule:
        details.append(f"rule '{gap.rule}'")
    if isinstance(gap, AwaitedGap):
        details.append(f"covered in {wait_words([gap])}")
    return f"{what} ({', '.join(details)})" if details else what


def gap_with_reason(gap: Gap) -> str:
    return f"{gap_words(gap)}: {gap.reason.rstrip('.')}." if gap.reason else f"{gap_words(gap)}."


def by_kind(gaps: Sequence[Gap]) -> dict[Kind, list[Gap]]:
    kinds = in_order(gap.kind for gap in gaps)
    return {kind: [gap for gap in gaps if gap.kind == kind] for kind in kinds}


def boxes_in(gaps: Sequence[Gap]) -> int:
    """Count their boxes. A plan read back from JSON has sizes but no box indexes."""
    return count_boxes(list(gaps)) or sum(gap.boxes for gap in gaps)


def _areas(gaps: list[Gap]) -> str:
    noun = "neighbourhood" if all(gap.trigger == "neighbourhood" for gap in gaps) else "area"
    return counted(len(gaps), f"{gaps[0].kind} {noun}")


def _size(gaps: list[Gap]) -> str:
    boxes = boxes_in(gaps)
    return f" ({counted(boxes, 'box')})" if boxes else ""
