"""Who may move: the rules in force, and the dispatcher's refusals, as the planners take them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.board.events import Refusal
from assistant.board.records import Incident
from assistant.policy.fires import due_on_next_alarm
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.vocabulary import Moving, Rule
from assistant.relocation.problem import FIRM, LAST_RESORT, Restriction

MUTUAL_AID_LAST = "mutual aid last"
REFUSED = "refused by the dispatcher"


@dataclass(frozen=True, eq=False)
class MoveFilter:
    """The moves of some companies: homeward, or anywhere else that the limits say."""

    companies: Mask
    homes: Ints
    homeward: bool = False
    into: Mask | None = None
    drive_over: float | None = None
    districts: Ints | None = None
    """Given if only a move out of the company's own district is meant."""

    def __call__(self, hosts: Ints, drive: Floats) -> Mask:
        barred = self.companies[:, None] & ((self.homes[:, None] == hosts) == self.homeward)
        if self.into is not None:
            barred &= self.into[hosts]
        if self.drive_over is not None:
            barred &= drive > self.drive_over
        if self.districts is not None:
            barred &= self.districts[self.homes, None] != self.districts[hosts]
        return np.asarray(barred)


class Restrictions:
    def __init__(
        self,
        arrays: FleetArrays,
        fires: list[Incident],
        refusals: Iterable[Refusal],
        partners: Ints,
    ) -> None:
        """`partners` are the companies of the other kind that count in each house."""
        self._arrays, self._fires, self._partners = arrays, fires, partners
        rules = [rule for rule in arrays.in_force.named if rule.when.kind in (None, arrays.kind)]
        bars = [*self._of_rules(rules), *self._mutual_aid(rules), *self._refused(refusals)]
        bars = [entry for entry in bars if entry[2].companies.any()]
        prices = {rule.name: rule.price for rule in rules}
        self.all = tuple(Restriction(*entry, price=prices.get(entry[0])) for entry in bars)
        self.fingerprint = tuple(
            (name, bar.homeward, bar.companies.tobytes()) for name, _, bar, _ in bars
        )

    def _of_rules(self, rules: list[Rule]) -> Iterable[tuple[str, float, MoveFilter, bool]]:
        arrays, houses = self._arrays, self._arrays.city.houses
        for rule in rules:
            if moving := rule.never or rule.avoid:
                bar = MoveFilter(
                    self._companies(rule, moving),
                    arrays.roster.homes,
                    into=np.isin(list(houses), moving.into) if moving.into else None,
                    drive_over=moving.drive_over,
                    districts=self._districts[1] if moving.out_of_district else None,
                )
                weight = FIRM if rule.never else rule.weight + LAST_RESORT * moving.mutual_aid
                last_out = moving.leaving_area_over or moving.last_in_house or moving.partner_away
                yield rule.name, weight, bar, bool(last_out)

    def _mutual_aid(self, rules: list[Rule]) -> Iterable[tuple[str, float, MoveFilter, bool]]:
        """A neighbour is the last resort even where no rule says so."""
        roster = self._arrays.roster
        if not any(r.avoid == Moving(mutual_aid=True) and not r.when.district for r in rules):
            yield MUTUAL_AID_LAST, LAST_RESORT, MoveFilter(roster.mutual_aid, roster.homes), False

    def _refused(
        self, refusals: Iterable[Refusal]
    ) -> Iterable[tuple[str, float, MoveFilter, bool]]:
        roll, roster = self._arrays.roll, self._arrays.roster
        standing = [r for r in refusals if r.company in roster.index]
        for homeward in (False, True) if standing else ():
            names = [
                r.company for r in standing if (r.house == roll.roster[r.company].house) == homeward
            ]
            yield REFUSED, FIRM, MoveFilter(roster.among(names), roster.homes, homeward), False

    def _companies(self, rule: Rule, moving: Moving) -> Mask:
        arrays, roster = self._arrays, self._arrays.roster
        houses, chosen = arrays.fleet.houses, np.ones(len(roster.names), bool)
        if rule.when.district:
            names, of_house = self._districts
            chosen &= np.isin(names, rule.when.district)[of_house[roster.homes]]
        if moving.company:
            chosen &= roster.among(moving.company)
        if tags := set(moving.tag or ()):
            chosen &= roster.among(c.id for c in arrays.roll.roster.values() if tags & set(c.tags))
        if moving.mutual_aid:
            chosen &= roster.mutual_aid
        if moving.due_on_next_alarm:
            chosen &= due_on_next_alarm(arrays, self._fires)
        if moving.twice_in_a_tour:
            tour = arrays.in_force.rules.tour_began(arrays.city.local(arrays.roll.now))
            chosen &= roster.among(arrays.roll.moved_since(tour.timestamp()))
        if moving.leaving_area_over:
            chosen &= self._minutes_without[houses] > moving.leaving_area_over
        if moving.last_in_house or moving.partner_away:
            chosen &= self._partners[houses] == 0
        if moving.partner_away:
            chosen &= arrays.partners_at_home[houses] > 0
        return chosen

    @cached_property
    def _districts(self) -> tuple[list[str], Ints]:
        city = self._arrays.city

        def number() -> tuple[list[str], Ints]:
            names, places = np.unique(
                [h.district for h in city.houses.values()], return_inverse=True
            )
            return names.tolist(), places

        return city.derived("house districts", number)

    @cached_property
    def _minutes_without(self) -> Floats:
        arrays = self._arrays
        return arrays.city.due_order(arrays.kind).mean_minutes_without(arrays.staff > 0)
