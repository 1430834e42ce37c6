"""A maximum-entropy Markov model: logistic regression given the previous tag."""

from collections.abc import Iterator

import numpy as np

from tbl_lsp.tagging.guesser import softmax
from tbl_lsp.tagging.guesser_features import shape_of
from tbl_lsp.training.evaluation.reference.sequences import (
    Examples,
    Tagger,
    decode,
    numbered,
    tag_numbers,
)
from tbl_lsp.training.tagger.guesser_trainer import feature_matrix, fit_logistic

_EPOCHS = 4


def _features(words: list[str]) -> Iterator[list[str]]:
    padded = ["", *(word.lower() for word in words), ""]
    for word, before, lower, after in zip(words, padded, padded[1:], padded[2:], strict=False):
        yield [
            f"word={lower}",
            f"before={before}",
            f"after={after}",
            f"shape={shape_of(word)} {not before}",
            f"hyphen={'-' in word}",
            *(f"start{n}={lower[:n]}" for n in (2, 3)),
            *(f"end{n}={lower[-n:]}" for n in (1, 2, 3, 4)),
        ]


def train_memm(examples: Examples, beam: int | None) -> Tagger:
    tags = tag_numbers(examples)
    previous_tags = [f"tag={tag}" for tag in (*tags, "")]
    rows = [
        [*features, f"tag={previous}"]
        for words, names in examples
        for features, previous in zip(_features(words), ["", *names], strict=False)
    ]
    numbers = numbered([*previous_tags, *(feature for row in rows for feature in row)], 1)
    gold = [tags[name] for _, names in examples for name in names]
    wanted = np.eye(len(tags), dtype=np.float32)[gold]
    weights = fit_logistic(feature_matrix(numbers, rows), wanted, len(numbers) + 1, _EPOCHS)
    by_previous = weights[1 : len(previous_tags) + 1]
    names = list(tags)

    def tag_words(words: list[str]) -> list[str]:
        logits = weights[feature_matrix(numbers, list(_features(words)))].sum(axis=1)
        steps = (np.log(softmax(by_previous + row) + 1e-30) for row in logits)
        return [names[n] for n in decode(steps, beam)]

    return tag_words
