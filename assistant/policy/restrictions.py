"""Who may move: the rules in force and the dispatcher's word, as the planners take them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.board.events import Refusal
from assistant.board.records import AT_A_JOB, Incident
from assistant.city.levels import next_level
from assistant.policy.fires import level_of
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.fleet_bars import closed_houses, other_kinds, outranked, quickest, spare_rigs
from assistant.policy.lending import allowances, lenders
from assistant.policy.move_filters import MoveBar, MoveFilter, houses_among, keeping
from assistant.policy.standing_orders import kept_by_order
from assistant.policy.triggers import coverage_for
from assistant.policy.vocabulary import Moving, Rule
from assistant.relocation.problem import FIRM, LAST_RESORT, Move, Restriction

MUTUAL_AID_LAST = "mutual aid last"
REFUSED = "refused by the dispatcher"
CARD_WEIGHT = 200.0
"""Heavier than any preference that a rules file can state, and lighter than a last resort."""


class Restrictions:
    """Everything that bears on who may go where, for one kind at one moment."""

    def __init__(
        self, arrays: FleetArrays, fires: list[Incident], refusals: Iterable[Refusal]
    ) -> None:
        self._arrays, self._fires, self._roster = arrays, fires, arrays.roster
        rules = [rule for rule in arrays.in_force.named if rule.when.kind in (None, arrays.kind)]
        bars = [
            *(bar for rule in rules for bar in self._of_rule(rule)),
            *self._mutual_aid(rules),
            *self._refused(refusals),
            *self._standing_orders(),
            *self._cards(),
            *self._lending(),
            *closed_houses(arrays),
            *outranked(arrays),
            *other_kinds(arrays),
            *(quickest(arrays, r.name) for r in rules if r.call_for and r.call_for.with_turnout),
        ]
        bars = [bar for bar in (*bars, *spare_rigs(arrays, bars)) if bar.moves.companies.any()]
        self.all = tuple(Restriction(b.name, b.weight, b.moves, b.last_out, b.price) for b in bars)
        self.fingerprint = tuple((bar.name, bar.moves.fingerprint) for bar in bars)

    def _of_rule(self, rule: Rule) -> Iterator[MoveBar]:
        if (moving := rule.never or rule.avoid) is None:
            return
        weight = FIRM if rule.never else rule.weight + (LAST_RESORT if moving.mutual_aid else 0)
        for companies, into in self._ends(rule, moving):
            moves = MoveFilter(
                companies,
                self._roster.homes,
                into=into,
                drive_over=moving.drive_over,
                districts=self._arrays.city.house_districts if moving.out_of_district else None,
                exempt=() if rule.never else self._on_a_card,
            )
            yield MoveBar(rule.name, weight, moves, moving.is_about_the_last_out, rule.price)

    def _ends(self, rule: Rule, moving: Moving) -> Iterator[tuple[Mask, Mask | None]]:
        """The companies that a rule is about, and the houses; once for each `unlike` tag."""
        companies, roster = self._companies(rule, moving), self._roster
        into = houses_among(self._arrays.city, moving.into) if moving.into else None
        if not moving.unlike:
            yield companies, into
        for tag in moving.unlike or ():
            tagged = roster.tagged([tag])
            theirs = np.bincount(roster.homes[tagged], minlength=len(roster.staff)) > 0
            if theirs.any():
                yield companies & ~tagged, theirs if into is None else theirs & into

    def _companies(self, rule: Rule, moving: Moving) -> Mask:
        arrays, roster = self._arrays, self._roster
        key = ("named by", rule.name, roster)
        chosen = arrays.in_force.remembered(key, lambda: self._named(rule, moving)).copy()
        houses = arrays.fleet.houses
        if moving.due_on_next_alarm:
            chosen &= self._due_on_next_alarm()
        if moving.twice_in_a_tour:
            chosen &= roster.among(arrays.roll.moved_since(self._tour_began))
        if moving.busier_by:
            chosen &= self._busier() >= moving.busier_by
        if moving.leaving_area_over:
            chosen &= self._minutes_without[houses] > moving.leaving_area_over
        if moving.last_in_house or moving.partner_away:
            chosen &= arrays.partners[1][houses] == 0
        if moving.partner_away:
            chosen &= arrays.partners[0][houses] > 0
        if moving.is_about_the_last_out and arrays.city.closed:
            chosen &= ~houses_among(arrays.city, arrays.city.closed)[houses]
        return chosen

    def _named(self, rule: Rule, moving: Moving) -> Mask:
        """The part of a rule's choice of companies that the board cannot change."""
        roster, houses, kind = self._roster, self._arrays.city.houses, self._arrays.kind
        districts = (houses[company.house].district for company in roster.companies)
        chosen = np.array([rule.when.reaches(kind, district) for district in districts], bool)
        if moving.company:
            chosen &= roster.among(moving.company)
        if moving.tag:
            chosen &= roster.tagged(moving.tag)
        if moving.mutual_aid:
            chosen &= roster.mutual_aid
        return chosen

    @cached_property
    def _tour_began(self) -> float:
        arrays = self._arrays
        return arrays.in_force.rules.tour_began(arrays.city.local(arrays.roll.now)).timestamp()

    @cached_property
    def _minutes_without(self) -> Floats:
        arrays = self._arrays
        return arrays.city.due_order(arrays.kind).mean_minutes_without(arrays.staff > 0)

    def _busier(self) -> Floats:
        """The minutes that each crew has worked in this tour, beyond the least busy free one's."""
        arrays, roster = self._arrays, self._roster
        worked, crews = arrays.roll.worked_since(self._tour_began), arrays.city.crews
        rigs = ((name, *crews.get(name, ())) for name in roster.names)
        minutes = np.array([sum(worked.get(rig, 0.0) for rig in crew) for crew in rigs])
        free = minutes[arrays.fleet.movable & ~roster.mutual_aid]
        return np.asarray(minutes - (free.min() if len(free) else 0.0))

    def _due_on_next_alarm(self) -> Mask:
        arrays, roster, rules = self._arrays, self._roster, self._arrays.in_force.rules
        busy = [
            s.company for s in arrays.away if s.out or s.status in (*AT_A_JOB, "out_of_service")
        ]
        free = np.flatnonzero(~roster.among(busy) & ~roster.mutual_aid)
        due = np.zeros(len(roster.names), bool)
        for fire in self._fires:
            if (box := arrays.roll.box(fire)) is None:
                continue
            there = sum(state.incident == fire.id for state in arrays.away)
            levels = level_of(fire), next_level(level_of(fire))
            now, then = (rules.assignment(level).of(arrays.kind) for level in levels)
            minutes = arrays.city.travel.to_boxes(arrays.fleet.houses[free], box)
            due[free[np.argsort(minutes, kind="stable")[: max(then - min(there, now), 0)]]] = True
        return due

    def _mutual_aid(self, rules: list[Rule]) -> Iterator[MoveBar]:
        """A neighbour is the last resort even where no rule says so."""
        roster = self._roster
        if roster.mutual_aid.any() and not any(map(_is_about_all_neighbours, rules)):
            moves = MoveFilter(roster.mutual_aid, roster.homes, exempt=self._on_a_card)
            yield MoveBar(MUTUAL_AID_LAST, LAST_RESORT, moves)

    def _refused(self, refusals: Iterable[Refusal]) -> Iterator[MoveBar]:
        roster = self._arrays.roll.roster
        ours = [refusal for refusal in refusals if refusal.company in self._roster.index]
        for homeward in (False, True) if ours else ():
            names = [r.company for r in ours if (r.house == roster[r.company].house) == homeward]
            yield keeping(REFUSED, self._roster, names, homeward)

    def _standing_orders(self) -> Iterator[MoveBar]:
        kept = kept_by_order(self._arrays.roll)
        for order in dict.fromkeys(kept.values()):
            names = [company for company in kept if kept[company] == order]
            yield from (keeping(order, self._roster, names, homeward) for homeward in (False, True))

    @cached_property
    def _card_lines(self) -> list[tuple[str, str, list[str]]]:
        """Each card's name, a house on it, and those of its companies that could go."""
        arrays = self._arrays
        lines = [h for h in arrays.in_force.particulars.held if h.card and h.kind == arrays.kind]
        filled = np.maximum(arrays.staff, houses_among(arrays.city, (h.house for h in lines)))
        return [
            (held.rule, held.house, [name for name in held.card if self._spared(name, filled)])
            for held in lines
        ]

    def _spared(self, company: str, staff: Ints) -> bool:
        """Whether it can move without opening a gap that would call for a move."""
        arrays, coverage = self._arrays, coverage_for(self._arrays.in_force, self._arrays.kind)
        needs = coverage.needs
        tight = coverage.calls & (needs.held(staff) <= needs.count)
        house = arrays.fleet.houses[self._roster.index[company]]
        return arrays.can_move(company) and house not in needs.houses_of(tight)

    @cached_property
    def _on_a_card(self) -> tuple[Move, ...]:
        """The department chose these moves itself, so no preference stands against them."""
        move = self._arrays.move
        return tuple(move(name, house) for _, house, names in self._card_lines for name in names)

    def _cards(self) -> Iterator[MoveBar]:
        """Each choice that is passed over adds its weight, so the earliest that can go does."""
        roster = self._roster
        for card, house, names in self._card_lines:
            into = houses_among(self._arrays.city, [house])
            for choices in range(1, len(names) + 1):
                others = ~roster.among(names[:choices])
                yield MoveBar(card, CARD_WEIGHT, MoveFilter(others, roster.homes, into=into))

    def _lending(self) -> Iterator[MoveBar]:
        arrays, roster = self._arrays, self._roster
        spent = [(each.rule, each.companies) for each in allowances(arrays) if not each.more]
        by_rule: dict[str, set[str]] = defaultdict(set)
        for rule, companies in sorted([*spent, *arrays.terms.not_lent], key=lambda each: each[0]):
            by_rule[rule] |= companies
        for rule, names in by_rule.items():
            moves = MoveFilter(roster.among(names), roster.homes, districts=lenders(arrays.city))
            yield MoveBar(rule, FIRM, moves)


def _is_about_all_neighbours(rule: Rule) -> bool:
    return rule.avoid == Moving(mutual_aid=True) and not rule.when.district
