"""The rules whose time has come, and the settings that they leave standing."""

from collections.abc import Callable, Hashable
from datetime import datetime
from functools import cached_property
from typing import Any, TypeVar

from assistant.board.roll_call import Timing
from assistant.city.model import City
from assistant.city.roster import Company, Kind
from assistant.policy.rules import Rules
from assistant.policy.settings import Settings

Value = TypeVar("Value")


class InForce:
    def __init__(self, city: City, rules: Rules, holding: tuple[int, ...]) -> None:
        self.city, self.rules = city, rules
        self.named = [rules.rules[place] for place in holding]
        self._settings: dict[tuple[Kind | None, str | None], Settings] = {}
        self._remembered: dict[Hashable, Any] = {}
        citywide = self.settings()
        self.timing = Timing(
            self.threshold,
            lambda level: rules.assignment(level).minutes,
            citywide.due_back_minutes,
            citywide.overdue_minutes,
        )

    def remembered(self, key: Hashable, work_out: Callable[[], Value]) -> Value:
        """Something that depends on the city and these rules alone."""
        if key not in self._remembered:
            self._remembered[key] = work_out()
        value: Value = self._remembered[key]
        return value

    def settings(self, kind: Kind | None = None, district: str | None = None) -> Settings:
        if (kind, district) not in self._settings:
            settings: Settings = self.rules
            for rule in self.named:
                if rule.set and rule.when.reaches(kind, district):
                    settings = settings.changed(rule.changes)
            self._settings[kind, district] = settings
        return self._settings[kind, district]

    def threshold(self, company: Company) -> float:
        district = self.city.houses[company.house].district
        return self.settings(company.kind, district).serious_fire_minutes

    def closest(self, kind: Kind, district: str | None = None) -> int:
        """How many of a box's closest houses can cover it; 0 where the kind is not planned."""
        return self.settings(kind, district).closest_houses(kind)

    @cached_property
    def kinds(self) -> tuple[Kind, ...]:
        """The city's kinds that are planned, in some district at least."""
        districts = set(self.city.boxes.district)
        return tuple(k for k in self.city.kinds if any(self.closest(k, d) for d in districts))


def holding(rules: Rules, local: datetime, serious_fires: int) -> tuple[int, ...]:
    """The places in the list of the rules whose time, day and fires have come."""
    return tuple(n for n, rule in enumerate(rules.rules) if rule.when.holds(local, serious_fires))
