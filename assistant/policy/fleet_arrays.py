"""A roll call as arrays, for one kind of company."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.board.roll_call import CompanyState, RollCall
from assistant.city.roster import Company, Kind
from assistant.policy.in_force import HeldHouse, InForce
from assistant.policy.standing_orders import kept_by_order
from assistant.policy.triggers import coverage_for
from assistant.relocation.needs import Needs
from assistant.relocation.problem import Fleet, Move
from assistant.spelling import natural

STEP_MINUTES = 5
"""Estimates are rounded up to this, so that the figures on the screen hold still."""


@dataclass(frozen=True, eq=False)
class Roster:
    """The companies that can cover as a kind, in name order, reserves and mutual aid included."""

    companies: list[Company]
    names: list[str]
    index: dict[str, int]
    homes: Ints
    mutual_aid: Mask
    staff: Ints
    """In each house, with everyone home."""

    @classmethod
    def of(cls, roll: RollCall, in_force: InForce, kind: Kind) -> "Roster":
        names = sorted((c.id for c in roll.roster.values() if kind in c.kinds), key=natural)
        companies, city = [roll.roster[name] for name in names], in_force.city
        homes = np.array([city.house_index[company.house] for company in companies], np.intp)
        aid = np.array([company.mutual_aid for company in companies], bool)
        index = {name: place for place, name in enumerate(names)}
        staff = city.crews_by_house((company.id, company.house) for company in companies)
        return cls(companies, names, index, homes, aid, staff)

    def among(self, names: Iterable[str]) -> Mask:
        chosen = np.zeros(len(self.names), bool)
        chosen[[self.index[name] for name in names if name in self.index]] = True
        return chosen

    def tagged(self, tags: Iterable[str]) -> Mask:
        """The companies that have one of these tags."""
        wanted = set(tags)
        return np.array([not wanted.isdisjoint(each.tags) for each in self.companies], bool)


class Terms(NamedTuple):
    """What the planning of the whole fleet lays down for the planning of one kind."""

    made: tuple[tuple[str, str], ...] = ()
    """The companies that other kinds' plans move, each with its new house."""
    kept_for: frozenset[tuple[str, Kind]] = frozenset()
    """Companies that must stay, each with the other kind whose cover depends on it."""
    not_lent: frozenset[tuple[str, frozenset[str]]] = frozenset()
    """Limits on lending, each with the companies that it keeps in their district."""
    outranked: frozenset[HeldHouse] = frozenset()
    """Places on a list that stay empty, so that a higher one can be filled."""
    quints_first: bool = False
    """Prefer a company that closes another kind's gap with the same move."""


NO_TERMS = Terms()


class FleetArrays:
    """One kind's companies, as they stand once the moves in `terms` are ordered."""

    def __init__(
        self, roll: RollCall, in_force: InForce, kind: Kind, terms: Terms = NO_TERMS
    ) -> None:
        self.city, self.roll, self.in_force, self.kind = in_force.city, roll, in_force, kind
        self.settings, self.terms = in_force.settings(kind), terms
        key = ("roster", kind, *roll.reserves.values())
        self.roster = in_force.remembered(key, lambda: Roster.of(roll, in_force, kind))
        self._everyone_away = _away_after(roll, dict(terms.made))
        self.away = [s for name, s in self._everyone_away.items() if name in self.roster.index]
        self.absent = [each for each in self.away if each.out or each.relocated]
        """Those that do not count at their own house."""

    def after(self, moves: Iterable[tuple[str, str]], kind: Kind | None = None) -> "FleetArrays":
        """This kind, or another, once these companies too are sent to these houses."""
        terms = Terms(made=(*self.terms.made, *moves))
        return FleetArrays(self.roll, self.in_force, kind or self.kind, terms)

    def state(self, company: str) -> CompanyState:
        """A company of any kind, once the moves in `terms` are ordered."""
        return self._everyone_away.get(company) or self.roll[company]

    def can_move(self, company: str) -> bool:
        return bool(self.fleet.movable[self.roster.index[company]])

    @property
    def needs(self) -> Needs:
        return coverage_for(self.in_force, self.kind).needs

    @property
    def quiet(self) -> bool:
        """Whether it is plain, without looking at any box, that no move is needed."""
        return not (self.absent or self.in_force.particulars.held)

    @cached_property
    def staff(self) -> Ints:
        """The crews that count, in each house."""
        if self.city.crews:
            states = map(self.state, self.roster.names)
            return self.in_houses([state for state in states if not state.out])
        staff, houses = self.roster.staff.copy(), self.city.house_index
        for state in self.absent:
            staff[houses[state.home]] -= 1
            if not state.out:
                staff[houses[state.house]] += 1
        return staff

    def in_houses(self, states: list[CompanyState]) -> Ints:
        return self.city.crews_by_house((state.company, state.house) for state in states)

    @cached_property
    def fleet(self) -> Fleet:
        houses, movable = self.roster.homes.copy(), np.ones(len(self.roster.names), bool)
        for state in self.away:
            company = self.roster.index[state.company]
            houses[company] = self.city.house_index[state.house]
            movable[company] = state.movable
        return Fleet(houses, self.roster.homes, movable)

    @cached_property
    def emptied(self) -> Mask:
        emptied = np.zeros(len(self.staff), bool)
        emptied[self.fleet.homes[self.fleet.homes != self.fleet.houses]] = True
        return emptied

    @cached_property
    def back(self) -> Floats:
        """Minutes until each house's first absent company returns; infinite if none is away."""
        back, houses = np.full(len(self.staff), np.inf), self.city.house_index
        for state in sorted(self.absent, key=lambda each: each.relocated):
            minutes = self._minutes_away(state)
            if state.relocated and np.isfinite(relief := back[houses[state.house]]):
                minutes = max(minutes, relief)
            home = houses[state.home]
            back[home] = min(back[home], minutes)
        # Nobody returns to an empty post, so it is wanted for as long as the longest absence.
        for post in (houses[place] for place, kind in self.city.standing_by if kind == self.kind):
            if not self.staff[post]:
                known = back[np.isfinite(back)]
                back[post] = known.max() if len(known) else self.settings.serious_fire_minutes
        return back

    def _minutes_away(self, state: CompanyState) -> float:
        """With no end in sight, an absence is taken to have the threshold still to run."""
        if self.settings.fire_minutes:
            return self.settings.fire_minutes
        if not state.out or state.back is None or state.back <= self.roll.now:
            return self.in_force.threshold(self.roll.roster[state.company])
        left = (state.back - self.roll.now) / 60
        return STEP_MINUTES * max(1, math.ceil(left / STEP_MINUTES - 1e-6))

    @cached_property
    def partners(self) -> tuple[Ints, Ints]:
        """Crews of the other planned kinds in each house: those that live there, and that count."""
        key = ("partners", self.kind, *self.roll.reserves.values())
        names, at_home, counted = self.in_force.remembered(key, self._partners_at_home)
        counted, houses = counted.copy(), self.city.house_index
        for state in (self._everyone_away[name] for name in self._everyone_away.keys() & names):
            counted[houses[state.home]] -= 1
            if not state.out:
                counted[houses[state.house]] += 1
        return at_home, counted

    def _partners_at_home(self) -> tuple[set[str], Ints, Ints]:
        city, ours = self.city, self.roster.index.keys()
        planned = set(filter(self.in_force.plans, city.all_kinds))
        others = [
            company
            for company in self.roll.roster.values()
            if planned.intersection(company.kinds)
            and ours.isdisjoint((company.id, *city.crews.get(company.id, ())))
        ]
        own = [c for c in others if not c.mutual_aid and c.id in city.companies]
        at_home, counted = (
            np.bincount([city.house_index[c.house] for c in some], minlength=len(city.houses))
            for some in (own, others)
        )
        return {company.id for company in others}, at_home, counted

    def other_kinds(self, company: str) -> list[Kind]:
        """The other planned kinds that lose a company when this one leaves its house."""
        rigs = [self.roll.roster[name] for name in (company, *self.city.crews.get(company, ()))]
        others = (kind for kind in self.in_force.kinds if kind != self.kind)
        return [kind for kind in others if any(kind in rig.kinds for rig in rigs)]

    def opened_by(self, moves: Iterable[tuple[str, str]]) -> Mask:
        """The needs of this kind that some moves, of any kind, would leave short and shorter."""
        return self.lost_in(self.after(moves))

    def lost_in(self, later: "FleetArrays") -> Mask:
        """The needs that are short in `later`, and shorter than here."""
        before, after = self.needs.held(self.staff), self.needs.held(later.staff)
        return np.asarray(after < np.minimum(before, self.needs.count))

    def reason_to_stay(self, company: str) -> str:
        """A clause, if something that this kind's cover does not show keeps it from going home."""
        state = self.roll[company]
        if state.home in self.city.closed:
            return f"{state.home} is closed"
        if order := kept_by_order(self.roll).get(company):
            return f"there is a {order}"
        for kind in self.other_kinds(company):
            kept = (company, kind) in self.terms.kept_for
            if kept or self.after((), kind).opened_by([(company, state.home)]).any():
                return f"{state.house} still needs it as {with_article(kind)}"
        return ""

    def move(self, company: str, house: str) -> Move:
        return Move(self.roster.index[company], self.city.house_index[house])

    def names(self, move: Move) -> tuple[str, str]:
        return self.roster.names[move.company], self.city.house_ids[move.house]


def with_article(kind: Kind) -> str:
    return f"{'an' if kind[0] in 'aeiou' else 'a'} {kind}"


def _away_after(roll: RollCall, moves: Mapping[str, str]) -> Mapping[str, CompanyState]:
    """A company that is sent somewhere counts there, and takes its crew from the other rigs."""
    if not moves:
        return roll.away
    away = dict(roll.away)
    for company, house in moves.items():
        for rig in map(roll.__getitem__, roll.city.crews.get(company, ())):
            if rig.crew_with or rig.company not in roll.away:
                returning = house == rig.home
                away[rig.company] = rig._replace(crew_with=company, out=True, due_back=returning)
    for company, house in moves.items():
        away[company] = roll[company]._replace(
            house=house, status="relocating", out=False, due_back=False, crew_with=None
        )
    return away
