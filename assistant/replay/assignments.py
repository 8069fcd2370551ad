"""Calls for a log that has alarms and size-ups, and says nothing of companies."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, islice

from assistant.board.events import Alarm, Close, SizeUp
from assistant.city.levels import Level
from assistant.city.model import City
from assistant.policy.rules import Rules
from assistant.replay.scenario import Call, Cue, Release, ScriptedEvent


def with_assignments(
    cues: Sequence[Cue], boxes: Mapping[str, int], city: City, rules: Rules
) -> list[Cue]:
    """Each level brings its assignment, which stays until the close.

    An incident that the log never closes lasts as long as it was last expected to.
    """
    news: dict[str, list[ScriptedEvent]] = defaultdict(list)
    for cue in cues:
        if isinstance(cue, ScriptedEvent) and isinstance(cue.event, Alarm | SizeUp | Close):
            news[cue.event.incident].append(cue)
    numbers, added = count(), list[Cue]()
    for incident, box in boxes.items():
        added += _course(incident, box, news[incident], numbers, city, rules)
    return sorted([*cues, *added], key=lambda cue: cue.at)


def _course(
    incident: str,
    box: int,
    news: list[ScriptedEvent],
    numbers: Iterator[int],
    city: City,
    rules: Rules,
) -> Iterator[Cue]:
    held: dict[str, list[int]] = defaultdict(list)
    ends = 0.0
    for at, event in news:
        if isinstance(event, Close):
            yield from (Release(at, job) for kind in city.kinds for job in held.pop(kind, ()))
            continue
        level: Level = (event.level if isinstance(event, SizeUp) else None) or 1
        minutes = event.minutes if isinstance(event, SizeUp) else None
        ends = at + 60 * (rules.assignment(level).minutes if minutes is None else minutes)
        for kind in city.kinds:
            more = max(0, rules.assignment(level).of(kind) - len(held[kind]))
            if jobs := tuple(islice(numbers, more)):
                held[kind] += jobs
                yield Call(at, incident, box, kind, jobs)
    if held:
        yield from (Release(ends, job) for jobs in held.values() for job in jobs)
        yield ScriptedEvent(ends, Close(at=city.local(ends), incident=incident))
