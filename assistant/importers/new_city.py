"""Putting a city together from what an import read, and writing its folder."""

import math
import shutil
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from assistant.arrays import Floats
from assistant.city.areas import estimate_areas
from assistant.city.demand import Demand
from assistant.city.folder import ASSUMED_ALARMS, load_city
from assistant.city.model import City, CitySettings
from assistant.city.roster import STANDARD_KINDS, Boxes, Company, House, in_order
from assistant.errors import InputError
from assistant.files.writing import atomic_folder, link_or_copy, write_csv, write_text
from assistant.importers.calls import Call, days_observed
from assistant.importers.demand import estimate_demand
from assistant.importers.notes import Notes
from assistant.importers.rates import alarm_rates
from assistant.importers.settings_file import yaml_text
from assistant.spelling import counted, listed, natural

_TIME_TABLES = ("box_times.csv", "house_times.csv")
_CITY_FILES = ("city.yaml", "demand.yaml", "houses.csv", "companies.csv", "boxes.csv")


class Box(NamedTuple):
    id: str
    lat: float
    lon: float
    location: str = ""
    district: str = ""
    approximate: bool = False
    error_metres: float = 0.0


def assemble(
    settings: CitySettings,
    roster: tuple[Sequence[House], Sequence[Company]],
    boxes: Sequence[Box],
    calls: Sequence[Call],
    notes: Notes,
) -> City:
    columns = in_columns(boxes)
    if not calls:
        notes.invent("rates", f"With no incidents, every box has {ASSUMED_ALARMS:g} alarms a year.")
    elif not days_observed(calls):
        notes.invent("rates", "The incidents have no times, so they are taken for one year's.")
    settings = settings.model_copy(update={"invented": settings.invented | notes.invented})
    if not calls:
        return City(settings, *roster, columns)
    demand = estimate_demand(calls, ZoneInfo(settings.timezone))
    _say_demand(calls, demand, notes)
    return City(settings, *roster, replace(columns, alarms=alarm_rates(calls, columns)), demand)


def in_columns(boxes: Iterable[Box]) -> Boxes:
    """With estimated areas, and the same assumed rate everywhere."""
    ordered = sorted(boxes, key=lambda box: natural(box.id))
    ids, lats, lons, locations, districts, rough, errors = map(list, zip(*ordered, strict=True))
    lat, lon = np.array(lats), np.array(lons)
    alarms = dict.fromkeys(STANDARD_KINDS, np.full(len(ids), ASSUMED_ALARMS))
    areas = estimate_areas(lat, lon)
    metres = np.array(errors) if any(errors) else None
    return Boxes(ids, lat, lon, locations, districts, alarms, areas, np.array(rough), metres)


def _say_demand(calls: Sequence[Call], demand: Demand, notes: Notes) -> None:
    days = days_observed(calls)
    span = f"over {days:,.1f} days" if days else "with no times, taken as a year's"
    notes.say(f"Alarm rates: smoothed from {counted(len(calls), 'incident')} {span}.")
    defaults = [
        p for p in ("hours", "weekdays", "months", "incidents") if p not in demand.estimated
    ]
    notes.say(
        f"demand.yaml: estimated {listed(demand.estimated) or 'nothing'}"
        + (f"; defaults for {listed(defaults)}." if defaults else ".")
    )


def check_destination(folder: Path, force: bool) -> None:
    """Called before any work is done, so that a refusal is quick."""
    if folder.exists() and not folder.is_dir():
        raise InputError("this is a file; --out names a folder", folder)
    if Path.cwd().is_relative_to(folder.resolve()):
        raise InputError("an import replaces its whole folder, so run it from outside", folder)
    if folder.exists() and any(folder.iterdir()):
        if not (folder / "city.yaml").exists():
            raise InputError("this folder holds other files; name a new or empty one", folder)
        if not force:
            raise InputError("there is a city here already; add --force to replace it", folder)


def write_city(city: City, folder: Path, notes: Notes, extras: Mapping[str, str] = {}) -> None:
    """All of it or none, with the texts in `extras`. Other files in the folder stay."""
    with atomic_folder(folder) as draft:
        if folder.exists():
            _keep_other_files(folder, draft, notes)
        _write_settings(city, draft)
        _write_roster(city, draft)
        _write_boxes(city.boxes, draft / "boxes.csv")
        for name, text in extras.items():
            write_text(draft / name, text)
        load_city(draft)
    kinds = Counter(kind for company in city.companies.values() for kind in company.kinds)
    sizes = [counted(len(city.houses), "house")]
    for kind in in_order([*STANDARD_KINDS, *kinds]):
        sizes.append(counted(kinds[kind], kind if kind in STANDARD_KINDS else f"{kind} company"))
    notes.say(
        f"Wrote {city.name} to {folder}: {listed([*sizes, counted(len(city.boxes), 'box')])}."
    )


def _keep_other_files(folder: Path, draft: Path, notes: Notes) -> None:
    def ours(inside: str, names: list[str]) -> tuple[str, ...]:
        return _CITY_FILES + _TIME_TABLES if Path(inside) == folder else ()

    shutil.copytree(folder, draft, True, ours, link_or_copy, dirs_exist_ok=True)
    if any((folder / name).exists() for name in _TIME_TABLES):
        notes.warn("the old travel tables went with the old city; run `moveup import roads` again")


def _write_settings(city: City, folder: Path) -> None:
    blank = {key for key in ("synthetic", "source") if not getattr(city.settings, key)}
    text = yaml_text(city.settings.model_dump(exclude={*blank, "invented"}))
    if city.settings.invented:
        text += yaml_text({"invented": city.settings.invented}, inline=False)
    write_text(folder / "city.yaml", text)
    demand = city.demand.model_dump(mode="json", exclude_none=True)
    for incident in demand["incidents"]:
        if not incident["others"]:
            del incident["others"]
    for cycle in ("hours", "weekdays", "months"):
        demand[cycle] = [round(factor, 3) for factor in demand[cycle]]
    label = "# Whatever `estimated` does not name is a default, not a measurement of this city.\n"
    write_text(folder / "demand.yaml", label + yaml_text(demand))


def _write_roster(city: City, folder: Path) -> None:
    houses = (
        (house.id, f"{house.lat:.6f}", f"{house.lon:.6f}", house.name, house.district)
        for house in city.houses.values()
    )
    write_csv(folder / "houses.csv", ("house", "lat", "lon", "name", "district"), houses)
    companies = list(city.companies.values())
    columns = {
        "company": [company.id for company in companies],
        "kind": ["+".join(company.kinds) for company in companies],
        "house": [company.house for company in companies],
        "mutual_aid": [_yes(company.mutual_aid) for company in companies],
        "crew": [company.crew for company in companies],
        "tags": [";".join(company.tags) for company in companies],
    }
    _write_columns(folder / "companies.csv", columns, optional=("crew", "tags"))


def _write_columns(path: Path, columns: dict[str, Any], optional: Sequence[str] = ()) -> None:
    columns = {name: cells for name, cells in columns.items() if name not in optional or any(cells)}
    write_csv(path, list(columns), zip(*columns.values(), strict=True))


def _write_boxes(boxes: Boxes, path: Path) -> None:
    columns = {
        "box": boxes.ids,
        "lat": _spelt(boxes.lat, ".6f"),
        "lon": _spelt(boxes.lon, ".6f"),
        "location": boxes.location,
        "district": boxes.district,
        **{f"{kind}_alarms": _spelt(rates, ".5g") for kind, rates in boxes.alarms.items()},
        "square_miles": _spelt(boxes.square_miles, ".4g"),
        "approximate": [_yes(flag) for flag in boxes.approximate],
    }
    if boxes.error_metres is not None:
        columns["error_metres"] = _spelt(boxes.error_metres, ".0f")
    _write_columns(path, columns)


def _spelt(numbers: Floats, form: str) -> list[str]:
    return ["" if math.isnan(number) else format(number, form) for number in numbers.tolist()]


def _yes(flag: bool) -> str:
    return "yes" if flag else "no"
