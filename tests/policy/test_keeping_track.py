import pytest

from tests.support.evening import Evening
from tests.support.towns import high_street

STREET = high_street(8)


def covered(city=STREET, **settings):
    return Evening(city, **settings).out("L1 L2", 240).moved("L6", "H2")


def test_a_company_on_its_way_counts_at_its_destination():
    evening = Evening(STREET).out("L1 L2").enter(type="move", company="L6", house="H2")
    assert (evening.gaps, evening.moves) == ([], {})


def test_it_stays_while_it_is_needed():
    evening = covered().wait(100)
    assert evening.moves == {}
    assert evening.situation.why_not("L6") == "L6 stays at H2: H2 still needs it."


def test_it_goes_home_once_the_houses_own_company_is_back():
    evening = covered().wait(5).status("L2", "returning")
    assert evening.moves == {"L6": "H6"}
    (move,) = evening.status("L2", "quarters").plan.moves
    assert (move.company, move.house, move.purpose) == ("L6", "H6", "home")
    assert move.reason == "L2 is back in H2."


def test_it_goes_home_when_cover_is_no_longer_needed_but_not_at_once():
    evening = covered().wait(5).status("L1", "quarters")
    assert evening.moves == {}
    assert evening.wait(15).moves == {"L6": "H6"}


def test_it_does_not_go_home_to_be_needed_again():
    evening = covered().status("L1", "quarters").status("L1", "working")
    assert evening.wait(45).moves == {}
    assert evening.status("L1", "quarters").moves == {"L6": "H6"}


def test_it_stays_where_it_frees_a_neighbour_while_companies_are_short():
    evening = Evening(high_street(12)).out("L2", 240).moved("L12", "H2").wait(30).out("L6 L7")
    assert evening.moves["L12"] == "H12"
    evening.status("L1 L4 L5 L8 L9 L10 L11", "working")
    assert evening.moves.get("L12") != "H12"


@pytest.mark.parametrize(("at_host", "stays"), [(2000, True), (100, False)])
@pytest.mark.parametrize("planner", ["joint", "staged", "heuristic", "nearest", "cards", "none"])
def test_it_can_stay_while_that_pays_under_any_planner(at_host, stays, planner):
    city = high_street(8, alarms=[at_host] * 8 + [876] * 20)
    evening = covered(city, stay_while_it_pays=True, planner=planner)
    evening.status("L1", "quarters").wait(30)
    assert (evening.moves == {}) == stays


def test_a_relocated_company_sent_to_the_fire_opens_the_gap_again():
    evening = covered().wait(10).status("L6", "working")
    assert evening.gaps == []
    assert evening.out("L6").gaps == ["H1 H2"]


def test_going_home_is_the_first_answer_to_its_own_gap():
    evening = covered().status("L1", "quarters").out("L7")
    assert (evening.gaps, evening.moves) == (["H6 H7"], {"L6": "H6"})
    assert evening.plan.still_uncovered == []


def test_an_extra_move_is_made_only_for_more_than_its_price():
    # H2's boxes lose 0.32 minutes an hour while it is empty, and the spare is 4 minutes away.
    city, saving = high_street(8, extra={"L40": "H4"}), 0.32 * 56 / 60
    (move,) = Evening(city, extra_move_price=saving - 0.01).out("L2").plan.moves
    assert (move.company, move.purpose) == ("L4", "saving")
    assert move.cost.no_move - move.cost.total == pytest.approx(saving, rel=1e-3)
    assert Evening(city, extra_move_price=saving + 0.01).out("L2").moves == {}


def test_a_price_on_time_uncovered_buys_a_shorter_drive():
    city = high_street(8, extra={"L80": "H8"})
    assert Evening(city).out("L1 L2").moves == {"L8": "H2"}
    assert Evening(city, uncovered_box_hour_price=1).out("L1 L2").plan.moves[0].drive_minutes < 5


def test_a_move_is_costed_for_the_fires_own_length_unless_the_rules_fix_one():
    assert Evening(STREET).out("L1 L2", 180).plan.moves[0].expected_minutes == 180
    assert Evening(STREET, fire_minutes=60).out("L1 L2", 180).plan.moves[0].expected_minutes == 60


SPARES = high_street(8, extra={"L40": "H4", "L50": "H5"})


@pytest.mark.parametrize(("steadiness", "goes"), [(0.15, "L5"), (0, "L4")])
def test_open_advice_stays_while_it_is_nearly_the_best(steadiness, goes):
    evening = Evening(SPARES, steadiness=steadiness).out("L1 L2").advised("L5", "H2")
    assert list(evening.moves) == [goes]


def test_the_rest_of_a_plan_stands_when_one_move_is_accepted():
    evening = Evening(high_street(16)).out("L1 L2 L9 L10")
    first, second = evening.moves.items()
    evening.advised(*second).enter(type="move", company=first[0], house=first[1])
    assert evening.moves == dict([second])


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda e: e.status("L5", "responding"), "L5 is responding"),
        (lambda e: e.status("L2", "quarters"), "L2 covers H2 now"),
        (lambda e: e.status("L1", "quarters"), "the gap has closed"),
        (lambda e: e.wait(55), "L1 and L2 are due back"),
        (lambda e: e.out("L50 L6"), "it would uncover 4 boxes"),
    ],
)
def test_advice_is_withdrawn_with_its_reason(change, reason):
    evening = Evening(SPARES).out("L1 L2").advised("L5", "H2", gaps=[["H1", "H2"]])
    assert evening.moves == {"L5": "H2"}
    assert change(evening).moves.get("L5") != "H2"
    assert evening.situation.why_withdrawn(evening.board.advice["L5"]) == reason


def test_a_card_takes_no_notice_of_a_second_fire():
    evening = Evening(SPARES, planner="cards").fire("B0", "L1 L2 L3")
    planned = evening.moves
    assert planned
    evening.status(" ".join(planned), "working")
    assert evening.moves == {}
    assert evening.plan.still_uncovered


def test_a_reserve_company_can_be_moved():
    evening = Evening(STREET).enter(type="reserve", company="L0", kind="ladder", house="H4")
    assert evening.out("L1 L2").moves == {"L0": "H2"}


def test_why_not():
    situation = Evening(SPARES).out("L1 L2 L7").status("L3", "returning").situation
    assert "L3 is returning" in situation.why_not("L3")
    assert situation.why_not("L8") == "Not L8 in place of L4 at H2: it would uncover 4 boxes."
    assert "minutes more" in situation.why_not("L5")
    assert situation.why_not("L4") == "L4 is advised to go to H2."


def test_of_two_visitors_that_cover_one_gap_only_one_goes_home():
    assert len(covered().moved("L8", "H1").wait(30).moves) == 1


@pytest.mark.parametrize("planner", ["joint", "staged", "heuristic", "nearest"])
def test_no_move_is_advised_that_would_arrive_too_late(planner):
    # The only spare is 12 minutes away, and L1 and L2 are due back for their last 10.
    keep = {"name": "keep", "never": {"company": "L3, L4, L5, L6, L7"}}
    evening = Evening(high_street(8, {"L80": "H8"}), keep, planner=planner).out("L1 L2", 120)
    (move,) = evening.wait(97).plan.moves
    assert (move.origin, move.relief_minutes, move.expected_minutes) == ("H8", 23, 25)
    plan = evening.wait(2).plan
    assert plan.moves == []
    assert plan.still_uncovered[0].reason == (
        "L1 is due back within 21 minutes, and no ladder that may go could arrive in time to help"
    )
    assert "could not arrive in time to help" in evening.situation.why_not("L8")


def test_a_gap_is_timed_by_the_first_of_its_companies_due_back():
    evening = Evening(STREET).out("L2", 600).out("L1", 120).wait(104)
    assert [move.drive_minutes < 6 for move in evening.plan.moves] == [True]
    keep = {"name": "keep", "never": {"company": "L3, L4, L5"}}
    assert Evening(STREET, keep).out("L2", 600).out("L1", 120).wait(104).moves == {}


def test_going_home_is_called_that():
    evening = covered().wait(5).status("L2", "quarters")
    assert evening.situation.why_not("L6") == "L6 is advised to go home."
    evening.enter(type="move", company="L6", house="H6")
    assert evening.situation.why_not("L6").startswith("L6 is returning home;")


def test_open_advice_is_not_kept_against_a_preference():
    rule = {"name": "light", "avoid": {"company": "L5"}, "price": 0.001}
    assert "L5" not in Evening(SPARES, rule).out("L1 L2").advised("L5", "H2").moves


def test_all_is_not_said_to_be_well_while_cover_is_on_the_road():
    evening = Evening(STREET).out("L1 L2").enter(type="move", company="L6", house="H2").wait(1)
    said = "Cover is still on its way to 4 boxes, for up to 7 minutes."
    assert evening.situation.why_nothing() == said
    assert evening.status("L6", "quarters").situation.why_nothing().startswith("Even with L1 and")


def test_all_is_not_said_to_be_well_while_the_board_is_in_doubt():
    evening = Evening(STREET).enter(type="doubt", key="feed", text="The feed is silent.")
    said = "There may be a gap that the board cannot see: The feed is silent."
    assert evening.situation.why_nothing() == said


@pytest.mark.parametrize(("miles", "goes"), [(13, True), (16, False)])
def test_a_neighbour_may_use_most_of_a_fresh_absence_to_get_there(miles, goes):
    evening = Evening(high_street(2, aid=(2 + miles, 0)), serious_fire_minutes=30)
    assert bool(evening.out("L1 L2", 30).moves) == goes


def test_cover_is_on_its_way_only_until_the_first_of_two_movers_arrives():
    evening = Evening(STREET).out("L1 L2").enter(type="move", company="L8", house="H1")
    (gap,) = evening.enter(type="move", company="L6", house="H2").plan.awaiting
    assert gap.minutes == pytest.approx(8, abs=0.01)
