"""Advised moves, accepted or rejected. The desk checks them again as it enters them."""

from assistant.chat.entering.draft import Draft
from assistant.chat.entering.moves import relocate
from assistant.chat.offers import names_of
from assistant.chat.parsing.intents import Decide, Relocate
from assistant.chat.wording import clock, move_words
from assistant.errors import InputError
from assistant.policy.plan import Relocation
from assistant.spelling import listed


def decide(said: Decide, draft: Draft) -> None:
    shown = draft.shown
    moves = [shown.pick(number) for number in said.numbers] or shown.moves
    decided = {shown.number(move) for move in (*draft.accepted, *draft.rejected)}
    if said.instead:
        _instead(said.instead, moves[0], draft)
    elif twice := [shown.number(move) for move in moves if shown.number(move) in decided]:
        raise InputError(f"That line says two things about move {twice[0]}. Which is it?")
    elif said.accept:
        draft.accepted += moves
        made = (f"{move_words(move)} ({_due(move.drive_minutes, draft)})" for move in moves)
        draft.echo.append(f"Accepted: {listed(made)}.")
    else:
        draft.rejected += moves
        draft.reason = said.reason or draft.reason
        draft.echo.append(
            f"Rejected: {names_of(moves)}" + (f" ({said.reason})." if said.reason else ".")
        )


def _due(minutes: float, draft: Draft) -> str:
    return f"due {clock(draft.now + 60 * minutes, draft.city)}"


def _instead(company: str, move: Relocation, draft: Draft) -> None:
    """A listed alternative is accepted. Any other company is a move by hand, with its cautions."""
    goes = f"{company} goes to {move.house} in place of {move.company}"
    other = next((each for each in move.alternatives if each.company == company), None)
    if other is None or move in draft.rejected:
        draft.echo.append(f"{goes}.")
        relocate(Relocate(company, move.house), draft)
    else:
        draft.echo.append(f"{goes} ({_due(other.drive_minutes, draft)}).")
        draft.accepted.append(move.model_copy(update={"company": company, "origin": other.origin}))
