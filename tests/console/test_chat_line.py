import dataclasses
import re
import threading
from pathlib import Path

from textual import events

from assistant.city.model import City
from assistant.console.session import Session
from tests.console.driving import console, port_alder, shift


async def test_history_keeps_the_unsent_line():
    async with console(shift()) as c:
        for line in ("L1 oos", "L2 oos", "L2 oos"):
            await c.say(line)
        c.screen.line.value, seen = "half", []
        for key in ("up", "up", "up", "down", "down"):
            await c.press(key)
            seen.append(c.screen.line.value)
        assert seen == ["L2 oos", "L1 oos", "L1 oos", "L2 oos", "half"]


async def test_tab_goes_through_the_completions_that_are_shown():
    async with console(shift()) as c:
        await c.until(lambda: c.view.completer)
        await c.press(*"who")
        first, second, *_ = c.screen.line.offers
        assert "covers" in c.text(c.screen.key_bar)
        await c.press("tab")
        assert c.screen.line.value == first
        await c.press("tab")
        assert c.screen.line.value == second
        await c.press("escape")
        assert c.screen.line.value == ""
        assert "F1 help" in c.text(c.screen.key_bar)


async def test_a_paste_of_several_lines_waits_for_enter_and_loses_none():
    async with console(shift()) as c:
        c.app.post_message(events.Paste("L1 oos\r\n\r\nL2 oos\r\n"))
        await c.until(lambda: c.screen.line.value)
        assert (c.screen.line.value, c.view.answered) == ("L1 oos; L2 oos", 0)
        await c.press("enter")
        assert "×L1  ×L2" in c.text(c.screen.board)


async def test_markup_and_escapes_are_just_text():
    town = port_alder()
    boxes = dataclasses.replace(town.boxes, location=["[/] [b]St\x1b[2J"] * len(town.boxes))
    settings = town.settings.model_copy(update={"name": "[/]Town[E12]"})
    houses = [dataclasses.replace(house, district="[red]港") for house in town.houses.values()]
    city = City(settings, houses, town.companies.values(), boxes)
    async with console(shift(city=city, operator="[/]")) as c:
        await c.say("box 1150 E1")
        await c.say("note [/] [E12] \x1b[31mhot")
        assert "[/]Town[E12]" in c.text(c.screen.header)
        assert "[red]港" in c.text(c.screen.board)
        assert "[/] [b]St" in c.text(c.screen.incidents)
        assert "note [/] [E12] hot" in c.text(c.screen.talk)
        assert "\x1b" not in c.text()


async def test_the_reading_is_shown_under_the_line_and_changes_nothing():
    async with console(shift()) as c:
        c.screen.line.value = "ladder 4 oos"
        await c.until(lambda: "= L4" in c.text(c.screen.key_bar))
        assert "×L4" not in c.text()
        await c.press("escape")
        assert "F1 help" in c.text(c.screen.key_bar)


async def test_an_answer_is_read_against_the_advice_on_the_screen():
    async with console(shift()) as c:
        await c.say("L1 L2 working 2h")
        c.screen.line.value = "ok on 1"
        await c.until(lambda: "= accept 1" in c.text(c.screen.key_bar))


async def test_a_slow_reading_never_delays_a_key(monkeypatch):
    release = threading.Event()
    monkeypatch.setattr(Session, "preview", lambda *_: "" if release.wait(60) else "late")
    async with console(shift()) as c:
        try:
            await c.pilot.press(*"L4 oos")
            assert "L4 oos" in c.text(c.screen.line)
            assert "late" not in c.text(c.screen.key_bar)
        finally:
            release.set()


async def test_one_key_enters_a_likely_reading():
    async with console(shift()) as c:
        await c.say("L4 out of servce")
        assert "F5 yes" in c.text(c.screen.key_bar)
        assert "×L4" not in c.text()
        await c.press("f5")
        assert "×L4" in c.text(c.screen.board)
        assert "F5" not in c.text(c.screen.key_bar)


def test_every_line_on_the_card_is_taken():
    card = (Path(__file__).parents[2] / "docs" / "card.md").read_text(encoding="utf-8")
    lines = re.findall(r"`(.+?)`", card.partition("## Lines")[2])
    session, refused = shift()(), []
    for line in lines:
        session.talk.shown(session.review().situation.plan)
        if not (reply := session.say(line)).ok:
            refused.append((line, reply.text))
    assert len(lines) > 20
    assert refused == []
