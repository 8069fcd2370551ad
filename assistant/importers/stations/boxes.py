"""Boxes from where the incidents were: the log's own if it has them, else cells of a grid."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import count
from statistics import median

import numpy as np
from scipy.spatial import KDTree

from assistant.arrays import Floats
from assistant.city.travel import unit_vectors
from assistant.errors import InputError
from assistant.importers.new_city import Box
from assistant.importers.notes import Notes
from assistant.importers.stations.dispatches import Alarm
from assistant.importers.stations.grid import Grid
from assistant.spelling import counted

_FEWEST_A_HOUSE = 3
_OUT_OF_TOWN_MILES = 15


def even_boxes(grid: Grid, notes: Notes) -> list[Box]:
    boxes = _grid_boxes(grid, grid.around(np.arange(len(grid.houses))), _grid_ids(()))
    notes.invent(
        "boxes",
        f"An even grid of {counted(len(boxes), 'box')}, {grid.step_miles:.2f} miles apart, lies "
        "around the houses. It knows nothing of water or parks.",
    )
    return boxes


def boxes_from(alarms: list[Alarm], grid: Grid, notes: Notes) -> list[Box]:
    """Also gives each alarm's call its box; one that cannot be placed is left without."""
    located = _in_town(alarms, grid)
    own = _grouped((alarm.call.box.casefold(), alarm) for alarm in located if alarm.call.box)
    # A column with a value or two for each house holds first-due areas, too coarse for boxes.
    if len(own) >= _FEWEST_A_HOUSE * len(set(grid.nearest_houses(_points(located))[1])):
        boxes = _own_boxes(own, alarms)
        notes.say(f"Took {counted(len(boxes), 'box')} from the log, each amid its incidents.")
    else:
        boxes = _cell_boxes(alarms, located, grid)
        size = f"{grid.step_miles:.2f} miles wide"
        notes.say(f"Made {counted(len(boxes), 'box')}: squares {size} that had an incident.")
    if lost := sum(not alarm.call.box for alarm in alarms):
        notes.warn(f"left out {counted(lost, 'incident')} with no coordinates near the houses")
    return boxes + _fillers(boxes, grid, notes)


def _in_town(alarms: list[Alarm], grid: Grid) -> list[Alarm]:
    located = [alarm for alarm in alarms if alarm.point]
    limit = max(_OUT_OF_TOWN_MILES, 5 * grid.usual_miles)
    for alarm, miles in zip(located, grid.nearest_houses(_points(located))[0], strict=True):
        alarm.point = alarm.point if miles <= limit else None
    if not any(alarm.point for alarm in located):
        raise InputError(
            f"no incident lies within {limit:.0f} miles of a house; are the coordinates swapped, "
            "projected or of another city?"
        )
    return [alarm for alarm in located if alarm.point]


def _own_boxes(groups: dict[object, list[Alarm]], alarms: list[Alarm]) -> list[Box]:
    boxes = {key: _box(group[0].call.box, group) for key, group in groups.items()}
    ids = [box.id for box in boxes.values()]
    tree = KDTree(unit_vectors(*np.array([box[1:3] for box in boxes.values()]).T))
    for alarm in alarms:
        if box := boxes.get(alarm.call.box.casefold()):
            alarm.call.box = box.id
        else:
            alarm.call.box = ids[tree.query(unit_vectors(*alarm.point))[1]] if alarm.point else ""
    return list(boxes.values())


def _cell_boxes(alarms: list[Alarm], located: list[Alarm], grid: Grid) -> list[Box]:
    cells = _grouped(zip(map(tuple, grid.cells(_points(located)).tolist()), located, strict=True))
    for alarm in alarms:
        alarm.call.box = ""
    boxes = []
    for name, cell in zip(_grid_ids(()), sorted(cells, key=str), strict=False):
        boxes.append(_box(name, cells[cell]))
        for alarm in cells[cell]:
            alarm.call.box = name
    return boxes


def _fillers(boxes: list[Box], grid: Grid, notes: Notes) -> list[Box]:
    """A log of part of the city must not leave the rest looking as if it needed no cover."""
    nearest = grid.nearest_houses(np.array([box[1:3] for box in boxes]))[1]
    bare = np.flatnonzero(np.bincount(nearest, minlength=len(grid.houses)) < _FEWEST_A_HOUSE)
    fillers = _grid_boxes(grid, grid.around(bare), _grid_ids(boxes))
    if fillers:
        houses = counted(len(bare), "house")
        added = counted(len(fillers), "box")
        notes.invent("boxes", f"A grid of {added} lies around {houses} with few incidents.")
    return fillers


def _grid_boxes(grid: Grid, points: Floats, ids: Iterator[str]) -> list[Box]:
    houses = (grid.houses[place] for place in grid.nearest_houses(points)[1])
    return [
        Box(next(ids), lat, lon, f"near {house.name or house.id}", approximate=True)
        for (lat, lon), house in zip(points.tolist(), houses, strict=True)
    ]


def _grid_ids(boxes: Iterable[Box]) -> Iterator[str]:
    """With a letter, so that none is mistaken for a box number in a log."""
    taken = {box.id.upper() for box in boxes}
    return (f"G{number}" for number in count(1) if f"G{number}" not in taken)


def _box(name: str, alarms: list[Alarm]) -> Box:
    lat, lon = (median(axis) for axis in zip(*(a.point for a in alarms if a.point), strict=True))
    address = _commonest(alarm.address for alarm in alarms)
    return Box(name, lat, lon, address, _commonest(alarm.district for alarm in alarms))


def _commonest(texts: Iterable[str]) -> str:
    seen = Counter(filter(None, texts))
    return max(sorted(seen), key=seen.__getitem__, default="")


def _points(alarms: list[Alarm]) -> Floats:
    return np.array([alarm.point for alarm in alarms], float).reshape(-1, 2)


def _grouped(pairs: Iterable[tuple[object, Alarm]]) -> dict[object, list[Alarm]]:
    groups = defaultdict(list)
    for key, alarm in pairs:
        groups[key].append(alarm)
    return groups
