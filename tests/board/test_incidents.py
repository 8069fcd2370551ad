import pytest

from tests.board.office import Office, default_rules
from tests.desk.scene import port_alder

BOTH = ["L1", "L2"]


def point(box):
    boxes = port_alder().boxes
    return {"lat": boxes.lat[boxes.index[box]], "lon": boxes.lon[boxes.index[box]]}


@pytest.mark.parametrize("place", [{"box": "1101"}, point("1101")])
@pytest.mark.parametrize("alarm_first", [True, False])
@pytest.mark.parametrize("minutes", [1, 45])
def test_a_typed_fire_that_is_then_fed_is_one_fire(place, alarm_first, minutes):
    office = Office().type("2nd alarm box 1101 L1 L2").wait(minutes)
    if alarm_first:
        office.feed("alarm", incident="41", **place)
    office.report("L1,L2,L4", "responding", incident="41")
    office.feed("alarm", incident="41", **place).feed("size_up", incident="41", level=1)
    assert (office.levels, office.out, office.doubts) == ([("1101", 2)], [*BOTH, "L4"], [])
    assert office.wait(90).feed("close", incident="41").out == office.levels == []


def test_undoing_the_typed_half_leaves_the_fed_one():
    office = Office().type("2nd alarm box 1101 L1").feed("alarm", incident="41", box="1101")
    office.report("L2", "responding", incident="41").type("undo")
    assert (office.levels, list(office.roll.away)) == ([("1101", None)], ["L2"])


def test_a_fed_alarm_a_box_away_is_a_doubt_until_it_is_merged():
    office = Office().type("2nd alarm box 1254 L1").feed("alarm", incident="41", box="1255")
    assert office.report("L4", "responding", incident="41").doubts == ["41"]
    office.type("merge 1255 into 1254")
    assert (office.levels, office.out, office.doubts) == ([("1254", 2)], ["L1", "L4"], [])


def test_a_fed_incident_anywhere_that_has_had_the_typed_fires_companies_is_a_doubt():
    office = (
        Office().feed("alarm", incident="41", box="3480").report("L1", "working", incident="41")
    )
    office.wait(45).type("2nd alarm box 1101 L1").report("L2", "responding", incident="41")
    assert office.doubts == ["41"]


def test_the_close_of_a_medical_call_at_the_same_box_does_not_quietly_end_the_fire():
    office = Office().type("2nd alarm box 1101 L1 L2").feed("alarm", incident="9", box="1101")
    office.report("M7", "responding", incident="9").wait(20).feed("close", incident="9")
    assert office.doubts == ["L1"]


def test_closing_the_duplicate_of_a_merge_leaves_the_fire_open():
    office = Office().fire("L1").fire("L2", "42", "1102", 1).feed("merge", incident="42", into="41")
    office.wait(1).feed("close", incident="42")
    assert (office.levels, office.out) == ([("1101", 2)], BOTH)


@pytest.mark.parametrize(("duplicate", "fire"), [("41", "42"), ("42", "41")])
def test_a_merge_keeps_the_place_of_the_fire_and_the_higher_level(duplicate, fire):
    office = Office().fire("L1", fire, "1101", 1).fire("L2", duplicate, "1102", 3).wait(1)
    office.feed("merge", incident=duplicate, into=fire)
    assert (office.levels, office.out, list(office.roll.incidents)) == ([("1101", 3)], BOTH, [fire])


def test_a_reopened_fire_is_known_by_any_place_that_it_has_had():
    office = Office().fire().feed("alarm", incident="41", lat=0, lon=0).wait(30)
    office.feed("close", incident="41").wait(1).feed("alarm", incident="41", box="1101")
    assert office.levels == [("1101", 2)]


def test_undo_parts_a_merge():
    office = Office().type("2nd alarm box 1254 L1", "box 1255 L4", "merge 1255 into 1254", "undo")
    assert (office.levels, office.out) == ([("1254", 2), ("1255", None)], ["L1"])


def test_a_correction_keeps_the_level_the_clock_and_the_companies():
    office = Office().fire(box="1254")
    began = office.roll["L1"].began
    office.wait(5).feed("alarm", incident="41", box="1101")
    office.feed("alarm", seconds_ago=300, incident="41", box="1254")
    assert (office.levels, office.out, office.roll["L1"].began) == ([("1101", 2)], BOTH, began)


def test_newer_news_reopens_a_fire_at_its_level_and_asks_after_the_silent():
    office = Office().fire().wait(30).feed("close", incident="41").wait(1)
    office.report("L1", "working", incident="41")
    assert (office.levels, office.out, office.doubts) == ([("1101", 2)], ["L1"], ["L2"])
    office.report("L2", "working", incident="41")
    assert (office.out, office.doubts) == (BOTH, [])


def test_reopen_puts_its_companies_back_to_work_unless_they_have_reported():
    office = Office().fire("L1,L2,L4").wait(30).feed("close", incident="41").wait(1)
    office.report("L4", "quarters").type("reopen 1101")
    assert (office.levels, office.out, office.doubts) == ([("1101", 2)], BOTH, [])


def test_a_close_that_newer_news_has_overtaken_releases_nobody():
    office = Office().fire().wait(20).report("L1", "working", incident="41")
    office.feed("close", seconds_ago=600, incident="41")
    assert (office.levels, office.out) == ([("1101", 2)], BOTH)


@pytest.mark.parametrize("close_is_late", [False, True])
def test_a_number_used_again_elsewhere_is_a_new_incident(close_is_late):
    office = Office().fire().wait(120)
    if not close_is_late:
        office.feed("close", incident="41")
    office.wait(30).feed("alarm", incident="41", box="3480").report("L9", "working", incident="41")
    if close_is_late:
        office.feed("close", seconds_ago=1800, incident="41")
    assert (office.levels, office.out) == ([("3480", None)], [])


def test_a_fire_that_nobody_closed_lapses_well_after_its_usual_time():
    office = Office().fire("M7", level=3).wait(2 * default_rules().assignment(3).minutes)
    assert office.levels == [("1101", 3)]
    assert office.wait(17 * 60).levels == []
    assert office.feed("alarm", incident="41", box="3480").levels == [("3480", None)]


def test_a_fire_with_a_company_at_it_never_lapses():
    assert Office().fire().wait(72 * 60).levels == [("1101", 2)]


@pytest.mark.parametrize(
    "nowhere", [{"lat": 0, "lon": 0}, {"lat": 42.4, "lon": -70.5}, {"box": "Z9"}]
)
def test_a_known_place_outlasts_one_outside_the_city(nowhere):
    office = Office().fire().wait(1).feed("alarm", incident="41", **nowhere)
    assert (office.levels, office.doubts) == ([("1101", 2)], ["41"])
    assert office.wait(1).feed("alarm", incident="41", box="1101").doubts == []
