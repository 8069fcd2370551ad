"""A decision's moves, each with what it covers, what it costs and whom it beat."""

from typing import Any

import numpy as np

from assistant.board.events import Purpose
from assistant.policy.breakdown import breakdown
from assistant.policy.decision import Decision
from assistant.policy.first_arrivals import FirstArrivals
from assistant.policy.plan import Alternative, Cost, Pairing, Relocation
from assistant.policy.problems import minutes_to_relief
from assistant.policy.reasons import why_needed
from assistant.policy.rivals import Contender, Contenders, Rivals
from assistant.relocation.cost import MoveCost, Pricing
from assistant.relocation.excess import Excess
from assistant.relocation.problem import Move

GOING_HOME = "going home"


def explain(decision: Decision, rivals: Rivals | None) -> tuple[list[Relocation], list[Pairing]]:
    moves, homeward = decision.solution.moves, list(decision.homeward)
    if not moves and not homeward:
        return [], []
    board = _BeforeAndAfter(decision, [*moves, *homeward])
    explained, pairing = list[Relocation](), list[Pairing]()
    if moves:
        rivals = rivals or Rivals(decision, moves)
        for contenders in rivals.contenders:
            weighed = _weighed(decision, rivals, contenders)
            explained.append(
                board.relocation(contenders.chosen.move, contenders.chosen.cost, weighed)
            )
        pairing += _pairing(decision, rivals.pricing)
    for move in homeward:
        cost = Excess(decision.now, [move.company], 1).split([move])[0]
        explained.append(board.relocation(move, cost, {"gave_way": [], "runners_up": []}))
    return explained, pairing


def _weighed(decision: Decision, rivals: Rivals, contenders: Contenders) -> dict[str, Any]:
    """The fields of a `Relocation` that say how its company was chosen."""
    chosen, best = contenders.chosen, contenders.next_best
    lost = {other.name: rivals.runner_up(chosen, other) for other in contenders.worth_naming}
    house = decision.arrays.names(chosen.move)[1]
    other = (best[0].name, best[0].terms) if best else None
    return {
        "gave_way": chosen.gave_way,
        "outweighed": chosen.outweighed,
        "opens": [decision.coverage.gap(need) for need in chosen.slivers],
        "breakdown": breakdown(house, chosen.terms, contenders.no_move, other, decision.now.tuning),
        "runners_up": list(lost.values()),
        "alternatives": [
            _alternative(decision, chosen, each, lost[each.name].reason) for each in best
        ],
    }


def _alternative(
    decision: Decision, chosen: Contender, other: Contender, reason: str
) -> Alternative:
    return Alternative(
        company=other.name,
        origin=decision.arrays.city.house_ids[decision.now.fleet.houses[other.move.company]],
        drive_minutes=other.drive,
        cost=public_cost(other.cost),
        extra_cost=other.terms.total - chosen.terms.total,
        reason=reason,
        gave_way=other.gave_way,
        safe_alone=decision.now.safe_alone(other.move),
    )


def public_cost(cost: MoveCost) -> Cost:
    return Cost(
        origin=cost.origin,
        destination=cost.destination,
        total=cost.total,
        no_move=cost.no_move,
        break_even_minutes=cost.break_even,
    )


def _pairing(decision: Decision, pricing: Pricing) -> list[Pairing]:
    before, after = decision.solution.before_pairing, decision.solution.moves
    if before is None or len(after) < 2:
        return []
    drives = [sum(map(decision.problem.drive, plan)) for plan in (before, after)]
    costs = [sum(cost.total for cost in pricing.split(plan)) for plan in (before, after)]
    return [
        Pairing(
            kind=decision.arrays.kind,
            drive_minutes_before=drives[0],
            drive_minutes_saved=drives[0] - drives[1],
            cost_before=costs[0],
            cost_added=costs[1] - costs[0],
        )
    ]


class _BeforeAndAfter:
    """The board now, beside the board once every move is made."""

    def __init__(self, decision: Decision, moves: list[Move]) -> None:
        self._decision, self._moves, now = decision, moves, decision.now
        self._arrivals = FirstArrivals(now, moves)
        self._spare = now.spare_after(moves)
        self._relief = minutes_to_relief(decision.arrays)

    def relocation(self, move: Move, cost: MoveCost, weighed: dict[str, Any]) -> Relocation:
        decision, now, arrays = self._decision, self._decision.now, self._decision.arrays
        (company, house), origin = arrays.names(move), int(now.fleet.houses[move.company])
        closed = [
            need
            for need in now.needs.touching(move.house)
            if now.spare[need] < min(self._spare[need], 0)
        ]
        purpose, rule, reason = self._purpose(move, closed, cost)
        of_1974 = decision.planner.weighs == "1974 cost" and purpose != "home"
        relief = float(self._relief[move.house])
        return Relocation(
            company=company,
            kind=arrays.kind,
            origin=arrays.city.house_ids[origin],
            house=house,
            drive_minutes=now.drive(move),
            cost=public_cost(cost),
            purpose=purpose,
            acting_as=company
            if move.house == now.fleet.homes[move.company]
            else arrays.roll.acting_as(house, arrays.kind),
            rule=rule,
            reason=reason,
            covers=[decision.coverage.gap(need) for need in closed],
            at_destination=self._arrivals.gain(move.house),
            at_origin=self._arrivals.loss(origin),
            expected_minutes=float(decision.problem.stay[move.house]),
            relief_minutes=relief if relief < np.inf else None,
            uncovered_box_hour_price=0.0 if of_1974 else now.tuning.uncovered_box_hour_price,
            safe_alone=now.safe_alone(move),
            **weighed,
        )

    def _purpose(self, move: Move, closed: list[int], cost: MoveCost) -> tuple[Purpose, str, str]:
        """With the rule that called for the move, and the reason in a sentence."""
        decision, now = self._decision, self._decision.now
        if move in decision.homeward:
            return "home", GOING_HOME, decision.homeward[move]
        if decision.adds_moves:
            without = now.spare_after([other for other in self._moves if other != move])
            if (without >= np.minimum(self._spare, 0)).all():
                saved = f"it saves {cost.no_move - cost.total:.2f} minutes of travel"
                return "saving", "extra_move_price", f"No gap needs this move, but {saved}."
        wants = decision.coverage.wants
        if closed:
            main = max(
                closed, key=lambda n: (wants[n].trigger == "neighbourhood", len(wants[n].boxes))
            )
            return "cover", wants[main].rule, why_needed(decision, main, closed)
        if move in now.cards:
            return "cover", "running card", "The card for this fire calls for it."
        rule = wants[int(decision.uncovered.argmax())].rule
        for other in self._moves:
            if now.fleet.houses[other.company] == move.house:
                leaver = decision.arrays.names(other)[0]
                return "cover", rule, f"It takes the place of {leaver}, which moves on."
        return "cover", rule, "It lets another company leave without opening a gap."
