from assistant.console.shadow import ShadowSession, TypedShadowSession
from assistant.desk.event_lines import event_line
from assistant.desk.event_log import write_events
from assistant.shadow.follower import Shadow
from tests.console.driving import console
from tests.shadow.journals import fire, move, port_alder, rules


async def test_it_shows_advice_but_only_the_feed_moves_a_company(tmp_path):
    write_events(feed := tmp_path / "feed.jsonl", fire())
    shadow = Shadow(port_alder(), rules("default"), feed, None)
    async with console(lambda: ShadowSession(shadow)) as screen:
        await screen.until("to act as")
        assert "SHADOW" in screen.text()
        assert "F2" not in screen.text()
        for line in ("accept", "move L8 to L1", "L1 in quarters"):
            await screen.say(line)
        assert "the board follows the feed alone" in screen.text()
        assert shadow.desk.board.possibly_away == {"L1", "L2"}

        with feed.open("a", encoding="utf-8") as file:
            file.write(f"{event_line(move(3, 'L20', 'H1'))}\n")
        await screen.until("Move L20 to H1")
        assert shadow.review().situation.roll["L20"].house == "H1"


async def test_an_observer_types_the_evening_and_sees_no_advice_until_the_office_has_moved():
    shadow = Shadow(port_alder(), rules("default"), None, None)
    async with console(lambda: TypedShadowSession(shadow)) as screen:
        await screen.say("L1 L2 working 2 h")
        await screen.until("UNCOVERED")
        assert shadow.desk.board.advice and "to act as" not in screen.text()
        await screen.say("move L20 to H1")
        await screen.press("f4")
        await screen.until("the advice was")
