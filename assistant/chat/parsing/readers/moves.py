"""Relocations made by hand, arrivals, reliefs and going home. Here the order of names matters."""

import re

from assistant.chat.parsing.clause import Words
from assistant.chat.parsing.intents import Clause, Job, Relocate, Spot, Status, TurnBack
from assistant.chat.parsing.shapes import spot_of
from assistant.chat.parsing.subjects import spoken_of, subjects
from assistant.chat.parsing.timing import LaterError, is_put_in, times_of
from assistant.chat.parsing.tokens import Token
from assistant.errors import InputError
from assistant.spelling import listed

_RELOCATING = ("move", "relocated", "acting", "cover", "post", "replace")
MOVING = (*_RELOCATING, "send", "go", "responding", "return", "use", "lift")
FREED = ("release", "clear", "stand_down", "close")
_ERRANDS = ("absence", "run", "long_run")
_NAMES = ("company", "house", "spot", "number", "district")


def relocation(words: Words) -> list[Clause] | None:
    verbs = {token.tag for token in words.take(*MOVING, "gaps")}
    words.take("add" if words.shape.fits("add company to (company | house)") else "")
    movers = _movers(words)
    words.use([each for each in words.peek("district") if words.before(each).tag == "from"])
    places = words.take(*_NAMES) or _whose_house(words)
    if any(each.tag == "spot" and words.before(each).tag in ("from", "leave") for each in places):
        return None
    if not (movers and places and _leads_to(words, movers[-1], places[0], verbs)):
        return None
    if (
        not verbs & {*_RELOCATING}
        and not words.earlier().has("move")
        and any(
            place.tag in ("spot", "number")
            and words.after(place).tag not in ("station", "quarters")
            and not _is_empty(place, movers[0].value, words)
            for place in places
        )
    ):
        # `L37 to 31` may be a box. Only a word for relocating makes the number a house.
        return None
    words.exacting = not verbs
    words.take("will", "back", "instead", "quarters", "advice", "in_place", "all")
    words.colour("aid", "lasting", "tour", "night", "long", "indefinitely", "eta", "kind")
    if (times := times_of(words)).later:
        raise LaterError
    words.unsure("It may only be possible.", "lift" in verbs)
    # In `E2 to the shop and E17 to cover`, the second company is no place.
    two_errands = words.shape.has(*_ERRANDS) and words.shape.fits(".* and company .*")
    if two_errands or words.has("not", "no_longer"):
        return None
    mover = movers[0].value
    origins = [_place(each, mover, words) for each in places if words.before(each).tag == "from"]
    ends = [_place(each, mover, words) for each in places if words.before(each).tag != "from"]
    if len(set(ends)) != 1 or len(origins) > 1 or any(isinstance(each, Spot) for each in origins):
        return None
    if isinstance(ends[0], Spot) and not _is_a_post(words, ends[0], verbs):
        return None
    if len({words.roll[each.value].kind for each in movers}) < len(movers):
        raise InputError("One company of a kind goes to a house. Put a ; between moves.")
    if (
        verbs <= {"post", "cover"}
        and verbs
        and all(_is_at(each, ends[0], words) for each in movers)
    ):
        return [Status(tuple(each.value for each in movers), "quarters", ago=times.ago)]
    origin = str(origins[0]) if origins else None
    return [Relocate(each.value, ends[0], origin, ago=times.ago) for each in movers]


def arrival(words: Words) -> list[Clause] | None:
    """`L48 is in at 33`: a company has reached the house that it answers from."""
    said = {token.tag for token in words.take("quarters", "arrived", "available", "back")}
    movers = words.run("company") if words.has("company") else []
    places = words.take("company", "house", "number")
    named = [each.value for each in movers] or (spoken_of(words) if words.has("them", "it") else [])
    companies = tuple(named) or subjects(words, sets=False)
    times = times_of(words)
    if not companies or len(places) > 1 or times.length is not None or words.has("keep"):
        return None
    if not places:
        there = words.take("the_fire", "cover", "acting") or words.shape.tags[-1] == "in"
        on_the_way = all(words.roll[name].on_the_way for name in companies)
        words.take("in")
        return [Status(companies, "quarters", ago=times.ago)] if there and on_the_way else None
    if words.after(places[0]).tag == "quarters" and places[0].tag == "company":
        said.discard("quarters")
    if all(words.roll[name].on_the_way for name in companies) and words.take("working"):
        words.unsure("It may have reached the house, or be at a job.")
    link = words.before(places[0]).tag
    if link not in ("at", "in", "arrived", "quarters", "to" if "arrived" in said else "at") or (
        movers and places[0].start < movers[0].start
    ):
        return None
    bare = places[0].tag == "number" and not words.names_a_house(places[0])
    bare &= not is_put_in(words)
    if bare and (link == "in" or words.context.at_a_job(companies[0])):
        return None
    words.take("cover", "acting", "post")
    house = str(_place(places[0], companies[0], words))
    elsewhere = [name for name in companies if words.roll[name].house != house]
    if set(elsewhere) <= set(words.earlier().values("company")) and words.earlier().has("move"):
        elsewhere = []
    if elsewhere and not said:
        words.unsure(
            "It may be an order, or news.", not words.line.text.lower().startswith(("put", "get"))
        )
        if any(map(words.context.at_a_job, elsewhere)) and not movers:
            elsewhere = _unnamed(words)
        return [Relocate(name, house) for name in elsewhere]
    words.unsure(f"{listed(elsewhere)} was not sent to {house}.", elsewhere)
    words.unsure("It does not say that it is in service.", not said and _is_out(words, companies))
    return [
        *(Relocate(name, house, ago=times.ago) for name in elsewhere),
        Status(companies, "quarters", house=house, ago=times.ago),
    ]


def homeward(words: Words) -> list[Clause] | None:
    said = {token.tag for token in words.take("home", "at_home", "return", "returning", "back")}
    freed = words.take(*FREED)
    verbs = words.take("move", "send", "go", "can", "will", "turn")
    to_quarters = words.shape.fits(".* to (quarters | station) .*")
    if to_quarters or said & {"home", "at_home"}:
        words.take("quarters", "available")
    companies, times = _going_home(words, bool(verbs)), times_of(words)
    if any(words.roll[name].relocated for name in companies):
        words.take("cover", "acting", "post")
    words.take("them")
    words.exacting = True
    if not companies or not (said or freed or to_quarters):
        return None
    relocated = all(words.roll[name].relocated for name in companies)
    visiting = relocated and not any(map(words.context.at_a_job, companies))
    ordered = said & {"home", "at_home", "return"} or to_quarters or ("back" in said and verbs)
    # `Clear` and `back on the air` are said of a run, wherever the company answers from.
    of_a_run = words.shape.has("clear") or re.search("air|radio|aor", words.line.text.lower())
    if not (ordered or (visiting and (words.shape.has("relocated") or not of_a_run))):
        return None
    if times.length is not None:
        return [Status(companies, "back", times.length)] if times.later and not visiting else None
    if words.shape.has("will"):
        raise LaterError
    words.use([token for token in words.peek("house") if words.before(token).tag == "from"])
    words.unsure("It may be going home, or be back at its cover.", not (ordered or freed))
    words.unsure("It may be going home.", any(token.tag == "close" for token in freed))
    if not (verbs or relocated) and re.search(r"(\bback|'s) home\b", words.line.text.lower()):
        # Of a company that was never moved, `back home` is news and no order.
        said.add("at_home")
    going = [name for name in companies if "at_home" not in said or words.roll[name].relocated]
    arrived = [Status(companies, "quarters", ago=times.ago)] if "at_home" in said else []
    return [*(Relocate(name, None, ago=times.ago) for name in going), *arrived]


def turning_back(words: Words) -> list[Clause] | None:
    if not words.take("cancel") and not (words.take("turn") and words.has("back", "ahead")):
        return None
    words.take("home", "send", "back")
    words.exacting = True
    of_a_move = words.take("move", "relocated", "acting", "cover", "advice")
    movers = [token.value for token in words.run("company")]
    if not movers and (of_a_move or words.take("them", "it")):
        away = [each.company for each in words.roll.relocated]
        last = [name for name in words.context.last.companies if name in away]
        movers = away if words.take("all") else last or away
        words.unsure("It names no company.", len(movers) > 1 and not words.shape.has("all"))
    if not movers or any(map(words.context.at_a_job, movers)):
        return None
    places = words.take("company", "house", "number")
    house = str(_place(places[0], movers[0], words)) if len(places) == 1 else None
    if len(places) > 1:
        return None
    there = [n for n in movers if words.roll[n].relocated and not words.roll[n].can_turn_back]
    words.unsure(f"{listed(there)} has already arrived.", there)
    return [Relocate(name, None) if name in there else TurnBack(name, house) for name in movers]


def relief(words: Words) -> list[Clause] | None:
    """One company takes another's place, at a fire or as cover."""
    verbs = words.take("relieve", "relieved", "replace", "swap", "instead_of")
    if not verbs and words.shape.without("colour", "unknown", "comma").fits("company for company"):
        verbs = words.take("for")
    words.take(
        "send", "go", "responding", "add", "move", "use", "who", "can", "returning", "release"
    )
    named, fire = words.take("company"), words.take("the_fire")
    there = words.use(words.shape.tokens[-1:] if words.shape.fits(".* company working") else [])
    if not verbs or len(named) != 2:
        return None
    verb, (first, second) = verbs[-1], (words.roll[token.value] for token in named)
    passive = verb.text.lower().endswith((" by", " with")) or verb.start < named[0].start
    new, old = (second, first) if passive else (first, second)
    if verb.tag == "swap" and new.company in words.roll.away and old.company not in words.roll.away:
        new, old = old, new
    if verb.start > named[1].start and words.roll[new.company].incident and words.take("them"):
        words.unsure("It does not say who relieves whom.")
        new, old = old, new
    if (times := times_of(words)).later or words.take("will"):
        raise LaterError
    spot, context = words.spot(), words.context
    if spot and [each.id for each in context.open_at(spot)] != [old.incident]:
        return None
    unplaced = verb.tag == "replace" and not (old.incident or passive or fire or there)
    if context.at_a_job(old.company) and not (context.at_a_job(new.company) or unplaced):
        plain = verbs[0].tag in ("relieve", "relieved", "swap") or spot or fire
        words.unsure("It may be a relief at the fire, or a move.", not plain)
        left = Status((old.company,), "returning", ago=times.ago)
        if old.incident is None:
            return [Status((new.company,), "busy", ago=times.ago), left]
        return [Job(context.spot_of(old.incident), (new.company,), ago=times.ago), left]
    if old.relocated and not context.at_a_job(old.company):
        words.unsure("It changes a move that was made.", verb.tag not in ("relieve", "relieved"))
        words.unsure("It may name another house.", words.take("number", "house"))
        back = TurnBack(old.company) if old.can_turn_back else Relocate(old.company, None)
        return [back, Relocate(new.company, old.house)]
    return None


def _movers(words: Words) -> list[Token]:
    """The companies named first, or after `with`; or the one that a neighbouring town lends."""
    companies = words.peek("company")
    if lent := _lent(words):
        return lent
    if by := [token for token in companies[-1:] if words.before(token).tag == "with"]:
        return words.use(by)
    first = next(iter(words.peek(*_NAMES)), None)
    if first is not None and first.tag == "company" and words.before(first).tag != "to":
        adjacent = words.after(first).tag == "company" and len(words.peek(*_NAMES)) == 2
        return words.use([first]) if adjacent else words.run("company")
    return [words.shape.tokens[0]._replace(value=name) for name in _unnamed(words)] if first else []


def _unnamed(words: Words) -> list[str]:
    """Those last spoken of; if they are at work, the one that is advised to move."""
    names, kind = spoken_of(words), words.line.shape.value("kind")
    advised = [move.company for move in words.context.shown.moves if kind in (None, move.kind)]
    if len(advised) == 1 and all(map(words.context.at_a_job, names)) and (names or kind):
        words.unsure("It names no company.")
        return advised
    return names


def _is_at(mover: Token, place: str | Spot, words: Words) -> bool:
    """`L12 standing by at 1`, once it has had time to get there, is word that it has."""
    state = words.roll[mover.value]
    return state.relocated and (state.house, state.status) == (place, "quarters")


def _is_empty(number: Token, mover: str, words: Words) -> bool:
    """`send L19 to 55` is likely a move while L55 is out."""
    kinds = [words.roll[mover].kind]
    hosts = words.context.lexicon.numbered(number.value, kinds) if number.tag == "number" else []
    empty = bool(words.roll.away.keys() & hosts)
    words.unsure(f"It does not say what {number.text} is.", empty)
    return empty


def _whose_house(words: Words) -> list[Token]:
    """In `have E21 fill in for them`, the company last named."""
    last = words.earlier().values("company") or words.context.last.companies
    theirs = ".* company .* (acting | cover) for? (them | it | station)"
    if len(last) != 1 or not words.shape.fits(theirs):
        return []
    words.unsure("It does not say where.")
    (pronoun,) = words.use(words.shape.tokens[-1:])
    return [pronoun._replace(tag="company", value=last[0])]


def _lent(words: Words) -> list[Token]:
    kinds = [
        each.value if each.tag == "kind" else each.value[0] for each in words.peek("kind", "count")
    ]
    if not (kinds and words.has("aid")):
        return []
    lent = [each.company for each in words.roll if each.mutual_aid and kinds[0] in each.kinds]
    if len(lent) > 1:
        raise InputError(f"Which company: {listed(lent, 'or')}?")
    words.take("kind", "count")
    return [words.take("aid")[0]._replace(value=name) for name in lent]


def _leads_to(words: Words, mover: Token, place: Token, verbs: set[str]) -> bool:
    """Whether the words between a company and a place say that it goes there."""
    mover = next(token for token in words.shape.tokens if token.start == mover.start)
    between = words.between(mover, place)
    if (
        "gaps" in verbs
        or between.has("to", "acting", "cover", "post", "replace")
        or mover.tag != "company"
    ):
        return True
    if place.start < mover.start:
        return bool(verbs & {"acting", "cover", "gaps"})
    listing = mover.said.endswith("s") or between.has("and", "comma")
    return bool(verbs & {"move", "post", "relocated"}) and not listing


def _place(place: Token, mover: str, words: Words) -> str | Spot:
    roll, lexicon = words.roll, words.context.lexicon
    if place.tag == "house":
        return str(place.value)
    if place.tag == "company":
        return roll[place.value].home
    if place.tag == "spot":
        return words.context.house_at(spot_of(place)) or spot_of(place)
    house = roll.city.find.houses.get(place.text)
    namesakes = lexicon.numbered(place.value, [roll[mover].kind]) if place.tag == "number" else []
    homes = [roll[name].home for name in namesakes]
    if house and homes not in ([], [house]) and words.shape.has("acting"):
        raise InputError(f"Is that {namesakes[0]}, or house {house}? Type which.")
    if not (house or homes) and place.tag == "number" and (house := lexicon.station(place.value)):
        words.unsure(f"It does not say what {place.text} is.")
    if not (house or homes):
        raise InputError(f"Where is {place.text}? Name a house, or the company that lives there.")
    return house or homes[0]


def _is_a_post(words: Words, spot: Spot, verbs: set[str]) -> bool:
    """Standing by at a box where there is a fire is being at the fire."""
    words.unsure("It may be a post, or an alarm.", not verbs & {"move", "post", "relocated"})
    plain = any(token.text.lower() == "post" for token in words.shape.tokens) or "move" in verbs
    return plain or not words.context.open_at(spot)


def _going_home(words: Words, ordered: bool) -> tuple[str, ...]:
    """`send everyone home` is about those who are relocated, if anyone is."""
    relocated = tuple(each.company for each in words.roll.relocated)
    unnamed = not words.has(
        "company", "spot", "the_fire", "except", "but", "relocated", "rest", "kind"
    )
    of_cover = words.shape.has("cover", "acting", "post")
    if (
        relocated
        and unnamed
        and (of_cover or (words.has("all") and (ordered or words.shape.has("home", "at_home"))))
    ):
        words.take("all")
        working = () if of_cover else tuple(filter(words.context.at_a_job, words.roll.away))
        words.unsure("It may mean those at the fire too.", working)
        over = words.earlier().has("under_control", "close", "out", "clear")
        over |= words.shape.has("at_home")
        return tuple(dict.fromkeys(relocated + (working if over else ())))
    return subjects(words)


def _is_out(words: Words, companies: tuple[str, ...]) -> bool:
    return any(words.roll[name].status not in ("quarters", "relocating") for name in companies)
