"""`moveup import nyc`, `moveup import city` and `moveup confirm`."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from assistant.cli.app import app, import_app, warn
from assistant.errors import AmbiguityError, InputError
from assistant.files.text import clean

if TYPE_CHECKING:
    from assistant.importers.choices import Choices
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
Crs = Annotated[
    str,
    typer.Option(
        "--crs",
        metavar="CODE",
        help="The system of projected coordinates, such as EPSG:3857, if the file does not say.",
        show_default=False,
    ),
]
Encoding = Annotated[
    str,
    typer.Option(
        "--encoding",
        metavar="NAME",
        help="The code page of a file that is not Unicode, such as cp1250. [default: a guess]",
        show_default=False,
    ),
]
_COLUMN_HELP = (
    "The column that plays a role; ROLE= reads none. Repeatable. Roles: id (kept as written), "
    "number (taken out of the text), name, district, lat, lon, point, closed, type, apparatus, "
    "engines, ladders; companies.id, .kind, .house, .status, .mutual_aid; and incidents. before "
    "one of `import log`'s, or incidents.district."
)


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
    from assistant.files.progress import progress
    from assistant.importers.new_city import write_city
    from assistant.importers.nyc.city import import_nyc

    with _account(out, force) as notes, progress("Building the city"):
        made = import_nyc(houses, boxes, incidents or [], notes, order_of(date_order))
        write_city(made, out, notes)
    _say_invented(notes, out)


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
        typer.Option(metavar="ROLE=COLUMN", help=_COLUMN_HELP),
    ] = None,
    name: Annotated[
        str,
        typer.Option(
            help="On screen. [default: the list's city, or --out]",
            show_default=False,
        ),
    ] = "",
    timezone: Annotated[
        str,
        typer.Option(
            metavar="ZONE",
            help="Such as America/Chicago. [default: by the map]",
            show_default=False,
        ),
    ] = "",
    date_order: DateOrderOption = None,
    crs: Crs = "",
    encoding: Encoding = "",
    keep: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Keep this station, by name or as 'line 7'. Repeatable."),
    ] = None,
    leave_out: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Leave this row out, named likewise. Repeatable."),
    ] = None,
    kind: Annotated[
        list[str] | None,
        typer.Option(
            metavar="WORD=KIND",
            help="What a roster's word means, as in T=tanker; WORD= leaves those out. Repeatable.",
        ),
    ] = None,
    like: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Take the choices saved in this city. [default: --out]"),
    ] = None,
    force: Force = False,
) -> None:
    """Make a city from any list of stations: a table, a workbook or a map layer, zipped or not."""
    from assistant.city.model import City
    from assistant.files.progress import progress
    from assistant.importers.choices import FILE, Choices, SavedChoices, parse_kinds, settle
    from assistant.importers.new_city import write_city
    from assistant.importers.stations.city import ROLES, Request, import_city
    from assistant.importers.stations.sketch import sketch

    own = Choices(keep=tuple(keep or ()), leave_out=tuple(leave_out or ()), kind=parse_kinds(kind))
    given = choices_of(column, ROLES, date_order, crs, encoding).over(own)
    request = Request(houses, out, companies, incidents or [], clean(name), timezone)
    if like and not (like / FILE).is_file():
        raise InputError(f"there is no {FILE} here to take choices from", like)
    with _account(out, force) as notes:
        saved = SavedChoices.of(like or out)

        def attempt(choices: Choices) -> City:
            notes.clear()
            with progress("Building the city"):
                made, to_save = import_city(request, choices, saved, notes)
                write_city(made, out, notes, {FILE: to_save.text()})
            return made

        made = settle(attempt, given, saved.city, ask)
    print("", *sketch(made), "", sep="\n")
    _say_invented(notes, out)


def choices_of(
    column: list[str] | None,
    roles: tuple[str, ...],
    order: DateOrder | None,
    crs: str,
    encoding: str,
) -> "Choices":
    """From the flags that every import shares."""
    from assistant.importers.choices import Choices, known_encoding
    from assistant.importers.columns import parse_overrides
    from assistant.importers.projections import projection_of

    if crs:
        projection_of(crs)
    columns, code_page = parse_overrides(column or [], roles), known_encoding(encoding)
    return Choices(column=columns, date_order=order_of(order), crs=crs, encoding=code_page)


def ask(doubt: AmbiguityError) -> str:
    """The value of the flag that settles a doubt, if there is a person at a terminal to ask."""
    if not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return ""
    warn(str(doubt).partition("; ")[0] + ".")
    answers = {str(number): answer for number, answer in enumerate(doubt.answers, 1)}
    for number, answer in answers.items():
        warn(f"  {number}  {doubt.flag} {answer}{' (none)' if answer.endswith('=') else ''}")
    prompt = "Which" if answers else f"Give {doubt.flag}"
    while True:
        print(f"{prompt} (Enter stops)? ", end="", file=sys.stderr, flush=True)
        reply = clean(sys.stdin.readline())
        if not (reply and answers) or reply in answers:
            return answers.get(reply, reply)


@contextmanager
def _account(out: Path, force: bool) -> Iterator["Notes"]:
    """Notes for an import into `out`, which are printed however it ends."""
    from assistant.importers.new_city import check_destination
    from assistant.importers.notes import Notes

    check_destination(out, force)
    notes = Notes()
    try:
        yield notes
    finally:
        for warning in notes.warnings():
            warn(f"warning: {warning}")
        for sentence in notes.said:
            print(clean(sentence))


def _say_invented(notes: "Notes", out: Path) -> None:
    for part, sentence in notes.invented.items():
        print(clean(f"INVENTED {part}: {sentence}"))
    if notes.invented:
        print(clean(f"Correct these or accept them, and then run: moveup confirm --city {out}"))


@app.command()
def confirm(
    city: Annotated[Path, typer.Option("--city", metavar="DIR", help="A city folder.")],
    parts: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PART]...", help="selection, numbers, companies, boxes or rates; else all."
        ),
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
