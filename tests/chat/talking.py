"""A conversation at a desk whose clock the test moves."""

from dataclasses import replace
from datetime import datetime
from functools import cache

from assistant.chat.conversation import Conversation
from assistant.city.folder import load_city
from assistant.city.model import City
from assistant.desk.desk import Desk
from assistant.policy.rules_file import load_rules

UNASKED = ("advice", "withdrawal", "unread")
port_alder = cache(load_city)
rules_named = cache(load_rules)


@cache
def boroughs():
    """Port Alder with New York's kind of box ids: D1101 Downtown and W1101 in Westfield."""
    city = port_alder()
    ids = [d[0] + box for box, d in zip(city.boxes.ids, city.boxes.district, strict=True)]
    ids[city.boxes.district.index("Westfield")] = "W1101"
    ids[1] = "D0012"
    boxes = replace(city.boxes, ids=ids)
    return City(city.settings, city.houses.values(), city.companies.values(), boxes)


def each(phrasings):
    """The lines of a table in which `|` and line breaks part them."""
    return [line.strip() for line in phrasings.replace("\n", "|").split("|") if line.strip()]


class Talk:
    def __init__(self, city=None, rules=None, journal=None, at="2024-06-01 19:00", **options):
        self.city = city or port_alder()
        self.now = datetime.fromisoformat(at).replace(tzinfo=self.city.timezone).timestamp()
        self.desk = Desk(self.city, rules or rules_named("default"), journal, lambda: self.now)
        self.conversation = Conversation(self.desk, **options)

    def ok(self, *lines):
        for line in lines:
            reply = self.conversation.say(line)
            assert reply.ok, (line, reply.text)
        return reply.text

    def refused(self, line):
        before = self.entered()
        reply = self.conversation.say(line)
        assert not reply.ok, (line, reply.text)
        assert self.entered() == before
        return reply.text

    def offered(self, line):
        """The reading of a line that is only likely."""
        before = self.entered()
        reply = self.conversation.say(line)
        assert not reply.ok and reply.reading, (line, reply.text)
        assert self.entered() == before
        return reply.reading

    def wait(self, minutes):
        self.now += 60 * minutes

    def entered(self):
        """The journal, less the advice and the refused lines that are kept in it unasked."""
        return [event for event in self.desk.journal.events() if event.type not in UNASKED]

    @property
    def roll(self):
        return self.desk.advisor.roll_call(self.desk.board, self.now)

    @property
    def plan(self):
        return self.desk.advisor.advise(self.desk.board, self.now).plan
