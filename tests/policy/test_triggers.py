"""On the high street each pair of neighbouring houses is a neighbourhood of four boxes."""

import pytest

from tests.support.evening import Evening
from tests.support.towns import high_street, town

STREET = high_street(8)
TWO_DISTRICTS = high_street(8, districts=lambda x: "West" if x < 4.1 else "East")


def test_one_empty_house_is_no_gap_and_two_neighbours_are():
    assert Evening(STREET).out("L3 L5").gaps == []
    assert Evening(STREET).out("L3 L4").gaps == ["H3 H4"]


def test_p_is_for_ladders_and_k_for_engines():
    city = high_street(8, extra={f"E{n}": f"H{n}" for n in range(1, 9)})
    for settings, kind in (({"p": 1}, "ladder"), ({"k": 1}, "engine")):
        assert [gap.kind for gap in Evening(city, **settings).out("L3 E3").plan.uncovered] == [kind]
    assert Evening(STREET, p=3).out("L3 L4").gaps == []


@pytest.mark.parametrize(("minutes", "threshold", "out"), [(59, 60, 0), (60, 60, 1), (30, 30, 1)])
def test_the_threshold(minutes, threshold, out):
    assert len(Evening(STREET, serious_fire_minutes=threshold).out("L3 L4", minutes).gaps) == out


def test_a_short_job_counts_until_it_has_lasted_the_threshold():
    evening = Evening(STREET).status("L3 L4", "working")
    assert evening.wait(59).gaps == []
    assert "60 minutes" in evening.situation.why_nothing()
    assert evening.wait(1).gaps == ["H3 H4"]


def test_a_company_due_back_calls_for_no_move_until_it_is_late():
    evening = Evening(STREET).out("L3", 200).out("L4", 60).wait(55)
    assert (evening.moves, evening.gaps) == ({}, [])
    assert [gap.reason for gap in evening.plan.ignored] == ["L4 is due back"]
    assert len(evening.wait(6).moves) == 1


@pytest.mark.parametrize(("least", "moves"), [(4, 1), (5, 0)])
def test_slivers_are_listed_apart(least, moves):
    evening = Evening(STREET, {"name": "size", "call_for": {"uncovered_boxes": least}}).out("L3 L4")
    plan = evening.plan
    assert [move.rule for move in plan.moves] == ["size"] * moves
    assert (len(plan.uncovered), len(plan.ignored), plan.still_uncovered) == (moves, 1 - moves, [])
    assert moves or "'size' waits for 5 boxes" in evening.situation.why_nothing()


def test_no_move_opens_a_sliver():
    rules = {"name": "size", "call_for": {"uncovered_boxes": 5}}, key_house("H1")
    evening = Evening(high_street(4), *rules).out("L1 L3")
    assert sorted(evening.moves.values()) == ["H1", "H3"]
    assert evening.situation.would_uncover(evening.moves.items()) == []
    assert [gap.houses for gap in evening.situation.would_uncover([("L4", "H1")])] == [["H3", "H4"]]


def key_house(name):
    return {"name": "key", "call_for": {"empty_house": name}}


def test_a_key_house_is_filled_and_never_emptied():
    (move,) = Evening(STREET, key_house("l3")).out("L3").plan.moves
    assert (move.house, move.rule, move.covers[0].trigger) == ("H3", "key", "key_house")
    (free,) = Evening(STREET).out("L3 L4").moves
    assert free not in Evening(STREET, key_house(free)).out("L3 L4").moves


def test_an_isolated_house():
    # The island is 4 miles, 8 minutes, beyond the last house.
    houses = {f"H{n}": (n, 0) for n in range(1, 6)} | {"H9": (9, 0)}
    city = town(houses, {h.replace("H", "L"): h for h in houses}, [(1.4, 0), (3.4, 0), (9, 0)])

    def plan(busy, **limits):
        return Evening(city, {"name": "far", "call_for": limits}).out(busy).plan

    (move,) = plan("L9", first_arrival_over=7.9).moves
    assert (move.house, move.rule) == ("H9", "far")
    assert move.reason == "With L9 away, the first ladder is over 7.9 minutes from 1 box."
    assert not plan("L9", first_arrival_over=8.1).moves
    assert not plan("L9", first_arrival_over=7.9, boxes=2).moves
    assert not plan("L3", first_arrival_over=7.9).moves


def test_a_district_below_its_count():
    rule = {"name": "floor", "when": {"district": "west"}, "call_for": {"district_below": 4}}
    evening = Evening(TWO_DISTRICTS, rule).out("L1 L3")
    assert sorted(evening.moves.values()) == ["H1", "H3"]
    assert set(evening.moves) <= {"L5", "L6", "L7", "L8"}
    assert evening.plan.moves[0].reason == "West is down to 2 ladders, and should have 4."
    assert Evening(TWO_DISTRICTS, rule).out("L5 L7").moves == {}


def strict(**when):
    return {"name": "strict", "when": when, "set": {"p": 1}}


@pytest.mark.parametrize(
    ("when", "start", "holds"),
    [
        ({"between": ["22:00", "06:00"]}, "2024-03-04 22:00", True),
        ({"between": ["22:00", "06:00"]}, "2024-03-04 05:59", True),
        ({"between": ["22:00", "06:00"]}, "2024-03-04 06:00", False),
        ({"between": ["09:00", "18:00"]}, "2024-03-04 08:59", False),
        ({"between": ["09:00", "18:00"]}, "2024-03-04 12:00", True),
        ({"weekday": "sat, Sundays"}, "2024-03-03 23:59", True),
        ({"weekday": "sat, Sundays"}, "2024-03-04 00:00", False),
        ({"kind": "ladders"}, "2024-03-04 12:00", True),
        ({"district": "West"}, "2024-03-04 12:00", True),
        ({"district": "East"}, "2024-03-04 12:00", False),
        ({"serious_fires_at_least": 1}, "2024-03-04 12:00", True),
        ({"serious_fires_at_least": 2}, "2024-03-04 12:00", False),
        ({"serious_fires_at_most": 0}, "2024-03-04 12:00", False),
    ],
)
def test_conditions(when, start, holds):
    assert Evening(TWO_DISTRICTS, strict(**when), start=start).out("L2").gaps == ["H2"] * holds


def test_a_second_fire_relaxes_the_standard():
    evening = Evening(STREET, strict(serious_fires_at_most=1)).fire("B4", "L2")
    assert evening.gaps == ["H2"]
    assert evening.fire("B20", "L6").gaps == []


def test_the_threshold_can_differ_by_district():
    rule = {"name": "east", "when": {"district": "East"}, "set": {"serious_fire_minutes": 30}}
    assert Evening(TWO_DISTRICTS, rule).out("L1 L2 L7 L8", 30).gaps == ["H7 H8"]


def test_a_town_with_one_house_and_no_engines():
    plan = Evening(town({"H1": (0, 0)}, {"L1": "H1"}, [(1, 0)]), p=3).out("L1").plan
    assert [(gap.houses, gap.reason) for gap in plan.still_uncovered] == [
        (["H1"], "no ladder is free to move")
    ]


def test_a_district_is_not_asked_for_more_companies_than_live_in_its_open_houses():
    rule = {"name": "floor", "when": {"district": "west"}, "call_for": {"district_below": 4}}
    evening = Evening(TWO_DISTRICTS, rule).out("L1").enter(type="house", house="H1", open=False)
    assert evening.gaps == []
    assert evening.out("L3").plan.moves[0].reason == "West is down to 2 ladders, and should have 3."
