import pytest

from tests.support.evening import Evening
from tests.support.towns import high_street, town


def test_what_the_boxes_left_behind_lose():
    # H8 is first due 0.2 and 0.4 miles from its door, and H7 is 0.8 and 0.6 miles from those.
    (move,) = Evening(high_street(8), planner="staged").out("L1 L2").plan.moves
    left = move.at_origin
    assert move.origin == "H8"
    assert (left.boxes, left.before_minutes, left.after_minutes) == pytest.approx((2, 0.6, 1.4))
    assert (
        move.reason == "With L1 and L2 away, there is no ladder in the 2 closest houses to 4 boxes."
    )
    assert [gap.houses for gap in move.covers] == [["H1", "H2"]]


def test_a_move_that_needs_another_says_so():
    # Only L2 may go to H1, and it can leave only if H3 is filled.
    key = {"name": "key", "call_for": {"empty_house": "H1"}}
    fit = {"name": "fit", "never": {"company": "L4, L5, L50", "into": "H1"}}
    plan = Evening(high_street(5, {"L50": "H5"}), key, fit).out("L1 L3").plan
    assert {move.house: move.safe_alone for move in plan.moves} == {"H1": False, "H3": True}


def test_what_stage_4_saved():
    # Stage 3 gives the busy H2 the closer spare, L4, and sends L6 on a long way round to H1.
    houses = {"H1": (0, 0), "H2": (4, 0), "H4": (4, 3), "H6": (9, 0)}
    companies = {"L1": "H1", "L2": "H2", "L4": "H4", "L40": "H4", "L6": "H6", "L60": "H6"}
    city = town(houses, companies, list(houses.values()), alarms=[10, 9000, 10, 10])
    (pairing,) = Evening(city, p=1, planner="staged").out("L1 L2").plan.pairing
    assert pairing.drive_minutes_before == pytest.approx(2 * (3 + 9), abs=0.01)
    assert pairing.drive_minutes_saved == pytest.approx(2 * (3 + 9 - 5 - 5), abs=0.01)
    assert pairing.cost_added > 0


def test_the_figures_follow_the_clock():
    evening = Evening(high_street(8)).out("L1 L2", 180)
    assert [evening.wait(30).plan.moves[0].expected_minutes for _ in range(2)] == [150, 120]


def test_the_1974_cost_leaves_out_the_price_of_time_uncovered():
    def move(planner):
        evening = Evening(high_street(8), planner=planner, uncovered_box_hour_price=0.5)
        return evening.out("L1 L2").plan.moves[0]

    assert (move("joint").uncovered_box_hour_price, move("staged").uncovered_box_hour_price) == (
        0.5,
        0,
    )
    assert move("joint").cost.no_move > 4 * 0.5 > move("staged").cost.no_move


def test_a_breakdown_by_hand():
    # Each box has 0.1 alarms an hour. With H1 and H2 empty, filling H2 saves its four boxes
    # toward H1 2 minutes each, and those toward H3 1.2 and 0.4: 0.96 minutes an hour in all.
    city = high_street(8, extra={"L40": "H4"})
    evening = Evening(city, uncovered_box_hour_price=0.03, drive_minute_price=0.05)
    (move,) = evening.out("L1 L2").plan.moves
    rows = {term.label: (term.move, term.no_move) for term in move.breakdown.terms}
    assert rows == {
        "Longer runs near H2": pytest.approx((0.96 * 4 / 60, 0.96), rel=1e-3),
        "Longer runs where it leaves": (0, 0),
        "Time uncovered": pytest.approx((4 * 0.03 * 4 / 60, 4 * 0.03), rel=1e-3),
        "Time on the road": pytest.approx((4 * 0.05, 0), rel=1e-3),
    }
    assert [other.company for other in move.alternatives] == ["L40", "L3"]


def test_a_company_is_passed_over_for_the_reason_that_decided():
    city = high_street(8, extra={"L40": "H4", "L50": "H5", "L80": "H8"})
    slight = {"name": "slight", "avoid": {"company": "L8"}, "price": 0.01}
    heavy = {"name": "heavy", "avoid": {"company": "L5"}, "price": 3}
    unpriced = {"name": "unpriced", "avoid": {"company": "L50"}}
    situation = (
        Evening(city, slight, heavy, unpriced, drive_minute_price=0.1).out("L1 L2").situation
    )
    assert situation.why_not("L8").endswith("minutes more, chiefly for the longer drive.")
    assert situation.why_not("L5").endswith("minutes more, chiefly for the preference 'heavy'.")
    assert situation.why_not("L50").endswith("the preference 'unpriced' is against it.")
