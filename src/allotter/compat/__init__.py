"""Drop-ins for the assignment solvers of SciPy and lap: change the import and nothing else."""

from allotter._core import compat as _builtins
from allotter._shared._version import __version__ as __version__
from allotter.compat._lap import FP_1, FP_2, FP_DYNAMIC, LARGE, finish_lapjv, lapmod
from allotter.compat._patch import Patch as _Patch
from allotter.compat._scipy import finish_linear_sum_assignment, min_weight_full_bipartite_matching

_builtins.register(finish_linear_sum_assignment, finish_lapjv)
del finish_linear_sum_assignment, finish_lapjv

linear_sum_assignment = _builtins.linear_sum_assignment
lapjv = _builtins.lapjv
lapmod.__module__ = min_weight_full_bipartite_matching.__module__ = __name__


def patch() -> _Patch:
    """Puts the drop-ins in place of SciPy's and lap's, in modules already imported too.

    It imports neither package. The result has `undo()`, and is a context manager that calls it.
    """
    return _Patch(
        {
            "scipy.optimize": {"linear_sum_assignment": lambda _: linear_sum_assignment},
            "scipy.sparse.csgraph": {
                "min_weight_full_bipartite_matching": lambda _: min_weight_full_bipartite_matching
            },
            "lap": {"lapjv": lambda _: lapjv, "lapmod": lambda _: lapmod},
        }
    )


__all__ = [
    "FP_1",
    "FP_2",
    "FP_DYNAMIC",
    "LARGE",
    "lapjv",
    "lapmod",
    "linear_sum_assignment",
    "min_weight_full_bipartite_matching",
    "patch",
]
