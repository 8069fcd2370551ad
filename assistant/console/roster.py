"""A roll call, arranged for the board and the list of incidents."""

import math
from collections import Counter, defaultdict

from assistant.board.records import AT_A_JOB, Incident
from assistant.board.roll_call import CompanyState, RollCall
from assistant.chat.wording import clock, lasting
from assistant.chat.wording.board import STATUS_WORDS, job_words, order_words, sentence
from assistant.city.levels import level_name, rank
from assistant.city.roster import Company, Kind, in_order
from assistant.console.view import ASSUMED, District, Job, Sign, Unit
from assistant.spelling import natural

MUTUAL_AID = "Mutual aid"
MOST_JOBS = 100
"""Some feeds never close their incidents."""


def districts(roll: RollCall, office: str | None) -> tuple[District, ...]:
    """Every company by district: the office's own first, and the neighbours last."""
    units = {name: _unit(state, roll) for name, state in roll.away.items()}
    own, away = defaultdict[str, list[Unit]](list), defaultdict[str, list[Unit]](list)
    living, counting = Counter[tuple[str, Kind]](), Counter[tuple[str, Kind]]()
    for company in roll.roster.values():
        home = here = _group(company, company.house, roll)
        own[home].append(units.get(company.id) or Unit(company.id, company.kind, "quarters"))
        counts = company.house not in roll.city.closed
        if state := roll.away.get(company.id):
            here = _group(company, state.house, roll)
            away[here].append(units[company.id])
            counts = not (state.out or state.on_the_way or state.house in roll.city.closed)
        for kind in company.kinds:
            living[home, kind] += 1
            if counts:
                counting[here, kind] += 1
    kinds = in_order(kind for _, kind in living)
    closed = [roll.city.houses[house] for house in sorted(roll.city.closed, key=natural)]

    def district(name: str) -> District:
        strength = ((kind, counting[name, kind], living[name, kind]) for kind in kinds)
        present = tuple(each for each in strength if each[1] or each[2])
        shut = tuple(house.id for house in closed if (house.district or roll.city.name) == name)
        return District(name, tuple(own[name]), tuple(away[name]), present, shut)

    groups = {*own, *away, *(house.district or roll.city.name for house in closed)}
    names = sorted(groups, key=lambda n: (n != office, n == MUTUAL_AID, natural(n)))
    return tuple(map(district, names))


def standing_orders(roll: RollCall) -> tuple[str, ...]:
    return tuple(sentence(order_words(order, roll.city)) for order in roll.standing_orders)


def jobs(roll: RollCall, serious: list[Incident], office: str | None) -> tuple[Job, ...]:
    """The worst first, then the office's own, then the newest."""
    grave = {incident.id for incident in serious}
    crews = defaultdict[str | None, list[Unit]](list)
    for name in sorted(roll.away, key=natural):
        crews[roll.away[name].incident].append(_unit(roll.away[name], roll))

    def order(incident: Incident) -> tuple[bool, float, bool, bool, float]:
        box = roll.box(incident) if office else None
        elsewhere = box is not None and roll.city.boxes.district[box] != office
        level, unattended = rank(incident.level or 1), incident.id not in crews
        return incident.id not in grave, -level, unattended, elsewhere, -incident.opened

    shown = sorted(roll.incidents.values(), key=order)[:MOST_JOBS]
    return tuple(_job(each, roll, crews[each.id], each.id in grave) for each in shown)


def _group(company: Company, house: str, roll: RollCall) -> str:
    if company.mutual_aid and house == company.house:
        return MUTUAL_AID
    return roll.city.houses[house].district or roll.city.name


def _job(incident: Incident, roll: RollCall, crew: list[Unit], serious: bool) -> Job:
    box, boxes, expected = roll.box(incident), roll.city.boxes, roll.expected(incident)
    return Job(
        name=f"incident {incident.id}" if box is None else boxes.ids[box],
        where="" if box is None else boxes.location[box] or boxes.district[box],
        level=level_name(incident.level) if incident.level else "alarm",
        timer=_between(incident.opened, roll.now),
        expected=_until(expected.ends, roll) if expected else "",
        units=tuple(crew),
        serious=serious,
        box=box,
    )


def _unit(state: CompanyState, roll: RollCall) -> Unit:
    unlisted = state.out and (state.crew_with is not None or not state.incident)
    notable = state.relocated or unlisted or state.status in ("relocating", "out_of_service")
    sign, doing, timer = _sign(state), _doing(state, roll), _timer(state, roll)
    return Unit(state.company, state.kind, sign, doing, timer, state.overdue, notable)


def _sign(state: CompanyState) -> Sign:
    if state.crew_with:
        return "no_crew"
    match state.status:
        case "quarters":
            return "acting"
        case "responding":
            return "committed" if state.out else "responding"
        case "working":
            return "working" if state.out else "short_job"
        case "out_of_service":
            return "off"
        case on_the_road:
            return on_the_road


def _doing(state: CompanyState, roll: RollCall) -> str:
    if state.crew_with:
        return f"crew is on {state.crew_with}"
    acting = roll.acting_as(state.house, state.kind)
    if state.status == "relocating":
        return f"to {state.house}" if state.relocated else "returning home"
    words = []
    if state.relocated:
        words.append(f"at {acting}" if acting == state.house else f"acting {acting}")
    if state.status in AT_A_JOB and state.incident:
        way = "to" if state.status == "responding" else "at"
        words.append(f"{way} {job_words(state.incident, roll)}")
    elif state.status != "quarters" and not (state.status == "working" and state.back):
        words.append(STATUS_WORDS[state.status])
    if state.back is not None and not state.incident:
        words.append(_until(state.back, roll))
    return ", ".join(words)


def _timer(state: CompanyState, roll: RollCall) -> str:
    if state.crew_with:
        return ""
    if state.overdue:
        return "OVERDUE"
    if state.arrives and state.arrives > roll.now:
        return f"in {lasting(math.ceil((state.arrives - roll.now) / 60))}"
    timer = _between(state.since, roll.now) if state.since else ""
    return ASSUMED + timer if timer and state.assumed else timer


def _until(moment: float, roll: RollCall) -> str:
    when = clock(moment, roll.city, roll.now)
    return f"until {when}" if moment > roll.now else f"past its {when} estimate"


def _between(start: float, end: float) -> str:
    """Whole minutes, so that the board is still for most of the time."""
    return lasting((end - start) // 60)
