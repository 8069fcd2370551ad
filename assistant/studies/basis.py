"""What a study's answer rests on, which every page says before the answer."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from assistant.city.demand import LoggedTimes
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.city.travel import Curve
from assistant.spelling import counted
from assistant.studies.alarms import alarm_shares, jobs
from assistant.studies.certainty import doubtful_boxes
from assistant.studies.sites import BusyService, busy_today
from assistant.studies.words import percent, travel

_SHORT_LOG_DAYS = 90


@dataclass(frozen=True)
class Basis:
    days_of_data: float | None
    travel: Literal["straight lines", "roads"]
    calibrated: bool
    """The travel curve is the city's own, fitted or set by hand, and not the default."""
    turnout_included: bool
    turnout_minutes: float
    doubtful_share: float
    """Of the alarms, those at boxes whose place is doubtful."""
    logged: dict[str, float] | None
    """The first company's times in the imported log, turning out included."""


def basis_of(city: City) -> Basis:
    line, logged = city.travel.line, city.demand.logged
    return Basis(
        days_of_data=city.demand.days_observed or None,
        travel="roads" if len(city.travel.box_table) else "straight lines",
        calibrated=line.curve != Curve(),
        turnout_included=False,
        turnout_minutes=line.turnout_minutes,
        doubtful_share=float(alarm_shares(city, city.kinds[0]) @ doubtful_boxes(city)),
        logged=logged.model_dump() if logged else None,
    )


def in_brief(basis: Basis) -> str:
    days = basis.days_of_data
    rates = (
        f"{counted(max(1, round(days)), 'day')} of alarms"
        if days
        else "alarm rates that no dated log supports"
    )
    return (
        f"This rests on {rates}, and on {'calibrated' if basis.calibrated else 'uncalibrated'} "
        f"driving times by {basis.travel}, without turnout."
    )


def in_full(city: City, kinds: list[Kind], modelled: BusyService | None) -> Iterator[str]:
    """`modelled` is today's service by the first of `kinds`, if the study has worked it out."""
    basis = basis_of(city)
    short = 0 < city.demand.days_observed < _SHORT_LOG_DAYS
    yield in_brief(basis) + (" So short a log gives rough rates, and no seasons." if short else "")
    yield from (f"Invented by the import: {words}" for words in city.settings.invented.values())
    if city.demand.logged:
        modelled = modelled or busy_today(city, kinds[0])
        yield _beside_the_log(city.demand.logged, kinds[0], modelled, basis.turnout_minutes)
    elif city.demand.days_observed:
        yield (
            "The city holds no logged response times to check the model against, and real ones "
            "may be much slower. Importing it again adds them, if the log has times of arrival."
        )
    if basis.doubtful_share:
        unknown = city.boxes.error_metres is None
        doubt = "by guess, with no record of how well" if unknown else "only roughly"
        yield f"{percent(basis.doubtful_share)} of alarms are at doubtful boxes, placed {doubt}."
    for kind in kinds:
        if not jobs(city, kind):
            yield (
                f"The city does not say how often a {kind} is called, so its own alarms never keep "
                f"one busy, and its minutes a year are over all alarms. "
                f"Give {kind}_alarms in boxes.csv."
            )


def _beside_the_log(logged: LoggedTimes, kind: Kind, model: BusyService, turnout: float) -> str:
    turning_out = f" ({travel(model.mean_minutes + turnout)} with turnout)" if turnout else ""
    return (
        f"In the log, the first company took {travel(logged.mean_minutes)} on average from being "
        f"sent, with {percent(logged.share_within_240_s)} within 4:00, or "
        f"{percent(logged.share_within_320_s)} allowing 80 s for turnout. The model's first {kind} "
        f"drives {travel(model.mean_minutes)}{turning_out}, with "
        f"{percent(model.share_within_240_s)} within 4:00. Use the model to compare choices, not "
        "to show that a standard is met."
    )
