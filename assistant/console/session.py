"""What the console drives. Drills and shadow running subclass it; the screen stays the same."""

import time
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from assistant.board.records import NEVER
from assistant.chat.conversation import Conversation, Reply
from assistant.desk.desk import Desk, Review
from assistant.desk.feed import Feed
from assistant.errors import InputError

if TYPE_CHECKING:
    from assistant.connect.connector import Connector

RULES_SECONDS = 0.5
"""How often the rules file is looked at."""

Tone = Literal["typed", "echo", "reply", "refused", "news", "advice", "alert"]


@dataclass(frozen=True)
class Line:
    """An entry in the log. Its text is plain, and may have several lines."""

    clock: str
    text: str
    tone: Tone


@dataclass(frozen=True)
class Key:
    """A key that types a line. The console itself uses F1 to F8."""

    key: str
    line: str
    label: str = ""
    """What the screen calls it, if not by its line."""
    for_advice: bool = False
    """Shown under the advice, and only while there is some."""

    @property
    def hint(self) -> tuple[str, str]:
        return self.key.upper(), self.label or self.line


HELP = Key("f1", "help")
ACCEPT = Key("f2", "accept", for_advice=True)
REJECT = Key("f3", "reject", for_advice=True)
WHY = Key("f4", "why", for_advice=True)
SEND = Key("f5", "send")
YES = Key("f5", "yes")
"""It enters a likely reading, which is its label."""
INSTEAD = (("f9", "f10"), *((f"shift+f{n}", f"shift+f{n + 1}") for n in (5, 7, 9, 11)))
"""Where there is `ACCEPT`, these send the next best companies: the chosen move's, then others'."""


class Session:
    """Made, used and closed on the worker thread, because a journal belongs to its thread."""

    mode = "LIVE"

    def __init__(
        self,
        desk: Desk,
        district: str | None = None,
        feed: "Feed | Connector | None" = None,
        advice_hidden: bool = False,
    ) -> None:
        self.desk, self.feed, self.advice_hidden = desk, feed, advice_hidden
        self.district = desk.city.find.district(district) if district else None
        self.talk = Conversation(desk, self.district, advice_hidden, announces=False)
        self.lines: list[Line] = []
        """Told, and not yet on the screen."""
        self.rules_broken = False
        self.over = False
        """Set it to close the console."""
        self._rules_due = 0.0
        if invented := desk.city.settings.invented:
            self.tell(f"{' '.join(invented.values())} Once that is checked, run `moveup confirm`.")

    def advance(self) -> None:
        """Bring in whatever has happened. Called many times a second."""
        if time.monotonic() >= self._rules_due:
            self._rules_due = time.monotonic() + RULES_SECONDS
            self._reload_rules()
        if self.feed:
            self.feed.poll()
            for problem in self.feed.take_problems():
                self.tell(problem)

    def review(self) -> Review:
        return self.desk.review()

    def say(self, line: str) -> Reply:
        return self.talk.say(line)

    def preview(self, line: str) -> str:
        """How a line that is still being typed would be read. It changes nothing."""
        return self.talk.preview(line)

    def keys(self) -> list[Key]:
        deciding = [] if self.advice_hidden else [ACCEPT, REJECT, WHY]
        return [HELP, *deciding, *([SEND] if self.talk.proposal else [])]

    def status(self) -> str:
        """A few words for the header, beside the mode."""
        return ""

    def notice(self) -> str:
        """Words for the advice panel while it has no move to show."""
        unused = self.desk.board.latest == NEVER and not self.feed
        return self.talk.welcome() if unused else ""

    def tell(self, text: str, tone: Tone = "news") -> None:
        """Write in the log. A `reply` too long for it makes the log larger."""
        self.lines.append(Line(f"{self.desk.city.local(self.desk.now()):%H:%M}", text, tone))

    def close(self) -> None:
        self.desk.journal.close()

    def _reload_rules(self) -> None:
        try:
            if self.desk.reload_rules():
                self.rules_broken = False
                self.tell(f"The rules '{self.desk.rules.name}' changed, and are now in force.")
        except InputError as error:
            self.rules_broken = True
            self.tell(f"The old rules stay in force, because the new are broken: {error}", "alert")


class ViewerSession(Session):
    """A wall screen or an onlooker, whose desk takes no entries."""

    mode = "VIEWER"

    def keys(self) -> list[Key]:
        return [HELP, WHY]

    def notice(self) -> str:
        return ""
