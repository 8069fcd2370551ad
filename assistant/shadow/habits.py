"""The rules that an office might be keeping to, and the evenings that speak for or against each.

An evening counts once, since the choices within it are not independent.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from scipy.special import bdtrc

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.policy.advisor import Advisor
from assistant.policy.plan import Relocation
from assistant.policy.rules import Rules
from assistant.policy.situation import Situation
from assistant.policy.vocabulary import Rule
from assistant.shadow.observations import THRESHOLDS, Observation

DRIVE_LIMITS = range(3, 41)
_PASSED_OVER, _FILLED, _SETTING = 0.25, 0.15, 0.4
"""How often, at the least, an office with no such habit is taken to keep it by chance."""
_HOPELESS = 4
"""A setting is given up once this many more evenings are against it than for it."""
_MOST_EXCEPTIONS = 0.25
"""The share of an office's moves that may go against a restriction which it is said to keep."""

Bars = Callable[[str, float], bool]
"""Whether a restriction bars a company, given the minutes of its drive."""


@dataclass(frozen=True, eq=False)
class Habit:
    subject: str
    """Habits with one subject are rivals, as two drive limits are."""
    words: str
    kept_words: str
    """What the office did each time that it kept the habit: `passed over`."""
    kept: dict[int, bool]
    """For each evening that gave the chance."""
    by_chance: float
    rule: dict[str, Any] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    bars: Bars | None = None

    def added_to(self, rules: Rules) -> Rules:
        named = (Rule.model_validate(self.rule),) if self.rule else ()
        return rules.model_copy(update={"rules": (*rules.rules, *named), **self.settings})

    def support(self, counts: Callable[[int], bool] = lambda _: True) -> tuple[int, int, float]:
        """The times it was kept, the chances, and how likely so many would be with no habit."""
        kept = [each for evening, each in self.kept.items() if counts(evening)]
        return sum(kept), len(kept), float(bdtrc(sum(kept) - 1, len(kept), self.by_chance))


class Hindsight:
    """The advice that one set of rules would have given at each observation."""

    def __init__(
        self, city: City, rules: Rules, before: "tuple[Hindsight, Bars] | None" = None
    ) -> None:
        """`before` is the same without one restriction: advice that it does not bar stands."""
        self.city, self.rules, self._before = city, rules, before
        self._advisor = Advisor(city, rules)
        self._moves: dict[Observation, list[Relocation]] = {}
        self._gaps: dict[Observation, list[tuple[Kind, list[str]]]] = {}

    def with_habit(self, habit: Habit) -> "Hindsight":
        return Hindsight(self.city, habit.added_to(self.rules), habit.bars and (self, habit.bars))

    def unplanned(self, seen: Observation) -> Situation:
        """Good for cover, but not for who is free to move."""
        return self._advisor.advise(seen.long_runs, seen.at)

    def moves(self, seen: Observation) -> list[Relocation]:
        if seen not in self._moves:
            self._moves[seen] = self._planned(seen)
        return self._moves[seen]

    def agreement(self, seen: Observation) -> float:
        """1 for the same choice, and a half for the same house with another company."""
        moves = [m for m in self.moves(seen) if seen.at_rest or m.kind in seen.kinds]
        if seen.made:
            there = [move.company for move in moves if move.house == seen.made[1]]
            return 1.0 if seen.made[0] in there else 0.5 if there else 0.0
        if seen.refused:
            return float(all(move.company != seen.refused[0] for move in moves))
        return float(not moves)

    def need_agrees(self, seen: Observation) -> int:
        """Whether the rules call for a move just where the office made one. It takes no planner."""
        if seen not in self._gaps:
            self._gaps[seen] = [(g.kind, g.houses) for g in self.unplanned(seen).uncovered]
        gaps = self._gaps[seen]
        if seen.made:
            return any(kind in seen.kinds and seen.made[1] in houses for kind, houses in gaps)
        return -len({kind for kind, _ in gaps}) if seen.at_rest else 0

    def _planned(self, seen: Observation) -> list[Relocation]:
        if self._before:
            moves, bars = self._before[0].moves(seen), self._before[1]
            if not any(bars(move.company, move.drive_minutes) for move in moves):
                return moves
        if seen.at_rest and not self.unplanned(seen).calls_planner:
            return []
        plan = self._advisor.advise(seen.board, seen.at).plan
        return [move for move in plan.moves if move.purpose != "home"]


Evenings = dict[int, list[Observation]]


def habits_in(evenings: Evenings, advice: Hindsight) -> list[Habit]:
    found = [*_restrictions(evenings, advice), *_houses(evenings, advice)]
    return [habit for habit in (*found, *_settings(evenings, advice)) if habit.kept]


def _restrictions(evenings: Evenings, advice: Hindsight) -> Iterator[Habit]:
    offers = {number: list(_offers(each, advice)) for number, each in evenings.items()}
    made = {
        number: [(*seen.made, seen.drive_minutes) for seen in each if seen.made]
        for number, each in evenings.items()
    }
    every_move = [move for moves in made.values() for move in moves]
    advised = {offer.company for each in offers.values() for offer in each}
    for subject, words, never, bars in _restriction_choices(advice.city, advised):
        if sum(bars(c, drive) for c, _, drive in every_move) > _MOST_EXCEPTIONS * len(every_move):
            continue
        kept = {n: each for n in evenings if (each := _kept(bars, offers[n], made[n])) is not None}
        others = [
            company not in (move[0] for move in made[n])
            for n, each in offers.items()
            for company in {o.company for o in each if not bars(o.company, o.drive_minutes)}
        ]
        rule = {"name": words, "never": never}
        yield Habit(
            subject, words, "passed over", kept, _rate(others, _PASSED_OVER), rule, {}, bars
        )


def _restriction_choices(city: City, advised: set[str]) -> Iterator[tuple[str, str, Any, Bars]]:
    def among(names: set[str]) -> Bars:
        return lambda company, _: company in names

    def over(limit: int) -> Bars:
        return lambda _, drive: drive > limit

    for tag in sorted(city.tags):
        tagged = {name for name, company in city.companies.items() if tag in company.tags}
        if len(tagged & advised) > 1:
            yield (
                f"tag {tag}",
                f"never move a company tagged {tag}"[:80],
                {"tag": tag},
                among(tagged),
            )
    for name in (name for name in city.companies if name in advised):
        yield f"company {name}", f"never move {name}"[:80], {"company": name}, among({name})
    for limit in reversed(DRIVE_LIMITS):
        yield "drive", f"never drive over {limit} minutes", {"drive_over": limit}, over(limit)


def _offers(evening: list[Observation], advice: Hindsight) -> Iterator[Relocation]:
    """The advice that stood when the office moved a company of its kind, or that it refused."""
    for seen in evening:
        if seen.made:
            yield from (move for move in advice.moves(seen) if move.kind in seen.kinds)
        elif seen.refused:
            yield from (move for move in advice.moves(seen) if move.company == seen.refused[0])


def _kept(bars: Bars, offers: list[Relocation], made: list[tuple[str, str, float]]) -> bool | None:
    """Whether most of the barred moves that were advised gave way to moves that are not barred."""
    against = {
        name for company, house, drive in made if bars(company, drive) for name in (company, house)
    }
    barred = {(o.company, o.house) for o in offers if bars(o.company, o.drive_minutes)}
    return 2 * sum(map(against.isdisjoint, barred)) > len(barred) if barred else None


def _houses(evenings: Evenings, advice: Hindsight) -> Iterator[Habit]:
    filled: dict[str, dict[Kind, dict[int, bool]]] = defaultdict(lambda: defaultdict(dict))
    for number, evening in evenings.items():
        for (house, kind), was_filled in _empty_houses(evening, advice).items():
            filled[house][kind][number] = was_filled
    for house, by_kind in filled.items():
        others = (kinds for other, kinds in filled.items() if other != house)
        rate = _rate(
            [x for kinds in others for each in kinds.values() for x in each.values()], _FILLED
        )
        chances = {number for each in by_kind.values() for number in each}
        always = {n: all(each.get(n, True) for each in by_kind.values()) for n in chances}
        for kind, kept in (("", always), *by_kind.items()):
            words = f"always fill {house[:40]}" + (f" when it has no {kind}" if kind else "")
            when = {"when": {"kind": kind}} if kind else {}
            rule = {"name": words[:80], **when, "call_for": {"empty_house": house}}
            yield Habit(f"house {house}", words, "filled unadvised", kept, rate, rule)


def _empty_houses(evening: list[Observation], advice: Hindsight) -> dict[tuple[str, Kind], bool]:
    """Those that the advice would have left empty, and whether the office filled them."""
    city, found = advice.city, dict[tuple[str, Kind], bool]()
    for seen in (seen for seen in evening if not seen.refused):
        situation = advice.unplanned(seen)
        for state in situation.roll.out:
            for kind in (kind for kind in state.kinds if kind in situation.in_force.kinds):
                empty = not situation.staffed(kind)[city.house_index[state.home]]
                filling = bool(seen.made and seen.made[1] == state.home and kind in seen.kinds)
                if empty and (filling or seen.at_rest):
                    found[state.home, kind] = filling or found.get((state.home, kind), False)
    advised = {(move.house, move.kind) for seen in evening for move in advice.moves(seen)}
    return {place: filled for place, filled in found.items() if place not in advised}


def _settings(evenings: Evenings, advice: Hindsight) -> Iterator[Habit]:
    for subject, words, settings in _setting_choices(advice.city, advice.rules):
        changed = Hindsight(advice.city, advice.rules.model_copy(update=settings))
        kept: dict[int, bool] = {}
        for number, evening in evenings.items():
            if gain := _gain(evening, advice, changed):
                kept[number] = gain > 0
            # Most settings are plainly wrong, and trying them is most of the work.
            if len(kept) - 2 * sum(kept.values()) >= _HOPELESS:
                break
        yield Habit(subject, words, "closer to the office", kept, _SETTING, settings=settings)


def _gain(evening: list[Observation], before: Hindsight, after: Hindsight) -> float:
    def gain(seen: Observation) -> int:
        return after.need_agrees(seen) - before.need_agrees(seen)

    moves, rests = sum(gain(s) for s in evening if s.made), [s for s in evening if s.at_rest]
    if moves <= 0:
        return moves + sum(map(gain, rests))
    # A gap that the office left is no mark against a rule if no company could have filled it.
    return moves + sum(after.agreement(s) - before.agreement(s) for s in rests if gain(s))


def _setting_choices(city: City, rules: Rules) -> Iterator[tuple[str, str, dict[str, Any]]]:
    for minutes in sorted(THRESHOLDS, key=lambda each: abs(each - rules.serious_fire_minutes)):
        if minutes != rules.serious_fire_minutes:
            words = f"stop counting a company that is away for {minutes} minutes"
            yield "threshold", words, {"serious_fire_minutes": minutes}
    for kind in city.kinds:
        now, key = rules.closest_houses(kind), {"engine": "k", "ladder": "p"}.get(kind)
        for houses in (now - 1, now + 1, now + 2):
            if now and 1 <= houses <= len(city.open_houses(kind)):
                named = key is None or kind in rules.closest
                change = (
                    {"closest": rules.closest | {kind: houses}} if named else {str(key): houses}
                )
                which = f"{houses} closest {kind} houses" if houses > 1 else f"closest {kind} house"
                yield f"closest {kind}", f"cover each box from its {which}", change


def _rate(outcomes: Iterable[bool], least: float) -> float:
    """How often the same was done in other cases, drawn toward `least` where those are few."""
    cases = list(outcomes)
    return max(least, (sum(cases) + 4 * least) / (len(cases) + 4))
