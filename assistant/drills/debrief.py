"""A finished drill: each gap, what the trainee did about it, and what the assistant would have."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from assistant.board.events import Cancel
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.drills.drill import Drill
from assistant.drills.results import Player, Result
from assistant.drills.score import Outcome, Score
from assistant.policy.plan import Relocation
from assistant.policy.situation import Situation
from assistant.replay.measures import measure
from assistant.replay.record import GapInterval, MoveMade, Record
from assistant.replay.run import Run
from assistant.spelling import natural

TOGETHER_SECONDS = 60
"""Neighbourhoods of one kind that open within this of the first are one gap."""


@dataclass(frozen=True)
class GapReview:
    spells: list[GapInterval]
    opened_by: list[MoveMade]
    """The trainee's own moves, where they are what emptied it."""
    answers: list[MoveMade]
    advised: list[Relocation]
    """On the trainee's own board, at the moment it opened."""
    why_not: str
    """Why the assistant would have made no move, or not the one that opened it."""

    @property
    def kind(self) -> Kind:
        return self.spells[0].kind

    @property
    def start(self) -> float:
        return self.spells[0].start

    @property
    def minutes(self) -> float:
        return (max(spell.end for spell in self.spells) - self.start) / 60

    @property
    def boxes(self) -> int:
        return sum(spell.boxes for spell in self.spells)

    @property
    def box_hours(self) -> float:
        return sum(spell.boxes * spell.minutes / 60 for spell in self.spells)

    @property
    def houses(self) -> list[str]:
        return sorted({house for spell in self.spells for house in spell.houses}, key=natural)

    def as_json(self, city: City) -> dict[str, object]:
        def made(move: MoveMade) -> dict[str, object]:
            at = city.local(move.at).isoformat()
            return {"at": at, "company": move.company, "from": move.origin, "to": move.house}

        return {
            "at": city.local(self.start).isoformat(),
            "kind": self.kind,
            "houses": self.houses,
            "boxes": self.boxes,
            "minutes": round(self.minutes, 2),
            "box_hours": round(self.box_hours, 2),
            "opened_by": list(map(made, self.opened_by)),
            "made": list(map(made, self.answers)),
            "advised": [move.model_dump(mode="json") for move in self.advised],
            "why_not": self.why_not,
        }


@dataclass(frozen=True)
class Debrief:
    city: City
    label: str | None
    result: Result
    gaps: list[GapReview]
    records: dict[Player, Record]
    cancelled: set[MoveMade]
    left_away: list[Relocation]
    """The moves home that were still waiting for the trainee when the evening ended."""

    def as_json(self) -> dict[str, object]:
        gaps = [gap.as_json(self.city) for gap in self.gaps]
        return self.result.model_dump(mode="json") | {"gaps": gaps}


def debrief(drill: Drill, trainee: str) -> Debrief:
    """Play the rest of the evening with no more moves, then twice more for comparison."""
    city, rules, scenario = drill.city, drill.rules, drill.evening.scenario
    runs: dict[Player, Run] = {
        "trainee": drill.run,
        "assistant": Run(city, rules, scenario),
        "nothing": Run(city, rules, scenario, "none"),
    }
    for run in runs.values():
        run.advance()
    records = {player: run.record() for player, run in runs.items()}
    outcomes = {
        player: Outcome.model_validate(measure(record, drill.run.metric), from_attributes=True)
        for player, record in records.items()
    }
    result = Result(
        finished=datetime.now().astimezone(),
        trainee=trainee,
        drill=drill.evening.name,
        city=city.name,
        rules=rules.name,
        score=Score.of(**outcomes, hints=drill.hints),
        hints=drill.hints,
        rewinds=drill.rewinds,
        outcomes=outcomes,
    )
    away = [move for move in drill.situation().plan.moves if move.purpose == "home"]
    gaps = list(_reviews(drill, records["trainee"]))
    cancelled = set(_cancelled(drill, records["trainee"].moves))
    return Debrief(city, scenario.label, result, gaps, records, cancelled, away)


def _cancelled(drill: Drill, moves: list[MoveMade]) -> Iterator[MoveMade]:
    for at, events in drill.entries:
        for company in (event.company for event in events if isinstance(event, Cancel)):
            yield from [move for move in moves if move.company == company and move.at <= at][-1:]


def _reviews(drill: Drill, record: Record) -> Iterator[GapReview]:
    by_moment: dict[float, list[list[GapInterval]]] = defaultdict(list)
    for group in _together(record.gaps, record.moves):
        by_moment[group[-1].start].append(group)
    for moment, situation in drill.boards(by_moment):
        reviews = (_review(group, record.moves, situation) for group in by_moment[moment])
        yield from sorted(reviews, key=lambda review: (bool(review.opened_by), review.kind))


def _together(spells: list[GapInterval], moves: list[MoveMade]) -> list[list[GapInterval]]:
    """What the trainee's own move opened is kept apart from what the fires did."""
    groups: list[list[GapInterval]] = []
    latest: dict[tuple[Kind, bool], list[GapInterval]] = {}
    for spell in sorted(spells):
        key = spell.kind, any(_opened(move, spell) for move in moves)
        if key not in latest or spell.start - latest[key][0].start > TOGETHER_SECONDS:
            latest[key] = []
            groups.append(latest[key])
        latest[key].append(spell)
    return groups


def _review(spells: list[GapInterval], moves: list[MoveMade], situation: Situation) -> GapReview:
    kind, houses = spells[0].kind, {house for spell in spells for house in spell.houses}
    opened_by = [move for move in moves if any(_opened(move, spell) for spell in spells)]
    answers = [move for move in moves if any(_answered(move, spell) for spell in spells)]
    if opened_by:
        why_not = " ".join(_on_taking(move, situation) for move in opened_by)
        return GapReview(spells, opened_by, answers, [], why_not)
    advised = [m for m in situation.plan.moves if m.kind == kind and m.house in houses]
    why_not = "" if advised else f"No move: {_why_no_move(spells, situation)}."
    return GapReview(spells, [], answers, advised, why_not)


def _opened(move: MoveMade, spell: GapInterval) -> bool:
    return (
        move.kind == spell.kind
        and move.origin in spell.houses
        and abs(move.at - spell.start) < 0.01
    )


def _answered(move: MoveMade, spell: GapInterval) -> bool:
    """A company already on its way when the gap opened answers it too."""
    in_time = spell.start - 60 * move.drive_minutes < move.at < spell.end
    return move.kind == spell.kind and move.house in spell.houses and in_time


def _on_taking(move: MoveMade, situation: Situation) -> str:
    planned = [each for each in situation.plan.moves if each.kind == move.kind]
    if own := next((each for each in planned if each.company == move.company), None):
        others = "" if own.safe_alone else ", but only together with its other moves"
        return f"It would have sent {own.company} to {own.house}{others}."
    rival = next((each for each in planned if each.house == move.house), None)
    because = f" {situation.why_not(move.company, rival)}" if rival else ""
    return f"It would have left {move.company} at {move.origin}.{because}"


def _why_no_move(spells: list[GapInterval], situation: Situation) -> str:
    plan, opened = situation.plan, {(spell.kind, frozenset(spell.houses)) for spell in spells}
    left = (
        g for g in plan.still_uncovered + plan.ignored if (g.kind, frozenset(g.houses)) in opened
    )
    if reasons := dict.fromkeys(gap.reason.rstrip(".") for gap in left if gap.reason):
        return "; ".join(reasons)
    staffed, index = situation.staffed(spells[0].kind), situation.city.house_index
    if any(staffed[index[house]] for spell in spells for house in spell.houses):
        return "a company was already on its way"
    return "the rules in force asked for none"
