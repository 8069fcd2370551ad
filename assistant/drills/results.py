"""The results kept in the user's data folder: one small JSON file for each finished drill."""

import secrets
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from pydantic import AwareDatetime, BaseModel, ConfigDict, ValidationError

from assistant.board.events import Words
from assistant.drills.score import Outcome, Score
from assistant.errors import InputError
from assistant.files.home import data_folder
from assistant.files.text import read_text
from assistant.files.writing import write_text

_MAX_BYTES = 20_000

Player = Literal["trainee", "assistant", "nothing"]


class Result(BaseModel):
    model_config = ConfigDict(frozen=True)

    format: Literal[1] = 1
    finished: AwareDatetime
    trainee: Words
    drill: Words
    city: Words
    rules: Words
    score: Score
    hints: int
    rewinds: int
    outcomes: dict[Player, Outcome]
    formula: int = 1
    """Scores can be compared only under one formula."""
    district: Words = ""
    faults: dict[Words, float] = {}
    """The points lost to each sort of mistake."""


def results_folder() -> Path:
    return data_folder() / "drills"


def keep(result: Result) -> None:
    """A file each, so that two trainees finishing at once cannot spoil one another's."""
    name = f"{result.finished:%Y%m%d-%H%M%S}-{secrets.token_hex(3)}.json"
    write_text(results_folder() / name, result.model_dump_json(indent=2) + "\n")


def kept_results(trainee: str | None, warn: Callable[[str], None]) -> list[Result]:
    """One trainee's or everyone's, oldest first.

    A file that cannot be read is named to `warn`, and hides no other.
    """
    results = []
    for path in sorted(results_folder().glob("*.json")):
        try:
            results.append(_read(path))
        except InputError as error:
            warn(f"{error}; left out")
    if trainee is not None:
        results = [each for each in results if each.trainee.casefold() == trainee.casefold()]
    return sorted(results, key=lambda result: result.finished)


def _read(path: Path) -> Result:
    try:
        return Result.model_validate_json(read_text(path, _MAX_BYTES))
    except ValidationError as failure:
        newer = any(error["loc"] == ("format",) for error in failure.errors())
        cause = "its format needs a newer release of moveup" if newer else "not a drill result"
        raise InputError(cause, path) from None
