"""Why another company was not chosen for a house."""

from functools import cached_property

import numpy as np

from assistant.arrays import Floats, Mask
from assistant.policy.decision import Decision
from assistant.policy.plan import RunnerUp
from assistant.policy.restrictions import REFUSED
from assistant.relocation.cost import Pricing, SquareRootPricing
from assistant.relocation.excess import Excess
from assistant.relocation.problem import FIRM, PENALTY_MINUTES, Move, Problem, Restriction
from assistant.spelling import counted

CLOSEST, CHEAPEST = 2, 2
"""Runners-up shown for a move: those that a dispatcher would ask about, and the next best."""
_BY_SQUARE_ROOT = ("staged", "heuristic")


class Rivals:
    """Each rival is judged in the plan as it stands, with that one company changed."""

    def __init__(self, decision: Decision, moves: list[Move]) -> None:
        self._decision, self._problem, self._moves = decision, decision.problem, moves
        self._offers = self._problem.offers([move.house for move in moves])
        self._spare = self._problem.spare_after(moves)

    def pricing(self, rivals: list[list[int]]) -> Pricing:
        """The planner's own way of counting."""
        if self._decision.given.planner in _BY_SQUARE_ROOT:
            return SquareRootPricing(self._problem)
        companies = {move.company for move in self._moves}.union(*rivals)
        return Excess(self._problem, companies, len(self._moves))

    def worth_naming(self) -> list[list[int]]:
        problem, offers = self._problem, self._offers
        free = problem.fleet.movable.copy()
        free[[move.company for move in self._moves]] = False
        able = free[:, None] & (problem.fleet.houses[:, None] != offers.hosts)
        rough = _rough_costs(problem, offers.hosts.tolist(), offers.drive)
        rough += PENALTY_MINUTES * offers.penalty
        able_safely = able & ~problem.indispensable(offers.hosts)[:, None]
        closest = _least(np.where(able, offers.drive, np.inf), CLOSEST)
        cheapest = _least(np.where(able_safely, rough, np.inf), CHEAPEST)
        return [list(dict.fromkeys(a + b)) for a, b in zip(cheapest, closest, strict=True)]

    def runners_up(self, rivals: list[list[int]], pricing: Pricing) -> list[list[RunnerUp]]:
        pairs = [(place, company) for place, some in enumerate(rivals) for company in some]
        chosen, *others = pricing.totals([self._moves, *(self._with(*pair) for pair in pairs)])
        judged: list[list[RunnerUp]] = [[] for _ in rivals]
        for (place, company), total in zip(pairs, others, strict=True):
            judged[place].append(self._judge(place, company, total - chosen))
        return [sorted(some, key=lambda rival: rival.drive_minutes) for some in judged]

    def _with(self, place: int, company: int) -> list[Move]:
        moves = self._moves.copy()
        moves[place] = Move(company, moves[place].house)
        return moves

    def _objection(self, place: int, company: int) -> Restriction | None:
        """The restriction that counts most against it, if it breaks more than the chosen one."""
        own, broken = (self._broken(place, each) for each in (self._moves[place].company, company))
        if sum(rule.weight for rule in broken) <= sum(rule.weight for rule in own):
            return None
        return max(broken, key=lambda rule: (rule not in own, rule.weight))

    def _judge(self, place: int, company: int, extra: float) -> RunnerUp:
        rule = self._objection(place, company)
        firm = rule is not None and rule.weight == FIRM
        if not firm and (boxes := self._uncovers(place, company)):
            reason, rule = f"it would uncover {boxes}", None
        else:
            reason = barred_by(rule) if rule else self._on_cost(extra)
        return RunnerUp(
            company=self._decision.arrays.roster.names[company],
            drive_minutes=float(self._offers.drive[company, place]),
            reason=reason,
            extra_cost=extra,
            rule=rule.name if rule and rule.name != REFUSED else None,
        )

    def _on_cost(self, extra: float) -> str:
        if extra >= 0.005:
            return f"it would cost {extra:.2f} minutes more"
        if extra > -0.005:
            return "it would cost the same, or next to it"
        decision = self._decision
        if decision.solution.before_pairing is not None:
            despite = "the companies were chosen before they were paired for the least driving"
        elif decision.given.planner in ("nearest", "cards"):
            despite = f"the planner '{decision.given.planner}' does not weigh cost"
        elif set(decision.standing) & set(self._moves):
            despite = "that is too little to change advice already given"
        else:
            despite = "the search did not reach it"
        return f"it would cost {-extra:.2f} minutes less, but {despite}"

    def _broken(self, place: int, company: int) -> list[Restriction]:
        houses, chosen = self._problem.fleet.houses, self._moves[place].company
        leaving = sum(houses[move.company] == houses[company] for move in self._moves)
        last = leaving + (houses[chosen] != houses[company]) >= self._problem.staff[houses[company]]
        return [
            restriction
            for restriction, applies in self._applying
            if applies[company, place] and (last or not restriction.last_out)
        ]

    @cached_property
    def _applying(self) -> list[tuple[Restriction, Mask]]:
        hosts, drive = self._offers.hosts, self._offers.drive
        return [(each, each.applies(hosts, drive)) for each in self._problem.all_restrictions]

    def _uncovers(self, place: int, company: int) -> str:
        """In words, what its leaving would open."""
        problem, houses = self._problem, self._problem.fleet.houses
        stays = houses[self._moves[place].company]
        opened = [
            self._decision.coverage.wants[need]
            for need in problem.needs.touching(int(houses[company])).tolist()
            if self._spare[need] <= 0 and stays not in problem.needs.houses[need]
        ]
        if not opened:
            return ""
        if boxes := sum(len(want.boxes) for want in opened if want.trigger == "neighbourhood"):
            return counted(boxes, "box")
        return f"what the rule '{opened[0].rule}' protects"


def barred_by(restriction: Restriction) -> str:
    if restriction.name == REFUSED:
        return "moving it was refused"
    if restriction.weight == FIRM:
        return f"the rule '{restriction.name}' bars it"
    return f"the preference '{restriction.name}' is against it"


def _rough_costs(problem: Problem, hosts: list[int], drive: Floats) -> Floats:
    loss, houses = problem.due.loss_alone, problem.fleet.houses
    origin = loss[houses] * (problem.staff[houses] == 1)
    return np.asarray(origin[:, None] * (problem.stay[hosts] + drive) + 2 * loss[hosts] * drive)


def _least(costs: Floats, most: int) -> list[list[int]]:
    """For each column, the rows of its least finite values."""
    rows = np.argsort(costs, axis=0, kind="stable")[:most].T.tolist()
    return [[r for r in some if costs[r, column] < np.inf] for column, some in enumerate(rows)]
