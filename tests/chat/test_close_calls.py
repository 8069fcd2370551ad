"""Lines that look like another line, with the one thing that each may be read as."""

import pytest

from tests.chat.talking import Talk, boroughs, each

BOARDS = {
    "quiet": [],
    "out": ["E6 oos"],
    "advised": ["L1 L4 working 2h"],
    "fire": ["working fire box 1122 E1 E2 E4 L1 L4"],
    "moved": ["L1 L4 working 2h", "accept"],
}
READINGS = """
    fire: 1 thru 3 ok = accept 1 and 2 and 3
    fire: take the first two = accept 1 and 2
    fire: 1122 knocked down, still using everybody = box 1122 under control
    fire: 1122 doubtful will hold = note 1122 doubtful will hold
    fire: E8 relieving E2 on scene = E8 to box 1122; E2 returning
    fire: scratch E4, that was E14 = correction: E14 not E4
    advised: no, 12 has a new driver = reject 1
    advised: rather not, send truck 10 = accept 1 with L10
    advised: L1 says another 30 min and they're done = L1 back in 30 min
    advised: put truck 9 in 4's house = move L9 to H4
    moved: L12 acting 1 out on a water leak = L12 working
    moved: divert L12 to station 4 = move L12 to H4
    fire: ok do all three = accept
    fire: 1-2 are good = accept 1 and 2
    fire: put Marlow E42 in station 4 = move E42 to H4
    fire: 1122 is finished, all available = close box 1122; E1 E2 E4 L1 L4 in service
    fire: E2 released and mobile = E2 returning
    moved: L1 and L4 both clear, return the cover = L1 L4 returning; L12 home
    quiet: E7 on a job, hour or so = E7 busy for 1 h
    out: pin E7 while 6 is down = keep E7; E6 oos
    out: does that leave a gap? = uncovered
    moved: L1 back home, send 12 back = L1 in quarters; L12 home
    moved: leave L12 at 1 = keep L12
    quiet: E2 to the shop and E17 to cover their house = E2 oos; move E17 to H2
    fire: say those moves again = advice
    fire: 1, 2 and 3 please = accept 1 and 2 and 3
    moved: L9 goes to 1 instead of L12 = cancel L12; move L9 to H1
    out: e6 up e7 down = E6 in service; E7 oos
    fire: e9 oos now too, no pump = E9 oos
    moved: l1 l4 clear, everybody home = L1 L4 returning; L12 home
    moved: l12 back to own qtrs = L12 home
    moved: put L16 in 12's house while they're gone = move L16 to H12
    quiet: L3 out for testing, back around 9 = L3 oos until 21:00
    quiet: just sat down, what's going on = board
    quiet: no more moves out of Westfield = keep Westfield
    fire: 1122 to a 2nd alarm, E9 stays put = 2nd alarm box 1122; keep E9
    fire: keep E9 and E4 is 10-8 = keep E9; E4 in service
    fire: 2nd alarm 1122 E3 E5, E9 on an EMS run = 2nd alarm box 1122 E3 E5; E9 working
    fire: both trucks taking up, L9 acting L1 = L1 L4 returning; move L9 to H1
    fire: first two are fine, drop the third = accept 1 and 2; reject 3
    advised: put truck 9 in 4 = move L9 to H4
    advised: what if I send L8 = what if accept 1 with L8
    advised: what's open if I take L12 = what if accept 1
    quiet: Marlow is sending us E41, put them in station 2 = move E41 to H2
    quiet: E9 is not to be relocated = keep E9
    fire: kill 1, take the other two = accept 2 and 3; reject 1
    fire: 2 = accept 2
    fire: 1 yes 2 no 3 yes = accept 1 and 3; reject 2
    fire: L3 is there instead of L4 = L3 to box 1122; L4 returning
    fire: L9 fast truck 1122 = L9 to box 1122
    advised: what does that leave open = why
    moved: L1's home so 12 can go back = L1 in quarters; L12 home
    moved: L12 oos, overheated on the way = L12 oos
    quiet: E9 car fire, 20 min and E3 oos = E9 working for 20 min; E3 oos
    out: is it worth covering for E6 = who covers E6
"""


@pytest.mark.parametrize("case", each(READINGS))
def test_it_is_read_as_meant(case):
    board, _, rest = case.partition(": ")
    line, _, meant = rest.rpartition(" = ")
    talk = Talk()
    for earlier in BOARDS[board]:
        talk.ok(earlier)
    talk.wait(20)
    sure = talk.conversation.preview(line).removeprefix("Did you mean: ")
    assert (talk.conversation.say(line).reading or sure) == meant


@pytest.mark.parametrize("line", ["keep an eye on L16", "release L9"])
def test_it_is_not_entered_unasked(line):
    talk = Talk()
    talk.ok("keep Eastbank")
    talk.refused(line)


def test_the_number_of_a_house_is_not_taken_for_a_box():
    talk = Talk(boroughs())  # It has a box D0012.
    talk.ok("L12 working 2h", "move L9 to H12")
    assert talk.offered("L9 10-84 at 12") == "L9 in quarters at H12"
    assert talk.offered("L9 is in 13's quarters") == "move L9 to H13; L9 in quarters at H13"


def test_everyone_from_a_closed_fire_is_those_on_their_way_back():
    talk = Talk()
    talk.ok("working fire box 1122 E1 L4")
    talk.wait(20)
    talk.ok("close 1122")
    assert set(talk.roll.away) == {"E1", "L4"}
    talk.ok("everyone from 1122 is in quarters")
    assert not talk.roll.away
