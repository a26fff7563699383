"""Drop-ins for `ot.emd` and `ot.emd2`, on NumPy arrays."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from allotter._shared._errors import InputError
from allotter.assignment.model._pattern import Array
from allotter.transporting import Transport, transport

_SAME_MASS = 1.5e-6  # POT compares the totals to 6 decimals
_OPTIMAL = {"warning": None, "result_code": 1}


class _UnsupportedError(TypeError):
    """POT takes this input, and we do not."""


class _MismatchError(InputError, AssertionError):
    """POT asserts here, and its callers may catch that."""


def emd(
    a: Any,
    b: Any,
    M: Any,
    numItermax: int = 100000,
    log: bool = False,
    center_dual: bool = True,
    numThreads: int | str = 1,
    check_marginals: bool = True,
    potentials_init: Any = None,
) -> Any:
    """The optimal plan as a matrix, and with `log` a dict of "cost" and the duals "u" and "v".

    An empty histogram is uniform. `numItermax`, `numThreads` and `potentials_init` change nothing:
    the plan is always optimal.
    """
    a, b, costs, dtype = _read(a, b, M)
    if dtype.kind != "f":
        warnings.warn("the histograms are integers, so the plan is cut to integers", stacklevel=2)
    plan = _solve(a, b, costs, check_marginals)
    matrix = _matrix(plan, dtype)
    return (matrix, _log(plan, a, b, center_dual, dtype)) if log else matrix


def emd2(
    a: Any,
    b: Any,
    M: Any,
    processes: int = 1,
    numItermax: int = 100000,
    log: bool = False,
    return_matrix: bool = False,
    center_dual: bool = True,
    numThreads: int | str = 1,
    check_marginals: bool = True,
    potentials_init: Any = None,
) -> Any:
    """The least total cost; a list of them if `b` has a histogram in each column.

    With `log` or `return_matrix`, each is `[cost, log]`, and the plan is `log["G"]`.
    """
    a, b, costs, dtype = _read(a, b, M)

    def one(target: Array) -> Any:
        plan = _solve(a, target, costs, check_marginals)
        if not (log or return_matrix):
            return plan.total
        matrix = {"G": _matrix(plan, dtype)} if return_matrix else {}
        return [plan.total, _log(plan, a, target, center_dual, dtype) | matrix]

    return list(map(one, b.T)) if b.ndim == 2 else one(b)


def or_else(ours: Callable[..., Any], theirs: Callable[..., Any]) -> Callable[..., Any]:
    """Leaves to POT other back ends, sparse costs, and arguments that we do not know."""
    known = set(ours.__code__.co_varnames[: ours.__code__.co_argcount])

    def either(*arguments: Any, **options: Any) -> Any:
        if options.keys() <= known:
            try:
                return ours(*arguments, **options)
            except _UnsupportedError:
                pass
        return theirs(*arguments, **options)

    return either


def _read(a: Any, b: Any, costs: Any) -> tuple[Array, Array, Array, np.dtype[Any]]:
    """Also the dtype of the results, which is that of the first histogram given."""
    for name, given in (("a", a), ("b", b), ("M", costs)):
        if not isinstance(given, np.ndarray | list | tuple):
            kind = f"{type(given).__module__.partition('.')[0]}.{type(given).__name__}"
            raise _UnsupportedError(f"{name} must be a NumPy array or a list, not a {kind}")
    a, b, costs = map(np.asarray, (a, b, costs))
    dtype = next((each.dtype for each in (a, b) if each.size), costs.dtype)
    if costs.ndim == 2 and costs.size:
        a, b = (
            each.astype(np.float64) if each.size else np.full(size, 1 / size)
            for each, size in zip((a, b), costs.shape, strict=True)
        )
    if a.shape + b.shape[:1] != costs.shape or not costs.size:
        raise _MismatchError(f"M has the shape {costs.shape}, but a {a.shape} and b {b.shape}")
    return a, b, costs, dtype


def _solve(a: Array, b: Array, costs: Array, check_marginals: bool) -> Transport:
    if b.ndim != 1:
        raise _MismatchError(f"b must be one histogram, not of the shape {b.shape}")
    sent, wanted = a.sum(), b.sum()
    if check_marginals and abs(sent - wanted) >= _SAME_MASS:
        raise _MismatchError(f"a and b must have the same sum, not {sent} and {wanted}")
    return transport(costs, a, b * (sent / wanted) if 0 < sent / (wanted or np.inf) < np.inf else b)


def _matrix(plan: Transport, dtype: np.dtype[Any]) -> Array:
    matrix = np.zeros((len(plan.row_prices), len(plan.col_prices)), dtype)
    matrix[plan.rows, plan.cols] = plan.amounts if dtype.kind == "f" else plan.amounts + _SAME_MASS
    return matrix


def _log(
    plan: Transport, a: Array, b: Array, centred: bool, dtype: np.dtype[Any]
) -> dict[str, Any]:
    u, v = plan.row_prices, plan.col_prices
    # Centred duals give each side half of the cost.
    shift = (b @ v / b.sum() - a @ u / a.sum()) / 2 if centred and a.any() and b.any() else 0
    floats = dtype if dtype.kind == "f" else np.float64
    duals = {"u": (u + shift).astype(floats), "v": (v - shift).astype(floats)}
    return {"cost": plan.total, **duals, **_OPTIMAL}
