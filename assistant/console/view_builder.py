"""The house watch: takes the shift one step on, and says what the screen should show."""

import time
from dataclasses import replace
from importlib import import_module

from assistant.chat.completion import Completer
from assistant.console.announcements import Announcements
from assistant.console.faults import Faults
from assistant.console.office import concerns
from assistant.console.picture import picture, verdict
from assistant.console.session import Session
from assistant.console.view import Heading, Picture, Verdict, View
from assistant.errors import JournalError, MoveupError
from assistant.policy.plan import Gap, Plan
from assistant.policy.rules import Rules
from assistant.policy.situation import Situation


class ViewBuilder:
    def __init__(self, shift: Session) -> None:
        self.shift = shift
        self.faults = Faults(lambda words: shift.tell(words, "alert"))
        self._completer: tuple[Rules, Completer] | None = None
        self._pulse: object = None
        self._answered = 0
        self._what_if: Picture | None = None
        self._announce = Announcements(shift)
        self._last: View | None = None

    def get_ready(self) -> None:
        """Rank the houses, which is mostly outside the interpreter, while the screen is built."""
        city = self.shift.desk.city
        with self.faults.guard("Drawing the board"):
            for kind in city.kinds:
                city.due_order(kind)

    def warm_up(self) -> None:
        """Slow first times, spent after the first paint and before the first fire."""
        self._completer = self._new_completer()
        import_module("scipy.optimize")

    def say(self, line: str, on_screen: Plan | None) -> None:
        """`accept` means the plan that the dispatcher was looking at, not a newer one."""
        self.shift.tell(line, "typed")
        with self.faults.guard("That line"):
            self.shift.talk.shown(on_screen or Plan(planner="none"))
            desk, before = self.shift.desk, self.shift.desk.journal.end()
            reply = self.shift.say(line)
            changed = desk.journal.end() != before
            self.shift.tell(
                reply.text, "refused" if not reply.ok else "echo" if changed else "reply"
            )
            self.shift.over |= reply.leaving
            self._what_if = self._supposed(reply.what_if, line) if reply.what_if else None
        self.faults.standing.pop("That line", None)
        self._answered += 1

    def look(self) -> View | None:
        """The next view, or None if the screen would be just the same."""
        with self.faults.guard("Reading new events"):
            self.shift.advance()
        view = self._last
        with self.faults.guard("Drawing the board"):
            view = self._view() if self._stirred() else view
        if view is None:
            raise MoveupError(self.shift.lines[-1].text)
        if fault := next(iter(self.faults.standing.values()), None):
            aside = view.verdict.wordings[-1] if view.verdict.state == "uncovered" else ""
            view = replace(view, verdict=Verdict("fault", (fault,), aside or view.verdict.aside))
        lines, self.shift.lines = tuple(self.shift.lines), []
        view = replace(view, lines=lines, what_if=self._what_if, answered=self._answered)
        last, self._what_if = self._last, None
        self._last = replace(view, lines=(), what_if=None, gap_opened=False)
        return None if view == last else view

    def _stirred(self) -> bool:
        """With nothing told and nothing journalled, once a second is often enough to look."""
        shift, desk = self.shift, self.shift.desk
        seconds = int(desk.now()), int(time.monotonic())
        before, self._pulse = self._pulse, (desk, desk.journal.end(), *seconds)
        return before != self._pulse or bool(shift.lines or self.faults.standing)

    def _view(self) -> View:
        shift = self.shift
        situation, plan = self._review()
        gaps = plan.uncovered if plan else self._gaps_unplanned(situation)
        shown = picture(situation, gaps, None if shift.advice_hidden else plan, shift.district)
        ours = [gap for gap in gaps if concerns(gap, situation.city, shift.district)]
        if self._completer and self._completer[0] is not shift.desk.rules:
            self._completer = self._new_completer()
        notice = shift.notice() if plan else "There is no advice, because the planner failed."
        return View(
            self._heading(),
            verdict(situation, ours, len(gaps) - len(ours), shown),
            replace(shown, notice=notice),
            shift.talk.proposal,
            tuple(shift.keys()),
            self._completer[1] if self._completer else None,
            gap_opened=self._announce.changes(ours, shown.plan),
        )

    def _review(self) -> tuple[Situation, Plan | None]:
        """The board is still shown when the planner or the journal fails."""
        with self.faults.guard("Advice"):
            review = self.shift.review()
            self._announce.news(review)
            with self.faults.guard("The journal"):
                if review.fault:
                    raise JournalError(review.fault)
            return review.situation, review.situation.plan
        desk = self.shift.desk
        return desk.advisor.advise(desk.board, desk.now()), None

    def _gaps_unplanned(self, situation: Situation) -> list[Gap]:
        return [gap for kind in situation.city.kinds for gap in situation.gaps(kind)]

    def _supposed(self, situation: Situation, line: str) -> Picture:
        plan = None if self.shift.advice_hidden else situation.plan
        gaps = situation.plan.uncovered
        return replace(picture(situation, gaps, plan, None), supposing=line)

    def _heading(self) -> Heading:
        shift, desk = self.shift, self.shift.desk
        labels = ["synthetic" if desk.city.settings.synthetic else None, desk.board.label]
        return Heading(
            place=" · ".join(filter(None, (desk.city.name, shift.district))),
            labels=tuple(dict.fromkeys(filter(None, labels))),
            clock=f"{desk.city.local(desk.now()):%H:%M:%S}",
            mode=shift.mode,
            status=shift.status(),
            feed=shift.feed.health() if shift.feed else None,
            rules=desk.rules.name,
            rules_broken=shift.rules_broken,
            operator=desk.operator or "",
        )

    def _new_completer(self) -> tuple[Rules, Completer]:
        desk = self.shift.desk
        return desk.rules, Completer(desk.city, desk.rules)
