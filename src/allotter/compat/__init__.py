"""Drop-ins for the solvers of SciPy, lap and POT: change the import and nothing else."""

from functools import partial as _partial

from allotter._core import compat as _builtins
from allotter._shared._version import __version__ as __version__
from allotter.compat._lap import FP_1, FP_2, FP_DYNAMIC, LARGE, finish_lapjv, lapmod
from allotter.compat._patch import Patch as _Patch
from allotter.compat._pot import emd, emd2
from allotter.compat._pot import or_else as _or_else
from allotter.compat._scipy import finish_linear_sum_assignment, min_weight_full_bipartite_matching

_builtins.register(finish_linear_sum_assignment, finish_lapjv)
del finish_linear_sum_assignment, finish_lapjv

linear_sum_assignment = _builtins.linear_sum_assignment
lapjv = _builtins.lapjv
emd.__module__ = emd2.__module__ = __name__
lapmod.__module__ = min_weight_full_bipartite_matching.__module__ = __name__


def patch() -> _Patch:
    """Puts the drop-ins in place of SciPy's, lap's and POT's, in imported modules too.

    It imports none of them. The result has `undo()`, and is a context manager that calls it.
    """
    return _Patch(
        {
            "scipy.optimize": {"linear_sum_assignment": lambda _: linear_sum_assignment},
            "scipy.sparse.csgraph": {
                "min_weight_full_bipartite_matching": lambda _: min_weight_full_bipartite_matching
            },
            "ot.lp": {"emd": _partial(_or_else, emd), "emd2": _partial(_or_else, emd2)},
            "lap": {"lapjv": lambda _: lapjv, "lapmod": lambda _: lapmod},
        }
    )


__all__ = [
    "FP_1",
    "FP_2",
    "FP_DYNAMIC",
    "LARGE",
    "emd",
    "emd2",
    "lapjv",
    "lapmod",
    "linear_sum_assignment",
    "min_weight_full_bipartite_matching",
    "patch",
]
