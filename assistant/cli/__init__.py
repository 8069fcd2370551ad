"""The `moveup` command. Each module adds a few thin commands, and imports its work late."""

import os
import sys
from importlib import import_module

from assistant.cli.app import app
from assistant.errors import MoveupError
from assistant.files.text import clean

# In the order of `moveup --help`.
_COMMANDS = (
    "console",
    "chat",
    "connect",
    "serve",
    "state",
    "import_city",
    "import_roads",
    "import_log",
    "fetch",
    "replay",
    "drill",
    "shadow",
    "study",
)
for _module in _COMMANDS:
    import_module(f"assistant.cli.{_module}")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page with no arrows in it.
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="replace")
    try:
        app(prog_name="moveup")
    except MoveupError as error:
        _fail(str(error), error.exit_status)
    except MemoryError:
        _fail("out of memory. If a file is too large, split it or export it as CSV", 2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), 1)


def _fail(message: str, status: int) -> None:
    print("moveup: " + "\n".join(map(clean, message.splitlines())), file=sys.stderr)
    sys.exit(status)
