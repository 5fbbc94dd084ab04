import pytest

from pytest_randgraph._shrink import minimizer


@pytest.fixture
def impatient(monkeypatch):
    """A short search around the best failure, for the tests that are about something else."""
    monkeypatch.setattr(minimizer, "_PATIENCE", 100)
