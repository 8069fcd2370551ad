"""What the rules in force want covered, for one kind of company."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.city.neighbourhoods import Neighbourhoods, houses_within
from assistant.city.roster import Kind
from assistant.policy.in_force import InForce, Place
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
    """Every need of one kind, as `wants` for people and as `needs` for the planners."""

    def __init__(self, in_force: InForce, kind: Kind) -> None:
        self.city, self.kind, self._particulars = in_force.city, kind, in_force.particulars
        self._districts, self._district_of_box = self.city.box_districts
        self.closest: Ints = self._by_box([in_force.closest(kind, d) for d in self._districts])
        """How many houses can cover each box."""
        posted = self._particulars.posted
        self._posts, self._empty_posts = map(
            self._indexes, (posted, self.city.standing_by - posted)
        )
        rules = [r for r in in_force.named if r.when.kind in (None, kind)]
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

    def _indexes(self, places: frozenset[Place]) -> Ints:
        index = self.city.house_index
        return np.array(
            sorted(index[house] for house, kind in places if kind == self.kind), np.intp
        )

    def _main_district(self, boxes: Ints) -> str:
        return self._districts[np.bincount(self._district_of_box[boxes], minlength=1).argmax()]

    def _by_box(self, by_district: list[int]) -> Ints:
        return np.array(by_district, np.intp)[self._district_of_box]

    def _neighbourhoods(self, rules: list[Rule]) -> Iterator[CoverageNeed]:
        sizes = [self._least_size(rules, district) for district in self._districts]
        for k in np.unique(self.closest[self.closest > 0]).tolist():
            for houses, boxes in _groups(self.city.neighbourhoods(self.kind, k), self.closest == k):
                least, rule = min(sizes[d] for d in set(self._district_of_box[boxes].tolist()))
                yield from self._with_posts(
                    CoverageNeed(houses, boxes, "neighbourhood", rule, least_boxes=least)
                )

    def _least_size(self, rules: list[Rule], district: str) -> tuple[int, str]:
        sizes = (
            (rule.call_for.uncovered_boxes, rule.name)
            for rule in rules
            if rule.call_for
            and rule.call_for.uncovered_boxes
            and rule.when.reaches(self.kind, district)
        )
        return min(sizes, default=(1, ANY_NEIGHBOURHOOD))

    def _with_posts(self, need: CoverageNeed, limit: float | None = None) -> Iterator[CoverageNeed]:
        """Split a need by the posts that reach its boxes in time.

        Without a `limit`, that is no later than the furthest of the need's own houses. What a
        manned post leaves over may be a sliver; no other part is one unless the whole is.
        """
        for part in self._split(need, need.houses, self._posts, limit):
            whole = part if part.houses == need.houses else need
            least = need.least_boxes if len(whole.boxes) < need.least_boxes else 0
            for piece in self._split(part, need.houses, self._empty_posts, limit):
                yield need if piece is need else replace(piece, least_boxes=least)

    def _split(
        self, need: CoverageNeed, own: tuple[int, ...], posts: Ints, limit: float | None
    ) -> list[CoverageNeed]:
        if not len(posts):
            return [need]
        minutes = self.city.travel.to_boxes(np.append(posts, own)[:, None], need.boxes)
        from_posts, from_houses = np.split(minutes, [len(posts)])
        reached = from_posts <= (from_houses.max(axis=0) if limit is None else limit)
        if not reached.any():
            return [need]
        patterns, of_box = np.unique(reached, axis=1, return_inverse=True)
        return [
            replace(
                need,
                houses=(*need.houses, *posts[chosen].tolist()),
                boxes=need.boxes[of_box.ravel() == place],
            )
            for place, chosen in enumerate(patterns.T)
        ]

    def _others(self, rules: list[Rule]) -> Iterator[CoverageNeed]:
        for rule in rules:
            yield from self._held_houses(rule)
            if call := rule.call_for:
                yield from self._long_runs(rule, call)
                yield from self._counts(rule, call)

    def _held_houses(self, rule: Rule) -> Iterator[CoverageNeed]:
        for held in self._particulars.held:
            if (held.rule, held.kind) == (rule.name, self.kind):
                house, due = self.city.house_index[held.house], self.city.due_order(self.kind)
                boxes = np.flatnonzero(due.closest.houses[:, 0] == house)
                district = self.city.houses[held.house].district
                yield CoverageNeed((house,), boxes, "key_house", rule.name, district=district)

    def _long_runs(self, rule: Rule, call: CallFor) -> Iterator[CoverageNeed]:
        if not (minutes := call.first_arrival_over):
            return
        due, own = self.city.house_order(self.kind), self.city.at_home(self.kind)
        standard = self.city.travel.line.turnout_minutes if call.with_turnout else 0.0
        usual, present = self._turnouts(call, standard)
        asked = self._by_box([rule.when.reaches(self.kind, d) for d in self._districts]) > 0
        usually = now = houses_within(due, minutes - usual)
        if (usual != present).any():
            now = houses_within(due, minutes - present)
        for houses, boxes in _groups(now, asked & (usually.of_box >= 0), call.boxes):
            need = CoverageNeed(houses, boxes, "first_arrival", rule.name, 1, call.boxes, minutes)
            parts = self._with_posts(need, minutes - standard)
            yield from (part for part in parts if len(part.boxes) >= part.least_boxes)
        # Where only a slower company is left, the boxes wait for the whole house to be back.
        for houses, boxes in _groups(usually, asked & (now.of_box < 0), call.boxes):
            count = int(own[list(houses)].sum())
            yield CoverageNeed(houses, boxes, "first_arrival", rule.name, count, minutes=minutes)

    def _turnouts(self, call: CallFor, standard: float) -> tuple[Floats, Floats]:
        """Each house's minutes to turn out with everyone home, and as it is now."""
        minutes = np.full((2, len(self.city.houses)), standard)
        for each in self._particulars.turnouts if call.with_turnout else ():
            if each.kind == self.kind:
                minutes[:, self.city.house_index[each.house]] = each.usual, each.present
        return minutes[0], minutes[1]

    def _counts(self, rule: Rule, call: CallFor) -> Iterator[CoverageNeed]:
        if call.city_below:
            yield from self._count(rule, call.city_below, None)
        if call.district_below:
            for district in rule.when.district or self.city.districts or [""]:
                yield from self._count(rule, call.district_below, district)

    def _count(self, rule: Rule, least: int, district: str | None) -> Iterator[CoverageNeed]:
        """None stands for the whole city. No more is asked than lives in its open houses."""
        city, own = self.city, self.city.at_home(self.kind)
        places = city.due_order(self.kind).houses.tolist()
        houses = [h for h in places if district in (None, city.houses[city.house_ids[h]].district)]
        if count := min(least, int(own[houses].sum())):
            boxes = np.flatnonzero(self._by_box([district in (None, d) for d in self._districts]))
            name = city.name if district is None else district
            yield CoverageNeed(tuple(houses), boxes, "district", rule.name, count, district=name)


def coverage_for(in_force: InForce, kind: Kind) -> Coverage:
    return in_force.remembered(("coverage", kind), lambda: Coverage(in_force, kind))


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
