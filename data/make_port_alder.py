"""Makes Port Alder, the invented city that ships with moveup: `python data/make_port_alder.py`.

It is drawn on a plane, in miles east and north of the town hall. The harbour lies to the south,
and the Alder runs into it just east of downtown.
"""

import csv
import math
import random
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
import yaml
from scipy.spatial import KDTree

from assistant.city.demand import Demand
from assistant.city.travel import EARTH_MILES, LineModel

Point = tuple[float, float]

SEED = 1974
TOWN_HALL = (40.8, -70.5)  # Open sea, so that nobody takes it for a real place.
BOXES, ALARMS_A_YEAR = 1500, 60_000
BLOCK = 0.125
WEST, SOUTH, AVENUES = -4.0, -3.0, 68
BRIDGES_NORTH = (-0.25, 1.25, 3.25)
GULL_POINT = (-3.2, -2.35)
WORTH_LISTING_MINUTES = 0.5
LINE = LineModel(turnout_minutes=1.0)

DISTRICTS = ("Downtown", "Westfield", "Northgate", "Eastbank", "Highlands")
STREETS = """Beacon Gull Tern Plover Dune Spit Ferry Causeway Salt Wharf Dock Anchor Cable Chandler
    Cooper Water Front Pearl Custom Exchange Commerce Bank Bridge Market Main Court Church Mill
    Foundry Tannery Canal Union Liberty School College Garden Chestnut Walnut Maple Elm Cedar Birch
    Willow Laurel Spruce Linden Poplar Hazel Orchard Meadow Spring Quarry Prospect Summit Ridge
    Boundary""".split()  # noqa: SIM905

# House n holds Engine n, and the first twenty hold Ladder n too.
HOUSES = (
    *((0.0, 0.05), (-0.7, -0.3), (-0.6, 0.5), (0.5, -0.8), (0.5, 1.15), (-1.85, 0.1)),
    *((-1.4, 1.5), (-0.35, 1.8), (1.65, -0.3), (1.8, 0.85), (2.75, 0.1), (-2.7, -0.35)),
    *((-2.8, 1.3), (-1.7, 2.7), (0.2, 2.9), (2.0, 2.1), (3.4, 1.3), (3.1, 2.9)),
    *((3.65, -0.5), (-3.2, -2.3), (-1.7, -0.8), (-2.1, 0.85), (-3.35, 0.45), (-2.6, 2.2)),
    *((-0.75, 2.6), (0.55, 2.0), (2.3, -0.7), (2.6, 1.4), (1.8, 3.1)),
)
LADDERS, DOUBLE_HOUSE = 20, 5
MARLOW = {41: (5.2, 1.0), 42: (4.8, 3.0)}


def river_east(north: float) -> float:
    return 1.0 + 0.18 * math.sin(1.3 * north)


def east_bank(point: Point) -> bool:
    return point[0] > river_east(point[1])


def on_land(point: Point) -> bool:
    east, north = point
    shore = -1.1 + 0.12 * math.sin(1.7 * east)
    town = north > shore and abs((east - 0.2) / 4.2) ** 3 + abs((north - 0.5) / 3.4) ** 3 < 1
    causeway = abs(east - GULL_POINT[0]) < 0.15 and GULL_POINT[1] < north < 0
    headland = math.dist(point, GULL_POINT) < 0.6
    return (town or causeway or headland) and abs(east - river_east(north)) > 0.1


def bustle(point: Point) -> float:
    """Near one downtown, with a lesser peak across the river, and a tenth in the suburbs."""
    downtown, eastbank = math.dist(point, (-0.25, 0.1)), math.dist(point, (1.9, 0.1))
    return 0.1 + 0.9 * math.exp(-((downtown / 1.4) ** 2)) + 0.4 * math.exp(-(eastbank**2))


def district(point: Point) -> str:
    east, north = point
    if east_bank(point):
        return "Eastbank" if north < 1.2 else "Highlands"
    if north > 1.2:
        return "Northgate"
    return "Downtown" if east > -1.3 else "Westfield"


def corner(point: Point) -> str:
    avenue = round((point[0] - WEST) / BLOCK) + 1
    suffix = "th" if 10 < avenue < 14 else {1: "st", 2: "nd", 3: "rd"}.get(avenue % 10, "th")
    return f"{STREETS[round((point[1] - SOUTH) / BLOCK)]} St & {avenue}{suffix} Ave"


def degrees(point: Point) -> tuple[str, str]:
    lat, lon = TOWN_HALL
    a_mile = math.degrees(1 / EARTH_MILES)
    east = point[0] * a_mile / math.cos(math.radians(lat))
    return f"{lat + point[1] * a_mile:.5f}", f"{lon + east:.5f}"


def land_grid(per_block: int) -> list[Point]:
    step = BLOCK / per_block
    rows, columns = range((len(STREETS) - 1) * per_block + 1), range(AVENUES * per_block)
    grid = ((WEST + column * step, SOUTH + row * step) for row in rows for column in columns)
    return [point for point in grid if on_land(point)]


def place_boxes(dice: random.Random) -> dict[str, Point]:
    """Nearly every corner downtown and one in three outside; the first digit is the district."""
    corners = sorted(land_grid(1), key=lambda point: dice.random() / (0.12 + bustle(point)))
    chosen = sorted(corners[:BOXES], key=lambda point: point[::-1])
    return {
        str(1000 * digit + serial): (
            east + dice.uniform(-0.02, 0.02),
            north + dice.uniform(-0.02, 0.02),
        )
        for digit, name in enumerate(DISTRICTS, 1)
        for serial, (east, north) in enumerate((p for p in chosen if district(p) == name), 101)
    }


def square_miles(boxes: Iterable[Point]) -> list[float]:
    """The land closer to each box than to any other."""
    closest = KDTree(list(boxes)).query(land_grid(5))[1]
    return [float(plots) * (BLOCK / 5) ** 2 for plots in np.bincount(closest, minlength=BOXES)]


def box_rows(boxes: dict[str, Point], dice: random.Random) -> Iterator[tuple[str, ...]]:
    incidents = Demand().incidents
    engine = sum(incident.share for incident in incidents if incident.engines)
    ladder = sum(incident.share for incident in incidents if incident.ladders)
    weights = [bustle(point) ** 0.8 * 2 ** dice.uniform(-1.3, 1.3) for point in boxes.values()]
    scale = ALARMS_A_YEAR / sum(weights)
    areas = square_miles(boxes.values())
    for (box, point), weight, area in zip(boxes.items(), weights, areas, strict=True):
        alarms = f"{scale * weight * engine:.1f}", f"{scale * weight * ladder:.1f}"
        name = DISTRICTS[int(box[0]) - 1]
        yield box, *degrees(point), corner(point), name, *alarms, f"{area:.4f}"


def detours(origins: dict[str, Point], ends: dict[str, Point]) -> Iterator[tuple[str, ...]]:
    """The trips that a bridge, or the causeway to Gull Point, makes noticeably longer."""
    for origin, start in origins.items():
        for end, finish in ends.items():
            miles = LINE.detour * np.array([math.dist(start, finish), route_miles(start, finish)])
            direct, minutes = LINE.curve.minutes(miles)
            if minutes - direct > WORTH_LISTING_MINUTES:
                yield origin, end, f"{minutes:.2f}"


def route_miles(start: Point, finish: Point) -> float:
    shore_end = (GULL_POINT[0], -1.0)
    if (start[1] < -1.3) != (finish[1] < -1.3):
        headland, town = sorted((start, finish), key=lambda point: point[1])
        return math.dist(headland, shore_end) + route_miles(shore_end, town)
    if east_bank(start) == east_bank(finish):
        return math.dist(start, finish)
    bridges = [(river_east(north), north) for north in BRIDGES_NORTH]
    return min(math.dist(start, bridge) + math.dist(bridge, finish) for bridge in bridges)


def house_rows() -> Iterator[tuple[str, ...]]:
    for number, point in enumerate(HOUSES, 1):
        name = "Gull Point" if math.dist(point, GULL_POINT) < 1 else corner(point)
        yield f"H{number}", *degrees(point), name, district(point)
    for number, point in MARLOW.items():
        yield f"H{number}", *degrees(point), f"Marlow Station {number - 40}", ""


def company_rows() -> Iterator[tuple[str, ...]]:
    yield from ((f"E{n}", "engine", f"H{n}", "no") for n in range(1, len(HOUSES) + 1))
    yield f"E{len(HOUSES) + 1}", "engine", f"H{DOUBLE_HOUSE}", "no"
    yield from ((f"E{n}", "engine", f"H{n}", "yes") for n in MARLOW)
    yield from ((f"L{n}", "ladder", f"H{n}", "no") for n in range(1, LADDERS + 1))
    yield "L41", "ladder", "H41", "yes"


def settings() -> dict[str, object]:
    return {
        "format": 1,
        "id": "port-alder",
        "name": "Port Alder",
        "timezone": "America/New_York",
        "synthetic": True,
        "travel": LINE.model_dump(),
    }


def demand() -> dict[str, object]:
    """The default day and mix of incidents, with busier weekends and winters."""
    usual = Demand().model_dump(mode="json", exclude={"incidents": {"__all__": {"others"}}})
    return {
        "format": 1,
        "hours": [round(factor, 2) for factor in usual["hours"]],
        "weekdays": [0.99, 0.97, 0.97, 0.98, 1.03, 1.06, 1.0],
        "months": [1.1, 1.05, 0.98, 0.94, 0.95, 1.0, 1.07, 1.02, 0.95, 0.94, 0.96, 1.04],
        "incidents": usual["incidents"],
    }


def make(folder: Path) -> None:
    dice = random.Random(SEED)
    boxes = place_boxes(dice)
    houses = {f"H{number}": point for number, point in (*enumerate(HOUSES, 1), *MARLOW.items())}
    tables = {
        "houses": ("house,lat,lon,name,district", house_rows()),
        "companies": ("company,kind,house,mutual_aid", company_rows()),
        "boxes": (
            "box,lat,lon,location,district,engine_alarms,ladder_alarms,square_miles",
            box_rows(boxes, dice),
        ),
        "box_times": ("house,box,minutes", detours(houses, boxes)),
        "house_times": ("from,to,minutes", detours(houses, houses)),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, (header, rows) in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])
    for name, document in (("city", settings()), ("demand", demand())):
        text = yaml.safe_dump(document, sort_keys=False, default_flow_style=None, width=100)
        notice = "# Synthetic: Port Alder is invented. Made by data/make_port_alder.py.\n"
        (folder / f"{name}.yaml").write_text(notice + text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    make(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_name("port-alder"))
