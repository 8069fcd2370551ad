"""What a typed line does to the board, and how it is echoed."""

import json

import pytest

from assistant.errors import JournalError
from tests.chat.talking import Talk, rules_named


def test_companies_go_straight_onto_the_board(talk):
    echo = talk.ok("L1 L2 working 2h")
    assert "L1 and L2: working since 19:00, expected until 21:00" in echo
    assert [each.company for each in talk.roll.out] == ["L1", "L2"]
    assert not talk.roll.incidents


def test_a_line_of_several_parts_is_one_entry(talk):
    talk.ok("L7 oos 20m, L8 and L9 working 2h; box 1101 E1")
    assert list(talk.roll.away) == ["E1", "L7", "L8", "L9"]
    talk.ok("undo")
    assert not talk.roll.away and not talk.roll.incidents
    assert talk.entered()[-1].type == "undo" and len(talk.entered()) == 6
    assert "nothing to undo" in talk.refused("undo")


def test_back_in_20_keeps_the_status_and_the_incident(talk):
    talk.ok("box 1101 L1 working 2h")
    talk.wait(70)
    talk.ok("L1 back in 20")
    after = talk.roll["L1"]
    assert (after.status, after.incident, after.back) == ("working", "1101@19:00", talk.now + 1200)


def test_arrived_depends_on_where_the_company_was_going(talk):
    talk.ok("box 1101 E1", "move E7 to E1", "E1 and E7 arrived")
    assert (talk.roll["E1"].status, talk.roll["E7"].status) == ("working", "quarters")
    assert talk.roll["E7"].house == "H1"


@pytest.mark.parametrize(
    ("at", "line", "minutes"),
    [
        ("2024-06-01 23:30", "L1 oos until 01:00", 90),
        ("2024-03-10 01:30", "L1 oos until 03:30", 60),
        ("2024-11-03 00:30", "L1 oos until 02:30", 180),
    ],
)
def test_until_counts_real_minutes_over_midnight_and_clock_changes(at, line, minutes):
    talk = Talk(at=at)
    talk.ok(line)
    assert talk.entered()[0].minutes == minutes


def test_a_box_alone_enters_the_alarm_and_only_proposes_the_companies(talk):
    assert "not yet sent" in talk.ok("box 1101")
    assert [event.type for event in talk.entered()] == ["alarm"]
    proposed = {each.company for each in talk.conversation.proposal.companies}
    assert len(proposed) == 3 + 2
    assert "type send" in talk.refused("accept")
    talk.ok("send")
    assert set(talk.roll.away) == proposed
    assert talk.conversation.proposal is None
    talk.refused("send")


def test_a_higher_alarm_proposes_the_added_companies(talk):
    talk.ok("box 1101 E1 E2 L1", "2nd alarm box 1101")
    kinds = [each.kind for each in talk.conversation.proposal.companies]
    assert (kinds.count("engine"), kinds.count("ladder")) == (8 - 2, 5 - 1)
    assert list(talk.roll.away) == ["E1", "E2", "L1"]
    assert len(talk.roll.incidents) == 1


def test_a_stale_proposal_sends_nobody_and_is_made_anew(talk):
    talk.ok("box 1101")
    first = talk.conversation.proposal.companies[0].company
    talk.ok(f"{first} oos")
    assert "Nobody was sent" in talk.refused("send")
    talk.ok("send")
    assert talk.roll[first].status == "out_of_service"
    assert len(talk.roll.at("1101@19:00")) == 5


@pytest.mark.parametrize("line", ["close 1101", "undo", "dismiss", "send E9", "box 1101 E9"])
def test_a_proposal_lapses(talk, line):
    talk.ok("box 1101", line)
    talk.refused("send")


def test_closing_frees_twenty_companies(talk):
    talk.ok("5th alarm box 1101 " + " ".join(f"E{n}" for n in range(1, 21)))
    assert len(talk.roll.out) == 20
    talk.wait(20)
    talk.ok("close 1101")
    assert {each.status for each in talk.roll.away.values()} == {"returning"}


def test_a_box_can_be_struck_again_in_the_same_minute(talk):
    talk.ok("2nd alarm box 1101", "close 1101", "box 1101 E1")
    assert [(e.id, e.level) for e in talk.roll.incidents.values()] == [("1101@19:00-2", None)]


def test_a_company_sent_to_a_second_incident_leaves_the_first_in_so_many_words(talk):
    assert "E1: taken off box 1101" in talk.ok("box 1101 E1 E2", "box 1102 E1")
    assert [each.company for each in talk.roll.at("1101@19:00")] == ["E2"]


def test_naming_a_company_again_does_not_put_it_back_on_the_road(talk):
    talk.ok("box 1101 E1", "E1 on scene", "box 1101 E1 E2")
    assert (talk.roll["E1"].status, talk.roll["E2"].status) == ("working", "responding")


def test_a_hand_made_move_that_uncovers_boxes_is_made_with_a_caution(talk):
    echo = talk.ok("L1 oos", "move L2 to H20")
    assert "Caution: that uncovers ladder neighbourhood H1 + H2" in echo
    assert talk.roll["L2"].house == "H20"


def test_a_hand_made_move_against_a_rule_is_made_and_the_rule_named(talk):
    assert "goes against the rule" in talk.ok("L1 oos", "move L41 to L1")
    assert talk.roll["L41"].house == "H1"


def test_a_move_is_cancelled_on_the_way_and_sent_home_after(talk):
    talk.ok("move L7 to L1")
    talk.wait(1)
    talk.ok("cancel L7")
    assert talk.roll["L7"].house == "H7"
    talk.ok("move L8 to L1", "L8 in quarters")
    assert "L8 home" in talk.refused("cancel L8")
    talk.ok("L8 home")
    assert (talk.roll["L8"].status, talk.roll["L8"].house) == ("relocating", "H8")


def test_a_reserve_company_covers_and_answers_to_its_name(talk):
    talk.ok("L1 L2 working 2h", "reserve ladder L99 at L1", "reserve ladder 98 at H2")
    assert not talk.plan.uncovered
    talk.ok("truck 99 oos", "stand down L98")
    assert talk.plan.uncovered and "L98" not in talk.roll.roster


def test_entries_carry_the_operator(talk):
    talk.ok("operator Desk 2", "L7 oos")
    assert talk.entered()[-1].operator == "Desk 2"


def test_undoing_a_sign_on_gives_the_desk_back(talk):
    talk.ok("operator Days", "operator Nights", "undo")
    assert talk.desk.operator == "Days"


def test_a_note_is_only_words(talk):
    talk.ok("note is [/] L7 not oos?")
    assert [event.text for event in talk.entered()] == ["is [/] L7 not oos?"]


@pytest.mark.parametrize("chance", ["0.02%", "0,02 %", ".02 percent"])
def test_the_chance_of_a_serious_fire_sizes_a_varied_first_alarm(chance):
    talk = Talk(rules=rules_named("default").model_copy(update={"vary_first_alarm": True}))
    assert "a 0.02% chance of a serious fire" in talk.ok(f"box 1330 chance {chance}")


def test_an_entry_that_cannot_be_written_is_not_confirmed(talk, monkeypatch):
    def full(events):
        raise JournalError("the disk is full")

    monkeypatch.setattr(talk.desk.journal, "append", full)
    assert "disk is full" in talk.refused("L7 oos")
    assert "disk is full" in talk.refused("operator Desk 2")
    assert talk.desk.operator is None


def test_the_board_is_kept_by_hand_while_the_planner_fails(talk, monkeypatch):
    monkeypatch.setattr("assistant.policy.situation.Situation.plan", property(lambda _: 1 / 0))
    assert "No advice can be given" in talk.ok("L1 L2 working 2h")
    talk.refused("why")
    talk.ok("move L7 to L1")
    assert talk.roll["L7"].house == "H1"


def event(**fields):
    return json.dumps({"at": "2024-06-01T18:59:00", **fields})


def test_piped_events_and_typed_lines_meet_at_one_incident(talk):
    talk.ok(event(type="alarm", incident="41", box="1101", id="a"))
    assert "already on record" in talk.ok(event(type="alarm", incident="41", box="1101", id="a"))
    talk.ok("2nd alarm box 1101 E1")
    assert (talk.roll["E1"].incident, talk.roll.incidents["41"].level) == ("41", 2)
    talk.ok(event(type="alarm", incident="42", box="1101"))
    assert "incident 41 or incident 42" in talk.refused("close 1101")
    talk.ok("close incident 42", "close 41")
    assert not talk.roll.incidents


def test_a_piped_event_dated_ahead_waits(talk):
    ahead = event(at="2024-06-01T19:30:00", type="status", company="L7", status="out_of_service")
    assert "takes effect then" in talk.ok(ahead)
    assert not talk.roll.away
    talk.wait(31)
    assert "L7: out of service" in talk.ok("where is L7")


def test_an_ambulance_is_normal_and_a_broken_event_is_refused(talk):
    assert "no company 'M12'" in talk.ok(event(type="status", company="M12", status="working"))
    assert not talk.roll.away
    assert "status" in talk.refused(event(type="status", company="L1", status="asleep"))
    assert "no house" in talk.refused(event(type="move", company="L1", house="H999"))
    assert "JSON" in talk.refused('{"at": ')


def test_a_late_event_is_not_echoed_as_if_it_had_changed_the_board(talk):
    talk.ok("L7 oos")
    assert "newer word" in talk.ok(event(type="status", company="L7", status="quarters"))
    assert "newer word" not in talk.ok(event(type="status", company="L8", status="working"))
    assert talk.roll["L7"].status == "out_of_service"


@pytest.mark.parametrize("line", ["L7 oos", "L7 oos until further notice"])
def test_out_of_service_with_no_time_drops_an_earlier_estimate(talk, line):
    talk.ok("L7 oos 30m", line)
    assert (talk.roll["L7"].back, talk.roll["L7"].out) == (None, True)


@pytest.mark.parametrize(("waited", "hours"), [(0, 14), (15 * 60, 8)])
def test_the_rest_of_the_tour_ends_at_nine_or_at_six(talk, waited, hours):
    talk.wait(waited)
    talk.ok("L7 oos for the rest of the tour")
    assert talk.roll["L7"].back == talk.now + 3600 * hours


@pytest.mark.parametrize("line", ["L1 back in 30", "L1 working 30m", "L1 working at 1101 30m"])
def test_an_estimate_does_not_restart_the_clock_of_an_assumed_arrival(talk, line):
    talk.ok("box 1101 L1")
    talk.wait(70)
    before = talk.roll["L1"]
    talk.ok(line)
    after = talk.roll["L1"]
    assert after.began == pytest.approx(before.began, abs=0.001)
    assert (after.out, after.assumed, after.back) == (True, False, talk.now + 1800)
    talk.ok("undo")
    assert talk.roll["L1"] == before


def test_a_prompt_report_of_arrival_replaces_the_assumed_one(talk):
    talk.ok("box 1101 L1")
    talk.wait((talk.roll["L1"].arrives - talk.now) / 60 + 2)
    talk.ok("L1 10-84")
    assert talk.roll["L1"].since == pytest.approx(talk.now, abs=0.001)
