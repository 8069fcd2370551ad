import pytest

from assistant.board import events as ev
from assistant.desk.journal import Journal
from assistant.replay.written_log import read_written
from assistant.shadow.follower import Shadow
from assistant.shadow.observer import Observer
from tests.shadow.journals import at, port_alder, report, rules


class Office:
    def __init__(self, path):
        self.path, self.minute = path, 0
        self.open()

    def open(self):
        journal = Journal(self.path, port_alder())
        self.shadow = Shadow(port_alder(), rules("default"), None, journal, self.wall)
        self.say = Observer(self.shadow).say

    def wall(self):
        return at(self.minute).timestamp()

    def events(self, kind=object):
        return [each for each in self.shadow.desk.journal.events() if isinstance(each, kind)]


@pytest.fixture
def office(tmp_path):
    office = Office(tmp_path / "shadow.db")
    yield office
    office.shadow.desk.journal.close()


def test_advice_is_recorded_and_hidden_until_the_office_has_moved(office):
    lines = ["L1 L2 working 2 h", "advice", "why", "accept", "history", "handover", "reveal"]
    replies = [office.say(line) for line in lines]
    (advised,) = office.events(ev.Advice)
    assert not any(f"{advised.company} " in reply.text for reply in replies)
    assert not replies[-1].ok

    office.minute = 4
    assert office.say(f"move L20 to {advised.house}").ok
    revealed = office.say("reveal").text
    assert f"19:04 L20 to {advised.house}: the advice was {advised.company} to" in revealed


def test_the_advised_move_is_no_acceptance_and_the_journal_opens_again(office):
    office.say("L1 L2 working 2 h")
    (advised,) = office.events(ev.Advice)
    office.shadow.desk.journal.close()
    office.minute = 3
    office.open()
    office.say(f"move {advised.company} to {advised.house}")
    (pair,) = report(office.events()).comparison.pairs
    assert (pair.outcome, pair.delay_minutes, office.events(ev.Acceptance)) == ("same", 3, [])


def test_advice_is_dated_when_it_fell_due_though_nothing_was_typed_then(office):
    office.say("box 1101 L1 L2")
    office.minute = 90
    office.say("note all quiet")
    assert office.events(ev.Advice)[0].at == at(rules("default").serious_fire_minutes)


def test_a_written_log_taken_twice_is_taken_once(office, tmp_path):
    (log := tmp_path / "log.txt").write_text("2024-03-05\n17:00 L1 L2 oos\n17:05 move L8 to H1\n")
    for _ in range(2):
        office.shadow.take(read_written(log, port_alder(), rules("default")))
    assert len(office.events(ev.Move)) == 1
    assert office.events(ev.Advice)[0].at == at(-120)


def test_advice_that_still_stands_is_not_revealed(office):
    for line in ("L1 L2 working 2 h", "move L20 to H1", "cancel L20"):
        assert office.say(line).ok
    assert office.say("reveal").text.endswith("its advice stays hidden.")
