"""`moveup` by itself: the full-screen console."""

import gc
from pathlib import Path
from typing import Annotated

import typer

from assistant.cli.app import (
    CityOption,
    DistrictOption,
    JournalOption,
    OperatorOption,
    RulesOption,
    app,
)
from assistant.errors import InputError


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
    district: DistrictOption = None,
    operator: OperatorOption = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Advice on which fire companies to relocate. With no command, opens the console."""
    if command := context.invoked_subcommand:
        if city or journal or feed or district or operator or rules != "default":
            raise InputError(f"Flags go after the command: moveup {command} --city ...")
        return
    # Loading makes no garbage worth looking for. The console turns collection on again.
    gc.disable()
    from assistant.city.folder import load_city
    from assistant.console.app import run_console
    from assistant.console.session import Session
    from assistant.desk.desk import Desk
    from assistant.desk.feed import Feed
    from assistant.desk.journal import Journal, default_journal
    from assistant.policy.rules_file import load_rules

    served, policy = load_city(city), load_rules(rules)
    office = served.find.district(district) if district else None

    def make_session() -> Session:
        path = journal or default_journal(served)
        desk = Desk(served, policy, Journal(path, served), operator=operator)
        session = Session(desk, office, Feed(feed, desk) if feed else None)
        session.tell(f"The board is kept in {path}.")
        return session

    run_console(make_session)
