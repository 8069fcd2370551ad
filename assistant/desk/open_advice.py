"""Keeping the journal's open advice in step with the plan, as one desk among several."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from assistant.board.events import Acceptance, Advice, Event, Move, Refusal, Withdrawal
from assistant.board.state import Board
from assistant.errors import InputError
from assistant.policy.advisor import Advisor
from assistant.policy.plan import Gap, Relocation, count_boxes
from assistant.policy.situation import Pair, Situation
from assistant.policy.triggers import coverage_for
from assistant.spelling import counted

_LONGEST_REASON = 2000
_ITS_OWN = {"company", "origin", "drive_minutes", "gave_way", "safe_alone"}
"""What an alternative has in place of the advised company's."""


class AdviceChanges(NamedTuple):
    offered: list[Advice]
    withdrawn: list[Withdrawal]


class OpenAdvice:
    """A desk answers for advice given under its own rules and city, and for what it last showed.

    It leaves the rest to the consoles that gave it, or two sets of rules would withdraw and offer
    without end. On opening it answers for everything, once, since those consoles may be gone.
    """

    def __init__(self, advisor: Advisor, shown: set[Pair] | None = None) -> None:
        self.advisor, self.shown = advisor, shown
        self._rules = advisor.rules.digest
        self._planner: str | None = None

    def advise(self, board: Board, now: float) -> Situation:
        ours = self._ours(board)
        view = board if len(ours) == len(board.advice) else replace(board, advice=ours)
        return self.advisor.advise(view, now)

    def changes(self, situation: Situation, board: Board, position: int) -> AdviceChanges:
        """What the journal lacks. New advice is named for the position that it will take."""
        moves = {pair(move): move for move in situation.plan.moves}
        if not moves and not board.advice:
            return AdviceChanges([], [])
        stale = [advice for advice in self._ours(board).values() if pair(advice) not in moves]
        standing = set(map(pair, board.advice.values()))
        fresh = [move for key, move in moves.items() if key not in standing]
        first = position + len(stale) + 1
        return AdviceChanges(
            [self._offer(move, f"A{n}", situation) for n, move in enumerate(fresh, first)],
            [_withdrawal(advice, situation) for advice in stale],
        )

    def journalled(self, situation: Situation) -> None:
        self.shown, self._planner = set(map(pair, situation.plan.moves)), situation.plan.planner

    def _ours(self, board: Board) -> dict[str, Advice]:
        if self.shown is None or not board.advice:
            return board.advice
        author = self._rules, self.advisor.city.digest, self._planner
        return {
            name: advice
            for name, advice in board.advice.items()
            if pair(advice) in self.shown or (advice.rules, advice.city, advice.planner) == author
        }

    def _offer(self, move: Relocation, name: str, situation: Situation) -> Advice:
        source = {"rules": self._rules, "city": situation.city.digest}
        return _advice(move, name, situation).model_copy(update=source)


def pair(move: Relocation | Advice | Move) -> Pair:
    return move.company, move.house


def some(moves: Sequence[Relocation]) -> Sequence[Relocation]:
    if not moves:
        raise InputError("There is no advice to act on.")
    return moves


def still_advised(
    moves: Sequence[Relocation], situation: Situation, alternatives: bool = True
) -> list[Relocation]:
    """The present plan's own version of each move; an error, in words, if it has dropped one."""
    planned = {pair(move): move for move in situation.plan.moves}
    for move in situation.plan.moves if alternatives else ():
        for other in move.alternatives:
            instead = move.model_copy(update=other.model_dump(include=_ITS_OWN, by_alias=False))
            planned.setdefault(pair(instead), instead)
    for move in moves:
        if pair(move) not in planned:
            raise InputError(_no_longer(move, situation))
    chosen = [planned[key] for key in dict.fromkeys(map(pair, moves))]
    if len({move.company for move in chosen}) < len(chosen):
        raise InputError("That would send one company to two houses.")
    return chosen


def check_safe(moves: Sequence[Relocation], situation: Situation) -> None:
    """Part of a plan may lean on a move that is being left out, or on a company left in place."""
    plan = situation.plan
    if not moves or set(map(pair, moves)) == set(map(pair, plan.moves)):
        return
    if opened := [
        gap for gap in situation.would_uncover(map(pair, moves)) if _calls(gap, situation)
    ]:
        boxes = counted(count_boxes(opened), "box")
        raise InputError(
            f"Without the plan's other moves that would uncover {boxes}. "
            "Accept the whole plan, or the others first."
        )


def answers(
    accept: Iterable[Relocation],
    reject: Iterable[Relocation],
    reason: str,
    advice: Iterable[Advice],
    situation: Situation,
) -> list[Event]:
    names, at = {pair(each): each.advice for each in advice}, _when(situation)
    return [
        *(_refusal(move, names[pair(move)], reason, situation) for move in reject),
        *(
            Move(at=at, company=move.company, house=move.house, advised_for=move.purpose)
            for move in accept
        ),
    ]


def _calls(gap: Gap, situation: Situation) -> bool:
    """False for a sliver."""
    coverage = coverage_for(situation.in_force, gap.kind)
    return gap in coverage.gaps(coverage.calls)


def _refusal(move: Relocation, advice: str, reason: str, situation: Situation) -> Refusal:
    """It stands while the companies whose absence called for the move are away."""
    houses = {move.house, *(house for gap in move.covers for house in gap.houses)}
    away = [each for each in situation.roll.away.values() if each.out or each.relocated]
    alike = [each for each in away if move.kind in each.kinds]
    near = [each for each in alike if {each.house, each.home} & houses] or alike
    return Refusal(
        at=_when(situation),
        advice=advice,
        company=move.company,
        house=move.house,
        reason=reason[:_LONGEST_REASON],
        while_out=() if move.purpose == "home" else tuple(each.company for each in near),
    )


def with_acceptances(events: Iterable[Event], advice: Iterable[Advice]) -> Iterator[Event]:
    """A move that was advised is an acceptance, by one key or typed out."""
    offered = {pair(each): each for each in advice}
    for event in events:
        if isinstance(event, Move) and (taken := offered.pop(pair(event), None)):
            yield Acceptance(
                at=event.at, advice=taken.advice, company=event.company, house=event.house
            )
            event = event.model_copy(update={"advised_for": taken.purpose})
        yield event


def _advice(move: Relocation, name: str, situation: Situation) -> Advice:
    return Advice(
        at=_when(situation),
        advice=name,
        company=move.company,
        kind=move.kind,
        origin=move.origin,
        house=move.house,
        purpose=move.purpose,
        number=move.number or None,
        gaps=tuple(tuple(gap.houses) for gap in move.covers),
        reason=move.reason[:_LONGEST_REASON],
        cost=move.cost.total,
        planner=situation.plan.planner,
    )


def _withdrawal(advice: Advice, situation: Situation) -> Withdrawal:
    return Withdrawal(
        at=_when(situation),
        advice=advice.advice,
        company=advice.company,
        house=advice.house,
        reason=_why_withdrawn(advice, situation)[:_LONGEST_REASON],
    )


def _why_withdrawn(advice: Advice, situation: Situation) -> str:
    roll = situation.roll
    if advice.company not in roll.roster or advice.house not in situation.city.houses:
        return "the roster has changed"
    if roll[advice.company].house == advice.house:
        return "the move has already been made"
    return situation.why_withdrawn(advice)


def _no_longer(move: Relocation, situation: Situation) -> str:
    reason = _why_withdrawn(_advice(move, "-", situation), situation).rstrip(".")
    where = "home" if move.purpose == "home" else f"to {move.house}"
    return f"{move.company} {where} is no longer advised: {reason}."


def _when(situation: Situation) -> datetime:
    return situation.city.local(situation.now)
