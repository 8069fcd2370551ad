"""A comparison's charts and its map."""

import numpy as np

from assistant.arrays import Floats
from assistant.city.roster import Kind
from assistant.pages.charts import Bar, BarChart, LineChart, Series
from assistant.pages.maps import CityMap, Layer, Pin
from assistant.replay.comparison import Comparison
from assistant.replay.measures import Timeline
from assistant.replay.record import Record
from assistant.replay.tables import plural, tenths

CLOSE_UP_HOURS = 6
_FIRES_PINNED = 60


def bars(comparison: Comparison) -> list[BarChart]:
    def chart(heading: str, figure: str, note: str) -> BarChart:
        values = {name: getattr(each, figure) for name, each in comparison.measures.items()}
        drawn = [Bar(n, value, tenths(value), c) for c, (n, value) in enumerate(values.items())]
        return BarChart(heading, drawn, note)

    charts = [
        chart(
            "Uncovered box-hours",
            "uncovered_box_hours",
            "Ten boxes uncovered for an hour are ten box-hours. Less is better.",
        ),
        chart(
            "Excess minutes",
            "excess_minutes",
            "The travel that empty houses are expected to add to all alarms. Less is better.",
        ),
    ]
    return charts if len(comparison.columns) > 1 else []


def timeline(comparison: Comparison, kind: Kind) -> LineChart:
    heading = f"Share of boxes covered by {plural(kind)}"
    note = "A dip is a gap in cover. Each tick along the foot is a move."
    return _cover_chart(comparison, kind, comparison.start, comparison.end, heading, note)


def close_ups(comparison: Comparison) -> list[LineChart]:
    """The worst hours of a long period, in which a whole fire is otherwise one stroke."""
    gaps = [gap for record in comparison.records.values() for gap in record.gaps]
    if not gaps or comparison.hours < 4 * CLOSE_UP_HOURS:
        return []
    starts = np.unique([gap.start for gap in gaps]) - 1800
    ends, lost = starts + 3600 * CLOSE_UP_HOURS, {}
    for kind in comparison.metric.closest:
        lines = [Timeline(record, kind) for record in comparison.records.values()]
        lost[kind] = np.sum(
            [n.until(n.uncovered, ends) - n.until(n.uncovered, starts) for n in lines], axis=0
        )
    kind = max(lost, key=lambda kind: lost[kind].max())
    start, end = starts[lost[kind].argmax()], ends[lost[kind].argmax()]
    local = comparison.city.local(start)
    heading = f"The worst {CLOSE_UP_HOURS} hours: {kind} cover on {local.day} {local:%B}"
    note = "The hours in which all the columns together had the most boxes uncovered."
    start, end = max(start, comparison.start), min(end, comparison.end)
    return [_cover_chart(comparison, kind, start, end, heading, note)]


def _cover_chart(
    comparison: Comparison, kind: Kind, start: float, end: float, heading: str, note: str
) -> LineChart:
    def series(name: str, record: Record) -> Series:
        line = Timeline(record, kind)
        moments = np.unique(line.moments.clip(start, end))
        steps = np.searchsorted(line.moments[:-1], moments, side="right") - 1
        shares = 1 - line.uncovered[steps] / comparison.metric.boxes
        moved = [move.at for move in record.moves if move.kind == kind and not move.home]
        ticks = [at for at in moved if start <= at <= end]
        return Series(name, moments.tolist(), shares.tolist(), "steps", ticks, shaded_to=1)

    return LineChart(
        heading,
        [series(name, record) for name, record in comparison.records.items()],
        note=note,
        zone=comparison.city.timezone,
        y_words=lambda share: f"{100 * share:.4g}%",
        panels=True,
    )


def cover_map(comparison: Comparison) -> CityMap:
    metric, records = comparison.metric, comparison.records
    fires = _fires(comparison, records[comparison.baseline])
    layers = [
        Layer(
            name,
            _minutes_uncovered(comparison, record),
            _arrows(comparison, record),
            fires,
        )
        for name, record in records.items()
    ]
    return CityMap(
        "Where cover was lost, and who moved",
        comparison.city,
        layers,
        breaks=(15, 30, 60, 180),
        legend="Minutes uncovered:",
        key=[("fire", "serious fire"), ("arrow", "move")] if fires else [("arrow", "move")],
        note="A box's minutes without each kind of company are added together.",
        focus=np.flatnonzero(metric.measured).tolist() if metric.district else (),
    )


def _arrows(comparison: Comparison, record: Record) -> list[tuple[str, str]]:
    """A post is not on the city's map."""
    trips = ((move.origin, move.house) for move in record.moves if not move.home)
    return [trip for trip in trips if comparison.city.houses.keys() >= set(trip)]


def _fires(comparison: Comparison, record: Record) -> list[Pin]:
    """None, where there are so many that they would hide the map."""
    boxes, measured = comparison.city.boxes, comparison.metric.measured
    places = {r.box for r in record.responses if r.incident in record.serious and measured[r.box]}
    pins = [Pin(boxes.lat[box], boxes.lon[box]) for box in sorted(places)]
    return pins if len(pins) <= _FIRES_PINNED else []


def _minutes_uncovered(comparison: Comparison, record: Record) -> Floats:
    minutes = np.zeros(len(comparison.city.boxes))
    for gap in record.gaps:
        minutes[list(gap.box_indexes)] += gap.minutes
    return minutes
