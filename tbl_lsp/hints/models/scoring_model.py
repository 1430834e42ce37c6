"""The judge: from the evidence for a repair, the odds that the writer meant it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import numpy as np

from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.table import Ints

MEASURES = 38
"""How many there are. The first is the network's gain, and the second the slip's rate."""
ANY_RULE = "*"
"""Stands for a rule that the judge has not met."""
_RANK_GAIN_WEIGHT, _HEAD_START = 0.3, 2.5


class Evidence(NamedTuple):
    measures: Floats
    clues: list[list[str]]
    rules: list[tuple[str, ...]]


class Ruling(NamedTuple):
    odds: Floats
    """The log odds of each repair against the text being right as it stands."""
    ranks: Floats
    """For choosing between rivals. Far from doubt the odds level off, but the gain does not."""


@dataclass(eq=False)
class Judge:
    """A weighted sum in column 0, and a hidden layer for its exceptions in the other columns."""

    clues: list[str]
    clue_weights: Floats
    """Row 0 is for every repair, and row n for the n-th clue."""
    measure_weights: Floats
    outputs: Floats
    trust: dict[str, tuple[float, float]]
    """For each rule, the log odds of a repair with no gain, and the weight of its gain."""

    def __post_init__(self) -> None:
        self._rows = dict(zip(self.clues, count(1)))

    def rows(self, clues: Sequence[str]) -> Ints:
        return np.array([0, *filter(None, map(self._rows.get, clues))], np.intp)

    def rule_on(self, evidence: Evidence) -> Ruling:
        sums = evidence.measures @ self.measure_weights
        for total, clues in zip(sums, evidence.clues, strict=True):
            total += self.clue_weights[self.rows(clues)].sum(axis=0)
        weighed = sums[:, 0] + np.maximum(sums[:, 1:], 0) @ self.outputs
        # The evidence misleads in text unlike the judge's own, where a good rule still holds.
        gains, by_rule = evidence.measures[:, 0], np.full(len(weighed), -np.inf, np.float32)
        for row, rules in enumerate(evidence.rules):
            for start, weight in (self.trust.get(rule, self.trust[ANY_RULE]) for rule in rules):
                by_rule[row] = max(by_rule[row], start + weight * gains[row])
        # A rule has a head start, and a repair without one must be likely in its own right.
        starts = np.where(
            np.isfinite(by_rule), _HEAD_START, _HEAD_START * np.clip(weighed - 1, -2, 0)
        )
        ranks = weighed + _RANK_GAIN_WEIGHT * gains + starts
        return Ruling(np.maximum(weighed, by_rule), ranks.astype(np.float32))
