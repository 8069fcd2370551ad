"""Random nights at a desk on disk, beside one in memory that is told the same things."""

import tempfile
from contextlib import suppress
from pathlib import Path
from unittest.mock import patch

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from assistant.board import events as ev
from assistant.desk import ledger
from assistant.desk.event_lines import event_line, parse_event
from assistant.desk.history import board_of
from assistant.desk.journal import Journal
from assistant.errors import InputError
from tests.desk.scene import START, Clock, at, open_desk, port_alder, roll, status

COMPANY = st.sampled_from(["L1", "L2", "L3", "L12", "E1", "E2", "L90", "M7"])
HOUSE = st.sampled_from(["H1", "H2", "H12", "box 1254"])
INCIDENT = st.sampled_from(["1", "2", "3"])
MINUTES = st.sampled_from([None, 5, 120])
WORD = st.sampled_from(["quarters", "responding", "working", "returning", "out_of_service"])


def some(model, **fields):
    return st.builds(model, at=st.just(at(0)), **fields)


EVENT = st.one_of(
    some(ev.Alarm, incident=INCIDENT, box=st.sampled_from(["1101", "1130"])),
    some(ev.StatusChange, company=COMPANY, status=WORD, minutes=MINUTES),
    some(ev.StatusChange, company=COMPANY, status=WORD, incident=INCIDENT),
    some(ev.SizeUp, incident=INCIDENT, level=st.sampled_from([1, "working", 2]), minutes=MINUTES),
    some(ev.Move, company=COMPANY, house=HOUSE),
    some(ev.Cancel, company=COMPANY),
    some(ev.Close, incident=INCIDENT),
    some(ev.Reopen, incident=INCIDENT),
    some(ev.Merge, incident=INCIDENT, into=INCIDENT),
    some(ev.HouseChange, house=st.just("H2"), open=st.booleans()),
    some(
        ev.Reserve,
        company=st.just("L90"),
        kind=st.just("ladder"),
        house=st.just("H1"),
        in_service=st.booleans(),
    ),
)


class Night(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder, self.clock = tempfile.TemporaryDirectory(), Clock()
        self.often = patch.object(ledger, "SNAPSHOT_EVERY", 4)
        self.often.start()
        self.desk, self.twin = self.opened(), open_desk(clock=self.clock)

    def opened(self):
        return open_desk(Journal(Path(self.folder.name, "night.db"), port_alder()), self.clock)

    def teardown(self):
        self.often.stop()
        self.desk.journal.close()
        self.folder.cleanup()

    def dated(self, event, minutes_ahead=0, **fields):
        when = at((self.clock() - START) / 60 + minutes_ahead)
        return event.model_copy(update={"at": when, **fields})

    def both(self, act):
        for desk in (self.desk, self.twin):
            with suppress(InputError):
                act(desk)

    @rule(event=EVENT, ahead=st.sampled_from([0, 0, -30, 20]), name=st.sampled_from([None, *"ab"]))
    def hear(self, event, ahead, name):
        self.both(lambda desk: desk.receive([self.dated(event, ahead, id=name)]))

    @rule(events=st.lists(EVENT, min_size=1, max_size=3), ahead=st.sampled_from([0, 0, 0, 20]))
    def type_a_line(self, events, ahead):
        self.both(lambda desk: desk.enter([self.dated(event, ahead) for event in events]))

    @rule(decision=st.sampled_from(["accept", "reject"]))
    def lose_two_ladders_and_decide(self, decision):
        out = [
            self.dated(status(name, "working", incident="1", minutes=90)) for name in ("L1", "L2")
        ]
        self.both(lambda desk: desk.receive(out))
        self.both(lambda desk: getattr(desk, decision)(desk.review().situation.plan.moves))

    @rule()
    def undo(self):
        self.both(lambda desk: desk.undo())

    @rule(minutes=st.sampled_from([1, 15, 70]))
    def wait(self, minutes):
        self.clock.now += 60 * minutes
        for desk in (self.desk, self.twin):
            planned = [(m.company, m.house) for m in desk.review().situation.plan.moves]
            open_advice = [(a.company, a.house) for a in desk.board.advice.values()]
            assert sorted(open_advice) == sorted(planned)

    @invariant()
    def the_board_is_the_fold_of_the_journal(self):
        reopened = self.opened()
        with reopened.journal as journal:
            exported = [parse_event(event_line(e), port_alder().timezone) for e in journal.events()]
        assert self.desk.board == reopened.board == board_of(exported)

    @invariant()
    def memory_and_disk_agree(self):
        assert list(roll(self.desk)) == list(roll(self.twin))

    @invariant()
    def every_company_is_in_one_place(self):
        called = roll(self.desk)
        assert sorted(state.company for state in called) == sorted(called.roster)
        for state in called:
            jobs = [name for name in called.incidents if state in called.at(name)]
            assert jobs == ([state.incident] if state.incident else [])
            assert not jobs or state.status in ("responding", "working")
            assert not (state.out and state.movable)
            at_home = state.status == "quarters" and not state.relocated
            assert at_home == (state.company not in called.away)
            assert (state.since or 0) <= self.clock()
        assert not self.desk.board.incidents.keys() & self.desk.board.closed.keys()


TestAnyNight = Night.TestCase
TestAnyNight.settings = settings(max_examples=15, stateful_step_count=25)
