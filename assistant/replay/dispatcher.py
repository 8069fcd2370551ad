"""Fills a scenario's calls with the companies that are closest in this run."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from assistant.city.roster import Kind
from assistant.dispatch.choice import Pick
from assistant.dispatch.first_alarm import first_alarm
from assistant.dispatch.pass_over import Correction
from assistant.policy.in_force import InForce
from assistant.replay.crews import Crews, Doing
from assistant.replay.radio import Radio
from assistant.replay.record import Response
from assistant.replay.scenario import Call, on_the_millisecond


@dataclass(eq=False, slots=True)
class _Job:
    call: Call
    called: float
    minutes: float | None
    company: str | None = None
    way_back: float = 0.0
    """Minutes from the job to its company's house."""


class Dispatcher:
    """A call that finds nobody free waits for the next company, while it is still needed."""

    def __init__(self, crews: Crews, radio: Radio, in_force: Callable[[], InForce]) -> None:
        self.crews, self.record = crews, crews.record
        self._radio, self._in_force = radio, in_force
        self._jobs: dict[int, _Job] = {}
        self._manned: dict[str, _Job] = {}
        self._waiting: dict[Kind, dict[_Job, None]] = defaultdict(dict)
        self.waiting = False
        """Whether some call may be waiting for a company."""
        self._held: dict[tuple[str, Kind], list[_Job]] = {}
        """For each first alarm, the part of it that has not been sent."""

    def call(self, call: Call, now: float) -> None:
        jobs = [_Job(call, call.at, call.minutes) for _ in call.jobs]
        self._jobs.update(zip(call.jobs, jobs, strict=True))
        key, correction = (call.incident, call.kind), None
        if key not in self._held and call.incident not in self.record.serious:
            wanted, correction = self._first_alarm(call, now)
            jobs, self._held[key] = jobs[:wanted], jobs[wanted:]
        else:
            self._send_held(key, now)
        self._send(jobs, now, correction)

    def serious(self, incident: str, now: float) -> None:
        self.record.serious.add(incident)
        for kind in self.crews.city.all_kinds:
            self._send_held((incident, kind), now)

    def closed(self, incident: str, now: float) -> None:
        for kind in self.crews.city.all_kinds:
            self._held.pop((incident, kind), None)
        for job in [job for job in self._manned.values() if job.call.incident == incident]:
            self._dismiss(job, now)

    def estimate(self, number: int, minutes: float, now: float) -> None:
        job = self._jobs[number]
        job.minutes = minutes
        if job.company and self._manned.get(job.company) is job:
            self._radio.estimate(job.company, minutes, now)

    def release(self, number: int, now: float) -> None:
        job = self._jobs.pop(number)
        call = job.call
        # A close may have freed its company already.
        if job.company and self._manned.get(job.company) is job:
            self._dismiss(job, now)
        elif job in self._waiting[call.kind]:
            del self._waiting[call.kind][job]
            self.record.responses.append(Response(job.called, call.incident, call.box, call.kind))
        elif job in (held := self._held.get((call.incident, call.kind), [])):
            held.remove(job)

    def relieve(self, company: str, now: float, returning: bool) -> None:
        """Take a company off its job, if it has one, and call another."""
        if job := self._manned.get(company):
            if returning:
                self._dismiss(job, now)
            self._manned.pop(company, None)
            job.company, job.called = None, now
            self._waiting[job.call.kind][job], self.waiting = None, True

    def send_waiting(self, now: float) -> None:
        for kind, waiting in self._waiting.items():
            while waiting and self.crews.ready.has(kind):
                oldest = next(iter(waiting))
                del waiting[oldest]
                self._send([oldest], now)
        self.waiting = any(self._waiting.values())

    def _first_alarm(self, call: Call, now: float) -> tuple[int, Correction | None]:
        """How many go at once, and whether the closest may be passed over."""
        asked = call.kind, call.box, now, call.chance
        sizing, correction = first_alarm(self._in_force(), self.crews.ready, *asked)
        if sizing and sizing.send < sizing.full:
            # A call for one kind alone must still bring somebody.
            return max(sizing.send, 1), correction
        return len(call.jobs), correction

    def _send_held(self, key: tuple[str, Kind], now: float) -> None:
        if held := self._held.get(key):
            self._held[key] = []
            self._send(held, now)

    def _send(self, jobs: list[_Job], now: float, correction: Correction | None = None) -> None:
        call = jobs[0].call
        picks = self.crews.ready.take(call.kind, call.box, len(jobs), now, correction)
        for job, pick in zip(jobs, picks, strict=False):
            self._man(job, pick, now)
        self._waiting[call.kind].update(dict.fromkeys(jobs[len(picks) :]))
        self.waiting |= len(picks) < len(jobs)

    def _man(self, job: _Job, pick: Pick, now: float) -> None:
        call, crews, company = job.call, self.crews, pick.company
        job.company, job.way_back = company, pick.minutes - pick.wait
        self._manned[company] = job
        turnout = crews.city.travel.line.turnout_minutes
        arrives = on_the_millisecond(now + 60 * (turnout + pick.minutes))
        house = crews.doing[company].house
        crews.begin(company, Doing("responding", house, now, call.incident, arrives, now))
        self._radio.status(company, job.minutes)
        asked, waited = (job.called, call.incident, call.box, call.kind), (now - job.called) / 60
        self.record.responses.append(Response(*asked, company, waited, pick.minutes))

    def _dismiss(self, job: _Job, now: float) -> None:
        assert job.company
        del self._manned[job.company]
        house, arrives = self.crews.doing[job.company].house, now + 60 * job.way_back
        self.crews.begin(
            job.company, Doing("returning", house, now, None, on_the_millisecond(arrives))
        )
        self._radio.status(job.company)
