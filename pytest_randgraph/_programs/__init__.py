"""Runs a program in any language on one input, and judges what it prints."""

from .errors import section
from .judge import Judge, JudgeError, Trial, trial_of
from .layout import DEFAULT_LAYOUT, Layout
from .program import Command, Program

__all__ = [
    "DEFAULT_LAYOUT",
    "Command",
    "Judge",
    "JudgeError",
    "Layout",
    "Program",
    "Trial",
    "section",
    "trial_of",
]
