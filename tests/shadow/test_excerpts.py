import pytest

from assistant.board import events as ev
from assistant.board.state import Board
from assistant.desk.journal import Journal
from assistant.policy.advisor import Advisor
from assistant.shadow.excerpts import Excerpts
from assistant.shadow.suggest import suggest
from tests.shadow.journals import at, fire, move, port_alder, rules, status

DAYS, A_DAY = 20, 100


@pytest.fixture
def journal(tmp_path, monkeypatch):
    """Each day has a hundred events: a fire that L20 is sent to cover, and then routine runs."""
    monkeypatch.setattr("assistant.shadow.excerpts.EXCERPT_EVENTS", A_DAY)
    monkeypatch.setattr("assistant.shadow.excerpts.LEAD_EVENTS", 4)
    events = []
    for start in range(0, 1440 * DAYS, 1440):
        events += [*fire(start), move(start + 2, "L20", "H2"), move(start + 100, "L20", "H20")]
        events += [status(start + 120, company, "quarters") for company in ("L1", "L2")]
        runs = (
            status(start + 200 + 9 * n, "E9", ("working", "quarters")[n % 2]) for n in range(92)
        )
        events += [status(start + 150, "E20", "quarters"), status(start + 151, "E21", "quarters")]
        events += runs
    events[6] = status(150, "E30", "out_of_service")
    events[7] = ev.HouseChange(at=at(151), house="H29", open=False)
    with Journal(tmp_path / "j.db", port_alder()) as made:
        with made.writing():
            made.append(events)
        yield made


def test_what_lasts_from_the_parts_that_are_skipped_is_still_on_the_board(journal):
    background, events = next(iter(Excerpts(journal, 2 * A_DAY)))
    board = Board()
    for event in background:
        board.apply(event)
    first = next(events)
    assert first.at == at(5 * 1440)
    roll = Advisor(port_alder(), rules("default")).roll_call(board, first.at.timestamp())
    assert (list(roll.away), set(roll.closed)) == (["E30"], {"H29"})


def test_a_habit_is_found_in_excerpts_and_the_page_says_how_much_was_read(journal):
    whole, part = (suggest(journal, port_alder(), rules("default"), n) for n in (2000, 1000))
    assert (
        [each.rule for each in part.suggestions] == [each.rule for each in whole.suggestions] != []
    )
    assert whole.notes == ()
    assert "1,000 of its 2,000 events" in part.notes[0] and "20 of its 40 moves" in part.notes[0]
