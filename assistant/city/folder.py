"""Reading a city folder."""

import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from assistant.arrays import Floats
from assistant.city.areas import estimate_areas, strays
from assistant.city.company_rows import read_companies
from assistant.city.demand import Demand
from assistant.city.model import City, CitySettings
from assistant.city.roster import STANDARD_KINDS, Boxes, Company, House, in_order
from assistant.city.time_tables import read_times
from assistant.errors import InputError
from assistant.files.bundled import DATA
from assistant.files.documents import read_document
from assistant.files.tables import Row, read_table
from assistant.spelling import Names, did_you_mean, name_key

BUNDLED_CITY = DATA / "port-alder"
MAX_HOUSES, MAX_COMPANIES, MAX_BOXES = 10_000, 20_000, 500_000
ASSUMED_ALARMS = 20.0
"""A year, at each box of a city whose file gives no rates at all."""


def load_city(folder: str | Path | None = None) -> City:
    """Read a city folder; with no argument, the bundled city."""
    path = BUNDLED_CITY if folder is None else Path(folder)
    city = load_without_tables(path)
    houses, boxes = city.house_ids, city.boxes.ids
    city.travel = replace(
        city.travel,
        box_table=read_times(path / "box_times.csv", ("house", houses), ("box", boxes)),
        house_table=read_times(path / "house_times.csv", ("from", houses), ("to", houses)),
    )
    return city


def load_without_tables(path: Path) -> City:
    """The city with line travel alone, whatever time tables its folder holds."""
    if not path.is_dir():
        raise InputError("no such city folder; `moveup import` makes one", path)
    settings = read_document(path / "city.yaml").validate(CitySettings)
    houses = _houses(path / "houses.csv")
    rows = _rows(path / "companies.csv", ("company", "kind", "house"), MAX_COMPANIES)
    companies = read_companies(rows, Names(house.id for house in houses), path / "companies.csv")
    boxes, demand = _boxes(path / "boxes.csv", houses, companies), None
    if (path / "demand.yaml").exists():
        demand = _demand(path / "demand.yaml", companies)
    return City(settings, houses, companies, boxes, demand)


def _demand(path: Path, companies: list[Company]) -> Demand:
    document = read_document(path)
    demand, known = document.validate(Demand), {kind for c in companies for kind in c.kinds}
    for place, incident in enumerate(demand.incidents):
        for kind in sorted(incident.others.keys() - known):
            cause = f"no company is of the kind '{kind[:60]}'.{did_you_mean(kind, known)}"
            raise document.error(cause, "incidents", place, "others", kind)
    return demand


def _rows(path: Path, columns: tuple[str, ...], most: int) -> Iterator[tuple[str, Row]]:
    """Each row with its id, which is in the first of `columns` and may not repeat."""
    noun, seen = columns[0], dict[str, int]()
    for row in read_table(path, require=columns):
        if not (name := row.text(noun)):
            raise row.error(f"the {noun} has no id")
        # L029 and L29 are one company, but boxes 0042 and 42 are two boxes.
        key = name_key(name) if noun == "company" else name.casefold()
        if key in seen:
            raise row.error(f"{noun} '{name}' is already on line {seen[key]}")
        if len(seen) == most:
            raise row.error(f"more than {most:,} rows")
        seen[key] = row.line
        yield name, row
    if not seen:
        raise InputError("there are no rows under the header", path, 1)


def _place(row: Row) -> tuple[float, float]:
    lat, lon = row.number("lat"), row.number("lon")
    if lat is None or lon is None:
        raise row.error("lat or lon is empty")
    if abs(lat) > 90 or abs(lon) > 180 or lat == lon == 0:
        raise row.error(f"{lat:g}, {lon:g} is not a city's latitude and longitude in degrees")
    return lat, lon


def _houses(path: Path) -> list[House]:
    spellings: dict[str, str] = {}
    rows = dict(_rows(path, ("house", "lat", "lon"), MAX_HOUSES))
    houses = [
        House(name, *_place(row), row.text("name"), _district(row, spellings))
        for name, row in rows.items()
    ]
    _refuse_strays(_sites(houses), houses, path, [row.line for row in rows.values()])
    return houses


def _sites(houses: list[House]) -> Floats:
    return np.array([(house.lat, house.lon) for house in houses])


def _refuse_strays(points: Floats, houses: list[House], path: Path, lines: list[int]) -> None:
    for place, fault in strays(points, _sites(houses)).items():
        lat, lon = points[place]
        raise InputError(f"the coordinates {lat:g}, {lon:g} {fault}", path, lines[place])


def _district(row: Row, spellings: dict[str, str]) -> str:
    """BRONX and Bronx are one district, spelt as it first was."""
    written = row.text("district")
    return spellings.setdefault(written.casefold(), written)


def _boxes(path: Path, houses: list[House], companies: list[Company]) -> Boxes:
    spellings = {house.district.casefold(): house.district for house in houses}
    ids, locations, districts, approximate, numbers, lines = [], [], [], [], [], []
    kinds = in_order([*STANDARD_KINDS, *(kind for each in companies for kind in each.kinds)])
    amounts = ("square_miles", "error_metres", *(f"{kind}_alarms" for kind in kinds))
    for name, row in _rows(path, ("box", "lat", "lon"), MAX_BOXES):
        ids.append(name)
        lines.append(row.line)
        locations.append(row.text("location"))
        districts.append(_district(row, spellings))
        approximate.append(row.flag("approximate"))
        numbers.append((*_place(row), *(_amount(row, column) for column in amounts)))
    lat, lon, areas, errors, *rates = np.array(numbers).T.copy()
    _refuse_strays(np.column_stack([lat, lon]), houses, path, lines)
    if np.isnan(areas).any():
        areas = np.where(np.isnan(areas), estimate_areas(lat, lon), areas)
    alarms = {kind: _filled(own, *rates) for kind, own in zip(kinds, rates, strict=True)}
    metres = None if np.isnan(errors).all() else errors
    return Boxes(ids, lat, lon, locations, districts, alarms, areas, np.array(approximate), metres)


def _amount(row: Row, column: str) -> float:
    if row.table.places[column] is None:
        return math.nan
    value = row.number(column)
    if value is not None and not 0 <= value <= 1e9:
        raise row.error(f"{column} must be from 0 to a billion, not {value:g}")
    return math.nan if value is None else value


def _filled(alarms: Floats, *other_kinds: Floats) -> Floats:
    """An empty column borrows another kind's; an empty cell takes its column's median."""
    column = next((each for each in (alarms, *other_kinds) if not np.isnan(each).all()), alarms)
    known = column[~np.isnan(column)]
    return np.where(np.isnan(column), np.median(known) if len(known) else ASSUMED_ALARMS, column)
