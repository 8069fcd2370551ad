"""Whatever is typed, out comes a reply, and `ok` tells the truth about the journal."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.chat.completion import Completer
from assistant.chat.parsing.intents import Command, Decide, Entry
from assistant.chat.parsing.parser import parse
from assistant.errors import InputError
from assistant.files.text import clean
from assistant.policy.signals import standard_words
from tests.chat.talking import UNASKED, Talk, boroughs, port_alder, rules_named
from tests.chat.test_no_guessing import DOUBTFUL
from tests.chat.test_phrasings import LIKELY, SURE, after, cases

PHRASINGS = [case.values[:2] for case in cases(SURE)]
LINES = [*DOUBTFUL, *(case.values[1] for case in (*cases(SURE), *cases(LIKELY)))]
ODD = ["[/]", "\x1b[31m", "\0", "{", "٣", "²", "9" * 30, "İ", "ß", "'", "\u202e", "%", "{0}", "1e9"]
WORDS = sorted({*" ".join(LINES).split(), *standard_words(), *ODD})
FREE_TEXT = ("reject", "skip", "operator", "sign on", "because")


def mutated(chance):
    words = chance.choice(LINES).split()
    for _ in range(chance.choice((0, 1, 1, 2, 4))):
        place, some = chance.randint(0, len(words)), chance.choice(LINES).split()
        new = chance.choice(([], [chance.choice(WORDS)], some[:2], some[-2:]))
        words[place : place + chance.randint(0, 1)] = new
    return chance.choice((" ", " ", " ", ", ", "")).join(words)


def check(talk, line):
    before = talk.desk.journal.end()
    talk.conversation.preview(line)
    assert talk.desk.journal.end() == before, line
    reply = talk.conversation.say(line)
    assert reply.text and all(row.strip() == clean(row) for row in reply.text.split("\n")), line
    written = {event.type for event in talk.desk.journal.after(before)}
    assert reply.ok or not written - {*UNASKED}, line
    return reply


def fuzz(city, seed, turns):
    """With `announces` off, an internal error is raised and not put into words."""
    chance, talk = random.Random(seed), Talk(city, announces=False)
    for turn in range(turns):
        if check(talk, mutated(chance)).reading and chance.random() < 0.5:
            check(talk, "yes")
        talk.wait(chance.random())
        if turn % 25 == 0:
            talk.conversation.shown(talk.desk.review().situation.plan)
    return talk


@pytest.mark.parametrize("city", [port_alder, boroughs])
def test_mutated_lines(city):
    assert len(fuzz(city(), 1, 250).entered()) > 40


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=8), max_size=8))
def test_any_text(parts):
    assert isinstance(after("").preview(" ".join(parts)), str)
    assert isinstance(completer.complete(" ".join(parts)), list)


completer = Completer(port_alder(), rules_named("default"))


def changes_the_board(before, line):
    """Turning advice down moves nobody."""
    try:
        intent, doubt = parse(line, after(before)._context())
    except InputError:
        return False
    if isinstance(intent, Entry):
        return not doubt and any(not isinstance(c, Decide) or c.accept for c in intent.clauses)
    return intent in (Command("undo"), Command("send"))


def with_word(line, word):
    words = line.split()
    return [" ".join([*words[:n], word, *words[n:]]) for n in range(len(words) + 1)]


@pytest.mark.parametrize("doubt", ["?", "not", "no", "don't"])
def test_a_negation_or_a_question_mark_anywhere_in_an_entry_stops_it(doubt):
    entries = [
        (before, line)
        for before, line in PHRASINGS
        if changes_the_board(before, line) and not any(free in line for free in FREE_TEXT)
    ]
    assert len(entries) > 150
    entries = random.Random(doubt).sample(entries, 70)
    taken = [
        doubted
        for before, line in entries
        for doubted in with_word(line, doubt)
        if changes_the_board(before, doubted)
    ]
    assert taken == []


@pytest.mark.parametrize("piece", ["L1 oos, ", "1 and ", "a ", "Water and ", "L1 ", "box ", "1,"])
def test_the_longest_lines_are_answered(piece):
    check(Talk(announces=False), piece * (1000 // len(piece)))
