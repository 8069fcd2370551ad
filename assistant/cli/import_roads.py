"""`moveup import roads`."""

from pathlib import Path
from typing import Annotated

import typer

from assistant.cli.app import JsonOption, import_app, print_json, warn
from assistant.cli.import_city import Crs, DateOrderOption, Encoding, choices_of
from assistant.cli.import_log import ExportColumns, ExportZone, open_export
from assistant.importers.roads import REACH_METRES


@import_app.command("roads")
def roads(
    city: Annotated[Path, typer.Option("--city", metavar="DIR", help="The city folder to add to.")],
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="FILE...", help="OpenStreetMap files, or node and edge tables."),
    ] = None,
    calibrate: Annotated[
        Path | None,
        typer.Option(metavar="EXPORT", help="Fit the travel curve to a dispatch export's trips."),
    ] = None,
    check: Annotated[
        list[Path] | None,
        typer.Option(metavar="EXPORT", help="Score that fit on another export. Repeatable."),
    ] = None,
    reach: Annotated[
        int, typer.Option(metavar="METRES", min=1, max=20_000, help="How near a road must pass.")
    ] = REACH_METRES,
    force: Annotated[bool, typer.Option("--force", help="Replace the city's time tables.")] = False,
    column: ExportColumns = None,
    date_order: DateOrderOption = None,
    timezone: ExportZone = None,
    crs: Crs = "",
    encoding: Encoding = "",
    as_json: JsonOption = False,
) -> None:
    """Work out a city's travel times on a road network, and calibrate them."""
    from assistant.errors import InputError
    from assistant.importers.logs.layout import ROLES
    from assistant.importers.roads.account import account, account_lines, unreached_lines
    from assistant.importers.roads.importing import import_roads

    if not (files or calibrate):
        raise InputError("name the road files, or an export to --calibrate on")
    if check and not calibrate:
        raise InputError("--check scores a fit; name an export to --calibrate on")
    given = choices_of(column, ROLES, date_order, crs, encoding)
    outcome = import_roads(
        city,
        files or [],
        [calibrate, *(check or [])] if calibrate else [],
        lambda path, place: open_export(path, place, city, given, timezone),
        reach,
        force,
    )
    for line in unreached_lines(outcome):
        warn(f"warning: {line}")
    if as_json:
        print_json(account(outcome))
    else:
        print(*account_lines(outcome, city), sep="\n")
