import pytest

from pytest_randgraph._search import minimize


@pytest.fixture
def impatient(monkeypatch):
    """A short search below the best failure, for the tests that are about something else."""
    monkeypatch.setattr(minimize, "_PATIENCE", 100)
