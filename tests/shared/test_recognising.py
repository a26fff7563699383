import sys
from types import ModuleType

import pytest

from allotter import assign, cover
from allotter.compat import min_weight_full_bipartite_matching


@pytest.mark.parametrize("name", ["pandas", "scipy.sparse"])
def test_a_package_that_another_thread_is_still_importing(monkeypatch, name):
    monkeypatch.setitem(sys.modules, name, ModuleType(name))
    assert assign([[1, 2], [2, 9]], row_max=[1, 1], forced=[(0, 1)]).total == 4
    assert cover([{0}, {0, 1}], [1, 1], demand=1).chosen == [1]
    with pytest.raises(TypeError, match="must be sparse"):
        min_weight_full_bipartite_matching([[1]])
