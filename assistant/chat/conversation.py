"""A line in, a reply out. The console, `moveup chat` and drills all talk through this."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest

from assistant.board.events import Event
from assistant.board.records import BUSY, NEVER
from assistant.chat.announcer import Announcer, failure
from assistant.chat.answers import answer, examples, help, tour
from assistant.chat.entering import write
from assistant.chat.handler import CommandHandler
from assistant.chat.offers import HIDDEN, ShownAdvice, names_of
from assistant.chat.parsing import intents
from assistant.chat.parsing.canonical import line_of
from assistant.chat.parsing.context import Context
from assistant.chat.parsing.lexicon import Lexicon
from assistant.chat.parsing.parser import answers_which_box, bare_answer, parse, second_thoughts
from assistant.chat.piped import take_event
from assistant.chat.places import Places, WhichBoxError
from assistant.chat.what_if import suppose
from assistant.chat.wording import plan_text, state_words
from assistant.desk.desk import Desk
from assistant.dispatch.assignment import Proposal
from assistant.errors import InputError, JournalError, MoveupError
from assistant.files.text import clean
from assistant.policy.plan import Plan
from assistant.policy.situation import Situation

_MOVES_ONLY = "Only moves are taken here: move a company, cancel its move, or send it home."
_OF_THE_ADVICE = ("advice", "why", "why_not", "others")
_LONGEST_PREVIEW = 300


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


@dataclass(frozen=True)
class _Waiting:
    """What the next line may confirm, or complete by naming one of the `boxes`."""

    intent: intents.Intent
    boxes: list[str] | None = None


class Conversation:
    """`announces` is false where a screen reviews the desk, shows its advice and calls `shown`."""

    def __init__(
        self,
        desk: Desk,
        district: str | None = None,
        advice_hidden: bool = False,
        announces: bool = True,
        moves_only: bool = False,
    ) -> None:
        self.desk, self.advice_hidden, self.moves_only = desk, advice_hidden, moves_only
        self.district = desk.city.find.district(district) if district else ""
        self._shown = ShownAdvice(hidden=advice_hidden)
        self._handler = CommandHandler(desk, self._shown)
        self._announcer = Announcer(desk, self._shown) if announces else None
        self._lexicon: Lexicon | None = None
        self._waiting: _Waiting | None = None

    @property
    def proposal(self) -> Proposal | None:
        """The companies that `send` would send."""
        return self._handler.proposal

    def shown(self, plan: Plan) -> None:
        """`accept`, `why 2` and `settle 1` go by this plan, whatever has happened since."""
        self._shown.moves = [] if self.advice_hidden else plan.moves
        if plan.doubts or not self.advice_hidden:
            self._shown.doubts = plan.doubts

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
        if reply.ok and self.desk.journal.end() != position:
            announcer.review(tell_news=not _is_event(line))
        told = announcer.take(always=not reply.text)
        return replace(reply, text="\n".join(filter(None, [reply.text, *told])))

    def preview(self, line: str) -> str:
        """How a line would be read, in one row; empty if it would not be. Changes nothing."""
        text = clean(line)
        if not text or len(text) > _LONGEST_PREVIEW or _is_event(text):
            return ""
        context = self._context()
        if self._waiting and not self._waiting.boxes and bare_answer(text, context.lexicon):
            return line_of(self._waiting.intent)
        try:
            intent, doubt = parse(text, context)
            self._check_allowed(intent)
        except InputError:
            return ""
        return f"Did you mean: {line_of(intent)}" if doubt else line_of(intent)

    def enter(self, line: str) -> list[Event]:
        """Take a line with nobody there to confirm it, and return the events that it made."""
        position, text = self.desk.journal.end(), clean(line)
        if _is_event(line):
            self._event(line)
        else:
            intent, doubt = parse(text, self._context())
            if doubt:
                raise InputError(f"{doubt} If this is meant, write: {line_of(intent)}")
            if not (reply := self._act(intent, Places(self.district))).ok:
                raise InputError(reply.text)
        return list(self.desk.journal.after(position))

    @cached_property
    def _welcome(self) -> str:
        return examples.welcome(self.desk, self.district)

    def _reply(self, line: str) -> Reply:
        waiting, self._waiting = self._waiting, None
        if _is_event(line):
            return self._event(line)
        text, context = clean(line), self._context()
        if waiting and (reply := self._answered(waiting, text, context.lexicon)):
            return reply
        try:
            intent, doubt = parse(text, context)
            if doubt:
                return self._offer(intent, doubt, context)
        except InputError:
            for guess in second_thoughts(text, context):
                with suppress(InputError):
                    return self._offer(*guess, context)
            with suppress(JournalError):
                self.desk.unread(text[:_LONGEST_PREVIEW])
            raise
        return self._try(intent)

    def _answered(self, waiting: _Waiting, text: str, lexicon: Lexicon) -> Reply | None:
        if waiting.boxes:
            chosen = answers_which_box(text, waiting.boxes, lexicon)
            return self._try(waiting.intent, chosen) if chosen else None
        if (agreed := bare_answer(text, lexicon)) is None:
            return None
        return self._try(waiting.intent) if agreed else Reply(True, "Dropped. Nothing was changed.")

    def _offer(self, intent: intents.Intent, doubt: str, context: Context) -> Reply:
        """Show a likely reading. What `yes` enters is read from the very line that was shown."""
        self._check_allowed(intent)
        reading = line_of(intent)
        again = parse(reading, context)
        if again.doubt:
            raise InputError(f"{doubt} Nothing was changed.")
        meant = again.intent
        if isinstance(intent, intents.Entry) and isinstance(meant, intents.Entry):
            meant = _as_shown(meant, intent, self._shown)
            with suppress(WhichBoxError):
                write(meant, self._handler.draft(Places(self.district)))
        self._waiting = _Waiting(meant)
        text = f"{doubt} Did you mean: {reading}\nNothing is changed unless you type yes."
        return Reply(False, text, reading=reading)

    def _try(self, intent: intents.Intent, box: str | None = None) -> Reply:
        try:
            return self._act(intent, Places(self.district, box))
        except WhichBoxError as question:
            self._waiting = _Waiting(intent, question.choices)
            raise

    def _act(self, intent: intents.Intent, places: Places) -> Reply:
        self._check_allowed(intent)
        match intent:
            case intents.Entry():
                return _done(self._handler.enter(intent, places))
            case intents.Command():
                return self._command(intent)
            case intents.Question():
                return self._answer(intent, places)
            case intents.WhatIf():
                return Reply(True, *suppose(intent.change, self._handler.draft(places)))
            case intents.WhatIfClosed():
                from assistant.studies.closure import what_if_closed

                return _done(["WHAT IF:", what_if_closed(self.desk.city, intent.names)])

    def _check_allowed(self, intent: intents.Intent) -> None:
        asked = isinstance(intent, intents.Question) and intent.topic in _OF_THE_ADVICE
        if self.advice_hidden and asked:
            raise InputError(HIDDEN)
        if self.moves_only and isinstance(intent, intents.Entry):
            self._check_moves_only(intent)

    def _check_moves_only(self, entry: intents.Entry) -> None:
        roll = self._context().roll
        for clause in entry.clauses:
            if not isinstance(clause, intents.Relocate | intents.TurnBack | intents.Remark):
                raise InputError(_MOVES_ONLY)
            for name in intents.companies_of(clause):
                if roll[name].status in BUSY:
                    raise InputError(f"{name} cannot move: it is {state_words(roll[name], roll)}.")

    def _answer(self, asked: intents.Question, places: Places) -> Reply:
        situation = self._situation()
        if asked.topic == "history":
            return _done(tour.history(self.desk, self.advice_hidden))
        if asked.topic == "advice":
            return _done([] if self._announcer else [self._advice_on_screen(situation)])
        if asked.topic in ("doubts", "gaps", "board", "box", "empty"):
            self._shown.doubts = situation.plan.doubts
        if asked.companies:
            self._handler.last = replace(self._handler.last, companies=asked.companies)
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
                return _done(self._handler.sign_on(command.words))
            case "thanks":
                return Reply(True, "Nothing was changed.")
            case "undo":
                return _done(self._handler.undo())
            case "send":
                return _done(self._handler.send())
            case "dismiss":
                return _done(self._handler.dismiss())

    def _handover(self, relief: str) -> list[str]:
        lines = tour.handover(self.desk, self._situation(), self.advice_hidden)
        if self._shown.moves:
            lines += ["Open advice:", f"   {names_of(self._shown.moves)}."]
        return lines + (self._handler.sign_on(relief) if relief else [])

    def _event(self, line: str) -> Reply:
        if self.moves_only or self.desk.shadow or self.desk.viewer:
            raise InputError("Events cannot be piped in here.")
        return _done(take_event(line, self.desk))

    def _advice_on_screen(self, situation: Situation) -> str:
        plan = situation.plan.model_copy(update={"moves": self._shown.moves})
        return plan_text(plan, situation.city, brief=True)

    def _situation(self) -> Situation:
        return self.desk.advisor.advise(self.desk.board, self.desk.now())

    def _context(self) -> Context:
        """The lexicon is made anew when the rules or the roster change."""
        desk, known = self.desk, self._lexicon
        roll = desk.advisor.roll_call(desk.board, desk.now())
        if known is None or known.rules is not desk.rules or known.roster != roll.roster:
            known = self._lexicon = Lexicon(desk.city, desk.rules, roll.roster)
        last = self._handler.last
        last = replace(last, companies=tuple(filter(roll.roster.__contains__, last.companies)))
        return Context(known, roll, self._shown, self._handler.proposed_for, last, self.district)


def _as_shown(meant: intents.Entry, typed: intents.Entry, shown: ShownAdvice) -> intents.Entry:
    """The reading, with the line's note and reasons, and bound to the moves now on show."""
    clauses = [
        replace(
            each, numbers=each.numbers or tuple(map(shown.number, shown.moves)), reason=said.reason
        )
        if isinstance(each, intents.Decide) and isinstance(said, intents.Decide)
        else each
        for each, said in zip_longest(meant.clauses, typed.clauses[: len(meant.clauses)])
    ]
    return intents.Entry(tuple(clauses), typed.note)


def _done(lines: list[str]) -> Reply:
    return Reply(True, "\n".join(lines))


def _is_event(line: str) -> bool:
    return line.lstrip("\ufeff \t").startswith("{")
