"""What a person has settled about a file, kept in the city's `import.yaml` for the next import."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ConfigDict, Field

from assistant.city.callsigns import APPARATUS, singular
from assistant.errors import AmbiguityError, InputError
from assistant.files.dates import DateOrder
from assistant.files.documents import read_document
from assistant.files.tables import Table, column_key
from assistant.files.text import fold
from assistant.files.writing import write_text
from assistant.importers.settings_file import yaml_text

FILE = "import.yaml"
_LABEL = "# What was settled when these files were imported. The next import here does the same.\n"

Result = TypeVar("Result")
Ask = Callable[[AmbiguityError], str]
"""Gets the value of the flag that would settle a doubt; empty if nobody can say."""


class Choices(BaseModel):
    """Each field is the flag of that name."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    column: dict[str, str] = {}
    kind: dict[str, str] = {}
    keep: tuple[str, ...] = ()
    leave_out: tuple[str, ...] = ()
    crs: str = ""
    encoding: str = ""
    date_order: DateOrder | None = None

    def over(self, earlier: "Choices") -> "Choices":
        """These, and the earlier ones that they do not contradict."""
        return Choices(
            column=earlier.column | self.column,
            kind=earlier.kind | self.kind,
            keep=tuple(sorted({*earlier.keep} - {*self.leave_out} | {*self.keep})),
            leave_out=tuple(sorted({*earlier.leave_out} - {*self.keep} | {*self.leave_out})),
            crs=self.crs or earlier.crs,
            encoding=self.encoding or earlier.encoding,
            date_order=self.date_order or earlier.date_order,
        )

    def flags(self) -> Iterator[tuple[str, str]]:
        for name, value in self:
            values = [value] if isinstance(value, str) else value or ()
            if isinstance(value, dict):
                values = [f"{key}={each}" for key, each in value.items()]
            yield from ((f"--{name.replace('_', '-')}", each) for each in values if each)

    def with_flag(self, flag: str, value: str) -> "Choices":
        name, (key, _, rest) = flag[2:].replace("-", "_"), value.partition("=")
        given = {key: rest} if name in ("column", "kind") else value
        return Choices.model_validate({name: given}).over(self)


class SavedChoices(BaseModel):
    """`import.yaml`."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    format: int = Field(default=1, ge=1, le=1)
    header: tuple[str, ...] = Field(default=(), description="The station list's columns.")
    found: dict[str, str] = Field(default={}, description="The column that played each role.")
    city: Choices = Choices()
    log: Choices = Field(default=Choices(), description="Answers to `import log`'s questions.")

    @classmethod
    def of(cls, folder: Path | None) -> "SavedChoices":
        if folder is None or not (folder / FILE).is_file():
            return cls()
        return read_document(folder / FILE).validate(cls)

    def fit(self, table: Table) -> bool:
        """Whether the table is another edition of the list that these were made for."""
        old, new = ({*map(column_key, names)} for names in (self.header, table.columns))
        return len(old & new) >= 0.75 * len(old | new)

    def text(self) -> str:
        return _LABEL + yaml_text(self.model_dump(mode="json", exclude_defaults=True))

    def save(self, folder: Path) -> None:
        write_text(folder / FILE, self.text())


def settle(
    attempt: Callable[[Choices], Result], choices: Choices, saved: Choices, ask: Ask
) -> Result:
    """Tries until nothing is in doubt, with the answers saved last time or else by asking."""
    while True:
        try:
            return attempt(choices)
        except AmbiguityError as doubt:
            known = (value for flag, value in saved.flags() if flag == doubt.flag)
            answer = next((v for v in known if v in doubt.answers or not doubt.answers), "")
            answer = answer or ask(doubt)
            if not answer or (settled := choices.with_flag(doubt.flag, answer)) == choices:
                raise
            choices = settled


def known_encoding(name: str) -> str:
    try:
        b"name".decode(name or "ascii", "replace")
    except (LookupError, ValueError):
        raise InputError(f"--encoding takes a name such as cp1250, not '{name[:40]}'") from None
    return name


def parse_kinds(flags: Iterable[str] | None) -> dict[str, str]:
    """From `WORD=KIND`. With nothing after the sign, such units are left out."""
    kinds = {}
    for flag in flags or ():
        if not (
            parts := re.fullmatch(r"([a-z][a-z ]*?) *= *([a-z]+(?:\+[a-z]+)*|)", fold(flag).strip())
        ):
            raise InputError(f"--kind takes WORD=KIND, such as T=tanker, not '{flag[:60]}'")
        words = parts[2].split("+")
        meant = (APPARATUS[w].kinds if w in ("truck", "quint", "pumper") else (w,) for w in words)
        kinds[singular(parts[1])] = "+".join(kind for each in meant for kind in each)
    return kinds
