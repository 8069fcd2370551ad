"""One event to one line of JSON, and back from the ways that people and programs write it."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta, timezone, tzinfo
from functools import lru_cache
from typing import Any, NamedTuple, get_args

from pydantic import ValidationError

from assistant.board.events import EVENT, Event, event_fields
from assistant.city.roster import post_name
from assistant.desk.json_objects import Pairs, json_object
from assistant.errors import InputError
from assistant.files.dates import YEARS, parse_time
from assistant.files.numbers import BLANKS, EITHER_WAY, parse_number
from assistant.files.text import clean
from assistant.spelling import did_you_mean, slips_of

_MODELS = {model.model_fields["type"].default: model for model in get_args(Event)}
_KEYS = {key for model in _MODELS.values() for key in model.model_fields}
_KEYS_OF = {name: set(model.model_fields) for name, model in _MODELS.items()}
_KEYS_OF["move"].add("box")
_OPTIONAL = ("minutes", "incident", "level")
_WORDS = ("type", "status", "kind", "label", "purpose")
_NUMBERS = ("minutes", "lat", "lon")
_YES_OR_NO = {
    key
    for model in _MODELS.values()
    for key, field in model.model_fields.items()
    if bool in (field.annotation, *get_args(field.annotation))
}
_WRITTEN_HERE = ("entered",)
"""On a typed event alone. In a feed such a key is another program's own."""
_DAY_ALONE = re.compile(r"\d+[-/.]\w+[-/.]\d+")
_WITH_OFFSET = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:\d\d)")
_PLAIN = re.compile(
    r'\{"at": ?"20\d\d-\d\d-\d\dT\d\d:\d\d:\d\d[-+]\d\d:\d\d", ?"type": ?"[a-z]+"'
    r'(?:, ?"(?:company|status|incident|box|id)": ?"\w[\w.:-]*")+\}',
    re.ASCII,
)


class UnknownTypeError(InputError):
    """Well-formed, but not a type of event that moveup has."""


class Live(NamedTuple):
    """The clock at which a line arrives, which dates it better than the line before it does."""

    now: float
    backlog: bool = False
    """The line may have been written long before it was read."""


def event_line(event: Event) -> str:
    return json.dumps(event_fields(event))


def parse_event(
    line: str, zone: tzinfo, near: float | None = None, live: Live | None = None
) -> Event:
    """`near` is the time of the event before, which settles the hour that autumn repeats."""
    return event_of(json_object(line), zone, near, live)


def plain_event(line: str) -> Event | None:
    """A line with nothing to tidy, as most of a long log is, read several times as fast."""
    if not _PLAIN.fullmatch(line):
        return None
    try:
        event: Event = EVENT.validator.validate_json(line)
    except ValidationError:
        return None
    # Each pair has four quotation marks, so this finds a key that is repeated or was not used.
    return event if 4 * len(event.model_fields_set) == line.count('"') else None


def event_of(pairs: Pairs, zone: tzinfo, near: float | None, live: Live | None = None) -> Event:
    fields = _tidied(pairs)
    for key in _WRITTEN_HERE if "entry" not in fields else ():
        fields.pop(key, None)
    if "type" not in fields or "at" not in fields:
        raise InputError(f"the event has no '{'at' if 'type' in fields else 'type'}'")
    if fields["type"] not in _MODELS:
        hint = did_you_mean(fields["type"], _MODELS)
        raise UnknownTypeError(f"there is no event type '{fields['type'][:60]}'.{hint}")
    fields["at"] = _time(str(fields["at"]), zone, near, live)
    if "until" in fields and fields["type"] == "standing_order":
        fields["until"] = _time(str(fields["until"]), zone, fields["at"].timestamp(), None)
    if fields["type"] == "move" and "box" in fields:
        fields.setdefault("house", post_name(str(fields["box"])))
    try:
        return EVENT.validate_python(fields)
    except ValidationError as failure:
        raise InputError(_cause(failure, fields["type"])) from None


def misspelt_keys(pairs: Pairs) -> Iterator[tuple[str, str]]:
    """Other keys are free, but one that is nearly ours was probably meant to be."""
    for written, _ in pairs:
        if written not in _KEYS and (meant := _nearly(written[:60])):
            yield clean(written), meant


@lru_cache(maxsize=1000)
def _nearly(written: str) -> str | None:
    key = _word(written)
    return None if key in _KEYS else next(iter(slips_of(key, _OPTIONAL)), None)


def zoned(moment: datetime, zone: tzinfo) -> datetime:
    """With a fixed offset: two times in one named zone compare by their clock faces alone."""
    aware = moment if moment.tzinfo else moment.replace(tzinfo=zone)
    offset = aware.utcoffset()
    assert offset is not None
    # ISO 8601 cannot write the odd seconds of the offsets that some cities once had.
    return aware.astimezone(timezone(offset - offset % timedelta(minutes=1)))


def _tidied(pairs: Pairs) -> dict[str, Any]:
    """Keys and fixed words in any letter case; an empty value is the same as none."""
    named = [(written if written in _KEYS else _word(written), value) for written, value in pairs]
    types = (_word(value) for key, value in named if key == "type" and isinstance(value, str))
    # Any key that this type of event has no use for is its writer's own, whatever it holds.
    keys = _KEYS_OF.get(next(types, ""), _KEYS)
    fields: dict[str, Any] = {}
    for key, written in named:
        if key in keys and (value := _value(key, written)) is not None:
            if key in fields and fields[key] != value:
                raise InputError(f"'{key}' is given twice")
            fields[key] = value
    return fields


def _value(key: str, value: Any) -> Any:
    if isinstance(value, str):
        if not (text := clean(value)) or (key in _NUMBERS and text.lower() in BLANKS):
            return None
        return _word(text) if key in _WORDS else _number(key, text) if key in _NUMBERS else text
    odd = isinstance(value, Pairs) or (isinstance(value, bool) and key not in _YES_OR_NO)
    if odd or (key == "type" and value is not None):
        raise InputError(f"'{key}' cannot be {'an object' if isinstance(value, Pairs) else 'that'}")
    # A spreadsheet or a data frame writes incident 41 as 41.0.
    return int(value) if isinstance(value, float) and value.is_integer() else value


@lru_cache(maxsize=200)
def _word(text: str) -> str:
    return text.strip().lower().replace(" ", "_").replace("-", "_")


def _number(key: str, text: str) -> float | str:
    if key == "minutes" and "," in text and EITHER_WAY.fullmatch(text):
        raise InputError(f"minutes '{text}' can be read two ways; write it as a JSON number")
    number = parse_number(text)
    return text if number is None else number


def _time(text: str, zone: tzinfo, near: float | None, live: Live | None) -> datetime:
    if _WITH_OFFSET.fullmatch(text):
        with suppress(ValueError):
            if (moment := datetime.fromisoformat(text)).year in YEARS:
                return moment
    moment = parse_time(text, zone, near)
    if _DAY_ALONE.fullmatch(text):
        raise InputError(f"'{text}' has no time of day")
    if live and moment.replace(fold=0).utcoffset() != moment.replace(fold=1).utcoffset():
        moment = _by_the_clock(text, zone, moment, live)
    return zoned(moment, zone)


def _by_the_clock(text: str, zone: tzinfo, in_sequence: datetime, live: Live) -> datetime:
    """Of a repeated hour's two readings, the latest that is not in the future."""
    around = in_sequence.timestamp()
    first, second = (parse_time(text, zone, around + hours * 3600) for hours in (-2, 2))
    if second.timestamp() > live.now + 600:
        return first
    return in_sequence if live.backlog and second.timestamp() < live.now - 600 else second


def _cause(failure: ValidationError, event_type: str) -> str:
    first = failure.errors()[0]
    cause = first["msg"].removeprefix("Value error, ")
    if len(first["loc"]) < 2:
        return cause
    key = first["loc"][1]
    if first["type"] == "missing":
        return f"the {event_type} event has no '{key}'"
    return f"{key}: {cause[0].lower()}{cause[1:]}, not '{clean(str(first['input']))[:60]}'"
