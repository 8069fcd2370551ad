"""Driving minutes: from the city's tables where they have a time, else from the line model."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from pydantic import BaseModel, ConfigDict, Field

from assistant.arrays import Floats, Ints

EARTH_MILES = 3958.8
STANDARD_MINUTES = 4.0
"""NFPA 1710 gives the first engine 240 seconds of travel."""
_HOUSES_NEAR_A_POST = 8


class Curve(BaseModel):
    """Minutes from road miles: a square root while gathering speed, then a straight line."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    sqrt: float = Field(default=2.88, ge=0, le=1000)
    break_miles: float = Field(default=0.88, ge=0, le=1000)
    intercept: float = Field(default=1.35, ge=0, le=1000)
    slope: float = Field(default=1.53, gt=0, le=1000)

    def minutes(self, miles: ArrayLike) -> Floats:
        road = np.asarray(miles, dtype=float)
        short = road <= self.break_miles
        gathering, cruising = self.sqrt * np.sqrt(road), self.intercept + self.slope * road
        return np.asarray(np.where(short, gathering, cruising))


class LineModel(BaseModel):
    """The `travel` block of `city.yaml`."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    detour: float = Field(default=1.27, gt=0, le=100)
    """Road miles for each great-circle mile."""
    curve: Curve = Curve()
    turnout_minutes: float = Field(default=0.0, ge=0, le=60)
    """From the alarm to the wheels turning. No travel time includes it."""

    def minutes(self, points: Floats, others: Floats) -> Floats:
        """Between unit vectors, which broadcast against each other."""
        return self.curve.minutes(self.detour * great_circle_miles(points, others))


def unit_vectors(lat: ArrayLike, lon: ArrayLike) -> Floats:
    """Points on the unit sphere, where the nearest by chord is the nearest by great circle."""
    north, east = np.radians(lat), np.radians(lon)
    ring = np.cos(north)
    return np.stack([ring * np.cos(east), ring * np.sin(east), np.sin(north)], axis=-1)


def great_circle_miles(points: Floats, others: Floats) -> Floats:
    gap = points - others
    chord = np.sqrt(np.einsum("...i,...i->...", gap, gap))
    miles: Floats = 2 * EARTH_MILES * np.arcsin(np.minimum(chord / 2, 1))
    return miles


@dataclass(frozen=True, eq=False)
class TimeTable:
    """Minutes for some pairs of indexes, sorted by a key that packs the pair."""

    keys: np.ndarray[tuple[int, ...], np.dtype[np.int64]] = field(
        default_factory=lambda: np.zeros(0, np.int64)
    )
    minutes: Floats = field(default_factory=lambda: np.zeros(0))

    @classmethod
    def of(cls, origins: ArrayLike, ends: ArrayLike, minutes: ArrayLike) -> "TimeTable":
        keys = _pack(origins, ends)
        order = np.argsort(keys, kind="stable")
        return cls(keys[order], np.asarray(minutes, dtype=float)[order])

    def __len__(self) -> int:
        return len(self.keys)

    def pairs(self) -> tuple[Ints, Ints]:
        """The origins and the ends."""
        return (self.keys & 0xFFFFFFFF).astype(np.intp), (self.keys >> 32).astype(np.intp)

    def between(self, origins: Ints, ends: Ints) -> Floats:
        """NaN for a pair that the table lacks."""
        keys = _pack(origins, ends)
        if not keys.size:
            return np.zeros(keys.shape)
        # Searching only the stretch that is asked about keeps a large table in the cache.
        first, last = np.searchsorted(self.keys[:-1], (keys.min(), keys.max()))
        places = first + np.searchsorted(self.keys[first:last], keys)
        return np.where(self.keys[places] == keys, self.minutes[places], np.nan)


def _pack(origins: ArrayLike, ends: ArrayLike) -> np.ndarray[tuple[int, ...], np.dtype[np.int64]]:
    return np.asarray((np.asarray(ends, np.int64) << 32) | np.asarray(origins, np.int64))


@dataclass(frozen=True, eq=False)
class Travel:
    """Houses and boxes are indexes, and the two arguments of each method broadcast."""

    line: LineModel
    house_points: Floats
    box_points: Floats
    box_table: TimeTable
    house_table: TimeTable

    def to_boxes(self, houses: ArrayLike, boxes: ArrayLike) -> Floats:
        return self._minutes(self.box_table, self.box_points, houses, boxes)

    def to_houses(self, houses: ArrayLike, hosts: ArrayLike) -> Floats:
        return self._minutes(self.house_table, self.house_points, houses, hosts)

    def _minutes(
        self, table: TimeTable, points: Floats, houses: ArrayLike, to: ArrayLike
    ) -> Floats:
        origins, ends = np.asarray(houses, np.intp), np.asarray(to, np.intp)
        if not len(table):
            return self.line.minutes(self.house_points[origins], points[ends])
        minutes = table.between(origins, ends)
        if (missing := np.isnan(minutes)).any():
            origins, ends = (each[missing] for each in np.broadcast_arrays(origins, ends))
            minutes[missing] = self.line.minutes(self.house_points[origins], points[ends])
        return minutes

    def nearest_box(self, lat: float, lon: float) -> tuple[int, float]:
        """The closest box to a point, and its distance in miles."""
        point = unit_vectors(lat, lon)
        box = int(np.argmax(self.box_points @ point))
        return box, float(great_circle_miles(self.box_points[box], point))


@dataclass(frozen=True, eq=False)
class _TravelWithPosts(Travel):
    """Posts are numbered after the houses. The tables have no times from them."""

    built: Travel
    post_boxes: Ints
    from_posts: Floats
    """Minutes from each post, a row, to every box."""

    def to_boxes(self, houses: ArrayLike, boxes: ArrayLike) -> Floats:
        post = np.asarray(houses, np.intp) - len(self.built.house_points)
        from_house = self.built.to_boxes(np.where(post < 0, houses, 0), boxes)
        return np.where(post < 0, from_house, self.from_posts[post.clip(0), np.asarray(boxes, int)])

    def to_houses(self, houses: ArrayLike, hosts: ArrayLike) -> Floats:
        origins, ends = np.asarray(houses, np.intp), np.asarray(hosts, np.intp)
        # A drive from a post is timed as the drive to it.
        low, high = np.minimum(origins, ends), np.maximum(origins, ends)
        post = high - len(self.built.house_points)
        between = self.built.to_houses(np.where(post < 0, origins, 0), np.where(post < 0, ends, 0))
        return np.where(post < 0, between, self.to_boxes(low, self.post_boxes[post.clip(0)]))


def with_posts(travel: Travel, boxes: list[int]) -> Travel:
    """The same travel, with a post at each of these boxes."""
    if not boxes:
        return travel
    points = np.concatenate([travel.house_points, travel.box_points[boxes]])
    minutes = np.array([_minutes_from_box(travel, box) for box in boxes])
    tables = travel.box_table, travel.house_table
    return _TravelWithPosts(
        travel.line, points, travel.box_points, *tables, travel, np.array(boxes), minutes
    )


def _minutes_from_box(travel: Travel, box: int) -> Floats:
    """By line, but slower where the tables show a detour such as a river.

    If a house is 2 minutes from the post and 15 from a box, the post is 13 from it at the least.
    """
    minutes = travel.line.minutes(travel.box_points[box], travel.box_points)
    if not len(travel.box_table):
        return minutes
    to_post = travel.to_boxes(np.arange(len(travel.house_points)), box)
    near = np.argsort(to_post, kind="stable")[:_HOUSES_NEAR_A_POST, None]
    at_least = travel.to_boxes(near, np.arange(len(minutes))) - to_post[near]
    return np.asarray(np.maximum(minutes, np.abs(at_least).max(axis=0)))
