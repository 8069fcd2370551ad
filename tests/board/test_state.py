from datetime import datetime

import pytest

from assistant.board import events as ev
from assistant.board.roll_call import RollCall
from assistant.board.state import REMEMBERED, UNATTENDED, Board
from assistant.desk.history import board_of
from tests.desk.scene import (
    START,
    TIMING,
    alarm,
    at,
    close,
    fire,
    move,
    port_alder,
    size_up,
    status,
)


def typed(name, *events):
    return [event.model_copy(update={"entry": name}) for event in events]


def state(board, company):
    return RollCall(port_alder(), board, board.latest, TIMING)[company]


def undo(name, minute):
    return ev.Undo(at=at(minute), undoes=name)


def test_closing_an_incident_frees_all_twenty_of_its_companies_and_no_other():
    twenty = [f"E{number}" for number in range(1, 21)]
    board = board_of([*fire(*twenty), *fire("L1", incident="42"), close("41", 30)])
    assert {state(board, name).status for name in twenty} == {"returning"}
    assert board.companies_at("41") == []
    assert board.companies_at("42") == ["L1"]
    assert list(board.incidents) == ["42"]


def test_a_busy_company_sent_to_a_second_incident_leaves_the_first():
    board = board_of([*fire("L1"), alarm("42", 5), status("L1", "responding", 5, incident="42")])
    assert (board.companies_at("41"), board.companies_at("42")) == ([], ["L1"])
    board.apply(close("41", 6))
    assert state(board, "L1").status == "responding"


def test_arriving_keeps_the_incident_and_the_estimate():
    sent = status("L1", "responding", incident="41", minutes=90)
    there = state(board_of([alarm("41"), sent, status("L1", "working", 4)]), "L1")
    assert (there.incident, there.back, there.since) == ("41", START + 5400, START + 240)


def test_a_repeated_status_does_not_restart_the_clock():
    board = board_of([status("L1", "working"), status("L1", "working", 50)])
    assert state(board, "L1").since == START


def test_a_late_status_never_overrides_a_newer_one():
    board = board_of([status("L1", "quarters", 10), status("L1", "working", 5, incident="41")])
    assert state(board, "L1").status == "quarters"


def test_a_typed_status_holds_even_after_the_clock_is_set_back():
    board = board_of([status("L1", "quarters", 10), *typed("a", status("L1", "working", 5))])
    assert state(board, "L1").status == "working"


def test_a_feed_in_whole_seconds_is_not_late_for_an_entry_made_within_that_second():
    entry = typed("a", *fire("L1", "L2", minute=0.01))
    board = board_of([*entry, status("L1", "quarters"), size_up("41", minutes=5), close("41")])
    assert [state(board, name).status for name in ("L1", "L2")] == ["quarters", "returning"]
    assert board.closed["41"].minutes == 5


def test_a_late_move_still_says_which_house_a_company_answers_from():
    moved = state(board_of([status("L9", "working", 10), move("L9", "H1", 2)]), "L9")
    assert (moved.status, moved.house) == ("working", "H1")


def test_a_repeat_of_a_cancelled_move_does_not_make_it_again():
    turned = [move("L9", "H1"), ev.Cancel(at=at(1), company="L9"), status("L9", "quarters", 2)]
    assert state(board_of([*turned, move("L9", "H1")]), "L9").house == "H9"


def test_late_news_does_not_reopen_a_closed_incident():
    board = board_of([alarm("41"), close("41", 30), *fire("L1", minute=5)])
    assert board.incidents == {}
    assert (state(board, "L1").status, state(board, "L1").since) == ("returning", START + 1800)


def test_a_late_size_up_does_not_lower_the_level():
    board = board_of([alarm("41"), size_up("41", 9, level=3), size_up("41", 5, level=2)])
    assert board.incidents["41"].level == 3


def test_a_late_close_leaves_a_new_incident_with_the_same_number():
    board = board_of([alarm("41"), close("41", 5), *fire("L1", minute=60), close("41", 5)])
    assert board.companies_at("41") == ["L1"]


def test_an_alarm_heard_after_its_companies_gives_them_its_place():
    board = board_of([status("L1", "responding", 1, incident="41"), alarm("41", box="1102")])
    assert state(board, "L1").box == port_alder().boxes.index["1102"]
    assert board.incidents["41"].opened == START


def test_events_from_before_1970_are_not_taken_for_late_ones():
    night = datetime.fromisoformat("1969-07-04T21:00:00-04:00")
    events = [event.model_copy(update={"at": night}) for event in fire("L1")]
    board = board_of(events)
    assert (state(board, "L1").status, board.incidents["41"].minutes) == ("working", 120)
    assert board.latest == night.timestamp()


def test_a_repeated_reserve_does_not_call_the_company_back_from_its_job():
    reserve = ev.Reserve(at=at(0), company="L90", kind="ladder", house="H1")
    board = board_of([reserve, status("L90", "working", 5), reserve])
    assert state(board, "L90").status == "working"


@pytest.mark.parametrize(
    "entry",
    [[close("41", 5)], [move("L9", "H1", 5)], fire("L1", "L3", minute=5, incident="42")],
    ids=["close", "move", "second fire"],
)
def test_undo_restores_what_an_entry_found(entry):
    before = board_of(fire("L1", "L2"))
    after = board_of([*fire("L1", "L2"), *typed("a", *entry), undo("a", 6)])
    after.latest = before.latest
    assert after == before


def test_undo_leaves_newer_news_alone():
    entry = typed("a", status("L1", "working"), status("L2", "working"))
    board = board_of([*entry, status("L1", "out_of_service", 1)])
    assert board.overtaken("a") == ["L1"]
    board.apply(undo("a", 2))
    assert [state(board, name).status for name in ("L1", "L2")] == ["out_of_service", "quarters"]


def test_undo_does_not_put_a_company_back_to_work_at_a_fire_that_is_over():
    left = typed("a", status("L1", "quarters", 5))
    board = board_of([*fire("L1"), *left, close("41", 6), undo("a", 7)])
    assert (state(board, "L1").status, state(board, "L1").incident) == ("returning", None)


def test_a_refusal_ends_when_the_last_company_behind_it_is_back():
    refusal = ev.Refusal(at=at(1), advice="A", company="L9", house="H1", while_out=("L1", "L2"))
    board = board_of([*fire("L1", "L2"), refusal, status("L1", "returning", 9)])
    assert RollCall(port_alder(), board, board.latest, TIMING).refusals == [refusal]
    for event in (close("41", 10), *fire("L1", "L2", minute=40, incident="42")):
        board.apply(event)
        assert RollCall(port_alder(), board, board.latest, TIMING).refusals == []


def test_the_board_does_not_grow_with_incidents_closed_or_forgotten():
    board = board_of(fire("L1"))
    for number in range(UNATTENDED + 600):
        for event in (alarm(f"left {number}", 1), alarm(f"n{number}", 1), close(f"n{number}", 1)):
            board.apply(event)
    assert REMEMBERED <= len(board.closed) < 2 * REMEMBERED
    assert len(board.alarms) == len(board.closed) + len(board.incidents)
    assert len(board.incidents) < UNATTENDED + 500
    assert "41" in board.incidents


def test_a_copy_goes_its_own_way():
    board = Board()
    for event in fire("L1"):
        board.copy().apply(event)
    assert board == Board()


def test_a_copy_of_an_arrival_does_not_undo_a_run_of_the_same_second():
    back, out = status("L1", "quarters"), status("L1", "working", minutes=90)
    assert state(board_of([back, out, back]), "L1").out


def test_a_fire_reopened_hours_later_does_not_get_its_old_companies():
    board = board_of([*fire("L1"), close("41", 30), ev.Reopen(at=at(150), incident="41")])
    assert (list(board.incidents), state(board, "L1").status) == (["41"], "quarters")


def test_companies_long_back_are_not_asked_after_but_one_on_a_long_way_back_is():
    events = [status("L1", "returning"), status("L2", "returning", minutes=600)]
    board = board_of([*events, *(alarm(str(number), 120) for number in range(500))])
    assert board.possibly_away == {"L2"}
