import numpy as np
import pytest

from assistant.console.maps.drawing import draw
from assistant.console.maps.frame import CELL_SHAPE, Frame, box_points
from assistant.console.maps.scene import Scene
from assistant.console.view_builder import ViewBuilder
from tests.console.driving import port_alder, shift


def scene_after(line):
    builder = ViewBuilder(shift()())
    builder.say(line, None)
    return Scene.of(builder.look().picture)


def drawn(scene, zoom, width, height):
    frame = Frame.around(scene.city, scene.points(zoom), width, height, margin=0.1)
    return frame, ["".join(part.text for part in row) for row in draw(scene, frame)]


def test_north_is_up_and_east_is_right():
    city = port_alder()
    points = box_points(city)
    columns, rows = Frame.around(city, points, 60, 20, margin=0).cells(points).T
    assert rows[city.boxes.lat.argmax()] == rows.min() >= 0
    assert columns[city.boxes.lon.argmax()] == columns.max() < 60


@pytest.mark.parametrize("boxes", [slice(None), slice(0, 100)])
def test_each_cell_shows_the_box_that_brute_force_finds_closest(boxes):
    points = box_points(port_alder())
    frame = Frame.around(port_alder(), points[boxes], 50, 18, margin=0)
    rows, columns = np.nonzero(frame.boxes >= 0)
    offsets = np.column_stack([columns + 0.5, CELL_SHAPE * (rows + 0.5)])
    centres = (frame.west, frame.north) + frame.cell_miles * offsets
    closest = np.linalg.norm(centres[:, None] - points, axis=2).argmin(axis=1)
    assert len(rows) > 300
    assert (frame.boxes[rows, columns] == closest).mean() > 0.97


def test_the_map_reads_without_colour():
    scene = scene_after("2nd alarm box 1150 L1 L2")
    _, rows = drawn(scene, "the advice", 70, 24)
    (move,) = scene.moves
    assert {len(row) for row in rows} == {70}
    for mark in ("///", "▲", "○", "•", move.company):
        assert mark in "\n".join(rows)


def test_no_gap_is_too_small_to_see_on_the_whole_city():
    scene = scene_after("L1 L2 working 2h")
    frame, rows = drawn(scene, "whole city", 24, 8)
    cells = frame.cells(box_points(scene.city)[scene.cover.uncovered])
    assert not {rows[row][column] for column, row in cells} & set("·:░▒ ")
