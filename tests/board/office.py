"""A console in Port Alder that is both typed at and fed, with a clock that the test moves."""

import json
from functools import cache

from assistant.chat.conversation import Conversation
from assistant.desk.event_lines import parse_event
from assistant.policy.rules_file import load_rules
from tests.desk.scene import Clock, open_desk

default_rules = cache(load_rules)


class Office:
    def __init__(self, city=None, journal=None, clock=None):
        self.clock = clock or Clock()
        self.desk = open_desk(journal, self.clock, default_rules(), city)
        self.conversation = Conversation(self.desk)

    def type(self, *lines):
        for line in lines:
            reply = self.conversation.say(line)
            assert reply.ok, (line, reply.text)
        return self

    def feed(self, type, seconds_ago=0, **fields):
        at = self.desk.city.local(self.clock.now - seconds_ago).isoformat()
        line = json.dumps({"at": at, "type": type, **fields})
        self.desk.receive([parse_event(line, self.desk.city.timezone)])
        return self

    def report(self, companies, status, **fields):
        for company in companies.split(","):
            self.feed("status", company=company, status=status, **fields)
        return self

    def fire(self, companies="L1,L2", incident="41", box="1101", level=2):
        self.feed("alarm", incident=incident, box=box).feed(
            "size_up", incident=incident, level=level
        )
        return self.report(companies, "working", incident=incident) if companies else self

    def wait(self, minutes):
        self.clock.now += 60 * minutes
        return self

    @property
    def roll(self):
        return self.desk.advisor.roll_call(self.desk.board, self.clock.now)

    @property
    def plan(self):
        return self.desk.review().situation.plan

    @property
    def out(self):
        return sorted(state.company for state in self.roll.out)

    @property
    def levels(self):
        """Each open incident's box and level."""
        roll, boxes = self.roll, self.desk.city.boxes.ids
        places = ((roll.box(each), each.level) for each in roll.incidents.values())
        return sorted((None if box is None else boxes[box], level) for box, level in places)

    @property
    def doubts(self):
        return [doubt.company or doubt.incident for doubt in self.roll.doubts]
