"""Answers to the advice on show: yes, no, some of each, or another company instead."""

from assistant.chat.offers import ShownAdvice
from assistant.chat.parsing.clause import JOINS, LINKS, Words
from assistant.chat.parsing.intents import Clause, Decide
from assistant.chat.parsing.shapes import Shape, tags
from assistant.chat.parsing.tokens import Token
from assistant.errors import InputError
from assistant.policy.plan import Relocation
from assistant.spelling import listed

YES = ("accept", "agree", "yes", "ok")
NO = ("reject", "decline", "no", "no_moves")
DOING_IT = ("send", "move", "use", "go", "can", "declare")
_STRONGEST_FIRST = (
    ("reject", "decline"),
    ("accept", "agree"),
    ("no", "no_moves", "not", "cancel"),
    YES,
    DOING_IT,
    ("only",),
)
PICKS = ("number", "ordinal", "company", "kind", "house")
_THE_MOVE = ("advice", "move", "relocated", "them", "all")
_ANOTHER = ("someone_else", "count")
_NEWS = ("out_of_service", "busy", "working", "responding", "run", "available", "quarters")
_NEVER_A_REASON = ("if", "accept", "agree", "instead", "instead_of", "spot", "level", "stop")
_BEFORE_A_REASON = f"""
    ({"|".join((*_THE_MOVE, *NO, *DOING_IT, "on", "to", "it", "and", "rest"))})*
    (except? (number | ordinal | company | kind) ((and | comma)* (number | ordinal) | and? company)*
    (move | advice)? ((to | acting | cover) (company | house))?)?
"""
_FOR_A_MOVE = """
    .* (on | for | can) move number .* | .* move number comma? company .*
    | (decline | no) comma send company
"""
NO_ANSWER = "It may not be an answer to the advice."


def decision(words: Words) -> list[Clause] | None:
    if (verb := _verb(words)) is None:
        return None
    shown, accept = words.context.shown, verb.tag in (*YES, *DOING_IT, "only")
    if verb.tag == "only" and not words.shape.fits(
        "only? (number | ordinal | kind) (move | advice)? only?"
    ):
        return None
    if not shown.moves and verb.tag in ("accept", "reject"):
        raise shown.nothing_to(verb.tag, proposed=bool(words.context.proposed))
    reason = "" if accept else _reason(words, verb)
    if not shown.moves or reason is None or _is_two_answers(words, verb):
        return None
    if (numbers := _picked(words, verb)) is None:
        return None
    words.take(verb.tag, *DOING_IT, *((*YES, "will") if accept else (*NO, *_ANOTHER)))
    named = numbers or words.take(*_THE_MOVE) or words.shape.fits(".* (on | to) it")
    words.take(*_THE_MOVE, "cover", "acting")
    if verb.tag in (*DOING_IT, "not", "cancel") and not (numbers or _of_the_advice(words, verb)):
        return None
    words.exacting = verb.tag not in ("accept", "reject", "agree", "decline")
    _weigh(words, verb, bool(named or reason or words.shape.has(*_ANOTHER)))
    return [Decide(accept, numbers, reason=reason)]


def other_company(words: Words) -> list[Clause] | None:
    """`L30 instead`, `accept 1 with L30`, `use L30, not L12`."""
    shown, number = words.context.shown, words.shape.value("number")
    movers = {move.company for move in ([shown.pick(number)] if shown.has(number) else shown.moves)}
    advised = movers | {move.acting_as for move in shown.moves}
    others = [token for token in words.peek("company") if token.value not in advised]
    if not movers or len(others) != 1 or words.context.at_a_job(others[0].value):
        return None
    if not _is_preferred(words.use(others)[0], movers, words):
        return None
    words.take_objection()
    words.take(*YES, *DOING_IT, *tags("reject decline advice acting cover will kind relocated"))
    move = _move_for(others[0].value, words)
    return [Decide(True, (shown.number(move),), others[0].value)] if move else None


def _is_preferred(other: Token, movers: set[str], words: Words) -> bool:
    """Take the words that put a company in place of an advised one, if there are any."""
    denied, told = words.take("not"), words.take("instead", "instead_of", "use", "swap", "replace")
    named = set(words.shape.values("company"))
    # `Replace E1 with E9`, where E1 is at the fire, is a relief.
    relief = words.shape.has("swap", "replace") and len(named) > 1 and not movers & named
    wrong_way = words.before(other).tag == "instead_of"
    if relief or wrong_way or any(words.after(each).value not in movers for each in denied):
        return False
    words.unsure("It says 'not'.", denied and not (told or words.has("send", "move")))
    if told or denied or (words.has(*YES) and words.before(other).tag == "with"):
        return True
    words.unsure(NO_ANSWER)
    # `L19 on move 1` is about the first move, not the first house.
    if words.shape.fits(_FOR_A_MOVE):
        return True
    return not (words.roll.standing_orders or words.has("to")) and bool(
        words.take("declare", "lift")
    )


def _move_for(company: str, words: Words) -> Relocation | None:
    shown, kinds = words.context.shown, words.roll[company].kinds
    moves = [move for move in shown.moves if move.kind in kinds and move.purpose != "home"]
    for token in words.take("number", "ordinal", "company", "house"):
        host = words.before(token).tag in ("to", "at", "acting", "cover")
        moves = [
            m for m in moves if _goes_to(token, m, words) or (not host and is_move(token, m, shown))
        ]
    if len(moves) > 1:
        words.unsure("It does not say for which move.")
        moves = [m for m in moves if company in (each.company for each in m.alternatives)] or moves
    if len(moves) > 1:
        numbers = [str(shown.number(move)) for move in moves]
        raise InputError(
            f"For move {listed(numbers, 'or')}? Type it as: accept {numbers[0]} with {company}"
        )
    return moves[0] if moves else None


def _verb(words: Words) -> Token | None:
    return next((found[0] for tags in _STRONGEST_FIRST if (found := words.peek(*tags))), None)


def _is_two_answers(words: Words, verb: Token) -> bool:
    """`ok, reject 1` is one answer. `ok on 1, no on 2` and `1 yes, 2` are not."""
    picks = [token for token in words.peek(*PICKS, "rest") if words.before(token).tag != "to"]
    both_sides = len({token.start < verb.start for token in picks}) > 1
    opposed = words.peek(*(NO if verb.tag in (*YES, *DOING_IT) else YES))
    return (both_sides and verb.tag not in DOING_IT) or any(
        token.start > verb.start or words.between(token, verb).without("comma").tokens
        for token in opposed
    )


def _weigh(words: Words, verb: Token, named: bool) -> None:
    """A bare `ok` or `no` may answer anything, and a `no` amid other words may be a slip."""
    words.unsure(
        NO_ANSWER,
        verb.tag in ("not", "no_moves")
        or (verb.tag == "only" and words.shape.tags != words.line.shape.tags)
        or (verb.tag == "cancel" and words.shape.has("company"))
        or (verb.tag in ("can", "declare") and verb.text.lower() not in ("do", "make"))
        or (verb.tag in ("yes", "ok", "no") and not named),
    )
    words.unsure(NO_ANSWER, verb.tag in DOING_IT and words.has("colour"))
    words.unsure("The line seems unfinished.", words.shape.fits("move company"))
    one = any(token.text.lower().endswith("one") for token in words.shape.having("it"))
    words.unsure("It does not say which.", one and len(words.context.shown.moves) > 1)
    parted = words.earlier().tags[-1:] in ([], ["comma"], ["stop"], ["but"])
    last = words.after(verb).tag in ("comma", "") and not words.line.shape.has("accept")
    linked = last or words.after(verb).tag in ("on", "to", "for")
    words.unsure(NO_ANSWER, len(words.shape.having("no")) > 1)
    words.unsure(
        NO_ANSWER,
        verb.tag == "no"
        and not (linked or (parted and words.earlier().tokens and words.after(verb).tag)),
    )
    if verb.tag == "agree" and words.context.proposed and not named:
        words.unsure("Companies are proposed for a fire too.", "move" not in verb.text.lower())


def _of_the_advice(words: Words, verb: Token) -> bool:
    """`send it` and `cancel the move`, where nothing else could be meant."""
    shape = words.shape
    if verb.tag == "cancel":
        return shape.has("advice", "move", "relocated") and not words.roll.relocated
    if verb.tag == "not":
        return shape.has("advice", "move", "send", "accept")
    if words.earlier().has("spot", "under_control", "level", "the_fire"):
        # After news of a fire, `using everybody` and `send them` are about the fire.
        return shape.has("advice", "move")
    words.unsure(NO_ANSWER, not shape.has("advice", "it", "them", "all"))
    plain = shape.has("it", "advice", "them", "all") or words.line.shape.fits(
        "(ok | yes | comma)* go"
    )
    return plain and verb.tag != "can" and not words.context.proposed


def _picked(words: Words, verb: Token) -> tuple[int, ...] | None:
    """The numbers of the moves that the clause names. Empty for all, and None for a misfit."""
    shown = words.context.shown
    if any(token.start < verb.start for token in words.peek("except")):
        return None
    inverted = words.take("except") or (words.has("all") and words.has("but"))
    if words.take("rest"):
        inverted, picks = True, words.earlier().having(*PICKS)
    else:
        picks = words.take(*PICKS)
    if (
        numbers := _numbers(
            picks,
            words,
            strict=verb.tag in ("accept", "reject")
            or (words.after(verb).tag == "on" and words.shape.has("number")),
        )
    ) is None:
        return None
    if (
        len(numbers) > 1
        and {token.tag for token in picks} >= {"company", "number"}
        and not words.shape.has("and")
    ):
        return None
    if inverted:
        others = tuple(n for n in map(shown.number, shown.moves) if n not in numbers)
        return others if numbers and others else None
    # `transmit the second` is an alarm.
    a_level = (
        words.shape.has("ordinal")
        and words.roll.incidents
        and not words.shape.has("advice", "move")
    )
    if verb.tag in ("go", "can") and words.shape.fits("kind can? go"):
        return None
    if verb.tag in DOING_IT and words.shape.fits(".* number unknown .*"):
        return None
    if verb.tag in DOING_IT and (words.shape.has("house", "to") or (a_level and verb.tag != "can")):
        return None
    counted = words.has("all") and len(numbers) == 1 and picks[0].value == len(shown.moves)
    return () if counted else None if numbers and words.has("all") else tuple(numbers)


def _numbers(picks: list[Token], words: Words, strict: bool) -> list[int] | None:
    shown, numbers = words.context.shown, list[int]()
    for token in picks:
        if numbers and words.before(token).tag in ("to", "acting", "cover", "at", "in"):
            if _goes_to(token, shown.pick(numbers[-1]), words):
                continue
            if strict:
                raise shown.not_advised(numbers[-1])
            return None
        fitting = [shown.number(move) for move in shown.moves if is_move(token, move, shown)]
        if not fitting and strict and token.tag != "kind":
            shown.pick(token.value)
        if not fitting:
            return None
        numbers += [number for number in fitting if number not in numbers]
    return numbers


def is_move(token: Token, move: Relocation, shown: ShownAdvice) -> bool:
    """Whether a word names this move: by its number, kind, company or house."""
    return token.value in (shown.number(move), move.company, move.kind, move.house)


def _goes_to(token: Token, move: Relocation, words: Words) -> bool:
    if token.tag == "number" and words.before(token).tag in ("to", "at", "acting", "cover"):
        return move.acting_as in words.context.lexicon.numbered(token.value)
    return bool(
        move.house == (words.roll[token.value].home if token.tag == "company" else token.value)
    )


def _reason(words: Words, verb: Token) -> str | None:
    """Take the free words after a refusal. None if they could be more of the order."""
    tokens = words.shape.tokens
    rest = words.shape.part(tokens.index(verb) + 1)
    picks = rest.part(0, rest.opening(_BEFORE_A_REASON))
    parting = rest.part(len(picks.tags)).opening("(comma | and | because)*")
    free = rest.part(len(picks.tags) + parting)
    if not free.without(*JOINS, *LINKS, *_ANOTHER, "it", "thanks", "declare", "use").tokens:
        return ""
    if not _is_a_reason(free, verb, picks, parted=bool(parting)):
        return None
    more = verb.tag != "reject" and free.has(*PICKS, "other", "rest", "all", "lasting")
    words.unsure("Its reason may be more of the answer.", more)
    words.left = [token for token in words.left if token not in free.tokens]
    start = tokens[tokens.index(free.tokens[0]) - 1].end
    end = len(words.line.text) if tokens[-1] == words.line.shape.tokens[-1] else tokens[-1].end
    return words.line.text[start:end].strip(" ,.:-–—")


def _is_a_reason(free: Shape, verb: Token, picks: Shape, parted: bool) -> bool:
    picked = picks.having(*PICKS)
    if free.has(*_NEVER_A_REASON) or (verb.tag in ("not", "cancel") and not (picked and parted)):
        return False
    if free.has("yes", "ok", "keep", *NO, *DOING_IT) and free.has(*PICKS, "rest"):
        return False
    if verb.tag == "reject" and picked and not parted:
        return len(picked) == 1 and free.tags[0] not in ("but", "to", "ask", "dash", "figure")
    if not parted:
        return verb.tag == "reject" and not free.has("not", "no", "other", "maybe", *PICKS)
    if verb.tag == "reject" and picked and not free.has("company", "them"):
        return True
    return not free.has(*_NEWS, *(() if picked else ("company", "number")))
