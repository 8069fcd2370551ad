"""What a map of one kind's cover shows, and the places that it can be zoomed to."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from assistant.arrays import Floats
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
        cover = max(
            picture.covers,
            key=lambda c: (
                c.kind == kind,
                c.ours.sum(),
                c.kind in kinds,
                bool(c.under_way),
                c.kind,
            ),
        )
        arrows = [
            Arrow(number, move.company, index[move.origin], index[move.house])
            for number, move in enumerate(moves, 1)
            if move.kind == cover.kind
        ]
        arrows += [
            Arrow(None, name, index[home], index[host]) for name, home, host in cover.under_way
        ]
        fires = ((job.box, job.name) for job in picture.jobs if job.serious and job.box is not None)
        return cls(picture.city, picture.office, cover, tuple(fires), tuple(arrows))

    @property
    def zooms(self) -> list[str]:
        """The most useful first."""
        city = self.city
        boxed = city.derived("districts with boxes", lambda: set(city.boxes.district))
        districts = [name for name in city.districts if name in boxed]
        urgent = [ADVICE] * bool(self.moves or self.cover.ours.any())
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
            return np.concatenate([boxes[self.cover.ours], house_points(self.city)[ends]])
        return boxes if zoom == CITY else boxes[np.array(self.city.boxes.district) == zoom]
