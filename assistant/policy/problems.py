"""From the fleet and the rules in force to the problem that a planner is given."""

import numpy as np

from assistant.arrays import Ints
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.triggers import Coverage
from assistant.relocation.problem import Problem, Restriction, Tuning


def required(arrays: FleetArrays, coverage: Coverage, held: Ints) -> Ints:
    """What is covered stays covered. What is not is asked for, unless small or soon mended."""
    wanted = coverage.needs.count * coverage.calls
    if due_back := [standing for standing in arrays.absent if standing.due_back]:
        wanted = wanted - coverage.needs.held(arrays.in_houses(due_back))
    return np.asarray(np.maximum(wanted, np.minimum(held, coverage.needs.count)))


def build_problem(
    arrays: FleetArrays,
    coverage: Coverage,
    restrictions: tuple[Restriction, ...] = (),
    priced: bool = False,
) -> Problem:
    """Only a planner that weighs time uncovered is `priced`, or its costs would mislead."""
    settings = arrays.settings
    tuning = Tuning(
        successive_moveups=settings.successive_moveups,
        speed_mph=settings.speed_mph,
        c1=settings.c1,
        c2=settings.c2,
        extra_move_price=settings.extra_move_price,
        uncovered_box_hour_price=settings.uncovered_box_hour_price * priced,
        closest=coverage.closest,
    )
    return Problem(
        due=arrays.city.due_order(arrays.kind),
        needs=coverage.needs,
        required=required(arrays, coverage, coverage.needs.held(arrays.staff)),
        staff=arrays.staff,
        back=arrays.back,
        emptied=arrays.emptied,
        fleet=arrays.fleet,
        restrictions=restrictions,
        tuning=tuning,
    )
