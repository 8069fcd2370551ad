"""`moveup replay` and `moveup simulate`."""

import gc
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.app import CityOption, JsonOption, ReportOption, app
from assistant.cli.results import check_report, show
from assistant.errors import InputError

if TYPE_CHECKING:
    from assistant.policy.rules import Rules
    from assistant.replay.coverage import CoverageMetric
    from assistant.replay.scenario import Scenario

MOST_ALARMS = 200_000
MOST_MULTIPLIER = 1000

RuleSets = Annotated[
    list[str] | None,
    typer.Option(
        "--rules",
        metavar="FILE|NAME",
        help="A rules file, or a bundled set. Give several to compare them. [default: default]",
    ),
]
Planners = Annotated[
    list[str] | None,
    typer.Option(
        "--planner", metavar="A,B", help="The planners to compare. [default: all but heuristic]"
    ),
]
District = Annotated[
    str, typer.Option("--district", metavar="NAME", help="Measure this district's boxes alone.")
]


@app.command()
def replay(
    events: Annotated[
        Path, typer.Argument(metavar="EVENTS", help="An event log, in JSON Lines or written.")
    ],
    city: CityOption = None,
    rules: RuleSets = None,
    planner: Planners = None,
    district: District = "",
    json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Compare planners or rules on an event log."""
    from assistant.files.progress import progress
    from assistant.replay.logs import read_scenario

    check_report(report, events)
    metric, rule_sets = _setting(city, rules, district, report)
    with progress(f"Reading {events.name}"), _kept_to_the_end():
        scenario = read_scenario(events, metric.city, rule_sets[0])
    _compare(f"replay of {events.name}", metric, [scenario], rule_sets, planner, json, report)


@app.command()
def simulate(
    alarms: Annotated[
        int, typer.Option(min=1, max=MOST_ALARMS, metavar="N", help="How many alarms to draw.")
    ] = 3600,
    seed: Annotated[
        int, typer.Option(min=0, metavar="S", help="The same seed gives the same alarms.")
    ] = 1,
    multiplier: Annotated[
        float, typer.Option(metavar="X", help="Times the usual alarm rate, in --district if given.")
    ] = 1.0,
    serious: Annotated[
        float, typer.Option(metavar="X", help="A further multiplier, on serious fires alone.")
    ] = 1.0,
    start: Annotated[
        str, typer.Option(metavar="TIME", help="When it begins. [default: 2025-06-02 00:00]")
    ] = "",
    city: CityOption = None,
    rules: RuleSets = None,
    planner: Planners = None,
    district: District = "",
    json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Compare planners or rules on random alarms."""
    from assistant.files.dates import parse_time
    from assistant.files.progress import progress
    from assistant.replay.random_alarms import Conditions, random_alarms

    for flag, value in (("--multiplier", multiplier), ("--serious", serious)):
        if math.isnan(value) or not 0 < value <= MOST_MULTIPLIER:
            raise InputError(f"{flag} must be above 0 and at most {MOST_MULTIPLIER:,}.")
    metric, rule_sets = _setting(city, rules, district, report)
    begins = parse_time(start, metric.city.timezone).timestamp() if start else None
    conditions = Conditions(multiplier, serious, metric.district, begins)
    with progress("Drawing alarms"), _kept_to_the_end():
        scenarios = random_alarms(metric.city, alarms, seed, conditions)
    title = f"random alarms, seed {seed}"
    if multiplier != 1:
        title += f", at {multiplier:g} times the rate"
    if serious != 1:
        title += f", serious fires × {serious:g}"
    _compare(title, metric, scenarios, rule_sets, planner, json, report)


@contextmanager
def _kept_to_the_end() -> Iterator[None]:
    """A scenario is many small objects and no garbage, which the collector would walk in vain."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _setting(
    folder: Path | None, rules: list[str] | None, district: str, report: Path | None
) -> "tuple[CoverageMetric, list[Rules]]":
    """Everything that can be refused is, before the long work begins."""
    from assistant.city.folder import load_city
    from assistant.policy.checking import check_rules
    from assistant.policy.rules_file import load_rules
    from assistant.replay.coverage import CoverageMetric

    city = load_city(folder)
    rule_sets = [load_rules(name) for name in _names(rules or []) or ["default"]]
    for each in rule_sets:
        check_rules(each, city)
        check_report(report, *each.paths)
    return CoverageMetric(city, rule_sets[0], district and city.find.district(district)), rule_sets


def _names(flags: list[str]) -> list[str]:
    """Split at commas, unless that is a file's own name."""
    parts = ([flag] if "," in flag and Path(flag).is_file() else flag.split(",") for flag in flags)
    return [name.strip() for names in parts for name in names if name.strip()]


def _compare(
    title: str,
    metric: "CoverageMetric",
    scenarios: "Sequence[Scenario]",
    rule_sets: "list[Rules]",
    planners: list[str] | None,
    json: bool,
    report: Path | None,
) -> None:
    from assistant.replay.comparison import Comparison, columns_for
    from assistant.replay.page import brief_page, full_page

    columns = columns_for(rule_sets, _names(planners or []), scenarios[0].has_moves)
    comparison = Comparison(metric, scenarios, columns)
    page, brief = full_page(comparison, title), brief_page(comparison, title)
    show(page, comparison.as_json(), json, report, brief)
