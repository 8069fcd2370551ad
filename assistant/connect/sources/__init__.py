"""What every kind of source does. A new kind is a subclass of `Source` and a line in `SOURCES`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar, Literal, NamedTuple

from pydantic import BaseModel, ConfigDict

from assistant.errors import MoveupError
from assistant.files.documents import Document

SOURCES = {
    "sql": "sql:SqlSource",
    "folder": "folder:FolderSource",
    "url": "url:UrlSource",
}
"""The key that picks each kind in a link's `source`, and its class in this package."""

MAX_ROWS = 20_000
MAX_BYTES = 20_000_000
TIMEOUT_SECONDS = 10

Cells = dict[str, Any]
"""One unit's row, cut down to the link's fields."""
Extract = Callable[[object], list[Cells]]
"""Finds the rows in nested lists and dicts, and drops all that the link does not map."""
Extent = Literal["table", "incident", "update"]
"""What a set of rows is complete for: every unit, the units of its incident, or nothing."""


class SourceError(MoveupError):
    """A read failed. The message holds no secret and none of the source's data."""


class Batch(NamedTuple):
    rows: list[Cells]
    extent: Extent = "table"
    written: float | None = None
    """When the source wrote it. None for the present state, which must name some company."""


@dataclass
class Answer:
    batches: list[Batch]
    """Oldest first."""
    cursor: str = ""
    """Given back at the next read. It is saved in the same commit as the batches' events."""
    unread: dict[str, str] = field(default_factory=dict)
    """The parts that cannot be read so far, each with its cause."""
    more: bool = False


class Source(BaseModel):
    """Its fields are the keys of a link's `source`. One of them is its key in `SOURCES`."""

    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)

    fixed_columns: ClassVar[bool] = False
    """Every row has every column, so a field that is absent is misnamed."""

    def prepare(self, link_file: Document) -> None:
        """Settle paths and secrets, raising an `InputError` for what no retry could mend."""

    def read(self, extract: Extract, cursor: str) -> Answer:
        """Read once, changing nothing, or raise a `SourceError`. It runs on a thread of its own.

        Pass the data through `extract`, as lists and dicts under the source's own column names.
        """
        raise NotImplementedError


def beside(folder: Path, written: str) -> Path:
    """A path is counted from the link's folder, unless only the working folder has it."""
    here = Path(written).expanduser()
    there = folder / here
    return (here if here.exists() and not there.exists() else there).absolute()
