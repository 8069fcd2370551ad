"""Every planner by name. Each takes the same problem, and so obeys the same rules."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from assistant.relocation.baselines import cards, nearest, none
from assistant.relocation.heuristic import heuristic
from assistant.relocation.joint import joint
from assistant.relocation.problem import Problem, Solution
from assistant.relocation.staged import staged


@dataclass(frozen=True)
class Planner:
    solve: Callable[[Problem], Solution]
    weighs: Literal["one cost", "1974 cost", "nothing"] = "nothing"
    """Only a planner that weighs the one cost may open a sliver or add a move, at their prices."""
    needs_cards: bool = False
    relocates: bool = True
    leaves_gaps: str = ""
    """Why a gap stays open, for a planner that does not try to close them all."""


PLANNERS = {
    "joint": Planner(joint, "one cost"),
    "staged": Planner(staged, "1974 cost"),
    "heuristic": Planner(heuristic, "1974 cost"),
    "nearest": Planner(nearest),
    "cards": Planner(cards, needs_cards=True, leaves_gaps="no card that can be followed covers it"),
    "none": Planner(none, relocates=False, leaves_gaps="the planner 'none' makes no moves"),
}
