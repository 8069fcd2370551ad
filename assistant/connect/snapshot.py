"""What a link knows of its source, and how a new batch of rows changes that. No event is made."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from pydantic import TypeAdapter, ValidationError

from assistant.board.records import AT_A_JOB, Place
from assistant.city.levels import Level, rank
from assistant.connect.link import Link, Meaning
from assistant.connect.rows import RowBatch, UnitRow, highest

_CREW_AWAY = (*AT_A_JOB, "returning", "relocating")
_LEAST_AVAILABLE_LAST = ("quarters", "relocating", "returning", *AT_A_JOB, "out_of_service")


class KnownUnit(NamedTuple):
    status: Meaning | None = None
    """The last status that the link understood."""
    incident: str | None = None
    house: str | None = None
    level: Level = 1
    changed: float | None = None
    written: float | None = None
    key: str = ""
    crew_away: bool = False
    """Its crew is out on its twin."""
    doubt: str | None = None


class KnownCall(NamedTuple):
    place: Place | None = None
    level: Level = 1
    doubt: str | None = None


@dataclass(frozen=True)
class Snapshot:
    """Kept in the journal's bookmarks. It holds mapped fields only."""

    units: dict[str, KnownUnit] = field(default_factory=dict)
    """By company."""
    calls: dict[str, KnownCall] = field(default_factory=dict)
    """Those that one of the companies is on."""
    twins: dict[str, str] = field(default_factory=dict)
    twins_away: tuple[str, ...] = ()
    twins_unknown: dict[str, str] = field(default_factory=dict)
    """Twins from other services whose status the link does not know, with the word."""
    strangers: tuple[str, ...] = ()
    """Units on a call whose names look like companies', but are not on the roster."""
    disputed: tuple[str, ...] = ()
    """Companies that are busy in the source, and free on the board by someone else's word."""
    absent: tuple[str, ...] = ()
    """Columns that the link names and that the table has lost."""
    unread: dict[str, str] = field(default_factory=dict)
    changed: float | None = None
    """When a company's row last changed, so that a restart does not excuse a frozen source."""
    cursor: str = ""
    dated: dict[str, float] = field(default_factory=dict)
    """The time given to the last event of each company and each open call."""

    @staticmethod
    def unpacked(saved: str | None) -> "Snapshot":
        """One that cannot be read costs only a first read's worth of repeated events."""
        try:
            return _PACKING.validate_json(saved or "{}")
        except ValidationError:
            return Snapshot()

    def unknown_twins(self) -> dict[str, str]:
        """For each company in quarters whose crew may be out, its twin's status word."""
        pairs = [*self.twins.items(), *((twin, key) for key, twin in self.twins.items())]
        words = {key: self.twins_unknown[twin] for key, twin in pairs if twin in self.twins_unknown}
        home = ((name, unit) for name, unit in self.units.items() if unit.status == "quarters")
        return {name: words[unit.key] for name, unit in home if unit.key in words}

    def packed(self) -> str:
        return _PACKING.dump_json(self).decode()


_PACKING = TypeAdapter(Snapshot)


def updated(before: Snapshot, batch: RowBatch, link: Link) -> Snapshot:
    rows = [row for row in batch.rows if not _is_outdated(row, before, batch)]
    by_company = defaultdict(list)
    for row in rows:
        if row.company:
            by_company[row.company].append(row)
    units = dict(before.units)
    for company, own in by_company.items():
        units[company] = _unit(units.get(company, KnownUnit()), own, batch.written)
    for company in _vanished(before, batch):
        units[company] = units[company]._replace(doubt="is no longer listed")
    absent = batch.absent if batch.extent == "table" else before.absent
    after = _with_twins(replace(before, units=units, absent=absent), rows)
    return replace(
        after, calls=_calls(before, after, rows, link), strangers=_strangers(before, batch)
    )


def _is_outdated(row: UnitRow, before: Snapshot, batch: RowBatch) -> bool:
    """Files can come out of order. A table that is read whole is always the latest word."""
    known = before.units.get(row.company or "")
    if known is None or batch.written is None:
        return False
    on_another_call = known.incident and row.incident and known.incident != row.incident
    if batch.extent == "incident" and on_another_call and row.status not in AT_A_JOB:
        # A call's file goes on listing those that it released, wherever they have gone since.
        return True
    if batch.extent != "table" and row.changed and known.changed and row.changed != known.changed:
        return row.changed < known.changed
    return batch.written < (known.written or 0)


def _vanished(before: Snapshot, batch: RowBatch) -> Iterator[str]:
    listed, calls = {row.company for row in batch.rows}, {row.incident for row in batch.rows}
    for company, known in before.units.items():
        on_this_call = batch.extent == "incident" and known.incident and known.incident in calls
        newer = batch.written is None or batch.written >= (known.written or 0)
        if company not in listed and newer and (batch.extent == "table" or on_this_call):
            yield company


def _unit(known: KnownUnit, rows: list[UnitRow], written: float | None) -> KnownUnit:
    row, disagreement = _row_that_counts(rows)
    known = known._replace(
        house=row.house or known.house,
        changed=row.changed or known.changed,
        written=written,
        key=row.key,
        doubt=_unit_doubt(known, row) or disagreement,
    )
    if row.status is None or row.status == "ignore":
        return known
    if row.status not in AT_A_JOB:
        # Tables often leave the last call's number on a unit that is long home.
        return known._replace(status=row.status, incident=None, level=1)
    incident = row.incident or known.incident or _unnumbered_call(row)
    level = row.level or (known.level if incident == known.incident else 1)
    return known._replace(status=row.status, incident=incident, level=level)


def _unit_doubt(known: KnownUnit, row: UnitRow) -> str | None:
    if row.status is None:
        word = row.unmatched["status"]
        return f"has the status '{word}', which the link does not know" if word else "has no status"
    if row.status == "ignore" and known.status is None:
        return "has had only a status that the link ignores"
    if "house" in row.unmatched:
        return f"is at station '{row.unmatched['house']}', which the link does not know"
    under_way = known.status == "relocating" and not known.doubt
    if row.status == "relocating" and row.house in (None, known.house) and not under_way:
        return "is relocating, but no new station is given"
    return None


def _unnumbered_call(row: UnitRow) -> str | None:
    """A name for a call that has a box or is serious, so that neither fact is lost."""
    if row.place and row.place.box:
        return row.place.box
    return None if row.level in (None, 1) else f"{row.company}'s call"


def _row_that_counts(rows: list[UnitRow]) -> tuple[UnitRow, str | None]:
    """Of one company's rows: on duty before off, then the latest, then the least available."""
    if len(rows) == 1:
        return rows[0], None
    rows = [row for row in rows if row.status not in ("off_duty", "ignore")] or rows
    if all(row.changed for row in rows):
        latest = max(row.changed or 0 for row in rows)
        rows = [row for row in rows if row.changed == latest]
    order = {status: place for place, status in enumerate(_LEAST_AVAILABLE_LAST)}
    row = max(rows, key=lambda row: order.get(row.status or "", len(order)))
    agreed = all((each.status, each.house) == (row.status, row.house) for each in rows)
    return row, None if agreed else "is listed twice, and the rows disagree"


def _with_twins(snapshot: Snapshot, rows: list[UnitRow]) -> Snapshot:
    """Either of a pair may point at the other, and one may be an ambulance."""
    listed = {row.key for row in rows}
    twins = {key: twin for key, twin in snapshot.twins.items() if key not in listed}
    twins |= {row.key: row.twin for row in rows if row.twin and row.twin != row.key}
    if not twins and not snapshot.twins:
        return snapshot
    told = {row.key: row.status in _CREW_AWAY for row in rows if row.status not in (None, "ignore")}
    away = {key for key in (*snapshot.twins_away, *told) if told.get(key, True)}
    bare = {twins[key] for key in away & twins.keys()}
    bare |= {key for key, twin in twins.items() if twin in away}
    units = {
        name: unit._replace(crew_away=unit.key in bare) for name, unit in snapshot.units.items()
    }
    unknown = {key: word for key, word in snapshot.twins_unknown.items() if key not in listed}
    unknown |= {row.key: row.unmatched["status"] for row in rows if not (row.company or row.status)}
    paired = {*twins, *twins.values()}
    return replace(
        snapshot,
        units=units,
        twins=twins,
        twins_away=tuple(sorted(away & paired)),
        twins_unknown={key: word for key, word in unknown.items() if key in paired},
    )


def _strangers(before: Snapshot, batch: RowBatch) -> tuple[str, ...]:
    kept = set() if batch.extent == "table" else set(before.strangers)
    kept -= {row.name for row in batch.rows}
    on_calls = {row.name for row in batch.rows if row.like_ours}
    return tuple(sorted(kept | on_calls))


def _calls(
    before: Snapshot, after: Snapshot, rows: list[UnitRow], link: Link
) -> dict[str, KnownCall]:
    """A level stands as units leave. It falls only when a unit that stays gives a lower one."""
    companies = Counter(unit.incident for unit in after.units.values() if unit.incident)
    lowered = {
        unit.incident
        for company, unit in after.units.items()
        if (was := before.units.get(company))
        and was.incident == unit.incident
        and rank(unit.level) < rank(was.level)
    }
    on_call = defaultdict(list)
    for row in rows:
        if row.status in AT_A_JOB or not row.name:
            unit = after.units.get(row.company or "", KnownUnit())
            on_call[row.incident or unit.incident].append(row)
    calls = {}
    for name, count in companies.items():
        known, told = before.calls.get(name, KnownCall()), on_call[name]
        by_count = [level for least, level in link.companies_at_call.items() if count >= least]
        so_far = None if name in lowered else known.level
        calls[name] = KnownCall(
            _place(known.place, told),
            highest(so_far, *by_count, *(row.level for row in told)) or 1,
            _level_doubt(told) if told else known.doubt,
        )
    return calls


def _place(known: Place | None, rows: list[UnitRow]) -> Place | None:
    """Rows come in any order, so the place changes only when none of them gives the old one."""
    places = [row.place for row in rows if row.place]
    return known if known in places or not places else places[0]


def _level_doubt(rows: list[UnitRow]) -> str | None:
    words = sorted(row.unmatched["level"] for row in rows if "level" in row.unmatched)
    return f"has the level '{words[0]}', which the link does not know" if words else None
