"""Keeping the journal's open advice in step with the plan, as one desk among several."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from assistant.board.events import Acceptance, Advice, Event, Move, Refusal, Withdrawal
from assistant.board.state import Board
from assistant.errors import InputError
from assistant.policy.advisor import Advisor
from assistant.policy.plan import Relocation, count_boxes
from assistant.policy.situation import Pair, Situation
from assistant.spelling import counted

_LONGEST_REASON = 2000


class Changes(NamedTuple):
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

    def changes(self, situation: Situation, board: Board, position: int) -> Changes:
        """What the journal lacks. New advice is named for the position that it will take."""
        moves = {pair(move): move for move in situation.plan.moves}
        if not moves and not board.advice:
            return Changes([], [])
        stale = [advice for advice in self._ours(board).values() if pair(advice) not in moves]
        standing = set(map(pair, board.advice.values()))
        fresh = [move for key, move in moves.items() if key not in standing]
        first = position + len(stale) + 1
        return Changes(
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


def still_advised(moves: Sequence[Relocation], situation: Situation) -> list[Relocation]:
    """The present plan's own version of each move; an error, in words, if it has dropped one."""
    planned = {pair(move): move for move in situation.plan.moves}
    if not moves:
        raise InputError("There is no advice to act on.")
    for move in moves:
        if pair(move) not in planned:
            raise InputError(_no_longer(move, situation))
    return [planned[key] for key in dict.fromkeys(map(pair, moves))]


def check_safe(moves: Sequence[Relocation], situation: Situation) -> None:
    """Part of a plan may lean on a move that is being left out."""
    if len(moves) < len(situation.plan.moves) and (
        opened := situation.would_uncover([pair(move) for move in moves])
    ):
        boxes = counted(count_boxes(opened), "box")
        raise InputError(
            f"Without the plan's other moves that would uncover {boxes}. Accept the whole plan."
        )


def refusal(move: Relocation, advice: str, reason: str, situation: Situation) -> Refusal:
    """It stands while the companies whose absence called for the move are out."""
    houses = {move.house, *(house for gap in move.covers for house in gap.houses)}
    out = [standing for standing in situation.roll.out if standing.kind == move.kind]
    near = [standing for standing in out if {standing.house, standing.home} & houses] or out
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
    names = names_of(advice)
    for event in events:
        if isinstance(event, Move) and (name := names.pop(pair(event), None)):
            yield Acceptance(at=event.at, advice=name, company=event.company, house=event.house)
        yield event


def names_of(advice: Iterable[Advice]) -> dict[Pair, str]:
    return {pair(each): each.advice for each in advice}


def _advice(move: Relocation, name: str, situation: Situation) -> Advice:
    return Advice(
        at=_when(situation),
        advice=name,
        company=move.company,
        kind=move.kind,
        origin=move.origin,
        house=move.house,
        purpose=move.purpose,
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
    return f"{move.company} to {move.house} is no longer advised: {reason}."


def _when(situation: Situation) -> datetime:
    return situation.city.local(situation.now)
