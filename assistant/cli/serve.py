"""`moveup serve` and `moveup account`."""

import getpass
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.app import (
    CityOption,
    DistrictOption,
    JournalOption,
    OperatorOption,
    RulesOption,
    app,
    warn,
)
from assistant.cli.connect import LinkOption
from assistant.errors import InputError

if TYPE_CHECKING:
    from assistant.serve.accounts import Account

AccountsOption = Annotated[
    Path | None,
    typer.Option("--accounts", metavar="FILE", help="The accounts. [default: in moveup's folder]"),
]


@app.command()
def serve(
    city: CityOption = None,
    rules: RulesOption = "default",
    journal: JournalOption = None,
    feed: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Follow a growing file of events.")
    ] = None,
    link: LinkOption = None,
    district: DistrictOption = None,
    operator: OperatorOption = None,
    viewer: Annotated[bool, typer.Option("--viewer", help="No tab can change anything.")] = False,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="Listen here.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 8000,
    name: Annotated[
        list[str] | None,
        typer.Option(metavar="HOST", help="Another name by which browsers reach this machine."),
    ] = None,
    cert: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A TLS certificate, in PEM.")
    ] = None,
    key: Annotated[Path | None, typer.Option(metavar="FILE", help="Its private key.")] = None,
    proxy: Annotated[
        str | None, typer.Option(metavar="URL", help="The https address of a proxy in front.")
    ] = None,
    accounts: AccountsOption = None,
    tabs: Annotated[int, typer.Option(min=1, help="The most tabs that may be open.")] = 12,
) -> None:
    """Serve the console to browsers."""
    with _needing_the_extra():
        from assistant.serve.accounts import Accounts
        from assistant.serve.running import run_server
        from assistant.serve.server import ConsoleServer
        from assistant.serve.site import Site
    from assistant.city.folder import load_city
    from assistant.connect import follow_link
    from assistant.desk.desk import Desk
    from assistant.desk.feed import Feed
    from assistant.desk.journal import Journal, default_journal
    from assistant.policy.rules_file import load_rules

    if feed and link:
        raise InputError("give only one of --feed and --link")
    if accounts and not Accounts(accounts).all():
        raise InputError("there are no accounts in it; add one with `moveup account`", accounts)
    served = load_city(city)
    path = journal or default_journal(served)
    flags = {"city": city, "rules": rules, "journal": path, "feed": feed, "district": district}

    def command(account: "Account") -> list[str]:
        who = {"account": account.name} if account.name else {"operator": operator}
        given = [f"--{flag}={value}" for flag, value in (flags | who).items() if value]
        looking = ["--viewer"] if viewer or account.role == "viewer" else []
        # -P keeps a folder named `assistant` in the working folder from being run instead.
        return [sys.executable, "-P", "-m", "assistant", *given, *looking]

    site = Site(host, port, tuple(name or ()), cert, key, proxy)
    server = ConsoleServer(site, Accounts(accounts), command, tabs)
    # Whatever would stop each tab's console is found now, where it can be read.
    policy = load_rules(rules)
    if district:
        served.find.district(district)
    with Journal(path, served) as kept:
        desk = Desk(served, policy, kept)
        if feed:
            Feed(feed, desk)
        run_server(server, follow_link(link, desk) if link else None, _announce, warn)


def _announce(address: str) -> None:
    print(address, flush=True)
    if sys.stderr.isatty():
        warn("Open that in a browser. Ctrl+C stops the server.")


@app.command()
def account(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="With none, list the accounts.")
    ] = None,
    viewer: Annotated[bool, typer.Option("--viewer", help="It can change nothing.")] = False,
    remove: Annotated[bool, typer.Option("--remove", help="Remove it, closing its tabs.")] = False,
    accounts: AccountsOption = None,
) -> None:
    """Add an account for `serve`, or set its password, from the keyboard or standard input."""
    with _needing_the_extra():
        from assistant.serve.accounts import Accounts

    kept = Accounts(accounts)
    if name is None:
        if viewer or remove:
            raise InputError("name the account")
        print("\n".join(f"{each.role:8}  {each.name}" for each in kept.all()) or "No accounts.")
    elif remove:
        kept.remove(name)
        print(f"{name} is removed.")
    else:
        kept.put(name, _password(), "viewer" if viewer else "operator")
        print(f"{name} can sign in as {'a viewer' if viewer else 'an operator'}.")


def _password() -> str:
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass.getpass("Password: ")
    if password != getpass.getpass("Again: "):
        raise InputError("the two passwords differ")
    return password


@contextmanager
def _needing_the_extra() -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        remedy = 'In moveup\'s checkout, run: pip install ".[serve]"'
        raise InputError(f"Serving needs {error.name}. {remedy}") from None
