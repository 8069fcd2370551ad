"""What a named rule can say: a condition and one effect. Nothing here is ever run as code."""

import re
from datetime import datetime, time
from typing import Annotated, Any, Literal, Self, TypeVar, get_args

from pydantic import BeforeValidator, Field, StringConstraints, WithJsonSchema, model_validator

from assistant.city.roster import Kind
from assistant.policy.settings import BY_DISTRICT, CITYWIDE, KindName, Settings, Strict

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


class Condition(Strict):
    """Everything given must hold."""

    between: tuple[ClockTime, ClockTime] | None = None
    """From one local time up to another, which may be past midnight."""
    weekday: Several[Annotated[Weekday, BeforeValidator(_weekday)]] | None = None
    """Days by the calendar: Friday ends at midnight."""
    district: Several[str] | None = None
    """The boxes' district for a trigger, k or p; the company's own for anything else."""
    kind: KindName | None = None
    """Companies of this kind only."""
    serious_fires_at_least: int = Field(default=0, ge=0, le=1000)
    """Serious fires in progress in the whole city."""
    serious_fires_at_most: int | None = Field(default=None, ge=0, le=1000)
    """The same, as an upper limit."""

    @model_validator(mode="after")
    def _can_hold(self) -> Self:
        if self.between and self.between[0] == self.between[1]:
            raise ValueError("'between' starts and ends at the same time")
        most = self.serious_fires_at_most
        if most is not None and most < self.serious_fires_at_least:
            raise ValueError("no number of serious fires is within both limits")
        return self

    def holds(self, local: datetime, serious_fires: int) -> bool:
        """The part of the condition that is the same all over the city."""
        if self.between:
            start, end = self.between
            if (start <= local.time()) + (local.time() < end) + (end < start) < 2:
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
    """When to call for moves. One of these to a rule; `boxes` goes with `first_arrival_over`."""

    uncovered_boxes: int | None = Field(default=None, ge=1, le=1_000_000)
    """An uncovered neighbourhood of at least this many boxes. Without this rule, of any size."""
    first_arrival_over: Minutes | None = None
    """Boxes are more minutes than this from a company, and would not be with everyone home."""
    boxes: int = Field(default=1, ge=1, le=1_000_000)
    """At least this many such boxes behind the same houses."""
    empty_house: Several[str] | None = None
    """One of these houses is empty. A company's name stands for its house."""
    district_below: int | None = Field(default=None, ge=1, le=10_000)
    """A district has fewer companies than this."""

    @model_validator(mode="after")
    def _one_trigger(self) -> Self:
        triggers = (self.uncovered_boxes, self.first_arrival_over, self.empty_house)
        if sum(trigger is not None for trigger in (*triggers, self.district_below)) != 1:
            raise ValueError(
                "call_for takes one of uncovered_boxes, first_arrival_over, empty_house "
                "and district_below"
            )
        if "boxes" in self.model_fields_set and self.first_arrival_over is None:
            raise ValueError("'boxes' only goes with first_arrival_over")
        return self


class Moving(Strict):
    """The moves that a restriction is about: those of which everything given is true."""

    company: Several[str] | None = None
    """One of these companies moves."""
    tag: Several[Tag] | None = None
    """It has one of these tags."""
    into: Several[str] | None = None
    """It goes to one of these houses."""
    due_on_next_alarm: bool = False
    """It would be sent if a serious fire in progress went one level higher."""
    drive_over: Minutes | None = None
    """The drive takes more minutes than this."""
    out_of_district: bool = False
    """It leaves its own house's district."""
    twice_in_a_tour: bool = False
    """It has already been moved in this tour."""
    leaving_area_over: Minutes | None = None
    """The boxes that it leaves would, on average, be more minutes than this from a company."""
    last_in_house: bool = False
    """It leaves its house with neither engine nor ladder."""
    partner_away: bool = False
    """It shares its house with the other kind of company, and that one is out or moved."""
    mutual_aid: bool = False
    """It belongs to a neighbouring department."""

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not any(dict(self).values()):
            raise ValueError("the restriction names no moves; to drop a rule, write 'off: true'")
        return self


class Rule(Strict):
    name: str = Field(min_length=1, max_length=80)
    """Shown in advice. A rule with the name of an inherited one replaces it."""
    when: Condition = Condition()
    """Where and when the rule holds; without it, always."""
    call_for: CallFor | None = None
    """A trigger."""
    never: Moving | None = None
    """A firm restriction: it stands even if a gap stays open."""
    avoid: Moving | None = None
    """A preference: it gives way when coverage needs it."""
    weight: int = Field(default=1, ge=1, le=100)
    """Of two preferences, the lighter gives way first."""
    price: float | None = Field(default=None, ge=0, le=10_000)
    """The minutes that going against a preference costs. With none, only cover outweighs it."""
    set: Settings | None = None
    """Settings that hold while the condition does. A later rule wins over an earlier one."""
    off: bool = False
    """Drops the inherited rule of this name."""

    @model_validator(mode="after")
    def _one_effect(self) -> Self:
        if sum(map(bool, (self.call_for, self.never, self.avoid, self.set, self.off))) != 1:
            raise ValueError(f"rule '{self.name}' needs one of call_for, never, avoid, set and off")
        if "weight" in self.model_fields_set and not self.avoid:
            raise ValueError("only a preference ('avoid') has a weight")
        if self.price is not None and not self.avoid:
            raise ValueError("only a preference ('avoid') has a price")
        if self.when.district and (whole := sorted(self.changes.keys() - BY_DISTRICT)):
            raise ValueError(f"{whole[0]} cannot differ between districts")
        if self.when.kind and (whole := sorted(self.changes.keys() & CITYWIDE)):
            raise ValueError(f"{whole[0]} cannot differ between engines and ladders")
        return self

    @property
    def changes(self) -> dict[str, Any]:
        return self.set.model_dump(exclude_unset=True) if self.set else {}
