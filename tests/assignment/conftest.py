import pytest

from allotter.assignment.calls import _assign
from allotter.assignment.flow import _engine


@pytest.fixture(params=["any route", "flow paths", "flow engine"])
def route(request, monkeypatch):
    """Runs a test again without the one-to-one kernels, and again without the flows' paths too."""
    if request.param == "flow engine":
        monkeypatch.setattr(_engine, "by_paths", lambda *arguments: None)
    if request.param != "any route":
        for name in ("match", "match_within"):
            monkeypatch.setattr(_assign, name, lambda *arguments: None)
        monkeypatch.setattr(_assign.one_to_one, "solve_plain", lambda *arguments: None)
    return request.param
