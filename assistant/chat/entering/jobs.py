"""Alarms, size-ups and closings. An alarm is a fact and is entered; whom to send is proposed."""

from itertools import count

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB, Incident
from assistant.chat.entering.draft import Draft
from assistant.chat.entering.statuses import standings, taken_off
from assistant.chat.parsing.intents import Closing, Job
from assistant.chat.places import box_id
from assistant.chat.wording import job_words, lasting, sentence, site_words
from assistant.city.levels import level_name, rank
from assistant.dispatch.assignment import propose
from assistant.errors import InputError
from assistant.spelling import listed


def job(said: Job, draft: Draft) -> None:
    box, known = _place(said, draft)
    name = known.id if known else _open(str(box), draft)
    minutes = draft.minutes(said.length)
    # `E1 working at 1101 2h` is about E1; `box 1101 E1 2h` is about the fire.
    own = bool(said.companies and said.doing and said.level is None)
    _size_up(name, said, None if own else minutes, draft)
    draft.echo.append(_heading(draft.roll.incidents[name], known, draft))
    if said.companies:
        assign(said, name, minutes if own else None, draft)
    elif said.level or minutes is None or not known:
        offer(name, draft, said.chance)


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


def offer(incident: str, draft: Draft, chance: float | None = None) -> None:
    known = draft.roll.incidents[incident]
    if (box := draft.roll.box(known)) is not None:
        in_force = draft.desk.advisor.in_force(draft.board, draft.now)
        level = known.level or 1
        draft.offer = (
            incident,
            propose(draft.city, in_force, draft.roll, box, level, incident, chance),
        )


def close(said: Closing, draft: Draft) -> None:
    box, incident = draft.places.job(said.spot, draft.roll)
    if incident is None:
        others = [job_words(name, draft.roll) for name in list(draft.roll.incidents)[-5:]]
        hint = f" Open: {listed(others)}." if others else ""
        raise InputError(f"No incident is open at box {box}.{hint}")
    where, there = site_words(incident, draft.roll), draft.roll.at(incident.id)
    draft.add(ev.Close(at=draft.at, incident=incident.id))
    released = f" {listed(each.company for each in there)}: returning." if there else ""
    draft.echo.append(sentence(f"{where} is closed") + released)


def _place(said: Job, draft: Draft) -> tuple[str | None, Incident | None]:
    if said.spot is None:
        if not (proposed := draft.roll.incidents.get(draft.proposed_for or "")):
            raise InputError(f"Send {listed(said.companies)} to which box?")
        return box_id(proposed, draft.roll), proposed
    return draft.places.job(said.spot, draft.roll)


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


def _assigned(companies: tuple[str, ...], draft: Draft) -> list[str]:
    responding = [name for name in companies if draft.roll[name].status == "responding"]
    others = [name for name in companies if name not in responding]
    sent = [f"{listed(responding)}: responding."] if responding else []
    return sent + standings(others, draft.roll)
