"""What to do about one kind of company: who goes home, and who moves up."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.board.events import Advice, Refusal
from assistant.board.records import Incident
from assistant.board.roll_call import CompanyState
from assistant.policy.cards import card_moves
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.homecoming import Homecoming
from assistant.policy.problems import (
    build_problem,
    in_time,
    longest_useful_drives,
    opening,
    required,
    slivers,
)
from assistant.policy.restrictions import Restrictions
from assistant.policy.steadiness import steadied
from assistant.policy.triggers import coverage_for
from assistant.relocation.planners import PLANNERS
from assistant.relocation.problem import Move, Problem, Solution


@dataclass(frozen=True)
class Circumstances:
    """What bears on every kind."""

    planner: str
    fires: list[Incident]
    advice: list[Advice]
    refusals: list[Refusal]


class Decision:
    """Each part is worked out when first asked for, so a quiet board costs next to nothing."""

    def __init__(self, arrays: FleetArrays, given: Circumstances) -> None:
        self.arrays, self.given = arrays, given
        self.coverage = coverage_for(arrays.in_force, arrays.kind)
        self.planner = PLANNERS[given.planner]
        priced = arrays.settings.extra_move_price is not None
        self.adds_moves = priced and self.planner.weighs == "one cost"

    @cached_property
    def held(self) -> Ints:
        return self.coverage.needs.held(self.arrays.staff)

    @cached_property
    def uncovered(self) -> Mask:
        """The needs that call for a move."""
        return self._spare < 0

    @cached_property
    def _spare(self) -> Ints:
        return self.held - required(self.arrays, self.coverage, self.held)

    @cached_property
    def spare_visitors(self) -> list[CompanyState]:
        """The relocated companies that could each go home without opening a gap."""
        houses, needs = self.arrays.city.house_index, self.coverage.needs
        return [
            state
            for state in self.arrays.absent
            if state.relocated
            and needs.can_spare(self._spare, houses[state.house], houses[state.home])
        ]

    @cached_property
    def restrictions(self) -> Restrictions:
        return Restrictions(self.arrays, self.given.fires, self.given.refusals)

    @cached_property
    def _unrestricted(self) -> Problem:
        return build_problem(self.arrays, self.coverage)

    @cached_property
    def slivers(self) -> Mask:
        """The covered neighbourhoods that the planner may open, at their price."""
        if self.planner.weighs != "one cost" or self.arrays.settings.sliver_box_price is None:
            return np.zeros(len(self.held), bool)
        return slivers(self.arrays, self.coverage) & (self.held > 0)

    @cached_property
    def _longest_drives(self) -> Floats:
        return longest_useful_drives(self.arrays, self._unrestricted)

    @cached_property
    def now(self) -> Problem:
        """The board as it stands."""
        restrictions = (*self.restrictions.all, *in_time(self._longest_drives))
        problem = replace(self._unrestricted, restrictions=restrictions, cards=tuple(self._cards))
        if not self.slivers.any():
            return problem
        return opening(problem, self.slivers, self.arrays.settings.sliver_box_price or 0.0)

    @cached_property
    def homecoming(self) -> Homecoming:
        settings = self.arrays.settings
        stays = settings.stay_while_it_pays or settings.extra_move_price is not None
        return Homecoming(self.arrays, self._unrestricted, self.given.refusals, stays)

    @cached_property
    def homeward(self) -> dict[Move, str]:
        if not self.spare_visitors:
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
        if self.arrays.quiet or not self.planner.relocates:
            return False
        return bool(self.adds_moves or self._cards or self.uncovered.any())

    @cached_property
    def solution(self) -> Solution:
        if not self.calls_planner:
            return Solution([])
        share = self.arrays.settings.steadiness
        return steadied(self.problem, self.planner.solve, self.open_moves, share)

    @cached_property
    def open_moves(self) -> list[Move]:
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
        if not self.planner.needs_cards:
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
            np.concatenate([*columns, self._longest_drives]).tobytes(),
            self.restrictions.fingerprint,
            *map(tuple, (self.homeward.items(), self.open_moves, self._cards)),
        )
