import numpy as np
import pytest


@pytest.fixture
def hard_cover(tmp_path):
    """Random triples, in the Steiner format: a cover is found at once, and never proved."""
    random = np.random.default_rng(0)
    triples = [random.choice(300, 3, replace=False) + 1 for _ in range(3000)]
    path = tmp_path / "hard.txt"
    np.savetxt(path, triples, fmt="%d", header="300 3000", comments="")
    return path
