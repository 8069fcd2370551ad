"""Cover under the dispatchers beside cover under the advice, and how far the sample goes."""

from collections.abc import Iterable
from datetime import datetime
from typing import Literal, Self

import numpy as np

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.replay.differences import interval
from assistant.replay.measures import Timeline
from assistant.replay.record import GapInterval, MoveMade, Record
from assistant.shadow.comparison import LeftOpen, Model, Pair
from assistant.spelling import natural

MOMENTS = 3
ENOUGH_OCCASIONS = 10
"""With fewer, no interval is given: one fire would decide it."""
_APART_SECONDS = 1800
"""Gaps with less time than this between them belong to one occasion."""
_LEVEL_BOX_HOURS = 0.5
"""Two sides that are closer than this left the same uncovered."""
_ANOTHER_MOVE_SECONDS = 900
"""A gap that closes within this of a mover's order was answered, if by a second move."""

Ahead = Literal["dispatchers", "advice", "neither"]


class Side(Model):
    """What came of the dispatchers' moves, or of the advice's."""

    uncovered_box_hours: float
    boxes: int
    """Those that were uncovered at some time."""
    minutes_uncovered: float
    """While any box was."""
    longest_minutes: float
    moves: int
    """Relocations. Going home is not counted."""
    drive_minutes: float

    @classmethod
    def of(cls, gaps: list[GapInterval], moves: list[MoveMade]) -> Self:
        spans = [max(g.end for g in each) - each[0].start for each in _close_in_time(gaps, 0)]
        return cls(
            uncovered_box_hours=round(sum(gap.box_hours for gap in gaps), 2),
            boxes=len({box for gap in gaps for box in gap.box_indexes}),
            minutes_uncovered=round(sum(spans) / 60, 1),
            longest_minutes=round(max((gap.minutes for gap in gaps), default=0), 1),
            moves=len(moves),
            drive_minutes=round(sum(move.drive_minutes for move in moves), 1),
        )


class Trip(Model):
    at: datetime
    company: str
    house: str


class Moment(Model):
    """One gap, with its neighbours in time and place, and how each side met it."""

    at: datetime
    kind: Kind
    houses: list[str]
    dispatchers: Side
    advice: Side
    made: list[Trip]
    advised: list[Trip]

    @property
    def saved(self) -> float:
        """The box-hours that the advice would have spared. Below zero, it would have cost them."""
        return self.dispatchers.uncovered_box_hours - self.advice.uncovered_box_hours

    @property
    def dispatchers_ahead(self) -> bool:
        """They left less uncovered, or no more with fewer moves or a shorter drive."""
        theirs, ours = self.dispatchers, self.advice
        lighter = (theirs.moves, round(theirs.drive_minutes)) < (
            ours.moves,
            round(ours.drive_minutes),
        )
        return self.saved < -_LEVEL_BOX_HOURS or (self.saved <= _LEVEL_BOX_HOURS and lighter)


class Sample(Model):
    occasions: int
    """The separate stretches of time in which either side had a gap."""
    advice_ahead: int
    dispatchers_ahead: int
    saved_box_hours: tuple[float, float] | None
    """What the advice saves on an occasion, at 95% confidence. None with too few occasions."""

    @property
    def shows(self) -> Ahead:
        low, high = self.saved_box_hours or (0, 0)
        return "advice" if low > 0 else "dispatchers" if high < 0 else "neither"


class ShadowVerdict(Model):
    dispatchers: Side
    advice: Side
    excess_minutes: dict[str, float]
    moments: list[Moment]
    """Those in which the two sides differed most, largest first."""
    dispatchers_better: list[Moment]
    sample: Sample
    cautions: tuple[str, ...] = ()
    """Why the record may show less uncovered than there was."""


def verdict_on(
    theirs: Record, ours: Record, city: City, cautions: Iterable[str] = ()
) -> ShadowVerdict:
    sides = {"dispatchers": theirs, "advice": ours}
    relocations = {name: [m for m in each.moves if not m.home] for name, each in sides.items()}
    made, advised = relocations.values()
    own = {id(gap) for gap in theirs.gaps}
    moments, saved = list[Moment](), list[float]()
    for occasion in _close_in_time([*theirs.gaps, *ours.gaps], _APART_SECONDS):
        found = [_moment(gaps, own, made, advised, city) for gaps in _adjoining(occasion)]
        moments += found
        saved.append(sum(moment.saved for moment in found))
    better = [moment for moment in moments if moment.dispatchers_ahead]
    return ShadowVerdict(
        **{name: Side.of(each.gaps, relocations[name]) for name, each in sides.items()},
        excess_minutes={name: round(_excess(each, city), 2) for name, each in sides.items()},
        moments=sorted(moments, key=lambda moment: -abs(moment.saved))[:MOMENTS],
        dispatchers_better=sorted(better, key=lambda moment: moment.saved),
        sample=_sample(saved),
        cautions=tuple(cautions),
    )


def with_left_open(pair: Pair, gaps: list[GapInterval], city: City) -> Pair:
    """Adds the part of the advised gap, if any, that stayed open after the real move."""
    if pair.made is None or not pair.gaps:
        return pair
    at, advised_for = pair.made.at.timestamp(), set(map(frozenset, pair.gaps))
    left = [
        gap
        for gap in gaps
        if gap.start <= at < gap.end - _ANOTHER_MOVE_SECONDS
        and (gap.kind == pair.kind and frozenset(gap.houses) in advised_for)
        and pair.made.house not in gap.houses
    ]
    if not left:
        return pair
    start, end = map(city.local, (min(gap.start for gap in left), max(gap.end for gap in left)))
    found = LeftOpen(boxes=sum(gap.boxes for gap in left), start=start, end=end)
    return pair.model_copy(update={"left_open": found})


def _close_in_time(gaps: Iterable[GapInterval], apart: float) -> list[list[GapInterval]]:
    groups: list[list[GapInterval]] = []
    end = -np.inf
    for gap in sorted(gaps):
        if gap.start > end + apart:
            groups.append([])
        groups[-1].append(gap)
        end = max(end, gap.end)
    return groups


def _adjoining(gaps: list[GapInterval]) -> list[list[GapInterval]]:
    """Gaps of one kind that share a house and are close in time, directly or through others."""

    def adjoins(gap: GapInterval, other: GapInterval) -> bool:
        between = max(gap.start, other.start) - min(gap.end, other.end)
        shared = gap.kind == other.kind and not set(gap.houses).isdisjoint(other.houses)
        return shared and between <= _APART_SECONDS

    groups: list[list[GapInterval]] = []
    for gap in gaps:
        joined = [group for group in groups if any(adjoins(gap, other) for other in group)]
        groups = [group for group in groups if group not in joined]
        groups.append([*(other for group in joined for other in group), gap])
    return groups


def _moment(
    gaps: list[GapInterval],
    theirs: set[int],
    made: list[MoveMade],
    advised: list[MoveMade],
    city: City,
) -> Moment:
    kind, houses = gaps[0].kind, {house for gap in gaps for house in gap.houses}
    start, end = min(gap.start for gap in gaps), max(gap.end for gap in gaps)

    def answering(moves: list[MoveMade]) -> list[MoveMade]:
        there = (move for move in moves if move.house in houses and kind in move.covers_as(city))
        return [move for move in there if start - 60 * move.drive_minutes <= move.at <= end]

    def trips(moves: list[MoveMade]) -> list[Trip]:
        return [Trip(at=city.local(m.at), company=m.company, house=m.house) for m in moves]

    made, advised = answering(made), answering(advised)
    return Moment(
        at=city.local(start),
        kind=kind,
        houses=sorted(houses, key=natural),
        dispatchers=Side.of([gap for gap in gaps if id(gap) in theirs], made),
        advice=Side.of([gap for gap in gaps if id(gap) not in theirs], advised),
        made=trips(made),
        advised=trips(advised),
    )


def _excess(record: Record, city: City) -> float:
    lines = (Timeline(record, kind) for kind in city.kinds)
    return float(sum(line.excess @ line.hours for line in lines))


def _sample(saved: list[float]) -> Sample:
    bounds = None
    if (occasions := len(saved)) >= ENOUGH_OCCASIONS:
        found = interval(np.array(saved) / occasions)
        bounds = round(found.low, 1), round(found.high, 1)
    return Sample(
        occasions=occasions,
        advice_ahead=sum(each > _LEVEL_BOX_HOURS for each in saved),
        dispatchers_ahead=sum(each < -_LEVEL_BOX_HOURS for each in saved),
        saved_box_hours=bounds,
    )
