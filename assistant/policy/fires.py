"""The incidents in progress, and which of them are serious fires."""

from assistant.board.records import AT_A_JOB, Incident
from assistant.board.roll_call import RollCall
from assistant.city.levels import Level, rank
from assistant.policy.vocabulary import Fire


def serious_fires(roll: RollCall, threshold: float) -> list[Incident]:
    """One that has outlived its estimate with nobody at it is over, closed or not."""
    holding = {state.incident for state in roll.out}

    def serious(incident: Incident) -> bool:
        if incident.id in holding:
            return True
        expected = roll.expected(incident)
        return expected is not None and expected.minutes >= threshold and roll.now < expected.ends

    sized_up = (i for i in roll.incidents.values() if i.level or i.minutes or i.id in holding)
    return sorted(filter(serious, sized_up), key=lambda fire: (fire.opened, fire.id))


def count_fires(roll: RollCall, fires: list[Incident]) -> int:
    """Companies at a long job that names no incident are taken to be at one more fire."""
    return len(fires) + any(each.status in AT_A_JOB and not each.incident for each in roll.out)


def level_of(fire: Incident) -> Level:
    return fire.level or "working"


def fires_like(roll: RollCall, fire: Fire) -> list[Incident]:
    """The incidents in progress that a rule's `fire` describes."""
    attended = {state.incident for state in roll.away.values() if state.status in AT_A_JOB}

    def in_progress(incident: Incident) -> bool:
        expected = roll.expected(incident)
        ends = expected.ends if expected else incident.opened + 60 * roll.timing.usual(1)
        return incident.id in attended or roll.now < ends

    return [i for i in roll.incidents.values() if _fits(roll, i, fire) and in_progress(i)]


def _fits(roll: RollCall, incident: Incident, fire: Fire) -> bool:
    if rank(incident.level or 1) < rank(fire.level):
        return False
    if fire.no_report_minutes and roll.now - incident.heard < 60 * fire.no_report_minutes:
        return False
    if not (fire.box or fire.district):
        return True
    if (box := roll.box(incident)) is None:
        return False
    name, district = roll.city.boxes.ids[box], roll.city.district_at(box)
    return name in (fire.box or [name]) and district in (fire.district or [district])


def job_district(roll: RollCall, incident: str | None) -> str | None:
    """None if nobody has said where the job is."""
    known = roll.incidents.get(incident or "")
    box = roll.box(known) if known else None
    return None if box is None else roll.city.district_at(box)
