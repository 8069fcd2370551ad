"""Stage 1: the groups of houses that must hold a company, and which of them do not."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain

import numpy as np

from assistant.arrays import Floats, Ints, Mask


@dataclass(frozen=True, eq=False)
class Needs:
    """A response neighbourhood needs one company among its houses; a district may need more."""

    houses: list[tuple[int, ...]]
    count: Ints
    boxes: Ints
    """How many boxes depend on each, which decides what to cover when not all can be."""

    def __len__(self) -> int:
        return len(self.houses)

    def held(self, staff: Ints) -> Ints:
        """The companies in each need's houses. The answer is shared, and cannot be written to."""
        return self._held(staff.astype(np.intp, copy=False).tobytes())

    @cached_property
    def _held(self) -> Callable[[bytes], Ints]:
        """Remembered, because from one minute to the next the same few boards are asked about."""
        owners, members, size = self.owners, self.members, len(self)

        @lru_cache(maxsize=64)
        def held(staff: bytes) -> Ints:
            counts = np.frombuffer(staff, np.intp)[members]
            answer = np.bincount(owners, counts, size).astype(np.intp)
            answer.flags.writeable = False
            return answer

        return held

    def houses_of(self, chosen: Mask) -> Ints:
        """The houses in the chosen needs, with repeats."""
        return self.members[chosen[self.owners]]

    def by_house(self, values: Floats | Ints, houses: int) -> Floats:
        """A value for each need, summed for each house over the needs that it is in."""
        return np.asarray(np.bincount(self.members, values[self.owners], houses), float)

    def touching(self, house: int) -> list[int]:
        """The needs that a house is in."""
        return self._of_house.get(house, [])

    def can_spare(self, spare: Ints, origin: int, host: int) -> bool:
        """Whether a company can go from one house to another and leave no need shorter."""
        return all(spare[need] > 0 or host in self.houses[need] for need in self.touching(origin))

    @cached_property
    def _of_house(self) -> dict[int, list[int]]:
        by_house: dict[int, list[int]] = {}
        for need, houses in enumerate(self.houses):
            for house in houses:
                by_house.setdefault(house, []).append(need)
        return by_house

    @cached_property
    def members(self) -> Ints:
        return np.fromiter(chain.from_iterable(self.houses), np.intp)

    @cached_property
    def owners(self) -> Ints:
        """The need that each of `members` belongs to."""
        return np.repeat(np.arange(len(self)), [len(houses) for houses in self.houses])
