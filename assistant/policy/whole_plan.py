"""What can be said of a move only once every kind is planned, or from the rule that named it."""

from assistant.board.roll_call import CompanyState
from assistant.city.roster import Kind
from assistant.policy.decision import Decision
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.fleet_bars import QUINTS_FIRST
from assistant.policy.fleet_plan import KindPlan, Pair
from assistant.policy.in_force import HeldHouse
from assistant.policy.lending import exceeded
from assistant.policy.plan import Gap, Relocation, count_boxes
from assistant.relocation.problem import FIRM, SUCCESSIVE_MOVEUP
from assistant.spelling import counted, listed


class WholePlan:
    """`before` has each kind's decision on the board as it stands, with no move made."""

    def __init__(self, plans: dict[Kind, KindPlan], before: dict[Kind, Decision]) -> None:
        self._plans, self._before = plans, before
        self._pairs = [pair for plan in plans.values() for pair in plan.moves]

    def moves(self) -> list[Relocation]:
        moves = [move for plan in self._plans.values() for move in plan.explained()[0]]
        return [self._among_others(self._by_its_rule(move)) for move in moves]

    def left_open(self) -> list[Gap]:
        """A later kind's quint may have closed what an earlier kind's plan could not."""
        gaps: list[Gap] = []
        for kind, plan in self._plans.items():
            closed = {_key(gap) for gap in self._closed(kind)} if plan.explained()[2] else set()
            gaps += (gap for gap in plan.explained()[2] if _key(gap) not in closed)
        return gaps

    def _closed(self, kind: Kind) -> list[Gap]:
        decision = self._before[kind]
        needs, staff = decision.coverage.needs, decision.arrays.after(self._pairs).staff
        return decision.coverage.gaps(decision.uncovered & (needs.held(staff) >= needs.count))

    def _by_its_rule(self, move: Relocation) -> Relocation:
        """Give the reason of the card or list that wants this house held."""
        decision = self._plans[move.kind].decision
        held = [
            each
            for each in decision.arrays.in_force.particulars.held
            if (each.house, each.kind) == (move.house, move.kind) and move.purpose == "cover"
        ]
        if card := next((each for each in held if each.card), None):
            excused = {card.rule, SUCCESSIVE_MOVEUP} if move.company in card.card else {card.rule}
            gave_way = [name for name in move.gave_way if name not in excused]
            said = {
                "rule": card.rule,
                "card": card.rule,
                "reason": self._card_reason(card, move),
                "gave_way": gave_way,
                # A card is broken once for each choice that is passed over, and named once.
                "alternatives": [
                    each.model_copy(update={"gave_way": list(dict.fromkeys(each.gave_way))})
                    for each in move.alternatives
                ],
            }
            return move.model_copy(update=said)
        reason = next((each.reason for each in held if each.rule == move.rule), "")
        return move.model_copy(update={"reason": reason}) if reason else move

    def _card_reason(self, card: HeldHouse, move: Relocation) -> str:
        company, house = move.company, move.house
        earlier = card.card[: card.card.index(company)] if company in card.card else card.card
        if not earlier:
            return f"The card '{card.rule}' sends {company} to {house}."
        causes = listed(f"{name} {self._why_passed_over(name, move)}" for name in earlier)
        instead = "is next on it" if company in card.card else "goes instead"
        return f"The card '{card.rule}' names {earlier[0]}, but {causes}, so {company} {instead}."

    def _why_passed_over(self, company: str, move: Relocation) -> str:
        decision = self._plans[move.kind].decision
        arrays = decision.arrays
        if elsewhere := dict(self._pairs).get(company):
            return f"is wanted at {elsewhere}"
        if not arrays.can_move(company):
            return _unable(arrays.state(company))
        pairs = [*(pair for pair in self._pairs if pair[0] != move.company), (company, move.house)]
        if opened := self._opened_instead(pairs):
            return f"would leave {counted(count_boxes(opened), 'box')} uncovered"
        broken = decision.now.broken([arrays.move(company, move.house)])[0]
        firm = [each.name for each in broken if each.weight == FIRM]
        firm += (each.rule for each, _ in exceeded(self._before[move.kind].arrays, pairs))
        return f"is barred by '{firm[0]}'" if firm else "is needed where it is"

    def _opened_instead(self, pairs: list[Pair]) -> list[Gap]:
        """The gaps that another plan would open, and this one does not."""
        gaps: list[Gap] = []
        for decision in self._before.values():
            opened_by = decision.arrays.opened_by
            gaps += decision.coverage.gaps(opened_by(pairs) & ~opened_by(self._pairs))
        return gaps

    def _among_others(self, move: Relocation) -> Relocation:
        """Add what a move does for other kinds, and drop alternatives that the rest rules out."""
        arrays = self._before[move.kind].arrays
        limited = any(rule.lend_at_most for rule in arrays.in_force.named)
        if not (limited or arrays.city.shares_companies):
            return move
        others = [pair for pair in self._pairs if pair[0] != move.company]
        kinds = [k for k in arrays.roll.roster[move.company].kinds if k in self._plans]
        closed = (gap for kind in kinds if kind != move.kind for gap in self._closed(kind))
        return move.model_copy(
            update={
                "covers": [*move.covers, *(gap for gap in closed if move.house in gap.houses)],
                "gave_way": [name for name in move.gave_way if name != QUINTS_FIRST],
                "safe_alone": move.safe_alone and self._safe_alone(move.company, move),
                "alternatives": [
                    each.model_copy(
                        update={
                            "gave_way": [name for name in each.gave_way if name != QUINTS_FIRST],
                            "safe_alone": each.safe_alone and self._safe_alone(each.company, move),
                        }
                    )
                    for each in move.alternatives
                    if self._as_sound(arrays, [*others, (each.company, move.house)], move.kind)
                ],
            }
        )

    def _safe_alone(self, company: str, move: Relocation) -> bool:
        """On the board as it stands, whatever another kind's quint would have made up for."""
        pair, city = (company, move.house), self._before[move.kind].arrays.city
        if not city.shares_companies:
            return True
        return not any(
            (each.arrays.opened_by([pair]) & ~(each.slivers & (kind == move.kind))).any()
            for kind, each in self._before.items()
        )

    def _as_sound(self, arrays: FleetArrays, pairs: list[Pair], kind: Kind) -> bool:
        """Whether a changed plan uses no crew twice, lends no more, and opens nothing else."""
        crews = {min((name, *arrays.city.crews.get(name, ()))) for name, _ in pairs}
        if len(crews) < len(pairs) or any(exceeded(arrays, pairs)):
            return False
        # Its own kind too: another kind's move may have taken the crew that it leaves behind.
        lost = (
            each.arrays.after(self._pairs).lost_in(each.arrays.after(pairs))
            & ~(each.slivers & (other == kind))
            for other, each in self._before.items()
        )
        return not any(needs.any() for needs in lost)


def _key(gap: Gap) -> tuple[object, ...]:
    return gap.trigger, gap.rule, gap.box_indexes, *gap.houses


def _unable(state: CompanyState) -> str:
    if state.crew_with:
        return f"has its crew on {state.crew_with}"
    if state.status == "relocating":
        return f"is on its way to {state.house}"
    return f"is {state.status.replace('_', ' ')}"
