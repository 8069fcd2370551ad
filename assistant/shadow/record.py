"""The statistical record: alarms, each company's work, and what became of the advice."""

from collections import Counter, defaultdict
from typing import Any, Literal, NamedTuple

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB
from assistant.board.state import Board
from assistant.chat.unread import commonest_unread
from assistant.city.levels import Level, level_name, rank
from assistant.city.model import City
from assistant.replay.evenings import district_of
from assistant.replay.period import Period
from assistant.shadow.comparison import Model
from assistant.spelling import natural

Decision = Literal["refused", "withdrawn"]


class Work(Model):
    company: str
    runs: int = 0
    busy_hours: float = 0
    """Responding or working."""
    relocations: int = 0
    relocated_hours: float = 0
    out_of_service_hours: float = 0


class ReasonCount(Model):
    decision: Decision
    reason: str
    count: int


class AdviceRecord(Model):
    """Every offer counts here, a revision too."""

    offered: int
    accepted: int
    refused: int
    withdrawn: int
    made: int
    """Of those withdrawn, the moves that the dispatchers made without accepting them here."""
    reasons: list[ReasonCount]


class UnreadLine(Model):
    """A typed line that was refused."""

    line: str
    count: int


class Statistics(Model):
    alarms: int
    alarms_by_level: dict[str, int]
    alarms_by_district: dict[str, int]
    companies: list[Work]
    advice: AdviceRecord
    unread: list[UnreadLine]


class _Last(NamedTuple):
    """What a unit last said. The record counts every unit, on the roster or not."""

    status: str = "quarters"
    incident: str | None = None
    house: str | None = None
    """Where it was last sent."""


class StatisticsCounter:
    """Counts what each event changes. Show it each one before the board folds it."""

    def __init__(self, city: City, board: Board, period: Period) -> None:
        self._city, self._board, self._period = city, board, period
        self._work: defaultdict[str, defaultdict[str, float]]
        self._work = defaultdict(lambda: defaultdict(float))
        self._last: defaultdict[str, _Last] = defaultdict(_Last)
        self._left: dict[str, str | None] = {}
        """The house that each unit would turn back to."""
        self._counted_to: dict[str, float] = {}
        self._levels: list[Level] = []
        self._alarm_of: dict[str, int] = {}
        self._districts: Counter[str] = Counter()
        self._decisions: Counter[str] = Counter()
        self._reasons: Counter[tuple[Decision, str]] = Counter()
        self._unread: list[ev.Event] = []

    def see(self, event: ev.Event) -> None:
        at = event.at.timestamp()
        if isinstance(event, ev.StatusChange):
            self._status(event, at)
        elif isinstance(event, ev.Alarm):
            self._alarm(event, at)
        elif isinstance(event, ev.Close):
            for company in self._board.companies_at(event.incident):
                self._change(company, at, status="returning", incident=None)
        elif isinstance(event, ev.SizeUp):
            self._size_up(event)
        elif isinstance(event, ev.Move | ev.Cancel):
            self._order(event, at)
        elif isinstance(event, ev.Reserve) and not event.in_service:
            self._change(event.company, at, **_Last()._asdict())
        elif isinstance(event, ev.Unread) and at in self._period:
            self._unread.append(event)
        elif isinstance(event, ev.Decision) and at in self._period:
            self._decision(event)

    def record(self) -> Statistics:
        for company in list(self._last):
            self._change(company, self._board.latest)
        levels = Counter(sorted(self._levels, key=rank))
        return Statistics(
            alarms=len(self._levels),
            alarms_by_level={level_name(level): count for level, count in levels.items()},
            alarms_by_district=dict(sorted(self._districts.items())),
            companies=[
                Work.model_validate(
                    {"company": company} | {k: round(v, 3) for k, v in self._work[company].items()}
                )
                for company in sorted({*self._city.companies, *self._work}, key=natural)
            ],
            advice=self._advice(),
            unread=[UnreadLine(line=line, count=n) for line, n in commonest_unread(self._unread)],
        )

    def _status(self, event: ev.StatusChange, at: float) -> None:
        company, before, incident = event.company, self._last[event.company], None
        if not event.entry and at < self._counted_to.get(company, at) // 1:
            return  # Newer word has come already.
        if event.status in AT_A_JOB:
            named_anew = event.incident and before.incident not in (None, event.incident)
            if before.status in AT_A_JOB and not named_anew:
                incident = before.incident
            elif at in self._period:
                self._work[company]["runs"] += 1
            incident = event.incident or incident
        self._change(company, at, status=event.status, incident=incident)

    def _order(self, order: ev.Move | ev.Cancel, at: float) -> None:
        company, before = order.company, self._last[order.company]
        if isinstance(order, ev.Cancel):
            if before.status == "relocating" and company in self._left:
                self._change(company, at, house=self._left.pop(company))
        elif order.house != before.house:
            self._left[company] = before.house
            self._change(company, at, status="relocating", incident=None, house=order.house)
            if at in self._period and self._is_away(company):
                self._work[company]["relocations"] += 1

    def _change(self, company: str, at: float, **changes: Any) -> None:
        """Count the hours of what the unit was doing, and note what it does now."""
        last, since = self._last[company], self._counted_to.get(company, at)
        hours, work = self._period.hours_of(since, at), self._work[company]
        if last.status in AT_A_JOB:
            work["busy_hours"] += hours
        elif last.status == "out_of_service":
            work["out_of_service_hours"] += hours
        if last.house and self._is_away(company):
            work["relocated_hours"] += hours
        self._last[company], self._counted_to[company] = last._replace(**changes), max(since, at)

    def _is_away(self, company: str) -> bool:
        known = self._city.companies.get(company) or self._board.reserves.get(company)
        return self._last[company].house not in (None, known.house if known else None)

    def _alarm(self, alarm: ev.Alarm, at: float) -> None:
        known = self._board.incidents.get(alarm.incident)
        if known and known.place:
            return
        # Feeds use an incident's number again, so a new alarm takes it over.
        self._alarm_of.pop(alarm.incident, None)
        if at in self._period:
            self._alarm_of[alarm.incident] = len(self._levels)
            self._levels.append((known and known.level) or 1)
            self._districts[district_of(alarm, self._city)] += 1

    def _size_up(self, size_up: ev.SizeUp) -> None:
        if size_up.level and (alarm := self._alarm_of.get(size_up.incident)) is not None:
            self._levels[alarm] = max(self._levels[alarm], size_up.level, key=rank)

    def _decision(self, event: ev.Decision) -> None:
        self._decisions[event.type] += 1
        if isinstance(event, ev.Refusal):
            self._reasons["refused", event.reason] += 1
        elif isinstance(event, ev.Withdrawal):
            self._reasons["withdrawn", event.reason] += 1
            if self._last[event.company].house == event.house:
                self._decisions["made"] += 1

    def _advice(self) -> AdviceRecord:
        ranked = sorted(self._reasons.items(), key=lambda each: (each[0][0], -each[1], each[0][1]))
        return AdviceRecord(
            offered=self._decisions["advice"],
            accepted=self._decisions["acceptance"],
            refused=self._decisions["refusal"],
            withdrawn=self._decisions["withdrawal"],
            made=self._decisions["made"],
            reasons=[ReasonCount(decision=d, reason=words, count=n) for (d, words), n in ranked],
        )
