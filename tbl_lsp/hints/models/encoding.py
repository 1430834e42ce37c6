"""The context network's view of some sentences."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count

import numpy as np

from tbl_lsp.hints.models.lstm import LstmWeights, contexts, embed, slots
from tbl_lsp.hints.models.vocabulary import EDGE, NOTHING, Vocabulary
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.table import Ints

LONGEST_SENTENCE = 100
"""In tokens. The network neither learns from a longer one nor reads it whole."""


@dataclass(eq=False)
class Lstm:
    vocabulary: Vocabulary
    weights: LstmWeights
    commonest: Ints
    """The features of the commonest words, which stand for all that could fill a slot."""

    @cached_property
    def _commonest_vectors(self) -> tuple[Floats, Floats]:
        return embed(self.weights, self.commonest)

    def common_logits(self, slots: Floats, most: int | None = None) -> Floats:
        vectors, biases = self._commonest_vectors
        return slots @ vectors[:most].T + biases[:most]


class Encoding:
    """Sentences of lexicon keys, laid out in cells."""

    def __init__(
        self,
        lstm: Lstm,
        sentences: Sequence[Sequence[str]],
        dictionary: Dictionary,
        wanted: tuple[Ints, Ints, Ints] | None = None,
    ) -> None:
        """If slots will use only some gaps, `wanted` has sentences, first gaps and last gaps."""
        self.lstm = lstm
        numbers: dict[str, int] = defaultdict(count(2).__next__, {EDGE: 0, NOTHING: 1})
        positions = chain.from_iterable((*keys, EDGE) for keys in sentences)
        self.word_ids = np.fromiter(map(numbers.__getitem__, positions), np.intp)
        self.keys = list(numbers)
        """By kind, as are `features` and `biases`."""
        self.features = lstm.vocabulary.remembered_features(self.keys, dictionary)
        self._vectors, self.biases = embed(lstm.weights, self.features)
        self.lengths = np.fromiter(map(len, sentences), np.intp, len(sentences))
        self.starts = (self.lengths + 1).cumsum() - self.lengths - 1
        first, last = np.zeros_like(self.lengths), self.lengths.copy()
        if wanted:
            first, last = last, first
            np.minimum.at(first, wanted[0], np.maximum(wanted[1], 0))
            np.maximum.at(last, wanted[0], np.minimum(wanted[2], self.lengths[wanted[0]]))
        self._left, self._right = contexts(
            lstm.weights, self._vectors, self.word_ids, self.lengths, (first, last)
        )

    def slots(self, first: Ints | slice, after: Ints | slice) -> Floats:
        """The slots left by taking out the tokens from cell `first` up to cell `after`."""
        return slots(self.lstm.weights, self._left[first], self._right[after])

    def logits(self, slots: Floats, positions: Ints) -> Floats:
        """Of each cell's token in its slot."""
        word_ids = self.word_ids[positions]
        found: Floats = (
            np.einsum("ij,ij->i", slots, self._vectors[word_ids]) + self.biases[word_ids]
        )
        return found

    def empty_logits(self, slots: Floats) -> Floats:
        """Of no word at all."""
        found: Floats = slots @ self._vectors[1] + self.biases[1]
        return found
