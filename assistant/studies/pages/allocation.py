"""The page of `moveup study allocation`."""

import math
from collections.abc import Iterator

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.pages.blocks import Block, Page, Table, Text
from assistant.pages.charts import LineChart, Mark, Series
from assistant.spelling import counted
from assistant.studies.allocation import Allocation, Optimum, Range
from assistant.studies.districts import has_districts
from assistant.studies.pages import demand_caveats, study_page
from assistant.studies.words import JOINED, QUARTERED, seconds, travel

_MOST_ROWS = 12
_MOST_COLUMNS = 8


def allocation_page(city: City, ranges: dict[Kind, Range]) -> Page:
    caveats = [
        "Each allocation has the least sum over districts of alarms × minutes^beta. Beta 1 gives "
        "the least citywide travel time; as it grows, the slowest district counts for more.",
        "Times are the first company's mean drive by the square-root law, in an average hour. It "
        "takes a district's new houses to be placed as well as its present ones.",
        *[QUARTERED] * (not has_districts(city)),
        *[JOINED] * any(" + " in name for each in ranges.values() for name in each.laws),
        *demand_caveats(city, "incidents"),
    ]
    blocks = (block for kind, each in ranges.items() for block in _blocks(kind, each))
    return study_page(city, "Companies by district", blocks, caveats)


def _blocks(kind: Kind, study: Range) -> Iterator[Block]:
    heading = f"{counted(study.companies, kind)} among {counted(len(study.laws), 'district')}"
    yield Text(heading, list(_findings(study)))
    yield _chart(kind, study)
    yield _along_the_curve(kind, study)
    yield _by_district(kind, study)


def _findings(study: Range) -> Iterator[str]:
    now, closest = study.today, study.closest
    yield (
        f"Today: {travel(now.mean_minutes)} citywide, and {travel(now.worst_minutes)} in "
        f"{max(now.minutes, key=now.minutes.__getitem__)}, the slowest district."
    )
    if closest.allocation.companies == now.companies:
        yield f"Today's allocation is on the curve: it is the best for beta {_betas(closest)}."
    else:
        yield f"Closest to today is beta {_betas(closest)}: {_against(now, closest)}."
    for name, end in (("Efficiency", study.curve[0]), ("Equity", study.curve[-1])):
        if end is not closest:
            yield f"{name}: {_against(now, end)}."


def _against(now: Allocation, optimum: Optimum) -> str:
    then = optimum.allocation
    added = sum(then.companies.values()) - sum(now.companies.values())
    resized = f"{abs(added)} {'added' if added > 0 else 'closed'} and " if added else ""
    return (
        f"{resized}{counted(optimum.moved, 'company')} moved, "
        f"{seconds(then.mean_minutes - now.mean_minutes)} citywide and "
        f"{seconds(then.worst_minutes - now.worst_minutes)} in the slowest district"
    )


def _chart(kind: Kind, study: Range) -> LineChart:
    def point(allocation: Allocation) -> tuple[float, float]:
        return 60 * allocation.worst_minutes, 60 * allocation.mean_minutes

    points = (point(optimum.allocation) for optimum in study.curve)
    x, y = zip(*sorted(points, key=lambda at: (at[0], -at[1])), strict=True)
    labels: dict[tuple[float, float], list[str]] = {}
    ends = {"efficiency": study.curve[0].allocation, "equity": study.curve[-1].allocation}
    for name, allocation in (ends | {"today": study.today}).items():
        labels.setdefault(point(allocation), []).append(name)
    return LineChart(
        f"What equity costs in {kind} travel time",
        [Series("best allocations", x, y)],
        "Mean seconds in the slowest district",
        "Mean seconds citywide",
        marks=[Mark(" = ".join(names), *at) for at, names in labels.items()],
    )


def _along_the_curve(kind: Kind, study: Range) -> Table:
    names = list(study.laws) if len(study.laws) <= _MOST_COLUMNS else []

    def row(label: str, each: Allocation, moved: str) -> list[str]:
        times = travel(each.mean_minutes), travel(each.worst_minutes)
        return [label, *(str(each.companies[name]) for name in names), *times, moved]

    spaced = study.curve[:: math.ceil(len(study.curve) / _MOST_ROWS)]
    rows, strong = [], set[tuple[int, int]]()
    columns = ["Beta", *names, "Mean", "Worst", "Moved"]
    for optimum in study.curve:
        if optimum in (*spaced, study.closest, study.curve[-1]):
            rows.append(row(_betas(optimum), optimum.allocation, str(optimum.moved)))
        if optimum is study.closest:
            strong = {(len(rows), column) for column in range(len(columns))}
            rows.append(row("today", study.today, "–"))
    note = "The mean is citywide, the worst is the slowest district's, and moves are from today."
    note += " --json has every step." * (len(spaced) < len(study.curve))
    return Table(f"{kind.title()}s, from efficiency to equity", columns, rows, note, strong=strong)


def _by_district(kind: Kind, study: Range) -> Table:
    optima = study.curve[0], study.closest, study.curve[-1]
    shown = study.today, *(optimum.allocation for optimum in optima)
    rows = [
        [
            *(name, f"{law.alarms_an_hour:.2f}"),
            *(f"{each.companies[name]} at {travel(each.minutes[name])}" for each in shown),
        ]
        for name, law in study.laws.items()
    ]
    columns = ["District", "Alarms an hour"]
    columns += ["Today", "Efficiency", "Closest to today", "Equity"]
    return Table(f"{kind.title()}s and their mean travel time, by district", columns, rows)


def _betas(optimum: Optimum) -> str:
    low, high = (f"{b:.3g}".replace("inf", "∞") for b in (optimum.beta_from, optimum.beta_to))
    return low if low == high else f"{low}–{high}"
