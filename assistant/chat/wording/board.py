"""Companies, incidents and events. No abbreviation here can be read two ways."""

from assistant.board import events as ev
from assistant.board.records import Incident, Status
from assistant.board.roll_call import CompanyState, RollCall
from assistant.chat.wording.times import clock, lasting
from assistant.city.levels import level_name
from assistant.city.model import City

STATUS_WORDS: dict[Status, str] = {
    "quarters": "in quarters",
    "responding": "responding",
    "working": "working",
    "returning": "returning",
    "relocating": "relocating",
    "out_of_service": "out of service",
}


def box_words(box: str, city: City) -> str:
    """`box 1101 (Water St & 23rd Ave, Downtown)`."""
    if (index := city.boxes.index.get(box)) is None:
        return f"box {box}"
    where = ", ".join(filter(None, (city.boxes.location[index], city.boxes.district[index])))
    return f"box {box} ({where})" if where else f"box {box}"


def job_words(incident: str, roll: RollCall) -> str:
    """An incident as dispatchers name it: by its box, where that is known."""
    known = roll.incidents.get(incident)
    box = roll.box(known) if known else None
    return f"incident {incident}" if box is None else f"box {roll.city.boxes.ids[box]}"


def site_words(incident: Incident, roll: RollCall) -> str:
    """The same, with the box's corner."""
    city, box = roll.city, roll.box(incident)
    return f"incident {incident.id}" if box is None else box_words(city.boxes.ids[box], city)


def sentence(words: str) -> str:
    return f"{words[:1].upper()}{words[1:].rstrip('.')}."


def incident_words(incident: Incident, roll: RollCall) -> str:
    """`box 1101 (...): 2nd alarm since 19:08, expected until 22:08; E1 E2 L1`."""
    city, where = roll.city, site_words(incident, roll)
    level = level_name(incident.level) if incident.level else "alarm"
    words = f"{where}: {level}, open since {clock(incident.opened, city, roll.now)}"
    if expected := roll.expected(incident):
        words += f", {_until(expected.ends, roll)}"
    companies = " ".join(standing.company for standing in roll.at(incident.id))
    return f"{words}; {companies or 'no company assigned'}"


def standing_words(standing: CompanyState, roll: RollCall) -> str:
    """What a company is doing, without its name: `working at box 1101 since 19:06, ...`."""
    parts = [_doing(standing, roll)]
    if standing.relocated:
        acting = roll.acting_as(standing.house, standing.kind)
        parts.append("relocated" if acting == standing.house else f"acting {acting}")
    if standing.back is not None:
        parts.append(_until(standing.back, roll))
    elif standing.status == "out_of_service":
        parts.append("until further notice")
    if standing.overdue:
        parts.append("OVERDUE: it has not reported arriving")
    elif standing.assumed:
        parts.append("arrival assumed")
    if standing.out:
        parts.append("due back soon" if standing.due_back else "not counted as cover")
    return ", ".join(parts + ["mutual aid"] * standing.mutual_aid)


def _doing(standing: CompanyState, roll: RollCall) -> str:
    status, city = standing.status, roll.city
    job = job_words(standing.incident, roll) if standing.incident else ""
    if status == "quarters":
        return f"in quarters at {standing.house}"
    if status in ("working", "out_of_service"):
        since = f" since {clock(standing.since, city, roll.now)}" if standing.since else ""
        return STATUS_WORDS[status] + (f" at {job}" if job else "") + since
    end = job if status == "responding" else standing.house
    due = f", due {clock(standing.arrives, city, roll.now)}" if standing.arrives else ""
    return status + (f" to {end}" if end else "") + due


def _until(moment: float, roll: RollCall) -> str:
    when = clock(moment, roll.city, roll.now)
    return f"expected until {when}" if moment > roll.now else f"past its estimate of {when}"


def event_words(event: ev.Event, city: City) -> str:
    """One event, with no full stop."""
    if isinstance(event, ev.Happening):
        return _happening(event, city)
    if isinstance(event, ev.Undo):
        return "An entry was undone"
    outcome = {
        "advice": "Advised",
        "withdrawal": "Withdrawn",
        "acceptance": "Accepted",
        "refusal": "Rejected",
    }[event.type]
    reason = "" if isinstance(event, ev.Acceptance) else event.reason.rstrip(".")
    move = _move(event.company, event.house, city)
    return f"{outcome}: {move}" + (f" ({reason})" if reason else "")


def _happening(event: ev.Happening, city: City) -> str:
    match event:
        case ev.Alarm():
            point = f"{event.lat or 0:.4f}, {event.lon or 0:.4f}"
            where = box_words(event.box, city) if event.box else point
            return f"Alarm at {where}, incident {event.incident}"
        case ev.StatusChange():
            return _status(event)
        case ev.SizeUp():
            level = [level_name(event.level)] if event.level else []
            length = [] if event.minutes is None else [f"expected {lasting(event.minutes)}"]
            return f"Incident {event.incident}: {', '.join(level + length)}"
        case ev.Move():
            return f"Move {_move(event.company, event.house, city)}"
        case ev.Cancel():
            return f"{event.company}'s move cancelled"
        case ev.Close():
            return f"Incident {event.incident} closed"
        case ev.Reserve():
            duty = f"in service at {event.house}" if event.in_service else "stood down"
            return f"Reserve {event.kind} {event.company} {duty}"
        case ev.Note():
            return f"Note: {event.text}"


def _status(event: ev.StatusChange) -> str:
    words = f"{event.company} {STATUS_WORDS[event.status]}"
    if event.incident and event.status in ("responding", "working"):
        words += f" {'to' if event.status == 'responding' else 'at'} incident {event.incident}"
    return words if event.minutes is None else f"{words} for {lasting(event.minutes)}"


def _move(company: str, house: str, city: City) -> str:
    known = city.companies.get(company)
    if known is None or house not in city.houses:
        return f"{company} to {house}"
    if known.house == house:
        return f"{company} home to {house}"
    hosts = city.residents(house, known.kind)
    return f"{company} to {house}" + (f", acting {hosts[0].id}" if hosts else "")
