"""Find a sample in a family of graphs.

The family decides what counts. Its graphs are compared on their nodes, edges and direction,
and on roots, weights and labels only if some member has them.
"""

from collections import Counter
from collections.abc import Hashable, Sequence

from .._graph import is_nan
from ._samples import Outside, Sample, pasteable

_Nodes = frozenset[int] | None


class Members:
    """An index of distinct graphs. `argument` names them in errors."""

    def __init__(self, argument: str, members: Sequence[Sample]) -> None:
        if not members:
            raise ValueError(f"{argument}: must hold at least one graph")
        directions = {member.directed for member in members} - {None}
        if len(directions) > 1:
            raise ValueError(f"{argument}: must not mix directed and undirected graphs")
        self._argument = argument
        self._directed = True in directions
        self._has_roots = any(member.root is not None for member in members)
        self._needs_roots = all(member.root is not None for member in members)
        self._has_weights = any(member.weights for member in members)

        labeled = [member.labeled() for member in members]
        names = dict.fromkeys(name for member in labeled for name in member.node_names())
        self._numbers = {name: number for number, name in enumerate(names)}
        self._has_labels = names.keys() != set(range(len(names))) or any(
            member.labels for member in members
        )

        # A list of edges does not tell its isolated nodes, so nodes are looked up second.
        self._index: dict[Hashable, dict[_Nodes, int]] = {}
        for position, member in enumerate(labeled):
            try:
                key, nodes = self._key(member)
            except Outside as outside:
                raise ValueError(f"{argument}: {pasteable(member)} {outside}") from None
            alike = self._index.setdefault(key, {})
            if alike and (nodes is None or nodes in alike or None in alike):
                hint = "" if directions else " (lists of edges are undirected)"
                raise ValueError(f"{argument}: holds {pasteable(member)} twice{hint}")
            alike[nodes] = position

    def position(self, sample: Sample) -> int:
        """Return the place of `sample` among the members, or raise `Outside`."""
        if sample.directed not in (None, self._directed):
            raise Outside(f"is {'un' * self._directed}directed, and the family is not")
        if self._needs_roots and sample.root is None:
            raise ValueError(
                f"{self._argument}: its graphs have roots, but the generator returned one without. "
                "Use graphs without roots, as exhaustive.trees(n, rooted=False) makes"
            )
        key, nodes = self._key(sample.labeled() if self._has_labels else sample)
        alike = self._index.get(key)
        if alike is None:
            if self._has_weights and sample.edges and sample.weights is None:
                raise Outside("has no weights")
            raise Outside(sample._replace(directed=self._directed).flaw() or "is not a member")
        if nodes in alike:
            return alike[nodes]
        if nodes is not None and None not in alike:
            raise Outside(f"has a member's edges, but not its nodes: there are {len(nodes)}")
        if len(alike) > 1:
            raise ValueError(
                f"{self._argument}: some of its graphs differ only in isolated nodes, "
                "so the generator must return graphs, not lists of edges"
            )
        return next(iter(alike.values()))

    def _key(self, sample: Sample) -> tuple[Hashable, _Nodes]:
        if sample.root is not None and not self._has_roots:
            sample = sample._replace(root=None)
        edges, weights, nodes, _, root, _ = sample.renamed(self._numbers)
        if not self._directed:
            edges = [(u, v) if u < v else (v, u) for u, v in edges]
        multiset: Hashable
        if self._has_weights and weights:
            comparable = ["nan" if is_nan(weight) else weight for weight in weights]
            multiset = frozenset(Counter(zip(edges, comparable, strict=True)).items())
        else:
            multiset = tuple(sorted(edges))
        return (root, multiset), None if nodes is None else frozenset(nodes)
