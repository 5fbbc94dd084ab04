"""Choices in, edges out: the algorithms behind the generators and the strategies.

A construction trusts its arguments, takes its randomness from a ``Stream``, and returns an
``(m, 2)`` array of int64. Validation, weights and the ``Graph`` belong to its callers.
"""
