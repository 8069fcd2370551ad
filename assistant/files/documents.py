"""YAML read as plain text with line numbers, and checked against a pydantic model.

PyYAML's own typing turns `22:00` into 1320, `0042` into 34 and `no` into False, lets the last of
two keys win, and expands aliases without limit. Here every scalar stays text until the model
converts it, and repeats and aliases are refused.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar, get_args

import yaml
from pydantic import BaseModel, ValidationError

from assistant.errors import InputError
from assistant.files.numbers import EITHER_WAY, parse_number
from assistant.files.text import clean, read_text
from assistant.spelling import did_you_mean

MAX_BYTES = 1_000_000
MAX_DEPTH = 20
FORMAT = 1

Model = TypeVar("Model", bound=BaseModel)
Address = tuple[str | int, ...]


@dataclass
class Document:
    path: Path
    values: dict[str, Any] = field(default_factory=dict)
    lines: dict[Address, int] = field(default_factory=dict)

    def line(self, address: Sequence[str | int]) -> int:
        """The line of the deepest part of `address` that the file really has."""
        found: Address = ()
        for part in address:
            if (*found, part) in self.lines:
                found = (*found, part)
        return self.lines.get(found, 1)

    def error(self, cause: str, *address: str | int) -> InputError:
        return InputError(cause, self.path, self.line(address))

    def validate(self, model: type[Model]) -> Model:
        written = str(self.values.get("format", FORMAT))
        if written.isdecimal() and len(written) < 10 and int(written) > FORMAT:
            raise self.error(f"format {written} needs a newer release of moveup", "format")
        try:
            return model.model_validate(self.values)
        except ValidationError as failure:
            if sum(map(self._mend_number, failure.errors())):
                return self.validate(model)
            # A misspelt key explains the missing one that comes with it.
            first = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
            key = next((part for part in first["loc"][::-1] if isinstance(part, str)), "")
            cause = first["msg"].removeprefix("Value error, ")
            outer = [part for part in first["loc"] if isinstance(part, str)][-2:-1]
            if first["type"] == "extra_forbidden" and key in _keys(model):
                place = f"under '{outer[0]}'" if outer else "at the top level"
                cause = f"'{key}' does not belong {place}; check its indentation"
            elif first["type"] == "model_type":
                cause = f"{key or 'the file'} takes settings of the form 'name: value'"
            elif first["type"] == "extra_forbidden":
                cause = f"unknown key '{key}'.{did_you_mean(key, _keys(model))}"
            elif first["type"] == "missing":
                cause = f"'{key}' is missing"
            elif isinstance(first["input"], str):
                cause = f"{key}: {cause[0].lower()}{cause[1:]}, not '{first['input'][:60]}'"
            elif key and first["type"] != "value_error":
                cause = f"{key}: {cause[0].lower()}{cause[1:]}"
            raise self.error(cause, *first["loc"]) from None

    def _mend_number(self, error: Mapping[str, Any]) -> bool:
        """Rewrite `1,27` as `1.27`, where the model wanted a number."""
        text = error["input"]
        if error["type"] not in ("float_parsing", "int_parsing") or not isinstance(text, str):
            return False
        if "," in text and EITHER_WAY.fullmatch(text):
            cause = f"'{text}' could be thousands or a decimal; write it without the comma"
            raise self.error(cause, *error["loc"])
        number, holder = parse_number(text), self.values
        for part in error["loc"]:
            with suppress(LookupError, TypeError):  # A union adds parts that the file lacks.
                if holder[part] == text and number is not None and repr(number) != text:
                    holder[part] = repr(number)
                    return True
                holder = holder[part]
        return False


def read_document(path: Path) -> Document:
    document = Document(path)
    try:
        # Text pasted from a page or a letter has no-break spaces.
        text = read_text(path, max_bytes=MAX_BYTES).replace("\xa0", " ")
        events = yaml.parse(text, Loader=yaml.BaseLoader)
        roots = [
            _value(next(events), events, document, ())
            for event in events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
    except yaml.MarkedYAMLError as failure:
        line = failure.problem_mark.line + 1 if failure.problem_mark else 1
        raise InputError(f"not valid YAML: {failure.problem}", path, line) from None
    except (yaml.YAMLError, ValueError) as failure:
        raise InputError(f"not valid YAML: {str(failure).splitlines()[0]}", path, 1) from None
    roots = [root for root in roots if root is not None]
    if len(roots) > 1 or (roots and not isinstance(roots[0], dict)):
        raise InputError("expected one list of 'key: value' lines", path, 1)
    document.values = roots[0] if roots else {}
    return document


def _value(event: Any, events: Iterator[Any], document: Document, address: Address) -> Any:
    document.lines.setdefault(address, event.start_mark.line + 1)
    if len(address) > MAX_DEPTH:
        raise document.error(f"nested more than {MAX_DEPTH} deep", *address)
    if isinstance(event, yaml.AliasEvent):
        raise document.error("aliases (*name) are not allowed; write the value out", *address)
    if isinstance(event, yaml.ScalarEvent):
        blank = event.style is None and event.value in ("", "~", "null")
        return None if blank else clean(event.value)
    if isinstance(event, yaml.MappingStartEvent):
        return _mapping(events, document, address)
    items: list[Any] = []
    while not isinstance(item := next(events), yaml.SequenceEndEvent):
        items.append(_value(item, events, document, (*address, len(items))))
    return items


def _mapping(events: Iterator[Any], document: Document, address: Address) -> dict[str, Any]:
    values: dict[str, Any] = {}
    while not isinstance(event := next(events), yaml.MappingEndEvent):
        line = event.start_mark.line + 1
        if not isinstance(event, yaml.ScalarEvent):
            raise InputError("a key must be a plain word", document.path, line)
        key = clean(event.value).lower()
        if key in values:
            first = document.lines[(*address, key)]
            raise InputError(f"'{key}' is already set on line {first}", document.path, line)
        document.lines[(*address, key)] = line
        values[key] = _value(next(events), events, document, (*address, key))
    return values


def _keys(annotation: Any) -> set[str]:
    """Every key that a model, or any model inside it, accepts."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = annotation.model_fields
        own = {info.alias or name for name, info in fields.items()}
        return own.union(*(_keys(info.annotation) for info in fields.values()))
    return set().union(*map(_keys, get_args(annotation)))
