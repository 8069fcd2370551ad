"""`demand.yaml`: when alarms come, and what they turn out to need."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, field_validator

from assistant.city.levels import Level
from assistant.city.roster import Kind

Factor = Annotated[float, Field(ge=0, le=1000)]

# An assumed urban day: quietest before dawn, busiest in the early evening.
_HOURS = (
    *(0.75, 0.62, 0.53, 0.47, 0.45, 0.48, 0.60, 0.80, 1.00, 1.15, 1.22, 1.25),
    *(1.26, 1.27, 1.28, 1.29, 1.31, 1.34, 1.35, 1.32, 1.25, 1.14, 1.00, 0.87),
)


class IncidentType(BaseModel):
    """One slice of the alarms, by outcome."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    name: str
    share: float = Field(gt=0, description="Of all alarms; shares are scaled to sum to one.")
    level: Level = Field(default=1, description="The highest level that it reaches.")
    engines: int = Field(ge=0, le=200)
    ladders: int = Field(ge=0, le=200)
    others: dict[Kind, Annotated[int, Field(ge=0, le=200)]] = Field(
        default={}, description="Companies of other kinds, such as {tanker: 2}."
    )
    minutes: float = Field(gt=0, le=10_000, description="Median time from alarm to close.")
    spread: float = Field(default=0.5, ge=0, le=3, description="Standard deviation of its log.")

    @property
    def most(self) -> int:
        """The most companies that it needs of any one kind."""
        return max(self.engines, self.ladders, *self.others.values())

    def of(self, kind: Kind) -> int:
        """How many companies of the kind it needs."""
        return ({"engine": self.engines, "ladder": self.ladders} | self.others).get(kind, 0)


_INCIDENTS = (
    IncidentType(name="engine only", share=0.52, engines=1, ladders=0, minutes=16),
    IncidentType(name="ladder only", share=0.14, engines=0, ladders=1, minutes=16),
    IncidentType(name="engine and ladder", share=0.24, engines=1, ladders=1, minutes=16),
    IncidentType(name="full first alarm", share=0.0975, engines=3, ladders=2, minutes=18),
    IncidentType(
        name="working fire", share=0.0021, level="working", engines=4, ladders=3, minutes=130
    ),
    IncidentType(name="second alarm", share=0.0003, level=2, engines=8, ladders=5, minutes=250),
    IncidentType(name="third alarm", share=0.0001, level=3, engines=12, ladders=7, minutes=330),
)


class LoggedTimes(BaseModel):
    """The first company's time from being sent to arriving in the imported log, with turnout."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    alarms: int = Field(gt=0)
    mean_minutes: float = Field(ge=0)
    share_within_240_s: float = Field(ge=0, le=1)
    share_within_320_s: float = Field(ge=0, le=1)


class Demand(BaseModel):
    """Whatever `estimated` does not name is a default, not a measurement of this city."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    format: int = Field(default=1, ge=1, le=1)
    estimated: tuple[Literal["hours", "weekdays", "months", "incidents"], ...] = ()
    days_observed: float = Field(default=0, ge=0, description="Length of the log behind it.")
    hours: tuple[Factor, ...] = Field(default=_HOURS, min_length=24, max_length=24)
    weekdays: tuple[Factor, ...] = Field(default=(1.0,) * 7, min_length=7, max_length=7)
    months: tuple[Factor, ...] = Field(default=(1.0,) * 12, min_length=12, max_length=12)
    incidents: tuple[IncidentType, ...] = Field(default=_INCIDENTS, min_length=1)
    logged: LoggedTimes | None = None

    @field_validator("hours", "weekdays", "months")
    @classmethod
    def _average_one(cls, factors: tuple[float, ...]) -> tuple[float, ...]:
        if not any(factors):
            raise ValueError("at least one factor must be above zero")
        return tuple(factor * len(factors) / sum(factors) for factor in factors)

    def factor(self, local: datetime) -> float:
        """The alarm rate at a local time, as a multiple of the year's average."""
        day = self.weekdays[local.weekday()] * self.months[local.month - 1]
        return self.hours[local.hour] * day
