"""A line in, a reply out. The console, `moveup chat` and drills all talk through this."""

from dataclasses import dataclass, replace
from functools import cached_property

from assistant.board.events import Event
from assistant.board.records import NEVER
from assistant.chat.announcer import Announcer, failure
from assistant.chat.answers import answer, examples, help, tour
from assistant.chat.clerk import Clerk
from assistant.chat.offers import ShownAdvice
from assistant.chat.parsing import intents
from assistant.chat.parsing.lexicon import Lexicon
from assistant.chat.parsing.parser import answers_which_box, parse
from assistant.chat.piped import take_event
from assistant.chat.places import Places, WhichBoxError
from assistant.chat.what_if import suppose
from assistant.chat.wording import plan_text
from assistant.desk.desk import Desk
from assistant.dispatch.assignment import Proposal
from assistant.errors import InputError, MoveupError
from assistant.files.text import clean
from assistant.policy.plan import Plan
from assistant.policy.situation import Situation

_HIDDEN = "Advice is hidden here. Make your own moves, or ask what is uncovered."


@dataclass(frozen=True)
class Reply:
    ok: bool
    """False: the line was refused or met with a question, and nothing has changed."""
    text: str
    what_if: Situation | None = None
    """The supposed situation, for a screen to draw."""
    leaving: bool = False
    reading: str | None = None
    """The one likely meaning of a line that was not sure, as a line. `yes` enters it."""


class Conversation:
    """`announces` is false where a screen reviews the desk, shows its advice and calls `shown`."""

    def __init__(
        self,
        desk: Desk,
        district: str | None = None,
        advice_hidden: bool = False,
        announces: bool = True,
    ) -> None:
        self.desk, self.advice_hidden = desk, advice_hidden
        self.district = desk.city.find.district(district) if district else ""
        self._shown = ShownAdvice()
        self._clerk = Clerk(desk, self._shown)
        self._announcer = Announcer(desk, self._shown) if announces else None
        self._lexicon: tuple[object, Lexicon] | None = None
        self._asked: tuple[intents.Intent, list[str]] | None = None

    @property
    def proposal(self) -> Proposal | None:
        """The companies that `send` would send."""
        return self._clerk.proposal

    def shown(self, plan: Plan) -> None:
        """`accept`, `reject 1` and `why 2` go by this plan, whatever has happened since."""
        self._shown.moves = plan.moves

    def welcome(self) -> str:
        return self._welcome

    def opening(self, welcome: bool = True) -> str:
        """The advice that stands as a conversation begins; on an unused board, the welcome."""
        if self.desk.board.latest == NEVER:
            return self.welcome() if welcome else ""
        return self.say("advice").text

    def say(self, line: str) -> Reply:
        announcer = None if self.advice_hidden else self._announcer
        if announcer:
            announcer.review()
        position = self.desk.journal.end()
        try:
            reply = self._reply(line)
        except MoveupError as error:
            reply = Reply(False, str(error))
        except Exception as error:
            if self._announcer is None or self.desk.journal.end() != position:
                raise
            reply = Reply(False, f"That failed, and changed nothing. {failure(error)}")
        if announcer is None or reply.leaving:
            return reply
        if self.desk.journal.end() != position:
            announcer.review(tell_news=not _is_event(line))
        told = announcer.take(always=not reply.text)
        return replace(reply, text="\n".join(filter(None, [reply.text, *told])))

    def preview(self, line: str) -> str:
        """How a line would be read, in one row; empty if it would not be. Changes nothing."""
        try:
            intent = parse(clean(line), self._words())
        except InputError:
            return ""
        return clean(line) if isinstance(intent, intents.Entry) else ""

    def enter(self, line: str) -> list[Event]:
        """Take a line with nobody there to confirm it, and return the events that it made."""
        position = self.desk.journal.end()
        reply = self._reply(line)
        if not reply.ok:
            raise InputError(reply.text)
        return list(self.desk.journal.after(position))

    @cached_property
    def _welcome(self) -> str:
        return examples.welcome(self.desk, self.district)

    def _reply(self, line: str) -> Reply:
        asked, self._asked = self._asked, None
        if _is_event(line):
            return self._event(line)
        line, lexicon = clean(line), self._words()
        chosen = answers_which_box(line, asked[1], lexicon) if asked else None
        intent = asked[0] if asked and chosen else parse(line, lexicon)
        try:
            return self._act(intent, Places(self.district, chosen))
        except WhichBoxError as question:
            self._asked = intent, question.choices
            raise

    def _act(self, intent: intents.Intent, places: Places) -> Reply:
        if self.advice_hidden and _needs_advice(intent):
            raise InputError(_HIDDEN)
        match intent:
            case intents.Entry():
                return _done(self._clerk.enter(intent, places))
            case intents.Decide():
                return _done(self._clerk.decide(intent))
            case intents.Command():
                return self._command(intent)
            case intents.Question():
                return self._answer(intent, places)
            case intents.WhatIf():
                tried = suppose(intent, self.desk, places, self._shown, self.advice_hidden)
                return Reply(True, *tried)
            case intents.WhatIfClosed():
                from assistant.studies.closure import what_if_closed

                return _done(["WHAT IF:", what_if_closed(self.desk.city, intent.names)])

    def _answer(self, asked: intents.Question, places: Places) -> Reply:
        situation = self._situation()
        if asked.topic == "history":
            return _done(tour.history(self.desk, self.advice_hidden))
        if asked.topic == "advice":
            return _done([] if self._announcer else [self._advice_on_screen(situation)])
        lines = answer(asked, situation, places, self._shown, self.advice_hidden)
        return Reply(not asked.caution, "\n".join(filter(None, [asked.caution, *lines])))

    def _command(self, command: intents.Command) -> Reply:
        match command.verb:
            case "quit":
                return Reply(True, "The board is kept for next time.", leaving=True)
            case "help":
                return _done(help.help_lines(command.words, self.desk, self.district))
            case "handover":
                return _done(self._handover(command.words))
            case "operator":
                return _done(self._clerk.sign_on(command.words))
            case "yes":
                raise InputError(self._clerk.ways_to_confirm())
            case "undo":
                return _done(self._clerk.undo())
            case "send":
                return _done(self._clerk.send())
            case "dismiss":
                return _done(self._clerk.dismiss())

    def _handover(self, relief: str) -> list[str]:
        situation = self._situation()
        lines = tour.handover(self.desk, situation, self.advice_hidden)
        if self._shown.moves and not self.advice_hidden:
            lines += ["Open advice:", f"   {self._clerk.open_advice()}."]
        return lines + (self._clerk.sign_on(relief) if relief else [])

    def _event(self, line: str) -> Reply:
        if self.advice_hidden or self.desk.shadow:
            raise InputError("Events cannot be piped in here.")
        return _done(take_event(line, self.desk))

    def _advice_on_screen(self, situation: Situation) -> str:
        plan = situation.plan.model_copy(update={"moves": self._shown.moves})
        return plan_text(plan, self.desk.city, brief=True)

    def _situation(self) -> Situation:
        return self.desk.advisor.advise(self.desk.board, self.desk.now())

    def _words(self) -> Lexicon:
        """Made anew when the rules are reloaded or a reserve company comes or goes."""
        desk = self.desk
        source = desk.rules.signals, dict(desk.board.reserves)
        if self._lexicon is None or self._lexicon[0] != source:
            roster = desk.advisor.roll_call(desk.board, desk.now()).roster
            self._lexicon = source, Lexicon(desk.city, desk.rules, roster)
        return self._lexicon[1]


def _done(lines: list[str]) -> Reply:
    return Reply(True, "\n".join(lines))


def _is_event(line: str) -> bool:
    return line.lstrip("\ufeff \t").startswith("{")


def _needs_advice(intent: intents.Intent) -> bool:
    if isinstance(intent, intents.Question):
        return intent.topic in ("advice", "why", "why_not")
    change = intent.change if isinstance(intent, intents.WhatIf) else intent
    return isinstance(change, intents.Decide)
