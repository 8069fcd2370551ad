"""`moveup drill`."""

import getpass
import sys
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
    from assistant.console.drill import DrillSession


@app.command()
def drill(
    events: Annotated[
        str | None,
        typer.Argument(metavar="[EVENTS]", help="A bundled drill's name, or an event log."),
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
    json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """A scored training run in the console. Alone, it offers a choice."""
    from assistant.city.folder import load_city
    from assistant.console.drill import DrillSession
    from assistant.drills.drill import Drill
    from assistant.drills.evenings import load_evening
    from assistant.files.progress import progress
    from assistant.policy.rules_file import load_rules

    name = clean(trainee)[:200] or _login()
    check_report(report, Path(events) if events else None)
    screen = sys.stdin.isatty() and sys.stdout.isatty() and not json
    if results:
        return _progress(name, json, report)
    if events is None and city:
        raise InputError("The bundled drills are in Port Alder. Name an event log for your city.")
    if not (choice := events or _choose(name, screen, json)):
        return None
    served, policy = load_city(city), load_rules(rules)
    with progress("Reading the evening"):
        evening = load_evening(choice, served, policy, period_of(start, end, served))
    shift = DrillSession(Drill(served, policy, evening), name, district)
    return _play(shift, screen, json, report)


def _play(shift: "DrillSession", screen: bool, json: bool, report: Path | None) -> None:
    from assistant.drills.page import debrief_page

    if screen:
        from assistant.console.app import run_console

        run_console(lambda: shift)
    else:
        from assistant.console.drill_lines import play_by_lines

        play_by_lines(shift, sys.stdin, sys.stderr if json else sys.stdout)
    if shift.debrief:
        show(debrief_page(shift.debrief), shift.debrief.as_json(), json, report)
    else:
        warn("The drill was left before its end, so it has no score. `end` finishes one early.")
        print("null\n" * json, end="")


def _choose(trainee: str, screen: bool, json: bool) -> str:
    from assistant.city.folder import load_city
    from assistant.drills.evenings import BUNDLED, briefing
    from assistant.drills.page import choice_page
    from assistant.drills.results import kept_results

    city = load_city()
    drills = [{"name": name, "briefing": briefing(name, city)} for name in BUNDLED]
    show(
        choice_page(kept_results(trainee, warn), city), {"format": 1, "drills": drills}, json, None
    )
    return typer.prompt("\nWhich one", default="1").strip() if screen else ""


def _progress(trainee: str, json: bool, report: Path | None) -> None:
    from assistant.drills.page import progress_page
    from assistant.drills.results import kept_results

    kept = kept_results(trainee, warn)
    data = {"format": 1, "results": [result.model_dump(mode="json") for result in kept]}
    show(progress_page(kept, trainee), data, json, report)


def _login() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "trainee"
