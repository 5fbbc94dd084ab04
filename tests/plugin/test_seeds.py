import pytest

SUITE = """
    import pytest

    def test_one(random_tree, weighted_tree, log):
        log((random_tree.edges, weighted_tree.edges))
        assert set(random_tree.edges) != set(weighted_tree.edges)

    @pytest.mark.regular_graph(n=[10, 12], repeat=2)
    def test_many(regular_graph, log):
        log(regular_graph)

    class TestFactory:
        def test_calls(self, randgraph, log):
            first, second = randgraph.gnm(9, 12), randgraph.gnm(9, 12)
            log((first, second))
            assert first != second
"""


@pytest.fixture
def suite(pytester, logged):
    """Runs the suite, and returns the graphs that each test got."""
    path = pytester.makepyfile(**{"package/test_suite": SUITE})
    pytester.makeini("[pytest]")

    def run(*arguments, target=path):
        assert pytester.runpytest(target, *arguments).ret == 0
        return logged()

    run.path = path
    return run


def test_each_item_gets_its_own_graph_and_the_seed_changes_them_all(suite):
    graphs = suite()
    assert len(set(graphs.values())) == 6
    assert suite("--randgraph-seed=0") == graphs
    for seed in "1", "-1", "random":
        assert not set(suite(f"--randgraph-seed={seed}").values()) & set(graphs.values())


def test_graphs_do_not_depend_on_selection_order_or_place(suite, pytester, monkeypatch):
    graphs = suite()
    alone = suite(target=f"{suite.path}::test_many[n=12-repeat1]")
    assert alone == {"test_many[n=12-repeat1]": graphs["test_many[n=12-repeat1]"]}
    pytester.makepyfile(backward="def pytest_collection_modifyitems(items): items.reverse()")
    pytester.syspathinsert()
    assert suite("-p", "backward") == graphs
    monkeypatch.chdir(suite.path.parent)
    assert suite("--rootdir=.", f"--confcutdir={pytester.path}", target="test_suite.py") == graphs


@pytest.mark.slow
def test_graphs_do_not_depend_on_the_worker_or_the_hash_seed(suite, logged, pytester, monkeypatch):
    monkeypatch.setenv("PYTHONHASHSEED", "123")
    result = pytester.runpytest_subprocess("-p", "xdist.plugin", "-n2", "--randgraph-seed=random")
    result.assert_outcomes(passed=6)
    [flag] = [line.split()[1] for line in result.outlines if line.startswith("randgraph: ")]
    assert logged() == suite(flag)


def test_the_flag_beats_the_ini_key_which_beats_pytest_randomly(suite, pytester):
    pytester.makepyfile(
        like_randomly="""
        def pytest_addoption(parser):
            parser.addoption("--randomly-seed", default="default")

        def pytest_configure(config):
            config.option.randomly_seed = -7
        """
    )
    pytester.syspathinsert()
    assert suite("-p", "like_randomly") == suite("--randgraph-seed=-7")
    pytester.makeini("[pytest]\nrandgraph_seed = 5")
    assert (
        suite("-p", "like_randomly") == suite("--randgraph-seed=5") != suite("--randgraph-seed=6")
    )


def test_a_run_with_graphs_states_its_seed(suite, pytester):
    pytester.runpytest("-o", "randgraph_seed=5").stdout.fnmatch_lines(["*--randgraph-seed=5"])


def test_a_factory_call_is_not_shifted_by_other_generators(pytester, logged):
    graphs = []
    for earlier in "pass", "randgraph.tree(5)":
        pytester.makepyfile(f"def test_x(randgraph, log): {earlier}; log(randgraph.gnm(9, 12))")
        pytester.runpytest().assert_outcomes(passed=1)
        graphs.append(logged())
    assert graphs[0] == graphs[1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--randgraph-seed=abc"], "--randgraph-seed=abc: must be an integer or 'random'"),
        (["--randgraph-repeat=0"], "--randgraph-repeat=0: must be at least 1"),
        (["-o", "randgraph_repeat=-2"], "randgraph_repeat=-2: must be at least 1"),
        (["-o", "randgraph_seed=random"], "randgraph_seed must be an integer*random"),
        (["--randgraph-save=tox.ini/graphs"], "--randgraph-save=*: must name a directory"),
    ],
)
def test_a_bad_setting_is_a_usage_error(pytester, arguments, message):
    pytester.makeini("[pytest]")
    result = pytester.runpytest(*arguments)
    assert result.ret == pytest.ExitCode.USAGE_ERROR
    result.stderr.fnmatch_lines([f"*{message}*"])


def test_a_run_without_graphs_loads_and_prints_nothing(pytester):
    pytester.makepyfile("""
        import sys

        def test_modules():
            assert not {"numpy", "hypothesis", "pytest_randgraph._graph"} & set(sys.modules)

        def test_failing():
            assert False
    """)
    result = pytester.runpytest_subprocess("--tb=line")
    result.assert_outcomes(passed=1, failed=1)
    result.stdout.no_fnmatch_line("*randgraph[ :]*")
