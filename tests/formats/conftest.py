import pytest

from pytest_randgraph import read


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """One directory for all examples of a Hypothesis test, which cannot take `tmp_path`."""
    return tmp_path_factory.mktemp("formats")


@pytest.fixture(scope="session")
def parse(folder):
    """Read text or bytes as the file of a given name."""

    def parse(name, contents, **options):
        (folder / name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return read(folder / name, **options)

    return parse
