"""One moment under one set of rules: the plan, and the answers to questions about it."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np

from assistant.arrays import Floats, Mask
from assistant.board.events import Advice
from assistant.board.roll_call import RollCall
from assistant.city.roster import POST_PREFIX, Kind
from assistant.policy import answers, reasons
from assistant.policy.awaiting import awaiting, numbered
from assistant.policy.decision import Circumstances, Decision
from assistant.policy.explanation import public_cost
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.fleet_bars import ONE_RIG, cover_kept
from assistant.policy.fleet_plan import FleetPlanner, KindPlan, Pair, RecentOutcomes
from assistant.policy.in_force import InForce
from assistant.policy.plan import Cost, Gap, Plan, Relocation
from assistant.policy.problems import build_problem
from assistant.policy.restrictions import REFUSED
from assistant.policy.standing_orders import kept_by_order
from assistant.policy.triggers import coverage_for
from assistant.policy.whole_plan import WholePlan
from assistant.relocation.excess import Excess
from assistant.spelling import listed

__all__ = ["Pair", "Situation"]


class Situation:
    """`city` is the city as arranged, with its closed houses and its posts."""

    def __init__(
        self, roll: RollCall, in_force: InForce, given: Circumstances, recent: RecentOutcomes
    ) -> None:
        self.city, self.now, self.roll, self.in_force = in_force.city, roll.now, roll, in_force
        self.serious_fires, self._given, self._recent = given.fires, given, recent
        self._by_kind: dict[Kind, FleetArrays] = {}

    @cached_property
    def plan(self) -> Plan:
        decisions = [each for each in self._before.values() if not each.arrays.quiet]
        whole = WholePlan(self._plans, self._before)
        return Plan(
            planner=self._given.planner,
            uncovered=[gap for each in decisions for gap in each.coverage.gaps(each.uncovered)],
            awaiting=[gap for each in self._before.values() for gap in awaiting(each)],
            doubts=self.roll.doubts,
            moves=numbered(whole.moves(), self._given.advice, self.roll),
            still_uncovered=whole.left_open(),
            ignored=[gap for each in decisions for gap in reasons.ignored(each)],
            pairing=[pairing for each in self._plans.values() for pairing in each.explained()[1]],
        )

    @property
    def calls_planner(self) -> bool:
        """Whether there is anything for the planner to do, found without planning."""
        return any(each.calls_planner for each in self._standing.values())

    @property
    def uncovered(self) -> list[Gap]:
        """The gaps that call for a move, found without planning."""
        busy = (each for each in self._standing.values() if not each.arrays.quiet)
        return [gap for each in busy for gap in each.coverage.gaps(each.uncovered)]

    @cached_property
    def is_settled(self) -> bool:
        """Whether it is plain, without planning, that there is no move to make and no gap."""
        busy = (each for each in self._standing.values() if not each.arrays.quiet)
        return not any(each.calls_planner or each.homeward or each.uncovered.any() for each in busy)

    @property
    def moves(self) -> list[Relocation]:
        """The plan's moves, at little cost when there are none."""
        return [] if self.is_settled else self.plan.moves

    @property
    def can_spare_a_visitor(self) -> bool:
        """Whether some relocated company could go home without opening a gap."""
        return any(each.spare_visitors for each in self._standing.values())

    @cached_property
    def _plans(self) -> dict[Kind, KindPlan]:
        return FleetPlanner(
            self._standing, self.roll, self.in_force, self._given, self._recent
        ).plan()

    @cached_property
    def _standing(self) -> dict[Kind, Decision]:
        """Each kind as it stands, untouched by the moves that are advised for the others."""
        return {kind: Decision(self._arrays(kind), self._given) for kind in self.in_force.kinds}

    @cached_property
    def _before(self) -> dict[Kind, Decision]:
        """The decisions that were planned on, unless one kind's moves change another's cover."""
        if self.city.shares_companies:
            return self._standing
        return {kind: plan.decision for kind, plan in self._plans.items()}

    def _arrays(self, kind: Kind) -> FleetArrays:
        if kind not in self._by_kind:
            self._by_kind[kind] = FleetArrays(self.roll, self.in_force, kind)
        return self._by_kind[kind]

    def _planned_kinds(self, company: str) -> list[Kind]:
        known = self.roll.roster.get(company)
        return [kind for kind in self.in_force.kinds if known and kind in known.kinds]

    def staffed(self, kind: Kind) -> Mask:
        """The houses with a company that counts."""
        return self._arrays(kind).staff > 0

    def first_arrival(self, kind: Kind) -> Floats:
        """Minutes to every box from its closest staffed house."""
        if kind not in self.city.kinds:
            return np.full(len(self.city.boxes), np.inf)
        return self.city.due_order(kind).first_arrival(self.staffed(kind))

    def gaps(self, kind: Kind, staffed: Mask | None = None) -> list[Gap]:
        """Uncovered response neighbourhoods, slivers included."""
        if kind not in self.in_force.kinds:
            return []
        staff, coverage = self._arrays(kind).staff, coverage_for(self.in_force, kind)
        empty = coverage.needs.held(staff if staffed is None else staffed.astype(np.intp)) == 0
        return [gap for gap in coverage.gaps(empty) if gap.trigger == "neighbourhood"]

    def why_not(self, company: str, move: Relocation | None = None) -> str:
        if not (kinds := self._planned_kinds(company)):
            return self._why_unplanned(company)
        advised = {each.company: each.house for each in self.plan.moves}
        for rig in self.city.crews.get(company, ()):
            if to := advised.get(rig):
                return f"{company} shares its crew with {rig}, which is advised to go to {to}."
        if self.roll[company].movable and (order := kept_by_order(self.roll).get(company)):
            return f"{company} is held by the {order}."
        moving = {m.kind for m in self.plan.moves} | {g.kind for g in self.plan.still_uncovered}
        asked = [k for k in kinds if k in ({move.kind} if move else moving)] or kinds[:1]
        said = (answers.why_not(self._plans[k].decision, self.plan, company, move) for k in asked)
        return "\n".join(dict.fromkeys(said))

    def _why_unplanned(self, company: str) -> str:
        known = self.roll.roster.get(company)
        if known and known.kind in self.city.kinds:
            return f"{company} is only shown: the rules' `closest` has no number for {known.kind}."
        return f"{self.city.name} has no house of its own for a company like {company}."

    def why_nothing(self) -> str:
        if not self._before:
            return "No kind of company is planned: the rules' `closest` gives none a number."
        decisions = list(self._before.values())
        shown = [name for name in self.roll.away if not self._planned_kinds(name)]
        if shown and not any(each.arrays.away for each in decisions) and not self.plan.uncovered:
            return f"Only {listed(shown)} left quarters, and the rules plan no cover for that kind."
        return answers.why_nothing(decisions, self.plan)

    def why_withdrawn(self, advice: Advice) -> str:
        known = advice.company in self.roll.roster and advice.kind in self.city.kinds
        if known and advice.kind not in self.in_force.kinds:
            return f"the rules no longer plan for that kind, {advice.kind}"
        if advice.kind not in self._planned_kinds(advice.company):
            return "the roster has changed"
        if advice.house in self.city.closed:
            return f"{advice.house} is closed"
        if advice.house not in self.city.houses:
            is_post = advice.house.startswith(POST_PREFIX)
            return "it is no longer needed" if is_post else "the roster has changed"
        return answers.why_withdrawn(self._plans[advice.kind].decision, self.plan, advice)

    def _with_places_for(self, moves: Iterable[Pair]) -> InForce:
        """The rules in force, in a city that has any post which these moves would make."""
        roster = self.roll.roster
        return self.in_force.posting((to, k) for name, to in moves for k in roster[name].kinds)

    def would_uncover(self, moves: Iterable[Pair]) -> list[Gap]:
        """The gaps, of any kind, that these moves and no others would open."""
        gaps, pairs = [], list(moves)
        in_force = self._with_places_for(pairs)
        for kind in in_force.kinds:
            opened = FleetArrays(self.roll, in_force, kind).opened_by(pairs)
            gaps += coverage_for(in_force, kind).gaps(opened)
        return gaps

    def broken_rules(self, company: str, house: str) -> list[str]:
        """The restrictions that a move made by hand goes against. `would_uncover` has its gaps."""
        in_force, names = self._with_places_for([(company, house)]), list[str]()
        for kind in self._planned_kinds(company):
            arrays = FleetArrays(self.roll, in_force, kind)
            move, now = arrays.move(company, house), Decision(arrays, self._given).now
            # Doubling up in a staffed house is no successive moveup.
            allowed = now.tuning.successive_moveups or bool(now.staff[move.house])
            problem = replace(now, tuning=replace(now.tuning, successive_moveups=allowed))
            names += (each.name for each in problem.broken([move])[0])
        unsaid = {REFUSED, ONE_RIG, *map(cover_kept, in_force.kinds)}
        return [name for name in dict.fromkeys(names) if name not in unsaid]

    def price(self, company: str, house: str, beside: Iterable[Pair] = ()) -> Cost:
        """Any move's cost in excess minutes, as one of several; a quint's as its first kind."""
        if not (kinds := self._planned_kinds(company)):
            return Cost(origin=0, destination=0, total=0, no_move=0, break_even_minutes=None)
        others = [p for p in beside if p[0] != company and kinds[0] in self._planned_kinds(p[0])]
        pairs = [(company, house), *others]
        arrays = FleetArrays(self.roll, self._with_places_for(pairs), kinds[0])
        moves = [arrays.move(*pair) for pair in pairs]
        problem = build_problem(arrays, coverage_for(arrays.in_force, arrays.kind))
        return public_cost(Excess(problem, [m.company for m in moves], len(moves)).split(moves)[0])
