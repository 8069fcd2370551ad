"""Everything that can happen, as it is written in a feed, a log or the journal."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, TypeAdapter, model_validator

from assistant.city.levels import Level
from assistant.city.roster import Kind
from assistant.files.text import clean

MAX_MINUTES = 1_000_000

Name = Annotated[str, AfterValidator(clean), Field(min_length=1, max_length=200)]
Words = Annotated[str, AfterValidator(clean), Field(max_length=2000)]
Minutes = Annotated[float, Field(ge=0, le=MAX_MINUTES)]
Reported = Literal["quarters", "responding", "working", "returning", "out_of_service"]
Purpose = Literal["cover", "saving", "home"]


class _Event(BaseModel):
    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False)

    at: datetime
    id: Name | None = None
    """Makes a repeat harmless."""
    operator: Words | None = None
    entry: Name | None = None
    """Shared by the events of one typed line, which are undone together."""
    entered: datetime | None = None
    """When it was typed, for a line that tells of something earlier."""


class Alarm(_Event):
    type: Literal["alarm"] = "alarm"
    incident: Name
    box: Name | None = None
    lat: float | None = Field(default=None, ge=-90, le=90)
    lon: float | None = Field(default=None, ge=-180, le=180)
    near: Name | None = None
    """The box closest to that point, noted as the event came in."""

    @model_validator(mode="after")
    def _has_a_place(self) -> Self:
        if self.box is None and (self.lat is None or self.lon is None):
            raise ValueError("an alarm needs a box, or lat and lon")
        return self


class StatusChange(_Event):
    type: Literal["status"] = "status"
    company: Name
    status: Reported
    incident: Name | None = None
    minutes: Minutes | None = None
    unlisted: bool | None = None
    """The company was not on the roster as the event came in."""


class SizeUp(_Event):
    type: Literal["size_up"] = "size_up"
    incident: Name
    level: Level | None = None
    minutes: Minutes | None = None

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if self.level is None and self.minutes is None:
            raise ValueError("a size-up needs a level, minutes or both")
        return self


class Move(_Event):
    """An order. A `house` such as `box 1254` is a post: the company stands by at that box."""

    type: Literal["move"] = "move"
    company: Name
    house: Name
    unlisted: bool | None = None
    advised_for: Purpose | None = None
    """The purpose of the advice that it carries out, if it does."""


class Cancel(_Event):
    """A company on its way to a relocation turns back."""

    type: Literal["cancel"] = "cancel"
    company: Name


class Close(_Event):
    type: Literal["close"] = "close"
    incident: Name


class Reopen(_Event):
    """A closed incident is open again, at its level and with the companies just released."""

    type: Literal["reopen"] = "reopen"
    incident: Name


class Merge(_Event):
    """Two incidents are one fire, at the place of `into`."""

    type: Literal["merge"] = "merge"
    incident: Name
    into: Name


class HouseChange(_Event):
    """A house closes, or opens again."""

    type: Literal["house"] = "house"
    house: Name
    open: bool


class StandingOrder(_Event):
    """A company, those with a tag, or a district's stay where they are."""

    type: Literal["standing_order"] = "standing_order"
    company: Name | None = None
    tag: Name | None = None
    district: Name | None = None
    until: datetime | None = None
    """Without it, until the order is lifted."""
    lifted: bool = False

    @model_validator(mode="after")
    def _has_one_subject(self) -> Self:
        if sum(name is not None for name in (self.company, self.tag, self.district)) != 1:
            raise ValueError("a standing order names one company, one tag or one district")
        return self


class DoubtRaised(_Event):
    """A connector cannot make sense of something."""

    type: Literal["doubt"] = "doubt"
    key: Name
    text: Words
    company: Name | None = None
    incident: Name | None = None


class Settle(_Event):
    """The doubt with this key is answered."""

    type: Literal["settle"] = "settle"
    key: Name
    text: Words = ""


class Unread(_Event):
    """A typed line that was not understood, kept so that an office can add its words."""

    type: Literal["unread"] = "unread"
    text: Words


class Reserve(_Event):
    """A company that is not on the roster goes in service, or stands down."""

    type: Literal["reserve"] = "reserve"
    company: Name
    kind: Kind
    house: Name
    in_service: bool = True


class Note(_Event):
    """Words for the record. A log opens with one whose `label` says what it is."""

    type: Literal["note"] = "note"
    text: Words
    label: Literal["synthetic", "reconstruction"] | None = None


class Advice(_Event):
    """One recommended move, as first offered."""

    type: Literal["advice"] = "advice"
    advice: Name
    company: Name
    kind: Kind
    origin: Name
    house: Name
    purpose: Purpose = "cover"
    number: int | None = Field(default=None, ge=1, le=1_000_000)
    """What the dispatcher calls it while it is open."""
    gaps: tuple[tuple[Name, ...], ...] = ()
    """The houses of each gap that it closes."""
    reason: Words = ""
    cost: float = 0.0
    planner: Words = ""
    rules: Words = ""
    city: Words = ""


class Withdrawal(_Event):
    type: Literal["withdrawal"] = "withdrawal"
    advice: Name
    company: Name
    house: Name
    reason: Words = ""


class Acceptance(_Event):
    """The record of a decision; the `move` beside it changes the board."""

    type: Literal["acceptance"] = "acceptance"
    advice: Name
    company: Name
    house: Name


class Refusal(_Event):
    type: Literal["refusal"] = "refusal"
    advice: Name
    company: Name
    house: Name
    reason: Words = ""
    while_out: tuple[Name, ...] = ()
    """The companies whose absence called for the move. The refusal ends when all are back."""


class Undo(_Event):
    type: Literal["undo"] = "undo"
    undoes: Name


IncidentEvent = Alarm | SizeUp | Close | Reopen | Merge
Notice = Reserve | HouseChange | StandingOrder | DoubtRaised | Settle
"""Of these, only the latest on each subject counts."""
Happening = IncidentEvent | StatusChange | Move | Cancel | Notice | Note | Unread
Decision = Advice | Withdrawal | Acceptance | Refusal | Undo
Event = Happening | Decision

EVENT: TypeAdapter[Event] = TypeAdapter(Annotated[Event, Field(discriminator="type")])


def event_fields(event: Event) -> dict[str, Any]:
    """The event as JSON values, with its time and type first."""
    fields = event.model_dump(mode="json", exclude_none=True)
    return {"at": fields.pop("at"), "type": fields.pop("type"), **fields}
