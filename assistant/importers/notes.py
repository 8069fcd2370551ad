"""What an import has to tell its user."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from assistant.files.tables import Row
from assistant.spelling import counted, listed


class Notes:
    def __init__(self) -> None:
        self.clear()

    def clear(self) -> None:
        self.said: list[str] = []
        self.invented: dict[str, str] = {}
        self._warned: list[str] = []
        self._skipped = Counter[tuple[Path, str]]()
        self._first_lines: dict[tuple[Path, str], int] = {}

    def say(self, sentence: str) -> None:
        self.said.append(sentence)

    def invent(self, part: str, sentence: str) -> None:
        """Something made up, which the city is marked with until someone confirms it."""
        self.invented[part] = f"{self.invented.get(part, '')} {sentence}".strip()

    def warn(self, cause: str, row: Row | None = None) -> None:
        """Something to put right, or at least to look at."""
        self._warned.append(str(row.error(cause)) if row else cause)

    def skip(self, reason: str, row: Row) -> None:
        """For a fault that thousands of rows may share."""
        self._skipped[row.table.path, reason] += 1
        self._first_lines.setdefault((row.table.path, reason), row.line)

    def warnings(self) -> Iterator[str]:
        yield from self._warned
        for (path, reason), rows in self._skipped.items():
            first = self._first_lines[path, reason]
            yield f"{path}: skipped {counted(rows, 'row')} {reason} (first on line {first})"


def some(names: list[str], most: int = 8) -> str:
    return listed([*names[:most], f"{len(names) - most:,} more"] if len(names) > most else names)
