"""Advice as a pure function of city, rules, board and time."""

from collections.abc import Iterable

from assistant.board.events import StatusChange
from assistant.board.records import Incident
from assistant.board.roll_call import RollCall
from assistant.board.state import Board
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.errors import InputError
from assistant.policy.checking import check_rules
from assistant.policy.decision import Circumstances
from assistant.policy.fires import count_fires, serious_fires
from assistant.policy.in_force import InForce, holding
from assistant.policy.rules import Rules
from assistant.policy.situation import Outcome, Situation
from assistant.relocation.planners import PLANNERS
from assistant.spelling import listed

PLANNER_NAMES = tuple(PLANNERS)


class Advisor:
    """It remembers only to save work: the same question always gets the same answer."""

    def __init__(self, city: City, rules: Rules, planner: str | None = None) -> None:
        if planner is not None and planner.lower() not in PLANNERS:
            raise InputError(f"no planner '{planner[:60]}'; choose {listed(PLANNER_NAMES, 'or')}")
        self.city, self.rules = city, check_rules(rules, city)
        self._planner = planner and planner.lower()
        self._in_force: dict[tuple[int, ...], InForce] = {}
        self._this_minute: tuple[float, dict[int, InForce]] = (0.0, {})
        self._last: dict[Kind, Outcome] = {}

    def advise(self, board: Board, now: float) -> Situation:
        roll, in_force, fires = self._read(board, now)
        planner = self._planner or in_force.settings().planner
        advice, refusals = list(board.advice.values()), list(board.refusals.values())
        return Situation(
            roll, in_force, Circumstances(planner, fires, advice, refusals), self._last
        )

    def roll_call(self, board: Board, now: float) -> RollCall:
        return self._read(board, now)[0]

    def in_force(self, board: Board, now: float) -> InForce:
        return self._read(board, now)[1]

    def busy(self, names: Iterable[str], now: float) -> Board:
        """A board with these companies at one serious fire."""
        board, at, in_force = Board(), self.city.local(now), self._rules_at(now, fires=1)
        for name in map(self.city.find.company, names):
            company = self.city.companies[name]
            minutes = max(each.threshold(company) for each in (in_force, self._rules_at(now, 0)))
            board.apply(StatusChange(at=at, company=name, status="working", minutes=minutes))
        return board

    def _read(self, board: Board, now: float) -> tuple[RollCall, InForce, list[Incident]]:
        """Fires are counted by the rules for a quiet city, as their number can change the rules."""
        quiet = self._rules_at(now, fires=0)
        roll = RollCall(self.city, board, now, quiet.timing)
        fires = serious_fires(roll, quiet.settings().serious_fire_minutes)
        in_force = self._rules_at(now, count_fires(roll, fires))
        if in_force is not quiet:
            roll = RollCall(self.city, board, now, in_force.timing)
        return roll, in_force, fires

    def _rules_at(self, now: float, fires: int) -> InForce:
        if self._this_minute[0] != now // 60:
            self._this_minute = now // 60, {}
        if fires not in (by_fires := self._this_minute[1]):
            places = holding(self.rules, self.city.local(now), fires)
            if places not in self._in_force:
                self._in_force[places] = InForce(self.city, self.rules, places)
            by_fires[fires] = self._in_force[places]
        return by_fires[fires]


def advisor_for(city: City, rules: Rules, planner: str | None) -> Advisor:
    """One kept with the city, so that a program asking many questions prepares only once."""
    kept: dict[str | None, tuple[Rules, Advisor]] = city.derived("advisors", dict)
    if planner not in kept or kept[planner][0] != rules:
        kept[planner] = rules, Advisor(city, rules, planner)
    return kept[planner][1]
