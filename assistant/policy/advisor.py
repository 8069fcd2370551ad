"""Advice as a pure function of city, rules, board and time."""

from collections.abc import Iterable
from functools import lru_cache

from assistant.board.events import StatusChange
from assistant.board.records import Incident
from assistant.board.roll_call import RollCall
from assistant.board.state import Board
from assistant.city.model import City
from assistant.errors import InputError
from assistant.policy.checking import check_rules
from assistant.policy.decision import Circumstances
from assistant.policy.fires import count_fires, serious_fires
from assistant.policy.fleet_plan import RecentOutcomes
from assistant.policy.in_force import NO_PARTICULARS, InForce, Particulars
from assistant.policy.particulars import board_meets, particulars_of
from assistant.policy.rules import Rules
from assistant.policy.situation import Situation
from assistant.relocation.planners import PLANNERS
from assistant.spelling import listed

PLANNER_NAMES = tuple(PLANNERS)
_IN_FORCE_KEPT = 32


def planner_named(written: str) -> str:
    if (name := written.strip().lower()) not in PLANNERS:
        raise InputError(
            f"There is no planner '{written[:60]}'. There are {listed(PLANNER_NAMES)}."
        )
    return name


class Advisor:
    """It remembers only to save work: the same question always gets the same answer."""

    def __init__(self, city: City, rules: Rules, planner: str | None = None) -> None:
        self._planner = None if planner is None else planner_named(planner)
        self.city, self.rules = city, check_rules(rules, city)
        self._in_force = lru_cache(maxsize=_IN_FORCE_KEPT)(self._put_in_force)
        self._by_the_clock = lru_cache(maxsize=16)(self._holding)
        self._board_rules = {n for n, rule in enumerate(rules.rules) if rule.when.reads_board}
        self._recent = RecentOutcomes()
        self._last: tuple[Board, Situation] | None = None

    def advise(self, board: Board, now: float) -> Situation:
        """A desk asks several times over about one board at one moment, and is answered once."""
        if (last := self._last) is None or last[0] is not board or _is_stale(last[1], board, now):
            self._last = last = board, self._situation(board, now)
        return last[1]

    def _situation(self, board: Board, now: float) -> Situation:
        roll, in_force, fires = self._read(board, now)
        planner = self._planner or in_force.settings().planner
        advice, refusals = list(board.advice.values()), roll.refusals
        return Situation(
            roll, in_force, Circumstances(planner, fires, advice, refusals), self._recent
        )

    def roll_call(self, board: Board, now: float) -> RollCall:
        return self.advise(board, now).roll

    def in_force(self, board: Board, now: float) -> InForce:
        return self.advise(board, now).in_force

    def busy(self, names: Iterable[str], now: float) -> Board:
        """A board with these companies at one serious fire."""
        board, at, in_force = Board(), self.city.local(now), self._rules_at(now, fires=1)
        for name in map(self.city.find.company, names):
            company = self.city.companies[name]
            minutes = max(each.threshold(company) for each in (in_force, self._rules_at(now, 0)))
            board.apply(StatusChange(at=at, company=name, status="working", minutes=minutes))
        return board

    def _read(self, board: Board, now: float) -> tuple[RollCall, InForce, list[Incident]]:
        """Which rules hold depends on the board, and who counts on the board depends on the rules.

        So conditions are judged on the board as the rules for a quiet city read it.
        """
        quiet = self._rules_at(now, fires=0)
        roll = RollCall(self.city, board, now, quiet.timing)
        fires = serious_fires(roll, quiet.settings().serious_fire_minutes)
        holding = self._by_the_clock(now // 60, count_fires(roll, fires))
        if self._board_rules:
            holding = tuple(n for n in holding if board_meets(self.rules.rules[n].when, roll))
        in_force = self._in_force(roll.city, holding, NO_PARTICULARS)
        if holding != quiet.holding:
            roll = RollCall(self.city, board, now, in_force.timing)
        in_force = self._in_force(roll.city, holding, particulars_of(in_force, roll))
        if in_force.at_once:
            roll = RollCall(self.city, board, now, in_force.timing)
        return roll, in_force, fires

    def _rules_at(self, now: float, fires: int) -> InForce:
        """The rules that hold by the clock and the number of fires alone."""
        holding = self._by_the_clock(now // 60, fires)
        if self._board_rules:
            holding = tuple(n for n in holding if n not in self._board_rules)
        return self._in_force(self.city, holding, NO_PARTICULARS)

    def _holding(self, minute: float, fires: int) -> tuple[int, ...]:
        local = self.city.local(60 * minute)
        return tuple(n for n, rule in enumerate(self.rules.rules) if rule.when.holds(local, fires))

    def _put_in_force(self, city: City, holding: tuple[int, ...], board: Particulars) -> InForce:
        return InForce(city, self.rules, holding, board)


def _is_stale(situation: Situation, board: Board, now: float) -> bool:
    read = situation.roll.board
    return (situation.now, read.serial, read.sources) != (now, board.serial, board.sources)


def advisor_for(city: City, rules: Rules, planner: str | None) -> Advisor:
    """The one last used for this city, so that a program asking many questions prepares once."""
    kept = _advisors(city)
    if planner not in kept or kept[planner][0] != rules:
        kept[planner] = rules, Advisor(city, rules, planner)
    return kept[planner][1]


@lru_cache(maxsize=2)
def _advisors(city: City) -> dict[str | None, tuple[Rules, Advisor]]:
    return {}
