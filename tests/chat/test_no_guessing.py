"""A question, a negation or a doubtful line changes nothing, and the reply says what to do."""

import pytest

from tests.chat.talking import Talk, boroughs, each

DOUBTFUL = each("""
    L7 is not oos | L7 isn't working | do not move L7 to L1 | don't accept | L7 no longer oos
    no 2nd alarm box 1101 | never close 1101 | accept nothing | reject none
    L7 oos? | accept? | undo? | close 1101? | reject 1? | send? | 2nd alarm box 1101?
    can you move L7 to L1 | should I accept | L7 was oos | L7 may be back
    maybe L7 oos | L7 or L8 oos | if L7 oos | L7 oos unless L8 is | accept if safe | reject 1 or 2
    L7 oos tomorrow | L7 oos at 22:00 | L7 oos in 20 minutes | L7 will be oos | L7 about to be oos
    L1 due back | close 1101 in 20 | 2nd alarm in 20 | L7 oos until 18:30 | L7 oos until 9:30
    L7 os | L7 working oos | L7 oos; L7 working | L7 oos 2h 3h | L7 oos -5m
    L7 oos 0m | L7 oos 9999 days | L7 oos 1900 | L7 oos 1,000 minutes | L7 oos 90 seconds | L7 2h
    L7A oos | L7 L99 oos | box 1101 E7 E99 | box 99999 E7 | L7 oos; close 1102
    L7 to 8 | E7 8 working | send 1 engine to box 1101 | move L7 L8 to L1 | move L7 | move L1 to L7
    2nd alarm 3rd alarm 1101 | 1101 | box | close | close L7 | cancel | cancel L7
    accept 9 | accept 0 | accept -1 | accept 1.5 | accept L20 | undo 2 | yes | ok
    reject 1 2 members short | L7 oos due to drill Friday | L7 wroking | all hands at Nowhere and 5
    7 working | L1 oos for | L7 oos 9:30 | L7 oos; L7 home | box 1101 chance 200%
    box 1102 Water and 23 | close 1101 and 1102 | L7 instead of L8 oos
    fire close to 1101 | L7 working 2 | L7 oos for 3 | move ladders 7 8
    who covers Nowhere and 1101 | who covers nowhere
    99th alarm box 1101 | [/] | stand down L7 | reserve E1 at H2
""")


@pytest.fixture(scope="module")
def busy_night():
    talk = Talk()
    talk.ok("all hands box 1101 L1 L2", "box 1102", "undo")
    assert talk.plan.moves
    return talk


@pytest.mark.parametrize("line", DOUBTFUL)
def test_nothing_changes(busy_night, line):
    assert busy_night.refused(line)


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("L71 oos", "has no company 'L71'. Did you mean L1"),
        ("move L7 to H99", "has no house 'H99'. Did you mean H9"),
        ("box 11011 E1", "has no box '11011'. Did you mean 1101"),
        ("L7 wroking 2h", "Did you mean: L7 working for 2 h"),
        ("all hands at Woodle and 23rd Ave", "has no box at 'Woodle and 23rd Ave'"),
        ("westfield 1101 E1", "Westfield has no box 1101"),
        ("L7 os", "on scene in one office"),
        ("L7 oos " + "x" * 1000, "limit of 1,000 characters"),
    ],
)
def test_a_refusal_names_its_cause(talk, line, hint):
    assert hint in talk.refused(line)


def boxes_open(talk):
    return [incident.box for incident in talk.roll.incidents.values()]


@pytest.mark.parametrize("named", ["W1101", "w-1101", "westfield 1101", "box 1101 in Westfield"])
def test_a_box_is_named_by_its_id_or_with_its_district(named):
    talk = Talk(boroughs())
    talk.ok(f"{named} E1")
    assert boxes_open(talk) == ["W1101"]


def test_a_bare_number_is_enough_only_where_one_box_has_it():
    talk = Talk(boroughs())
    question = talk.refused("box 1101 E1")
    assert "D1101" in question and "W1101" in question
    talk.ok("box 1103 E1", "box 12 E2")
    assert boxes_open(talk) == ["D1103", "D0012"]


def test_the_consoles_district_settles_a_bare_number():
    talk = Talk(boroughs(), district="westfield")
    talk.ok("box 1101 E1", "downtown 1101 E2")
    assert boxes_open(talk) == ["W1101", "D1101"]


@pytest.mark.parametrize("answer", ["westfield", "W1101", "box W1101", "Westfield 1101"])
def test_the_next_line_may_answer_which_box(answer):
    talk = Talk(boroughs())
    talk.refused("2nd alarm box 1101 E1")
    talk.ok(answer)
    assert boxes_open(talk) == ["W1101"]
    assert talk.roll["E1"].out


def test_the_question_lapses_after_one_line():
    talk = Talk(boroughs())
    talk.refused("box 1101 E1")
    talk.ok("status")
    talk.refused("W1101")


def test_a_number_that_could_be_a_box_or_minutes_is_asked_about():
    assert "box 12, or 12 min" in Talk(boroughs()).refused("L7 working 12")


def test_numbers_in_a_list_of_companies_are_not_a_signal(talk):
    talk.ok("engines 4 10 8 oos", "L1, 7 and 5 oos")
    assert sorted(talk.roll.away) == ["E10", "E4", "E8", "L1", "L5", "L7"]


@pytest.mark.parametrize(
    "line", ["1102 is not the same fire as 1101", "don't merge 1102 into 1101"]
)
def test_a_denied_merge_is_not_even_offered(talk, line):
    talk.ok("box 1101 E1", "box 1102 E2")
    reply = talk.conversation.say(line)
    assert not reply.ok and reply.reading is None
