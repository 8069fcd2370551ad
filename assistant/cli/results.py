"""A result in its three forms: a table, JSON and an HTML page; and the period that it covers."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.app import print_json, warn
from assistant.errors import InputError

if TYPE_CHECKING:
    from assistant.city.model import City
    from assistant.pages.blocks import Page
    from assistant.replay.period import Period

FromOption = Annotated[str | None, typer.Option("--from", metavar="TIME", help="Begin here.")]
ToOption = Annotated[str | None, typer.Option("--to", metavar="TIME", help="Stop here.")]


def period_of(start: str | None, end: str | None, city: "City") -> "Period":
    from assistant.importers.logs.convert import window_of
    from assistant.replay.period import Period

    return Period(*window_of(start, end, city.timezone, None))


def check_report(report: Path | None, *sources: Path | None) -> None:
    """Refuse a bad `--report` before the work, not after it."""
    if report and report.is_dir():
        raise InputError("this is a folder; name a file", report)
    if report and report.resolve() in (source.resolve() for source in sources if source):
        raise InputError("--report would write over a file that it is made from", report)


def show(
    page: "Page", data: object, json: bool, report: Path | None, brief: "Page | None" = None
) -> None:
    """The terminal gets `brief`, if there is one."""
    from assistant.pages.html import write_page
    from assistant.pages.terminal import print_page

    if report:
        # First, so that a pipe closed early does not lose it.
        write_page(page, report)
    if json:
        print_json(data)
    else:
        print_page(brief or page)
    if report:
        warn(f"Wrote {report}.")
