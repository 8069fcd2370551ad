"""When a relocated company should go home."""

from dataclasses import dataclass, replace

import numpy as np

from assistant.board.events import Refusal
from assistant.board.roll_call import CompanyState
from assistant.policy.fleet_arrays import FleetArrays
from assistant.relocation.excess import Excess
from assistant.relocation.problem import Move, Problem

_RELIEVING = {"quarters": "back in", "returning": "in service and returning to"}


@dataclass(frozen=True)
class Homecoming:
    arrays: FleetArrays
    problem: Problem
    refusals: list[Refusal]
    stay_while_it_pays: bool

    def moves(self) -> dict[Move, str]:
        """The companies to send home, each safe alone and with the others, and a sentence why."""
        moves: dict[Move, str] = {}
        visitors = [each for each in self.arrays.absent if each.relocated and _is_free(each)]
        for visitor in sorted(visitors, key=lambda each: (each.moved or 0, each.company)):
            if not self.reason_to_stay(visitor, list(moves)):
                moves[self.arrays.move(visitor.company, visitor.home)] = self._reason_to_go(visitor)
        return moves

    def reason_to_stay(self, visitor: CompanyState, others: list[Move]) -> str:
        """A clause, or nothing if it should go."""
        move, host = self.arrays.move(visitor.company, visitor.home), visitor.house
        if elsewhere := self.arrays.reason_to_stay(visitor.company):
            return elsewhere
        problem = self.problem
        if not problem.safe_alone(move) or (others and problem.uncovered_by([*others, move]).any()):
            return f"{host} still needs it"
        if any((r.company, r.house) == (visitor.company, visitor.home) for r in self.refusals):
            return "sending it home was refused"
        turns_back = visitor.status == "relocating"
        if turns_back and not self._was_overtaken(visitor):
            return "nothing has changed since it was sent"
        if self._relief(visitor) or move.house in problem.wanted:
            return ""
        return self._reason_to_wait(visitor, [*others, move], turns_back)

    def _reason_to_wait(self, visitor: CompanyState, moves: list[Move], turns_back: bool) -> str:
        """Why one that could go is better left a while in a house that is still empty."""
        host, move = visitor.house, moves[-1]
        if coming := [each.company for each in self._own(host) if each.status == "relocating"]:
            return f"{coming[0]} is not back in {host} yet"
        least_stay = self.arrays.settings.least_stay_minutes
        if not turns_back and self.arrays.roll.now - (visitor.moved or 0) < 60 * least_stay:
            return f"it was moved less than {least_stay:g} minutes ago"
        if self._needed_again(moves):
            return "a company nearby is about to be out, and it would be needed again"
        if self._companies_are_short(moves):
            return "gaps are open, and few companies can be spared"
        if self.stay_while_it_pays and not turns_back and self._saves_more_there(move):
            return f"it saves more travel at {host} than at home"
        return ""

    def _reason_to_go(self, visitor: CompanyState) -> str:
        if own := self._relief(visitor):
            return f"{own.company} is {_RELIEVING[own.status]} {visitor.house}."
        if self.arrays.city.house_index[visitor.home] in self.problem.wanted:
            return f"Its own area is uncovered, and {visitor.house} can spare it."
        return f"{visitor.house} no longer needs cover: the houses around it are staffed."

    def _relief(self, visitor: CompanyState) -> CompanyState | None:
        """The host's own company, if it has come back since the visitor was sent."""
        for own in self._own(visitor.house):
            if own.status in _RELIEVING and not own.out and _since(own, visitor):
                return own
        return None

    def _was_overtaken(self, visitor: CompanyState) -> bool:
        """Whether it was sent to close a gap, so that a closed gap is a reason to turn back.

        A dispatcher who sends a company where no gap is has reasons that the board cannot see.
        """
        roll, problem = self.arrays.roll, self.problem
        if visitor.advised_for == "cover":
            return True
        around = problem.needs.touching(self.arrays.city.house_index[visitor.house])
        houses = {
            roll.city.house_ids[house] for need in around for house in problem.needs.houses[need]
        }
        neighbours = (each for house in houses for each in self._own(house))
        return any(
            not each.out and _since(each, visitor)
            for each in neighbours
            if each.status in _RELIEVING
        )

    def _own(self, house: str) -> list[CompanyState]:
        arrays = self.arrays
        residents = (arrays.roll[each.id] for each in arrays.city.residents(house, arrays.kind))
        return [each for each in residents if not each.relocated]

    def _companies_are_short(self, moves: list[Move]) -> bool:
        """Where it is, it may be what lets a neighbour leave."""
        if not len(self.problem.wanted):
            return False
        after = self.problem.after(moves)
        spare = after.fleet.movable & ~after.indispensable(after.wanted)
        return bool(spare.sum() <= len(after.wanted))

    def _needed_again(self, moves: list[Move]) -> bool:
        doubtful = [each for each in self.arrays.away if self._about_to_be_out(each)]
        if not doubtful:
            return False
        staff = np.maximum(self.problem.staff - self.arrays.in_houses(doubtful), 0)
        return bool(replace(self.problem, staff=staff).uncovered_by(moves).any())

    def _about_to_be_out(self, state: CompanyState) -> bool:
        """A short job that has nearly lasted the threshold is about to become a long one."""
        if state.status != "working" or state.out:
            return False
        arrays = self.arrays
        threshold = arrays.in_force.threshold(arrays.roll.roster[state.company])
        worked = (arrays.roll.now - (state.began or 0)) / 60
        return worked >= max(threshold - arrays.settings.least_stay_minutes, threshold / 2)

    def _saves_more_there(self, move: Move) -> bool:
        """Both houses are taken to need it for as long as the host does."""
        problem, back = self.problem, self.problem.back.copy()
        if not np.isfinite(stay := back[problem.fleet.houses[move.company]]):
            return False
        back[move.house] = stay + problem.drive(move)
        excess = Excess(replace(problem, back=back), [move.company], 1)
        staying, going = excess.totals([[], [move]])
        return staying < going


def _is_free(visitor: CompanyState) -> bool:
    return visitor.movable or visitor.status == "relocating"


def _since(state: CompanyState, visitor: CompanyState) -> bool:
    """Whether a company came to its present status after the visitor was sent."""
    return state.since is not None and state.since >= (visitor.moved or 0) // 1
