import gc
import importlib
import pkgutil

import pytest
from hypothesis import HealthCheck, settings

import pytest_randgraph

# Hypothesis draws some values from the constants in whatever source is loaded, so the whole
# package is loaded first: then a seeded test does not depend on the tests that ran before it.
# pytester also needs that, as it unloads what an inner run imports, and numpy cannot load twice.
for module in pkgutil.walk_packages(pytest_randgraph.__path__, "pytest_randgraph."):
    if not module.name.endswith("__main__"):
        importlib.import_module(module.name)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """The examples are slow. They carry no mark of ours, so that they can be copied as they are."""
    for item in items:
        if item.path.is_relative_to(config.rootpath / "examples"):
            item.add_marker("slow")


def pytest_collection_finish():
    """Each inner run of pytest ends in garbage collections, which need not scan all our tests."""
    gc.freeze()
