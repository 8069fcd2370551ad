"""The account of an import: what was read, what was left out and why, and what was written."""

import textwrap
from collections.abc import Iterator
from pathlib import Path

from assistant.files.text import clean
from assistant.importers.logs.assumptions import Assumptions
from assistant.importers.logs.convert import Written
from assistant.importers.logs.export import Export
from assistant.importers.logs.tally import Reasons
from assistant.spelling import counted


def account(export: Export, written: Written, assumed: Assumptions) -> dict[str, object]:
    tally, local = export.tally, export.city.local
    return {
        "format": 1,
        "columns": export.columns.chosen,
        "rows": tally.rows,
        "used": tally.used,
        "skipped": {words: reason.rows for words, reason in tally.skipped.items()},
        "mended": {words: reason.rows for words, reason in tally.mended.items()},
        "reconstruction": written.reconstruction,
        "assumptions": assumed.model_dump(),
        "events": written.events,
        "incidents": written.incidents,
        "serious_fires": written.serious,
        "moves": written.moves,
        "timezone": str(export.zone),
        "from": local(int(written.start)).isoformat(),
        "to": local(int(written.end)).isoformat(),
    }


def account_lines(export: Export, written: Written, out: Path) -> Iterator[str]:
    tally, each = export.tally, "unit" if export.names_units else "incident"
    yield clean(f"{export.table.path.name}: {counted(tally.rows, 'row')}, one for each {each}.")
    yield _paragraph(f"The {export.columns.summary()}.")
    yield _paragraph(
        f"Times with no offset are read as {export.zone}, {export.zone_grounds}; see --timezone."
    )
    yield f"\n{tally.used:>9,} used"
    yield from _reasons("skipped", tally.skipped)
    if tally.mended:
        yield "\nOf the rows read, some had to be put right:"
        yield from _reasons("mended", tally.mended)
    opening = "This log is a RECONSTRUCTION. " if written.reconstruction else ""
    yield "\n" + _paragraph(f"{opening}{written.assumptions} --assume changes these figures.")
    first, last = (f"{export.city.local(at):%Y-%m-%d %H:%M}" for at in (written.start, written.end))
    moves = f", {counted(written.moves, 'move-up')}" if written.moves else ""
    yield "\n" + clean(
        f"Wrote {out}: {counted(written.events, 'event')}, {counted(written.incidents, 'incident')}"
        f" ({written.serious:,} serious){moves}, {first} to {last}."
    )


def _reasons(fate: str, reasons: Reasons) -> Iterator[str]:
    for rows, line, words in reasons.described():
        yield f"{rows:>9,} {fate}: {words}; first on line {line}"


def _paragraph(text: str) -> str:
    return textwrap.fill(clean(text), 96, break_on_hyphens=False)
