"""The peer of edit sequences: a `RuleBasedStateMachine`, as one is written without them.

It keeps its own model of the graph, picks a node or an edge by an index modulo their count, and
skips an edit that would leave the family. The proofs of the minima use the same model.
"""

from dataclasses import dataclass
from itertools import product

import hypothesis
from common import PEER_SETTINGS, reach
from hypothesis import settings, stateful
from hypothesis import strategies as st

WEIGHTS = st.integers(1, 9)
PROOF_WEIGHTS = (1, 3)
EDITS = {
    "add_edge": ("node", "node", "weight"),
    "remove_edge": ("edge",),
    "move_edge": ("edge", "node", "node"),
    "set_weight": ("edge", "weight"),
    "add_node": ("new",),
    "remove_node": ("node",),
    "merge_nodes": ("node", "node"),
}


def is_dag(out):
    return not any(u in reach(out, v) for u in out for v in out[u])


def is_forest(out):
    components = {min(reach(out, v)) for v in out}
    return sum(map(len, out.values())) == 2 * (len(out) - len(components))


def is_tree(out):
    return is_forest(out) and sum(map(len, out.values())) == 2 * (len(out) - 1)


@dataclass
class Model:
    """A simple graph as `{u: {v: weight}}`. An edit makes a new model."""

    out: dict
    directed: bool
    weighted: bool
    next_node: int

    @classmethod
    def of(cls, graph):
        model = cls(
            {v: {} for v in graph.nodes}, graph.directed, graph.weights is not None, graph.n
        )
        for edge in graph.edge_list():
            model._link(*edge)
        return model

    def adjacency(self):
        return self.out

    def key(self):
        return self.next_node, *((u, *sorted(heads.items())) for u, heads in self.out.items())

    def choices(self, kind):
        """What an argument of this kind can be. Each choice is a tuple of args."""
        if kind == "edge":
            return [(u, v) for u in self.out for v in self.out[u]]
        if kind == "weight":
            return [(weight,) for weight in PROOF_WEIGHTS] if self.weighted else [()]
        return [(self.next_node,)] if kind == "new" else [(v,) for v in self.out]

    def after(self, member, name, *args):
        """The model after an edit, or `None` if that does not apply or leaves the family."""
        out = {u: dict(heads) for u, heads in self.out.items()}
        new = Model(out, self.directed, self.weighted, self.next_node)
        match name, *args:
            case ("add_edge", _, _, *_):
                if not new._link(*args):
                    return None
            case "remove_edge", u, v:
                new._unlink(u, v)
            case "move_edge", u, v, x, y:
                if y in out[x] or not new._link(x, y, new._unlink(u, v)):
                    return None
            case "set_weight", u, v, weight:
                new._unlink(u, v)
                new._link(u, v, weight)
            case "add_node", v:
                out[v], new.next_node = {}, v + 1
            case "remove_node", v:
                new._drop(v)
            case "merge_nodes", u, v:
                if u == v:
                    return None
                for x, y in self.choices("edge"):
                    new._link(u if x == v else x, u if y == v else y, self.out[x][y])
                new._drop(v)
        return new if out and member(out) else None

    def every_edit(self, edits, member, max_nodes):
        for name in edits:
            for parts in product(*map(self.choices, EDITS[name])):
                step = sum(parts, (name,))
                if (new := self.after(member, *step)) and new.next_node <= max_nodes:
                    yield step, new

    def _link(self, u, v, weight=None):
        if u == v or v in self.out[u]:
            return False
        self.out[u][v] = weight
        if not self.directed:
            self.out[v][u] = weight
        return True

    def _unlink(self, u, v):
        if not self.directed:
            del self.out[v][u]
        return self.out[u].pop(v)

    def _drop(self, v):
        del self.out[v]
        for heads in self.out.values():
            heads.pop(v, None)


def _rule(name, kinds):
    def take(self, numbers):
        args = ()
        for kind, number in zip(kinds, numbers, strict=True):
            if kind == "weight" and self.model.weighted:
                args += (number,)
            else:
                choices = self.model.choices(kind)
                args += choices[number % len(choices)]
        self.step(name, args)

    take.__name__ = name
    numbers = st.tuples(*(WEIGHTS if kind == "weight" else st.integers(0, 30) for kind in kinds))
    applies = stateful.precondition(
        lambda self: "edge" not in kinds or any(self.model.out.values())
    )
    return applies(stateful.rule(numbers=numbers)(take))


def run_machine(subject, clock, seed, bug=True):
    """Runs until the clock stops it, or raises the shrunk failure. A skipped edit is no step."""

    class Machine(stateful.RuleBasedStateMachine):
        @stateful.initialize(graph=subject.family)
        def begin(self, graph):
            clock.check()
            self.start, self.taken, self.model = graph, [], Model.of(graph)
            self.structure = subject.structure(graph, bug=bug)

        def step(self, name, args):
            if name not in subject.queries:
                if not (new := self.model.after(subject.member, name, *args)):
                    return
                self.model = new
            self.taken.append((name, *args))
            if subject.step_fails(self.structure, name, args, self.model.adjacency):
                clock.fail(self.start, self.taken)

    kinds = {name: EDITS[name] for name in subject.edits}
    kinds |= {name: ("node",) * count for name, count in subject.queries.items()}
    machine = type(subject.name, (Machine,), {name: _rule(name, kinds[name]) for name in kinds})
    stateful.run_state_machine_as_test(
        hypothesis.seed(seed)(machine),
        settings=settings(PEER_SETTINGS, max_examples=10**9, stateful_step_count=30),
    )
