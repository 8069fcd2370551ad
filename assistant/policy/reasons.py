"""Why a gap calls for a move, why it calls for none, and why it stays open."""

import numpy as np

from assistant.policy.decision import Decision
from assistant.policy.plan import Gap
from assistant.policy.restrictions import REFUSED
from assistant.relocation.problem import FIRM, Move
from assistant.spelling import counted, listed

_NAMED = 4


def why_needed(decision: Decision, need: int, closed: list[int]) -> str:
    """A sentence on the chief gap that a move closes, and on those like it."""
    wants, kind = decision.coverage.wants, decision.arrays.kind
    want, alike = wants[need], [wants[n] for n in closed if wants[n].rule == wants[need].rule]
    if want.trigger == "district":
        left = counted(int(decision.held[need]), kind)
        return f"{want.district or 'The city'} is down to {left}, and should have {want.count}."
    away = _away(decision, {house for each in alike for house in each.houses})
    boxes = counted(sum(len(each.boxes) for each in alike), "box")
    if want.trigger == "key_house":
        return f"With {away} away, a key house has no {kind}."
    if want.trigger == "first_arrival":
        return f"With {away} away, the first {kind} is over {want.minutes:g} minutes from {boxes}."
    closest = "closest house" if len(want.houses) == 1 else f"{len(want.houses)} closest houses"
    return f"With {away} away, there is no {kind} in the {closest} to {boxes}."


def _away(decision: Decision, houses: set[int]) -> str:
    roster = decision.arrays.roster
    absent = sorted(roster.index[standing.company] for standing in decision.arrays.absent)
    names = [roster.names[company] for company in absent if roster.homes[company] in houses]
    more = len(names) - _NAMED
    return listed(names if more < 2 else [*names[:_NAMED], f"{more} more"])


def ignored(decision: Decision) -> list[Gap]:
    coverage, gaps = decision.coverage, []
    for need in np.flatnonzero((decision.held < coverage.needs.count) & ~decision.uncovered):
        gap, want = coverage.gap(int(need)), coverage.wants[need]
        if coverage.calls[need]:
            due = [
                s.company for s in decision.arrays.absent if s.due_back and s.house in gap.houses
            ]
            reason = f"{listed(due)} {'is' if len(due) == 1 else 'are'} due back"
        else:
            reason = f"the rule '{want.rule}' waits for {want.least_boxes} boxes"
        gaps.append(gap.model_copy(update={"reason": reason}))
    return gaps


def left_open(decision: Decision) -> list[Gap]:
    """The gaps that the plan does not close, each with the cause."""
    if decision.given.planner == "none":
        reason = {"reason": "the planner 'none' makes no moves"}
        return [g.model_copy(update=reason) for g in decision.coverage.gaps(decision.uncovered)]
    short = np.flatnonzero(decision.problem.spare_after(decision.solution.moves) < 0).tolist()
    return [decision.coverage.gap(n).model_copy(update=_cause(decision, n)) for n in short]


def _cause(decision: Decision, need: int) -> dict[str, object]:
    if decision.given.planner == "cards":
        return {"reason": "no card that can be followed covers it"}
    after, kind = decision.problem.after(decision.solution.moves), decision.arrays.kind
    hosts = [house for house in after.needs.houses[need] if after.vacant[house]]
    if not hosts:
        return {"reason": "none of its houses is empty"}
    if not after.fleet.movable.any():
        return {"reason": f"no {'other ' * bool(decision.solution.moves)}{kind} is free to move"}
    rules: dict[str, None] = {}
    for house in hosts:
        spared = np.flatnonzero(after.fleet.movable & ~after.indispensable([house])).tolist()
        for broken in after.broken([Move(company, house) for company in spared]):
            rules |= dict.fromkeys(each.name for each in broken if each.weight == FIRM)
    if not rules:
        return {"reason": f"every free {kind} would open another gap by leaving"}
    causes = ["a refusal" if name == REFUSED else f"the rule '{name}'" for name in rules]
    reason = f"every {kind} that could be spared is barred by {listed(causes, 'or')}"
    return {"reason": reason, "barred_by": [name for name in rules if name != REFUSED]}
