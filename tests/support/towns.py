"""Synthetic towns small enough to work by hand or by brute force."""

import re

import numpy as np

from assistant.city.model import City, CitySettings
from assistant.city.roster import Boxes, Company, House
from assistant.city.travel import Curve, LineModel

MILE = 1 / 69.0941
"""In degrees, on the equator."""
TWO_MINUTES_A_MILE = LineModel(detour=1, curve=Curve(sqrt=0, break_miles=0, intercept=0, slope=2))


def town(houses, companies, boxes, alarms=None, districts=None, travel=TWO_MINUTES_A_MILE):
    """Places are (east, north) in miles. A company is a ladder unless its name starts with E."""
    east, north = np.array(boxes, float).T
    rates = np.full(len(east), 876.0) if alarms is None else np.array(alarms, float)
    district = districts or (lambda _: "")
    return City(
        CitySettings(name="Testville", synthetic=True, travel=travel),
        [House(h, y * MILE, x * MILE, district=district(x)) for h, (x, y) in houses.items()],
        [
            Company(name, "engine" if name[0] == "E" else "ladder", house, name.endswith("AID"))
            for name, house in companies.items()
        ],
        Boxes(
            ids=[f"B{number}" for number in range(len(east))],
            lat=north * MILE,
            lon=east * MILE,
            location=[""] * len(east),
            district=[district(x) for x in east],
            alarms={"engine": rates, "ladder": rates},
            square_miles=np.full(len(east), 0.25),
            approximate=np.zeros(len(east), bool),
        ),
    )


def high_street(length=8, extra=None, aid=None, **options):
    """H1, H2... a mile apart with a ladder each, and four boxes between each pair.

    With p = 2 the neighbourhoods are the pairs of neighbours, so no two of those may be empty.
    """
    houses = {f"H{n}": (n, 0) for n in range(1, length + 1)}
    companies = {f"L{n}": f"H{n}" for n in range(1, length + 1)} | (extra or {})
    if aid is not None:
        houses["HAID"], companies["LAID"] = aid, "HAID"
    boxes = [(n + step, 0) for n in range(1, length) for step in (0.2, 0.4, 0.6, 0.8)]
    return town(houses, companies, boxes, **options)


KINDS_BY_LETTER = {
    "E": ("engine",),
    "L": ("ladder",),
    "Q": ("engine", "ladder"),
    "T": ("tanker",),
    "B": ("brush",),
}


def street(names, length=8, details=None, **options):
    """A high street with these companies. E3 lives in H3, and so does E3A; a letter gives a kind.

    `details` has further fields for some of them, such as {"E3": {"crew": "three"}}.
    """
    plain, companies = high_street(length, **options), []
    for name in names.split():
        kinds, house = KINDS_BY_LETTER[name[0]], "H" + re.search("[0-9]+", name)[0]
        fields = {"kinds": kinds, "mutual_aid": name.endswith("AID")} | (details or {}).get(
            name, {}
        )
        companies.append(Company(name, kinds[0], house, **fields))
    return City(plain.settings, plain.houses.values(), companies, plain.boxes)


def each(letter, first=1, last=8):
    """`E1 E2 ... E8`."""
    return " ".join(f"{letter}{number}" for number in range(first, last + 1))


def random_town(seed, houses=9, doubles=1):
    random = np.random.default_rng(seed)
    sites = {f"H{n}": tuple(random.uniform(0, 6, 2)) for n in range(1, houses + 1)}
    companies = {f"L{n}": f"H{n}" for n in range(1, houses + 1)}
    companies |= {f"L{100 + n}": f"H{random.integers(1, houses + 1)}" for n in range(doubles)}
    boxes = random.uniform(0, 6, (3 * houses, 2))
    return town(sites, companies, boxes, random.lognormal(6, 1.2, len(boxes)), travel=LineModel())


def random_fire(city, seed, size):
    """The closest companies to one box."""
    homes = [city.house_index[company.house] for company in city.companies.values()]
    order = np.argsort(city.travel.to_boxes(homes, seed % len(city.boxes)), kind="stable")
    return [list(city.companies)[place] for place in order[:size]]
