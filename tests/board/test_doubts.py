import json
from dataclasses import replace

import pytest

from assistant.board import events as ev
from assistant.city.model import City
from assistant.desk.feed import Feed
from assistant.desk.history import journal_board
from assistant.desk.journal import Journal
from tests.board.office import Office
from tests.desk.scene import Clock, at, port_alder


@pytest.mark.parametrize("name", ["TL1", "Ladder 1", "l-001", "1 Truck", "Tower Ladder Co. 1"])
def test_a_feed_reads_names_as_the_chat_line_does(name):
    office = Office().report(name, "working", minutes=120)
    assert (office.out, office.doubts) == (["L1"], [])


@pytest.mark.parametrize(
    "name", ["L44", "Lader 4", "PA-L4", "L4-B", "Ladder1/Chief", "Engine 99", "SQ4"]
)
def test_a_name_like_ours_is_a_doubt_while_it_is_away(name):
    office = Office().report(name, "working", minutes=120)
    assert office.doubts == [name] and office.plan.doubts[0].bears_on_cover
    assert office.wait(1).report(name, "quarters").doubts == []


@pytest.mark.parametrize(
    "name", ["M7", "Medic 4", "AMB12", "BC1", "Chief 2", "B01", "R1", "PD 44", "RC2"]
)
def test_other_services_are_no_doubt(name):
    assert Office().report(name, "working", minutes=120).doubts == []


def test_typing_the_company_that_was_meant_settles_it():
    office = Office().report("Lader 4", "working", minutes=120).wait(1)
    assert office.type("L4 working 2h").doubts == []


def test_a_settled_doubt_comes_back_with_the_next_absence():
    office = Office().report("L44", "working").type("doubts", "settle 1")
    assert office.wait(1).report("L44", "working").doubts == []
    assert office.wait(1).report("L44", "quarters").wait(1).report("L44", "working").doubts == [
        "L44"
    ]


def test_a_busy_company_that_leaves_the_roster(tmp_path):
    city = port_alder()
    with Journal(tmp_path / "journal.db", city) as journal:
        Office(journal=journal).fire("L1,L4")
        roster = [replace(c, id="Big Red") if c.id == "L1" else c for c in city.companies.values()]
        renamed = City(city.settings, city.houses.values(), roster, city.boxes)
        (doubt,) = Office(renamed, journal).plan.doubts
    assert doubt.company == "L1" and "no longer on the roster" in doubt.text


def test_a_move_to_a_house_that_the_city_lacks():
    office = Office().feed("move", company="L9", house="H99").wait(9).report("L9", "quarters")
    assert office.doubts == ["L9"]
    assert office.wait(1).feed("move", company="L9", house="Station 1").doubts == []
    assert office.roll["L9"].house == "H1"


def test_a_raised_doubt_stands_until_it_is_settled_and_a_late_copy_does_not_raise_it_again():
    office = Office().feed("doubt", key="k", text="?", company="L1").wait(1)
    assert office.report("L1", "quarters").doubts == ["L1"]
    office.feed("settle", key="k").feed("doubt", seconds_ago=60, key="k", text="?", company="L1")
    assert office.doubts == []


def test_a_silent_feed_is_a_doubt_at_every_console_until_it_speaks(tmp_path):
    clock, path = Clock(), tmp_path / "cad.jsonl"
    path.write_text("\n")
    with Journal(tmp_path / "j.db", port_alder()) as one, Journal(one.path, port_alder()) as two:
        feed, other = Feed(path, Office(None, one, clock).desk), Office(None, two, clock)
        feed.poll()
        assert other.wait(4).plan.doubts == []
        assert "silent" in other.wait(2).plan.doubts[0].text
        assert list(journal_board(two, clock.now).sources) == ["feed cad.jsonl"]
        path.write_text("\n\n")
        feed.poll()
        assert other.plan.doubts == []


@pytest.mark.parametrize(("company", "doubts"), [("Ladder 4", ["L4"]), ("M7", [])])
def test_a_line_that_cannot_be_read_is_a_doubt_if_it_may_be_about_one_of_ours(
    tmp_path, company, doubts
):
    office, path = Office(), tmp_path / "cad.jsonl"
    line = {"at": at(0).isoformat(), "type": "status", "company": company, "status": "staged"}
    path.write_text(json.dumps(line) + "\n")
    Feed(path, office.desk).poll()
    assert office.doubts == doubts
    assert office.wait(1).report(company, "quarters").doubts == []


def test_a_links_trouble_can_be_settled_while_it_goes_on():
    office = Office()
    office.desk.heard("link cad", "the server refuses the connection")
    (doubt,) = office.plan.doubts
    office.desk.enter([ev.Settle(at=at(0), key=doubt.key)])
    office.wait(1).desk.heard("link cad", "the server refuses the connection")
    assert office.doubts == []


def test_a_serious_fire_with_no_company_is_a_doubt_once_there_has_been_time_to_name_them():
    office = Office().fire("M7")
    assert (office.wait(2).doubts, office.wait(2).doubts) == ([], ["41"])
    assert office.report("L1", "working", incident="41").doubts == []


def test_it_is_one_at_once_if_companies_are_at_work_on_no_incident():
    assert Office().fire("").report("L1,L2", "working").doubts == ["41"]
    assert Office().fire("").report("L1,L2", "working", minutes=90).wait(9).doubts == []


def test_a_company_in_a_closed_house_is_a_doubt_until_it_is_moved():
    office = Office().feed("house", house="H20", open=False)
    inside = [each.id for each in port_alder().residents("H20")]
    assert office.doubts == inside[:1]
    for company in inside:
        office.feed("move", company=company, house="H21")
    assert office.doubts == []


def test_a_long_fire_that_jumps_across_town_may_be_a_number_used_again():
    office = Office().fire().wait(30).feed("alarm", incident="41", box="1102")
    assert office.doubts == []
    assert office.wait(1).feed("alarm", incident="41", box="3480").doubts == ["41"]
    assert office.wait(9).feed("close", incident="41").doubts == ["L1"]


def test_a_company_sent_while_a_name_like_its_own_was_at_a_fire_may_not_have_gone():
    office = Office().fire("L1,LDR9/X").wait(5).type("move L9 to H1").wait(60)
    assert office.feed("close", incident="41").doubts == ["L9"]
    assert office.wait(1).report("L9", "quarters").doubts == ["L9"]
    assert office.type("L9 home").doubts == []


def test_a_short_estimate_does_not_tell_a_fed_fire_from_its_typed_twin():
    office = Office().feed("alarm", incident="41", box="3480")
    office.report("L1,L2", "working", incident="41").wait(5).type("2nd alarm box 1101 L1")
    assert office.doubts == ["41"]
    assert office.wait(5).feed("size_up", incident="41", minutes=15).doubts == ["41"]
