"""News of a company."""

from collections import defaultdict
from collections.abc import Iterable

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB
from assistant.board.roll_call import CompanyState, RollCall
from assistant.chat.entering.draft import Draft
from assistant.chat.parsing.intents import Remark, Reserve, StandDown, Status
from assistant.chat.wording import job_words, standing_words
from assistant.errors import InputError
from assistant.spelling import listed

_RELEASED = ("returning", "quarters")


def status(said: Status, draft: Draft) -> None:
    before, minutes = draft.roll, draft.minutes(said.length)
    for company in said.companies:
        _check_whereabouts(said, before[company], draft)
        draft.add(*_events(said, before[company], minutes, draft))
    draft.echo += [
        *standings(said.companies, draft.roll),
        *taken_off(said.companies, before, draft),
    ]


def standings(companies: Iterable[str], roll: RollCall) -> list[str]:
    """One sentence for all the companies that are doing the same."""
    alike = defaultdict(list)
    for company in companies:
        alike[standing_words(roll[company], roll)].append(company)
    return [f"{listed(names)}: {words}." for words, names in alike.items()]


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


def reserve(said: Reserve, draft: Draft) -> None:
    draft.add(ev.Reserve(at=draft.at, company=said.company, kind=said.kind, house=said.house))
    draft.echo.append(f"Reserve {said.kind} {said.company} is in service at {said.house}.")


def stand_down(said: StandDown, draft: Draft) -> None:
    name = said.company
    if (spare := draft.roll.reserves.get(name)) is None:
        raise InputError(f"{name} is not a reserve company. To take it out, type: {name} oos")
    draft.add(
        ev.Reserve(at=draft.at, company=name, kind=spare.kind, house=spare.house, in_service=False)
    )
    draft.echo.append(f"Reserve {spare.kind} {name} is stood down.")


def _events(said: Status, was: CompanyState, minutes: float | None, draft: Draft) -> list[ev.Event]:
    reported = _reported(said, was, minutes)
    if said.doing == "busy" and minutes is None and not (was.out and was.status in AT_A_JOB):
        minutes = draft.threshold(was.company)
    if reported == "quarters" and minutes is not None:
        raise InputError(f"Is {was.company} in quarters now, or back later? Type one or the other.")
    change = ev.StatusChange(at=draft.at, company=was.company, status=reported, minutes=minutes)
    return [change]


def _reported(said: Status, was: CompanyState, minutes: float | None) -> ev.Reported:
    name = was.company
    if said.doing == "busy":
        return "working"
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
        _, incident = draft.places.job(said.leaving, draft.roll)
        if incident is None or incident.id != was.incident:
            raise InputError(f"{name} is not there: it is {standing_words(was, draft.roll)}.")
