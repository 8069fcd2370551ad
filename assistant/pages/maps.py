"""A map of a city, drawn from its own boxes and houses, so that it needs no tiles."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from assistant.arrays import Floats, Ints
from assistant.city.areas import MILES_A_DEGREE
from assistant.city.model import City
from assistant.pages.charts import WIDTH, dots
from assistant.pages.labels import Label, Room
from assistant.pages.scales import round_step

WARM = ("#f6d98b", "#f2ad54", "#e57a3a", "#c6432d", "#84182b")
COOL = ("#b7dde6", "#7bbdd4", "#4494c0", "#2568a3", "#173f73")
PLAIN = "#d5d9dc"
_MARGIN, _TALLEST, _LEAST_MILES = 28, 720, 1.0
_NAMED_HOUSES = 70
_PIN_TYPE, _HOUSE_TYPE = 14, 11


@dataclass(frozen=True)
class Pin:
    lat: float
    lon: float
    label: str = ""
    shape: str = "fire"
    """`fire` (a triangle), `new` (a ring) or `closed` (a cross)."""
    miles: float = 0
    """The radius of an area to shade around it."""


@dataclass(frozen=True, eq=False)
class Layer:
    """One view of the city."""

    name: str = ""
    values: Floats | None = None
    """For each box. Zero and NaN are left plain; above zero is warm, and below it cool."""
    arrows: Sequence[tuple[str, str]] = ()
    """From one house to another."""
    pins: Sequence[Pin] = ()


@dataclass(frozen=True)
class Shade:
    colour: str
    words: str
    low: float
    high: float


class Frame:
    """Degrees to pixels, around the points that must be seen."""

    def __init__(self, lat: Floats, lon: Floats, width: int) -> None:
        self._lat, self._lon = (lat.min() + lat.max()) / 2, float(lon[0])
        east, north = self._miles(lat, lon)
        self._middle = (east.min() + east.max()) / 2
        wide, tall = (max(float(np.ptp(miles)), _LEAST_MILES) for miles in (east, north))
        self.mile = min((width - 2 * _MARGIN) / wide, (_TALLEST - 2 * _MARGIN) / tall)
        self.width, self.height = width, round(tall * self.mile + 2 * _MARGIN)
        self.bar_miles = round_step(60 / self.mile)

    def _miles(self, lat: ArrayLike, lon: ArrayLike) -> tuple[Floats, Floats]:
        # Measured from one of its own points, a city may lie across the date line.
        east = (np.asarray(lon, float) - self._lon + 180) % 360 - 180
        north = np.asarray(lat, float) - self._lat
        return MILES_A_DEGREE * math.cos(math.radians(self._lat)) * east, MILES_A_DEGREE * north

    def pixels(self, lat: ArrayLike, lon: ArrayLike) -> Floats:
        east, north = self._miles(lat, lon)
        across = self.width / 2 + self.mile * (east - self._middle)
        return np.stack([across, self.height / 2 - self.mile * north], axis=-1).round(1)

    def shows(self, pixels: Floats) -> np.ndarray[tuple[int, ...], np.dtype[np.bool_]]:
        return np.asarray(((pixels >= 0) & (pixels <= (self.width, self.height))).all(axis=-1))


@dataclass(frozen=True, eq=False)
class CityMap:
    """Several layers stand side by side, on one scale of colours."""

    heading: str
    city: City
    layers: Sequence[Layer] = (Layer(),)
    legend: str = ""
    """What the shading measures."""
    words: Callable[[float], str] = "{:,g}".format
    key: Sequence[tuple[str, str]] = ()
    """What a pin's shape, or `arrow`, stands for."""
    note: str = ""
    focus: Sequence[int] = ()
    """The indexes of the boxes to frame; by default, the whole city."""
    breaks: tuple[float, float, float, float] | None = None
    """The sizes at which each shade gives way to the next; by default, even steps."""

    def frame(self) -> Frame:
        boxes = self.city.boxes
        shown = np.array(self.focus, np.intp) if len(self.focus) else self._mainland()
        ends = [house for layer in self.layers for arrow in layer.arrows for house in arrow]
        houses = [self.city.houses[h] for h in (ends if len(self.focus) else self.city.houses)]
        places = [(house.lat, house.lon) for house in houses]
        places += [(pin.lat, pin.lon) for layer in self.layers for pin in layer.pins]
        lat, lon = np.vstack([np.c_[boxes.lat[shown], boxes.lon[shown]], *places]).T
        return Frame(lat, lon, WIDTH if len(self.layers) == 1 else WIDTH // 2)

    def _mainland(self) -> Ints:
        """All but a stray box or two, for which the rest would have to shrink."""
        points = np.c_[self.city.boxes.lat, self.city.boxes.lon]
        low, high = np.percentile(points, [0.5, 99.5], axis=0, method="nearest")
        margin = (high - low) / 4
        return np.flatnonzero(((points >= low - margin) & (points <= high + margin)).all(axis=1))

    def strays(self, frame: Frame) -> int:
        """How many boxes a map of the whole city leaves off."""
        seen = frame.shows(frame.pixels(self.city.boxes.lat, self.city.boxes.lon))
        return 0 if len(self.focus) else int((~seen).sum())

    def shades(self) -> list[Shade]:
        given = [layer.values for layer in self.layers if layer.values is not None]
        values = np.concatenate([np.zeros(0), *given])
        values = values[~np.isnan(values) & (values != 0)]
        sizes = np.abs(values[np.isfinite(values)])
        # A few extreme boxes would leave all the others in one shade.
        step = round_step(float(np.percentile(sizes, 90)) / len(WARM)) if len(sizes) else 1.0
        edges = [0, *(self.breaks or (round(n * step, 10) for n in range(1, len(WARM)))), math.inf]
        cool = self._ramp(COOL, edges, -values.min(initial=0), -1)
        return cool[::-1] + self._ramp(WARM, edges, values.max(initial=0), 1)

    def _ramp(
        self, colours: Sequence[str], edges: list[float], reach: float, sign: int
    ) -> list[Shade]:
        shades = []
        for colour, (near, far) in zip(colours, pairwise(edges), strict=True):
            low, high = sorted((sign * near + 0, sign * far))
            if near < reach and far < math.inf:
                shades.append(Shade(colour, f"{self.words(low)} to {self.words(high)}", low, high))
            elif near < reach:
                words = f"{'over' if sign > 0 else 'under'} {self.words(sign * near)}"
                shades.append(Shade(colour, words, low, high))
        return shades

    def dot_width(self, frame: Frame) -> float:
        """About a box's own width, so that together they draw the land."""
        miles = math.sqrt(float(np.median(self.city.boxes.square_miles)))
        return round(min(max(1.15 * miles * frame.mile, 2.5), 16), 1)

    def boxes(self, layer: Layer, frame: Frame, shades: list[Shade]) -> list[tuple[str, str]]:
        """A colour and a path of dots for each shade, the palest first."""
        pixels = frame.pixels(self.city.boxes.lat, self.city.boxes.lon).round()
        values = np.zeros(len(pixels)) if layer.values is None else layer.values
        colours = np.full(len(pixels), PLAIN)
        ordered = sorted(shades, key=lambda shade: min(abs(shade.low), abs(shade.high)))
        for shade in reversed(ordered):
            colours[(values >= shade.low) & (values <= shade.high) & (values != 0)] = shade.colour
        seen = frame.shows(pixels)
        return [
            (colour, dots([(x, y) for x, y in pixels[seen & (colours == colour)].tolist()]))
            for colour in (PLAIN, *(shade.colour for shade in ordered))
        ]

    def houses(self, frame: Frame) -> list[tuple[str, float, float]]:
        """Each house in view, and its place."""
        places = {name: self._place(name, frame) for name in self.city.houses}
        return [
            (name, float(at[0]), float(at[1])) for name, at in places.items() if frame.shows(at)
        ]

    def labels(self, layer: Layer, frame: Frame) -> tuple[list[Label], list[Label]]:
        """Those of the pins, and of as many houses as there is then room to name."""
        room, houses = Room(frame.width, frame.height), self.houses(frame)
        places = ((pin.label, frame.pixels(pin.lat, pin.lon)) for pin in layer.pins)
        pins = [(label, float(at[0]), float(at[1])) for label, at in places]
        for _, x, y in pins:
            room.reserve(x, y, 7)
        of_pins = [room.insist(*pin, _PIN_TYPE) for pin in pins if pin[0]]
        if len(houses) > _NAMED_HOUSES * frame.width / WIDTH:
            return of_pins, []
        for _, x, y in houses:
            room.reserve(x, y, 2)
        return of_pins, list(filter(None, (room.beside(*each, _HOUSE_TYPE) for each in houses)))

    def arrows(self, layer: Layer, frame: Frame) -> list[str]:
        """Bowed, so that a move and its reverse do not lie on one another."""
        paths = []
        for origin, end in dict.fromkeys(layer.arrows):
            (x1, y1), (x2, y2) = self._place(origin, frame), self._place(end, frame)
            bow = (x1 + x2) / 2 + (y1 - y2) / 7, (y1 + y2) / 2 + (x2 - x1) / 7
            paths.append(f"M{x1:g} {y1:g}Q{bow[0]:.1f} {bow[1]:.1f} {x2:g} {y2:g}")
        return paths

    def _place(self, house: str, frame: Frame) -> Floats:
        return frame.pixels(self.city.houses[house].lat, self.city.houses[house].lon)
