"""One district's part in an evening, while the other offices follow the advice."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from assistant.city.model import City
from assistant.policy.plan import Gap, Relocation
from assistant.policy.rules import Rules
from assistant.policy.situation import Situation
from assistant.replay.coverage import CoverageMetric
from assistant.replay.record import MoveMade, Record
from assistant.replay.run import Chooser, Run
from assistant.replay.scenario import Scenario


class Baselines(NamedTuple):
    """The evening with the office following the advice, and with the office doing nothing."""

    advised: Record
    advised_moves: list[MoveMade]
    """The office's own relocations among them."""
    idle: Record


@dataclass(frozen=True)
class Office:
    """With no `district`, it has the whole city."""

    city: City
    district: str = ""

    def has_box(self, box: int | None) -> bool:
        return not self.district or (
            box is not None and self.city.boxes.district[box] == self.district
        )

    def has_gap(self, gap: Gap) -> bool:
        return not self.district or any(map(self.has_box, gap.box_indexes))

    def moves(self, situation: Situation) -> list[Relocation]:
        """The advice that is this office's: to fill its houses and gaps, and to send visitors home.

        Moves that are safe only together stay together.
        """
        moves = situation.plan.moves
        own = [move for move in moves if self._is_ours(move, situation.city)]
        if len(own) < len(moves):
            links = [link for pair in _backfills(situation) for link in (pair, pair[::-1])]
            while more := [other for one, other in links if one in own and other not in own]:
                own += more
        return [move for move in moves if move in own]

    @property
    def others(self) -> Chooser | None:
        """What the other offices accept."""

        def theirs(situation: Situation) -> list[Relocation]:
            own = self.moves(situation)
            return [move for move in situation.plan.moves if move not in own]

        return theirs if self.district else None

    def baselines(self, rules: Rules, scenario: Scenario) -> Baselines:
        own: set[tuple[float, str]] = set()

        def everything(situation: Situation) -> list[Relocation]:
            own.update((situation.now, move.company) for move in self.moves(situation))
            return situation.plan.moves

        def played(accepts: Chooser | None) -> Record:
            metric = CoverageMetric(self.city, rules, self.district)
            run = Run(self.city, rules, scenario, accepts=accepts, metric=metric)
            run.advance()
            return run.record()

        advised = played(everything)
        moves = [m for m in advised.moves if (m.at, m.company) in own and not m.home]
        return Baselines(advised, moves, played(self.others))

    def _is_ours(self, move: Relocation, city: City) -> bool:
        house = city.houses.get(move.origin if move.purpose == "home" else move.house)
        inside = house is not None and self.district == house.district
        # Filling in behind a company that another office takes is that office's business.
        inside &= move.purpose != "cover" or bool(move.covers or move.card)
        return not self.district or inside or any(map(self.has_gap, move.covers))


def _backfills(situation: Situation) -> Iterator[tuple[Relocation, Relocation]]:
    """Each move that is not safe alone, with one that fills in behind it."""
    moves = situation.plan.moves
    for move in (move for move in moves if not move.safe_alone):
        opened = situation.would_uncover([(move.company, move.house)])
        houses = {house for gap in opened for house in gap.houses}
        yield from (
            (move, other) for other in moves if other.house in houses and other.kind == move.kind
        )
