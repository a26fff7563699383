import pytest

from allotter.assignment.calls import _assign


@pytest.fixture(params=["any route", "flow engine"])
def route(request, monkeypatch):
    """Runs a test a second time with the one-to-one kernels declining everything."""
    if request.param == "flow engine":
        for name in ("match", "match_within"):
            monkeypatch.setattr(_assign, name, lambda *arguments: None)
        monkeypatch.setattr(_assign.one_to_one, "solve_plain", lambda *arguments: None)
    return request.param
