"""`moveup import log`."""

from datetime import tzinfo
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.app import CityOption, JsonOption, import_app, print_json
from assistant.cli.import_city import Crs, DateOrderOption, Encoding, ask, choices_of, order_of
from assistant.cli.results import FromOption, ToOption
from assistant.errors import AmbiguityError, InputError

if TYPE_CHECKING:
    from assistant.city.model import City
    from assistant.importers.choices import Choices
    from assistant.importers.logs.export import Export
    from assistant.replay.evenings import SeriousEvening

_EVENINGS_SHOWN = 20

ExportColumns = Annotated[
    list[str] | None,
    typer.Option("--column", metavar="ROLE=NAME", help="The export's column for a role."),
]
ExportZone = Annotated[
    str | None,
    typer.Option("--timezone", metavar="ZONE", help="The export's, if it is not the city's."),
]


@import_app.command("log")
def log(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A dispatch export.")],
    out: Annotated[Path, typer.Option("--out", metavar="EVENTS", help="The event log to write.")],
    city: CityOption = None,
    start: FromOption = None,
    end: ToOption = None,
    assume: Annotated[
        list[str] | None,
        typer.Option("--assume", metavar="NAME=VALUE", help="Change an assumption. Repeatable."),
    ] = None,
    column: ExportColumns = None,
    date_order: DateOrderOption = None,
    timezone: ExportZone = None,
    crs: Crs = "",
    encoding: Encoding = "",
    as_json: JsonOption = False,
) -> None:
    """Make an event log from a dispatch export."""
    from assistant.city.folder import load_city
    from assistant.importers.logs.account import account, account_lines
    from assistant.importers.logs.assumptions import Assumptions
    from assistant.importers.logs.convert import serious_events, window_of, write_log
    from assistant.importers.logs.layout import ROLES
    from assistant.replay.evenings import serious_evenings

    assumed, place = Assumptions.of(assume or []), load_city(city)
    window = window_of(start, end, place.timezone, order_of(date_order))
    given = choices_of(column, ROLES, date_order, crs, encoding)
    export = open_export(file, place, city, given, timezone)
    written = write_log(export, out, assumed, window)
    evenings = serious_evenings(serious_events(written, window, place.timezone), place)
    if as_json:
        listed = [evening.as_json(place) for evening in evenings]
        print_json(account(export, written, assumed) | {"serious_evenings": listed})
    else:
        print(*account_lines(export, written, out), sep="\n")
        _list_evenings(evenings, place)


def _list_evenings(evenings: list["SeriousEvening"], city: "City") -> None:
    if evenings:
        from assistant.pages.blocks import Page
        from assistant.pages.terminal import print_page
        from assistant.replay.evenings import evenings_table

        print_page(Page("", "", [evenings_table(evenings[:_EVENINGS_SHOWN], city)]))
    if (more := len(evenings) - _EVENINGS_SHOWN) > 0:
        print(f"`moveup drill LOG` lists the other {more:,}.")


def open_export(
    file: Path, city: "City", folder: Path | None, given: "Choices", zone: ExportZone
) -> "Export":
    """What a person has to be asked about it is saved in the city's folder, for the next export."""
    from assistant.importers.choices import Choices, SavedChoices, settle
    from assistant.importers.logs.export import Export

    saved, answers = SavedChoices.of(folder), Choices()

    def asking(doubt: AmbiguityError) -> str:
        nonlocal answers
        if answer := ask(doubt):
            answers = answers.with_flag(doubt.flag, answer)
        return answer

    export = settle(
        lambda choices: Export(file, city, choices, _zone(zone)), given, saved.log, asking
    )
    if folder and answers != Choices():
        saved.model_copy(update={"log": answers.over(saved.log)}).save(folder)
    return export


def _zone(name: str | None) -> tzinfo | None:
    from zoneinfo import ZoneInfo

    try:
        return ZoneInfo(name) if name else None
    except (KeyError, ValueError, OSError):
        raise InputError(f"--timezone takes a name such as Europe/London, not '{name}'") from None
