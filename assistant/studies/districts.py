"""The areas that companies are shared among, each with its own square-root law."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from assistant.arrays import Ints
from assistant.city.areas import flat_miles
from assistant.city.model import City
from assistant.city.roster import HOURS_A_YEAR, Kind
from assistant.errors import InputError
from assistant.spelling import natural
from assistant.studies.alarms import alarms_a_year, company_hours
from assistant.studies.law import Law, fit, fit_city

_QUARTERS = ["South-west", "North-west", "South-east", "North-east"]


@dataclass(frozen=True, eq=False)
class District:
    name: str
    boxes: Ints
    houses: Ints
    law: Law


def whole_city(city: City, kind: Kind, name: str) -> District:
    return District(
        name, np.arange(len(city.boxes)), np.arange(len(city.houses)), fit_city(city, kind)
    )


def districts(city: City, kind: Kind) -> list[District]:
    """One with too few companies for its own work is joined to the one that answers for it."""
    names, of_box = _of_boxes(city)
    of_house = _of_houses(city, names, of_box)
    homes = city.at_home(kind)
    work = alarms_a_year(city, kind) / HOURS_A_YEAR * company_hours(city, kind)
    check_workload(city, kind, float(work.sum()), int(homes.sum()))
    while True:
        spare = {d: homes[of_house == d].sum() - work[of_box == d].sum() for d in np.unique(of_box)}
        weak = min(spare, key=spare.__getitem__)
        if spare[weak] > 0:
            break
        partner = _partner(city, kind, np.flatnonzero(of_box == weak), of_house, weak, spare)
        names[partner] += f" + {names[weak]}"
        of_box[of_box == weak], of_house[of_house == weak] = partner, partner
    areas = ((names[d], np.flatnonzero(of_box == d), np.flatnonzero(of_house == d)) for d in spare)
    return [
        District(name, boxes, houses, fit(city, kind, boxes, int(homes[houses].sum())))
        for name, boxes, houses in areas
    ]


def check_workload(city: City, kind: Kind, busy: float, companies: int) -> None:
    if busy >= companies:
        raise InputError(
            f"{city.name}'s alarms would keep {busy:,.1f} {kind}s busy all the time, and it has "
            f"{companies}. Check {kind}_alarms in boxes.csv, which are a year's, and demand.yaml."
        )


def has_districts(city: City) -> bool:
    return len(set(city.boxes.district) - {""}) > 1


def how_divided(city: City, names: Iterable[str]) -> Iterator[str]:
    """What a reader must be told about districts that are not the city's own."""
    if not has_districts(city):
        named = set(city.boxes.district) - {""}
        has = f"only one district, {min(named)}" if named else "no districts"
        yield f"The city's boxes name {has}, so it is cut into four quarters."
    if any(" + " in name for name in names):
        yield "A district with too few companies for its own alarms is joined (+) to its neighbour."


def _of_boxes(city: City) -> tuple[list[str], Ints]:
    """A box with no district takes that of the closest box with one."""
    if not has_districts(city):
        return _QUARTERS.copy(), _quarters(city)
    names = sorted(set(city.boxes.district) - {""}, key=natural)
    places = {name: place for place, name in enumerate(names)}
    of_box = np.array([places.get(name, -1) for name in city.boxes.district])
    if (blank := of_box < 0).any():
        from scipy.spatial import KDTree

        points = city.travel.box_points
        of_box[blank] = of_box[~blank][KDTree(points[~blank]).query(points[blank])[1]]
    return names, of_box


def _quarters(city: City) -> Ints:
    east, north = flat_miles(city.boxes.lat, city.boxes.lon).T
    return np.asarray(2 * (east > np.median(east)) + (north > np.median(north)))


def _of_houses(city: City, names: list[str], of_box: Ints) -> Ints:
    return np.array(
        [
            names.index(house.district)
            if house.district in names and has_districts(city)
            else of_box[city.travel.nearest_box(house.lat, house.lon)[0]]
            for house in city.houses.values()
        ]
    )


def _partner(
    city: City, kind: Kind, boxes: Ints, of_house: Ints, weak: int, spare: dict[int, float]
) -> int:
    """The other district whose houses are most often due first at these boxes."""
    due = city.due_order(kind).closest
    first = due.first(of_house != weak)[0][boxes]
    votes = np.bincount(of_house[first[first >= 0]], minlength=max(spare) + 1)
    return max((d for d in spare if d != weak), key=lambda d: (votes[d], spare[d]))
