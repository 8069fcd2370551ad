"""The sets of houses that head some box's due order, and what it costs while each is all empty.

A box whose first m houses are all empty waits for house m + 1, and so loses the difference
between that house's time and house m's. Thousands of boxes share a few dozen such sets.
"""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from assistant.arrays import Floats, Ints, Mask
from assistant.city.due_order import DueList, DueOrder
from assistant.relocation.needs import Needs
from assistant.relocation.problem import Problem

_SIGNATURE_BITS = 42
_MOST_LISTED = 350_000
"""Boxes times houses in the longest list whose sets are kept for a whole city."""


class HouseSets(NamedTuple):
    """Shortest first. Each set is a shorter one with a house added."""

    shorter: Ints
    last: Ints
    losses: Floats
    """Two rows: the minutes of travel lost in an hour, and the boxes uncovered."""
    ends: list[int]
    """Where the sets of each length start, and where the longest end."""

    @property
    def lengths(self) -> list[slice]:
        return [slice(*span) for span in pairwise(self.ends)]


_WHOLE_CITY: WeakKeyDictionary[DueOrder, WeakKeyDictionary[Needs, HouseSets]] = WeakKeyDictionary()
"""Kept for as long as both the city and the rules that gave the needs are."""


def sets_that_can_empty(problem: Problem, involved: Mask, leaving: int) -> HouseSets:
    """The sets of `involved` houses that hold no more than `leaving` companies."""
    due, held = problem.due, np.where(involved, problem.staff, leaving + 1)
    if (sets := _from_the_whole_city(problem, held, leaving)) is not None:
        return sets
    behind = due.behind(involved, problem.staff, leaving)
    return _sets_of(problem, behind, held[behind.houses].cumsum(axis=1) <= leaving)


def _from_the_whole_city(problem: Problem, held: Ints, leaving: int) -> HouseSets | None:
    """None if the city is too large, or the night too bad, for a list of all its boxes."""
    due, needs = problem.due, problem.needs
    if due.closest.houses.size > _MOST_LISTED:
        return None
    known = _WHOLE_CITY.setdefault(due, WeakKeyDictionary())
    if needs not in known:
        known[needs] = _sets_of(problem, due.closest)
    while True:
        sets, depth = _within(known[needs], held, leaving), len(known[needs].ends) - 1
        if len(sets.ends) <= depth or depth == len(due.houses):
            return sets
        # Some box's list has run out, so the city is listed further.
        if (further := min(2 * depth, _MOST_LISTED // len(due.rates))) <= depth:
            return None
        known[needs] = _sets_of(problem, due.ranked(due.closest.boxes, further))


def _within(sets: HouseSets, held: Ints, leaving: int) -> HouseSets:
    companies, kept, ends = np.empty_like(sets.last), list[Ints](), [0]
    for start, end in pairwise(sets.ends):
        of_length = held.take(sets.last[start:end], out=companies[start:end], mode="clip")
        if kept:
            of_length += companies.take(sets.shorter[start:end])
        found = (of_length <= leaving).nonzero()[0]
        if kept and not len(found):
            break
        kept.append(found + start)
        ends.append(ends[-1] + len(found))
    chosen = np.concatenate(kept)
    shorter = np.searchsorted(chosen, sets.shorter[chosen])
    return HouseSets(shorter, sets.last[chosen], sets.losses[:, chosen], ends)


def _sets_of(problem: Problem, listed: DueList, included: Mask | None = None) -> HouseSets:
    """One set for each included start of a box's list, with equal sets merged."""
    included = np.ones(listed.houses.shape, bool) if included is None else included
    depths, rows = included.T.nonzero()
    boxes = listed.boxes[rows]
    # With every house empty there is no next one to wait for, and no finite loss to count.
    following = np.minimum(depths + 1, listed.houses.shape[1] - 1)
    waits = listed.minutes[rows, following] - listed.minutes[rows, depths]
    closest = problem.tuning.closest
    uncovered = depths + 1 == (0 if closest is None else closest[boxes])
    depth = int(depths.max(initial=0)) + 1
    keys = _signatures(problem.due.size)[listed.houses[:, :depth]].cumsum(axis=1)[rows, depths]
    # The length leads the key, so that sorting puts each set after the one it extends.
    keys += depths << _SIGNATURE_BITS + 10
    _, first, merged = np.unique(keys, return_index=True, return_inverse=True)
    losses = [np.bincount(merged, each) for each in (problem.due.rates[boxes] * waits, uncovered)]
    set_at = np.zeros((len(listed.boxes), depth), np.intp)
    set_at[rows, depths] = merged
    rows, depths = rows[first], depths[first]
    ends = np.searchsorted(depths, np.arange(depth + 1)).tolist()
    return HouseSets(set_at[rows, depths - 1], listed.houses[rows, depths], np.array(losses), ends)


@lru_cache(maxsize=8)
def _signatures(houses: int) -> Ints:
    """A random number for each house. Their sum names a set, whatever its order."""
    return np.random.default_rng(0).integers(2**_SIGNATURE_BITS, size=houses)
