"""The points that a trainee lost, put down to the decisions that lost them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from assistant.chat.wording import clock, lasting, travel
from assistant.city.model import City
from assistant.drills.gap_reviews import GapReview
from assistant.drills.judging import JudgedMove
from assistant.drills.score import OPENED_GAP_POINTS, Score, rule_points
from assistant.policy.plan import Relocation, count_boxes
from assistant.replay.record import MoveMade
from assistant.spelling import counted, listed

UNANSWERED = "left a gap unanswered"
PARTLY = "answered only part of a gap"
LATE = "moved late"
SLOWER = "chose a slower or costlier company"
OPENED = "opened a gap"
NEEDLESS = "made a move too many"
LEFT_AWAY = "left a company away from home"
_LATE_MINUTES = 1

OwnMove = tuple[MoveMade, JudgedMove]


@dataclass(eq=False)
class Mistake:
    """One decision: a gap and the moves that answered it, or a move that answered none."""

    at: float
    """Going back to here comes just before it."""
    heading: str
    gap: GapReview | None = None
    moves: list[OwnMove] = field(default_factory=list)
    reasons: list[str] = field(default_factory=list)
    faults: dict[str, float] = field(default_factory=dict)
    """Points, by the sort of mistake."""

    @property
    def points(self) -> float:
        return sum(self.faults.values())

    def charge(self, fault: str, points: float) -> None:
        if points > 0:
            self.faults[fault] = self.faults.get(fault, 0) + points

    def as_json(self, city: City) -> dict[str, object]:
        return {
            "at": city.local(self.at).isoformat(),
            "what": self.heading,
            "points": round(self.points, 1),
            "faults": list(self.faults),
            "reasons": self.reasons,
        }


def mistakes_in(
    score: Score, gaps: list[GapReview], moves: list[OwnMove], away: list[MoveMade], city: City
) -> list[Mistake]:
    """Costliest first. Their points add up to all that was lost, hints apart.

    Rules and opened gaps are charged to their moves. Cover is shared out by the box-hours that the
    advice would have spared, and driving and travel by what each choice added.
    """
    decisions = _decisions(gaps, moves)
    for decision in decisions:
        decision.reasons = list(_reasons(decision, city))
        for _, judged in decision.moves:
            _charge_move(decision, judged)
    _share(100 - score.cover, list(_cover_lost(decisions, gaps)) or _evenly(decisions, SLOWER))
    relocating = [each for each in decisions if any(not move.home for move, _ in each.moves)]
    idle = [each for each in relocating if each.gap is None]
    _share(score.extra_moves, _evenly(idle or relocating, NEEDLESS))
    _share(score.driving, list(_added_driving(decisions)) or _evenly(relocating, SLOWER))
    if away:
        names = listed(move.company for move in away)
        reason = "A company that stays away leaves its own area further from help."
        decisions.append(Mistake(away[0].at, f"{names} never sent home", reasons=[reason]))
    added = list(_added_travel(decisions)) + _evenly(decisions[-1:] if away else [], LEFT_AWAY)
    _share(score.travel, added or _evenly(decisions, SLOWER))
    return sorted((each for each in decisions if each.faults), key=lambda each: -each.points)


def faults_of(mistakes: list[Mistake]) -> dict[str, float]:
    total: Counter[str] = Counter()
    for mistake in mistakes:
        total.update(mistake.faults)
    return {fault: round(points, 1) for fault, points in total.most_common() if points >= 0.5}


_Weights = list[tuple[Mistake, str, float]]


def _share(points: float, weights: _Weights) -> None:
    total = sum(weight for _, _, weight in weights)
    for decision, fault, weight in weights:
        decision.charge(fault, points * weight / total)


def _evenly(decisions: list[Mistake], fault: str) -> _Weights:
    return [(decision, fault, 1.0) for decision in decisions]


def _decisions(gaps: list[GapReview], moves: list[OwnMove]) -> list[Mistake]:
    decisions = [Mistake(g.start, gap_heading(g), g) for g in gaps if not g.opened_by]
    for move, judged in moves:
        answered = next((d for d in decisions if d.gap and move in d.gap.answers), None)
        if answered is None or (move.home and judged.opens):
            where = "home" if move.home else f"to {move.house}"
            decisions.append(answered := Mistake(move.at, f"moving {move.company} {where}"))
        answered.moves.append((move, judged))
        answered.at = min(answered.at, move.at)
    return decisions


def gap_heading(gap: GapReview) -> str:
    return f"{counted(gap.boxes, 'box')} with no {gap.kind} near {listed(gap.houses)}"


def _charge_move(decision: Mistake, judged: JudgedMove) -> None:
    if judged.opens:
        decision.charge(OPENED, OPENED_GAP_POINTS)
    for rule in judged.broken:
        decision.charge(f"broke the rule '{rule}'", rule_points(1, 0))
    for rule in judged.broken_firm:
        decision.charge(f"broke the rule '{rule}'", rule_points(0, 1))


def _cover_lost(
    decisions: list[Mistake], gaps: list[GapReview]
) -> Iterator[tuple[Mistake, str, float]]:
    for decision in decisions:
        gap, own = decision.gap, [move for move, _ in decision.moves]
        if gap and gap.advised and (spared := gap.box_hours - _hours_at_best(gap)) > 0:
            yield decision, _cover_fault(gap), spared
        for opened in (each for each in gaps if each.opened_by and each.opened_by[0] in own):
            yield decision, OPENED, opened.box_hours


def _hours_at_best(gap: GapReview) -> float:
    """Had the advised companies left as it opened. A part that no advice closes is excused."""
    hours = 0.0
    for part in gap.parts:
        drives = [move.drive_minutes for move in gap.advised if move.house in part.houses]
        hours += part.boxes * min([part.minutes, *drives]) / 60
    return hours


def _cover_fault(gap: GapReview) -> str:
    if not gap.answers:
        return UNANSWERED
    if _unanswered_boxes(gap):
        return PARTLY
    return LATE if _delay(gap) >= _LATE_MINUTES else SLOWER


def _unanswered_boxes(gap: GapReview) -> int:
    made, advised = ({move.house for move in moves} for moves in (gap.answers, gap.advised))
    left = (part for part in gap.parts if made.isdisjoint(part.houses))
    return sum(part.boxes for part in left if not advised.isdisjoint(part.houses))


def _delay(gap: GapReview) -> float:
    return max((move.at - gap.start for move in gap.answers), default=0) / 60


def _added_driving(decisions: list[Mistake]) -> Iterator[tuple[Mistake, str, float]]:
    for decision in decisions:
        for move, judged in decision.moves:
            if judged.rival and move.drive_minutes > judged.rival.drive_minutes:
                yield decision, SLOWER, move.drive_minutes - judged.rival.drive_minutes
            elif decision.gap is None and not move.home:
                yield decision, NEEDLESS, move.drive_minutes + 0.01


def _added_travel(decisions: list[Mistake]) -> Iterator[tuple[Mistake, str, float]]:
    for decision in decisions:
        gap = decision.gap
        added = sum(judged.extra_minutes for _, judged in decision.moves)
        if gap and not gap.answers:
            added = sum(move.cost.no_move - move.cost.total for move in gap.advised)
        if added > 0:
            yield decision, _cover_fault(gap) if gap else NEEDLESS, added


def _reasons(decision: Mistake, city: City) -> Iterator[str]:
    gap = decision.gap
    if gap and not gap.answers:
        yield f"You made no move, and it stood open for {lasting(gap.minutes)}."
    for move, judged in decision.moves:
        yield from _on_the_move(move, judged, gap, city)
    own = [move for move, _ in decision.moves]
    # One move may answer two gaps, and is charged to the first.
    yield from (
        f"You: {move_words(m, city)}." for m in (gap.answers if gap else ()) if m not in own
    )
    if gap and gap.answers and (boxes := _unanswered_boxes(gap)):
        yield f"That left {counted(boxes, 'box')} of it open, for up to {lasting(gap.minutes)}."
    if gap and gap.advised:
        yield f"The assistant: {listed(map(_advised_words, gap.advised))}."
    for _, judged in decision.moves:
        if judged.why_not:
            yield " ".join(judged.why_not.split())


def _on_the_move(
    move: MoveMade, judged: JudgedMove, gap: GapReview | None, city: City
) -> Iterator[str]:
    words = f"You: {move_words(move, city)}"
    if gap and (late := (move.at - gap.start) / 60) >= _LATE_MINUTES:
        words += f", {lasting(late)} after it opened"
    yield f"{words}." if gap or move.home else f"{words}, which closed no gap."
    if judged.opens:
        boxes = counted(count_boxes(list(judged.opens)), "box")
        yield f"Taking {move.company} from {move.origin} uncovered {boxes}."
    if broken := [*judged.broken_firm, *judged.broken]:
        yield f"Moving {move.company} broke the rule {listed(map(repr, broken))}."


def move_words(move: MoveMade, city: City) -> str:
    trip = "turned back" if move.turned_back else f"{travel(move.drive_minutes)} drive"
    return f"{move.company} to {move.house} at {clock(move.at, city)} ({trip})"


def _advised_words(move: Relocation) -> str:
    return f"{move.company} to {move.house} ({travel(move.drive_minutes)} drive)"
