import pytest

from allotter.assignment.flow import _engine


@pytest.fixture(params=["paths first", "auction"])
def flow_method(request, monkeypatch):
    if request.param == "auction":
        monkeypatch.setattr(_engine, "by_paths", lambda *arguments: None)
