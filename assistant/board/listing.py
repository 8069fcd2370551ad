"""The board as programs read it."""

from typing import Any

from assistant.board.records import Incident
from assistant.board.roll_call import CompanyState, RollCall


def board_fields(roll: RollCall) -> dict[str, Any]:
    return {
        "format": 1,
        "at": _time(roll.now, roll),
        "companies": [_company(standing, roll) for standing in roll],
        "incidents": [_incident(incident, roll) for incident in open_incidents(roll)],
    }


def open_incidents(roll: RollCall) -> list[Incident]:
    return sorted(roll.incidents.values(), key=lambda incident: (incident.opened, incident.id))


def _company(standing: CompanyState, roll: RollCall) -> dict[str, Any]:
    return {
        "company": standing.company,
        "kind": standing.kind,
        "home": standing.home,
        "house": standing.house,
        "status": standing.status,
        "incident": standing.incident,
        "since": _time(standing.since, roll),
        "expected_until": _time(standing.back, roll),
        "counts": not standing.out,
        "assumed": standing.assumed,
        "overdue": standing.overdue,
        "mutual_aid": standing.mutual_aid,
    }


def _incident(incident: Incident, roll: RollCall) -> dict[str, Any]:
    box, expected = roll.box(incident), roll.expected(incident)
    return {
        "incident": incident.id,
        "box": incident.box if box is None else roll.city.boxes.ids[box],
        "level": incident.level,
        "opened": _time(incident.opened, roll),
        "expected_until": _time(expected.ends if expected else None, roll),
        "companies": [standing.company for standing in roll.at(incident.id)],
    }


def _time(moment: float | None, roll: RollCall) -> str | None:
    return None if moment is None else roll.city.local(moment).isoformat(timespec="seconds")
