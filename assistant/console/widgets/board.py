"""Every company, by district. Where they do not all fit, those in quarters are only counted."""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from assistant.city.roster import STANDARD_KINDS, in_order
from assistant.console import palette
from assistant.console.rows import Row, flowed, length, piece, spaced, spread, tag, wrapped
from assistant.console.view import ASSUMED, District, Unit
from assistant.console.widgets.panel import Panel
from assistant.spelling import counted, listed


class Companies(NamedTuple):
    districts: tuple[District, ...]
    office: str | None
    standing_orders: tuple[str, ...]


class Board(Panel[Companies]):
    def drafts(self, shown: Companies, width: int) -> Iterator[list[Row]]:
        orders = wrapped("\n".join(shown.standing_orders), width, palette.SUPPOSED)
        barest: deque[list[Row]] = deque(maxlen=2)
        for rows in self._districts(shown, width):
            barest.append(rows)
            yield orders + rows
        if len(orders) > 1:
            # The orders must not push the companies out of sight.
            brief = f"{counted(len(shown.standing_orders), 'standing order')}: type orders"
            yield from (wrapped(brief, width, palette.SUPPOSED) + rows for rows in barest)

    def _districts(self, shown: Companies, width: int) -> Iterator[list[Row]]:
        districts = shown.districts
        enlarged = self.screen.has_class("board")
        key = _key(districts, width, timed=enlarged)

        def block(district: District, whole: bool) -> list[Row]:
            return _title(district, width) + _units(district, width, whole, enlarged)

        whole = {each.name: block(each, whole=True) for each in districts}
        if enlarged:
            yield spaced([*whole.values(), key])
            return
        by_need = sorted(districts, key=lambda each: (each.name != shown.office, -_short(each)))
        brief = {each.name: block(each, whole=False) for each in districts}
        one_whole = brief | {each.name: whole[each.name] for each in by_need[:1]}
        for blocks in (whole, one_whole, brief):
            tight = [row for rows in blocks.values() for row in rows]
            yield from (spaced([*blocks.values(), key]), spaced([tight, key]), tight + key, tight)
        yield [row for each in by_need for row in _title(each, width) + _signs(each, width)]


def _short(district: District) -> int:
    return sum(living - counting for _, counting, living in district.strength)


def _title(district: District, width: int) -> list[Row]:
    """Its name, how many of each kind count there, and its closed houses."""
    standard, others = Row(), list[Row]()
    for kind, counting, living in district.strength:
        style = palette.CAUTION if counting < living else palette.QUIET
        if kind in STANDARD_KINDS:
            words = f"{kind[0].upper()} {counting}/{living}"
            standard.append(piece(f" {words}" if standard else words, style))
        else:
            others.append([piece(f"{kind} {counting}/{living}", style)])
    closed = f"{listed(district.closed)} closed" if district.closed else ""
    return [
        spread([piece(district.name, palette.STRONG)], standard, width),
        *flowed(others, width, gap=2, indent=1),
        *wrapped(closed, width, palette.SUPPOSED, indent=1),
    ]


def _units(district: District, width: int, whole: bool, timed: bool) -> list[Row]:
    lined = [unit for unit in district.away if timed or unit.notable]
    cell = 1 + max((len(unit.company) for unit in district.own), default=0)
    units = [u for u in district.own if whole or (u.sign != "quarters" and u not in lined)]
    kinds = in_order(unit.kind for unit in units)
    groups = [[unit for unit in units if unit.kind == kind] for kind in kinds] if whole else [units]
    rows = [row for group in groups for row in flowed(([tag(u, cell)] for u in group), width)]
    return rows + [row for unit in lined for row in _line(unit, cell, width)]


def _signs(district: District, width: int) -> list[Row]:
    """The barest list: each company that is away, by its sign alone."""
    away = {
        unit.company: unit for unit in (*district.own, *district.away) if unit.sign != "quarters"
    }
    return flowed(([tag(unit)] for unit in away.values()), width)


def _line(unit: Unit, cell: int, width: int) -> list[Row]:
    style = palette.badge(palette.CAUTION) if unit.overdue else palette.QUIET
    if cell + len(unit.doing.partition(", ")[0]) + len(unit.timer) + 2 > width:
        cell = 0
    name, timer = [tag(unit, cell), piece(" ")], [piece(unit.timer, style)]
    first, _, rest = unit.doing.partition(", ")
    if length(name) + len(unit.doing) + len(unit.timer) < width:
        first, rest = unit.doing, ""
    top = spread([*name, piece(first)], timer, width)
    return [top, *wrapped(rest, width, palette.QUIET, length(name))]


def _key(districts: tuple[District, ...], width: int, timed: bool) -> list[Row]:
    """What the signs that are in use mean."""
    used = {unit.sign for district in districts for unit in district.own}
    signs = [look for sign, look in palette.SIGNS.items() if sign in used]
    lined = (unit for district in districts for unit in district.away if timed or unit.notable)
    if any(ASSUMED in unit.timer for unit in lined):
        signs.append((ASSUMED, palette.QUIET, "arrival assumed"))
    items = (
        [piece(sign, style), piece(f" {words}", palette.QUIET)] for sign, style, words in signs
    )
    return flowed(items, width, gap=2)
