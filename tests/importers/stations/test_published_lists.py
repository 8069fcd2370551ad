"""Lists as cities publish them, with no flags. The expected values are counted from their rows."""

import csv
import json
import re

import pytest

import assistant
from tests.support.real_data import real_file


@pytest.fixture
def city_of(imported):
    return lambda name: imported(real_file(f"other-cities/{name}").read_bytes())[0]


def sizes(city):
    kinds = [kind for company in city.companies.values() for kind in company.kinds]
    return len(city.houses), kinds.count("engine"), kinds.count("ladder")


@pytest.mark.parametrize(
    ("name", "expected", "zone", "first"),
    [
        ("chicago_stations.csv", (92, 93, 0), "America/Chicago", "H1"),
        # One of the 68 has an end date.
        ("montreal_casernes.csv", (67, 67, 0), "America/Toronto", "02"),
        ("calgary_stations.xlsx", (42, 42, 0), "America/Edmonton", "1"),
        # One of the 60 rows is station 38's temporary site.
        ("charlotte_stations.geojson", (59, 59, 0), "America/New_York", "H1"),
        # Of the 30: a shop, an academy, a store and an office.
        ("hamilton_stations.geojson", (26, 26, 0), "America/Toronto", "1"),
        ("brampton_stations.kml", (13, 13, 0), "America/Toronto", "201"),
        # Two outlines are of one building.
        ("essen_shapefile.zip", (21, 20, 0), "Europe/Berlin", "H1"),
        # Of the 75, one is out of service, one planned, one a training ground and one there twice.
        # Three more are unnamed outlines round a named point.
        ("overpass_stations.json", (71, 68, 0), "America/Los_Angeles", "H2"),
    ],
)
def test_houses_companies_and_zone(city_of, name, expected, zone, first):
    city = city_of(name)
    assert (sizes(city), city.settings.timezone, city.house_ids[0]) == (expected, zone, first)


def test_philadelphia_has_each_company_in_its_own_house(city_of):
    rows = json.loads(real_file("other-cities/philadelphia_arcgis.json").read_text())["features"]
    expected = {
        f"{column[0]}{row['attributes'][column]}": str(row["attributes"]["FIRESTA_"])
        for row in rows
        for column in ("ENG", "LAD")
        if row["attributes"][column]
    }
    city = city_of("philadelphia_arcgis.json")
    assert {company.id: company.house for company in city.companies.values()} == expected
    # Engine 20 is at Tenth and Cherry Streets.
    assert (city.houses["20"].lat, city.houses["20"].lon) == pytest.approx(
        (39.954, -75.156), abs=2e-3
    )


def test_nashville_has_each_count_at_the_station_in_the_name(city_of):
    city = city_of("nashville_roster.csv")
    for row in csv.DictReader(
        real_file("other-cities/nashville_roster.csv").read_text().splitlines()
    ):
        house = re.sub("Station ", "H", row["Stations"])
        counts = [len(city.residents(house, kind)) for kind in ("engine", "ladder")]
        assert counts == [int(row["Engine_ID"] or 0), int(row["Truck"] or 0)]


def test_san_francisco_ends_in_a_plan(imported):
    names = "stations_city_facilities.geojson", "calls_2016-12-31_2017-01-07.csv"
    houses, calls = (real_file(f"san-francisco/{name}").read_bytes() for name in names)
    city, _ = imported(houses, None, calls)
    assert (len(city.houses), len(city.companies)) == (42, 62)
    areas = city.neighbourhoods("engine", 2)
    pair = (city.house_ids[house] for house in areas.houses[areas.sizes.argmax()])
    busy = [company.id for house in pair for company in city.residents(house, "engine")]
    plan = assistant.plan(city, assistant.load_rules("default"), busy=busy)
    assert plan.uncovered and plan.moves and not plan.still_uncovered
