"""How one piece of news changes one record."""

from dataclasses import replace

from assistant.board.events import Cancel, Event, Move, Refusal, SizeUp, StatusChange
from assistant.board.records import AT_A_JOB, NEVER, Incident, LastStatus


def is_late(event: Event, at: float, known: float | None) -> bool:
    """Whether news dated `at` is older than what the board has known since `known`.

    What a dispatcher types is the newest word, even if the clock has been set back. A feed that
    writes whole seconds may mean any part of that second.
    """
    return known is not None and not event.entry and at < (known // 1 if at % 1 == 0 else known)


def reported(before: LastStatus, event: StatusChange, at: float) -> LastStatus:
    """A company is at one incident at most: naming another takes it from the first."""
    at_a_job = event.status in AT_A_JOB
    goes_on = before.status == event.status or (before.status, event.status) == AT_A_JOB
    same_job = goes_on and (not at_a_job or event.incident in (None, before.incident))
    # Naming the incident of a company that was already at work does not restart its clock.
    same_job |= goes_on and at_a_job and before.incident is None
    # Out of service with no time is indefinite, whatever was hoped for before.
    keeps_estimate = same_job and event.minutes is None and event.status != "out_of_service"
    unbroken = same_job and before.status == event.status and before.since != NEVER
    return LastStatus(
        status=event.status,
        since=before.since if unbroken else at,
        reported=at,
        minutes=before.minutes if keeps_estimate else event.minutes,
        estimated=before.estimated if keeps_estimate else at,
        incident=(event.incident or (before.incident if same_job else None)) if at_a_job else None,
        place=before.place if same_job or event.status == "returning" else None,
        host=before.host,
        origin=before.origin,
        moved=before.moved,
        ordered=before.ordered,
    )


def released(before: LastStatus, at: float) -> LastStatus:
    at = max(at, before.reported)
    return replace(before, status="returning", since=at, reported=at, minutes=None, incident=None)


def orphaned(before: LastStatus, over: Incident | None) -> LastStatus:
    """Its incident was closed, or else never happened."""
    if over and over.closed is not None:
        return released(before, over.closed)
    return replace(before, incident=None)


def moved(before: LastStatus, house: str, at: float) -> LastStatus:
    if before.host == house and before.status in ("relocating", "quarters"):
        # The feed often repeats a move that was just accepted at the console.
        return before
    return LastStatus("relocating", at, at, host=house, origin=before.host, moved=at, ordered=at)


def turned_back(before: LastStatus, at: float) -> LastStatus:
    """The way back takes as long as the company has been driving."""
    if not before.can_turn_back:
        return before
    driven = (at - before.since) / 60
    back = LastStatus("relocating", at, at, driven, at, host=before.origin, origin=before.host)
    moved = before.moved if before.origin else None
    return replace(back, moved=moved, turned_back=True, ordered=at)


def late(before: LastStatus, event: StatusChange | Move | Cancel, at: float) -> LastStatus:
    """Old news leaves a newer status alone, but a late move still says which house it is in."""
    if isinstance(event, Move) and at > before.ordered:
        return replace(before, host=event.house, origin=before.host, moved=at, ordered=at)
    return before


def refusal_after(refusal: Refusal, company: str, report: LastStatus) -> Refusal | None:
    """None once its situation is over, so that it cannot come back with the next fire."""
    if not refusal.while_out:
        moved_since = report.moved is not None and report.moved > refusal.at.timestamp()
        return None if company == refusal.company and moved_since else refusal
    if company not in refusal.while_out or report.status in (*AT_A_JOB, "out_of_service"):
        return refusal
    still_out = tuple(name for name in refusal.while_out if name != company)
    return refusal.model_copy(update={"while_out": still_out}) if still_out else None


def sized_up(incident: Incident, event: SizeUp, at: float) -> Incident:
    if event.level not in (None, incident.level) and not is_late(event, at, incident.sized_up):
        incident = replace(incident, level=event.level, sized_up=at)
    if event.minutes is not None and not is_late(event, at, incident.estimated):
        incident = replace(incident, minutes=event.minutes, estimated=at)
    return incident
