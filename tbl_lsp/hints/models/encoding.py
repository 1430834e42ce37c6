"""A trained LSTM, and its encoding of a batch of sentences. `lstm` explains positions and slots."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.hints.models.lstm import ROWS_IN_CACHE, LstmWeights, contexts, embed, slots
from tbl_lsp.hints.models.vocabulary import EDGE, NOTHING, Vocabulary
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.guesser_features import FIRST
from tbl_lsp.tagging.tokens import Sentence

LONGEST_SENTENCE = 100
"""In tokens. A longer sentence is not used in training, and is never encoded whole."""
_POSITIONS_PER_BATCH = 6000
_COMMON_WORDS = 128


@dataclass(eq=False)
class Lstm:
    vocabulary: Vocabulary
    weights: LstmWeights
    commonest: Ints
    """The features of the commonest words. They stand in for the vocabulary in a softmax."""
    vector_scales: Floats | None = None
    """If the vectors are at 8 bits, as in the file, what to multiply each by."""

    def embed(self, features: Ints) -> tuple[Floats, Floats]:
        return embed(self.weights, features, self.vector_scales)

    @cached_property
    def _commonest_vectors(self) -> tuple[Floats, Floats]:
        return self.embed(self.commonest)

    def common_logits(self, slots: Floats, most: int | None = None) -> Floats:
        vectors, biases = self._commonest_vectors
        logits: Floats = slots @ vectors[:most].T
        logits += biases[:most]
        return logits


class Fits(NamedTuple):
    """How well each token fits its place."""

    slots: Floats
    own: Floats
    """The token's logit."""
    oddness: Floats
    """How far the best common word's logit is above that."""

    @property
    def is_best(self) -> NDArray[np.bool_]:
        """Whether the token is the common word that the LSTM would have put there itself."""
        return np.abs(self.oddness) < 1e-3


class Encoding:
    def __init__(
        self,
        lstm: Lstm,
        sentences: Sequence[Sequence[str]],
        dictionary: Dictionary,
        wanted: tuple[Ints, Ints, Ints] | None = None,
    ) -> None:
        """Encode sentences of lexicon keys.

        To save time, `wanted` can limit the gaps, as arrays of sentence, first gap and last gap.
        """
        self.lstm, self.dictionary = lstm, dictionary
        ids: dict[str, int] = defaultdict(count(2).__next__, {EDGE: 0, NOTHING: 1})
        keys = chain.from_iterable((*keys, EDGE) for keys in sentences)
        self.word_ids = np.fromiter(map(ids.__getitem__, keys), np.intp)
        """For each position, an index into `keys`, `features` and `biases`."""
        self.keys = list(ids)
        self.features = lstm.vocabulary.remembered_features(self.keys, dictionary)
        self._vectors, self.biases = lstm.embed(self.features)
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
        """Return the slots left by taking out the tokens from position `first` up to `after`."""
        return slots(self.lstm.weights.outputs, self._left, self._right, first, after)

    def insertion_ratios(self, features: Ints) -> Floats:
        """Return, for each gap and each of these words, the word's log odds against no word."""
        vectors, biases = self.lstm.embed(features)
        outputs = self.lstm.weights.outputs @ (vectors - self._vectors[1]).T
        ratios = slots(outputs, self._left, self._right, slice(None), slice(None))
        ratios += biases - self.biases[1]
        ratios[self.word_ids == 0] = -np.inf  # nothing is missing at a sentence's end
        return ratios

    @cached_property
    def fits(self) -> Fits:
        own_slots = self.slots(slice(-1), slice(1, None))
        own = self.logits(own_slots, np.arange(len(own_slots)))
        best = self.lstm.common_logits(own_slots, _COMMON_WORDS).max(axis=1)
        return Fits(own_slots, own, best - own)

    @cached_property
    def plain_keys(self) -> list[str]:
        """The `keys`, with each that opens a sentence in lower case."""
        return [key[1:].lower() if key[0] == FIRST else key for key in self.keys]

    def swap_ratios(self, positions: Ints, words: Ints, features: Ints) -> Floats:
        """Return each word's log odds against the token at a position. Words index `features`."""
        distinct, which = np.unique(words, return_inverse=True)
        vectors, biases = self.lstm.embed(features[distinct])
        ratios: Floats = biases[which] - self.fits.own[positions]
        for start in range(0, len(ratios), ROWS_IN_CACHE):
            some = slice(start, start + ROWS_IN_CACHE)
            own_slots = self.fits.slots.take(positions[some], axis=0)
            ratios[some] += np.einsum("ij,ij->i", own_slots, vectors.take(which[some], axis=0))
        return ratios

    def logits(self, slots: Floats, positions: Ints) -> Floats:
        """Return the logit of each position's own token in its slot."""
        ids = self.word_ids[positions]
        found: Floats = np.einsum("ij,ij->i", slots, self._vectors[ids]) + self.biases[ids]
        return found

    def empty_logits(self, slots: Floats) -> Floats:
        """Return the logit of leaving each slot empty."""
        found: Floats = slots @ self._vectors[1] + self.biases[1]
        return found

    def surprisals(self, first: Ints, after: Ints, valid: Ints) -> Floats:
        """Return the surprisal of the token, or the gap, at each span. It is 0 where not valid."""
        first, after, found = first[valid], after[valid], np.zeros(first.shape, np.float32)
        slots = self.slots(first, after)
        own = np.where(after > first, self.logits(slots, first), self.empty_logits(slots))
        logits = self.lstm.common_logits(slots)
        best = logits.max(axis=1, keepdims=True)
        logits -= best
        total = np.log(np.exp(np.maximum(logits, -40, out=logits), out=logits).sum(axis=1))
        total += best[:, 0]
        found[valid] = np.clip(total - own, 0, 20)
        return found


def length_batches(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    """Group sentences of a similar length, so that the LSTM takes the fewest steps."""
    batch, size = [], 0
    for sentence in sorted(sentences, key=lambda sentence: len(sentence.tokens)):
        batch.append(sentence)
        size += len(sentence.tokens) + 1
        if size >= _POSITIONS_PER_BATCH:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
