"""A new city's name, id and time zone."""

import re
from collections import Counter
from pathlib import Path
from statistics import median
from zoneinfo import available_timezones

from assistant.city.folder import load_without_tables
from assistant.city.model import City, CitySettings
from assistant.city.roster import House
from assistant.errors import InputError
from assistant.files.tables import Table
from assistant.files.text import clean, fold
from assistant.importers.notes import Notes
from assistant.spelling import did_you_mean, listed

_SAME_PLACE_MILES = 5


def _city_name(table: Table, out: Path) -> str:
    """What most stations give as their city; failing that, the folder's name."""
    cities = Counter(row.text("city") for row in table.sample)
    name, rows = cities.most_common(1)[0]
    if len(name) < 3 or rows <= len(table.sample) / 2:
        name = clean(re.sub("[-_]", " ", out.resolve().name)) or "City"
    return name.title() if name in (name.upper(), name.lower()) else name


def known_zone(name: str) -> str:
    zones = {zone.lower(): zone for zone in available_timezones()}
    if name.lower() not in zones:
        hint = did_you_mean(name, zones.values())
        raise InputError(f"--timezone takes a name such as America/Chicago, not '{name}'.{hint}")
    return zones[name.lower()]


def new_settings(
    name: str,
    zone: str,
    table: Table,
    houses: list[House],
    out: Path,
    former: City | None,
    notes: Notes,
) -> CitySettings:
    """A city imported again keeps its id, and so its journal; two Springfields do not share one."""
    lat, lon = median(house.lat for house in houses), median(house.lon for house in houses)
    if former and former.travel.nearest_box(lat, lon)[1] >= _SAME_PLACE_MILES:
        former = None
    zone = zone or _zone_of(houses, former, notes)
    if former:
        source = former.settings.source
        return CitySettings(id=former.id, name=name or former.name, timezone=zone, source=source)
    name = name or _city_name(table, out)
    spot = f"{abs(lat):.0f}{'ns'[lat < 0]}{abs(lon):.0f}{'ew'[lon < 0]}"
    return CitySettings(
        id="-".join([*re.findall(r"\w+", fold(name)), spot]), name=name, timezone=zone
    )


def former_city(folder: Path) -> City | None:
    """The city that is being replaced, if it can be read."""
    try:
        return load_without_tables(folder)
    except InputError:
        return None


def _zone_of(houses: list[House], former: City | None, notes: Notes) -> str:
    """Where most houses stand, unless the city being replaced had another."""
    from tzfpy import get_tz

    zones = Counter(get_tz(house.lon, house.lat) or "UTC" for house in houses)
    zone = zones.most_common(1)[0][0]
    if former and former.settings.timezone != zone:
        kept = former.settings.timezone
        notes.warn(f"the city keeps its time zone, {kept}, but the map says {zone}; see --timezone")
        return kept
    if zone.startswith("Etc/"):
        notes.warn("most houses are out at sea; are latitude and longitude swapped?")
    elif len(zones) > 1:
        notes.warn(f"the houses stand in {listed(zones)}; --timezone chooses")
    notes.say(f"Time zone: {zone}, where the houses stand.")
    return zone
