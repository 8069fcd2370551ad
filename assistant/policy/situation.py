"""One moment under one set of rules: the plan, and the answers to questions about it."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.board.events import Advice
from assistant.board.roll_call import RollCall
from assistant.city.roster import KINDS, Kind
from assistant.policy import answers, reasons
from assistant.policy.decision import Circumstances, Decision
from assistant.policy.explanation import explain, public_cost
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.in_force import InForce
from assistant.policy.plan import Cost, Gap, Pairing, Plan, Relocation
from assistant.policy.problems import build_problem
from assistant.policy.restrictions import REFUSED
from assistant.policy.triggers import coverage_for
from assistant.relocation.excess import Excess
from assistant.relocation.problem import Solution

Pair = tuple[str, str]
"""A company, and the house that it goes to."""


@dataclass(frozen=True)
class Outcome:
    """The costly part of a decision, which the next moment can often use again."""

    fingerprint: Hashable = None
    solution: Solution = field(default_factory=lambda: Solution([]))
    moves: list[Relocation] = field(default_factory=list)
    pairing: list[Pairing] = field(default_factory=list)
    left_open: list[Gap] = field(default_factory=list)


class Situation:
    def __init__(
        self, roll: RollCall, in_force: InForce, given: Circumstances, last: dict[Kind, Outcome]
    ) -> None:
        self.city, self.now, self.roll, self.in_force = roll.city, roll.now, roll, in_force
        self.serious_fires, self._given, self._last = given.fires, given, last
        self._arrays = {kind: FleetArrays(roll, in_force, kind) for kind in KINDS}

    @cached_property
    def plan(self) -> Plan:
        decisions = [each for each, _ in self._decided.values() if each.arrays.absent]
        outcomes = [outcome for _, outcome in self._decided.values()]
        # Advice keeps its number on the screen when more is added.
        offered = {(a.company, a.house): place for place, a in enumerate(self._given.advice)}
        moves = sorted(
            (move for outcome in outcomes for move in outcome.moves),
            key=lambda m: (m.purpose == "home", offered.get((m.company, m.house), len(offered))),
        )
        return Plan(
            planner=self._given.planner,
            uncovered=[gap for each in decisions for gap in each.coverage.gaps(each.uncovered)],
            moves=moves,
            still_uncovered=[gap for outcome in outcomes for gap in outcome.left_open],
            ignored=[gap for each in decisions for gap in reasons.ignored(each)],
            pairing=[pairing for outcome in outcomes for pairing in outcome.pairing],
        )

    @cached_property
    def _decided(self) -> dict[Kind, tuple[Decision, Outcome]]:
        """Engines first, so that the ladders' plan knows which houses the engines leave."""
        decided, partners = {}, self._arrays["ladder"].staff
        for kind in KINDS:
            staff = self._arrays[kind].staff
            if kind in self.city.kinds:
                decision = Decision(self._arrays[kind], self._given, partners)
                decided[kind] = decision, (outcome := self._outcome(decision))
                staff = self._staff_after(kind, [(m.company, m.house) for m in outcome.moves])
            partners = staff
        return decided

    def _outcome(self, decision: Decision) -> Outcome:
        if not decision.arrays.absent:
            return Outcome()
        if not (decision.calls_planner or decision.homeward):
            return Outcome(
                left_open=reasons.left_open(decision) if decision.uncovered.any() else []
            )
        kind, fingerprint = decision.arrays.kind, decision.fingerprint
        outcome = self._last.get(kind)
        if outcome is None or outcome.fingerprint != fingerprint:
            parts = decision.solution, *explain(decision), reasons.left_open(decision)
            outcome = self._last[kind] = Outcome(fingerprint, *parts)
        decision.solution = outcome.solution
        return outcome

    def _planned_kind(self, company: str) -> Kind | None:
        """None for a kind of which the city has no company of its own."""
        known = self.roll.roster.get(company)
        return known.kind if known and known.kind in self.city.kinds else None

    def _decision(self, company: str) -> Decision | None:
        kind = self._planned_kind(company)
        return self._decided[kind][0] if kind else None

    def staffed(self, kind: Kind) -> Mask:
        """The houses with a company that counts."""
        return self._arrays[kind].staff > 0

    def first_arrival(self, kind: Kind) -> Floats:
        """Minutes to every box from its closest staffed house."""
        if kind not in self.city.kinds:
            return np.full(len(self.city.boxes), np.inf)
        return self.city.due_order(kind).first_arrival(self.staffed(kind))

    def gaps(self, kind: Kind, staffed: Mask | None = None) -> list[Gap]:
        """Uncovered response neighbourhoods, slivers included."""
        if kind not in self.city.kinds:
            return []
        staff, coverage = self._arrays[kind].staff, coverage_for(self.in_force, kind)
        empty = coverage.needs.held(staff if staffed is None else staffed.astype(np.intp)) == 0
        return [gap for gap in coverage.gaps(empty) if gap.trigger == "neighbourhood"]

    def why_not(self, company: str, move: Relocation | None = None) -> str:
        if (decision := self._decision(company)) is None:
            return f"{self.city.name} has no house of its own for a company like {company}."
        return answers.why_not(decision, self.plan, company, move)

    def why_nothing(self) -> str:
        return answers.why_nothing([each for each, _ in self._decided.values()], self.plan)

    def why_withdrawn(self, advice: Advice) -> str:
        decision = self._decision(advice.company)
        if decision is None or advice.house not in self.city.houses:
            return "the roster has changed"
        return answers.why_withdrawn(decision, self.plan, advice)

    def would_uncover(self, moves: Iterable[Pair]) -> list[Gap]:
        """The gaps that these moves, and no others, would open."""
        gaps, pairs = [], list(moves)
        for kind in self.city.kinds:
            coverage = coverage_for(self.in_force, kind)
            needs = coverage.needs
            before, after = (needs.held(self._staff_after(kind, made)) for made in ([], pairs))
            gaps += coverage.gaps(after < np.minimum(before, needs.count))
        return gaps

    def _staff_after(self, kind: Kind, moves: list[Pair]) -> Ints:
        staff, houses = self._arrays[kind].staff.copy(), self.city.house_index
        for company, house in dict(moves).items():
            if (standing := self.roll[company]).kind == kind:
                staff[houses[standing.house]] -= not standing.out
                staff[houses[house]] += 1
        return staff

    def broken_rules(self, company: str, house: str) -> list[str]:
        """The restrictions that a move made by hand goes against."""
        if (decision := self._decision(company)) is None:
            return []
        move, now = decision.arrays.move(company, house), decision.now
        # Doubling up in a staffed house is no successive moveup.
        allowed = now.tuning.successive_moveups or bool(now.staff[move.house])
        problem = replace(now, tuning=replace(now.tuning, successive_moveups=allowed))
        return [each.name for each in problem.broken([move])[0] if each.name != REFUSED]

    def price(self, company: str, house: str, beside: Iterable[Pair] = ()) -> Cost:
        """Any move's cost in excess minutes, as one of several."""
        if (kind := self._planned_kind(company)) is None:
            return Cost(origin=0, destination=0, total=0, no_move=0, break_even_minutes=None)
        arrays = self._arrays[kind]
        others = [pair for pair in beside if pair[0] != company and pair[0] in arrays.roster.index]
        moves = [arrays.move(*pair) for pair in ((company, house), *others)]
        problem = build_problem(arrays, coverage_for(self.in_force, kind))
        return public_cost(Excess(problem, [m.company for m in moves], len(moves)).split(moves)[0])
