"""What the dispatcher has been shown. Nothing else can be accepted, rejected or settled."""

from dataclasses import dataclass, field

from assistant.board.doubts import Doubt
from assistant.chat.wording import headline, move_words
from assistant.errors import InputError
from assistant.policy.plan import Relocation
from assistant.policy.situation import Situation
from assistant.spelling import listed

HIDDEN = "Advice is hidden here. Make your own moves, or ask what is uncovered."


@dataclass
class ShownAdvice:
    moves: list[Relocation] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    hidden: bool = False

    def has(self, number: int) -> bool:
        return number in map(self.number, self.moves)

    def pick(self, which: int | str) -> Relocation:
        """A move by its number or its company."""
        for move in self.moves:
            if which in (self.number(move), move.company):
                return move
        if isinstance(which, str):
            raise InputError(f"No move is advised for {which}.")
        numbers = listed(str(self.number(move)) for move in self.moves) or "none"
        raise InputError(f"There is no move {which}. On show: {numbers}.")

    def number(self, move: Relocation) -> int:
        """0 for a move that is not on show."""
        for place, each in enumerate(self.moves, 1):
            if (each.company, each.house) == (move.company, move.house):
                return each.number or place
        return 0

    def current(self, move: Relocation, situation: Situation) -> Relocation:
        """The same move, with its figures as they are now."""
        for each in situation.plan.moves:
            if self.number(each) == self.number(move):
                return each
        raise InputError(f"{move_words(move)} is no longer advised.")

    def matches(self, moves: list[Relocation]) -> bool:
        numbers = [move.number or place for place, move in enumerate(moves, 1)]
        return len(moves) == len(self.moves) and numbers == list(map(self.number, moves))

    def nothing_to(self, verb: str, proposed: bool) -> InputError:
        send = " To send the proposed companies, type send." if proposed else ""
        return InputError(HIDDEN if self.hidden else f"No move has been shown to {verb}.{send}")

    def not_advised(self, number: int) -> InputError:
        return InputError(f"That is not the advised move, which is {headline(self.pick(number))}.")


def names_of(moves: list[Relocation]) -> str:
    return listed(map(move_words, moves))
