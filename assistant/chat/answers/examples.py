"""Names from the city at hand, for a first line to type and for the examples in the help."""

from itertools import count

import numpy as np

from assistant.chat.wording import lasting
from assistant.city.model import City
from assistant.city.roster import Company
from assistant.desk.desk import Desk
from assistant.policy.in_force import InForce


def welcome(desk: Desk, district: str) -> str:
    in_force = desk.advisor.in_force(desk.board, desk.now())
    title = f"{desk.city.name} is a fictional city. " if desk.city.settings.synthetic else ""
    if not (out := _most_missed(in_force, district)):
        return f"{title}Type help to see what you can enter."
    minutes = max(120, 2 * max(map(in_force.threshold, out)))
    line = f"{' '.join(each.id for each in out)} working {lasting(minutes).replace(' ', '')}"
    return (
        f"{title}To see a relocation, type:\n\n    {line}\n\n"
        "Then accept makes the move, why explains it, and undo takes back a line. "
        "help lists the rest."
    )


def example_names(desk: Desk, district: str) -> dict[str, str]:
    """`a` and `b` are neighbours, and `c` could cover for them."""
    city = desk.city
    out = _most_missed(desk.advisor.in_force(desk.board, desk.now()), district)
    first = next(iter([*out, *city.companies.values()]))
    nearby = [each for each in _nearest_to(first, city) if each != first]
    alike = [each for each in nearby if each.kind == first.kind and each not in out]
    b, c, *_ = *out[1:2], *alike, *nearby, first, first
    house, boxes = np.array(city.house_index[first.house]), np.arange(len(city.boxes))
    closest = [city.boxes.ids[box] for box in np.argsort(city.travel.to_boxes(house, boxes))[:2]]
    return {
        "a": first.id,
        "b": b.id,
        "c": c.id,
        "engine": next((each for each in nearby if each.kind == "engine"), b).id,
        "house": first.house,
        "box": closest[0],
        "next_box": closest[-1],
        "spare": next(f"E{n}" for n in count(99, 100) if f"E{n}" not in city.companies),
    }


def _nearest_to(company: Company, city: City) -> list[Company]:
    start = np.array(city.house_index[company.house])
    minutes = city.travel.to_houses(np.arange(len(city.houses)), start)
    return sorted(city.companies.values(), key=lambda each: minutes[city.house_index[each.house]])


def _most_missed(in_force: InForce, district: str) -> list[Company]:
    """The companies of a large, busy neighbourhood: ladders, if there are others to cover it."""
    city = in_force.city
    if not in_force.kinds:
        return []
    closest = {kind: in_force.closest(kind, district or None) for kind in in_force.kinds}
    plenty = [kind for kind, k in closest.items() if np.count_nonzero(city.at_home(kind)) > 2 * k]
    kind = plenty[-1] if plenty else in_force.kinds[0]
    areas = city.neighbourhoods(kind, closest[kind])
    ours = np.array([district in ("", each) for each in city.boxes.district]) & (areas.of_box >= 0)
    alarms = np.bincount(areas.of_box[ours], city.boxes.alarms[kind][ours], len(areas))
    houses = dict.fromkeys(areas.houses[np.argmax(alarms * areas.sizes)])
    living = (each for house in houses for each in city.residents(city.house_ids[house], kind))
    return [company for company in living if not company.mutual_aid]
