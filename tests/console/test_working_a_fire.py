"""A dispatcher at the keyboard. Any two of L1, L2 and L3 out leave Port Alder a gap."""

import math

from assistant.desk.journal import Journal
from tests.console.driving import Clock, console, port_alder, shift

FIRE = "L1 L2 working 2h"


def units(c):
    return {unit.company: unit for district in c.view.picture.districts for unit in district.own}


async def test_fire_advice_accept_and_restart(tmp_path):
    journal, clock = tmp_path / "journal.db", Clock()
    async with console(shift(journal, clock)) as c:
        assert "SYNTHETIC" in c.text(c.screen.header)
        assert "To see a relocation" in c.words(c.screen.advice)
        await c.say("box 1150 E1 L1 L2")
        assert c.view.verdict.state == "covered"
        await c.say("2nd alarm box 1150")
        assert "1 LADDER NEIGHBOURHOOD UNCOVERED" in c.text(c.screen.banner)
        (move,) = c.view.picture.plan.moves
        assert move.house in ("H1", "H2")
        assert f"{move.company} to act as {move.acting_as}" in c.text(c.screen.advice)
        await c.press("f2")
        assert (c.view.verdict.state, c.view.picture.plan.moves) == ("awaiting", [])
        assert f"Cover on the way, {math.ceil(move.drive_minutes)} min" in c.text(c.screen.banner)
        assert "~~~" in c.text(c.screen.map)
        assert "///" not in c.text(c.screen.map)
        assert units(c)[move.company].sign == "relocating"
    with Journal(journal, port_alder(), read_only=True) as record:
        moves = [(e.company, e.house) for e in record.events() if e.type == "move"]
    assert moves == [(move.company, move.house)]

    clock.run(move.drive_minutes + 0.1)
    async with console(shift(journal, clock)) as c:
        assert f"={move.company} acting {move.acting_as} ~0 min" in c.words(c.screen.board)
        assert "1150 2nd alarm" in c.text(c.screen.incidents)
        assert c.view.verdict.state == "covered"
        assert "To see a relocation" not in c.words(c.screen.advice)


async def test_a_status_change_shows_on_every_panel():
    async with console(shift(), size=(200, 60)) as c:
        screen = c.screen
        await c.say("box 1150 L1 L2")
        await c.say("L1 L2 working 2h")
        panels = screen.banner, screen.board, screen.incidents, screen.map, screen.advice
        before = [c.text(panel) for panel in panels]
        assert "#L2" in c.text(screen.board)
        assert "#L2" in c.text(screen.incidents)
        assert "///" in c.text(screen.map)
        await c.say("L2 in quarters")
        assert all(c.text(panel) != old for panel, old in zip(panels, before, strict=True))
        assert "·L2 " in c.text(screen.board)
        assert "L2" not in c.text(screen.incidents)
        assert "///" not in c.text(screen.map)
        assert "No move is needed" in c.text(screen.advice)
        assert "Withdrawn" in c.text(screen.talk)


async def test_the_clock_alone_opens_a_gap_and_rings_once():
    clock, bells = Clock(), []
    async with console(shift(clock=clock)) as c:
        c.app.bell = lambda: bells.append(clock.now)
        await c.say("L1 L2 working")
        clock.run(59)
        await c.until("19:59:00")
        assert (c.view.verdict.state, bells) == ("covered", [])
        clock.run(1)
        await c.until("UNCOVERED")
        assert c.view.picture.plan.moves
        assert "Advised:" in c.text(c.screen.talk)
        clock.run(1)
        await c.until("20:01:00")
        assert len(bells) == 1


async def test_one_key_rejects_and_another_company_is_offered():
    async with console(shift()) as c:
        await c.say(FIRE)
        (first,) = c.view.picture.plan.moves
        await c.press("f3")
        (second,) = c.view.picture.plan.moves
        assert (second.company, second.house) != (first.company, first.house)
        assert units(c)[first.company].sign == "quarters"


async def test_one_key_confirms_a_proposed_assignment():
    async with console(shift()) as c:
        await c.say("box 1150")
        proposed = {sent.company for sent in c.view.proposal.companies}
        assert len(proposed) == 5
        assert all(name in c.text(c.screen.advice) for name in proposed)
        await c.press("f2")
        assert {unit.sign for unit in units(c).values()} == {"quarters"}
        await c.press("f5")
        assert {name for name, unit in units(c).items() if unit.sign == "responding"} == proposed
        assert "F5" not in c.text()


async def test_a_what_if_is_marked_and_its_moves_cannot_be_accepted():
    async with console(shift()) as c:
        await c.say("E1 E2 working 2h")
        real = c.view.picture
        for attempt in (lambda: c.press("f2"), lambda: c.say("accept")):
            await c.say("what if L1 L2 busy")
            for panel in (c.screen.board, c.screen.map, c.screen.incidents, c.screen.advice):
                assert "WHAT IF" in c.text(panel)
            assert "#L1" in c.text(c.screen.board)
            assert "LADDER" not in c.text(c.screen.banner)
            await attempt()
            assert "WHAT IF" not in c.text(c.screen.advice)
            assert c.view.picture.districts == real.districts


async def test_a_move_that_nobody_confirms_is_flagged():
    clock = Clock()
    async with console(shift(clock=clock)) as c:
        await c.say("move L9 to L1")
        assert "L9 on the way" in c.text(c.screen.banner)
        clock.run(45)
        await c.until("L9 overdue")
        assert "OVERDUE" in c.text(c.screen.board)
        assert "L9 has not reported arriving at H1" in c.text(c.screen.advice)


async def test_hidden_advice_is_nowhere_on_the_screen():
    async with console(shift(advice_hidden=True)) as c:
        await c.say(FIRE)
        await c.press("f2")
        assert c.view.verdict.state == "uncovered"
        assert not any(words in c.text() for words in ("to act as", "F2", "Advised", "•"))
        assert "Ladder cover · the gaps" in c.text()


async def test_the_map_changes_kind_and_zoom_and_then_follows_a_new_gap():
    async with console(shift(district="eastbank")) as c:
        assert "Ladder cover · Eastbank" in c.text()
        await c.press("f6", "f7")
        assert "Engine cover · whole city" in c.text()
        await c.say("L9 L10 L11 working 2h")
        assert "Ladder cover · the advice" in c.text()
        assert [cover.kind for cover in c.view.picture.covers] == ["engine", "ladder"]


async def test_a_small_screen_shows_every_move_and_reaches_every_panel(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with console(shift(), size=(80, 24)) as c:
        await c.say("E1 E2 E3 E4 L1 L2 L3 L4 working 2h")
        moves = c.view.picture.plan.moves
        assert len(moves) > 2
        assert all(f"{move.company} to act as" in c.text(c.screen.advice) for move in moves)
        assert "F2 accept" in c.text()
        for title in ("cover ·", "Companies", "Incidents", "Log"):
            await c.press("f8")
            assert title in c.text()
        await c.press("escape", "f4")
        assert c.screen.enlarged == "log"
        assert "> why" in c.text(c.screen.talk)
        first_page = c.text(c.screen.talk)
        await c.press("pagedown")
        assert c.text(c.screen.talk) != first_page
        await c.pilot.resize_terminal(20, 6)
        await c.press("escape", "f7")
        await c.pilot.resize_terminal(120, 40)
        await c.until("///")
