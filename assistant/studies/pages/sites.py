"""The page of `moveup study sites`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from assistant.arrays import Ints
from assistant.city.model import City
from assistant.city.roster import House, Kind
from assistant.pages.blocks import Block, Page, Table, Text
from assistant.pages.maps import CityMap, Layer, Pin
from assistant.spelling import listed, natural
from assistant.studies.changes import Change
from assistant.studies.closure import effects
from assistant.studies.layout import Site
from assistant.studies.pages import study_page
from assistant.studies.ranking import Opening, Siting
from assistant.studies.sites import NOTICEABLE_MINUTES, Comparison, Evaluation, Service
from assistant.studies.words import box_name, no_alarms, percent, seconds, travel, whole

_BOXES_LISTED = 5
_CITYWIDE = "Citywide"
_SERVICE = ("Within 4:00", "First due", "Second due", "Third due")
_TIMES_NOTE = "Each time is the mean / the 90th percentile of alarms / the slowest box."
_CAVEATS = [
    "Times are driving times with every company in quarters. Turning out is not in them, and "
    "mutual aid is left out. 4:00 is the travel time that NFPA 1710 allows the first engine.",
]
_NEW_SITES = "The time tables know only today's houses, so times from a new site are estimates."


def rankings_page(city: City, sitings: dict[Kind, Siting]) -> Page:
    blocks = (block for kind, each in sitings.items() for block in _rankings(city, kind, each))
    caveats = [
        "Each site and closure is measured alone, so their figures do not add up. "
        "Try several together with --open, --close and --move.",
        "Minutes a year favour busy areas. A quiet, remote company loses few of them and leaves "
        "a few people far from help, so read its slowest box too.",
        *_CAVEATS,
        *[_NEW_SITES] * bool(len(city.travel.box_table)),
    ]
    return study_page(city, "Firehouse sites", blocks, caveats)


def comparison_page(city: City, changes: Sequence[Change], both: dict[Kind, Comparison]) -> Page:
    blocks: list[Block] = [Text("", [f"Proposed: {listed(map(str, changes))}."])]
    for kind, each in both.items():
        blocks += _comparison(city, kind, [c for c in changes if c.kind == kind], each)
    built = any(change.goes_to and not change.goes_to.house for change in changes)
    caveats = _CAVEATS + [_NEW_SITES] * (built and bool(len(city.travel.box_table)))
    return study_page(city, "Firehouse sites, today and proposed", blocks, caveats)


def _rankings(city: City, kind: Kind, siting: Siting) -> Iterator[Block]:
    now = siting.today
    rows = [[name, *_cells(service)] for name, service in _areas(now).items()]
    yield Table(f"{kind.title()}s today", ["Area", *_SERVICE], rows, _TIMES_NOTE)
    pins = [Pin(s.lat, s.lon, str(rank), "new") for rank, s in enumerate(siting.best_sites, 1)]
    pins += _pins(((each.company, city.houses[each.house]) for each in siting.closures), "closed")
    yield CityMap(
        f"The first {kind}'s travel time today",
        city,
        [Layer(values=np.maximum(now.first_due, NOTICEABLE_MINUTES), pins=pins)],
        "minutes",
        key=[("new", "best new site, by rank"), ("closed", "closure that would hurt least")],
    )
    yield _openings(f"Best places for a new {kind}", siting.best_sites)
    if siting.best_houses:
        yield _openings(f"Best houses that have no {kind} today", siting.best_houses)
    yield _closures(kind, siting)


def _openings(heading: str, openings: list[Opening]) -> Table:
    columns = ["#", "Site", "First-due alarms a year", "Minutes saved a year", "Citywide mean"]
    rows = [
        [
            *(str(rank), ", ".join(filter(None, (each.site, each.location, each.district)))),
            *(whole(each.alarms_a_year), whole(each.minutes_saved_a_year)),
            *(seconds(-each.mean_minutes_saved), whole(each.alarms_brought_within_240_s)),
        ]
        for rank, each in enumerate(openings, 1)
    ]
    columns.append("Alarms brought within 4:00")
    return Table(heading, columns, rows, empty="None would be first due at any alarm.")


def _closures(kind: Kind, siting: Siting) -> Table:
    columns = ["Company", "District", "First-due alarms a year", "Minutes lost a year"]
    columns += ["2nd-due minutes lost", "Alarms put beyond 4:00", "Its slowest box after"]
    rows = [
        [
            *(each.company, each.district, whole(each.alarms_a_year)),
            *(whole(each.minutes_lost_a_year), whole(each.second_due_minutes_lost_a_year)),
            *(whole(each.alarms_put_beyond_240_s), travel(each.worst_minutes_after)),
        ]
        for each in siting.closures
    ]
    heading = f"{kind.title()} closures that would hurt least"
    note = f"Not ranked: {no_alarms(siting.unranked)}" if siting.unranked else ""
    return Table(heading, columns, rows, note, empty="None can be ranked.")


def _comparison(city: City, kind: Kind, changes: list[Change], both: Comparison) -> Iterator[Block]:
    yield Text(f"{kind.title()}s", list(effects(city, kind, both)))
    yield _change_map(city, kind, changes, both)
    yield _side_by_side(kind, both)
    yield _workloads(kind, both)
    yield _boxes(city, kind, both)


def _side_by_side(kind: Kind, both: Comparison) -> Table:
    before, after = _areas(both.today), _areas(both.proposed)
    changed = [name for name in before if name == _CITYWIDE or before[name] != after[name]]
    rows = [
        row
        for name in changed
        for row in ([name, "today", *_cells(before[name])], ["", "new", *_cells(after[name])])
    ]
    note = _TIMES_NOTE + " No other district changes." * (len(changed) < len(before))
    return Table(f"{kind.title()} travel times", ["Area", "", *_SERVICE], rows, note)


def _pins(marked: Iterable[tuple[str, Site | House | None]], shape: str) -> list[Pin]:
    """One for each place, however many companies it names."""
    names = defaultdict(list)
    for name, place in marked:
        if place:
            names[place.lat, place.lon].append(name)
    return [Pin(*place, ", ".join(each), shape) for place, each in names.items()]


def _change_map(city: City, kind: Kind, changes: list[Change], both: Comparison) -> CityMap:
    change = both.proposed.first_due - both.today.first_due
    noticed = np.abs(change) >= NOTICEABLE_MINUTES
    pins = _pins(((each.company, each.leaves) for each in changes), "closed")
    pins += _pins(((each.company, each.goes_to) for each in changes), "new")
    return CityMap(
        f"Change in the first {kind}'s travel time",
        city,
        [Layer(values=60 * change * noticed, pins=pins)],
        "seconds",
        key=[("closed", "a company leaves"), ("new", "a company comes")],
        focus=_around(city, np.flatnonzero(noticed)),
    )


def _around(city: City, boxes: Ints) -> list[int]:
    """These boxes, and as many of the next closest again as gives a map some context."""
    if not len(boxes):
        return []
    points = city.travel.box_points
    closest = np.argsort(points @ -points[boxes].mean(axis=0))
    return list(np.union1d(boxes, closest[: max(1500, 4 * len(boxes))]).tolist())


def _workloads(kind: Kind, both: Comparison) -> Table:
    before, after = both.today.workload, both.proposed.workload
    shift = {name: after.get(name, 0) - before.get(name, 0) for name in before | after}
    touched = [n for n in shift if abs(shift[n]) >= 0.5 or (n in before) != (n in after)]
    rows = [
        [name, whole(before.get(name)), whole(after.get(name)), f"{shift[name]:+z,.0f}"]
        for name in sorted(touched, key=lambda name: (-abs(shift[name]), natural(name)))
    ]
    heading, columns = f"First-due {kind} alarms a year", ["Company", "Today", "Proposed", "Change"]
    return Table(heading, columns, rows, empty="No company's workload changes.")


def _boxes(city: City, kind: Kind, both: Comparison) -> Table:
    groups = (each.boxes[:_BOXES_LISTED] for each in (both.slower, both.faster) if each)
    rows = [
        [
            *(box_name(city, box), whole(city.boxes.alarms[kind][box])),
            *(travel(both.today.first_due[box]), travel(both.proposed.first_due[box])),
        ]
        for box in (city.boxes.index[name] for group in groups for name in group)
    ]
    columns = ["Box", "Alarms a year", "Today", "Proposed"]
    note = "--json lists every box that gains or loses." if rows else ""
    return Table(f"Boxes where the first {kind}'s time changes most", columns, rows, note)


def _areas(evaluation: Evaluation) -> dict[str, Service]:
    return {_CITYWIDE: evaluation.citywide} | evaluation.districts


def _cells(service: Service) -> list[str]:
    dues = ["/".join(map(travel, (due.mean, due.p90, due.worst))) for due in service.due]
    return [percent(service.share_within_240_s), *dues, *["–"] * (3 - len(dues))]
