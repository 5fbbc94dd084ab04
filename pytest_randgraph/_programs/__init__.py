"""Runs a program in any language on one input, and judges what it prints.

A `Layout` turns a graph into text. `process` runs a `Command` on it once, in bounded time and
memory. `Program` joins these for use in a test, and puts a bad run into words. For `randgraph
stress`, a `Judge` asks the validator, the reference, the program and the checker in turn.
"""

from .judge import Input, Judge, JudgeError, Trial, trial_of
from .layout import DEFAULT_LAYOUT, Layout, split_template
from .program import Command, Program, section
