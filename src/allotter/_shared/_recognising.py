"""Recognises other libraries' objects without importing those libraries.

A caller who holds such an object has imported its package. But a module is in `sys.modules` before
it has its names, so while another thread is importing it, any name may be missing.
"""

import sys
from collections.abc import Mapping
from typing import Any


def is_sparse(value: Any) -> bool:
    issparse = _if_loaded("scipy.sparse", "issparse")
    return issparse is not None and bool(issparse(value))


def is_instance(value: Any, module: str, name: str) -> bool:
    return isinstance(value, _if_loaded(module, name) or ())


def is_mapping(value: Any) -> bool:
    """A pandas Series is a mapping too."""
    return isinstance(value, (Mapping, _if_loaded("pandas", "Series") or ()))


def _if_loaded(module: str, name: str) -> Any:
    return getattr(sys.modules.get(module), name, None)
