"""The board as programs read it."""

from typing import Any

from assistant.board.records import Incident
from assistant.board.roll_call import CompanyState, RollCall
from assistant.spelling import natural


def board_fields(roll: RollCall) -> dict[str, Any]:
    return {
        "format": 1,
        "at": _time(roll.now, roll),
        "companies": [_company(state, roll) for state in roll],
        "incidents": [_incident(incident, roll) for incident in open_incidents(roll)],
        "doubts": [doubt.model_dump(mode="json") for doubt in roll.doubts],
        "closed_houses": sorted(roll.closed, key=natural),
        "standing_orders": [
            order.model_dump(mode="json", include={"company", "tag", "district", "until"})
            for order in roll.standing_orders
        ],
    }


def open_incidents(roll: RollCall) -> list[Incident]:
    return sorted(roll.incidents.values(), key=lambda incident: (incident.opened, incident.id))


def _company(state: CompanyState, roll: RollCall) -> dict[str, Any]:
    return {
        "company": state.company,
        "kind": "+".join(state.kinds),
        "kinds": list(state.kinds),
        "home": state.home,
        "house": state.house,
        "status": state.status,
        "incident": state.incident,
        "since": _time(state.since, roll),
        "expected_until": _time(state.back, roll),
        "counts": not state.out,
        "assumed": state.assumed,
        "overdue": state.overdue,
        "mutual_aid": state.mutual_aid,
        "tags": list(roll.roster[state.company].tags),
        "crew": roll.roster[state.company].crew or None,
        "crew_with": state.crew_with,
        "away_since": _time(state.began, roll),
        "arrives": _time(None if state.assumed else state.arrives, roll),
    }


def _incident(incident: Incident, roll: RollCall) -> dict[str, Any]:
    box, expected = roll.box(incident), roll.expected(incident)
    merged = [name for name in incident.names if name != incident.id]
    return {
        "incident": incident.id,
        "box": incident.box if box is None else roll.city.boxes.ids[box],
        "level": incident.level,
        "opened": _time(incident.opened, roll),
        "expected_until": _time(expected.ends if expected else None, roll),
        "companies": [state.company for state in roll.at(incident.id)],
    } | ({"also_called": merged} if merged else {})


def _time(moment: float | None, roll: RollCall) -> str | None:
    return None if moment is None else roll.city.local(moment).isoformat(timespec="seconds")
