"""Synthetic nights told badly: does the board ever say that all is well when it is not?

    python -m benchmarks.nights [NIGHTS] [--first SEED] [--clean] [--show]

Lines are delayed, repeated, reordered, misspelt, corrected and typed twice; numbers are used
again; and orders race with reports. After every line the plan is set beside what a careful
listener would know. It uses only what the first release also offers, so it runs on that too.
"""

import argparse
import heapq
import json
import random
from collections import Counter
from datetime import datetime
from functools import cache
from itertools import count

from assistant.chat.conversation import Conversation
from assistant.city.folder import load_city
from assistant.desk.desk import Desk
from assistant.desk.event_lines import parse_event
from assistant.policy.advisor import Advisor
from assistant.policy.rules import Rules
from benchmarks.true_night import LEAST_BOXES, Fire, Listener, Order, Town, Trip

START = datetime.fromisoformat("2025-06-02T18:00:00-04:00").timestamp()
SPELLINGS = ("Ladder {}", "TL{}", "l-{:03}", "truck {}", "{} Truck", "Tower Ladder {}")
MISSPELLINGS = ("Lader {}", "PA-L{}", "LDR{}/X")
MISSES = (
    "with a gap",
    "with a gap shown only as a doubt",
    "with a false all-clear",
    "with cover on the road shown as there",
)


@cache
def setting():
    city = load_city()
    # Preferences choose who moves, which costs time and changes no gap.
    rules = Rules(rules=[{"name": "gaps", "call_for": {"uncovered_boxes": LEAST_BOXES}}])
    # The gaps do not depend on the planner, so moves are planned only when they are asked for.
    return city, Town(city), Desk(city, rules, planner="nearest"), Advisor(city, rules, "none")


class Night:
    def __init__(self, seed, clean=False, every_moment=True):
        """A false all-clear needs a gap, so other moments matter only for false alarms."""
        self.every_moment = every_moment
        self.city, self.town, desk, self.watcher = setting()
        self.random, self.clean, self.now = random.Random(seed), clean, 0.0
        self.desk = desk.sandbox(lambda: START + self.now)
        self.conversation, self.listener = Conversation(self.desk), Listener(self.town)
        self.houses, self.free_at = dict(self.town.homes), dict.fromkeys(self.town.homes, 0.0)
        self.tally, self.story, self.faults = Counter(), [], []
        self._agenda, self._order = [], count()

    def play(self):
        rnd = self.random
        self.later(0, self.short_run, "40")
        self.later(rnd.uniform(3000, 3600), self.fire, rnd.choice(["40", "41"]))
        if rnd.random() < 0.4:
            self.later(rnd.uniform(3700, 9000), self.fire, "42")
        for _ in range(rnd.randrange(3)):
            self.later(rnd.uniform(0, 9000), self.breakdown)
        for _ in range(4):
            self.later(rnd.uniform(3600, 15000), self.answer_advice)
        while self._agenda:
            self.now, _, action, arguments = heapq.heappop(self._agenda)
            action(*arguments)
        return self

    def later(self, at, action, *arguments):
        heapq.heappush(self._agenda, (float(round(at)), next(self._order), action, arguments))

    def badly(self, chance):
        return self.random.random() < chance and not self.clean

    # What happens

    def short_run(self, number):
        fire = Fire(number, self.random.choice(self.town.boxes), self.now, self.now + 900)
        self.alarm(fire)
        self.send(fire, 1, self.now)
        self.feed(self.now, {"type": "status", "company": "M7", "status": "responding"})
        self.close(fire, fire.end)

    def fire(self, number):
        rnd, now = self.random, self.now
        fire = Fire(number, rnd.choice(self.town.boxes), now, now + rnd.uniform(4200, 11000) // 1)
        raised, level = now + rnd.randrange(420, 900), rnd.choice(["working", 2, 3])
        self.alarm(fire)
        first = self.send(fire, 2, now, hoped_until=raised)
        self.later(raised + 30, self.send, fire, rnd.randint(1, 3), raised + 30)
        typed = self.badly(0.35)
        if typed:
            self.later(raised, self.type_the_fire, fire, first)
        if not typed or rnd.random() < 0.5:
            self.size_up(fire, raised, level=level)
        for _ in range(rnd.randrange(3)):
            at = rnd.uniform(raised + 300, fire.end - 600) // 1
            self.size_up(fire, at, minutes=rnd.choice([15, 25, 40, 55]))
        if self.badly(0.15):
            self.later(rnd.uniform(raised + 900, fire.end - 900), self.close_by_mistake, fire)
        self.close(fire, fire.end)

    def send(self, fire, wanted, at, hoped_until=0):
        free = [c for c in self.houses if self.free_at[c] < at]
        free.sort(key=lambda company: self.town.to_box[self.houses[company]][fire.box])
        trips = []
        for company in free[:wanted]:
            drive = self.town.to_box[self.houses[company]][fire.box] // 1 + 1
            trips.append(trip := self.trip(company, fire, fire.end + 60 + drive))
            self.status(trip, at + 1, "responding")
            arrives = min(at + 1 + drive, fire.end - 1)
            hopeful = arrives < hoped_until and self.random.random() < 0.5
            self.status(trip, arrives, "working", 20 if hopeful else None)
            if self.random.random() < 0.5:
                self.status(trip, trip.home_at, "quarters")
        return trips

    def breakdown(self, company=None, at=None):
        rnd, at = self.random, self.now if at is None else at
        free = [c for c in self.houses if self.free_at[c] < at]
        if not (company := company or (free and rnd.choice(free))):
            return
        length, way_back = rnd.randrange(1800, 9000), rnd.choice([0, 0, 90])
        trip = self.trip(company, None, at + length + 60 * way_back)
        self.status(trip, at, "out_of_service", rnd.choice([None, 30, 120]))
        self.status(trip, at + length - 900, "out_of_service", 45)
        if way_back:
            self.status(trip, at + length, "returning", way_back)
        self.status(trip, trip.home_at, "quarters")

    def trip(self, company, fire, home_at):
        self.free_at[company] = home_at + 1
        self.listener.trips[company].append(trip := Trip(company, fire, home_at))
        return trip

    def answer_advice(self):
        self.check()
        plan = self.desk.review().situation.plan
        moves = [move for move in plan.moves if self.free_at[move.company] < self.now - 5]
        busy = [move for move in plan.moves if move not in moves]
        # A dispatcher would hear at once from a company that is sent home while it is at work.
        if not plan.moves or any(move.purpose == "home" for move in busy):
            return
        if moves and moves[0].purpose != "home" and self.badly(0.25):
            self.breakdown(moves.pop(0).company, self.now - 3)
        self.desk.accept(plan.moves)
        self.story.append(f"{self.now:6.0f} accept {[(m.company, m.house) for m in plan.moves]}")
        for move in plan.moves:
            arrives = self.now + self.town.to_house[move.origin, move.house]
            self.listener.orders[move.company].append(
                Order(move.company, move.house, self.now, arrives)
            )
            if move in moves:
                self.houses[move.company], self.free_at[move.company] = move.house, arrives
        self.check()

    def close_by_mistake(self, fire):
        self.close(fire, self.now)
        self.alarm(fire, self.now + 60)
        for trips in self.listener.trips.values():
            for trip in trips:
                if trip.fire is fire:
                    self.status(trip, self.now + 60, "working")

    def type_the_fire(self, fire, trips):
        line = f"2nd alarm box {fire.box} {' '.join(trip.company for trip in trips)} working"
        if trips and self.conversation.say(line).ok:
            self.story.append(f"{self.now:6.0f} typed {line}")
            fire.serious.append(self.now)
            for trip in trips:
                trip.heard.append((self.now, "working", None))
            self.check()

    # How it is told

    def alarm(self, fire, at=None):
        at, place = fire.start if at is None else at, {"box": fire.box}
        if self.badly(0.2):
            place = dict(zip(("lat", "lon"), self.town.points[fire.box], strict=True))
        if at == fire.start and self.badly(0.15):
            wrong = self.random.choice(self.town.boxes)
            self.feed(at, {"type": "alarm", "incident": fire.number, "box": wrong})
            at += 120
        self.feed(at, {"type": "alarm", "incident": fire.number, **place})
        if self.badly(0.03):
            self.feed(at + 300, {"type": "alarm", "incident": fire.number, "lat": 0, "lon": 0})

    def size_up(self, fire, at, level=None, minutes=None):
        heard = (fire.serious, at) if level else (fire.estimates, (at, at + 60 * minutes))
        fields = {"type": "size_up", "incident": fire.number, "level": level, "minutes": minutes}
        self.feed(at, fields, *heard)

    def close(self, fire, at):
        self.feed(at, {"type": "close", "incident": fire.number}, fire.closes, at)

    def status(self, trip, at, status, minutes=None):
        name, number = trip.company, int(trip.company[1:])
        if self.badly(0.25):
            name = self.random.choice(MISSPELLINGS if self.badly(0.03) else SPELLINGS).format(
                number
            )
        fields = {"type": "status", "company": name, "status": status, "minutes": minutes}
        if trip.fire and status != "quarters":
            fields["incident"] = trip.fire.number
        self.feed(at, fields, trip.heard, (at, status, minutes and at + 60 * minutes))

    def feed(self, at, fields, knowledge=None, fact=None):
        line = json.dumps({"at": self.city.local(START + at).isoformat(), **fields})
        for _ in range(2 if self.badly(0.1) else 1):
            delay = (
                self.random.uniform(0, 1800 if self.badly(0.2) else 240) if self.badly(0.3) else 0
            )
            self.later(
                max(at + delay, self.now + (at < self.now)), self.deliver, line, knowledge, fact
            )

    def deliver(self, line, knowledge, fact):
        self.desk.receive([parse_event(line, self.city.timezone)])
        self.story.append(f"{self.now:6.0f} {line}")
        if knowledge is not None:
            knowledge.append(fact)
        self.check()

    # What the board makes of it

    def check(self):
        bare, waiting = self.listener.gaps(self.now)
        if not (bare or waiting or self.every_moment):
            return
        plan = self.watcher.advise(self.desk.board, START + self.now).plan
        calling, quiet, awaited = (
            {frozenset(gap.houses) for gap in gaps if gap.trigger == "neighbourhood"}
            for gaps in (plan.uncovered, plan.ignored, getattr(plan, "awaiting", []))
        )
        doubts = [doubt for doubt in getattr(plan, "doubts", []) if doubt.bears_on_cover]
        hidden, unawaited = bare - calling - quiet, waiting - calling - quiet - awaited
        self.tally["moments"] += 1
        self.tally["with a gap"] += bool(bare)
        self.tally["with a doubt"] += bool(doubts)
        self.tally["with a gap shown only as a doubt"] += bool(hidden and doubts)
        self.tally["with a false alarm"] += bool(calling - bare - waiting)
        self.tally["with a false all-clear"] += bool(hidden and not doubts)
        self.tally["with cover on the road shown as there"] += bool(unawaited and not doubts)
        if (hidden or unawaited) and not doubts:
            self.faults.append((self.now, sorted(map(sorted, hidden | unawaited))))
            self.story.append(f"       NOT SHOWN: {self.faults[-1][1]}")
        elif calling - bare - waiting:
            self.story.append(f"       false alarm: {sorted(map(sorted, calling - bare))}")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("nights", type=int, nargs="?", default=10_000)
    parser.add_argument("--first", type=int, default=300_000, help="The first night's seed.")
    parser.add_argument("--clean", action="store_true", help="Tell the same nights well.")
    parser.add_argument("--show", action="store_true", help="Print each night's lines.")
    given = parser.parse_args()
    seeds = range(given.first, given.first + given.nights)
    moments, nights, in_full, failed = Counter(), Counter(), Counter(), []
    for place, seed in enumerate(seeds):
        night = Night(seed, given.clean, every_moment=given.clean or place % 10 == 0).play()
        moments += night.tally
        in_full += night.tally if night.every_moment else Counter()
        nights.update(key for key, number in night.tally.items() if number)
        failed += [seed] if night.faults else []
        if given.show:
            print(*night.story, sep="\n")
    print(f"{given.nights:,} synthetic nights")
    for key in MISSES:
        print(f"  {key:40}{moments[key]:9,} moments{nights[key]:8,} nights")
    print(f"Of {in_full['moments']:,} moments in the nights that were read at every line")
    for key in ("with a false alarm", "with a doubt"):
        print(f"  {key:40}{in_full[key]:9,} moments")
    print("Seeds that fail:", *failed[:20] or ["none"])


if __name__ == "__main__":
    main()
