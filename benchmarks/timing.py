"""Timing a planner, from the board to the explained plan."""

import time
from collections.abc import Callable
from itertools import islice

from assistant.board.state import Board
from assistant.city.model import City
from assistant.policy.advisor import Advisor
from assistant.policy.plan import Plan
from assistant.policy.rules import Rules
from benchmarks.cases import NOW, cases


def timed(work: Callable[[], object]) -> float:
    """Milliseconds of this process's own time."""
    start = time.process_time()
    work()
    return 1000 * (time.process_time() - start)


def advise(advisor: Advisor, board: Board) -> Plan:
    return advisor.advise(board, NOW).plan


def warm(city: City, planner: str, rules: Rules | None = None) -> Advisor:
    advisor = Advisor(city, rules or Rules(), planner)
    for case in islice(cases(city, 0), 24):
        advise(advisor, case.board(city))
    return advisor
