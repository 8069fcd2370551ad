"""A new city's name, id and time zone."""

import re
from collections import Counter
from importlib.resources import files
from pathlib import Path
from statistics import median
from zoneinfo import available_timezones

from assistant.city.folder import load_without_tables
from assistant.city.model import City, CitySettings
from assistant.city.roster import House
from assistant.city.travel import great_circle_miles, unit_vectors
from assistant.errors import InputError
from assistant.files.tables import Table
from assistant.files.text import clean, fold
from assistant.importers.notes import Notes
from assistant.spelling import did_you_mean

_SAME_PLACE_MILES = 5
_ZONE_LINE = re.compile(r"^[A-Z,]+\t([-+]\d\d)(\d\d)\d*([-+]\d{3})(\d\d)\d*\t(\S+)", re.MULTILINE)


def _city_name(table: Table, out: Path) -> str:
    """What most stations give as their city; failing that, the folder's name."""
    cities = Counter(row.text("city") for row in table.sample)
    name, rows = cities.most_common(1)[0]
    if not name or rows <= len(table.sample) / 2:
        name = clean(re.sub("[-_]", " ", out.resolve().name)) or "City"
    return name.title() if name in (name.upper(), name.lower()) else name


def known_zone(name: str) -> str:
    zones = {zone.lower(): zone for zone in available_timezones()}
    if name.lower() not in zones:
        hint = did_you_mean(name, zones.values())
        raise InputError(f"--timezone takes a name such as America/Chicago, not '{name}'.{hint}")
    return zones[name.lower()]


def new_settings(
    name: str, zone: str, table: Table, houses: list[House], out: Path, notes: Notes
) -> CitySettings:
    """A city imported again keeps its id, and so its journal; two Springfields do not share one."""
    lat, lon = median(house.lat for house in houses), median(house.lon for house in houses)
    if former := _former(out, lat, lon):
        name, zone = name or former.name, zone or former.settings.timezone
        return CitySettings(id=former.id, name=name, timezone=zone, source=former.settings.source)
    if not zone:
        zone = _nearest_zone(lat, lon)
        notes.say(f"Time zone: {zone}, a guess from the map; --timezone sets it.")
    name = name or _city_name(table, out)
    spot = f"{abs(lat):.0f}{'ns'[lat < 0]}{abs(lon):.0f}{'ew'[lon < 0]}"
    return CitySettings(
        id="-".join([*re.findall(r"\w+", fold(name)), spot]), name=name, timezone=zone
    )


def _former(folder: Path, lat: float, lon: float) -> City | None:
    """The city being replaced, if it is the same place."""
    try:
        city = load_without_tables(folder)
    except InputError:
        return None
    return city if city.travel.nearest_box(lat, lon)[1] < _SAME_PLACE_MILES else None


def _nearest_zone(lat: float, lon: float) -> str:
    """The time zone database gives the place of each zone's main city."""
    zones = _ZONE_LINE.findall(files("tzdata").joinpath("zoneinfo/zone1970.tab").read_text("utf-8"))
    lats = [_degrees(*zone[0:2]) for zone in zones]
    lons = [_degrees(*zone[2:4]) for zone in zones]
    return str(
        zones[great_circle_miles(unit_vectors(lats, lons), unit_vectors(lat, lon)).argmin()][4]
    )


def _degrees(signed: str, minutes: str) -> float:
    return int(signed) + int(signed[0] + minutes) / 60
