"""Pairing a journal's advice with its real moves."""

import math
from dataclasses import dataclass
from datetime import datetime

from assistant.board import events as ev
from assistant.board.state import Board
from assistant.policy.advisor import Advisor
from assistant.policy.situation import Situation
from assistant.replay.period import Period
from assistant.replay.review_schedule import Watchlist, absence_changes
from assistant.shadow.comparison import Pair, costed

GRACE_MINUTES = 10
"""Advice that has lapsed can still be renewed, or matched by a real move, for this long."""
_SETTLING_SECONDS = 30
"""Lapsed advice is looked over this often, and not at each of a city's events."""
_COVER_MINUTES = 15
"""Cover is read again this often with no news, in case a rule's hour has come."""


@dataclass(eq=False)
class Piece:
    """One piece of advice: all that was offered, in turn, for one standing gap."""

    first: ev.Advice
    latest: ev.Advice
    situation: Situation
    """When the latest offer was made."""
    revisions: int = 0
    lapsed: float | None = None
    """When the last offer ended or, if that is later, when its gap was last seen open."""
    ending: str = "still standing"
    ended: datetime | None = None

    @property
    def going_home(self) -> bool:
        return self.latest.purpose == "home"

    def renewed_by(self, advice: ev.Advice) -> bool:
        old = self.latest
        if self.lapsed is None or old.kind != advice.kind:
            return False
        if self.going_home or advice.purpose == "home":
            return (old.company, old.house) == (advice.company, advice.house)
        return old.house == advice.house or not set(old.gaps).isdisjoint(advice.gaps)


class Pairer:
    """Show it each event before the board folds it."""

    def __init__(self, advisor: Advisor, board: Board, period: Period) -> None:
        self._advisor, self._board, self._period = advisor, board, period
        self._pieces: list[Piece] = []
        self._pairs: list[Pair] = []
        self._settled = -math.inf
        self._cover: Situation | None = None
        """The last that was read, until news or the clock may have changed who counts."""
        self._watchlist, self._cover_holds = Watchlist(), -math.inf

    def see(self, event: ev.Event) -> None:
        at = event.at.timestamp()
        if self._pieces and at >= self._settled + _SETTLING_SECONDS:
            self._settle_lapsed(at)
        if self._cover and (
            self._advisor.rules.watches_routine_runs or self._watchlist.matters(event)
        ):
            self._cover = None
        if isinstance(event, ev.Advice):
            self._offered(event)
        elif isinstance(event, ev.Move):
            self._made(event)
        elif isinstance(event, ev.Cancel):
            self._turned_back(event)
        elif isinstance(event, ev.Withdrawal | ev.Refusal):
            verb = "withdrawn" if isinstance(event, ev.Withdrawal) else "refused"
            for piece in self._pieces:
                if piece.latest.advice == event.advice:
                    piece.lapsed, piece.ending = at, f"{verb}: {event.reason}".removesuffix(": ")
                    piece.ended = self._advisor.city.local(at)

    def pairs(self) -> list[Pair]:
        return self._pairs + self._not_made(self._pieces)

    def _situation(self, at: float) -> Situation:
        return self._advisor.advise(self._board, max(at, self._board.latest))

    def _settle_lapsed(self, at: float) -> None:
        self._settled = at
        for piece in list(self._pieces):
            if piece.lapsed is None:
                continue
            if self._gap_stands(piece.latest, at):
                piece.lapsed = max(at, piece.lapsed)
            elif at - piece.lapsed > 60 * GRACE_MINUTES:
                self._pieces.remove(piece)
                self._pairs += self._not_made([piece])

    def _gap_stands(self, advice: ev.Advice, at: float) -> bool:
        if not advice.gaps or advice.kind not in self._advisor.city.kinds:
            return False
        if self._cover is None or at >= self._cover_holds:
            self._cover = self._situation(at)
            changes = [each for each in absence_changes(self._cover.roll) if each > at]
            self._cover_holds = min([at + 60 * _COVER_MINUTES, *changes])
            self._watchlist = Watchlist(self._cover.roll)
        staffed, index = self._cover.staffed(advice.kind), self._advisor.city.house_index
        return any(
            not any(house not in index or staffed[index[house]] for house in gap)
            for gap in advice.gaps
        )

    def _offered(self, advice: ev.Advice) -> None:
        lapsed = [piece for piece in self._pieces if piece.renewed_by(advice)]
        piece = min(lapsed, key=lambda piece: piece.latest.house != advice.house, default=None)
        first = piece.first if piece else advice
        revisions = piece.revisions + 1 if piece else 0
        if piece:
            self._pieces.remove(piece)
        self._pieces.append(Piece(first, advice, self._situation(advice.at.timestamp()), revisions))

    def _made(self, move: ev.Move) -> None:
        situation = self._situation(move.at.timestamp())
        roll = situation.roll
        if move.company not in roll.roster or roll[move.company].house == move.house:
            return
        pieces = [piece for piece in self._pieces if piece.latest.kind in roll[move.company].kinds]
        piece = _answered(pieces, move)
        if piece:
            self._pieces.remove(piece)
        if (piece.first if piece else move).at.timestamp() in self._period:
            pair = (
                _matched(piece, move, situation) if piece else _unadvised(move, pieces, situation)
            )
            self._pairs.append(pair)

    def _turned_back(self, order: ev.Cancel) -> None:
        """It answers advice to go home, and is otherwise no move."""
        for piece in self._pieces:
            if piece.going_home and piece.latest.company == order.company:
                self._made(ev.Move(at=order.at, company=order.company, house=piece.latest.house))
                return

    def _not_made(self, pieces: list[Piece]) -> list[Pair]:
        wanted = (piece for piece in pieces if piece.first.at.timestamp() in self._period)
        return [_advised(piece, piece.situation) for piece in wanted]


def _answered(pieces: list[Piece], move: ev.Move) -> Piece | None:
    """Advice for the same house: the same company's first, then what still stands."""
    there = [
        piece
        for piece in pieces
        if piece.latest.house == move.house
        and (piece.latest.company == move.company or not piece.going_home)
    ]
    return min(
        there,
        key=lambda piece: (piece.latest.company != move.company, piece.lapsed is not None),
        default=None,
    )


def _advised(piece: Piece, situation: Situation) -> Pair:
    advised = costed(piece.latest, piece.first.at, situation)
    return Pair(
        at=advised.at,
        outcome="advised_not_made",
        kind=piece.latest.kind,
        going_home=piece.going_home,
        advised=advised,
        revisions=piece.revisions,
        reason=piece.latest.reason,
        ending=piece.ending,
        ended=piece.ended,
        gaps=piece.latest.gaps,
    )


def _matched(piece: Piece, move: ev.Move, situation: Situation) -> Pair:
    delay = max(0.0, move.at.timestamp() - piece.first.at.timestamp()) / 60
    found = {
        "outcome": "same" if move.company == piece.latest.company else "same_house",
        "made": costed(move, move.at, situation),
        "delay_minutes": round(delay, 2),
        "ending": "",
        "ended": None,
    }
    return _advised(piece, situation).model_copy(update=found)


def _unadvised(move: ev.Move, pieces: list[Piece], situation: Situation) -> Pair:
    made, company = costed(move, move.at, situation), situation.roll[move.company]
    still_open = (piece for piece in pieces if piece.lapsed is None and not piece.going_home)
    rival = next((p for p in still_open if any(move.house in gap for gap in p.latest.gaps)), None)
    return Pair(
        at=made.at,
        outcome="made_not_advised",
        kind=company.kind,
        going_home=move.house == company.home,
        made=made,
        instead_of=costed(rival.latest, rival.first.at, situation) if rival else None,
        gaps=rival.latest.gaps if rival else (),
    )
