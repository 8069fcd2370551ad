import math

import pytest

from assistant.board import events as ev
from assistant.desk.event_log import write_events
from assistant.drills.debrief import debrief
from assistant.drills.page import debrief_text, gaps_text
from assistant.errors import InputError
from tests.drills.trainees import begin, first_fire, follow, move
from tests.shadow.journals import at, between, fire, status
from tests.shadow.journals import move as logged_move


def clock(drill):
    return f"{drill.city.local(drill.now):%H:%M}"


@pytest.fixture
def drill():
    """first-fire, at 19:11, when E5, E26, E30, L5 and L8 turn out to be at a working fire."""
    drill = begin()
    drill.skip(math.inf)
    return drill


def test_skip_passes_routine_alarms_and_stops_at_the_size_up_and_the_close(drill):
    assert clock(drill) == "19:11"
    assert drill.skip(math.inf) == "E5, E26, E30, L5 and L8 count again"
    assert clock(drill) == "20:55"
    assert drill.skip(math.inf) == "the evening is over"
    assert drill.run.finished


def test_skip_holds_the_clock_once_for_a_company_that_is_due_home(drill):
    move(drill, ("L2", "H5"))
    while "L2 is due to go home" not in drill.skip_to_news():
        assert not drill.run.finished
    then = drill.now
    assert "L2 is due to go home" in drill.skip_to_news()
    assert drill.now == then
    assert drill.skip_to_news() == "the evening is over"


def test_nobody_moves_unless_the_trainee_says(drill):
    drill.run.desk.review()
    drill.run.advance()
    assert drill.run.record().moves == []


def test_the_evening_reacts_to_a_move(drill):
    def responders(drill):
        drill.run.advance()
        return [(response.incident, response.company) for response in drill.run.record().responses]

    untouched = responders(begin())
    assert "L7" in dict.fromkeys(company for _, company in untouched)
    move(drill, ("L7", "H19"))
    assert responders(drill) != untouched


def test_rewinding_keeps_earlier_moves_and_gives_the_same_board_again(drill):
    move(drill, ("E25", "H5"))
    drill.run.advance(drill.now + 600)
    then, reports = drill.now, list(drill.situation().roll)
    drill.run.advance(then + 300)
    move(drill, ("L16", "H5"))
    drill.run.advance(then + 3000)

    (dropped,) = drill.rewind(then)
    assert dropped.events[0].company == "L16"
    assert (drill.now, list(drill.situation().roll), drill.rewinds) == (then, reports, 1)


def test_undo_goes_back_to_just_before_the_last_move(drill):
    move(drill, ("E25", "H5"))
    move(drill, ("L16", "H5"))
    drill.run.advance(drill.now + 1800)
    drill.undo()
    assert clock(drill) == "19:11"
    assert [made.company for made in drill.run.record().moves] == ["E25"]


def test_only_moves_of_free_companies_are_taken(drill):
    with pytest.raises(InputError, match="only the moves"):
        drill.run.desk.enter([status(11, "L5", "quarters")])
    with pytest.raises(InputError, match="L5 is working"):
        move(drill, ("L5", "H1"))
    assert drill.entries == []


def test_a_hint_is_paid_for_once_and_no_rewind_gives_it_back(drill):
    assert [drill.hint()[1], drill.hint()[1]] == [True, False]
    drill.rewind(drill.run.start)
    assert debrief(drill, "test").result.score.hints == 5


def test_the_debrief_gives_each_gap_its_time_the_trainees_move_and_the_assistants(drill):
    advised = {each.kind: each for each in drill.situation().plan.moves}
    drill.run.advance(drill.now + 600)
    move(drill, ("E4", "H5"))
    found = debrief(drill, "test")
    engines, ladders = found.gaps[:2]

    drive = found.records["trainee"].moves[0].drive_minutes
    assert (engines.houses, engines.minutes) == (["H5", "H26"], pytest.approx(10 + drive, abs=0.01))
    assert [made.company for made in engines.answers] == ["E4"]
    assert (ladders.minutes, ladders.answers) == (104, [])
    assert [gap.advised for gap in (engines, ladders)] == [[advised["engine"]], [advised["ladder"]]]
    text = gaps_text(found)
    assert "10 min after it opened" in text
    assert advised["ladder"].reason in text
    assert "never sent home" in debrief_text(found).lower()


def test_the_debrief_names_a_gap_that_the_trainee_opened_and_a_move_that_closed_none():
    drill = begin()
    move(drill, ("L1", "H19"), ("L2", "H19"))
    found = debrief(drill, "test")
    assert found.gaps[0].houses == ["H1", "H2"]
    text = gaps_text(found)
    assert "You opened it yourself, by taking L1 from H1 and L2 from H2." in text
    assert "Moves that closed no gap\n  L1 to H19 at 19:00" in text


def test_an_exported_journal_is_a_drill_without_its_own_moves(tmp_path):
    typed = [event.model_copy(update={"entry": "a"}) for event in fire()]
    journal = [*typed, logged_move(2, "L8", "H1", entry="b"), status(100, "L1", "quarters")]
    write_events(tmp_path / "tour.jsonl", journal)
    found = debrief(begin(tmp_path / "tour.jsonl"), "test")
    assert (found.result.drill, found.result.score.total) == ("tour", 0)
    assert (found.gaps[0].houses, found.gaps[0].minutes) == (["H1", "H2"], 100)


def test_a_period_cuts_an_evening_from_a_log_and_keeps_its_label(tmp_path):
    log = [
        ev.Note(at=at(0), text="Made up.", label="synthetic"),
        *(ev.Alarm(at=at(n), incident=str(n), box="1101") for n in (0, 60, 120)),
        ev.SizeUp(at=at(50), incident="0", level=3),
    ]
    write_events(tmp_path / "log.jsonl", sorted(log, key=lambda event: event.at))
    evening = begin(tmp_path / "log.jsonl", between(30, 90)).evening
    assert [alarm.incident for alarm in evening.scenario.alarms] == ["60"]
    assert (evening.name, evening.scenario.label) == ("log 2024-03-05 20:00", "synthetic")
    with pytest.raises(InputError, match="in that period"):
        begin(tmp_path / "log.jsonl", between(500, 600))


def test_an_unknown_drill_lists_the_bundled_ones():
    with pytest.raises(InputError, match="first-fire, second-alarm and bad-night"):
        begin("frist-fire")


def test_rewinding_to_the_moment_of_a_move_takes_it_back(drill):
    move(drill, ("E25", "H5"))
    then = drill.now
    drill.run.advance(then + 600)
    assert len(drill.rewind(then)) == 1
    assert drill.entries == []


def test_the_assistant_is_asked_on_the_trainees_board_before_the_trainee_answers(drill):
    usual = {each.kind: each.company for each in drill.situation().plan.moves}
    drill.rewind(drill.run.start)
    move(drill, (usual["ladder"], "H19"))
    drill.skip(math.inf)
    move(drill, ("E4", "H5"))
    gaps = debrief(drill, "test").gaps
    advised = {each.kind: each for gap in gaps for each in gap.advised}
    assert advised["engine"].company == usual["engine"]
    ladder = advised["ladder"]
    assert (ladder.company, ladder.origin) != (usual["ladder"], f"H{usual['ladder'][1:]}")


def test_a_journal_exported_in_mid_fire_is_played_to_the_fires_expected_end(tmp_path):
    write_events(tmp_path / "tour.jsonl", fire(minutes=120))
    found = debrief(begin(tmp_path / "tour.jsonl"), "test")
    assert (found.gaps[0].minutes, found.result.score.total) == (120, 0)


def test_the_debrief_leads_with_the_costliest_decisions_and_their_points_add_up():
    found = first_fire("L14", late=5, also=[("E19", "H20")])
    lost = [mistake.points for mistake in found.mistakes]
    assert lost == sorted(lost, reverse=True)
    assert sum(lost) == pytest.approx(100 - found.result.score.total)
    lines = debrief_text(found).splitlines()
    assert lines[2].startswith("1. Cost") and "with no engine" in lines[2]
    assert "You made no move" in lines[3]
    assert "Taking L14 from H14 uncovered 5 boxes." in "\n".join(lines)
    assert len(lines) < 30


def test_in_a_district_the_other_offices_follow_the_advice_and_only_its_own_gaps_count(tmp_path):
    lines = "19:00 box 1101", "19:05 L1 L2 working 2 h", "19:30 L9 L10 working 2 h"
    (log := tmp_path / "two.txt").write_text("\n".join(["2025-06-02", *lines]))
    idle, diligent = (begin(log, district="Eastbank") for _ in range(2))
    follow(diligent)
    bad, good = debrief(idle, "test"), debrief(diligent, "test")
    assert bad.records["trainee"].moves and not bad.moves
    districts = {
        idle.city.boxes.district[b] for g in bad.gaps for p in g.parts for b in p.box_indexes
    }
    assert districts == {"Eastbank"}
    assert (bad.result.score.total, good.result.district) == (0, "Eastbank")
    assert good.result.score.total >= 95


def test_a_written_log_is_a_drill(tmp_path):
    (log := tmp_path / "tour.txt").write_text("2025-06-02\n19:00 L1 L2 working 2 h\n")
    assert debrief(begin(log), "test").gaps[0].houses == ["H1", "H2"]


def test_a_district_is_not_charged_with_filling_in_behind_another_offices_move():
    follow(drill := begin("bad-night", district="Eastbank"))
    outcomes = debrief(drill, "test").result.outcomes
    assert outcomes["trainee"].moves == outcomes["assistant"].moves


def test_a_move_home_that_opens_a_gap_is_the_decision_that_is_blamed():
    drill = begin()
    drill.skip(math.inf)
    move(drill, ("L16", "H5"), ("E25", "H5"))
    drill.run.advance(drill.now + 1800)
    move(drill, ("L16", "H16"))
    assert debrief(drill, "test").costliest[0].heading == "moving L16 home"
