"""A small neural network that gives the log odds of an edit from its features."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import numpy as np

from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats

GRAMMAR_COLUMNS = 38
"""How many numeric features a grammar edit has."""
ENCODER_COLUMNS = 11
"""How many more it has once the encoder has read its sentence."""
LOG_RATIO = 0
"""The column of the LSTM's log-likelihood ratio. The next column is the mistake's rate."""
ANY_RULE = "*"
"""The id whose prior is used for any rule that was not seen in training."""


class Features(NamedTuple):
    """Both fields have a row for each edit."""

    numeric: Floats
    categorical: list[list[str]]
    """The names of the features that hold, such as "tag-1=DT"."""


@dataclass(eq=False)
class ScoringModel:
    """Column 0 of the weights is a linear model. The other columns are a hidden ReLU layer."""

    categorical: list[str]
    categorical_weights: Floats
    """Row 0 is the bias, and row n is for the n-th feature."""
    numeric_weights: Floats
    outputs: Floats
    rule_priors: dict[str, tuple[float, float]]
    """By rule id: the log odds at a log-likelihood ratio of 0, and the weight of that ratio."""

    def __post_init__(self) -> None:
        self._rows = dict(zip(self.categorical, count(1)))

    def rows(self, categorical: Sequence[str]) -> Ints:
        return np.array([0, *filter(None, map(self._rows.get, categorical))], np.intp)

    def predict(self, features: Features) -> Floats:
        sums = features.numeric @ self.numeric_weights
        for total, categorical in zip(sums, features.categorical, strict=True):
            total += self.categorical_weights[self.rows(categorical)].sum(axis=0)
        log_odds: Floats = sums[:, 0] + np.maximum(sums[:, 1:], 0) @ self.outputs
        return log_odds
