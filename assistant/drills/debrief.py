"""A finished drill: its score, its costliest decisions and every gap."""

from dataclasses import dataclass
from datetime import datetime

from assistant.city.model import City
from assistant.drills.drill import Drill
from assistant.drills.gap_reviews import GapReview, review_gaps
from assistant.drills.mistakes import Mistake, OwnMove, faults_of, mistakes_in
from assistant.drills.results import Player, Result
from assistant.drills.score import FORMULA, Outcome, Score
from assistant.policy.plan import Relocation
from assistant.replay.coverage import CoverageMetric
from assistant.replay.measures import measure
from assistant.replay.record import MoveMade, Record

COSTLIEST = 3
_BACKFILL_SECONDS = 120
"""A gap is not opened if the trainee sends another company to fill it within this."""


@dataclass(frozen=True)
class Debrief:
    city: City
    label: str | None
    result: Result
    mistakes: list[Mistake]
    """Costliest first."""
    gaps: list[GapReview]
    records: dict[Player, Record]
    moves: list[MoveMade]
    """The trainee's own."""
    left_away: list[Relocation]
    """The moves home that were still waiting for the trainee when the evening ended."""

    @property
    def costliest(self) -> list[Mistake]:
        return [each for each in self.mistakes[:COSTLIEST] if round(each.points)]

    def as_json(self) -> dict[str, object]:
        return self.result.model_dump(mode="json") | {
            "mistakes": [each.as_json(self.city) for each in self.mistakes],
            "gaps": [gap.as_json(self.city) for gap in self.gaps],
        }


def debrief(drill: Drill, trainee: str) -> Debrief:
    """Play the rest of the evening with no more moves, and set it beside the two baselines."""
    drill.run.advance()
    city, metric, record = drill.city, drill.run.metric, drill.run.record()
    advised, advised_moves, idle = drill.baselines
    own = _own_moves(drill, record)
    moves, judged = [move for move, _ in own], [each for _, each in own]
    faults = {
        "rules_broken": sum(len(each.broken) for each in judged),
        "firm_rules_broken": sum(len(each.broken_firm) for each in judged),
        "gaps_opened": sum(bool(each.opens) for each in judged),
    }
    outcomes: dict[Player, Outcome] = {
        "trainee": _outcome(record, moves, metric).model_copy(update=faults),
        "assistant": _outcome(advised, advised_moves, metric),
        "nothing": _outcome(idle, [], metric),
    }
    score = Score.of(**outcomes, hints=drill.hints)
    gaps, away = list(review_gaps(drill, record.gaps, moves)), drill.due_home(drill.situation())
    last_moves = {move.company: move for move in moves}
    stayed = [last_moves[each.company] for each in away if each.company in last_moves]
    mistakes = mistakes_in(score, gaps, own, stayed, city)
    result = Result(
        finished=datetime.now().astimezone(),
        trainee=trainee,
        drill=drill.evening.name,
        city=city.name,
        rules=drill.rules.name,
        score=score,
        hints=drill.hints,
        rewinds=drill.rewinds,
        outcomes=outcomes,
        formula=FORMULA,
        district=drill.office.district,
        faults=faults_of(mistakes),
    )
    records: dict[Player, Record] = {"trainee": record, "assistant": advised, "nothing": idle}
    label = drill.evening.scenario.label
    return Debrief(city, label, result, mistakes, gaps, records, moves, away)


def _outcome(record: Record, moves: list[MoveMade], metric: CoverageMetric) -> Outcome:
    measures, relocations = measure(record, metric), [move for move in moves if not move.home]
    return Outcome(
        uncovered_box_hours=measures.uncovered_box_hours,
        excess_minutes=measures.excess_minutes,
        moves=len(relocations),
        drive_minutes=sum(move.drive_minutes for move in relocations),
    )


def _own_moves(drill: Drill, record: Record) -> list[OwnMove]:
    typed = {(j.at, j.company, j.house): j for entry in drill.entries for j in entry.judged}
    moves = [move for move in record.moves if (move.at, move.company, move.house) in typed]
    own = []
    for move in moves:
        judged = typed[move.at, move.company, move.house]
        soon = [each for each in moves if 0 <= each.at - move.at <= _BACKFILL_SECONDS]
        filled = {(kind, each.house) for each in soon for kind in each.covers_as(drill.city)}
        opens = (g for g in judged.opens if filled.isdisjoint((g.kind, h) for h in g.houses))
        own.append((move, judged._replace(opens=tuple(opens))))
    return own
