"""Any entry, tried on a copy of the board."""

from dataclasses import replace

from assistant.chat.entering import Draft, jobs, write
from assistant.chat.parsing.intents import Clause, Entry, Status
from assistant.chat.wording import cover_lines, plan_text
from assistant.policy.situation import Situation

_TITLE = "WHAT IF, on a copy of the board:"
_END = "Nothing was changed, and none of this can be accepted."


def suppose(entry: Entry, draft: Draft) -> tuple[str, Situation]:
    """An alarm is supposed to get the companies that would be proposed for it."""
    desk = draft.desk
    for clause in map(_serious, entry.clauses):
        write(Entry((clause,)), draft)
        if draft.offer and (proposal := draft.proposal()) and proposal.companies:
            jobs.send(draft.offer[0], proposal, draft)
        draft.offer = None
    board, lines = draft.board, list(dict.fromkeys(draft.echo))
    if draft.accepted or draft.rejected:
        draft.enter_at(copy := desk.sandbox())
        board = copy.board
    situation = desk.advisor.advise(board, desk.now())
    if draft.shown.hidden:
        lines += cover_lines(situation.plan)
    else:
        lines += plan_text(situation.plan, situation.city, brief=True, numbered=False).splitlines()
    return "\n".join([_TITLE, *(f"| {line}" for line in lines), _END]), situation


def _serious(clause: Clause) -> Clause:
    """Nobody asks what a rubbish fire would do to cover."""
    if isinstance(clause, Status) and clause.doing == "working" and clause.length is None:
        return replace(clause, doing="busy")
    return clause
