"""The same scenarios played under several planners or rules, on every core."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

from assistant.city.model import City
from assistant.errors import MoveupError
from assistant.files.progress import Bar, progress
from assistant.policy.rules import Rules
from assistant.replay.coverage import CoverageMetric
from assistant.replay.record import Record, joined
from assistant.replay.run import Run
from assistant.replay.scenario import Scenario

_WORTH_A_POOL = 20_000
"""Cues in all. Fewer are played before other processes could start."""
_STRIDE = 500
"""Cues between two reports of progress."""


@dataclass(frozen=True)
class Column:
    name: str
    rules: Rules
    planner: str | None = None
    """By default, the rules' own."""


class _Task(NamedTuple):
    column: Column
    scenario: Scenario


def play_columns(
    metric: CoverageMetric,
    scenarios: Sequence[Scenario],
    columns: Sequence[Column],
    cores: int | None = None,
) -> dict[str, Record]:
    """A record for each column. It is the same on any number of cores."""
    tasks = [_Task(*pair) for pair in product(columns, scenarios)]
    cues = sum(len(task.scenario.cues) for task in tasks)
    workers = min(cores or (_cores() if cues > _WORTH_A_POOL else 1), len(tasks))
    with progress("Playing the alarms", cues) as bar:
        if workers > 1:
            records = _in_a_pool(metric, tasks, workers, bar)
        else:
            records = [_play(metric, task, bar.advance) for task in tasks]
    each = len(scenarios)
    return {c.name: joined(records[n * each : (n + 1) * each]) for n, c in enumerate(columns)}


def _cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else min(os.cpu_count() or 1, 61)


def _play(metric: CoverageMetric, task: _Task, played: Callable[[int], None]) -> Record:
    column, cues = task.column, task.scenario.cues
    run = Run(metric.city, column.rules, task.scenario, column.planner, metric=metric)
    for first in range(0, len(cues), _STRIDE):
        stride = cues[first : first + _STRIDE]
        run.play_to(stride[-1].at)
        played(len(stride))
    run.advance()
    return run.record()


def _in_a_pool(metric: CoverageMetric, tasks: list[_Task], workers: int, bar: Bar) -> list[Record]:
    # Forking a process that has threads is unsafe, and Windows cannot do it at all.
    context = multiprocessing.get_context("spawn")
    played, stop = context.Value("q", 0), context.Event()
    shared = _parts(metric.city), metric.rules, metric.district, played, stop
    with ProcessPoolExecutor(workers, context, _Worker.begin, shared) as pool:
        try:
            futures = [pool.submit(_Worker.play, task) for task in tasks]
            while (state := wait(futures, 0.2, FIRST_EXCEPTION)).not_done:
                bar.done = played.value
                for future in state.done:
                    future.result()
            return [future.result() for future in futures]
        except BrokenProcessPool:
            raise MoveupError("A process was killed, perhaps for want of memory.") from None
        finally:
            stop.set()
            pool.shutdown(cancel_futures=True)


def _parts(city: City) -> tuple[Any, ...]:
    """Enough to build it again. What a city has worked out cannot be sent to a process."""
    roster = list(city.houses.values()), list(city.companies.values())
    tables = city.travel.box_table, city.travel.house_table
    return city.settings, *roster, city.boxes, city.demand, *tables


class _Worker:
    """What one process of the pool keeps between its tasks."""

    metric: CoverageMetric
    played: Any
    stop: Any

    @classmethod
    def begin(
        cls, city: tuple[Any, ...], rules: Rules, district: str, played: Any, stop: Any
    ) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        cls.metric, cls.played, cls.stop = (
            CoverageMetric(City(*city), rules, district),
            played,
            stop,
        )

    @classmethod
    def play(cls, task: _Task) -> Record:
        return _play(cls.metric, task, cls._count)

    @classmethod
    def _count(cls, cues: int) -> None:
        parent = multiprocessing.parent_process()
        if parent and not parent.is_alive():
            os._exit(1)
        if cls.stop.is_set():
            raise InterruptedError
        with cls.played.get_lock():
            cls.played.value += cues
