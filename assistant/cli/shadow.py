"""`moveup shadow` and `moveup report`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.app import (
    CityOption,
    DistrictOption,
    JournalOption,
    JsonOption,
    ReportOption,
    RulesOption,
    app,
    warn,
)
from assistant.cli.results import FromOption, ToOption, check_report, period_of, show
from assistant.errors import InputError

if TYPE_CHECKING:
    from assistant.city.model import City
    from assistant.shadow.report import JournalReport

CsvOption = Annotated[
    Path | None, typer.Option("--csv", metavar="DIR", help="Also write CSV files here.")
]


@app.command()
def shadow(
    feed: Annotated[
        Path | None, typer.Option(metavar="FILE", help="What the dispatchers do, as events.")
    ] = None,
    journal: JournalOption = None,
    city: CityOption = None,
    rules: RulesOption = "default",
    district: DistrictOption = None,
    screen: Annotated[bool, typer.Option(help="Open the console, if there is a terminal.")] = True,
    once: Annotated[
        bool, typer.Option("--once", help="Read the feed to its end, report, and exit.")
    ] = False,
    demo: Annotated[
        bool, typer.Option("--demo", help="Do that with the bundled synthetic feed.")
    ] = False,
    json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Advise beside the manual system, changing nothing."""
    from assistant.city.folder import load_city
    from assistant.desk.journal import Journal
    from assistant.policy.rules_file import load_rules
    from assistant.replay.period import Period
    from assistant.shadow import unattended
    from assistant.shadow.follower import Shadow, shadow_journal
    from assistant.shadow.report import report_on

    path, once = _feed(feed, city, demo, once), once or demo
    if report and not once:
        raise InputError("--report goes with --once. While shadow runs, use `moveup report`.")
    served, policy = load_city(city), load_rules(rules)
    kept = journal or (None if demo else shadow_journal(served))
    check_report(report, path, kept)

    def begin() -> Shadow:
        return Shadow(served, policy, path, Journal(kept, served) if kept else None)

    if screen and not (once or json) and sys.stdin.isatty() and sys.stdout.isatty():
        from assistant.console.app import run_console
        from assistant.console.shadow import ShadowSession

        run_console(lambda: ShadowSession(begin(), district))
    else:
        with begin() as running:
            if once:
                unattended.read_to_end(running, warn)
                found = report_on(running.desk.journal.events, served, policy, Period())
                _show(found, served, json, report, brief=True)
                return
            unattended.follow(running, json, warn)
    warn(f"For the comparison: moveup report --journal {kept}" + f" --city {city}" * bool(city))


def _feed(feed: Path | None, city: Path | None, demo: bool, once: bool) -> Path:
    from assistant.files.bundled import DATA

    if demo and (feed or city):
        raise InputError("--demo brings its own feed and city; for yours, use --once.")
    if demo:
        return DATA / "shadow" / "manual-evening.jsonl"
    if feed is None:
        raise InputError("Name the feed with --feed FILE, or try --demo.")
    if once and not feed.exists():
        raise InputError("no such file", feed)
    return feed


@app.command("report")
def report_command(
    journal: JournalOption = None,
    city: CityOption = None,
    rules: RulesOption = "default",
    start: FromOption = None,
    end: ToOption = None,
    json: JsonOption = False,
    report: ReportOption = None,
    csv: CsvOption = None,
) -> None:
    """Compare a journal's advice with its real moves, and give the statistical record."""
    from assistant.city.folder import load_city
    from assistant.desk.journal import Journal, default_journal
    from assistant.policy.rules_file import load_rules
    from assistant.shadow.report import report_on
    from assistant.shadow.spreadsheets import write_spreadsheets

    served = load_city(city)
    policy, period = load_rules(rules), period_of(start, end, served)
    path = journal or default_journal(served)
    check_report(report, path)
    with Journal(path, served, read_only=True) as record:
        found = report_on(record.events, served, policy, period)
    if csv:
        write_spreadsheets(found, csv)
        warn(f"Wrote CSV files in {csv}.")
    _show(found, served, json, report)


def _show(
    found: "JournalReport", city: "City", json: bool, report: Path | None, brief: bool = False
) -> None:
    from assistant.shadow.page import report_page

    page = report_page(found, city)
    show(page, found.model_dump(mode="json"), json, report, report_page(found, city, brief))
