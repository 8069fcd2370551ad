"""Any kinds, quints, shared crews, closed houses, posts and standing orders, on the screen."""

from dataclasses import replace
from functools import cache

from assistant.city.model import City
from assistant.city.roster import Company
from assistant.console.view_builder import ViewBuilder
from tests.console.driving import Clock, console, port_alder, shift


@cache
def county():
    town = port_alder()
    companies = town.companies | {
        "E20": replace(town.companies["E20"], crew="point"),
        "BR20": Company("BR20", "brush", "H20", crew="point"),
        "TK6": Company("TK6", "tanker", "H6"),
        "Q3": Company("Q3", "engine", "H3", kinds=("engine", "ladder")),
    }
    return City(town.settings, town.houses.values(), companies.values(), town.boxes)


def strength(c, house):
    name = county().houses[house].district
    (district,) = (each for each in c.view.picture.districts if each.name == name)
    return {kind: living - counting for kind, counting, living in district.strength}


async def test_every_kind_is_on_the_board_and_the_map():
    async with console(shift(city=county()), size=(160, 60)) as c:
        assert all(words in c.text(c.screen.board) for words in ("·TK6", "·Q3", "tanker 1/1"))
        titles = set()
        for _ in county().kinds:
            await c.press("f6")
            titles.add(c.text(c.screen.map).split()[1])
        assert titles == {"Engine", "Ladder", "Brush", "Tanker"}
        await c.say("Q3 oos")
        assert (strength(c, "H3")["engine"], strength(c, "H3")["ladder"]) == (1, 1)
        await c.say("BR20 working 2h")
        assert "-E20 crew is on BR20" in c.words(c.screen.board)


async def test_closed_houses_posts_and_standing_orders_are_shown():
    clock = Clock()
    async with console(shift(clock=clock), size=(160, 60)) as c:
        for line in ("move E20 to H21", "H20 closed", "move L16 to box 1254", "keep L12"):
            await c.say(line)
        clock.run(40)
        await c.until("L16 at box 1254")
        assert "H20 closed" in c.text(c.screen.board)
        assert "Keep L12 where it is" in c.text(c.screen.board)
        while "whole city" not in c.text(c.screen.map):
            await c.press("f7")
        assert "×H20" in c.text(c.screen.map)


def test_a_district_counts_nobody_in_a_closed_house_or_still_on_the_road():
    clock = Clock()
    builder = ViewBuilder(shift(clock=clock, district="Downtown")())
    for line in ("H1 closed", "L2 oos", "move L12 to H2"):
        builder.say(line, None)
    view = builder.look()
    assert view.picture.districts[0].strength == (("engine", 5, 6), ("ladder", 3, 5))
    assert any("1 house closed" in finding.wordings for finding in view.verdict.findings)
    clock.run(10)
    assert builder.look().picture.districts[0].strength[1] == ("ladder", 4, 5)
