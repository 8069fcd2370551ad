"""A board with a clock, to put the advisor through a few events."""

from datetime import datetime, timedelta

from assistant.board import events as ev
from assistant.board.state import Board
from assistant.policy.advisor import Advisor
from assistant.policy.rules import Rules

MONDAY_NOON = "2024-03-04 12:00"


class Evening:
    def __init__(self, city, *named, start=MONDAY_NOON, **settings):
        self.advisor = Advisor(city, Rules(rules=named, **settings))
        self.board = Board()
        self.at = datetime.fromisoformat(start).replace(tzinfo=city.timezone)

    def enter(self, **fields):
        self.board.apply(ev.EVENT.validate_python({"at": self.at, **fields}))
        return self

    def status(self, companies, status, **fields):
        for company in companies.split():
            self.enter(type="status", company=company, status=status, **fields)
        return self

    def out(self, companies, minutes=60):
        return self.status(companies, "working", minutes=minutes)

    def fire(self, box, companies, level="working"):
        self.enter(type="alarm", incident=box, box=box).enter(
            type="size_up", incident=box, level=level
        )
        return self.status(companies, "working", incident=box)

    def moved(self, company, house):
        return self.enter(type="move", company=company, house=house).status(company, "quarters")

    def wait(self, minutes):
        self.at += timedelta(minutes=minutes)
        return self

    def advised(self, company, house, **fields):
        state = self.situation.roll[company]
        where = {"kind": state.kind, "origin": state.house, "house": house}
        return self.enter(type="advice", advice=company, company=company, **where, **fields)

    @property
    def situation(self):
        return self.advisor.advise(self.board, self.at.timestamp())

    @property
    def plan(self):
        return self.situation.plan

    @property
    def moves(self):
        return {move.company: move.house for move in self.plan.moves}

    @property
    def gaps(self):
        return [" ".join(gap.houses) for gap in self.plan.uncovered]
