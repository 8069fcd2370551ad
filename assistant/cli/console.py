"""`moveup` by itself: the full-screen console."""

import gc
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
)
from assistant.cli.connect import LinkOption
from assistant.errors import InputError

if TYPE_CHECKING:
    from assistant.connect.connector import Connector


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"moveup {version('moveup')}")
        raise typer.Exit


@app.callback(invoke_without_command=True)
def console(
    context: typer.Context,
    city: CityOption = None,
    rules: RulesOption = "default",
    journal: JournalOption = None,
    feed: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Follow a growing file of events.")
    ] = None,
    link: LinkOption = None,
    district: DistrictOption = None,
    operator: OperatorOption = None,
    viewer: Annotated[
        bool, typer.Option("--viewer", help="Watch and ask questions, but change nothing.")
    ] = False,
    account: Annotated[str | None, typer.Option(hidden=True)] = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Advice on which fire companies to relocate. With no command, opens the console."""
    if command := context.invoked_subcommand:
        given = city, journal, feed, link, district, operator, viewer, account
        if any(given) or rules != "default":
            raise InputError(f"Flags go after the command: moveup {command} --city ...")
        return
    if feed and link:
        raise InputError("Give --feed or --link, not both.")
    # Loading makes no garbage worth looking for. The console turns collection on again.
    gc.disable()
    from assistant.city.folder import load_city
    from assistant.console.app import run_console
    from assistant.console.session import Session, ViewerSession
    from assistant.desk.desk import Desk
    from assistant.desk.feed import Feed
    from assistant.desk.journal import Journal, default_journal
    from assistant.policy.rules_file import load_rules

    served, policy = load_city(city), load_rules(rules)
    office = served.find.district(district) if district else None

    def make_session() -> Session:
        path = journal or default_journal(served)
        desk = Desk(
            served, policy, Journal(path, served), operator=operator, viewer=viewer, account=account
        )
        source: Feed | Connector | None = Feed(feed, desk) if feed else None
        if link:
            from assistant.connect import follow_link

            source = follow_link(link, desk)
        session = (ViewerSession if viewer else Session)(desk, office, source)
        session.tell(f"The board is kept in {path}.")
        return session

    run_console(make_session)
