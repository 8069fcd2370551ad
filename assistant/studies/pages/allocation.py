"""The page of `moveup study allocation`."""

import math
from collections import defaultdict
from collections.abc import Iterator

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.pages.blocks import Block, Page, Table, Text
from assistant.pages.charts import LineChart, Mark, Series
from assistant.spelling import counted, listed
from assistant.studies.allocation import Allocation, Checked, Optimum, Range
from assistant.studies.districts import how_divided
from assistant.studies.pages import BUSY_MODEL, demand_caveats, study_page
from assistant.studies.sites import NOTICEABLE_MINUTES
from assistant.studies.words import seconds, travel

_MOST_ROWS = 12
_MOST_COLUMNS = 8


def allocation_page(city: City, ranges: dict[Kind, Range]) -> Page:
    caveats = [
        "Of the allocations tried, Efficiency is the quickest citywide, and Equity the quickest in "
        "its slowest district. Each has the least sum over districts of alarms × minutes^beta: as "
        "beta grows from 1, the slowest district counts for more.",
        "The square-root law proposes the allocations, as if a district's houses could be spaced "
        "anew for each number. Each is then checked in today's houses: a district gives up the "
        "companies that it misses least, or doubles up where that helps most. Trust the check.",
        BUSY_MODEL,
        *how_divided(city, (name for each in ranges.values() for name in each.laws)),
        *demand_caveats(city),
    ]
    blocks = (block for kind, each in ranges.items() for block in _blocks(kind, each))
    return study_page(city, "Companies by district", ranges, blocks, caveats)


def _blocks(kind: Kind, study: Range) -> Iterator[Block]:
    heading = f"{counted(study.companies, kind)} among {counted(len(study.laws), 'district')}"
    if len(study.laws) == 1:
        mean = travel(study.closest.allocation.checked.mean_minutes)
        said = f"Too few to share out, so the city is one area. Counting busy companies: {mean}."
        yield Text(counted(study.companies, kind), [said])
        return
    yield Text(heading, list(_findings(study)))
    yield _chart(kind, study)
    yield _along_the_curve(kind, study)
    yield _by_district(kind, study)


def _choices(study: Range) -> dict[str, Optimum]:
    """The two ends are chosen by their checked times, since the law's own may check badly."""

    def times(optimum: Optimum) -> tuple[float, float]:
        return optimum.allocation.checked.mean_minutes, optimum.allocation.checked.worst_minutes

    return {
        "Efficiency": min(study.curve, key=times),
        "Closest to today": study.closest,
        "Equity": min(study.curve, key=lambda optimum: times(optimum)[::-1]),
    }


def _findings(study: Range) -> Iterator[str]:
    checked = study.today.checked
    yield (
        f"Today, counting busy companies: {travel(checked.mean_minutes)} citywide, and "
        f"{travel(checked.worst_minutes)} in "
        f"{max(checked.minutes, key=checked.minutes.__getitem__)}, the slowest district."
    )
    names = defaultdict(list)
    for name, optimum in _choices(study).items():
        names[_against(study.today, optimum)].append(name.lower())
    yield from (f"{listed(each).capitalize()}: {said}" for said, each in names.items())


def _against(now: Allocation, optimum: Optimum) -> str:
    then = optimum.allocation
    if then.companies == now.companies:
        return "today's allocation."
    added = sum(then.companies.values()) - sum(now.companies.values())
    resized = f"{abs(added)} {'added' if added > 0 else 'closed'} and " if added else ""
    mean, worst = _change(now.checked, then.checked)
    law_mean, law_worst = _change(now, then)
    said = (
        f"{resized}{counted(optimum.moved, 'company')} moved. Checked in today's houses, "
        f"{seconds(mean)} citywide and {seconds(worst)} in whichever district is slowest (the "
        f"square-root law says {seconds(law_mean)} and {seconds(law_worst)})."
    )
    growth = {name: new - now.checked.minutes[name] for name, new in then.checked.minutes.items()}
    loser = max(growth, key=growth.__getitem__)
    if growth[loser] >= NOTICEABLE_MINUTES:
        said += f" {loser} loses most, {seconds(growth[loser])}."
    if not added and min(mean, worst) > -NOTICEABLE_MINUTES:
        said += " It is no better than today's."
    return said


def _change(now: Allocation | Checked, then: Allocation | Checked) -> tuple[float, float]:
    return then.mean_minutes - now.mean_minutes, then.worst_minutes - now.worst_minutes


def _chart(kind: Kind, study: Range) -> LineChart:
    def point(allocation: Allocation) -> tuple[float, float]:
        return 60 * allocation.checked.worst_minutes, 60 * allocation.checked.mean_minutes

    points = (point(optimum.allocation) for optimum in study.curve)
    x, y = zip(*sorted(points, key=lambda at: (at[0], -at[1])), strict=True)
    labels: dict[tuple[float, float], list[str]] = {}
    ends = {name.lower(): _choices(study)[name].allocation for name in ("Efficiency", "Equity")}
    for name, allocation in (ends | {"today": study.today}).items():
        labels.setdefault(point(allocation), []).append(name)
    return LineChart(
        f"What equity costs in {kind} travel time",
        [Series("the law's allocations, checked", x, y, "dots")],
        "Mean seconds in the slowest district",
        "Mean seconds citywide",
        "Each dot is an allocation that the law proposes, as checked in today's houses.",
        marks=[Mark(" = ".join(names), *at) for at, names in labels.items()],
    )


def _along_the_curve(kind: Kind, study: Range) -> Table:
    names = list(study.laws) if len(study.laws) <= _MOST_COLUMNS else []

    def row(label: str, each: Allocation, moved: str) -> list[str]:
        times = [travel(each.checked.mean_minutes), travel(each.checked.worst_minutes)]
        times.append(f"{travel(each.mean_minutes)}/{travel(each.worst_minutes)}")
        return [label, *(str(each.companies[name]) for name in names), *times, moved]

    spaced = study.curve[:: math.ceil(len(study.curve) / _MOST_ROWS)]
    rows, strong = [], set[tuple[int, int]]()
    columns = ["Beta", *names, "Mean", "Worst", "By the law", "Moved"]
    for optimum in study.curve:
        if optimum in (*spaced, *_choices(study).values(), study.curve[-1]):
            rows.append(row(_betas(optimum), optimum.allocation, str(optimum.moved)))
        if optimum is study.closest:
            strong = {(len(rows), column) for column in range(len(columns))}
            rows.append(row("today", study.today, "–"))
    note = "The mean is citywide, the worst is the slowest district's, and moves are from today."
    return Table(f"{kind.title()}s, from efficiency to equity", columns, rows, note, strong=strong)


def _by_district(kind: Kind, study: Range) -> Table:
    choices = _choices(study)
    shown = study.today, *(optimum.allocation for optimum in choices.values())
    rows = [
        [
            *(name, f"{law.alarms_an_hour:.2f}"),
            *(f"{each.companies[name]} at {travel(each.checked.minutes[name])}" for each in shown),
        ]
        for name, law in study.laws.items()
    ]
    columns = ["District", "Alarms an hour", "Today", *choices]
    return Table(f"{kind.title()}s and their checked mean travel time, by district", columns, rows)


def _betas(optimum: Optimum) -> str:
    low, high = (f"{b:.3g}".replace("inf", "∞") for b in (optimum.beta_from, optimum.beta_to))
    return low if low == high else f"{low}–{high}"
