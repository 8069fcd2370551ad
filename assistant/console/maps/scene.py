"""What a map of one kind's cover shows, and the places that it can be zoomed to."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from assistant.arrays import Floats, Mask
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.console.maps.frame import box_points, house_points
from assistant.console.view import Cover, Picture

ADVICE, CITY = "the advice", "whole city"


class Arrow(NamedTuple):
    number: int | None
    """None once it is accepted, and the company is on its way."""
    company: str
    origin: int
    house: int
    minutes: int | None = None
    """Until a company that is on its way arrives."""


@dataclass(frozen=True)
class Scene:
    city: City
    office: str | None
    cover: Cover
    fires: tuple[tuple[int, str], ...]
    """The box and name of each serious fire."""
    moves: tuple[Arrow, ...]

    @classmethod
    def of(cls, picture: Picture, kind: Kind | None = None) -> Self:
        """With no kind given, that which most needs attention."""
        index, moves = picture.city.house_index, picture.plan.moves if picture.plan else []
        kinds = [move.kind for move in moves]
        journeys = [each for each in picture.journeys if each.minutes]
        cover = max(
            picture.covers,
            key=lambda c: (
                c.kind == kind,
                c.ours.sum(),
                c.kind in kinds,
                c.ours_awaited.sum(),
                any(c.kind in each.kinds for each in journeys),
                # With nothing to show, ladders: there are fewer, so they run short first.
                c.kind == "ladder",
            ),
        )
        arrows = [
            Arrow(move.number, move.company, index[move.origin], index[move.house])
            for move in moves
            if move.kind == cover.kind or any(gap.kind == cover.kind for gap in move.covers)
        ]
        arrows += [
            Arrow(None, each.company, index[each.home], index[each.house], each.minutes)
            for each in journeys
            if cover.kind in each.kinds
        ]
        fires = ((job.box, job.name) for job in picture.jobs if job.serious and job.box is not None)
        return cls(picture.city, picture.office, cover, tuple(fires), tuple(arrows))

    @property
    def _watched(self) -> Mask:
        return self.cover.ours | self.cover.ours_awaited

    @property
    def zooms(self) -> list[str]:
        """The most useful first."""
        city = self.city
        boxed = city.derived("districts with boxes", lambda: set(city.boxes.district))
        districts = [name for name in city.districts if name in boxed]
        urgent = [ADVICE] if self.moves or self._watched.any() else []
        office = [name for name in districts if name == self.office]
        return list(dict.fromkeys([*urgent, *office, CITY, *districts]))

    def title(self, zoom: str) -> str:
        if zoom == ADVICE and not any(move.number for move in self.moves):
            zoom = "the gaps" if self.cover.ours.any() else "the moves"
        return f"{self.cover.kind.capitalize()} cover · {zoom}"

    def points(self, zoom: str) -> Floats:
        """What must be in sight at a zoom."""
        boxes = box_points(self.city)
        if zoom == ADVICE:
            moves = [move for move in self.moves if move.number] or self.moves
            ends = [end for move in moves for end in (move.origin, move.house)]
            return np.concatenate([boxes[self._watched], house_points(self.city)[ends]])
        return boxes if zoom == CITY else boxes[np.array(self.city.boxes.district) == zoom]
