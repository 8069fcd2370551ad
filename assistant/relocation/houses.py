"""Stage 2: the fewest vacant houses that cover every open need (minimum set cover).

Gaps are local, so the problem falls apart into small independent ones after a few choices.
Sets of houses are bit masks.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import product

from assistant.arrays import Floats

MAX_BRANCHES = 20_000

Cover = tuple[int, float, tuple[int, ...]]
"""Its size, its value negated, and its houses: the best sorts first."""


class _TooHardError(Exception):
    pass


def smallest_covers(needs: Iterable[Iterable[int]], value: Floats, most: int) -> list[list[int]]:
    """Up to `most` of the smallest covers, by falling value.

    There are none if a need has no house, or if the search would be a long one.
    """
    groups = [tuple(need) for need in needs]
    houses = sorted({house for group in groups for house in group})
    bit = {house: 1 << place for place, house in enumerate(houses)}
    masks = _narrowest({sum(bit[house] for house in group) for group in groups})
    try:
        covers = _CoverSearch({bit[house]: float(value[house]) for house in houses}, most).best(
            masks
        )
    except (_TooHardError, RecursionError):
        return []
    return [[houses[one.bit_length() - 1] for one in bits] for _, _, bits in covers]


def _narrowest(needs: set[int]) -> frozenset[int]:
    """A need that has all the houses of another is met whenever that one is."""
    kept: list[int] = []
    for need in sorted(needs, key=int.bit_count):
        if all(other & ~need for other in kept):
            kept.append(need)
    return frozenset(kept)


class _CoverSearch:
    def __init__(self, value: dict[int, float], most: int) -> None:
        self._value, self._most = value, most
        self._solved: dict[frozenset[int], list[Cover]] = {}

    def best(self, needs: frozenset[int]) -> list[Cover]:
        if 0 in needs:
            return []
        forced = tuple(sorted(need for need in needs if need.bit_count() == 1))
        taken = sum(forced)
        covers: list[Cover] = [(len(forced), -sum(self._value[one] for one in forced), forced)]
        for part in _independent(need for need in needs if not need & taken):
            covers = self._smallest(
                (size + more, worth + extra, tuple(sorted(houses + others)))
                for (size, worth, houses), (more, extra, others) in product(
                    covers, self._part(part)
                )
            )
        return covers

    def _part(self, needs: frozenset[int]) -> list[Cover]:
        if needs not in self._solved:
            if len(self._solved) > MAX_BRANCHES:
                raise _TooHardError
            uses = Counter(one for need in needs for one in _bits(need))
            busiest = max(uses, key=lambda one: (uses[one], -one))
            filled = self.best(needs | {busiest})
            left_empty = self.best(frozenset(need & ~busiest for need in needs))
            self._solved[needs] = self._smallest(filled + left_empty)
        return self._solved[needs]

    def _smallest(self, covers: Iterable[Cover]) -> list[Cover]:
        ranked = sorted(covers)[: self._most]
        return [cover for cover in ranked if cover[0] == ranked[0][0]]


def _independent(needs: Iterable[int]) -> list[frozenset[int]]:
    """The needs in groups that share no house."""
    parts: dict[int, list[int]] = {}
    for need in sorted(needs):
        houses, members = need, [need]
        for joined in [part for part in parts if part & need]:
            houses |= joined
            members += parts.pop(joined)
        parts[houses] = members
    return [frozenset(members) for members in parts.values()]


def _bits(mask: int) -> Iterator[int]:
    while mask:
        yield mask & -mask
        mask &= mask - 1
