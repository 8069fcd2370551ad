"""Whether `moveup suggest` finds planted habits, and keeps quiet where there are none.

The evenings are synthetic, in Port Alder. A simulated office follows the advice under the default
rules plus its habit, but one move in five is made with a company drawn at random, and half of
those go to a house drawn at random too.

    python -m benchmarks.habits [RUNS_FOR_EACH_HABIT] [RUNS_WITH_NONE] [FIRST_SEED]
"""

import random
import sys
from collections import Counter
from dataclasses import replace
from datetime import datetime
from functools import cache

import numpy as np

from assistant.board import events as ev
from assistant.board.state import Board
from assistant.city.folder import load_city
from assistant.city.model import City
from assistant.policy.advisor import Advisor
from assistant.policy.rules_file import load_rules
from assistant.policy.vocabulary import Rule
from assistant.shadow.observations import observe
from assistant.shadow.suggest import learn

EVENINGS, AT_RANDOM = 30, 0.2
HABITS = ("company", "tag", "drive", "house", "threshold", "k", "p")
TOWERS = ("L4", "L7", "L12", "L16")
_MOST_MOVES = 12


@cache
def town():
    """Port Alder, with a few ladders tagged."""
    city = load_city()
    companies = [
        replace(c, tags=("tower",)) if c.id in TOWERS else c for c in city.companies.values()
    ]
    tables = city.travel.box_table, city.travel.house_table
    return City(city.settings, city.houses.values(), companies, city.boxes, city.demand, *tables)


def fires(draw, evenings):
    """For each evening: when, the companies that are closest to a box, and for how long."""
    city = town()
    start = datetime(2025, 1, 6, 19, tzinfo=city.timezone).timestamp()
    for day in range(evenings):
        (box,) = draw.choices(range(len(city.boxes)), city.boxes.alarms["engine"].tolist())
        companies = []
        for kind, wanted in zip(city.kinds, draw.choice([(3, 2), (4, 3), (4, 3)]), strict=True):
            houses = (city.house_ids[h] for h in city.due_order(kind).closest.houses[box])
            companies += [c.id for house in houses for c in city.residents(house, kind)][:wanted]
        yield start + 86_400 * day, companies, draw.choice([40, 50, 75, 100, 110, 150, 200])


def office(nights, rules, draw, at_random=AT_RANDOM):
    """The journal of an office that works to these rules."""
    city, journal = town(), []
    advisor = Advisor(city, rules)
    for start, companies, minutes in nights:
        board, moved = Board(), {}

        def enter(at, board=board, **fields):
            journal.append(ev.EVENT.validate_python({"at": city.local(at), **fields}))
            board.apply(journal[-1])

        for company in companies:
            enter(start, type="status", company=company, status="working", minutes=minutes)
        for now in start + 60 + 20 * np.arange(_MOST_MOVES):
            situation = advisor.advise(board, now)
            if not (advised := [m for m in situation.plan.moves if m.purpose != "home"]):
                break
            company, house = _choice(advised[0], situation, draw, at_random)
            enter(now, type="move", company=company, house=house)
            moved[company] = city.companies[company].house
        end = start + 60 * minutes
        for company in companies:
            enter(end, type="status", company=company, status="quarters")
        for company, home in moved.items():
            enter(end + 60, type="move", company=company, house=home)
    return journal


def _choice(move, situation, draw, at_random):
    if draw.random() >= at_random:
        return move.company, move.house
    ours = [s for s in situation.roll if move.kind in s.kinds and not s.mutual_aid]
    company = draw.choice([s for s in ours if s.movable and s.house != move.house])
    elsewhere = draw.choice([s.home for s in ours if s.home not in (company.home, company.house)])
    return company.company, draw.choice([move.house, elsewhere])


def plant(habit, nights, rules, draw):
    """Rules with the habit, and a test of whether a suggestion is that habit.

    A habit is planted where it can show: on one of the three companies that the advice moves
    most, or one of the three houses that it most often leaves empty.
    """

    def with_rule(**effect):
        return rules.model_copy(update={"rules": (*rules.rules, Rule(name="habit", **effect))})

    if habit in ("threshold", "k", "p"):
        key = "serious_fire_minutes" if habit == "threshold" else habit
        change = {key: draw.choice([30, 120] if habit == "threshold" else [1, 3])}
        return rules.model_copy(update=change), lambda found: found.settings == change
    if habit == "tag":
        return with_rule(never={"tag": "tower"}), lambda found: found.subject == "tag tower"
    if habit == "drive":
        limit = draw.choice([5, 6, 7])
        near = [{"drive_over": limit + off} for off in (-1, 0, 1)]
        return with_rule(never=near[1]), lambda found: found.rule.get("never") in near
    subject = draw.choice(_commonest(habit, nights, rules))
    effect = {"never": {"company": subject}}
    if habit == "house":
        effect = {"call_for": {"empty_house": subject}}
    return with_rule(**effect), lambda found: found.subject == f"{habit} {subject}"


def _commonest(habit, nights, rules):
    homes, counts = {c.id: c.house for c in town().companies.values()}, Counter()
    for night in nights:
        moves = [e for e in office([night], rules, random.Random(), 0) if e.type == "move"]
        if habit == "company":
            counts.update(sorted({move.company for move in moves}))
        elif night[2] >= rules.serious_fire_minutes:
            counts.update(sorted({homes[c] for c in night[1]} - {move.house for move in moves}))
    return [name for name, _ in counts.most_common(3)]


def trial(habit, seed, evenings=EVENINGS):
    """Whether the habit was found, and what else was suggested."""
    draw, rules = random.Random(f"{habit} {seed}"), load_rules("default")
    nights = list(fires(draw, evenings))
    theirs, is_it = plant(habit, nights, rules, draw) if habit else (rules, lambda _: False)
    seen = observe([((), office(nights, theirs, draw))], Advisor(town(), rules, "none"))
    found = [each.habit for each in learn(seen, town(), rules)]
    return any(map(is_it, found)), [each.words for each in found if not is_it(each)]


def main(each=3, idle=20, first=1):
    found = 0
    for habit in HABITS:
        trials = [trial(habit, seed) for seed in range(first, first + each)]
        found += sum(hit for hit, _ in trials)
        others = [words for _, wrong in trials for words in wrong]
        print(
            f"{habit}: found {sum(hit for hit, _ in trials)} of {each}; also {others}", flush=True
        )
    print(f"Planted habits found: {found} of {each * len(HABITS)}")
    quiet = sum(not trial(None, seed)[1] for seed in range(first, first + idle))
    print(f"With no habit, nothing suggested in {quiet} of {idle} runs")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
