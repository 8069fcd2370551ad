"""The firehouse listing and the list of alarm boxes."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from assistant.city.roster import Company, House, Kind
from assistant.errors import InputError
from assistant.files.tables import Row, read_table
from assistant.importers.apparatus import companies_in
from assistant.importers.new_city import Box
from assistant.importers.notes import Notes
from assistant.importers.nyc.boroughs import BOROUGHS, borough_letter, box_id
from assistant.importers.points import Point, Points
from assistant.spelling import counted, listed, natural

_POINTS = Points("latitude", "longitude")


@dataclass
class Lists:
    houses: list[House] = field(default_factory=list)
    companies: dict[str, Company] = field(default_factory=dict)
    boxes: dict[str, Box] = field(default_factory=dict)
    zip_codes: dict[str, str] = field(default_factory=dict)
    """Of each house and each box."""


def read_lists(houses: Path, boxes: Path, notes: Notes) -> Lists:
    found = Lists()
    _read_houses(houses, found, notes)
    _read_boxes(boxes, found, notes)
    return found


def _read_houses(path: Path, found: Lists, notes: Notes) -> None:
    houses, companies = found.houses, found.companies
    rows = Counter[str]()
    for row in read_table(path, require=("FacilityName", "Latitude", "Longitude")):
        named = companies_in(row.text("FacilityName"))
        fresh = {name: kind for name, kind in named if name not in companies}
        rows["read"] += 1
        rows["other"] += not named
        for name in sorted(dict(named).keys() - fresh.keys()):
            notes.warn(f"{name} is already at {companies[name].house}; the repeat is left out", row)
        if fresh and (house := _house(row, list(fresh), notes)):
            houses.append(house)
            found.zip_codes[house.id] = row.text("Postcode")[:5]
            companies |= {name: _company(name, kind, house) for name, kind in fresh.items()}
    if not houses:
        raise InputError("no row has an engine or a ladder and a place in New York", path)
    notes.say(
        f"{path.name}: {counted(rows['read'], 'row')}, {counted(len(houses), 'house')}; "
        f"{rows['other']} with no engine, squad or ladder left out."
    )


def _company(name: str, kind: Kind, house: House) -> Company:
    return Company(name, kind, house.id, tags=("squad",) if name.startswith("SQ") else ())


def _house(row: Row, companies: list[str], notes: Notes) -> House | None:
    """Named for its engine: H75. One without is named for its other company: HL8, HSQ18."""
    if not (point := _point(row)):
        notes.warn(f"no coordinates in New York, so {listed(companies)} could not be placed", row)
        return None
    first = min(companies, key=lambda name: (name[0] != "E", natural(name)))
    borough = BOROUGHS.get(borough_letter(row.text("Borough")) or "", "")
    name = row.text("FacilityAddress") or row.text("FacilityName")
    return House(f"H{first.removeprefix('E')}", *point, name, borough)


def _read_boxes(path: Path, found: Lists, notes: Notes) -> None:
    """A box on the border of two council districts has a row for each."""
    rows = repeats = 0
    for row in read_table(path, require=("BOROBOX", "LATITUDE", "LONGITUDE")):
        rows += 1
        box, point = box_id(row.text("BOROBOX")[:1], row.text("BOROBOX")[1:]), _point(row)
        if not box or not point:
            notes.skip("with no coordinates in New York" if box else "with no box id", row)
        elif box in found.boxes:
            repeats += 1
            if abs(complex(*point) - complex(*found.boxes[box][1:3])) > 0.001:
                notes.skip("putting an earlier box somewhere else", row)
        else:
            found.boxes[box] = Box(box, *point, row.text("LOCATION"), BOROUGHS[box[0]])
            found.zip_codes[box] = row.text("ZIP")[:5]
    if not found.boxes:
        raise InputError("no row has a box id such as X3311 and a place in New York", path)
    notes.say(
        f"{path.name}: {counted(rows, 'row')}, {counted(len(found.boxes), 'listed box')}; "
        f"{counted(repeats, 'repeat')} merged."
    )


def _point(row: Row) -> Point | None:
    point = _POINTS.at(row)
    return point if point and 40.3 < point[0] < 41.1 and -74.5 < point[1] < -73.5 else None
