"""The bar and the header: three states of cover, doubts, and whatever else is not to be trusted."""

import threading
from itertools import product

import pytest

from assistant.board.doubts import Doubt
from assistant.board.events import DoubtRaised
from assistant.chat.wording import plan_text
from assistant.city.model import City
from assistant.console.rows import length
from assistant.console.session import Session
from assistant.console.verdict import verdict, with_troubles
from assistant.console.view_builder import ViewBuilder
from assistant.console.widgets.banner import Banner
from assistant.desk.feed import Health
from assistant.policy.plan import AwaitedGap, Gap, Plan
from tests.console.driving import Clock, console, port_alder, shift

KINDS = ("engine", "ladder", "brush", "tanker")
GAPS = [Gap(kind=kind, houses=[f"H{n}"], boxes=400) for kind in KINDS for n in range(12)]
AWAITED = [AwaitedGap(kind="ladder", houses=["H1"], boxes=9, minutes=m) for m in (3, 11.2)]
DOUBTS = [Doubt(text="L12 was told to move, and has reported out of service", company="L12")]


def bar(plan, faults=None, feed=None, width=80):
    desk = shift()().desk
    found = verdict(plan, plan, desk.advisor.roll_call(desk.board, desk.now()), None)
    row = Banner().row(with_troubles(found, faults or {}, feed), width)
    return "".join(segment.text for segment in row), length(row)


def test_the_bar_and_the_text_are_calm_only_when_nothing_at_all_is_wrong():
    failing = {"Advice": "Advice failed: a very long story " * 5}
    silent = Health("silent", "feed silent for 7 min")
    troubles = GAPS, AWAITED, DOUBTS, failing, silent
    for present in product((False, True), repeat=len(troubles)):
        gaps, awaited, doubts, faults, feed = (
            t if p else [] for t, p in zip(troubles, present, strict=True)
        )
        plan = Plan(planner="joint", uncovered=gaps, awaiting=awaited, doubts=doubts)
        words = bar(plan, faults, feed)[0][:80]
        assert ("Nothing is uncovered" in words) == (not any(present))
        assert all(kind.upper() in words for kind in KINDS) == bool(gaps)
        text = plan_text(plan, port_alder())
        assert ("Nothing is uncovered" in text) == (not any(present[:3]))
        assert ("No move is needed" in text) == (not any(present[:3]))


def test_all_three_states_fit_in_eighty_columns():
    plan = Plan(planner="joint", uncovered=GAPS[:24], awaiting=AWAITED, doubts=DOUBTS)
    words, cells = bar(plan)
    assert cells == 80
    assert all(part in words for part in ("ENGINE", "LADDER", "doubt", "way, 12 min"))


def test_a_doubt_that_does_not_bear_on_cover_leaves_the_bar_calm():
    plan = Plan(planner="joint", doubts=[Doubt(text="Odd", bears_on_cover=False)])
    assert "Nothing is uncovered" in bar(plan)[0]
    assert "Doubt 1: Odd." in plan_text(plan, port_alder())


def test_a_gap_whose_companies_keep_promising_to_be_back_is_never_called_covered():
    clock = Clock()
    builder = ViewBuilder(shift(clock=clock)())
    builder.say("L1 L2 working 2h", None)
    words = "Open, but L1 and L2 are due back: 1 ladder neighbourhood (41 boxes)"
    for _ in range(3):
        builder.say("L1 L2 back in 8", None)
        clock.run(7)
        builder.say("advice", None)
        view = builder.look()
        assert (view.verdict.state, view.verdict.wordings[0]) == ("awaiting", words)
        assert view.lines[-1].text == f"{words}.\nNo move is advised."
        assert sum(cover.awaited.sum() for cover in view.picture.covers) == 41


async def test_a_doubt_is_announced_once_and_stands_until_it_is_settled():
    clock, bells = Clock(), []

    def make():
        made = shift(clock=clock)()
        at = port_alder().local(clock.now + 30)
        made.desk.receive([DoubtRaised(at=at, key="k", text="L4 has vanished", company="L4")])
        return made

    async with console(make, size=(80, 24)) as c:
        c.app.bell = lambda: bells.append(clock.now)
        clock.run(1)
        await c.until("1 DOUBT")
        assert "Cover in doubt: L4 has vanished" in c.text(c.screen.banner)
        clock.run(1)
        await c.until("19:02:00")
        assert c.text(c.screen.talk).count("Doubt: L4 has vanished.") == len(bells) == 1
        await c.say("settle 1")
        assert "DOUBT" not in c.text(c.screen.header)
        assert c.view.verdict.state == "covered"


@pytest.mark.parametrize("advice_hidden", [False, True])
def test_the_bar_the_map_the_answer_and_the_plan_count_the_same_gaps(advice_hidden):
    builder = ViewBuilder(shift(advice_hidden=advice_hidden)())
    builder.say("E1 E2 E3 E4 E5 L1 L2 L3 L4 L5 L6 working 2h", None)
    builder.say("move L12 to H2", None)
    builder.say("uncovered", None)
    view, plan = builder.look(), builder.session.review().situation.plan
    assert plan.uncovered and plan.awaiting
    for finding in view.verdict.findings[:2]:
        assert finding.wordings[0] in view.lines[-1].text
    for cover in view.picture.covers:
        for drawn, gaps in ((cover.uncovered, plan.uncovered), (cover.awaited, plan.awaiting)):
            assert drawn.sum() == sum(gap.boxes for gap in gaps if gap.kind == cover.kind)


async def test_what_an_import_invented_is_in_the_header():
    town = port_alder()
    settings = town.settings.model_copy(update={"invented": {"rates": "Rates are a guess."}})
    city = City(settings, town.houses.values(), town.companies.values(), town.boxes)
    async with console(shift(city=city), size=(80, 24)) as c:
        assert "INVENTED: rates" in c.text(c.screen.header)
        assert "moveup confirm" in c.words(c.screen.talk)


async def test_a_console_that_has_stalled_stops_saying_that_all_is_well(monkeypatch):
    release = threading.Event()
    async with console(shift()) as c:
        monkeypatch.setattr("assistant.console.screen.STALL_SECONDS", 0.5)
        monkeypatch.setattr(Session, "advance", lambda _: release.wait(60))
        try:
            await c.until("Not responding")
            assert "Nothing is uncovered" not in c.text()
        finally:
            release.set()
        await c.until("Nothing is uncovered")
