"""Which column of a dispatch export says what."""

import re

from assistant.files.dates import with_colon
from assistant.files.tables import column_key
from assistant.importers.apparatus import companies_in
from assistant.importers.columns import Columns

Layout = dict[str, str]
"""The column that plays each role; empty where none does."""

NESTED_UNITS = "unit.?responses?$|^(units|apparatus|resources)$"
"""The key under which NERIS and its like keep an incident's units, in JSON."""

_ID = "(id|number|num|no|nr|nbr|code|name)"
_SENT = "(dispatched|assigned|responding|responded|sent)"
_CLOCK = "(date|time|stamp|dt|tm|ts|at)"
_FILLER = f"({_CLOCK}|and|of|unit|apparatus|first|local|utc|gmt){{0,4}}"
_BARE_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[ap]\.?m\.?)?", re.IGNORECASE)
_TIME_OF_DAY = re.compile(r"[1-9]0?:\d\d|:0?[1-9]|\d{9}|\d{5}[.,]\d|\d[t ]\d{6}|[ap]m$", re.I)


def _times(*stems: str) -> tuple[str, ...]:
    return tuple(f"{_FILLER}({stem}){_FILLER}" for stem in stems)


def _count(kind: str) -> tuple[str, ...]:
    return (f"(num|number|no)?(of)?({kind})s?(assigned|sent|dispatched)?(quantity|qty|count)?",)


# Patterns for a column's key, best first. Two columns that fit the same one are asked about.
_TIMES = {
    "received": _times(
        "(call|alarm)?received|dispatch(time)?callcreate",
        "(dispatchtime)?callarrival|(call|incident)?(created?|opened|reported)",
        f"(incident|alarm|alm|call|event){_CLOCK}|alarm|{_CLOCK}(of)?(incident|alarm|call)",
        "date|time",
    ),
    "sent": _times(
        "dispatch(ed)?|disp|mobili[sz](ed|ation)|sent",
        "assign(ed|ment)|alerted|notified|paged|toned(out)?",
    ),
    "enroute": _times("enroute(toscene)?|responding|response(dt|date)|mobile|rolling"),
    "arrived": _times("(arrived|arrival)?(on|at)scene", "arriv(ed|al|e)|arv"),
    "released": _times(
        "available|avail|clear(ed)?|clr|released?|(backin|in)service", "left(scene)?|depart(ed|ure)"
    ),
    "cancelled": _times("cancell?ed(enroute)?"),
    "home": _times("returned|(back)?(in|at)?quarters|(back)?(in|at)station"),
    "closed": _times(
        "(incident|call|event)?closed?|(dispatch)?(incident|call|lu|lastunit)(clear|cleared|end)",
        "end(ed)?",
    ),
}
_OTHERS = {
    "incident": (
        "dispatchinternalid|dispatchincidentnumber",
        f"(starfire|master|cad|fire)?(incident|inci?)(neris)?{_ID}?",
        f"(cad)?(call|event|cad|run|dispatch|alarm|job){_ID}",
        "call|event|run|id",
    ),
    "unit": (
        f"(unit|apparatus|company|resource|appliance|vehicle){_ID}?(linked)?",
        "(unit)?(callsign|radioname)|unitidreported|reportedunitid",
        f"{_SENT}?(units?|apparatus|companies|resources|appliances|vehicles){_SENT}?(list|ids)?",
    ),
    "reported_unit": ("unitidreported|reportedunitid",),
    "unit_type": ("(unit|apparatus|resource|vehicle)(type|kind)",),
    "date": (
        "(incident|inc|alarm|alm|call|event|received)?(date|day)|dateofcall",
        "dispatch(date|day)",
    ),
    "level": ("highestalarm(level)?", "(number|num|no)?(of)?alarms", "(alarm)?level"),
    "engines": _count("engine|pump|pumper"),
    "ladders": _count("ladder|truck|aerial"),
    "size": (
        "supapp|suppression(units|apparatus)",
        "(num|number|no|total)(of)?(units|apparatus)|(units?|apparatus)count",
    ),
    "box": (f"(alarm|fire)?box{_ID}?",),
    "call_type": (
        "(call|incident|inci?|event)type(desc|description|name)?|nature(ofcall)?|problem",
        "(call|incident|inci?|event)typecode|type",
    ),
    "address": ("(incident|block|call)?address|adresse|intersection",),
    "borough": ("alarmboxborough",),
    "street": ("alarmboxlocation",),
}
_DESCRIPTIONS = ("call_type", "address")
"""Of several columns for one of these, any will do."""
TIME_ROLES = tuple(_TIMES)
ROLES = (*_OTHERS, *_TIMES, "lat", "lon", "point")


def find_layout(columns: Columns) -> Layout:
    """Every role but the coordinates, which `find_points` looks for."""
    layout = {role: column_for(columns, role) for role in (*_OTHERS, *_TIMES) if role != "date"}
    check_no_units_missed(columns, layout)
    first = layout["received"] or layout["sent"]
    undated = lacks_dates(columns.cells(first))
    layout["date"] = column_for(columns, "date") if undated else ""
    if layout["reported_unit"] == layout["unit"]:
        layout["reported_unit"] = ""
    needed = {
        "incident": layout["incident"],
        "sent": first,
        "date": layout["date"] or not undated,
        "closed": layout["closed"] or layout["released"] or not counts_companies(layout),
    }
    if missing := [role for role, found in needed.items() if not found]:
        raise columns.missing(*missing)
    return layout


def counts_companies(layout: Layout) -> bool:
    """Whether the export says how many companies went, and not which."""
    return not layout["unit"] and bool(layout["engines"] or layout["ladders"])


def check_no_units_missed(columns: Columns, layout: Layout) -> None:
    """A column of engines' names under a strange header is asked about, not passed over."""
    if layout["unit"] or counts_companies(layout) or columns.overridden("unit"):
        return
    others = [name for name in columns.unique if name not in columns.chosen.values()]
    for name in others:
        cells = columns.cells(name)[:200]
        short = (cell for cell in cells if cell[0].isalpha() and cell[-1].isdecimal())
        if 3 * sum(bool(companies_in(cell)) for cell in short) > len(cells):
            advice = f"{columns.advice('unit')}, or with an empty NAME that there are none"
            raise columns.doubt(f"'{name}' may hold the units; {advice}", [f"unit={name}", "unit="])


def column_for(columns: Columns, role: str) -> str:
    """The column that plays a role, or nothing."""
    if columns.overridden(role):
        return columns.find(role)
    for pattern in (_OTHERS | _TIMES)[role]:
        named = [n for n in columns.table.columns if re.fullmatch(pattern, column_key(n)[:80])]
        cells = {name: columns.cells(name) for name in named}
        filled = [name for name in named if cells[name] and _could_hold(role, name, cells[name])]
        if role in _TIMES and (clocks := [n for n in filled if is_bare_clock(cells[n][0])]):
            # Beside a column of times, a column of dates has a time only by accident.
            filled = [name for name in filled if name in clocks or "time" in column_key(name)]
        elif role in _DESCRIPTIONS:
            filled = sorted(filled, key=lambda name: cells[name][0].isdecimal())
        # A column that is empty in the first rows may not be in later ones.
        fitting = filled or [name for name in named if not cells[name]]
        if column := columns.choose(role, fitting[:1] if role in _DESCRIPTIONS else fitting):
            return column
    return ""


def is_bare_clock(text: str) -> bool:
    return len(text) < 20 and _BARE_CLOCK.fullmatch(text) is not None


def lacks_dates(cells: list[str]) -> bool:
    return any(map(is_bare_clock, cells)) or _are_military(cells)


def _are_military(cells: list[str]) -> bool:
    """A column of seconds soon has one such as 275, which no clock shows."""
    return any(len(cell) == 4 for cell in cells) and all(with_colon(cell) != cell for cell in cells)


def _could_hold(role: str, name: str, cells: list[str]) -> bool:
    """A column of times is not one of days, nor of seconds taken; one of units is no count."""
    if role == "unit" and re.search(
        "units|companies|resources|appliances|vehicles", column_key(name)
    ):
        return not all(cell.isdecimal() and len(cell) < 3 for cell in cells)
    return role not in _TIMES or any(map(_TIME_OF_DAY.search, cells)) or _are_military(cells)
