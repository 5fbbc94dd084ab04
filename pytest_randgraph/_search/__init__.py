"""`@search`: finds a case on which a test fails, and reports the smallest.

The `decorator` checks the arguments. Each call of the decorated test settles them into a `plan`,
and starts the `engine`. That has a `Hunt` try case after case, fresh from a seed or, once the test
gives scores, from `climbing`. `calls` draws a case's arguments and runs the test on them,
and `isolation` does so in a child process. The `report` has each failure shrunk, and raises it.
"""

from .decorator import search
from .hunt import Hunt
