"""Integer programs, solved by HiGHS."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from assistant.arrays import Floats, Ints

MAX_NODES = 2_000
"""A limit on work, not on time, so that the same problem always gets the same answer."""
_OPTIONS: dict[str, bool | int | float] = {
    "output_flag": False,
    # The default gap of 0.01% is enough to pick the second best company.
    "mip_rel_gap": 0.0,
    "mip_max_nodes": MAX_NODES,
    # It spends a fixed effort on a first answer, which is most of the time on a small program.
    "mip_heuristic_run_feasibility_jump": False,
}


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
        objective, upper = np.zeros(len(self._upper)), self._upper.copy()
        objective[variables] = costs
        upper[[] if zero is None else zero] = 0
        entries = map(np.concatenate, zip(*self._blocks, strict=True))
        parts = (objective, upper, self._whole, self._least, self._most, *entries)
        return _solved(*(np.asarray(part, float).tobytes() for part in parts))


@lru_cache(maxsize=12)
def _solved(*parts: bytes) -> Floats | None:
    """Remembered, because a gap that cannot be closed poses the same programs minute by minute."""
    import highspy

    costs, upper, whole, least, most, rows, columns, factors = map(np.frombuffer, parts)
    # Column by column, with the entries for one place added up.
    places, same = np.unique((columns * len(least) + rows).astype(np.intp), return_inverse=True)
    model = highspy.HighsLp()
    model.num_row_, model.num_col_ = len(least), len(costs)
    model.col_cost_, model.col_lower_, model.col_upper_ = costs.copy(), 0 * costs, upper.copy()
    model.row_lower_, model.row_upper_ = least.copy(), most.copy()
    entries = model.a_matrix_
    entries.start_ = np.searchsorted(places, len(least) * np.arange(len(costs) + 1))
    entries.index_ = places % len(least)
    entries.value_ = np.bincount(same, factors).astype(np.float64)
    kinds = highspy.HighsVarType
    model.integrality_ = [kinds.kInteger if each else kinds.kContinuous for each in whole.tolist()]
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in _OPTIONS.items():
        highs.setOptionValue(name, value)
    highs.passModel(model)
    highs.run()
    if highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
        return None
    values = np.array(highs.getSolution().col_value)
    values.flags.writeable = False
    return values
