"""Transformation rules: change one label to another where some conditions hold."""

from typing import NamedTuple

REACH = 3
"""How many words a rule can see on each side."""

EDGE = ""
"""Every feature's value beyond the ends of a sentence."""

LIKELIHOODS = (0.004, 0.03, 0.1, 0.25)
"""The least lexicon probabilities that a rule may demand for its new label.

A *level* is an index into this tuple.
"""

OFTEN = 2
"""The level at which a word is said to have a label often."""


class Condition(NamedTuple):
    """`feature` has `value` at some offset from `first` to `last`, inclusive."""

    feature: str
    first: int
    last: int
    value: str


class Rule(NamedTuple):
    source: str
    target: str
    conditions: tuple[Condition, ...]
    level: int = 0
    gain: float = 0.0
    """How many training words the rule fixed, less the number that it broke."""
    round: int = 0
    """Clause features are read afresh before the first rule of each round from 1 on."""
