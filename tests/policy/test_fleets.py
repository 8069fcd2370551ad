"""Other kinds, quints, shared crews, tags, closed houses, posts and standing orders."""

import numpy as np
import pytest

import assistant
from assistant.city.roster import Turnout
from assistant.policy.advisor import PLANNER_NAMES
from benchmarks.fleets import PLANNERS, Night, random_city
from tests.support.evening import Evening
from tests.support.towns import each, high_street, street, town

PORT_ALDER = assistant.load_city()


def test_a_kind_is_planned_only_if_the_rules_give_it_a_number():
    city = street(each("E") + " T2 T4 T6 T8")
    shown = Evening(city).out("T2 T4")
    assert (shown.gaps, shown.moves) == ([], {})
    assert "only shown" in shown.situation.why_not("T8")
    planned = Evening(city, closest={"tanker": 2}).out("T2 T4")
    assert (planned.gaps, list(planned.moves)) == (["H2 H4"], ["T8"])


def test_what_is_not_planned_is_never_called_covered():
    evening = Evening(street(each("E")), closest={"engine": 0}).out("E3 E4")
    assert evening.gaps == []
    assert evening.situation.why_nothing().startswith("No kind of company is planned")
    shown = Evening(street(each("E") + " T2")).out("T2")
    assert shown.situation.why_nothing().startswith("Only T2 left quarters")


@pytest.mark.parametrize(
    ("busy", "moves"),
    [
        ("L1,L2,L4", [("L16", "H1", 0.2931), ("L20", "H2", 0.2029)]),
        ("E1,E2,E3,E4,L1,L3", [("E5", "H1", 0.1932), ("E12", "H2", 0.3548), ("L20", "H1", 0.1583)]),
    ],
)
def test_the_1977_rules_give_the_plans_and_costs_that_the_first_release_gave(busy, moves):
    plan = assistant.plan(PORT_ALDER, assistant.load_rules("new-york-1977"), busy)
    assert [(m.company, m.house, round(m.cost.total, 4)) for m in plan.moves] == moves


def test_a_quint_at_a_fire_is_missed_as_both_its_kinds():
    plan = Evening(street("E1 E2 Q3 E4 E5 L2 L4 L5", 5)).out("Q3 E4 L4").plan
    assert [(gap.kind, gap.houses) for gap in plan.uncovered] == [
        ("engine", ["H3", "H4"]),
        ("ladder", ["H3", "H4"]),
    ]


def test_one_quint_closes_two_kinds_of_gap_in_one_move():
    city = street(f"{each('E')} {each('L')} Q8")
    (move,) = Evening(city).out("E3 E4 L3 L4").plan.moves
    assert move.company == "Q8"
    assert sorted(gap.kind for gap in move.covers) == ["engine", "ladder"]


def rather(company):
    """A rule that makes this company the first choice among engines."""
    others = [name for name in each("E").split() if name != company]
    return {"name": "rather", "when": {"kind": "engine"}, "avoid": {"company": others}}


def test_a_quint_is_left_for_the_gap_that_only_it_can_close():
    """The quint is the first choice for H3 or H4, and the only ladder that may move."""
    city = street(each("E") + " Q5 L5 L7 L8")
    rules = rather("Q5"), {"name": "stay", "never": {"company": "L5"}}
    assert list(Evening(city, *rules).out("E3 E4").moves) == ["Q5"]
    evening = Evening(city, *rules).out("E3 E4 L7 L8")
    assert evening.moves["Q5"] in ("H7", "H8")
    assert evening.plan.still_uncovered == []


@pytest.mark.parametrize(
    ("names", "crew", "mover"),
    [("Q6", {}, "Q6"), ("E6A L6", {"E6A": {"crew": "six"}, "L6": {"crew": "six"}}, "E6A")],
)
def test_no_engine_goes_whose_leaving_would_open_a_ladder_gap(names, crew, mover):
    city = street(f"{each('E')} L1 L7 {names}", details=crew)
    assert list(Evening(city, rather(mover)).out("E3 E4").moves) == [mover]
    evening = Evening(city, rather(mover)).out("E3 E4 L7")
    assert mover not in evening.moves
    assert "ladder" in evening.situation.why_not(mover)
    assert {gap.kind for gap in evening.situation.would_uncover([(mover, "H4")])} == {"ladder"}


def test_two_engines_with_one_crew_are_one_company():
    details = {"E6": {"crew": "six", "tags": ("spare",)}, "E6A": {"crew": "six"}}
    city = street(each("E") + " E6A", details=details)
    others = {"name": "others", "never": {"company": "E1, E2, E5, E7, E8"}}
    spares = {"name": "spares", "never": {"tag": "spare"}}
    assert list(Evening(city, others, spares).out("E3 E4").moves) == ["E6A"]
    assert Evening(city, others).out("E3 E4 E7").moves == {}


def test_a_quint_stays_while_its_other_kind_needs_it():
    city = street(f"{each('E')} {each('L')} Q8")
    evening = Evening(city).out("E3 E4 L3 L4", 200).moved("Q8", "H4").wait(30)
    assert evening.status("E3 E4", "quarters").moves == {}
    assert evening.status("L3 L4", "quarters").moves == {"Q8": "H8"}


def test_like_replaces_like():
    towers = {name: {"tags": ("tower",)} for name in ("L3", "L4", "L8")}
    city = street(each("L"), details=towers)
    assert "L8" not in Evening(city).out("L3 L4").moves
    like = {"name": "like", "avoid": {"unlike": "tower"}}
    assert list(Evening(city, like).out("L3 L4").moves) == ["L8"]
    assert Evening(city, like).out("L5 L6").plan.moves[0].gave_way == []


def closed(evening, house):
    return evening.enter(type="house", house=house, open=False)


def test_a_closed_houses_boxes_fall_to_the_next_closest():
    evening = closed(Evening(high_street()), "H4")
    assert evening.gaps == []
    assert evening.out("L3 L5").gaps == ["H3 H5"]
    assert evening.moves in ({"L4": "H3"}, {"L4": "H5"})
    assert evening.situation.broken_rules("L1", "H4") == ["closed houses stay empty"]


def test_nobody_is_sent_to_a_flooded_house_until_it_is_open_again():
    evening = Evening(PORT_ALDER)
    evening.advisor = type(evening.advisor)(PORT_ALDER, assistant.load_rules())
    assert "H20" in evening.moved("E20", "H21").wait(30).moves.values()
    assert closed(evening, "H20").wait(120).moves == {}
    assert "H20 is closed" in evening.situation.why_not("E20")
    assert evening.enter(type="house", house="H20", open=True).moves == {"E20": "H20"}


def test_a_kind_whose_only_house_is_closed_is_seen_uncovered():
    evening = closed(Evening(street(each("E") + " L4")), "H4").out("L4")
    assert (evening.gaps, evening.moves) == (["H4"], {})


@pytest.mark.parametrize(
    ("post", "left"), [("B2", []), ("B4", ["B0", "B1"]), ("B5", ["B0", "B1", "B2", "B3"])]
)
def test_a_post_covers_the_boxes_that_it_reaches_as_soon_as_their_own_houses(post, left):
    """B0 to B3 are 0.8, 0.6, 0.6 and 0.8 miles from the further of H1 and H2.

    B4 is 0.9, 0.7, 0.5 and 0.3 miles from them.
    """
    houses = {f"H{n}": (n, 0) for n in range(1, 5)}
    boxes = [(x, 0) for x in (1.2, 1.4, 1.6, 1.8, 2.1, 3.4)]
    city = town(houses, {f"L{n}": f"H{n}" for n in range(1, 5)}, boxes)
    gaps = Evening(city).out("L1 L2").moved("L4", f"box {post}").plan.uncovered
    assert [city.boxes.ids[box] for gap in gaps for box in gap.box_indexes] == left


def test_a_posted_ladder_is_first_due_near_its_post_and_is_no_engine():
    evening = Evening(street(f"{each('E')} {each('L')}")).out("L3 L4 E3 E4")
    assert evening.situation.would_uncover([("L8", "box B9")]) == []
    assert evening.situation.price("L8", "box B9").no_move > 0
    situation = evening.moved("L8", "box B9").situation
    assert situation.first_arrival("ladder")[8:11] == pytest.approx([0.4, 0, 0.4], abs=0.01)
    assert [gap.kind for gap in situation.plan.uncovered] == ["engine"]
    assert evening.wait(30).moves.keys().isdisjoint({"L8"})


def test_a_list_of_places_may_name_a_post():
    hold = {"name": "hold", "when": {"kind": "ladder"}, "call_for": {"hold": "box B9"}}
    evening = Evening(high_street(), hold)
    ((company, post),) = evening.moves.items()
    assert post == "box B9"
    assert evening.moved(company, post).wait(60).moves == {}


def test_a_house_left_with_only_a_slow_company_is_a_gap_where_turnout_counts():
    city = street("E1 E1A E8", details={"E1A": {"turnout": (Turnout(8),)}})
    timed = {"name": "timed", "call_for": {"first_arrival_over": 7, "with_turnout": True}}
    assert Evening(city, timed).out("E1A").gaps == []
    assert Evening(city, timed).out("E1").gaps == ["H1"]
    assert "E1" not in Evening(city, timed).out("E8").moves


@pytest.mark.parametrize("order", [{"company": "L6"}, {"tag": "tower"}, {"district": "East"}])
def test_a_standing_order_is_as_firm_as_a_rule(order):
    city = street(
        each("L"),
        details={"L6": {"tags": ("tower",)}},
        districts=lambda x: "East" if x > 5.5 else "",
    )
    only = {"name": "only L6", "never": {"company": "L1, L2, L5, L7, L8"}}
    evening = Evening(city, only).out("L3 L4")
    assert list(evening.moves) == ["L6"]
    assert evening.enter(type="standing_order", **order).moves == {}
    assert "standing order" in evening.situation.why_not("L6")
    assert list(evening.enter(type="standing_order", lifted=True, **order).moves) == ["L6"]


@pytest.mark.parametrize("planner", PLANNERS)
def test_random_fleets_use_no_crew_twice_open_no_gap_and_break_no_firm_rule(planner):
    nights = [Night.drawn(seed) for seed in (*range(22), 170, 230, 249)]
    plans = [night.plan(planner) for night in nights]
    assert sum(len(plan.moves) for plan in plans) > 15
    assert [night.faults(plan) for night, plan in zip(nights, plans, strict=True)] == [[]] * 25


def anything_happens(evening, city, random):
    company, house = random.choice(list(city.companies)), random.choice(city.house_ids)
    match random.integers(8):
        case 0 | 1:
            evening.fire(f"B{random.integers(3)}", company, level=2)
        case 2:
            evening.status(company, random.choice(["quarters", "out_of_service", "responding"]))
        case 3:
            evening.enter(type="house", house=house, open=bool(random.integers(2)))
        case 4:
            evening.moved(company, random.choice([house, f"box B{random.integers(24)}"]))
        case 5:
            evening.enter(type="close", incident=f"B{random.integers(3)}")
        case _:
            for mover, host in evening.moves.items():
                evening.moved(mover, host)
    evening.wait(int(random.integers(25)))


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 4, 5, 38])
def test_through_any_evening_the_advice_is_sound_and_every_question_has_an_answer(seed):
    random = np.random.default_rng(seed)
    city, planner = random_city(random), PLANNER_NAMES[seed % len(PLANNER_NAMES)]
    rules = (
        {"name": "sent", "when": {"fire": {"level": 2}}, "call_for": {"sent_from_house": 1}},
        {
            "name": "hold",
            "when": {"kind": "engine", "free_at_most": 3},
            "call_for": {"hold": "box B5"},
        },
        {"name": "timed", "call_for": {"first_arrival_over": 9, "with_turnout": True}},
        {"name": "lend", "lend_at_most": "1/2"},
        {"name": "pairs", "avoid": {"partner_away": True}},
    )
    evening = Evening(city, *rules, planner=planner, closest=dict.fromkeys(city.kinds, 2))
    for _ in range(20):
        anything_happens(evening, city, random)
        situation = evening.situation
        pairs = [(move.company, move.house) for move in situation.plan.moves]
        leaving = [city.companies[n] for n, _ in pairs if not situation.roll[n].relocated]
        assert len({company.crew for company in leaving}) == len(leaving)
        assert situation.city.closed.isdisjoint(house for _, house in pairs)
        assert planner == "cards" or situation.would_uncover(pairs) == []
        company = random.choice(list(city.companies))
        assert situation.why_not(company) and situation.why_nothing()
        assert np.isfinite(situation.price(company, "box B7").total)
