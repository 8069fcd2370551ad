"""A typed shadow run: an observer enters what the office does, and the advice stays hidden."""

import logging
from collections.abc import Iterator

from assistant.board import events as ev
from assistant.chat.conversation import Conversation, Reply
from assistant.chat.wording import clock
from assistant.city.roster import Kind
from assistant.policy.situation import Situation
from assistant.shadow.follower import Shadow

REVEAL_HOURS = 12
REVEALED_MOVES = 8
WELCOME = (
    "Shadow run: type what the office does, such as `2nd alarm box 1254` or `move L3 to H1`. "
    "Advice is recorded and hidden. `reveal` shows it once the office has moved."
)


class Observer(Conversation):
    """Answers lines as the chat line does, and has the advice recorded before and after each."""

    def __init__(self, shadow: Shadow, district: str | None = None) -> None:
        super().__init__(shadow.desk, district, advice_hidden=True, announces=False)
        self._shadow = shadow

    def welcome(self) -> str:
        return WELCOME

    def say(self, line: str) -> Reply:
        situation = self._record_advice()
        if line.strip().lower() == "reveal":
            return self._reveal(situation)
        reply = super().say(line)
        self._record_advice()
        return reply

    def _record_advice(self) -> Situation | None:
        """A failing planner must not cost the observer an entry."""
        try:
            self._shadow.poll()
            return self._shadow.review().situation
        except Exception:
            logging.getLogger(__name__).exception("No advice could be recorded")
            return None

    def _reveal(self, situation: Situation | None) -> Reply:
        if situation and (lines := list(self._comparisons(situation))[-REVEALED_MOVES:]):
            return Reply(True, "\n".join(lines))
        return Reply(False, "The office has not moved yet, so the advice stays hidden.")

    def _comparisons(self, situation: Situation) -> Iterator[str]:
        """Each recent relocation, beside the advice that stood when it was made."""
        roster, city, now = situation.roll.roster, self.desk.city, situation.now
        events = list(self.desk.journal.events(since=now - 3600 * REVEAL_HOURS))
        undone = {event.undoes for event in events if isinstance(event, ev.Undo)}
        offered: dict[str, ev.Advice] = {}
        standing = {(move.kind, move.house) for move in situation.plan.moves}
        for event in events:
            if isinstance(event, ev.Advice):
                offered[event.advice] = event
            elif isinstance(event, ev.Withdrawal):
                offered.pop(event.advice, None)
            elif isinstance(event, ev.Move) and event.entry not in undone:
                company = roster.get(event.company)
                if company and event.house != company.house:
                    advised = [each for each in offered.values() if each.kind in company.kinds]
                    when = clock(event.at.timestamp(), city, now)
                    beside = _beside(event, advised, standing)
                    yield f"{when} {event.company} to {event.house}: {beside}"


def _beside(move: ev.Move, advised: list[ev.Advice], standing: set[tuple[Kind, str]]) -> str:
    """Only the advice for the gap that the move answered: the office may yet answer the rest."""
    for_the_gap = [each for each in advised if any(move.house in gap for gap in each.gaps)]
    answered = [each for each in advised if each.house == move.house] or for_the_gap
    if not answered:
        return "no move was advised for that area."
    if (answered[0].kind, answered[0].house) in standing:
        return "that area still needs a move, so its advice stays hidden."
    if (answered[0].company, answered[0].house) == (move.company, move.house):
        return "the same was advised."
    return f"the advice was {answered[0].company} to {answered[0].house}. {answered[0].reason}"
