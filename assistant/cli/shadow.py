"""`moveup shadow`, `moveup report` and `moveup suggest`."""

import gc
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.app import (
    CityOption,
    DistrictOption,
    JournalOption,
    JsonOption,
    OperatorOption,
    ReportOption,
    RulesOption,
    app,
    warn,
)
from assistant.cli.connect import LinkOption
from assistant.cli.results import FromOption, ToOption, check_report, period_of, show
from assistant.errors import InputError

if TYPE_CHECKING:
    from collections.abc import Callable

    from assistant.board.events import Event
    from assistant.city.model import City
    from assistant.policy.rules import Rules
    from assistant.shadow.follower import Shadow
    from assistant.shadow.report import JournalReport

SUGGEST_EVENTS = 180_000
"""About a fortnight of New York."""

CsvOption = Annotated[
    Path | None, typer.Option("--csv", metavar="DIR", help="Also write CSV files here.")
]


@app.command()
def shadow(
    feed: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="What the dispatchers do, as events; with --once, or a written log.",
        ),
    ] = None,
    link: LinkOption = None,
    typed: Annotated[
        bool,
        typer.Option("--typed", help="No feed: an observer types what the office does."),
    ] = False,
    journal: JournalOption = None,
    city: CityOption = None,
    rules: RulesOption = "default",
    district: DistrictOption = None,
    operator: OperatorOption = None,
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

    _check_source(feed, link, typed, demo, once)
    path, once = _feed(feed, city, demo, once), once or demo
    if report and not once:
        raise InputError("--report goes with --once. While shadow runs, use `moveup report`.")
    served, policy = load_city(city), load_rules(rules)
    office = served.find.district(district) if district else None
    kept = journal or (None if demo else shadow_journal(served))
    check_report(report, path, kept)
    written = _written(path, served, policy, once)

    def begin() -> Shadow:
        record = Journal(kept, served) if kept else None
        source = path if written is None else None
        return Shadow(served, policy, source, record, link=link, operator=operator)

    if once:
        _collect_seldom()
        with begin() as running:
            if written is None:
                unattended.read_to_end(running, warn)
            else:
                unattended.take_written(running, written, warn)
            found = report_on(running.desk.journal.events, served, policy, Period())
        return _show(found, served, json, report, brief=True)
    on_screen = screen and not json and all(s and s.isatty() for s in (sys.stdin, sys.stdout))
    _follow(begin, typed, office, on_screen, json)
    flags = f" --city {city}" if city else ""
    return warn(f"For the comparison: moveup report --journal {kept}{flags}")


def _follow(
    begin: "Callable[[], Shadow]", typed: bool, office: str | None, on_screen: bool, json: bool
) -> None:
    from assistant.cli.chat import converse
    from assistant.shadow import unattended
    from assistant.shadow.observer import WELCOME, Observer

    if on_screen:
        from assistant.console.app import run_console
        from assistant.console.shadow import ShadowSession, TypedShadowSession

        run_console(lambda: (TypedShadowSession if typed else ShadowSession)(begin(), office))
        return
    with begin() as running:
        if typed:
            warn(WELCOME)
            converse(Observer(running, office), json)
        else:
            unattended.follow(running, json, warn)


def _check_source(feed: Path | None, link: str | None, typed: bool, demo: bool, once: bool) -> None:
    if demo and feed:
        raise InputError("--demo brings its own feed and city; for yours, use --once.")
    if (sources := sum(map(bool, (feed, link, typed, demo)))) > 1:
        raise InputError("Give only one of --feed, --link, --typed and --demo.")
    if not sources:
        raise InputError(
            "Name the feed with --feed FILE or --link FILE, use --typed, or try --demo."
        )
    if typed and once:
        raise InputError("--once reads a file. For a written log, use --feed FILE --once.")
    if typed and sys.stdin is None:
        raise InputError("--typed reads its lines from standard input, which is closed")


def _feed(feed: Path | None, city: Path | None, demo: bool, once: bool) -> Path | None:
    from assistant.files.bundled import DATA

    if demo and city:
        raise InputError("--demo brings its own feed and city; for yours, use --once.")
    if feed and once and not feed.exists():
        raise InputError("no such file", feed)
    return DATA / "shadow" / "manual-evening.jsonl" if demo else feed


def _written(path: Path | None, city: "City", rules: "Rules", once: bool) -> "list[Event] | None":
    """A written log is read whole first, so that a line in doubt leaves the journal untouched."""
    from assistant.replay.timed_lines import is_written
    from assistant.replay.written_log import read_written

    if not (path and is_written(path)):
        return None
    if not once:
        raise InputError(
            "a written log is read with --once; to type one as it goes, use --typed", path
        )
    return read_written(path, city, rules)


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
    _collect_seldom()
    with Journal(path, served, read_only=True) as record:
        found = report_on(record.events, served, policy, period)
    if csv:
        write_spreadsheets(found, csv)
        warn(f"Wrote CSV files in {csv}.")
    _show(found, served, json, report)


@app.command("suggest")
def suggest_command(
    journal: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="A shadow or live journal. [default: the city's live one]"
        ),
    ] = None,
    city: CityOption = None,
    rules: RulesOption = "default",
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write them as a rules file that extends --rules."),
    ] = None,
    most: Annotated[
        int, typer.Option(min=1, metavar="N", help="Study this many events of a longer journal.")
    ] = SUGGEST_EVENTS,
    json: JsonOption = False,
) -> None:
    """Propose the rules that would bring the advice closer to what the dispatchers do."""
    from assistant.city.folder import load_city
    from assistant.desk.journal import Journal, default_journal
    from assistant.files.writing import write_text
    from assistant.policy.rules_file import load_rules
    from assistant.shadow.suggest import suggest
    from assistant.shadow.suggest_page import rules_file, suggestions_page

    served, policy = load_city(city), load_rules(rules)
    path = journal or default_journal(served)
    if out and (out.is_dir() or out.resolve() in [p.resolve() for p in (path, *policy.paths)]):
        raise InputError(
            "--out needs a file of its own, not a folder, the journal or the rules", out
        )
    _collect_seldom()
    with Journal(path, served, read_only=True) as record:
        found = suggest(record, served, policy, most)
    if out:
        write_text(out, rules_file(found, policy, out))
    show(suggestions_page(found), found.model_dump(mode="json"), json, None)
    if out:
        warn(f"Wrote {out}. Read it, and to try it, give it as --rules.")


def _collect_seldom() -> None:
    """Boards are many small objects with no cycles, which the collector would walk in vain."""
    gc.set_threshold(200_000)


def _show(
    found: "JournalReport", city: "City", json: bool, report: Path | None, brief: bool = False
) -> None:
    from assistant.shadow.page import report_page

    page = report_page(found, city)
    show(page, found.model_dump(mode="json"), json, report, report_page(found, city, brief))
