"""`moveup connect`."""

import signal
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.app import CityOption, JournalOption, RulesOption, app, warn
from assistant.errors import InputError, MoveupError
from assistant.spelling import counted

if TYPE_CHECKING:
    from assistant.city.model import City
    from assistant.connect.connector import Connector

LinkOption = Annotated[
    str | None,
    typer.Option("--link", metavar="FILE|NAME", help="Read a dispatch system through a link."),
]


@app.command()
def connect(
    link: Annotated[str, typer.Argument(metavar="LINK", help="A link file, or `demo`.")],
    city: CityOption = None,
    rules: RulesOption = "default",
    journal: JournalOption = None,
    once: Annotated[bool, typer.Option("--once", help="Make one read, and exit.")] = False,
    check: Annotated[
        bool, typer.Option("--check", help="Show what would be read, and store nothing.")
    ] = False,
    init: Annotated[
        bool, typer.Option("--init", help="Draft the rest of a link that has only its source.")
    ] = False,
) -> None:
    """Read a dispatch system into the journal, until stopped."""
    from assistant.city.folder import load_city
    from assistant.connect.sources import SourceError

    if once + check + init > 1:
        raise InputError("give only one of --once, --check and --init")
    served = load_city(city)
    try:
        if init:
            _draft(Path(link), served)
        elif check:
            _check(link, served, rules)
        else:
            _run(link, served, rules, journal, once)
    except SourceError as error:
        raise MoveupError(f"{link}: {error}") from None


def _draft(path: Path, city: "City") -> None:
    from assistant.connect.drafting import draft_link
    from assistant.connect.link import LinkSource, load_as
    from assistant.files.documents import MAX_BYTES, read_document
    from assistant.files.text import read_text
    from assistant.files.writing import write_text

    if not path.is_file():
        raise InputError("first write its source, as in source: {folder: updates}", path)
    if "fields" in read_document(path).values:
        raise InputError("it has `fields` already; --init drafts a link that has none", path)
    draft, mode = draft_link(load_as(LinkSource, path), city), path.stat().st_mode
    write_text(path, f"{read_text(path, MAX_BYTES).rstrip()}\n{draft}")
    path.chmod(mode)
    print(f"Added to {path}:{draft}", end="")


def _check(link: str, city: "City", rules: str) -> None:
    from assistant.connect.checking import check_link
    from assistant.connect.link import load_link
    from assistant.desk.names import NameResolver
    from assistant.policy.rules_file import load_rules

    loaded = load_link(link)
    found = check_link(loaded, NameResolver(city, names=load_rules(rules).names), time.time())
    print(f"Link {loaded.name}{' [synthetic]' if loaded.synthetic else ''}, for {city.name}")
    print(*found.read, *(found.unmatched or ["Everything is matched."]), sep="\n")
    if not found.read:
        raise typer.Exit(1)


def _run(link: str, city: "City", rules: str, journal: Path | None, once: bool) -> None:
    from assistant.connect.connector import Connector
    from assistant.connect.link import load_link
    from assistant.connect.unattended import follow
    from assistant.desk.desk import Desk
    from assistant.desk.journal import Journal, default_journal
    from assistant.policy.rules_file import load_rules

    loaded, policy, path = load_link(link), load_rules(rules), journal or default_journal(city)
    with Journal(path, city) as kept:
        connector = Connector(loaded, Desk(city, policy, kept))
        if once:
            _read_once(connector, path)
            return
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        warn(f"Reading {loaded.name} into {path} every {loaded.every:g} s. Ctrl+C stops.")
        with suppress(KeyboardInterrupt):
            follow(connector, warn, threading.Event())


def _read_once(connector: "Connector", journal: Path) -> None:
    from assistant.connect.sources import SourceError
    from assistant.connect.unattended import read_once

    count = read_once(connector, warn)
    if connector.failures:
        raise SourceError(connector.trouble)
    if connector.trouble:
        warn(f"The link is in doubt: {connector.trouble}.")
    print(f"{counted(count, 'event')} added to {journal}.")
