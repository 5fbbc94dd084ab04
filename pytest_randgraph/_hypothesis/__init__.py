"""All that we use of Hypothesis beyond what it documents.

Hypothesis has no upper bound among our dependencies, and any release may rename what is private.
So `internals` checks each such name when it is used. What only improves a report is then done
without, and the report says so. What a search needs stops it, with a message that names the
release. Importing this package imports Hypothesis, so a run with only fixtures must not.
"""

from .internals import refuse_hypothesis_decorators, required

__all__ = ["refuse_hypothesis_decorators", "required"]
