"""The one family of errors that reaches a user as a message."""

from collections.abc import Sequence
from pathlib import Path


class MoveupError(Exception):
    """Something went wrong that can be put in words."""

    exit_status = 1


class InputError(MoveupError):
    """A file, a flag or a typed line is at fault."""

    exit_status = 2

    def __init__(self, cause: str, path: Path | str | None = None, line: int | None = None) -> None:
        super().__init__(cause, path, line)
        self.cause, self.path, self.line = cause, path, line

    def __str__(self) -> str:
        place = [str(self.path)] if self.path else []
        place += [f"line {self.line}"] if self.line else []
        return f"{', '.join(place)}: {self.cause}" if place else self.cause


class JournalError(MoveupError):
    """The journal could not be read or written, so nothing was confirmed."""


class AmbiguityError(InputError):
    """An input has more than one plausible reading, and a flag would settle it."""

    def __init__(
        self, cause: str, path: Path, line: int | None, flag: str, answers: Sequence[str] = ()
    ) -> None:
        """`answers` are the values of the flag that would do; none if they cannot be listed."""
        super().__init__(cause, path, line)
        self.flag, self.answers = flag, answers
