"""Drafting a link's fields and words from a sample of its source.

A column's values are written out only once it is taken for units, statuses or stations, so no
caller's name reaches the draft.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from assistant.city.model import City
from assistant.connect.link import NEEDS, LinkSource, Meaning
from assistant.connect.records import TEXT, Record, walk
from assistant.connect.rows import cell_text, word
from assistant.connect.sources import Cells, SourceError
from assistant.files.tables import column_key
from assistant.spelling import natural

MOST_WORDS = 40
_COLUMNS = {
    "status": r".*(status|state)(name|text|code|id|desc\w*)?",
    "changed": r".*(changed|updated|modified|timestamp|status(time|date|ts))\w*",
    "house": r"(current|cur|unit)?(station|house|quarters)(id|no|number|name|code)?",
    "incident": r"(current|cur|cad|master)?(incident|call|event)(id|no|num|number)?",
    "level": r"\w*(alarm|level)",
    "call_type": r"(call|incident|event)type\w*|(call|incident|event)?(nature\w*|problem)",
    "box": r"(alarm)?box(id|no|number)?",
    "incident_lat": r"(incident|call|event|location)lat(itude)?",
    "incident_lon": r"(incident|call|event|location)(lon|lng|longitude)",
    "lat": r"(unit|current)?lat(itude)?|geometryy",
    "lon": r"(unit|current)?(lon|lng|longitude)|geometryx",
    "twin": r"\w*(twin|crossstaff|shared(crew|unit))\w*",
}
_STATUSES: dict[Meaning, str] = {
    "off_duty": r"off ?duty|od",
    "out_of_service": r"(out of|not in) service|oos|na|(un|not )available|repairs?|maintenance|"
    r"training",
    "quarters": r"(available )?(in )?(quarters|station)|a?iq|aq",
    "responding": r"dispatched|dsp|disp|en ?route( 2nd.*)?|enr|responding",
    "working": r"(on|at) ?scene|ons|arrived|working|staged|transporting|at destination",
    "returning": r"available( on radio)?|avl|aor|returning|cleared|in service",
    "relocating": r"relocating|mov(e|ing) ?up",
}
"""Numbers are never guessed: each department has its own."""

Columns = dict[str, list[str]]


def draft_link(link: LinkSource, city: City) -> str:
    """The lines to add under a link's `source`."""
    answer = link.read(lambda document: _sample(document, city))
    rows = [row for batch in answer.batches for row in batch.rows]
    if not rows:
        raise SourceError(f"nothing in it names one of {city.name}'s companies")
    names = dict.fromkeys(name for row in rows for name in row)
    columns = {name: [cell_text(row.get(name)) for row in rows] for name in names}
    fields = _fields(columns, city)
    lines = ["", "# Drafted from a sample. Read every line, then try it with --check.", "fields:"]
    lines += [f"  {field}: {_quoted(column)}" for field, column in fields.items()]
    lines += _status_lines(columns[fields["status"]])
    if "house" in fields:
        lines += _house_lines(columns[fields["unit"]], columns[fields["house"]], city)
    if "incident" in fields and "level" not in fields:
        lines += ["# The source has no alarm level, so this many companies make a serious fire."]
        lines += ["companies_at_call: {5: working}"]
    if not link.quiet_minutes:
        lines += ["# A source can freeze with no error. Give your longest spell with no run."]
        lines += ["quiet_minutes: 360"]
    return "\n".join(lines) + "\n"


def _sample(document: object, city: City) -> list[Cells]:
    """The objects at whichever place in the document names the most companies."""
    by_place: dict[tuple[str, ...], list[Record]] = defaultdict(list)
    for place, record in walk(document):
        by_place[place].append(record)

    def companies(records: list[Record]) -> int:
        values = (value for record in records[:500] for _, value in _single_values(record[0]))
        return len({_company(cell_text(value), city) for value in values} - {None})

    best = max(by_place.values(), key=companies, default=[])
    return [_flat(record) for record in best] if companies(best) else []


def _flat(record: Record) -> Cells:
    """The row's own values, those above it, and then those beside it, as `Call.Number` is."""
    cells: Cells = {}
    for holder in record:
        for name, value in _single_values(holder):
            cells.setdefault(name, value)
    for holder in record:
        for key, beside in holder.items():
            if isinstance(beside, dict) and not any(beside is each for each in record):
                cells |= {f"{key}.{name}": value for name, value in _single_values(beside)}
    return cells


def _single_values(holder: dict[str, Any]) -> Iterator[tuple[str, object]]:
    for name, value in holder.items():
        value = value.get(TEXT, value) if isinstance(value, dict) else value
        if not isinstance(value, dict | list):
            yield name, value


def _fields(columns: Columns, city: City) -> dict[str, str]:
    def best(names: list[str], reads: Callable[[str], object]) -> str:
        return max(names, key=lambda name: sum(bool(reads(text)) for text in set(columns[name])))

    fields = {"unit": best(list(columns), lambda text: _company(text, city))}
    for field, pattern in _COLUMNS.items():
        free = [name for name in columns if name not in fields.values()]
        if named := [name for name in free if re.fullmatch(pattern, column_key(name))]:
            fields[field] = best(named, _meaning) if field == "status" else named[0]
    ids = [name for name in columns if re.fullmatch(r"(unit)?id", column_key(name))]
    if ids and "twin" in fields:
        twins = set(columns[fields["twin"]]) - {""}
        if twins.isdisjoint(columns[fields["unit"]]):
            fields["id"] = best(ids, twins.__contains__)
    if "status" not in fields:
        raise SourceError("no column is named like a status, so write `fields` by hand")
    return {f: name for f, name in fields.items() if NEEDS.get(f, f) in fields}


def _status_lines(values: list[str]) -> Iterator[str]:
    yield "statuses:"
    for text in sorted({word(text): text for text in values}.values(), key=natural)[:MOST_WORDS]:
        if meaning := _meaning(text):
            yield f"  {_quoted(text)}: {meaning}"
        elif text:
            yield f"  # {_quoted(text)}: say which of {', '.join(_STATUSES)} or ignore"


def _house_lines(units: list[str], stations: list[str], city: City) -> Iterator[str]:
    """An internal id is taken for the house whose companies it is mostly given to."""
    homes: dict[str, Counter[str]] = defaultdict(Counter)
    for unit, station in zip(units, stations, strict=True):
        if (company := _company(unit, city)) and station and not city.find.houses.get(station):
            homes[station][city.companies[company].house] += 1
    if homes:
        yield "# From where each company is now: one that is covering elsewhere would mislead."
        yield "houses:"
    for station in sorted(homes, key=natural):
        yield f"  {_quoted(station)}: {_quoted(homes[station].most_common(1)[0][0])}"


def _company(text: str, city: City) -> str | None:
    return city.find.companies.get(text) if text else None


def _meaning(text: str) -> Meaning | None:
    fitting = (status for status, words in _STATUSES.items() if re.fullmatch(words, word(text)))
    return next(fitting, None)


def _quoted(text: str) -> str:
    plain = re.fullmatch(r"\w([\w .-]*\w)?", text) and text != "null"
    return text if plain else json.dumps(text, ensure_ascii=False)
