import pytest

from allotter.assignment import _assign


@pytest.fixture(params=["any route", "flow engine"])
def route(request, monkeypatch):
    """Runs a test a second time with the one-to-one kernels declining everything."""
    if request.param == "flow engine":
        monkeypatch.setattr(_assign, "match", lambda *arguments: None)
    return request.param
