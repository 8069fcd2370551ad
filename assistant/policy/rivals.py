"""Each move's cost term by term, beside the companies that could have made it instead."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from assistant.arrays import Floats, Mask
from assistant.policy.breakdown import CostTerms, chief_difference
from assistant.policy.decision import Decision
from assistant.policy.plan import RunnerUp
from assistant.policy.problems import TOO_LATE
from assistant.policy.restrictions import REFUSED
from assistant.policy.steadiness import as_covered
from assistant.relocation.cost import MoveCost, Pricing, SquareRootPricing, Swap, square_root_losses
from assistant.relocation.excess import Excess, whole_costs
from assistant.relocation.problem import FIRM, Move, Restriction
from assistant.relocation.shortlist import estimates
from assistant.spelling import counted

CLOSEST, NEXT_BEST = 2, 2
"""Runners-up shown for a move: those that a dispatcher would ask about, and the next best."""
_PRICED = 4
"""Companies priced exactly for each move, to find the next best among."""
_SAME_COST = 0.005
"""Minutes. A smaller difference does not show in the breakdown."""
_ROUNDS = 3


@dataclass(frozen=True)
class Contender:
    """One company for one move, in the plan as it otherwise stands."""

    move: Move
    name: str
    drive: float
    cost: MoveCost
    terms: CostTerms
    broken: list[Restriction]
    uncovers: list[int]
    """The needs that its leaving would open, and that no price allows."""
    slivers: list[int]

    @property
    def penalty(self) -> float:
        return sum(restriction.penalty for restriction in self.broken)

    @property
    def could_go(self) -> bool:
        return not self.uncovers and self.penalty < FIRM

    @property
    def gave_way(self) -> list[str]:
        return list(dict.fromkeys(each.name for each in self.broken if each.price is None))

    @property
    def outweighed(self) -> list[str]:
        return [each.name for each in self.broken if each.price is not None]


@dataclass(frozen=True)
class Contenders:
    """The company chosen for a move, and those that it was compared with."""

    chosen: Contender
    others: list[Contender]
    no_move: CostTerms

    @cached_property
    def next_best(self) -> list[Contender]:
        able = (each for each in self.others if each.could_go)
        return sorted(able, key=lambda each: (each.penalty, each.terms.total))[:NEXT_BEST]

    @property
    def saving(self) -> float:
        """The minutes that the next best would save, if no preference ranks it lower."""
        if not self.next_best or self.next_best[0].penalty > self.chosen.penalty:
            return 0.0
        return self.chosen.terms.total - self.next_best[0].terms.total

    @property
    def worth_naming(self) -> list[Contender]:
        by_drive = sorted(self.others, key=lambda each: each.drive)
        named = {each.name for each in (*by_drive[:CLOSEST], *self.next_best)}
        return [each for each in by_drive if each.name in named]


class Rivals:
    """Prices `moves` the planner's own way, with the `asked` companies or the likeliest others."""

    def __init__(
        self, decision: Decision, moves: list[Move], asked: list[Swap] | None = None
    ) -> None:
        self._decision, self._moves = decision, moves
        self._problem = problem = decision.problem
        self._offers = problem.offers([move.house for move in moves])
        self._spare: list[int] = problem.spare_after(moves).tolist()
        self._houses: list[int] = problem.fleet.houses.tolist()
        self._origins = [self._houses[move.company] for move in moves]
        self._losses = (
            square_root_losses(problem) if decision.planner.weighs == "1974 cost" else None
        )
        self._swaps = self._likeliest() if asked is None else asked

    @cached_property
    def pricing(self) -> Pricing:
        if self._losses:
            return SquareRootPricing(self._problem, self._losses)
        companies = [move.company for move in self._moves] + [other for _, other in self._swaps]
        return Excess(self._problem, companies, len(self._moves))

    @cached_property
    def contenders(self) -> list[Contenders]:
        costs, found = iter(self.pricing.split(self._moves, self._swaps)), []
        for place, move in enumerate(self._moves):
            chosen = self._candidate(place, move.company, next(costs))
            found.append(Contenders(chosen, [], self._no_move(chosen)))
        for (place, company), cost in zip(self._swaps, costs, strict=True):
            found[place].others.append(self._candidate(place, company, cost))
        return found

    def _likeliest(self) -> list[Swap]:
        problem, offers = self._problem, self._offers
        free = problem.fleet.movable.copy()
        free[[move.company for move in self._moves]] = False
        able = free[:, None] & (problem.fleet.houses[:, None] != offers.hosts)
        rough = self._rough_costs() + offers.charge
        closest = _least(np.where(able, offers.drive, np.inf), CLOSEST)
        cheapest = _least(np.where(able & ~self._needed(), rough, np.inf), _PRICED)
        both = enumerate(zip(cheapest, closest, strict=True))
        return [(place, company) for place, (a, b) in both for company in dict.fromkeys(a + b)]

    def _rough_costs(self) -> Floats:
        problem = self._problem
        if self._losses is None:
            low, high = estimates(problem, self._offers)
            return (low + high) / 2
        origin, wait = self._losses.of(problem, self._offers)
        return np.where(problem.staff[problem.fleet.houses, None] == 1, origin, 0) + wait

    def _needed(self) -> Mask:
        """For each company and move, whether sending it instead would uncover something."""
        problem, needs = self._problem, self._problem.needs
        tight = (np.array(self._spare) <= 0) & (problem.required > 0)
        counts = np.bincount(needs.houses_of(tight), minlength=problem.due.size)
        counts = np.repeat(counts[:, None], len(self._moves), axis=1)
        for place, origin in enumerate(self._origins):
            # The chosen company would stay, and hold its own needs.
            for need in needs.touching(origin):
                if tight[need]:
                    counts[list(needs.houses[need]), place] -= 1
        return np.asarray(counts[problem.fleet.houses] > 0)

    def _candidate(self, place: int, company: int, cost: MoveCost) -> Contender:
        problem, origin, stays = self._problem, self._houses[company], self._origins[place]
        leaving = self._origins.count(origin) + (origin != stays)
        against = self._offers.against[:, company, place]
        broken = problem.among_restrictions(against, leaving >= problem.staff[origin])
        uncovers, slivers = [], []
        for need in problem.needs.touching(origin):
            if self._spare[need] > 1:
                continue
            spare = self._spare[need] - (stays not in problem.needs.houses[need])
            if spare < min(self._spare[need], 0):
                uncovers.append(need)
            elif spare == 0 and self._is_sliver(need):
                slivers.append(need)
        drive = float(self._offers.drive[company, place])
        origin_hours, destination_hours, _ = cost.uncovered
        minutes = CostTerms(
            destination=cost.destination - destination_hours,
            origin=cost.origin - origin_hours,
            uncovered=origin_hours + destination_hours,
            slivers=self._price_of(slivers),
            driving=0.0 if self._losses else problem.tuning.drive_minute_price * drive,
            preferences={each.name: each.price for each in broken if each.price is not None},
        )
        move, name = (
            Move(company, self._moves[place].house),
            self._decision.arrays.roster.names[company],
        )
        return Contender(move, name, drive, cost, minutes, broken, uncovers, slivers)

    def _no_move(self, chosen: Contender) -> CostTerms:
        """Without it, a sliver that another move leaves to its host would open too."""
        needs, origin = self._problem.needs, self._houses[chosen.move.company]
        slivers = [
            need
            for need in needs.touching(chosen.move.house)
            if self._spare[need] == 1 and self._is_sliver(need) and origin not in needs.houses[need]
        ]
        uncovered = chosen.cost.uncovered[2]
        return CostTerms(
            chosen.cost.no_move - uncovered, 0.0, uncovered, self._price_of(slivers), 0.0, {}
        )

    def _is_sliver(self, need: int) -> bool:
        """It is covered now, and the plan may open it."""
        return bool(self._problem.required[need] == 0 and self._decision.slivers[need])

    def _price_of(self, slivers: list[int]) -> float:
        prices = self._problem.sliver_prices
        return float(prices[slivers].sum()) if slivers and prices is not None else 0.0

    def runner_up(self, chosen: Contender, other: Contender) -> RunnerUp:
        reason, rule = self._why_it_lost(chosen, other)
        return RunnerUp(
            company=other.name,
            drive_minutes=other.drive,
            reason=reason,
            extra_cost=other.terms.total - chosen.terms.total,
            rule=None if rule in (REFUSED, TOO_LATE) else rule,
        )

    def _why_it_lost(self, chosen: Contender, other: Contender) -> tuple[str, str | None]:
        """The first of the plan's aims on which it is behind, and the rule concerned."""
        if other.uncovers and other.penalty < FIRM:
            return f"it would uncover {self._in_words(other.uncovers)}", None
        if other.penalty > chosen.penalty:
            rule = max(
                other.broken, key=lambda r: (r.penalty and r not in chosen.broken, r.penalty)
            )
            return barred_by(rule), rule.name
        extra = other.terms.total - chosen.terms.total
        if extra >= _SAME_COST:
            cause, preference = chief_difference(chosen.terms, other.terms)
            return f"it would cost {extra:.2f} minutes more, chiefly for {cause}", preference
        if extra > -_SAME_COST:
            return "it would cost the same, or next to it", None
        return f"it would cost {-extra:.2f} minutes less, but {self._despite(chosen)}", None

    def _despite(self, chosen: Contender) -> str:
        decision = self._decision
        if decision.solution.before_pairing is not None:
            return "the companies were chosen before they were paired for the least driving"
        if chosen.move in decision.open_moves and decision.solution.steadied:
            return "that is too little to change advice already given"
        if decision.planner.weighs == "nothing":
            return f"the planner '{decision.given.planner}' does not weigh cost"
        return "the search did not reach it"

    def _in_words(self, needs: list[int]) -> str:
        wants = [self._decision.coverage.wants[need] for need in needs]
        if boxes := sum(len(want.boxes) for want in wants if want.trigger == "neighbourhood"):
            return counted(boxes, "box")
        return f"what the rule '{wants[0].rule}' protects"


def with_better_companies(decision: Decision) -> Rivals:
    """Give each move to any rival that beats its company, and return the final plan's rivals.

    The search of a large plan stops at a limit on work, which can leave such a rival in sight.
    """
    rivals = Rivals(decision, decision.solution.moves)
    for _ in range(_ROUNDS if decision.planner.weighs == "one cost" else 0):
        if (moves := _bettered(decision, rivals.contenders)) == decision.solution.moves:
            break
        decision.solution = replace(decision.solution, moves=moves)
        rivals = Rivals(decision, moves)
    return rivals


def _bettered(decision: Decision, contenders: list[Contenders]) -> list[Move]:
    problem, before = decision.problem, decision.solution.moves
    plans = [before]
    for place, each in sorted(enumerate(contenders), key=lambda pair: -pair[1].saving):
        if each.saving < _SAME_COST or each.chosen.move in decision.open_moves:
            continue
        moves = [*plans[-1][:place], each.next_best[0].move, *plans[-1][place + 1 :]]
        # Each rival was priced as the only change, so two may clash.
        if as_covered(problem, moves, before):
            plans.append(moves)
    return plans[int(np.argmin(whole_costs(problem, plans)))] if plans[1:] else before


def barred_by(restriction: Restriction) -> str:
    if restriction.name == REFUSED:
        return "moving it was refused"
    if restriction.name == TOO_LATE:
        return "it could not arrive in time to help"
    if restriction.penalty == FIRM:
        return f"the rule '{restriction.name}' bars it"
    return f"the preference '{restriction.name}' is against it"


def _least(costs: Floats, most: int) -> list[list[int]]:
    """For each column, the rows of its least finite values."""
    rows = costs.T.argsort(kind="stable")[:, :most].tolist()
    return [
        some[:finite] for some, finite in zip(rows, np.isfinite(costs).sum(axis=0), strict=True)
    ]
