"""Carries a run's news to its desk."""

import math
from collections.abc import Sequence
from typing import Protocol

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB, Status
from assistant.desk.desk import Desk
from assistant.replay.crews import Crews, Doing
from assistant.replay.review_schedule import Watchlist


class Listener(Protocol):
    """Something that reads the board now and then, and decides when from what it hears."""

    watchlist: Watchlist

    def hear(self, event: ev.Event, now: float) -> None: ...

    def hear_of_a_run(self, now: float) -> None: ...


class Radio:
    """Unless `every_word` is set, a routine run is held back until someone reads the board.

    The desk is then told only what its company is doing by that time, which is all that advice
    depends on. Most runs are over before anyone asks, and that is what makes a replay quick.
    """

    def __init__(
        self, desk: Desk, crews: Crews, listeners: Sequence[Listener], every_word: bool
    ) -> None:
        self._desk, self._crews, self._listeners = desk, crews, listeners
        self._every_word = every_word
        self.position = 0
        """Where the journal ended when the run last knew all that is in it."""
        self._alarms: dict[str, ev.Alarm] = {}
        """Open, and not yet told."""
        self._held: dict[str, None] = {}
        self._told_at_a_job: dict[str, str | None] = {}
        """The job that the desk last heard each company was at, whether or not it was named."""
        self._told_away: set[str] = set()
        self._in_full: set[str] = set()
        """Companies whose every word is told until they are back in quarters."""

    def tell(self, event: ev.Happening, now: float) -> None:
        """News that comes from the scenario."""
        if event.type == "alarm" and self._is_routine_alarm(event):
            self._alarms[event.incident] = event
        elif event.type == "close" and event.incident in self._alarms:
            del self._alarms[event.incident]
        else:
            self._send(event, now)

    def estimate(self, company: str, minutes: float, now: float) -> None:
        """A company says how long its job will take."""
        doing = self._crews.doing[company]._replace(since=now)
        self._send(self._change(company, doing, doing.incident, minutes), now)

    def status(self, company: str, minutes: float | None = None) -> None:
        """News of what a company has just begun."""
        doing = self._crews.doing[company]
        if minutes is None and self._is_routine(company, doing):
            self._held[company] = None
            if doing.status == "responding":
                for listener in self._listeners:
                    listener.hear_of_a_run(doing.since)
            return
        if company in self._held:
            del self._held[company]
            self._receive(self._job_begun(company, doing))
        self._send(self._change(company, doing, doing.incident, minutes), doing.since)

    def catch_up(self, sent_by: float = math.inf) -> bool:
        """Tell what was held back, but for runs begun after `sent_by`; True if there was any.

        Call it before the board is read. Who counts as cover depends on the long runs alone.
        """
        held, self._held, news = self._held, {}, list[ev.Event]()
        for company in held:
            doing = self._crews.doing.get(company)
            if company not in self._told_away and (not doing or doing.status == "quarters"):
                continue
            if company in self._told_away or self._began(company) <= sent_by:
                news += self._latest(company)
            else:
                self._held[company] = None
        if news:
            self._receive(news)
        return bool(news)

    def remind(self, listener: Listener) -> None:
        """After a reading, of the oldest run that is still held back: it too may turn out long."""
        if (oldest := min(map(self._began, self._held), default=math.inf)) < math.inf:
            listener.hear_of_a_run(oldest)

    def _began(self, company: str) -> float:
        doing = self._crews.doing.get(company)
        return doing.sent if doing and doing.status in AT_A_JOB else math.inf

    def _is_routine_alarm(self, alarm: ev.Alarm) -> bool:
        return not (self._every_word or self._desk.board.incidents.get(alarm.incident))

    def _is_routine(self, company: str, doing: Doing) -> bool:
        if self._every_word or company in self._in_full:
            return False
        for listener in self._listeners:
            if company in listener.watchlist.companies:
                return False
        return doing.incident is None or doing.incident in self._alarms

    def _send(self, event: ev.Happening, now: float) -> None:
        news: list[ev.Event] = []
        if (company := getattr(event, "company", None)) in self._held:
            del self._held[company]
            news += self._latest(company)
        for incident in (getattr(event, "incident", None), getattr(event, "into", None)):
            if incident and (alarm := self._alarms.pop(incident, None)):
                news += self._in_words(alarm, but=company if event.type == "status" else None)
        if isinstance(event, ev.StatusChange):
            self._told(event.company, event.status, event.incident, in_full=True)
        self._receive([*news, event])
        for listener in self._listeners:
            listener.hear(event, now)

    def _in_words(self, alarm: ev.Alarm, but: str | None) -> list[ev.Event]:
        """An alarm that has stopped being routine, and the companies that are at it."""
        news: list[ev.Event] = [alarm]
        for company, doing in self._crews.doing.items():
            if doing.incident == alarm.incident and company != but:
                self._held.pop(company, None)
                news += self._job_begun(company, doing)
                news.append(self._change(company, doing, alarm.incident))
                self._told(company, doing.status, alarm.incident, in_full=True)
        return news

    def _latest(self, company: str) -> list[ev.Event]:
        doing = self._crews.doing.get(company)
        if doing is None or (doing.status == "quarters" and company not in self._told_away):
            return []
        if doing.status in AT_A_JOB:
            news = self._job_begun(company, doing)
        else:
            back = (doing.arrives - doing.since) / 60 if doing.arrives else None
            news = [self._change(company, doing, None, back)]
        self._told(company, doing.status, doing.incident, in_full=False)
        return news

    def _job_begun(self, company: str, doing: Doing) -> list[ev.Event]:
        """Word that it was sent, if the desk has not had it: an absence is counted from then."""
        last = self._told_at_a_job.get(company)
        if doing.status not in AT_A_JOB or last == doing.incident:
            return []
        # Two jobs with nothing told between them would be taken for one long one.
        statuses: list[Status] = ["quarters", "responding"] if last else ["responding"]
        return [self._change(company, Doing(each, "", doing.sent), None) for each in statuses]

    def _told(self, company: str, status: str, incident: str | None, in_full: bool) -> None:
        self._told_at_a_job[company] = incident
        if status == "quarters":
            self._told_away.discard(company)
            self._in_full.discard(company)
        else:
            self._told_away.add(company)
            if in_full:
                self._in_full.add(company)

    def _change(
        self, company: str, doing: Doing, incident: str | None, minutes: float | None = None
    ) -> ev.StatusChange:
        assert doing.status != "relocating"
        at = self._desk.city.local(doing.since)
        return ev.StatusChange(
            at=at, company=company, status=doing.status, incident=incident, minutes=minutes
        )

    def _receive(self, events: list[ev.Event]) -> None:
        self._desk.receive(events)
        self.position = self._desk.journal.end()
