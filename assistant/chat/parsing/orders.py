"""Relocations made by hand, and reserve companies. Here the order of the words matters."""

from assistant.chat.parsing.intents import Clause, Relocate, Reserve, StandDown, Status, TurnBack
from assistant.chat.parsing.lexicon import Lexicon
from assistant.chat.parsing.shapes import Shape
from assistant.chat.parsing.tokens import Token
from assistant.city.roster import Kind
from assistant.errors import InputError
from assistant.spelling import listed

_NAMES = ("company", "house", "number", "district")
_VERB = "(move | relocated | go | send | return)"
_PLACE = "station? (company | house | number | district) (station | quarters)?"
_INTO = "(to | to? (acting | cover) (in | at)?)"
_MOVE = f"""
    {_VERB}? company (will | responding)? {_VERB}? back? (from {_PLACE})?
    {_INTO} {_PLACE} (acting company | at {_PLACE})?
"""
_HOME = f"{_VERB}? company+ ({_VERB} | returning)? back? (to? home | to quarters)"
_RESERVE = "(company | stranger | boxes | house)"


def order(shape: Shape, lexicon: Lexicon) -> list[Clause] | None:
    shape = shape.without("is")
    listing = shape.without("and")
    companies = shape.values("company")
    several = any(token.said and token.said.plural for token in shape.tokens)
    if shape.fits(_MOVE) or (shape.fits("move company (company | house)") and not several):
        return _move(shape.having(*_NAMES), shape, lexicon)
    if shape.fits(f"(acting | cover) {_PLACE} with company"):
        return _move(shape.having(*_NAMES)[::-1], shape, lexicon)
    if listing.fits(
        f"{_HOME} | {_VERB} company+ back | company+ {_VERB} back | (home | return) company+"
    ):
        return [Relocate(company, None) for company in companies]
    if listing.fits("company+ at_home"):
        return [Status((name,), "quarters", house=lexicon.roster[name].house) for name in companies]
    if listing.fits("company+ home within"):
        return [Status(companies, "back", shape.value("within"))]
    if listing.fits("cancel move? company+ move? | company+ move? cancel"):
        return [TurnBack(company) for company in companies]
    if shape.fits(f"cancel move? company move? {_INTO} {_PLACE}"):
        mover, host = shape.having(*_NAMES)
        return [TurnBack(mover.value, _house(host, mover, lexicon))]
    if shape.fits("company (quarters | arrived) (at | in)? company (station | quarters)?"):
        mover, host = shape.having("company")
        named = shape.has("at", "in")
        return [Status((mover.value,), "quarters", house=_house(host, mover, lexicon))] * named
    if listing.fits("stand_down reserve? company+ | reserve? company+ stand_down"):
        return [StandDown(company) for company in companies]
    return _reserve(shape, lexicon)


def _move(named: list[Token], shape: Shape, lexicon: Lexicon) -> list[Clause] | None:
    mover, *places = named
    # `L37 to 31` may be a box. Only a word for relocating makes the number a house.
    if shape.has("number") and not shape.has("move", "relocated", "acting", "station"):
        return None
    if shape.has("acting"):
        _check_number(places[-1], mover, lexicon)
    houses = [_house(place, mover, lexicon) for place in places]
    origin = houses.pop(0) if shape.has("from") else None
    if len(set(houses)) > 1:
        raise InputError(f"Which house for {mover.value}: {listed(houses, 'or')}?")
    return [Relocate(mover.value, houses[0], origin)]


def _check_number(place: Token, mover: Token, lexicon: Lexicon) -> None:
    """Where houses are named by number, L6 need not live in house 6."""
    if place.tag == "number" and (house := lexicon.city.find.houses.get(place.text)):
        for name in lexicon.numbered(place.value, [lexicon.roster[mover.value].kind]):
            if lexicon.roster[name].house != house:
                raise InputError(f"Is that {name}, or house {house}? Type which.")


def _house(place: Token, mover: Token, lexicon: Lexicon) -> str:
    if place.tag == "house":
        return str(place.value)
    if place.tag == "company":
        return lexicon.roster[place.value].house
    if house := lexicon.city.find.houses.get(place.text):
        return house
    kinds = [lexicon.roster[mover.value].kind] if mover.tag == "company" else []
    namesakes = lexicon.numbered(place.value, kinds) if place.tag == "number" else []
    if not namesakes:
        raise InputError(f"Where is {place.text}? Name a house, or the company that lives there.")
    return lexicon.roster[namesakes[0]].house


def _reserve(shape: Shape, lexicon: Lexicon) -> list[Clause] | None:
    shape = shape.without("send", "quarters", "at", "in", "to", "station", "and")
    if not shape.fits(f"(reserve kind? {_RESERVE} | kind? {_RESERVE} reserve) {_PLACE}"):
        return None
    new, host = shape.having("stranger", "boxes", *_NAMES)
    name = new.value if new.tag in ("company", "stranger") else new.text.upper()
    if new.tag == "house":
        raise InputError(f"{new.value} is a house. Give the reserve company a name of its own.")
    kind: Kind | None = shape.value("kind") or (new.said.family.kind if new.said else None)
    if kind is None and new.tag == "company":
        kind = lexicon.roster[name].kind
    if kind is None:
        raise InputError(f"Is {name} an engine or a ladder? Type: reserve engine {name} at ...")
    return [Reserve(name, kind, _house(host, new, lexicon))]
