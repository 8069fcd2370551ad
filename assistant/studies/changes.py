"""Closing, moving and opening companies, from the words that a planner types."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

from assistant.city.model import City
from assistant.city.roster import STANDARD_KINDS, Kind
from assistant.errors import InputError
from assistant.spelling import did_you_mean, listed
from assistant.studies.layout import Layout, Site, box_site, house_site, new_unit, today

MOST_CHANGES = 500
_FURTHEST_MILES = 25
_POINT = re.compile(r"\(?\s*([-+]?[0-9]+\.?[0-9]*)\s*[, ]\s*([-+]?[0-9]+\.?[0-9]*)\s*\)?")


@dataclass(frozen=True)
class Change:
    company: str
    kind: Kind
    leaves: Site | None
    goes_to: Site | None
    kinds: tuple[Kind, ...]
    """`kind` is the first of these. A quint has two."""

    def __str__(self) -> str:
        if self.leaves and self.goes_to:
            return f"{self.company} moved to {self.goes_to.name}"
        return (
            f"{self.company} at {self.goes_to.name}" if self.goes_to else f"{self.company} closed"
        )


def read_changes(
    city: City, close: Sequence[str] = (), move: Sequence[str] = (), add: Sequence[str] = ()
) -> list[Change]:
    """`close` names companies or houses; `move` is `E5@PLACE`; `add` is `ladder@PLACE`."""
    if len(close) + len(move) + len(add) > MOST_CHANGES:
        raise InputError(f"A study takes at most {MOST_CHANGES} changes.")
    names = (name.strip() for written in close for name in written.split(","))
    changes = [change for name in names for change in _leaving(city, name, None)]
    for written in move:
        name, place = split_at(written, f"{next(iter(city.companies))}@{city.boxes.ids[0]}")
        changes += _leaving(city, name, find_site(city, place))
    changes = list(dict.fromkeys(changes))
    for written in add:
        changes.append(_opening(city, written, {change.company for change in changes}))
    _check(city, changes)
    return changes


def changed(city: City, changes: Sequence[Change]) -> Layout:
    layout = today(city)
    for number, change in enumerate(changes):
        unit = layout.pop(change.company, None)
        if change.goes_to:
            new = new_unit(change.kinds, change.goes_to, number)
            layout[change.company] = unit._replace(site=change.goes_to) if unit else new
    return layout


def kinds_lost(city: City, changes: Sequence[Change]) -> list[Kind]:
    """Those of which no company would be left."""
    left = {kind for unit in changed(city, changes).values() for kind in unit.kinds}
    return [kind for kind in city.kinds if kind not in left]


def kinds_to_compare(city: City, changes: Sequence[Change], only: Kind | None = None) -> list[Kind]:
    """`only`, or else the kinds that change. One that is lost has no times."""
    lost = kinds_lost(city, changes)
    asked = [only] if only else [k for k in city.kinds if any(k in c.kinds for c in changes)]
    if kinds := [kind for kind in asked if kind not in lost]:
        return kinds
    raise InputError(f"That closes every {asked[0]}, so there is no {asked[0]} time to compare.")


def find_site(city: City, written: str) -> Site:
    """`LAT,LON`, a house, a company's house, or a box. `box 12` is never house 12."""
    if point := _POINT.fullmatch(written):
        return _point(city, float(point[1]), float(point[2]))
    name = re.sub(r"(?i)^box\s+", "", written)
    if name == written and (city.find.houses.get(name) or city.find.companies.get(name)):
        return house_site(city, city.find.house(name))
    if not (city.find.boxes.get(name) or city.find.numbered(name)):
        hint = did_you_mean(name, [*city.houses, *city.boxes.ids])
        raise InputError(f"'{name[:60]}' is no house or box of {city.name}, nor LAT,LON.{hint}")
    return box_site(city, city.boxes.index[city.find.box(name)])


def find_kind(city: City, written: str) -> Kind:
    word = written.strip().lower()
    if kind := next((kind for kind in city.kinds if word in (kind, f"{kind}s")), None):
        return kind
    if word in (*STANDARD_KINDS, *city.all_kinds):
        raise InputError(f"{city.name} has no {word}s of its own.")
    raise InputError(f"A kind of company is {listed(city.kinds, 'or')}, not '{written[:60]}'.")


def _point(city: City, lat: float, lon: float) -> Site:
    on_earth = abs(lat) <= 90 and abs(lon) <= 180
    if not on_earth or city.travel.nearest_box(lat, lon)[1] > _FURTHEST_MILES:
        raise InputError(
            f"{lat:g},{lon:g} is over {_FURTHEST_MILES} miles from every box of {city.name}. "
            "Latitude comes first, and west and south are negative."
        )
    return Site(f"{lat:.4f},{lon:.4f}", lat, lon)


def split_at(written: str, example: str) -> tuple[str, str]:
    parts = [part.strip() for part in re.split(r"[@=]", written, maxsplit=1)]
    if len(parts) != 2 or not all(parts):
        raise InputError(f"'{written[:60]}' should say what and where, as in {example}.")
    return parts[0], parts[1]


def _leaving(city: City, name: str, to: Site | None) -> list[Change]:
    """A company, or all of a house's. `house 12` is never company 12."""
    house = re.sub(r"(?i)^house\s+", "", name)
    company = city.find.companies.get(name)
    named = [city.companies[company]] if company else city.residents(city.find.house(house))
    own = [each for each in named if not each.mutual_aid]
    if not own:
        cause = "is mutual aid, which the studies leave out" if named else "has no company"
        raise InputError(f"{company or city.find.house(house)} {cause}.")
    return [
        Change(each.id, each.kind, house_site(city, each.house), to, each.kinds) for each in own
    ]


def _opening(city: City, written: str, taken: set[str]) -> Change:
    word, place = split_at(written, f"engine@{city.boxes.ids[0]}")
    words = "engine+ladder" if word.lower() == "quint" and "quint" not in city.kinds else word
    kinds = tuple(dict.fromkeys(find_kind(city, each) for each in words.split("+")))
    names = (f"new {'+'.join(kinds)} {number}".removesuffix(" 1") for number in count(1))
    name = next(name for name in names if name not in taken and name not in city.companies)
    return Change(name, kinds[0], None, find_site(city, place), kinds)


def _check(city: City, changes: list[Change]) -> None:
    names = [change.company for change in changes]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f"{twice} is given two different changes.")
    if not changed(city, changes):
        raise InputError("That closes every house, so no company would answer any alarm.")
