"""The console in a shadow run: it shows the advice and answers questions, but takes no entries."""

from assistant.console.session import ACCEPT, REJECT, SEND, Key, Session
from assistant.desk.desk import Review
from assistant.shadow.follower import Shadow


class ShadowSession(Session):
    mode = "SHADOW"

    def __init__(self, shadow: Shadow, district: str | None = None) -> None:
        super().__init__(shadow.desk, district, shadow.feed)
        self._shadow = shadow
        self.tell("Shadow run: advice is recorded, and the board follows the feed alone.", "reply")

    def advance(self) -> None:
        self._shadow.poll()
        super().advance()

    def review(self) -> Review:
        return self._shadow.review()

    def keys(self) -> list[Key]:
        live = super().keys()
        return [key for key in live if key not in (ACCEPT, REJECT, SEND)]
