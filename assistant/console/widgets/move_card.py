"""One advised move, laid out to be read at a glance. `why` has the same in sentences."""

from enum import IntEnum

from rich.style import Style

from assistant.chat.wording import cautions, headline, lasting, travel
from assistant.console import palette
from assistant.console.rows import Row, length, piece, spread, wrapped
from assistant.policy.plan import Cost, FirstArrival, Relocation, count_boxes
from assistant.spelling import counted

INDENT = 4


class Detail(IntEnum):
    """Each level adds to the one below it."""

    HEADLINE = 0
    CAUTIONS = 1
    PURPOSE = 2
    TIMES = 3
    COSTS = 4


def move_card(number: int, move: Relocation, width: int, detail: Detail) -> list[Row]:
    warnings = cautions(move)
    rows = [_headline(number, move, width, marked=bool(warnings) and detail < Detail.CAUTIONS)]
    if detail >= Detail.PURPOSE:
        rows += wrapped(_purpose(move), width, palette.PLAIN, INDENT)
    if detail >= Detail.TIMES:
        rows += _arrival(move, move.house, move.at_destination, palette.GOOD, width)
        rows += _arrival(move, move.origin, move.at_origin, palette.PLAIN, width)
    if detail >= Detail.COSTS and move.purpose != "home":
        rows += wrapped(_costs(move.cost), width, palette.QUIET, INDENT)
    if detail >= Detail.CAUTIONS:
        rows += wrapped("\n".join(warnings), width, palette.CAUTION, INDENT)
    return rows


def _headline(number: int, move: Relocation, width: int, marked: bool) -> Row:
    what, _, drive = headline(move).rpartition(", ")
    left = [
        piece(f"{number:^3}", palette.badge(palette.MOVE)),
        piece(f" {what}", palette.STRONG),
        piece(" !" * marked, palette.CAUTION),
    ]
    drive = drive if length(left) + len(drive) < width else travel(move.drive_minutes)
    return spread(left, [piece(drive, palette.QUIET)], width)


def _purpose(move: Relocation) -> str:
    if boxes := count_boxes(move.covers):
        return f"Covers {counted(boxes, 'box')}"
    return move.reason


def _arrival(
    move: Relocation, house: str, change: FirstArrival, style: Style, width: int
) -> list[Row]:
    if not change.boxes:
        return []
    where = piece(f"{' ' * INDENT}First {move.kind} near {house}", palette.QUIET)
    times = piece(f"{travel(change.before_minutes)} → {travel(change.after_minutes)}", style)
    return [spread([where], [times], width)]


def _costs(cost: Cost) -> str:
    minutes = cost.break_even_minutes
    pays = "never pays" if minutes is None else f"pays after {lasting(minutes)}"
    return (
        f"Cost {cost.origin:z.2f} origin + {cost.destination:z.2f} destination\n"
        f"No move {cost.no_move:z.2f}; {pays}"
    )
