"""SciPy's calls. The messages of errors and warnings are SciPy's, since callers match on them."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._recognising import is_sparse
from allotter.assignment.model._sparse import SparseCosts
from allotter.assignment.reading._sparse import stored_by_rows
from allotter.compat._solving import Pairs, exact_pairs, sparse_pairs


def finish_linear_sum_assignment(costs: NDArray[Any], maximize: bool) -> Pairs:
    """For a valid matrix whose numbers need more than the kernel's float64."""
    pairs = exact_pairs(costs, maximize, None)
    if pairs is None:
        raise ValueError("cost matrix is infeasible")
    return pairs


def min_weight_full_bipartite_matching(
    biadjacency: Any, maximize: bool = False
) -> tuple[NDArray[Any], NDArray[Any]]:
    """Matches the whole smaller side of a sparse matrix at the least total weight, as SciPy does.

    Args:
        biadjacency: A SciPy sparse array or matrix in CSR, CSC or COO format. Its stored entries
            are the allowed pairs, except for zeros, which are dropped with a warning.
        maximize: Look for the greatest total.

    Returns:
        The rows of the pairs, ascending, and their columns.

    Raises:
        ValueError: No full matching exists.
        TypeError: The matrix is not in one of those formats.
    """
    if not is_sparse(biadjacency):
        raise TypeError("graph must be sparse")
    if biadjacency.format not in ("csr", "csc", "coo"):
        raise TypeError("graph must be in CSC, CSR, or COO format.")
    listed, stored = stored_by_rows(biadjacency)
    weights = stored.astype(np.float64, copy=False)
    costs = SparseCosts(listed.shape, -weights if maximize else weights, listed)
    if not weights.all():
        warnings.warn("explicit zero weights are removed before matching", stacklevel=2)
        costs = costs.keeping(weights != 0)
    pairs = sparse_pairs(costs, None)
    if pairs is None:
        raise ValueError("no full matching exists")
    rows, cols = pairs
    # SciPy gives positions on the larger side as int32.
    if costs.shape[0] > costs.shape[1]:
        return rows.astype(np.int32), cols
    return rows, cols.astype(np.int32)
