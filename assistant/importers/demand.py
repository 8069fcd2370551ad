"""Estimating `demand.yaml`: each part only where the log is long enough to support it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from datetime import datetime, tzinfo
from typing import Any

import numpy as np

from assistant.city.demand import Demand, IncidentType, LoggedTimes
from assistant.city.levels import level_name, rank
from assistant.importers.calls import Call, days_observed, periods
from assistant.spelling import counted

_ENOUGH_FOR_A_MIX, _ENOUGH_FOR_CYCLES = 500, 2500
_ENOUGH_ARRIVALS, _LONGEST_ARRIVAL_MINUTES = 30, 60
_COMMON_SHARE = 0.005
_STEP_SECONDS = 900
# Each cycle: its slots, a time's slot, and the hours for which every slot must have been seen.
_CYCLES: dict[str, tuple[int, Callable[[datetime], int], int]] = {
    "hours": (24, lambda local: local.hour, 5),
    "weekdays": (7, datetime.weekday, 4 * 24 - 1),
    "months": (12, lambda local: local.month - 1, 20 * 24),
}


def estimate_demand(calls: Sequence[Call], zone: tzinfo) -> Demand:
    parts: dict[str, Any] = {}
    if len(calls) >= _ENOUGH_FOR_CYCLES:
        parts |= _cycles(calls, zone)
    if len(sized := [call for call in calls if _is_sized(call)]) >= _ENOUGH_FOR_A_MIX:
        parts["incidents"] = _mix(sized)
    days = round(days_observed(calls), 1)
    about = {"estimated": list(parts), "days_observed": days, "logged": _logged_times(calls)}
    return Demand.model_validate(about | parts)


def _logged_times(calls: Sequence[Call]) -> LoggedTimes | None:
    minutes = np.array([call.first_arrival or 0 for call in calls])
    minutes = minutes[(minutes > 0) & (minutes <= _LONGEST_ARRIVAL_MINUTES)]
    if len(minutes) < _ENOUGH_ARRIVALS:
        return None
    seconds = np.round(60 * minutes)
    return LoggedTimes(
        alarms=len(minutes),
        mean_minutes=round(float(minutes.mean()), 3),
        share_within_240_s=round(float(np.mean(seconds <= 240)), 4),
        share_within_320_s=round(float(np.mean(seconds <= 320)), 4),
    )


def _cycles(calls: Sequence[Call], zone: tzinfo) -> dict[str, list[float]]:
    """Alarms in each slot over the time for which it was watched."""
    alarms = Counter(call.start // _STEP_SECONDS for call in calls if call.start is not None)
    steps = [s for a, b in periods(calls) // _STEP_SECONDS for s in range(int(a), int(b) + 1)]
    times = [datetime.fromtimestamp(step * _STEP_SECONDS, zone) for step in steps]
    cycles = {}
    for name, (size, slot_of, least_hours) in _CYCLES.items():
        slots = np.array([slot_of(time) for time in times], np.intp)
        watched = np.bincount(slots, minlength=size)
        if watched.min() * _STEP_SECONDS >= least_hours * 3600:
            rates = (np.bincount(slots, [alarms[step] for step in steps]) + 1) / watched
            cycles[name] = (rates / rates.mean()).tolist()
    # A log of dates alone has all its alarms at midnight.
    return {name: factors for name, factors in cycles.items() if max(factors) < 0.9 * len(factors)}


def _is_sized(call: Call) -> bool:
    timed = call.start is not None and call.end is not None and call.end > call.start
    return timed and bool(call.engines or call.ladders)


def _mix(calls: Sequence[Call]) -> list[IncidentType]:
    """First alarms by their common responses, and greater alarms by level."""
    responses = Counter((call.engines, call.ladders) for call in calls if call.level == 1)
    groups: dict[str, list[Call]] = defaultdict(list)
    for call in calls:
        common = responses[call.engines, call.ladders] >= _COMMON_SHARE * len(calls)
        groups[_group_name(call, common)].append(call)
    mix = [_incident_type(name, group, len(calls)) for name, group in groups.items()]
    mix.sort(key=lambda kind: (rank(kind.level), -kind.share, kind.name))
    # A short log lacks the rare great fires that relocation is for.
    unseen = [kind for kind in Demand().incidents if rank(kind.level) > rank(mix[-1].level)]
    return mix + [kind.model_copy(update={"name": f"{kind.name} (default)"}) for kind in unseen]


def _group_name(call: Call, common: bool) -> str:
    if call.level != 1:
        return level_name(call.level)
    sent = (
        counted(n, noun) for n, noun in ((call.engines, "engine"), (call.ladders, "ladder")) if n
    )
    return " and ".join(sent) if common else "other first alarms"


def _incident_type(name: str, group: list[Call], total: int) -> IncidentType:
    logs = np.log([((call.end or 0) - (call.start or 0)) / 60 for call in group])
    low, middle, high = np.quantile(logs, (0.16, 0.5, 0.84))
    return IncidentType(
        name=name,
        share=float(f"{len(group) / total:.3g}"),
        level=group[0].level,
        engines=min(round(float(np.mean([call.engines or 0 for call in group]))), 200),
        ladders=min(round(float(np.mean([call.ladders or 0 for call in group]))), 200),
        minutes=round(float(np.clip(np.exp(middle), 0.1, 10_000)), 1),
        spread=round(min(float(high - low) / 2, 3), 2) if len(group) >= 10 else 0.5,
    )
