"""The context network's view of some sentences."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count

import numpy as np

from tbl_lsp.hints.models.lstm import Network, contexts, slots, word_vectors
from tbl_lsp.hints.models.vocabulary import EDGE, NOTHING, Vocabulary
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.table import Ints

LONGEST_SENTENCE = 100
"""In tokens. The network neither learns from a longer one nor reads it whole."""


@dataclass(eq=False)
class Reader:
    vocabulary: Vocabulary
    network: Network
    commonest: Ints
    """The features of the commonest words, which stand for all that could fill a slot."""

    @cached_property
    def _commonest_vectors(self) -> tuple[Floats, Floats]:
        return word_vectors(self.network, self.commonest)

    def common_fits(self, slots: Floats, most: int | None = None) -> Floats:
        vectors, biases = self._commonest_vectors
        return slots @ vectors[:most].T + biases[:most]


class Reading:
    """Sentences of lexicon keys, laid out in cells."""

    def __init__(
        self,
        reader: Reader,
        sentences: Sequence[Sequence[str]],
        dictionary: Dictionary,
        wanted: tuple[Ints, Ints, Ints] | None = None,
    ) -> None:
        """If slots will use only some gaps, `wanted` has sentences, first gaps and last gaps."""
        self.reader = reader
        numbers: dict[str, int] = defaultdict(count(2).__next__, {EDGE: 0, NOTHING: 1})
        cells = chain.from_iterable((*keys, EDGE) for keys in sentences)
        self.kinds = np.fromiter(map(numbers.__getitem__, cells), np.intp)
        self.keys = list(numbers)
        """By kind, as are `features` and `biases`."""
        self.features = reader.vocabulary.remembered_features(self.keys, dictionary)
        self._vectors, self.biases = word_vectors(reader.network, self.features)
        self.lengths = np.fromiter(map(len, sentences), np.intp, len(sentences))
        self.starts = (self.lengths + 1).cumsum() - self.lengths - 1
        first, last = np.zeros_like(self.lengths), self.lengths.copy()
        if wanted:
            first, last = last, first
            np.minimum.at(first, wanted[0], np.maximum(wanted[1], 0))
            np.maximum.at(last, wanted[0], np.minimum(wanted[2], self.lengths[wanted[0]]))
        self._left, self._right = contexts(
            reader.network, self._vectors, self.kinds, self.lengths, (first, last)
        )

    def slots(self, first: Ints | slice, after: Ints | slice) -> Floats:
        """The slots left by taking out the tokens from cell `first` up to cell `after`."""
        return slots(self.reader.network, self._left[first], self._right[after])

    def fits(self, slots: Floats, cells: Ints) -> Floats:
        """Of each cell's token in its slot."""
        kinds = self.kinds[cells]
        found: Floats = np.einsum("ij,ij->i", slots, self._vectors[kinds]) + self.biases[kinds]
        return found

    def empty_fits(self, slots: Floats) -> Floats:
        """Of no word at all."""
        found: Floats = slots @ self._vectors[1] + self.biases[1]
        return found
