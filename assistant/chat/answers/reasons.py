"""Why this move, why not that company, and why nothing. Numbers are those that were shown."""

from assistant.chat.offers import ShownAdvice
from assistant.chat.parsing.intents import Question
from assistant.chat.wording import (
    COSTS_MEAN,
    gap_with_reason,
    move_lines,
    move_text,
    pairing_words,
    travel,
)
from assistant.policy.plan import Alternative, Relocation, RunnerUp
from assistant.policy.situation import Situation


def why(asked: Question, shown: ShownAdvice, situation: Situation) -> list[str]:
    if not (asked.companies or asked.house or asked.number is not None):
        return _why_all(shown, situation)
    moves = _meant(asked, shown, situation)
    if not moves and asked.companies:
        return why_not(asked, shown, situation)
    if not moves:
        return [f"No move to {asked.house} is advised."]
    return [_explained(move, shown, situation) for move in moves]


def why_not(asked: Question, shown: ShownAdvice, situation: Situation) -> list[str]:
    """`why not L38 for L31` is one question; `why not L38 or L39` is two."""
    first, *others = asked.companies
    plan = situation.plan
    hosts = [name for name in others if any(name in (m.acting_as, m.company) for m in plan.moves)]
    about = Question("why", tuple(hosts), asked.number, asked.house)
    move = next(iter(_meant(about, shown, situation)), None)
    names = [first, *(name for name in others if name not in hosts)]
    return [situation.why_not(name, move) for name in names]


def others(asked: Question, shown: ShownAdvice, situation: Situation) -> list[str]:
    """Who else could go: the next best companies for each move that is asked about."""
    named = asked.companies or asked.house or asked.number is not None
    moves = _meant(asked, shown, situation) if named else situation.plan.moves
    moves = [m for m in moves if m.purpose != "home" and asked.kind in (None, m.kind)]
    lines = [line for move in moves for line in _others(move, shown.number(move))]
    return lines or ["No such move is advised, so there is no other company to name."]


def _others(move: Relocation, number: int) -> list[str]:
    title = f"In place of {move.company} to {move.house} ({travel(move.drive_minutes)} drive):"
    able = {each.company for each in move.alternatives}
    rivals: list[Alternative | RunnerUp] = [*move.alternatives]
    rivals += [each for each in move.runners_up if each.company not in able]
    lines = [
        f"   {'' if each.company in able else 'Not '}{each.company} "
        f"({travel(each.drive_minutes)} drive): {each.reason.rstrip('.')}."
        for each in rivals
    ]
    if number and move.alternatives:
        lines.append(f"   To send one, type: accept {number} with {move.alternatives[0].company}")
    return [title, *(lines or ["   No other company can go."])]


def _meant(asked: Question, shown: ShownAdvice, situation: Situation) -> list[Relocation]:
    if asked.number is not None:
        return [shown.current(shown.pick(asked.number), situation)]
    moves, names = situation.plan.moves, asked.companies
    movers = [move for move in moves if move.company in names]
    return movers or [m for m in moves if m.house == asked.house or m.acting_as in names[:1]]


def _why_all(shown: ShownAdvice, situation: Situation) -> list[str]:
    plan = situation.plan
    if not plan.moves:
        return [situation.why_nothing()]
    on_show = sorted(filter(shown.number, plan.moves), key=shown.number) or plan.moves
    return [
        *(_explained(move, shown, situation) for move in on_show),
        *(f"Stays open: {gap_with_reason(gap)}" for gap in plan.still_uncovered),
        *map(pairing_words, plan.pairing),
        COSTS_MEAN,
    ]


def _explained(move: Relocation, shown: ShownAdvice, situation: Situation) -> str:
    return move_text(shown.number(move), move, move_lines(move, situation.city))
