"""Companies that only the dispatch log names."""

from collections import Counter
from collections.abc import Mapping

import numpy as np
from scipy.spatial import KDTree

from assistant.city.travel import EARTH_MILES, unit_vectors
from assistant.importers.notes import Notes
from assistant.importers.stations.companies import Roster, company_of
from assistant.importers.stations.dispatches import LoggedUnit
from assistant.importers.stations.sites import in_miles
from assistant.importers.stations.wording import number_in
from assistant.spelling import counted, natural


def from_dispatches(roster: Roster, units: Mapping[str, LoggedUnit], notes: Notes) -> None:
    """E07 lives at station 7, if the log bears that out; else at the house closest to its runs."""
    closest = _closest_houses(roster, units)
    numbered = {name: roster.numbered(number_in(name)) for name in units}
    agree = sum(len(units[name].points) for name in units if numbered[name] in closest[name])
    by_number = agree > sum(len(unit.points) for unit in units.values()) / 2
    for name in sorted(units, key=natural):
        house = numbered[name] if by_number else next(iter(closest[name]), None)
        if house:
            roster.add(company_of(units[name].unit, name, house), units[name].first_row)
        else:
            cause = f"{name} has no house (no station {number_in(name) or name} in the list)"
            notes.warn(f"{cause} and is left out", units[name].first_row)
    where = "the station with its number" if by_number else "the house closest to most of its runs"
    found = counted(sum(name in roster for name in units), "company")
    notes.invent("companies", f"Put {found} from the log each at {where}.")


def _closest_houses(roster: Roster, units: Mapping[str, LoggedUnit]) -> dict[str, list[str]]:
    """The three houses that are most often the closest to each unit's runs."""
    houses = [station.house for station in roster.stations]
    tree, closest = KDTree(in_miles(houses)), {}
    for name, unit in units.items():
        runs = EARTH_MILES * unit_vectors(*np.reshape(unit.points, (-1, 2)).T)
        counts = Counter(np.asarray(tree.query(runs)[1]).tolist())
        closest[name] = [houses[place].id for place, _ in counts.most_common(3)]
    return closest
