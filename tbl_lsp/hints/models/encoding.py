"""A trained LSTM, and its encoding of a batch of sentences. `lstm` explains positions and slots."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count

import numpy as np

from tbl_lsp.hints.models.lstm import LstmWeights, contexts, embed, slots
from tbl_lsp.hints.models.vocabulary import EDGE, NOTHING, Vocabulary
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.tokens import Sentence

LONGEST_SENTENCE = 100
"""In tokens. A longer sentence is not used in training, and is never encoded whole."""
_POSITIONS_PER_BATCH = 6000


@dataclass(eq=False)
class Lstm:
    vocabulary: Vocabulary
    weights: LstmWeights
    commonest: Ints
    """The features of the commonest words. They stand in for the vocabulary in a softmax."""

    @cached_property
    def _commonest_vectors(self) -> tuple[Floats, Floats]:
        return embed(self.weights, self.commonest)

    def common_logits(self, slots: Floats, most: int | None = None) -> Floats:
        vectors, biases = self._commonest_vectors
        return slots @ vectors[:most].T + biases[:most]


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
        self._lstm = lstm
        ids: dict[str, int] = defaultdict(count(2).__next__, {EDGE: 0, NOTHING: 1})
        keys = chain.from_iterable((*keys, EDGE) for keys in sentences)
        self.word_ids = np.fromiter(map(ids.__getitem__, keys), np.intp)
        """For each position, an index into `keys`, `features` and `biases`."""
        self.keys = list(ids)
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
        """Return the slots left by taking out the tokens from position `first` up to `after`."""
        return slots(self._lstm.weights, self._left[first], self._right[after])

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
        logits = self._lstm.common_logits(slots)
        best = logits.max(axis=1, keepdims=True)
        total = np.log(np.exp(np.maximum(logits - best, -40)).sum(axis=1)) + best[:, 0]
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
