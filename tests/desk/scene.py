"""An evening in Port Alder. Any two of L1, L2 and L3 out leave a gap."""

from datetime import datetime
from functools import cache

from assistant.board import events as ev
from assistant.board.roll_call import Timing
from assistant.city.folder import load_city
from assistant.desk.desk import Desk
from assistant.policy.rules import Rules

START = datetime.fromisoformat("2023-09-16T19:00:00-04:00").timestamp()
USUAL = {1: 20, "working": 120, 2: 180, 3: 240}
TIMING = Timing(lambda company: 60, USUAL.get, due_back=10, overdue=5)
PLAIN = Rules(planner="staged")


@cache
def port_alder():
    return load_city()


class Clock:
    def __init__(self, now=START):
        self.now = now

    def __call__(self):
        return self.now

    def to(self, minute):
        self.now = START + 60 * minute


def open_desk(journal=None, clock=None, rules=PLAIN, city=None, **options):
    return Desk(city or port_alder(), rules, journal, clock or Clock(), **options)


def at(minute):
    return port_alder().local(START + 60 * minute)


def status(company, word, minute=0, **fields):
    return ev.StatusChange(at=at(minute), company=company, status=word, **fields)


def alarm(incident, minute=0, box="1101"):
    return ev.Alarm(at=at(minute), incident=incident, box=box)


def size_up(incident, minute=0, **fields):
    return ev.SizeUp(at=at(minute), incident=incident, **fields)


def move(company, house, minute=0):
    return ev.Move(at=at(minute), company=company, house=house)


def close(incident, minute=0):
    return ev.Close(at=at(minute), incident=incident)


def fire(*companies, minute=0, incident="41"):
    """A two-hour fire, with these companies at work."""
    working = [status(name, "working", minute, incident=incident) for name in companies]
    return [alarm(incident, minute), *working, size_up(incident, minute, minutes=120)]


def roll(desk):
    return desk.advisor.roll_call(desk.board, desk.now())


def types(desk):
    return [event.type for event in desk.journal.events()]
