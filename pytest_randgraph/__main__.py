"""`python -m pytest_randgraph` is the `randgraph` command."""

from ._cli import main

if __name__ == "__main__":
    raise SystemExit(main())
