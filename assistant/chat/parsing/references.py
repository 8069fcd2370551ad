"""Tokens that get their meaning from a neighbour or the board: ranges, bare numbers, streets."""

import re
from collections.abc import Iterator
from itertools import chain

from assistant.chat.parsing import quantities
from assistant.chat.parsing.atoms import Atoms
from assistant.chat.parsing.context import Context
from assistant.chat.parsing.corners import STREET_WORDS
from assistant.chat.parsing.intents import Spot
from assistant.chat.parsing.move_lists import moves_by_place
from assistant.chat.parsing.phrasing import plain_talk, with_plain_verbs
from assistant.chat.parsing.shapes import Shape, spot_of, tags, with_spots
from assistant.chat.parsing.tokens import Token, around
from assistant.city.callsigns import read_callsign, singular

LONGEST_BARE_MINUTES = 720
BEFORE_MINUTES = ("in", "for", "out_of_service", "out", "back", "ahead", "eta", "working", "busy")
_BEFORE_ANOTHER_NUMBER = (*BEFORE_MINUTES, "at", "to", "acting", "cover", "from", "level", "close")
_OF_A_PLACE = tags(
    "level alarm job responding send add run long_run post move working busy arrived cover",
    "due who ask correction go the_fire",
)
_OF_A_TIME = tags(
    "out_of_service back available quarters clear release returning absence relieve relieved",
    "out home at_home leave spot",
)
_OF_ONE_AWAY = tags(
    "available quarters returning release clear back home keep relieve relieved correction",
    "arrived cancel scale_back where when",
)
_BEFORE_A_NAME = ("box", "reject", "accept", "on", "number")
_BEFORE_MOVE_ONE = (
    *("accept", "reject", "agree", "decline", "move", "why", "settle"),
    *("on", "can", "to", "comma", "and", "ok", "only", ""),
)
_A_VISITOR = """
    (whoever is? | (post | cover | acting)? kind (it is?)? | relocated)?
    (acting | cover | at | in) (for | at | in)? (company | house | number)
"""
_SOON, _MOST_COUNTED = 30, 9


def resolved(tokens: list[Token], context: Context) -> Shape:
    shape = with_spots(Shape(_numbers_of_others(plain_talk(tokens), context)))
    for step in (
        moves_by_place,
        _ranges,
        _visitors,
        _times_of_day,
        _boxes,
        _streets,
        _fires,
        _companies,
        _kinds,
    ):
        shape = Shape(step(shape, context))
    return with_plain_verbs(shape)


def _numbers_of_others(tokens: list[Token], context: Context) -> Iterator[Token]:
    """A number belongs to the word beside it: `tactical 4`, `police truck 3`, `3 floors`."""
    named = [context.roll[token.value] for token in tokens if token.tag == "company"]
    lent = any(each.mutual_aid for each in named)
    for before, token, after in around(tokens):
        small = token.tag in ("number", "ordinal") and token.value < 100
        theirs = (before.tag == "other" and _is_colour(before)) or before.text.lower() == "ems"
        service = theirs and token.start - before.end < 2
        unknown = before.tag == "unknown" and token.tag == "number" and small
        unknown = unknown and token.text.lower() != "one"
        if unknown or (service and token.tag in ("company", "house")):
            yield token._replace(tag="other", sure=not unknown, text=f"{before.text} {token.text}")
        elif token.tag == "other" and not (token.said or any(map(str.isdigit, token.text))):
            yield token._replace(tag="colour", value="service")
        elif token.tag == "aid" and lent:
            # `Marlow is sending E42` says whose it is, not where it has gone.
            continue
        elif token.tag == "absence" and after.tag in ("level", "alarm"):
            yield token._replace(tag="colour")
        elif small and _is_colour(after) and before.tag not in _BEFORE_A_NAME:
            yield _counting(token, after, context)
        elif token.text.lower() == "one" and token.tag == "number":
            a_move = before.tag in _BEFORE_MOVE_ONE and (
                context.shown.moves or context.shown.doubts
            )
            yield token if a_move else token._replace(tag="it")
        else:
            yield token


def _counting(number: Token, noun: Token, context: Context) -> Token:
    """`3 floors` is colour, but `56 right behind them` may be a company."""
    if noun.text.lower() in ("area", "ground", "patch", "calls"):
        return number
    if number.tag == "number" and (number.value > _MOST_COUNTED or noun.start - number.end > 1):
        named = context.lexicon.numbered(number.value)
        if away := [name for name in named if name in context.roll.away]:
            return number._replace(tag="company", value=away[0], sure=False)
    return number._replace(tag="colour")


def _is_colour(token: Token) -> bool:
    return token.tag == "colour" or (token.tag == "other" and token.text.isalpha())


def _ranges(shape: Shape, context: Context) -> Iterator[Token]:
    """`E1 through E4`, `stations 1-3`. A dash between unlike names only parts them."""
    for before, token, after in around(shape.tokens):
        to = token.tag == "to" and before.said == after.said != singular(before.said)
        if token.tag not in ("through", "dash") and not to:
            yield token
        elif token.tag == "through" and before.tag == after.tag == "number":
            inner = range(before.value + 1, min(after.value, before.value + _MOST_COUNTED))
            whole = inner.stop == after.value
            yield from (before._replace(value=n, text=str(n)) for n in inner) if whole else [token]
        elif (between := _between(before, after, context)) is not None:
            yield from (before._replace(value=name) for name in between)
        elif token.tag == "dash" and after.tag not in ("number", "lasting"):
            yield token._replace(tag="comma")
        elif token.tag == "through" and before.tag not in ("company", "house"):
            yield token._replace(tag="colour")
        else:
            yield token


def _between(first: Token, last: Token, context: Context) -> list[str] | None:
    if first.tag != last.tag or first.tag not in ("company", "house"):
        return None
    low, high = read_callsign(first.value), read_callsign(last.value)
    if not (low and high and low.word == high.word and (low.number + high.number).isdigit()):
        return None
    numbers = range(int(low.number) + 1, int(high.number))
    if numbers.stop < numbers.start:
        return None
    names = context.roll.roster if first.tag == "company" else context.roll.city.houses
    called = ((name, read_callsign(name)) for name in names)
    return [
        name
        for name, sign in called
        if sign and sign.word == low.word and sign.number.isdigit() and int(sign.number) in numbers
    ]


def _visitors(shape: Shape, context: Context) -> Iterator[Token]:
    """`acting 33` and `the truck covering station 1` are the company that is there."""
    at = 0
    while at < len(shape.tokens):
        if cover := _cover_of(shape.part(at, at + 3), context):
            yield shape.tokens[at]._replace(tag="company", value=cover, said="")
            at += 2
            continue
        size = shape.part(at, at + 7).opening(_A_VISITOR)
        run = shape.part(at, at + size)
        if found := _visiting(run, context) if size else []:
            earlier, later = shape.part(0, at), shape.part(at + size)
            if _subject_going_on(earlier, run, later) in found:
                # `L48 acting 33` is one company.
                at += size
                continue
            if len(found) == 1 and _stands_for_a_company(earlier, run, later):
                yield run.tokens[0]._replace(tag="company", value=found[0], said="")
                at += size
                continue
        yield shape.tokens[at]
        at += 1


def _subject_going_on(earlier: Shape, run: Shape, later: Shape) -> str | None:
    """The company named just before these words, if the line has other news of it."""
    goes_on = later.has("run", "out_of_service", "responding", "working")
    goes_on |= earlier.has("arrived") and run.has("acting")
    return earlier.without("arrived", "comma").part(-1).value("company") if goes_on else None


def _stands_for_a_company(earlier: Shape, run: Shape, later: Shape) -> bool:
    """The same words may say where a company is to go."""
    opens = not earlier.has("company", "who", "any", "aid") or earlier.tags[-1] in ("comma", "stop")
    marked = (
        run.has("whoever", "kind", "relocated")
        or run.tokens[0].text.lower() in ("acting", "act")
        or (run.opening("cover at") > 0 and earlier.has("release", "send", "cancel"))
    )
    ends_a_move = not later.tokens and earlier.has("company")
    return opens and marked and not ends_a_move


def _cover_of(run: Shape, context: Context) -> str | None:
    """`60's cover is out`."""
    possessed = run.fits("(company | house | number) cover (is | out | out_of_service | run)")
    found = _visiting(run.part(0, 1), context) if possessed else []
    return found[0] if len(found) == 1 else None


def _visiting(run: Shape, context: Context) -> list[str]:
    roll, host = context.roll, run.tokens[-1]
    hosts = context.lexicon.numbered(host.value) if host.tag == "number" else [host.value]
    return [
        each.company
        for each in roll.relocated
        if run.value("kind") in (None, *each.kinds)
        and any(
            name == each.house
            or (
                name in roll.roster
                and (roll[name].home, roll[name].kind) == (each.house, each.kind)
            )
            for name in hosts
        )
    ]


def _times_of_day(shape: Shape, context: Context) -> Iterator[Token]:
    """`at 1850` is a time where the line has no use for a box, and none is open there."""
    now = context.roll.city.local(context.roll.now)
    for before, token, _ in around(shape.tokens):
        figures = (
            before.tag in ("at", "back", "ahead", "eta")
            and token.tag == "number"
            and len(token.text) == 4
        )
        clock = quantities.time_of_day(Atoms(token.text), 0) if figures else None
        if not clock or context.open_at(Spot(token.text)):
            yield token
            continue
        since = (60 * (now.hour - clock[0].hour) + now.minute - clock[0].minute) % 1440
        a_box = context.roll.city.find.numbered(token.text)
        told = shape.has("spot") or (shape.has(*_OF_A_TIME) and not shape.has(*_OF_A_PLACE))
        sent = any(name in context.roll.away for name in shape.values("company"))
        if told or (not a_box and shape.has("company") and not shape.has("level", "alarm", "send")):
            yield token._replace(tag="clock", value=clock[0])
        elif since <= _SOON and shape.has("working", "arrived") and sent:
            yield token._replace(tag="clock", value=clock[0], sure=False)
        else:
            yield token


def _boxes(shape: Shape, context: Context) -> Iterator[Token]:
    """A long number is a box, unless it could be minutes, a company or part of an address."""
    for before, token, after in around(shape.tokens):
        if token.tag != "number" or (
            before.tag in BEFORE_MINUTES and token.value <= LONGEST_BARE_MINUTES
        ):
            yield token
            continue
        spot, long = spot_of(token), len(token.text) > 2 and token.text.isdigit()
        if context.open_at(spot) and (long or before.tag in ("close", "at", "level", "merge")):
            numbered = context.roll.city.find.numbered(spot.written)
            yield token._replace(
                tag="spot", value=spot if numbered else context.spot_of(spot.written)
            )
        elif long and after.tag == "unknown" and after.text[0].isupper():
            yield token._replace(tag="unknown")
        elif long and not context.lexicon.numbered(token.value):
            yield token._replace(tag="spot", value=spot)
        else:
            yield token


def _streets(shape: Shape, context: Context) -> Iterator[Token]:
    """`the Main Street fire` is the one that is open on Main Street."""
    roll, named = context.roll, False
    for _, token, after in around(shape.tokens):
        word = token.text.lower()
        if named and word in STREET_WORDS:
            continue
        named = (
            token.tag in ("unknown", "colour")
            and word not in STREET_WORDS
            and (token.text[0].isupper() or after.text.lower() in STREET_WORDS)
        )
        if named and after.text.lower() in STREET_WORDS and (house := _on(word, shape, context)):
            yield token._replace(tag="house", value=house, sure=False)
            continue
        fires = [
            name
            for name, incident in (roll.incidents.items() if named else ())
            if (box := roll.box(incident)) is not None
            and word in re.findall(r"\w+", roll.city.boxes.location[box].lower())
        ]
        if named := len(fires) == 1 and not shape.has("run", "absence"):
            sure = (
                after.tag in ("alarm", "job")
                or not shape.has("level", "alarm", "job")
                or shape.has("under_control", "close")
            )
            yield token._replace(tag="spot", value=context.spot_of(fires[0]), sure=sure)
        else:
            yield token


def _on(street: str, shape: Shape, context: Context) -> str | None:
    """`both rigs on Seneca Ave` are those of the one house there."""
    a_house = shape.fits(".* (to | at | in) (unknown | colour)+ station .*")
    theirs = shape.has("all", "station") and not (context.roll.incidents or shape.has("company"))
    if shape.has("house") or not (a_house or theirs):
        return None
    houses = context.roll.city.houses.values()
    there = [each for each in houses if street in each.name.lower().split()]
    there = [each for each in there if each.district == context.district] or there
    return there[0].id if len(there) == 1 else None


def _fires(shape: Shape, context: Context) -> Iterator[Token]:
    """`the Northgate fire` and `the second alarm` are the one that is open and fits."""
    roll = context.roll
    for before, token, after in around(shape.tokens):
        fires: list[str] = []
        if token.tag == "district" and after.tag in ("alarm", "job"):
            boxes = ((name, roll.box(each)) for name, each in roll.incidents.items())
            districts = roll.city.boxes.district
            fires = [
                name for name, box in boxes if box is not None and districts[box] == token.value
            ]
        elif token.text.lower() == "first" and shape.opening("ordinal (alarm | job) is"):
            fires = list(roll.incidents)[:1] if len(roll.incidents) > 1 else []
        elif token.tag == "level" and shape.opening("level is under_control"):
            fires = [name for name, each in roll.incidents.items() if each.level == token.value]
        elif token.said == "the" and not shape.has("spot") and not token.text.endswith("one"):
            told = after.tag in ("under_control", "close", "is") or before.tag in ("at", "from")
            named = told and not (token.tag == "ordinal" and shape.has("agree", "ok", "decline"))
            named = named or (token.tag == "level" and before.tag in ("to", "close", "on"))
            fires = [n for n, each in roll.incidents.items() if named and each.level == token.value]
        found = len(fires) == 1
        yield token._replace(tag="spot", value=context.spot_of(fires[0])) if found else token


def _companies(shape: Shape, context: Context) -> Iterator[Token]:
    """A bare number is a company where the line or the board leaves only one that it can be."""
    for before, token, after in around(shape.tokens):
        lost = before.tag == "out" and before.text.lower().startswith("los")
        whose = after.tag in ("station", "quarters") and shape.has("who", "someone_else")
        whose |= shape.has("swap", "replace", "scale_back")
        free = (lost or whose or before.tag not in _BEFORE_ANOTHER_NUMBER) and after.tag not in (
            "unknown",
            "colour",
            "ahead",
        )
        if (
            token.tag != "number"
            or not free
            or context.shown.has(token.value)
            or before.tag in ("accept", "reject", "settle", "doubts")
            or context.open_at(spot_of(token))
        ):
            yield token
        elif company := _numbered(token.value, shape, context):
            yield token._replace(tag="company", value=company[0], sure=company[1])
        else:
            yield token


def _kinds(shape: Shape, context: Context) -> Iterator[Token]:
    """In `I meant the ladder, not the engine`, they are of the house last spoken of."""
    roll, last = context.roll, context.last.companies
    corrects = len(last) == 1 and shape.has("correction", "not") and not shape.has("company")
    for token in shape.tokens:
        mates = roll if corrects and token.tag == "kind" and not context.shown.moves else ()
        found = [
            e.company for e in mates if e.home == roll[last[0]].home and token.value in e.kinds
        ]
        yield token._replace(tag="company", value=found[0], sure=False) if found else token


def _numbered(number: int, shape: Shape, context: Context) -> tuple[str, bool] | None:
    """The company, and whether that is sure."""
    roll, fitting = context.roll, context.lexicon.numbered(number)
    advised = {move.company for move in context.shown.moves}
    corrected = {roll[name].kind for name in context.last.companies if shape.has("correction")}
    counted = {kind for kind, _ in shape.values("count")}
    kinds = [t.value[0] if t.tag == "count" else t.value for t in shape.having("count", "kind")]
    if len(kinds) == len(numbers := shape.values("number")) > 1:
        # `An engine and a truck, 73 and 42`.
        fitting = [name for name in fitting if kinds[numbers.index(number)] in roll[name].kinds]
        counted = set()
    counted |= set(shape.values("kind") if shape.has("instead") else ())
    others = (context.lexicon.numbered(n) for n in shape.values("number") if n != number)
    homes = {roll[name].home for name in chain(shape.values("company"), *others)}
    just_named = shape.has("lasting") and set(fitting) & set(context.last.companies)
    of_one_away = shape.has(*_OF_ONE_AWAY) or bool(just_named)
    named = [name for name in fitting if name in shape.values("company")]
    away = [name for name in fitting if name in roll.away]
    for narrowed, sure in (
        (named, not away or named == away),
        (away, of_one_away),
        ([name for name in away if name in context.last.companies], False),
        ([name for name in fitting if {roll[name].kind} == counted], True),
        ([name for name in fitting if name in advised], shape.has("decline")),
        ([name for name in fitting if {roll[name].kind} == corrected], False),
        ([name for name in fitting if roll[name].home in homes], False),
        ([name for name in fitting if context.is_local(name)], False),
        (fitting, False),
    ):
        if len(narrowed) == 1:
            return narrowed[0], sure
    return None
