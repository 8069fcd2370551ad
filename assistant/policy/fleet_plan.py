"""Planning every kind, where one kind's moves bear on another's.

Kinds are planned in turn, each with the earlier kinds' moves made. A planner is told of single
moves that it must not make; what only a whole plan can break, such as a limit on lending, is
checked afterwards, and the kind is planned again with more companies held. Where kinds share
companies the order matters, so each is tried first and the best whole plan is kept.
"""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass

import numpy as np

from assistant.board.roll_call import RollCall
from assistant.city.roster import Kind
from assistant.policy import reasons
from assistant.policy.decision import Circumstances, Decision
from assistant.policy.explanation import explain
from assistant.policy.fleet_arrays import NO_TERMS, FleetArrays, Terms
from assistant.policy.fleet_bars import QUINTS_FIRST
from assistant.policy.in_force import HeldHouse, InForce
from assistant.policy.lending import exceeded
from assistant.policy.plan import Gap, Pairing, Relocation
from assistant.policy.problems import required
from assistant.policy.rivals import Rivals, with_better_companies
from assistant.relocation.problem import Solution

Pair = tuple[str, str]
"""A company, and the house that it goes to."""
Explained = tuple[list[Relocation], list[Pairing], list[Gap]]
"""One kind's moves, what pairing them anew changed, and the gaps that they leave open."""


@dataclass
class _Outcome:
    solution: Solution
    explained: Explained | None = None


class RecentOutcomes:
    """The costly parts of the latest decisions, which the next moment can often use again."""

    KEPT = 32

    def __init__(self) -> None:
        self._outcomes: dict[Hashable, _Outcome] = {}

    def of(self, decision: Decision, solve: Callable[[], Solution]) -> _Outcome:
        key = decision.fingerprint
        outcome = self._outcomes.pop(key, None) or _Outcome(solve())
        self._outcomes[key], decision.solution = outcome, outcome.solution
        if len(self._outcomes) > self.KEPT:
            del self._outcomes[next(iter(self._outcomes))]
        return outcome


class KindPlan:
    """One kind's decision, solved, and explained when that is asked for."""

    def __init__(self, decision: Decision, recent: RecentOutcomes) -> None:
        self.decision, arrays = decision, decision.arrays
        acts = not arrays.quiet and (decision.calls_planner or decision.homeward)
        self._rivals: Rivals | None = None
        self._outcome = recent.of(decision, self._solve) if acts else None
        moves = (*decision.homeward, *decision.solution.moves) if acts else ()
        self.moves: list[Pair] = [arrays.names(move) for move in moves]

    def _solve(self) -> Solution:
        if self.decision.solution.moves:
            self._rivals = with_better_companies(self.decision)
        return self.decision.solution

    def explained(self) -> Explained:
        decision, outcome = self.decision, self._outcome
        if outcome is None:
            open_needs = not decision.arrays.quiet and decision.uncovered.any()
            return [], [], reasons.left_open(decision) if open_needs else []
        if outcome.explained is None:
            outcome.explained = *explain(decision, self._rivals), reasons.left_open(decision)
        return outcome.explained


class FleetPlanner:
    """Plans the kinds so that no company or crew is used twice, and no kind's gap is opened."""

    def __init__(
        self,
        before: dict[Kind, Decision],
        roll: RollCall,
        in_force: InForce,
        given: Circumstances,
        recent: RecentOutcomes,
    ) -> None:
        """`before` has each kind's decision with no terms laid down."""
        self._before = before
        self._roll, self._in_force, self._given, self._recent = roll, in_force, given, recent

    def plan(self) -> dict[Kind, KindPlan]:
        kinds = self._in_force.kinds
        plans = self._in_turn(kinds)
        if len(kinds) > 1 and self._compete:
            others = list(self._other_plans(plans))
            plans = min(plans, *others, key=self._worth) if others else plans
        return {kind: plans[kind] for kind in kinds}

    @property
    def _compete(self) -> bool:
        limited = any(rule.lend_at_most for rule in self._in_force.named)
        return limited or self._in_force.city.shares_companies

    def _other_plans(self, plans: dict[Kind, KindPlan]) -> Iterator[dict[Kind, KindPlan]]:
        """With each kind first that has anything to do, where more than one has."""
        busy = [kind for kind, plan in plans.items() if plan.moves or plan.decision.uncovered.any()]
        quints = {k for c in self._roll.roster.values() if len(c.kinds) > 1 for k in c.kinds}
        for first in busy if len(busy) > 1 else ():
            order = (first, *(kind for kind in plans if kind != first))
            if first != busy[0]:
                yield self._in_turn(order)
            if first in quints:
                yield self._in_turn(order, quints_first=True)

    def _in_turn(self, order: tuple[Kind, ...], quints_first: bool = False) -> dict[Kind, KindPlan]:
        plans, made = dict[Kind, KindPlan](), tuple[Pair, ...]()
        for kind in order:
            plan = self._one_kind(kind, Terms(made, quints_first=quints_first and not plans))
            plans[kind] = self._by_rank(plan)
            made += tuple(plans[kind].moves)
        return plans

    def _one_kind(self, kind: Kind, terms: Terms) -> KindPlan:
        """Every round holds at least one more company, so this ends."""
        while True:
            decision = self._before[kind]
            if terms != NO_TERMS:
                arrays = FleetArrays(self._roll, self._in_force, kind, terms)
                decision = Decision(arrays, self._given)
            plan = KindPlan(decision, self._recent)
            if not plan.moves or (tighter := _over_lent(plan) or _opens_a_gap(plan)) is None:
                return plan
            assert tighter != terms, "a planner broke a firm restriction"
            terms = tighter

    def _by_rank(self, plan: KindPlan) -> KindPlan:
        """A planner fills the place with the most boxes; a list wants its first place filled."""
        arrays = plan.decision.arrays
        held = self._in_force.particulars.held
        listed = [each for each in held if each.ranked and each.kind == arrays.kind]
        for rank, place in enumerate(listed):
            lower = [each for each in listed[rank + 1 :] if each.rule == place.rule]
            trial = plan
            while _is_empty(place, trial) and (filled := _filled(lower, trial)):
                terms = trial.decision.arrays.terms
                terms = terms._replace(outranked=terms.outranked | {filled[-1]})
                trial = self._one_kind(arrays.kind, terms)
            if not any(_is_empty(e, trial) > _is_empty(e, plan) for e in listed[:rank]):
                plan = plan if _is_empty(place, trial) else trial
        return plan

    def _worth(self, plans: dict[Kind, KindPlan]) -> tuple[float, float, int, int]:
        """Boxes left uncovered, preferences broken, moves, and open advice given up."""
        moves = [move for plan in plans.values() for move in plan.moves]
        short = broken = 0.0
        for kind, plan in plans.items():
            decision, now = plan.decision, FleetArrays(self._roll, self._in_force, kind)
            needs = decision.coverage.needs
            wanted = required(now, decision.coverage, needs.held(now.staff))
            lacking = np.maximum(wanted - needs.held(now.after(moves).staff), 0)
            short += lacking @ (np.maximum(needs.boxes, 1) / needs.count)
            for some in decision.problem.broken(decision.solution.moves) if plan.moves else ():
                broken += sum(r.weight for r in some if r.price is None and r.name != QUINTS_FIRST)
        dropped = {(advice.company, advice.house) for advice in self._given.advice} - set(moves)
        return round(short, 6), broken, len(moves), len(dropped)


def _is_empty(place: HeldHouse, plan: KindPlan) -> bool:
    arrays = plan.decision.arrays
    return not arrays.after(plan.moves).staff[arrays.city.house_index[place.house]]


def _filled(places: list[HeldHouse], plan: KindPlan) -> list[HeldHouse]:
    """Those to which the plan sends cover, which a company on its way home is not."""
    decision = plan.decision
    hosts = {decision.arrays.names(move)[1] for move in decision.solution.moves}
    barred = decision.arrays.terms.outranked
    return [place for place in places if place.house in hosts and place not in barred]


def _over_lent(plan: KindPlan) -> Terms | None:
    """Of a district's companies that the plan lends, those with the shortest drives may go."""
    arrays, problem = plan.decision.arrays, plan.decision.now
    moves = sorted(plan.moves, key=lambda move: problem.drive(arrays.move(*move)))
    for (rule, more, companies), going in exceeded(arrays, moves):
        held = rule, companies.difference(going[:more])
        return arrays.terms._replace(not_lent=arrays.terms.not_lent | {held})
    return None


def _opens_a_gap(plan: KindPlan) -> Terms | None:
    """Two quints can each be spared as a ladder, and yet not both."""
    arrays = plan.decision.arrays
    if not arrays.city.shares_companies:
        return None
    for company, _ in reversed(plan.moves):
        origin = arrays.city.house_index[arrays.roll[company].house]
        for kind in arrays.other_kinds(company):
            other = arrays.after((), kind)
            if origin in other.needs.houses_of(other.opened_by(plan.moves)):
                return arrays.terms._replace(kept_for=arrays.terms.kept_for | {(company, kind)})
    return None
