"""Each gap of a finished drill: what the trainee did about it, and what the assistant would."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.drills.drill import Drill
from assistant.policy.plan import Relocation
from assistant.policy.situation import Situation
from assistant.replay.record import GapInterval, MoveMade
from assistant.spelling import natural

TOGETHER_SECONDS = 60
"""Neighbourhoods of one kind that open within this of the first are one gap."""


@dataclass(frozen=True)
class GapReview:
    parts: list[GapInterval]
    opened_by: list[MoveMade]
    """The trainee's own moves, where they are what emptied it."""
    answers: list[MoveMade]
    advised: list[Relocation]
    """On the trainee's own board, at the moment it opened."""
    why_not: str
    """Why the assistant would have made no move, or not the one that opened it."""

    @property
    def kind(self) -> Kind:
        return self.parts[0].kind

    @property
    def start(self) -> float:
        return self.parts[0].start

    @property
    def minutes(self) -> float:
        return (max(part.end for part in self.parts) - self.start) / 60

    @property
    def boxes(self) -> int:
        return sum(part.boxes for part in self.parts)

    @property
    def box_hours(self) -> float:
        return sum(part.box_hours for part in self.parts)

    @property
    def houses(self) -> list[str]:
        return sorted({house for part in self.parts for house in part.houses}, key=natural)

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


def review_gaps(
    drill: Drill, gaps: list[GapInterval], moves: list[MoveMade]
) -> Iterator[GapReview]:
    """`moves` are the trainee's."""
    by_moment: dict[float, list[list[GapInterval]]] = defaultdict(list)
    for group in _together(gaps, moves, drill.city):
        by_moment[group[-1].start].append(group)
    for moment, situation in drill.boards(by_moment):
        reviews = (_review(group, moves, situation) for group in by_moment[moment])
        yield from sorted(reviews, key=lambda review: (bool(review.opened_by), review.kind))


def _together(
    parts: list[GapInterval], moves: list[MoveMade], city: City
) -> list[list[GapInterval]]:
    """What the trainee's own move opened is kept apart from what the fires did."""
    groups: list[list[GapInterval]] = []
    latest: dict[tuple[Kind, bool], list[GapInterval]] = {}
    for part in sorted(parts):
        key = part.kind, any(_opened(move, part, city) for move in moves)
        if key not in latest or part.start - latest[key][0].start > TOGETHER_SECONDS:
            latest[key] = []
            groups.append(latest[key])
        latest[key].append(part)
    return groups


def _review(parts: list[GapInterval], moves: list[MoveMade], situation: Situation) -> GapReview:
    city, kind = situation.city, parts[0].kind
    houses = {house for part in parts for house in part.houses}
    opened_by = [move for move in moves if any(_opened(move, part, city) for part in parts)]
    answers = [move for move in moves if any(_answered(move, part, city) for part in parts)]
    if opened_by:
        why_not = " ".join(_on_taking(move, situation) for move in opened_by)
        return GapReview(parts, opened_by, answers, [], why_not)
    advised = [m for m in situation.plan.moves if m.kind == kind and m.house in houses]
    why_not = "" if advised else f"No move: {_why_no_move(parts, situation)}."
    return GapReview(parts, [], answers, advised, why_not)


def _opened(move: MoveMade, part: GapInterval, city: City) -> bool:
    """A drive from one of a neighbourhood's houses to another opens nothing that it won't close."""
    leaves = move.origin in part.houses and move.house not in part.houses
    return leaves and abs(move.at - part.start) < 0.01 and part.kind in move.covers_as(city)


def _answered(move: MoveMade, part: GapInterval, city: City) -> bool:
    """A company already on its way when the gap opened answers it too."""
    in_time = part.start - 60 * move.drive_minutes < move.at < part.end
    there = move.house in part.houses or (move.house not in city.houses and move.at >= part.start)
    return in_time and there and part.kind in move.covers_as(city)


def _on_taking(move: MoveMade, situation: Situation) -> str:
    planned = [each for each in situation.plan.moves if each.kind == move.kind]
    if own := next((each for each in planned if each.company == move.company), None):
        others = "" if own.safe_alone else ", but only together with its other moves"
        return f"It would have sent {own.company} to {own.house}{others}."
    rival = next((each for each in planned if each.house == move.house), None)
    because = f" {situation.why_not(move.company, rival)}" if rival else ""
    return f"It would have left {move.company} at {move.origin}.{because}"


def _why_no_move(parts: list[GapInterval], situation: Situation) -> str:
    plan, opened = situation.plan, {(part.kind, frozenset(part.houses)) for part in parts}
    left = (
        g for g in plan.still_uncovered + plan.ignored if (g.kind, frozenset(g.houses)) in opened
    )
    if reasons := dict.fromkeys(gap.reason.rstrip(".") for gap in left if gap.reason):
        return "; ".join(reasons)
    staffed, index = situation.staffed(parts[0].kind), situation.city.house_index
    if any(staffed[index[house]] for part in parts for house in part.houses):
        return "a company was already on its way"
    return "the rules in force asked for none"
