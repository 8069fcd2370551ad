"""Other kinds, quints, shared crews, closed houses and posts, on the high street."""

from pytest import approx

from assistant.city.demand import Demand, IncidentType
from assistant.policy.rules import Rules
from assistant.replay.random_alarms import random_alarms
from assistant.replay.run import Run
from tests.replay.evenings import event, fire, moment, played, run_of, status
from tests.support.towns import each, street


def sent(run):
    return [response.company for response in run.record().responses]


def test_a_kind_is_measured_and_moved_only_if_the_rules_plan_for_it():
    city, events = street(f"{each('L')} {each('T')}"), fire(("T3", "T4"))
    assert played(events, "joint", city).measures().uncovered_box_hours == 0
    rules = Rules(closest={"tanker": 2})
    assert played(events, "none", city, rules).measures().kinds[
        "tanker"
    ].uncovered_box_hours == approx(8)
    assert played(events, "joint", city, rules).measures().kinds["tanker"].moves == 1


def test_a_quint_answers_one_call_and_leaves_both_of_its_kinds():
    city = street("E1 L1 E2 L2 Q3 Q4 E5 L5 E6 L6 E7 L7 E8 L8")
    run = played(fire(("E1", "L1")), "none", city)
    assert sent(run) == ["Q3", "Q4"]
    assert [(gap.kind, gap.boxes) for gap in run.record().gaps] == [("engine", 4), ("ladder", 4)]


def test_a_rig_is_not_sent_while_its_crew_is_out_with_another():
    crew = {"crew": "three"}
    city = street(f"{each('L')} {each('T')}", details={"L3": crew, "T3": crew})
    events = [*run_of(0, 10, "L1", name="a"), *run_of(1, 5, "T1", name="b")]
    assert sent(played([*events, *run_of(30, 5, "T1", name="c")], "none", city)) == [
        "L3",
        "T4",
        "T3",
    ]


def test_a_closed_house_sends_nobody():
    assert sent(played([event(0, "house", house="H3", open=False), *run_of(1, 10)])) == ["L4"]


def test_a_company_at_a_post_answers_and_covers_from_there():
    post = event(10, "move", company="L8", house="box B9")
    run = played([*fire(), post, *run_of(30, 5)], "logged")
    assert run.record().responses[-1][4:] == ("L8", 0, approx(0, abs=0.01))
    (gap,) = run.record().gaps
    assert gap.minutes == approx(10 + 2 * 4.6, abs=0.01)


def test_advice_to_turn_back_is_followed_and_only_the_driving_done_is_charged():
    events = [status(0, name, "working", minutes=120) for name in ("L3", "L4")]
    events += [status(0.5, name, "quarters") for name in ("L3", "L4")]
    out, home = played(events, "joint").record().moves
    assert (out.turned_back, out.drive_minutes) == (True, approx(0.5))
    assert (home.home, home.at, home.drive_minutes) == (True, moment(0.5), approx(0.5, abs=0.01))


def test_random_alarms_call_for_other_kinds():
    city = street(f"{each('L')} {each('T')}")
    grass = IncidentType(
        name="grass", share=1, engines=0, ladders=0, others={"tanker": 1}, minutes=9
    )
    city.demand = Demand(incidents=(grass, grass.model_copy(update={"others": {}, "ladders": 1})))
    run = Run(city, Rules(), random_alarms(city, 60, seed=1)[0], "none")
    run.advance()
    assert 20 <= run.measures().kinds["tanker"].first_arrivals <= 40
