"""Twelve departments' published move-up policies, each written as rules for a synthetic street.

The street has eight houses a mile and two minutes apart, and a box is covered from the house on
either side of it. Box B8 is just past H3, B12 just past H4.
"""

from datetime import time
from itertools import permutations

import pytest

from assistant.city.roster import Turnout
from tests.support.evening import Evening
from tests.support.towns import each, street

ENGINES = street(each("E"))


def west_and_east(x):
    return "West" if x < 4.5 else "East"


def rule(name="policy", **fields):
    return {"name": name, **fields}


def hosts(evening):
    return sorted(evening.moves.values())


COVER_A_STATION = (
    rule("multiple", when={"fire": {"level": 2}}, call_for={"sent_from_house": 1}, at_once=True),
    rule("lent", call_for={"sent_from_house": 2, "out_of_district": True}),
    rule(
        "silent",
        when={"fire": {"level": "working", "no_report_minutes": 10}},
        call_for={"sent_from_house": 1},
    ),
)


def test_bucks_county_covers_a_station_at_once_on_a_multiple_alarm():
    assert hosts(Evening(ENGINES).fire("B8", "E3", level=2)) == []
    assert hosts(Evening(ENGINES, *COVER_A_STATION).fire("B8", "E3")) == []
    (move,) = Evening(ENGINES, *COVER_A_STATION).fire("B8", "E3", level=2).plan.moves
    assert (move.house, move.rule) == ("H3", "multiple")
    assert move.reason == "H3 has sent E3, so the rule 'multiple' covers it."


def test_bucks_county_covers_a_station_with_two_engines_on_mutual_aid():
    town = street(each("E") + " E3A", districts=west_and_east)
    assert hosts(Evening(town).fire("B20", "E3 E3A")) == []
    assert hosts(Evening(town, *COVER_A_STATION).fire("B8", "E3 E3A")) == []
    assert hosts(Evening(town, *COVER_A_STATION).fire("B20", "E3 E3A")) == ["H3"]


def test_bucks_county_covers_a_working_fire_with_no_report_after_ten_minutes():
    silent, heard = (Evening(ENGINES, *COVER_A_STATION).fire("B8", "E3") for _ in range(2))
    assert hosts(silent.wait(9)) == []
    assert hosts(silent.wait(1)) == ["H3"]
    heard.wait(5).enter(type="size_up", incident="B8", minutes=90)
    assert hosts(heard.wait(5)) == []


def test_bucks_county_moves_special_apparatus_to_the_centre_once_two_are_committed():
    town = street(each("E") + " T1 T2 T8")
    central = rule(when={"kind": "tanker", "committed_at_least": 2}, call_for={"hold": "H4"})
    anywhere = {"closest": {"tanker": 3}}
    assert Evening(town, **anywhere).out("T1 T2").moves == {}
    assert Evening(town, central, **anywhere).out("T1").moves == {}
    evening = Evening(town, central, **anywhere).out("T1 T2")
    assert evening.moves == {"T8": "H4"}
    assert evening.moved("T8", "H4").wait(30).moves == {}
    assert evening.status("T1 T2", "quarters").moves == {"T8": "H8"}


def test_bucks_county_never_strips_a_district_nor_covers_the_coverer():
    town = street(each("E"), districts=lambda x: "Tip" if x > 7.5 else "Town")
    others_stay = rule("only E8", never={"company": "E1, E2, E5, E6, E7"})
    assert list(Evening(town, others_stay).out("E3 E4").moves) == ["E8"]
    keep_one = rule(call_for={"district_below": 1})
    assert Evening(town, others_stay, keep_one).out("E3 E4").moves == {}
    assert Evening(ENGINES, keep_one).out("E3 E4").moved("E7", "H4").moves == {}


SECOND_ALARM = rule("card", when={"fire": {"level": 2}}, card={"E3": ["E8", "E7"]})


def test_metrofire_follows_its_card_from_the_alarm_that_it_is_for():
    assert "E8" not in Evening(ENGINES).fire("B8", "E3 E4", level=2).moves
    assert "E8" not in Evening(ENGINES, SECOND_ALARM).fire("B8", "E3 E4").moves
    (move,) = Evening(ENGINES, SECOND_ALARM).fire("B8", "E3 E4", level=2).plan.moves
    assert (move.company, move.house, move.card, move.gave_way) == ("E8", "H3", "card", [])
    assert move.reason == "The card 'card' sends E8 to H3."


@pytest.mark.parametrize("order", list(permutations(("E7", "E8"))))
def test_a_card_sends_its_first_company_however_far_that_is(order):
    town = street(each("E") + " E7A E8A")
    card = rule("card", card={"E3": list(order)})
    assert Evening(town, card).out("E3").moves == {order[0]: "H3"}


def test_a_card_goes_on_to_its_next_company_and_then_to_the_planner():
    evening = Evening(ENGINES, SECOND_ALARM).fire("B8", "E3 E4", level=2)
    (move,) = evening.status("E8", "working", minutes=10).plan.moves
    assert move.reason == "The card 'card' names E8, but E8 is working, so E7 is next on it."
    (move,) = evening.status("E7", "working", minutes=10).plan.moves
    assert move.company not in ("E7", "E8") and move.gave_way == []
    assert move.reason.endswith(f"E7 is working, so {move.company} goes instead.")


def test_the_planner_steps_in_where_a_card_would_open_a_gap():
    card = rule("card", when={"fire": {"level": 2}}, card={"H3": "E5"})
    (move,) = Evening(ENGINES, card).fire("B8", "E3 E4", level=2).plan.moves
    assert move.house == "H3" and move.company != "E5"
    assert "but E5 would leave 4 boxes uncovered" in move.reason


def test_a_card_blames_the_limit_on_lending_that_another_kind_has_used_up():
    town = street(each("E") + " E7A L1 L2 L7 L8", districts=west_and_east)
    card = rule("card", card={"E3": "E7A", "L1": "L8"})
    plan = Evening(town, card, rule(lend_at_most=1), p=4).out("E3 L1").plan
    reasons = sorted(move.reason for move in plan.moves)
    assert "is barred by 'policy'" in reasons[0] and "sends" in reasons[1]


@pytest.mark.parametrize(("limit", "lent"), [("1/3", 1), ("19%", 0), ("20%", 1), (2, 2)])
def test_metrofire_and_mabas_limit_what_a_town_lends(limit, lent):
    """The West is wholly out, and needs two of the East's five."""
    town = street(each("E") + " E7A", districts=west_and_east)
    assert len(Evening(town).out(each("E", 1, 4)).moves) == 2
    plan = Evening(town, rule(lend_at_most=limit)).out(each("E", 1, 4)).plan
    assert len(plan.moves) == lent
    assert all(gap.barred_by == ["policy"] for gap in plan.still_uncovered)
    assert bool(plan.still_uncovered) == (lent < 2)


def test_a_company_at_another_towns_fire_counts_as_lent():
    town, one = street(each("E") + " E7A", districts=west_and_east), rule(lend_at_most=1)
    assert hosts(Evening(town, one).fire("B0", "E1 E2 E3 E4")) != []
    assert hosts(Evening(town, one).fire("B0", "E1 E2 E3 E4 E7A")) == []


def test_a_box_with_no_district_is_in_that_of_its_closest_house():
    town = street(each("E") + " E7A E7B", districts=west_and_east)
    town.boxes.district[:] = [""] * len(town.boxes)
    card = rule("card", when={"fire": {"district": "West"}}, card={"E3": "E8"})
    assert Evening(town, card).fire("B8", "E3").moves == {"E8": "H3"}
    assert Evening(town, card).fire("B20", "E3").moves == {}
    # E7A is at a fire in its own town, so the East has lent nobody yet.
    evening = Evening(town, card, rule(lend_at_most=1)).fire("B8", "E3").fire("B20", "E7A")
    assert evening.moves == {"E8": "H3"}


def test_boston_calls_named_neighbours_from_the_fifth_alarm():
    town = street(each("E", 1, 7) + " E8AID E6A")
    fifth = rule(when={"fire": {"level": 5}}, card={"H3": "E8AID"})
    assert "E8AID" not in Evening(town, fifth).fire("B8", "E3 E4", level=4).moves
    (move,) = Evening(town, fifth).fire("B8", "E3 E4", level=5).plan.moves
    assert (move.company, move.house, move.gave_way) == ("E8AID", "H3", [])


def test_mabas_changes_quarters_by_box_and_level_and_lends_a_fifth():
    town = street(each("E") + " E7A", districts=west_and_east)
    cards = (
        rule("box 8, 2nd", when={"fire": {"box": "B8", "level": 2}}, card={"E3": "E8"}),
        rule("box 8, 3rd", when={"fire": {"box": "B8", "level": 3}}, card={"E3": "E7", "E1": "E6"}),
    )
    fifth = rule(lend_at_most="20%")
    assert Evening(town, *cards, fifth).fire("B9", "E3", level=2).moves == {}
    assert Evening(town, *cards, fifth).fire("B8", "E3", level=2).moves == {"E8": "H3"}
    assert Evening(town, *cards).fire("B8", "E1 E3", level=3).moves == {"E7": "H3", "E6": "H1"}
    limited = Evening(town, *cards, fifth).fire("B8", "E1 E3", level=3)
    assert len(limited.moves.keys() & {"E6", "E7"}) == 1
    assert any("is barred by 'policy'" in move.reason for move in limited.plan.moves)


def test_surrey_keeps_more_engines_in_the_county_by_day_than_at_night():
    town = street(each("E", 1, 7) + " E8AID", districts=west_and_east)
    counts = (
        rule("day", when={"between": ["07:00", "19:00"]}, call_for={"city_below": 6}),
        rule("night", when={"between": ["19:00", "07:00"]}, call_for={"city_below": 5}),
    )
    assert Evening(town).out("E2 E6").moves == {}
    assert Evening(town, *counts, start="2024-03-04 23:00").out("E2 E6").moves == {}
    (move,) = Evening(town, *counts).out("E2 E6").plan.moves
    assert move.company == "E8AID"
    assert move.reason == "Testville is down to 5 engines, and should have 6."


def test_uk_guidance_holds_the_first_places_of_a_list_as_engines_run_short():
    short = {"kind": "engine", "free_at_most": 2}
    plan = (
        rule("thin", when=short, set={"k": 8}),
        rule("list", when=short, call_for={"hold": ["H4", "H7", "H1"]}),
    )
    assert Evening(ENGINES, plan[0]).out(each("E", 3, 8)).moves == {}
    assert hosts(Evening(ENGINES, *plan).out(each("E", 3, 8))) == ["H4", "H7"]
    assert Evening(ENGINES, *plan).out(each("E", 2, 8)).moves == {"E1": "H4"}
    assert Evening(ENGINES, *plan).out("E4 E7").moves == {}


@pytest.mark.parametrize("places", list(permutations(["H1", "H4", "H5"])))
def test_the_one_engine_that_may_move_takes_the_first_place_of_a_list(places):
    listed = rule("list", when={"kind": "engine"}, call_for={"hold": places})
    evening = Evening(ENGINES, listed, rule(never={"company": "E6, E7"}), k=8)
    assert evening.out(each("E", 1, 5)).moves == {"E8": places[0]}


def test_a_list_goes_on_to_its_second_place_when_nobody_may_go_to_the_first():
    listed = rule("list", when={"kind": "engine"}, call_for={"hold": "H5, H1, H4"})
    bars = rule(never={"company": "E6, E7"}), rule("flooded", never={"into": "H5"})
    assert Evening(ENGINES, listed, *bars, k=8).out(each("E", 1, 5)).moves == {"E8": "H1"}


BY_DAY = (Turnout(8, (time(7), time(17))), Turnout(3))
TEN_MINUTES = rule(call_for={"first_arrival_over": 10, "with_turnout": True})


def test_bavaria_reaches_every_road_in_ten_minutes_with_turnout():
    """By day a volunteer reaches one mile in time, and at night three and a half."""
    volunteers = {name: {"turnout": BY_DAY} for name in each("E").split()}
    town = street(each("E"), details=volunteers)
    by_road = rule(call_for={"first_arrival_over": 10})
    assert Evening(town, by_road, k=8).out("E3 E4").moves == {}
    assert Evening(town, TEN_MINUTES, k=8, start="2024-03-04 22:00").out("E3 E4").moves == {}
    evening = Evening(town, TEN_MINUTES, k=8).out("E3 E4")
    assert (evening.gaps, len(evening.moves)) == (["H3 H4"], 1)


def test_pacific_fire_district_loses_every_rig_of_a_crew_that_is_out():
    names, brush = each("E") + " B3 B4 B7", {"closest": {"brush": 2}}
    crews = {name: {"crew": name[1]} for name in ("E3", "B3")}
    assert Evening(street(names), **brush).out("E3 B4").moves == {}
    evening = Evening(street(names, details=crews), **brush).out("E3 B4")
    assert evening.situation.roll["B3"].crew_with == "E3"
    assert evening.moves == {"B7": "H4"}


def test_chicago_fills_one_key_house_on_any_alarm_however_short():
    key = rule(card={"E3": "E6"}, at_once=True)
    assert Evening(ENGINES, rule(card={"E3": "E6"})).status("E3", "responding").moves == {}
    assert Evening(ENGINES, key).status("E4", "responding").moves == {}
    evening = Evening(ENGINES, key).status("E3", "responding")
    assert evening.moves == {"E6": "H3"}
    assert evening.moved("E6", "H3").wait(25).moves == {}
    assert evening.status("E3", "quarters").moves == {"E6": "H6"}


def test_a_key_house_is_filled_at_once_when_its_crew_leaves_on_another_rig():
    town = street(each("E") + " B3", details={name: {"crew": "three"} for name in ("E3", "B3")})
    evening = Evening(town, rule(card={"E3": "E6"}, at_once=True)).status("B3", "responding")
    assert evening.moves == {"E6": "H3"}


def test_auckland_prefers_the_crew_that_has_been_less_busy():
    (usual,) = Evening(ENGINES).out("E3 E4").moves

    def after_a_job(minutes, *rules):
        evening = Evening(ENGINES, *rules).out(usual, minutes).wait(minutes)
        return list(evening.status(usual, "quarters").out("E3 E4").moves)

    rested = rule(avoid={"busier_by": 45})
    assert after_a_job(50) == after_a_job(40, rested) == [usual]
    assert after_a_job(50, rested) not in ([], [usual])
