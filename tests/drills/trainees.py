"""Scripted trainees."""

import math
from functools import cache

from assistant.board.events import Move
from assistant.city.folder import load_city
from assistant.drills.debrief import debrief
from assistant.drills.drill import Drill
from assistant.drills.evenings import evening_of, read_drill
from assistant.policy.rules_file import load_rules
from assistant.replay.period import Period

port_alder, default_rules = cache(load_city), cache(load_rules)


def begin(name="first-fire", period=None, district=""):
    city, rules = port_alder(), default_rules()
    evening = evening_of(*read_drill(str(name), city, rules), city, rules, period or Period())
    return Drill(city, rules, evening, district)


def move(drill, *pairs):
    at = drill.city.local(drill.now)
    drill.run.desk.enter([Move(at=at, company=company, house=house) for company, house in pairs])


def follow(drill, delay=0):
    """Make the office's advised moves, `delay` minutes after each event that calls for some."""
    while not drill.run.finished:
        drill.skip(math.inf)
        if drill.office.moves(drill.situation()):
            drill.run.advance(drill.now + 60 * delay)
        while not drill.run.finished and (moves := drill.office.moves(drill.situation())):
            move(drill, *((each.company, each.house) for each in moves))


def first_fire(*companies, late=0, home=True, also=()):
    """Send some companies to H5 when the fire turns serious, and home when it is out."""
    drill = begin()
    drill.skip(math.inf)
    drill.run.advance(drill.now + 60 * late)
    for pair in (*((company, "H5") for company in companies), *also):
        move(drill, pair)
    drill.run.advance(drill.run.start + 116 * 60)
    for company in (*companies, *dict(also)) if home else ():
        if drill.situation().roll[company].movable:
            move(drill, (company, drill.city.companies[company].house))
    return debrief(drill, "test")


def move_everyone(drill):
    """At the first gap, fill it as advised, and shuffle every other company one house along."""
    while not drill.situation().plan.moves:
        drill.skip(math.inf)
    situation = drill.situation()
    advised = {each.company: each.house for each in situation.plan.moves}
    move(drill, *advised.items())
    for kind in drill.city.kinds:
        free = [s for s in situation.roll if s.kind == kind and s.movable and not s.mutual_aid]
        free = [s for s in free if s.company not in advised]
        move(drill, *((s.company, t.house) for s, t in zip(free, free[1:] + free[:1], strict=True)))
