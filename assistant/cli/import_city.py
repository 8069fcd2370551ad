"""`moveup import nyc` and `moveup import city`."""

from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from assistant.cli.app import app, import_app, warn
from assistant.files.text import clean

if TYPE_CHECKING:
    from assistant.city.model import City
    from assistant.importers.notes import Notes


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"


def order_of(flag: DateOrder | None) -> Literal["dmy", "mdy"] | None:
    return None if flag is None else "dmy" if flag is DateOrder.DMY else "mdy"


Houses = Annotated[Path, typer.Option("--houses", metavar="FILE", help="The list of firehouses.")]
Incidents = Annotated[
    list[Path] | None,
    typer.Option("--incidents", metavar="FILE", help="A dispatch export, for rates. Repeatable."),
]
Out = Annotated[Path, typer.Option("--out", metavar="DIR", help="The city folder to make.")]
Force = Annotated[bool, typer.Option("--force", help="Replace what is there already.")]
DateOrderOption = Annotated[
    DateOrder | None,
    typer.Option("--date-order", help="Day or month first, where the dates do not tell."),
]


@import_app.command("nyc")
def nyc(
    houses: Houses,
    boxes: Annotated[Path, typer.Option(metavar="FILE", help="The list of alarm boxes.")],
    out: Out,
    incidents: Incidents = None,
    date_order: DateOrderOption = None,
    force: Force = False,
) -> None:
    """Make a city from New York's open data."""
    from assistant.importers.nyc.city import import_nyc

    order = order_of(date_order)
    _run(lambda notes: import_nyc(houses, boxes, incidents or [], notes, order), out, force)


@import_app.command("city")
def city(
    houses: Houses,
    out: Out,
    companies: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The companies and their houses.")
    ] = None,
    incidents: Incidents = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="ROLE=COLUMN", help="The column that plays a role. Repeatable."),
    ] = None,
    name: Annotated[str, typer.Option(help="The city's name on screen.", show_default=False)] = "",
    timezone: Annotated[
        str, typer.Option(metavar="ZONE", help="Such as America/Chicago.", show_default=False)
    ] = "",
    date_order: DateOrderOption = None,
    force: Force = False,
) -> None:
    """Make a city from any list of stations: CSV, TSV, XLSX, JSON or GeoJSON, zipped or not."""
    from assistant.importers.columns import parse_overrides
    from assistant.importers.stations.city import ROLES, Request, import_city

    columns, order = parse_overrides(column or [], ROLES), order_of(date_order)
    request = Request(
        houses, out, companies, incidents or [], columns, clean(name), timezone, order
    )
    _run(lambda notes: import_city(request, notes), out, force)


def _run(read: Callable[["Notes"], "City"], out: Path, force: bool) -> None:
    from assistant.files.progress import progress
    from assistant.importers.new_city import check_destination, write_city
    from assistant.importers.notes import Notes

    check_destination(out, force)
    notes = Notes()
    try:
        with progress("Building the city"):
            write_city(read(notes), out, notes)
    finally:
        for warning in notes.warnings():
            warn(f"warning: {warning}")
        for sentence in notes.said:
            print(clean(sentence))
    for part, sentence in notes.invented.items():
        print(clean(f"INVENTED {part}: {sentence}"))
    if notes.invented:
        print(clean(f"Correct these or accept them, and then run: moveup confirm --city {out}"))


@app.command()
def confirm(
    city: Annotated[Path, typer.Option("--city", metavar="DIR", help="A city folder.")],
    parts: Annotated[
        list[str] | None,
        typer.Argument(metavar="[PART]...", help="numbers, companies, boxes or rates; else all."),
    ] = None,
) -> None:
    """Say that what an import invented has been checked, so that it is no longer marked."""
    from assistant.importers import settings_file

    confirmed, left = settings_file.confirm(city, parts or [])
    for state, marks in (("Confirmed", confirmed), ("Still invented", left)):
        for part, sentence in marks.items():
            print(clean(f"{state}, {part}: {sentence}"))
    if not confirmed:
        print("Nothing in this city is marked as invented.")
