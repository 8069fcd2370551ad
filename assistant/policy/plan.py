"""A plan as programs and screens read it. Times and costs are minutes."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from assistant.board.doubts import Doubt
from assistant.board.events import Purpose
from assistant.city.roster import Kind

Trigger = Literal["neighbourhood", "first_arrival", "key_house", "district"]
TermKey = Literal["destination", "origin", "uncovered", "slivers", "driving", "preference", "total"]


class _Model(BaseModel):
    model_config = ConfigDict(frozen=True, validate_by_name=True, serialize_by_alias=True)


class Gap(_Model):
    """Houses that a rule wants a company in: a response neighbourhood's, unless `trigger` says."""

    kind: Kind
    houses: list[str]
    boxes: int
    trigger: Trigger = "neighbourhood"
    rule: str = ""
    district: str = ""
    reason: str = ""
    """Why it is left open, where it is."""
    barred_by: list[str] = []
    """The firm rules that keep it open."""
    box_indexes: tuple[int, ...] = Field(default=(), exclude=True, repr=False)


class AwaitedGap(Gap):
    """A gap whose cover is still on the road."""

    minutes: float
    """Until the cover arrives."""


class Cost(_Model):
    """Travel added to alarms, with the price of time uncovered. `Breakdown` has the whole sum."""

    origin: float
    destination: float
    total: float
    no_move: float
    break_even_minutes: float | None


class FirstArrival(_Model):
    """The boxes whose first company changes, and their mean travel time, weighted by alarms."""

    boxes: int
    before_minutes: float | None
    after_minutes: float | None


class RunnerUp(_Model):
    """Another company for the same house."""

    company: str
    drive_minutes: float
    reason: str
    """Why it lost, as a clause: `it would uncover 31 boxes`."""
    extra_cost: float | None = None
    rule: str | None = None


class Term(_Model):
    """One line of a breakdown, in minutes."""

    key: TermKey
    label: str
    move: float
    no_move: float
    other: float | None = None
    """With the best other company in its place."""
    detail: str = ""
    """What this move's minutes stand for: `6.2 min at 0.03 each`."""


class Breakdown(_Model):
    """The sum that the planner weighed, for a move, for no move and for the best other company."""

    terms: list[Term]
    total: Term
    other: str | None = None
    """The best other company, if any could go."""


class Alternative(_Model):
    """A company that could go in place of the advised one, with the other moves unchanged."""

    company: str
    origin: str = Field(alias="from")
    drive_minutes: float
    cost: Cost
    """As for a move, but that no break-even is worked out."""
    extra_cost: float
    """The minutes that it adds to the whole sum."""
    reason: str
    """Why it lost, as a clause."""
    gave_way: list[str] = []
    safe_alone: bool = True


class Relocation(_Model):
    number: int = 0
    """It keeps this while it is open."""
    company: str
    kind: Kind
    origin: str = Field(alias="from")
    house: str = Field(alias="to")
    drive_minutes: float
    cost: Cost
    purpose: Purpose
    acting_as: str
    """The company whose place it takes."""
    rule: str
    """The rule that called for it."""
    reason: str
    """One plain sentence."""
    card: str | None = None
    """The department's card for this house, if any. `reason` says whether it is followed."""
    covers: list[Gap]
    at_destination: FirstArrival
    at_origin: FirstArrival
    expected_minutes: float
    """How long the house was expected to stand empty, for the cost."""
    uncovered_box_hour_price: float = 0.0
    """The minutes that the cost includes for each hour that a box is uncovered."""
    gave_way: list[str]
    """The preferences that it goes against, because coverage needs it."""
    safe_alone: bool
    """It uncovers nothing even if the plan's other moves are not made."""
    runners_up: list[RunnerUp]
    breakdown: Breakdown | None = None
    """None for a company going home, which no sum decides."""
    alternatives: list[Alternative] = []
    """The two next best companies, best first."""
    outweighed: list[str] = []
    """The preferences with a price that it goes against, because it is the cheapest even so."""
    opens: list[Gap] = []
    """The slivers that it leaves uncovered."""
    turns_back: bool = False
    """It is to go home before it has reached its host."""
    relief_minutes: float | None = None
    """Until the house's own company is expected back; None if nobody knows."""


class Pairing(_Model):
    """What stage 4 changed by pairing the same companies and houses anew."""

    kind: Kind
    drive_minutes_before: float
    drive_minutes_saved: float
    cost_before: float
    cost_added: float


class Plan(_Model):
    format: Literal[1] = 1
    planner: str
    uncovered: list[Gap] = []
    moves: list[Relocation] = []
    still_uncovered: list[Gap] = []
    ignored: list[Gap] = []
    """Open, but calling for no move: slivers, and gaps whose own company is due back."""
    pairing: list[Pairing] = []
    doubts: list[Doubt] = []
    awaiting: list[AwaitedGap] = []


def count_boxes(gaps: list[Gap]) -> int:
    """Two rules can name the same box, so sizes cannot simply be added."""
    return len({box for gap in gaps for box in gap.box_indexes})
