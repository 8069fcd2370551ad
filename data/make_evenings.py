"""Write the synthetic evenings in Port Alder: three drills, and a feed with manual moves.

Routine alarms are drawn from the city's rates with a fixed seed; the fires and the dispatchers'
moves are scripted below. The simulator then decides who responds.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from assistant.board import events as ev
from assistant.city.folder import load_city
from assistant.desk.event_log import write_events
from assistant.drills.script import Script, ScriptedFire, Stage
from assistant.policy.rules import Rules
from assistant.replay.run import LOGGED, Run

CITY, RULES = load_city(), Rules()


@dataclass(frozen=True)
class Fire:
    """Times are minutes into the evening."""

    near: tuple[str, ...]
    """It is at the box closest to the middle of these houses."""
    alarm: float
    levels: dict
    """When it reaches each level."""
    close: float
    held: bool = False
    """The first alarm's companies are enough for it."""


@dataclass(frozen=True)
class Evening:
    path: str
    briefing: str
    start: str
    minutes: float
    seed: int
    pace: float
    """Routine alarms, as a multiple of the year's average."""
    fires: tuple[Fire, ...]
    out_of_service: tuple[tuple[float, str, float], ...] = ()
    """When, who, and for how long."""
    moves: tuple[tuple[float, str, str], ...] = ()


EVENINGS = (
    Evening(
        "drills/first-fire.jsonl",
        "Easy. A quiet evening, and one working fire downtown",
        *("2024-03-05 19:00", 130, 1, 0.6),
        fires=(Fire(("H5",), 6, {"working": 11}, 115, held=True),),
    ),
    Evening(
        "drills/second-alarm.jsonl",
        "Harder. A ladder is in the shop, and a fire across the river keeps growing",
        *("2024-06-14 18:00", 220, 2, 1.2),
        fires=(Fire(("H9", "H10", "H11"), 14, {"working": 19, 2: 44}, 200),),
        out_of_service=((4, "L17", 150),),
    ),
    Evening(
        "drills/bad-night.jsonl",
        "Hard. A busy night: a second alarm downtown, and two more fires while it burns",
        *("2024-07-04 20:00", 280, 3, 2.0),
        fires=(
            Fire(("H2", "H3"), 8, {"working": 12, 2: 32}, 255),
            Fire(("H17", "H18", "H28"), 78, {"working": 84}, 190),
            Fire(("H12", "H23"), 120, {"working": 125}, 230),
        ),
    ),
    Evening(
        "shadow/manual-evening.jsonl",
        "An invented evening, with scripted manual moves",
        *("2024-10-11 17:00", 300, 4, 1.0),
        fires=(
            Fire(("H1", "H2", "H3"), 20, {"working": 25}, 140),
            Fire(("H9", "H10", "H11"), 190, {"working": 195}, 265),
        ),
        moves=(
            *((27, "E13", "H2"), (28, "L16", "H3"), (31, "E7", "H3"), (36, "L6", "H2")),
            *((147, "E13", "H13"), (147, "L16", "H16"), (150, "E7", "H7"), (168, "L6", "H6")),
            *((199, "L8", "H11"), (200, "E21", "H9"), (204, "E26", "H11"), (215, "E29", "H27")),
            *((272, "L8", "H8"), (272, "E21", "H21"), (275, "E26", "H26"), (275, "E29", "H29")),
        ),
    ),
)


def scripted(fire: Fire) -> ScriptedFire:
    def stage(minute, level):
        needs = RULES.assignment(1 if fire.held else level or 1)
        return Stage(minute, level, {kind: needs.of(kind) for kind in CITY.kinds})

    houses = [CITY.houses[house] for house in fire.near]
    lat, lon = (sum(getattr(h, axis) for h in houses) / len(houses) for axis in ("lat", "lon"))
    stages = [stage(fire.alarm, None), *(stage(at, level) for level, at in fire.levels.items())]
    return ScriptedFire(CITY.travel.nearest_box(lat, lon)[0], stages, fire.close)


def script_of(evening: Evening) -> Script:
    start = datetime.fromisoformat(evening.start).replace(tzinfo=CITY.timezone).timestamp()
    return Script(
        *(CITY, evening.briefing, start, evening.minutes, evening.seed, evening.pace),
        *(list(map(scripted, evening.fires)), evening.out_of_service, evening.moves),
    )


def events_of(evening: Evening) -> Iterator[ev.Event]:
    run = Run(CITY, RULES, script_of(evening).scenario(), LOGGED, every_word=True)
    run.advance()
    for number, event in enumerate(run.desk.journal.events(), 1):
        name = f"{Path(evening.path).stem}-{number}" if evening.moves else None
        yield event.model_copy(update={"at": event.at.replace(microsecond=0), "id": name})


def make(folder: Path) -> None:
    for evening in EVENINGS:
        write_events(folder / evening.path, events_of(evening))


if __name__ == "__main__":
    make(Path(__file__).parent)
