"""Integer programs, solved by HiGHS."""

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
        import highspy
        from scipy.sparse import csc_array

        objective, upper = np.zeros(len(self._upper)), self._upper.copy()
        objective[variables] = costs
        upper[[] if zero is None else zero] = 0
        rows, columns, factors = map(np.concatenate, zip(*self._blocks, strict=True))
        matrix = csc_array((factors, (rows, columns)), shape=(len(self._least), len(objective)))
        model = highspy.HighsLp()
        model.num_row_, model.num_col_ = matrix.shape
        model.col_cost_, model.col_lower_, model.col_upper_ = objective, 0 * objective, upper
        model.row_lower_, model.row_upper_ = self._least, self._most
        entries = model.a_matrix_
        entries.start_, entries.index_, entries.value_ = matrix.indptr, matrix.indices, matrix.data
        kinds = highspy.HighsVarType.kContinuous, highspy.HighsVarType.kInteger
        model.integrality_ = [kinds[whole] for whole in self._whole.tolist()]
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            highs.setOptionValue(name, value)
        highs.passModel(model)
        highs.run()
        if highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
            return None
        return np.array(highs.getSolution().col_value)
