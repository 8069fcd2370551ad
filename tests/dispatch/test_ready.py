"""Who is proposed from a fleet with quints, shared crews, volunteers, posts and closed houses."""

from datetime import time

import pytest

from assistant.city.roster import Turnout
from assistant.dispatch.assignment import propose
from tests.support.evening import MONDAY_NOON, Evening
from tests.support.towns import each, street


def proposed(city, engines, ladders=0, start=MONDAY_NOON, before=None, **others):
    """For a first alarm at box B8, a fifth of a mile past H3."""
    first = {"engines": engines, "ladders": ladders, "others": others, "minutes": 20}
    evening = Evening(city, start=start, levels={1: first})
    situation = (before(evening) if before else evening).situation
    proposal = propose(city, situation.in_force, situation.roll, 8, 1)
    return [(sent.company, sent.kind) for sent in proposal.companies]


def test_a_quint_fills_one_place_and_the_scarcer_one():
    city = street("Q3 E4 E5 L8")
    assert proposed(city, 1, 1) == [("E4", "engine"), ("Q3", "ladder")]
    assert proposed(city, 1, 0) == [("Q3", "engine")]


def test_one_crew_takes_one_rig():
    crew = {name: {"crew": "three"} for name in ("E3", "E3A", "T3")}
    city = street("E3 E3A T3 E5 T8", details=crew)
    assert proposed(city, 2, tanker=1) == [("E3", "engine"), ("E5", "engine"), ("T8", "tanker")]


@pytest.mark.parametrize(("start", "first"), [(MONDAY_NOON, "E4"), ("2024-03-04 20:00", "E3")])
def test_a_volunteer_is_passed_by_while_it_is_slow_to_turn_out(start, first):
    """E3 is 0.4 minutes from the box, and E4 1.6."""
    turnout = Turnout(5, (time(7), time(17))), Turnout(1)
    city = street(each("E"), details={"E3": {"turnout": turnout}})
    assert proposed(city, 1, start=start) == [(first, "engine")]


def test_a_post_sends_its_company_and_a_closed_house_none():
    city = street(each("E"))
    assert proposed(city, 1, before=lambda e: e.moved("E8", "box B8")) == [("E8", "engine")]
    shut = {"type": "house", "house": "H3", "open": False}
    assert proposed(city, 1, before=lambda e: e.enter(**shut)) == [("E4", "engine")]
