"""Several columns side by side: what `replay` and `simulate` report."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from assistant.errors import InputError
from assistant.policy.advisor import planner_named
from assistant.policy.rules import Rules
from assistant.replay.columns import Column, play_columns
from assistant.replay.coverage import CoverageMetric
from assistant.replay.differences import CONFIDENCE, Difference, batch_edges, differences
from assistant.replay.measures import measure
from assistant.replay.record import GapInterval, MoveMade
from assistant.replay.run import LOGGED
from assistant.replay.scenario import Scenario

_USUAL = ("staged", "nearest", "cards", "none")


def columns_for(rule_sets: Sequence[Rules], planners: Sequence[str], logged: bool) -> list[Column]:
    """Every planner under every set of rules, and then the log's own moves if it has any.

    With no planner named, one set of rules meets the baselines, and several use their own.
    """
    planners, first = [_planner(name, logged) for name in planners], rule_sets[0]
    named = [name for name in dict.fromkeys(planners) if name != LOGGED]
    if len(rule_sets) == 1:
        chosen = named if planners else dict.fromkeys((first.planner, *_USUAL))
        columns = [
            Column(name, first, None if name == first.planner and not planners else name)
            for name in chosen
        ]
    else:
        columns = [
            Column(f"{title}/{name}" if len(named) > 1 else title, rules, name)
            for title, rules in zip(_titles(rule_sets), rule_sets, strict=True)
            for name in list[str | None](named) or [None]
        ]
    return [*columns, Column(LOGGED, first, LOGGED)] if logged else columns


def _planner(written: str, logged: bool) -> str:
    if written.strip().lower() != LOGGED:
        return planner_named(written)
    if not logged:
        raise InputError("There are no logged moves to compare: these events hold none.")
    return LOGGED


def _titles(rule_sets: Sequence[Rules]) -> list[str]:
    names = [rules.name for rules in rule_sets]
    clashes = {name for name in names if [*names, LOGGED].count(name) > 1}
    return [f"{name} ({n})" if name in clashes else name for n, name in enumerate(names, 1)]


class Comparison:
    """Differences are from the first column."""

    def __init__(
        self,
        metric: CoverageMetric,
        scenarios: Sequence[Scenario],
        columns: Sequence[Column],
        cores: int | None = None,
    ) -> None:
        self.city, self.metric, self.columns = metric.city, metric, columns
        self.start, self.end, self.label = scenarios[0].start, scenarios[-1].end, scenarios[0].label
        self.notes, self.about = list(scenarios[0].notes), scenarios[0].about
        self.alarms = sum(len(scenario.alarms) for scenario in scenarios)
        self.records = play_columns(metric, scenarios, columns, cores)
        self.measures = {name: measure(record, metric) for name, record in self.records.items()}
        self.baseline = columns[0].name
        self.batches = len(batch_edges(self.records[self.baseline])) - 1

    @property
    def hours(self) -> float:
        return (self.end - self.start) / 3600

    @cached_property
    def differences(self) -> dict[str, dict[str, Difference]]:
        baseline, *others = self.records.items()
        return {name: differences(record, baseline[1], self.metric) for name, record in others}

    def as_json(self) -> dict[str, Any]:
        rules, metric = self.metric.rules, self.metric
        return {
            "format": 1,
            "city": self.city.name,
            "label": self.label,
            "start": self._time(self.start),
            "end": self._time(self.end),
            "alarms": self.alarms,
            "yardstick": rules.model_dump(include={"k", "p", "serious_fire_minutes"})
            | {"district": metric.district or None, "boxes": metric.boxes}
            | {"closest": metric.closest},
            "notes": self.notes,
            "planners": {column.name: self._column(column) for column in self.columns},
            "differences": {
                "baseline": self.baseline,
                "confidence": CONFIDENCE,
                "batches": self.batches,
                "planners": {
                    name: {figure: each.model_dump() for figure, each in found.items()}
                    for name, found in self.differences.items()
                },
            },
        }

    def _column(self, column: Column) -> dict[str, Any]:
        record = self.records[column.name]
        return {
            "planner": column.planner or column.rules.planner,
            "rules": column.rules.name,
            **self.measures[column.name].model_dump(),
            "move_list": list(map(self._move, record.moves)),
            "open_neighbourhoods": list(map(self._gap, record.gaps)),
        }

    def _move(self, move: MoveMade) -> dict[str, Any]:
        return {
            "at": self._time(move.at),
            "company": move.company,
            "kind": move.kind,
            "from": move.origin,
            "to": move.house,
            "drive_minutes": move.drive_minutes,
            "home": move.home,
            "reason": move.reason,
            "turned_back": move.turned_back,
        }

    def _gap(self, gap: GapInterval) -> dict[str, Any]:
        return {
            "kind": gap.kind,
            "houses": list(gap.houses),
            "boxes": gap.boxes,
            "start": self._time(gap.start),
            "end": self._time(gap.end),
            "minutes": gap.minutes,
        }

    def _time(self, moment: float) -> str:
        return self.city.local(moment).isoformat(timespec="seconds")
