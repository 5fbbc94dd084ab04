"""Finds a graph on which a function or a program fails, and makes it small."""

from .decorator import search
from .drawing import domain_of, numbers_between
from .hunting import Tally, hunt
from .minimize import Minimizer

__all__ = ["Minimizer", "Tally", "domain_of", "hunt", "numbers_between", "search"]
