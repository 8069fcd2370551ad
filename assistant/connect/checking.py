"""Showing what a link would read, and what it cannot match. Nothing is stored."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from assistant.city.levels import level_name
from assistant.city.model import City
from assistant.connect.link import Link
from assistant.connect.records import Extractor
from assistant.connect.rows import RowReader, UnitRow, some
from assistant.connect.snapshot import Snapshot, updated
from assistant.connect.sources import Answer
from assistant.desk.names import NameResolver
from assistant.spelling import counted, natural

_REMEDIES = {
    "status": "Status words to add to `statuses`",
    "house": "Stations to add to `houses`",
    "level": "Levels to add to `levels`",
    "changed": "Times that are unreadable, unset or ahead, so the time of reading is used",
}


class LinkCheck(NamedTuple):
    read: list[str]
    unmatched: list[str]


def check_link(link: Link, names: NameResolver, now: float) -> LinkCheck:
    reader, snapshot = RowReader(link, names), Snapshot()
    rows: list[UnitRow] = []
    found: set[str] = set()
    for answer in _answers(link):
        for given in answer.batches:
            batch = reader.read(given, now)
            snapshot = updated(snapshot, batch, link)
            rows += [row for row in batch.rows if row.name]
            found.update(*given.rows)
    snapshot = replace(snapshot, cursor=answer.cursor)
    unread = [f"Cannot read {name}: {cause}" for name, cause in answer.unread.items()]
    if not rows:
        return LinkCheck([], [*unread, "No row has a unit and a status under the link's fields."])
    absent = [column for field, column in link.fields.mapped.items() if field not in found]
    unmatched = [*unread, *_line("Fields that no row has", absent)]
    unmatched += _unmatched(link, names.city, rows, snapshot, reader)
    return LinkCheck(list(_read(rows, snapshot, reader)), unmatched)


def _answers(link: Link) -> Iterator[Answer]:
    extract, answer = Extractor(link.fields.mapped, link.rows), Answer([], more=True)
    while answer.more:
        answer = link.read(extract, answer.cursor)
        yield answer


def _read(rows: list[UnitRow], snapshot: Snapshot, reader: RowReader) -> Iterator[str]:
    companies = counted(len(snapshot.units), "company")
    yield f"{counted(len(rows), 'row')} read, for {companies}."
    by_status, on_call = defaultdict(list), defaultdict(list)
    for company in sorted(snapshot.units, key=natural):
        unit = snapshot.units[company]
        bare = unit.crew_away and unit.status == "quarters"
        by_status["crew on its twin" if bare else unit.status or "unknown"].append(company)
        on_call[unit.incident].append(company)
    for status, names in sorted(by_status.items()):
        yield f"  {status}: {some(names)}"
    for name, call in snapshot.calls.items():
        where = f" at box {call.place.box}" if call.place and call.place.box else ""
        yield f"  incident {name}, {level_name(call.level)}{where}: {some(on_call[name])}"
    others = {row.name for row in rows if not row.company and not reader.looks_like_ours(row.name)}
    yield from _line("Passed by, as other services' units", others)


def _unmatched(
    link: Link, city: City, rows: list[UnitRow], snapshot: Snapshot, reader: RowReader
) -> Iterator[str]:
    for field, remedy in _REMEDIES.items():
        twins = snapshot.twins_unknown if field == "status" else ()
        ours = (row for row in rows if row.company or row.key in twins)
        words = Counter(row.unmatched[field] for row in ours if field in row.unmatched)
        yield from _line(remedy, (f"'{word}' ({count})" for word, count in words.items()))
    alike = {row.name for row in rows if not row.company and reader.looks_like_ours(row.name)}
    yield from _line("Named like companies, so add them to `units` or the roster", alike)
    yield from _line("Companies that it does not list", city.companies.keys() - snapshot.units)
    moved = {
        f"{company} in {unit.house}"
        for company, unit in snapshot.units.items()
        if unit.house not in (None, city.companies[company].house)
    }
    yield from _line("Away from their own houses, if `house` is right", moved)
    if not (link.fields.level or link.call_types or link.companies_at_call):
        yield (
            "Nothing tells a serious fire, so a gap would show only once a job had lasted: "
            "add the field `level`, or `call_types` or `companies_at_call`."
        )
    if snapshot.cursor and not link.quiet_minutes:
        yield "If files stopped coming, it would look like a quiet night: set `quiet_minutes`."


def _line(title: str, names: Iterable[str]) -> list[str]:
    return [f"{title}: {some(found)}."] if (found := sorted(names, key=natural)) else []
