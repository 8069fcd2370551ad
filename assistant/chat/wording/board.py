"""Companies, incidents and events. No abbreviation here can be read two ways."""

from collections import defaultdict
from collections.abc import Iterable

from assistant.board import events as ev
from assistant.board.records import Incident, Status
from assistant.board.roll_call import CompanyState, RollCall
from assistant.chat.wording.times import clock, lasting
from assistant.city.levels import level_name
from assistant.city.model import City
from assistant.city.roster import POST_PREFIX
from assistant.spelling import listed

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
    companies = " ".join(state.company for state in roll.at(incident.id))
    return f"{words}; {companies or 'no company assigned'}"


def state_lines(companies: Iterable[str], roll: RollCall) -> list[str]:
    """One sentence for all the companies that are doing the same."""
    alike = defaultdict(list)
    for company in companies:
        alike[state_words(roll[company], roll)].append(company)
    return [f"{listed(names)}: {words}." for words, names in alike.items()]


def state_words(state: CompanyState, roll: RollCall) -> str:
    """What a company is doing, without its name: `working at box 1101 since 19:06, ...`."""
    parts = [_doing(state, roll)]
    if state.relocated and not state.house.startswith(POST_PREFIX):
        acting = roll.acting_as(state.house, state.kind)
        parts.append("relocated" if acting == state.house else f"acting {acting}")
    if state.crew_with:
        parts.append(f"its crew is with {state.crew_with}")
    if state.house in roll.closed:
        parts.append(f"{state.house} is closed")
    if state.back is not None:
        parts.append(_until(state.back, roll))
    elif state.status == "out_of_service":
        parts.append("until further notice")
    if state.overdue:
        parts.append("OVERDUE: it has not reported arriving")
    elif state.assumed:
        parts.append("arrival assumed")
    if state.out:
        parts.append("due back soon" if state.due_back else "not counted as cover")
    if state.mutual_aid:
        parts.append("mutual aid")
    return ", ".join(parts)


def order_words(order: ev.StandingOrder, city: City) -> str:
    """`keep L12 where it is until 09:00`."""
    many = f"the {order.tag} companies" if order.tag else f"the companies of {order.district}"
    whom = f"{order.company} where it is" if order.company else f"{many} where they are"
    end = clock(order.until.timestamp(), city, order.at.timestamp()) if order.until else ""
    return f"keep {whom} until {end}" if end else f"keep {whom}"


def _doing(state: CompanyState, roll: RollCall) -> str:
    status, city = state.status, roll.city
    job = job_words(state.incident, roll) if state.incident else ""
    if status == "quarters":
        posted = state.house.startswith(POST_PREFIX)
        return f"{'standing by' if posted else 'in quarters'} at {state.house}"
    if status in ("working", "out_of_service"):
        since = f" since {clock(state.since, city, roll.now)}" if state.since else ""
        return STATUS_WORDS[status] + (f" at {job}" if job else "") + since
    due = f", due {clock(state.arrives, city, roll.now)}" if state.arrives else ""
    if status == "relocating" and not state.relocated:
        return f"returning home to {state.house}{due}"
    end = job if status == "responding" else state.house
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
    if isinstance(event, ev.IncidentEvent):
        return _of_an_incident(event, city)
    match event:
        case ev.StatusChange():
            return _status(event)
        case ev.Move():
            return f"Move {_move(event.company, event.house, city)}"
        case ev.Cancel():
            return f"{event.company}'s move cancelled"
        case ev.Note():
            return f"Note: {event.text}"
        case ev.Unread():
            return f"Not understood: {event.text}"
    return _notice(event, city)


def _of_an_incident(event: ev.IncidentEvent, city: City) -> str:
    match event:
        case ev.Alarm():
            point = f"{event.lat or 0:.4f}, {event.lon or 0:.4f}"
            where = box_words(event.box, city) if event.box else point
            return f"Alarm at {where}, incident {event.incident}"
        case ev.SizeUp():
            level = [level_name(event.level)] if event.level else []
            length = [] if event.minutes is None else [f"expected {lasting(event.minutes)}"]
            return f"Incident {event.incident}: {', '.join(level + length)}"
        case ev.Close():
            return f"Incident {event.incident} closed"
        case ev.Reopen():
            return f"Incident {event.incident} reopened"
        case ev.Merge():
            return f"Incident {event.incident} merged into incident {event.into}"


def _notice(event: ev.Notice, city: City) -> str:
    match event:
        case ev.Reserve():
            duty = f"in service at {event.house}" if event.in_service else "stood down"
            return f"Reserve {event.kind} {event.company} {duty}"
        case ev.HouseChange():
            return f"{event.house} {'open again' if event.open else 'closed'}"
        case ev.StandingOrder():
            return f"Standing order{' lifted' if event.lifted else ''}: {order_words(event, city)}"
        case ev.DoubtRaised():
            return f"Doubt: {event.text.rstrip('.')}"
        case ev.Settle():
            return f"Doubt settled: {event.text.rstrip('.') or event.key}"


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
        return f"{company} home"
    hosts = city.residents(house, known.kind)
    return f"{company} to {house}" + (f", acting {hosts[0].id}" if hosts else "")
