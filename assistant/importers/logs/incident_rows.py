"""Exports with a row for each incident, which may count the companies but do not name them."""

from operator import attrgetter

from assistant.city.levels import Level
from assistant.errors import InputError
from assistant.files.numbers import BLANKS
from assistant.files.tables import Row
from assistant.importers.logs.assumptions import Assumptions
from assistant.importers.logs.cells import level_of
from assistant.importers.logs.export import Export
from assistant.importers.logs.layout import counts_companies
from assistant.importers.logs.memo import remembered
from assistant.importers.logs.move_ups import is_move_up
from assistant.importers.logs.places import nearest_boxes
from assistant.importers.logs.reconstruction import Summary
from assistant.importers.logs.records import OUTSIDE_WINDOW, Window
from assistant.importers.logs.tally import SkipRowError

MOST_COMPANIES = 500
_NO_BOX = -1


class IncidentRows:
    def __init__(self, export: Export, window: Window, assumed: Assumptions) -> None:
        self.export, self.window, self.assumed = export, window, assumed
        self._counts = counts_companies(export.layout)
        roles = "engines", "ladders", "size", "level", "call_type"
        columns = [export.layout[role] for role in roles]
        self._outcome = remembered(export.table, columns, self._read_outcome)

    def summaries(self) -> list[Summary]:
        """In order of their start."""
        summaries = self._distinct()
        summaries.sort(key=attrgetter("start", "id"))
        loose = [index for index, summary in enumerate(summaries) if summary.box == _NO_BOX]
        boxes = nearest_boxes(self.export.city, [summaries[index].place for index in loose])
        for index, box in zip(loose, boxes.tolist(), strict=True):
            summaries[index] = summaries[index]._replace(box=box)
        return summaries

    def _distinct(self) -> list[Summary]:
        by_id: dict[str, Summary] = {}
        for summary in self.export.read(self._summary):
            known = by_id.setdefault(summary.id, summary)
            if known is not summary and (known.start, known.place) != (
                summary.start,
                summary.place,
            ):
                # Some departments start their numbers again each day or year.
                name = f"{summary.id}@{self.export.city.local(summary.start):%Y%m%dT%H%M%S}"
                known = by_id.setdefault(name, summary := summary._replace(id=name))
            if known is not summary:
                self.export.tally.skipped.add(summary.line, "repeats another row")
        return list(by_id.values())

    def _summary(self, row: Row) -> Summary:
        export, clock = self.export, self.export.clock
        name, (received, sent) = export.incident(row), clock.start(row)
        if self.window.is_far_from(sent):
            raise SkipRowError(OUTSIDE_WINDOW)
        level, engines, ladders = self._outcome(row)
        if (end := clock.later(row, "closed", sent) or clock.later(row, "released", sent)) is None:
            if self._counts:
                raise SkipRowError("no closing time")
            export.tally.mended.add(row.line, "no closing time; one is assumed")
            serious = level not in (None, 1)
            end = sent + 60 * (
                self.assumed.serious_minutes if serious else self.assumed.uncleared_minutes
            )
        if (place := export.place(row)) is None:
            raise SkipRowError("no place in the city", export.places.box_name(row))
        if level is None:
            reason = "an unknown level, taken as a first alarm"
            export.tally.mended.add(row.line, reason, row.text(export.layout["level"]))
        box = export.city.boxes.index[place] if isinstance(place, str) else _NO_BOX
        times = sent, clock.later(row, "arrived", sent), end
        return Summary(received, name, place, box, level or 1, engines, ladders, *times, row.line)

    def _read_outcome(self, row: Row) -> tuple[Level | None, int, int]:
        layout = self.export.layout
        if is_move_up(row.text(layout["call_type"])):
            raise SkipRowError("a move-up that names no company")
        engines, ladders = _count(row, layout["engines"]), _count(row, layout["ladders"])
        if (written := row.text(layout["level"])).lower() in BLANKS:
            companies = (engines or 0) + (ladders or 0) or _count(row, layout["size"]) or 0
            level: Level | None = self.assumed.level_for(companies)
        else:
            level = level_of(written)
        if not self._counts:
            return level, *self.assumed.companies_for(level or 1)
        if engines is None and ladders is None:
            raise SkipRowError("no counts of engines and ladders")
        if not (engines or ladders):
            raise SkipRowError("no engine or ladder was sent")
        return level, engines or 0, ladders or 0


def _count(row: Row, column: str) -> int | None:
    try:
        number = row.number(column)
    except InputError:
        number = -1
    if number is not None and (not 0 <= number <= MOST_COMPANIES or number % 1):
        raise SkipRowError("not a count of companies", row.text(column))
    return None if number is None else int(number)
