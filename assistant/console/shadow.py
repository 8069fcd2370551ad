"""The console in a shadow run."""

from assistant.console.session import ACCEPT, REJECT, SEND, Key, Session
from assistant.desk.desk import Review
from assistant.shadow.follower import Shadow
from assistant.shadow.observer import WELCOME, Observer


class ShadowSession(Session):
    """Beside a feed or a link: it shows the advice and answers questions, but takes no entries."""

    mode = "SHADOW"

    def __init__(self, shadow: Shadow, district: str | None = None) -> None:
        super().__init__(shadow.desk, district, shadow.feed, advice_hidden=shadow.feed is None)
        self._shadow = shadow
        if shadow.feed:
            words = "Shadow run: advice is recorded, and the board follows the feed alone."
            self.tell(words, "reply")

    def advance(self) -> None:
        self._shadow.poll()
        super().advance()

    def review(self) -> Review:
        return self._shadow.review()

    def keys(self) -> list[Key]:
        live = super().keys()
        return [key for key in live if key not in (ACCEPT, REJECT, SEND)]


class TypedShadowSession(ShadowSession):
    """An observer enters what the office does, and the advice is hidden."""

    def __init__(self, shadow: Shadow, district: str | None = None) -> None:
        super().__init__(shadow, district)
        self.talk = Observer(shadow, self.district)

    def keys(self) -> list[Key]:
        return [*Session.keys(self), Key("f4", "reveal")]

    def notice(self) -> str:
        return WELCOME
