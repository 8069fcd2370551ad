"""`moveup import city`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
from scipy.spatial import KDTree

from assistant.city.model import City
from assistant.city.roster import KINDS, House
from assistant.city.travel import EARTH_MILES, unit_vectors
from assistant.files.dates import DateOrder
from assistant.files.tables import read_table
from assistant.importers.calls import Call
from assistant.importers.columns import Columns
from assistant.importers.new_city import Box, assemble
from assistant.importers.notes import Notes, some
from assistant.importers.stations import dispatches
from assistant.importers.stations.boxes import boxes_from, even_boxes
from assistant.importers.stations.companies import Roster, from_company_list, from_station_list
from assistant.importers.stations.grid import Grid
from assistant.importers.stations.homes import from_dispatches
from assistant.importers.stations.identity import known_zone, new_settings
from assistant.importers.stations.sites import in_miles
from assistant.importers.stations.station_list import read_stations
from assistant.spelling import counted, natural

ROLES = (
    *("id", "name", "lat", "lon", "point", "district", "apparatus", "engines", "ladders", "closed"),
    *(f"companies.{role}" for role in ("id", "kind", "house", "mutual_aid")),
    *(f"incidents.{role}" for role in dispatches.ROLES),
)


@dataclass(frozen=True)
class Request:
    houses: Path
    out: Path
    companies: Path | None = None
    incidents: Sequence[Path] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    name: str = ""
    timezone: str = ""
    date_order: DateOrder | None = None


def import_city(request: Request, notes: Notes) -> City:
    zone = request.timezone and known_zone(request.timezone)
    columns = Columns(read_table(request.houses), request.columns)
    roster = _listed_roster(request, columns, notes)
    houses = [station.house for station in roster.stations]
    settings = new_settings(request.name, zone, columns.table, houses, request.out, notes)
    log = dispatches.Dispatches(ZoneInfo(settings.timezone), request.date_order, notes)
    for path in request.incidents:
        log.read(Columns(read_table(path), request.columns, "incidents."))
    if request.companies or any(company.kind == "engine" for company in roster.companies):
        _check_roster(roster, log, notes)
    else:
        _infer_roster(roster, log, notes)
    grid = Grid(houses)
    alarms = list(log.alarms.values())
    boxes = boxes_from(alarms, grid, notes) if alarms else even_boxes(grid, notes)
    houses, boxes = _share_districts(grid, boxes)
    return assemble(settings, (houses, roster.companies), boxes, _calls(log), notes)


def _listed_roster(request: Request, columns: Columns, notes: Notes) -> Roster:
    roster = Roster(read_stations(columns, notes))
    if not request.companies:
        from_station_list(roster, columns)
    notes.say(
        f"{request.houses.name}: {counted(len(roster.stations), 'house')}; {columns.summary()}"
    )
    if request.companies:
        columns = Columns(read_table(request.companies), request.columns, "companies.")
        from_company_list(roster, columns, notes)
        found = counted(len(roster.companies), "company")
        notes.say(f"{request.companies.name}: {found}; {columns.summary()}")
    return roster


def _check_roster(roster: Roster, log: dispatches.Dispatches, notes: Notes) -> None:
    if strangers := [name for name in sorted(log.units, key=natural) if name not in roster]:
        notes.warn(f"the log has companies that the roster lacks: {some(strangers)}")
    if empty := [station.house.id for station in roster.stations_without(*KINDS)]:
        notes.say(f"Houses with no engine or ladder: {some(empty)}.")


def _infer_roster(roster: Roster, log: dispatches.Dispatches, notes: Notes) -> None:
    if unlisted := {name: unit for name, unit in log.units.items() if name not in roster}:
        from_dispatches(roster, unlisted, notes)
    bare = roster.stations_without(*KINDS) if unlisted else roster.stations
    if bare:
        which = "any house" if bare == roster.stations else some([s.house.id for s in bare])
        notes.say(f"No engine is named for {which}: assumed one engine a house; see --companies.")
    for station in bare:
        roster.add_unnamed(station, "engine")


def _calls(log: dispatches.Dispatches) -> list[Call]:
    placed = [alarm for alarm in log.alarms.values() if alarm.call.box]
    for alarm in placed if log.units else ():
        kinds = [log.units[name].kind for name in alarm.units]
        alarm.call.sent(kinds.count("engine"), kinds.count("ladder"))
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
