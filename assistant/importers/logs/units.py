"""An export's units as the city's companies."""

import re
from collections.abc import Callable
from typing import NamedTuple

from assistant.city.model import City
from assistant.files.numbers import BLANKS
from assistant.files.tables import Row
from assistant.importers.apparatus import INVENTED_TAG, typed_units, units_in
from assistant.importers.logs.cells import plain_id
from assistant.importers.logs.export import Export
from assistant.importers.logs.memo import remembered
from assistant.importers.logs.tally import SkipRowError

_SEPARATORS = re.compile(r" *[,;|&+] *| and ")
_INVENTED = "a company whose number the import invented; correct it, or run moveup confirm"


class Sent(NamedTuple):
    """The units of one row."""

    companies: tuple[str, ...]
    others: str
    """Those that are not the city's companies."""


def units_reader(export: Export) -> Callable[[Row], Sent]:
    """Gives a row's companies, or skips a row that has none."""
    city = export.city
    columns = [export.layout[role] for role in ("unit", "reported_unit", "unit_type")]
    unconfirmed = "numbers" in city.settings.invented
    invented = {c.id for c in city.companies.values() if unconfirmed and INVENTED_TAG in c.tags}

    def sent(row: Row) -> Sent:
        unit, reported, unit_type = map(row.text, columns)
        found = _look_up(city, unit)
        if reported and not any(found.values()):
            found = _look_up(city, reported)
        companies = [name for name in found.values() if name and name not in invented]
        if not companies:
            reason = _INVENTED if any(found.values()) else _why_not(reported or unit, unit_type)
            raise SkipRowError(reason, reported or unit)
        others = (written for written, name in found.items() if name not in companies)
        return Sent(tuple(dict.fromkeys(companies)), " ".join(others))

    return remembered(export.table, columns, sent)


def _look_up(city: City, cell: str) -> dict[str, str | None]:
    """Each unit in a cell, as written, with the company that it is."""
    find = city.find.companies.get
    if company := find(cell) or find(plain_id(cell)):
        return {cell: company}
    found: dict[str, str | None] = {}
    for part in filter(None, _SEPARATORS.split(cell[:2000])):
        codes = re.split("[ /]+", part)
        if company := find(part):
            found[part] = company
        elif all(re.fullmatch(r"[A-Za-z]+-?\d\w*", code) for code in codes):
            found |= {code: find(code) for code in codes}
        else:
            units = (unit for unit in units_in(part) if unit.number)
            found |= {u.label: (find(u.label) or find(u.id)) if u.kinds else None for u in units}
    return found


def _why_not(unit: str, unit_type: str) -> str:
    if unit.lower() in BLANKS:
        return "no unit"
    if any(each.is_standard for each in typed_units(unit, unit_type)):
        return "an engine or ladder that is not in companies.csv"
    return "not an engine or ladder" if unit_type else "not one of the city's companies"
