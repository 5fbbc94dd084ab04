"""A family with its sizes, terminals and rules: all that a strategy's arguments ask for."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from random import Random
from typing import Any

from .._graph import Edit, Graph, Link, edit_of
from .._util import Edge, breadth_first, end_counts, move_to_front, neighbor_lists, positions
from .base import Family
from .rules import Rule


@dataclass(frozen=True)
class Space:
    """The members of `family` whose number of nodes is one of `sizes`, which are in order."""

    family: Family
    sizes: Sequence[int] = field(repr=False)
    source: bool = False
    target: bool = False
    """With a source as well, the two are distinct."""
    rules: tuple[Rule, ...] = ()
    weight_range: tuple[Any, Any] | None = None
    """Any number between these two is a valid weight. A strategy's weights have no such range."""

    def pick_size(self, rng: Random) -> int:
        """Pick a node count. Favor large ones, since large graphs contain many small subgraphs."""
        total = len(self.sizes)
        kind = rng.random()
        if kind < 0.1 or total <= 3:  # The least sizes, where the special cases are.
            return self.sizes[max(rng.randrange(6), rng.randrange(2)) % total]
        if kind < 0.28:  # Any other size, evenly on a log scale.
            return self.sizes[int(3 * (total / 3) ** rng.random()) % total]
        return self.sizes[total - 1 - int(total * 0.4 * rng.random() ** 3)]

    def pick_terminals(
        self, rng: Random, n: int, pairs: Sequence[Edge]
    ) -> tuple[int | None, int | None, int | None]:
        """The root, source and target of a member in built order, as `Edit.whole` takes them."""
        root = 0 if self.family.rooted else None
        if not (self.source or self.target):
            return root, None, None
        source, target = _far_apart(rng, n, pairs, self.family)
        return root, source if self.source else None, target if self.target else None

    def pick_node_data(self, rng: Random, n: int) -> dict[str, list[Any]]:
        """A first draft of the columns that the rules supply. `settle` makes them valid."""
        return {rule.column: rule.draft(rng, n) for rule in self.rules if rule.column}

    def built_order(self, graph: Graph) -> list[int] | None:
        """The nodes in the order that the family's methods expect, or None if none is found."""
        anchor = self._anchor(edit_of(graph))
        if anchor is None:
            return self.family.witness(graph.n, graph.edges)
        return move_to_front(graph.nodes, anchor)

    def contains(self, graph: Graph) -> bool:
        """Whether the structure and the rules hold. Weights, labels and data are not judged."""
        has_terminals = (
            (graph.root is not None or not self.family.rooted)
            and (graph.source is not None or not self.source)
            and (graph.target is not None or not self.target)
            and not (self.source and self.target and graph.source == graph.target)
        )
        return has_terminals and self._has_structure(graph) and self.settle(graph) is graph

    def settle(self, graph: Graph) -> Graph | None:
        """A member's weights and data changed to obey the rules. None if they cannot be.

        A graph that obeys them comes back as the same object.
        """
        m = graph.m
        for rule in self.rules:
            graph = rule.enforce(graph)
        return graph if graph.m == m or self._has_structure(graph) else None

    def mend(self, edit: Edit) -> Edit | None:
        """A member that is close to `edit` and has no more nodes. None if there is no such size.

        The ids of the nodes must rise in built order. An added edge takes the least id that
        `edit` does not use, so the caller must have a weight and data for any id.
        """
        n = next(self._sizes_up_to(len(edit.nodes)), None)
        if n is None or n < self.source + self.target:
            return None
        if n < len(edit.nodes):
            degrees = end_counts(edge[:2] for edge in edit.edges)
            edit = edit.without_nodes(sorted(edit.nodes, key=lambda v: -degrees[v])[n:])
        if self.source and self.target and edit.source == edit.target:
            edit = edit._replace(target=edit.without_nodes([edit.source or 0]).target)
        order = sorted(edit.nodes)
        if not self.family.renumbered:
            edit = edit.with_nodes(order)
        if (anchor := self._anchor(edit)) is not None:
            order = move_to_front(order, anchor)
        return edit.with_edges(self._repaired_edges(order, edit.edges))

    def _anchor(self, edit: Edit) -> int | None:
        """The node that the family takes for node 0."""
        if self.family.rooted:
            return edit.root
        return edit.source if self.family.bounds.connected == "reachable" else None

    def _sizes_up_to(self, most: int) -> Iterator[int]:
        """Those that have a member, from the largest down."""
        indices = reversed(range(bisect_right(self.sizes, most)))
        return filter(self.family.edge_counts, (self.sizes[index] for index in indices))

    def _has_structure(self, graph: Graph) -> bool:
        return graph.directed == self.family.bounds.directed and self.has_member(edit_of(graph))

    def has_member(self, edit: Edit) -> bool:
        """Whether the family has the structure that the edit describes."""
        n, anchor = len(edit.nodes), self._anchor(edit)
        if n not in self.sizes:
            return False
        if anchor is not None:
            return self.family.contains(
                n, edit.with_nodes(move_to_front(edit.nodes, anchor)).pairs()
            )
        pairs = edit.pairs()
        if (order := self.family.witness(n, pairs)) is not None and order != list(range(n)):
            pairs = edit.with_nodes(edit.nodes[v] for v in order).pairs()
        return order is not None and self.family.contains(n, pairs)

    def can_judge(self, edit: Edit) -> bool:
        """Whether `mend` and `contains` can be trusted with an edit that is not a minor."""
        family = self.family
        return family.repairs_anything or family.can_judge(len(edit.nodes), edit.pairs())

    def _repaired_edges(self, order: list[int], edges: list[Link]) -> list[Link]:
        """The edges that stay keep their order and their ids. Added ones follow them."""
        number = positions(order)
        pairs = [(number[u], number[v]) for u, v, _ in edges]
        repaired = self.family.repair(len(order), pairs, Random(0))
        if repaired == pairs:
            return edges
        waiting = defaultdict(list)
        for position in reversed(range(len(pairs))):
            waiting[pairs[position]].append(position)
        used = {index for _, _, index in edges}
        unused = (index for index in count() if index not in used)
        kept, added = {}, []
        for u, v in repaired:
            # An arc that the repair has turned around keeps its weight and data too.
            if matches := waiting.get((u, v)) or waiting.get((v, u)):
                position = matches.pop()
                kept[position] = order[u], order[v], edges[position][2]
            else:
                added.append((order[u], order[v], next(unused)))
        return [kept[position] for position in sorted(kept)] + added


def _far_apart(rng: Random, n: int, pairs: Sequence[Edge], family: Family) -> Edge:
    """A source that reaches much of the graph, and a target at its far end. Now and then, any."""
    is_pinned = family.bounds.connected == "reachable"
    source = 0 if is_pinned or rng.random() < 0.6 else rng.randrange(n)
    reached = [source]
    if rng.random() < 0.95:
        neighbors = neighbor_lists(n, pairs, family.bounds.directed)
        reached = list(breadth_first(neighbors, [source]))
        if 4 * len(reached) < 3 * n and pairs and not is_pinned:
            starts = [rng.choice(pairs)[0] for _ in range(3)]
            reached = max(reached, *(list(breadth_first(neighbors, [v])) for v in starts), key=len)
    source, *others = reached
    if not others:
        return source, (source + rng.randrange(1, n)) % n if n > 1 else source
    # Shapes that are networks end at their highest node.
    return source, rng.choice(
        [others[-1], others[-1], max(others), max(others), rng.choice(others)]
    )
