"""Is this answer right? Checkers that need no reference implementation."""

__all__: list[str] = []
