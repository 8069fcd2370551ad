"""The board as of some event, so that opening folds only what came after. Never the truth."""

import zlib
from contextlib import suppress
from functools import cache

from pydantic import TypeAdapter, ValidationError

from assistant.board.records import Heartbeat
from assistant.board.state import FOLD_VERSION, Board

SNAPSHOT = "snapshot"
"""Its name among the journal's bookmarks."""
SOURCES = "sources"
"""The bookmark in which feeds and links say when they were last heard."""


def pack(board: Board, position: int) -> str:
    text = _adapter().dump_json((position, board), exclude_none=True).decode()
    return f"{_seal(text)} {text}"


def unpack(packed: str | None, end: int) -> tuple[int, Board]:
    """One that is damaged, or that another fold made, gives the empty board to start from."""
    seal, _, text = str(packed).partition(" ")
    if seal == _seal(text):
        with suppress(ValidationError):
            position, board = _adapter().validate_json(text)
            if position <= end:
                return position, board
    return 0, Board()


def pack_sources(sources: dict[str, Heartbeat]) -> str:
    return _sources_adapter().dump_json(sources).decode()


def unpack_sources(packed: str | None) -> dict[str, Heartbeat]:
    with suppress(ValidationError):
        return _sources_adapter().validate_json(packed or "{}")
    return {}


def _seal(text: str) -> str:
    return f"{FOLD_VERSION}:{zlib.crc32(text.encode())}"


@cache
def _adapter() -> TypeAdapter[tuple[int, Board]]:
    return TypeAdapter(tuple[int, Board])


@cache
def _sources_adapter() -> TypeAdapter[dict[str, Heartbeat]]:
    return TypeAdapter(dict[str, Heartbeat])
