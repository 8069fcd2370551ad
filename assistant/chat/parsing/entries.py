"""A line that changes something: its clauses, put in order with one another and the board."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from assistant.chat.parsing.asides import TIMES, with_asides
from assistant.chat.parsing.clause import Line
from assistant.chat.parsing.context import Context
from assistant.chat.parsing.cutting import Cutter, Parse, trimmed
from assistant.chat.parsing.intents import (
    Clause,
    Decide,
    Entry,
    FireNews,
    Job,
    Keep,
    Relocate,
    Status,
    Understood,
    companies_of,
)
from assistant.chat.parsing.readers.advice import NO_ANSWER
from assistant.chat.parsing.readers.companies import AWAY
from assistant.chat.parsing.shapes import Shape
from assistant.errors import InputError

_TWO_THINGS = "It says two things of one company."
_IN_SERVICE = ("available", "back", "quarters")
_AN_ANSWER = ".* (accept | reject | agree | decline | (yes | ok | no) (on | to) number) .*"
_THIS_NOT_THAT = """
    .* (company .* not company | spot not spot | house not house | level not (level | ordinal)) .*
"""


def entry(line: Line) -> Understood | None:
    """None if the words make no entry. Raises what the likeliest reader had against them."""
    if (parse := read(line)) is None:
        return None
    note = line.text if parse.coloured or line.shape.has("because") else ""
    return Understood(Entry(parse.clauses, note), parse.doubt)


def read(line: Line) -> Parse | None:
    head = before_reason(line.shape)
    reason = line.shape.part(len(head.tags))
    said = line.with_only(
        with_asides(
            Shape(t._replace(tag="comma") if t.tag == "because" else t for t in head.tokens)
        )
    )
    parse = Parse()
    for sentence in _sentences(said.shape):
        if (best := Cutter(sentence, said).best()) is None:
            return None
        parse = parse.then(best)
    if not parse.clauses:
        return None
    parse = parse._replace(clauses=tuple(dict.fromkeys(parse.clauses)))
    for step in (
        _home_once,
        _without_reasons,
        _latest,
        _all_the_others,
        _answered_plainly,
        _in_time,
        _undenied,
    ):
        parse = step(parse, said)
    return _with_reason(parse, reason, line) if reason.tokens else parse


def before_reason(shape: Shape) -> Shape:
    """What follows `because` is free text, unless it goes on to a time or another entry."""
    if "because" not in shape.tags[1:]:
        return shape
    head = shape.part(0, shape.tags.index("because", 1))
    reason = shape.part(len(head.tags))
    goes_on = reason.has(*TIMES) or reason.fits(".* (stop | comma company) .*")
    return shape if goes_on and (reason.has("stop") or not head.has("reject")) else head


def _sentences(shape: Shape) -> Iterator[Shape]:
    stops = [place for place, tag in enumerate(shape.tags) if tag == "stop"]
    for first, past in zip([-1, *stops], [*stops, len(shape.tags)], strict=True):
        if (sentence := trimmed(shape.part(first + 1, past))).tokens:
            yield sentence


def _with_reason(parse: Parse, reason: Shape, line: Line) -> Parse:
    *others, last = parse.clauses
    if isinstance(last, Decide) and not last.accept:
        return parse._replace(clauses=(*others, replace(last, reason=line.after(reason.tokens[0]))))
    elsewhen = reason.has("other_day", "later", "if")
    return _doubted(parse, parse.clauses, "It may not be so now." if elsewhen else "")


def _home_once(parse: Parse, line: Line) -> Parse:
    """`L27 relieves L33, 33 going home` says twice that L33 is returning."""
    freed = {
        name
        for clause in parse.clauses
        if isinstance(clause, Status) and clause.doing in ("returning", "available")
        for name in clause.companies
        if not line.context.roll[name].relocated
    }
    said_again = [Relocate(name, None) for name in freed]
    return parse._replace(clauses=tuple(each for each in parse.clauses if each not in said_again))


def _without_reasons(parse: Parse, line: Line) -> Parse:
    """In `move L16 to H12 while they're gone`, the end is why, and no news of L16."""
    named = Counter(token.value for token in line.shape.having("company"))
    ordered: set[str] = set()
    kept = []
    for clause in parse.clauses:
        away = isinstance(clause, Status) and clause.doing in AWAY
        if not (away and all(name in ordered and named[name] < 2 for name in companies_of(clause))):
            kept.append(clause)
        if isinstance(clause, Keep) or (isinstance(clause, Relocate) and clause.to):
            ordered.add(clause.name if isinstance(clause, Keep) else clause.company)
    dropped = len(kept) < len(parse.clauses)
    parse = parse._replace(coloured=parse.coloured or dropped)
    return _doubted(parse, tuple(kept), _TWO_THINGS if dropped else "")


def _latest(parse: Parse, line: Line) -> Parse:
    """Of `E2 clear, responding to 1200`, where the company is named once, the later part stands."""
    named = Counter(token.value for token in line.shape.having("company"))
    # One that is out of service has left its fire, and saying so does not put it back in.
    statuses = [each for each in parse.clauses if isinstance(each, Status)]
    left = [
        each
        for before, each in pairwise(statuses)
        if before.doing == "out_of_service" and each == Status(before.companies, "returning")
    ]
    if left:
        kept = tuple(each for each in parse.clauses if each not in left)
        return _doubted(parse, kept, _TWO_THINGS)
    outdated = [
        clause
        for place, clause in enumerate(parse.clauses, 1)
        if isinstance(clause, Status)
        and all(named[name] < 2 for name in clause.companies)
        and any(
            isinstance(later, Status | Job) and {*later.companies} >= {*clause.companies}
            for later in parse.clauses[place:]
        )
    ]
    goes_on = line.shape.fits(".* (comma | and | but) .* (out_of_service | responding | go) .*")
    agreed = all(isinstance(c, Status) and c.doing in _IN_SERVICE for c in parse.clauses)
    plain = agreed or all(clause.doing in ("returning", "back") and goes_on for clause in outdated)
    kept = tuple(clause for clause in parse.clauses if clause not in outdated)
    return _doubted(parse, kept, "" if plain else _TWO_THINGS)


def _all_the_others(parse: Parse, line: Line) -> Parse:
    """In `go ahead, but no on 2` the yes is to every move but the second."""
    decisions = [clause for clause in parse.clauses if isinstance(clause, Decide)]
    named = {number for clause in decisions for number in clause.numbers}
    if not named or all(clause.numbers for clause in decisions):
        return parse
    shown = line.context.shown
    others = tuple(number for number in map(shown.number, shown.moves) if number not in named)
    clauses = list(parse.clauses)
    for clause in (each for each in decisions if not each.numbers):
        place = clauses.index(clause)
        clauses[place : place + 1] = [replace(clause, numbers=others)] if others else []
    return _doubted(parse, tuple(clauses), "It answers some moves by name, and the rest at once.")


def _answered_plainly(parse: Parse, line: Line) -> Parse:
    """Beside other news, a `no` or a `go` is as likely to be part of that news as an answer."""
    answers = [isinstance(clause, Decide) for clause in parse.clauses]
    blanket = {each for each in parse.clauses if isinstance(each, Decide) and not each.numbers}
    if len({each.accept for each in blanket}) > 1:
        raise InputError("That both accepts and rejects the advice. Which is it?")
    plain = all(answers) or line.shape.fits(_AN_ANSWER)
    doubt = NO_ANSWER if any(answers) and not plain else ""
    return _doubted(parse, parse.clauses, doubt)


def _undenied(parse: Parse, line: Line) -> Parse:
    """However it was read, a negation is sure only in a refusal or a plain correction."""
    shape = line.shape.part(line.shape.opening("no comma")).without("comma", "was", "is", "it")
    denials = shape.having("not", "no", "no_longer")
    refuses = any(
        isinstance(each, Decide) and (each.instead or not each.accept) for each in parse.clauses
    )
    corrects = len(denials) == 1 and shape.has("correction") and shape.fits(_THIS_NOT_THAT)
    sure = not denials or refuses or corrects
    return _doubted(parse, parse.clauses, "" if sure else f"It says '{denials[0].text}'.")


def _in_time(parse: Parse, line: Line) -> Parse:
    """News dated before the board's last word would change nothing, so it is taken as of now.

    That is sure only where the last word was this dispatcher's own last line.
    """
    if not any(_is_overtaken(clause, line.context) for clause in parse.clauses):
        return parse
    named = {name for clause in parse.clauses for name in companies_of(clause)}
    ours = named and named <= set(line.context.last.companies)
    doubt = "" if ours else "The board has later word, so it would be entered as of now."
    return _doubted(parse, tuple(replace(clause, ago=0) for clause in parse.clauses), doubt)


def _is_overtaken(clause: Clause, context: Context) -> bool:
    if not clause.ago:
        return False
    roll = context.roll
    moments = [roll[name].since for name in companies_of(clause)]
    for fire in context.open_at(clause.spot) if isinstance(clause, Job | FireNews) else ():
        # News of the fire alone, at the level that it has, dates its alarm.
        dates_it = isinstance(clause, Job) and clause.level in (None, fire.level)
        moments += [] if dates_it and not companies_of(clause) else [fire.opened]
    return any(moment and moment > roll.now - 60 * clause.ago for moment in moments)


def _doubted(parse: Parse, clauses: tuple[Clause, ...], doubt: str) -> Parse:
    return parse._replace(clauses=clauses, doubt=parse.doubt or doubt)
