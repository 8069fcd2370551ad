import random
import subprocess
import sys
from itertools import islice

import pytest

import assistant
from assistant.policy.rules import Rules
from benchmarks.cases import cases
from benchmarks.plain_stages import PlainStages
from benchmarks.reference import Reference
from tests.support.new_york import new_york


def test_the_neighbourhoods_with_line_travel():
    city = new_york(rates=False)
    assert [len(city.neighbourhoods(kind, 2)) for kind in city.kinds] == [439, 317]


@pytest.mark.parametrize("rates", [True, False])
def test_the_default_rules_leave_city_island_its_ladder(rates):
    city, busy = new_york(rates=rates), ["L17", "L29", "L42", "L55"]
    plan = assistant.plan(city, assistant.load_rules(), busy)
    assert plan.moves
    assert not plan.still_uncovered
    assert "L53" not in [move.company for move in plan.moves]


def test_the_papers_rules_take_it():
    rules = assistant.load_rules("new-york-1977")
    plan = assistant.plan(new_york(rates=False), rules, ["L17", "L29", "L42", "L55"])
    assert "L53" in [move.company for move in plan.moves]


def test_city_islands_engine_is_missed_at_once():
    (move,) = assistant.plan(new_york(), assistant.load_rules(), ["E70"]).moves
    assert (move.acting_as, move.rule) == ("E70", "isolated engine")


def test_staged_agrees_with_a_plain_integer_program():
    city = new_york()
    reference = Reference(city, "ladder")
    plain = PlainStages(reference)
    for case in islice((case for case in cases(city, 5) if case.kind == "ladder"), 6):
        plan = assistant.plan(city, Rules(), case.busy, "staged")
        assert {(move.company, move.house) for move in plan.moves} == set(plain.plan(case.busy))


def advice(busy):
    return assistant.plan(new_york(), assistant.load_rules(), busy.split())


def test_a_hundredth_of_a_minute_does_not_buy_a_drive_from_another_borough():
    (ladder,) = (m for m in advice("SQ41 E60 E71 E83 L17 L29 L55").moves if m.kind == "ladder")
    assert ladder.drive_minutes < 5


@pytest.mark.parametrize("planner", ["joint", "staged"])
def test_no_squad_and_no_very_long_drive_while_others_can_go(planner):
    city, rules = new_york(), assistant.load_rules()
    staten_island = [f"E{n}" for n in (151, 157, 158, 159, 160, 162, 164, 167, 168)]
    fires = [case.busy for case in islice(cases(city, 7), 24)]
    moves = [
        move
        for busy in (staten_island, *fires)
        for move in assistant.plan(city, rules, busy, planner).moves
    ]
    assert len(moves) > 50
    assert [m.company for m in moves if m.company.startswith("SQ") or m.drive_minutes > 35] == []


def test_a_large_plan_shows_no_cheaper_company_than_its_own():
    ladders = [name for name in new_york().companies if name.startswith("L")]
    staten_island = [f"L{number}" for number in range(76, 88)]
    for busy in (staten_island, random.Random(3).sample(ladders, 40)):
        moves = advice(" ".join(busy)).moves
        rivals = (each for move in moves for each in move.alternatives if not each.gave_way)
        assert min(each.extra_cost for each in rivals) > -0.005


def test_planning_leaves_the_heavy_parts_of_scipy_unloaded():
    script = (
        "import sys, assistant;"
        "city = assistant.load_city();"
        "assert assistant.plan(city, assistant.load_rules(), list(city.companies)[::3]).moves;"
        "print([name for name in ('scipy.optimize', 'scipy.sparse') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
