"""`moveup import city`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
from scipy.spatial import KDTree

from assistant.city.callsigns import CompanyNames
from assistant.city.model import City
from assistant.city.roster import STANDARD_KINDS, House
from assistant.city.travel import EARTH_MILES, unit_vectors
from assistant.files.tables import read_table
from assistant.importers.apparatus import unit_called
from assistant.importers.calls import Call
from assistant.importers.choices import Choices, SavedChoices
from assistant.importers.columns import Columns
from assistant.importers.new_city import Box, assemble
from assistant.importers.notes import Notes, some
from assistant.importers.stations import dispatches
from assistant.importers.stations.boxes import boxes_from, even_boxes
from assistant.importers.stations.companies import Roster, from_company_list, from_station_list
from assistant.importers.stations.grid import Grid
from assistant.importers.stations.homes import from_dispatches
from assistant.importers.stations.house_ids import Station
from assistant.importers.stations.identity import former_city, known_zone, new_settings
from assistant.importers.stations.sites import in_miles, one_a_spot
from assistant.importers.stations.station_list import MAX_ROWS, read_stations
from assistant.spelling import counted, natural

ROLES = (
    *("id", "number", "name", "lat", "lon", "point", "district", "closed", "type"),
    *("apparatus", "engines", "ladders"),
    *(f"companies.{role}" for role in ("id", "kind", "house", "status", "mutual_aid")),
    *(f"incidents.{role}" for role in dispatches.ROLES),
)


@dataclass(frozen=True)
class Request:
    houses: Path
    out: Path
    companies: Path | None = None
    incidents: Sequence[Path] = ()
    name: str = ""
    timezone: str = ""


def import_city(
    request: Request, choices: Choices, saved: SavedChoices, notes: Notes
) -> tuple[City, SavedChoices]:
    """The city, and what to save of how it was read."""
    zone = request.timezone and known_zone(request.timezone)
    encoding = choices.encoding or saved.city.encoding
    table = read_table(request.houses, encoding=encoding, most_rows=MAX_ROWS)
    if saved.fit(table):
        choices = _with_saved(choices, saved.city, notes)
    columns = Columns(table, choices.column, crs=choices.crs)
    former = former_city(request.out)
    before = list(former.houses.values()) if former else []
    stations = read_stations(columns, choices, notes, not request.companies, before)
    notes.say(f"{request.houses.name}: {counted(len(stations), 'house')}; {columns.summary()}")
    roster = _listed_roster(stations, request.companies, choices, notes)
    if saved.fit(table):
        _warn_of_changes(saved, columns, notes)
    houses = [station.house for station in stations]
    settings = new_settings(request.name, zone, table, houses, request.out, former, notes)
    log = dispatches.Dispatches(ZoneInfo(settings.timezone), choices, notes)
    for path in request.incidents:
        log.read(path)
    if request.companies or any("engine" in company.kinds for company in roster.companies):
        _check_roster(roster, log, notes)
    else:
        _infer_roster(roster, log, notes)
    grid = Grid(houses)
    alarms = list(log.alarms.values())
    boxes = boxes_from(alarms, grid, notes) if alarms else even_boxes(grid, notes)
    houses, boxes = _share_districts(grid, boxes)
    city = assemble(settings, (houses, roster.companies), boxes, _calls(log, roster), notes)
    header = tuple(name[:100] for name in table.columns if name)
    return city, SavedChoices(header=header, found=columns.chosen, city=choices, log=saved.log)


def _with_saved(choices: Choices, saved: Choices, notes: Notes) -> Choices:
    # The order of dates is kept for when a log leaves it in doubt.
    merged = choices.over(saved.model_copy(update={"date_order": None}))
    if taken := [" ".join(flag) for flag in merged.flags() if flag not in set(choices.flags())]:
        notes.say(f"As saved in import.yaml: {', '.join(taken)}.")
    return merged


def _warn_of_changes(saved: SavedChoices, columns: Columns, notes: Notes) -> None:
    for role, before in saved.found.items():
        if columns.chosen.get(role) != before and not columns.overridden(role):
            now = f"'{columns.chosen[role]}'" if role in columns.chosen else "no column"
            notes.warn(f"the {role} came from '{before}' last time, and from {now} now")


def _listed_roster(
    stations: list[Station], companies: Path | None, choices: Choices, notes: Notes
) -> Roster:
    roster = Roster(stations, choices.kind)
    if companies:
        table = read_table(companies, encoding=choices.encoding, most_rows=MAX_ROWS)
        columns = Columns(table, choices.column, "companies.")
        from_company_list(roster, columns, notes)
        found = counted(len(roster.companies), "company")
        notes.say(f"{companies.name}: {found}; {columns.summary()}")
    else:
        from_station_list(roster, notes)
    roster.say_left_out(notes)
    return roster


def _check_roster(roster: Roster, log: dispatches.Dispatches, notes: Notes) -> None:
    names = CompanyNames(roster.companies)
    if strangers := [name for name in sorted(log.companies, key=natural) if not names.get(name)]:
        notes.warn(f"the log has companies that the roster lacks: {some(strangers)}")
    if empty := [station.house.id for station in roster.unstaffed()]:
        # A few are a boat's or an ambulance's. Many are more likely gaps in the list.
        if len(empty) > max(1, len(roster.stations) / 10):
            notes.invent("companies", f"No engine or ladder was found for {some(empty)}.")
        else:
            notes.say(f"Houses with no engine or ladder: {some(empty)}.")


def _infer_roster(roster: Roster, log: dispatches.Dispatches, notes: Notes) -> None:
    if unlisted := {name: unit for name, unit in log.companies.items() if name not in roster}:
        from_dispatches(roster, unlisted, notes)
    bare = roster.unstaffed() if unlisted else roster.stations
    if bare:
        which = "any house" if bare == roster.stations else some([s.house.id for s in bare])
        notes.invent("companies", f"No engine is named for {which}: assumed one engine a house.")
    single = set(one_a_spot([station.house for station in roster.stations]))
    for station in bare:
        if station.house in single:
            roster.add_unnamed(station, unit_called("engine"))
    if doubles := [station.house.id for station in bare if station.house not in single]:
        notes.say(f"No engine is assumed for {some(doubles)}, on the same spot as another house.")


def _calls(log: dispatches.Dispatches, roster: Roster) -> list[Call]:
    """Where the log names units, each call with how many of each kind went."""
    placed = [alarm for alarm in log.alarms.values() if alarm.call.box]
    others = {kind for company in roster.companies for kind in company.kinds} - {*STANDARD_KINDS}
    own = {company.id: company.kinds for company in roster.companies}
    names = CompanyNames(roster.companies)
    kinds_of = {name: own.get(names.get(name) or "", u.unit.kinds) for name, u in log.units.items()}
    for alarm in placed if log.companies else ():
        kinds = [kind for name in alarm.units for kind in kinds_of[name]]
        alarm.call.sent(kinds.count("engine"), kinds.count("ladder"))
        alarm.call.others = tuple(kind for kind in kinds if kind in others)
    return [alarm.call for alarm in placed]


def _share_districts(grid: Grid, boxes: list[Box]) -> tuple[list[House], list[Box]]:
    """The station list's districts if it has them, else the log's, spread to what is closest."""
    houses, points = grid.houses, np.array([box[1:3] for box in boxes])
    named = [box for box in boxes if box.district]
    own = any(house.district for house in houses)
    if named and not own:
        tree = KDTree(EARTH_MILES * unit_vectors(*np.array([box[1:3] for box in named]).T))
        closest = np.asarray(tree.query(in_miles(houses))[1])
        houses = [
            replace(h, district=named[n].district) for h, n in zip(houses, closest, strict=True)
        ]
    nearest = (houses[place] for place in grid.nearest_houses(points)[1])
    return houses, [
        box._replace(district=house.district) if own or not box.district else box
        for box, house in zip(boxes, nearest, strict=True)
    ]
