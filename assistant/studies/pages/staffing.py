"""The page of `moveup study staffing`."""

from collections.abc import Iterator
from statistics import fmean

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.pages.blocks import Block, Page, Table, Text
from assistant.pages.charts import LineChart, Mark, Series
from assistant.spelling import counted
from assistant.studies.districts import has_districts
from assistant.studies.law_check import LawCheck
from assistant.studies.pages import demand_caveats, study_page
from assistant.studies.staffing import Staffing, why_no_seasons
from assistant.studies.words import QUARTERED, travel

_CURVE_ROWS = 8


def staffing_page(city: City, studies: dict[Kind, Staffing]) -> Page:
    blocks: list[Block] = [Text("", [_finding(kind, each) for kind, each in studies.items()])]
    blocks.append(_by_hour(studies))
    for kind, study in studies.items():
        blocks += _charts(kind, study)
        blocks += _law(kind, study.check)
    caveats = [
        "Times are the first company's mean drive by the square-root law, with companies spread "
        "as they are today. The target is today's time in an average hour unless --target sets it.",
        "The law takes the companies left to be evenly spread. Busy ones leave holes where the "
        "alarms are, so busy hours are slower than shown and their numbers are a lower bound. It "
        "keeps no reserve for large fires.",
        *filter(None, [why_no_seasons(city)]),
        *[QUARTERED] * (not has_districts(city)),
        *demand_caveats(city, "hours", "incidents"),
    ]
    return study_page(city, "Companies on duty", blocks, caveats)


def _finding(kind: Kind, study: Staffing) -> str:
    def when(season: str, hour: int) -> str:
        return f"{hour:02}:00" + (f" in {season}" if len(study.seasons) > 1 else "")

    hours = [(hour, season) for season, day in study.seasons.items() for hour in day]
    (low, quiet), (high, busy) = (pick(hours, key=lambda h: h[0].busy) for pick in (min, max))
    return (
        f"For a mean of {travel(study.target_minutes)}, {study.area} needs "
        f"{counted(low.needed, kind)} at its quietest ({when(quiet, low.hour)}) and "
        f"{high.needed:,} at its busiest ({when(busy, high.hour)}). Today's "
        f"{study.law.companies} give {travel(low.minutes_today)} and {travel(high.minutes_today)}."
    )


def _by_hour(studies: dict[Kind, Staffing]) -> Table:
    columns, days = ["Hour"], list[list[str]]()
    for kind, study in studies.items():
        whole_year = len(study.seasons) == 1
        for season, day in study.seasons.items():
            if whole_year:
                columns += [f"{kind.title()} alarms an hour", f"{kind.title()}s busy"]
                days += [[f"{h.alarms_an_hour:.1f}" for h in day], [f"{h.busy:.1f}" for h in day]]
            columns.append(f"{kind.title()}s {'needed' if whole_year else season}")
            days.append([str(hour.needed) for hour in day])
    rows = [[f"{hour:02}:00", *(day[hour] for day in days)] for hour in range(24)]
    return Table("Companies needed on duty", columns, rows)


def _charts(kind: Kind, study: Staffing) -> Iterator[Block]:
    law, curve = study.law, study.curve
    yield LineChart(
        f"{kind.title()}s needed for {travel(study.target_minutes)}",
        [
            Series(season, range(25), [hour.needed for hour in (*day, day[-1])], "steps")
            for season, day in study.seasons.items()
        ],
        "Hour of the day",
        "Companies",
        marks=[Mark("today", y=law.companies)],
    )
    numbers, hours = [point.companies for point in curve], ("quietest", "average", "busiest")
    yield LineChart(
        f"Travel time against {kind}s on duty",
        [Series(f"{h} hour", numbers, [60 * getattr(p, h) for p in curve]) for h in hours],
        "Companies on duty",
        "Mean seconds",
        marks=[Mark("today", x=law.companies), Mark("target", y=60 * study.target_minutes)],
    )
    spaced = curve[:: max(1, len(curve) // _CURVE_ROWS)]
    rows = [
        [f"{p.companies}{' (today)' * (p.companies == law.companies)}"]
        + [travel(getattr(p, hour)) for hour in hours]
        for p in curve
        if p in spaced or p.companies == law.companies
    ]
    columns = [f"{kind.title()}s", *(f"{hour.title()} hour" for hour in hours)]
    yield Table(f"Mean travel time by {kind}s on duty", columns, rows)


def _law(kind: Kind, check: LawCheck) -> Iterator[Block]:
    by_district = [_miss(each.law_miles, each.measured_miles) for each in check.districts]
    thinned = [_miss(each.law_minutes, each.measured_minutes) for each in check.thinned]
    yield Text(f"The square-root law for {kind}s", list(_verdict(check, by_district, thinned)))
    rows = [
        [
            *(each.district, f"{each.square_miles:.1f}", str(each.companies)),
            *(f"{figure:.2f}" for figure in (each.constant, each.measured_miles, each.law_miles)),
            f"{miss:+z.0%}",
        ]
        for each, miss in zip(check.districts, by_district, strict=True)
    ]
    columns = ["District", "Square miles", "Companies", "Own c1", "Miles measured", "By the law"]
    yield Table("One c1 for every district", [*columns, "Error"], rows)
    rows = [
        [str(e.available), travel(e.measured_minutes), travel(e.law_minutes), f"{miss:+z.1%}"]
        for e, miss in zip(check.thinned, thinned, strict=True)
    ]
    columns = [f"{kind.title()}s left", "Measured", "By the law", "Error"]
    yield Table("With companies taken away at random", columns, rows)


def _verdict(check: LawCheck, by_district: list[float], thinned: list[float]) -> Iterator[str]:
    constants = ", ".join(f"c{n} = {c:.2f}" for n, c in enumerate(check.constants, 1))
    yield f"Road miles to the n-th closest = cn × √(square miles / available): {constants}."
    yield (
        f"One c1 misses a district's distance by {fmean(map(abs, by_district)):.0%} on average, "
        "so staffing uses the constant of the area studied."
    )
    if check.exponent is not None:
        yield (
            f"As companies are taken away, distance goes as their number to the power "
            f"−{check.exponent:.2f}, where the law says −0.5. Its travel time is off by "
            f"{max(map(abs, thinned)):.1%} at most, down to half the companies."
        )


def _miss(expected: float, measured: float) -> float:
    return expected / measured - 1 if measured else 0.0
