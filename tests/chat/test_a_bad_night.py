"""Corrections, standing orders, doubts and closed houses, judged by the board that results."""

import json
from dataclasses import replace
from datetime import datetime
from typing import get_args

import pytest

from assistant.board import events as ev
from assistant.chat.wording import event_words
from assistant.city.model import City
from assistant.city.roster import Company
from tests.chat.talking import Talk, port_alder


def fires(talk):
    roll = talk.roll
    return {
        each.box: (each.level, [there.company for there in roll.at(each.id)])
        for each in roll.incidents.values()
    }


def test_a_corrected_box_keeps_the_level_the_clock_and_the_companies(talk):
    talk.ok("2nd alarm box 1254 E1 L1")
    (before,) = talk.roll.incidents.values()
    talk.wait(5)
    talk.ok("wrong box, it's 1101")
    (after,) = talk.roll.incidents.values()
    assert fires(talk) == {"1101": (2, ["E1", "L1"])}
    assert (after.opened, talk.roll.expected(after)) == (before.opened, talk.roll.expected(before))


def test_a_fire_typed_again_at_another_box_is_told_how_to_correct_it(talk):
    assert "wrong box, it's 1101" in talk.ok("2nd alarm box 1254 E1 L1", "box 1101 E1 L1")


def test_two_alarms_are_merged_and_a_closed_fire_reopened(talk):
    talk.ok("2nd alarm box 1254 L1", "box 1255 L4")
    assert "merge" in talk.refused("correction: box 1255 is box 1254")
    talk.ok("merge 1255 into 1254")
    assert fires(talk) == {"1254": (2, ["L1", "L4"])} and talk.roll["L4"].out
    talk.wait(20)
    talk.ok("close 1254")
    talk.wait(1)
    talk.ok("reopen 1254")
    assert fires(talk) == {"1254": (2, ["L1", "L4"])}
    assert "already open" in talk.refused("reopen 1254")


def test_a_corrected_company_goes_back_to_what_it_was_doing(talk):
    talk.ok("E5 oos", "box 1101 E5 L1", "correction: E6 not E5")
    assert fires(talk) == {"1101": (None, ["E6", "L1"])}
    assert talk.roll["E5"].status == "out_of_service"


def test_with_two_fires_open_one_that_is_not_named_is_only_offered(talk):
    talk.ok("box 1101 E2", "box 1254 E1")
    assert talk.offered("upgrade to a 2nd alarm") == "2nd alarm box 1254"
    talk.ok("E2 reports all hands")
    assert fires(talk) == {"1101": ("working", ["E2"]), "1254": (None, ["E1"])}


def test_under_control_frees_nobody(talk):
    talk.ok("all hands box 1101 L1 L2", "under control")
    assert [each.company for each in talk.roll.out] == ["L1", "L2"]


def test_in_service_from_a_job_is_returning_and_an_estimate_leaves_it_there(talk):
    talk.ok("all hands box 3480 E20 L20", "E20 L20 on scene", "E20 10-8", "L20 will be 10-8 in 20")
    assert talk.roll["E20"].status == "returning"
    assert (talk.roll["L20"].status, talk.roll["L20"].back) == ("working", talk.now + 1200)


def test_late_news_is_dated_when_it_happened(talk):
    talk.ok("E9 went out of service 10 minutes ago, until 20:00")
    assert (talk.roll["E9"].since, talk.roll["E9"].back) == (talk.now - 600, talk.now + 3600)


def test_added_minutes_count_from_the_expected_end(talk):
    talk.ok("E9 oos 1h", "E9 +30m")
    assert talk.roll["E9"].back == talk.now + 5400


def test_a_mixed_answer_is_one_entry(talk):
    talk.ok("L1 L2 E1 E2 working 2h")
    first, second = talk.plan.moves
    talk.ok("ok on 1, no on 2; E9 oos")
    assert [each.company for each in talk.roll.relocated] == [first.company]
    assert second.company not in {move.company for move in talk.plan.moves}
    talk.ok("undo")
    assert not talk.roll.relocated and not talk.roll.refusals and "E9" not in talk.roll.away


def test_moves_keep_their_numbers_as_they_are_accepted(talk):
    talk.ok("L1 L2 E1 E2 working 2h")
    shown = {(move.company, move.house) for move in talk.plan.moves}
    talk.ok("accept 1", "accept 2")
    assert {(each.company, each.house) for each in talk.roll.relocated} == shown


@pytest.mark.parametrize("listed", [True, False])
def test_another_company_goes_instead(talk, listed):
    talk.ok("L1 L2 working 2h")
    (move,) = talk.plan.moves
    other = move.alternatives[0].company if listed else "L20"
    assert move.alternatives[0].company in talk.ok("who else")
    talk.ok(f"{other} instead")
    assert [(each.company, each.house) for each in talk.roll.relocated] == [(other, move.house)]


@pytest.mark.parametrize("whom", ["company", "district"])
def test_a_standing_order_binds_the_planner_until_it_is_lifted(talk, whom):
    talk.ok("L1 L2 working 2h")
    mover = talk.plan.moves[0].company
    name = mover if whom == "company" else talk.city.houses[talk.roll[mover].home].district
    assert "until 09:00" in talk.ok(f"keep {name}")
    assert mover not in {move.company for move in talk.plan.moves}
    assert all(name in talk.ok(asked) for asked in ("board", "handover", "standing orders"))
    assert "order" in talk.ok(f"why not {mover}")
    talk.ok(f"lift {name}")
    assert not talk.roll.standing_orders


def test_a_closed_house_is_neither_filled_nor_gone_home_to(talk):
    talk.ok("H20 closed", "move E20 to H21", "E20 in quarters")
    assert "H20" not in {move.house for move in talk.plan.moves}
    assert "H20 open" in talk.refused("E20 home")
    assert "returning home" in talk.ok("H20 open", "E20 home")


def test_a_company_stands_by_at_a_box(talk):
    assert "standing by at box 1254" in talk.ok("move L16 to box 1254", "L16 arrived")
    assert "L16 0:" in talk.ok("who covers 1254")


@pytest.mark.parametrize("asked", ["uncovered", "advice", "board", "who covers 1101", "handover"])
def test_no_answer_is_calm_while_cover_is_on_the_road_or_in_doubt(talk, asked):
    talk.ok("L2 L6 working 2h", "accept")
    assert talk.plan.awaiting and "over on the way" in talk.ok(asked)
    talk.wait(30)
    talk.ok(
        json.dumps({"at": "2024-06-01T19:30", "type": "doubt", "key": "k", "text": "L9 is lost"})
    )
    assert "L9 is lost" in talk.ok(asked) and "Nothing is uncovered" not in talk.ok(asked)


@pytest.mark.parametrize(
    ("line", "left"), [("settle 1", 1), ("settle all", 0), ("clear the doubts", 0)]
)
def test_doubts_are_settled_in_one_line(talk, line, left):
    at = talk.city.local(talk.now)
    talk.desk.receive(ev.DoubtRaised(at=at, key=key, text=f"about {key}") for key in "ab")
    assert "Doubt 2" in talk.ok("doubts")
    talk.ok(line)
    assert len(talk.plan.doubts) == left


def test_any_kind_of_company_answers_to_its_name_and_a_rig_says_where_its_crew_is():
    city = port_alder()
    rigs = [Company("TK6", "tanker", "H6"), Company("BR20", "brush", "H20", crew="point")]
    own = [replace(c, crew="point") if c.id == "E20" else c for c in city.companies.values()]
    talk = Talk(City(city.settings, city.houses.values(), [*own, *rigs], city.boxes))
    talk.ok("tanker 6 oos", "brush 20 working 2h")
    assert talk.roll["TK6"].status == "out_of_service"
    assert "its crew is with BR20" in talk.ok("where is E20")
    assert talk.ok("which tankers are out").startswith("TK6")


def test_every_event_has_words():
    known = {"company": "L1", "house": "H2", "incident": "41", "into": "42", "kind": "ladder"}
    known |= {"at": datetime(2024, 6, 1), "box": "1101", "status": "working", "level": 2}
    known |= {"open": False, "key": "k", "text": "words", "advice": "A1", "origin": "H1"}
    kinds = get_args(ev.Event)
    said = {event_words(kind(**known, undoes="x"), port_alder()) for kind in kinds}
    assert len(said) == len(kinds) and all(said)
