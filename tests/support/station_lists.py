"""Invented station lists, and what to look at in the cities that they become."""

PLACES = ["41.80,-87.60", "41.82,-87.60", "41.80,-87.63", "41.82,-87.63"]


def stations(header="station", *cells):
    rows = zip(cells or "1234", PLACES, strict=True)
    return f"{header},lat,lon\n" + "".join(f"{cell},{place}\n" for cell, place in rows)


def log(units):
    """Three runs for each unit, to the door of the house that it is paired with."""
    runs = [pair for pair in units.items() for _ in range(3)]
    rows = (f"{n},{u},2023-09-13 10:{n:02},{PLACES[h]}\n" for n, (u, h) in enumerate(runs))
    return "incident,unit,received,lat,lon\n" + "".join(rows)


def homes(city):
    return " ".join(f"{company.id}@{company.house}" for company in city.companies.values())
