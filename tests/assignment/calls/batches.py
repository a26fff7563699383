"""Inputs and checks that the tests of `assign_many` share."""

import numpy as np
import pandas as pd
import scipy.sparse as sp

FORMS = [
    np.asarray,
    np.ndarray.tolist,
    lambda costs: costs / 3,
    lambda costs: (costs / 3).astype(np.float32).T,
    lambda costs: costs.astype(np.int32),
    lambda costs: costs.astype(np.uint8),
    sp.csr_array,
    np.ma.array,
    pd.DataFrame,
    lambda costs: dict(np.ndenumerate(costs)),
]


def mixed_problems(count):
    rng = np.random.default_rng(count)
    return [
        FORMS[turn % len(FORMS)](rng.integers(1, 9, rng.integers(1, 8, 2))) for turn in range(count)
    ]


def assert_same(results, expected):
    """Stricter than `==`, which looks at neither prices nor dtypes."""

    def contents(result):
        arrays = result.rows, result.cols, result.costs, result.row_prices, result.col_prices
        return (
            [None if array is None else (array.dtype, array.tobytes()) for array in arrays],
            (type(result.total), result.total, result.pairs),
            (result.unassigned_rows, result.unassigned_cols),
        )

    for result, wanted in zip(results, expected, strict=True):
        assert contents(result) == contents(wanted)
