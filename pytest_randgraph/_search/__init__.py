"""`@search`: finds a case on which a test fails, and reports the smallest.

The `decorator` checks the arguments, and each call of the decorated test starts the `engine`. That
has a `Hunt` try case after case, which are fresh from a seed or, once the test gives scores, come
from `climbing`. `calls` draws a case's arguments and runs the test on them, and `isolation` does so
in a child process. A failure goes to the one shrinker, and is kept for the next run.
"""

from .decorator import search
from .hunt import Hunt

__all__ = ["Hunt", "search"]
