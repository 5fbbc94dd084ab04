"""What the three sets share: how a test is run, how a result is printed, and two plain oracles."""

import math
from itertools import product

import hypothesis
from hypothesis import HealthCheck, given, settings

from pytest_randgraph import search

PEER_SETTINGS = settings(
    database=None,
    deadline=None,
    derandomize=False,
    report_multiple_bugs=False,
    suppress_health_check=list(HealthCheck),
)


class Found(AssertionError):
    """A planted bug showed. Its argument is the case, so the last one raised is the shrunk one."""


def _with_parameters(test, count):
    """Both decorators fill named parameters, and refuse `*args`."""
    return [
        lambda a: test(a),
        lambda a, b: test(a, b),
        lambda a, b, c: test(a, b, c),
    ][count - 1]


def run_search(strategies, test, cases, seed):
    decorate = search(*strategies, seconds=math.inf, max_examples=cases, timeout=60, seed=seed)
    decorate(_with_parameters(test, len(strategies)))()


def run_given(strategies, test, cases, seed):
    decorated = given(*strategies)(_with_parameters(test, len(strategies)))
    hypothesis.seed(seed)(settings(PEER_SETTINGS, max_examples=cases)(decorated))()


def row(name, *cells):
    print(f"{name:30}" + "".join(f"{cell:>14}" for cell in cells), flush=True)


def weighted(graphs, weights):
    """Each graph with each assignment of `weights` to its edges."""
    for graph in graphs:
        for chosen in product(weights, repeat=graph.m):
            yield graph.replace(weights=chosen)


def reach(out, start):
    seen, todo = {start}, [start]
    while todo:
        for v in out[todo.pop()]:
            if v not in seen:
                seen.add(v)
                todo.append(v)
    return seen


def distances(out, start):
    """By Bellman-Ford, on `{u: {v: weight}}`. A node out of reach is left out."""
    distance, before = {start: 0}, None
    while distance != before:
        before = dict(distance)
        for u in before:
            for v, weight in out[u].items():
                distance[v] = min(distance.get(v, math.inf), distance[u] + weight)
    return distance
