"""How many companies to send before anyone knows what is burning, after Swersey (1972).

A semi-Markov decision for one neighbourhood. Its state is the number of companies busy. Alarms
come at random, each with a known chance of being serious, and each busy company comes free at
random. A serious fire needs the full assignment, and whatever was held back starts only when the
first company has arrived and called for it. Small jobs take one company each, with nothing to
decide. The policy minimises the long-run mean arrival time at serious fires.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from assistant.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Problem:
    travel: Floats
    """Minutes for the first, second... company of a full assignment; a row for each number busy."""
    alarms_an_hour: float
    job_minutes: float
    size_up_minutes: float
    """From the first arrival until the companies that it calls for are rolling."""
    fewest: int
    shares: Floats
    chances: Floats
    """Alarms fall into classes, each with its share of them and its chance of being serious."""
    small_jobs_an_hour: float = 0.0

    @property
    def companies(self) -> int:
        return len(self.travel) - 1

    @property
    def full(self) -> int:
        return int(self.travel.shape[1])

    @cached_property
    def choices(self) -> Ints:
        """Most first, so that a tie sends more."""
        return np.arange(self.full, self.fewest - 1, -1)

    @cached_property
    def arrival(self) -> Floats:
        """The mean arrival time at a serious fire, by number busy and choice."""
        held_back = (self.full - self.choices) / self.full
        called_at = self.travel[:, :1] + self.size_up_minutes
        return np.asarray(self.travel.mean(axis=1, keepdims=True) + called_at * held_back)

    @cached_property
    def borrowing(self) -> float:
        """A company from outside is missed at home as much as our own last one is missed here."""
        serious = self.alarms_an_hour * float(self.shares @ self.chances) * self.job_minutes / 60
        return serious * float(self.travel[-1].mean() - self.travel[-2].mean())


@dataclass(frozen=True, eq=False)
class Policy:
    problem: Problem
    values: Floats
    """What each number busy costs later serious fires, in minutes, beside nobody busy."""

    def send(self, busy: int, chance: float) -> int:
        return int(self.problem.choices[self.costs(chance)[busy].argmin()])

    def full_from(self) -> Floats:
        """By number busy, the least chance at which the full assignment goes."""
        # Every cost is a straight line in the chance, so two points give each crossing.
        routine, serious = (costs[:, :1] - costs for costs in map(self.costs, (0, 1)))
        spread = np.where(routine > 0, routine - serious, 1)
        return np.asarray((routine.clip(0) / spread).max(axis=1))

    def costs(self, chance: float) -> Floats:
        """Minutes, now and later, by number busy and choice."""
        cost, routine, serious = _outcomes(self.problem, chance)
        return cost + (1 - chance) * self.values[routine] + chance * self.values[serious]


def solve(problem: Problem) -> Policy:
    """Policy iteration, from sending everyone. It ends when no choice improves."""
    chosen = np.zeros((len(problem.chances), problem.companies + 1), np.intp)
    while True:
        policy = Policy(problem, _values(problem, chosen))
        costs = np.array([policy.costs(chance) for chance in problem.chances])
        present = np.take_along_axis(costs, chosen[..., None], axis=2)[..., 0]
        better = costs.min(axis=2) < present - 1e-9 * np.abs(present)
        if not better.any():
            return policy
        chosen = np.where(better, costs.argmin(axis=2), chosen)


def _outcomes(problem: Problem, chance: float) -> tuple[Floats, Ints, Ints]:
    """By number busy and choice: the cost now, and the number busy after a routine or a serious
    alarm.
    """
    most = problem.companies
    busy = np.arange(most + 1)[:, None]
    routine, serious = busy + problem.choices, busy + problem.full
    borrowed = (1 - chance) * (routine - most).clip(0) + chance * (serious - most).clip(0)
    cost = chance * problem.arrival + problem.borrowing * borrowed
    return cost, np.minimum(routine, most), np.minimum(serious, most)


def _values(problem: Problem, chosen: Ints) -> Floats:
    """Solve `cost an hour + rates @ values = mean cost an hour`, with `values[0] = 0`."""
    busy = np.arange(problem.companies + 1)
    rates, hourly = np.diag(busy[1:] * 60 / problem.job_minutes, k=-1), np.zeros(len(busy))
    rates[busy[:-1], busy[1:]] = problem.small_jobs_an_hour
    hourly[-1] = problem.small_jobs_an_hour * problem.borrowing
    for share, chance, choice in zip(problem.shares, problem.chances, chosen, strict=True):
        cost, routine, serious = _outcomes(problem, chance)
        alarms = problem.alarms_an_hour * share
        hourly += alarms * cost[busy, choice]
        rates[busy, routine[busy, choice]] += alarms * (1 - chance)
        rates[busy, serious[:, 0]] += alarms * chance
    rates -= np.diag(rates.sum(axis=1))
    rates[:, 0] = -1  # The mean cost takes the place of the value that is fixed.
    return np.concatenate([[0.0], np.linalg.solve(rates, -hourly)[1:]])
