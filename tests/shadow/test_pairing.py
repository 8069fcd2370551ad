import pytest

from assistant.board import events as ev
from assistant.board.state import Board
from assistant.policy.advisor import Advisor
from tests.shadow.journals import (
    advice,
    at,
    between,
    ended,
    fire,
    move,
    port_alder,
    report,
    rules,
    status,
)

OFFER = advice(0, "A1", "L8", "H1")


def pairs(*events, period=None):
    return report([*fire(), *events], period).comparison.pairs


def outcomes(*events):
    return [pair.outcome for pair in pairs(*events)]


def test_the_same_move_is_paired_with_its_delay():
    (pair,) = pairs(OFFER, move(4, "L8", "H1"), ended(4, OFFER))
    assert (pair.outcome, pair.delay_minutes, pair.at) == ("same", 4, at(0))
    assert pair.advised.cost == pair.made.cost


def test_another_company_is_costed_beside_ours_on_the_board_before_it_moved():
    third_out = status(3, "L7", "working", minutes=120)
    (pair,) = pairs(OFFER, third_out, move(6, "L6", "H1"))

    board = Board()
    for event in [*fire(), third_out]:
        board.apply(event)
    then = Advisor(port_alder(), rules("default")).advise(board, at(6).timestamp())
    assert (pair.outcome, pair.delay_minutes) == ("same_house", 6)
    assert pair.advised.cost == then.price("L8", "H1")
    assert pair.made.cost == then.price("L6", "H1") != pair.advised.cost
    # L7's absence came after the advice, and makes taking its neighbour L8 dearer.
    assert pair.advised.cost.origin > pairs(OFFER)[0].advised.cost.origin


def test_advice_that_nobody_follows_says_what_became_of_it():
    back = [status(50, company, "quarters") for company in ("L1", "L2")]
    (pair,) = pairs(OFFER, *back, ended(50, OFFER, reason="the gap has closed"))
    assert (pair.outcome, pair.ending) == ("advised_not_made", "withdrawn: the gap has closed")
    assert pairs(OFFER)[0].ending == "still standing"


def test_a_move_that_was_not_advised():
    (pair,) = pairs(move(5, "L20", "H19"))
    assert (pair.outcome, pair.advised, pair.instead_of) == ("made_not_advised", None, None)
    assert (pair.made.origin, pair.made.house) == ("H20", "H19")


def test_filling_the_gaps_other_house_is_costed_against_the_advice():
    events = [*fire(), OFFER, move(5, "L6", "H2"), ended(5, OFFER)]
    comparison = report(events).comparison
    unmade, made = comparison.pairs
    assert (unmade.outcome, made.outcome) == ("advised_not_made", "made_not_advised")
    assert (made.instead_of.company, made.instead_of.house) == ("L8", "H1")
    assert comparison.relocations.costed == 1
    assert comparison.relocations.made_saving == pytest.approx(
        made.made.cost.no_move - made.made.cost.total, abs=1e-4
    )


def test_an_engine_does_not_answer_advice_for_a_ladder():
    assert outcomes(OFFER, move(5, "E8", "H1")) == ["advised_not_made", "made_not_advised"]


def test_revisions_for_one_gap_are_one_piece_timed_from_the_first():
    second, third = advice(3, "A2", "L6", "H1"), advice(9, "A3", "L7", "H2")
    events = OFFER, ended(3, OFFER), second, ended(9, second), third, move(12, "L7", "H2")
    (pair,) = pairs(*events)
    assert (pair.outcome, pair.revisions, pair.delay_minutes) == ("same", 2, 12)


def test_a_gap_that_stands_through_an_hour_with_no_offer_is_still_one_piece():
    (pair,) = pairs(OFFER, ended(3, OFFER), advice(63, "A2", "L6", "H1"))
    assert pair.revisions == 1


def test_the_same_gap_on_another_occasion_is_another_piece():
    back = [status(50, company, "quarters") for company in ("L1", "L2")]
    later = [*fire(300), advice(300, "A2", "L8", "H1")]
    assert outcomes(OFFER, *back, ended(50, OFFER), *later) == ["advised_not_made"] * 2


@pytest.mark.parametrize(
    ("minute", "expected"), [(59, ["same"]), (61, ["advised_not_made", "made_not_advised"])]
)
def test_a_move_answers_withdrawn_advice_for_ten_minutes(minute, expected):
    events = OFFER, status(50, "L2", "quarters"), ended(50, OFFER), move(minute, "L8", "H1")
    assert outcomes(*events) == expected


def test_a_repeated_move_and_an_unknown_unit_are_not_moves():
    events = OFFER, move(2, "L8", "H1"), move(3, "L8", "H1"), move(4, "Car 1", "H1")
    assert outcomes(*events) == ["same"]


def test_moves_home_are_counted_apart():
    home = advice(90, "A2", "L8", "H8", origin="H1", purpose="home", gaps=())
    found = report([*fire(), OFFER, move(2, "L8", "H1"), home, move(97, "L8", "H8")]).comparison
    assert (found.relocations.same, found.relocations.median_delay_minutes) == (1, 2)
    assert (found.going_home.same, found.going_home.median_delay_minutes) == (1, 7)


def test_a_pair_belongs_to_the_period_in_which_it_was_advised():
    events = OFFER, move(20, "L8", "H1")
    assert [pair.outcome for pair in pairs(*events, period=between(0, 10))] == ["same"]
    assert pairs(*events, period=between(10, 30)) == []


def test_an_accepted_move_that_was_undone_was_not_made():
    accepted = ended(1, OFFER, ev.Acceptance, entry="e"), move(1, "L8", "H1", entry="e")
    assert outcomes(OFFER, *accepted) == ["same"]
    (pair,) = pairs(OFFER, *accepted, ev.Undo(at=at(2), undoes="e"))
    assert pair.ending == "withdrawn: its acceptance was undone"


def test_a_move_that_opens_a_gap_says_so():
    (pair,) = pairs(move(5, "L3", "H19"))
    neighbourhoods = port_alder().neighbourhoods("ladder", 2)
    gone = {port_alder().house_index[house] for house in ("H1", "H2", "H3")}
    h3 = port_alder().house_index["H3"]
    sizes = zip(neighbourhoods.houses.tolist(), neighbourhoods.sizes, strict=True)
    assert pair.made.uncovers_boxes == sum(n for row, n in sizes if h3 in row and set(row) <= gone)
