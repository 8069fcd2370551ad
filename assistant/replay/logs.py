"""An event log, tidied into a scenario."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

from assistant.board import events as ev
from assistant.city.model import City
from assistant.errors import InputError
from assistant.policy.rules import Rules
from assistant.replay.assignments import with_assignments
from assistant.replay.demands import Demands
from assistant.replay.scenario import WIND_DOWN_MINUTES, Scenario, what_happened
from assistant.replay.written_log import read_log
from assistant.spelling import counted


def read_scenario(path: Path, city: City, rules: Rules) -> Scenario:
    try:
        return scenario_of(read_log(path, city, rules), city, rules)
    except InputError as error:
        raise InputError(error.cause, error.path or path, error.line) from None


def scenario_of(events: Iterable[ev.Event], city: City, rules: Rules) -> Scenario:
    """`rules` give the assignments of a log that names no company."""
    timed = [(event.at.timestamp(), event) for event in what_happened(events)]
    if not timed:
        raise InputError("this log holds no events, so there is nothing to replay")
    about = opening.text if isinstance(opening := timed[0][1], ev.Note) else ""
    late = sum(later < earlier for (earlier, _), (later, _) in pairwise(timed))
    timed.sort(key=lambda pair: (pair[0], pair[1].type != "alarm"))
    demands = Demands(city)
    for at, event in _named_apart(timed):
        demands.read(at, event)
    demands.check_city()
    notes = [f"Put {counted(late, 'late event')} in time order."] if late else []
    notes += demands.notes()
    cues, over = demands.cues, not demands.jobs and not demands.named
    if demands.placed and not demands.responses:
        cues = with_assignments(cues, demands.placed, city, rules)
        notes.append("The log sends no companies, so each alarm gets the rules' assignment.")
    last = max(timed[-1][0], cues[-1].at if cues else 0)
    end = last + 60 * WIND_DOWN_MINUTES if over else last
    return Scenario(cues, timed[0][0], end, demands.label, notes, about)


def _named_apart(timed: list[tuple[float, ev.Happening]]) -> Iterator[tuple[float, ev.Happening]]:
    """Some offices number their incidents afresh each day."""
    closed, repeats = set[str](), Counter[str]()
    for at, event in timed:
        name = vars(event).get("incident", "")
        if event.type == "close":
            closed.add(name)
        elif event.type == "alarm" and name in closed:
            closed.remove(name)
            repeats[name] += 1
        if name in repeats:
            event = event.model_copy(update={"incident": f"{name[:190]} ({repeats[name] + 1})"})
        yield at, event
