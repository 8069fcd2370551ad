"""Writing that either finishes or leaves things as they were."""

import csv
import os
import re
import secrets
import shutil
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from assistant.errors import InputError, MoveupError

FORMULA_STARTS = ("=", "+", "-", "@")
_SIGNED_NUMBER = re.compile(r"[-+][0-9.]+")
RETRY_SECONDS = (0.05, 0.15, 0.3, 0.5, 1.0)
"""On Windows a virus scanner or an indexer holds a new file for a moment."""


@contextmanager
def atomic_file(path: Path) -> Iterator[IO[str]]:
    """A UTF-8 text file that takes the place of `path` only if the block ends well."""
    if path.is_dir():
        raise InputError("this is a folder; name a file", path)
    draft = _beside(path, "part")
    try:
        with draft.open("x", encoding="utf-8", newline="") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        _move(draft, path.resolve(), path)
    finally:
        draft.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with atomic_file(path) as file:
        file.write(text)


@contextmanager
def atomic_files(folder: Path, remove: Iterable[str] = ()) -> Iterator[Path]:
    """An empty folder whose files replace their namesakes in `folder`: all of them, or none.

    Those named in `remove` go at the same time, unless there is a new one.
    """
    draft = _beside(folder / "files", "part")
    new, old = draft / "new", draft / "old"
    for each in (new, old):
        each.mkdir(parents=True)
    try:
        yield new
        _swap_in(new, folder, old, sorted({*remove, *(file.name for file in new.iterdir())}))
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _swap_in(new: Path, folder: Path, old: Path, names: list[str]) -> None:
    def put(source: Path, name: str) -> None:
        if (source / name).exists():
            _move(source / name, folder / name, folder / name)
        else:
            (folder / name).unlink(missing_ok=True)

    with ExitStack() as undo:
        for name in names:
            if (folder / name).exists():
                link_or_copy(folder / name, old / name)
            put(new, name)
            undo.callback(put, old, name)
        undo.pop_all()


def link_or_copy(source: str | Path, target: str | Path) -> None:
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


def _move(source: Path, target: Path, path: Path) -> None:
    """`path` is the name that the user knows the file by."""
    for wait in (*RETRY_SECONDS, None):
        try:
            source.replace(target)
        except OSError as error:
            if wait is None or not isinstance(error, PermissionError):
                cause = f"cannot be replaced ({error.strerror or error}); is it open elsewhere?"
                raise MoveupError(f"{path}: {cause}") from None
            time.sleep(wait)
        else:
            return


@contextmanager
def atomic_folder(path: Path) -> Iterator[Path]:
    """An empty folder that takes the place of `path`, and all in it, if the block ends well."""
    target, draft, old = path.resolve(), _beside(path, "part"), _beside(path, "old")
    draft.mkdir()
    try:
        yield draft
        if target.exists():
            _move(target, old, path)
        _move(draft, target, path)
    finally:
        if old.exists() and not target.exists():
            old.rename(target)
        for leftover in (draft, old):
            shutil.rmtree(leftover, ignore_errors=True)


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    with atomic_file(path) as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(map(formula_safe, header))
        writer.writerows(map(formula_safe, row) for row in rows)


def formula_safe(cell: object) -> object:
    """Text that a spreadsheet would run gets an apostrophe, which `Row.text` takes off again."""
    risky = isinstance(cell, str) and cell.lstrip().startswith(FORMULA_STARTS)
    return f"'{cell}" if risky and not _SIGNED_NUMBER.fullmatch(str(cell)) else cell


def _beside(path: Path, suffix: str) -> Path:
    target = path.resolve()
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make its folder: {error.strerror}", path) from None
    if not os.access(target.parent, os.W_OK):
        raise InputError("no permission to write there", path)
    return target.parent / f".{target.name[:100]}.{secrets.token_hex(4)}.{suffix}"
