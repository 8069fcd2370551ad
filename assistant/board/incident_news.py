"""Filing news of an incident, so that it keeps its identity and its companies are told."""

from assistant.board import events as ev
from assistant.board.histories import Attendance, Histories
from assistant.board.incidents import present_use
from assistant.board.news import with_news
from assistant.board.records import Incident

TWIN_MINUTES = 30
"""A fed alarm this close in time to a typed one at the same box is the same fire."""
RECALL_MINUTES = 60
"""`reopen` this soon after a close puts its companies back to work."""


def file_incident_news(board: Histories, event: ev.IncidentEvent, at: float) -> None:
    name = event.incident
    if event.type == "close":
        _close(board, event, at)
    elif event.type == "reopen":
        _reopen(board, event, at)
    elif event.type == "merge":
        _merge(board, event, at)
    else:
        _forget_if_lapsed(board, name, at)
        board.file("alarms", name, event, at)
        if event.type == "alarm":
            _part_if_reused(board, name)
            _merge_twins(board, name, event)


def file_attendance(board: Histories, event: ev.StatusChange, name: str, at: float) -> None:
    _forget_if_lapsed(board, name, at)
    board.file("companies", event.company, event, at)
    seen = board.attendance.get(name, Attendance())
    joins = event.company not in seen.companies
    companies = (*seen.companies, event.company) if joins else seen.companies
    board.attendance[name] = Attendance(companies, max(seen.reported, at), seen.left)
    incident = board.named(name)
    if incident is None or incident.closed is not None:
        # News of an incident may come before its alarm, and newer news reopens it.
        board.file("alarms", name, event, at)
    if incident and incident.heard >= at:
        _release_late(board, event.company, name, incident, at)
    if joins:
        _merge_twins(board, name, event)


def _release_late(board: Histories, company: str, name: str, incident: Incident, at: float) -> None:
    """Tell a company that was heard of late about the closes that it has missed."""
    for news in (news for each in incident.names for news in board.alarms.get(each, ())):
        event = news.event
        ended = event.type == "close" and (event.entry or event.incident == incident.id)
        if ended and news.at > at:
            board.file("companies", company, _about(event, name), news.at)


def _close(board: Histories, event: ev.Close, at: float) -> None:
    name = event.incident
    known = board.alarms.get(name)
    earlier_use = bool(known and at < known[-1].at) and _ends_an_earlier_use(board, event, at)
    if not earlier_use and _is_overtaken(board, event, at):
        return
    board.file("alarms", name, event, at)
    incident = board.named(name)
    if incident and (earlier_use or incident.closed is not None):
        _tell_companies(board, incident, event, at)


def _ends_an_earlier_use(board: Histories, event: ev.Close, at: float) -> bool:
    history = with_news(board.alarms.get(event.incident, ()), event, at, board.serial)
    return all(news.event is not event for news in present_use(history))


def _is_overtaken(board: Histories, event: ev.Close, at: float) -> bool:
    """Whether newer news already shows the incident going on."""
    incident = board.named(event.incident)
    if incident is None or (event.entry and not event.entered):
        return False
    reports = (board.attendance.get(name, Attendance()).reported for name in incident.names)
    return max(incident.heard, *reports) // 1 > at


def _reopen(board: Histories, event: ev.Reopen, at: float) -> None:
    if incident := board.named(event.incident):
        closed = incident.closed or incident.reopened_from
        board.file("alarms", event.incident, event, at)
        if closed is not None and 0 <= at - closed // 1 <= 60 * RECALL_MINUTES:
            _tell_companies(board, incident, event, at)


def _tell_companies(
    board: Histories, incident: Incident, event: ev.Close | ev.Reopen, at: float
) -> None:
    """A company keeps word of its own release, long after the incident is forgotten."""
    for name in incident.names:
        told = _about(event, name)
        for company in board.attendance.get(name, Attendance()).companies:
            history = board.companies.get(company, ())
            if any(news.job == name for news in history):
                board.file("companies", company, told, at)


def _merge(board: Histories, event: ev.Merge, at: float) -> None:
    name, into = board.root(event.incident), board.root(event.into)
    if name != into:
        merge = event.model_copy(update={"incident": name, "into": into})
        board.file("alarms", name, merge, at)


def _merge_twins(board: Histories, name: str, event: ev.Alarm | ev.StatusChange) -> None:
    """A fire that was typed, and that the feed now reports under a number of its own."""
    fed = board.incidents.get(name)
    if event.entry or fed is None or len(fed.names) > 1 or not board.entries or not fed.place:
        return
    for typed in [each for each in board.incidents.values() if each.typed and each.place]:
        if typed.place and typed.place.key == fed.place.key and _are_twins(board, typed, fed):
            at = max(event.at.timestamp(), typed.heard)
            _merge(board, ev.Merge(at=event.at, incident=typed.id, into=name), at)
            return


def _are_twins(board: Histories, typed: Incident, fed: Incident) -> bool:
    if board.has_lapsed(typed, fed.opened):
        return False
    together = abs(typed.opened - fed.opened) <= 60 * TWIN_MINUTES
    return together or bool(board.ever_at(typed) & board.ever_at(fed))


def _part_if_reused(board: Histories, name: str) -> None:
    """A number that is used again is no longer merged with anything."""
    history = board.alarms[name]
    if name in board.ids and len(present := present_use(history)) < len(history):
        earlier = history[: -len(present)]
        if name in board.merged and any(news.event.type == "merge" for news in earlier):
            board.store("alarms", name, present)
        for other in [other for other, into in board.merged.items() if into == name]:
            if board.alarms[other][0].at < earlier[-1].at and not board.companies_at(other):
                board.store("alarms", other, ())


def _forget_if_lapsed(board: Histories, name: str, now: float) -> None:
    if (incident := board.named(name)) and board.has_lapsed(incident, now):
        board.forget(incident)


def _about(event: ev.Event, name: str) -> ev.Event:
    same = getattr(event, "incident", None) == name
    return event if same else event.model_copy(update={"incident": name})
