"""Accepting, rejecting and asking. Only what was shown can be accepted."""

import re

import pytest

from assistant.board.events import StatusChange
from assistant.chat.answers.examples import example_names
from assistant.chat.answers.help import TOPICS
from assistant.chat.wording import headline, travel
from assistant.desk.journal import Journal
from assistant.policy.vocabulary import Rule
from tests.chat.talking import Talk, boroughs, port_alder, rules_named

TWO_GAPS = "L1 L2 E1 E2 working 2h"


def relocated(talk):
    return {(each.company, each.house) for each in talk.roll.relocated}


def pairs(moves):
    return {(move.company, move.house) for move in moves}


def from_the_feed(talk, *companies, status="out_of_service"):
    at = talk.city.local(talk.now)
    talk.desk.receive(StatusChange(at=at, company=name, status=status) for name in companies)


def test_the_reply_shows_the_advice_and_accept_makes_it(talk):
    reply, moves = talk.ok(TWO_GAPS), talk.plan.moves
    assert all(f"{n}. {headline(move)}" in reply for n, move in enumerate(moves, 1))
    assert "Cover on the way" in talk.ok("accept")
    assert relocated(talk) == pairs(moves)
    talk.refused("accept")


def test_one_move_is_accepted_by_its_number(talk):
    talk.ok(TWO_GAPS)
    second = talk.plan.moves[1]
    talk.ok("accept 2")
    assert relocated(talk) == pairs([second])


def test_a_rejected_move_keeps_its_reason_and_is_not_offered_again(talk):
    talk.ok("L1 L2 working 2h")
    (first,) = talk.plan.moves
    talk.ok("reject 1 because They're drilling [/]")
    assert talk.entered()[-1].reason == "They're drilling [/]"
    assert talk.plan.moves and not pairs(talk.plan.moves) & pairs([first])


def test_advice_that_arose_unseen_is_shown_before_it_can_be_accepted(talk):
    from_the_feed(talk, "L1", "L2")
    assert headline(talk.plan.moves[0]) in talk.refused("accept")
    talk.ok("accept")


def test_advice_that_changed_unseen_is_not_made_in_its_place(talk):
    talk.ok("L1 L2 working 2h")
    from_the_feed(talk, talk.plan.moves[0].company)
    assert "no longer advised" in talk.refused("accept")
    assert not relocated(talk)


def test_advice_that_grew_unseen_is_accepted_only_as_far_as_it_was_shown(talk):
    talk.ok("L1 L2 working 2h")
    shown = talk.plan.moves
    from_the_feed(talk, "E1", "E2")
    talk.ok("accept")
    assert relocated(talk) == pairs(shown) and talk.plan.moves


def test_a_screen_says_what_is_shown():
    talk = Talk(announces=False)
    assert "uncovered" not in talk.ok(TWO_GAPS)
    talk.refused("accept")
    ours = talk.plan.moves[1:]
    talk.conversation.shown(talk.plan.model_copy(update={"moves": ours}))
    assert talk.ok("why").startswith(f"2. {headline(ours[0])}")
    talk.refused("accept 1")
    talk.ok("accept 2")
    assert relocated(talk) == pairs(ours[:1])


def test_two_desks_that_accept_the_same_advice_make_one_move(tmp_path):
    path = tmp_path / "journal.db"
    with Journal(path, port_alder()) as first, Journal(path, port_alder()) as second:
        one, other = Talk(journal=first), Talk(journal=second)
        one.ok("L1 L2 working 2h")
        assert "Meanwhile: L1 working" in other.ok("")
        one.ok("accept")
        assert "already been made" in other.refused("accept")
        assert [event.type for event in other.entered()].count("move") == 1


@pytest.mark.parametrize("change", ["L1 L2 busy", "L1 L2 working", "2nd alarm box 1101"])
def test_what_if_is_marked_and_leaves_no_trace(talk, change):
    reply = talk.conversation.say(f"what if {change}")
    assert reply.ok and reply.text.startswith("WHAT IF")
    assert headline(reply.what_if.plan.moves[0]) in reply.text
    assert not list(talk.desk.journal.events())
    talk.refused("accept")
    talk.refused("send")


def test_what_if_a_move_is_rejected(talk):
    talk.ok("L1 L2 working 2h")
    before = pairs(talk.plan.moves)
    assert pairs(talk.conversation.say("what if I reject 1").what_if.plan.moves) != before
    assert pairs(talk.plan.moves) == before


def test_what_if_a_company_is_closed(talk):
    assert "With E20 closed" in talk.ok("what if E20 closed")


def test_why_explains_a_move_by_its_number_its_company_or_its_host(talk):
    talk.ok("L1 L2 working 2h")
    (move,) = talk.plan.moves
    answers = {talk.ok(f"why {which}") for which in (1, move.company, move.acting_as, move.house)}
    (answer,) = answers
    for figure in (move.breakdown.total.move, move.breakdown.total.no_move):
        assert any(abs(float(n) - figure) < 0.006 for n in re.findall(r"\d+\.\d+", answer))
    for arrival in (move.at_origin, move.at_destination):
        assert f"{travel(arrival.before_minutes)} → {travel(arrival.after_minutes)}" in answer
    assert all(f"Not {other.company} " in answer for other in move.runners_up)
    assert move.rule in answer and "pays after" in answer


def test_why_not_names_the_rule(talk):
    never = Rule(name="L7 stays put", never={"company": "L7"})
    talk.desk.use_rules(talk.desk.rules.model_copy(update={"rules": (never,)}))
    assert "L7 stays put" in talk.ok("L1 L2 working 2h", "why not L7")


def test_why_says_why_nothing_is_advised(talk):
    talk.ok("L1 working 2h")
    situation = talk.desk.advisor.advise(talk.desk.board, talk.now)
    assert talk.ok("why") == situation.why_nothing()


def test_who_covers_a_box(talk):
    box = talk.city.boxes.index["1101"]
    minutes = talk.city.travel.to_boxes(talk.city.house_index["H2"], box)
    assert f"Ladders: covered. Closest: L2 {travel(minutes)}; L6" in talk.ok("who covers 1101")
    answer = talk.ok("L2 L6 working 2h", "who covers 1101")
    assert "Ladders: UNCOVERED" in answer and "Out: L2 and L6" in answer


def test_who_is_where(talk):
    talk.ok("L1 L2 working 2h", "E7 oos")
    assert "H1 + H2" in talk.ok("what is uncovered")
    assert "Nothing is uncovered" in talk.ok("engine gaps")
    talk.ok("move L7 to L1")
    assert talk.ok("who is relocated") == talk.ok("where is L7")
    assert "L7: relocating to H1" in talk.ok("who covers L1")
    assert talk.ok("which engines are out").startswith("E7: out of service")


def test_handover_sums_up_the_tour_without_what_was_undone():
    talk = Talk(at="2024-06-01 17:00")
    talk.ok("operator Days", "box 1300 E9", "undo", "2nd alarm box 1101 L1 L2", "reject 1 drill")
    talk.ok("accept", "E20 oos because of a flat", "reserve engine E99 at H20")
    talk.wait(65)
    summary = talk.ok("handover to Nights")
    assert "09:00 to 18:05, kept by Days" in summary and "1 alarm," in summary
    assert "1 accepted, 1 rejected" in summary
    for fact in ("2nd alarm", "acting L", "OVERDUE", "(drill)", "of a flat", "E99: in quarters"):
        assert fact in summary
    assert talk.desk.operator == "Nights"


def test_hidden_advice_stays_hidden():
    talk = Talk(advice_hidden=True)
    replies = [talk.ok("L1 L2 working 2h")]
    mover = talk.desk.review().situation.plan.moves[0].company
    replies += map(talk.ok, ("gaps", "what if L3 busy", "handover", "history", "board"))
    replies += map(talk.refused, ("why", "why not L7", "advice", "", "accept", "what if I accept"))
    assert not any(mover in reply or "act as" in reply for reply in replies)


@pytest.mark.parametrize("rules", ["default", "new-york-1977", "small-city"])
@pytest.mark.parametrize("district", [None, "Westfield"])
def test_the_welcome_leads_to_a_relocation(rules, district):
    talk = Talk(rules=rules_named(rules), district=district)
    talk.ok(talk.conversation.welcome().split("\n\n")[1], "accept")
    assert relocated(talk)


@pytest.mark.parametrize("city", [port_alder, boroughs])
def test_every_example_in_the_help_is_understood(city):
    talk = Talk(city())
    names = example_names(talk.desk, "")
    talk.ok("all hands box {box} {a} {b} {engine}; {other} oos".format(**names, other="E20"))
    talk.ok("reserve engine E199 at H1", "L15 L16 oos")
    shown = talk.ok("help all")
    for example in (line for rows in TOPICS.values() for line in rows):
        assert example.format(**names) in shown
        reading = talk.conversation.preview(example.format(**names | {"spare": "E199"}))
        assert reading or example.startswith(("accept", "reject", "{c} instead")), example
