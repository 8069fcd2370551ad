"""What the log says of a review: the news, gaps that opened, and advice that came or went."""

from assistant.chat.wording import cover_words, event_words
from assistant.console.news import news_lines
from assistant.console.session import Session
from assistant.desk.desk import Review
from assistant.policy.plan import Gap, Plan
from assistant.spelling import counted

_MOVES_NAMED = 5


class Announcements:
    def __init__(self, shift: Session) -> None:
        self._shift = shift
        self._gaps: set[tuple[str, ...]] = set()
        self._moves: set[tuple[str, str]] = set()

    def news(self, review: Review) -> None:
        shift, desk = self._shift, self._shift.desk
        for words in news_lines(review.news, desk.board, desk.city):
            shift.tell(words)
        for withdrawal in review.withdrawn:
            if (withdrawal.company, withdrawal.house) in self._moves:
                shift.tell(f"{event_words(withdrawal, desk.city)}.", "advice")

    def changes(self, gaps: list[Gap], plan: Plan | None) -> bool:
        """True if a gap opened. After a typed line the banner says it, and the echo stays put."""
        open_now = {(gap.kind, gap.rule, *gap.houses) for gap in gaps}
        moves = [(move.company, move.house) for move in (plan.moves if plan else [])]
        opened = bool(open_now - self._gaps)
        new = [
            f"{company} to {house}"
            for company, house in moves
            if (company, house) not in self._moves
        ]
        self._gaps, self._moves = open_now, set(moves)
        if all(line.tone != "typed" for line in self._shift.lines):
            if opened:
                self._shift.tell(f"{cover_words(gaps)}.", "alert")
            if new:
                self._shift.tell(f"Advised: {_some(new)}.", "advice")
        return opened


def _some(moves: list[str]) -> str:
    return ", ".join(moves) if len(moves) <= _MOVES_NAMED else counted(len(moves), "new move")
