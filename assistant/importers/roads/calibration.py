"""Logged trips, and how well each way of predicting them does."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from assistant.arrays import Floats
from assistant.city.model import City
from assistant.city.roster import STANDARD_KINDS
from assistant.city.travel import Curve, LineModel, TimeTable
from assistant.errors import InputError
from assistant.files.tables import Row
from assistant.importers.logs.assumptions import Assumptions
from assistant.importers.logs.export import Export
from assistant.importers.logs.incident_rows import IncidentRows
from assistant.importers.logs.move_ups import is_move_up
from assistant.importers.logs.places import nearest_boxes
from assistant.importers.logs.records import Place, Window
from assistant.importers.logs.tally import SkipRowError
from assistant.importers.logs.units import units_reader
from assistant.importers.roads.curve_fit import Trips
from assistant.importers.roads.routes import Routes

FEWEST_TRIPS = 30
FIRE_COMPANIES, ENOUGH_FIRES = 3, 200
SHORTEST_MINUTES, LONGEST_MINUTES = 0.5, 30.0
"""Outside these a company was already there, or forgot to report its arrival."""
_MILE_A_MINUTE = Curve(sqrt=0, break_miles=0, intercept=0, slope=1)


class Score(NamedTuple):
    """In minutes. A negative bias is a prediction that runs short."""

    mean_error: float
    median_bias: float


def in_miles(city: City, routes: Routes | None) -> City:
    """The city driven at a mile a minute, so that its travel times are distances."""
    line = LineModel(detour=city.settings.travel.detour, curve=_MILE_A_MINUTE)
    settings, table = city.settings.model_copy(update={"travel": line}), TimeTable()
    if routes:
        boxes, houses = np.nonzero(np.isfinite(routes.to_boxes.T))
        table = TimeTable.of(houses, boxes, routes.to_boxes[houses, boxes])
    return City(settings, city.houses.values(), city.companies.values(), city.boxes, None, table)


def read_trips(exports: Sequence[Export], fire_companies: int) -> list[Trips]:
    """Each export's city is in miles. If the first has enough fires, only fires are kept.

    One or two companies go to much that is no emergency, and they do not hurry to it.
    """
    logs = [_sound_trips(export) for export in exports]
    if np.count_nonzero(logs[0][3] >= fire_companies) >= ENOUGH_FIRES:
        logs = [log[:, ~(log[3] < fire_companies)] for log in logs]
    for export, log in zip(exports, logs, strict=True):
        if (found := log.shape[1]) < FEWEST_TRIPS:
            cause = f"only {found} trips have a known place and a time of arrival"
            raise InputError(f"{cause}; {FEWEST_TRIPS} are needed", export.table.path)
    return [Trips(*log[:3]) for log in logs]


def scores(trips: Trips, before: LineModel, constant: float, after: LineModel) -> dict[str, Score]:
    errors = {
        "uncalibrated": trips.error(before),
        "constant": constant - trips.minutes,
        "calibrated": trips.error(after),
    }
    return {
        name: Score(float(np.abs(error).mean()), float(np.median(error)))
        for name, error in errors.items()
    }


def _sound_trips(export: Export) -> Floats:
    """Rows of miles, minutes, turnouts and companies sent; NaN where the export does not say."""
    export.check_size()
    trips = _own_trips(export) if export.names_units else _first_trips(export)
    miles, minutes = trips[:2]
    return trips[
        :, np.isfinite(miles) & (minutes >= SHORTEST_MINUTES) & (minutes <= LONGEST_MINUTES)
    ]


def _first_trips(export: Export) -> Floats:
    """With no names to go by, the first to arrive is taken to be the closest of the kinds sent."""
    city = export.city
    # A box that had to be placed by its street names may be some blocks out.
    arrivals = [
        (each.box, each.engines, each.ladders, (each.arrived - each.sent) / 60)
        for each in IncidentRows(export, Window(), Assumptions()).summaries()
        if each.arrived
        and (isinstance(each.place, str) or not export.layout["borough"])
        and not city.boxes.approximate[each.box]
    ]
    boxes, engines, ladders, minutes = np.array(arrivals, float).reshape(-1, 4).T
    miles = np.full(len(boxes), np.inf)
    for kind in set(city.kinds).intersection(STANDARD_KINDS):
        closest = city.due_order(kind).closest.minutes[boxes.astype(int), 0]
        sent = engines if kind == "engine" else ladders
        miles = np.minimum(miles, np.where(sent > 0, closest, np.inf))
    return np.array([miles, minutes, np.full(len(miles), np.nan), engines + ladders])


def _own_trips(export: Export) -> Floats:
    """Each company is taken to have started from its own house."""
    city, clock, units = export.city, export.clock, units_reader(export)

    def trip(row: Row) -> tuple[int, Place, float, float]:
        company, *others = units(row).companies
        if others or is_move_up(row.text(export.layout["call_type"])):
            raise SkipRowError("not one company's trip to an alarm")
        house = city.house_index[city.companies[company].house]
        sent, place = clock.start(row)[1], export.place(row)
        arrived, rolling = clock.later(row, "arrived", sent), clock.later(row, "enroute", sent)
        if arrived is None or place is None:
            raise SkipRowError("no arrival or no place")
        return house, place, (arrived - sent) / 60, ((rolling or math.nan) - sent) / 60

    houses, places, minutes, turnouts = list(zip(*export.read(trip), strict=True)) or [()] * 4
    miles = city.travel.to_boxes(houses, nearest_boxes(city, places))
    return np.array([miles, minutes, turnouts, np.full(len(miles), np.nan)])
