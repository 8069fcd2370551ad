"""Who may sign in: a file of names, roles and argon2 hashes."""

import json
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError
from pydantic import BaseModel, ValidationError

from assistant.errors import InputError
from assistant.files.home import data_folder
from assistant.files.text import clean, read_text
from assistant.files.writing import atomic_file

SHORTEST_PASSWORD, LONGEST_PASSWORD = 10, 200
LONGEST_NAME = 40
_HASHER = PasswordHasher()

Role = Literal["operator", "viewer"]


class Account(NamedTuple):
    name: str
    role: Role
    hash: str


class _Stored(BaseModel):
    format: Literal[1]
    accounts: list[Account]


class Accounts:
    """The file is read at each use, so a change reaches a running server."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or data_folder() / "accounts.json"

    def all(self) -> list[Account]:
        if not self.path.exists():
            return []
        try:
            return _Stored.model_validate_json(read_text(self.path, 1_000_000)).accounts
        except ValidationError:
            raise InputError("this is not an accounts file of format 1", self.path) from None

    def named(self, name: str) -> Account | None:
        return next(
            (each for each in self.all() if account_key(each.name) == account_key(name)), None
        )

    def verified(self, name: str, password: str) -> Account | None:
        """An unknown name takes as long as a wrong password, so that timing reveals no names."""
        account = self.named(name)
        with suppress(VerificationError, InvalidHashError):
            _HASHER.verify(account.hash if account else _decoy(), password.encode(errors="replace"))
            return account
        return None

    def put(self, name: str, password: str, role: Role) -> None:
        if not 0 < len(name) <= LONGEST_NAME or name != clean(name):
            raise InputError(f"a name has 1 to {LONGEST_NAME} ordinary characters")
        if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD:
            raise InputError(f"a password has {SHORTEST_PASSWORD} to {LONGEST_PASSWORD} characters")
        hashed = _HASHER.hash(password.encode(errors="replace"))
        self._save([*self._without(name), Account(name, role, hashed)])

    def remove(self, name: str) -> None:
        if self.named(name) is None:
            raise InputError(f"there is no account '{clean(name)[:LONGEST_NAME]}'", self.path)
        self._save(self._without(name))

    def _without(self, name: str) -> list[Account]:
        return [each for each in self.all() if account_key(each.name) != account_key(name)]

    def _save(self, accounts: list[Account]) -> None:
        write_private(self.path, {"format": 1, "accounts": [each._asdict() for each in accounts]})


def account_key(name: str) -> str:
    return clean(name).casefold()


def write_private(path: Path, value: object) -> None:
    """Write JSON that only this user can read."""
    with atomic_file(path) as file:
        Path(file.name).chmod(0o600)
        json.dump(value, file, indent=1)


@cache
def _decoy() -> str:
    return _HASHER.hash("no such account")
