"""Orders, from advice to home again."""

from dataclasses import replace

import pytest

from assistant.board import events as ev
from assistant.city.model import City
from assistant.errors import InputError
from tests.board.office import Office
from tests.desk.scene import at, port_alder


def drive(origin, house):
    city = port_alder()
    return float(city.travel.to_houses(city.house_index[origin], city.house_index[house]))


@pytest.fixture
def sent():
    """A second alarm whose one move has just been accepted."""
    office = Office().fire().wait(5)
    (move,) = office.plan.moves
    office.desk.accept([move])
    return office, move


def test_cover_is_on_the_way_until_it_arrives(sent):
    office, move = sent
    (gap,) = office.wait(1).plan.awaiting
    assert (gap.houses, office.plan.uncovered) == (["H1", "H2"], [])
    assert gap.minutes == pytest.approx(drive(move.origin, move.house) - 1)
    assert office.wait(gap.minutes + 0.01).plan.awaiting == []


@pytest.mark.parametrize("status", ["out_of_service", "responding", "working"])
def test_a_report_from_just_before_the_order_outranks_it(sent, status):
    office, move = sent
    office.wait(0.1).report(move.company, status, seconds_ago=9)
    state = office.roll[move.company]
    assert (state.status, state.house, office.doubts) == (status, move.origin, [move.company])
    assert ["H1", "H2"] in [gap.houses for gap in office.plan.uncovered]
    assert office.wait(20).report(move.company, "quarters").doubts == []


def test_a_short_breakdown_on_the_way_is_no_cover(sent):
    office, move = sent
    office.wait(1).report(move.company, "out_of_service", minutes=20)
    assert office.plan.uncovered and office.doubts == [move.company]


def test_a_run_on_the_way_delays_the_cover(sent):
    office, move = sent
    office.wait(1).report(move.company, "working", minutes=15)
    assert office.wait(8).plan.awaiting[0].minutes > 7


def test_an_arrival_that_is_too_soon_to_be_true(sent):
    office, move = sent
    assert office.wait(0.05).report(move.company, "quarters").doubts == [move.company]


def test_a_fed_move_of_a_busy_company_waits_for_it():
    office = (
        Office().report("L9", "working", minutes=15).wait(1).feed("move", company="L9", house="H1")
    )
    assert (office.roll["L9"].status, office.out, office.doubts) == ("working", ["L9"], ["L9"])
    office.wait(20).report("L9", "quarters")
    assert (office.roll["L9"].house, office.out, office.doubts) == ("H1", [], [])


def test_a_company_on_the_road_turns_back_from_where_it_has_got_to(sent):
    office, move = sent
    (back,) = office.wait(2).feed("close", incident="41").plan.moves
    assert (back.company, back.house, back.purpose) == (move.company, move.origin, "home")
    way = 2 / drive(move.origin, move.house) * drive(move.house, move.origin)
    assert back.turns_back and back.drive_minutes == pytest.approx(way)
    office.desk.accept([back])
    assert office.roll[move.company].arrives == pytest.approx(office.clock.now + 60 * way)


def test_a_move_made_by_hand_is_not_called_off_at_once():
    assert "E20" not in [
        move.company for move in Office().type("move E20 to H21").wait(1).plan.moves
    ]


def test_turning_back_long_after_arriving_takes_the_real_drive():
    office = Office().type("move L12 to H1").wait(120).type("cancel L12")
    assert office.roll["L12"].arrives == pytest.approx(office.clock.now + 60 * drive("H1", "H12"))


def test_a_position_retimes_the_journey(sent):
    office, move = sent
    door = port_alder().houses[move.house]
    office.wait(1).desk.heard(
        "link", positions={move.company: (door.lat, door.lon, office.clock.now)}
    )
    assert office.wait(0.01).plan.awaiting == []


def test_moves_keep_their_numbers_down_the_list():
    office = Office().type("working fire box 1122 E1 E2 E4 L1 L4")
    shown = office.plan.moves
    assert [move.number for move in shown] == list(range(1, len(shown) + 1)) and len(shown) > 1
    safe = next(move for move in shown if move.safe_alone)
    office.type(f"accept {safe.number}")
    listed = {move.number: (move.company, move.house) for move in shown if move is not safe}
    for move in office.plan.moves:
        assert listed.get(move.number) == (move.company, move.house) or move.number > len(shown)


def test_advice_that_replaces_withdrawn_advice_has_a_new_number():
    office = Office().fire()
    (first,) = office.plan.moves
    (second,) = office.report(first.company, "responding").plan.moves
    assert (first.number, second.number, office.plan.moves[0].number) == (1, 2, 2)


def test_a_refusal_ends_with_the_moves_that_called_for_the_advice():
    office = Office().type("move L1 to H25", "move L2 to H26").wait(1)
    office.desk.reject([move for move in office.plan.moves if move.purpose == "cover"])
    assert office.wait(30).roll.refusals
    assert office.type("L1 home", "L2 home").roll.refusals == []


def test_a_refusal_ends_after_its_time_even_if_the_fire_does_not():
    office = Office().fire().type("advice", "reject")
    assert (len(office.wait(479).roll.refusals), len(office.wait(2).roll.refusals)) == (1, 0)


def test_a_refused_move_home_is_offered_again(sent):
    office, move = sent
    office.wait(90).feed("close", incident="41").wait(10).desk.reject(office.plan.moves)
    assert office.wait(59).plan.moves == []
    assert [each.company for each in office.wait(2).plan.moves] == [move.company]


def test_undo_goes_past_an_entry_that_news_has_overtaken():
    office = Office().type("L7 oos", "L8 oos").wait(1).report("L8", "quarters")
    with pytest.raises(InputError, match="newer word of L8"):
        office.desk.undo()
    assert office.type("undo").out == []


def test_undo_does_not_bring_back_a_company_that_has_reported_from_its_host(sent):
    office, move = sent
    with pytest.raises(InputError, match=move.company):
        office.wait(9).report(move.company, "quarters").desk.undo()
    assert office.roll[move.company].house == move.house


def test_a_line_about_something_earlier_does_not_override_newer_news():
    office = Office().wait(30).report("L1", "working", minutes=90)
    office.desk.enter([ev.StatusChange(at=at(10), company="L1", status="quarters")])
    assert office.out == ["L1"]


@pytest.mark.parametrize(
    ("first", "then", "table"),
    [
        (
            {"type": "reserve", "company": "L90", "kind": "ladder", "house": "H1"},
            {"in_service": False},
            "reserves",
        ),
        ({"type": "house", "house": "H20", "open": False}, {"open": True}, "closed"),
        ({"type": "standing_order", "company": "L9"}, {"lifted": True}, "standing_orders"),
    ],
)
def test_a_late_notice_never_overrides_a_newer_one(first, then, table):
    office = Office().feed(**first)
    assert getattr(office.roll, table)
    office.wait(5).feed(**first | then).feed(**first, seconds_ago=200)
    assert not getattr(office.roll, table)


def test_one_rig_takes_the_crew_from_the_other_unless_it_has_broken_down():
    city = port_alder()
    roster = [
        replace(c, crew="one") if c.id in ("E1", "L1") else c for c in city.companies.values()
    ]
    office = Office(City(city.settings, city.houses.values(), roster, city.boxes))
    assert Office(office.desk.city).report("E1", "working").type("move L1 to H3").doubts == ["L1"]
    seen = []
    for status, minutes in (("working", 10), ("working", 90), ("out_of_service", None)):
        ladder = office.report("E1", status, minutes=minutes).roll["L1"]
        seen.append((ladder.crew_with, ladder.out, ladder.due_back, ladder.movable))
    assert seen == [
        ("E1", True, True, False),
        ("E1", True, False, False),
        (None, False, False, True),
    ]


def test_a_failed_move_is_no_doubt_once_another_company_is_sent(sent):
    office, move = sent
    office.wait(1).report(move.company, "out_of_service")
    assert office.doubts == [move.company]
    assert office.wait(1).feed("move", company="L9", house=move.house).doubts == []


def test_a_standing_order_ends_at_its_time():
    office = Office().feed("standing_order", company="L9", until=at(30).isoformat())
    assert [len(office.wait(minutes).roll.standing_orders) for minutes in (29, 2)] == [1, 0]


def test_a_mover_that_catches_a_long_job_is_not_awaited(sent):
    office, move = sent
    office.feed("move", company="L9", house=move.house).report("L9", "working", minutes=90)
    (gap,) = office.plan.awaiting
    assert gap.minutes == pytest.approx(drive(move.origin, move.house))
    assert office.wait(gap.minutes + 0.1).plan.awaiting == []
