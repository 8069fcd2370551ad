"""Statuses, alarms, size-ups and closings. Their parts come in any order, each at most once."""

from dataclasses import dataclass, replace
from typing import Any

from assistant.chat.parsing.intents import Clause, Closing, Job, Length, Spot, Status
from assistant.chat.parsing.lexicon import Lexicon
from assistant.chat.parsing.shapes import Shape, spot_of
from assistant.errors import InputError
from assistant.spelling import listed

_STATUSES = ("quarters", "responding", "working", "returning", "out_of_service")
_DOINGS = (*_STATUSES, "busy", "back", "arrived", "clear", "out", "close")
_LINKS = ("is", "will", "and", "to", "at", "in", "from", "with", "go", "alarm", "send", "station")
_PARTS = ("company", "house", "spot", "number", "level", "lasting", "within", "chance")
_KNOWN = frozenset((*_DOINGS, *_LINKS, *_PARTS, "indefinitely", "ahead", "cause"))
_LEADING_ON = ("to", "at", "in", "from", "with")
"""A line that ends in one of these was entered before it was finished."""
_FEWEST_BARE_MINUTES, _MOST_BARE_MINUTES = 5, 720
_NOT_NOW = (
    "An entry takes effect when it is typed, so type it when it happens. "
    "To say how long it lasts, use 'for 20 min' or 'until 21:30'."
)


@dataclass(frozen=True)
class _Parts:
    shape: Shape
    companies: tuple[str, ...]
    doing: Any
    spot: Spot | None
    length: Length | None


def report(shape: Shape, lexicon: Lexicon) -> Clause | None:
    parts = _parts(shape, lexicon)
    if parts is None or (shape.has("cause") and parts.doing not in ("out_of_service", "out")):
        return None
    if not parts.companies:
        return _about_a_box(parts) if parts.spot else None
    at_a_job = parts.doing in (None, "responding", "working", "busy", "arrived")
    return _at_a_box(parts) if parts.spot and at_a_job else _about_companies(parts)


def _parts(shape: Shape, lexicon: Lexicon) -> _Parts | None:
    if any(tag not in _KNOWN for tag in shape.tags) or not _one_list(shape):
        return None
    if shape.tags[-1] in _LEADING_ON and not shape.without("and").fits("company+ is in"):
        return None
    doing = _doing(shape)
    spots = [spot_of(token) for token in shape.having("spot")]
    lengths: list[Length] = [token.value for token in shape.having("lasting", "within")]
    for place, token in enumerate(shape.tokens):
        if token.tag == "number" and _means_minutes(shape, place, lexicon):
            lengths.append(_bare_minutes(token.value, shape))
        elif token.tag == "number":
            spots.append(spot_of(token))
    spots = _one_place(spots, lexicon)
    several = (spots, lengths, shape.values("level"), shape.values("house"), shape.values("chance"))
    if doing == "several" or any(len(some) > 1 for some in several):
        return None
    spot, length = next(iter(spots), None), next(iter(lengths), None)
    return _Parts(shape, shape.values("company"), _timely(shape, doing, length), spot, length)


def _one_place(spots: list[Spot], lexicon: Lexicon) -> list[Spot]:
    """`box 3311, Creston and 192` names one box twice."""
    if len(spots) != 2 or spots[0].called == "incident":
        return spots
    first, second = (spot.boxes or lexicon.city.find.numbered(spot.written) for spot in spots)
    both = tuple(box for box in first if box in second)
    return [replace(spots[0], boxes=both)] if both and not spots[1].district else spots


def _one_list(shape: Shape) -> bool:
    places = [n for n, tag in enumerate(shape.without("and").tags) if tag == "company"]
    return not places or places[-1] - places[0] == len(places) - 1


def _doing(shape: Shape) -> str | None:
    """Two words can say one thing: `busy working`, `back, in quarters`."""
    said = {tag for tag in shape.tags if tag in _DOINGS}
    for weaker, stronger in (
        ("working", "busy"),
        *(("back", status) for status in ("quarters", "working", "busy", "out_of_service", "out")),
        *(("arrived", status) for status in ("quarters", "working")),
        *(("out", status) for status in ("out_of_service", "working", "busy")),
        ("clear", "returning"),
    ):
        if stronger in said:
            said.discard(weaker)
    return "several" if len(said) > 1 else next(iter(said), None)


def _means_minutes(shape: Shape, place: int, lexicon: Lexicon) -> bool:
    """A bare number is minutes or a box by the word before it. Where both fit, ask."""
    number = shape.tokens[place]
    before = shape.tokens[place - 1] if place else number
    plausible = number.value <= _MOST_BARE_MINUTES and not number.text.startswith("0")
    if before.tag == "in" and before.text.lower() != "on":
        return bool(plausible) or shape.has("spot", *_DOINGS)
    if before.tag in ("out_of_service", "out", "back", "ahead"):
        return True
    if before.tag in ("working", "busy") and shape.has("company"):
        if plausible and lexicon.city.find.numbered(number.text) and not shape.has("spot"):
            raise InputError(f"Is that box {number.text}, or {number.text} min? Type which.")
        return bool(plausible) and not shape.has("lasting")
    surely_a_box = before.tag in ("at", "in", "from") or shape.has("level", "close")
    if not surely_a_box and (companies := lexicon.numbered(number.value)):
        choices = listed([f"box {number.text}", *companies], "or")
        raise InputError(f"Is that {choices}? Type which.")
    return False


def _bare_minutes(number: int, shape: Shape) -> float:
    """`back in 2` is minutes, but `working 2` is as likely to be hours."""
    if 0 < number < _FEWEST_BARE_MINUTES and not shape.has("back", "quarters"):
        raise InputError(f"Is that {number} min or {number} h? Type which.")
    if number > _MOST_BARE_MINUTES:
        raise InputError(f"How long is {number}? Write it as 90 min, 2 h or until 21:30.")
    return number


def _timely(shape: Shape, doing: str | None, length: Length | None) -> str | None:
    """`in quarters in 20` is an estimate. `out of service in 20` is not news yet."""
    after_in = any(
        word.text.lower() == "in" and following.tag == "number"
        for word, following in zip(shape.tokens, shape.tokens[1:], strict=False)
    )
    later = shape.has("within") or (after_in and length is not None)
    if later and doing in ("quarters", "clear") and shape.has("company"):
        return "back"
    if (later and not shape.has("back")) or (shape.has("will", "ahead") and length is None):
        raise InputError(_NOT_NOW)
    if shape.has("back") and doing not in ("back", "quarters") and length is None:
        return "several"
    return "back" if shape.has("back") and doing == "quarters" and length is not None else doing


def _about_a_box(parts: _Parts) -> Clause | None:
    shape, spot = parts.shape, parts.spot
    assert spot
    if shape.has("house", "indefinitely", "from") or (shape.has("go") and not shape.has("level")):
        return None
    if parts.doing in ("close", "clear"):
        extra = parts.length is not None or shape.has("level", "send", "chance", "to")
        return None if extra else Closing(spot)
    level: Any = shape.value("level") or ("working" if parts.doing == "working" else None)
    told = spot.called or level or parts.length is not None or shape.has("alarm", "send")
    if parts.doing not in (None, "working") or not told:
        return None
    return Job(spot, level=level, length=parts.length, chance=shape.value("chance"))


def _at_a_box(parts: _Parts) -> Clause | None:
    shape = parts.shape
    if shape.has("house", "indefinitely", "from", "station"):
        return None
    there = shape.without("and", "is").opening("company+ at (spot | number)")
    doing: Any = (
        "working" if parts.doing == "arrived" or (there and not parts.doing) else parts.doing
    )
    return Job(parts.spot, parts.companies, doing, shape.value("level"), parts.length)


def _about_companies(parts: _Parts) -> Clause | None:
    shape, length = parts.shape, parts.length
    doing: Any = {"clear": "returning", "out": "out_of_service"}.get(parts.doing, parts.doing)
    if shape.without("and").fits("send company+"):
        return Job(None, parts.companies)
    if shape.without("and").fits("company+ is in"):
        doing = "quarters"
    if shape.value("level") == "working" and doing is None and length is not None:
        doing = "working"
    elif shape.has("level", "chance") or doing in ("close", "several"):
        return None
    if shape.has("send") or (shape.has("alarm") and doing in (None, "back", "out_of_service")):
        return None
    if (parts.spot and doing not in ("returning", "back")) or (doing is None and length is None):
        return None
    if shape.has("house") and doing not in ("quarters", "arrived", "back"):
        return None
    if shape.has("from") and not parts.spot:
        return None
    if shape.has("indefinitely") and (doing != "out_of_service" or length is not None):
        return None
    return Status(parts.companies, doing, length, shape.value("house"), parts.spot)
