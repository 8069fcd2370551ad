"""`moveup study`: the planning models."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from assistant.cli.app import CityOption, JsonOption, ReportOption, RulesOption, app
from assistant.cli.results import check_report, show
from assistant.errors import InputError

if TYPE_CHECKING:
    from assistant.city.model import City
    from assistant.city.roster import Kind

Result = TypeVar("Result")

study_app = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
app.add_typer(study_app, name="study", help="Plan sites, allocation, staffing and first alarms.")


KindOption = Annotated[
    str | None,
    typer.Option("--kind", metavar="KIND", help="Study one kind of company only, such as ladder."),
]


@study_app.command()
def sites(
    folder: CityOption = None,
    close: Annotated[
        list[str] | None, typer.Option(metavar="NAMES", help="Companies or houses to close.")
    ] = None,
    move: Annotated[
        list[str] | None, typer.Option(metavar="NAME@PLACE", help="A company or house to move.")
    ] = None,
    add: Annotated[
        list[str] | None,
        typer.Option(
            "--open", metavar="KIND@PLACE", help="A new company; engine+ladder is a quint."
        ),
    ] = None,
    exclude: Annotated[
        list[str] | None,
        typer.Option(
            metavar="LAND",
            help="Put no company here: a district, a circle (1.5mi@PLACE) or a GeoJSON file.",
        ),
    ] = None,
    top: Annotated[int, typer.Option(min=1, metavar="N", help="Length of each ranking.")] = 5,
    kind: KindOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Rank new sites and closures, or compare a layout with today's.

    A PLACE is a house, a box or LAT,LON. --close, --move, --open and --exclude can be repeated.
    """
    from assistant.studies.changes import kinds_lost, kinds_to_compare, read_changes
    from assistant.studies.data import study_data
    from assistant.studies.land import read_land
    from assistant.studies.pages.sites import comparison_page, rankings_page
    from assistant.studies.ranking import study_siting
    from assistant.studies.sites import compare

    city, kinds = _begin(folder, kind, report)
    excluded = read_land(city, exclude or ())
    if changes := read_changes(city, close or (), move or (), add or ()):
        if exclude:
            raise InputError("--exclude is for the rankings, not for --close, --move or --open.")
        touched = kinds_to_compare(city, changes, kinds[0] if kind else None)
        both = _for_each(touched, "Simulating both layouts", lambda k: compare(city, changes, k))
        page = comparison_page(city, changes, both)
        data = study_data(
            "sites", city, both, changes=changes, kinds_lost=kinds_lost(city, changes)
        )
    else:
        ranked = _for_each(
            kinds, "Trying every site", lambda k: study_siting(city, k, top, excluded)
        )
        page = rankings_page(city, ranked, excluded.names)
        data = study_data("sites", city, ranked, excluded=excluded.names)
    show(page, data, as_json, report)


@study_app.command()
def allocation(
    folder: CityOption = None,
    companies: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="Share out this many, not today's.")
    ] = None,
    kind: KindOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Share companies among districts, from efficiency to equity."""
    from assistant.studies.allocation import study_allocation
    from assistant.studies.data import study_data
    from assistant.studies.pages.allocation import allocation_page

    city, kinds = _begin(folder, kind, report)
    ranges = _for_each(
        kinds, "Checking allocations", lambda k: study_allocation(city, k, companies)
    )
    show(allocation_page(city, ranges), study_data("allocation", city, ranges), as_json, report)


@study_app.command()
def staffing(
    folder: CityOption = None,
    target: Annotated[
        str | None,
        typer.Option(
            metavar="M:SS",
            help="The first company's drive: a mean (3:30, 3.5 or 210s), or a share "
            "('90% within 4:00'). [default: today's mean]",
        ),
    ] = None,
    district: Annotated[str | None, typer.Option(metavar="NAME", help="One district.")] = None,
    seasons: Annotated[
        bool | None, typer.Option(help="Split by season. [default: if the data allows]")
    ] = None,
    kind: KindOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Count the companies needed on duty, by hour and season."""
    from assistant.studies.data import study_data
    from assistant.studies.pages.staffing import staffing_page
    from assistant.studies.staffing import study_staffing
    from assistant.studies.target import read_target

    standard = None if target is None else read_target(target)
    city, kinds = _begin(folder, kind, report)
    needs = _for_each(
        kinds,
        "Checking numbers on duty",
        lambda k: study_staffing(city, k, standard, district, seasons),
    )
    show(staffing_page(city, needs), study_data("staffing", city, needs), as_json, report)


@study_app.command()
def dispatch(
    folder: CityOption = None,
    rules_name: RulesOption = "default",
    box: Annotated[
        str | None, typer.Option("--box", metavar="BOX", help="[default: in the busiest area]")
    ] = None,
    kind: KindOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Tabulate how many companies to send to a first alarm."""
    from assistant.policy.checking import check_rules
    from assistant.policy.rules_file import load_rules
    from assistant.studies.data import study_data
    from assistant.studies.first_alarms import busiest_box, study_first_alarms
    from assistant.studies.pages.first_alarms import first_alarms_page

    city, kinds = _begin(folder, kind, report)
    rules = check_rules(load_rules(rules_name), city)
    check_report(report, *rules.paths)
    place = busiest_box(city) if box is None else city.boxes.index[city.find.box(box)]
    tables = {each: study_first_alarms(city, rules, each, place) for each in kinds}
    page = first_alarms_page(city, place, tables)
    show(page, study_data("dispatch", city, tables), as_json, report)


def _begin(folder: Path | None, only: str | None, report: Path | None) -> "tuple[City, list[Kind]]":
    from assistant.city.folder import load_city
    from assistant.studies.changes import find_kind

    check_report(report, *(f for end in ("csv", "yaml") if folder for f in folder.glob(f"*.{end}")))
    city = load_city(folder)
    return city, list(city.kinds) if only is None else [find_kind(city, only)]


def _for_each(
    kinds: "list[Kind]", doing: str, study: "Callable[[Kind], Result]"
) -> "dict[Kind, Result]":
    from assistant.files.progress import progress

    results = {}
    for kind in kinds:
        with progress(f"{doing}: {kind}s"):
            results[kind] = study(kind)
    return results
