"""The bars on moves that come from the fleet itself: closed houses, quints, crews and turnout."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from assistant.city.roster import Kind
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.move_filters import MoveBar, MoveFilter, houses_among, keeping
from assistant.policy.particulars import turnout_of
from assistant.policy.triggers import coverage_for
from assistant.relocation.problem import FIRM, Move

CLOSED = "closed houses stay empty"
ONE_RIG = "one rig to a crew"
QUINTS_FIRST = "one move for two kinds"
_QUINTS_FIRST_WEIGHT = 0.5
"""Lighter than any preference that a rules file can state."""


def cover_kept(kind: Kind) -> str:
    """The name under which another kind's cover holds a company back."""
    return f"open no {kind} gap"


def closed_houses(arrays: FleetArrays) -> Iterator[MoveBar]:
    if closed := arrays.city.closed:
        roster, into = arrays.roster, houses_among(arrays.city, closed)
        everyone = np.ones(len(roster.names), bool)
        for homeward in (False, True):
            yield MoveBar(CLOSED, FIRM, MoveFilter(everyone, roster.homes, homeward, into))


def outranked(arrays: FleetArrays) -> Iterator[MoveBar]:
    roster = arrays.roster
    for place in sorted(arrays.terms.outranked):
        everyone, into = np.ones(len(roster.names), bool), houses_among(arrays.city, [place.house])
        yield MoveBar(place.rule, FIRM, MoveFilter(everyone, roster.homes, into=into))


def other_kinds(arrays: FleetArrays) -> Iterator[MoveBar]:
    """A quint, or a rig with a shared crew, must not open a gap of another kind."""
    if not arrays.city.shares_companies:
        return
    roster, shared = arrays.roster, defaultdict[Kind, list[str]](list)
    for name in filter(arrays.can_move, roster.names):
        for kind in arrays.other_kinds(name):
            shared[kind].append(name)
    doubles: list[Move] = []
    for kind, names in shared.items():
        other = arrays.after((), kind)
        yield from _cover_of(other, arrays, names)
        if arrays.terms.quints_first:
            doubles += _doubles(other, arrays, names)
    if doubles:
        singles = MoveFilter(np.ones(len(roster.names), bool), roster.homes, exempt=tuple(doubles))
        yield MoveBar(QUINTS_FIRST, _QUINTS_FIRST_WEIGHT, singles)


def _cover_of(other: FleetArrays, arrays: FleetArrays, names: list[str]) -> Iterator[MoveBar]:
    """Each may go only where it still serves the other kind's needs that rest on it."""
    roster, needs = arrays.roster, other.needs
    tight = needs.held(other.staff) <= needs.count
    barred, exempt = list[str](), list[Move]()
    for name in names:
        company, rigs = roster.index[name], (name, *arrays.city.crews.get(name, ()))
        touching = needs.touching(int(arrays.fleet.houses[company]))
        resting = [set(needs.houses[need]) for need in touching if tight[need]]
        if (name, other.kind) in arrays.terms.kept_for:
            barred.append(name)
        elif resting and any(r in other.roster.index and not other.state(r).out for r in rigs):
            barred.append(name)
            if name in other.roster.index:
                exempt += (Move(company, host) for host in sorted(set.intersection(*resting)))
    for homeward in (False, True):
        moves = MoveFilter(roster.among(barred), roster.homes, homeward, exempt=tuple(exempt))
        yield MoveBar(cover_kept(other.kind), FIRM, moves)


def _doubles(other: FleetArrays, arrays: FleetArrays, names: list[str]) -> list[Move]:
    """The moves by which a quint would help an open need of its other kind too."""
    calls, needs = coverage_for(other.in_force, other.kind).calls, other.needs
    hosts = np.unique(needs.houses_of(calls & (needs.held(other.staff) < needs.count)))
    quints = (arrays.roster.index[name] for name in names if name in other.roster.index)
    return [Move(quint, host) for quint in quints for host in hosts.tolist()]


def quickest(arrays: FleetArrays, rule: str) -> MoveBar:
    """Under a rule that counts turnout, no house is left to a company that is slower to roll."""
    by_house: dict[str, dict[str, float]] = defaultdict(dict)
    for state in map(arrays.state, arrays.roster.names):
        if not state.out:
            by_house[state.house][state.company] = turnout_of(arrays.roll, state)
    quicker = [n for there in by_house.values() for n in there if there[n] < max(there.values())]
    return keeping(rule, arrays.roster, quicker)


def spare_rigs(arrays: FleetArrays, bars: list[MoveBar]) -> Iterator[MoveBar]:
    """Of one crew's rigs of this kind, only the one with the least against it is offered."""
    index, spares = arrays.roster.index, list[str]()

    def against(rig: str) -> tuple[list[float], int]:
        about = (bar for bar in bars if bar.moves.companies[index[rig]] and not bar.moves.homeward)
        return sorted((bar.weight for bar in about), reverse=True), index[rig]

    for rig, others in arrays.city.crews.items():
        ready = [name for name in (rig, *others) if name in index and arrays.can_move(name)]
        if rig in ready and rig != min(ready, key=against):
            spares.append(rig)
    if spares:
        yield keeping(ONE_RIG, arrays.roster, spares)
