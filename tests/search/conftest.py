import pytest

from pytest_randgraph._search import minimize
from pytest_randgraph._shrink import shrinker


@pytest.fixture
def impatient(monkeypatch):
    """A short search around the best failure, for the tests that are about something else."""
    monkeypatch.setattr(minimize, "_PATIENCE", 100)
    monkeypatch.setattr(shrinker, "_WANDER_STEPS", 20)
