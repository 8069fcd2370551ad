"""Errors that must not take the console down: each is told once, and written to the error log."""

import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime

from assistant.errors import MoveupError
from assistant.files.home import data_folder


class Faults:
    def __init__(self, tell: Callable[[str], None]) -> None:
        self._tell = tell
        self._told: dict[str, str] = {}
        self.standing: dict[str, str] = {}
        """What is failing now and bears on cover, and how."""

    @contextmanager
    def guard(self, work: str, bears_on_cover: bool = True) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            words = f"{work} failed: {_cause(error)}"
            if self._told.get(work) != words:
                self._tell(f"{words.rstrip('.')}. {_record(error)}")
            self._told[work] = words
            if bears_on_cover:
                self.standing[work] = words
        else:
            self.forget(work)

    def forget(self, work: str) -> None:
        """Have its next failure told, even if that is the same as the last."""
        self._told.pop(work, None)
        self.standing.pop(work, None)


def _cause(error: Exception) -> str:
    return str(error) if isinstance(error, MoveupError) else f"{type(error).__name__}: {error}"


def _record(error: Exception) -> str:
    path = data_folder() / "errors.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{datetime.now().astimezone():%Y-%m-%d %H:%M:%S %z}\n")
            log.writelines(traceback.format_exception(error))
    except OSError as trouble:
        return f"It could not be written to {path}: {trouble.strerror}."
    return f"The details are in {path}."
