"""What a named rule can say: a condition and one effect. Nothing here is ever run as code."""

import math
import re
from datetime import datetime, time
from fractions import Fraction
from typing import Annotated, Any, Literal, Self, TypeVar, get_args

from pydantic import BeforeValidator, Field, StringConstraints, WithJsonSchema, model_validator

from assistant.city.levels import Level
from assistant.city.roster import Kind, within_hours
from assistant.policy.settings import BY_DISTRICT, CITYWIDE, KindName, Settings, Strict
from assistant.spelling import listed

Item = TypeVar("Item")
Weekday = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
WEEKDAYS: tuple[Weekday, ...] = get_args(Weekday)


def _as_list(written: object) -> object:
    return [part.strip() for part in written.split(",")] if isinstance(written, str) else written


def _clock_time(written: object) -> object:
    if isinstance(written, time):
        return written
    match = re.fullmatch(r"([01]?[0-9]|2[0-3]|24(?=:00)):([0-5][0-9])(:00)?", str(written))
    if not match:
        raise ValueError("expected a time of day such as 22:00")
    return time(int(match[1]) % 24, int(match[2]))


def _weekday(written: object) -> object:
    text = str(written).lower().removesuffix("s")
    return next((day for day in WEEKDAYS if len(text) >= 3 and day.startswith(text)), written)


def _limit(written: object) -> str:
    text = str(written).replace(" ", "")
    match = re.fullmatch(r"[0-9]{1,4}(%|/[1-9][0-9]{0,2})?", text)
    if match and (not match[1] or _share(text) <= 1):
        return text
    raise ValueError("expected a number of companies such as 2, or a share such as 20% or 1/3")


def _share(limit: str) -> Fraction:
    return Fraction(limit.replace("%", "/100"))


def most_of(limit: str, companies: int) -> int:
    """How many companies a limit allows. A share is rounded down."""
    return int(limit) if limit.isdecimal() else math.floor(_share(limit) * companies)


_ONE_OR_MORE = {"type": ["string", "integer", "array"], "items": {"type": ["string", "integer"]}}
Several = Annotated[
    tuple[Item, ...], BeforeValidator(_as_list), Field(min_length=1), WithJsonSchema(_ONE_OR_MORE)
]
ClockTime = Annotated[
    time,
    BeforeValidator(_clock_time),
    WithJsonSchema({"type": "string", "pattern": "^[0-2]?[0-9]:[0-5][0-9]$"}),
]
Tag = Annotated[str, StringConstraints(to_lower=True)]
Minutes = Annotated[float, Field(gt=0, le=10_000)]
Limit = Annotated[
    str,
    BeforeValidator(_limit),
    WithJsonSchema({"type": ["integer", "string"], "pattern": "^[0-9]+ ?(%|/[0-9]+)?$"}),
]


class Fire(Strict):
    """An incident in progress, of which everything given is true."""

    level: Level = 1
    """It has reached this alarm level, or a higher one."""
    box: Several[str] | None = None
    """It is at one of these boxes."""
    district: Several[str] | None = None
    """Its box is in one of these districts. A box with none is in its closest house's."""
    no_report_minutes: Minutes | None = None
    """Nothing has been heard of it for this long, apart from its companies' statuses."""


class Condition(Strict):
    """Everything given must hold."""

    between: tuple[ClockTime, ClockTime] | None = None
    """From one local time up to another, which may be past midnight."""
    weekday: Several[Annotated[Weekday, BeforeValidator(_weekday)]] | None = None
    """Days by the calendar: Friday ends at midnight."""
    district: Several[str] | None = None
    """The boxes' district for a trigger or closest houses; the company's own for anything else."""
    kind: KindName | None = None
    """Companies of this kind only."""
    serious_fires_at_least: int = Field(default=0, ge=0, le=1000)
    """Serious fires in the whole city. Companies at a long job with no incident count as one."""
    serious_fires_at_most: int | None = Field(default=None, ge=0, le=1000)
    """The same, as an upper limit."""
    fire: Fire | None = None
    """Such an incident is in progress."""
    free_at_most: int | None = Field(default=None, ge=0, le=10_000)
    """This many of `kind` or fewer are in service and not at a job, in the city or `district`."""
    committed_at_least: int | None = Field(default=None, ge=1, le=10_000)
    """This many of `kind` or more are at jobs, from the city or `district`."""

    @model_validator(mode="after")
    def _can_hold(self) -> Self:
        if self.between and self.between[0] == self.between[1]:
            raise ValueError("'between' starts and ends at the same time")
        most = self.serious_fires_at_most
        if most is not None and most < self.serious_fires_at_least:
            raise ValueError("no number of serious fires is within both limits")
        if self.kind is None and (self.free_at_most, self.committed_at_least) != (None, None):
            raise ValueError("say which 'kind' of company is counted as free or committed")
        return self

    @property
    def reads_board(self) -> bool:
        """Whether it takes more than the clock and the number of fires to tell if it holds."""
        return (self.fire, self.free_at_most, self.committed_at_least) != (None, None, None)

    def holds(self, local: datetime, serious_fires: int) -> bool:
        """Whether its time, day and number of serious fires have come."""
        if self.between and not within_hours(*self.between, local.time()):
            return False
        if self.weekday and WEEKDAYS[local.weekday()] not in self.weekday:
            return False
        most = self.serious_fires_at_most
        return self.serious_fires_at_least <= serious_fires and (
            most is None or serious_fires <= most
        )

    def reaches(self, kind: Kind | None, district: str | None = None) -> bool:
        """None stands for the whole city, which a narrower condition does not reach."""
        return self.kind in (None, kind) and (not self.district or district in self.district)


class CallFor(Strict):
    """When to call for moves. One trigger to a rule, with any words that qualify it."""

    uncovered_boxes: int | None = Field(default=None, ge=1, le=1_000_000)
    """An uncovered neighbourhood of at least this many boxes. Without this rule, of any size."""
    first_arrival_over: Minutes | None = None
    """Boxes are more minutes than this from a company, and would not be with everyone home."""
    boxes: int = Field(default=1, ge=1, le=1_000_000)
    """At least this many such boxes behind the same houses."""
    with_turnout: bool = False
    """Those minutes include each company's turnout time at that hour."""
    empty_house: Several[str] | None = None
    """One of these houses is empty. A company's name stands for its house, for its kinds only."""
    sent_from_house: int | None = Field(default=None, ge=1, le=100)
    """An empty house has this many companies at jobs, or at the `fire` that `when` describes."""
    out_of_district: bool = False
    """Only jobs outside that house's district are counted."""
    hold: Several[str] | None = None
    """Houses or posts (`box 1254`), best first. As many are held as there are companies left."""
    district_below: int | None = Field(default=None, ge=1, le=10_000)
    """A district has fewer companies than this."""
    city_below: int | None = Field(default=None, ge=1, le=10_000)
    """The whole city has fewer companies than this, so that neighbours are called in."""

    @model_validator(mode="after")
    def _one_trigger(self) -> Self:
        triggers = [name for name in type(self).model_fields if name not in _QUALIFIERS]
        if sum(getattr(self, name) is not None for name in triggers) != 1:
            raise ValueError(f"call_for takes one of {listed(triggers)}")
        for word, trigger in _QUALIFIERS.items():
            if word in self.model_fields_set and getattr(self, trigger) is None:
                raise ValueError(f"'{word}' only goes with {trigger}")
        return self


_QUALIFIERS = {
    "boxes": "first_arrival_over",
    "with_turnout": "first_arrival_over",
    "out_of_district": "sent_from_house",
}


class Moving(Strict):
    """The moves that a restriction is about: those of which everything given is true."""

    company: Several[str] | None = None
    """One of these companies moves."""
    tag: Several[Tag] | None = None
    """It has one of these tags."""
    unlike: Several[Tag] | None = None
    """It lacks one of these tags, and goes to a house whose own company of its kind has it."""
    into: Several[str] | None = None
    """It goes to one of these houses."""
    due_on_next_alarm: bool = False
    """It would be sent if a serious fire at a known box went one level higher."""
    drive_over: Minutes | None = None
    """The drive takes more minutes than this."""
    out_of_district: bool = False
    """It leaves its own house's district."""
    twice_in_a_tour: bool = False
    """It has already been moved in this tour."""
    busier_by: Minutes | None = None
    """It has worked this many minutes more in this tour than the least busy that could move."""
    leaving_area_over: Minutes | None = None
    """Its boxes, or its door if it has none, would average over these minutes from a company."""
    last_in_house: bool = False
    """It leaves its house with no company of any planned kind."""
    partner_away: bool = False
    """It shares its house with another kind of company, and that one is out or moved."""
    mutual_aid: bool = False
    """It belongs to a neighbouring department."""

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not any(dict(self).values()):
            raise ValueError("the restriction names no moves; to drop a rule, write 'off: true'")
        return self

    @property
    def is_about_the_last_out(self) -> bool:
        """Whether it is about leaving a house empty, which is no loss if the house is closed."""
        return bool(self.leaving_area_over or self.last_in_house or self.partner_away)


EFFECTS = ("call_for", "card", "lend_at_most", "never", "avoid", "set", "off")


class Rule(Strict):
    """A condition and one effect."""

    name: str = Field(min_length=1, max_length=80)
    """Shown in advice. A rule with the name of an inherited one replaces it."""
    when: Condition = Condition()
    """Where and when the rule holds; without it, always."""
    call_for: CallFor | None = None
    """A trigger."""
    card: dict[str, Several[str]] | None = None
    """Who covers whom: each house, or its company, with those to send, first choice first."""
    at_once: bool = False
    """The houses that this rule fills are empty as soon as their companies go, on any alarm."""
    lend_at_most: Limit | None = None
    """The most that each district has outside it before no more move out: 2, 20% or 1/3."""
    never: Moving | None = None
    """A firm restriction: it stands even if a gap stays open."""
    avoid: Moving | None = None
    """A preference: it gives way when coverage needs it."""
    weight: int = Field(default=1, ge=1, le=100)
    """Of two preferences, the lighter gives way first. From 1 to 100."""
    price: float | None = Field(default=None, ge=0, le=10_000)
    """The minutes that going against a preference costs. With none, only cover outweighs it."""
    set: Settings | None = None
    """Settings that hold while the condition does. A later rule wins over an earlier one."""
    off: bool = False
    """Drops the inherited rule of this name."""

    @model_validator(mode="after")
    def _one_effect(self) -> Self:
        if sum(bool(getattr(self, effect)) for effect in EFFECTS) != 1:
            raise ValueError(f"rule '{self.name}' needs one of {listed(EFFECTS)}")
        if self.at_once and not self.holds_houses:
            raise ValueError("at_once goes with a card, empty_house, sent_from_house or hold")
        if self.call_for and self.call_for.hold and not self.when.kind:
            raise ValueError("say under 'when' which 'kind' of company holds these places")
        if "weight" in self.model_fields_set and not self.avoid:
            raise ValueError("only a preference ('avoid') has a weight")
        if self.price is not None and not self.avoid:
            raise ValueError("only a preference ('avoid') has a price")
        if self.when.district and (whole := sorted(self.changes.keys() - BY_DISTRICT)):
            raise ValueError(f"{whole[0]} cannot differ between districts")
        if self.when.kind and (whole := sorted(self.changes.keys() & CITYWIDE)):
            raise ValueError(f"{whole[0]} cannot differ between kinds")
        return self

    @property
    def holds_houses(self) -> bool:
        """Whether it wants a company in particular houses."""
        call = self.call_for
        return bool(self.card or (call and (call.empty_house or call.sent_from_house or call.hold)))

    @property
    def changes(self) -> dict[str, Any]:
        return self.set.model_dump(exclude_unset=True) if self.set else {}
