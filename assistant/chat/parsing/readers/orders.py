"""Standing orders, closed houses, reserve companies and the settling of doubts."""

from typing import Any

from assistant.chat.parsing.clause import CAUSES, Words
from assistant.chat.parsing.intents import (
    Clause,
    Holding,
    HouseNews,
    Keep,
    Reserve,
    SettleDoubts,
    StandDown,
    Status,
)
from assistant.chat.parsing.shapes import tags
from assistant.chat.parsing.subjects import subjects
from assistant.chat.parsing.timing import LaterError, times_of
from assistant.chat.parsing.tokens import Token
from assistant.city.roster import Kind
from assistant.errors import InputError

_NOT_TO_BE = tags(
    "move use touch send go relocated leave out advice count declare someone_else ahead"
)
_WHERE_IT_IS = ("home", "at_home", "quarters", "in_place", "orders", "any", "them", "available")


def standing_order(words: Words) -> list[Clause] | None:
    """`keep L12`, `don't move the squads`, `lift the hold on Queens`; or `holding E1` at a fire."""
    if words.has("lift", "release", "cancel") or (words.has("clear") and words.has("orders")):
        return _lifted(words)
    kept, denied = words.take("keep"), words.take("not", "decline", "no_longer")
    denied += [token for token in words.take("no") if words.after(token).tag != "comma"]
    if len(denied) > 1 or not (kept or denied):
        return None
    if kept and denied and words.after(denied[0]).tag not in ("move", "touch", "use", "them"):
        return None
    if kept and (held := _held_at_a_job(words)):
        return held
    if denied:
        words.unsure(f"It says '{denied[0].text}'.")
        plain = (
            words.has("move", "relocated", "use", "touch", "send", "tag", "district", "aid")
            or denied[0].tag == "decline"
        )
        if not (plain or words.shape.fits("not company+") or "take" in words.line.text.lower()):
            return None
        words.exacting = True
        words.take(*_NOT_TO_BE)
        if words.has("home", "at_home", "quarters", "available", "to"):
            return None
    if words.shape.fits(".* company is (available | quarters)"):
        return None
    words.use([each for each in words.peek("number") if _is_where_it_is(each, words)])
    words.take(*_WHERE_IT_IS, "will", "all", "cover", "the_fire", "arrived")
    words.use([each for each in words.peek("move", "relocated") if words.before(each).tag == "for"])
    words.colour("night", "indefinitely", "long")
    if (times := times_of(words)).later:
        raise LaterError
    return [Keep(subject, name, times.length) for subject, name in _kept(words)] or None


def house(words: Words) -> list[Clause] | None:
    closing, opening = words.take("close"), words.take("open", "reopen")
    houses = [token.value for token in words.take("house")]
    if words.shape.without("is").fits("close? company (quarters | station) .*"):
        houses = [words.roll[token.value].home for token in words.take("company", "quarters")[:1]]
    if not houses or words.has("all"):
        return None
    if unfit := words.colour("unfit"):
        words.unsure(
            "It does not say that the house is closed.",
            not (closing or words.has("out_of_service")),
        )
    closed = all(name in words.roll.closed for name in houses)
    if (closed or (words.shape.has("available") and "usable" in words.line.text)) and not closing:
        opening += words.take("available", "back")
    if bool(closing or unfit) == bool(opening):
        return None
    words.colour(*CAUSES, "lasting", "tour", "night", "indefinitely", "out_of_service")
    words.take("back", "available", "mended", "out")
    return [HouseNews(name, bool(opening)) for name in houses]


def reserve(words: Words) -> list[Clause] | None:
    spare = words.take("reserve")
    if words.take("stand_down"):
        names = [token.value for token in words.run("company")]
        away = any(name in words.roll.away for name in names)
        return [StandDown(name) for name in names] or None if spare or not away else None
    kinds = words.take("kind")
    words.take("send", "add", "quarters", "available")
    named = words.take("company", "stranger", "other", "spot", "house", "number")
    if len(named) == 2 and (site := words.roll.city.find.houses.get(named[1].text)):
        named[1] = named[1]._replace(tag="house", value=site)
    if len(named) != 2 or named[1].tag not in ("house", "company"):
        return None
    new, host = named
    if new.tag == "house":
        raise InputError(f"{new.value} is a house. Give the reserve company a name of its own.")
    name = new.value if new.tag in ("company", "stranger") else new.text.upper()
    kind: Kind | None = kinds[0].value if kinds else words.context.lexicon.kind_of(new.said)
    if kind is None and new.tag == "company":
        kind = words.roll[name].kind
    if kind is None:
        raise InputError(f"What kind is {name}? Type it as: reserve engine {name} at {host.text}")
    return [Reserve(name, kind, host.value if host.tag == "house" else words.roll[host.value].home)]


def settled(words: Words) -> list[Clause] | None:
    """`settle 1`, `clear the doubts`, `doubt 2 is fine`, `L12 checked`."""
    verbs = words.take("settle", "clear", "dismiss", "mended", "close", "agree", "ok", "cancel")
    noun, doubts = words.take("doubts"), words.context.shown.doubts
    if not verbs or not (noun or doubts or verbs[0].text.lower().startswith("settle")):
        return None
    numbers = [token.value for token in words.take("number", "ordinal")]
    for token in words.take("company", "stranger"):
        about = [n for n, doubt in enumerate(doubts, 1) if doubt.company == token.value]
        if not about:
            raise InputError(f"There is no doubt about {token.value}. Type doubts to list them.")
        numbers += about
    every = words.take("all", "them") or (noun and noun[0].text.lower().endswith("s"))
    words.unsure("It does not say which.", len(doubts) > 1 and not (numbers or every))
    words.unsure("It may not be about a doubt.", not noun and "settle" not in verbs[0].text.lower())
    return [SettleDoubts(tuple(numbers))]


def _is_where_it_is(number: Token, words: Words) -> bool:
    """The 1 of `leave L12 at 1`."""
    houses = {words.roll[name].house for name in words.shape.values("company")}
    station = words.context.lexicon.station(number.value)
    return words.before(number).tag in ("at", "in") and houses == {station}


def _kept(words: Words) -> list[tuple[Any, str]]:
    """Whom an order names. In `keep L12 in Westfield` that is L12 alone."""
    companies = [words.roll[token.value] for token in words.take("company")]
    companies += (
        [each for each in words.roll if each.mutual_aid]
        if not companies and words.take("aid")
        else []
    )
    houses = [token.value for token in words.take("house")]
    groups = [(token.tag, token.value) for token in words.take("tag", "district")]
    if spare := words.context.lexicon.tag_of("spare"):
        groups += [("tag", spare) for _ in words.take("reserve")]
    kinds = {token.value for token in words.take("kind")}
    if any(houses and each.house not in houses for each in companies):
        return []
    if words.shape.has("home") and any(each.relocated for each in companies):
        return []
    there = [each for each in words.roll if each.house in houses] if not companies else []
    if kinds and not (companies or houses or groups or words.context.shown.moves):
        there = [each for each in words.roll if not each.mutual_aid]
        words.unsure("That is every company of the kind.")
    named = companies or [each for each in there if not kinds or kinds & set(each.kinds)]
    narrowed = kinds or len({tag for tag, _ in groups}) > 1
    words.unsure("An order keeps all of a district, or all with a tag.", narrowed and not named)
    return [("company", each.company) for each in named] or groups


def _held_at_a_job(words: Words) -> list[Clause] | None:
    named = [token.value for token in words.peek("company")]
    tagged = {token.value for token in words.peek("tag") if not token.text.endswith("s")}
    at_fires = (words.roll.roster[name] for name in words.roll.away if words.roll[name].incident)
    one_there = any(tagged & set(company.tags) for company in at_fires)
    of_a_fire = one_there or (
        words.has("all", "rest", "the_fire", "spot", "kind")
        and not words.has("district", "house", "tag")
    )
    if not (all(map(words.context.at_a_job, named)) if named else of_a_fire):
        return None
    companies, times = subjects(words), times_of(words)
    words.take("the_fire", "working", "busy", "spot", "will", "in_place")
    words.colour("long", "long_run", "night")
    if companies and times.length is not None:
        return [Status(companies, None, times.length)]
    return [Holding(companies)] if companies else None


def _lifted(words: Words) -> list[Clause] | None:
    verb = words.take("lift", "release", "cancel", "clear")[0]
    words.take(
        "lift", "keep", "orders", "any", "move", "use", "all", "relocated", "them", "can", "from"
    )
    in_force: list[tuple[Any, str]] = [
        (subject, name)
        for order in words.roll.standing_orders
        for subject in ("company", "tag", "district")
        if (name := getattr(order, subject))
    ]
    named: list[tuple[Any, str]] = [
        (each.tag, each.value) for each in words.take("company", "tag", "district")
    ]
    busy = any(tag == "company" and name in words.roll.away for tag, name in named)
    if verb.tag != "lift" and not words.shape.has("keep", "orders"):
        if busy or not named or not set(named) <= set(in_force):
            return None
    elif not (in_force or named):
        raise InputError("No standing order is in force.")
    words.unsure(
        "It does not say which.", len(in_force) > 1 and not (named or words.shape.has("all"))
    )
    if not set(named) <= set(in_force) and (
        words.shape.has("to", "it")
        or (words.context.shown.moves and verb.text.lower().startswith(("can", "may")))
    ):
        return None
    return [Keep(tag, name, lifted=True) for tag, name in named or in_force] or None
