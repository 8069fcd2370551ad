"""From the fleet and the rules in force to the problem that a planner is given."""

from dataclasses import replace

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.triggers import Coverage
from assistant.relocation.problem import FIRM, Problem, Restriction, Tuning

TOO_LATE = "arrive in time to help"


def required(arrays: FleetArrays, coverage: Coverage, held: Ints) -> Ints:
    """What is covered stays covered. What is not is asked for, unless small or soon mended."""
    wanted = coverage.needs.count * coverage.calls
    if due_back := [state for state in arrays.absent if state.due_back]:
        wanted = wanted - coverage.needs.held(arrays.in_houses(due_back))
    return np.asarray(np.maximum(wanted, np.minimum(held, coverage.needs.count)))


def build_problem(
    arrays: FleetArrays, coverage: Coverage, restrictions: tuple[Restriction, ...] = ()
) -> Problem:
    settings = arrays.settings
    tuning = Tuning(
        successive_moveups=settings.successive_moveups,
        speed_mph=settings.speed_mph,
        c1=settings.c1,
        c2=settings.c2,
        extra_move_price=settings.extra_move_price,
        uncovered_box_hour_price=settings.uncovered_box_hour_price,
        drive_minute_price=settings.drive_minute_price,
        boxes_worth_a_move=settings.boxes_worth_a_move,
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


def slivers(arrays: FleetArrays, coverage: Coverage) -> Mask:
    """The neighbourhoods that are too small to call for a move."""

    def find() -> Mask:
        return ~coverage.calls & [want.trigger == "neighbourhood" for want in coverage.wants]

    return arrays.in_force.remembered(("slivers", coverage), find)


def opening(problem: Problem, needs: Mask, box_price: float) -> Problem:
    """The same problem, in which these needs may be opened at a price."""
    prices = np.where(needs, box_price * problem.needs.boxes, 0.0)
    return replace(problem, required=np.where(needs, 0, problem.required), sliver_prices=prices)


def minutes_to_relief(arrays: FleetArrays) -> Floats:
    """Until a company of each house is expected back in it; infinite where nobody knows."""
    minutes, now = np.full(len(arrays.staff), np.inf), arrays.roll.now
    for state in arrays.absent:
        if state.out and state.back is not None and state.back > now:
            house = arrays.city.house_index[state.house]
            minutes[house] = min(minutes[house], (state.back - now) / 60)
    return minutes


def longest_useful_drives(arrays: FleetArrays, problem: Problem) -> Floats:
    """To each house, in whole minutes: any longer, and a company is due back before it arrives."""
    settings = arrays.settings
    if settings.fire_minutes:
        return np.full(len(arrays.staff), np.inf)
    useful = _minutes_needed(problem, minutes_to_relief(arrays))
    # While the whole threshold is still to run, the end is a guess, and arriving by then will do.
    threshold = settings.serious_fire_minutes
    margin = np.clip(threshold - useful, 0, min(settings.due_back_minutes, threshold / 2))
    useful = np.floor(useful - margin + 1e-6)
    # A limit that no drive reaches is dropped, so that the plan is not made anew each minute.
    limited = np.flatnonzero(useful < np.inf)
    useful[limited[useful[limited] >= problem.due.drives_to(limited).max(axis=0)]] = np.inf
    return np.asarray(useful)


def _minutes_needed(problem: Problem, relief: Floats) -> Floats:
    """For each house, until its last gap should close by itself; with none, until its relief."""
    back, needed = relief.tolist(), dict[int, float]()
    short = np.flatnonzero(problem.spare < 0)
    for need, lacking in zip(short.tolist(), (-problem.spare[short]).tolist(), strict=True):
        houses = problem.needs.houses[need]
        closes = sorted([back[house] for house in houses])[:lacking][-1]
        for house in houses:
            needed[house] = max(closes, needed.get(house, 0.0))
    minutes = relief.copy()
    minutes[list(needed)] = list(needed.values())
    return minutes


def in_time(longest_drives: Floats) -> tuple[Restriction, ...]:
    if np.isinf(longest_drives).all():
        return ()
    return (Restriction(TOO_LATE, FIRM, lambda hosts, drive: drive > longest_drives[hosts]),)
