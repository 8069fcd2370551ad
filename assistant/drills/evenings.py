"""What can be drilled: a bundled evening, or any stretch of an event log."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB
from assistant.board.state import Board
from assistant.city.model import City
from assistant.desk.event_log import read_events
from assistant.errors import InputError
from assistant.files.bundled import DATA
from assistant.policy.advisor import Advisor
from assistant.policy.rules import Rules
from assistant.replay.logs import scenario_of
from assistant.replay.period import Period
from assistant.replay.scenario import Scenario
from assistant.replay.written_log import read_log
from assistant.spelling import listed

BUNDLED = ("first-fire", "second-alarm", "bad-night")
"""In Port Alder, easiest first."""
_MOST_HOURS_ADDED = 6


@dataclass(frozen=True)
class Evening:
    name: str
    """What its results are kept under."""
    scenario: Scenario


def read_drill(choice: str, city: City, rules: Rules) -> tuple[Path, list[ev.Event]]:
    """`choice` is a file, or a bundled evening's name or number."""
    path = _path(choice)
    return path, list(read_log(path, city, rules))


def evening_of(
    path: Path, log: list[ev.Event], city: City, rules: Rules, period: Period
) -> Evening:
    events = list(_within(log, period))
    try:
        scenario = scenario_of(events, city, rules)
    except InputError as error:
        cut = period != Period() and "no events" in error.cause
        raise InputError("no alarm falls in that period" if cut else error.cause, path) from None
    expected = min(_expected_end(events, Advisor(city, rules)), period.until)
    scenario = replace(scenario, end=max(scenario.end, expected))
    if period == Period():
        return Evening(path.stem, scenario)
    return Evening(f"{path.stem} {city.local(scenario.start):%Y-%m-%d %H:%M}", scenario)


def briefing(name: str, city: City) -> str:
    """A bundled evening opens with a note that says what it is."""
    first = next(read_events(_bundled(name), city))
    return first.text if isinstance(first, ev.Note) else ""


def _expected_end(events: list[ev.Event], advisor: Advisor) -> float:
    """A journal may be exported while its fire still burns, which is the part worth drilling."""
    board = Board()
    for event in events:
        board.apply(event)
    out = advisor.roll_call(board, board.latest).out
    ends = [state.back for state in out if state.back and state.status in AT_A_JOB]
    return min(max(ends, default=board.latest), board.latest + 3600 * _MOST_HOURS_ADDED)


def _path(choice: str) -> Path:
    if Path(choice).exists():
        return Path(choice)
    for number, name in enumerate(BUNDLED, 1):
        if choice.lower() in (name, str(number)):
            return _bundled(name)
    raise InputError(f"no such file; the bundled drills are {listed(BUNDLED)}", choice)


def _bundled(name: str) -> Path:
    return DATA / "drills" / f"{name}.jsonl"


def _within(events: Iterable[ev.Event], period: Period) -> Iterator[ev.Event]:
    """Everyone starts in quarters, so incidents that began earlier are left out."""
    earlier, label = set[str](), None
    for event in events:
        if isinstance(event, ev.Alarm):
            began_earlier = event.at.timestamp() < period.since
            (earlier.add if began_earlier else earlier.discard)(event.incident)
        if isinstance(event, ev.Undo):
            yield event
        elif event.at.timestamp() not in period:
            label = event if isinstance(event, ev.Note) and event.label else label
        elif getattr(event, "incident", None) not in earlier:
            if label:
                yield label.model_copy(update={"at": event.at})
            label = None
            yield event
