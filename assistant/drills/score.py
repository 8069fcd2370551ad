"""The score of a drill: the trainee's evening between doing nothing and following the advice."""

from typing import Self

from pydantic import BaseModel, ConfigDict

TRAVEL_POINTS = 30
EXTRA_MOVE_POINTS = 5
HINT_POINTS = 5


class Outcome(BaseModel):
    """How one playing of the evening went."""

    model_config = ConfigDict(frozen=True)

    uncovered_box_hours: float
    excess_minutes: float
    moves: int
    """Relocations; moves home are free."""


class Score(BaseModel):
    """`cover`, less the other three, and never below zero."""

    model_config = ConfigDict(frozen=True)

    total: int
    cover: int
    travel: int
    extra_moves: int
    hints: int

    @classmethod
    def of(cls, trainee: Outcome, assistant: Outcome, nothing: Outcome, hints: int) -> Self:
        cover = round(100 * _cover_share(trainee, assistant, nothing))
        lost = {
            "travel": round(TRAVEL_POINTS * _travel_share(trainee, assistant)),
            "extra_moves": EXTRA_MOVE_POINTS * max(0, trainee.moves - assistant.moves),
            "hints": HINT_POINTS * hints,
        }
        return cls(total=max(0, cover - sum(lost.values())), cover=cover, **lost)


def _cover_share(trainee: Outcome, assistant: Outcome, nothing: Outcome) -> float:
    yours, best, worst = (each.uncovered_box_hours for each in (trainee, assistant, nothing))
    if yours <= best:
        return 1.0
    if worst <= best:
        # No move could help, and the trainee's have opened gaps.
        return best / yours
    return max(0.0, (worst - yours) / (worst - best))


def _travel_share(trainee: Outcome, assistant: Outcome) -> float:
    """All the points go when the trainee's excess is twice the assistant's."""
    added = trainee.excess_minutes - assistant.excess_minutes
    return min(1.0, max(0.0, added) / max(assistant.excess_minutes, 0.1))
