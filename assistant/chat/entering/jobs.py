"""Alarms, size-ups and closings. An alarm is a fact and is entered; whom to send is proposed."""

from itertools import count

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB, Incident
from assistant.chat.entering.draft import Draft
from assistant.chat.entering.statuses import taken_off
from assistant.chat.parsing.intents import FireNews, Job, SameFire, Spot
from assistant.chat.places import box_id
from assistant.chat.wording import (
    incident_words,
    job_words,
    lasting,
    sentence,
    site_words,
    state_lines,
    state_words,
)
from assistant.city.levels import level_name, rank
from assistant.dispatch.assignment import Proposal
from assistant.errors import InputError
from assistant.spelling import listed


def job(said: Job, draft: Draft) -> None:
    box, known = draft.places.job(said.spot, draft.roll)
    name = draft.incident = known.id if known else _open(str(box), draft)
    minutes = draft.minutes(said.length)
    if earlier := known and said.ago and draft.at.timestamp() < known.opened:
        draft.add(ev.Alarm(at=draft.at, incident=name, box=box))
    # `E1 working at 1101 2h` is about E1; `box 1101 E1 2h` is about the fire.
    own = bool(said.companies and said.doing and said.level is None)
    _size_up(name, said, None if own else minutes, draft)
    draft.echo.append(_heading(draft.roll.incidents[name], known, draft))
    if said.companies:
        assign(said, name, minutes if own else None, draft)
        draft.echo += [] if known else _left_empty(said.companies, str(box), draft)
    elif earlier:
        draft.echo.append(f"Its alarm is now dated {draft.at:%H:%M}.")
    elif said.level or minutes is None or not known:
        draft.offer = name, said.chance


def assign(said: Job, incident: str, minutes: float | None, draft: Draft) -> None:
    before = draft.roll
    status: ev.Reported = "working" if said.doing in ("working", "busy") else "responding"
    for company in said.companies:
        there = before[company].incident == incident and before[company].status in AT_A_JOB
        if there and said.doing is None:
            continue
        length = minutes
        if said.doing == "busy" and not (length or before.expected(before.incidents[incident])):
            length = draft.threshold(company)
        draft.add(
            ev.StatusChange(
                at=draft.at, company=company, status=status, incident=incident, minutes=length
            )
        )
    draft.echo += [*_assigned(said.companies, draft), *taken_off(said.companies, before, draft)]


def send(incident: str, proposal: Proposal, draft: Draft) -> None:
    """All of the proposed companies, if they can all still go; otherwise none."""
    roll, names = draft.roll, tuple(each.company for each in proposal.companies)
    for sent in proposal.companies:
        if sent.company not in roll.roster:
            raise InputError(f"Nobody was sent: {sent.company} has been stood down.")
        now = roll[sent.company]
        gone = now.status in (*AT_A_JOB, "out_of_service") or now.house != sent.house
        if gone and now.incident != incident:
            raise InputError(f"Nobody was sent: {now.company} is {state_words(now, roll)}.")
    draft.echo.append(f"Sent to {job_words(incident, roll)}.")
    assign(Job(Spot(incident), names), incident, None, draft)


def fire_news(said: FireNews, draft: Draft) -> None:
    if said.news == "reopened":
        _reopen(said.spot, draft)
        return
    incident = _burning(said.spot, draft)
    where, there = site_words(incident, draft.roll), draft.roll.at(incident.id)
    if said.news == "closed":
        draft.add(ev.Close(at=draft.at, incident=incident.id))
        released = f" {listed(each.company for each in there)}: returning." if there else ""
        draft.echo.append(sentence(f"{where} is closed") + released)
        return
    name = job_words(incident.id, draft.roll)
    draft.add(ev.Note(at=draft.at, text=sentence(f"{name} is under control")))
    draft.echo.append(sentence(f"{where} is under control") + " That in itself frees no company.")


def same_fire(said: SameFire, draft: Draft) -> None:
    """Merged or corrected, a fire keeps its level, its clock and its companies."""
    incident = _burning(said.spot, draft)
    was = job_words(incident.id, draft.roll)
    box, other = draft.places.job(said.place, draft.roll, known=said.merged)
    if other and other.id == incident.id:
        raise InputError(sentence(f"both are {was}"))
    if said.merged:
        kept = _burning(said.place, draft).id
        draft.add(ev.Merge(at=draft.at, incident=incident.id, into=kept))
    elif other:
        both = f"{was} into {job_words(other.id, draft.roll)}"
        raise InputError(f"A fire is open there too. If they are one, type: merge {both}")
    else:
        draft.add(ev.Alarm(at=draft.at, incident=incident.id, box=box))
    draft.incident = _burning(said.place, draft).id
    now = incident_words(draft.roll.incidents[draft.incident], draft.roll)
    draft.echo.append(
        sentence(f"{was} is {'merged into' if said.merged else 'corrected to'} {now}")
    )


def _burning(spot: Spot, draft: Draft) -> Incident:
    box, incident = draft.places.job(spot, draft.roll, known=True)
    if incident is None:
        others = [job_words(name, draft.roll) for name in list(draft.roll.incidents)[-5:]]
        hint = f" Open: {listed(others)}." if others else ""
        raise InputError(f"No incident is open at box {box}.{hint}")
    draft.incident = incident.id
    return incident


def _reopen(spot: Spot, draft: Draft) -> None:
    roll, boxes = draft.roll, draft.places.fitting(spot, draft.roll)
    if burning := [each for each in roll.incidents.values() if box_id(each, roll) in boxes]:
        raise InputError(sentence(f"{job_words(burning[0].id, roll)} is already open"))
    closed = [
        each
        for each in draft.board.closed.values()
        if box_id(each, roll) in boxes or (spot.called != "box" and each.id == spot.written)
    ]
    if not closed:
        raise InputError(f"No incident has been closed at {spot.written[:60]}.")
    name = draft.incident = max(closed, key=lambda each: each.closed or 0).id
    draft.add(ev.Reopen(at=draft.at, incident=name))
    draft.echo.append(
        sentence(f"Reopened: {incident_words(draft.roll.incidents[name], draft.roll)}")
    )


def _open(box: str, draft: Draft) -> str:
    """Named for its box and its minute, so that it cannot take the number of a feed's incident."""
    stem = f"{box[:180]}@{draft.at:%H:%M}"
    names = (f"{stem}-{n}" if n > 1 else stem for n in count(1))
    name = next(n for n in names if n not in draft.board.closed and n not in draft.board.incidents)
    draft.add(ev.Alarm(at=draft.at, incident=name, box=box))
    return name


def _size_up(name: str, said: Job, minutes: float | None, draft: Draft) -> None:
    if minutes is not None or said.level not in (None, draft.roll.incidents[name].level):
        draft.add(ev.SizeUp(at=draft.at, incident=name, level=said.level, minutes=minutes))


def _heading(incident: Incident, before: Incident | None, draft: Draft) -> str:
    words = level_name(incident.level) if incident.level else "alarm"
    if before and before.level and incident.level and rank(incident.level) < rank(before.level):
        words = f"down from a {level_name(before.level)} to a {words}"
    elif before == incident:
        words += ", already open"
    if (expected := draft.roll.expected(incident)) and expected.ends > draft.now:
        words += f", expected to last {lasting((expected.ends - draft.now) / 60)}"
    return sentence(f"{site_words(incident, draft.roll)}: {words}")


def _left_empty(companies: tuple[str, ...], box: str, draft: Draft) -> list[str]:
    """A new alarm that takes every company from a fire is often that fire at its right box."""
    left = dict.fromkeys(
        draft.before[name].incident for name in companies if name in draft.before.roster
    )
    return [
        f"Caution: {job_words(name, draft.roll)} stays open with no company. If it is this fire, "
        f"type undo, and then: wrong box, it's {box}"
        for name in left
        if name in draft.roll.incidents and name and not draft.roll.at(name)
    ]


def _assigned(companies: tuple[str, ...], draft: Draft) -> list[str]:
    responding = [name for name in companies if draft.roll[name].status == "responding"]
    others = [name for name in companies if name not in responding]
    sent = [f"{listed(responding)}: responding."] if responding else []
    return sent + state_lines(others, draft.roll)
