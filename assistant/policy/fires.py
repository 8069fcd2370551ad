"""The serious fires in progress, and the companies that their next alarm would take."""

import numpy as np

from assistant.arrays import Mask
from assistant.board.records import AT_A_JOB, Incident
from assistant.board.roll_call import RollCall
from assistant.city.levels import Level, next_level
from assistant.policy.fleet_arrays import FleetArrays


def serious_fires(roll: RollCall, threshold: float) -> list[Incident]:
    """One that has outlived its estimate with nobody at it is over, closed or not."""
    holding = {standing.incident for standing in roll.out}

    def serious(incident: Incident) -> bool:
        if incident.id in holding:
            return True
        expected = roll.expected(incident)
        return expected is not None and expected.minutes >= threshold and roll.now < expected.ends

    sized_up = (i for i in roll.incidents.values() if i.level or i.minutes or i.id in holding)
    return sorted(filter(serious, sized_up), key=lambda fire: (fire.opened, fire.id))


def count_fires(roll: RollCall, fires: list[Incident]) -> int:
    """Companies at a long job that names no incident are taken to be at one more fire."""
    return len(fires) + any(each.status in AT_A_JOB and not each.incident for each in roll.out)


def level_of(fire: Incident) -> Level:
    return fire.level or "working"


def due_on_next_alarm(arrays: FleetArrays, fires: list[Incident]) -> Mask:
    roll, rules, kind = arrays.roll, arrays.in_force.rules, arrays.kind
    busy = [s.company for s in arrays.away if s.status in (*AT_A_JOB, "out_of_service")]
    free = np.flatnonzero(~arrays.roster.among(busy) & ~arrays.roster.mutual_aid)
    due = np.zeros(len(arrays.roster.names), bool)
    for fire in fires:
        if (box := roll.box(fire)) is None:
            continue
        there = sum(standing.incident == fire.id for standing in arrays.away)
        now, then = (
            rules.assignment(level).of(kind)
            for level in (level_of(fire), next_level(level_of(fire)))
        )
        minutes = arrays.city.travel.to_boxes(arrays.fleet.houses[free], box)
        due[free[np.argsort(minutes, kind="stable")[: max(then - min(there, now), 0)]]] = True
    return due
