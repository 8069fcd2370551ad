"""Tell the dispatcher what has changed: news from outside, gaps, doubts and advice."""

import logging
from typing import Literal, NamedTuple

from assistant.board import events as ev
from assistant.board.journeys import box_of
from assistant.chat.offers import ShownAdvice
from assistant.chat.wording import (
    box_words,
    cover_words,
    event_words,
    move_words,
    plan_text,
    sentence,
)
from assistant.chat.wording.cover import doubt_words, due_back
from assistant.desk.desk import Desk, Review
from assistant.files.text import clean
from assistant.policy.plan import Plan
from assistant.spelling import counted

MOST_AT_ONCE = 8
_MOVES_NAMED = 5


class Announcement(NamedTuple):
    text: str
    tone: Literal["news", "advice", "alert"]


class Changes(NamedTuple):
    """What a plan has that the one before it lacked."""

    gaps: list[Announcement]
    doubts: list[Announcement]
    moves: list[Announcement]


def failure(error: Exception) -> str:
    """Logs a fault of the program's own, and words it."""
    logging.getLogger(__name__).error("Internal error", exc_info=error)
    return f"Internal error: {type(error).__name__}: {clean(str(error))[:200]}"


class Announcer:
    """Says each thing once.

    A screen reviews the desk itself, and logs `news` and `changes`. With no screen, `review`
    gathers the same, and `take` hands it over with the advice in full.
    """

    def __init__(self, desk: Desk, shown: ShownAdvice | None = None) -> None:
        self.desk, self.shown = desk, shown or ShownAdvice()
        self._told = Plan(planner="none")
        self._plan: Plan | None = None
        self._untold: list[str] = []

    def news(self, review: Review, routine: bool = False) -> list[Announcement]:
        """Events from outside, and advice withdrawn.

        A city's routine runs would bury the one line that matters, so a screen, whose board
        shows them, leaves them out.
        """
        worth = [event for event in review.news if self._worth_telling(event, routine)]
        lines = [self._event_line(event) for event in worth[-MOST_AT_ONCE:]]
        if len(worth) > MOST_AT_ONCE:
            lines.insert(0, f"{counted(len(worth), 'event')} came at once; these are the latest.")
        return [Announcement(line, "news") for line in lines] + self._withdrawals(review)

    def changes(self, plan: Plan) -> Changes:
        """What is new in a plan. From here on it counts as told."""
        told, self._told = self._told, plan
        opened = _gaps(plan) - _gaps(told)
        raised = {doubt.key or doubt.text for doubt in told.doubts}
        doubts = [
            doubt_words(doubt) for doubt in plan.doubts if (doubt.key or doubt.text) not in raised
        ]
        if len(doubts) > MOST_AT_ONCE:
            doubts = [f"{len(doubts)} at once; `doubts` lists them."]
        advised = _moves(told)
        new = [move_words(m) for m in plan.moves if (m.company, m.house) not in advised]
        moves = ", ".join(new) if len(new) <= _MOVES_NAMED else counted(len(new), "new move")
        return Changes(
            [Announcement(f"{cover_words(plan.uncovered)}.", "alert")] if opened else [],
            [Announcement(f"Doubt: {text}", "alert") for text in doubts],
            [Announcement(f"Advised: {moves}.", "advice")] if new else [],
        )

    def review(self, tell_news: bool = True) -> None:
        """Review the desk. A failure must not cost the dispatcher an entry, or the word of it."""
        try:
            review = self.desk.review()
            self._plan = review.situation.plan
        except Exception as error:
            self._plan = None
            self._untold.append(f"No advice can be given. {failure(error)}")
            return
        for text, tone in self.news(review, routine=True):
            if tone != "news":
                self._untold.append(text)
            elif tell_news:
                self._untold.append(f"Meanwhile: {text}")
        self._untold += [review.fault] if review.fault else []

    def take(self, always: bool = False) -> list[str]:
        """What is untold, and the plan if it has changed. From here on it counts as shown."""
        lines, plan = list(dict.fromkeys(self._untold)), self._plan
        self._untold.clear()
        if plan is None:
            return lines
        if always or _state(plan) != _state(self._told) or not self.shown.matches(plan.moves):
            known = [] if always else list(filter(self.shown.number, plan.moves))
            lines.append(plan_text(plan, self.desk.city, brief=True, known=known))
        self.shown.moves, self._told = plan.moves, plan
        return lines

    def _withdrawals(self, review: Review) -> list[Announcement]:
        advised = _moves(self._told)
        return [
            Announcement(sentence(event_words(event, review.situation.city)), "advice")
            for event in review.withdrawn
            if (event.company, event.house) in advised
        ]

    def _worth_telling(self, event: ev.Event, routine: bool) -> bool:
        # A doubt is announced from the plan, which has those that no event raised as well.
        if isinstance(
            event, ev.Advice | ev.Acceptance | ev.Withdrawal | ev.Unread | ev.DoubtRaised
        ):
            return False
        if routine or event.entry:
            return True
        match event:
            case ev.StatusChange():
                return event.status == "out_of_service"
            case ev.SizeUp():
                return event.level not in (1, None)
            case ev.Close():
                closed = self.desk.board.closed.get(event.incident)
                return closed is not None and closed.level not in (1, None)
        return not isinstance(event, ev.Alarm)

    def _event_line(self, event: ev.Event) -> str:
        words = event_words(event, self.desk.city)
        if isinstance(event, ev.SizeUp | ev.Close):
            # A feed knows an incident by a number, and a dispatcher by its box.
            words = words.replace(f"Incident {event.incident}", self._site(event.incident), 1)
        by = f" (by {event.operator or 'another console'})" if event.entry else ""
        return sentence(words + by)

    def _site(self, name: str) -> str:
        board, city = self.desk.board, self.desk.city
        incident = board.incidents.get(name) or board.closed.get(name)
        box = box_of(city, incident.place) if incident else None
        return f"Incident {name}" if box is None else box_words(city.boxes.ids[box], city)


def _gaps(plan: Plan) -> set[tuple[str, ...]]:
    return {(gap.kind, gap.rule, *gap.houses) for gap in plan.uncovered}


def _moves(plan: Plan) -> set[tuple[str, str]]:
    return {(move.company, move.house) for move in plan.moves}


def _state(plan: Plan) -> object:
    """What the words on cover depend on, less the minutes that tick by."""
    awaited = {(gap.kind, *gap.houses) for gap in plan.awaiting}
    due = {(gap.kind, *gap.houses) for gap in due_back(plan)}
    return _gaps(plan), awaited, due, [doubt.key or doubt.text for doubt in plan.doubts]
