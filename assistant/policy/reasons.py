"""Why a gap calls for a move, why it calls for none, and why it stays open."""

import math

import numpy as np

from assistant.policy.decision import Decision
from assistant.policy.plan import Gap
from assistant.policy.problems import TOO_LATE
from assistant.policy.restrictions import REFUSED
from assistant.relocation.problem import FIRM, Problem
from assistant.relocation.shortage import too_dear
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
        lack = f"a key house has no {kind}"
    elif want.trigger == "first_arrival":
        lack = f"the first {kind} is over {want.minutes:g} minutes from {boxes}"
    else:
        houses = "closest house" if len(want.houses) == 1 else f"{len(want.houses)} closest houses"
        lack = f"there is no {kind} in the {houses} to {boxes}"
    return f"With {away} away, {lack}." if away else f"{lack[0].upper()}{lack[1:]}."


def _away(decision: Decision, houses: set[int]) -> str:
    roster = decision.arrays.roster
    absent = sorted(roster.index[state.company] for state in decision.arrays.absent)
    names = [roster.names[company] for company in absent if roster.homes[company] in houses]
    more = len(names) - _NAMED
    return listed(names if more < 2 else [*names[:_NAMED], f"{more} more"]) if names else ""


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
    moves, gap = decision.solution.moves, decision.coverage.gap
    short = np.flatnonzero(decision.problem.spare_after(moves) < 0).tolist()
    if not short:
        return []
    if reason := decision.planner.leaves_gaps:
        return [gap(need).model_copy(update={"reason": reason}) for need in short]
    after = decision.problem.after(moves)
    dear = too_dear(after)
    return [
        gap(need).model_copy(
            update=_too_dear(after, need, dear[need])
            if need in dear
            else _cause(decision, after, need)
        )
        for need in short
    ]


def _too_dear(problem: Problem, need: int, worth: int) -> dict[str, object]:
    boxes = int(problem.needs.boxes[need])
    size = f" for {counted(boxes, 'box')}" if boxes else ""
    return {"reason": f"companies are short, and it would take over {worth} moves, too many{size}"}


def _cause(decision: Decision, after: Problem, need: int) -> dict[str, object]:
    kind = decision.arrays.kind
    hosts = [house for house in after.needs.houses[need] if after.vacant[house]]
    if not hosts:
        return {"reason": "none of its houses is empty"}
    if not after.fleet.movable.any():
        other = "other " if decision.solution.moves else ""
        return {"reason": f"no {other}{kind} is free to move"}
    rules = _firm_rules(after, hosts)
    if TOO_LATE in rules and (relief := _relief(decision, hosts)):
        others = " that may go" if len(rules) > 1 else " that can be spared"
        reason = f"{relief}, and no {kind}{others} could arrive in time to help"
    elif rules:
        causes = ["a refusal" if name == REFUSED else f"the rule '{name}'" for name in rules]
        reason = f"every {kind} that could be spared is barred by {listed(causes, 'or')}"
    else:
        reason = f"every free {kind} would open another gap by leaving"
    return {"reason": reason, "barred_by": [r for r in rules if r not in (REFUSED, TOO_LATE)]}


def _firm_rules(problem: Problem, hosts: list[int]) -> list[str]:
    """Those that bar the companies that could be spared for these houses."""
    offers, rules = problem.offers(hosts), dict[str, None]()
    alone = problem.staff[problem.fleet.houses] <= 1
    for column, house in enumerate(hosts):
        for company in np.flatnonzero(problem.fleet.movable & ~problem.indispensable([house])):
            broken = problem.among_restrictions(offers.against[:, company, column], alone[company])
            rules |= dict.fromkeys(each.name for each in broken if each.penalty == FIRM)
    return list(rules)


def _relief(decision: Decision, hosts: list[int]) -> str:
    """`L15 is due back in 11 minutes`, of the first company expected in these houses."""
    arrays = decision.arrays
    now, houses = arrays.roll.now, {arrays.city.house_ids[house] for house in hosts}
    out = (state for state in arrays.absent if state.out and state.house in houses)
    due = [(state.back, state.company) for state in out if state.back and state.back > now]
    if not due:
        return ""
    back, company = min(due)
    return f"{company} is due back within {counted(math.ceil((back - now) / 60), 'minute')}"
