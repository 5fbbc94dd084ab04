"""Seeded random graphs, each with a stated law."""

from ._trees import tree, tree_batch

__all__ = ["tree", "tree_batch"]
