"""`moveup fetch nyc`."""

import os
import re
from datetime import UTC
from pathlib import Path
from typing import Annotated

import typer

from assistant.cli.app import app
from assistant.cli.import_city import Force
from assistant.errors import InputError
from assistant.spelling import counted

fetch_app = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
app.add_typer(fetch_app, name="fetch", help="Download a city's open data.")


@fetch_app.command("nyc")
def nyc(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the files go.")] = Path(
        "nyc-data"
    ),
    first: Annotated[
        str | None,
        typer.Option("--from", metavar="DAY", help="First day. [default: a year before the last]"),
    ] = None,
    last: Annotated[
        str | None,
        typer.Option("--to", metavar="DAY", help="Last day of incidents. [default: the latest]"),
    ] = None,
    portal: Annotated[
        str, typer.Option(metavar="URL", help="The Socrata portal.")
    ] = "https://data.cityofnewyork.us",
    force: Force = False,
) -> None:
    """Download New York's firehouses, alarm boxes and incidents.

    An application token in SOCRATA_APP_TOKEN lifts the portal's throttling.
    """
    from assistant.files.dates import parse_time
    from assistant.importers.nyc.fetch import destinations, fetch_nyc
    from assistant.importers.socrata import Portal

    if not re.fullmatch(
        r"https?://[a-z0-9-]{1,63}(\.[a-z0-9-]{1,63})*(:\d{1,5})?(/[\w./-]*)?", portal, re.A | re.I
    ):
        raise InputError(f"--portal takes an http:// or https:// address, not '{portal}'")
    token = os.environ.get("SOCRATA_APP_TOKEN", "").strip()
    if not (token.isascii() and token.isprintable()):
        raise InputError("SOCRATA_APP_TOKEN has characters that no token has")
    days = (parse_time(day, UTC).date() if day else None for day in (first, last))
    paths = destinations(out, force)
    for role, rows in fetch_nyc(Portal(portal, token), paths, *days).items():
        print(f"{paths[role]}: {counted(rows, 'row')}")
    flags = " ".join(f'--{role} "{path}"' for role, path in paths.items())
    print(f"Next: moveup import nyc {flags} --out nyc")
