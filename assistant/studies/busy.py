"""Arrival times when companies may be out at other alarms: the one model behind every study.

It is a simulation in which the closest free companies go, and stay until the incident closes.
Hundreds of layouts meet the same alarms in one pass: each layout is one bit of an integer, so
`wanted & free[unit]` asks them all at once. Their differences are then nearly free of noise.
"""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack

from assistant.arrays import Floats, Ints, Mask
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.files.progress import Bar
from assistant.studies.alarms import alarms_a_year, draw_alarms, mean_busy
from assistant.studies.layout import Layout, Origins, SitedUnit, of_kind
from assistant.studies.outcome import Arrivals, SimulatedYear

_ALARMS_A_COMPANY, _FEWEST_ALARMS, _MOST_ALARMS = 5000, 20_000, 700_000
_CITYWIDE_ALARMS = 150_000
"""Enough for any citywide mean. One company's worth takes more, in a large city."""
_LONGEST_QUEUE_MINUTES = 1440
"""A call that has waited so long adds no work, or an overloaded layout's queue has no end."""
OVERWORKED = 0.85
"""Companies that would be busy for more than this share of the time cannot keep up."""
_MOST_PAIRS, _LEAST_DEPTH = 30_000_000, 100
"""Past this many pairs of a box and a company, the furthest companies are never called."""
_AT_ONCE = 1_000_000

Layouts = int
"""A set of layouts, with a bit for each."""
_Out = defaultdict[int, list[tuple[int, Layouts, float]]]
"""By the call before which they are back: each unit that is out, where, and until when."""


class _Calls(NamedTuple):
    rows: Ints
    """Of the due order."""
    companies: Ints
    starts: Floats
    ends: Floats
    back: Ints
    """The first later call at which the companies are free again."""


class _Answers(NamedTuple):
    sent: list[int]
    """A call, a unit and some layouts for each answer, laid flat since there are millions."""
    waits: dict[int, float]
    """The minutes that some of those answers waited for a company."""


class Simulation:
    """Layouts of one city, judged by one kind of company. Only alarms at `boxes` are played."""

    def __init__(
        self, city: City, kind: Kind, layouts: Sequence[Layout], boxes: Ints | None = None
    ) -> None:
        self._city, self._kind, self._layouts = city, kind, len(layouts)
        self._boxes = np.arange(len(city.boxes)) if boxes is None else boxes
        present: dict[SitedUnit, Layouts] = defaultdict(int)
        for number, layout in enumerate(layouts):
            for unit in layout.values():
                present[unit] |= 1 << number
        self._kinds = _sharing_crews(kind, list(present))
        self._units = [unit for unit in present if not set(unit.kinds).isdisjoint(self._kinds)]
        self._present = [present[unit] for unit in self._units]
        self._origins = Origins(city, [unit.site for unit in self._units])
        self._due = [row for each in self._kinds for row in self._due_order(each)]
        self._usual_count = _usual_count(city, kind, len(of_kind(layouts[0], kind)))

    def run(
        self,
        pace: float | None = None,
        count: int | None = None,
        places: int = 1,
        playing: Mask | None = None,
        bar: Bar | None = None,
    ) -> SimulatedYear:
        """Play `count` alarms, as `draw_alarms` gives them, and time the first `places` companies.

        Layouts that are not `playing` get no answers.
        """
        calls, alarms = self._calls(pace, count or self._usual_count, places)
        numbers = range(self._layouts) if playing is None else np.flatnonzero(playing).tolist()
        layouts = sum(1 << number for number in numbers)
        answers = self._dispatch(calls, layouts, places, bar or Bar("", None))
        arrivals = [self._arrivals(answers[n], calls.rows, alarms[n]) for n in range(places)]
        return SimulatedYear(arrivals)

    def run_briefly(self) -> SimulatedYear:
        """For citywide and district means."""
        return self.run(count=min(self._usual_count, _CITYWIDE_ALARMS))

    def _due_order(self, kind: Kind) -> Iterator[memoryview]:
        """For each box, the kind's units, closest first."""
        units = np.flatnonzero([kind in unit.kinds for unit in self._units])
        depth = max(_MOST_PAIRS // len(self._boxes), _LEAST_DEPTH)
        for boxes in np.array_split(self._boxes, 1 + len(self._boxes) * len(units) // _AT_ONCE):
            order = np.argsort(self._origins.minutes(units, boxes[:, None]), axis=1)[:, :depth]
            # A memoryview yields plain integers, as a list would, in a tenth of the space.
            yield from (row.data for row in units.astype(np.int32)[order])

    def _calls(self, pace: float | None, count: int, places: int) -> tuple[_Calls, list[Floats]]:
        """The calls, and for each place the alarms a year that each call stands for.

        One call to each box comes first, with everyone home. It stands for the box's true alarms
        less those drawn, so only the delay from busy companies is a sample.
        """
        drawn, size = draw_alarms(self._city, self._kinds, count, pace), len(self._boxes)
        row_of_box = np.full(len(self._city.boxes), -1)
        row_of_box[self._boxes] = np.arange(size)
        played = row_of_box[drawn.boxes] >= 0
        rows = (drawn.kinds * size + row_of_box[drawn.boxes])[played]
        starts, ends = drawn.starts[played], drawn.ends[played]
        calls = _Calls(
            rows=np.append(np.arange(size), rows),
            companies=np.append(np.full(size, places), drawn.companies[played]),
            starts=np.append(np.zeros(size), starts),
            ends=np.append(np.zeros(size), ends),
            back=np.append(np.arange(size) + 1, size + np.searchsorted(starts, ends, "right")),
        )
        yearly, weights = alarms_a_year(self._city, self._kind), []
        for place in range(places):
            timed = np.where((drawn.kinds == 0) & (drawn.companies > place), drawn.weights, 0)
            each = timed[played] * yearly.sum() / (timed.sum() or 1)
            rest = yearly[self._boxes] - np.bincount(rows % size, each, size)
            weights.append(np.append(rest, each))
        return calls, weights

    def _dispatch(self, calls: _Calls, playing: Layouts, places: int, bar: Bar) -> list[_Answers]:
        """Send companies to every call, and note the first `places` of each."""
        free, crews, out = self._present.copy(), self._crews, _Out(list)
        answers, due = [_Answers([], {}) for _ in range(places)], self._due
        columns = (
            calls.rows.tolist(),
            calls.companies.tolist(),
            calls.back.tolist(),
            calls.ends.tolist(),
        )
        bar.total = len(calls.rows)
        for call, (row, companies, back, end) in enumerate(zip(*columns, strict=True)):
            bar.done = call
            for unit, layouts, _ in out.pop(call, ()):
                free[unit] |= layouts
            for place in range(companies):
                wanted = playing
                for unit in due[row]:
                    if sent := wanted & free[unit]:
                        for rig in crews[unit]:
                            out[back].append((rig, sent & free[rig], end))
                            free[rig] &= ~sent
                        if place < places:
                            answers[place].sent.extend((call, unit, sent))
                        if not (wanted := wanted ^ sent):
                            break
                if wanted and place < places:
                    self._wait(calls, call, wanted, out, answers[place], first=place == 0)
        return answers

    def _wait(
        self, calls: _Calls, call: int, wanted: Layouts, out: _Out, answers: _Answers, first: bool
    ) -> None:
        """Answer a call that found no company free with the next to come back.

        Only a call's `first` company is then kept for the whole job. Others are merely timed.
        """
        due = {unit: place for place, unit in enumerate(self._due[calls.rows[call]])}
        start, length = float(calls.starts[call]), float(calls.ends[call] - calls.starts[call])
        for back in sorted(out):
            coming = [
                (end, due[p], p, sent) for p, sent, end in out[back] if sent & wanted and p in due
            ]
            for end, _, unit, layouts in sorted(coming):
                if sent := layouts & wanted:
                    wanted ^= sent
                    answers.waits[len(answers.sent) // 3] = end - start
                    answers.sent.extend((call, unit, sent))
                    if first and end - start < _LONGEST_QUEUE_MINUTES:
                        self._keep_out(calls, out, back, unit, sent, end + length)
            if not wanted:
                return

    def _keep_out(
        self, calls: _Calls, out: _Out, back: int, unit: int, sent: Layouts, until: float
    ) -> None:
        """In some layouts, a crew that was to be `back` goes on to a waiting call."""
        later = int(calls.starts.searchsorted(until, "right"))
        for rig, layouts, end in out.pop(back):
            kept = layouts & sent if rig in self._crews[unit] else 0
            if kept:
                out[later].append((rig, kept, until))
            if kept != layouts:
                out[back].append((rig, layouts ^ kept, end))

    @cached_property
    def _crews(self) -> list[list[int]]:
        """For each unit, all those that its crew rides, itself included."""
        rigs = defaultdict(list)
        for number, unit in enumerate(self._units):
            rigs[unit.crew, unit.site].append(number)
        return [rigs[unit.crew, unit.site] for unit in self._units]

    def _arrivals(self, answers: _Answers, rows: Ints, alarms: Floats) -> Arrivals:
        calls, units = (np.array(answers.sent[column::3], np.intp) for column in (0, 1))
        groups: dict[Layouts, int] = defaultdict(itertools.count().__next__)
        group = np.fromiter(map(groups.__getitem__, answers.sent[2::3]), np.intp)
        boxes, waits = self._boxes[rows[calls] % len(self._boxes)], np.zeros(len(calls))
        waits[list(answers.waits)] = list(answers.waits.values())
        return Arrivals(
            boxes=boxes,
            alarms=alarms[calls],
            minutes=self._origins.minutes(units, boxes),
            waits=waits,
            group=group,
            in_first=np.array([layouts & 1 for layouts in groups], float),
            unlike_first=_unlike_first(list(groups), self._layouts),
        )


def _usual_count(city: City, kind: Kind, companies: int) -> int:
    """A year's alarms, or several years' in a small city."""
    # A queue is slow to play, and an overworked city needs no long run to show it.
    if mean_busy(city, kind) > OVERWORKED * companies:
        return _FEWEST_ALARMS
    least = min(max(_ALARMS_A_COMPANY * companies, _FEWEST_ALARMS), _CITYWIDE_ALARMS)
    return min(max(round(alarms_a_year(city, kind).sum()), least), _MOST_ALARMS)


def _sharing_crews(kind: Kind, units: Iterable[SitedUnit]) -> list[Kind]:
    """The kind, and then the others whose alarms can take its crews, as a quint's do."""
    by_crew: dict[str, set[Kind]] = defaultdict(set)
    for unit in units:
        by_crew[unit.crew].update(unit.kinds)
    others = {other for kinds in by_crew.values() if kind in kinds for other in kinds}
    return [kind, *sorted(others - {kind})]


def _unlike_first(groups: list[Layouts], layouts: int) -> csr_array:
    width, step = (layouts + 7) // 8, 1 + 10 * _AT_ONCE // layouts
    parts = [csr_array((0, layouts), dtype=np.int8)]
    for start in range(0, len(groups), step):
        packed = b"".join(group.to_bytes(width, "little") for group in groups[start : start + step])
        rows = np.frombuffer(packed, np.uint8).reshape(-1, width)
        bits = np.unpackbits(rows, axis=1, count=layouts, bitorder="little").view(np.int8)
        parts.append(csr_array(bits - bits[:, :1]))
    return csr_array(vstack(parts))
