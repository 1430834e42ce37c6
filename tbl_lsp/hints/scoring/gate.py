"""Picks the sentences that are worth the encoder's time, from the LSTM's much cheaper reading.

The LSTM scores every edit in the encoder's table. For each action, such as "number" or
"missing-comma", the best score gives an expected number of hints. A sentence passes if their sum is
high enough for its length.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoding import Encoding, Lstm, length_batches
from tbl_lsp.hints.models.lstm import embed
from tbl_lsp.hints.models.vocabulary import NOTHING
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.guesser_features import FIRST
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.tagging.tokens import Sentence

NO_EDIT = -20.0
"""The score of an action that a sentence gives no chance for."""
_RATE_WEIGHT = 0.8
_COMMON_WORDS = 128
_FIXED_COST = 5
"""Reading a sentence costs as much as reading this many more tokens."""


def log_hints_per_token(weights: Floats, best: Floats, lengths: Ints) -> Floats:
    """`weights` has a bias and a slope for each action, and `best` a row for each sentence."""
    expected = np.logaddexp.reduce(weights[:, 0] + weights[:, 1] * best, axis=1)
    found: Floats = expected - np.log(lengths + _FIXED_COST)
    return found


class Gate:
    def __init__(self, lstm: Lstm, table: ConfusionSet) -> None:
        self._lstm, self._table = lstm, table
        self._dictionary = bundled_model().lexicon.dictionary
        self._actions = np.array([table.actions.index(k.split()[0]) for k in table.kind_names])
        keys = [NOTHING, *("I" if word == "i" else word for word in table.words[1:])]
        self._features = np.concatenate(  # in parts, to keep the peak of memory low
            [
                lstm.vocabulary.features(keys[n : n + 2000], self._dictionary)
                for n in range(0, len(keys), 2000)
            ]
        )
        is_split = np.array(["'" in word or " " in word for word in table.words])
        self._is_single = ~(is_split[table.written] | is_split[table.meant])

    def passes(self, sentences: Sequence[Sentence], weights: Floats) -> list[bool]:
        lengths = np.array([len(sentence.tokens) for sentence in sentences])
        worth = log_hints_per_token(weights, self.best_scores(sentences), lengths)
        return list(map(bool, worth > 0))

    def best_scores(self, sentences: Sequence[Sentence]) -> Floats:
        """Return each sentence's best score for each of the table's actions."""
        table = self._table
        best = np.full((len(sentences), len(table.actions)), NO_EDIT, np.float32)
        numbers = {sentence: number for number, sentence in enumerate(sentences)}
        for batch in length_batches(sentences):
            keys = [[token.key for token in sentence.tokens] for sentence in batch]
            encoding = Encoding(self._lstm, keys, self._dictionary)
            owners = np.repeat([numbers[sentence] for sentence in batch], encoding.lengths + 1)
            for positions, rows, ratios in (self._missing(encoding), *self._wrong(encoding, batch)):
                scores = ratios + _RATE_WEIGHT * table.rates[rows]
                np.maximum.at(best, (owners[positions], self._actions[table.kinds[rows]]), scores)
        return best

    def _missing(self, encoding: Encoding) -> tuple[Ints, Ints, Floats]:
        """Return positions, rows and log-likelihood ratios, as `_wrong` does."""
        meant = self._table.meant[: self._table.starts[1]]
        vectors, biases = embed(self._lstm.weights, self._features[meant])
        gaps = encoding.slots(slice(None), slice(None))
        ratios = gaps @ vectors.T + biases - encoding.empty_logits(gaps)[:, None]
        positions, rows = ((ratios > -4) & (encoding.word_ids > 0)[:, None]).nonzero()
        return positions, rows, ratios[positions, rows]

    def _wrong(
        self, encoding: Encoding, batch: Sequence[Sentence]
    ) -> Iterator[tuple[Ints, Ints, Floats]]:
        table, slots = self._table, encoding.slots(slice(-1), slice(1, None))
        own = encoding.logits(slots, np.arange(len(slots)))
        oddness = self._lstm.common_logits(slots, _COMMON_WORDS).max(axis=1) - own
        plain = [key[1:].lower() if key[0] == FIRST else key for key in encoding.keys]
        ids = table.numbers(plain)[encoding.word_ids[:-1]]
        # A word that the LSTM would have put there itself is very seldom wrong.
        rows, positions = table.rows_for(np.where(np.abs(oddness) < 1e-3, len(table.words), ids))
        single = self._is_single[rows]
        distinct, which = np.unique(table.meant[rows[single]], return_inverse=True)
        vectors, biases = embed(self._lstm.weights, self._features[distinct])
        places = positions[single]
        logits = np.einsum("ij,ij->i", slots[places], vectors[which]) + biases[which]
        yield places, rows[single], logits - own[places]

        # One slot cannot score two tokens, so for those edits, how odd the place is must do.
        yield positions[~single], rows[~single], oddness[positions[~single]]
        words = [word for s in batch for word in (*(token.word for token in s.tokens), "")]
        pairs = [
            (n, f"{word} {following}" if word == "to" else word + following)
            for n, (word, following) in enumerate(pairwise(words[:-1]))
            if word == "to" or "'" in following
        ]
        rows, owners = table.rows_for(table.numbers([text for _, text in pairs]))
        places = np.array([n for n, _ in pairs], np.intp)[owners]
        yield places, rows, np.maximum(oddness[places], oddness[places + 1])
