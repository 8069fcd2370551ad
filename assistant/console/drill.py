"""The console in a drill: the evening's clock, and the words that work it."""

import re
from collections.abc import Callable
from typing import Literal

from assistant.chat.conversation import Conversation, Reply
from assistant.chat.wording import brief_lines, clock, event_words, move_text, sentence
from assistant.console.session import HELP, Key, Session
from assistant.drills.debrief import Debrief, debrief
from assistant.drills.drill import Drill, TypedMoves
from assistant.drills.pace import SPEEDS, Pace
from assistant.drills.page import debrief_text, gaps_text
from assistant.drills.results import keep
from assistant.drills.score import HINT_POINTS
from assistant.errors import InputError, MoveupError

REWIND_MINUTES = 10
WORDS = f"""move L9 to L1   relocate; `L9 home` sends it back
play, pause     the clock; also `faster`, `slower`, `speed 60`
skip            to the next event that bears on cover
skip 20         on 20 minutes
rewind          back {REWIND_MINUTES} minutes, or `rewind 45`
undo            back to just before your last move
hint            what the assistant would do, for {HINT_POINTS} points
end             play out the evening, and score it
restart         try again from the beginning
again 1         afterwards: back to just before your costliest decision
You may also ask: `uncovered`, `who covers BOX`, `what if ...`."""
_CONTROL = re.compile(r"([a-z]+) *x? *([0-9]{1,5})? *(?:x|m|min|mins|minutes)?")


class DrillSession(Session):
    mode = "DRILL"

    def __init__(self, drill: Drill, trainee: str, pace: Pace | None = None) -> None:
        super().__init__(drill.run.desk, drill.office.district, advice_hidden=True)
        self.talk = self._conversation()
        self.drill, self.trainee, self.pace = drill, trainee, pace or Pace()
        self.debrief: Debrief | None = None
        """The latest, even if the trainee has since gone back for another try."""
        self._scored: list[TypedMoves] = []
        """The entries of the try that it is about."""
        self.on_screen = True
        self.stage: Literal["playing", "scoring", "over"] = "playing"
        for note in drill.evening.scenario.notes:
            self.tell(note)

    def advance(self) -> None:
        if self.stage == "scoring":
            self._score()
        elif self.stage == "playing":
            seconds = self.pace.seconds_due()
            if seconds and (news := self.drill.skip(self.drill.now + seconds)):
                self.tell(sentence(news))
                self._time_to_think()
            # Scoring can take seconds, so it waits for the screen to say so.
            self.stage = "scoring" if self.drill.run.finished else "playing"

    def say(self, line: str) -> Reply:
        try:
            if (words := self._control(line.strip().lower())) is not None:
                return Reply(True, words)
        except InputError as error:
            return Reply(False, str(error))
        made = len(self.drill.entries)
        reply = super().say(line)
        if len(self.drill.entries) > made and not self.drill.has_a_gap():
            self.pace.think(False)
        return reply

    def preview(self, line: str) -> str:
        word = line.strip().lower().partition(" ")[0]
        return "" if word in (*self._counting(), *self._bare()) else self.talk.preview(line)

    def keys(self) -> list[Key]:
        if self.stage == "over":
            return [HELP, Key("f9", "restart"), Key("f10", "debrief"), Key("f12", "rewind")]
        clock_key = Key("f9", "play" if self.pace.paused else "pause")
        return [HELP, Key("f4", "hint"), clock_key, Key("f10", "skip"), Key("f12", "rewind")]

    def status(self) -> str:
        return self.pace.words if self.stage == "playing" else self.stage.upper()

    def notice(self) -> str:
        if self.stage == "scoring":
            return "The evening is over. It is being played again for your score."
        if self.stage == "over" and self.debrief:
            return (
                f"Score: {self.debrief.result.score.total} of 100.\n\n"
                "The debrief is in the log, and is printed when you `quit`."
            )
        ends = clock(self.drill.run.end, self.drill.city, self.drill.now)
        place = self.district or "the city"
        return (
            f"The advice is hidden. Keep {place} covered until {ends}, with few moves.\n\n"
            "Type `move L9 to L1` to relocate, and `L9 home` afterwards."
        )

    def _counting(self) -> dict[str, Callable[[int | None], str]]:
        """The drill's own words that may take a number."""
        return {
            **dict.fromkeys(("play", "resume", "speed"), self._play),
            **dict.fromkeys(("skip", "next"), self._skip),
            "rewind": self._rewind,
            "again": self._again,
        }

    def _bare(self) -> dict[str, Callable[[], str]]:
        return {
            "end": self._end,
            "debrief": lambda: debrief_text(self._last_debrief()),
            "gaps": self._gaps,
            **dict.fromkeys(("help", "?"), lambda: WORDS),
            "pause": self._pause,
            "faster": lambda: self._paced(self.pace.faster),
            "slower": lambda: self._paced(self.pace.slower),
            "undo": lambda: self._gone_back(self.drill.undo()),
            "restart": self._restart,
            "hint": self._hint,
        }

    def _control(self, line: str) -> str | None:
        """The answer to one of the drill's own words, or None for any other line."""
        counting, bare = self._counting(), self._bare()
        if line in bare:
            return bare[line]()
        if (match := _CONTROL.fullmatch(line)) and match[1] in counting:
            return counting[match[1]](int(match[2]) if match[2] else None)
        if (word := line.partition(" ")[0]) in counting:
            raise InputError(f"`{word}` takes a whole number or nothing, as in `{word} 30`.")
        return None

    def _play(self, speed: int | None) -> str:
        if speed is not None and not SPEEDS[0] <= speed <= SPEEDS[-1]:
            raise InputError(f"The speed is from {SPEEDS[0]} to {SPEEDS[-1]} times real time.")
        return self._paced(lambda: self.pace.play(speed))

    def _paced(self, change: Callable[[], None]) -> str:
        self.drill.check_running()
        if not self.on_screen:
            raise InputError("With no screen the clock stands still; `skip` moves it.")
        change()
        return f"Playing at {self.pace.words}."

    def _pause(self) -> str:
        self.pace.paused = True
        return "Paused."

    def _skip(self, minutes: int | None) -> str:
        drill = self.drill
        drill.check_running()
        before = drill.now
        why = drill.skip_to_news() if minutes is None else drill.skip_by(minutes)
        self._time_to_think()
        where = f"{'On to' if drill.now > before else 'Still'} {clock(drill.now, drill.city)}"
        return f"{where}: {why}." if why else f"{where}."

    def _time_to_think(self) -> None:
        self.pace.think(self.drill.has_a_gap())

    def _rewind(self, minutes: int | None) -> str:
        back = 60 * (REWIND_MINUTES if minutes is None else minutes)
        return self._gone_back(self.drill.rewind(self.drill.now - back))

    def _restart(self) -> str:
        self.drill.restart(keeping_hints=self.stage != "over")
        return self._gone_back([])

    def _again(self, number: int | None) -> str:
        costliest, number = self._last_debrief().costliest, 1 if number is None else number
        if not 1 <= number <= len(costliest):
            listed = f"lists {len(costliest)}" if costliest else "found none"
            raise InputError(
                f"`again` takes one of your costliest decisions, and the debrief {listed}."
            )
        mistake = costliest[number - 1]
        back = self._gone_back(self.drill.play_again(self._scored, mistake.at))
        return f"{back} The decision: {mistake.heading}."

    def _conversation(self) -> Conversation:
        hidden = {"advice_hidden": True, "announces": False, "moves_only": True}
        return Conversation(self.desk, self.district, **hidden)

    def _gone_back(self, dropped: list[TypedMoves]) -> str:
        drill = self.drill
        self.desk, self.stage, self.pace.paused = drill.run.desk, "playing", True
        self.talk = self._conversation()
        # The evening so far is not news a second time.
        self.desk.review()
        self._time_to_think()
        undone = [event_words(event, drill.city) for entry in dropped for event in entry.events]
        taken_back = f" Taken back: {'; '.join(undone)}." if undone else ""
        return f"Back to {clock(drill.now, drill.city)}, and paused.{taken_back}"

    def _hint(self) -> str:
        self.drill.check_running()
        moves, charged = self.drill.hint()
        advice = [move_text(n, move, brief_lines(move)[:2]) for n, move in enumerate(moves, 1)]
        price = f"{HINT_POINTS} points" if charged else "already paid for"
        return "\n".join([f"Hint ({price}):", *(advice or [self._why_no_move()])])

    def _why_no_move(self) -> str:
        if self.district and not self.drill.has_a_gap():
            return f"No move is advised for {self.district}."
        return self.drill.situation().why_nothing()

    def _end(self) -> str:
        self.drill.check_running()
        self.drill.run.advance()
        self.desk.review()
        return "The rest of the evening was played with no more moves."

    def _gaps(self) -> str:
        """Until the evening is over, it is the usual question."""
        over = self.debrief and self.stage == "over"
        return gaps_text(self._last_debrief()) if over else self.talk.say("uncovered").text

    def _last_debrief(self) -> Debrief:
        if self.debrief is None:
            raise InputError("The debrief comes when the evening is over; `end` goes there.")
        return self.debrief

    def _score(self) -> None:
        self.stage, self.debrief = "over", debrief(self.drill, self.trainee)
        self._scored = list(self.drill.entries)
        if self.on_screen:
            self.tell(debrief_text(self.debrief), "reply")
        try:
            keep(self.debrief.result)
        except (MoveupError, OSError) as error:
            self.tell(f"The result could not be kept: {error}", "alert")

    def close(self) -> None:
        if self.stage != "over" and self.drill.run.finished:
            self._score()
