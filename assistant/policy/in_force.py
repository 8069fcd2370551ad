"""The rules that hold at one moment, and the settings that they leave standing."""

from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from assistant.board.roll_call import Timing
from assistant.city.model import City
from assistant.city.roster import POST_PREFIX, Company, Kind
from assistant.policy.rules import Rules
from assistant.policy.settings import Settings

Value = TypeVar("Value")
Place = tuple[str, Kind]
"""A house or post, for companies of one kind."""


class HeldHouse(NamedTuple):
    """A house or post in which a rule wants a company now."""

    house: str
    kind: Kind
    rule: str
    at_once: bool = False
    card: tuple[str, ...] = ()
    """The companies that the rule names for it, first choice first."""
    reason: str = ""
    """A sentence, where more can be said than that a key house is empty."""
    ranked: bool = False
    """It comes before the later places of its rule."""


class HouseTurnout(NamedTuple):
    """The minutes until the first company of a kind rolls, where they are not the city's."""

    house: str
    kind: Kind
    usual: float
    """With everyone home."""
    present: float


class Particulars(NamedTuple):
    """What the board adds to the rules, as far as it changes what must be covered."""

    held: tuple[HeldHouse, ...] = ()
    posted: frozenset[Place] = frozenset()
    """Where a company stands by although none of its kind lives there."""
    turnouts: tuple[HouseTurnout, ...] = ()


NO_PARTICULARS = Particulars()


class InForce:
    """`holding` has the places, in the list of rules, of those whose condition is met."""

    def __init__(
        self,
        city: City,
        rules: Rules,
        holding: tuple[int, ...],
        particulars: Particulars = NO_PARTICULARS,
    ) -> None:
        self.rules, self.holding, self.particulars = rules, holding, particulars
        self.city = _with_places(city, particulars)
        self.named = [rules.rules[place] for place in holding]
        self._settings: dict[tuple[Kind | None, str | None], Settings] = {}
        self._remembered: dict[Hashable, Any] = {}
        self.at_once = {(held.house, held.kind) for held in particulars.held if held.at_once}
        """The places whose companies stop counting as soon as they go to any job."""
        citywide = self.settings()
        self.timing = Timing(
            self._counts_for if self.at_once else self.threshold,
            lambda level: rules.assignment(level).minutes,
            citywide.due_back_minutes,
            citywide.overdue_minutes,
            citywide.refusal_minutes,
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
        """The minutes from which an absence of this company is a long one."""
        district = self.city.houses[company.house].district
        if len(company.kinds) == 1:
            return self.settings(company.kind, district).serious_fire_minutes
        return min(self.settings(kind, district).serious_fire_minutes for kind in company.kinds)

    def _counts_for(self, company: Company) -> float:
        """A key house is as empty when its crew has left on another rig."""
        rigs = (company, *map(self.city.companies.__getitem__, self.city.crews.get(company.id, ())))
        at_once = any((company.house, kind) in self.at_once for rig in rigs for kind in rig.kinds)
        return 0.0 if at_once else self.threshold(company)

    def closest(self, kind: Kind, district: str | None = None) -> int:
        """How many of a box's closest houses can cover it; 0 where the kind is not planned."""
        return self.settings(kind, district).closest_houses(kind)

    def plans(self, kind: Kind) -> bool:
        """Whether the rules give the kind a number of closest houses, in some district at least."""
        return any(self.closest(kind, district) for district in self.city.box_districts[0])

    @cached_property
    def kinds(self) -> tuple[Kind, ...]:
        """The city's own kinds that are planned."""
        return tuple(filter(self.plans, self.city.kinds))

    def posting(self, places: Iterable[Place]) -> "InForce":
        """The same rules, were companies also to stand by at these places."""
        posted = self.particulars.posted | {p for p in places if is_post(self.city, p)}
        if posted == self.particulars.posted:
            return self
        particulars = self.particulars._replace(posted=posted)
        return InForce(self.city, self.rules, self.holding, particulars)


def is_post(city: City, place: Place) -> bool:
    """Whether a company there stands by in the open, or in a house with none of its kind."""
    house, kind = place
    if house not in city.houses:
        return True
    if house in city.closed or kind not in city.kinds:
        return False
    return not city.at_home(kind)[city.house_index[house]]


def _with_places(city: City, particulars: Particulars) -> City:
    held = ((each.house, each.kind) for each in particulars.held)
    places = particulars.posted | {place for place in held if is_post(city, place)}
    if not places:
        return city
    posts = {house for house, _ in places if house.startswith(POST_PREFIX)}
    return city.arranged(city.closed, frozenset(posts.union(city.posts)), places)
