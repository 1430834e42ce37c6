"""Fits the guesser: logistic regression from a word's features to its labels."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain, compress, repeat

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.tagging.guesser import MAX_LABELS, WEIGHT_UNIT, Floats, Guesser, softmax

_EPOCHS = 3
_BATCH = 256
_FEWEST_STEPS = 100
_RATE = 0.1
_DAMPING = 0.5
_NEGLIGIBLE_ERROR = 0.002
_MIN_WORDS_WITH_FEATURE = 3
_MIN_WORDS_WITH_LABEL = 5
_SMALLEST_WEIGHT = 2


def feature_matrix(numbers: Mapping[str, int], examples: Sequence[list[str]]) -> NDArray[np.intp]:
    """Return a row of feature numbers for each example, padded with 0."""
    counts = np.fromiter(map(len, examples), np.intp, len(examples))
    matrix = np.zeros((len(examples), counts.max(initial=0)), np.intp)
    found = map(numbers.get, chain.from_iterable(examples), repeat(0))
    matrix[np.arange(matrix.shape[1]) < counts[:, None]] = np.fromiter(found, np.intp)
    return matrix


def fit_guesser(words: Sequence[list[str]], counts: Sequence[Mapping[str, int]]) -> Guesser:
    """Fit the guesser. Common and rare words weigh the same, since unknown words are rare."""
    ranked = Counter(chain.from_iterable(counts)).most_common(MAX_LABELS)
    enough = min(_MIN_WORDS_WITH_LABEL, ranked[0][1] / 20)
    labels = [label for label, seen in ranked if seen >= enough]
    seen_features = Counter(chain.from_iterable(words))
    features = sorted(
        feature for feature, seen in seen_features.items() if seen >= _MIN_WORDS_WITH_FEATURE
    )
    matrix = feature_matrix({feature: row for row, feature in enumerate(features, 1)}, words)

    columns = {label: column for column, label in enumerate(labels)}
    wanted = np.zeros((len(words), len(labels)), np.float32)
    for row, word_counts in enumerate(counts):
        for label, count in word_counts.items():
            if label in columns:
                wanted[row, columns[label]] = count
    usable = wanted.any(axis=1)
    wanted = wanted[usable] / wanted[usable].sum(axis=1, keepdims=True)

    weights = fit_logistic(matrix[usable], wanted, len(features) + 1, _EPOCHS)
    whole = np.rint(weights[1:] / WEIGHT_UNIT).astype(np.int16)
    whole[np.abs(whole) < _SMALLEST_WEIGHT] = 0
    useful = whole.any(axis=1)
    return Guesser(labels, list(compress(features, useful)), whole[useful])


def fit_logistic(matrix: NDArray[np.intp], wanted: Floats, height: int, epochs: int) -> Floats:
    """Fit by Adagrad. A row of `matrix` holds an example's feature numbers, padded with 0."""
    width = wanted.shape[1]
    weights = np.zeros((height, width), np.float32)
    squares = np.full_like(weights, _DAMPING)
    shuffler = np.random.RandomState(0)  # the one NumPy generator whose stream never changes
    batches = -(-len(matrix) // _BATCH)
    for _ in range(max(epochs, _FEWEST_STEPS // batches)):
        for batch in np.array_split(shuffler.permutation(len(matrix)), batches):
            rows = matrix[batch]
            errors = softmax(weights[rows.T].sum(axis=0)) - wanted[batch]
            touched, slots = np.unique(rows, return_inverse=True)
            example, label = (np.abs(errors) > _NEGLIGIBLE_ERROR).nonzero()
            cells = slots.reshape(rows.shape)[example] * width + label[:, None]
            shares = errors[example, label].repeat(rows.shape[1])
            sums = np.bincount(cells.ravel(), shares, len(touched) * width)
            gradient = sums.astype(np.float32).reshape(len(touched), width)
            squares[touched] += gradient**2
            weights[touched] -= _RATE * gradient / np.sqrt(squares[touched])
            weights[0] = 0
    return weights
