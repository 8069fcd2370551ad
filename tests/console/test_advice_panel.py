"""Each move's costs, its next best companies, and keys that make only what has been in sight."""

import re

import pytest

from assistant.chat.wording import brief_lines, cautions
from assistant.chat.wording.costs import bar, cost_table
from assistant.console.view_builder import ViewBuilder
from assistant.policy.plan import Breakdown, RunnerUp, Term
from tests.console.driving import console, shift

BAD_NIGHT = "E1 E2 E3 E4 E5 E6 E7 E8 E9 E10 E11 E12 L1 L2 L3 L4 L5 L6 working 2h"


def on_the_way(c):
    return {journey.company: journey.house for journey in c.view.picture.journeys}


def test_rounded_terms_still_add_up_to_the_rounded_total():
    terms = [
        Term(key="origin", label="", move=move, no_move=no_move)
        for move, no_move in ((0.104, 0.996), (0.103, 0.997), (0.1045, -0.003))
    ]
    total = Term(key="total", label="", move=0.3115, no_move=1.990)
    choices, rows = cost_table("L1", Breakdown(terms=terms, total=total))
    assert choices == ["L1", "No move"]
    # Rounded one by one, they would come to 0.30 and 2.00.
    assert [list(map(float, row.figures)) for row in rows] == [
        [0.10, 0.99],
        [0.10, 1.00],
        [0.11, 0.00],
        [0.31, 1.99],
    ]


def test_a_bar_is_to_scale_and_never_hides_a_small_cost():
    assert [bar(share, 4) for share in (0, 0.01, 0.5, 0.625, 1)] == [
        "    ",
        "▪   ",
        "■■  ",
        "■■▪ ",
        "■■■■",
    ]


@pytest.mark.parametrize("size", [(80, 24), (120, 40)])
async def test_the_costs_on_the_screen_add_up_beside_no_move_and_the_best_other(size):
    async with console(shift(), size=size) as c:
        await c.say("L1 L2 L12 working 2h")
        (move,) = c.view.picture.plan.moves
        text, total = c.text(c.screen.advice), move.breakdown.total
        assert re.search(rf"Cost in minutes +{move.company} +No move +{move.breakdown.other}", text)
        rows = [re.findall(r" (\d\.\d\d)[■▪ ]", row) for row in text.splitlines()]
        *terms, totals = [list(map(float, row)) for row in rows if len(row) == 3]
        assert len(terms) == len(move.breakdown.terms)
        assert [sum(column) for column in zip(*terms, strict=True)] == pytest.approx(totals)
        assert totals == pytest.approx([total.move, total.no_move, total.other], abs=0.005)
        assert "■" in text
        extra = totals[2] - totals[0]
        words = f"cost {extra:+.2f} min" if extra else "same cost"
        assert f"{move.breakdown.other} instead, {words}" in text


@pytest.mark.parametrize("size", [(80, 40), (110, 40)])
async def test_the_log_does_not_fold_the_rows_of_the_cost_table(size):
    async with console(shift(), size=size) as c:
        await c.say("2nd alarm box 1101 L1 L2")
        await c.press("f4")
        (move,) = c.view.picture.plan.moves
        rows = [re.findall(r" \d\.\d\d[■▪ ]", row) for row in c.text(c.screen.talk).splitlines()]
        assert sum(len(row) == 3 for row in rows) == len(move.breakdown.terms) + 1


async def test_one_key_sends_a_next_best_company_for_the_chosen_move():
    async with console(shift()) as c:
        await c.say("E1 E2 L1 L2 working 2h")
        first, second = c.view.picture.plan.moves
        assert f"F9 {first.alternatives[0].company} instead" in c.words(c.screen.advice)
        await c.press("tab")
        other = second.alternatives[1].company
        assert f"F10 {other} instead" in c.words(c.screen.advice)
        await c.press("f10")
        assert on_the_way(c) == {other: second.house}
        assert [move.number for move in c.view.picture.plan.moves] == [first.number]


async def test_the_other_moves_next_best_companies_are_one_key_away_too():
    async with console(shift()) as c:
        await c.say("E1 E2 L1 L2 working 2h")
        _, second = c.view.picture.plan.moves
        other = second.alternatives[0].company
        assert f"Shift+F5 {other} " in c.words(c.screen.advice)
        await c.press("shift+f5")
        assert on_the_way(c) == {other: second.house}


async def test_a_key_that_is_held_down_decides_once(monkeypatch):
    monkeypatch.setattr("assistant.console.screen.BOUNCE_SECONDS", 600)
    async with console(shift()) as c:
        await c.say("L1 L2 working 2h")
        await c.press("f3")
        offered = c.view.picture.plan.moves
        await c.press("f3")
        assert c.view.picture.plan.moves == offered


async def test_a_move_keeps_its_number_on_the_screen():
    async with console(shift()) as c:
        await c.say("E1 E2 L1 L2 working 2h")
        _, second = c.view.picture.plan.moves
        await c.say("accept 1")
        assert f"2 {second.company} to act as" in c.words(c.screen.advice)
        assert "2" in c.text(c.screen.map)


async def test_f2_makes_only_the_moves_that_have_been_in_sight():
    async with console(shift(), size=(80, 15)) as c:
        await c.say(BAD_NIGHT)
        moves, text = c.view.picture.plan.moves, c.text(c.screen.advice)
        shown = {
            move.company for move in moves if f"{move.company} to " in text and move.safe_alone
        }
        assert 0 < len(shown) < len(moves)
        assert f"accept {len(shown)} of {len(moves)}" in text
        assert all(kind in c.text(c.screen.banner) for kind in ("ENGINE", "LADDER"))
        await c.press("f2")
        assert set(on_the_way(c)) == shown


async def test_paging_through_the_list_lets_f2_make_it_all():
    async with console(shift(), size=(80, 15)) as c:
        await c.say(BAD_NIGHT)
        moves = c.view.picture.plan.moves
        while f"of {len(moves)}" in c.text(c.screen.advice):
            await c.press("pagedown")
        await c.press("f2")
        assert set(on_the_way(c)) == {move.company for move in moves}


async def test_going_home_and_turning_back_are_called_that():
    async with console(shift()) as c:
        await c.say("L1 L2 working 2h")
        (move,) = c.view.picture.plan.moves
        await c.press("f2")
        await c.say("L1 L2 in quarters")
        assert f"{move.company} to turn back to {move.origin}" in c.text(c.screen.advice)
        assert "on the way" not in c.text(c.screen.advice)
        await c.say(f"{move.company} in quarters")
        assert f"{move.company} home to {move.origin}" in c.text(c.screen.advice)
        await c.say("accept")
        assert f"{move.company} returning home" in c.words(c.screen.board)


def test_a_long_drive_says_why():
    builder = ViewBuilder(shift()())
    builder.say("L1 L2 working 2h", None)
    (move,) = builder.look().picture.plan.moves
    barred = RunnerUp(company="L3", drive_minutes=3, reason="it would uncover 37 boxes")
    far = move.model_copy(update={"drive_minutes": 36, "runners_up": [barred]})
    assert cautions(move) == []
    assert cautions(far) == ["A long drive. Not L3 (3:00 drive): it would uncover 37 boxes."]
    alone = far.model_copy(update={"runners_up": []})
    assert cautions(alone) == ["A long drive, but no closer company can go."]


def test_a_cheaper_company_is_never_listed_without_the_reason_for_passing_it_over():
    builder = ViewBuilder(shift()())
    builder.say("L1 L2 working 2h", None)
    (move,) = builder.look().picture.plan.moves
    cheaper = move.alternatives[0].model_copy(update={"extra_cost": -0.06, "reason": "it is far"})
    lines = brief_lines(move.model_copy(update={"alternatives": [cheaper]}))
    assert lines[-1].endswith(f"{cheaper.company}: Passed over because it is far.")
