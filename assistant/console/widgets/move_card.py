"""One advised move, laid out to be read at a glance. `why` has the same in sentences."""

from collections.abc import Sequence
from enum import Flag, auto

from rich.style import Style

from assistant.chat.wording import cautions, travel
from assistant.chat.wording.advice import against_words, change_words, instruction_words
from assistant.chat.wording.costs import HEADING, CostRow, bar, cost_table, extra_cost_words
from assistant.chat.wording.cover import boxes_in
from assistant.console import palette
from assistant.console.rows import Row, cut, flowed, length, piece, spread, wrapped
from assistant.policy.plan import Alternative, FirstArrival, Relocation, Term
from assistant.spelling import counted

INDENT = 4
_LONGEST_BAR = 9
_LEAST_LABEL = len("Delay left behind")


class Part(Flag):
    """What a card has under its headline."""

    NONE = 0
    CAUTIONS = auto()
    PURPOSE = auto()
    TIMES = auto()
    COSTS = auto()
    OTHERS = auto()


def move_card(
    move: Relocation, width: int, parts: Part, keys: Sequence[str] = (), chosen: bool = False
) -> list[Row]:
    """Draw a move. `keys` are those that send its next best companies instead."""
    warnings = cautions(move)
    rows = [_headline(move, width, chosen, marked=bool(warnings) and Part.CAUTIONS not in parts)]
    if Part.PURPOSE in parts or (move.card and Part.CAUTIONS in parts):
        rows += wrapped(_purpose(move), width, palette.PLAIN, INDENT)
    if Part.CAUTIONS in parts:
        rows += wrapped("\n".join(warnings), width, palette.CAUTION, INDENT)
    if Part.TIMES in parts:
        rows += _arrival(move, move.house, move.at_destination, palette.GOOD, width)
        rows += _arrival(move, move.origin, move.at_origin, palette.PLAIN, width)
    if Part.COSTS in parts:
        rows += _costs(move, width)
    if Part.OTHERS in parts:
        rows += _next_best(move, keys, width)
    return rows


def _headline(move: Relocation, width: int, chosen: bool, marked: bool) -> Row:
    left = [
        piece(f"{move.number:^3}", palette.badge(palette.MOVE)),
        piece("►" if chosen else " ", palette.MOVE),
        piece(instruction_words(move), palette.STRONG),
    ]
    return _with_drive(left, move.drive_minutes, width, "! " if marked else "")


def _with_drive(left: Row, minutes: float, width: int, mark: str = "") -> Row:
    drive = travel(minutes)
    if length(left) + len(f" {mark}{drive} drive") <= width:
        drive += " drive"
    return spread(left, [piece(mark, palette.CAUTION), piece(drive, palette.QUIET)], width)


def _purpose(move: Relocation) -> str:
    if move.purpose != "home" and not move.card and (boxes := boxes_in(move.covers)):
        return f"Covers {counted(boxes, 'box')}"
    return move.reason


def _arrival(
    move: Relocation, house: str, change: FirstArrival, style: Style, width: int
) -> list[Row]:
    if not change.boxes:
        return []
    where = piece(f"{' ' * INDENT}First {move.kind} near {house}", palette.QUIET)
    return [spread([where], [piece(change_words(change), style)], width)]


def _costs(move: Relocation, width: int) -> list[Row]:
    """A column for the move, for no move and for the best other company, each with bars."""
    if move.breakdown is None:
        return []
    choices, rows = cost_table(move.company, move.breakdown)
    figure = 1 + len(rows[0].figures[0])
    column = min(max((width - _LEAST_LABEL) // len(choices), figure + 2), figure + _LONGEST_BAR)
    indent = " " * min(max(width - len(choices) * column - _LEAST_LABEL, 0), INDENT)
    room = max(width - len(choices) * column - len(indent), 1)
    heads = "".join(cut(f" {name}", column).ljust(column) for name in choices)
    table = [[piece(indent + HEADING.ljust(room) + heads, palette.HEADS)]]
    for row in rows:
        total = row is rows[-1]
        label = indent + cut(_label(row.term, move, room), room).ljust(room)
        style = palette.STRONG if total else palette.QUIET
        table.append([piece(label, style), *_figures(row, column - figure, total)])
    return table


def _figures(row: CostRow, cells: int, total: bool) -> Row:
    parts, gap = Row(), " " if cells > 3 else ""
    for figure, share, colour in zip(row.figures, row.shares, palette.CHOICES, strict=False):
        style = palette.STRONG if total else palette.PLAIN if share else palette.QUIET
        parts += [piece(f" {figure}{gap}", style), piece(bar(share, cells - len(gap)), colour)]
    return parts


def _label(term: Term, move: Relocation, room: int) -> str:
    if len(term.label) <= room:
        return term.label
    shorter = {
        "destination": f"Delay near {move.house}",
        "origin": "Delay left behind",
        "preference": "Preference broken",
    }
    return shorter.get(term.key, term.label)


def _next_best(move: Relocation, keys: Sequence[str], width: int) -> list[Row]:
    """A line each where the keys fit the margin, and otherwise one line for both."""
    others = move.alternatives
    if keys and len(keys[-1]) < INDENT:
        pairs = zip(keys, others, strict=False)
        return [row for key, other in pairs for row in _instead(key, move, other, width)]
    items = [] if keys or not others else [[piece("Next best:", palette.QUIET)]]
    for place, other in enumerate(others):
        key = piece(f"{keys[place].title()} " if keys else "", palette.NOTED)
        drive = piece(f" {travel(other.drive_minutes)}", palette.QUIET)
        mark = piece(" !" if against_words(other) else "", palette.CAUTION)
        items.append([key, piece(other.company), drive, mark])
    return flowed(items, width, gap=2, indent=INDENT)


def _instead(key: str, move: Relocation, other: Alternative, width: int) -> list[Row]:
    left = [
        piece(key.upper().ljust(INDENT), palette.MOVE),
        piece(f"{other.company} instead"),
        piece(f", {extra_cost_words(move, other)}", palette.QUIET),
    ]
    return [
        _with_drive(left, other.drive_minutes, width),
        *wrapped(against_words(other), width, palette.CAUTION, INDENT),
    ]
