"""Answers to a dispatcher's questions about what was not advised."""

from assistant.board.events import Advice
from assistant.board.roll_call import CompanyState
from assistant.policy.decision import Decision
from assistant.policy.plan import Plan, Relocation, count_boxes
from assistant.policy.rivals import Rivals, barred_by
from assistant.relocation.problem import FIRM
from assistant.spelling import counted, listed


def why_not(decision: Decision, plan: Plan, company: str, only: Relocation | None) -> str:
    standing = decision.arrays.roll[company]
    if only and only.kind != standing.kind:
        return f"{company} is no {only.kind}, and {only.house} needs one."
    if own := next((move for move in plan.moves if move.company == company), None):
        return f"{company} is advised to go to {own.house}."
    if not standing.movable:
        return f"{company} is {_doing(standing)}; only a company in quarters can be moved."
    moves = [m for m in plan.moves if m.kind == standing.kind and m.purpose != "home"]
    lines = _against_chosen(decision, company, [only] if only in moves else moves)
    lines += [] if only in moves else _against_gaps(decision, plan, company)
    if standing.relocated and not only:
        stays = decision.homecoming.reason_to_stay(standing, list(decision.homeward))
        lines += [f"{company} stays at {standing.house}: {stays}."] if stays else []
    return "\n".join(lines) or f"No {standing.kind} move is needed, so {company} stays."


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
        f"{rivals.runner_up(field.chosen, field.others[0]).reason}."
        for move, field in zip(chosen, rivals.fields(), strict=False)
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
        return f"it would uncover {counted(count_boxes(opened), 'box')}"
    return barred_by(broken[0]) if broken else ""


def why_nothing(decisions: list[Decision], plan: Plan) -> str:
    if plan.still_uncovered or plan.ignored:
        gaps = plan.still_uncovered or plan.ignored
        causes = "; ".join(dict.fromkeys(gap.reason for gap in gaps))
        boxes = counted(count_boxes(gaps), "box")
        return f"No move is advised for {boxes} without cover: {causes}."
    out = [s.company for decision in decisions for s in decision.arrays.absent if s.out]
    if out:
        names = listed(out) if len(out) <= 6 else counted(len(out), "company")
        return f"Even with {names} out, every neighbourhood has a company in one of its houses."
    if any(s.status != "quarters" for decision in decisions for s in decision.arrays.away):
        threshold = decisions[0].arrays.in_force.settings().serious_fire_minutes
        return f"No company is expected to be away for {threshold:g} minutes, so all still count."
    return "Every company is in quarters, and every neighbourhood is covered."


def why_withdrawn(decision: Decision, plan: Plan, advice: Advice) -> str:
    arrays, company = decision.arrays, advice.company
    standing = arrays.roll[company]
    if standing.house != advice.origin:
        return f"{company} has been sent to {standing.house}"
    if not standing.movable:
        return f"{company} is {_doing(standing)}"
    if advice.purpose == "home":
        return decision.homecoming.reason_to_stay(standing, []) or "the plan has changed"
    if there := [s.company for s in arrays.roll if _counts_at(s, advice)]:
        return f"{there[0]} covers {advice.house} now"
    open_now = {tuple(gap.houses) for gap in plan.uncovered if gap.kind == advice.kind}
    if advice.gaps and open_now.isdisjoint(advice.gaps):
        waiting = (gap for gap in plan.ignored if gap.kind == advice.kind)
        reasons = (gap.reason for gap in waiting if tuple(gap.houses) in advice.gaps)
        return next(reasons, "the gap has closed")
    return _obstacle(decision, company, advice.house, beside_the_plan=False) or (
        "there is a better plan now" if plan.moves else "it is no longer needed"
    )


def _counts_at(standing: CompanyState, advice: Advice) -> bool:
    return (standing.house, standing.kind) == (advice.house, advice.kind) and not standing.out


def _doing(standing: CompanyState) -> str:
    if standing.status == "relocating":
        return f"on its way to {standing.house}"
    return standing.status.replace("_", " ")
