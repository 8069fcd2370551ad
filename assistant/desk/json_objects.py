"""The JSON objects in a line or a file, before they are read as events."""

import json
import re
from collections.abc import Iterator
from typing import Any

from assistant.errors import InputError

MAX_EVENT = 100_000
"""Characters in one event."""

_BETWEEN = re.compile(r"[\s,\[\]\ufeff\x1a\0]*")


class Pairs(tuple[tuple[str, Any], ...]):
    """A JSON object with its repeated keys still there."""


_DECODER = json.JSONDecoder(object_pairs_hook=Pairs)


def is_filler(line: str) -> bool:
    """Blank, a comment, or a bracket of a list that has one event to a line."""
    text = line.strip("\ufeff\x1a\0 \t\r\n\xa0")
    return text in ("", "[", "]", "[]") or text.startswith(("#", "//"))


def json_object(line: str) -> Pairs:
    """The one object on a line."""
    pairs, end = _decode(line, _skip(line, 0))
    if end < len(line):
        raise InputError("not one event in JSON: there is more after it on the line")
    return pairs


def json_objects(line: str, lines: Iterator[tuple[int, str]]) -> Iterator[Pairs]:
    """Those that start on a line. They may be in a list, or indented over the `lines` after it."""
    text = "" if is_filler(line) else _with_rest_of_object(line, lines)
    place = _skip(text, 0)
    while place < len(text):
        pairs, place = _decode(text, place)
        yield pairs


def _with_rest_of_object(line: str, lines: Iterator[tuple[int, str]]) -> str:
    """An indented object opens with a line of its own, and closes at the same depth."""
    if line.strip() not in ("{", "[{"):
        return line
    closing = line[: len(line) - len(line.lstrip())] + "}"
    parts, size = [line], 0
    for _, more in lines:
        parts.append(more)
        size += len(more) + 1
        if size > MAX_EVENT or (more.startswith(closing) and not more.rstrip().endswith("{")):
            break
    return "\n".join(parts)


def _decode(text: str, start: int) -> tuple[Pairs, int]:
    """The object at `start`, and where the next one would be."""
    piece = text[start : start + MAX_EVENT]
    try:
        pairs, end = _DECODER.raw_decode(piece)
    except (json.JSONDecodeError, RecursionError, ValueError) as error:
        raise InputError(_cause(error, len(piece), start)) from None
    if not isinstance(pairs, Pairs):
        raise InputError('not one event in JSON: expected {"at": ..., "type": ...}')
    return pairs, _skip(text, start + end)


def _cause(error: Exception, length: int, start: int) -> str:
    if length == MAX_EVENT:
        return f"not JSON, or longer than the limit of {MAX_EVENT:,} characters for an event"
    if not isinstance(error, json.JSONDecodeError):
        return "not one event in JSON: nested too deep, or a huge number"
    cause = f"{error.msg.removesuffix(' at')} at character {start + error.pos + 1}"
    return f"not one event in JSON: {cause[0].lower()}{cause[1:]}"


def _skip(text: str, place: int) -> int:
    gap = _BETWEEN.match(text, place)
    return gap.end() if gap else place
