"""What the rules in force want covered, for one kind of company."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from assistant.arrays import Ints, Mask
from assistant.city.model import City
from assistant.city.neighbourhoods import Neighbourhoods, houses_within
from assistant.city.roster import Kind
from assistant.policy.in_force import InForce
from assistant.policy.plan import Gap, Trigger
from assistant.policy.vocabulary import CallFor, Rule
from assistant.relocation.needs import Needs

ANY_NEIGHBOURHOOD = "uncovered neighbourhood"
"""The trigger that holds wherever no rule gives a least size."""


@dataclass(frozen=True, eq=False)
class CoverageNeed:
    """Some houses, and why a rule wants companies in them."""

    houses: tuple[int, ...]
    boxes: Ints
    trigger: Trigger
    rule: str
    count: int = 1
    least_boxes: int = 0
    minutes: float = 0.0
    district: str = ""


class Coverage:
    def __init__(self, city: City, in_force: InForce, kind: Kind) -> None:
        self.city, self.kind = city, kind
        districts = city.derived("box districts", lambda: _districts(city))
        self._districts, self._district_of_box = districts
        self.closest: Ints = self._by_box([in_force.closest(kind, d) for d in self._districts])
        """k or p at each box."""
        rules = [r for r in in_force.named if r.call_for and r.when.kind in (None, kind)]
        self.wants = [*self._neighbourhoods(rules), *self._others(rules)]
        self.needs = Needs(
            [want.houses for want in self.wants],
            np.array([want.count for want in self.wants], np.intp),
            np.array([len(want.boxes) for want in self.wants], np.intp),
        )
        self.calls: Mask = self.needs.boxes >= [want.least_boxes for want in self.wants]
        """False for a sliver."""
        self._gaps: dict[int, Gap] = {}

    def gap(self, need: int) -> Gap:
        if need not in self._gaps:
            want = self.wants[need]
            self._gaps[need] = Gap(
                kind=self.kind,
                houses=[self.city.house_ids[house] for house in want.houses],
                boxes=len(want.boxes),
                trigger=want.trigger,
                rule=want.rule,
                district=want.district or self._main_district(want.boxes),
                box_indexes=tuple(want.boxes.tolist()),
            )
        return self._gaps[need]

    def gaps(self, chosen: Mask) -> list[Gap]:
        return [self.gap(need) for need in np.flatnonzero(chosen).tolist()]

    def _main_district(self, boxes: Ints) -> str:
        return self._districts[np.bincount(self._district_of_box[boxes], minlength=1).argmax()]

    def _by_box(self, by_district: list[int]) -> Ints:
        return np.array(by_district, np.intp)[self._district_of_box]

    def _neighbourhoods(self, rules: list[Rule]) -> Iterator[CoverageNeed]:
        sizes = [self._least_size(rules, district) for district in self._districts]
        for k in np.unique(self.closest).tolist():
            for houses, boxes in _groups(self.city.neighbourhoods(self.kind, k), self.closest == k):
                least, rule = min(sizes[d] for d in set(self._district_of_box[boxes].tolist()))
                yield CoverageNeed(houses, boxes, "neighbourhood", rule, least_boxes=least)

    def _least_size(self, rules: list[Rule], district: str) -> tuple[int, str]:
        sizes = (
            (rule.call_for.uncovered_boxes, rule.name)
            for rule in rules
            if rule.call_for
            and rule.call_for.uncovered_boxes
            and rule.when.reaches(self.kind, district)
        )
        return min(sizes, default=(1, ANY_NEIGHBOURHOOD))

    def _others(self, rules: list[Rule]) -> Iterator[CoverageNeed]:
        for rule in rules:
            if call := rule.call_for:
                yield from self._long_runs(rule, call)
                yield from self._key_houses(rule, call)
                yield from self._district_counts(rule, call)

    def _long_runs(self, rule: Rule, call: CallFor) -> Iterator[CoverageNeed]:
        if not (minutes := call.first_arrival_over):
            return
        reached = self._by_box([rule.when.reaches(self.kind, d) for d in self._districts]) > 0
        in_reach = houses_within(self.city.due_order(self.kind), minutes)
        for houses, boxes in _groups(in_reach, reached, call.boxes):
            yield CoverageNeed(houses, boxes, "first_arrival", rule.name, minutes=minutes)

    def _key_houses(self, rule: Rule, call: CallFor) -> Iterator[CoverageNeed]:
        city = self.city
        for name in call.empty_house or ():
            house = city.houses[city.find.house(name)]
            if any(name in (house.id, own.id) for own in city.residents(house.id, self.kind)):
                index = city.house_index[house.id]
                boxes = np.flatnonzero(city.due_order(self.kind).closest.houses[:, 0] == index)
                yield CoverageNeed((index,), boxes, "key_house", rule.name, district=house.district)

    def _district_counts(self, rule: Rule, call: CallFor) -> Iterator[CoverageNeed]:
        if not call.district_below:
            return
        own = self.city.at_home(self.kind)
        for district in rule.when.district or self.city.districts or [""]:
            inside = [house.district == district for house in self.city.houses.values()]
            if len(houses := np.flatnonzero(own * inside)):
                boxes = np.flatnonzero(self._by_box([d == district for d in self._districts]))
                count = min(call.district_below, int(own[houses].sum()))
                yield CoverageNeed(
                    tuple(houses.tolist()), boxes, "district", rule.name, count, district=district
                )


def coverage_for(in_force: InForce, kind: Kind) -> Coverage:
    return in_force.remembered(kind, lambda: Coverage(in_force.city, in_force, kind))


def _districts(city: City) -> tuple[list[str], Ints]:
    places = {name: place for place, name in enumerate(dict.fromkeys(city.boxes.district))}
    return list(places), np.array([places[name] for name in city.boxes.district], np.intp)


def _groups(
    groups: Neighbourhoods, included: Mask, least: int = 1
) -> Iterator[tuple[tuple[int, ...], Ints]]:
    """The houses of each group that has enough of the included boxes, and those boxes."""
    boxes = np.flatnonzero(included & (groups.of_box >= 0))
    boxes = boxes[np.argsort(groups.of_box[boxes], kind="stable")]
    sizes = np.bincount(groups.of_box[boxes], minlength=len(groups))
    ends = np.cumsum(sizes).tolist()
    for group in np.flatnonzero(sizes >= least).tolist():
        houses = tuple(dict.fromkeys(groups.houses[group].tolist()))
        yield houses, boxes[ends[group] - sizes[group] : ends[group]]
