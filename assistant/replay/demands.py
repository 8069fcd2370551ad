"""What a log's incidents asked for: the companies that it names become calls for their kind."""

from collections import Counter
from itertools import count

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB
from assistant.city.model import City
from assistant.city.roster import POST_PREFIX, Kind
from assistant.errors import InputError
from assistant.replay.scenario import Call, Cue, JobEstimate, Release, ScriptedEvent
from assistant.spelling import counted, listed

OUTSIDE_MILES = 10
"""An alarm this far from every box is not the city's own."""


class Demands:
    """Reads events in time order."""

    def __init__(self, city: City) -> None:
        self.city = city
        self.cues: list[Cue] = []
        self.label: str | None = None
        self.placed: dict[str, int] = {}
        """The box of each incident that has one."""
        self.jobs: dict[str, tuple[str, int]] = {}
        """The incident and the job that each company of the log is on."""
        self.named: dict[str, ev.StatusChange] = {}
        """Companies that are away for reasons of their own, and so are in every run."""
        self.responses = 0
        self._kinds: dict[str, Kind] = {name: c.kind for name, c in city.companies.items()}
        self._numbers = count()
        self._merged: dict[str, str] = {}
        self._released: dict[str, list[str]] = {}
        self._known: Counter[str] = Counter()
        self._unknown: dict[str, Counter[str]] = {
            noun: Counter() for noun in ("place", "company", "house")
        }

    def read(self, at: float, event: ev.Happening) -> None:
        # By the tag, not the class: checking a pydantic model's class is slow.
        match event.type:
            case "status" | "move" | "cancel":
                if self._knows("company", event.company, event.company in self._kinds):
                    self._company_news(at, event)
                return
            case "alarm":
                self._place(event)
            case "close":
                self._close(at, event.incident)
            case "merge":
                self._merge(event.incident, event.into)
            case "reopen":
                self._reopen(at, event)
                return
            case "note":
                self.label = event.label or self.label
            case "reserve":
                if not self._knows("house", event.house, event.house in self.city.houses):
                    return
                self._kinds.setdefault(event.company, event.kind)
        self._tell(at, event)

    def check_city(self) -> None:
        for noun in ("place", "company"):
            unknown = self._unknown[noun]
            if unknown.total() > self._known[noun]:
                raise InputError(
                    f"this log seems to be another city's: {self.city.name} has no {noun} "
                    f"{_some(unknown, 'or')}. Name its city with --city"
                )

    def notes(self) -> list[str]:
        outcomes = {
            "place": "kept the companies that the log sent",
            "company": "left out",
            "house": "left out",
        }
        return [
            f"{counted(names.total(), 'event')} with a {noun} that {self.city.name} lacks "
            f"({_some(names, 'and')}): {outcomes[noun]}."
            for noun, names in self._unknown.items()
            if names
        ]

    def _knows(self, noun: str, name: str, known: bool) -> bool:
        if known:
            self._known[noun] += 1
        else:
            self._unknown[noun][name] += 1
        return known

    def _place(self, alarm: ev.Alarm) -> None:
        box = self.city.boxes.index.get(alarm.box or "")
        if box is None and alarm.lat is not None and alarm.lon is not None:
            nearest, miles = self.city.travel.nearest_box(alarm.lat, alarm.lon)
            box = nearest if miles <= OUTSIDE_MILES else None
        self._knows("place", alarm.box or f"({alarm.lat}, {alarm.lon})", box is not None)
        if box is not None:
            self.placed[alarm.incident] = box

    def _close(self, at: float, incident: str) -> None:
        incident = self._merged.get(incident, incident)
        there = [name for name, (job_at, _) in self.jobs.items() if job_at == incident]
        for company in there:
            self._release(at, company)
        self._released[incident] = there
        self.named = {name: why for name, why in self.named.items() if why.incident != incident}

    def _merge(self, incident: str, into: str) -> None:
        self._merged[incident] = into
        moved = {name: (into, job) for name, (at, job) in self.jobs.items() if at == incident}
        self.jobs |= moved

    def _reopen(self, at: float, event: ev.Reopen) -> None:
        """It needs again as many companies as its close released."""
        self._tell(at, event)
        for company in self._released.pop(event.incident, ()):
            if company not in self.jobs:
                fields = {"company": company, "incident": event.incident}
                self._call(at, ev.StatusChange(at=event.at, status="responding", **fields))

    def _is_a_house(self, name: str) -> bool:
        post = name.startswith(POST_PREFIX) and name[len(POST_PREFIX) :] in self.city.boxes.index
        return post or name in self.city.houses

    def _company_news(self, at: float, event: ev.StatusChange | ev.Move | ev.Cancel) -> None:
        if event.type == "status":
            self._status(at, event)
        elif event.type == "cancel":
            self._tell(at, event)
        elif self._knows("house", event.house, self._is_a_house(event.house)):
            self._free(at, event.company)
            self._tell(at, event)

    def _status(self, at: float, event: ev.StatusChange) -> None:
        if event.incident in self._merged:
            event = event.model_copy(update={"incident": self._merged[event.incident]})
        company, at_a_job = event.company, event.status in AT_A_JOB
        incident, job = self.jobs.get(company, (None, None))
        self.responses += at_a_job and event.incident is not None
        if at_a_job and job is not None and event.incident in (None, incident):
            if event.minutes is not None:
                self.cues.append(JobEstimate(at, job, event.minutes))
        elif at_a_job and event.incident in self.placed and not self._already_there(event):
            self._free(at, company)
            self._call(at, event)
        elif at_a_job or event.status == "out_of_service":
            self._release(at, company)
            self.named[company] = event
            self._tell(at, event)
        elif self.named.pop(company, None):
            self._tell(at, event)
        else:
            self._release(at, company)

    def _already_there(self, event: ev.StatusChange) -> bool:
        """It was at work before anyone said where."""
        before = self.named.get(event.company)
        return bool(
            before and before.status in AT_A_JOB and before.incident in (None, event.incident)
        )

    def _call(self, at: float, event: ev.StatusChange) -> None:
        assert event.incident
        job, kind = next(self._numbers), self._kinds[event.company]
        self.jobs[event.company] = event.incident, job
        asked, last = (at, event.incident, self.placed[event.incident], kind), self.cues[-1]
        if isinstance(last, Call) and last[:4] == asked and last.minutes == event.minutes:
            self.cues[-1] = Call(*asked, (*last.jobs, job), event.minutes)
        else:
            self.cues.append(Call(*asked, (job,), event.minutes))

    def _release(self, at: float, company: str) -> None:
        if company in self.jobs:
            self.cues.append(Release(at, self.jobs.pop(company)[1]))

    def _free(self, at: float, company: str) -> None:
        """A company that is sent somewhere has finished whatever it was doing."""
        self._release(at, company)
        if self.named.pop(company, None):
            self._tell(
                at, ev.StatusChange(at=self.city.local(at), company=company, status="quarters")
            )

    def _tell(self, at: float, event: ev.Happening) -> None:
        # An entry would let a trainee undo the evening itself.
        if event.id or event.entry:
            event = event.model_copy(update={"id": None, "entry": None, "entered": None})
        self.cues.append(ScriptedEvent(at, event))


def _some(names: Counter[str], joiner: str) -> str:
    commonest = [name[:40] for name, _ in names.most_common(3)]
    return listed(commonest + ([f"{len(names) - 3:,} more"] if len(names) > 3 else []), joiner)
