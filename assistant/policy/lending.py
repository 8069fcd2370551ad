"""Limits on how many companies a district, or a neighbouring town, has outside it."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from assistant.arrays import Ints
from assistant.board.records import AT_A_JOB
from assistant.board.roll_call import CompanyState
from assistant.city.model import City
from assistant.policy.fires import job_district
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.vocabulary import most_of


class Allowance(NamedTuple):
    """How many more of one district's companies a rule lets go."""

    rule: str
    more: int
    companies: frozenset[str]
    """Those that are not lent already."""


def lenders(city: City) -> Ints:
    """A number for each house's district. A neighbour's house is never in one of the city's."""

    def number() -> Ints:
        residents = map(city.residents, city.houses)
        theirs = [bool(some) and all(c.mutual_aid for c in some) for some in residents]
        return np.asarray(2 * city.house_districts + theirs)

    return city.derived("lenders", number)


def _leaves_district(city: City, home: str, house: str) -> bool:
    of_house, index = lenders(city), city.house_index
    return bool(of_house[index[home]] != of_house[index[house]])


def allowances(arrays: FleetArrays) -> Iterator[Allowance]:
    """For each rule and district. Without a `kind`, a rule counts every planned kind together."""
    city, in_force = arrays.city, arrays.in_force
    for rule in in_force.named:
        if rule.lend_at_most is None or rule.when.kind not in (None, arrays.kind):
            continue
        kinds = {rule.when.kind} if rule.when.kind else set(in_force.kinds)
        districts: dict[int, list[CompanyState]] = defaultdict(list)
        for company in arrays.roll.roster.values():
            reached = rule.when.reaches(arrays.kind, city.houses[company.house].district)
            if reached and kinds.intersection(company.kinds):
                lender = lenders(city)[city.house_index[company.house]]
                districts[lender].append(arrays.state(company.id))
        for states in districts.values():
            lent = {state.company for state in states if _is_lent(arrays, state)}
            crews = int(city.crews_by_house((s.company, s.home) for s in states).sum())
            more = most_of(rule.lend_at_most, crews) - len(lent)
            yield Allowance(rule.name, max(more, 0), frozenset(s.company for s in states) - lent)


def exceeded(
    arrays: FleetArrays, moves: list[tuple[str, str]]
) -> Iterator[tuple[Allowance, list[str]]]:
    """Each allowance that these moves go past, with its companies that they lend, in order."""
    roster = arrays.roll.roster
    lent = [name for name, host in moves if _leaves_district(arrays.city, roster[name].house, host)]
    for allowance in allowances(arrays):
        going = [company for company in lent if company in allowance.companies]
        if len(going) > allowance.more:
            yield allowance, going


def _is_lent(arrays: FleetArrays, state: CompanyState) -> bool:
    """It covers outside its district, or is at a job there."""
    if _leaves_district(arrays.city, state.home, state.house):
        return True
    if state.status not in AT_A_JOB:
        return False
    own = arrays.city.houses[state.home].district
    return state.mutual_aid or job_district(arrays.roll, state.incident) not in (None, own)
