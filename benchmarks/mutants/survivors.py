"""Picks the mutants that are hard, but are known to be bugs.

A mutant is hard if it answers 200 plain random graphs as the unchanged function does. Most of
those change nothing that matters, so one is kept only if some graph of a long list exposes it.
Half of that list is plain graphs of many kinds, and half is what `search` tries under a seed
that the benchmark does not use.
"""

import json
import sys
import tempfile
from itertools import combinations, permutations
from pathlib import Path
from random import Random

import networkx as nx
from mutation import Mutation, mutations

sys.path.append(str(Path(__file__).parents[1] / "challenges"))
from sources import Plain, hypothesis_networkx, randgraph  # noqa: F401 (run.py takes it from here)

CACHE = Path(tempfile.gettempdir(), "randgraph-mutants", f"networkx-{nx.__version__}")
EASY_GRAPHS = 200
LONG_LIST = 12_000
MOST_MUTANTS = 20  # Of one function, so that the largest does not decide the score.


def plain_graph(rng, subject, weights):
    """G(n, p) with both drawn uniformly. A connected one gets a random tree too."""
    n, p = rng.randint(2, subject.max_nodes), rng.random()
    pairs = (permutations if subject.family == "digraph" else combinations)(range(n), 2)
    edges = {pair for pair in pairs if rng.random() < p}
    if subject.family == "connected":
        edges |= {(rng.randrange(v), v) for v in range(1, n)}
    return Plain(n, sorted(edges), weights and [rng.randint(*weights) for _ in edges])


def varied_graph(rng, subject):
    """Also sparse ones, in any order, and with weights from a part of their range."""
    window = subject.weights
    if window and rng.random() < 0.5:
        window = sorted(rng.randint(*window) for _ in range(2))
    n, edges, weights = max(
        (plain_graph(rng, subject, window) for _ in range(2)), key=lambda g: g.n
    )
    rng.shuffle(edges)
    if subject.family != "connected" and rng.random() < 0.5:
        del edges[rng.randint(n, 3 * n) :]
    return Plain(n, edges, weights and weights[: len(edges)])


def long_list(subject):
    from pytest_randgraph import search

    rng = Random(1)
    graphs = [varied_graph(rng, subject) for _ in range(LONG_LIST // 2)]

    @search(randgraph(subject), seconds=3600, max_examples=LONG_LIST // 2, seed=10**9)
    def collect(graph):
        graphs.append(graph)

    collect()
    return graphs


def with_answers(subject, graphs):
    original = subject.build()
    return [(graph, subject.answer(original, graph)) for graph in graphs]


def passes(subject, code, cases):
    return all(subject.answer(code, graph) == answer for graph, answer in cases)


def hard_mutations(subject):
    rng = Random(0)
    graphs = [plain_graph(rng, subject, subject.weights) for _ in range(EASY_GRAPHS)]
    cases = with_answers(subject, graphs)
    candidates = mutations(subject.module, subject.definitions)
    return [each for each in candidates if passes(subject, subject.build([each]), cases)]


def exposed(subject, waiting, cases):
    """The mutations that some case exposes.

    To save time, many are applied together. Only a case that this fails is tried on each alone.
    """
    found = []
    while waiting:
        batch, later = [], []
        for each in waiting:
            (later if any(map(each.overlaps, batch)) else batch).append(each)
        alone = {each: subject.build([each]) for each in batch}
        together = subject.build(batch)
        for case in cases:
            while batch and not passes(subject, together, [case]):
                guilty = [each for each in batch if not passes(subject, alone[each], [case])]
                found += guilty
                if not guilty:  # They fail only together, so one of them must wait.
                    guilty = [_accomplice(subject, batch, case)]
                    later += guilty
                batch = [each for each in batch if each not in guilty]
                together = subject.build(batch)
        waiting = later
    return sorted(found, key=lambda each: each.first_line)


def _accomplice(subject, batch, case):
    low, high = 0, len(batch)
    while high - low > 1:
        middle = (low + high) // 2
        is_fine = passes(subject, subject.build(batch[:middle]), [case])
        low, high = (middle, high) if is_fine else (low, middle)
    return batch[low]


def cached(name, compute):
    path = CACHE / f"{name}.json"
    if not path.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(compute()))
    return [Mutation(*fields) for fields in json.loads(path.read_text())]


def survivors(subject):
    hard = cached(f"{subject.name}-hard", lambda: hard_mutations(subject))
    bugs = cached(
        subject.name, lambda: exposed(subject, hard, with_answers(subject, long_list(subject)))
    )
    return Random(0).sample(bugs, min(len(bugs), MOST_MUTANTS))
