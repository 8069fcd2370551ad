"""A line with one likely meaning changes nothing until `yes`, and a refused one is kept."""

import pytest

from assistant.board.events import StatusChange
from assistant.chat.unread import commonest_unread
from assistant.errors import InputError
from tests.chat.talking import Talk, rules_named


def test_yes_enters_the_reading_and_keeps_the_line_as_a_note(talk):
    assert talk.offered("E9 gremlins oos until 21:00") == "E9 oos until 21:00"
    talk.ok("yes")
    assert (talk.roll["E9"].status, talk.roll["E9"].back) == ("out_of_service", talk.now + 7200)
    assert talk.entered()[-1].text == "E9 gremlins oos until 21:00"
    talk.ok("undo")
    assert not talk.roll.away


@pytest.mark.parametrize("between", ["no", "board", "L7 oos", "", "ok"])
def test_any_other_line_drops_it(talk, between):
    talk.offered("I think E9 is oos")
    talk.conversation.say(between)
    talk.refused("yes")
    assert "E9" not in talk.roll.away


def test_a_preview_neither_enters_nor_drops_it(talk):
    talk.offered("I think E9 is oos")
    assert talk.conversation.preview("L7 oos") == "L7 oos"
    assert talk.conversation.preview("yes") == "E9 oos"
    talk.ok("yes")
    assert list(talk.roll.away) == ["E9"]


def test_a_bare_yes_to_advice_is_offered_and_binds_only_the_moves_shown(talk):
    talk.ok("L1 L2 working 2h")
    (shown,) = talk.plan.moves
    assert talk.offered("10-4") == "accept"
    at = talk.city.local(talk.now)
    talk.desk.receive([StatusChange(at=at, company="E20", status="out_of_service")])
    talk.conversation.shown(talk.desk.review().situation.plan)
    talk.ok("yes")
    assert [each.company for each in talk.roll.relocated] == [shown.company] and talk.plan.moves


def test_a_reading_that_the_board_would_refuse_is_not_offered(talk):
    talk.ok("L7 oos")
    reply = talk.conversation.say("I think we move L7 to H1")
    assert not reply.ok and reply.reading is None and "L7 is out of service" in reply.text


def test_a_line_with_nobody_to_confirm_it_is_taken_only_if_sure(talk):
    with pytest.raises(InputError, match="write: E9 oos"):
        talk.conversation.enter("I think E9 is oos")
    assert [event.type for event in talk.conversation.enter("E9 oos")] == ["status"]


def test_a_refusal_says_what_was_understood_with_the_lines_own_names(talk):
    text = talk.refused("E9 frobnicates")
    assert "I read E9" in text and "'frobnicates'" in text and "'E9 oos 2h'" in text
    assert "type: E9 oos" in talk.refused("E9 is out of service tomorrow")
    assert "medic 4: not among" in talk.refused("medic 4 oos")


def test_refused_lines_are_kept_and_counted_but_never_undone(talk):
    talk.ok("L7 oos")
    for line in ("E9 frobnicates", "e9  Frobnicates", "blah"):
        talk.refused(line)
    assert commonest_unread(talk.desk.journal.events()) == [("e9 frobnicates", 2), ("blah", 1)]
    assert "blah" not in talk.ok("history")
    talk.ok("undo")
    assert not talk.roll.away


def test_an_office_adds_words_and_names():
    phrasing = {
        "signals": {"os": "working", "code 7": "oos", "10-8": "returning", "signal 2": 2},
        "names": {"Big Red": "E7", "the Point": "H20"},
    }
    phrasing["signals"]["frobnicating"] = "absence"
    own = type(rules_named("default")).model_validate(phrasing)
    talk = Talk(
        rules=rules_named("default").model_copy(update={k: getattr(own, k) for k in phrasing})
    )
    talk.ok("L1 os; L2 code 7 20m; L3 10-8; signal 2 box 1101; L4 frobnicating")
    statuses = [talk.roll[name].status for name in ("L1", "L2", "L3", "L4")]
    assert statuses == ["working", "out_of_service", "returning", "out_of_service"]
    assert [each.level for each in talk.roll.incidents.values()] == [2]
    talk.ok("move big red to the point")
    assert talk.roll["E7"].house == "H20"


def test_a_drill_takes_moves_alone_and_offers_nothing_else():
    talk = Talk(advice_hidden=True, moves_only=True)
    for line in ("L1 oos", "I think L1 is oos", "keep L7", '{"type": "note"}'):
        reply = talk.conversation.say(line)
        assert not reply.ok and reply.reading is None
    talk.ok("move L7 to H1", "cancel L7")
