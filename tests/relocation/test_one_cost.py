"""Prices in the one cost. Expected values are by hand, or from the plain reference."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import assistant
from assistant.policy.decision import Circumstances, Decision
from assistant.policy.fleet_arrays import FleetArrays
from assistant.policy.rules import Rules
from assistant.relocation.cost import SquareRootPricing, square_root_losses
from assistant.relocation.solver import Program
from benchmarks.reference import Reference
from tests.support.evening import Evening
from tests.support.towns import high_street, random_fire, random_town, town

CAREFUL = ("joint", "staged", "heuristic", "nearest")
SPARES = high_street(8, extra={"L40": "H4", "L80": "H8"})


def avoid(company, **how):
    return {"name": "theirs", "avoid": {"company": company}, **how}


def test_a_price_on_driving_buys_a_shorter_drive():
    city = high_street(8, extra={"L80": "H8"})
    assert Evening(city).out("L1 L2").plan.moves[0].drive_minutes == pytest.approx(12, abs=0.01)
    (move,) = Evening(city, drive_minute_price=0.1).out("L1 L2").plan.moves
    assert move.drive_minutes == pytest.approx(2, abs=0.01)


@pytest.mark.parametrize("planner", ["staged", "heuristic"])
def test_the_1974_cost_takes_no_notice_of_the_price_of_driving(planner):
    city = high_street(8, extra={"L80": "H8"})
    plans = [Evening(city, planner=planner, drive_minute_price=p).out("L1 L2").plan for p in (0, 9)]
    assert plans[0].moves == plans[1].moves


@pytest.mark.parametrize(("share", "origin"), [(0.9, "H4"), (1.1, "H8"), (None, "H8")])
def test_a_preference_is_broken_only_to_save_more_than_its_price(share, origin):
    # The price is set just under, and just over, what the far spare would add in travel.
    reference = Reference(SPARES, "ladder")
    near, far = (reference.excess(["L1", "L2"], [(c, "H2")]) for c in ("L4", "L8"))
    rule = avoid("L3, L4, L40, L5, L6, L7", **({"price": (far - near) * share} if share else {}))
    (move,) = Evening(SPARES, rule).out("L1 L2").plan.moves
    assert move.origin == origin
    assert (move.outweighed, move.gave_way) == (["theirs"] if origin == "H4" else [], [])


@pytest.mark.parametrize("planner", CAREFUL)
def test_every_planner_heeds_a_priced_preference(planner):
    (move,) = Evening(SPARES, avoid("L4, L40", price=5), planner=planner).out("L1 L2").plan.moves
    assert move.origin != "H4"


SLIVERS = {"name": "slivers", "call_for": {"uncovered_boxes": 3}}
# H3 and H4 share two boxes and no more. The spare in H9 is far off.
SLIVER_TOWN = town(
    {"H1": (1, 0), "H2": (2, 0), "H3": (3, 0), "H4": (4, 0), "H9": (12, 0)},
    {"L1": "H1", "L2": "H2", "L3": "H3", "L4": "H4", "L9": "H9", "L90": "H9"},
    [(1.2, 0), (1.4, 0), (1.6, 0), (1.8, 0), (3.4, 0), (3.6, 0), (12, 1)],
)


@pytest.mark.parametrize(("price", "origin"), [(0.02, "H3"), (2, "H9"), (None, "H9")])
def test_a_sliver_is_opened_only_at_its_price(price, origin):
    evening = Evening(SLIVER_TOWN, SLIVERS, sliver_box_price=price, drive_minute_price=0.1)
    (move,) = evening.out("L1 L2 L4").plan.moves
    assert move.origin == origin
    assert [(gap.houses, gap.boxes) for gap in move.opens] == [(["H3", "H4"], 2)] * (origin == "H3")
    slivers = [term.move for term in move.breakdown.terms if term.key == "slivers"]
    assert sum(slivers) == pytest.approx(0.04 if origin == "H3" else 0)


@pytest.mark.parametrize("planner", CAREFUL)
def test_a_small_gap_is_not_worth_a_long_line_of_moves(planner):
    # Only the odd houses from H3 are staffed. To cover H1 and H2, all four must shift to the even.
    def plan(**settings):
        return Evening(high_street(9), planner=planner, **settings).out("L1 L2 L4 L6 L8").plan

    assert (len(plan().moves), plan().still_uncovered) == (4, [])
    assert len(plan(boxes_worth_a_move=2).moves) == 4
    short = plan(boxes_worth_a_move=3)
    assert short.moves == []
    assert "it would take over 3 moves, too many for 4 boxes" in short.still_uncovered[0].reason


def test_the_limit_on_moves_is_not_blamed_when_no_number_would_do():
    (gap,) = Evening(high_street(4), boxes_worth_a_move=3).out("L1 L2 L4").plan.still_uncovered
    assert gap.reason == "every free ladder would open another gap by leaving"


@settings(max_examples=40)
@given(st.integers(0, 10**6), st.integers(2, 4))
def test_joint_finds_the_least_whole_cost_and_its_terms_add_up(seed, out):
    city = random_town(seed, houses=9)
    busy, reference = random_fire(city, seed, out), Reference(city, "ladder")
    rules = Rules(rules=[avoid("L1, L2, L3, L4", price=0.1)], drive_minute_price=0.03)

    def whole(moves):
        extras = (0.03 * reference.drive(c, h) + 0.1 * (int(c[1:]) <= 4) for c, h in moves)
        return reference.excess(busy, moves) + sum(extras)

    plan = assistant.plan(city, rules, busy)
    moves = [(move.company, move.house) for move in plan.moves]
    ways = [way for hosts in reference.covers(busy) for way in reference.ways_to_fill(busy, hosts)]
    if ways := [way for way in ways if not reference.uncovered(reference.staffed(busy, way))]:
        assert whole(moves) <= 1.01 * min(map(whole, ways)) + 1e-9
    for move in plan.moves:
        others, total = [pair for pair in moves if pair[0] != move.company], move.breakdown.total
        for column in ("move", "no_move"):
            terms = sum(getattr(term, column) for term in move.breakdown.terms)
            assert terms == pytest.approx(getattr(total, column))
        assert total.move - total.no_move == pytest.approx(whole(moves) - whole(others), abs=1e-9)
        swaps = {
            c: [*others, (c, move.house)] for c in reference.home.keys() - {*busy, *dict(moves)}
        }
        before = reference.uncovered(reference.staffed(busy, moves))
        extras = sorted(
            whole(way) - whole(moves)
            for way in swaps.values()
            if reference.uncovered(reference.staffed(busy, way)) <= before
        )
        assert [other.extra_cost for other in move.alternatives] == pytest.approx(
            extras[:2], abs=1e-9
        )
        if extras:
            assert total.other - total.move == pytest.approx(extras[0], abs=1e-9)
            assert sum(term.other for term in move.breakdown.terms) == pytest.approx(total.other)


def test_the_solver_prints_nothing_and_leaves_standard_output_alone(capfd, monkeypatch):
    program = Program()
    chosen = program.variables([1, 1, 1])
    program.constrain((0, chosen, [2, 3, 4]), least=5, most=np.inf)
    with monkeypatch.context() as patched:
        patched.delattr("os.dup2")
        assert program.minimise(chosen, [1, 1, 3]).round().tolist() == [1, 1, 0]
        assert program.minimise(chosen, [1, 1, 3], zero=chosen[1:]) is None
    assert capfd.readouterr() == ("", "")


def test_the_default_rules_allow_a_very_long_drive_only_as_a_last_resort_and_say_so():
    houses = {"H1": (0, 0), "H2": (1, 0), "H3": (19, 0), "H4": (20, 0)}
    boxes = [(east + n / 20, 0) for east in (0, 19) for n in range(1, 13)]
    city = town(houses, {f"L{n}": f"H{n}" for n in range(1, 5)}, boxes)
    (move,) = assistant.plan(city, assistant.load_rules(), ["L1", "L2"]).moves
    assert move.drive_minutes > 35
    assert move.gave_way == ["no drive over 35 minutes"]


def test_a_price_is_added_to_the_1974_cost_of_a_plan():
    def total(*rules):
        situation = Evening(SPARES, *rules).out("L1 L2").situation
        arrays = FleetArrays(situation.roll, situation.in_force, "ladder")
        problem = Decision(arrays, Circumstances("heuristic", [], [], [])).problem
        pricing = SquareRootPricing(problem, square_root_losses(problem))
        return pricing.totals([[arrays.move("L40", "H2")]])[0]

    assert total(avoid("L40", price=5)) - total() == pytest.approx(5)
