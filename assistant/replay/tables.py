"""A comparison's figures as tables, for the terminal and for its page."""

from collections.abc import Callable
from typing import NamedTuple

from assistant.chat.wording import lasting, travel
from assistant.city.model import City
from assistant.pages.blocks import Table
from assistant.replay.comparison import Comparison
from assistant.replay.differences import BATCH_HOURS, CONFIDENCE, Difference
from assistant.replay.measures import Figures
from assistant.replay.record import Record
from assistant.spelling import counted, listed


def plural(kind: str) -> str:
    """A brush truck is not one of the brushes."""
    return f"{kind} companies" if kind.endswith(("s", "sh", "ch", "x", "y")) else f"{kind}s"


def whole(value: float) -> str:
    return f"{value:,.0f}"


def tenths(value: float) -> str:
    return f"{value:,.1f}"


def percent(share: float) -> str:
    """Only all of them is 100%."""
    return f"{min(share, 0.999) if share < 1 else share:.1%}"


def seconds(minutes: float) -> str:
    return f"{60 * minutes:,.1f}"


class MeasureRow(NamedTuple):
    label: str
    figure: str
    words: Callable[[float], str]
    best: Callable[[list[float]], float] | None = None
    needs: str = ""
    """A count without which the figure means nothing."""


_COVER = (
    MeasureRow("Excess minutes", "excess_minutes", tenths, min),
    MeasureRow("Uncovered box-hours", "uncovered_box_hours", tenths, min),
    MeasureRow("Lowest share covered", "lowest_share_covered", percent, max),
)
_MOVES = MeasureRow("Moves", "moves", whole)
_ROWS = (
    _MOVES,
    MeasureRow("Moments they came at", "move_moments", whole),
    MeasureRow("Minutes driven to them", "drive_minutes", whole),
    MeasureRow("Returns home", "returns", whole),
    *_COVER,
    MeasureRow("Neighbourhoods opened", "neighbourhoods_opened", whole),
    MeasureRow("Open 30 minutes or more", "neighbourhoods_open_30_minutes", whole, min),
    MeasureRow("Longest open, minutes", "longest_open_minutes", whole, min),
    MeasureRow("First arrival, mean", "mean_travel_minutes", travel, min, "first_arrivals"),
    MeasureRow(
        "First arrival, 90th percentile", "p90_travel_minutes", travel, min, "first_arrivals"
    ),
    MeasureRow(
        "First arrival within 240 s", "share_within_240_seconds", percent, max, "first_arrivals"
    ),
    MeasureRow(
        "Serious fires, first arrival", "serious_travel_minutes", travel, min, "serious_fires"
    ),
    MeasureRow(
        "Serious fires, whole first alarm",
        "serious_assignment_minutes",
        travel,
        min,
        "serious_fires",
    ),
    MeasureRow("Runs a company, mean", "mean_runs", tenths),
    MeasureRow("Runs a company, most", "most_runs", whole),
)
_UNANSWERED = MeasureRow("Calls never answered", "unanswered", whole, min)
_DIFFERENCES = (
    _MOVES,
    MeasureRow("Minutes driven", "drive_minutes", whole),
    *_COVER[:2],
    MeasureRow("Mean first arrival, s", "mean_travel_minutes", seconds),
)


def summary_table(comparison: Comparison) -> Table:
    figures = list[Figures](comparison.measures.values())
    rows = (*_ROWS, _UNANSWERED) if any(each.unanswered for each in figures) else _ROWS
    note = (
        f"All kinds together; cover is {listed(comparison.metric.closest)} cover. "
        "Arrival times are travel times, as minutes:seconds."
    )
    return _table("Results", comparison, [(row, figures) for row in rows], note)


def kinds_table(comparison: Comparison) -> Table:
    rows = [
        (
            row._replace(label=f"{plural(kind).title()}: {row.label.lower()}"),
            [measures.kinds[kind] for measures in comparison.measures.values()],
        )
        for kind in comparison.metric.closest
        for row in (_MOVES, *_COVER)
    ]
    return _table("By kind", comparison, rows)


def _table(
    heading: str,
    comparison: Comparison,
    rows: list[tuple[MeasureRow, list[Figures]]],
    note: str = "",
) -> Table:
    lines, strong = [], set()
    for line, (row, figures) in enumerate(rows):
        values = [getattr(each, row.figure) for each in figures]
        meant = all(getattr(each, row.needs) for each in figures) if row.needs else True
        cells = [row.words(value) if meant else "–" for value in values]
        lines.append([row.label, *cells])
        if row.best and len(set(cells)) > 1:
            best = row.words(row.best(values))
            strong |= {(line, place) for place, cell in enumerate(cells, 1) if cell == best}
    if note and strong:
        note += " The best in a row is in bold."
    return Table(heading, ["", *comparison.measures], lines, note, strong=strong)


def differences_table(comparison: Comparison) -> Table:
    found, hours = comparison.differences, comparison.hours / comparison.batches
    rows = [
        [name, *(_interval(each[row.figure], row.words) for row in _DIFFERENCES)]
        for name, each in found.items()
    ]
    strong = {
        (line, place)
        for line, each in enumerate(found.values())
        for place, row in enumerate(_DIFFERENCES, 1)
        if each[row.figure].low * each[row.figure].high > 0
    }
    note = (
        f"{CONFIDENCE:.0%} confidence intervals, from {comparison.batches} batches of "
        f"{lasting(60 * round(hours) or 60 * hours)}. A difference in bold is beyond its interval."
    )
    if hours < BATCH_HOURS / 2:
        note += " One fire can span batches this short, so take the intervals as rough."
    columns = ["", *(row.label for row in _DIFFERENCES)]
    return Table(f"Difference from {comparison.baseline}", columns, rows, note, strong=strong)


def _interval(found: Difference, words: Callable[[float], str]) -> str:
    size = words(abs(found.difference))
    sign = "" if size == words(0) else "+" if found.difference > 0 else "−"
    return f"{sign}{size} ± {words(found.high - found.difference)}"


def moves_table(name: str, record: Record, city: City, folded: bool) -> Table:
    rows = [
        [
            *(_when(move.at, city), move.company, move.origin),
            *(
                f"{move.house} (home)" if move.home else move.house,
                tenths(move.drive_minutes),
                move.reason,
            ),
        ]
        for move in record.moves
    ]
    returns = sum(move.home for move in record.moves)
    heading = f"{name}: {counted(len(rows) - returns, 'move')} and {counted(returns, 'return')}"
    columns = ["When", "Company", "From", "To", "Minutes", "Why"]
    return Table(heading, columns, rows, empty="No moves.", folded=folded)


def gaps_table(name: str, record: Record, city: City, most: int | None = None) -> Table:
    """The longest first."""
    rows = [
        [
            *(_when(gap.start, city), gap.kind, listed(gap.houses)),
            *(whole(gap.boxes), tenths(gap.minutes)),
        ]
        for gap in sorted(record.gaps, key=lambda gap: -gap.minutes)[:most]
    ]
    heading = f"{name}: {counted(len(record.gaps), 'neighbourhood')} left open"
    cut = len(rows) < len(record.gaps)
    note = f"The {len(rows)} longest. --json and --report list them all." if cut else ""
    columns = ["Opened", "Kind", "Houses", "Boxes", "Minutes open"]
    return Table(heading, columns, rows, note, folded=most is None)


def _when(moment: float, city: City) -> str:
    local = city.local(moment)
    return f"{local.day} {local:%b %H:%M}".replace(" ", "\N{NO-BREAK SPACE}")
