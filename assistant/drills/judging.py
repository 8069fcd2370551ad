"""A trainee's move beside the advice, on the board as it stood when the move was typed."""

from collections.abc import Collection
from typing import NamedTuple

from assistant.policy.plan import Gap, Relocation
from assistant.policy.situation import Pair, Situation


class JudgedMove(NamedTuple):
    at: float
    company: str
    house: str
    rival: Relocation | None = None
    """What was advised for the same house or gap, if that was another move."""
    why_not: str = ""
    """Why the assistant would have passed this company over."""
    broken: tuple[str, ...] = ()
    """The preferences that it goes against, and the advice does not."""
    broken_firm: tuple[str, ...] = ()
    opens: tuple[Gap, ...] = ()
    extra_minutes: float = 0.0
    """The travel that it adds to alarms, beyond the advice's."""


def judge(
    move: Pair, line: list[Pair], situation: Situation, advised: Collection[Pair]
) -> JudgedMove:
    """`line` has every move that was typed with it. An `advised` move has no faults."""
    (company, house), roll = move, situation.roll
    judged = JudgedMove(situation.now, company, house)
    if move in advised:
        return judged
    state = roll[company]
    opens = tuple(gap for gap in situation.would_uncover(line) if state.house in gap.houses)
    if house == state.home:
        return judged._replace(opens=opens)
    rival = _rival(company, house, situation)
    excused = {*rival.gave_way, *rival.outweighed} if rival else set()
    broken = [name for name in situation.broken_rules(company, house) if name not in excused]
    firm = {rule.name for rule in situation.in_force.named if rule.never}
    cost = situation.price(company, house)
    best = situation.price(rival.company, rival.house) if rival else None
    return judged._replace(
        rival=rival,
        why_not=situation.why_not(company, rival) if rival else "",
        broken=tuple(name for name in broken if name not in firm),
        broken_firm=tuple(name for name in broken if name in firm),
        opens=opens,
        extra_minutes=cost.total - cost.no_move + (best.no_move - best.total if best else 0),
    )


def _rival(company: str, house: str, situation: Situation) -> Relocation | None:
    kinds = situation.roll[company].kinds
    moves = [m for m in situation.plan.moves if m.kind in kinds and m.purpose != "home"]
    for_the_gap = [move for move in moves if any(house in gap.houses for gap in move.covers)]
    return next(iter([move for move in moves if move.house == house] or for_the_gap), None)
