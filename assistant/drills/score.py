"""The score of a drill: cover first, then rules broken and gaps opened, then driving and travel."""

from typing import Self

from pydantic import BaseModel, ConfigDict

FORMULA = 2
"""Kept with each result. Formula 1 gave 30 points to travel, and none to rules or opened gaps."""
NEARNESS_POINTS = 20
"""The part of cover that goes by the ratio of box-hours, the assistant's to the trainee's."""
FIRM_RULE_POINTS = 12
RULE_POINTS = 6
OPENED_GAP_POINTS = 6
EXTRA_MOVE_POINTS = 2
DRIVING_POINTS = 3
TRAVEL_POINTS = 2
HINT_POINTS = 5
_CUSHION = 0.02
"""A share of doing nothing's box-hours, so that twice next to nothing is not twice as bad."""
_LEAST_DRIVE_MINUTES, _LEAST_EXCESS_MINUTES = 10, 2


class Outcome(BaseModel):
    """How one playing of the evening went."""

    model_config = ConfigDict(frozen=True)

    uncovered_box_hours: float
    excess_minutes: float
    moves: int
    """Relocations; moves home are free."""
    drive_minutes: float = 0.0
    rules_broken: int = 0
    """Preferences, counted once for each move that goes against one."""
    firm_rules_broken: int = 0
    gaps_opened: int = 0
    """The moves that left boxes uncovered behind them."""


class Score(BaseModel):
    """`cover`, less the others, and never below zero."""

    model_config = ConfigDict(frozen=True)

    total: int
    cover: int
    rules: int = 0
    gaps_opened: int = 0
    extra_moves: int
    driving: int = 0
    travel: int
    hints: int

    @classmethod
    def of(cls, trainee: Outcome, assistant: Outcome, nothing: Outcome, hints: int) -> Self:
        cover = round(_cover_points(trainee, assistant, nothing))
        driving = _beyond(trainee.drive_minutes, assistant.drive_minutes, _LEAST_DRIVE_MINUTES)
        travel = _beyond(trainee.excess_minutes, assistant.excess_minutes, _LEAST_EXCESS_MINUTES)
        lost = {
            "rules": rule_points(trainee.rules_broken, trainee.firm_rules_broken),
            "gaps_opened": OPENED_GAP_POINTS * trainee.gaps_opened,
            "extra_moves": EXTRA_MOVE_POINTS * max(0, trainee.moves - assistant.moves),
            "driving": round(DRIVING_POINTS * driving),
            "travel": round(TRAVEL_POINTS * travel),
            "hints": HINT_POINTS * hints,
        }
        return cls(total=max(0, cover - sum(lost.values())), cover=cover, **lost)


def rule_points(preferences: int, firm: int) -> int:
    return RULE_POINTS * preferences + FIRM_RULE_POINTS * firm


def _cover_points(trainee: Outcome, assistant: Outcome, nothing: Outcome) -> float:
    yours, best, worst = (each.uncovered_box_hours for each in (trainee, assistant, nothing))
    if yours <= best:
        return 100.0
    if worst <= best:
        # No move could help, and the trainee's have opened gaps.
        return 100 * best / yours
    cushion = _CUSHION * worst
    nearness, least = ((best + cushion) / (each + cushion) for each in (yours, worst))
    closed, near = (worst - yours) / (worst - best), (nearness - least) / (1 - least)
    return max(0.0, (100 - NEARNESS_POINTS) * closed + NEARNESS_POINTS * near)


def _beyond(yours: float, theirs: float, least: float) -> float:
    """From 0 at the assistant's figure to 1 at twice it, or at `least` more if that is more."""
    return min(1.0, max(0.0, yours - theirs) / max(theirs, least))
