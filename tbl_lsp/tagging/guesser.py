"""Guesses a word's labels by logistic regression: each feature has a weight for each label."""

from collections import defaultdict
from itertools import chain, count, repeat

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.tagging.guesser_features import FeatureGroup

WEIGHT_UNIT = 0.1
"""Weights are whole tenths of a logit, so that sums are exact and the model stays small."""

MAX_LABELS = 200
"""Few enough that the likeliest label always reaches `LIKELIHOODS[0]`, so the lexicon keeps it."""

_MOST_FEATURES_IN_GROUP = 3
_MOST_REMEMBERED = 20_000

Floats = NDArray[np.float32]


def softmax(logits: Floats) -> Floats:
    odds = np.exp(logits - logits.max(axis=1, keepdims=True))
    shares: Floats = odds / odds.sum(axis=1, keepdims=True)
    return shares


class Guesser:
    def __init__(self, labels: list[str], features: list[str], weights: NDArray[np.int16]) -> None:
        """`weights` has a row for each feature and a column for each label."""
        self.labels = labels
        self.features = features
        self._padded = np.concatenate([np.zeros((1, len(labels)), np.int16), weights])
        self.weights = self._padded[1:]
        self._rows: dict[str, dict[str, int]] = {}
        """Each feature's row in `_padded`, by name and value. Row 0 is for unknown features."""
        self._shared_rows: dict[int, dict[object, tuple[int, ...]]] = {}
        """A cache of the rows of a group's features, by the group's number and value."""
        for row, feature in enumerate(features, 1):
            kind, _, value = feature.partition("=")
            self._rows.setdefault(kind, {})[value] = row

    def _row(self, feature: str) -> int:
        kind, _, value = feature.partition("=")
        return self._rows.get(kind, {}).get(value, 0)

    def probabilities(self, groups: list[FeatureGroup], words: int) -> Floats:
        totals = np.zeros((words, len(self.labels)), np.int16)
        for number, (source, values) in enumerate(groups):
            if callable(source):
                numbers: dict[object, int] = defaultdict(count().__next__)
                rows = np.fromiter(map(numbers.__getitem__, values), np.intp, words)
                known = self._shared_rows.setdefault(number, {})
                if len(known) > _MOST_REMEMBERED:
                    known.clear()
                for value in numbers.keys() - known.keys():
                    known[value] = (*map(self._row, source(value)), 0, 0, 0)[
                        :_MOST_FEATURES_IN_GROUP
                    ]
                features = np.fromiter(
                    chain.from_iterable(map(known.__getitem__, numbers)), np.intp
                )
                weights = self._padded[features.reshape(-1, _MOST_FEATURES_IN_GROUP).T].sum(
                    axis=0, dtype=np.int16
                )
            else:
                found = map(self._rows.get(source, {}).get, values, repeat(0))
                weights, rows = self._padded, np.fromiter(found, np.intp, words)
            totals += weights.take(rows, axis=0)
        return softmax(totals * np.float32(WEIGHT_UNIT))

    def best_features(self, features: list[str], label: str) -> list[str]:
        """Return the features that favour the label, strongest first."""
        if label not in self.labels:
            return []
        weights = self._padded[:, self.labels.index(label)]
        support = {feature: int(weights[self._row(feature)]) for feature in features}
        return sorted(
            (feature for feature in support if support[feature] > 0), key=lambda c: -support[c]
        )
