import pytest

from assistant.console.drill import DrillSession
from assistant.console.view_builder import ViewBuilder
from assistant.drills.pace import Pace
from tests.console.driving import Clock, console
from tests.drills.trainees import begin


class Trainee:
    """A drill whose wall clock moves only when told to."""

    def __init__(self):
        self.wall = Clock()
        self.session = DrillSession(begin(), "test", pace=Pace(self.wall))
        self.views = ViewBuilder(self.session)

    def wait(self, seconds):
        for _ in range(seconds):
            self.wall.now += 1
            self.session.advance()
        return f"{self.session.drill.city.local(self.session.drill.now):%H:%M:%S}"

    def say(self, line):
        return self.session.say(line)


@pytest.fixture
def trainee():
    return Trainee()


def test_it_starts_paused_and_runs_at_the_speed_asked(trainee):
    assert trainee.wait(3) == "19:00:00"
    trainee.say("play")
    assert trainee.wait(2) == "19:01:00"
    trainee.say("Speed 60x")
    assert trainee.wait(2) == "19:03:00"
    trainee.say("slower")
    assert trainee.wait(2) == "19:04:00"
    trainee.say("pause")
    assert (trainee.wait(5), trainee.session.status()) == ("19:04:00", "PAUSED")


def test_a_gap_slows_the_clock_to_real_time_until_it_is_answered(trainee):
    trainee.say("speed 600")
    assert trainee.wait(2) == "19:11:00"
    assert trainee.wait(20) == "19:11:20"
    trainee.say("move E25 to H5")
    assert trainee.session.status() == "×1"
    trainee.say("move L16 to H5")
    assert trainee.session.status() == "×600"


def test_no_question_gives_the_advice_away(trainee):
    trainee.say("skip")
    advised = [move.company for move in trainee.session.drill.situation().plan.moves]
    for line in ("advice", "why", "why not L4", "accept", "history", "handover", "what if L19 oos"):
        trainee.views.say(line, None)
    view = trainee.views.look()
    told = " ".join(line.text for line in view.lines)
    assert advised
    assert not any(company in told for company in advised)
    assert trainee.session.drill.entries == []
    assert all(company in trainee.say("hint").text for company in advised)


@pytest.mark.parametrize(
    "line", ["speed 0", "skip soon", "rewind -5", "undo", "debrief", "again", "L1 oos"]
)
def test_a_line_that_makes_no_sense_is_refused_and_changes_nothing(trainee, line):
    assert not trainee.say(line).ok
    assert (trainee.wait(1), trainee.session.drill.rewinds) == ("19:00:00", 0)


def test_a_restart_keeps_the_hints_until_the_try_has_been_scored(trainee):
    for line in ("skip", "hint", "restart"):
        trainee.say(line)
    assert trainee.session.drill.hints == 1
    trainee.say("end")
    trainee.wait(2)
    assert not trainee.say("move L16 to H5").ok
    trainee.say("restart")
    assert (trainee.session.debrief.result.hints, trainee.session.drill.hints) == (1, 0)


def test_a_costly_decision_is_played_again_from_just_before_it(trainee):
    for line in ("skip", "move L2 to H5", "skip 30", "move E19 to H20", "end"):
        assert trainee.say(line).ok
    trainee.wait(2)
    assert not trainee.say("again 4").ok
    assert trainee.say("again 2").text.startswith("Back to 19:41")
    assert [entry.events[0].company for entry in trainee.session.drill.entries] == ["L2"]
    assert trainee.say("again 1").text.startswith("Back to 19:11")


def test_a_refusal_offers_no_line_that_a_drill_would_refuse(trainee):
    trainee.say("skip")
    reply = trainee.say("move L5 to H2")
    assert not reply.ok and not reply.reading and "in service" not in reply.text


async def test_a_drill_on_the_screen_from_start_to_debrief():
    async with console(lambda: DrillSession(begin(), "test")) as screen:
        assert "DRILL" in screen.text()
        await screen.press("f10")
        await screen.until("UNCOVERED")
        assert "to act as" not in screen.text()
        await screen.say("move L16 to L5")
        await screen.press("f12")
        await screen.until("Taken back: Move L16 to H5")
        assert screen.view.heading.clock == "19:01:00"
        await screen.say("end")
        await screen.until("Score: 0 of 100")
        assert "You made no move" in screen.text()
