"""Take the session one step on, and say what the screen should show."""

import time
from contextlib import suppress
from dataclasses import replace

import numpy as np

from assistant.chat.announcer import Announcer
from assistant.chat.completion import Completer
from assistant.city.model import City
from assistant.console.faults import Faults
from assistant.console.picture import office_plan, picture
from assistant.console.session import SEND, YES, Key, Session
from assistant.console.verdict import verdict, with_troubles
from assistant.console.view import Heading, Picture, Preview, View
from assistant.desk.desk import Desk
from assistant.desk.feed import Health
from assistant.errors import JournalError, MoveupError
from assistant.policy.plan import Plan
from assistant.policy.rules import Rules
from assistant.policy.situation import Situation

_HOUSES_EMPTIED = 12


class ViewBuilder:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.faults = Faults(lambda words: session.tell(words, "alert"))
        self._announcer = Announcer(session.desk)
        self._completer: tuple[Rules, Completer] | None = None
        self._seen: object = None
        self._answered = 0
        self._what_if: Picture | None = None
        self._reading: str | None = None
        self._preview = Preview()
        self._built: View | None = None
        self._last: View | None = None

    def get_ready(self) -> None:
        """Rank the houses, which is mostly outside the interpreter, while the screen is built."""
        city = self.session.desk.city
        with self.faults.guard("Drawing the board"):
            for kind in city.kinds:
                city.due_order(kind)

    def warm_up(self) -> None:
        """Do what is slow the first time, after the first paint and before the first fire."""
        self._completer = self._new_completer()
        desk = self.session.desk
        # Planning for a made-up fire loads the solver, and fills the planner's tables.
        with suppress(Exception):
            board = desk.advisor.busy(_large_fire(desk.city), desk.now())
            _ = desk.advisor.advise(board, desk.now()).plan
            self.session.preview("help")

    def say(self, line: str, on_screen: Plan | None) -> None:
        """Take a line. `accept` means the moves that the dispatcher saw, not newer ones."""
        session, self._reading = self.session, None
        session.tell(line, "typed")
        with self.faults.guard("That line"):
            self._shown(on_screen)
            desk, before = session.desk, session.desk.journal.end()
            reply = session.say(line)
            changed = desk.journal.end() != before
            session.tell(reply.text, "refused" if not reply.ok else "echo" if changed else "reply")
            session.over |= reply.leaving
            self._reading = reply.reading
            self._what_if = self._supposed(reply.what_if, line) if reply.what_if else None
        self.faults.forget("That line")
        self._answered += 1

    def preview(self, line: str, on_screen: Plan | None = None) -> None:
        """Read a line that is still being typed."""
        self._preview = Preview(line)
        with self.faults.guard("The preview", bears_on_cover=False):
            self._shown(on_screen)
            self._preview = Preview(line, self.session.preview(line) if line.strip() else "")

    def _shown(self, on_screen: Plan | None) -> None:
        doubts = list(self._last.picture.doubts) if self._last else []
        self.session.talk.shown(on_screen or Plan(planner="none", doubts=doubts))

    def look(self) -> View | None:
        """The next view, or None if the screen would be just the same."""
        with self.faults.guard("Reading new events"):
            self.session.advance()
        with self.faults.guard("Drawing the board"):
            self._built = self._view() if self._may_have_changed() else self._built
        if self._built is None:
            raise MoveupError(self.session.lines[-1].text)
        lines, self.session.lines = tuple(self.session.lines), []
        view = replace(
            self._built,
            verdict=with_troubles(
                self._built.verdict, self.faults.standing, self._built.heading.feed
            ),
            lines=lines,
            what_if=self._what_if,
            preview=self._preview,
            answered=self._answered,
        )
        last, self._what_if = self._last, None
        self._built = replace(self._built, alarming=False)
        self._last = replace(view, lines=(), what_if=None, alarming=False)
        return None if view == last else view

    def _may_have_changed(self) -> bool:
        """With nothing told and nothing journalled, once a second is often enough to look."""
        session, desk = self.session, self.session.desk
        seconds = int(desk.now()), int(time.monotonic())
        before, self._seen = self._seen, (desk, desk.journal.end(), *seconds)
        return before != self._seen or bool(session.lines or self.faults.standing)

    def _view(self) -> View:
        session, office = self.session, self.session.district
        situation, advice = self._review()
        plan = advice or _gaps_alone(situation)
        advised = advice is not None and not session.advice_hidden
        ours = office_plan(plan, situation.city, office)
        if self._completer and self._completer[0] is not session.desk.rules:
            self._completer = self._new_completer()
        notice = "" if advice else "There is no advice, because the planner failed."
        with self.faults.guard("The welcome", bears_on_cover=False):
            notice = notice or session.notice()
        return View(
            self._heading(plan),
            verdict(ours, plan, situation.roll, office),
            replace(picture(situation, plan, office, advised), notice=notice),
            session.talk.proposal,
            self._keys(),
            self._completer[1] if self._completer else None,
            alarming=self._announce(ours if advised else ours.model_copy(update={"moves": []})),
        )

    def _review(self) -> tuple[Situation, Plan | None]:
        """Review the desk. The board is still shown when the planner or the journal fails."""
        # A drill changes its desk when it rewinds.
        desk = self._announcer.desk = self.session.desk
        with self.faults.guard("Advice"):
            review = self.session.review()
            for announcement in self._announcer.news(review):
                self.session.tell(*announcement)
            with self.faults.guard("The journal"):
                if review.fault:
                    raise JournalError(review.fault)
            return review.situation, review.situation.plan
        return desk.advisor.advise(desk.board, desk.now()), None

    def _announce(self, plan: Plan) -> bool:
        """Log what is new in a plan, and return whether it calls for the bell."""
        gaps, doubts, moves = self._announcer.changes(plan)
        # After a typed line the bar and the advice say it, and the echo stays in sight.
        typed = any(line.tone == "typed" for line in self.session.lines)
        for announcement in doubts if typed else (*gaps, *doubts, *moves):
            self.session.tell(*announcement)
        return bool(gaps or doubts)

    def _keys(self) -> tuple[Key, ...]:
        keys = self.session.keys()
        if self._reading is None:
            return tuple(keys)
        return (replace(YES, label=self._reading), *(key for key in keys if key != SEND))

    def _supposed(self, situation: Situation, line: str) -> Picture:
        shown = picture(situation, situation.plan, None, not self.session.advice_hidden)
        return replace(shown, supposing=line)

    def _heading(self, plan: Plan) -> Heading:
        session, desk = self.session, self.session.desk
        labels = ["synthetic" if desk.city.settings.synthetic else None, desk.board.label]
        return Heading(
            place=" · ".join(filter(None, (desk.city.name, session.district))),
            labels=tuple(dict.fromkeys(filter(None, labels))),
            invented=tuple(desk.city.settings.invented),
            doubts=len(plan.doubts),
            clock=f"{desk.city.local(desk.now()):%H:%M:%S}",
            mode=session.mode,
            status=session.status(),
            feed=session.feed.health() if session.feed else _heard_elsewhere(desk),
            rules=desk.rules.name,
            rules_broken=session.rules_broken,
            operator=desk.operator or "",
        )

    def _new_completer(self) -> tuple[Rules, Completer]:
        desk = self.session.desk
        return desk.rules, Completer(desk.city, desk.rules)


def _heard_elsewhere(desk: Desk) -> Health | None:
    """Whether a source that another process reads is alive. If it is not, that is a doubt."""
    sources, now = desk.board.sources.values(), desk.now()
    alive = (not each.trouble and now - each.heard < 60 * each.patience_minutes for each in sources)
    return Health("live", "link live") if sources and all(alive) else None


def _large_fire(city: City) -> list[str]:
    """The companies of the houses closest to the busiest box."""
    busiest = int(sum(city.boxes.alarms.values(), np.zeros(1)).argmax())
    minutes = city.travel.to_boxes(np.arange(len(city.houses)), busiest).ravel()
    houses = [city.house_ids[house] for house in np.argsort(minutes)[:_HOUSES_EMPTIED]]
    return [company.id for house in houses for company in city.residents(house)]


def _gaps_alone(situation: Situation) -> Plan:
    """What can be said of cover when the planner has failed."""
    gaps = [gap for kind in situation.in_force.kinds for gap in situation.gaps(kind)]
    return Plan(planner="none", uncovered=gaps, doubts=situation.roll.doubts)
