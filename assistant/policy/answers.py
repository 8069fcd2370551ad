"""Answers to a dispatcher's questions about what was not advised."""

import math
from collections.abc import Sequence

from assistant.board.events import Advice
from assistant.board.roll_call import CompanyState
from assistant.policy.decision import Decision
from assistant.policy.plan import Gap, Plan, Relocation, count_boxes
from assistant.policy.rivals import Rivals, barred_by
from assistant.relocation.problem import FIRM
from assistant.spelling import counted, listed

_NAMED = 6


def why_not(decision: Decision, plan: Plan, company: str, only: Relocation | None) -> str:
    state, kind = decision.arrays.roll[company], decision.arrays.kind
    if only and only.kind != kind:
        return f"{company} is no {only.kind}, and {only.house} needs one."
    if own := next((move for move in plan.moves if move.company == company), None):
        where = "home" if own.house == state.home else f"to {own.house}"
        return f"{company} is advised to go {where}."
    if not state.movable:
        return f"{company} is {_doing(state)}; only a company in quarters can be moved."
    moves = [move for move in plan.moves if move.kind == kind and move.purpose != "home"]
    lines = _against_chosen(decision, company, [only] if only in moves else moves)
    if only not in moves:
        lines += _against_gaps(decision, plan, company)
    if state.relocated and not only:
        stays = decision.homecoming.reason_to_stay(state, list(decision.homeward))
        lines += [f"{company} stays at {state.house}: {stays}."] if stays else []
    return "\n".join(lines) or f"No {kind} move is needed, so {company} stays."


def _against_chosen(decision: Decision, company: str, chosen: list[Relocation]) -> list[str]:
    if not chosen:
        return []
    arrays = decision.arrays
    moves = [arrays.move(move.company, move.house) for move in chosen]
    moves += [move for move in decision.solution.moves if move not in moves]
    asked = [(place, arrays.roster.index[company]) for place in range(len(chosen))]
    rivals = Rivals(decision, moves, asked)
    return [
        f"Not {company} in place of {move.company} at {move.house}: "
        f"{rivals.runner_up(contenders.chosen, contenders.others[0]).reason}."
        for move, contenders in zip(chosen, rivals.contenders, strict=False)
    ]


def _against_gaps(decision: Decision, plan: Plan, company: str) -> list[str]:
    gaps = [gap for gap in plan.still_uncovered if gap.kind == decision.arrays.kind]
    by_obstacle: dict[str, list[str]] = {}
    for house in dict.fromkeys(house for gap in gaps for house in gap.houses):
        cause = _obstacle(decision, company, house, beside_the_plan=True)
        by_obstacle.setdefault(cause or "the planner does not call for it", []).append(house)
    return [f"Not {company} to {listed(to, 'or')}: {why}." for why, to in by_obstacle.items()]


def _obstacle(decision: Decision, company: str, house: str, beside_the_plan: bool) -> str:
    problem, move = decision.problem, decision.arrays.move(company, house)
    if beside_the_plan:
        problem = problem.after(decision.solution.moves)
    unpriced = (each for each in problem.broken([move])[0] if each.penalty)
    broken = sorted(unpriced, key=lambda restriction: -restriction.penalty)
    if broken and broken[0].penalty == FIRM:
        return barred_by(broken[0])
    if opened := decision.coverage.gaps(problem.uncovered_by([move])):
        return f"it would uncover {_extent(opened)}"
    return barred_by(broken[0]) if broken else ""


def why_nothing(decisions: list[Decision], plan: Plan) -> str:
    """All is said to be well only with no gap, no cover on the road and no doubt about cover."""
    sentences = []
    if gaps := [*plan.still_uncovered, *plan.ignored]:
        causes = "; ".join(dict.fromkeys(gap.reason for gap in gaps))
        sentences.append(f"No move is advised for {_extent(gaps)} without cover: {causes}.")
    if covering := [move for move in plan.moves if move.purpose != "home"]:
        sentences.append(f"The plan has {counted(len(covering), 'move')} waiting to be made.")
    if plan.awaiting:
        wait = counted(max(1, math.ceil(max(gap.minutes for gap in plan.awaiting))), "minute")
        sentences.append(
            f"Cover is still on its way to {_extent(plan.awaiting)}, for up to {wait}."
        )
    if doubts := [doubt.text.rstrip(".") for doubt in plan.doubts if doubt.bears_on_cover]:
        more = f"; and {len(doubts) - _NAMED} more" if len(doubts) > _NAMED else ""
        sentences.append(
            f"There may be a gap that the board cannot see: {'; '.join(doubts[:_NAMED])}{more}."
        )
    return " ".join(sentences) or _all_is_well(decisions, plan)


def _extent(gaps: Sequence[Gap]) -> str:
    """A place that a rule holds may have no boxes of its own."""
    boxes = count_boxes(list(gaps))
    return counted(boxes, "box") if boxes else counted(len(gaps), "place")


def _all_is_well(decisions: list[Decision], plan: Plan) -> str:
    if plan.uncovered:
        return "Sending companies home closes every gap."
    away = {state.company: state for decision in decisions for state in decision.arrays.away}
    if out := [name for name, state in away.items() if state.out]:
        names = listed(out) if len(out) <= _NAMED else counted(len(out), "company")
        return f"Even with {names} out, every neighbourhood has a company in one of its houses."
    if any(state.status != "quarters" for state in away.values()):
        threshold = decisions[0].arrays.in_force.settings().serious_fire_minutes
        return f"No company is expected to be away for {threshold:g} minutes, so all still count."
    return "Every company is in quarters, and every neighbourhood is covered."


def why_withdrawn(decision: Decision, plan: Plan, advice: Advice) -> str:
    arrays, company = decision.arrays, advice.company
    state = arrays.roll[company]
    if state.house != advice.origin:
        return f"{company} has been sent {f'to {state.house}' if state.relocated else 'home'}"
    if advice.purpose == "home" and (state.movable or state.can_turn_back):
        return decision.homecoming.reason_to_stay(state, []) or "the plan has changed"
    if not state.movable:
        return f"{company} is {_doing(state)}"
    if advice.house in arrays.city.closed:
        return f"{advice.house} is closed"
    if there := next((each for each in arrays.roll if _counts_at(each, advice)), None):
        return _how_it_counts(there)
    if advice.gaps and not _among(plan.uncovered, advice):
        return _why_no_gap(plan, advice)
    return _obstacle(decision, company, advice.house, beside_the_plan=False) or _why_replaced(
        plan, advice
    )


def _why_no_gap(plan: Plan, advice: Advice) -> str:
    if ignored := _among(plan.ignored, advice):
        return ignored[0].reason
    return "other cover is on the way" if _among(plan.awaiting, advice) else "the gap has closed"


def _why_replaced(plan: Plan, advice: Advice) -> str:
    if any(move.kind == advice.kind and move.purpose != "home" for move in plan.moves):
        return "there is a better plan now"
    if left_open := _among(plan.still_uncovered, advice):
        return left_open[0].reason
    return "a company going home closes the gap" if advice.gaps else "it is no longer needed"


def _among(gaps: Sequence[Gap], advice: Advice) -> list[Gap]:
    """Those that the advice was to close."""
    return [gap for gap in gaps if gap.kind == advice.kind and tuple(gap.houses) in advice.gaps]


def _counts_at(state: CompanyState, advice: Advice) -> bool:
    kinds = state.kinds or (state.kind,)
    return state.house == advice.house and advice.kind in kinds and not state.out


def _how_it_counts(state: CompanyState) -> str:
    """A company can count for a house that it is not in."""
    if state.status == "quarters":
        return f"{state.company} covers {state.house} now"
    if state.status in ("relocating", "returning"):
        return f"{state.company} is {_doing(state)}"
    return f"{state.company} is {_doing(state)}, but is expected back in {state.house} soon"


def _doing(state: CompanyState) -> str:
    if state.crew_with:
        return f"without its crew, which is with {state.crew_with}"
    if state.status in ("relocating", "returning") and not state.relocated:
        return "returning home"
    if state.status == "relocating":
        return f"on its way to {state.house}"
    return (
        f"returning to {state.house}"
        if state.status == "returning"
        else state.status.replace("_", " ")
    )
