from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.city import time_tables
from assistant.city.folder import load_city
from assistant.errors import InputError
from tests.files.damage import damaged

FILES = {
    "city.yaml": "format: 1\nname: Two Houses\ntimezone: America/Chicago\n",
    "houses.csv": "house,lat,lon,district\nH10,40.1,-88.25,Côte\nH2,40.2,-88.25,North\n",
    "companies.csv": "company,kind,house,mutual_aid\nE1,engine,H10,\nL29,ladder,H2,no\n",
    "boxes.csv": "box,lat,lon,engine_alarms,note\n0042,40.11,-88.25,12.5,x\n42,40.19,-88.25,,y\n",
    "demand.yaml": "weekdays: [1, 1, 1, 1, 1, 1, 8]\n",
    "box_times.csv": "house,box,minutes\nH2,0042,0.5\n",
    "house_times.csv": "from,to,minutes\nH2,H10,7.5\n",
}


def city_of(folder, changes=None, save=str.encode):
    for name, text in (FILES | (changes or {})).items():
        if text is not None:
            (folder / name).write_bytes(text if isinstance(text, bytes) else save(text))
    return load_city(folder)


def test_a_folder_is_read(tmp_path):
    city = city_of(tmp_path)
    assert (city.id, city.house_ids, city.boxes.ids) == (
        "Two Houses",
        ["H2", "H10"],
        ["0042", "42"],
    )
    assert city.demand.weekdays[6] == 4
    # An empty cell takes its column's median, and a missing column the other kind's.
    assert city.boxes.alarms["ladder"].tolist() == [12.5, 12.5]


def test_a_table_holds_where_it_has_a_time_and_the_line_model_elsewhere(tmp_path):
    travel = city_of(tmp_path).travel
    assert (travel.to_boxes(0, 0), travel.to_houses(0, 1)) == (0.5, 7.5)
    # A tenth of a degree is 6.909 miles.
    assert travel.to_houses(1, 0) == pytest.approx(1.35 + 1.53 * 1.27 * 6.909, abs=0.01)


def test_a_folder_saved_by_a_european_spreadsheet_is_the_same_city(tmp_path):
    def resave(text):
        if ":" not in text:
            text = "Fire Department\n\n" + text.replace(",", " ;").replace(".", ",")
        return text.replace("engine", "Engine").replace("\n", "\r\n").encode("utf-16")

    assert city_of(tmp_path).digest == city_of(tmp_path, save=resave).digest


@pytest.mark.parametrize(
    ("name", "added", "message"),
    [
        ("houses.csv", "h2,40,-88,", "line 4: house 'h2' is already on line 3"),
        ("houses.csv", "H3,0,0,", "line 4: 0, 0 is not a city's latitude"),
        ("houses.csv", "H3,5042119,302086,", "line 4: .* in degrees"),
        ("houses.csv", "H3,-88.25,40.3,", "line 4: .* swapped"),
        ("houses.csv", "H3,,-88,", "line 4: lat or lon is empty"),
        ("houses.csv", ",40,-88,", "line 4: the house has no id"),
        ("companies.csv", "L029,ladder,H2,", "line 4: company 'L029' is already on line 3"),
        (
            "companies.csv",
            "E2,engin,H2,",
            "line 4: kind 'engin' would be a new kind. Did you mean engine",
        ),
        ("companies.csv", "E2,engine,H100,", "line 4: E2's house 'H100' .* Did you mean H10"),
        ("companies.csv", "E2,engine,H2,maybe", "line 4: mutual_aid should be yes or no"),
        ("boxes.csv", "7,40,-88,-1,", "line 4: engine_alarms must be from 0"),
        ("boxes.csv", "7,40,88,1,", "line 4: .* miles from the rest"),
        ("box_times.csv", "H2,9,1", "line 3: '9' in column box is not in the city"),
        ("box_times.csv", "H2,0042,3", "line 3: line 2 gives this pair another time"),
        ("house_times.csv", "H10,H2,-1", "line 3: minutes must be a number from 0"),
        ("city.yaml", "travl: {}", "line 4: unknown key 'travl'. Did you mean travel"),
        ("demand.yaml", "hours: [1]", "line 2: hours: .* 24"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(tmp_path, name, added, message):
    with pytest.raises(InputError, match=f"{name}, {message}"):
        city_of(tmp_path, {name: FILES[name] + added + "\n"})


def test_a_missing_file_or_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="nowhere: no such city folder"):
        load_city(tmp_path / "nowhere")
    with pytest.raises(InputError, match=r"boxes\.csv: No such file"):
        city_of(tmp_path, {"boxes.csv": None})


def test_the_cache_of_a_table_is_never_stale_and_may_be_damaged(tmp_path, monkeypatch):
    monkeypatch.setattr(time_tables, "_WORTH_CACHING_BYTES", 0)
    monkeypatch.setenv("MOVEUP_HOME", str(tmp_path))
    assert city_of(tmp_path).travel.to_boxes(0, 0) == 0.5
    edited = {"box_times.csv": FILES["box_times.csv"].replace("0.5", "0.7")}
    assert city_of(tmp_path, edited).travel.to_boxes(0, 0) == 0.7
    for cached in (tmp_path / "cache").iterdir():
        cached.write_bytes(cached.read_bytes()[:100])
    assert load_city(tmp_path).travel.to_boxes(0, 0) == 0.7
    monkeypatch.delattr(time_tables, "_parse")
    assert load_city(tmp_path).travel.to_boxes(0, 0) == 0.7


@settings(max_examples=80)
@given(st.data(), st.sampled_from(list(FILES)))
def test_a_damaged_folder_gives_a_city_or_a_clear_error(tmp_path, data, name):
    with suppress(InputError):
        city = city_of(tmp_path, {name: data.draw(damaged(FILES[name]))})
        assert all(len(city.neighbourhoods(kind, 2)) for kind in city.kinds)
