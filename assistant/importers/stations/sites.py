"""Checking that a station list's coordinates make one city."""

import numpy as np
from scipy.spatial import KDTree

from assistant.arrays import Floats
from assistant.city.areas import SWAPPED, strays
from assistant.city.roster import House
from assistant.city.travel import EARTH_MILES, unit_vectors
from assistant.files.tables import Row
from assistant.importers.notes import Notes
from assistant.importers.points import Point, Points, fault_in

_OUTLYING_MILES = 10
_ONE_SPOT_MILES = 0.015
_NEXT_DOOR_MILES = 0.1
_LONE_SPACING_MILES = 2.0


def sound_points(rows: list[Row], coordinates: Points, notes: Notes) -> dict[Row, Point]:
    """The rows that can be placed. A few that cannot are left out; if most cannot, none is used."""
    points = {row: coordinates.at(row) for row in rows}
    faults = {row: fault for row, point in points.items() if (fault := fault_in(point))}
    sound = {row: point for row, point in points.items() if point and row not in faults}
    placed, sites = list(sound), np.array(list(sound.values()))
    faults |= {placed[n]: fault for n, fault in strays(sites, sites).items()} if sound else {}
    for row in sorted(faults, key=lambda row: row.line):
        written = f" '{text}'" if (text := coordinates.written(row)) else ""
        cause = f"the coordinates{written} {faults[row]}"
        if len(faults) > len(rows) / 2:
            raise row.error(f"{cause}, like most in the file; {_remedy(faults[row], coordinates)}")
        notes.warn(f"{cause}, so this house is left out", row)
    return {row: point for row, point in sound.items() if row not in faults}


def _remedy(fault: str, coordinates: Points) -> str:
    if fault == SWAPPED and not coordinates.cell:
        return f"add --column 'lat={coordinates.lon}' --column 'lon={coordinates.lat}'"
    return "export it with latitude and longitude in degrees, or name its system with --crs"


def name_oddities(houses: list[tuple[House, Row]], notes: Notes) -> None:
    """Houses on one spot or far out may be right, so they stay."""
    sites = in_miles([house for house, _ in houses])
    if len(sites) < 2:
        return
    miles, nearest = map(np.asarray, KDTree(sites).query(sites, [1, 2]))
    limit = max(_OUTLYING_MILES, 8 * float(np.median(miles[:, 1])))
    for place, (house, row) in enumerate(houses):
        closest = next(n for n in nearest[place] if n != place)
        other, other_row = houses[closest]
        if miles[place, 1] > limit:
            far = f"{miles[place, 1]:.0f} miles from the nearest other"
            notes.warn(f"house {house.id} is far from the rest, {far}; it is kept", row)
        elif miles[place, 1] < _ONE_SPOT_MILES and closest < place:
            same = f"on the same spot as {other.id} (line {other_row.line})"
            notes.warn(f"house {house.id} is {same}; both are kept", row)


def next_door(houses: list[House]) -> list[int]:
    """The places in the list of the houses that are within a block of another."""
    sites = in_miles(houses)
    near = KDTree(sites).query_ball_point(sites, _NEXT_DOOR_MILES, return_length=True)
    return [place for place, count in enumerate(np.asarray(near)) if count > 1]


def one_a_spot(houses: list[House]) -> list[House]:
    """Of houses on one spot, which are likely one building listed twice, the first with a name."""
    pairs = KDTree(in_miles(houses)).query_pairs(_ONE_SPOT_MILES)
    doubles = {max(pair, key=lambda n: (not houses[n].name, n)) for pair in pairs}
    return [house for place, house in enumerate(houses) if place not in doubles]


def in_miles(houses: list[House]) -> Floats:
    """Points in space whose distances are miles."""
    return EARTH_MILES * unit_vectors([h.lat for h in houses], [h.lon for h in houses])


def spacing(houses: list[House]) -> Floats:
    """Miles from each house to its two nearest, not counting any next door."""
    sites = in_miles(houses)
    miles = KDTree(sites).query(sites, [2, 3])[0]
    counts = np.isfinite(miles) & (miles > _NEXT_DOOR_MILES)
    total = np.where(counts, miles, 0).sum(axis=1)
    return np.where(
        counts.any(axis=1), total / np.maximum(counts.sum(axis=1), 1), _LONE_SPACING_MILES
    )
