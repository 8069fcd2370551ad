"""The page of `moveup study staffing`."""

import math
from collections.abc import Iterator
from statistics import fmean

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.pages.blocks import Block, Page, Table, Text
from assistant.pages.charts import LineChart, Mark, Series
from assistant.spelling import counted, listed
from assistant.studies.closure import hardest_hit
from assistant.studies.districts import how_divided
from assistant.studies.law_check import LawCheck
from assistant.studies.layout import today
from assistant.studies.pages import BUSY_MODEL, demand_caveats, study_page
from assistant.studies.sites import evaluate
from assistant.studies.staffing import Staffing, why_no_seasons
from assistant.studies.words import percent, travel, whole

_CURVE_ROWS = 8


def staffing_page(city: City, studies: dict[Kind, Staffing]) -> Page:
    blocks: list[Block] = [
        Text("", [line for each in studies.items() for line in _findings(city, *each)])
    ]
    blocks.append(_by_hour(studies))
    for kind, study in studies.items():
        blocks += _charts(kind, study)
        blocks += _law(kind, study.check)
    caveats = [
        "Each number is checked: that many companies are put in houses, today's first, and meet "
        "the target for the first company's drive with alarms at that hour's rate. The houses "
        "are chosen for the overall figure. The first guess is by the square-root law, a rule of "
        "thumb that supposes evenly spread companies.",
        BUSY_MODEL,
        *filter(None, [why_no_seasons(city)]),
        *how_divided(city, (each.area for each in studies.values())),
        *demand_caveats(city),
    ]
    if any(each.area != city.name for each in studies.values()):
        caveats.insert(1, "Other districts keep today's companies, which answer here when closest.")
    return study_page(city, "Companies on duty", studies, blocks, caveats)


def _findings(city: City, kind: Kind, study: Staffing) -> Iterator[str]:
    def when(season: str, hour: int) -> str:
        return f"{hour:02}:00" + (f" in {season}" if len(study.seasons) > 1 else "")

    def result(minutes: float, share: float) -> str:
        if not math.isfinite(minutes):
            return "more work than they could do"
        if study.target_share is None:
            return f"{travel(minutes)} ({percent(share)} within 4:00)"
        return percent(share)

    hours = [(hour, season) for season, day in study.seasons.items() for hour in day]
    (low, quiet), (high, busy) = (pick(hours, key=lambda h: h[0].busy) for pick in (min, max))
    then = (result(hour.minutes, hour.share_within) for hour in (low, high))
    now = (result(hour.minutes_today, hour.share_within_today) for hour in (low, high))
    yield (
        f"For {study.target}, {study.area} needs {counted(low.needed, kind)} at its quietest "
        f"({when(quiet, low.hour)}) and {high.needed:,} at its busiest ({when(busy, high.hour)}). "
        f"Simulated in their houses, those give {listed(then)}, and today's "
        f"{study.law.companies} give {listed(now)}. The square-root law's first guess was "
        f"{whole(low.needed_by_law)} and {whole(high.needed_by_law)}."
    )
    logged = city.demand.logged
    if logged and low.needed < study.law.companies and logged.mean_minutes > study.target_minutes:
        yield (
            f"This is no case for fewer {kind}s: the target is met by the model's drive, and the "
            f"logged mean with today's companies is already {travel(logged.mean_minutes)}."
        )
    if low.needed < study.law.companies:
        yield _left_far(city, kind, study)
    if study.new_houses:
        yield (
            f"Today's houses cannot meet that target with {kind}s, so the numbers rest on building "
            f"{counted(len(study.new_houses), 'new house')}."
        )


def _left_far(city: City, kind: Kind, study: Staffing) -> str:
    """What an overall target hides when it is met with fewer companies than today's."""
    now, then = evaluate(city, today(city), kind), study.fewest
    fewest = min(hour.needed for day in study.seasons.values() for hour in day)
    before, after = (travel(each.citywide.due[0].worst) for each in (now, then))
    slowest = f"With {fewest}, even all in quarters, the slowest box is {after} ({before} today)."
    reserve = "These numbers keep no reserve for a great fire or a storm."
    return " ".join([slowest, *hardest_hit(now, then), reserve])


def _by_hour(studies: dict[Kind, Staffing]) -> Table:
    columns: dict[str, list[str]] = {"Hour": [f"{hour:02}:00" for hour in range(24)]}
    for kind, study in studies.items():
        name, whole_year = kind.title(), len(study.seasons) == 1
        for season, day in study.seasons.items():
            if whole_year:
                columns[f"{name} alarms an hour"] = [f"{h.alarms_an_hour:.1f}" for h in day]
                columns[f"{name}s busy"] = [f"{h.busy:.1f}" for h in day]
            needs = [f"{hour.needed} ({whole(hour.needed_by_law)})" for hour in day]
            columns[f"{name}s {'needed' if whole_year else season}"] = needs
    rows, note = list(zip(*columns.values(), strict=True)), "The law's first guess is in brackets."
    return Table("Companies needed on duty", list(columns), rows, note)


def _charts(kind: Kind, study: Staffing) -> Iterator[Block]:
    law, curve = study.law, study.curve
    yield LineChart(
        f"{kind.title()}s needed for {study.target}",
        [
            Series(season, range(25), [hour.needed for hour in (*day, day[-1])], "steps")
            for season, day in study.seasons.items()
        ],
        "Hour of the day",
        "Companies",
        marks=[Mark("today", y=law.companies)],
    )
    numbers, hours = [point.companies for point in curve], ("quietest", "average", "busiest")
    marks = [Mark("today", x=law.companies)]
    if study.target_share is None:
        marks.append(Mark("target", y=60 * study.target_minutes))
    yield LineChart(
        f"Travel time against {kind}s on duty",
        [
            Series(f"{h} hour", numbers, [_drawn(getattr(p, h), study) for p in curve])
            for h in hours
        ],
        "Companies on duty",
        "Mean seconds",
        marks=marks,
    )
    spaced = curve[:: max(1, len(curve) // _CURVE_ROWS)]
    rows = [
        [f"{p.companies}{' (today)' if p.companies == law.companies else ''}"]
        + [travel(getattr(p, hour)) for hour in hours]
        for p in curve
        if p in spaced or p.companies == law.companies
    ]
    columns = [f"{kind.title()}s", *(f"{hour.title()} hour" for hour in hours)]
    overloaded = any("∞" in row for row in rows)
    note = "∞ is more work than so few could do." if overloaded else ""
    yield Table(f"Mean travel time by {kind}s on duty", columns, rows, note)


def _drawn(minutes: float, study: Staffing) -> float:
    """In seconds. Times far beyond the target are left off, or they would flatten the rest."""
    return (
        60 * minutes if minutes < 2.5 * max(study.target_minutes, study.law.minutes) else math.nan
    )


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
    yield Table("One c1 for every district", [*columns, "Error"], rows, folded=True)
    rows = [
        [str(e.available), travel(e.measured_minutes), travel(e.law_minutes), f"{miss:+z.1%}"]
        for e, miss in zip(check.thinned, thinned, strict=True)
    ]
    columns = [f"{kind.title()}s left", "Measured", "By the law", "Error"]
    yield Table("With companies taken away at random", columns, rows, folded=True)


def _verdict(check: LawCheck, by_district: list[float], thinned: list[float]) -> Iterator[str]:
    constants = ", ".join(f"c{n} = {c:.2f}" for n, c in enumerate(check.constants, 1))
    yield f"Road miles to the n-th closest = cn × √(square miles / available): {constants}."
    yield (
        f"One c1 misses a district's distance by {fmean(map(abs, by_district)):.0%} on average, "
        "so the first guess uses the constant of the area studied."
    )
    if check.exponent is not None:
        yield (
            f"As companies are taken away, distance goes as their number to the power "
            f"−{check.exponent:.2f}, where the law says −0.5. Its travel time is off by "
            f"{max(map(abs, thinned)):.1%} at most, down to half the companies."
        )


def _miss(expected: float, measured: float) -> float:
    return expected / measured - 1 if measured else 0.0
