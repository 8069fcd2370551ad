"""The map panel: which kind it shows, and how closely."""

from collections.abc import Iterator
from typing import NamedTuple

from assistant.city.roster import Kind
from assistant.console.maps.drawing import draw, key_rows
from assistant.console.maps.frame import Frame
from assistant.console.maps.scene import ADVICE, Scene
from assistant.console.rows import Row, key_hints
from assistant.console.view import Picture
from assistant.console.widgets.panel import Panel


class Sight(NamedTuple):
    scene: Scene
    zoom: str


class CoverMap(Panel[Sight]):
    """It follows the advice until a key says otherwise, and again when a new gap opens."""

    _picture: Picture | None = None
    _kind: Kind | None = None
    _zoom: str | None = None
    _frame: Frame | None = None

    def look_at(self, picture: Picture) -> None:
        if not picture.covers:
            return
        self._picture, scene = picture, Scene.of(picture, self._kind)
        zoom = self._zoom if self._zoom in scene.zooms else scene.zooms[0]
        self.show(Sight(scene, zoom))
        keys = key_hints([("F6", "kind"), ("F7", "zoom")])
        self.entitle(scene.title(zoom), picture.supposing, keys)

    def follow(self) -> None:
        self._kind = self._zoom = None

    def show_kind(self, kind: Kind) -> None:
        if self._picture:
            self._kind = kind
            self.look_at(self._picture)

    def next_kind(self) -> None:
        if self._picture and self.shown:
            kinds = self._picture.city.kinds
            self.show_kind(kinds[(kinds.index(self.shown.scene.cover.kind) + 1) % len(kinds)])

    def next_zoom(self) -> None:
        if self._picture and self.shown:
            zooms = self.shown.scene.zooms
            self._zoom = zooms[(zooms.index(self.shown.zoom) + 1) % len(zooms)]
            self.look_at(self._picture)

    def drafts(self, shown: Sight, width: int) -> Iterator[list[Row]]:
        scene, key = shown.scene, key_rows(shown.scene, width, self.size.height)
        height, margin = self.size.height - len(key), 0.1 if shown.zoom == ADVICE else 0.01
        frame = Frame.around(scene.city, scene.points(shown.zoom), width, height, margin)
        # A frame remembers which box lies under each cell, which is most of the work.
        self._frame = self._frame if self._frame and self._frame == frame else frame
        yield draw(scene, self._frame) + key
