import os
import signal
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, settings

from allotter import _core

# A shell ignores SIGINT in its background jobs, and the tests of Ctrl-C would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(params=_core.supported_instruction_sets())
def instruction_set(request):
    """Runs a test once on each instruction set that the processor has."""
    before = _core.instruction_set()
    _core.use_instruction_set(request.param)
    yield request.param
    _core.use_instruction_set(before)


@pytest.fixture(scope="session")
def data():
    """The folder of public instances."""
    folder = os.environ.get("ALLOTTER_DATA")
    if not folder:
        pytest.skip("ALLOTTER_DATA is not set")
    return Path(folder).resolve()


@pytest.fixture
def hard_cover(tmp_path):
    """Random triples, in the Steiner format: a cover is found at once, and never proved."""
    random = np.random.default_rng(0)
    triples = [random.choice(300, 3, replace=False) + 1 for _ in range(3000)]
    path = tmp_path / "hard.txt"
    np.savetxt(path, triples, fmt="%d", header="300 3000", comments="")
    return path
