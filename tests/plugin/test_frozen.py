"""Users keep seeds. If this test fails, mend the code: the values here may never change."""

from hashlib import sha256

SUITE = """
    import pytest

    def test_defaults(random_tree, regular_graph, weighted_tree, log):
        log((random_tree, regular_graph, weighted_tree))

    class TestOuter:
        class TestInner:
            @pytest.mark.parametrize("word", ["a b"])
            @pytest.mark.regular_graph(n=[8], degree=[4], repeat=2)
            def test_marked(self, regular_graph, word, log):
                log(regular_graph)

    def test_factory(randgraph, log):
        log((randgraph.gnm(6, 7), randgraph.tree(6), randgraph.gnm(6, 7)))
"""


def test_the_fixtures_graphs_for_a_fixed_seed(pytester, logged):
    pytester.makepyfile(test_pinned=SUITE)
    pytester.runpytest("--randgraph-seed=2026").assert_outcomes(passed=4)
    digests = {name: sha256(text.encode()).hexdigest()[:16] for name, text in logged().items()}
    assert digests == {
        "test_defaults": "da76be67ccc8653d",
        "test_factory": "0378d97fa32518aa",
        "test_marked[a b-n=8-degree=4-repeat0]": "6988808b68a81aa9",
        "test_marked[a b-n=8-degree=4-repeat1]": "e86344f6292368b8",
    }
