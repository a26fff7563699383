"""Imports point one way, in Python and in C++."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "src" / "allotter"

# What each folder may import, besides itself and the private modules at the package's top.
PYTHON_LAYERS = {
    "cli": {"formats", "report", "assignment", "covering"},
    "formats": {"assignment", "covering"},
    "report": {"assignment", "covering"},
    "compat": {"assignment"},
    "assignment": set(),
    "covering": set(),
}
CPP_FOUNDATIONS = {"runtime", "simd"}


def imported_modules(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path}: a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_every_python_folder_has_its_layer():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(PYTHON_LAYERS)


@pytest.mark.parametrize("layer", PYTHON_LAYERS)
def test_python_imports_point_down(layer):
    for path in (PACKAGE / layer).rglob("*.py"):
        for module in imported_modules(path):
            package, _, inside = module.partition(".")
            target = inside.partition(".")[0]
            if package != "allotter" or target.startswith("_"):
                continue
            if target not in PYTHON_LAYERS:  # the public names, which are both solvers'
                assert {"assignment", "covering"} <= PYTHON_LAYERS[layer], f"{path}: {module}"
            else:
                assert target in {layer, *PYTHON_LAYERS[layer]}, f"{path} imports {module}"


def test_shared_modules_import_no_layer():
    for path in PACKAGE.glob("_[!_]*.py"):
        ours = [module for module in imported_modules(path) if module.startswith("allotter")]
        assert all(module.startswith("allotter._") for module in ours), path


def test_only_bindings_know_python_or_cross_between_kernels():
    sources = [path for path in (ROOT / "cpp").rglob("*.?pp") if path.parent.name != "bindings"]
    assert sources
    for path in sources:
        folder = path.relative_to(ROOT / "cpp").parts[0]
        text = path.read_text(encoding="utf-8")
        assert not re.search(r"#include <(nanobind|numpy|Python)", text), path
        assert set(re.findall(r'#include "(\w+)/', text)) <= {folder, *CPP_FOUNDATIONS}, path


def test_importing_allotter_loads_only_numpy():
    code = "import sys; old = set(sys.modules); import allotter; print(*set(sys.modules) - old)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    packages = {module.partition(".")[0] for module in loaded.stdout.split()}
    assert packages - sys.stdlib_module_names == {"allotter", "numpy"}
