from datetime import datetime

import pytest

from assistant.board import events as ev
from assistant.board.roll_call import RollCall
from assistant.desk.history import board_of
from tests.desk.scene import START, TIMING, alarm, at, fire, move, port_alder, size_up, status


def called(events, minute):
    return RollCall(port_alder(), board_of(events), START + 60 * minute, TIMING)


def drive(origin, house):
    city = port_alder()
    return float(city.travel.to_houses(city.house_index[origin], city.house_index[house]))


@pytest.mark.parametrize(
    ("word", "minutes", "minute", "out"),
    [
        ("working", 60, 0, True),
        ("working", 59, 0, False),
        ("working", None, 59.9, False),
        ("working", None, 60, True),
        ("working", 20, 60, True),
        ("out_of_service", None, 0, True),
        ("out_of_service", 30, 0, False),
        ("out_of_service", 30, 60, True),
        ("out_of_service", 60, 0, True),
        ("returning", None, 0, False),
        ("responding", None, 0, False),
    ],
)
def test_who_counts(word, minutes, minute, out):
    state = called([status("L1", word, minutes=minutes)], minute)["L1"]
    assert (state.out, state.movable) == (out, False)


@pytest.mark.parametrize(("minute", "due_back"), [(109, False), (111, True), (121, False)])
def test_a_company_is_due_back_just_before_its_estimate_but_not_past_it(minute, due_back):
    state = called(fire("L1"), minute)["L1"]
    assert (state.out, state.due_back) == (True, due_back)


def test_own_minutes_come_first_then_the_incidents_then_the_levels():
    level = [alarm("41"), status("L1", "working", incident="41"), size_up("41", level=2)]
    incident = [*level, size_up("41", minutes=90)]
    own = [*incident, status("L1", "working", minutes=15)]
    ends = [(called(events, 1)["L1"].back - START) / 60 for events in (level, incident, own)]
    assert ends == [180, 90, 15]


def test_a_higher_alarm_outdates_a_shorter_estimate():
    assert called([*fire("L1"), size_up("41", 10, level=2)], 11)["L1"].back == START + 60 * 190


def test_responding_to_a_fire_already_known_to_be_serious_is_out():
    state = called([*fire(), status("L9", "responding", 1, incident="41")], 1)["L9"]
    assert (state.status, state.out) == ("responding", True)


def test_a_mover_arrives_by_the_clock_and_is_flagged_if_it_never_reports():
    minutes, sent = drive("H9", "H1"), [move("L9", "H1")]
    seen = [called(sent, minutes + late)["L9"] for late in (-0.1, 0.1, 5.1)]
    assert [(s.status, s.house, s.assumed, s.overdue) for s in seen] == [
        ("relocating", "H1", False, False),
        ("quarters", "H1", True, False),
        ("quarters", "H1", True, True),
    ]
    reported = called([*sent, status("L9", "quarters", 3)], minutes + 9)["L9"]
    assert (reported.house, reported.assumed, reported.overdue) == ("H1", False, False)


def test_a_relocated_company_returns_to_its_host_after_an_alarm():
    job = [
        alarm("7", 20),
        status("L9", "working", 20, incident="7"),
        ev.Close(at=at(30), incident="7"),
    ]
    state = called([move("L9", "H1"), *job], 60)["L9"]
    assert (state.status, state.house, state.assumed) == ("quarters", "H1", True)


def test_a_cancelled_move_drives_back_for_as_long_as_it_drove_out():
    events = [move("L9", "H1"), ev.Cancel(at=at(2), company="L9")]
    assert [called(events, minute)["L9"].status for minute in (3.9, 4)] == [
        "relocating",
        "quarters",
    ]
    assert (called(events, 3)["L9"].house, called(events, 3)["L9"].moved) == ("H9", None)


def test_a_reserve_is_on_the_roll_until_it_stands_down():
    reserve = ev.Reserve(at=at(0), company="L90", kind="ladder", house="H1")
    assert called([reserve], 1)["L90"].house == "H1"
    gone = reserve.model_copy(update={"in_service": False})
    assert "L90" not in [state.company for state in called([reserve, gone], 1)]


def test_units_that_are_not_on_the_roster_are_not_on_the_roll():
    roll = called([*fire("M7", "L1")], 1)
    assert [state.company for state in roll.at("41")] == ["L1"]


def test_every_view_of_a_roll_call_gives_one_status():
    roll = called([*fire("L1"), move("L9", "H1")], 1)
    listed = {state.company: state for state in roll}
    assert roll.out == roll.at("41") == [listed["L1"]] == [roll["L1"]]
    assert roll.relocated == [listed["L9"]] == [roll["L9"]]


@pytest.mark.parametrize(
    ("began", "an_hour_on"),
    [
        ("2023-09-16T23:30", "00:30 EDT"),
        ("2024-03-10T01:30", "03:30 EDT"),
        ("2023-11-05T01:30", "01:30 EST"),
    ],
)
def test_an_hour_is_an_hour_across_midnight_and_both_clock_changes(began, an_hour_on):
    city = port_alder()
    start = datetime.fromisoformat(began).replace(tzinfo=city.timezone)
    board = board_of([ev.StatusChange(at=start, company="L1", status="working")])
    hour = start.timestamp() + 3600
    assert [RollCall(city, board, now, TIMING)["L1"].out for now in (hour - 1, hour)] == [
        False,
        True,
    ]
    assert f"{city.local(hour):%H:%M %Z}" == an_hour_on


def test_an_earlier_moment_can_be_read_after_a_later_one():
    board = board_of([status("L1", "returning", minutes=10)])
    away = [list(RollCall(port_alder(), board, START + s, TIMING).away) for s in (600, 599, 600)]
    assert away == [[], ["L1"], []]
