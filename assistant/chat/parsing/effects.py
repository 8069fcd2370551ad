"""What clauses would do to the board, roughly: enough to tell two readings of a line apart."""

from collections.abc import Iterable, Iterator

from assistant.chat.parsing import intents as said

A_LENGTH = ("length", True)
"""Of a whole fire."""
_DOINGS = {
    **dict.fromkeys(("responding", "working", "busy"), "at work"),
    **dict.fromkeys(("available", "quarters", "returning", "back"), "free"),
}


def effects(clauses: Iterable[said.Clause]) -> set[tuple[object, object]]:
    """Each subject with what is said of it. Shades of one status are not told apart."""
    return {each for clause in clauses for each in _effects(clause)}


def _effects(clause: said.Clause) -> Iterator[tuple[object, object]]:
    match clause:
        case said.Status(companies, doing):
            yield from ((name, _DOINGS.get(doing or "", doing)) for name in companies)
        case said.Job(_, companies, _, level, length):
            yield from ((name, "at work") for name in companies)
            yield from [("level", level)] if level else []
            yield from [A_LENGTH] if length else []
        case said.Relocate(company, to):
            yield company, to or "free"
        case said.Keep(_, name):
            yield name, "kept"
        case said.Decide(accept, numbers):
            yield from ((number, accept) for number in numbers or [0])
        case said.FireNews(_, news):
            yield news, True
        case said.Holding(companies):
            yield from ((name, "at work") for name in companies)
        case said.Remark():
            pass
        case _:
            yield clause, True
