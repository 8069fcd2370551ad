"""What a line says, as events and as the words that echo them."""

from collections.abc import Callable
from typing import Any

from assistant.chat.entering import decisions, jobs, moves, orders, statuses
from assistant.chat.entering.draft import Draft
from assistant.chat.parsing import intents

__all__ = ["Draft", "write"]


def write(entry: intents.Entry, draft: Draft) -> None:
    for clause in entry.clauses:
        draft.date(clause.ago)
        _WRITERS[type(clause)](clause, draft)
    draft.date(0)
    if entry.note and not any(isinstance(each, _NEED_NO_NOTE) for each in entry.clauses):
        statuses.remark(intents.Remark(entry.note), draft)
    draft.echo += moves.newly_uncovered(draft)


_NEED_NO_NOTE = (intents.Remark, intents.Decide)
_WRITERS: dict[type, Callable[[Any, Draft], None]] = {
    intents.Status: statuses.status,
    intents.Holding: statuses.holding,
    intents.Correction: statuses.correction,
    intents.Remark: statuses.remark,
    intents.Job: jobs.job,
    intents.FireNews: jobs.fire_news,
    intents.SameFire: jobs.same_fire,
    intents.Relocate: moves.relocate,
    intents.TurnBack: moves.turn_back,
    intents.Decide: decisions.decide,
    intents.Reserve: orders.reserve,
    intents.StandDown: orders.stand_down,
    intents.HouseNews: orders.house,
    intents.Keep: orders.keep,
    intents.SettleDoubts: orders.settle,
}
