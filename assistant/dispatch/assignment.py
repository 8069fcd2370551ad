"""The assignment to propose for an alarm, by name and with its reasons."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from assistant.arrays import Ints
from assistant.board.records import AT_A_JOB
from assistant.board.roll_call import RollCall
from assistant.city.levels import Level
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.dispatch.choice import Pick, choose
from assistant.dispatch.first_alarm import Sizing, limits, odds, size
from assistant.dispatch.pass_over import Correction
from assistant.policy.in_force import InForce
from assistant.spelling import counted


@dataclass(frozen=True)
class Sent:
    company: str
    kind: Kind
    house: str
    """Where it responds from."""
    minutes: float
    reason: str = ""
    """A clause, if there is more to say than that it is among the closest."""
    passed_over: str | None = None
    """The closer company that stays."""


@dataclass(frozen=True)
class Proposal:
    box: str
    level: Level
    companies: tuple[Sent, ...]
    """Engines, then ladders, each in the order of their arrival, and mutual aid last."""
    notes: tuple[str, ...]
    """Sentences: who was passed over, why this many, and what could not be filled."""


def propose(
    city: City,
    in_force: InForce,
    roll: RollCall,
    box: int,
    level: Level,
    incident: str | None = None,
    chance: float | None = None,
) -> Proposal:
    """What the level calls for, less the companies already at `incident`.

    `chance` is that of a serious fire, where the call itself tells more than the box's history.
    The two dispatch rules shape first alarms only: a known fire gets the closest, in full.
    """
    assignment, pace = in_force.rules.assignment(level), city.demand.factor(city.local(roll.now))
    there = [each.kind for each in roll.at(incident) if each.status in AT_A_JOB] if incident else []
    companies, notes = list[Sent](), list[str]()
    for kind in city.kinds:
        settings, ready = in_force.settings(kind, city.boxes.district[box]), _Ready(roll, kind)
        wanted, correction = assignment.of(kind), None
        if level == 1 and settings.vary_first_alarm:
            within = limits(city, kind, settings, assignment)
            sizing = size(city, kind, box, ready.free, within, pace, chance)
            wanted = sizing.send
            notes.append(_why_this_many(kind, sizing))
        if level == 1 and settings.pass_over_seconds:
            correction = Correction(settings.pass_over_seconds / 60, assignment.minutes, pace)
        wanted -= there.count(kind)
        picks = choose(
            city, kind, box, wanted, ready.free, ready.aid, correction, ready.on_the_road
        )
        sent = ready.named(picks)
        companies += sent
        notes += [
            _why_passed_over(each, pick, settings.pass_over_seconds)
            for each, pick in zip(sent, picks, strict=True)
            if pick.passed_over
        ]
        if len(picks) < wanted:
            notes.append(f"{counted(wanted - len(picks), kind)} short: no other is free.")
    return Proposal(city.boxes.ids[box], level, tuple(companies), tuple(notes))


class _Ready:
    """The companies of one kind that can be sent, as `choose` counts them and by name."""

    def __init__(self, roll: RollCall, kind: Kind) -> None:
        self.roll, self.kind = roll, kind
        self.free: Ints = np.zeros(len(roll.city.houses), np.intp)
        self.aid = self.free.copy()
        self.on_the_road: list[tuple[int, float]] = []
        self._names: dict[tuple[int, float, bool], list[str]] = defaultdict(list)
        for standing in (each for each in roll if each.kind == kind):
            house, wait = roll.city.house_index[standing.house], 0.0
            # A neighbour's company that is covering one of our houses answers as ours.
            aid = standing.mutual_aid and not standing.relocated
            if standing.status == "quarters":
                (self.aid if aid else self.free)[house] += 1
            elif standing.status in ("returning", "relocating") and standing.arrives and not aid:
                wait = (standing.arrives - roll.now) / 60
                self.on_the_road.append((house, wait))
            else:
                continue
            self._names[house, wait, aid].append(standing.company)

    def named(self, picks: list[Pick]) -> list[Sent]:
        names = [self._names[pick.house, pick.wait, pick.aid].pop(0) for pick in picks]
        return [self._sent(name, pick) for name, pick in zip(names, picks, strict=True)]

    def _sent(self, name: str, pick: Pick) -> Sent:
        standing, passed = self.roll[name], pick.passed_over
        stays = self._names[passed.house, 0.0, False][0] if passed else None
        reasons = {
            "mutual aid": standing.mutual_aid,
            f"still {standing.status}": pick.wait > 0,
            f"acting {self.roll.acting_as(standing.house, self.kind)}": standing.relocated,
            f"in place of {stays}": stays is not None,
        }
        reason = ", ".join(words for words, holds in reasons.items() if holds)
        return Sent(name, self.kind, standing.house, pick.minutes, reason, stays)


def _why_passed_over(sent: Sent, pick: Pick, limit_seconds: float) -> str:
    assert pick.passed_over
    delay, saves = 60 * (pick.minutes - pick.passed_over.minutes), 60 * pick.passed_over.saves
    closer = f"{delay:.0f} s closer than" if delay >= 1 else "about as close as"
    return (
        f"Passed over {sent.passed_over}, which is {closer} {sent.company} "
        f"(limit {limit_seconds:g} s): keeping it in should save the next alarms in its busier "
        f"area {saves:.{0 if saves >= 1 else 1}f} s."
    )


def _why_this_many(kind: Kind, sizing: Sizing) -> str:
    number = counted(sizing.send, kind)
    verdict = f"{number}, not {sizing.full}" if sizing.send < sizing.full else f"The full {number}"
    return (
        f"{verdict}: a {odds(sizing.chance)} chance of a serious fire, "
        f"{sizing.alarms_an_hour:.2f} box alarms an hour nearby, "
        f"and {sizing.busy or 'none'} of the {counted(sizing.companies, kind)} around it busy."
    )
