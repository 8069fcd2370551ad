"""Which browsers are signed in, and how often they may try."""

import hashlib
import secrets
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from pydantic import TypeAdapter

from assistant.serve.accounts import Account, account_key, write_private

SIGN_IN_DAYS = 30
MOST_SIGN_INS = 1000
ATTEMPT_MINUTES = 5
ATTEMPTS = {"name at address": 5, "address": 20, "name": 30}
"""Failures allowed in that time. One machine cannot use up a name's, and so lock a desk out."""

_KEPT = TypeAdapter(dict[str, tuple[str, float]])


class SignIns:
    """Kept on disk as digests, so that a wall screen comes back by itself after a restart."""

    def __init__(self, path: Path, clock: Callable[[], float] = time.time) -> None:
        self._path, self._clock = path, clock
        self._kept: dict[str, tuple[str, float]] = {}
        with suppress(OSError, ValueError):
            self._kept = _KEPT.validate_json(path.read_bytes())

    def begin(self, account: Account) -> str:
        """The token for the browser's cookie."""
        token, now = secrets.token_urlsafe(32), self._clock()
        current = [item for item in self._kept.items() if item[1][1] > now]
        self._kept = dict(current[1 - MOST_SIGN_INS :])
        self._kept[_digest(token)] = _digest(repr(account)), now + SIGN_IN_DAYS * 86400
        self._save()
        return token

    def holder(self, token: str, accounts: list[Account]) -> Account | None:
        """None once it has run out, or its account's password or role has changed."""
        mark, ends = self._kept.get(_digest(token), ("", 0.0))
        if ends <= self._clock():
            return None
        return next((each for each in accounts if _digest(repr(each)) == mark), None)

    def end(self, token: str) -> None:
        if self._kept.pop(_digest(token), None):
            self._save()

    def _save(self) -> None:
        write_private(self._path, self._kept)


class Attempts:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._recent: deque[tuple[float, str, str]] = deque(maxlen=10_000)

    def admit(self, name: str, address: str) -> bool:
        """Count an attempt before it is checked, so that a burst of them is limited too."""
        name, now = account_key(name), self._clock()
        while self._recent and self._recent[0][0] <= now - 60 * ATTEMPT_MINUTES:
            self._recent.popleft()
        same = [(who == name, where == address) for _, who, where in self._recent]
        used = {
            "name at address": sum(map(all, same)),
            "address": sum(where for _, where in same),
            "name": sum(who for who, _ in same),
        }
        if any(used[each] >= most for each, most in ATTEMPTS.items()):
            return False
        self._recent.append((now, name, address))
        return True

    def succeeded(self, name: str, address: str) -> None:
        others = [each for each in self._recent if each[1:] != (account_key(name), address)]
        self._recent = deque(others, self._recent.maxlen)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()
