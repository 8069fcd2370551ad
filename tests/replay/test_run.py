"""Every figure here is worked by hand: houses a mile apart, two minutes a mile, and boxes with a
tenth of an alarm an hour.
"""

import pytest
from pytest import approx

from assistant.board.events import Move
from assistant.policy.rules import Rules
from assistant.replay.coverage import CoverageMetric
from assistant.replay.logs import scenario_of
from assistant.replay.run import Run
from tests.replay.evenings import STREET, begun, event, fire, moment, played, run_of, status
from tests.support.towns import high_street

# Without H3 and H4, eight boxes are 0.2, 0.6, 1, 1, 1, 1, 0.6 and 0.2 miles further from a ladder.
BOTH_EMPTY = 5.6 * 2 * 0.1
# With H1 or H4 alone empty, the boxes on each side of it are 0.6 and 0.2 miles further.
ONE_SIDE = 0.8 * 2 * 0.1


def close_to(value):
    return approx(value, rel=1e-4)


def sent(run):
    return [(response.incident, response.company) for response in run.record().responses]


def test_with_no_moves_the_gap_stands_as_long_as_the_fire():
    run = played(fire())
    measures, (gap,) = run.measures(), run.record().gaps
    assert (gap.houses, gap.boxes, gap.minutes) == (("H3", "H4"), 4, 120)
    assert measures.uncovered_box_hours == close_to(4 * 2)
    assert measures.excess_minutes == close_to(2 * BOTH_EMPTY)
    assert measures.lowest_share_covered == close_to(24 / 28)
    assert (measures.neighbourhoods_open_30_minutes, measures.serious_fires) == (1, 1)
    assert measures.serious_travel_minutes == close_to(0.8)
    assert measures.serious_assignment_minutes == close_to((0.8 + 1.2) / 2)
    assert run.record().busy_minutes == {"L3": close_to(120.8), "L4": close_to(121.2)}


def test_a_mover_covers_nothing_on_its_way_there_or_home():
    moves = [
        event(10, "move", company="L1", house="H3"),
        event(130, "move", company="L1", house="H1"),
    ]
    measures = played(fire() + moves, "logged").measures()
    assert measures.uncovered_box_hours == close_to(4 * 14 / 60)
    excess = 14 * BOTH_EMPTY + 106 * 2 * ONE_SIDE + 124 * ONE_SIDE
    assert measures.excess_minutes == close_to(excess / 60)
    assert (measures.moves, measures.move_moments, measures.returns) == (1, 1, 1)
    assert (measures.drive_minutes, measures.return_minutes) == (close_to(4), close_to(4))


def test_other_columns_ignore_the_logs_moves():
    assert not played([*fire(), event(10, "move", company="L1", house="H3")]).record().moves


@pytest.mark.parametrize("planner", ["joint", "staged", "heuristic", "nearest"])
def test_a_planner_closes_the_gap_in_one_drive_and_sends_the_company_home(planner):
    run = played(fire(), planner)
    out, home = run.record().moves
    assert (out.at, out.home, home.home, home.company) == (moment(0), False, True, out.company)
    assert out.house in ("H3", "H4") and out.reason and home.at >= moment(120)
    assert run.measures().longest_open_minutes == close_to(out.drive_minutes)
    assert not run.desk.advisor.roll_call(run.desk.board, run.now).away


def test_the_closest_companies_go_whoever_the_log_sent():
    assert sent(played(fire(("L7", "L8")))) == [("fire", "L3"), ("fire", "L4")]


def test_a_relocated_company_answers_from_its_host_and_goes_back_there():
    events = [*fire(), event(1, "move", company="L8", house="H3"), *run_of(30, 10, "L2")]
    moved, stayed = begun(events, "logged"), played(events)
    moved.advance(moment(60))
    assert moved.record().responses[-1][4:] == ("L8", 0, close_to(0.8))
    assert stayed.record().responses[-1][4:] == ("L2", 0, close_to(2.8))
    state = moved.desk.advisor.roll_call(moved.desk.board, moved.now)["L8"]
    assert (state.house, state.status) == ("H3", "quarters")


def test_a_mover_that_is_given_an_alarm_on_its_way_covers_no_sooner():
    run = played(
        [*fire(), event(0, "move", company="L8", house="H3"), *run_of(9, 10, "L2")], "logged"
    )
    assert run.record().responses[-1][4:] == ("L8", 0, close_to(1 + 0.8))
    assert run.measures().longest_open_minutes == close_to(10)


def test_arrival_figures():
    runs = [
        *run_of(0, 30, name="a"),
        *run_of(1, 30, "L4", name="b"),
        *run_of(2, 30, "L2", name="c"),
    ]
    runs += [*run_of(3, 30, "L5", name="d"), *run_of(4, 30, "L1", name="e")]
    measures = played(runs).measures()
    assert measures.mean_travel_minutes == close_to((0.8 + 1.2 + 2.8 + 3.2 + 4.8) / 5)
    assert measures.p90_travel_minutes == close_to(3.2 + 0.6 * 1.6)
    assert measures.share_within_240_seconds == 0.8
    assert (measures.uncovered_box_hours, measures.excess_minutes) == (0, 0)


def test_a_job_that_nobody_sized_up_opens_a_gap_when_it_has_lasted_the_threshold():
    events = [each for each in fire() if each.type != "size_up"]
    (gap,) = played(events).record().gaps
    assert gap.start == approx(moment(60), abs=0.01)
    assert played(events, "staged").record().moves[0].at == moment(60)


def test_a_companys_own_estimate_goes_to_whoever_has_its_job():
    events = [each for each in fire(("L7", "L8")) if each.type != "size_up"]
    events += [status(5, company, "working", minutes=90) for company in ("L7", "L8")]
    (gap,) = played(events).record().gaps
    assert (gap.houses, gap.start) == (("H3", "H4"), moment(5))


def test_a_company_out_of_service_is_out_in_every_run_and_is_replaced_at_its_job():
    events = [*run_of(0, 30, "L8"), status(5, "L3", "out_of_service"), status(65, "L3", "quarters")]
    run = played(events)
    assert sent(run) == [("run", "L3"), ("run", "L4")]
    assert run.measures().excess_minutes == close_to(2 * ONE_SIDE)
    assert run.measures().mean_travel_minutes == close_to(0.8)


def test_companies_at_work_with_no_incident_stay_as_named():
    events = [status(0, name, "working", minutes=120) for name in ("L6", "L7")]
    (gap,) = played([*events, status(90, "L7", "quarters")]).record().gaps
    assert (gap.houses, gap.minutes) == (("H6", "H7"), 90)


def test_a_logged_move_waits_for_a_company_that_this_run_has_sent_out():
    events = [*run_of(0, 20, "L8"), event(5, "move", company="L3", house="H8")]
    assert [(move.company, move.at) for move in played(events, "logged").record().moves] == [
        ("L3", moment(20))
    ]


def test_a_reserve_company_answers_like_any_other():
    reserve = event(0, "reserve", company="L9", kind="ladder", house="H3")
    events = [reserve, *run_of(1, 9, name="a"), *run_of(2, 9, "L9", name="b")]
    assert sent(played(events)) == [("a", "L3"), ("b", "L9")]


def test_a_call_waits_for_the_next_company_and_may_go_unanswered():
    events = [*run_of(0, 10, "L1", "B0", "a"), *run_of(1, 30, "L2", "B0", "b")]
    events += [*run_of(2, 3, "L3", "B0", "brief"), *run_of(6, 30, "L4", "B0", "waits")]
    run = Run(high_street(2), Rules(), scenario_of(events, STREET, Rules()), "none")
    run.advance()
    assert sent(run)[2:] == [("brief", None), ("waits", "L1")]
    # L1 is released at minute 10, and is taken to start from its house.
    assert run.record().responses[-1].minutes == close_to(4 + 0.4 + 0.4)
    assert run.measures().unanswered == 1


def test_mutual_aid_goes_last():
    city = high_street(2, aid=(1.2, 0))
    events = [*run_of(0, 9, "LAID", "B0", "a"), *run_of(1, 9, "L1", "B0", "b")]
    run = played(events + run_of(2, 9, "L2", "B0", "c"), city=city)
    assert [company for _, company in sent(run)] == ["L1", "L2", "LAID"]


def test_with_every_company_out_the_figures_stay_finite():
    city = high_street(2)
    events = [status(0, name, "out_of_service") for name in ("L1", "L2")]
    measures = played([*events, status(60, "L1", "out_of_service")], "joint", city).measures()
    assert (measures.lowest_share_covered, measures.uncovered_box_hours) == (0, 4)
    assert measures.excess_minutes == close_to(2 * ONE_SIDE)


def test_every_run_is_judged_by_the_yardstick_and_not_by_its_own_rules():
    lax = Rules(p=5, serious_fire_minutes=500)
    measures = played(fire(), "joint", rules=lax, metric=CoverageMetric(STREET, Rules())).measures()
    assert (measures.moves, measures.uncovered_box_hours) == (0, close_to(8))


def test_a_district_is_measured_alone():
    city = high_street(districts=lambda east: "West" if east < 3.5 else "East")
    measures = played(fire(), city=city, metric=CoverageMetric(city, Rules(), "West")).measures()
    assert measures.uncovered_box_hours == close_to(2 * 2)
    assert measures.excess_minutes == close_to(BOTH_EMPTY)
    assert measures.lowest_share_covered == close_to(8 / 10)


def trainee_moves(minutes):
    run = begun(fire(), "joint", accepts=None)
    run.advance(moment(minutes))
    run.desk.enter([Move(at=STREET.local(run.now), company="L1", house="H3")])
    run.advance(moment(minutes + 1))
    return run


def test_a_run_carries_out_what_is_entered_at_its_desk():
    run = trainee_moves(30)
    assert run.next_moment == approx(moment(34), abs=0.01) and not run.finished
    run.advance()
    assert run.finished and run.measures().uncovered_box_hours == close_to(4 * 34 / 60)


def test_a_move_that_is_undone_was_never_made():
    run = trainee_moves(30)
    run.desk.undo()
    run.advance()
    assert (run.measures().moves, run.measures().uncovered_box_hours) == (0, close_to(8))


def test_a_company_that_turns_back_never_covers():
    run = trainee_moves(30)
    run.desk.enter([event(31, "cancel", company="L1")])
    run.advance()
    assert run.measures().uncovered_box_hours == close_to(8)
    assert run.measures().excess_minutes == close_to(2 * BOTH_EMPTY + ONE_SIDE * 2 / 60)


def test_years_of_silence_with_a_company_out_are_soon_played():
    years = 50 * 365 * 1440
    run = played([status(0, "L1", "out_of_service"), status(years, "L1", "quarters")], "joint")
    assert run.measures().excess_minutes == close_to(ONE_SIDE * years / 60)
