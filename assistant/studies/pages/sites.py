"""The page of `moveup study sites`."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from assistant.arrays import Ints
from assistant.city.model import City
from assistant.city.roster import House, Kind
from assistant.pages.blocks import Block, Page, Table, Text
from assistant.pages.maps import CityMap, Layer, Pin
from assistant.spelling import listed, natural
from assistant.studies.alarms import alarms_a_year
from assistant.studies.certainty import LEANING_SHARE, Certainty, doubtful_boxes
from assistant.studies.changes import Change
from assistant.studies.closure import effects, is_much_of, none_left
from assistant.studies.layout import Site
from assistant.studies.pages import BUSY_MODEL, demand_caveats, study_page
from assistant.studies.ranking import Closure, Opening, Siting
from assistant.studies.sites import NOTICEABLE_MINUTES, Evaluation, LayoutComparison, Service
from assistant.studies.words import about, box_name, no_alarms, percent, travel, whole

_BOXES_LISTED = 5
_CITYWIDE = "Citywide"
_CERTAINTY = ("Likely range", "Stays listed", "With everyone home")
_SERVICE = ("Within 4:00", "First due", "Second due", "Third due")
_TIMES_NOTE = "Each time is the mean / the 90th percentile of alarms / the slowest box."
_STANDARD = "4:00 is the drive that NFPA 1710 allows the first engine, for 90% of alarms."
_MINUTES = "Minutes a year add up the first company's extra time, or time saved, over every alarm."
_NEW_SITES = "The time tables know only today's houses, so times from a new site are estimates."


def rankings_page(city: City, sitings: dict[Kind, Siting], excluded: Sequence[str] = ()) -> Page:
    blocks: list[Block] = []
    if excluded:
        blocks.append(Text("", [f"No company is put in {listed(excluded, 'or')}."]))
    blocks += [block for kind, each in sitings.items() for block in _rankings(city, kind, each)]
    log = "as long as the city's" if city.demand.days_observed else "of a year"
    caveats = [
        _MINUTES,
        BUSY_MODEL,
        f"The range and 'stays listed' come from resampling the alarms, as other logs {log} "
        "might have them. Two entries are tied unless one wins nine times in ten.",
        "Each site and closure is measured alone, so their figures do not add up. "
        "Each area serves other boxes than those ranked above it.",
        _STANDARD,
        *demand_caveats(city),
    ]
    if len(city.travel.box_table):
        caveats.append(_NEW_SITES)
    first = next(iter(sitings.values())).today.busy
    return study_page(city, "Firehouse sites", sitings, blocks, caveats, first)


def comparison_page(
    city: City, changes: Sequence[Change], both: dict[Kind, LayoutComparison]
) -> Page:
    blocks: list[Block] = [
        Text("", [f"Proposed: {listed(map(str, changes))}.", *none_left(city, changes)])
    ]
    for kind, each in both.items():
        blocks += _comparison(city, kind, [c for c in changes if kind in c.kinds], each)
    caveats = [_MINUTES, BUSY_MODEL, _STANDARD, *demand_caveats(city)]
    if len(city.travel.box_table) and any(c.goes_to and not c.goes_to.house for c in changes):
        caveats.append(_NEW_SITES)
    first = next(iter(both.values())).today.busy
    return study_page(city, "Firehouse sites, today and proposed", both, blocks, caveats, first)


def _rankings(city: City, kind: Kind, siting: Siting) -> Iterator[Block]:
    now = siting.today
    yield _with_companies_busy(kind, {"Today": now})
    rows = [[name, *_cells(service)] for name, service in _areas(now).items()]
    yield Table(
        f"{kind.title()}s today, with everyone in quarters", ["Area", *_SERVICE], rows, _TIMES_NOTE
    )
    pins = [
        Pin(each.lat, each.lon, _letter(place), "new", each.radius_miles)
        for place, each in enumerate(siting.best_sites)
    ]
    pins += _pins(((each.company, city.houses[each.house]) for each in siting.closures), "closed")
    yield CityMap(
        f"The first {kind}'s drive today, with everyone in quarters",
        city,
        [Layer(values=np.maximum(now.first_due, NOTICEABLE_MINUTES), pins=pins)],
        "minutes",
        key=[("new", "best area for a new company"), ("closed", "closure that would hurt least")],
    )
    yield _openings(city, f"Best areas for a new {kind}", siting.best_sites, _area_name)
    if siting.best_houses:
        yield _openings(
            city, f"Best houses that have no {kind} today", siting.best_houses, _house_name
        )
    yield _closures(city, kind, siting)


def _with_companies_busy(kind: Kind, layouts: dict[str, Evaluation]) -> Table:
    rows = [
        [
            *(name, str(each.companies), travel(each.busy.mean_minutes)),
            *(percent(each.busy.share_within_240_s), percent(each.busy.share_none_free)),
        ]
        for name, each in layouts.items()
        if each.busy
    ]
    columns = ["", f"{kind.title()}s", "Mean", "Within 4:00", "Alarms with none free"]
    return Table(f"The first {kind}'s drive, counting busy companies", columns, rows)


def _letter(place: int) -> str:
    """A, B... Z, A2: the map cannot go by ranks, which may be shared."""
    return chr(ord("A") + place % 26) + (str(place // 26 + 1) if place >= 26 else "")


def _area_name(place: int, area: Opening) -> str:
    near = f"within {area.radius_miles:.1f} mi of" if area.radius_miles >= 0.05 else "at"
    return f"{_letter(place)}: {near} {_house_name(place, area)}"


def _house_name(_: int, house: Opening) -> str:
    return ", ".join(filter(None, (house.site, house.location, house.district)))


def _openings(
    city: City, heading: str, openings: list[Opening], name: Callable[[int, Opening], str]
) -> Table:
    columns = ["Rank", "Where", "Minutes saved a year", *_CERTAINTY, "Alarms brought within 4:00"]
    rows = [
        [
            *(_rank(each.certainty), _flagged(name(place, each), each)),
            whole(each.minutes_saved_a_year),
            *_certainty(each.certainty, each.minutes_saved_everyone_home),
            whole(each.alarms_brought_within_240_s),
        ]
        for place, each in enumerate(openings)
    ]
    note = " ".join(_doubts(city, openings))
    return Table(heading, columns, rows, note, empty="No site on the land allowed would save time.")


def _closures(city: City, kind: Kind, siting: Siting) -> Table:
    columns = ["Rank", "Company", "Minutes lost a year", *_CERTAINTY]
    columns += ["Alarms put beyond 4:00", "Its slowest box after"]
    rows = [
        [
            _rank(each.certainty),
            _flagged(_company_name(city, kind, each), each),
            whole(each.minutes_lost_a_year),
            *_certainty(each.certainty, each.minutes_lost_everyone_home),
            *(whole(each.alarms_put_beyond_240_s), travel(each.worst_minutes_after)),
        ]
        for each in siting.closures
    ]
    notes = list(_doubts(city, siting.closures))
    if siting.closures:
        notes.append(
            f"Only time as an ordinary {kind} is counted, not special duties or other kinds of "
            "work. Minutes favour busy areas: a quiet, remote company loses few of them and leaves "
            "a few people far from help, so read its slowest box too."
        )
    if waits := [
        f"{about(each.minutes_lost_waiting)} of {each.company}'s"
        for each in siting.closures
        if is_much_of(max(each.minutes_lost_waiting, 0), each.minutes_lost_a_year)
    ]:
        notes.append(f"Waits with no {kind} free, and no mutual aid, are {listed(waits)} minutes.")
    if siting.unranked:
        notes.append(f"Not ranked: {no_alarms(siting.unranked)}")
    heading = f"{kind.title()} closures that would hurt least"
    return Table(heading, columns, rows, " ".join(notes), empty="None can be ranked.")


def _company_name(city: City, kind: Kind, closure: Closure) -> str:
    """With whatever else the city would lose by closing it."""
    company = city.companies[closure.company]
    besides = [*(f"also {other}" for other in company.kinds if other != kind), *company.tags]
    name = f"{company.id} ({', '.join(besides)})" if besides else company.id
    return ", ".join(filter(None, (name, closure.district)))


def _rank(certainty: Certainty) -> str:
    return "–".join(map(str, sorted({certainty.best_rank, certainty.worst_rank})))


def _flagged(name: str, entry: Opening | Closure) -> str:
    return f"{name} (?)" if entry.doubtful_share >= LEANING_SHARE else name


def _certainty(certainty: Certainty, everyone_home: float) -> list[str]:
    span = f"{about(certainty.low_minutes)}–{about(certainty.high_minutes)}"
    return [span, f"{certainty.stays_listed:.0%}", whole(everyone_home)]


def _doubts(city: City, entries: Sequence[Opening | Closure]) -> Iterator[str]:
    if not entries:
        return
    if (tied := entries[0].certainty.worst_rank) > 1:
        yield f"First place is a tie among {tied}."
    if (again := sum(each.certainty.stays_listed for each in entries)) < len(entries) - 0.05:
        log = "Another log" if city.demand.days_observed else "Another year's alarms"
        yield (
            f"{log} would list about {again:.1f} of these {len(entries)} again, "
            "or fewer if more than chance had changed."
        )
    if any(each.doubtful_share >= LEANING_SHARE for each in entries):
        yield "(?) leans on doubtful boxes, which give a third or more of its minutes."


def _comparison(
    city: City, kind: Kind, changes: list[Change], both: LayoutComparison
) -> Iterator[Block]:
    yield Text(f"{kind.title()}s", list(effects(city, kind, both)))
    yield _with_companies_busy(kind, {"Today": both.today, "Proposed": both.proposed})
    yield _change_map(city, kind, changes, both)
    yield _side_by_side(kind, both)
    yield _workloads(kind, both)
    yield _boxes(city, kind, both)


def _side_by_side(kind: Kind, both: LayoutComparison) -> Table:
    before, after = _areas(both.today), _areas(both.proposed)
    changed = [
        name for name in before if name == _CITYWIDE or _cells(before[name]) != _cells(after[name])
    ]
    rows = [
        row
        for name in changed
        for row in ([name, "today", *_cells(before[name])], ["", "new", *_cells(after[name])])
    ]
    note = _TIMES_NOTE + (" No other district changes." if len(changed) < len(before) else "")
    return Table(
        f"{kind.title()} times with everyone in quarters", ["Area", "", *_SERVICE], rows, note
    )


def _pins(marked: Iterable[tuple[str, Site | House | None]], shape: str) -> list[Pin]:
    """One for each place, however many companies it names."""
    names = defaultdict(list)
    for name, place in marked:
        if place:
            names[place.lat, place.lon].append(name)
    return [Pin(*place, ", ".join(each), shape) for place, each in names.items()]


def _change_map(city: City, kind: Kind, changes: list[Change], both: LayoutComparison) -> CityMap:
    change = both.change_by_box
    noticed = np.abs(change) >= NOTICEABLE_MINUTES
    pins = _pins(((each.company, each.leaves) for each in changes), "closed")
    pins += _pins(((each.company, each.goes_to) for each in changes), "new")
    return CityMap(
        f"Change in the first {kind}'s mean drive, counting busy companies",
        city,
        [Layer(values=np.where(noticed, 60 * change, 0), pins=pins)],
        "seconds",
        key=[("closed", "a company leaves"), ("new", "a company comes")],
        breaks=(2, 5, 15, 45),
        focus=_around(city, np.flatnonzero(noticed)),
    )


def _around(city: City, boxes: Ints) -> list[int]:
    """These boxes, and as many of the next closest again as gives a map some context."""
    if not len(boxes):
        return []
    points = city.travel.box_points
    closest = np.argsort(points @ -points[boxes].mean(axis=0))
    return list(np.union1d(boxes, closest[: max(1500, 4 * len(boxes))]).tolist())


def _workloads(kind: Kind, both: LayoutComparison) -> Table:
    before, after = both.today.workload, both.proposed.workload
    shift = {name: after.get(name, 0) - before.get(name, 0) for name in before | after}
    touched = [n for n in shift if abs(shift[n]) >= 0.5 or (n in before) != (n in after)]
    rows = [
        [name, whole(before.get(name)), whole(after.get(name)), f"{shift[name]:+z,.0f}"]
        for name in sorted(touched, key=lambda name: (-abs(shift[name]), natural(name)))
    ]
    heading, columns = f"First-due {kind} alarms a year", ["Company", "Today", "Proposed", "Change"]
    return Table(heading, columns, rows, empty="No company's workload changes.")


def _boxes(city: City, kind: Kind, both: LayoutComparison) -> Table:
    groups = (each.boxes[:_BOXES_LISTED] for each in (both.slower, both.faster) if each)
    doubtful = doubtful_boxes(city)
    rows = [
        [
            box_name(city, box) + (" (?)" if doubtful[box] else ""),
            whole(alarms_a_year(city, kind)[box]),
            *(travel(both.today.first_due[box]), travel(both.proposed.first_due[box])),
        ]
        for box in (city.boxes.index[name] for group in groups for name in group)
    ]
    columns = ["Box", "Alarms a year", "Today", "Proposed"]
    note = "With everyone in quarters."
    if any(row[0].endswith("(?)") for row in rows):
        note += " (?) marks a box whose place, and so its time, is a guess."
    return Table(
        f"Boxes where the first {kind}'s time changes most", columns, rows, note if rows else ""
    )


def _areas(evaluation: Evaluation) -> dict[str, Service]:
    return {_CITYWIDE: evaluation.citywide} | evaluation.districts


def _cells(service: Service) -> list[str]:
    dues = ["/".join(map(travel, (due.mean, due.p90, due.worst))) for due in service.due]
    return [percent(service.share_within_240_s), *dues, *["–"] * (3 - len(dues))]
