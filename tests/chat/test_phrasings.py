"""The ways people say each thing. Every phrasing in a group must be read as the group's line."""

from collections import defaultdict
from functools import cache

import pytest
import yaml

from assistant.policy.signals import SIGNALLED, WORDS_FILE, spelt_out, standard_words
from tests.chat.talking import Talk, each

QUIET = ""
FIRE = "all hands box 1101 E1 E2 E6 L1 L2"
ADVISED = "L1 L2 E1 E2 working 2h"
MOVED = "L1 L2 working 2h | move L7 to L1"
OUT = "E9 oos"

COMPANIES = {
    "L12": """L12 | l12 | L012 | L 12 | L-12 | Ladder 12 | truck 12 | T12 | TL 12 | lad. 12
        tower ladder 12 | ladder #12 | 12 truck | ladder twelve | ladder company 12
        ladder no. 12""",
    "E21": "E21 | engine 21 | Eng. 21 | engine twenty-one | pumper 21",
    "E4 E7 E9": """engines 4, 7 and 9 | engines 4 7 9 | E4,E7,E9 | E4/E7/E9 | E4, 7 & 9 | E4E7E9
        E4 E7 E9 E4 | engine 4, engine 7, and engine 9 | 4 7 9 engine | engines 4-7-9""",
    "E4 L7 L9": "engine 4 and trucks 7 and 9 | 4 engine, 7 and 9 truck",
    "E4 E5 E6": "E4-E6 | E4 through E6 | engines 4-6 | engines 4 thru 6",
    "E4 E6": "E4 through E6 except E5 | E4, medic 2 and E6 | E4 BC1 E6",
}
LENGTHS = {
    "for 1 h 30 min": """90m | 90 min | 90 mins. | 90 | for 90 | 1h30 | 1h 30 | 1h30m | 1 hr 30 min
        1:30 | 1.5h | 1,5 hours | 1½ hours | 1 1/2 hrs | for an hour and a half | ninety minutes
        one and a half hours | 1 hour and 30 minutes | (90 minutes) | hour and a half | ~90m
        1 hour, 30 minutes | 60-90 min | 60 to 90 minutes | , probably 90 minutes | , eta 90""",
    "for 2 h": "2h | two hours | a couple of hours | for about 2 hours | for the next 2 hours",
    "for 30 min": "half an hour | a half hour | .5h | 1/2 hour | 30 more minutes | another 30 min",
    "for 45 min": "three quarters of an hour | forty-five minutes | 0:45 | , back in 45",
    "for 24 h": "for a day | 24h",
    "for the rest of the tour": "rest of shift | until the end of this tour | for the shift",
    "until 21:30": "till 9:30 pm | until 2130 | until 9:30p.m. | til 2130 hrs | , back at 2130",
    "until 07:00 tomorrow": "until 7am tomorrow | till tomorrow at 0700",
    "10 min ago": "since 18:50 | as of 1850 | ten minutes ago | at 18:50",
    "": "until further notice | for the night | until Monday | , no eta",
}
SURE = {
    QUIET: {
        "L1 oos": """L1 O.O.S. | L1 is out of service | oos L1 | put L1 out-of-service | L1 down
            L1 unavailable | please mark L1 as oos. | L1 off the run | L1 at the shop
            L1 browned out | L1 oos because the crew is not ready | L1 has a flat | L1 went oos
            L1 oos, aerial won't raise | take L1 out of service for a cracked windshield
            L1 going to training | L1 oos in quarters | L1 no driver | L1 out for fuel
            show L1 oos""",
        "L1 in quarters": "L1 in qtrs | L1 is back in quarters | L1 is in | L1 AIQ | L1 is home",
        "L1 in quarters at H1": "L1 in quarters at station 1",
        "L1 working": """L1 10-84 | L1 on scene | L1 is now operating | L1 in attendance
            L1 on a medical | L1 out on a call | L1 has a car fire | L1 at an RTC""",
        "L1 busy": "L1 tied up | L1 on a working fire | L1 on a pin job | L1 working for a while",
        "L1 responding": "L1 en route | L1 mobile | L1 responding to a gas leak, eta 4 min",
        "L1 returning": "L1 taking up | release L1 | L1 clear | L1 available on the air",
        "L1 back in 20 min": """L1 back in 20 | L1 due back in 20 minutes | L1 back 20
            L1 will be back in about twenty | L1 in quarters in 20 | L1 should be back in 20m""",
        "L1 L2 working for 2 h": "L1 L2 working 2h | L1 & L2 are working for 2 hours",
        "L1 working for 1 h 30 min": "L1 working 90",
        "E4 L4 busy": "station 4 is tied up | everyone at station 4 committed",
        "move E7 to H1": """move E7 to E1 | E7 acting E1 | E7 to H1 | E7 -> E1 | E7 acting 1
            Engine 7 is acting as Engine 1 | relocate E7 into E1's quarters | E7 to cover E1
            E7 covering for E1 | send E7 to station 1 | cover E1 with E7 | move E7 to L1
            E7 to act as E1 at H1 | E7 will cover E1 | E7 en route to E1 | E7 stand by at H1
            move E7 E1 | relocate E7 H1 | have E7 fill in at hall 1 | station 1 covered by E7
            move E7 from H7 to H1 | post E7 at Main and 33rd""",
        "move E7 to H20": "move E7 to Gull Point",
        "move E7 to H1; move L7 to H1": "move E7 and L7 to station 1",
        "post L16 at box 1101": "move L16 to box 1101 | L16 stand by at Water and 23rd",
        "cancel L7": "cancel L7's move | L7 turn back | cancel the move of L7",
        "reserve engine E99 at H5": """reserve engine 99 at E30 | spare E99 H5
            put reserve E99 in service at H5""",
        "H20 closed": "close station 20 | H20 is closed, flooded | Gull Point closed",
        "keep L12": "hold L12 | L12 stays put | leave L12 alone | keep L12 in quarters",
        "keep Westfield for 2 h": "keep everyone in Westfield home for two hours",
        "undo": "undo that | undo the last entry | scratch that | oops, undo",
        "operator Mark": "operator is Mark | sign on Mark",
        "working fire box 1101": """10-75 box 1101 | all hands at Water and 23 | 7-5 1101 | 75-1101
            box 1101 working fire | all-hands at 23rd Avenue & Water Street | box 1101 working
            10 75 1101 | ten seventy-five box 1101 | 10-75-1101 | 7 5 bx 1101 | job at 1101
            working fire box 1101, heavy smoke from a 3 story frame""",
        "2nd alarm box 1101": """2-2 1101 | box 1101 second alarm | 2 alarm fire at 1101 | 22-1101
            transmit a second alarm for box 1101 | upgrade 1101 to a 2nd alarm | 1101 level 2
            box 1101 has gone to a 2nd alarm | 2nd alarm for 1101 | strike a second on 1101""",
        "E1 E2 L1 to box 1101": """box 1101 E1 E2 L1 | 1101 E1 E2 L1 | box1101 e1 e2 l1
            Box #1101: engines 1 & 2, ladder 1 | box 1101, Water and 23: E1 E2 L1
            send E1, E2 and L1 to box 1101 | fire at Water St and 23rd Ave, E1 E2 L1
            dispatch E1/E2/L1 to Water/23 | box 1101 E1 E2 L1 BC1, 3 story frame""",
        "why L7": "why ladder 7? | explain L7",
        "why not L7": "why wasn't L7 picked? | what about truck 7 | can L7 go instead?",
        "why not L8 L7": "why L7 and not L8 | why L7 instead of L8?",
        "where is L7": """where's L7? | L7 | status L7 | is L7 working? | when is L7 due back
            how long has L7 been out""",
        "uncovered": "what is uncovered | gaps | any gaps? | is everything covered | what's open",
        "uncovered ladders Downtown": "ladder coverage downtown",
        "empty houses": "which stations are empty? | any open houses",
        "relocated": "who is relocated | relocations | who's acting?",
        "who is oos": "out of service | what's off the run?",
        "doubts": "any doubts? | show doubts",
        "advice": "who should I move up? | do I need any moves | what do you recommend",
        "what if L1 L2 busy": """what if L1 L2 | what if ladders 1 and 2 were at a fire?
            suppose L1 and L2 are tied up""",
        "what if E20 closed": "what if we close engine 20?",
    },
    OUT: {
        "E9 in service": """E9 10-8 | E9 back in service | E9 available | E9: in service | E9 10 8
            E9 ten eight | E9 back on the run | E9 back from the shop | they're back in service
            E9 done with training | E9 back in service, pump fixed""",
    },
    FIRE: {
        "2nd alarm box 1101": "upgrade to a 2nd | second alarm | make it a second alarm",
        "E9 to box 1101": "add E9 | special call E9 | send E9 to the fire | E9 is the RIT",
        "box 1101 under control": """under control | fire's knocked down | 1101 u/c | 1101 is out
            E1 reports the fire under control | stop message for 1101""",
        "close box 1101": """close 1101 | 1101 closed | clear box 1101 | 10-92 1101 | false alarm
            close the fire | command terminated""",
        "box 1101 for 2 h": "box 1101 2h | the fire will last another 2 hours | extend 2 hours",
        "E2 E6 L2 returning": "all clear the scene but E1 and L1 | release everyone except E1, L1",
        "holding E1 L1; E2 E6 L2 returning": """holding E1 and L1, the rest are clear
            hold E1 L1 release the rest | keep E1 and L1 on scene. Everyone else is taking up""",
        "E1 responding to box 1102": "E1 is clear and responding to 1102",
        "L1 L2 returning": "release all the trucks",
        "E2 returning": "E2 cancelled en route | cancel E2 | E2 released from the fire",
        "E9 to box 1101; E1 returning": "E1 relieved by E9 | E9 relieves E1",
        "correction: E9 not E6": "correction, that was E9 not E6 | sorry, E9 not E6",
        "correction: box 1101 is box 1102": """wrong box, it's 1102 | change box 1101 to 1102
            correction: box 1102, not 1101 | the fire is actually at 1102""",
        "who covers box 1101": "who's at the fire? | who is next due at 1101",
    },
    ADVISED: {
        "accept": """accept all | ok, accept | accept the plan | Accept. | go ahead | sounds good
            make the moves | yes to both | send them | approved""",
        "accept 2": """accept move 2 | accept #2 | accept the second one | ok on 2 | 2 is fine
            accept all but 1 | yes to the ladder | go with the truck move""",
        "accept 1 and 2": "accept 1,2 | accept 1 2",
        "reject 1": """reject 1 crew is not ready | reject 1 because crew is not ready
            reject 1: crew is not ready | reject 1 - crew is not ready | no on 1 | skip 1, too far
            reject 1, reason: crew is not ready""",
        "accept 1; reject 2": """ok on 1, no on 2 | accept 1 reject 2 | 1 yes, 2 no
            yes to the engine, no to the truck | accept 1, reject the rest""",
        "accept 2 with L9": """L9 instead | use L9 | send L9 instead | accept 2 with L9
            no, use L9 instead | L9 for move 2 instead""",
        "who else": "who else could go? | anybody closer | alternatives",
    },
    MOVED: {
        "L7 home": """send L7 home | L7 go back home | L7 return to quarters | return L7
            recall L7 | move L7 back | send it home | release the cover units | L7 released
            L7 back to its own house""",
        "cancel L7": "cancel that move | turn L7 around | cancel the relocation",
        "L7 in quarters at H1": "L7 is in at 1 | L7 arrived at station 1 | L7 now at H1",
        "L7 to box 1101": "acting 1 to box 1101 | send acting L1 to 1101",
        "L7 home; L7 in quarters": "L7 is back home",
    },
}
LIKELY = {
    QUIET: {
        "L7 oos": """I think L7 is oos | L7 is not available | can you put L7 oos?
            L7 oos, who covers? | L7 gremlins oos | L7 oos for""",
        "L7 oos until 21:30": "L7 oos until 9:30",
        "L7 working for 2 h": "L7 wroking 2h",
        "L7 working": "L7 o/s",
        "E4 L4 busy": "station 4 is empty",
        "keep Westfield": "don't take anyone from Westfield | nobody from Westfield",
        "keep L12": "don't move L12 | chief wants L12 to stay put",
        "who covers box 1101": "what's the weather at 1101?",
    },
    FIRE: {
        "2nd alarm box 1101": "make pumps 8 | upgrade the fire",
        "correction: E9 not E6": "E9, not E6",
    },
    ADVISED: {"accept": "ok | yes | 10-4", "reject": "no", "reject 2": "not 2"},
    MOVED: {"cancel L7; move L9 to H1": "L9 instead of L7"},
}


@cache
def after(lines):
    talk = Talk()
    for line in each(lines):
        talk.ok(line)
    return talk.conversation


def cases(table):
    return [
        pytest.param(before, line, reading, id=line)
        for before, groups in table.items()
        for reading, phrasings in groups.items()
        for line in each(phrasings)
    ]


@pytest.mark.parametrize(("_", "said", "names"), cases({QUIET: COMPANIES}))
def test_companies(_, said, names):
    assert after(QUIET).preview(f"{said} oos") == f"{names} oos"


@pytest.mark.parametrize(("_", "said", "length"), cases({QUIET: LENGTHS}))
def test_lengths_of_time(_, said, length):
    assert after(QUIET).preview(f"L1 oos {said}") == f"L1 oos {length}".strip()


@pytest.mark.parametrize(("before", "line", "reading"), cases(SURE))
def test_a_sure_line(before, line, reading):
    assert after(before).preview(line) == reading
    assert after(before).preview(line.upper()).lower() == reading.lower()
    assert after(before).preview(reading) == reading


@pytest.mark.parametrize(("before", "line", "reading"), cases(LIKELY))
def test_a_likely_line(before, line, reading):
    assert after(before).preview(line) == f"Did you mean: {reading}"
    assert after(before).preview(reading) == reading


def test_every_status_word_and_signal_is_read_as_its_heading_says():
    statuses = {"quarters": "in quarters", "available": "in service", "out_of_service": "oos"}
    fires = {"working_fire": "working fire box 1101", "close": "close box 1101"}
    fires |= {"under_control": "box 1101 under control"}
    for said, means in standard_words().items():
        if means in fires:
            assert after(QUIET).preview(f"box 1101 {said}") == fires[means], said
        elif means in SIGNALLED:
            assert after(QUIET).preview(f"L1 {said}") == f"L1 {statuses.get(means, means)}", said


def test_no_phrase_stands_under_two_headings():
    headings = defaultdict(set)
    for heading, patterns in yaml.load(WORDS_FILE.read_text("utf-8"), yaml.BaseLoader).items():
        for pattern in patterns.split(","):
            for phrase in spelt_out(pattern):
                headings[phrase].add(heading)
    assert {phrase: under for phrase, under in headings.items() if len(under) > 1} == {}
