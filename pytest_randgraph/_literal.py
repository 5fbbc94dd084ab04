"""Stored pickles name `pytest_randgraph._literal.Variable`, so it may never move."""


class Variable(str):
    """Stands in a call for an argument too long to print or to keep."""

    def __repr__(self) -> str:
        return str(self)
