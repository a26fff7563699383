"""Puts the drop-ins in their owners' places, for programs that import those themselves."""

import sys
from collections.abc import Callable, Sequence
from functools import partial, update_wrapper
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

Function = Callable[..., Any]
# By module and name: makes the replacement from the owner's function.
Replacements = dict[str, dict[str, Callable[[Function], Function]]]


class Patch:
    """In force from its making until `undo`, or the end of its `with` block."""

    def __init__(self, replacements: Replacements) -> None:
        self._replacements, self._originals = replacements, dict[Function, Function]()
        self._finder = _Finder(self._replace, list(replacements))
        sys.meta_path.insert(0, self._finder)
        for name in replacements:
            if module := sys.modules.get(name):
                self._replace(module)

    def undo(self) -> None:
        """Also in the modules that were imported meanwhile."""
        if self._finder in sys.meta_path:
            sys.meta_path.remove(self._finder)
        _swap(self._originals)
        self._originals = {}

    def __enter__(self) -> "Patch":
        return self

    def __exit__(self, *_: object) -> None:
        self.undo()

    def _replace(self, module: ModuleType) -> None:
        swaps = {}
        for name, make in self._replacements[module.__name__].items():
            original = vars(module).get(name)
            if callable(original) and not isinstance(original, _StandIn):
                # An object of its own, so that `undo` spares those who import the drop-in itself.
                swaps[original] = update_wrapper(_StandIn(make(original)), original)
        self._originals |= {stand_in: original for original, stand_in in swaps.items()}
        _swap(swaps)


class _StandIn(partial[Any]):
    def __reduce__(self) -> Any:
        return self.__name__  # type: ignore[attr-defined]  # by name, as its owner's is pickled


def _swap(swaps: dict[Any, Any]) -> None:
    by_identity = {id(old): new for old, new in swaps.items()}
    for module in list(sys.modules.values()) if swaps else ():
        # Not `vars`, which would make a lazy module load.
        is_module = issubclass(type(module), ModuleType)
        names = object.__getattribute__(module, "__dict__") if is_module else {}
        for name, value in list(names.items()):
            if id(value) in by_identity:
                names[name] = by_identity[id(value)]


class _Finder:
    """Calls `on_import` as each of some modules has been imported."""

    def __init__(self, on_import: Callable[[ModuleType], None], names: list[str]) -> None:
        self._on_import, self._names = on_import, names

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in self._names or self not in sys.meta_path:
            return None
        later = sys.meta_path[sys.meta_path.index(self) + 1 :]
        specs = (each.find_spec(name, path, target) for each in later if hasattr(each, "find_spec"))
        spec = next(filter(None, specs), None)
        if spec and spec.loader:
            spec.loader = _Loader(spec.loader, self._on_import)  # type: ignore[assignment]
        return spec


class _Loader:
    def __init__(self, loader: Any, on_import: Callable[[ModuleType], None]) -> None:
        self._loader, self._on_import = loader, on_import

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: Any) -> None:
        module.__loader__ = module.__spec__.loader = self._loader
        self._loader.exec_module(module)
        self._on_import(module)
