"""Picks the sentences that are worth the encoder's time, from the LSTM's much cheaper reading.

The LSTM scores every edit in the encoder's table. For each action, such as "number" or
"missing-comma", the best score gives an expected number of hints. A sentence passes if their sum is
high enough for its length.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoding import Encoding, Lstm, length_batches
from tbl_lsp.hints.models.vocabulary import GROUPS, NOTHING
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.tagging.tokens import Sentence

NO_EDIT = -20.0
"""The score of an action that a sentence gives no chance for."""
_RATE_WEIGHT = 0.8
_KEYS = {"": NOTHING, "i": "I"}
"""The table's words whose lexicon keys differ from them."""
_FIXED_COST = 5
"""Reading a sentence costs as much as reading this many more tokens."""

Share = Callable[[Sequence[Sentence], Encoding], None]
"""Is given each batch with its encoding, so that no one else need make it again."""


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
        self._features = np.full((len(table.words), len(GROUPS)), -1, np.intp)
        is_split = np.array(["'" in word or " " in word for word in table.words])
        self._is_single = ~(is_split[table.written] | is_split[table.meant])

    def passes(self, sentences: Sequence[Sentence], weights: Floats, share: Share) -> list[bool]:
        lengths = np.array([len(sentence.tokens) for sentence in sentences])
        worth = log_hints_per_token(weights, self.best_scores(sentences, share), lengths)
        return list(map(bool, worth > 0))

    def best_scores(self, sentences: Sequence[Sentence], share: Share | None = None) -> Floats:
        """Return each sentence's best score for each of the table's actions."""
        table = self._table
        best = np.full((len(sentences), len(table.actions)), NO_EDIT, np.float32)
        numbers = {sentence: number for number, sentence in enumerate(sentences)}
        for batch in length_batches(sentences):
            encoding = Encoding(self._lstm, [sentence.keys for sentence in batch], self._dictionary)
            owners = np.repeat([numbers[sentence] for sentence in batch], encoding.lengths + 1)
            for positions, rows, ratios in (self._missing(encoding), *self._wrong(encoding, batch)):
                cells = owners[positions] * best.shape[1] + self._actions[table.kinds[rows]]
                np.maximum.at(best.ravel(), cells, ratios + _RATE_WEIGHT * table.rates[rows])
            if share:
                share(batch, encoding)
        return best

    def _features_with(self, words: Ints) -> Ints:
        """Return the features of the table's words. Only those of `words` are sure to be there."""
        if new := np.unique(words[self._features[words, 0] < 0]).tolist():
            keys = [_KEYS.get(word, word) for word in map(self._table.words.__getitem__, new)]
            self._features[new] = self._lstm.vocabulary.features(keys, self._dictionary)
        return self._features

    def _missing(self, encoding: Encoding) -> tuple[Ints, Ints, Floats]:
        """Return positions, rows and log-likelihood ratios, as `_wrong` does."""
        meant = self._table.meant[: self._table.starts[1]]
        ratios = encoding.insertion_ratios(self._features_with(meant)[meant])
        positions, rows = (ratios > -4).nonzero()
        return positions, rows, ratios[positions, rows]

    def _wrong(
        self, encoding: Encoding, batch: Sequence[Sentence]
    ) -> Iterator[tuple[Ints, Ints, Floats]]:
        table, oddness = self._table, encoding.fits.oddness
        ids = table.numbers(encoding.plain_keys)[encoding.word_ids[:-1]]
        # A word that the LSTM would have put there itself is very seldom wrong.
        rows, positions = table.rows_for(np.where(encoding.fits.is_best, len(table.words), ids))
        single = self._is_single[rows]
        places, meant = positions[single], table.meant[rows[single]]
        yield places, rows[single], encoding.swap_ratios(places, meant, self._features_with(meant))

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
