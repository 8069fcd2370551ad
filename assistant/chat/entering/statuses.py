"""News of a company."""

from collections import defaultdict
from collections.abc import Iterable

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB
from assistant.board.roll_call import CompanyState, RollCall
from assistant.chat.entering.draft import Draft
from assistant.chat.parsing.intents import Correction, Holding, Remark, Status
from assistant.chat.wording import job_words, state_lines, state_words
from assistant.errors import InputError
from assistant.spelling import listed

_RELEASED = ("returning", "quarters")


def status(said: Status, draft: Draft) -> None:
    before, minutes = draft.roll, draft.minutes(said.length)
    for company in said.companies:
        _check_whereabouts(said, before[company], draft)
        draft.add(*_events(said, before[company], minutes, draft))
    draft.echo += [
        *state_lines(said.companies, draft.roll),
        *taken_off(said.companies, before, draft),
    ]


def taken_off(companies: Iterable[str], before: RollCall, draft: Draft) -> list[str]:
    """A company leaves a job, or comes back in service, in so many words and never silently."""
    left = defaultdict(list)
    for was in map(before.__getitem__, companies):
        now = draft.roll[was.company]
        if was.incident not in (None, now.incident) and now.status not in _RELEASED:
            left[f"taken off {job_words(str(was.incident), before)}"].append(was.company)
        elif was.status == "out_of_service" and now.status in AT_A_JOB:
            left["no longer out of service"].append(was.company)
    return [f"{listed(names)}: {words}." for words, names in left.items()]


def remark(said: Remark, draft: Draft) -> None:
    draft.add(ev.Note(at=draft.at, text=said.text))
    draft.echo.append(f"Noted: {said.text}")


def holding(said: Holding, draft: Draft) -> None:
    draft.add(ev.Note(at=draft.at, text=f"Holding {listed(said.companies)}"))
    draft.echo += state_lines(said.companies, draft.roll)


def correction(said: Correction, draft: Draft) -> None:
    """The right company takes the wrong one's place and clock, and that one is as it was."""
    was, at = draft.roll[said.wrong], draft.at
    if was.relocated and was.status in ("relocating", "quarters"):
        back = ev.Move(at=at, company=said.wrong, house=was.home)
        draft.add(ev.Cancel(at=at, company=said.wrong) if was.can_turn_back else back)
        draft.add(ev.Move(at=at, company=said.right, house=was.house))
    else:
        draft.add(_doing_as(said.right, was, draft))
        draft.add(_doing_as(said.wrong, draft.earlier.get(said.wrong), draft))
    draft.echo += ["Corrected.", *state_lines([said.right, said.wrong], draft.roll)]


def _doing_as(company: str, model: CompanyState | None, draft: Draft) -> ev.StatusChange:
    if model is None or model.status == "relocating":
        return ev.StatusChange(at=draft.at, company=company, status="quarters")
    incident = model.incident if model.incident in draft.roll.incidents else None
    left = (model.back - draft.now) / 60 if model.back and not incident else 0
    minutes = left if left > 0 else None
    return ev.StatusChange(
        at=draft.at, company=company, status=model.status, incident=incident, minutes=minutes
    )


def _events(said: Status, was: CompanyState, minutes: float | None, draft: Draft) -> list[ev.Event]:
    if said.doing == "available" and was.status in ("returning", "relocating"):
        # It is in service already, and saying so brings it no nearer to its house.
        return []
    reported = _reported(said, was, minutes)
    if said.doing == "busy" and minutes is None and not (was.out and was.status in AT_A_JOB):
        minutes = draft.threshold(was.company)
    if reported == "quarters" and minutes is not None:
        raise InputError(f"Is {was.company} in service now, or back later? Type one or the other.")
    change = ev.StatusChange(at=draft.at, company=was.company, status=reported, minutes=minutes)
    return [change]


def _reported(said: Status, was: CompanyState, minutes: float | None) -> ev.Reported:
    name = was.company
    if said.doing == "busy":
        return "working"
    if said.doing == "available":
        return "returning" if was.status in AT_A_JOB and minutes is None else "quarters"
    if said.doing == "arrived":
        return "working" if was.status in AT_A_JOB and not said.house else "quarters"
    if said.doing not in (None, "back"):
        return said.doing
    if was.relocated and was.status in ("quarters", "relocating"):
        raise InputError(f"{name} is relocated. Type '{name} home' or '{name} in quarters'.")
    if minutes is None:
        return "quarters"
    if was.status in ("quarters", "relocating") and said.doing is None:
        raise InputError(f"Is {name} working or out of service for that long?")
    # A company that will be back, and is at no job, is out of service until then.
    return "out_of_service" if was.status in ("quarters", "relocating") else was.status


def _check_whereabouts(said: Status, was: CompanyState, draft: Draft) -> None:
    name = was.company
    if said.house not in (None, was.house):
        raise InputError(
            f"{name} answers from {was.house}. To move it, type: move {name} to {said.house}"
        )
    if said.leaving:
        _, incident = draft.places.job(said.leaving, draft.roll, known=True)
        if was.incident and (incident is None or incident.id != was.incident):
            raise InputError(f"{name} is not there: it is {state_words(was, draft.roll)}.")
