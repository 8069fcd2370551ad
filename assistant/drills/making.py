"""A new synthetic evening in any city, in which a move is always needed."""

import random
from datetime import datetime
from typing import NamedTuple

import numpy as np

from assistant.city.levels import Level
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.drills.evenings import Evening
from assistant.drills.office import Office
from assistant.drills.script import Script, ScriptedFire, Stage
from assistant.errors import InputError
from assistant.policy.in_force import InForce
from assistant.policy.rules import Rules
from assistant.spelling import listed

START = datetime(2025, 6, 6, 18)
"""A Friday evening. It is fixed, so that a seed means the same on any day."""
_TRIES = 24
"""Evenings drawn before giving up. The later ones settle for any move, and a quieter city."""
_WORTH_MOVING = 0.7
"""The advice must leave no more than this share of what doing nothing leaves uncovered."""
_SIZE_UP_MINUTES, _ALARM_MINUTES = 5, 20


class Difficulty(NamedTuple):
    words: str
    fires: tuple[tuple[float, tuple[Level, ...], float], ...]
    """For each: when it begins, the levels that it reaches, and how long it lasts."""
    pace: float
    moves: range
    """How many the assistant should need."""
    out_of_service: int = 0


DIFFICULTIES = {
    "easy": Difficulty("one working fire", ((6, ("working",), 110),), 0.6, range(1, 4)),
    "medium": Difficulty(
        "a fire that grows, and a company out of service",
        *(((12, ("working", 2), 170),), 1.0, range(3, 8), 1),
    ),
    "hard": Difficulty(
        "a second alarm, and two more fires while it burns",
        ((8, ("working", 2), 230), (65, ("working",), 110), (110, ("working",), 105)),
        *(1.5, range(6, 100)),
    ),
}


def make_evening(name: str, seed: int, office: Office, rules: Rules) -> Evening:
    """Evenings are drawn and played until one needs the right number of moves of the office."""
    if (difficulty := DIFFICULTIES.get(name := name.strip().lower())) is None:
        raise InputError(f"--make takes {listed(DIFFICULTIES, 'or')}.")
    maker = _Maker(office, rules, random.Random(f"{name} {seed}"))
    for attempt in range(_TRIES):
        settling = attempt >= _TRIES // 3
        pace = difficulty.pace if attempt < _TRIES // 2 else 0.2
        scenario = maker.script(difficulty._replace(pace=pace), attempt).scenario()
        advised, moves, idle = office.baselines(rules, scenario)
        left, worst = (sum(gap.box_hours for gap in each.gaps) for each in (advised, idle))
        if settling and moves and left < worst:
            return Evening(f"{name} {seed}", scenario)
        if len(moves) in difficulty.moves and left < _WORTH_MOVING * worst:
            return Evening(f"{name} {seed}", scenario)
    raise InputError(
        f"No fire in {office.district or office.city.name} calls for a move that the rules "
        f"'{rules.name}' allow: it may have too few houses, or no company to spare."
    )


class _Maker:
    def __init__(self, office: Office, rules: Rules, draw: random.Random) -> None:
        self._city, self._rules, self._draw = office.city, rules, draw
        self._in_force = InForce(office.city, rules, ())
        self._boxes = [box for box in range(len(office.city.boxes)) if office.has_box(box)]
        if not self._in_force.kinds or not self._boxes:
            raise InputError(f"The rules '{rules.name}' plan for no company there.")

    def script(self, difficulty: Difficulty, attempt: int) -> Script:
        city, kinds = self._city, self._in_force.kinds
        kind = self._draw.choice(kinds) if attempt < _TRIES // 3 else kinds[attempt % len(kinds)]
        # In a small fleet the fires take no more than they must, so that someone is left to move.
        share = 0 if attempt >= _TRIES // 2 else 0.5 / len(difficulty.fires)
        fires = [self._fire(kind, share, *each) for each in difficulty.fires]
        minutes = max(fire.close for fire in fires) + 15
        own = [c.id for c in city.companies.values() if kind in c.kinds and not c.mutual_aid]
        absent = self._draw.sample(own, difficulty.out_of_service if share else 0)
        start = START.replace(tzinfo=city.timezone).timestamp()
        briefing = f"An invented evening: {difficulty.words}"
        seed, away = self._draw.getrandbits(32), [(3.0, name, minutes - 40) for name in absent]
        return Script(city, briefing, start, minutes, seed, difficulty.pace, fires, away)

    def _fire(
        self, kind: Kind, share: float, begins: float, levels: tuple[Level, ...], lasts: float
    ) -> ScriptedFire:
        """It takes at least the companies of one box's closest houses, which opens a gap."""
        city, threshold = self._city, self._rules.serious_fire_minutes
        box = self._draw.choice(self._boxes)
        neighbourhoods = city.neighbourhoods(kind, self._in_force.closest(kind))
        houses = np.unique(neighbourhoods.houses[neighbourhoods.of_box[box]])
        least = {kind: int(city.at_home(kind)[houses].sum())}
        lasts = max(lasts, 1.5 * threshold + _SIZE_UP_MINUTES)
        stages = [Stage(begins, None, self._companies(1, share, least))]
        for step, level in enumerate(levels):
            at = begins + _SIZE_UP_MINUTES + step * _ALARM_MINUTES
            # Where the level alone would not take its companies out, the size-up gives a length.
            says = self._rules.assignment(level).minutes < threshold
            expected = begins + lasts - at if says else None
            stages.append(Stage(at, level, self._companies(level, share, least), expected))
        return ScriptedFire(box, stages, begins + lasts)

    def _companies(self, level: Level, share: float, least: dict[Kind, int]) -> dict[Kind, int]:
        city: City = self._city
        usual = self._rules.assignment(level)
        return {
            kind: max(
                least.get(kind, 0), min(usual.of(kind), int(share * city.at_home(kind).sum()))
            )
            for kind in city.kinds
        }
