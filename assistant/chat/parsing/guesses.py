"""What a line may mean when its words do not all fit. A guess is offered, and never entered.

The line is cut down to the words that tell, and read again with as little as possible left out.
If that gives nothing, each stretch of it is cut down to its names, its times and one verb: the
most telling that the board allows, or else one that the board makes likely.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, pairwise

from assistant.chat.parsing.asides import CAUSES, TIMES, parts_of
from assistant.chat.parsing.clause import LINKS, Line
from assistant.chat.parsing.cutting import LEFT_OVER, Parse, trimmed
from assistant.chat.parsing.entries import read
from assistant.chat.parsing.intents import Clause, Decide, Entry, Job, Remark, TurnBack, Understood
from assistant.chat.parsing.readers.advice import NO, PICKS, YES, is_move
from assistant.chat.parsing.readers.companies import AWAY
from assistant.chat.parsing.shapes import Shape, tags
from assistant.chat.parsing.tokens import NOTHING, Token, around
from assistant.errors import InputError

_NOT_SO_NOW = tags("if when maybe may later other_day what_if stranger")
_DENIALS = ("not", "no", "no_longer")
_NOISE = tags("unknown colour other figure hedge polite thanks ask who where why how_long quit")
_SLIGHT = tags(
    "is it can ok yes only too ahead declare any board open incidents history alarm station count",
    "gaps ordinal district aid night long use touch through dash operator help for",
)
_NEVER_LEFT_OUT = tags(
    "company number level except will within clock since correction relieve relieved replace",
    _DENIALS,
)
_SUBJECTS = tags(
    "company house spot number ordinal level district tag kind all them it the_fire relocated",
    "accept reject",
)
_VERBS = tags(
    "merge reopen relieve relieved instead lift out_of_service absence at_home home quarters",
    "available release returning clear mended acting cover move post keep level under_control",
    "close busy long_run add working responding run send cancel arrived back out leave go",
)
"""The most telling first."""
_FOR = tags(YES, "use send move go can only all rest")
_AGAINST = tags(NO, "not cancel keep leave no_longer")
_OF_THE_BOARD = tags(
    AWAY, CAUSES, TIMES, "available quarters returning spot level home job under_control close back"
)
_A_BARE_ANSWER = """
    number | all (them | thanks)* | not (them | it | thanks) (comma .*)?
    | (will is | number) ((and | comma)* number)+ | declare ordinal (and? ordinal)+
"""
_WEIGHTS: dict[str, float] = {
    **dict.fromkeys(("house", "spot"), 5),
    **dict.fromkeys(TIMES, 4),
    **dict.fromkeys(tags(CAUSES, "number kind them all"), 2),
    **dict.fromkeys(LINKS, 0.5),
}
"""What is lost by leaving a word out."""
_MOST_TOKENS, _MOST_TRIES = 24, 16
_A_GUESS = "Not every word fits, so this is a guess."


def guesses(line: Line) -> Iterator[Understood]:
    """The likeliest first."""
    shape = _of_our_own(line)
    if shape.has(*_NOT_SO_NOW) or len(shape.without(*_NOISE).tags) > _MOST_TOKENS:
        return
    answer = _answer(shape, line)
    # What follows an answer is its reason, unless it names something.
    told = shape if shape.has("company", "spot", "level") or not answer else parts_of(shape)[0]
    if answer and not told.has(*_OF_THE_BOARD):
        yield answer
    if second_thought := _called_off(shape, line):
        yield second_thought
    if shape.has(*_SUBJECTS):
        yield from (Understood(Entry(each, line.text), _A_GUESS) for each in _entries(shape, line))
    if answer and not shape.has("spot", "level"):
        yield answer


def better_answer(found: Understood, line: Line) -> Understood | None:
    """An unsure answer to the advice, in a line that names nothing else, is read part by part."""
    clauses = found.intent.clauses if isinstance(found.intent, Entry) else ()
    decisions = [each for each in clauses if isinstance(each, Decide)]
    if not decisions or any(each.instead for each in decisions) or len(parts_of(line.shape)) < 2:
        return None
    if line.shape.has("spot", "level", "district", "tag", "company", *_NOT_SO_NOW):
        return None
    return _answer(line.shape, line)


def _answer(shape: Shape, line: Line) -> Understood | None:
    """Each part of the line is for or against the moves that it names; naming none, the rest."""
    shown, wanted, rest = line.context.shown, dict[int, bool](), None
    swaps: list[Decide] = []
    for part in _parts_of_an_answer(shape):
        picks, says = part.having(*PICKS), part.has(*_FOR, *_AGAINST)
        if part.has(*_OF_THE_BOARD) and not (says and part.has("rest", "instead", *YES, *NO)):
            continue
        named = [shown.number(m) for m in shown.moves for each in picks if is_move(each, m, shown)]
        if swap := _other_company(part, named, line):
            swaps.append(swap)
            continue
        if (picks and not named) or part.has("figure"):
            return None
        before = shape.part(0, shape.tokens.index(part.tokens[0])).tags[-1:]
        excepted = before in (["except"], ["but"]) and not says and rest is not False
        # In `no, 12 has a new driver` the move is named in the reason for the no.
        agrees = not (part.has(*_AGAINST) or excepted or (rest is False and not says))
        wanted |= dict.fromkeys(named, agrees)
        if (
            says
            and not named
            and not part.has("will")
            and (part.has("rest", "all") or (rest is None and not wanted))
        ):
            rest = agrees
    # A `no` that opens the line is only to the moves that it goes on to name.
    if rest is not None and (not (wanted or swaps) or shape.has("rest", "all", "except", "but")):
        wanted = dict.fromkeys(map(shown.number, shown.moves), rest) | wanted
    wanted = {n: side for n, side in wanted.items() if all(n not in s.numbers for s in swaps)}
    plain = shape.has(*YES, *NO, "advice", "instead", "use") or shape.fits(_A_BARE_ANSWER)
    if not (plain or (wanted and shape.has(*PICKS) and shape.has(*_FOR, *_AGAINST))):
        return None
    sides = {side: tuple(sorted(n for n in wanted if wanted[n] == side)) for side in (True, False)}
    clauses = (*swaps, *(Decide(side, numbers) for side, numbers in sides.items() if numbers))
    return Understood(Entry(clauses), _A_GUESS) if clauses else None


def _parts_of_an_answer(shape: Shape) -> list[Shape]:
    if shape.fits("(number+ (yes | ok | no))+"):
        ends = [place for place, tag in enumerate(shape.tags, 1) if tag != "number"]
        return [shape.part(first, past) for first, past in pairwise([0, *ends])]
    return parts_of(shape, ("comma", "stop", "but", "except", "because"))


def _called_off(shape: Shape, line: Line) -> Understood | None:
    """A no that names nothing, straight after a move was made, turns it back."""
    last, roll = line.context.last, line.context.roll
    moving = [TurnBack(name) for name in last.companies if roll[name].can_turn_back]
    against = shape.has("not", "cancel", "decline", "keep") and shape.has("it", "them", "agree")
    if not (moving and against) or shape.has(*PICKS, *_OF_THE_BOARD, "release"):
        return None
    return Understood(Entry(tuple(moving)), _A_GUESS)


def _other_company(part: Shape, named: list[int], line: Line) -> Decide | None:
    """A company in quarters that is not advised goes for a move of its kind, best its own."""
    shown, roll = line.context.shown, line.context.roll
    advised = {name for move in shown.moves for name in (move.company, move.acting_as)}
    others = [name for name in part.values("company") if name not in advised]
    if len(others) != 1 or others[0] in roll.away or part.has("keep", "not", "decline", "reject"):
        return None
    moves = [m for m in shown.moves if m.kind in roll[others[0]].kinds and m.purpose != "home"]
    moves = [move for move in moves if shown.number(move) in named] or moves
    moves.sort(key=lambda move: all(each.company != others[0] for each in move.alternatives))
    return Decide(True, (shown.number(moves[0]),), others[0]) if moves else None


def _entries(shape: Shape, line: Line) -> Iterator[tuple[Clause, ...]]:
    affirmed = _affirmed(shape)
    shorter = [*islice(_shortenings(affirmed), _MOST_TRIES)]
    if shape.has(*_DENIALS) and not shape.has("was"):
        # A refusal or a correction needs its negation, and every verb that it may bear on.
        denial = shape.part(shape.opening("no comma? (?=not)"))
        shorter = [*islice(_shortenings(denial), 3), *shorter]
    found: dict[tuple[Clause, ...], float] = {}
    for lost, each in shorter:
        if parse := _read(each, line):
            cost = lost + 3 * (parse.cost // LEFT_OVER) + len(parse.clauses) / 10
            found[parse.clauses] = min(cost, found.get(parse.clauses, cost))
            if cost < 1:
                break
    yield from sorted(found, key=found.__getitem__)
    supply = affirmed.tokens == shape.tokens or any(map(_is_a_fault, affirmed.tokens))
    timed = affirmed.fits(".* (working | busy | out_of_service | out | for) number")
    to_come = affirmed.has("within") or (affirmed.has("will") and not affirmed.has("lasting"))
    if shape.has("too") and shape.has("was"):
        affirmed, supply = Shape(shape.having("company", "too")), True
    if not (timed or to_come or affirmed.has("except", "correction")):
        bare = (next(_skeletons(each, line, supply), None) for each in _stretches(affirmed))
        if clauses := tuple(clause for parse in bare if parse for clause in parse.clauses):
            yield clauses


def _read(shape: Shape, line: Line) -> Parse | None:
    with suppress(InputError):
        parse = read(line.with_only(shape)) if shape.tokens else None
        if parse and all(_has_grounds(each, line) for each in parse.clauses):
            return parse
    return None


def _has_grounds(clause: Clause, line: Line) -> bool:
    """A stray `ok` accepts nothing, and a box that is only mentioned raises no alarm."""
    if isinstance(clause, Decide):
        return bool(clause.numbers) or line.shape.has("accept", "agree", "reject", "decline")
    bare = isinstance(clause, Job) and not (
        clause.companies or clause.level or clause.length or clause.ago
    )
    return not (bare or isinstance(clause, Remark))


def _of_our_own(line: Line) -> Shape:
    """Leave out what is said of another service's unit, up to the next of our companies."""
    kept: list[Token] = []
    theirs = False
    for part in parts_of(line.shape):
        part = Shape(_reclaimed(token, line) for token in part.tokens)
        named = part.having("other", "company")
        theirs = named[0].tag == "other" if named else theirs or part.tokens[0].value == "service"
        kept += part.having("if", "other_day") if theirs else part.tokens
    return Shape(kept)


def _reclaimed(token: Token, line: Line) -> Token:
    """The number after an unknown word may be a move on show, or a company that is away."""
    if token.tag != "other" or token.sure or not isinstance(token.value, int):
        return token
    context = line.context
    if context.shown.has(token.value):
        return token._replace(tag="number")
    away = [name for name in context.lexicon.numbered(token.value) if name in context.roll.away]
    return token._replace(tag="company", value=away[0]) if len(away) == 1 else token


def _affirmed(shape: Shape) -> Shape:
    """Leave out what is denied or past. Its companies may be the subject of what follows."""
    kept: list[Token] = []
    subject: list[Token] = []
    if shape.fits(".* but ((?!comma)\\S+[ ])*") and parts_of(shape)[-1].has("not"):
        # `It looks out, but the chief has not said so` takes back what it began with.
        return Shape([])
    for part in parts_of(shape):
        if part.has(*_DENIALS) and not part.fits("no+ correction .*"):
            subject = subject or part.having("company", "house")
            continue
        news = [
            token
            for before, token, _ in around(part.tokens)
            if "was" not in (before.tag, token.tag) or token.tag == "company"
        ]
        if part.has("was") and not (part.has("is") or shape.has("correction")):
            subject = subject or part.having("company", "spot")
        else:
            kept += [token for token in news if token.tag != "no"]
    return Shape(kept if Shape(kept).has("company") else subject + kept)


def _shortenings(shape: Shape) -> Iterator[tuple[float, Shape]]:
    """The line with a little more left out each time, and the weight of what is lost."""
    plain = trimmed(shape.without(*_NOISE))
    bare = trimmed(plain.without(*_SLIGHT))
    yield 0, plain
    yield 0.5, bare
    yield 0.7, bare.without("comma", "stop", "because")
    if len(bare.values("company")) < 2 and bare.has("correction"):
        yield 1, trimmed(bare.without("correction"))
    singly = [[token] for token in bare.tokens if token.tag not in ("comma", "and", "stop")]
    in_parts = [part.tokens for part in parts_of(bare) if len(part.tags) > 1]
    for left_out in sorted(singly + in_parts, key=_weight):
        rest = Shape(token for token in bare.tokens if token not in left_out)
        lost = Shape(left_out).having(*_NEVER_LEFT_OUT)
        if all(token.value and token.value in rest.values(token.tag) for token in lost):
            yield 1 + _weight(left_out), trimmed(rest)


def _weight(tokens: list[Token]) -> float:
    return sum(_WEIGHTS.get(token.tag, 3) for token in tokens)


def _stretches(shape: Shape) -> list[Shape]:
    """The line, cut wherever a comma is followed by a company and both sides have a verb."""
    found = [Shape([])]
    for part in parts_of(shape):
        if part.has("company") and part.has(*_VERBS) and found[-1].has(*_VERBS):
            found.append(part)
        else:
            found[-1] = Shape(found[-1].tokens + part.tokens)
    return found


def _skeletons(shape: Shape, line: Line, supply: bool) -> Iterator[Parse]:
    """The names and times with one verb: with their place first, and then without."""
    companies, places = shape.having("company"), shape.having("house", "spot")
    said = sorted(shape.having(*_VERBS), key=lambda token: _VERBS.index(token.tag))[:3]
    likely = _likely_verbs(shape, line) if supply else ()
    for verb in [*said, *(NOTHING._replace(tag=tag) for tag in likely)]:
        subject = companies or shape.having("relocated", "tag", "district", "them")[:1]
        place = shape.having("number", "ordinal") if verb.tag == "instead" else places
        if verb.tag == "extend":
            subject = subject if companies else places[:1] or [NOTHING._replace(tag="the_fire")]
            place = []
        if verb.tag in ("acting", "cover", "move", "post", "relieve", "relieved") and not places:
            subject, place = companies[:1], companies[1:] or shape.having("number")
        if not subject:
            subject, place = place[:1], place[1:]
        for rest in ([*place, *shape.having(*TIMES)], shape.having(*TIMES)) if subject else ():
            bare = Shape([*subject, verb._replace(start=subject[-1].end), *rest])
            if parse := _read(bare, line):
                yield parse


def _likely_verbs(shape: Shape, line: Line) -> Iterator[str]:
    context = line.context
    statuses = {context.roll[name].status for name in shape.values("company")}
    fires = [bool(context.open_at(spot)) for spot in shape.values("spot")]
    if len(fires) == 2 and any(fires) and not statuses:
        yield "merge" if all(fires) else "correction"
    if shape.has("lasting") and (statuses - {"quarters"} if statuses else context.roll.incidents):
        yield "extend"
    may_move = shape.has("relocated", "move", "post") and shape.has("agree", "can", "ok")
    if may_move if statuses else shape.has("district", "tag") and shape.has("available", "ok"):
        yield "lift"
    if not statuses or shape.has("ask"):
        return
    if any(map(_is_a_fault, shape.tokens)) and "out_of_service" not in statuses:
        yield "out_of_service"
    elif statuses == {"out_of_service"} and shape.has("ok", "yes", "agree"):
        yield "available"
    elif statuses <= {"quarters", "relocating"}:
        yield from _likely_errands(shape, line)


def _likely_errands(shape: Shape, line: Line) -> Iterator[str]:
    """What a company in quarters may have been given to do."""
    context = line.context
    if shape.has("too") or shape.fits(".* (with | add) them .*"):
        yield "too"
    if shape.fits(".* company .* (house | (to | in | at | for) company) .*"):
        yield "acting"
    elif shape.has("spot") or (context.roll.incidents and shape.has("the_fire", "too")):
        yield "add"
    elif shape.fits(".* company .* (on | at | to | with) (unknown | colour | alarm) .*"):
        yield "working"


def _is_a_fault(token: Token) -> bool:
    return token.tag == "colour" and token.value == "fault"
