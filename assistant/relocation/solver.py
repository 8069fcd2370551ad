"""Integer programs, solved by HiGHS through scipy."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import numpy as np
from numpy.typing import ArrayLike

from assistant.arrays import Floats, Ints

MAX_NODES = 2_000
"""A limit on work, not on time, so that the same problem always gets the same answer."""
_ONE_AT_A_TIME = threading.Lock()


class Program:
    """Variables from zero up, and constraints added a block at a time."""

    def __init__(self) -> None:
        self._upper, self._whole = np.zeros(0), np.zeros(0, bool)
        self._blocks: list[tuple[Ints, Ints, Floats]] = []
        self._least, self._most = np.zeros(0), np.zeros(0)

    def variables(self, upper: ArrayLike, whole: ArrayLike = True) -> Ints:
        first, tops = len(self._upper), np.asarray(upper, float)
        self._upper = np.concatenate([self._upper, tops])
        self._whole = np.concatenate([self._whole, np.broadcast_to(whole, tops.shape)])
        return np.arange(first, len(self._upper))

    def constrain(
        self, *terms: tuple[ArrayLike, Ints, ArrayLike], least: ArrayLike, most: ArrayLike
    ) -> None:
        """Each term is (rows, variables, coefficients), with rows counted from zero."""
        lows, highs = np.broadcast_arrays(np.atleast_1d(least), np.atleast_1d(most))
        for rows, variables, coefficients in terms:
            at = np.broadcast_to(np.asarray(rows, np.intp), variables.shape) + len(self._least)
            factors = np.broadcast_to(np.asarray(coefficients, float), variables.shape)
            self._blocks.append((at, variables, factors))
        self._least = np.concatenate([self._least, lows])
        self._most = np.concatenate([self._most, highs])

    def minimise(
        self, variables: Ints, costs: ArrayLike, zero: Ints | None = None
    ) -> Floats | None:
        """The best values found, with those in `zero` held there.

        None if there are none, or none within the limit on nodes.
        """
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import csr_array

        objective = np.zeros(len(self._upper))
        objective[variables] = costs
        upper = self._upper.copy()
        upper[[] if zero is None else zero] = 0
        rows, columns, factors = map(np.concatenate, zip(*self._blocks, strict=True))
        matrix = csr_array((factors, (rows, columns)), shape=(len(self._least), len(objective)))
        with _silenced():
            result = milp(
                objective,
                integrality=self._whole.astype(int),
                bounds=Bounds(0, upper),
                constraints=LinearConstraint(matrix, self._least, self._most),
                # The default gap of 0.01% is enough to pick the second best company.
                options={"mip_rel_gap": 0.0, "node_limit": MAX_NODES},
            )
        return None if result.x is None else np.asarray(result.x, float)


@contextmanager
def _silenced() -> Iterator[None]:
    """HiGHS can write straight to standard output, over the screen or into JSON."""
    with _ONE_AT_A_TIME, open(os.devnull, "w") as nowhere:  # noqa: PTH123
        saved = None
        with suppress(OSError):
            saved = os.dup(1)
            os.dup2(nowhere.fileno(), 1)
        try:
            yield
        finally:
            if saved is not None:
                os.dup2(saved, 1)
                os.close(saved)
