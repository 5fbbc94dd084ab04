"""All that we use of Hypothesis beyond what it documents.

Hypothesis has no upper bound among our dependencies, and any release may rename what is private.
So `internals` checks each such name when it is used. What only improves a report is then done
without, and the report says so. What a search needs stops it, with a message that names the
release; `provider` is how a search draws from strategies.
So that the first promise holds, no module here looks up a private name as it is imported.

Importing this package imports Hypothesis, so a run that has only fixtures must not.
"""

from .internals import (
    BuildContext,
    arguments_in,
    changes,
    clean_explanation,
    preceded_by,
    refuse_hypothesis_decorators,
    required,
)
from .provider import (
    Drawing,
    allowing_nested_given,
    call_allowing_example,
    current_drawing,
    pose_as_given,
    running_test,
)
from .steering import stop_mutations, unmutated, zeros
