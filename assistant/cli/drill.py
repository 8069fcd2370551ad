"""`moveup drill`."""

import getpass
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.app import (
    CityOption,
    DistrictOption,
    JsonOption,
    ReportOption,
    RulesOption,
    app,
    warn,
)
from assistant.cli.results import FromOption, ToOption, check_report, period_of, show
from assistant.errors import InputError
from assistant.files.text import clean

if TYPE_CHECKING:
    from assistant.board.events import Event
    from assistant.console.drill import DrillSession
    from assistant.drills.office import Office
    from assistant.replay.evenings import SeriousEvening
    from assistant.replay.period import Period

LONG_LOG_HOURS = 12


@app.command()
def drill(
    events: Annotated[
        str | None,
        typer.Argument(
            metavar="[EVENTS]", help="A bundled drill's name, or an event or written log."
        ),
    ] = None,
    make: Annotated[
        str | None,
        typer.Option(metavar="easy|medium|hard", help="Play a new synthetic evening in the city."),
    ] = None,
    seed: Annotated[
        int | None,
        typer.Option(min=0, metavar="S", help="With --make: one seed, one evening. [default: 1]"),
    ] = None,
    list_evenings: Annotated[
        bool, typer.Option("--list", help="List the log's serious evenings, and play none.")
    ] = False,
    evening: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Play that evening of the list.")
    ] = None,
    city: CityOption = None,
    rules: RulesOption = "default",
    start: FromOption = None,
    end: ToOption = None,
    district: DistrictOption = None,
    trainee: Annotated[
        str, typer.Option(metavar="NAME", help="Whose results these are. [default: your login]")
    ] = "",
    results: Annotated[bool, typer.Option("--results", help="Show the results so far.")] = False,
    whole_class: Annotated[
        bool,
        typer.Option("--class", help="Show every trainee's results, and their common mistakes."),
    ] = False,
    json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """A scored training run in the console. Alone, it offers a choice."""
    from assistant.city.folder import load_city
    from assistant.console.drill import DrillSession
    from assistant.drills.drill import Drill
    from assistant.drills.evenings import evening_of, read_drill
    from assistant.drills.making import make_evening
    from assistant.drills.office import Office
    from assistant.files.progress import progress
    from assistant.policy.rules_file import load_rules

    name = clean(trainee)[:200] or _login()
    check_report(report, Path(events) if events else None)
    screen = sys.stdin.isatty() and sys.stdout.isatty() and not json
    if results or whole_class:
        return _results(None if whole_class else name, json, report)
    _check_flags(events, make, seed, list_evenings or bool(evening), bool(start or end), city)
    if make is None and not (events := events or _choose(name, screen, json)):
        return None
    served, policy = load_city(city), load_rules(rules)
    office = Office(served, served.find.district(district) if district else "")
    if events:
        with progress("Reading the evening"):
            path, log = read_drill(events, served, policy)
        if list_evenings:
            _list(log, office, json, report)
            return None
        period = (
            period_of(start, end, served) if start or end else _pick(log, office, evening, screen)
        )
        played = evening_of(path, log, served, policy, period)
    else:
        with progress("Making the evening"):
            played = make_evening(make or "", 1 if seed is None else seed, office, policy)
    session = DrillSession(Drill(served, policy, played, office.district), name)
    return _play(session, screen, json, report)


def _check_flags(
    events: str | None,
    make: str | None,
    seed: int | None,
    picks: bool,
    cuts: bool,
    city: Path | None,
) -> None:
    if make is not None and (events or picks or cuts):
        raise InputError("--make invents its evening, so it takes no log and no part of one.")
    if make is None and seed is not None:
        raise InputError("--seed goes with --make easy, medium or hard.")
    if picks and (cuts or not events):
        raise InputError("--list and --evening go with a log, in place of --from and --to.")
    if city and not events and make is None:
        raise InputError(
            "The bundled drills are in Port Alder. Name an event log for your city, or use --make."
        )


def _list(log: "list[Event]", office: "Office", json: bool, report: Path | None) -> list[int]:
    """A district's evenings keep the numbers that they have in the whole list."""
    from assistant.pages.blocks import Page
    from assistant.replay.evenings import evenings_table, serious_evenings

    city = office.city
    evenings = serious_evenings(log, city)
    ours = [n for n, each in enumerate(evenings, 1) if office.district in ("", *each.districts)]
    table = evenings_table(evenings, city)
    table = replace(table, rows=[table.rows[n - 1] for n in ours])
    if office.district:
        table = replace(table, empty=f"No fire in {office.district} became serious in this log.")
    data = {"format": 1, "evenings": [{"number": n} | evenings[n - 1].as_json(city) for n in ours]}
    show(Page(city.name, office.district, [table]), data, json, report)
    return ours


def _pick(log: "list[Event]", office: "Office", number: int | None, screen: bool) -> "Period":
    """The evening asked for. Of a long log, a trainee at a terminal is asked which."""
    from assistant.replay.evenings import serious_evenings
    from assistant.replay.period import Period

    evenings = serious_evenings(log, office.city)
    if number is None and evenings and _is_long(log):
        if not screen:
            warn(
                "This is a long log. --list shows its serious evenings, and --evening N plays one."
            )
            return Period()
        first = min(_list(log, office, False, None), default=1)
        number = typer.prompt("\nWhich one", default=first, type=int)
    return Period() if number is None else _numbered(evenings, number).period


def _is_long(log: "list[Event]") -> bool:
    return log[-1].at.timestamp() - log[0].at.timestamp() > 3600 * LONG_LOG_HOURS


def _numbered(evenings: "list[SeriousEvening]", number: int) -> "SeriousEvening":
    from assistant.spelling import counted

    if not 1 <= number <= len(evenings):
        held = counted(len(evenings), "serious evening")
        raise InputError(f"There is no evening {number}: this log has {held}.")
    return evenings[number - 1]


def _play(session: "DrillSession", screen: bool, json: bool, report: Path | None) -> None:
    from assistant.drills.page import debrief_page

    if screen:
        from assistant.console.app import run_console

        run_console(lambda: session)
    else:
        from assistant.console.drill_lines import play_by_lines

        play_by_lines(session, sys.stdin, sys.stderr if json else sys.stdout)
    if found := session.debrief:
        show(debrief_page(found), found.as_json(), json, report, debrief_page(found, brief=True))
        return
    warn("The drill was left before its end, so it has no score. `end` finishes one early.")
    if json:
        print("null")


def _choose(trainee: str, screen: bool, json: bool) -> str:
    from assistant.city.folder import load_city
    from assistant.drills.evenings import BUNDLED, briefing
    from assistant.drills.results import kept_results
    from assistant.drills.results_pages import choice_page

    city = load_city()
    drills = [{"name": name, "briefing": briefing(name, city)} for name in BUNDLED]
    show(
        choice_page(kept_results(trainee, warn), city), {"format": 1, "drills": drills}, json, None
    )
    return typer.prompt("\nWhich one", default="1").strip() if screen else ""


def _results(trainee: str | None, json: bool, report: Path | None) -> None:
    from assistant.drills.results import kept_results
    from assistant.drills.results_pages import class_page, common_mistakes, progress_page

    kept = kept_results(trainee, warn)
    data = {
        "format": 1,
        "results": [result.model_dump(mode="json") for result in kept],
        "common_mistakes": [each._asdict() for each in common_mistakes(kept)],
    }
    show(class_page(kept) if trainee is None else progress_page(kept, trainee), data, json, report)


def _login() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "trainee"
