"""Line and bar charts, and the geometry of their SVG."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import tzinfo
from itertools import groupby, pairwise

from assistant.pages.labels import Label, Room
from assistant.pages.scales import Scale, Tick, clock_ticks, round_ticks

WIDTH = 960
_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 24, 26, 26
_PLOT_HEIGHT, _PANEL_HEIGHT = 280, 84
_MARK_TYPE = 12

Point = tuple[float, float]


def _plain(value: float) -> str:
    return f"{value:,g}"


@dataclass(frozen=True)
class Series:
    name: str
    x: Sequence[float]
    """In rising order."""
    y: Sequence[float]
    style: str = "line"
    """`line`, `dots`, or `steps`, where each value holds until the next."""
    ticks: Sequence[float] = ()
    """Values of x to mark along the foot, such as the moments of moves."""
    shaded_to: float | None = None
    """Shades between the line and this value of y."""

    @property
    def points(self) -> list[Point]:
        pairs = zip(map(float, self.x), map(float, self.y), strict=True)
        return [(x, y) for x, y in pairs if math.isfinite(x) and math.isfinite(y)]


@dataclass(frozen=True)
class Mark:
    """A labelled point; with `x` or `y` alone, a labelled line across the chart."""

    label: str
    x: float | None = None
    y: float | None = None


@dataclass(frozen=True)
class Trace:
    series: Series
    colour: int
    path: str
    ticks: str
    shade: str


@dataclass(frozen=True)
class Plot:
    """One frame, ready to draw."""

    x: Scale
    y: Scale
    x_ticks: list[Tick]
    y_ticks: list[Tick]
    traces: list[Trace]
    height: float

    def labels(self, marks: Sequence[Mark]) -> list[Label]:
        """A line across the chart is named at its top or its right end."""
        room, x, y = Room(WIDTH, self.y.start), self.x, self.y
        places = [
            (m.label, x.end if m.x is None else x(m.x), y.end + 18 if m.y is None else y(m.y))
            for m in marks
        ]
        for _, across, up in places:
            room.reserve(across, up, 5)
        return [room.insist(*place, _MARK_TYPE) for place in places if place[0]]


@dataclass(frozen=True)
class LineChart:
    heading: str
    series: Sequence[Series]
    x_label: str = ""
    y_label: str = ""
    note: str = ""
    marks: Sequence[Mark] = ()
    zone: tzinfo | None = None
    """If given, x is a POSIX moment, shown as a local time."""
    x_words: Callable[[float], str] = _plain
    y_words: Callable[[float], str] = _plain
    from_zero: bool = False
    panels: bool = False
    """A frame for each series, all on the same scales."""

    def plots(self) -> list[Plot]:
        points = [point for series in self.series for point in series.points]
        if not points:
            return []
        xs = [x for x, _ in points] + [mark.x for mark in self.marks if mark.x is not None]
        ys = [y for _, y in points] + [mark.y for mark in self.marks if mark.y is not None]
        ys += [s.shaded_to for s in self.series if s.shaded_to is not None]
        if self.from_zero:
            ys.append(0.0)
        y_ticks = round_ticks(min(ys), max(ys), 3 if self.panels else 6, self.y_words)
        foot = _TOP + (_PANEL_HEIGHT if self.panels else _PLOT_HEIGHT)
        x = Scale(min(xs), max(xs), _LEFT, WIDTH - _RIGHT)
        y = Scale(y_ticks[0][0], y_ticks[-1][0], foot, _TOP)
        traces = [_trace(series, colour, x, y) for colour, series in enumerate(self.series)]
        frames = [[trace] for trace in traces] if self.panels else [traces]
        return [Plot(x, y, self._x_ticks(x), y_ticks, frame, foot + _BOTTOM) for frame in frames]

    def _x_ticks(self, x: Scale) -> list[Tick]:
        if self.zone:
            return clock_ticks(x.low, x.high, self.zone, 12)
        ticks = round_ticks(x.low, x.high, 12, self.x_words)
        return [tick for tick in ticks if x.low - 1e-9 <= tick[0] <= x.high + 1e-9]


def _trace(series: Series, colour: int, x: Scale, y: Scale) -> Trace:
    points = [(x(across), y(up)) for across, up in series.points]
    if series.style == "dots":
        path = dots(points)
    else:
        corners = _thinned(_stepped(points) if series.style == "steps" else points)
        path = "M" + "L".join(f"{across:g} {up:g}" for across, up in corners) if points else ""
    ticks = "".join(f"M{at:g} {y.start:g}v-7" for at in sorted(set(map(x, series.ticks))))
    level = series.shaded_to
    shade = f"{path}V{y(level):g}H{points[0][0]:g}Z" if points and level is not None else ""
    return Trace(series, colour, path, ticks, shade)


def dots(points: Sequence[Point]) -> str:
    """A path of strokes with no length, which round caps turn into dots."""
    return "".join(f"M{x:g} {y:g}h0" for x, y in dict.fromkeys(points))


def _stepped(points: list[Point]) -> list[Point]:
    corners = [((later[0], earlier[1]), later) for earlier, later in pairwise(points)]
    return points[:1] + [corner for pair in corners for corner in pair]


def _thinned(points: list[Point]) -> list[Point]:
    """At most four points to a pixel's width, its extremes among them, so no dip is lost."""
    kept: list[Point] = []
    for _, group in groupby(points, key=lambda point: int(point[0])):
        column = list(group)
        heights = [y for _, y in column]
        places = {0, heights.index(min(heights)), heights.index(max(heights)), len(column) - 1}
        kept += [column[place] for place in sorted(places)]
    return kept


@dataclass(frozen=True)
class Bar:
    label: str
    value: float
    text: str
    """The value as it is to be read."""
    colour: int = 0
    """The place of a series that has this colour in a line chart."""


@dataclass(frozen=True)
class BarChart:
    heading: str
    bars: Sequence[Bar]
    note: str = ""

    def spans(self) -> list[tuple[Bar, float, float]]:
        """Each bar with its left edge and its width, in percent."""
        values = [bar.value if math.isfinite(bar.value) else 0.0 for bar in self.bars]
        scale = Scale(min([0, *values]), max([0, *values]), 0, 100)
        return [
            (bar, scale(min(value, 0)), round(abs(scale(value) - scale(0)), 1))
            for bar, value in zip(self.bars, values, strict=True)
        ]
