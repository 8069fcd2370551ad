"""What to do about one kind of company: who goes home, and who moves up."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from assistant.arrays import Ints, Mask
from assistant.board.events import Advice, Refusal
from assistant.board.records import Incident
from assistant.policy.cards import card_moves
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.homecoming import Homecoming
from assistant.policy.problems import build_problem, required
from assistant.policy.restrictions import Restrictions
from assistant.policy.steadiness import steadied
from assistant.policy.triggers import coverage_for
from assistant.relocation.planners import PLANNERS
from assistant.relocation.problem import Move, Problem, Solution


@dataclass(frozen=True)
class Circumstances:
    """What bears on both kinds."""

    planner: str
    fires: list[Incident]
    advice: list[Advice]
    refusals: list[Refusal]


class Decision:
    """Each part is worked out when first asked for, so a quiet board costs next to nothing."""

    def __init__(self, arrays: FleetArrays, given: Circumstances, partners: Ints) -> None:
        self.arrays, self.given, self._partners = arrays, given, partners
        self.coverage = coverage_for(arrays.in_force, arrays.kind)
        priced = arrays.settings.extra_move_price is not None
        self.adds_moves = priced and given.planner == "joint"

    @cached_property
    def held(self) -> Ints:
        return self.coverage.needs.held(self.arrays.staff)

    @cached_property
    def uncovered(self) -> Mask:
        """The needs that call for a move."""
        return self.held < required(self.arrays, self.coverage, self.held)

    @cached_property
    def restrictions(self) -> Restrictions:
        return Restrictions(self.arrays, self.given.fires, self.given.refusals, self._partners)

    @cached_property
    def _unrestricted(self) -> Problem:
        return build_problem(self.arrays, self.coverage, priced=self.given.planner == "joint")

    @cached_property
    def now(self) -> Problem:
        """The board as it stands."""
        restrictions = self.restrictions.all
        return replace(self._unrestricted, restrictions=restrictions, cards=tuple(self._cards))

    @cached_property
    def homecoming(self) -> Homecoming:
        pays = self.given.planner == "joint" and self.arrays.settings.stay_while_it_pays
        stays = pays or self.adds_moves
        return Homecoming(self.arrays, self._unrestricted, self.given.refusals, stays)

    @cached_property
    def homeward(self) -> dict[Move, str]:
        if self.given.planner == "none" or not any(s.relocated for s in self.arrays.absent):
            return {}
        carded, houses = {move.house for move in self._cards}, self.arrays.fleet.houses
        going = self.homecoming.moves().items()
        return {move: why for move, why in going if houses[move.company] not in carded}

    @cached_property
    def problem(self) -> Problem:
        """What the planner is given: the board once those companies are on their way home."""
        return self.now.after(list(self.homeward)) if self.homeward else self.now

    @cached_property
    def calls_planner(self) -> bool:
        if not self.arrays.absent or self.given.planner == "none":
            return False
        return bool(self.adds_moves or self._cards or self.uncovered.any())

    @cached_property
    def solution(self) -> Solution:
        if not self.calls_planner:
            return Solution([])
        planner, share = PLANNERS[self.given.planner], self.arrays.settings.steadiness
        return steadied(self.problem, planner, self.standing, share)

    @cached_property
    def standing(self) -> list[Move]:
        """The open advice that could still be carried out."""
        arrays, fleet = self.arrays, self.problem.fleet
        houses, companies = arrays.city.house_index, arrays.roster.index
        moves = [
            arrays.move(advice.company, advice.house)
            for advice in self.given.advice
            if advice.planner in ("", self.given.planner)
            and advice.house in houses
            and (company := companies.get(advice.company)) is not None
            and fleet.movable[company]
            and fleet.houses[company] == houses.get(advice.origin)
        ]
        return list({move.company: move for move in moves}.values())

    @cached_property
    def _cards(self) -> list[Move]:
        if self.given.planner != "cards":
            return []
        return card_moves(self.arrays, self.coverage, self.given.fires)

    @property
    def fingerprint(self) -> Hashable:
        """Two decisions with the same one come out the same."""
        now = self.now
        columns = (now.staff, now.back, now.required, now.fleet.houses, now.fleet.movable)
        return (
            self.arrays.in_force,
            self.arrays.roster,
            self.given.planner,
            np.concatenate(columns).tobytes(),
            self.restrictions.fingerprint,
            *map(tuple, (self.homeward.items(), self.standing, self._cards)),
        )
