"""What an export leaves out and an event log needs. `--assume NAME=VALUE` changes any of it."""

import math
from collections.abc import Iterable
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from assistant.city.levels import HIGHEST, Level, rank
from assistant.errors import InputError
from assistant.spelling import counted, did_you_mean

Count = Annotated[int, Field(ge=1, le=100)]
Minutes = Annotated[float, Field(gt=0, le=1440)]


class Assumptions(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    # For an export with a row for each incident.
    first_engines: Count = 3
    first_ladders: Count = 2
    alarm_engines: Count = 4
    alarm_ladders: Count = 2
    size_up_minutes: Minutes = 3
    alarm_minutes: Minutes = 12
    first_release: float = Field(default=0.5, gt=0, le=1)
    first_due_minutes: Minutes = 45
    others_minutes: Minutes = 20
    usual_engines: Count = 1
    usual_ladders: int = Field(default=0, ge=0, le=100)

    # For an export with a row for each unit.
    working_companies: Count = 4
    working_minutes: Minutes = 20
    first_alarm_companies: Count = 7
    alarm_companies: Count = 5
    uncleared_minutes: Minutes = 20
    serious_companies: Count = 6
    serious_minutes: Minutes = 90

    @classmethod
    def of(cls, settings: Iterable[str]) -> "Assumptions":
        values = {}
        for setting in settings:
            written, _, value = setting.partition("=")
            name = written.strip().lower().replace("-", "_")
            if name not in cls.model_fields:
                hint = did_you_mean(name, cls.model_fields)
                raise InputError(f"--assume has no setting '{written[:60]}'.{hint}")
            values[name] = value.strip()
        try:
            return cls.model_validate(values)
        except ValidationError as failure:
            first = failure.errors()[0]
            raise InputError(f"--assume {first['loc'][0]}: {first['msg'].lower()}") from None

    def for_incident_rows(self) -> str:
        return (
            "The export names no companies, so the closest free ones are sent, at most "
            f"{self.first_engines} engines and {self.first_ladders} ladders at first. A serious "
            f"fire is known {self.size_up_minutes:g} min after the first arrival. Higher alarms "
            f"follow every {self.alarm_minutes:g} min, each with {self.alarm_engines} engines and "
            f"{self.alarm_ladders} ladders, and the last brings the rest. Companies leave a "
            f"serious fire last in, first out, from {self.first_release:.0%} of the time between "
            f"its last alarm and its close. A first alarm holds its first-due companies "
            f"{self.first_due_minutes:g} min at most, and others {self.others_minutes:g}. Where no "
            f"level is given, {self.serious_companies} companies are taken for a working fire, "
            "and more for the alarm that brings that many."
        )

    def for_no_counts(self) -> str:
        engines, ladders = (
            counted(self.usual_engines, "engine"),
            counted(self.usual_ladders, "ladder"),
        )
        return (
            f"Nor does it count them, so a first alarm is given {engines} and {ladders}, and a "
            "serious fire all that its level brings. An incident with no closing time lasts "
            f"{self.uncleared_minutes:g} min, or {self.serious_minutes:g} if it is serious."
        )

    def level_for(self, companies: int) -> Level:
        """Of an incident whose row says only how many went."""
        if companies < self.serious_companies:
            return 1
        beyond = companies - sum(self.companies_for("working"))
        higher = math.ceil(beyond / (self.alarm_engines + self.alarm_ladders))
        return min(1 + higher, HIGHEST) if higher > 0 else "working"

    def companies_for(self, level: Level) -> tuple[int, int]:
        """The engines and ladders of an incident whose row does not count them."""
        if level == 1:
            return self.usual_engines, self.usual_ladders
        higher = int(rank(level)) - 1
        return (
            self.first_engines + 1 + higher * self.alarm_engines,
            self.first_ladders + 1 + higher * self.alarm_ladders,
        )

    def for_unit_rows(self) -> str:
        return (
            "Companies and their times are as logged; size-ups are inferred. A fire is working "
            f"once {self.working_companies} companies are still at it {self.working_minutes:g} min "
            f"after the first arrival. A second alarm is struck when more than "
            f"{self.first_alarm_companies} are committed, and another with every "
            f"{self.alarm_companies} more. A company with no time of release is held "
            f"{self.uncleared_minutes:g} min; but {self.serious_companies} or more of them at one "
            f"incident are taken for a working fire, and held {self.serious_minutes:g} min."
        )
