"""A roll call, arranged for the board and the list of incidents."""

from collections import Counter, defaultdict

from assistant.board.records import AT_A_JOB, Incident
from assistant.board.roll_call import CompanyState, RollCall
from assistant.chat.wording import clock, lasting
from assistant.chat.wording.board import STATUS_WORDS, job_words
from assistant.city.levels import level_name, rank
from assistant.city.roster import KINDS, Company
from assistant.console.view import ASSUMED, District, Job, Sign, Unit
from assistant.spelling import natural

MUTUAL_AID = "Mutual aid"
MOST_JOBS = 100
"""Some feeds never close their incidents."""


def districts(roll: RollCall, office: str | None) -> tuple[District, ...]:
    """The office's own district first, and the neighbours last."""
    units = {name: _unit(standing, roll) for name, standing in roll.away.items()}
    own, away = defaultdict[str, list[Unit]](list), defaultdict[str, list[Unit]](list)
    living, counting = Counter[tuple[str, str]](), Counter[tuple[str, str]]()
    for company in roll.roster.values():
        home, standing = _group(company, company.house, roll), roll.away.get(company.id)
        here = _group(company, standing.house, roll) if standing else home
        own[home].append(units.get(company.id) or Unit(company.id, company.kind, "quarters"))
        away[here] += [units[company.id]] if standing else []
        living[home, company.kind] += 1
        counting[here, company.kind] += not (standing and standing.out)

    def district(name: str) -> District:
        strength = ((kind, counting[name, kind], living[name, kind]) for kind in KINDS)
        present = tuple(each for each in strength if each[1] or each[2])
        return District(name, tuple(own[name]), tuple(away[name]), present)

    names = sorted({*own, *away}, key=lambda n: (n != office, n == MUTUAL_AID, natural(n)))
    return tuple(map(district, names))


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


def _unit(standing: CompanyState, roll: RollCall) -> Unit:
    unlisted = standing.out and not standing.incident
    notable = standing.relocated or unlisted or standing.status in ("relocating", "out_of_service")
    sign, doing, timer = _sign(standing), _doing(standing, roll), _timer(standing, roll)
    return Unit(standing.company, standing.kind, sign, doing, timer, standing.overdue, notable)


def _sign(standing: CompanyState) -> Sign:
    match standing.status:
        case "quarters":
            return "acting"
        case "responding":
            return "committed" if standing.out else "responding"
        case "working":
            return "working" if standing.out else "short_job"
        case "out_of_service":
            return "off"
        case on_the_road:
            return on_the_road


def _doing(standing: CompanyState, roll: RollCall) -> str:
    acting = roll.acting_as(standing.house, standing.kind)
    if standing.status == "relocating":
        return f"acting {acting}" if standing.relocated else "going home"
    words = [f"acting {acting}"] * standing.relocated
    if standing.status in AT_A_JOB and standing.incident:
        way = "to" if standing.status == "responding" else "at"
        words.append(f"{way} {job_words(standing.incident, roll)}")
    elif standing.status != "quarters" and not (standing.status == "working" and standing.back):
        words.append(STATUS_WORDS[standing.status])
    if standing.back is not None and not standing.incident:
        words.append(_until(standing.back, roll))
    return ", ".join(words)


def _timer(standing: CompanyState, roll: RollCall) -> str:
    if standing.overdue:
        return "OVERDUE"
    if standing.arrives and standing.arrives > roll.now:
        return f"in {_between(roll.now, standing.arrives + 59)}"
    return ASSUMED * standing.assumed + _between(standing.since, roll.now) if standing.since else ""


def _until(moment: float, roll: RollCall) -> str:
    when = clock(moment, roll.city, roll.now)
    return f"until {when}" if moment > roll.now else f"past its {when} estimate"


def _between(start: float, end: float) -> str:
    """Whole minutes, so that the board is still for most of the time."""
    return lasting((end - start) // 60)
