"""Counts the calls of generators that had no integer seed. No replay command repeats those."""

_count = 0


def note_unseeded_call() -> None:
    global _count
    _count += 1


def unseeded_calls() -> int:
    return _count
