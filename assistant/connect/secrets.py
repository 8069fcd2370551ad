"""Passwords and tokens: taken from the environment, and kept out of messages."""

import os
import re
from urllib.parse import quote

from assistant.errors import InputError

_VARIABLE = re.compile(r"\$\{(\w+)\}")
_SECRET = re.compile(r"(://[^/:@\s]*:|(?:password|pwd|token|key|secret)\s*[=:]\s*)\S+", re.I)
_QUOTED = re.compile(r"""(["'])(.*?)(\1|$)""")


def from_environment(name: str) -> str:
    if not re.fullmatch(r"[A-Z][A-Z0-9_]*", name):
        raise InputError("name an environment variable in capitals, not the secret itself")
    if not (value := os.environ.get(name, "").strip()):
        raise InputError(f"the environment variable {name} is not set")
    return value


def expanded(address: str) -> str:
    """Put in each `${NAME}`. A value is escaped for a URL, unless it is the whole address."""
    if whole := _VARIABLE.fullmatch(address):
        return from_environment(whole[1])
    return _VARIABLE.sub(lambda name: quote(from_environment(name[1]), safe=""), address)


def masked(message: str) -> str:
    """Hide whatever is written where a password would be."""
    return _SECRET.sub(r"\1***", message)


def without_values(message: str, own_words: str) -> str:
    """Hide what a driver quotes, unless it is in `own_words`: it may be a caller's name."""
    known = own_words.lower()
    return _QUOTED.sub(lambda text: text[0] if text[2].lower() in known else "'...'", message)
