"""Goodness of fit for the generators' tests. scipy is the oracle; the seeds are fixed."""

import itertools
from collections import Counter, defaultdict
from fractions import Fraction

from scipy import stats

from tests.reference import REFERENCE

ALPHA = 1e-4


def key(edges, root=None):
    """Name a graph as the reference does: '0-1,0-2', or '1|0-1,0-2' with a root."""
    text = ",".join(f"{u}-{v}" for u, v in sorted(map(sorted, edges)))
    return text if root is None else f"{root}|{text}"


def free(graph):
    return key(graph.edges)


def rooted(graph):
    return key(graph.edges, graph.root)


def parse(name):
    """Return the edges and the root, or None, of a key."""
    root, _, text = name.rpartition("|")
    edges = [tuple(map(int, edge.split("-"))) for edge in text.split(",") if edge]
    return edges, int(root) if root else None


def reference_law(name, **params):
    """Return the exact law of the reference's case with these parameters."""
    (case,) = (case for case in REFERENCE["laws"][name] if params.items() <= case["params"].items())
    return {outcome: Fraction(chance) for outcome, chance in case["law"].items()}


def relabeled(law, n):
    """Return the law after a uniform renumbering of the nodes."""
    mixed = defaultdict(Fraction)
    for outcome, chance in law.items():
        edges, root = parse(outcome)
        for new in itertools.permutations(range(n)):
            moved = [(new[u], new[v]) for u, v in edges]
            mixed[key(moved, None if root is None else new[root])] += chance
    return dict(mixed)


def p_value(outcomes, law):
    """Pearson's test against a mapping to weights, or against a family of equal ones."""
    weights = law if isinstance(law, dict) else dict.fromkeys(law, 1)
    weights = {outcome: weight for outcome, weight in weights.items() if weight}
    seen = Counter(outcomes)
    assert seen.keys() <= weights.keys(), f"impossible: {list(seen.keys() - weights.keys())[:5]}"
    if len(weights) == 1:
        return 1.0
    scale = Fraction(seen.total()) / sum(weights.values())
    cells = sorted((float(weight * scale), seen[outcome]) for outcome, weight in weights.items())
    while cells[0][0] < 5:  # Pool the rarest, where the chi-square approximation is poor.
        assert len(cells) > 2, "too few samples"
        (a, b), (c, d) = cells[:2]
        cells = sorted([(a + c, b + d), *cells[2:]])
    expected, observed = zip(*cells, strict=True)
    return stats.chisquare(observed, expected).pvalue


def assert_law(draw, law, samples=None):
    """Assert that `draw(seed)` follows the law. The default is 25 samples for each outcome."""
    samples = samples or max(2000, 25 * len(law))
    assert p_value(map(draw, range(samples)), law) > ALPHA
