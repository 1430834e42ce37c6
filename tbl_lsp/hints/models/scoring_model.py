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


class Features(NamedTuple):
    numeric: Floats
    categorical: list[list[str]]
    rules: list[tuple[str, ...]]


class Ruling(NamedTuple):
    odds: Floats
    """The log odds of each repair against the text being right as it stands."""
    ranks: Floats
    """For choosing between rivals. Far from doubt the odds level off, but the gain does not."""


@dataclass(eq=False)
class ScoringModel:
    """A weighted sum in column 0, and a hidden layer for its exceptions in the other columns."""

    categorical: list[str]
    categorical_weights: Floats
    """Row 0 is for every repair, and row n for the n-th clue."""
    numeric_weights: Floats
    outputs: Floats
    rule_priors: dict[str, tuple[float, float]]
    """For each rule, the log odds of a repair with no gain, and the weight of its gain."""

    def __post_init__(self) -> None:
        self._rows = dict(zip(self.categorical, count(1)))

    def rows(self, categorical: Sequence[str]) -> Ints:
        return np.array([0, *filter(None, map(self._rows.get, categorical))], np.intp)

    def predict(self, features: Features) -> Ruling:
        sums = features.numeric @ self.numeric_weights
        for total, categorical in zip(sums, features.categorical, strict=True):
            total += self.categorical_weights[self.rows(categorical)].sum(axis=0)
        weighed = sums[:, 0] + np.maximum(sums[:, 1:], 0) @ self.outputs
        # The evidence misleads in text unlike the judge's own, where a good rule still holds.
        log_ratios, by_rule = features.numeric[:, 0], np.full(len(weighed), -np.inf, np.float32)
        for row, rules in enumerate(features.rules):
            for start, weight in (
                self.rule_priors.get(rule, self.rule_priors[ANY_RULE]) for rule in rules
            ):
                by_rule[row] = max(by_rule[row], start + weight * log_ratios[row])
        # A rule has a head start, and a repair without one must be likely in its own right.
        starts = np.where(
            np.isfinite(by_rule), _HEAD_START, _HEAD_START * np.clip(weighed - 1, -2, 0)
        )
        ranks = weighed + _RANK_GAIN_WEIGHT * log_ratios + starts
        return Ruling(np.maximum(weighed, by_rule), ranks.astype(np.float32))
