"""The statistical record: alarms, each company's work, and what became of the advice."""

from collections import Counter, defaultdict
from typing import Literal

from assistant.board import events as ev
from assistant.board.journeys import box_of
from assistant.board.records import AT_A_JOB, LastStatus, Place
from assistant.board.state import Board
from assistant.city.levels import Level, level_name, rank
from assistant.city.model import City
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


class Reason(Model):
    decision: Decision
    reason: str
    count: int


class AdviceRecord(Model):
    """Every offer counts here, a revision too."""

    offered: int
    accepted: int
    refused: int
    withdrawn: int
    reasons: list[Reason]


class Record(Model):
    alarms: int
    alarms_by_level: dict[str, int]
    alarms_by_district: dict[str, int]
    companies: list[Work]
    advice: AdviceRecord


class Tally:
    """Folds events into a board, and counts what each one changed."""

    def __init__(self, city: City, board: Board, period: Period) -> None:
        self._city, self._board, self._period = city, board, period
        self._work: defaultdict[str, defaultdict[str, float]]
        self._work = defaultdict(lambda: defaultdict(float))
        self._counted_to: dict[str, float] = {}
        self._levels: list[Level] = []
        self._alarm_of: dict[str, int] = {}
        self._districts: Counter[str] = Counter()
        self._decisions: Counter[str] = Counter()
        self._reasons: Counter[tuple[Decision, str]] = Counter()

    def fold(self, event: ev.Event) -> None:
        at, board = event.at.timestamp(), self._board
        if isinstance(event, ev.Alarm):
            self._alarm(event, at)
        elif isinstance(event, ev.SizeUp):
            self._size_up(event)
        elif isinstance(event, ev.Decision) and at in self._period:
            self._decision(event)
        before = {company: board.report(company) for company in self._touched(event)}
        board.apply(event)
        for company, report in before.items():
            self._count_hours(company, report, at)
            if at in self._period:
                self._count_starts(event, company, report, board.report(company))

    def record(self) -> Record:
        for company, report in self._board.reports.items():
            self._count_hours(company, report, self._board.latest)
        levels = Counter(sorted(self._levels, key=rank))
        return Record(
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
        )

    def _touched(self, event: ev.Event) -> list[str]:
        if isinstance(event, ev.Close):
            return self._board.companies_at(event.incident)
        if isinstance(event, ev.StatusChange | ev.Move | ev.Cancel | ev.Reserve):
            return [event.company]
        return []

    def _count_hours(self, company: str, report: LastStatus, at: float) -> None:
        since = self._counted_to.get(company, at)
        self._counted_to[company] = max(since, at)
        hours, work = self._period.hours_of(since, at), self._work[company]
        work["busy_hours"] += hours * (report.status in AT_A_JOB)
        work["out_of_service_hours"] += hours * (report.status == "out_of_service")
        work["relocated_hours"] += hours * self._away(company, report)

    def _count_starts(
        self, event: ev.Event, company: str, before: LastStatus, after: LastStatus
    ) -> None:
        new_job = before.status not in AT_A_JOB or before.incident not in (None, after.incident)
        self._work[company]["runs"] += after.status in AT_A_JOB and new_job
        if isinstance(event, ev.Move) and after.host != before.host:
            self._work[company]["relocations"] += self._away(company, after)

    def _away(self, company: str, report: LastStatus) -> bool:
        known = self._city.companies.get(company) or self._board.reserves.get(company)
        return report.host not in (None, known.house if known else None)

    def _alarm(self, alarm: ev.Alarm, at: float) -> None:
        known = self._board.incidents.get(alarm.incident)
        if known and known.place:
            return
        # Feeds use an incident's number again, so a new alarm takes it over.
        self._alarm_of.pop(alarm.incident, None)
        if at in self._period:
            self._alarm_of[alarm.incident] = len(self._levels)
            self._levels.append((known and known.level) or 1)
            box = box_of(self._city, Place(alarm.box, alarm.lat, alarm.lon))
            self._districts["" if box is None else self._city.boxes.district[box]] += 1

    def _size_up(self, size_up: ev.SizeUp) -> None:
        if size_up.level and (alarm := self._alarm_of.get(size_up.incident)) is not None:
            self._levels[alarm] = max(self._levels[alarm], size_up.level, key=rank)

    def _decision(self, event: ev.Decision) -> None:
        self._decisions[event.type] += 1
        if isinstance(event, ev.Refusal):
            self._reasons["refused", event.reason] += 1
        elif isinstance(event, ev.Withdrawal):
            self._reasons["withdrawn", event.reason] += 1

    def _advice(self) -> AdviceRecord:
        ranked = sorted(self._reasons.items(), key=lambda each: (each[0][0], -each[1], each[0][1]))
        return AdviceRecord(
            offered=self._decisions["advice"],
            accepted=self._decisions["acceptance"],
            refused=self._decisions["refusal"],
            withdrawn=self._decisions["withdrawal"],
            reasons=[Reason(decision=d, reason=words, count=n) for (d, words), n in ranked],
        )
