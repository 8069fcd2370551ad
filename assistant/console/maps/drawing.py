"""Cover shaded by first-arrival time, with the gaps, fires, moves and houses on it."""

import numpy as np
from rich.style import Style

from assistant.console import palette
from assistant.console.maps.canvas import Canvas, Cell
from assistant.console.maps.frame import CELL_SHAPE, Frame, box_points, house_points
from assistant.console.maps.scene import Arrow, Scene
from assistant.console.rows import Row, flowed, piece

_WATER = " ", Style()
_GROUND: list[Cell] = [*palette.SHADES, palette.ON_THE_WAY, palette.UNCOVERED, _WATER]
_ARROWS = "→↓←↑"
_CELLS_FOR_A_DOT, _CELLS_FOR_A_NAME = 14, 36
"""The land that each house needs to itself before it is drawn, and named."""


def draw(scene: Scene, frame: Frame) -> list[Row]:
    canvas = Canvas(_ground(scene, frame))
    houses: list[list[int]] = frame.cells(house_points(scene.city)).tolist()
    fires = frame.cells(box_points(scene.city)[[box for box, _ in scene.fires]]).tolist()
    for move in scene.moves:
        if move.number:
            canvas.put(houses[move.house], str(move.number), palette.badge(palette.MOVE))
        else:
            canvas.put(houses[move.house], "○", _style(move))
        canvas.put(houses[move.origin], "■" if move.number else "○", _style(move))
    for column, row in fires:
        any(canvas.put((column + aside, row), "▲", palette.FIRE) for aside in (0, 1, -1))
    for move in scene.moves:
        canvas.label(houses[move.origin], move.company, _style(move))
        if move.minutes:
            canvas.label(houses[move.house], f"{move.minutes} min", palette.STRONG, anywhere=True)
    for move in scene.moves:
        _path(canvas, houses[move.origin], houses[move.house], _style(move))
    for house in scene.city.closed:
        if canvas.put(at := houses[scene.city.house_index[house]], "×", palette.SUPPOSED):
            canvas.label(at, house, palette.SUPPOSED)
    _houses(canvas, scene, frame, houses)
    return canvas.rows()


def key_rows(scene: Scene, width: int, height: int) -> list[Row]:
    """The shades, and in a large map the symbols too."""
    limits = [f"<{minutes}" for minutes in palette.SHADE_MINUTES]
    shades = zip(palette.SHADES, [*limits, f"{palette.SHADE_MINUTES[-1]}+ min"], strict=True)
    entries = [*shades, (palette.UNCOVERED, "uncovered")]
    if scene.cover.awaited.any():
        entries.append((palette.ON_THE_WAY, "cover on the way"))
    if width >= 60:
        symbols = {"▲": palette.FIRE, "■": palette.HOUSE, "○": palette.STRONG}.items()
        entries += zip(symbols, ("fire", "staffed", "empty"), strict=True)
    items = ([piece(*cell), piece(f" {words}", palette.QUIET)] for cell, words in entries)
    return flowed(items, width, gap=2 if width > 44 else 1, indent=1) if height > 8 else []


def _ground(scene: Scene, frame: Frame) -> list[list[Cell]]:
    cover, points = scene.cover, box_points(scene.city)
    of_box = np.digitize(cover.minutes, palette.SHADE_MINUTES)
    shades = np.where(frame.boxes < 0, _GROUND.index(_WATER), of_box[frame.boxes])
    for boxes, look in ((cover.awaited, palette.ON_THE_WAY), (cover.uncovered, palette.UNCOVERED)):
        shades[boxes[frame.boxes] & (frame.boxes >= 0)] = _GROUND.index(look)
        # However far out the map is zoomed, no gap is hidden by a covered box in the same cell.
        cells = frame.cells(points[boxes])
        columns, rows = cells[((cells >= 0) & (cells < (frame.width, frame.height))).all(axis=1)].T
        shades[rows, columns] = _GROUND.index(look)
    return [[_GROUND[shade] for shade in row] for row in shades.tolist()]


def _style(move: Arrow) -> Style:
    return palette.MOVE if move.number else palette.GOOD


def _path(canvas: Canvas, start: list[int], end: list[int], style: Style) -> None:
    across, down = end[0] - start[0], end[1] - start[1]
    arrow = _ARROWS[round(np.arctan2(CELL_SHAPE * down, across) / (np.pi / 2)) % 4]
    steps = max(abs(across) // 2, abs(down))
    for step in range(1, steps):
        column, row = start[0] + across * step / steps, start[1] + down * step / steps
        canvas.put((round(column), round(row)), arrow if step == steps - 1 else "•", style)


def _houses(canvas: Canvas, scene: Scene, frame: Frame, cells: list[list[int]]) -> None:
    city, cover = scene.city, scene.cover
    own = np.flatnonzero(city.at_home(cover.kind) | cover.staffed).tolist()
    seen = sorted((h for h in own if frame.holds(*cells[h])), key=lambda h: cover.staffed[h])
    room = (frame.boxes >= 0).sum() / max(len(seen), 1)
    drawn = []
    for house in (h for h in seen if room >= _CELLS_FOR_A_DOT or not cover.staffed[h]):
        symbol, style = ("■", palette.HOUSE) if cover.staffed[house] else ("○", palette.STRONG)
        if canvas.put(cells[house], symbol, style):
            drawn.append((house, style))
    for house, style in drawn if room >= _CELLS_FOR_A_NAME else []:
        residents = city.residents(city.house_ids[house], cover.kind)
        name = residents[0].id if residents else city.house_ids[house]
        canvas.label(cells[house], name, style)
