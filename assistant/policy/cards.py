"""Running cards: moves fixed for a box and a level, as if everyone else were home."""

import numpy as np

from assistant.board.events import Alarm, SizeUp, StatusChange
from assistant.board.records import AT_A_JOB, Incident
from assistant.board.roll_call import RollCall
from assistant.board.state import Board
from assistant.city.levels import Level
from assistant.policy.fires import level_of
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.problems import build_problem
from assistant.policy.restrictions import Restrictions
from assistant.policy.triggers import Coverage
from assistant.relocation.problem import Move
from assistant.relocation.staged import staged

Card = tuple[tuple[str, str], ...]


def card_moves(arrays: FleetArrays, coverage: Coverage, fires: list[Incident]) -> list[Move]:
    """A fire whose box is unknown gets the card for the companies that are at it."""
    placed = {f.id: (box, level_of(f)) for f in fires if (box := arrays.roll.box(f)) is not None}
    cards = [_card(arrays, coverage, _assigned(arrays, *at), *at) for at in placed.values()]
    crews: dict[str | None, list[str]] = {}
    for state in arrays.absent:
        if state.out and state.status in AT_A_JOB and state.incident not in placed:
            crews.setdefault(state.incident, []).append(state.company)
    cards += [_card(arrays, coverage, crew, None, "working") for crew in crews.values()]
    return [arrays.move(*move) for card in cards for move in card]


def _assigned(arrays: FleetArrays, box: int, level: Level) -> list[str]:
    roster = arrays.roster
    minutes = arrays.city.travel.to_boxes(roster.homes, box)
    order = np.lexsort((minutes, roster.mutual_aid))
    return [
        roster.names[c] for c in order[: arrays.in_force.rules.assignment(level).of(arrays.kind)]
    ]


def _card(
    arrays: FleetArrays, coverage: Coverage, crew: list[str], box: int | None, level: Level
) -> Card:
    def draw() -> Card:
        board = _only_fire(arrays, crew, box, level)
        roll = RollCall(arrays.city, board, 0.0, arrays.in_force.timing)
        alone = FleetArrays(roll, arrays.in_force, arrays.kind)
        restrictions = Restrictions(alone, list(board.incidents.values()), ())
        return tuple(
            map(alone.names, staged(build_problem(alone, coverage, restrictions.all)).moves)
        )

    return arrays.in_force.remembered(("card", arrays.kind, box, level, *crew), draw)


def _only_fire(arrays: FleetArrays, crew: list[str], box: int | None, level: Level) -> Board:
    board, city, at = Board(), arrays.city, arrays.city.local(0.0)
    if box is not None:
        board.apply(Alarm(at=at, incident="card", box=city.boxes.ids[box]))
    board.apply(SizeUp(at=at, incident="card", level=level))
    for name in crew:
        minutes = arrays.in_force.threshold(arrays.roll.roster[name])
        board.apply(
            StatusChange(at=at, company=name, status="working", incident="card", minutes=minutes)
        )
    return board
