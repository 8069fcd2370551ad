"""Properties of the fold, on seeded random news."""

import random

import pytest

from assistant.board import events as ev
from assistant.board import histories as fold
from assistant.board.news import MOST_NEWS
from assistant.board.roll_call import RollCall
from assistant.desk.history import board_of
from assistant.desk.snapshots import pack, unpack
from tests.desk.scene import START, TIMING, alarm, at, close, move, port_alder, size_up, status

COMPANIES = ("L1", "L2", "L3")
WORDS = ("quarters", "responding", "working", "working", "returning", "out_of_service")


def news(rnd, minute, closes=True):
    company, incident = rnd.choice(COMPANIES), rnd.choice("AB")
    minutes = rnd.choice([None, None, 20, 90])
    return rnd.choice(
        [
            status(company, rnd.choice(WORDS), minute, minutes=minutes),
            status(company, rnd.choice(WORDS), minute, minutes=minutes, incident=incident),
            status(company, "working", minute, incident=incident),
            move(company, rnd.choice(["H1", "H2", "H9"]), minute),
            ev.Cancel(at=at(minute), company=company),
            size_up(incident, minute, level=rnd.choice([1, "working", 2]), minutes=minutes),
            alarm(incident, minute),
            close(incident, minute) if closes else alarm(incident, minute, "1254"),
        ]
    )


def night(seed, length=30, minutes=110, **options):
    rnd = random.Random(seed)
    return [news(rnd, minute, **options) for minute in sorted(rnd.sample(range(minutes), length))]


def cover(board, minute=111):
    roll = RollCall(port_alder(), board, START + 60 * minute, TIMING)
    return [(roll[name].house, roll[name].status, roll[name].out) for name in COMPANIES]


@pytest.fixture
def keep_everything(monkeypatch):
    return lambda: monkeypatch.setattr(fold, "pruned", lambda history, undoable: history)


def test_the_order_in_which_news_comes_does_not_matter(keep_everything):
    keep_everything()
    for seed in range(60):
        events = night(seed, closes=False)
        shuffled = random.Random(seed).sample(2 * events, 2 * len(events))
        assert cover(board_of(shuffled)) == cover(board_of(events)), seed


def test_forgetting_finished_trips_changes_nothing(keep_everything):
    nights = [night(seed, 60, minutes=600) for seed in range(100)]
    short = [cover(board_of(events), 601) for events in nights]
    keep_everything()
    for seed, events in enumerate(nights):
        assert cover(board_of(events), 601) == short[seed], seed


def test_an_undone_entry_might_never_have_been_made():
    for seed in range(100):
        events = night(seed)
        entry = news(random.Random(-seed), 110).model_copy(update={"entry": "slip"})
        undone = [*events, entry, ev.Undo(at=at(110), undoes="slip")]
        assert cover(board_of(undone)) == cover(board_of(events)), seed


def test_a_snapshot_gives_the_board_back():
    for seed in range(20):
        board = board_of(night(seed))
        position, restored = unpack(pack(board, 30), 30)
        assert (position, vars(restored)) == (30, vars(board))


def test_a_feed_that_repeats_itself_for_days_keeps_the_start_and_the_estimate():
    repeats = [status("L1", "working", minute) for minute in range(3 * MOST_NEWS)]
    repeats[MOST_NEWS] = status("L1", "working", MOST_NEWS, minutes=1000)
    board = board_of(repeats)
    state = RollCall(port_alder(), board, board.latest, TIMING)["L1"]
    assert len(board.companies["L1"]) <= MOST_NEWS
    assert (state.began, state.back) == (START, START + 60 * (MOST_NEWS + 1000))


def test_time_at_jobs_is_remembered_after_the_trips_are_forgotten():
    events = []
    for start in (0, 100, 200):
        events += [status("L1", "responding", start), status("L1", "quarters", start + 30)]
    board = board_of([*events, status("L1", "working", 300)])
    roll = RollCall(port_alder(), board, START + 60 * 310, TIMING)
    assert roll.worked_since(START + 60 * 20) == {"L1": 10 + 30 + 30 + 10}
