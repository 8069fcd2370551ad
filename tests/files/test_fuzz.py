"""Whatever goes in, nothing but a result or an InputError comes out."""

import math
from contextlib import suppress
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.city.model import CitySettings
from assistant.errors import InputError
from assistant.files.dates import parse_time
from assistant.files.documents import read_document
from assistant.files.numbers import parse_number
from assistant.files.tables import read_table
from assistant.files.text import clean, text_lines
from tests.files.damage import damaged
from tests.files.test_tables import SAVED

TIMES = [
    "2023-09-16T19:02:00.5-04:00",
    "Sat, 16 Sep 23 7:02 PM",
    "09/16/2023",
    "1694905320",
    "45185.7",
]
YAML = "format: 1\nname: A\ntimezone: UTC\ntravel:\n  detour: 1,27\n  curve: {sqrt: 2.88}\n"
EXAMPLES = 120


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz") / "file"


@settings(max_examples=EXAMPLES)
@given(st.sampled_from(list(SAVED.values())).flatmap(damaged) | st.binary())
def test_tables(path, content):
    path.write_bytes(content)
    with suppress(InputError):
        for row in read_table(path):
            assert row.text("name") == clean(row.text("name"))
            assert math.isfinite(row.number("lat") or 0)


@given(st.binary() | damaged("one\ntwo\n".encode("utf-16")))
def test_text(path, content):
    path.write_bytes(content)
    assert all("\n" not in line for _, line in text_lines(path))


@settings(max_examples=EXAMPLES)
@given(damaged(YAML))
def test_yaml(path, content):
    path.write_bytes(content)
    with suppress(InputError):
        assert read_document(path).validate(CitySettings).travel.detour > 0


@settings(max_examples=EXAMPLES)
@given(st.sampled_from(TIMES).flatmap(damaged), st.sampled_from([None, 1.7e9]))
def test_times(content, near):
    with suppress(InputError):
        moment = parse_time(content.decode(errors="replace"), ZoneInfo("Asia/Tokyo"), near)
        assert 1899 <= moment.year <= 2300


@given(st.text("0123456789.,-+eE '"))
def test_numbers(text):
    assert math.isfinite(parse_number(text) or 0)


@given(st.text())
def test_cleaned_text_holds_no_control_character(text):
    assert not any(ord(c) < 32 or 127 <= ord(c) < 160 for c in clean(text))
