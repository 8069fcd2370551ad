"""Scripted trainees."""

import math
from functools import cache

from assistant.board.events import Move
from assistant.city.folder import load_city
from assistant.drills.drill import Drill
from assistant.drills.evenings import load_evening
from assistant.policy.advisor import Advisor
from assistant.policy.rules_file import load_rules
from assistant.replay.period import Period

port_alder = cache(load_city)


def begin(name="first-fire", period=None):
    city, rules = port_alder(), load_rules("default")
    return Drill(city, rules, load_evening(str(name), city, rules, period or Period()))


def move(drill, *pairs):
    at = drill.city.local(drill.now)
    drill.run.desk.enter([Move(at=at, company=company, house=house) for company, house in pairs])


def follow(drill, planner=None, delay=0):
    """Make a planner's moves, `delay` minutes after each event that calls for some."""
    advisor = Advisor(drill.city, drill.rules, planner)
    while not drill.run.finished:
        drill.skip(drill.now + 300)
        if advisor.advise(drill.run.desk.board, drill.now).plan.moves:
            drill.run.advance(drill.now + 60 * delay)
            moves = advisor.advise(drill.run.desk.board, drill.now).plan.moves
            if moves and not drill.run.finished:
                move(drill, *((each.company, each.house) for each in moves))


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
