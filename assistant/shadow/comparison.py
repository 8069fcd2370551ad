"""Advice beside what the dispatchers did, as programs read it. Times and costs are minutes."""

from datetime import datetime
from statistics import median
from typing import Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field

from assistant.board.events import Advice, Move
from assistant.city.roster import Kind
from assistant.policy.plan import Cost, count_boxes
from assistant.policy.situation import Situation

Outcome = Literal["same", "same_house", "advised_not_made", "made_not_advised"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, validate_by_name=True, serialize_by_alias=True)


class Choice(Model):
    """One side's move."""

    at: datetime
    company: str
    origin: str = Field(alias="from")
    house: str = Field(alias="to")
    cost: Cost | None = None
    """None for a move home, and for a company or house that the city does not have."""
    uncovers_boxes: int = 0
    broken_rules: list[str] = []

    @property
    def saving(self) -> float | None:
        """Against no move. Unlike the cost itself, it can be compared between houses."""
        return round(self.cost.no_move - self.cost.total, 4) if self.cost else None


def costed(move: Advice | Move, at: datetime, situation: Situation) -> Choice:
    city, roll, trip = situation.city, situation.roll, (move.company, move.house)
    origin = roll[move.company].house if move.company in roll.roster else ""
    choice = Choice(
        at=at.astimezone(city.timezone), company=move.company, origin=origin, house=move.house
    )
    if not origin or move.house not in city.houses:
        return choice
    going_home = move.house == roll[move.company].home
    figures = {
        "cost": None if going_home else situation.price(*trip),
        "uncovers_boxes": count_boxes(situation.would_uncover([trip])),
        "broken_rules": [] if going_home else situation.broken_rules(*trip),
    }
    return choice.model_copy(update=figures)


class LeftOpen(Model):
    """The part of an advised gap that a real move did not close."""

    boxes: int
    start: datetime
    end: datetime


class Pair(Model):
    """A piece of advice, a real move, or one of each."""

    at: datetime
    outcome: Outcome
    kind: Kind
    going_home: bool
    advised: Choice | None = None
    """As it last stood, but `at` is when the gap was first advised on."""
    made: Choice | None = None
    instead_of: Choice | None = None
    """Advice to close the same gap from another house, costed on the board that `made` was."""
    delay_minutes: float | None = None
    revisions: int = 0
    reason: str = ""
    """Why it was advised."""
    ending: str = ""
    """What became of advice that was not made."""
    ended: datetime | None = None
    """When that was."""
    gaps: tuple[tuple[str, ...], ...] = ()
    """The houses of each gap that the advice was for."""
    left_open: LeftOpen | None = None


class PairCounts(Model):
    same: int
    same_house: int
    advised_not_made: int
    made_not_advised: int
    median_delay_minutes: float | None
    costed: int
    """The real moves that answered the same gap as a piece of advice."""
    advised_saving: float
    made_saving: float

    @classmethod
    def of(cls, pairs: list[Pair]) -> Self:
        delays = [pair.delay_minutes for pair in pairs if pair.delay_minutes is not None]
        savings = [
            (advised.saving, pair.made.saving)
            for pair in pairs
            if (advised := pair.advised or pair.instead_of)
            and advised.saving is not None
            and pair.made
            and pair.made.saving is not None
        ]
        return cls(
            **{outcome: sum(pair.outcome == outcome for pair in pairs) for outcome in OUTCOMES},
            median_delay_minutes=round(median(delays), 2) if delays else None,
            costed=len(savings),
            advised_saving=round(sum(advised for advised, _ in savings), 4),
            made_saving=round(sum(made for _, made in savings), 4),
        )


class Agreement(Model):
    relocations: PairCounts
    going_home: PairCounts
    pairs: list[Pair]

    @classmethod
    def of(cls, pairs: list[Pair]) -> Self:
        return cls(
            relocations=PairCounts.of([pair for pair in pairs if not pair.going_home]),
            going_home=PairCounts.of([pair for pair in pairs if pair.going_home]),
            pairs=sorted(pairs, key=lambda pair: pair.at.timestamp()),
        )
