"""From an export to an event log."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import tzinfo
from itertools import chain
from pathlib import Path
from zoneinfo import ZoneInfo

from assistant.board.events import Event, Note
from assistant.desk.event_lines import event_line, parse_event
from assistant.errors import InputError
from assistant.files.dates import DateOrder, parse_time
from assistant.files.progress import progress
from assistant.files.writing import atomic_file
from assistant.importers.logs.assumptions import Assumptions
from assistant.importers.logs.export import Export, collector_paused
from assistant.importers.logs.incident_rows import IncidentRows
from assistant.importers.logs.layout import counts_companies, is_bare_clock
from assistant.importers.logs.reconstruction import Reconstruction
from assistant.importers.logs.records import OUTSIDE_WINDOW, Incident, MoveUp, Record, Run, Window
from assistant.importers.logs.timeline import event_text
from assistant.importers.logs.unit_rows import UnitRows


@dataclass
class Written:
    """What the log holds."""

    reconstruction: bool
    assumptions: str
    events: int = 1
    incidents: int = 0
    moves: int = 0
    fires: list[Incident] = field(default_factory=list)
    """The serious ones."""
    start: float = math.inf
    end: float = -math.inf

    @property
    def serious(self) -> int:
        return len(self.fires)


def window_of(start: str | None, end: str | None, zone: tzinfo, order: DateOrder | None) -> Window:
    """From `--from` and `--to`. An end with no date is the next such time after the start."""
    first = parse_time(start, zone, order=order).timestamp() if start else -math.inf
    near = first + 43200 if start and end and is_bare_clock(end) else None
    last = parse_time(end, zone, near, order).timestamp() if end else math.inf
    if last <= first:
        raise InputError("--to must be later than --from; a date alone means its first moment")
    return Window(first, last)


def write_log(export: Export, out: Path, assumed: Assumptions, window: Window) -> Written:
    """Leaves the fate of every row in `export.tally`."""
    if out.exists() and out.samefile(export.table.path):
        raise InputError("--out names the export itself; choose another file", out)
    if window == Window():
        export.check_size()
    with atomic_file(out) as file, progress(f"Writing {out.name}") as bar, collector_paused():
        if export.names_units:
            written = Written(False, assumed.for_unit_rows())
            records = UnitRows(export, assumed, window).records()
        else:
            written = Written(True, assumed.for_incident_rows())
            if not counts_companies(export.layout):
                written.assumptions += f" {assumed.for_no_counts()}"
            summaries = IncidentRows(export, window, assumed).summaries()
            records = Reconstruction(export.city, assumed).records(summaries, window, export.tally)
        batches = event_text(_counted(records, window, written), window, export.city.timezone)
        if not (first := next(batches, None)):
            raise _nothing_to_write(export)
        file.write(event_line(_opening_note(export, written)) + "\n")
        for batch in chain([first], batches):
            file.write(batch)
            written.events += batch.count("\n")
            bar.done, bar.total = written.end - written.start, export.clock.last - written.start
    return written


def _counted(records: Iterator[Record], window: Window, written: Written) -> Iterator[Record]:
    """Those in the window."""
    if window != Window():
        records = (record for record in records if window.touches(record.start, record.end))
    for record in records:
        if not isinstance(record, Run):
            written.start = min(written.start, max(record.start, window.start))
            written.end = max(written.end, min(record.end, window.end))
        if isinstance(record, MoveUp):
            written.moves += 1
        elif isinstance(record, Incident):
            written.incidents += 1
            if record.size_ups and record.size_ups[0][0] <= window.end:
                written.fires.append(record)
        yield record


def serious_events(written: Written, window: Window, zone: ZoneInfo) -> Iterator[Event]:
    """The log's events for its serious fires alone, without reading it all back."""
    for text in event_text(iter(written.fires), window, zone):
        yield from (parse_event(line, zone) for line in text.splitlines())


def _opening_note(export: Export, written: Written) -> Note:
    made = "Reconstructed" if written.reconstruction else "Imported"
    return Note(
        at=export.city.local(int(written.start)),
        text=f"{made} from {export.table.path.name[:200]}. {written.assumptions}",
        label="reconstruction" if written.reconstruction else None,
    )


def _nothing_to_write(export: Export) -> InputError:
    skipped, path = export.tally.skipped, export.table.path
    if not skipped:
        return export.table.error("there are no rows under the header")
    if OUTSIDE_WINDOW in skipped:
        span = export.clock.first, export.clock.last
        first, last = (f"{export.city.local(moment):%Y-%m-%d %H:%M}" for moment in span)
        return InputError(f"nothing between --from and --to; it runs from {first} to {last}", path)
    reasons = skipped.described()
    causes = "; ".join(f"{words}: {rows:,}" for rows, _, words in reasons[:3])
    return InputError(f"no row can be used in {export.city.name}. {causes}", path, reasons[0][1])
